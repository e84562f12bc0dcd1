"""Choosing the two columns of a table that hold the ends of its edges.

Where the rows could as well be something else than edges, the user is asked.
"""

import re

from ..._errors import InputError
from .column_names import columns_in_use, named_columns, position_of
from .rows import BLANKS, SAMPLED_CELLS, Row, Table, is_number
from .source import shortened

_CONNECTORS = {"-", "--", "---", "->", "-->", "<->", "<-", "=>", "~", "\u2013", "\u2014", "\u2192"}
_INDEX_NAMES = {"", "unnamed: 0", "#", "index", "row", "no", "no.", "nr", "edge", "edge_id"}
_WEIGHT_NAMES = ("w", "len", "dist", "cost", "cap", "val", "km", "count", "time")
_LIST_NAMES = ("neighbors", "neighbours", "borders", "adjacency", "targets")
_LIST_MARKS = re.compile("[,;|]")
_AS_LISTS = "if a row is a vertex and its neighbors, give --format adjlist"
_AS_EDGES = "if two columns are the edge, name them with --columns A,B, as in --columns 1,2"
_AS_NAMES = "if names have spaces, quote them or separate them by tabs or commas"


def choose_columns(table: Table, header: Row | None, body: list[Row]) -> tuple[int, int]:
    """`body` is the sample's rows below the header."""
    rows = [row for row in body if row.width > 1]
    names = header_names(table, header, rows)
    if given := table.source.options.columns:
        return _given_columns(table, given, names, body)
    columns = columns_in_use(names, rows) or _unnamed_columns(table, names, rows)
    if doubtful := _Extras(table, names, body, columns).first_doubtful_row():
        raise _wide_row(table, doubtful, is_uneven=len({row.width for row in rows}) > 1)
    _check_lists_in_cells(table, names, rows, columns)
    _check_notation(table, rows, columns)
    return columns


def header_names(table: Table, header: Row | None, rows: list[Row]) -> list[str]:
    """R leaves the column of row numbers out of the header. By default it quotes them."""
    if not header:
        return []
    is_short = bool(rows) and all(row.width == header.width + 1 for row in rows)
    if is_short and _counts_rows(rows):
        is_quoted = table.source.data.startswith(b'"1"', rows[0].start)
        if is_quoted or (_are_words(_values(rows, 1)) and _are_words(_values(rows, 2))):
            return ["", *header.cells]
    return header.cells


def _counts_rows(rows: list[Row]) -> bool:
    """Whether the first column counts up from 0 or 1."""
    cells = [row.cells[0].removesuffix(".") for row in rows[:20]]
    return any(cells == [str(n + first) for n in range(len(cells))] for first in (0, 1))


def _given_columns(
    table: Table, given: tuple[str, str], names: list[str], body: list[Row]
) -> tuple[int, int]:
    first, second = (position_of(name, names) for name in given)
    are_numbers = all(name.isdecimal() for name in given) and not table.source.options.header
    if first is None or second is None or are_numbers:
        widest = max([len(names), 2, *(row.width for row in body)])
        if not all(name.isdecimal() and 1 <= int(name[:9]) <= widest for name in given):
            raise InputError(
                f"{table.source.path}: --columns takes two names in the header, "
                f"or two numbers from 1 to {widest}"
            )
        first, second = int(given[0]) - 1, int(given[1]) - 1
    if first == second:
        raise InputError(f"{table.source.path}: --columns names one column twice")
    return first, second


def _values(rows: list[Row], column: int) -> set[str]:
    return {row.cell(column) for row in rows} - {""}


def _are_words(values: set[str]) -> bool:
    return bool(values) and not all(map(is_number, values))


