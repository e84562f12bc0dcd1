"""The content of a bundle as objects, for looking at. Only fourcheck audits it."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

from .._errors import InputError
from .._model.cartwheel import Cartwheel
from .._model.claims import THEOREMS
from .._model.configuration import Configuration, make_configuration
from .._model.rule import Combination, Rule, make_rule
from .._model.shape import Shape
from .bundle import Bundle, split_name


class Proof:
    def __init__(self, folder: Path) -> None:
        self.bundle = Bundle(folder)
        self.theorem, self.summary = self.bundle.manifest.theorem, self.bundle.manifest.summary
        self.claims = THEOREMS[self.theorem]

    @cached_property
    def configurations(self) -> list[Configuration]:
        found = [
            make_configuration(ring, rows, "") for ring, rows in self.bundle.read("configurations")
        ]
        names = (split_name(self.summary["configurations"][z.key])[1] for z in found)
        return [
            Configuration(z.ring, z.rotations, name) for z, name in zip(found, names, strict=True)
        ]

    def levels(self, z: Configuration) -> list[int]:
        return [int(count) for count in self.summary[f"levels/{z.key}"]["levels"].split()]

    @cached_property
    def rules(self) -> list[Rule]:
        found = []
        for number, (charge, ranges, faces) in enumerate(self.bundle.read("rules")):
            name = split_name(self.summary["rules"][str(number)])[1]
            degrees = [(low, high or 0) for low, high in ranges]
            found.append(make_rule(degrees, faces, (0, 1), charge, name))
        return found

    @cached_property
    def combinations(self) -> list[Combination]:
        return [
            Combination(members, sum(self.rules[r].charge for r in members), Shape(degrees, faces))
            for members, degrees, faces, _ in self.bundle.read("edge-charge")
        ]

    @cached_property
    def blocking(self) -> list[Any]:
        """For each combination, its tree, or None if it is unblocked."""
        return list(self.bundle.read("edge-charge-unblocked"))

    @cached_property
    def unblocked(self) -> list[Combination]:
        return [c for c, tree in zip(self.combinations, self.blocking, strict=True) if tree is None]

    @cached_property
    def listed(self) -> dict[int, list[Cartwheel]]:
        degrees = (7, 8) if self.theorem == "flat" else ()
        return {
            d: [*map(Cartwheel.of_record, self.bundle.read(f"cartwheels-{d}"))] for d in degrees
        }

    def wheels(self, part: str) -> list[str]:
        return " ".join(self.summary.get(part, {}).values()).split()


@contextmanager
def open_proof(folder: Path) -> Iterator[Proof]:
    """What fails in the block for want of well-formed data becomes an InputError."""
    try:
        yield Proof(folder)
    except InputError:
        raise
    except (
        ValueError,
        TypeError,
        LookupError,
        AttributeError,
        ArithmeticError,
        RecursionError,
    ) as error:
        cause = f"the bundle is malformed ({error!r:.80}); fourcheck will say where"
        raise InputError(f"{folder}: {cause}") from error
