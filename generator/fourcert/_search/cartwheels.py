"""The paper's enumeration, and plain facts about single cartwheels."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from .._errors import InputError
from .._model.rule import Rule
from .._model.shape import Third, third_corners
from .prover import LARGEST_CENTER, Cartwheel, Prover, bare_cartwheel
from .workers import Workers


@dataclass(frozen=True)
class Enumeration:
    """Wheels kept, bad cartwheels, and how many of those have positive charge."""

    degree: int
    wheels: int
    cartwheels: int
    positive: int


def least_rotation(wheel: str) -> str:
    return min(wheel[i:] + wheel[:i] for i in range(len(wheel)))


def check_wheels(degree: int, wheels: Sequence[str]) -> None:
    if not 5 <= degree <= LARGEST_CENTER:
        raise InputError(f"the degree is {degree}; it must be from 5 to {LARGEST_CENTER}")
    for wheel in wheels:
        if not re.fullmatch("[5-9]" * degree, wheel):
            raise InputError(f"wheel {wheel!r} must be {degree} digits from 5 to 9")


def enumerate_cartwheels(
    prover: Prover, degree: int, wheels: Sequence[str], workers: Workers
) -> Enumeration:
    """On the given wheels, or else on all."""
    chosen = [least_rotation(wheel) for wheel in wheels] or prover.wheels(degree, 0)
    counts = list(workers.map(f"wheels of degree {degree}", prover.enumerate, chosen, chunk=16))
    return Enumeration(degree, *(sum(count[i] for count in counts) for i in range(3)))


def may_be_listed(wheel: str) -> bool:
    return len(wheel) in (7, 8) and max(wheel) >= "7"


def low_wheels() -> list[str]:
    every = ("".join(digits) for degree in (5, 6) for digits in product("56", repeat=degree))
    return [wheel for wheel in every if wheel == least_rotation(wheel)]


def low_cartwheel(wheel: str) -> Cartwheel:
    return Cartwheel(wheel, ["56"] * (len(bare_cartwheel(wheel).degrees) - len(wheel) - 1))


def highest(cartwheel: Cartwheel) -> Cartwheel:
    return Cartwheel(cartwheel.wheel, [degrees[-1] for degrees in cartwheel.outer])


def _applies(rule: Rule, degrees: list[int], third: Third, a: int, b: int) -> bool:
    image = {0: a, 1: b}
    for u, v, w in rule.faces:
        if (image[u], image[v]) not in third:
            return False
        image[w] = third[image[u], image[v]]
    ranges = enumerate(rule.ranges)
    return all(low <= degrees[image[v]] <= (high or LARGEST_CENTER) for v, (low, high) in ranges)


def final_charge(cartwheel: Cartwheel, rules: Sequence[Rule]) -> int:
    """Of a cartwheel with single degrees."""
    shape, degree = cartwheel.shape(), len(cartwheel.wheel)
    degrees, third = [degree, *map(int, shape.degrees[1:])], third_corners(shape.faces)
    return 10 * (6 - degree) + sum(
        rule.charge * (_applies(rule, degrees, third, v, 0) - _applies(rule, degrees, third, 0, v))
        for rule in rules
        for v in range(1, degree + 1)
    )
