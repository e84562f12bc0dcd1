"""The options of the command that colors graphs."""

from argparse import BooleanOptionalAction
from collections.abc import Callable
from pathlib import Path

from .._coloring.read.graphs import FORMATS

SUMMARY = "four-color a planar graph"
EXITS = "0 colored; 1 not planar"


def add_options(add: Callable[..., object]) -> None:
    meaning = "an edge list, CSV, DIMACS, graph6, sparse6 or planar_code file"
    add("graph", type=Path, metavar="GRAPH", help=meaning)
    add("-o", "--out", type=Path, metavar="FILE", help="the CSV file (default: standard output)")
    add("--format", choices=FORMATS, help="of GRAPH (default: by its suffix or content)")
    meaning = "whether an edge list's first row names its columns (default: if like source,target)"
    add("--header", action=BooleanOptionalAction, help=meaning)
    add("--stats", action="store_true", help="also tell what each round did")
    add("--svg", type=Path, metavar="FILE", help="also draw the graph, if it is small")
