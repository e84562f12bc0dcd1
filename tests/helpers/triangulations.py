"""Real triangulations of the sphere, made without the product's code.

All have minimum degree 5, except at the two ends of a tube.
"""

import random
from collections import Counter
from itertools import pairwise


class Triangulation:
    def __init__(self, faces):
        self.third, self.degree, self.near = {}, Counter(), {}
        for face in faces:
            self.add(*face)

    def add(self, a, b, c):
        self.third.update({(a, b): c, (b, c): a, (c, a): b})
        self.degree.update([a, b, c])
        self.near.update({a: b, b: c, c: a})

    def remove(self, a, b):
        c = self.third.pop((a, b))
        del self.third[b, c], self.third[c, a]
        self.degree.subtract([a, b, c])
        return c

    def rotation(self, v, first=None):
        found = [self.near[v] if first is None else first]
        while len(found) < self.degree[v]:
            found.append(self.third[v, found[-1]])
        return found

    def flip(self, a, b):
        c, d = self.third[a, b], self.third[b, a]
        if self.degree[a] > 5 and self.degree[b] > 5 and (c, d) not in self.third:
            self.remove(a, b), self.remove(b, a)
            self.add(c, a, d), self.add(d, b, c)

    def grow(self, v, first):
        """Split a vertex of degree 6 or more in two; the new one has degree 5."""
        rim, new = self.rotation(v, first), len(self.degree)
        for a, b in pairwise(rim[:4]):
            self.remove(v, a)
            self.add(new, a, b)
        self.add(v, rim[0], new), self.add(v, new, rim[3])


def geodesic_sphere():
    """The icosahedron, with each face cut in four."""
    faces = []
    for i in range(5):
        a, b, c, d = 1 + i, 1 + (i + 1) % 5, 6 + i, 6 + (i + 1) % 5
        faces += [(0, a, b), (a, c, b), (b, c, d), (11, d, c)]
    middle, small = {}, []
    for face in faces:
        sides = [frozenset((face[i], face[(i + 1) % 3])) for i in range(3)]
        mids = [middle.setdefault(side, 12 + len(middle)) for side in sides]
        small += [tuple(mids), *((face[i], mids[i], mids[i - 1]) for i in range(3))]
    return Triangulation(small)


def random_triangulation(draw, size, flips=1.0):
    graph = geodesic_sphere()
    while len(graph.degree) < size:
        v, w = draw.choice(list(graph.third))
        if graph.degree[v] >= 6:
            graph.grow(v, w)
    darts = list(graph.third)
    for step in range(int(flips * size)):
        darts = darts if step % 20 else list(graph.third)
        a, b = draw.choice(darts)
        if (a, b) in graph.third:
            graph.flip(a, b)
    return graph


def tube(girth, rings):
    """Cycles of one length, stacked so that their vertices have degree 6, with a cone on each end.

    Each cycle separates. The tips of the cones have the degree `girth`, which may be below 5.
    """
    last = girth * (rings - 1)
    top, bottom = girth * rings, girth * rings + 1
    faces = []
    for i in range(girth):
        j = (i + 1) % girth
        faces += [(top, i, j), (bottom, last + j, last + i)]
        for start in range(0, last, girth):
            below = start + girth
            faces += [(start + i, below + i, start + j), (start + j, below + i, below + j)]
    return Triangulation(faces)


def random_tube(draw, girth, rings, changes):
    """A tube after some flips and splits, so with many degrees beside its short cycles."""
    graph = tube(girth, rings)
    for _ in range(changes):
        v, w = draw.choice(list(graph.third))
        if graph.degree[v] >= 7 and draw.random() < 0.5:
            graph.grow(v, w)
        else:
            graph.flip(v, w)
    return graph


def with_short_cycles(girths, seeds):
    """Tubes of each girth, from the regular one to those that are changed almost everywhere."""
    return [
        random_tube(random.Random(seed), girth, rings=8, changes=10 * (seed % 6))
        for girth in girths
        for seed in seeds
    ]


def striped_tube(girth, rings, shift):
    """A tube of even girth, with every other edge of every other cycle flipped.

    Away from the ends its degrees are 5 and 7 if `shift` is 0, and 5, 6 and 8 if it is 1.
    """
    graph = tube(girth, rings)
    for ring in range(2, rings - 2, 2):
        for i in range(shift * ring // 2 % 2, girth, 2):
            graph.flip(ring * girth + i, ring * girth + (i + 1) % girth)
    return graph
