"""The theorem of docs/proof.md, on real triangulations: a configuration occurs where it says."""

import random
from collections import Counter

import pytest
from helpers.occurrences import (
    ViewIndex,
    ball,
    bounded_ball,
    charges,
    completions_of,
    rule_occurrences,
)
from helpers.triangulations import random_triangulation, striped_tube, tube, with_short_cycles

from fourcert._model.configuration import single_vertex
from fourcert._read.configurations import read_configurations
from fourcert._read.rules import read_rules

pytestmark = pytest.mark.slow

RULES = read_rules(None)


@pytest.fixture(scope="module")
def index():
    built_in = [single_vertex(3), single_vertex(4), *read_configurations(None)]
    return ViewIndex(completions_of(built_in))


def test_theorem_parts_i_and_ii(index):
    graphs = with_short_cycles(girths=(3, 4, 5), seeds=range(12))
    graphs += [random_triangulation(random.Random(seed), 200) for seed in range(10, 14)]
    seen = Counter()
    for graph in graphs:
        occurrences = index.occurrences(graph)
        for v, charge in charges(graph, rule_occurrences(RULES, graph)).items():
            if charge > 0 or (charge == 0 and graph.degree[v] >= 9):
                near = bounded_ball(graph, v)
                inside = [found for found in occurrences if found.image_of_z() <= near]
                assert inside
                seen["(i)" if charge else "(ii)"] += 1
                seen["(i) at a large vertex"] += charge > 0 and graph.degree[v] >= 9
                seen["(i) below degree 5"] += graph.degree[v] < 5
                seen["a large neighbor"] += not near.issuperset(graph.rotation(v))
                seen["only a cycle"] += not any(found.is_induced(graph) for found in inside)
    assert len(+seen) == 6, seen


def test_theorem_part_iii(index):
    graphs = [tube(girth, rings=30) for girth in (3, 4, 5, 7)]
    graphs += [striped_tube(girth, 50, shift) for girth in (4, 6) for shift in (0, 1)]
    seen = Counter()
    for graph in graphs:
        v = len(graph.degree) // 2
        charge, near = charges(graph, rule_occurrences(RULES, graph)), ball(graph, v, 12)
        largest = max(graph.degree[w] for w in near)
        if largest <= 8 and all(charge[w] >= 0 for w in ball(graph, v, 10)):
            inside = [found for found in index.occurrences(graph) if found.image_of_z() <= near]
            assert inside
            seen["a copy" if any(found.is_induced(graph) for found in inside) else "a cycle"] += 1
            seen[largest] += 1
    assert set(seen) == {"a copy", "a cycle", 6, 7, 8}
