"""What the coloring tests share."""

import subprocess
from array import array
from itertools import chain
from pathlib import Path

import networkx as nx

from fourcert._coloring.coloring import color_graph
from fourcert._coloring.graph import Graph


def assert_proper(edges, colors):
    values = colors.values() if isinstance(colors, dict) else colors
    assert set(values) <= {0, 1, 2, 3}
    assert [(v, w) for v, w in edges if colors[v] == colors[w]] == []


def graph_of(edges):
    return Graph(range(1 + max(map(max, edges))), array("i", chain(*edges)))


def colored(edges, **options):
    """Color the graph, check the coloring apart from the product, and give the statistics."""
    colors, stats = color_graph(graph_of(edges), **options)
    assert_proper(edges, colors)
    return stats


def plantri(path, *arguments):
    import sage_wheels

    program = Path(next(iter(sage_wheels.__path__)), "bin", "plantri")
    subprocess.run([program, *map(str, arguments), path], check=True, capture_output=True)
    return path


def assert_kuratowski(failure, edges):
    """The error's edges are among these, and are a subdivision with its kind and its vertices."""
    subgraph, graph = nx.Graph(failure.edges), nx.Graph(edges)
    assert all(graph.has_edge(*edge) for edge in failure.edges)
    for v in set(subgraph) - set(failure.vertices):
        before, after = subgraph[v]
        subgraph.remove_node(v)
        subgraph.add_edge(before, after)
    models = {"K5": nx.complete_graph(5), "K3,3": nx.complete_bipartite_graph(3, 3)}
    assert nx.is_isomorphic(subgraph, models[failure.kind])
    assert str(failure).endswith(f"a subdivision of {failure.kind}")
