"""Finding the header of an edge table, and the columns that it names."""

import re
from typing import NamedTuple

from .rows import Row, Table, is_number

GUESSED, LIKELY, CERTAIN = range(3)  # as `may_recur` of a header
_SEARCHED_ROWS = 8
_SURE_FIRST = {"source", "src", "from"}
_SURE_SECOND = {"target", "tgt", "trg", "dst", "dest", "destination", "to"}
_FIRST = _SURE_FIRST | {"origin", "orig", "tail", "start", "parent", "focal", "left", "first"}
_FIRST |= {"von", "quelle", "origen", "origine", "u", "1", "a", "x", "i"}
_SECOND = _SURE_SECOND | {"head", "end", "child", "neighbor", "neighbour", "right", "second"}
_SECOND |= {"nbr", "nach", "ziel", "destino", "cible", "v", "2", "b", "y", "j"}
_NEIGHBORS = {
    *("neighbor", "neighbour", "neighbors", "neighbours", "neighboring", "neighbouring", "nbr"),
    *("adjacent", "adj", "border", "borders", "bordering", "next", "nachbar", "voisin", "vecino"),
}
_MEASURES = {"x", "y", "z", "lat", "lon", "lng", "latitude", "longitude", "date", "time", "year"}
_NOUNS = _NEIGHBORS | {
    *("id", "node", "vertex", "name", "label", "code", "key", "index", "idx", "edge", "endpoint"),
    *(
        "country",
        "state",
        "county",
        "region",
        "province",
        "district",
        "town",
        "area",
        "zone",
        "city",
    ),
    *("land", "pays", "pais", "país", "fips", "geoid", "fid", "iso", "column", "col", "var"),
}


class Header(NamedTuple):
    row: Row
    may_recur: int  # if more of its two names than this are vertices, it is an edge after all


