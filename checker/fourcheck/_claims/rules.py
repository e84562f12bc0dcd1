"""Claim `rules` (Definition 4.1, Lemmas 6.4 and 11.2).

A rule is a near-triangulation without a cut-vertex, in which vertex 0 sends to vertex 1.
It lies within the degree-bounded 2-balls of both, sends from degree at most 8, and tells no
degrees above 9 apart. So a cartwheel with degrees 5, 6, 7, 8 and "9 or more" decides it.
"""

from functools import cache
from typing import Any, NamedTuple

from .._plumbing.bundle import Bundle, about, integer, require, sequence
from .patch import MOST_VERTICES, Pattern, at_most, disc, make_pattern, read_faces

MOST_RULES = 256


class Rule(NamedTuple):
    charge: int
    pattern: Pattern


def read_range(record: Any) -> int:
    low, high = sequence(record, "a degree range", 2)
    degrees = -1 << integer(low, range(5, 10), "a lowest degree")
    if high is None:
        return degrees
    return degrees & at_most(integer(high, range(low, 9), "a highest degree"))


def read_rule(record: Any) -> Rule:
    charge, ranges, faces = sequence(record, "the record", 3)
    degrees = [read_range(entry) for entry in sequence(ranges, "the degrees")]
    integer(len(degrees), range(2, MOST_VERTICES + 1), "the number of vertices")
    pattern = make_pattern(degrees, read_faces(faces, len(degrees)))
    neighbors = disc(pattern)
    for v, others in enumerate(neighbors):
        if all((v, w) in pattern.third for w in others):
            require(degrees[v] == 1 << len(others), "an inner vertex has the wrong degree")
        else:
            require(not degrees[v] & at_most(len(others)), "a boundary degree is too low")
    small = {v for v, allowed in enumerate(degrees) if not allowed & ~at_most(8)}
    require(0 in small, "it may send from a degree above 8")
    for end in 0, 1:
        ball = neighbors[end].union([end], *(neighbors[v] for v in neighbors[end] & small))
        require(len(ball) == len(degrees), "it leaves the degree-bounded 2-ball of an end")
    return Rule(integer(charge, range(1, 9), "the charge"), pattern)


@cache
def rules(bundle: Bundle) -> list[Rule]:
    found = []
    for number, record in enumerate(bundle.read("rules")):
        with about(f"rule {number}"):
            found.append(read_rule(record))
    integer(len(found), range(1, MOST_RULES + 1), "the number of rules")
    return found


def check_rules(bundle: Bundle) -> dict[str, Any]:
    found = rules(bundle)
    return {"rules": len(found), "most_vertices": max(len(r.pattern.degrees) for r in found)}
