"""Files of graphs: telling the formats apart, and reading edge lists and DIMACS."""

import csv
import re
from array import array
from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from ..._errors import InputError
from ..._read.text import Line, decode, read_bytes
from ..graph import Graph
from .codes import (
    PLANAR_CODE_HEADER,
    SIX_BIT_LINE,
    check_size,
    loop_cause,
    planar_code_graphs,
    six_bit_graph,
)

_SUFFIXES = {
    "edges": [".edges", ".edgelist"],
    "csv": [".csv", ".tsv"],
    "dimacs": [".col", ".dimacs"],
    "graph6": [".g6"],
    "sparse6": [".s6"],
    "planar_code": [".pc", ".plc"],
}
FORMATS = list(_SUFFIXES)
_HEADINGS = re.compile(
    r"source target|target source|src (dst|dest)|from to|tail head|u v"
    r"|(node|vertex|id)[ _]?(1 \2[ _]?2|a \2[ _]?b)"
)
_PROBLEM = re.compile(r"p\s+(?:edges?|col)\s+([0-9]{1,18})\s+([0-9]{1,18})", re.IGNORECASE)


def read_graphs(path: Path, kind: str | None = None, header: bool | None = None) -> list[Graph]:
    """Without `kind`, the suffix decides, or else the content. `header` says whether an edge list
    starts with the names of its columns; without it, only the usual names are taken as such."""
    data = read_bytes(path)
    kind = kind or next((k for k in FORMATS if path.suffix.lower() in _SUFFIXES[k]), None)
    if kind == "planar_code" or PLANAR_CODE_HEADER.match(data):
        return list(planar_code_graphs(path, data))
    text = decode(path, data)
    del data
    if not (first := next((line for line in _lines(path, text) if line.text[0] not in "#%"), None)):
        raise InputError(f"{path}:1: the file is empty")
    kind = kind or _guess(text, first)
    if kind in ("graph6", "sparse6"):
        lines = (line for line in _lines(path, text) if line.text[0] != "#")
        return [six_bit_graph(line) for line in lines]
    if kind == "dimacs":
        return list(_dimacs_graphs(path, text))
    rows = _csv_rows(path, text, first) if kind == "csv" else _word_rows(text)
    return [_edge_list(path, rows, header)]


def _texts(text: str) -> Iterator[str]:
    """The lines, without holding millions of them at once."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + 65536)
        end = end if end >= 0 else len(text)
        yield from text[start:end].split("\n")
        start = end + 1


def _lines(path: Path, text: str) -> Iterator[Line]:
    stripped = enumerate(map(str.strip, _texts(text)), 1)
    return (Line(path, number, line) for number, line in stripped if line)


def _guess(text: str, first: Line) -> str:
    lines = _lines(first.path, text)
    opening = next((line.text for line in lines if line.text[0] not in "cC#%"), "")
    if re.match(r"p\s+(edges?|col)\s", opening, re.IGNORECASE):
        return "dimacs"
    if SIX_BIT_LINE.fullmatch(first.text) and not re.search(r"\S[ \t,;]+\S", text):
        return "graph6"
    return "csv" if re.search(r"[,;]|\S\t+\S", first.text.partition("{")[0]) else "edges"


def _word_rows(text: str) -> Iterator[tuple[int, list[str]]]:
    for number, words in enumerate(map(str.split, _texts(text)), 1):
        if words and words[0][0] not in "#%":
            yield number, words if len(words) < 2 or words[1][0] != "#" else words[:1]


def _csv_rows(path: Path, text: str, first: Line) -> Iterator[tuple[int, list[str]]]:
    declared = re.fullmatch("sep=(.)", first.text)  # as spreadsheets write it
    skipped = first.number - (not declared)
    starts = (line.text for line in _lines(path, text) if line.number > skipped)
    marks = (re.findall("[\t;,]", re.sub('"[^"]*"', "", start)) for start in starts)
    found = next(filter(None, marks), [","])
    delimiter = declared[1] if declared else next(mark for mark in "\t;," if mark in found)
    lines = ("" if n <= skipped else line + "\n" for n, line in enumerate(_texts(text), 1))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            if len(cells) == 1 and re.search(r"\s", cells[0]):
                raise csv.Error(
                    f"no {delimiter!r} in {cells[0][:60]!r}; end a lone vertex with one"
                )
            if any(cells):
                yield reader.line_num, cells
    except csv.Error as error:
        raise InputError(f"{path}:{reader.line_num}: not valid CSV: {error}") from None


def _edge_list(path: Path, rows: Iterator[tuple[int, list[str]]], header: bool | None) -> Graph:
    """A row is an edge, perhaps with further columns, or a vertex alone."""
    number, ends = defaultdict[str, int](count().__next__), array("i")
    for line, row in rows:
        if header is not False and not ends:
            names = [cell.lower() for cell in row]
            if header or _HEADINGS.fullmatch(" ".join(names[:2])):
                number, header = defaultdict(count().__next__), False  # rows above it were a title
                continue
            if {"source", "target"} <= set(names):
                raise InputError(f"{path}:{line}: source and target must be the first two columns")
        if not row[0]:
            raise InputError(f"{path}:{line}: the first column is empty")
        v = number[row[0]]
        if len(row) > 1 and row[1]:
            if (w := number[row[1]]) == v:
                raise InputError(f"{path}:{line}: {loop_cause(row[0])}")
            ends.append(v)
            ends.append(w)
    return Graph(list(number), ends)


def _dimacs_graphs(path: Path, text: str) -> Iterator[Graph]:
    """Each `p` line starts a graph. The vertices count from 1."""
    problem, size, promised, ends = None, 0, 0, array("i")
    for number, raw in enumerate(_texts(text), 1):
        words = raw.split()
        if problem and 3 <= len(words) <= 4 and words[0] in "eE":
            try:
                v, w = int(words[1]), int(words[2])
            except ValueError:
                v = w = 0
            if v == w or not (0 < v <= size and 0 < w <= size):
                stray = f"expected two vertices from 1 to {size}, but found {raw.strip()[:60]!r}"
                raise Line(path, number, raw).error(loop_cause(v) if 0 < v == w <= size else stray)
            ends.append(v - 1)
            ends.append(w - 1)
        elif words and words[0][0] not in "cC#%" and words[0] != "n":  # `n` gives a weight
            line = Line(path, number, raw.strip())
            if not (match := _PROBLEM.fullmatch(line.text)):
                wanted = "`e VERTEX VERTEX`" if problem else "`p edge VERTICES EDGES`"
                raise line.error(f"expected {wanted}, but found {line.text[:60]!r}")
            if problem:
                yield _dimacs_graph(problem, size, promised, ends)
            problem, size, promised, ends = line, int(match[1]), int(match[2]), array("i")
            check_size(line, size)
    if not problem:
        raise InputError(f"{path}:1: there is no line `p edge VERTICES EDGES`")
    yield _dimacs_graph(problem, size, promised, ends)


def _dimacs_graph(problem: Line, size: int, promised: int, ends: "array[int]") -> Graph:
    """Files in use may list each edge twice and count it once, so only too few are an error."""
    if (listed := len(ends) // 2) < promised:
        raise problem.error(f"this line promises {promised} edges, but only {listed} follow")
    return Graph(range(1, size + 1), ends)