def _unnamed_columns(table: Table, names: list[str], rows: list[Row]) -> tuple[int, int]:
    if not rows:
        return 0, 1
    first = next(column for column in range(SAMPLED_CELLS + 1) if _is_used(rows, column))
    if first or max(row.width for row in rows) == 2:
        return first, first + 1
    if _values(rows, 1) and _values(rows, 1) <= _CONNECTORS:
        return 0, 2
    if _has_index(table, names, rows):
        return 1, 2
    # In "code,name,other code,other name", the second column only says the first again.
    firsts = _values(rows, 0)
    restates = len({tuple(row.cells[:2]) for row in rows}) == len(firsts) < len(rows)
    if restates and _are_words(firsts) and firsts.isdisjoint(_values(rows, 1)):
        for column in range(2, SAMPLED_CELLS):
            if not firsts.isdisjoint(_values(rows, column)):
                return 0, column
    return 0, 1


def _is_used(rows: list[Row], column: int) -> bool:
    return column == SAMPLED_CELLS or bool(_values(rows, column))


def _has_index(table: Table, names: list[str], rows: list[Row]) -> bool:
    if len(names) > 2 and names[0].lower() in _INDEX_NAMES:
        return len(_values(rows, 0)) == len(rows) or not names[0]
    if not _counts_rows(rows):
        return False
    second, third = _values(rows, 1), _values(rows, 2)
    if _are_words(second) and _are_words(third):
        return bool(names) or not second.isdisjoint(third)
    if len(names) > 2 and not names[2].lower().startswith(_WEIGHT_NAMES) and len(rows) > 2:
        cause = f"the first column may only count the rows; {_AS_EDGES}"
        raise table.source.error(rows[0].start, cause)
    return False


class _Extras:
    """The cells beyond the two columns: are they attributes, or neighbors, or parts of names?"""

    def __init__(
        self, table: Table, names: list[str], body: list[Row], columns: tuple[int, int]
    ) -> None:
        self.names = names
        self.rows = [row for row in body if row.width > 1]
        self.first_extra = columns[1] + 1
        self.heads = _values(body, columns[0])
        self.vertices = self.heads | _values(body, columns[1])
        self.has_words = _are_words(self.vertices)
        self.has_blanks = table.separator == BLANKS
        self.has_named_ends = named_columns(names) is not None
        self.is_uneven = len({row.width for row in self.rows}) > 1
        self.lone = {row.cells[0] for row in body if row.width == 1}
        self.said_edges = table.source.options.format in ("edges", "csv")
        self.has_row_each = len(self.heads) == len(body)  # as in adjacency lists
        self.has_only_vertices = has_only_vertices(body, columns)

    def first_doubtful_row(self) -> Row | None:
        for row in self.rows:
            for column in range(self.first_extra, len(row.cells)):
                if self._may_be_neighbor(row, column) or self._may_be_in_name(row, column):
                    return row
        return None

    def _may_be_neighbor(self, row: Row, column: int) -> bool:
        cell = row.cells[column]
        name = self.names[column].lower() if column < len(self.names) else None
        is_explained = name is not None and (self.has_named_ends or name.startswith(_WEIGHT_NAMES))
        if not cell or self.said_edges or is_explained:
            return False
        if name and name.endswith("3") and self.names[1].lower() == name[:-1] + "2":
            return True  # as in v1,v2,v3
        if is_number(cell):
            if self.has_row_each and cell in self.lone:
                return True
            is_like_vertex = cell in self.vertices or (cell.isdecimal() and not self.has_words)
            is_like_list = self.has_row_each or self.has_only_vertices or row.width > 4
            return is_like_vertex and self.is_uneven and is_like_list
        if not self.has_words:
            return False
        is_stray = name is None and self.is_uneven and (bool(self.names) or self.has_row_each)
        return is_stray or cell in self.vertices

    def _may_be_in_name(self, row: Row, column: int) -> bool:
        cell = row.cells[column]
        if not self.has_blanks or not self.has_words or is_number(cell):
            return False
        if self.is_uneven or row.has_attributes:
            return True
        is_explained = column < len(self.names) or self.said_edges
        return not is_explained and _is_name(cell) and _is_name(row.cells[1])


