"""Pieces of an unknown triangulation G (Section 9).

degrees   a set of degrees, as an integer with bit d set when d is in it; so `1 << 7` is
          {7}, and `-1 << 7` is {7, 8, ...}
dart      an ordered pair of adjacent vertices
third     maps the dart (a, b) to c when a, b, c is a clockwise face
patch     vertices 0, 1, ... with degrees, and faces. It *occurs* in G when some map, not
          necessarily one-to-one, takes each face to a face of G and each vertex to one
          with a degree from its set. A patch with an empty set occurs nowhere
pattern   a patch whose faces can all be reached from its dart (0, 1), across edges

`glue` and `close` make a patch that occurs wherever their arguments do, by the same map.
They use only that G is simple, and that each dart of G lies on one clockwise face.
"""

from collections.abc import Iterable
from itertools import compress, product
from typing import Any, NamedTuple

from .._plumbing.bundle import integer, require, sequence

Dart = tuple[int, int]
Face = tuple[int, int, int]
Third = dict[Dart, int]

MOST_VERTICES = 64
FIVE_UP = -1 << 5
CLASSES = {"5": 1 << 5, "6": 1 << 6, "7": 1 << 7, "8": 1 << 8, "9": -1 << 9}
SETS = {
    "".join(compress(CLASSES, chosen)): sum(compress(CLASSES.values(), chosen))
    for chosen in product((False, True), repeat=len(CLASSES))
    if any(chosen)
}


class Patch(NamedTuple):
    degrees: list[int]
    third: Third


class Pattern(NamedTuple):
    degrees: list[int]
    third: Third
    steps: list[Face]  # every face once; the first two corners have been met before


def at_most(degree: int) -> int:
    return (2 << degree) - 1


def read_degrees(text: Any) -> int:
    """A bundle writes {5, 7, 9, 10, ...} as "579"."""
    require(type(text) is str and text in SETS, "not a set of degrees")
    return SETS[text]


def read_faces(faces: Any, size: int) -> list[Face]:
    corners = (sequence(face, "a face", 3) for face in sequence(faces, "the faces"))
    numbers = ([integer(v, range(size), "a vertex") for v in face] for face in corners)
    found = [(a, b, c) for a, b, c in numbers]
    require(len(set(map(frozenset, found))) == len(found), "a face is listed twice")
    return found


def make_pattern(degrees: list[int], faces: Iterable[Face]) -> Pattern:
    third: Third = {}
    for a, b, c in faces:
        require(a != b != c != a, "a face repeats a vertex")
        for x, y, z in (a, b, c), (b, c, a), (c, a, b):
            require(third.setdefault((x, y), z) == z, "two faces share a dart")
    steps, left, darts = [], dict(third), [(0, 1), (1, 0)]
    for a, b in darts:
        if (a, b) in left:
            c = left[a, b]
            del left[a, b], left[b, c], left[c, a]
            steps.append((a, b, c))
            darts += [(a, c), (c, b)]
    reached = {v for dart in darts for v in dart}
    require(not left and reached == set(range(len(degrees))), "not connected across edges")
    return Pattern(degrees, third, steps)


def around(third: Third, center: int, first: int) -> dict[int, int]:
    """The known neighbors of `center`, by the number of clockwise steps from `first`."""
    found = {0: first}
    steps, v = 1, third.get((center, first), first)
    while v != first:
        found[steps], steps, v = v, steps + 1, third.get((center, v), first)
    steps, v = -1, third.get((first, center), first)
    while v != first:
        found[steps], steps, v = v, steps - 1, third.get((v, center), first)
    return found


def disc(pattern: Pattern) -> list[set[int]]:
    """Check that the pattern is a triangulated disc, or one edge; give the neighbors.

    With one fan at each vertex it is a connected oriented surface, and the disc is the
    only one with Euler characteristic 1.
    """
    neighbors: list[set[int]] = [set() for _ in pattern.degrees]
    for a, b in [(0, 1), *pattern.third]:
        neighbors[a].add(b)
        neighbors[b].add(a)
    for v, others in enumerate(neighbors):
        fan = around(pattern.third, v, min(others))
        require(set(fan.values()) == others, "the faces at a vertex are not one fan")
    edges = sum(map(len, neighbors)) // 2
    require(len(neighbors) - edges + len(pattern.steps) == 1, "not a disc")
    return neighbors


def lay(pattern: Pattern, third: Third, dart: Dart) -> list[int] | None:
    """Where the pattern's vertices go when (0, 1) goes to `dart`, if all faces are there."""
    image = [*dart] + [-1] * (len(pattern.degrees) - 2)
    for a, b, c in pattern.steps:
        v = third.get((image[a], image[b]))
        if v is None or image[c] not in (-1, v):
            return None
        image[c] = v
    return image


def holds(patch: Patch, pattern: Pattern, dart: Dart) -> bool:
    """Whether the pattern is sure to occur at `dart` wherever the patch occurs."""
    image = lay(pattern, patch.third, dart)
    return image is not None and not any(
        patch.degrees[v] & ~allowed for v, allowed in zip(image, pattern.degrees, strict=True)
    )


def add_faces(patch: Patch, faces: list[Face]) -> Patch:
    """Add faces. Two faces on one dart are the same, so their third corners merge."""
    degrees, third = list(patch.degrees), dict(patch.third)
    while faces and 0 not in degrees:
        a, b, c = faces.pop()
        met = (third.get((a, b), c), c), (third.get((b, c), a), a), (third.get((c, a), b), b)
        clashes = [pair for pair in met if pair[0] != pair[1]]
        if not a != b != c != a:
            degrees[a] = 0  # G has no loop
        elif not clashes:
            third[a, b], third[b, c], third[c, a] = c, a, b
        else:
            keep, drop = sorted(clashes[0])
            degrees[keep] &= degrees[drop]
            moved = [(x, y, z) for (x, y), z in third.items() if drop in (x, y, z)]
            for x, y, _ in moved:
                del third[x, y]
            name = [keep if v == drop else v for v in range(len(degrees))]
            faces = [(name[x], name[y], name[z]) for x, y, z in [*faces, *moved, (a, b, c)]]
    return Patch(degrees, third)


def glue(patch: Patch, pattern: Pattern, dart: Dart) -> Patch:
    """Add a pattern that occurs at `dart`. Its new vertices are numbered after the old."""
    image = dict(enumerate(dart))
    faces = []
    for a, b, c in pattern.steps:
        known = patch.third.get((image[a], image[b]))
        if image.setdefault(c, len(patch.degrees) + c if known is None else known) != known:
            faces.append((image[a], image[b], image[c]))
    degrees = patch.degrees + pattern.degrees
    for v, w in image.items():
        degrees[w] &= pattern.degrees[v]
    return add_faces(Patch(degrees, patch.third), faces)


def close(patch: Patch, center: int, first: int) -> Patch:
    """Use that a vertex of degree d has exactly d neighbors, in one cycle."""
    degrees = list(patch.degrees)
    least = (degrees[center] & -degrees[center]).bit_length() - 1
    fan = [first]
    while len(fan) < least:
        require((center, fan[-1]) in patch.third, "too few neighbors to close the vertex")
        fan.append(patch.third[center, fan[-1]])
    if len(set(fan)) < least:
        degrees[center] = 0  # the cycle is shorter than any degree allows
    else:
        require(degrees[center] == 1 << least, "the degree of the vertex to close is not fixed")
    return add_faces(Patch(degrees, patch.third), [(center, fan[-1], first)])
