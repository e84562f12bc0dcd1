"""Proofs by cases on a patch.

A tree shows that wherever the patch occurs, so does a configuration, or else one of the
outcomes that the claim at hand allows. Degrees above 8 are never split, so a vertex of a
configuration with such a degree can only lie on the center of a cartwheel, as Section 10
demands.
"""

from collections.abc import Callable
from typing import Any, NoReturn

from .._plumbing.bundle import Bundle, Rejected, integer, require
from .configurations import configurations, view
from .patch import Dart, Patch, close, holds, read_degrees

# Checks a node that only some claims allow, and gives the number of nodes that it covers.
Outcome = Callable[[Patch, Any], int]


def no_outcome(_: Patch, node: Any) -> NoReturn:
    raise Rejected(f"the step {node!r:.60} is not allowed here")


def read_dart(patch: Patch, tail: Any, head: Any) -> Dart:
    a, b = (integer(v, range(len(patch.degrees)), "a vertex") for v in (tail, head))
    require((a, b) in patch.third or (b, a) in patch.third, "not a dart")
    return a, b


def follow(bundle: Bundle | None, patch: Patch, node: Any, outcome: Outcome) -> int:
    """Check a tree and count its nodes. Without a bundle, configurations do not count."""
    if 0 in patch.degrees:
        require(node == ["impossible"], "the proof goes on after a contradiction")
        return 1
    match node:
        case ["split", vertex, degrees, inside, outside]:
            v = integer(vertex, range(len(patch.degrees)), "a vertex")
            chosen, nodes = read_degrees(degrees), 1
            for part, branch in (chosen, inside), (~chosen, outside):
                narrowed = list(patch.degrees)
                narrowed[v] &= part
                require(narrowed[v], "one side of a split is empty")
                nodes += follow(bundle, Patch(narrowed, patch.third), branch, outcome)
            return nodes
        case ["close", center, first, rest]:
            closed = close(patch, *read_dart(patch, center, first))
            return 1 + follow(bundle, closed, rest, outcome)
        case ["configuration", number, mirrored, side, tail, head] if bundle:
            integer(number, range(len(configurations(bundle))), "a configuration")
            choices = integer(mirrored, range(2), "a mirror"), integer(side, range(2), "a side")
            if not holds(patch, view(bundle, number, *choices), read_dart(patch, tail, head)):
                raise Rejected(f"configuration {number} is not at the dart ({tail}, {head})")
            return 1
        case ["impossible"]:
            raise Rejected("a case that is called impossible has no contradiction")
    return outcome(patch, node)
