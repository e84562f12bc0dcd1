"""Claim `reducibility`: every configuration is D-reducible, and its table holds its true levels.
A single vertex of degree 3, and one of degree 4, are among the configurations.

A table gives a number to every ring coloring. Two things are checked. The colorings with number 0
are those that extend. And for each i, those with a number up to i + 1 are those that are
improvable when those with a number up to i are good. By induction the numbers are the levels.
"""

import io
from collections import defaultdict
from math import ceil
from typing import Any, NamedTuple, TypeVar

from .._definitions import Configuration
from .._fast import positions_of
from .._fast.colorings import Extender, blocks, index_by_code
from .._fast.kempe import kempe_step
from .._plumbing.bundle import Bundle
from .._plumbing.rejection import Rejected, about, require, sequence
from .._plumbing.workers import in_parallel
from .configurations import configuration_numbers, configuration_of, has_configuration

Item = TypeVar("Item")

HIGHEST_LEVEL = 63
# Tables with one ring size are checked together. These four only trade speed for memory.
BATCH_TABLES = 200
BATCH_BYTES = 2**28
STEP_BYTES = 2**29
PIECE_BYTES = 2**16


class Task(NamedTuple):
    number: int  # of a configuration
    part: Any  # the name of its table


class Batch(NamedTuple):
    ring: int
    tasks: list[Task]


class Verified(NamedTuple):
    colorings: int
    highest_level: int


class Band(NamedTuple):
    """Eight sets of colorings: those with a number up to `lowest`, to lowest + 1, ..., lowest + 7.
    It serves to check the seven steps from each of these sets to the next."""

    number: int  # of a configuration
    table: bytes
    lowest: int


def column(band: Band) -> bytes:
    """A byte for each coloring, in which bit j says whether it is in the band's set j."""
    byte_of_level = bytearray(256)
    for level in range(band.lowest + 8):
        byte_of_level[level] = sum(2**j for j in range(8) if level <= band.lowest + j)
    return band.table.translate(byte_of_level)


def rows_of(bands: list[Band]) -> bytes:
    """For each coloring in turn, its byte from each band."""
    colorings = len(bands[0].table)
    columns = b"".join(map(column, bands))
    rows = io.BytesIO()
    for index in range(colorings):
        rows.write(columns[index::colorings])
    return rows.getvalue()


def check_steps(ring: int, bands: list[Band]) -> None:
    """The colorings that are improvable to set j of a band must be its set j + 1."""
    sets_0_to_6 = bytes(byte % 128 for byte in range(256))  # drops bit 7
    sets_1_to_7 = bytes(byte // 2 for byte in range(256))  # moves bit j + 1 to bit j
    rows = rows_of(bands)
    width = len(bands)
    improvable = kempe_step(ring, rows, width)
    for start in range(0, len(rows), PIECE_BYTES):
        found = improvable[start : start + PIECE_BYTES].translate(sets_0_to_6)
        expected = rows[start : start + PIECE_BYTES].translate(sets_1_to_7)
        if found != expected:
            position = start + min(i for i in range(len(found)) if found[i] != expected[i])
            index, band = position // width, bands[position % width]
            raise Rejected(f"configuration {band.number}: the levels disagree at coloring {index}")


def read_table(bundle: Bundle, configuration: Configuration, part: Any) -> tuple[list[int], bytes]:
    """The order, which is a hint for coloring, and a table whose size and level 0 are right."""
    order, table = bundle.read(part, 2)
    integers = all(type(vertex) is int for vertex in sequence(order, "the order"))
    each_once = integers and sorted(order) == sorted(configuration.rotations)
    require(each_once, "the order is not of its vertices")
    colorings = index_by_code(configuration.ring)[-1]
    require(type(table) is bytes and len(table) == colorings, "the table has the wrong size")
    extender = Extender(configuration, order)
    for block in blocks(configuration.ring):
        listed = positions_of(0, table[block.start : block.stop])
        require(listed == extender.extendible(block), "level 0 is not the extendible colorings")
    return order, table


def highest_level(table: bytes, most: int) -> int:
    return max((level for level in range(most + 1) if level in table), default=0)


def shares(items: list[Item], most: int) -> list[list[Item]]:
    """Deal the items out, like cards, to as few lists of at most this length as will do."""
    count = ceil(len(items) / most)
    return [items[first::count] for first in range(count)]


def check_bands(ring: int, bands: list[Band]) -> None:
    for share in shares(bands, STEP_BYTES // table_size(ring)):
        check_steps(ring, share)


def check_batch(bundle: Bundle, batch: Batch) -> list[Verified]:
    verified, bands = [], []
    for number, part in batch.tasks:
        configuration = configuration_of(bundle, number)
        with about(f"configuration {number}"):
            _, table = read_table(bundle, configuration, part)
            too_high = table.translate(None, delete=bytes(range(HIGHEST_LEVEL + 1)))
            require(not too_high, f"a coloring has no level up to {HIGHEST_LEVEL}")
        highest = highest_level(table, HIGHEST_LEVEL)
        # From the highest number on, each set has all colorings, and the step is trivial.
        bands += [Band(number, table, lowest) for lowest in range(0, highest, 7)]
        verified.append(Verified(len(table), highest))
    check_bands(batch.ring, bands)
    return verified


def table_size(ring: int) -> int:
    """Only for planning and for showing progress."""
    return int(3 ** (ring - 1) + 5) // 8


def size_of(batch: Batch) -> int:
    return len(batch.tasks) * table_size(batch.ring)


def make_batches(bundle: Bundle, tasks: list[Task]) -> list[Batch]:
    """The largest rings come first, so that no core is left with a long batch at the end."""
    by_ring = defaultdict(list)
    for task in tasks:
        by_ring[configuration_of(bundle, task.number).ring].append(task)
    batches = []
    for ring in sorted(by_ring, reverse=True):
        most = min(BATCH_TABLES, BATCH_BYTES // table_size(ring))
        batches += [Batch(ring, share) for share in shares(by_ring[ring], most)]
    return batches


def all_tasks(bundle: Bundle) -> list[Task]:
    for degree in 3, 4:
        require(has_configuration(bundle, degree, [degree]), f"no vertex of degree {degree}")
    parts = bundle.read("reducibility", len(configuration_numbers(bundle)))
    return [Task(number, part) for number, part in enumerate(parts)]


def figures_of(tables: list[Verified]) -> dict[str, Any]:
    return {
        "tables": len(tables),
        "colorings": sum(table.colorings for table in tables),
        "highest_level": max(table.highest_level for table in tables),
    }


def check_reducibility(bundle: Bundle) -> dict[str, Any]:
    batches = make_batches(bundle, all_tasks(bundle))
    results = in_parallel(check_batch, bundle, batches, "colorings", size_of)
    return figures_of([table for tables in results for table in tables])
