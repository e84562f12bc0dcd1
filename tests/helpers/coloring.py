"""What the coloring tests share."""

import subprocess
from array import array
from itertools import chain
from pathlib import Path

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
