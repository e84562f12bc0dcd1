"""Claim `rules`: each rule is a triangulated disc or one edge, and stays near both of its ends.

Vertex 0 sends to vertex 1, and has degree at most 8. For each of these two ends, every other vertex
is adjacent to it, or to a neighbor of it that has degree at most 8. No rule allows a degree below
5, or tells the degrees from 9 up apart. An inner vertex has its number of neighbors as its degree,
and any other vertex has more.
"""

from functools import cache
from typing import Any

from .._definitions import ABOVE_12, Degrees, Rule
from .._plumbing.bundle import Bundle
from .._plumbing.rejection import about, integer, require, sequence
from .patterns import (
    MOST_VERTICES,
    between,
    check_disc,
    exactly,
    make_pattern,
    neighbors_in,
    read_faces,
)

MOST_RULES = 256


def read_range(record: Any) -> Degrees:
    lowest, highest = sequence(record, "a degree range", 2)
    integer(lowest, range(5, 10), "a lowest degree")
    if highest is None:
        return between(lowest, ABOVE_12)
    return between(lowest, integer(highest, range(lowest, 9), "a highest degree"))


def read_rule(record: Any) -> Rule:
    charge, ranges, faces = sequence(record, "the record", 3)
    degrees = [read_range(entry) for entry in sequence(ranges, "the degrees")]
    integer(len(degrees), range(2, MOST_VERTICES + 1), "the number of vertices")
    pattern = make_pattern(degrees, read_faces(faces, len(degrees)))
    check_disc(pattern)
    neighbors = neighbors_in(pattern)
    for vertex, others in enumerate(neighbors):
        if all((vertex, other) in pattern.third for other in others):
            require(degrees[vertex] == exactly(len(others)), "an inner vertex has the wrong degree")
        else:
            require(min(degrees[vertex]) > len(others), "a boundary degree is too low")
    require(max(degrees[0]) <= 8, "it may send from a degree above 8")
    for end in 0, 1:
        ball = {end} | neighbors[end]
        for other in neighbors[end]:
            if max(degrees[other]) <= 8:
                ball |= neighbors[other]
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
    sizes = [len(rule.pattern.degrees) for rule in rules(bundle)]
    return {"rules": len(sizes), "most_vertices": max(sizes)}
