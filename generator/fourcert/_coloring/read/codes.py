"""The formats of nauty and plantri: graph6, sparse6 and planar_code."""

import math
import re
from array import array
from collections.abc import Iterator
from pathlib import Path
from struct import iter_unpack

from ..._errors import InputError
from ..._native import lib
from ..._read.text import Line
from ..graph import Graph, Rotations

SIX_BIT_LINE = re.compile(r"(?:>>graph6<<|>>sparse6<<)?(:?)([?-~]+)")
PLANAR_CODE_HEADER = re.compile(rb">>planar_code(?: (le|be))?<<")
_BITS = {code: f"{code - 63:06b}" for code in range(63, 127)}


def check_size(line: Line, size: int) -> None:
    if not 0 <= size <= lib.FC_LARGEST_GRAPH:
        raise line.error(f"{size} vertices; it must be from 0 to {lib.FC_LARGEST_GRAPH}")


def loop_cause(label: object) -> str:
    return f"vertex {label} has a loop, so the graph has no coloring"


def six_bit_graph(line: Line) -> Graph:
    """A line of graph6 or sparse6. The vertices count from 0."""
    if not (match := SIX_BIT_LINE.fullmatch(line.text)):
        raise line.error(f"expected graph6 or sparse6, but found {line.text[:60]!r}")
    sparse, text = match.groups()
    first, end = (2, 8) if text.startswith("~~") else (1, 4) if text[0] == "~" else (0, 1)
    if len(text) < end:
        raise line.error("the line ends within the number of vertices")
    size, bits = int(text[first:end].translate(_BITS), 2), text[end:].translate(_BITS)
    check_size(line, size)
    return Graph(range(size), (_sparse_ends if sparse else _dense_ends)(line, size, bits))


def _dense_ends(line: Line, size: int, bits: str) -> "array[int]":
    pairs, ends = size * (size - 1) // 2, array("i")
    if (wanted := (pairs + 5) // 6) != len(bits) // 6:
        raise line.error(
            f"graph6 needs {wanted} characters for the edges of {size} vertices, "
            f"but there are {len(bits) // 6}"
        )
    for one in re.finditer("1", bits[:pairs]):
        v = (1 + math.isqrt(1 + 8 * one.start())) // 2
        ends.extend((one.start() - v * (v - 1) // 2, v))
    return ends


def _sparse_ends(line: Line, size: int, bits: str) -> "array[int]":
    width, v, ends = max(size - 1, 1).bit_length(), 0, array("i")
    for at in range(0, len(bits) - width, width + 1):
        v += bits[at] == "1"
        w = int(bits[at + 1 : at + 1 + width], 2)
        if max(v, w) >= size:
            if len(bits) - at >= 6:  # too long to be padding
                raise line.error(f"vertex {max(v, w)} is not among the {size} vertices")
            break
        if w == v:
            raise line.error(loop_cause(v))
        if w > v:
            v = w
        else:
            ends.extend((w, v))
    return ends


def planar_code_graphs(path: Path, data: bytes) -> Iterator[Graph]:
    """The vertices count from 1. Two-byte numbers are big-endian unless the header says `le`."""
    header = PLANAR_CODE_HEADER.match(data)
    at, wide = (header.end() if header else 0), "<H" if header and header[1] == b"le" else ">H"
    count = 0
    while at < len(data):
        count += 1
        width = 1 if data[at] else 2
        view = memoryview(data)[at + width - 1 :]
        numbers = iter(view) if width == 1 else _wide_numbers(view, wide)
        graph = _planar_code_graph(numbers, f"{path}: graph {count}, at byte {at}")
        at += width - 1 + width * (1 + len(graph.labels) + len(graph.ends) // 2)
        yield graph


def _wide_numbers(view: memoryview, kind: str) -> Iterator[int]:
    return (number for (number,) in iter_unpack(kind, view[: len(view) // 2 * 2]))


def _planar_code_graph(numbers: Iterator[int], where: str) -> Graph:
    size, start, to, ends = next(numbers, None), array("i", [0]), array("i"), array("i")
    if size is None:
        raise InputError(f"{where}: the file ends within the number of vertices")
    for v in range(1, size + 1):
        while w := next(numbers, None):
            if w == v or w > size:
                stray = f"vertex {v} lists {w}, but there are {size} vertices"
                raise InputError(f"{where}: {loop_cause(v) if w == v else stray}")
            to.append(w - 1)
            ends.extend((v - 1, w - 1))
        if w is None:
            raise InputError(f"{where}: the file ends within the neighbors of vertex {v}")
        start.append(len(to))
    return Graph(range(1, size + 1), ends, Rotations(start, to))
