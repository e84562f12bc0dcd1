"""Free completions for tests, as records [ring, rotations], valid or not."""

from fourcert._model.configuration import make_configuration
from fourcert._model.shape import fans, third_corners


def from_rotations(rotations):
    """None stands for an edge to the ring."""
    ring = sum(row[i] is None and row[i - 1] is None for row in rotations for i in range(len(row)))
    rows = [[None if w is None else ring + w for w in row] for row in rotations]
    v, slot = next(
        (v, i)
        for v, row in enumerate(rows)
        for i in range(len(row))
        if row[i] is None and row[i - 1] is not None
    )
    number = 0
    while rows[v][slot] is None:
        rows[v][slot] = number % ring
        slot = (slot + 1) % len(rows[v])
        if (w := rotations[v][slot]) is None:
            number += 1
        else:
            v, slot = w, (rotations[w].index(v) + 1) % len(rows[w])
    return [ring, rows]


def completion(degrees, faces):
    around = fans(third_corners(faces), len(degrees))
    pairs = zip(around, map(int, degrees), strict=True)
    return from_rotations([fan + [None] * (degree - len(fan)) for fan, degree in pairs])


def strip(degrees):
    """A straight row of triangles."""
    faces = [(i + i % 2, i + 1 - i % 2, i + 2) for i in range(len(degrees) - 2)]
    return completion(degrees, faces)


def bow_tie(degree):
    """Two triangles of vertices of degree 5 that share a vertex of this degree."""
    legs = [None] * 3
    center = [1, 2, None, 3, 4, *[None] * (degree - 5)]
    return [center, [2, 0, *legs], [0, 1, *legs], [4, 0, *legs], [0, 3, *legs]]


def disguised(z, draw):
    """Renumbered, and perhaps mirrored."""
    inner = list(range(z.ring, z.ring + len(z.rotations)))
    turn, sense = draw.randrange(z.ring), draw.choice([1, -1])
    name = [(turn + sense * v) % z.ring for v in range(z.ring)] + draw.sample(inner, len(inner))
    rows = {
        name[v]: [name[w] for w in row[2:] + row[:2]][::sense]
        for v, row in zip(inner, z.rotations, strict=True)
    }
    return make_configuration(z.ring, [rows[v] for v in inner], "")
