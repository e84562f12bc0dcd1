"""Lemma 8 of docs/proof.md, on real triangulations: a contract makes no loop."""

import random
from collections import Counter

from helpers.occurrences import ViewIndex, completions_of, extension, is_obstructing
from helpers.triangulations import geodesic_sphere, with_short_cycles

from fourcert._read.configurations import read_configurations


def sparse_edges(draw, completion, count):
    """Edges off the ring with no two on one face, on a path if there is one that long."""
    edges = sorted({(min(v, w), max(v, w)) for v, row in completion.rotations.items() for w in row})
    chosen, end = [], draw.choice(draw.choice(edges))
    for _ in range(count):
        blocked = [
            set(face) for face in completion.faces if any(set(e) < set(face) for e in chosen)
        ]
        free = [edge for edge in edges if not any(set(edge) < face for face in blocked)]
        if free:
            chosen.append(draw.choice([edge for edge in free if end in edge] or free))
            end = chosen[-1][chosen[-1][0] == end]
    return chosen


def has_triad(completion, edges):
    ends = {v for edge in edges for v in edge}
    rows = map(set, completion.rotations.values())
    return any(len(ends & row) >= 3 and (len(row) != 5 or ends - row) for row in rows)


def loops(graph, edges):
    """The cycles with at most one edge that is not among these."""
    darts = {*edges, *(edge[::-1] for edge in edges)}
    paths = [list(dart) for dart in darts]
    for path in paths:
        paths += [[*path, b] for a, b in darts if a == path[-1] and b not in path]
    return [path for path in paths if len(path) > 2 and (path[-1], path[0]) in graph.third]


def obstructing_cycles(graph, cycle):
    """Those that the proof names: the cycle itself, the neighbors of a vertex of degree 3 or 4
    beside it, or one through the single vertex on a side of it."""
    found = [cycle]
    beside = {w for v in cycle for w in graph.rotation(v)} - set(cycle)
    found += [graph.rotation(w) for w in beside if graph.degree[w] < 5]
    for hub in set.intersection(*(set(graph.rotation(v)) for v in cycle)):
        for a, b in zip(cycle, cycle[2:] + cycle[:2], strict=True):
            found += [[hub, a, b], *([hub, a, v, b] for v in graph.rotation(a))]
    return [one for one in found if is_obstructing(graph, one)]


def test_lemma_8_no_loop():
    index = ViewIndex(completions_of(z for z in read_configurations(None) if z.ring <= 11))
    draw, seen = random.Random(8), Counter()
    for graph in [geodesic_sphere(), *with_short_cycles(girths=(3, 4, 5), seeds=range(8))]:
        induced = [found for found in index.occurrences(graph) if found.is_induced(graph)]
        for found in draw.choices(induced, k=150) if induced else []:
            edges = sparse_edges(draw, found.completion, draw.choice([2, 3, 4, 4, 4]))
            image = extension(graph, found)
            cycles = loops(graph, [(image[v], image[w]) for v, w in edges])
            if len(edges) == 4 and not has_triad(found.completion, edges):
                harmless = any(not obstructing_cycles(graph, cycle) for cycle in cycles)
                seen["a loop with no triad and no obstructing cycle"] += harmless
                continue
            for cycle in cycles:
                assert obstructing_cycles(graph, cycle)
                seen["a loop from a cycle of length", len(cycle)] += 1
            seen["no loop"] += not cycles
    assert len(+seen) == 5, seen
