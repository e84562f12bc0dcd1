"""A colored graph as SVG, and the figures of its coloring as text."""

from html import escape
from typing import Any

from .._present.terminal import plain
from .embedding import distinct_ends
from .graph import Graph

LARGEST_DRAWING = 300
_FILLS = ["#e69f00", "#56b4e9", "#009e73", "#f0e442"]  # told apart by the color-blind too
_STEP, _RADIUS, _MARGIN = 36, 13, 30


def draw_coloring(graph: Graph, colors: bytes) -> str:
    """Straight edges that do not cross, between points of a grid."""
    import networkx  # slow to import, so only when it is used

    ends, plane = distinct_ends(graph), networkx.empty_graph(len(colors))
    plane.add_edges_from(zip(ends[::2], ends[1::2], strict=True))
    embedding: Any = networkx.check_planarity(plane)[1]
    grid = networkx.combinatorial_embedding_to_pos(embedding)
    columns, rows = (max((point[axis] for point in grid.values()), default=0) for axis in (0, 1))
    at = {v: (_MARGIN + _STEP * x, _MARGIN + 2 * _STEP * (rows - y)) for v, (x, y) in grid.items()}
    width, height = 2 * _MARGIN + _STEP * columns, 2 * _MARGIN + 2 * _STEP * rows
    path = "".join("M{},{}L{},{}".format(*at[v], *at[w]) for v, w in plane.edges)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
        'font-family="sans-serif" font-size="12" text-anchor="middle">',
        f'<rect width="100%" height="100%" fill="white"/><path d="{path}" stroke="#555"/>',
    ]
    for v, color in enumerate(colors):
        (x, y), label = at[v], escape(plain(str(graph.labels[v])))
        parts.append(
            f'<circle cx="{x}" cy="{y}" r="{_RADIUS}" fill="{_FILLS[color]}" stroke="#222">'
            f"<title>{label}: color {color}</title></circle>"
            f'<text x="{x}" y="{y + 4}">{label}</text>'
        )
    return "\n".join([*parts, "</svg>\n"])


def stats_lines(stats: dict[str, Any]) -> list[str]:
    def listed(counts: dict[str, int]) -> str:
        return ", ".join(f"{name}: {count}" for name, count in counts.items()) or "none"

    row = "{:5}  {vertices:9}  {removed:7.1%}  {configurations:14}  {cycles:7}  {kempe_passes:12}"
    return [
        "round   vertices  removed  configurations   cycles  Kempe passes",
        *(row.format(number, **one) for number, one in enumerate(stats["rounds"], 1)),
        f"Configurations by ring size: {listed(stats['configurations'])}",
        f"Obstructing cycles by case: {listed(stats['cycles'])}",
        f"Rounds: {stats['round_count']}. Kempe passes: {stats['kempe_passes']}. "
        f"Level tables computed: {stats['tables']}.",
    ]
