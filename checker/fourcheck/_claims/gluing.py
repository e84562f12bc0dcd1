"""Claims `degree-8`, `twin-x`, `triangle-777` and `degree-7` (Lemmas 8.3 to 8.6).

In each of these lemmas all degrees nearby are at most some *ceiling*, and a vertex and one or
two of its neighbors have degree 7 or 8 and charge 0. By `zero-charge`, a listed cartwheel
occurs around each of them, or a configuration does. So a *case* is a listed cartwheel with
those neighbors, and a tree for it may glue, at each neighbor in turn, all the *partners*: the
listed cartwheels of that neighbor's degree, in each rotation, that may occur there.
"""

from collections.abc import Iterator
from functools import cache, partial
from itertools import combinations
from typing import Any

from .._fast.catalog import Catalog, places
from .._plumbing.bundle import Bundle, about, require, sequence, unpack
from .._plumbing.workers import in_parallel
from .cartwheels import cartwheel
from .configurations import cyclic_pairs
from .patch import Patch, Pattern, around, at_most, glue, holds, make_pattern
from .tree import follow, no_outcome, read_dart
from .zero_charge import listed

# The exceptional configuration of Lemma 8.3, with center 0. It is its own mirror image.
X_DEGREES = [1 << degree for degree in (8, 5, 5, 5, 5, 7, 5, 5, 7, 5, 5, 8, 5, 5, 8, 5, 5)]
X_FACES = [(0, a, b) for a, b in cyclic_pairs([1, 2, 3, 4, 5, 6, 7, 8])]
X_FACES += [(1, 8, 11), (1, 11, 12), (1, 12, 2), (8, 9, 10), (8, 10, 11)]
X_FACES += [(4, 3, 13), (4, 13, 14), (4, 14, 5), (5, 14, 15), (5, 15, 16)]
X = make_pattern(X_DEGREES, X_FACES)
TRIANGLE_777 = make_pattern([1 << 7] * 3, [(0, 1, 2)])

# For each claim: the degree of the first center, the ceiling, and what else may be found.
LEMMAS = {"degree-8": (8, 8, X), "triangle-777": (7, 7, None), "degree-7": (7, 7, TRIANGLE_777)}


def neighbors_to_glue(claim: str, wheel: str) -> list[tuple[int, ...]]:
    """The sets V0 of the lemma, without the center."""
    sevens, eights = ([v for v, digit in enumerate(wheel, 1) if digit == d] for d in "78")
    apart = {(a, b): (b - a) % len(wheel) for a, b in cyclic_pairs(sevens)}
    if claim == "triangle-777":
        return [pair for pair in apart if apart[pair] == 1]
    if eights or len(sevens) == 1:
        return [(v,) for v in eights or sevens]
    if claim == "degree-8":
        return [pair for pair in apart if apart[pair] == min(apart.values())]
    return list(combinations(sevens, 2))


@cache
def below(bundle: Bundle, degree: int, ceiling: int) -> dict[int, Pattern]:
    """The listed cartwheels, by number, without the degrees above the ceiling."""
    found, shapes, allowed = {}, dict[str, Pattern](), at_most(ceiling)
    for number, (wheel, degrees) in enumerate(listed(bundle, degree)):
        if all(entry & allowed for entry in degrees):
            if wheel not in shapes:
                faces = ((a, b, c) for (a, b), c in cartwheel(wheel).third.items())
                shapes[wheel] = make_pattern(degrees, faces)
            found[number] = shapes[wheel]._replace(degrees=[entry & allowed for entry in degrees])
    return found


@cache
def catalog(bundle: Bundle, degree: int, ceiling: int) -> tuple[Catalog, list[int]]:
    patterns = below(bundle, degree, ceiling)
    return Catalog(list(patterns.values()), 0, degree), list(patterns)


def check_case(bundle: Bundle, task: tuple[str, int, tuple[int, ...], Any]) -> int:
    claim, number, centers, tree = task
    degree, ceiling, exception = LEMMAS[claim]
    wheel, start = listed(bundle, degree)[number][0], below(bundle, degree, ceiling)[number]
    if claim == "degree-8" and len(centers) == 1:
        exception = None  # X is excused only in case (iii)

    def outcome(left: tuple[int, ...], patch: Patch, node: Any) -> int:
        match node:
            case ["exception", tail, head] if exception:
                dart = read_dart(patch, tail, head)
                require(exception is not X or tail == 0, "X is not at the center")
                require(holds(patch, exception, dart), "the exception is not there")
                return 1
            case ["glue", branches] if left:
                center, d, nodes = left[0], int(wheel[left[0] - 1]), 1
                fan = around(patch.third, center, 0)
                require(len(fan) == 2 * d - 1, f"vertex {center} has lost its wheel")
                index, numbers = catalog(bundle, d, ceiling)
                choices = index.possible(patch.degrees, places(patch.third, center, 0, d))
                given = [sequence(b, "a branch", 3) for b in sequence(branches, "the branches")]
                require(len(given) == choices.bit_count(), f"vertex {center} has other partners")
                partners = [[spoke, numbers[i]] for spoke, i in index.members(choices)]
                same = repr([branch[:2] for branch in given]) == repr(partners)  # as True == 1
                require(same, f"the branches at vertex {center} are not its partners")
                for spoke, partner, rest in given:
                    glued = glue(patch, below(bundle, d, ceiling)[partner], (center, fan[spoke]))
                    nodes += follow(bundle, glued, rest, partial(outcome, left[1:]))
                return nodes
        return no_outcome(patch, node)

    with about(f"cartwheel {number} of degree {degree} with neighbors {list(centers)}"):
        patch = Patch(start.degrees, start.third)
        return follow(bundle, patch, unpack(tree), partial(outcome, centers))


def check_gluing(claim: str, bundle: Bundle) -> dict[str, Any]:
    degree, ceiling, _ = LEMMAS[claim]
    cases = (
        (claim, number, centers)
        for number in below(bundle, degree, ceiling)
        for centers in neighbors_to_glue(claim, listed(bundle, degree)[number][0])
    )
    trees = bundle.read(claim)
    tasks = [(*case, tree) for tree, case in zip(trees, cases, strict=False)]
    require(len(tasks) == len(trees) and not any(cases), "the trees are not one for each case")
    return {"cases": len(tasks), "nodes": sum(in_parallel(check_case, bundle, tasks))}


def twins() -> Iterator[tuple[str, Patch]]:
    """X, with a second X around an outer vertex of degree 8, in each rotation."""
    for center, first in (11, 12), (14, 13):
        for spoke in range(1, 9):
            name = [{1: spoke, spoke: 1}.get(v, v) for v in range(len(X_DEGREES))]
            faces = [(name[a], name[b], name[c]) for a, b, c in X_FACES]
            turned = make_pattern([X_DEGREES[v] for v in name], faces)
            both = glue(Patch(X.degrees, X.third), turned, (center, first))
            yield f"X at vertex {center} with spoke {spoke}", both


def check_twin_x(bundle: Bundle) -> dict[str, Any]:
    cases, nodes = list(twins()), 0
    for (item, patch), tree in zip(cases, bundle.read("twin-x", len(cases)), strict=True):
        with about(item):
            nodes += follow(bundle, patch, unpack(tree), no_outcome)
    return {"cases": len(cases), "nodes": nodes}
