"""Lemmas 1 to 3 of docs/proof.md, on real triangulations: from an occurrence to a reduction.

Each test follows its proof step by step, and ends by asserting which cases arose.
"""

import random
from collections import Counter
from functools import cache
from itertools import pairwise

import pytest
from helpers import plain
from helpers.occurrences import (
    Completion,
    ViewIndex,
    completions_of,
    component,
    cyclic_pairs,
    extension,
    has_chord,
    is_obstructing,
    third_corners,
)
from helpers.triangulations import random_triangulation, with_short_cycles

from fourcert._model.configuration import single_vertex
from fourcert._read.configurations import read_configurations


@pytest.fixture(scope="module")
def completions():
    """The small built-in configurations, every tenth other, and those that fit a regular tube."""
    chosen = [
        z
        for number, z in enumerate(read_configurations(None))
        if z.ring <= 11 or number % 10 == 0 or max(map(len, z.rotations)) <= 6
    ]
    return completions_of([single_vertex(3), single_vertex(4), *chosen])


@pytest.fixture(scope="module")
def samples(completions):
    """Triangulations, each with all occurrences of all views."""
    index = ViewIndex(completions)
    graphs = with_short_cycles(girths=(3, 4, 5), seeds=range(12))
    return [(graph, index.occurrences(graph)) for graph in graphs]


def offending_paths(graph, found):
    """The shortest paths in Z between vertices that offend."""
    image = found.image
    return [
        path
        for start in found.completion.rotations
        for path in found.completion.shortest_paths(start)
        if len(path) > 2
        if image[start] == image[path[-1]] or (image[start], image[path[-1]]) in graph.third
    ]


def rooted_at_the_ring(completion):
    """The same completion with a ring vertex as the head of its root, if there is one to take."""
    first, *others = completion.rotations.values()
    for i, w in enumerate(first):
        if w < completion.ring <= first[i - 1]:
            return [Completion(completion.ring, [first[i:] + first[:i], *others], False)]
    return []


def test_lemma_1_completion(completions, samples):
    other_roots = ViewIndex(new for old in completions[:400] for new in rooted_at_the_ring(old))
    seen = Counter()
    for graph, occurrences in samples:
        for found in occurrences + other_roots.occurrences(graph):
            z, image = found.completion, extension(graph, found)
            for a, b, c in z.faces:
                assert graph.third[image[a], image[b]] == image[c]
            seen["not one-to-one"] += not found.is_one_to_one()
            seen["cut-vertex"] += bool(z.cut_vertices)
            seen["root on the ring"] += z.root[1] < z.ring and len(z.rotations) > 1
            seen["ring meets Z"] += any(image[r] in found.image_of_z() for r in range(z.ring))
    assert len(+seen) == 4, seen


def test_lemma_2_copy_or_cycle(samples):
    seen = Counter()
    for graph, occurrences in samples:
        for found in occurrences:
            if found.is_induced(graph):
                seen["induced"] += 1
                continue
            z, paths = found.completion, offending_paths(graph, found)
            least = min(map(len, paths))
            chosen = [path for path in paths if len(path) == least]
            if least == 5:
                chosen = list(filter(z.meets_condition_ii, chosen))
            assert chosen
            for path in chosen:
                cycle = [found.image[v] for v in path]
                assert is_obstructing(graph, cycle)
                assert not has_chord(graph, cycle)
                seen["through a cut-vertex", least] += any(v in z.cut_vertices for v in path[1:-1])
            seen["one-to-one", least] += found.is_one_to_one()
            seen["not one-to-one", least] += not found.is_one_to_one()
    expected = {("one-to-one", length) for length in (3, 4, 5)}
    expected |= {("through a cut-vertex", length) for length in (3, 4, 5)}
    expected |= {("not one-to-one", 3), ("not one-to-one", 4), "induced"}
    assert set(+seen) == expected


