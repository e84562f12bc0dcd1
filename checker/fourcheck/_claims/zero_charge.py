"""Claims `zero-charge` (Theorem 6.7 (ii), Lemmas 7.3 and 8.1) and `low-degree` (Lemma 8.2).

The trees are those of `positive-charge`, with the bound one lower and one more leaf: the case
lies inside a listed cartwheel. Only centers of degree 7 or 8 with a neighbor of degree 7 or
more can be listed.
"""

import re
from collections import defaultdict
from functools import cache
from itertools import product
from typing import Any

from .._plumbing.bundle import Bundle, about, integer, require, sequence, unpack
from .._plumbing.workers import in_parallel
from .cartwheels import LARGEST_CENTER, ChargeBound, cartwheel, read_trees, trees_of_degree
from .patch import Patch, at_most, read_degrees
from .tree import follow, no_outcome


@cache
def listed(bundle: Bundle, degree: int) -> list[tuple[str, list[int]]]:
    """The wheel and all degrees of each listed cartwheel with this center degree."""
    found = []
    for number, record in enumerate(bundle.read(f"cartwheels-{degree}")):
        with about(f"cartwheel {number} of degree {degree}"):
            wheel, outer = sequence(record, "the record", 2)
            require(type(wheel) is str and re.fullmatch("[5-9]" * degree, wheel), "not a wheel")
            require(max(wheel) >= "7", "no neighbor has degree 7 or more")
            bare = cartwheel(wheel).degrees
            words = outer.split(" ", len(bare)) if type(outer) is str else None
            sets = sequence(words, "the list of degrees", len(bare) - degree - 1)
            found.append((wheel, bare[: degree + 1] + [read_degrees(text) for text in sets]))
    return found


@cache
def listed_by_wheel(bundle: Bundle) -> dict[str, list[list[int]]]:
    found = defaultdict(list)
    for wheel, degrees in listed(bundle, 7) + listed(bundle, 8):
        found[wheel].append(degrees)
    return found


def check_zero_tree(bundle: Bundle, record: Any) -> int:
    wheel, tree = record
    bound, entries = ChargeBound(bundle, wheel, 0), listed_by_wheel(bundle)[wheel]

    def outcome(patch: Patch, node: Any) -> int:
        match node:
            case ["listed", number]:
                entry = entries[integer(number, range(len(entries)), "a listed cartwheel")]
                outside = any(a & ~b for a, b in zip(patch.degrees, entry, strict=True))
                require(not outside, f"the case is not inside its listed cartwheel {number}")
                return 1
        return bound.outcome(patch, node)

    with about(f"wheel {wheel}"):
        return follow(bundle, cartwheel(wheel), unpack(tree), outcome)


def check_zero_charge(bundle: Bundle) -> dict[str, Any]:
    figures = {f"listed_of_degree_{degree}": len(listed(bundle, degree)) for degree in (7, 8)}
    tasks = [("zero-charge", degree, 0) for degree in range(7, LARGEST_CENTER + 1)]
    trees = [tree for found in in_parallel(trees_of_degree, bundle, tasks) for tree in found]
    nodes = sum(in_parallel(check_zero_tree, bundle, trees))
    return {"wheels": len(trees), "nodes": nodes, **figures}


def check_low_degree(bundle: Bundle) -> dict[str, Any]:
    every = ("".join(digits) for degree in (5, 6) for digits in product("56", repeat=degree))
    wheels = [w for w in every if all(w <= w[i:] + w[:i] for i in range(len(w)))]
    nodes = 0
    for wheel, tree in read_trees(bundle, "low-degree", wheels):
        degrees, third = cartwheel(wheel)
        with about(f"wheel {wheel}"):
            low = Patch([allowed & at_most(6) for allowed in degrees], third)
            nodes += follow(bundle, low, unpack(tree), no_outcome)
    return {"wheels": len(wheels), "nodes": nodes}
