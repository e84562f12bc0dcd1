"""Running the claims on a set, to collect cases that it does not cover."""

import random
import zlib
from itertools import chain
from typing import Any, NamedTuple

from .._discharging import gluing
from .._discharging.cartwheels import highest, low_task, low_wheels, may_be_listed
from .._discharging.prover import Prover
from .._model.cartwheel import LARGEST_CENTER, Cartwheel, bare_cartwheel, least_rotation
from .._model.claims import LEAST_CHARGE, MOST_CHARGE
from .._model.shape import Shape, rooted, third_corners
from .._native import SET_BITS, checked, ffi, lib
from .._workers import Workers

TRIES = 3  # searches in one wheel, in different orders


class Counterexample(NamedTuple):
    """Single degrees, as the kernels write them, and the corners of the faces."""

    claim: str
    center_degree: int
    degrees: bytes
    corners: bytes

    def shape(self) -> Shape:
        faces = zip(self.corners[::3], self.corners[1::3], self.corners[2::3], strict=True)
        return Shape([str(4 + bits.bit_length()) for bits in self.degrees], list(faces))


def _of_shape(claim: str, shape: Shape) -> Counterexample:
    degrees = bytes(SET_BITS[text] for text in shape.degrees)
    return Counterexample(claim, 0, degrees, bytes(chain.from_iterable(shape.faces)))


# Lemma 6.5 needs it, so it is asked for like any other case.
BIRKHOFF_DIAMOND = _of_shape("positive-charge", Shape("5555", [(0, 1, 2), (1, 0, 3)]))


def _not_above_mirror(wheel: str) -> bool:
    """Rules and configurations come with their mirror images, so half of the wheels suffice."""
    return wheel <= least_rotation(wheel[::-1])


def _mirrored(wheel: str, cartwheels: list[Cartwheel]) -> list[Cartwheel]:
    """Their mirror images, if those belong to another wheel."""
    other, degree = least_rotation(wheel[::-1]), len(wheel)
    if other == wheel or not cartwheels:
        return []
    first = degree - (wheel[::-1] * 2).index(other)  # the neighbor that becomes vertex 1
    turned = third_corners((b, a, c) for a, b, c in bare_cartwheel(wheel).faces)
    old, new = (
        rooted(turned, 0, first)[0],
        rooted(third_corners(bare_cartwheel(other).faces), 0, 1)[0],
    )
    source = [v - degree - 1 for _, v in sorted(zip(new, old, strict=True))][degree + 1 :]
    return [Cartwheel(other, bytes(map(outer.__getitem__, source))) for _, outer in cartwheels]


def list_cartwheels(prover: Prover, workers: Workers) -> dict[int, list[Cartwheel]]:
    """The cartwheels of charge 0 with no degree above 8. They are cut into entries otherwise than
    in a bundle; but all members of an entry have that charge, so the lemmas come out the same."""

    def entries(wheel: str) -> list[Cartwheel]:
        found = prover.wheel_tree(wheel, 0, True, "5678", write=False).found
        return found + _mirrored(wheel, found)

    listed = {}
    for degree in 7, 8:
        wheels = [w for w in prover.wheels(degree, 0) if max(w) in "78" and _not_above_mirror(w)]
        listed[degree] = list(chain.from_iterable(workers.map("listing", entries, wheels, chunk=8)))
    return listed


def _refute(prover: Prover, claim: str, task: dict[str, Any]) -> list[Counterexample]:
    return [_of_shape(claim, shape) for shape in prover.refute(task, write=False).found]


def unblocked_combinations(prover: Prover) -> list[Counterexample]:
    """Until there are none of these, the wheels are too many to go through."""
    claim, rules = "edge-charge-unblocked", prover.discharging
    pairs = zip(rules.combinations, rules.native, strict=True)
    high = [pattern for combination, pattern in pairs if combination.charge > MOST_CHARGE[claim]]
    return [found for start in high for found in _refute(prover, claim, {"start": start})]


def _in_wheel(prover: Prover, claim: str, wheel: str, seed: int) -> list[Counterexample]:
    found, least, spokes = [], LEAST_CHARGE[claim], prover.spokes(len(wheel))
    for attempt in range(TRIES):
        own_seed = zlib.crc32(f"{seed} {attempt} {wheel}".encode()) | 1
        cases = prover.wheel_tree(wheel, least, seed=own_seed, write=False).found
        if not cases:
            break
        loose = highest(cases[0]).native()
        checked(lib.fc_loosen(spokes, wheel.encode(), least, own_seed, loose), f"wheel {wheel}")
        degrees = bytes(ffi.buffer(loose.degrees))[: loose.size]
        corners = bytes(ffi.buffer(loose.face))[: 3 * loose.faces]
        found.append(Counterexample(claim, len(wheel), degrees, corners))
    return found


class Pass:
    """All cases of the claims, in a seeded order, as a set of configurations gives them. They stay
    meaningful when the set changes, but only for that set are they sure to be all."""

    def __init__(self, prover: Prover, flat: bool, glue: bool, seed: int, workers: Workers) -> None:
        cases: list[tuple[str, Any]] = []
        for degree in range(5, LARGEST_CENTER + 1):
            zero = flat and degree >= 7
            for wheel in filter(_not_above_mirror, prover.wheels(degree, 0 if zero else 1)):
                strict = zero and not may_be_listed(wheel)
                cases.append(("zero-charge" if strict else "positive-charge", wheel))
        if flat:
            cases += [("low-degree", wheel) for wheel in low_wheels()]
            cases += [("twin-x", twin) for twin in gluing.TWINS]
        listed = list_cartwheels(prover, workers) if glue else {}
        self.lemmas = {claim: gluing.Lemma(claim, listed) for claim in gluing.DEGREE if glue}
        for claim, lemma in self.lemmas.items():
            halved = set(filter(_not_above_mirror, {c.wheel for c in lemma.cartwheels.values()}))
            cases += [(claim, c) for c in lemma.cases if lemma.cartwheels[c.number].wheel in halved]
        draw = random.Random(seed).random  # the one method whose numbers Python keeps stable
        self.cases = sorted(cases, key=lambda _: draw())

    def search(self, prover: Prover, seed: int, number: int) -> list[Counterexample]:
        claim, case = self.cases[number]
        if claim in LEAST_CHARGE:
            return _in_wheel(prover, claim, case, seed)
        if claim == "low-degree":
            return _refute(prover, claim, low_task(case))
        task = gluing.twin_task(case) if claim == "twin-x" else self.lemmas[claim].task(case)
        return _refute(prover, claim, task)
