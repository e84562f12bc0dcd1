"""The bound on a center's charge (Lemma 11.4), spoke by spoke, for people to read."""

from collections.abc import Sequence
from typing import NamedTuple

from .._model.cartwheel import bare_cartwheel
from .._model.rule import Combination, Rule
from .._model.shape import Shape, third_corners


class Bound(NamedTuple):
    """With single degrees and no configuration, `charge` is the final charge itself."""

    initial: int
    incoming: list[int]  # at most, on each spoke
    outgoing: list[int]  # at least

    @property
    def charge(self) -> int:
        return self.initial + sum(self.incoming) - sum(self.outgoing)

    def __str__(self) -> str:
        incoming, outgoing = ("+".join(map(str, side)) for side in self[1:])
        return f"{self.initial} + in ({incoming}) - out ({outgoing}) = {self.charge}"


class _Laid(NamedTuple):
    charge: int
    whole: bool  # all its faces are in the cartwheel
    demands: list[tuple[int, set[str]]]

    def may_apply(self, degrees: Sequence[str]) -> bool:
        return not any(allowed.isdisjoint(degrees[v]) for v, allowed in self.demands)

    def applies(self, degrees: Sequence[str]) -> bool:
        return self.whole and all(allowed.issuperset(degrees[v]) for v, allowed in self.demands)


class Charges:
    def __init__(self, wheel: str, rules: Sequence[Rule], combinations: Sequence[Combination]):
        start = bare_cartwheel(wheel)
        self._third, rim = third_corners(start.faces), range(1, len(wheel) + 1)

        def possible(shapes: list[tuple[int, Shape]], a: int, b: int) -> list[_Laid]:
            laid = (self._lay(charge, shape, a, b) for charge, shape in shapes)
            return [entry for entry in laid if entry.may_apply(start.degrees)]

        self._in = [possible([(c.charge, c.shape) for c in combinations], v, 0) for v in rim]
        self._out = [possible([(r.charge, r.shape()) for r in rules], 0, v) for v in rim]

    def _lay(self, charge: int, shape: Shape, a: int, b: int) -> _Laid:
        image, whole = {0: a, 1: b}, True
        for u, v, w in shape.faces:
            if (dart := (image.get(u, -1), image.get(v, -1))) in self._third:
                image[w] = self._third[dart]
            else:
                whole = False
        return _Laid(charge, whole, [(v, set(shape.degrees[u])) for u, v in image.items()])

    def bound(self, degrees: Sequence[str]) -> Bound:
        return Bound(
            10 * (6 - len(self._in)),
            [max((c.charge for c in s if c.may_apply(degrees)), default=0) for s in self._in],
            [sum(r.charge for r in s if r.applies(degrees)) for s in self._out],
        )
