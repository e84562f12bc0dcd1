"""Planar embeddings, by the Edge Addition Planarity Suite."""

from array import array
from collections import Counter
from typing import Any

from .._native import checked, ffi, lib
from .graph import Graph, Rotations


class NotPlanar(ValueError):
    """A graph is not planar. `edges` are those of a subdivision of K5 or K3,3 in it."""

    def __init__(self, edges: list[tuple[Any, Any]]) -> None:
        super().__init__(edges)
        self.edges = edges

    @property
    def kind(self) -> str:
        """Either "K5" or "K3,3". Subdividing keeps the excess of edges over vertices."""
        excess = len(self.edges) - len({v for edge in self.edges for v in edge})
        return "K5" if excess == 5 else "K3,3"

    @property
    def vertices(self) -> list[Any]:
        """The five or six vertices at which the subdivision branches."""
        degrees = Counter(v for edge in self.edges for v in edge)
        return [v for v, degree in degrees.items() if degree > 2]

    def __str__(self) -> str:
        return f"the graph is not planar: it contains a subdivision of {self.kind}"


def pointer(numbers: "array[int]") -> Any:
    return ffi.from_buffer("int32_t[]", numbers)


def distinct_ends(graph: Graph) -> "array[int]":
    """Like `graph.ends`, with each edge once."""
    ends = array("i", graph.ends)
    count = lib.fc_distinct_edges(
        len(graph.labels), len(ends) // 2, pointer(graph.ends), pointer(ends)
    )
    del ends[2 * checked(count, "the graph") :]
    return ends


def embed(graph: Graph) -> Rotations:
    """Raise NotPlanar if there is no embedding."""
    import planarity  # only coloring needs it

    if not graph.ends:
        return Rotations(array("i", [0]) * (len(graph.labels) + 1), array("i"))
    size, embedder = len(graph.labels), planarity.Graph()
    embedder.gp_EnsureVertexCapacity(size)
    base, add = embedder.gp_LowerBoundVertices(), embedder.gp_AddEdge
    ends = distinct_ends(graph)[: 6 * size]  # so many edges already make it nonplanar
    for v, w in zip(ends[::2], ends[1::2], strict=True):
        add(v + base, 0, w + base, 0)
    planar = embedder.gp_Embed(planarity.EMBEDFLAGS_PLANAR) == planarity.OK
    embedder.gp_SortVertices()  # back from the order of its search
    text = embedder.gp_WriteToString(planarity.WRITE_ADJLIST).encode()
    start, to = array("i", [0]) * (size + 1), array("i", [0]) * len(ends)
    if lib.fc_read_rotations(text, base, size, len(to), pointer(start), pointer(to)):
        raise RuntimeError("this version of `planarity` writes adjacency lists in an unknown form")
    if not planar:
        pairs = ((v, w) for v in range(size) for w in sorted(to[start[v] : start[v + 1]]) if v < w)
        raise NotPlanar([(graph.labels[v], graph.labels[w]) for v, w in pairs])
    return Rotations(start, to)
