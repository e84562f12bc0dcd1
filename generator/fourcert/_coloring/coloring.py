"""Run the coloring kernel, and check what it gives."""

from array import array
from collections.abc import Hashable, Iterable
from operator import eq
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeVar

from .._errors import InputError
from .._native import checked, ffi, lib
from .embedding import embed, pointer
from .graph import Graph, Rotations

if TYPE_CHECKING:
    from .catalog import Catalog

Node = TypeVar("Node", bound=Hashable, covariant=True)

METHODS = ("paper", "quick")
CYCLE_CASES = ["3", "4-chord", "4-merge", "5-fan", "5-merge", "5-star"]


class GraphLike(Protocol[Node]):
    """What is used of a networkx graph."""

    @property
    def nodes(self) -> Iterable[Node]: ...

    def edges(self) -> Iterable[tuple[Node, Node]]: ...


class Coloring(NamedTuple):
    colors: bytes  # by vertex
    stats: dict[str, Any]


def four_color(graph: GraphLike[Node], *, method: str = "paper") -> dict[Node, int]:
    """Color the nodes of a planar networkx graph with 0 to 3, so that neighbors differ.

    Directions and repeated edges are ignored. Raise NotPlanar, or InputError for a loop.
    """
    nodes, ends = list(graph.nodes), array("i")
    number = {node: v for v, node in enumerate(nodes)}
    for a, b in graph.edges():
        if number[a] == number[b]:
            raise InputError(f"node {a!r} has a loop, so the graph has no coloring")
        ends.extend((number[a], number[b]))
    return dict(zip(nodes, color_graph(Graph(nodes, ends), method).colors, strict=True))


def color_graph(
    graph: Graph,
    method: str = "paper",
    *,
    catalog: "Catalog | None" = None,
    cycles_first: bool = False,
) -> Coloring:
    """Rotations that came with the graph are used if they embed it in the plane."""
    from .catalog import built_in_catalog

    if method not in METHODS:
        raise InputError(f"the method must be {' or '.join(map(repr, METHODS))}, not {method!r}")
    catalog = catalog or built_in_catalog()
    coloring = graph.rotations and _run(catalog, graph.rotations, cycles_first)
    coloring = coloring or _run(catalog, embed(graph), cycles_first)
    if not coloring or not is_proper(graph, coloring.colors):
        raise RuntimeError("fourcert failed to color a planar graph; please report this bug")
    return coloring


def is_proper(graph: Graph, colors: bytes) -> bool:
    at_ends = map(colors.__getitem__, graph.ends)
    complete = len(colors) == len(graph.labels) and max(colors, default=0) < 4
    return complete and not any(map(eq, at_ends, at_ends))


def _run(catalog: "Catalog", rotations: Rotations, cycles_first: bool) -> Coloring | None:
    size, (start, to) = len(rotations.start) - 1, map(pointer, rotations)
    colors, stats = ffi.new("uint8_t[]", size), ffi.new("fc_color_stats *")
    with catalog.lock:
        result = lib.fc_four_color(catalog.pointer, size, start, to, cycles_first, colors, stats)
    if checked(result, "the graph") < 0:
        return None
    return Coloring(bytes(ffi.buffer(colors)), _stats_data(stats))


def _stats_data(stats: Any) -> dict[str, Any]:
    rounds = [
        {
            "vertices": one.vertices,
            "removed": round(1 - one.left / one.vertices, 4),
            "configurations": one.configurations,
            "cycles": one.cycles,
            "largest_piece": one.largest_piece,
            "kempe_passes": one.kempe_passes,
        }
        for one in stats.round[0 : min(stats.rounds, lib.FC_MOST_ROUNDS)]
    ]
    return {
        "round_count": stats.rounds,
        "rounds": rounds,
        "configurations": {str(ring): count for ring, count in enumerate(stats.rings) if count},
        "shared_rings": stats.shared_rings,
        "pinched_rings": stats.pinched_rings,
        "cycles": {case: n for case, n in zip(CYCLE_CASES, stats.cycles, strict=True) if n},
        "kempe_passes": stats.kempe_passes,
        "tables": stats.tables,
    }
