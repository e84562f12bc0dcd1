"""The definitions of docs/proof.md, for use on real triangulations."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

EVERY_DEGREE = frozenset(range(100))


def ball(graph, center, radius):
    found = {center}
    for _ in range(radius):
        found |= {w for v in found for w in graph.rotation(v)}
    return found


def extended_ball(graph, center):
    """B+(v)."""
    small = [w for w in graph.rotation(center) if graph.degree[w] <= 8]
    return {center}.union(*(graph.rotation(w) for w in [center, *small]))


def bounded_ball(graph, center):
    """B(v)."""
    return {center} | {w for w in extended_ball(graph, center) if graph.degree[w] <= 8}


def cyclic_pairs(cycle):
    return list(pairwise([*cycle, cycle[0]]))


def component(start, neighbors):
    found = [start]
    for v in found:
        found += [w for w in neighbors(v) if w not in found]
    return set(found)


def between(rotation, first, last):
    """The neighbors that come after `first` and before `last`."""
    start = rotation.index(first)
    turned = [*rotation[start:], *rotation[:start]]
    return turned[1 : turned.index(last)]


def is_obstructing(graph, cycle):
    if len(set(cycle)) < len(cycle) or not set(cyclic_pairs(cycle)) <= graph.third.keys():
        return False
    needed = {3: 1, 4: 1, 5: 2}[len(cycle)]
    for walk in cycle, cycle[::-1]:
        side = set()
        for i, v in enumerate(walk):
            side.update(between(graph.rotation(v), walk[i - 1], walk[(i + 1) % len(walk)]))
        side -= set(cycle)
        side |= {w for v in side for w in graph.rotation(v)} - set(cycle)
        if len(side) < needed:
            return False
    return True


def has_chord(graph, cycle):
    return sum((a, b) in graph.third for a in cycle for b in cycle) > 2 * len(cycle)


def third_corners(faces):
    return {(face[i - 2], face[i - 1]): face[i] for face in faces for i in range(3)}


class Pattern(NamedTuple):
    degrees: dict  # the allowed degrees of each vertex
    root: tuple
    faces: list  # each begins with a dart that the root or an earlier face has placed


def make_pattern(degrees, root, faces):
    third, ordered, covered = third_corners(faces), [], set()
    waiting = [root, root[::-1]]
    for tail, head in waiting:
        if (tail, head) in third and (tail, head) not in covered:
            face = tail, head, third[tail, head]
            ordered.append(face)
            covered.update(cyclic_pairs(face))
            waiting.extend(cyclic_pairs(face[::-1]))
    assert covered == third.keys()
    assert set(root).union(*ordered) == set(degrees)
    return Pattern(degrees, root, ordered)


def occurrence(pattern, graph, dart):
    """The map that takes the root to `dart`, or None."""
    image = dict(zip(pattern.root, dart, strict=True))
    if any(graph.degree[w] not in pattern.degrees[v] for v, w in image.items()):
        return None
    for a, b, c in pattern.faces:
        corner = graph.third[image[a], image[b]]
        if image.setdefault(c, corner) != corner or graph.degree[corner] not in pattern.degrees[c]:
            return None
    return image


def rule_pattern(ranges, faces):
    degrees = {v: range(low, (high or 99) + 1) for v, (low, high) in enumerate(ranges)}
    return make_pattern(degrees, (0, 1), faces)


class Completion:
    """Of a configuration or of its mirror image. The ring is 0 to ring - 1."""

    def __init__(self, ring, rows, mirrored):
        self.ring = ring
        self.root = ring, rows[0][0]
        self.rotations = {
            v: list(row)[:: -1 if mirrored else 1] for v, row in enumerate(rows, ring)
        }
        self.faces = [(v, *pair) for v, row in self.rotations.items() for pair in cyclic_pairs(row)]
        self.cut_vertices = [v for v, row in self.rotations.items() if self.ring_stretches(row) > 1]

    def ring_stretches(self, rotation):
        return sum(a < self.ring <= b for a, b in cyclic_pairs(rotation))

    def view(self, side):
        kept = {*self.root, *self.rotations}
        kept.update(sorted(self.rotations[v])[side] for v in self.cut_vertices)
        degrees = dict.fromkeys(kept, EVERY_DEGREE)
        degrees.update({v: {len(row)} for v, row in self.rotations.items()})
        return make_pattern(degrees, self.root, filter(kept.issuperset, self.faces))

    def views(self):
        return [self.view(side) for side in range(1 + len(self.cut_vertices))]

    def shortest_paths(self, start):
        """All shortest paths in Z that begin at `start`, the shorter first."""
        paths, distance = [[start]], {start: 0}
        for path in paths:
            for w in self.rotations[path[-1]]:
                if w >= self.ring and distance.setdefault(w, len(path)) == len(path):
                    paths.append([*path, w])
        return paths

    def beside(self, path):
        """For each inner vertex of the path, its neighbors on one side."""
        inner = range(1, len(path) - 1)
        return [between(self.rotations[path[i]], path[i - 1], path[i + 1]) for i in inner]

    def meets_condition_ii(self, path):
        return all(max(map(len, self.beside(walk))) >= 2 for walk in (path, path[::-1]))


def completions_of(configurations):
    return [
        Completion(z.ring, z.rotations, mirrored)
        for z in configurations
        for mirrored in (False, True)
    ]


class Found(NamedTuple):
    completion: Completion
    image: dict  # of the view's vertices

    def image_of_z(self):
        return {self.image[v] for v in self.completion.rotations}

    def is_one_to_one(self):
        return len(self.image_of_z()) == len(self.completion.rotations)

    def is_induced(self, graph):
        rotations = self.completion.rotations
        apart = [(x, y) for x in rotations for y in rotations if y not in rotations[x]]
        chords = [(x, y) for x, y in apart if (self.image[x], self.image[y]) in graph.third]
        return self.is_one_to_one() and not chords


class Branch:
    """Views that agree so far on the darts that they cross and the degrees that they meet."""

    def __init__(self):
        self.ended = []
        self.further = defaultdict(lambda: defaultdict(Branch))


class ViewIndex:
    """Finds all occurrences of many views, by trying their common beginnings only once."""

    def __init__(self, completions):
        self.start = Branch()
        for completion in completions:
            for view in completion.views():
                self.add(completion, view)

    def add(self, completion, view):
        number = {v: i for i, v in enumerate(view.root)}
        branch = self.start
        for a, b, c in view.faces:
            if c not in number:
                degree = len(completion.rotations[c]) if c >= completion.ring else None
                branch = branch.further[number[a], number[b]][degree]
                number[c] = len(number)
        branch.ended.append((completion, view))

    def candidates(self, graph, branch, placed):
        yield from branch.ended
        for (a, b), by_degree in branch.further.items():
            corner = graph.third.get((placed[a], placed[b]))
            for degree in graph.degree[corner], None:
                if corner is not None and degree in by_degree:
                    yield from self.candidates(graph, by_degree[degree], [*placed, corner])

    def occurrences(self, graph):
        return [
            Found(completion, image)
            for dart in graph.third
            for completion, view in self.candidates(graph, self.start, list(dart))
            if (image := occurrence(view, graph, dart))
        ]


class Sending(NamedTuple):
    amount: int
    pattern: Pattern
    image: dict

    def is_one_to_one(self):
        return len(set(self.image.values())) == len(self.image)


def rule_occurrences(rules, graph):
    patterns = [(rule.charge, rule_pattern(rule.ranges, rule.faces)) for rule in rules]
    return [
        Sending(amount, pattern, image)
        for amount, pattern in patterns
        for dart in graph.third
        if graph.degree[dart[0]] in pattern.degrees[0]
        if (image := occurrence(pattern, graph, dart))
    ]


def charges(graph, sendings):
    found = {v: 10 * (6 - degree) for v, degree in graph.degree.items()}
    for sending in sendings:
        found[sending.image[0]] -= sending.amount
        found[sending.image[1]] += sending.amount
    return found


def extension(graph, found):
    """The map on the whole completion. Each vertex of Z places its own neighbors."""
    rotations = found.completion.rotations
    image = {z: found.image[z] for z in rotations}
    for z, row in rotations.items():
        known = [w for w in row if w in rotations] or [found.completion.root[1]]
        start = row.index(known[0])
        places = graph.rotation(image[z], found.image[known[0]])
        for w, place in zip(row[start:] + row[:start], places, strict=True):
            assert image.setdefault(w, place) == place
    return image