def meets_the_papers_condition(z, path):
    third = third_corners(z.faces)
    if any(min(third[a, b], third[b, a]) >= z.ring for a, b in pairwise(path)):
        return True
    inner = [v for v in path[1:-1] if v not in z.cut_vertices]
    return any(sum(w < z.ring for w in z.rotations[v]) >= 2 for v in inner)


def completions_of_paths(draw, graph):
    """Of random paths of five vertices. Unlike a configuration, these have three cut-vertices."""
    for dart in graph.third:
        path = list(dart)
        while len(path) < 5:
            rotation = graph.rotation(path[-1], first=path[-2])
            path.append(draw.choice(rotation[2:-1]))  # not beside the vertex that we came from
        if len(set(path)) == 5:
            ring = {w for v in path for w in graph.rotation(v)} - set(path)
            number = {v: i for i, v in enumerate([*ring, *path])}
            rows = [[number[w] for w in graph.rotation(v)] for v in path]
            yield Completion(len(ring), rows, mirrored=False)


def test_a_path_fails_condition_ii_only_around_one_ring_vertex(completions):
    draw, seen = random.Random(0), Counter()
    graph = random_triangulation(draw, 200)
    for z in [*completions[-200:], *completions_of_paths(draw, graph)]:
        paths = [path for v in z.rotations for path in z.shortest_paths(v) if len(path) == 5]
        for path in paths:
            sides = z.beside(path), z.beside(path[::-1])
            around_one = any(side == [[r]] * 3 for side in sides for r in range(z.ring))
            ours, papers = z.meets_condition_ii(path), meets_the_papers_condition(z, path)
            assert ours != around_one
            assert ours or not papers
            seen[ours, papers] += 1
    assert set(seen) == {(True, True), (True, False), (False, False)}


def random_coloring(draw, graph, vertices):
    """Color the vertex with the fewest free colors first, and go back when there is none."""
    color = {}

    def free(v):
        return sorted({0, 1, 2, 3} - {color.get(w) for w in graph.rotation(v)})

    def finish():
        left = sorted(vertices - color.keys())
        if not left:
            return True
        v = min(left, key=lambda w: len(free(w)))
        choices = free(v)
        draw.shuffle(choices)
        for color[v] in choices:
            if finish():
                return True
        color.pop(v, None)
        return False

    assert finish()
    return color


def curves(graph, color, ring, t):
    """For each pair of ring edges that a curve joins, the edges that it crosses."""
    darts, found = cyclic_pairs(ring), {}
    for i, (a, b) in enumerate(darts):
        if color[a] ^ color[b] != t:
            crossed = [{a, b}]
            while (c := graph.third[b, a]) in color:
                a, b = (a, c) if color[a] ^ color[c] != t else (c, b)
                crossed.append({a, b})
            found[frozenset((i, darts.index((b, a))))] = crossed
    return found


def change_beside(graph, color, crossed, t):
    """Add t on one side of the curve that crosses these edges."""

    def on_the_same_side(v):
        return [w for w in graph.rotation(v) if w in color and {v, w} not in crossed]

    side = component(min(crossed[0]), on_the_same_side)
    assert all(len(edge & side) == 1 for edge in crossed)
    return {v: old ^ t if v in side else old for v, old in color.items()}


def edge_colors(coloring):
    return [a ^ b for a, b in cyclic_pairs(coloring)]


def swapped(coloring, pairs, t):
    """The ring coloring that has t added to the edges of these pairs."""
    changed = {i for pair in pairs for i in pair}
    result = [coloring[0]]
    for i, edge in enumerate(edge_colors(coloring)[:-1]):
        result.append(result[-1] ^ edge ^ (t if i in changed else 0))
    return plain.normal(result)


def subsets(items):
    return [[item for i, item in enumerate(items) if x >> i & 1] for x in range(2 ** len(items))]


