"""Level tables, and so D-reducibility."""

import threading
from dataclasses import dataclass
from functools import cache
from typing import Any

from .._model.configuration import Configuration
from .._native import checked, ffi, lib, owned

NO_LEVEL = 255
_making_ring = threading.Lock()


@dataclass(frozen=True)
class Reduction:
    """`levels[i]` counts the ring colorings of level i, up to renaming the colors."""

    name: str
    ring: int
    colorings: int
    extendible: int
    reducible: bool
    levels: list[int]


@cache
def _ring(size: int) -> Any:
    return owned(lib.fc_ring_new(size), lib.fc_ring_free)


def reduce_one(
    z: Configuration, table: bytearray | None = None, portable: bool = False
) -> Reduction:
    """Count the levels, and fill `table`, of `z.colorings` bytes, if one is given."""
    with _making_ring:
        ring = _ring(z.ring)
    if table is not None and len(table) != lib.fc_ring_colorings(ring):
        raise ValueError("the table has the wrong size")
    counts = ffi.new("uint32_t[]", lib.FC_MOST_LEVELS)
    room = ffi.NULL if table is None else ffi.from_buffer("uint8_t[]", table)
    found = lib.fc_levels(ring, z.native(), portable, counts, room)
    levels = list(counts[0 : checked(found, f"the highest level of {z.name}")])
    return Reduction(
        z.name, z.ring, z.colorings, sum(levels[:1]), sum(levels) == z.colorings, levels
    )


def coloring_order(z: Configuration) -> list[int]:
    order = ffi.new("uint8_t[]", len(z.rotations))
    lib.fc_coloring_order(z.native(), order)
    return list(order)
