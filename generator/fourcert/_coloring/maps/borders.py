"""Which regions are neighbors: those that share a stretch of border, or overlap.

Most borders are the same segments in both regions, and are found by sorting. The segments that
remain are compared with those near them, as a vertex of one region that lies on a slanted side of
another is off that side by the rounding of its coordinates.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from ..read.source import Blame
from .regions import Points, Polygon, is_geographic

Numbers = NDArray[np.int64]

MOST_STACKED = 16  # regions that have one segment
SLENDERNESS = 10  # a stretch is this many times as long as the gap along it is wide
_NOISE = 1e-13  # of floating point, as a share of the largest coordinate
_FINEST_GAP, _WIDEST_GAP = 1e-9, 1e-5  # bounds on the default tolerance, as shares of the extent
_BATCH = 2048  # shapes looked up at once, which bounds the memory


class Borders(NamedTuple):
    pairs: Numbers  # a row for each two neighbors
    across_gaps: int  # how many of them are neighbors only within the tolerance
    overlapping: int  # how many of them overlap, and share no border
    tolerance: float


class _Segments(NamedTuple):
    starts: Points
    ends: Points
    owners: Numbers

    def chosen(self, which: Any) -> "_Segments":
        return _Segments(self.starts[which], self.ends[which], self.owners[which])


def find_borders(
    shapes: list[list[Polygon]], tolerance: float | None, grid_step: float | None, blame: Blame
) -> Borders:
    """A shape is the polygons of one region. Here a pair is the number a * len(shapes) + b."""
    count = len(shapes)
    rings = [(ring, at) for at, shape in enumerate(shapes) for polygon in shape for ring in polygon]
    if not rings:
        return Borders(np.zeros((0, 2), np.int64), 0, 0, 0.0)
    points = np.concatenate([ring for ring, _ in rings])
    owners = np.repeat([at for _, at in rings], [len(ring) for ring, _ in rings])
    is_start = np.ones(len(points), bool)
    is_start[np.cumsum([len(ring) for ring, _ in rings]) - 1] = False
    starts = np.flatnonzero(is_start)
    segments = _Segments(points[starts], points[starts + 1], owners[starts])
    segments = segments.chosen((segments.starts != segments.ends).any(axis=1))

    noise = _NOISE * float(np.abs(points).max())
    if tolerance is None:
        tolerance = _default_tolerance(points, grid_step)
    tolerance = max(tolerance, noise)
    is_globe = is_geographic(points)
    if is_globe:
        _join_date_line(segments)
    same, rest = _same_segments(segments, count, blame)
    if is_globe:
        rest = rest.chosen(~wraps(rest.ends - rest.starts))
    touching, near = _near_segments(rest, count, tolerance, noise)
    exact = np.union1d(same, touching)
    bordering = np.union1d(exact, near)
    try:
        with np.errstate(all="ignore"):
            overlapping = _overlapping(shapes, bordering, (SLENDERNESS * tolerance) ** 2, is_globe)
    except shapely.errors.GEOSException as error:
        raise blame(f"the polygons cannot be compared: {error}") from None
    pairs = np.column_stack(np.divmod(np.union1d(bordering, overlapping), count))
    return Borders(pairs, len(bordering) - len(exact), len(overlapping), tolerance)


def _default_tolerance(points: Points, grid_step: float | None) -> float:
    """Rounding moves a vertex, and the side that it lay on, by up to 0.71 steps each."""
    extent = float(np.ptp(points, axis=0).max())
    if grid_step is None:
        rounded = (digits for digits in range(10) if (points.round(digits) == points).all())
        grid_step = 10.0 ** -next(rounded, 99)
    return min(max(1.5 * grid_step, _FINEST_GAP * extent), _WIDEST_GAP * extent)


def wraps(steps: Points) -> NDArray[np.bool_]:
    """Which steps go from one side of the date line to the other."""
    return np.abs(steps[:, 0]) > 300


def _join_date_line(segments: _Segments) -> None:
    """The longitudes -180 and 180 are one line."""
    on_it = (segments.starts[:, 0] == -180) & (segments.ends[:, 0] == -180)
    segments.starts[on_it, 0] = 180
    segments.ends[on_it, 0] = 180


def _pairs(first: Numbers, second: Numbers, count: int) -> Numbers:
    pairs: Numbers = np.minimum(first, second) * count + np.maximum(first, second)
    return pairs


def _same_segments(segments: _Segments, count: int, blame: Blame) -> tuple[Numbers, _Segments]:
    """The pairs that have a segment in common, and the segments that only one region has."""
    starts, ends, owners = segments
    is_upright = starts[:, 0] == ends[:, 0]
    is_backward = np.where(is_upright, starts[:, 1] > ends[:, 1], starts[:, 0] > ends[:, 0])
    keys = np.where(is_backward[:, None], np.hstack([ends, starts]), np.hstack([starts, ends]))
    order = np.lexsort([owners, *keys.T])
    is_new = np.ones(len(order), bool)
    is_new[1:] = (np.diff(keys[order], axis=0) != 0).any(axis=1)
    is_distinct = is_new | (np.diff(owners[order], prepend=-1) != 0)
    order, groups = order[is_distinct], np.cumsum(is_new)[is_distinct]
    owners = owners[order]
    sizes = np.bincount(groups)[groups]
    largest = int(sizes.max(initial=1))
    if largest > MOST_STACKED:
        raise blame(f"more than {MOST_STACKED} regions lie on top of each other; keep one of each")
    pairs = [np.zeros(0, np.int64)]
    for apart in range(1, largest):
        together = groups[apart:] == groups[:-apart]
        pairs.append(_pairs(owners[apart:][together], owners[:-apart][together], count))
    return np.unique(np.concatenate(pairs)), segments.chosen(order[sizes == 1])


def _candidates(shapes: Any, owners: Numbers) -> Iterator[tuple[Numbers, Numbers]]:
    """The shapes of different regions whose bounding boxes meet."""
    tree = shapely.STRtree(shapes)
    for offset in range(0, len(shapes), _BATCH):
        first, second = tree.query(shapes[offset : offset + _BATCH])
        first += offset
        wanted = owners[first] < owners[second]
        yield first[wanted], second[wanted]


def _near_segments(
    segments: _Segments, count: int, tolerance: float, noise: float
) -> tuple[Numbers, Numbers]:
    """The pairs with segments that lie along each other: exactly, and within the tolerance."""
    low = np.minimum(segments.starts, segments.ends) - tolerance / 2
    high = np.maximum(segments.starts, segments.ends) + tolerance / 2
    boxes = shapely.box(low[:, 0], low[:, 1], high[:, 0], high[:, 1])
    pairs, lengths, gaps = [np.zeros(0, np.int64)], [np.zeros(0)], [np.zeros(0)]
    for first, second in _candidates(boxes, segments.owners):
        length, gap = _side_by_side(segments.chosen(first), segments.chosen(second))
        close = (length > noise) & (gap <= tolerance)
        pairs.append(_pairs(segments.owners[first[close]], segments.owners[second[close]], count))
        lengths.append(length[close])
        gaps.append(gap[close])
    pair, length, gap = np.concatenate(pairs), np.concatenate(lengths), np.concatenate(gaps)
    touching = np.unique(pair[(gap <= noise) & (length > SLENDERNESS * noise)])
    distinct, which = np.unique(pair, return_inverse=True)
    whole_length = np.bincount(which, length)
    mean_gap = np.bincount(which, length * np.maximum(gap, noise)) / whole_length
    return touching, distinct[whole_length > SLENDERNESS * mean_gap]


def _side_by_side(these: _Segments, those: _Segments) -> tuple[Points, Points]:
    """For what length each of those runs beside one of these, and their widest gap there."""
    step = these.ends - these.starts
    size = np.hypot(step[:, 0], step[:, 1])
    unit = step / size[:, None]

    def along_and_across(points: Points) -> tuple[Points, Points]:
        x, y = (points - these.starts).T
        return x * unit[:, 0] + y * unit[:, 1], y * unit[:, 0] - x * unit[:, 1]

    start_along, start_across = along_and_across(those.starts)
    end_along, end_across = along_and_across(those.ends)
    enters, leaves = np.clip(start_along, 0, size), np.clip(end_along, 0, size)
    with np.errstate(all="ignore"):  # at right angles the gap is undefined, and the length 0
        slope = (end_across - start_across) / (end_along - start_along)
        gaps = [np.abs(start_across + slope * (at - start_along)) for at in (enters, leaves)]
    return np.abs(leaves - enters), np.maximum(gaps[0], gaps[1])


def _outlines(shapes: list[list[Polygon]], is_globe: bool) -> tuple[Any, Numbers]:
    """The polygons for shapely, and their regions. One across the date line is no plane figure."""
    outlines, owners = [], []
    for position, shape in enumerate(shapes):
        for outer, *holes in shape:
            if len(outer) >= 4 and not (is_globe and wraps(np.diff(outer, axis=0)).any()):
                outlines.append(shapely.Polygon(outer, [hole for hole in holes if len(hole) >= 4]))
                owners.append(position)
    return np.array(outlines, object), np.array(owners, np.int64)


def _overlapping(
    shapes: list[list[Polygon]], known: Numbers, least_area: float, is_globe: bool
) -> Numbers:
    """The other pairs that cover common ground, as a region does with one drawn on top of it."""
    polygons, owners = _outlines(shapes, is_globe)
    bounds = shapely.bounds(polygons).reshape(-1, 4)
    shapely.prepare(polygons)
    found = [np.zeros(0, np.int64)]
    for first, second in _candidates(polygons, owners):
        pairs = _pairs(owners[first], owners[second], len(shapes))
        low = np.maximum(bounds[first, :2], bounds[second, :2])
        high = np.minimum(bounds[first, 2:], bounds[second, 2:])
        left = np.flatnonzero((high - low).prod(axis=1) > least_area)
        left = left[~np.isin(pairs[left], known)]
        left = left[shapely.intersects(polygons[first[left]], polygons[second[left]])]
        _mend(polygons, np.union1d(first[left], second[left]))
        common = shapely.intersection(polygons[first[left]], polygons[second[left]])
        found.append(pairs[left[shapely.area(common) > least_area]])
    return np.unique(np.concatenate(found))


def _mend(polygons: Any, which: Numbers) -> None:
    """Rings that cross themselves have no intersection. Mending is slow, so it waits for need."""
    invalid = which[~shapely.is_valid(polygons[which])]
    polygons[invalid] = shapely.buffer(shapely.make_valid(polygons[invalid]), 0)
