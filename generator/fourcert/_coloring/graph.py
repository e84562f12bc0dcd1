"""Graphs to be colored. Flat arrays keep a million vertices small."""

from array import array
from collections.abc import Hashable, Sequence
from typing import NamedTuple


class Rotations(NamedTuple):
    """The neighbors of v, in cyclic order, are to[start[v] : start[v + 1]]."""

    start: "array[int]"
    to: "array[int]"


class Graph(NamedTuple):
    """Edge i joins the vertices ends[2 * i] and ends[2 * i + 1], which differ. Edges may repeat."""

    labels: Sequence[Hashable]
    ends: "array[int]"
    rotations: Rotations | None = None  # as a file gave them, unchecked