def improving_color(coloring, lower):
    """A t for which every non-crossing matching leads to a coloring in `lower`, or None."""
    for t in 1, 2, 3:
        others = [i for i, edge in enumerate(edge_colors(coloring)) if edge != t]
        if all(
            any(swapped(coloring, pairs, t) in lower for pairs in subsets(matching))
            for matching in plain.matchings(others)
        ):
            return t
    return None


@cache
def levels(z):
    """The set of the ring colorings of level at most i, for each i."""
    every = set(plain.ring_colorings(z.ring))
    found = [{c for c in every if plain.extends(c, list(z.rotations.values()))}]
    while found[-1] != every:
        new = {c for c in every - found[-1] if improving_color(c, found[-1])}
        assert new
        found.append(found[-1] | new)
    return found


def ring_coloring(color, ring):
    return tuple(color[v] for v in ring)


def level(z, coloring):
    return sum(plain.normal(coloring) not in reached for reached in levels(z))


def ring_and_rest(graph, found):
    """The ring as a walk with the face F on its darts, and the vertices of H.

    None for a mirror image, whose ring runs the other way.
    """
    z, image = found.completion, extension(graph, found)
    ring, rest = [image[r] for r in range(z.ring)], set(graph.degree) - found.image_of_z()
    assert set(ring) <= rest
    if (0, 1) not in third_corners(z.faces):
        return None
    return ring, rest


def test_lemma_3_curves_are_kempe_changes_on_a_non_crossing_matching(samples):
    draw, seen = random.Random(3), Counter()
    for graph, occurrences in samples:
        copies = [ring_and_rest(graph, found) for found in occurrences if found.is_induced(graph)]
        copies = sorted(filter(None, copies), key=lambda copy: len(set(copy[0])) - len(copy[0]))
        for ring, rest in copies[:2]:
            color, t = random_coloring(draw, graph, rest), draw.randint(1, 3)
            before, joined = ring_coloring(color, ring), curves(graph, color, ring, t)
            others = [i for i, edge in enumerate(edge_colors(before)) if edge != t]
            assert set(joined) in [set(map(frozenset, m)) for m in plain.matchings(others)]
            for pair, crossed in joined.items():
                after = change_beside(graph, color, crossed, t)
                assert all(after[a] != after[b] for a, b in graph.third if {a, b} <= rest)
                assert plain.normal(ring_coloring(after, ring)) == swapped(before, [pair], t)
                seen["a curve that is one point"] += len(crossed) == 1
            seen["a vertex twice"] += len(set(ring)) < len(ring)
    assert len(+seen) == 2, seen


def improve(graph, color, ring, lower):
    """The Kempe change of Lemma 3, with t chosen before looking at the graph."""
    before = ring_coloring(color, ring)
    t = improving_color(before, lower)
    joined = curves(graph, color, ring, t)
    for pair in next(pairs for pairs in subsets(joined) if swapped(before, pairs, t) in lower):
        color = change_beside(graph, color, joined[pair], t)
    return color


def test_lemma_3_kempe_changes(samples):
    draw, seen = random.Random(3), Counter()
    for graph, occurrences in samples:
        for found in occurrences:
            z = found.completion
            if z.ring > 7 or not found.is_induced(graph) or not ring_and_rest(graph, found):
                continue
            ring, rest = ring_and_rest(graph, found)
            if draw.random() < 0.5 and len(set(ring)) == len(ring):
                continue
            color = random_coloring(draw, graph, rest)
            while (old := level(z, ring_coloring(color, ring))) > 0:
                color = improve(graph, color, ring, levels(z)[old - 1])
                assert level(z, ring_coloring(color, ring)) < old
                seen["level above 1"] += old > 1
                seen["a vertex twice"] += len(set(ring)) < len(ring)
            assert all(color[a] != color[b] for a, b in graph.third if {a, b} <= rest)
            assert plain.extends(ring_coloring(color, ring), list(z.rotations.values()))
    assert len(+seen) == 2, seen
