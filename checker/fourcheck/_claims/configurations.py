"""Claim `configurations` (Lemmas 3.1 and 3.2, D0 to D2).

Each configuration Z is given by its free completion: the ring is 0..R-1, and each vertex
of Z lists its neighbors clockwise. If that is a disc bounded by the ring, and Z is
connected, then Z is a near-triangulation with (Z1) and (Z2). A cut-vertex of Z is one
that meets the ring in more than one stretch; (Z3) is checked on those.
"""

from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

from .._plumbing.bundle import Bundle, about, integer, require, sequence
from .patch import FIVE_UP, MOST_VERTICES, Pattern, Third, disc, make_pattern

LARGEST_RING = 18


class Configuration(NamedTuple):
    ring: int
    rotations: dict[int, list[int]]  # for each vertex of Z
    third: Third
    cut: list[int]

    def degrees(self) -> list[int]:
        return sorted(map(len, self.rotations.values()))


def cyclic_pairs(cycle: list[int]) -> list[tuple[int, int]]:
    return list(pairwise(cycle + cycle[:1]))


def read_configuration(record: Any) -> Configuration:
    ring, lists = sequence(record, "the record", 2)
    integer(ring, range(3, LARGEST_RING + 1), "the ring size")
    size = ring + len(sequence(lists, "the rotations"))
    integer(size, range(ring + 1, MOST_VERTICES + 1), "the number of vertices")
    rotations = {
        v: [integer(w, range(size), "a neighbor") for w in sequence(rotation, "a rotation")]
        for v, rotation in enumerate(lists, ring)
    }
    faces = [(v, a, b) for v in rotations for a, b in cyclic_pairs(rotations[v])]
    completion = make_pattern([FIVE_UP] * size, faces)
    neighbors, third = disc(completion), completion.third
    listed = all(sorted(rotations[v]) == sorted(neighbors[v]) for v in rotations)
    require(listed, "a rotation does not list each neighbor once")
    boundary = {(a, b) for a, b in third if (b, a) not in third}
    require(boundary == set(cyclic_pairs(list(range(ring)))), "the ring is not the boundary")
    cut = []
    for v, rotation in rotations.items():
        if sum(a < ring <= b for a, b in cyclic_pairs(rotation)) > 1:
            require(sum(w < ring for w in rotation) == 2, "a cut-vertex breaks (Z3)")
            cut.append(v)
    require(len(cut) <= 1, "more than one cut-vertex")
    return Configuration(ring, rotations, third, cut)


@cache
def configurations(bundle: Bundle) -> list[Configuration]:
    found = []
    for number, record in enumerate(bundle.read("configurations")):
        with about(f"configuration {number}"):
            found.append(read_configuration(record))
    return found


def eccentricity(z: Configuration, start: int) -> int:
    """Also checks conditions (i) and (ii) of Lemma 3.1 for the paths from `start`.

    A path is *good* when it has an edge off the boundary of Z, or passes through a vertex
    with two or more ring neighbors that is no cut-vertex.
    """
    seen, layer, distance = {start}, {start: False}, 0  # is some shortest path good?
    while len(seen) < len(z.rotations):
        require(distance < 4, "not connected with diameter at most 4")
        reached: dict[int, bool] = {}
        for v, good in layer.items():
            roomy = v != start and v not in z.cut and sum(w < z.ring for w in z.rotations[v]) > 1
            for w in z.rotations[v]:
                if w >= z.ring and w not in seen:
                    inside = z.third[v, w] >= z.ring and z.third[w, v] >= z.ring
                    reached[w] = reached.get(w, False) or good or roomy or inside
        seen, layer, distance = seen.union(reached), reached, distance + 1
    require(distance < 4 or all(layer.values()), "condition (ii) of Lemma 3.1 fails")
    return distance


@cache
def view(bundle: Bundle, number: int, mirrored: int, side: int) -> Pattern:
    """The configuration as a pattern, with the ring taken off (Section 10).

    The root is the first vertex of Z and its first neighbor. A cut-vertex keeps one of its
    two ring neighbors, of any degree, which holds the two blocks in place.
    """
    z = configurations(bundle)[number]
    kept = [z.ring, z.rotations[z.ring][0], *z.rotations]
    kept += [sorted(z.rotations[v])[side] for v in z.cut]
    require(z.cut or side == 0, "a side is chosen, but there is no cut-vertex")
    name = {v: new for new, v in enumerate(dict.fromkeys(kept))}
    faces = [
        (name[b], name[a], name[c]) if mirrored else (name[a], name[b], name[c])
        for (a, b), c in z.third.items()
        if a in name and b in name and c in name
    ]
    return make_pattern([-1 if v < z.ring else 1 << len(z.rotations[v]) for v in name], faces)


def check_configurations(bundle: Bundle) -> dict[str, Any]:
    found, radii = configurations(bundle), []
    require(found, "there are no configurations")
    for number, z in enumerate(found):
        with about(f"configuration {number}"):
            reach = {v: eccentricity(z, v) for v in z.rotations}
            large = [v for v in z.rotations if len(z.rotations[v]) > 8]
            require(len(large) <= 1, "more than one vertex has degree above 8")
            require(all(reach[v] <= 2 for v in large), "the degree above 8 is not at a center")
            radii.append(min(reach.values()))
    return {
        "configurations": len(found),
        "most_vertices": max(len(z.rotations) for z in found),
        "largest_ring": max(z.ring for z in found),
        "largest_radius": max(radii),
        "radius_above_2": sum(radius > 2 for radius in radii),
    }
