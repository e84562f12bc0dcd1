"""The command that colors planar graphs."""

import csv
import io
import json
import sys
from argparse import Namespace
from typing import Any

from .._coloring.coloring import Coloring, color_graph
from .._coloring.display import LARGEST_DRAWING, draw_coloring, stats_lines
from .._coloring.embedding import NotPlanar
from .._coloring.graph import Graph
from .._coloring.read.graphs import read_graphs
from .._errors import InputError
from .._present.terminal import say, warn
from .._write.files import write_atomically


def color(arguments: Namespace) -> int:
    graphs = read_graphs(arguments.graph, arguments.format, arguments.header)
    _check_outputs(arguments, graphs)
    several, code, table = len(graphs) != 1, 0, io.StringIO()
    writer = csv.writer(table, lineterminator="\n")
    writer.writerow(["graph"] * several + ["vertex", "color"])
    answers = []
    for number, graph in enumerate(graphs, 1):
        where = f"{arguments.graph}: graph {number}" if several else str(arguments.graph)
        try:
            coloring = color_graph(graph)
        except NotPlanar as failure:
            code, edges = 1, [[str(v), str(w)] for v, w in failure.edges]
            answers.append(json.dumps({"colors": None, "kuratowski": edges}))
            listed = [] if arguments.json else [f"  {v} -- {w}" for v, w in edges]
            warn("\n".join([f"fourcert: {where}: {failure}", *listed]))
            continue
        if arguments.out or not arguments.json:
            rows = zip(graph.labels, coloring.colors, strict=True)
            writer.writerows(((number, *row) for row in rows) if several else rows)
        if arguments.json:
            answers.append(json.dumps(_answer(graph, coloring, arguments.stats)))
        elif arguments.stats:
            warn("\n".join([where, *stats_lines(coloring.stats)]))
        if arguments.svg:
            write_atomically(arguments.svg, draw_coloring(graph, coloring.colors).encode())
    has_table = several or not code
    if arguments.out and has_table:
        write_atomically(arguments.out, table.getvalue().encode())
    if arguments.json:
        sys.stdout.writelines(answer + "\n" for answer in answers)
    elif has_table and not arguments.out:
        (say if sys.stdout.isatty() else print)(table.getvalue().removesuffix("\n"))
    return code


def _check_outputs(arguments: Namespace, graphs: list[Graph]) -> None:
    path = arguments.graph
    for output in filter(None, (arguments.out, arguments.svg)):
        if output.is_file() and output.samefile(path):
            raise InputError(f"{output}: this is the input; write to another file")
    if arguments.svg and len(graphs) != 1:
        raise InputError(f"{path}: --svg draws one graph, but the file has {len(graphs)}")
    if arguments.svg and (size := len(graphs[0].labels)) > LARGEST_DRAWING:
        raise InputError(f"{path}: --svg draws up to {LARGEST_DRAWING} vertices, not {size}")


def _answer(graph: Graph, coloring: Coloring, with_stats: bool) -> dict[str, Any]:
    colors = dict(zip(map(str, graph.labels), coloring.colors, strict=True))
    return {"colors": colors} | ({"stats": coloring.stats} if with_stats else {})