def has_only_vertices(rows: list[Row], columns: tuple[int, int]) -> bool:
    """Whether each row is a set of vertices, as a list of neighbors or a face of a mesh is."""
    vertices = _values(rows, columns[0]) | _values(rows, columns[1])
    return all(len(vertices.intersection(row.cells)) == len(row.cells) for row in rows)


def are_unrelated(table: Table, rows: list[Row], columns: tuple[int, int]) -> bool:
    """Whether the columns share no label, as in a table of towns and their sizes."""
    firsts, seconds = _values(rows, columns[0]), _values(rows, columns[1])
    is_whole = len(table.head) == table.row_count
    is_known = is_whole or _are_words(firsts) != _are_words(seconds)
    return is_known and len(firsts) > 1 and bool(seconds) and firsts.isdisjoint(seconds)


def _is_name(cell: str) -> bool:
    return cell[:1].isupper() and cell[1:].islower()


def _wide_row(table: Table, row: Row, is_uneven: bool) -> InputError:
    cause = "the rows are of uneven width, and this one has" if is_uneven else "the row has"
    ways = [_AS_LISTS, _AS_EDGES]
    if table.separator == BLANKS:
        ways.append(_AS_NAMES)
    if is_uneven and row.start == table.head[0].start:
        ways.append("if it is a title, give --header")
    cause += f" {row.width} cells, where an edge has two: {'; '.join(ways)}"
    return table.source.error(row.start, cause)


def _check_lists_in_cells(
    table: Table, names: list[str], rows: list[Row], columns: tuple[int, int]
) -> None:
    """Refuse a second column such as "OR,ID". But a name such as "Congo, Dem. Rep." may stand."""
    firsts = _values(rows, columns[0])
    is_plural = columns[1] < len(names) and names[columns[1]].lower() in _LIST_NAMES
    names_have_marks = any(_LIST_MARKS.search(first) for first in firsts)
    partly_known = set()
    for row in rows:
        cell = row.cell(columns[1])
        if cell in firsts or cell.isalnum():
            continue
        items = _items(_LIST_MARKS.split(cell, maxsplit=64))
        words = _items(cell.split(maxsplit=64))
        if len(items) > 1 and not names_have_marks and (is_plural or items & firsts):
            partly_known.add(cell)
        is_list = len(items) > 1 or cell.startswith("[")
        is_known = (is_list and items <= firsts) or (len(words) > 1 and words <= firsts)
        if is_known or len(partly_known) > (0 if is_plural else 1):
            cause = f"{shortened(cell)!r} seems to be a list of neighbors; {_AS_LISTS}"
            raise table.source.error(row.start, f"{cause}; {_AS_EDGES}")


def _items(pieces: list[str]) -> set[str]:
    return {piece.strip(" []{}'\"") for piece in pieces}


def _check_notation(table: Table, rows: list[Row], columns: tuple[int, int]) -> None:
    """Refuse labels that are plainly pieces of some other notation."""
    odd = [row for row in rows if _is_notation(row.cell(columns[0]), row.cell(columns[1]))]
    if odd and 2 * len(odd) >= len(rows):
        shown = " and ".join(repr(shortened(odd[0].cell(column))) for column in columns)
        cause = f"{shown} do not look like labels; {_AS_LISTS}; {_AS_EDGES}"
        raise table.source.error(odd[0].start, cause)


def _is_notation(first: str, second: str) -> bool:
    """Such as "edge(a" and "b).", or "1:" and "2", or "a -> b" and "c"."""
    is_open = any(first.count(left) > first.count(right) for left, right in ("()", "[]", "{}"))
    has_arrow = "->" in first or " -- " in first
    has_colon = (first.endswith(":") and not second.endswith(":")) or second in (":", "=")
    return is_open or has_colon or (has_arrow and "->" not in second and " -- " not in second)