def _words(name: str) -> list[str]:
    """FromNodeId, from_node_id and "from node id" are alike."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:100]).lower()
    return re.findall(r"[0-9]+|[^\W\d_]+", spaced)


def named_columns(cells: list[str]) -> tuple[int, int] | None:
    """Two columns whose names differ only as source does from target, or node1 from node2."""
    names = [_words(cell) for cell in cells]
    pairs = []
    for first, name in enumerate(names):
        if _FIRST.isdisjoint(name) and _NOUNS.isdisjoint(name):
            continue
        is_one_of_three = name[-1] == "1" and [*name[:-1], "3"] in names
        for second, other in enumerate(names):
            if not is_one_of_three and _are_two_ends(name, other, is_early=first <= 1):
                pairs.append((min(first, second), max(first, second)))

    def rank(pair: tuple[int, int]) -> tuple[bool, bool, bool, int, tuple[int, int]]:
        words = names[pair[0]]
        may_repeat = "name" in words  # as an id does not
        return pair != (0, 1), not _is_sure(cells, pair), may_repeat, len(words), pair

    return min(pairs, key=rank, default=None)


def columns_in_use(names: list[str], rows: list[Row]) -> tuple[int, int] | None:
    """The named columns, unless they are beyond the rows, as in a title "roads from A to B"."""
    columns = named_columns(names)
    is_beyond = columns and rows and columns[1] >= max(row.width for row in rows)
    return None if is_beyond else columns


def _are_two_ends(first: list[str], second: list[str], is_early: bool) -> bool:
    """After other columns, a pair such as start,end is more likely an attribute."""
    if len(second) == len(first) + 1:  # such as id and neighbor_id
        return first == [word for word in second if word not in _NEIGHBORS]
    if len(first) != len(second):
        return False
    differences = [(a, b) for a, b in zip(first, second, strict=True) if a != b]
    if len(differences) != 1:
        return False
    a, b = differences[0]
    shared = [word for word in first if word != a]
    if a in _SURE_FIRST and b in _SURE_SECOND:
        return _MEASURES.isdisjoint(shared)
    is_pair = a in _FIRST and b in _SECOND
    if not shared:
        return (a, b) == ("u", "v") or (is_pair and is_early and min(len(a), len(b)) > 1)
    is_neighbor = a in _NOUNS - _NEIGHBORS and b in _NEIGHBORS  # as in county_id, neighbor_id
    return (is_pair or is_neighbor) and (_NOUNS - _NEIGHBORS).issuperset(shared)


def _is_sure(cells: list[str], columns: tuple[int, int]) -> bool:
    words = {word for column in columns for word in _words(cells[column])}
    return bool(words & _SURE_FIRST and words & _SURE_SECOND)


def find_header(table: Table) -> Header | None:
    """The rows above a header are a title."""
    wanted, names = table.source.options.header, table.source.options.columns
    rows = [row for row in table.head if row.width > 1][:_SEARCHED_ROWS]
    if wanted is False:
        return None
    if names and not all(name.isdecimal() for name in names):
        return Header(_row_with(table, rows, names), CERTAIN)
    for position, row in enumerate(rows):
        if position and _recurs(table, rows[position - 1], rows[position - 1].cells[:2]):
            break  # that was an edge, not a title
        if header := _as_header(table, row, is_first=position == 0):
            return header
    if not wanted:
        return None
    top = table.head[0]
    if not rows or (top.width == 1 and _recurs(table, rows[0], rows[0].cells[:2])):
        return Header(top, CERTAIN)
    return Header(rows[0], CERTAIN)


def position_of(name: str, cells: list[str]) -> int | None:
    for spellings in cells, [cell.casefold() for cell in cells]:
        for spelling in name, name.casefold():
            if spelling in spellings:
                return spellings.index(spelling)
    return None


def _row_with(table: Table, rows: list[Row], names: tuple[str, str]) -> Row:
    for row in rows:
        cells = table.row_at(row.start, None).cells
        if all(position_of(name, cells) is not None for name in names):
            return row._replace(cells=cells)
    top = (rows or table.head)[0]
    raise table.source.error(
        top.start,
        f"no header has the columns {names[0]!r} and {names[1]!r} of --columns; "
        f"this row has {', '.join(repr(cell[:30]) for cell in top.cells[:12])}",
    )


def _as_header(table: Table, row: Row, is_first: bool) -> Header | None:
    is_demanded = bool(table.source.options.header)
    if all(map(is_number, row.cells)) and row.cells[:2] != ["0", "1"]:
        return None
    below = [other for other in table.sample if other.start > row.start and other.width > 1]
    below = [other for other in below if other.cells != row.cells]
    if is_first and _is_above_index(row, below):
        return Header(row, CERTAIN)
    columns = columns_in_use(row.cells, below)
    is_sure = columns is not None and _is_sure(row.cells, columns)
    names = [row.cells[column] for column in columns] if columns else _filled(row)[:2]
    if is_first and columns and (is_demanded or _is_unlike(row, below)):
        return Header(row, CERTAIN)
    if is_first and is_sure:
        return Header(row, LIKELY)
    if _recurs(table, row, names):
        return None
    is_worded = columns or all(map(_is_noun, names)) or _is_neighbor_word(names[-1])
    if is_sure or (is_worded and not _has_siblings(names, below)) or _stands_out(row, below):
        return Header(row, CERTAIN if is_demanded else GUESSED)
    return None


def _is_unlike(row: Row, below: list[Row]) -> bool:
    """Whether the row lacks the weights that all others have."""
    has_weight = row.has_attributes or any(map(is_number, row.cells[2:]))
    weighted = (other.has_attributes or any(map(is_number, other.cells[2:])) for other in below)
    return bool(below) and all(weighted) and not has_weight


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def _is_noun(name: str) -> bool:
    words = _words(name)
    return bool(words) and _NOUNS.issuperset(words)


def _is_neighbor_word(name: str) -> bool:
    words = [word for word in _words(name) if word != "1"]
    return len(words) == 1 and words[0].startswith("neighbo")


def _is_above_index(row: Row, below: list[Row]) -> bool:
    """pandas leaves the corner empty, above its index."""
    return row.width > 2 and not row.cells[0] and bool(below) and all(r.cells[0] for r in below)


def _recurs(table: Table, row: Row, names: list[str]) -> bool:
    """Whether another row has one of the names. A year in a title does not count."""
    if not all(map(is_number, names)):
        names = [name for name in names if name and not is_number(name)]
    wanted = set(names)
    return any(other.cells != row.cells and wanted & set(other.cells) for other in table.sample)


def _has_siblings(names: list[str], below: list[Row]) -> bool:
    """Above "Zone C,Zone D", the row "Zone A,Zone B" is an edge."""
    first, last = _words(names[0]), _words(names[-1])
    if len(first) < 2 or first[:-1] != last[:-1]:
        return False
    return any(_words(other.cells[0])[:-1] == first[:-1] for other in below[:20])


def _stands_out(row: Row, below: list[Row]) -> bool:
    """Words above a column of numbers; or pandas' 0,1 above columns of words."""
    if len(below) < 2:
        return False
    cells = _filled(row)
    if cells == [str(column) for column in range(len(cells))]:
        named = [column for column, cell in enumerate(row.cells) if cell][:2]
        return not any(is_number(other.cell(column)) for other in below for column in named)
    if any(map(is_number, cells)):
        return False
    return any(
        name and all(is_number(other.cell(column)) for other in below)
        for column, name in enumerate(row.cells)
    )


def counts_in_first_row(table: Table) -> tuple[int, int] | None:
    """The numbers n and m, if the first row may be "n m" above m edges on n vertices."""
    top, *rest = table.sample
    if table.source.options.header is False or top.width != 2 or not rest:
        return None
    if not all(cell.isascii() and cell.isdecimal() and len(cell) < 12 for cell in top.cells):
        return None
    size, edge_count = map(int, top.cells)
    labels = {cell for row in rest for cell in row.cells[:2]}
    if table.row_count - 1 not in (edge_count, 2 * edge_count) or len(labels) > size:
        return None
    if any(label.isdecimal() and int(label[:12]) > size for label in labels):
        return None
    return size, edge_count


def count_line(table: Table) -> Header | None:
    """With fewer edges than vertices, "n m" could be an edge, and keeping it is the safer fault."""
    counts = counts_in_first_row(table)
    if not counts:
        return None
    size, edge_count = counts
    has_names = not any(is_number(cell) for row in table.sample[1:] for cell in row.cells[:2])
    return Header(table.head[0], CERTAIN) if edge_count >= size or has_names else None
