"""Color real maps, and check the colors against borders that are found another way.

    python benchmarks/maps.py FILE...

A file is TopoJSON, whose first object is taken, or anything else that geopandas reads. The other
way is, for TopoJSON, the arcs that regions share; and otherwise GEOS's intersection of boundaries.
It needs geopandas, libpysal and mapclassify.
"""

import json
import sys
import time
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from pathlib import Path
from typing import Any

import geopandas
import libpysal  # noqa: F401  (mapclassify would import it while it is timed)
import mapclassify
import networkx
import shapely

from fourcert import InputError, NotPlanar, four_color_map
from fourcert._coloring.maps.areas import areas_of, borders_of, read_map

Pairs = set[tuple[int, int]]
COLUMNS = [
    *("Map", "Regions", "Borders", "We miss", "We add", "Planar"),
    *("fourcert", "mapclassify", "networkx DSATUR"),
]


def arcs_in(nested: Any) -> Iterator[int]:
    for item in nested:
        if isinstance(item, list):
            yield from arcs_in(item)
        else:
            yield item if item >= 0 else ~item


def by_shared_arcs(topology: dict[str, Any], layer: str) -> Pairs:
    """An arc that rounding has shrunk to a point is no border."""
    users = defaultdict(set)
    for position, geometry in enumerate(topology["objects"][layer]["geometries"]):
        for arc in arcs_in(geometry.get("arcs", [])):
            first, *rest = topology["arcs"][arc]
            still = [0, 0] if "transform" in topology else first
            if any(point != still for point in rest):
                users[arc].add(position)
    return {pair for group in users.values() for pair in combinations(sorted(group), 2)}


def by_intersection(frame: Any) -> Pairs:
    outlines = shapely.boundary(frame.geometry.to_numpy())
    first, second = shapely.STRtree(outlines).query(outlines, predicate="intersects")
    lengths = shapely.length(shapely.intersection(outlines[first], outlines[second]))
    wanted = (first < second) & (lengths > 0)
    return set(zip(first[wanted].tolist(), second[wanted].tolist(), strict=True))


def our_borders(document: dict[str, Any], layer: str | None) -> Pairs:
    atlas = read_map(document, layer, InputError, [])
    borders = borders_of(atlas, areas_of(atlas, split_parts=False), None, InputError)
    return {(v, w) for v, w in borders.pairs.tolist()}


def outcome(color: Callable[[], Sequence[int]], borders: Pairs) -> str:
    start = time.process_time()
    try:
        colors = color()
    except NotPlanar:
        return "no coloring"
    seconds = time.process_time() - start
    clashes = sum(colors[v] == colors[w] for v, w in borders)
    return f"{len(set(colors))} in {seconds:.2f} s" + (f", {clashes} wrong" if clashes else "")


def row_for(path: Path) -> list[object]:
    document = json.loads(path.read_bytes()) if path.suffix.endswith("json") else {}
    if document.get("type") == "Topology":
        layer = next(iter(document["objects"]))
        frame = geopandas.read_file(path, layer=layer)
        borders = by_shared_arcs(document, layer)
        regions = document
    else:
        layer = None
        frame = regions = geopandas.read_file(path)
        borders = by_intersection(frame)
        document = frame.__geo_interface__
    graph = networkx.empty_graph(len(frame))
    graph.add_edges_from(borders)
    ours = our_borders(document, layer)

    def by_dsatur() -> list[int]:
        colors = networkx.greedy_color(graph, strategy="DSATUR")
        return [colors[v] for v in range(len(frame))]

    return [
        path.stem,
        f"{len(frame):,}",
        f"{len(borders):,}",
        len(borders - ours),
        len(ours - borders),
        "yes" if networkx.is_planar(graph) else "no",
        outcome(lambda: four_color_map(regions, layer=layer), borders),
        outcome(lambda: mapclassify.greedy(frame).tolist(), borders),
        outcome(by_dsatur, borders),
    ]


def main(paths: list[Path]) -> None:
    warnings.simplefilter("ignore")  # the peers warn of islands
    for row in COLUMNS, ["---"] * len(COLUMNS):
        print("|", " | ".join(row), "|")
    for path in paths:
        print("|", " | ".join(map(str, row_for(path))), "|", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main([Path(argument) for argument in sys.argv[1:]])
