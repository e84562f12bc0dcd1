"""Families of planar graphs, as lists of edges on about `size` vertices numbered from 0."""

import itertools
import math
import random
from collections.abc import Callable

Edges = list[tuple[int, int]]


def delaunay(size: int, seed: int = 0) -> Edges:
    """Of random points in a square, numbered as they were drawn."""
    import numpy
    from scipy.spatial import Delaunay

    draw = random.Random(seed)
    points = numpy.array([draw.random() for _ in range(2 * size)]).reshape(size, 2)
    start, heads = Delaunay(points).vertex_neighbor_vertices
    tails = numpy.repeat(numpy.arange(size), numpy.diff(start))
    keys = numpy.sort((tails * size + heads)[tails < heads])
    return list(zip((keys // size).tolist(), (keys % size).tolist(), strict=True))


def stacked(size: int, seed: int = 0) -> Edges:
    draw, faces, edges = random.Random(seed), [(0, 1, 2)] * 2, [(0, 1), (1, 2), (0, 2)]
    for v in range(3, size):
        a, b, c = faces[at := draw.randrange(len(faces))]
        faces[at] = a, b, v
        faces += [(b, c, v), (c, a, v)]
        edges += [(a, v), (b, v), (c, v)]
    return edges


def geodesic(size: int) -> Edges:
    """The icosahedron, with each face cut into a square number of triangles."""
    steps, edges = max(round(math.sqrt(size / 10)), 1), []
    shared: dict[frozenset[tuple[int, int]], int] = {}
    fresh = itertools.count()

    def vertex(face: tuple[int, int, int], *weights: int) -> int:
        if all(weights):
            return next(fresh)
        key = frozenset(pair for pair in zip(face, weights, strict=True) if pair[1])
        return shared[key] if key in shared else shared.setdefault(key, next(fresh))

    for k in range(5):
        a, b, c, d = 1 + k, 1 + (k + 1) % 5, 6 + k, 6 + (k + 1) % 5
        for face in (0, a, b), (a, c, b), (b, c, d), (11, d, c):
            at = [
                [vertex(face, i, j, steps - i - j) for j in range(steps + 1 - i)]
                for i in range(steps + 1)
            ]
            for row, above in itertools.pairwise(at):
                for u, v, w in zip(row, row[1:], above, strict=False):
                    edges += [(u, v), (v, w), (w, u)]
    return sorted({(v, w) if v < w else (w, v) for v, w in edges})


def tube(size: int, around: int) -> Edges:
    """Nested cycles of this length, with a vertex at each end. With 5 or 6, a fullerene's dual."""
    body = max((size - 2) // around, 1) * around
    edges = [(v, body) for v in range(around)] + [(body - 1 - v, body + 1) for v in range(around)]
    for v in range(body):
        beside = v - v % around + (v + 1) % around
        edges += [(v, w) for w in (beside, v + around, beside + around) if w < body]
    return edges


def bipyramid(size: int) -> Edges:
    return [(v, w) for v in range(2, size) for w in (0, 1, v + 1 if v + 1 < size else 2)]


def grid(size: int) -> Edges:
    side = math.isqrt(size)
    across = [(v, v + 1) for v in range(side * side) if (v + 1) % side]
    return across + [(v, v + side) for v in range(side * side - side)]


def tree(size: int, seed: int = 0) -> Edges:
    draw = random.Random(seed)
    return [(draw.randrange(v), v) for v in range(1, size)]


FAMILIES: dict[str, Callable[[int], Edges]] = {
    "Delaunay": delaunay,
    "stacked": stacked,
    "geodesic": geodesic,
    "4-tube": lambda size: tube(size, 4),
    "5-tube": lambda size: tube(size, 5),
    "bipyramid": bipyramid,
    "grid": grid,
    "tree": tree,
    "star": lambda size: [(0, v) for v in range(1, size)],
}


def shuffled(edges: Edges, seed: int = 0) -> Edges:
    """The same graph, with its vertices numbered and its edges listed in a random order."""
    draw = random.Random(seed)
    size = 1 + max(map(max, edges))
    name = draw.sample(range(size), size)
    renamed = [(name[v], name[w]) for v, w in edges]
    draw.shuffle(renamed)
    return renamed


def dimacs(edges: Edges) -> str:
    size = 1 + max(map(max, edges))
    return f"p edge {size} {len(edges)}\n" + "".join(f"e {v + 1} {w + 1}\n" for v, w in edges)
