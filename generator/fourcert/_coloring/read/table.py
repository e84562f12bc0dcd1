"""Tables of edges, as people write them and as spreadsheets and libraries save them."""

import re

from ..._errors import InputError
from ..embedding import distinct_ends
from ..graph import Graph
from .column_names import named_columns
from .columns import choose_columns
from .foreign import refusal
from .header import CERTAIN, count_line, find_header
from .rows import BLANKS, SAMPLED_CELLS, EdgeList, Row, Table, is_number
from .separators import NAMES, check_fit, comments_above, note_comments, split_table
from .source import Source, shortened
from .table_notes import (
    doubts_about_first_edge,
    doubts_about_last_edge,
    notes_on_columns,
    notes_on_header,
    notes_on_lone_rows,
)


def read_table(source: Source, named_format: str | None) -> tuple[str, Graph]:
    """Return the name of the format too, as a table may turn out to hold a matrix or lists."""
    table = split_table(source, named_format)
    is_open = not source.options.format and not source.options.columns
    if is_open and any(row.width > 2 for row in table.head):
        from .matrix import is_matrix, read_matrix

        _refuse_metis(table)
        if is_matrix(table):
            return "an adjacency matrix", read_matrix(table)

    notes_before = list(source.notes)
    edges = _read_edges(table)
    if b"#" in edges.labels.packed and (again := _with_hashed_rows(table, edges)):
        source.notes = notes_before
        table = again
        edges = _read_edges(table)
    if is_open and (lists := _as_symmetric_lists(table, edges)):
        source.notes = notes_before
        note_comments(table)
        return "adjacency lists", lists
    source.notes += doubts_about_last_edge(edges)
    note_comments(table)
    if table.separator == BLANKS:
        return "an edge list", edges.graph
    return f"CSV with {NAMES.get(table.separator, repr(table.separator))}", edges.graph


def _read_edges(table: Table) -> EdgeList:
    """A header is guessed from a sample. If its names then turn out to be vertices, it is none."""
    source = table.source
    header = count_line(table) or find_header(table)
    if header:
        table = _without_repeats(table, header.row)
        edges, columns, notes = _read_below(table, header.row)
        names = [header.row.cell(column) for column in columns]
        recurring = sum(name in edges.labels for name in names)
        titles = [row for row in table.head if row.start < header.row.start and row.width > 1]
        has_edge_above = any(all(cell in edges.labels for cell in row.cells[:2]) for row in titles)
        if header.may_recur == CERTAIN or (recurring <= header.may_recur and not has_edge_above):
            source.notes += notes
            return edges
    edges, columns, notes = _read_below(table, None)
    source.notes += notes + doubts_about_first_edge(table, edges)
    return edges


def _read_below(table: Table, header: Row | None) -> tuple[EdgeList, tuple[int, int], list[str]]:
    start = header.end if header else table.start
    body = [row for row in table.sample if row.start >= start]
    names_row = header or _commented_header(table)
    if header and all(map(is_number, header.cells)):
        names_row = header if header.cells[0] in ("0", "") else None
    check_fit(table, body)
    columns = choose_columns(table, names_row, body)
    edges = table.edge_list(start, columns)
    if not edges.graph.ends:
        _check_lone_labels(table, body)
    notes = notes_on_header(table, header) if header else []
    notes += notes_on_columns(table, names_row, body, columns)
    return edges, columns, notes + notes_on_lone_rows(table, body, columns, edges)


def _commented_header(table: Table) -> Row | None:
    """The last comment above the rows, if it is like "# id source target"."""
    comments = comments_above(table)
    if not comments or table.source.options.header is False:
        return None
    text = table.source.data[comments[-1] : table.start].decode().partition("\n")[0]
    words = text.lstrip("#% ").split(None if table.separator == BLANKS else table.separator)
    cells = [word.strip() for word in words]
    columns = named_columns(cells) if len(cells) == table.head[0].width <= SAMPLED_CELLS else None
    if columns and all(
        cell.lower() in ("", "id", "index", "weight") for cell in cells[: columns[0]]
    ):
        return Row(comments[-1], table.start, cells, len(cells), has_attributes=False)
    return None


def _without_repeats(table: Table, header: Row) -> Table:
    """Files that were joined repeat their header. Blanks take its place, so offsets stay."""
    source = table.source
    line = source.data[header.start : header.end]
    is_named = bool(named_columns(header.cells)) and min(map(len, header.cells[-2:])) > 1
    repeat = source.data.find(b"\n" + line, header.end - 1) if is_named else -1
    if repeat < 0:
        return table
    source.notes.append(f"{source.quoted_line(repeat + 1)} skipped, as it repeats the header")
    blanks = re.sub(rb"[^\n]", b" ", line)
    rest = re.sub(b"(?m)^" + re.escape(line), blanks, source.data[header.end :])
    source.data = source.data[: header.end] + rest
    return Table(source, table.separator, table.start, table.tight_comments)


def _refuse_metis(table: Table) -> None:
    """A row "n m", and then the neighbors of each vertex in turn, without the vertex."""
    top, *rest = table.head
    if not 2 <= top.width <= 3 or not all(cell.isdecimal() for cell in top.cells):
        return
    size, edge_count = top.cells[:2]
    if len(table.head) == table.row_count:
        lists_all_twice = edge_count == f"{sum(row.width for row in rest) / 2:g}"
    else:  # too long to add up, so only tell it from a count line above edges with weights
        lists_all_twice = top.width == 2 and size != edge_count
    if size == str(table.row_count - 1) and lists_all_twice:
        raise refusal(table.source, "METIS")


def _with_hashed_rows(table: Table, edges: EdgeList) -> Table | None:
    """Where labels start with #, a row such as "#1,#2" was no comment."""
    source = table.source
    if not any(label.startswith("#") for label in edges.labels):
        return None
    between = rb"[ \t]+" if table.separator == BLANKS else re.escape(table.separator.encode())
    skipped = source.data if table.tight_comments else source.data[: table.start]
    row = re.search(rb"(?m)^[ \t]*#\S[^\n]*?" + between + rb"\S", skipped)
    if not row:
        hashed = next(label for label in edges.labels if label.startswith("#"))
        if table.separator == BLANKS:
            source.notes.append(f"{shortened(hashed)!r} taken as a vertex, not as a comment")
        return None
    again = Table(source, table.separator, min(row.start(), table.start), tight_comments=False)
    if again.bad_quote:
        raise again.bad_quote
    return again


def _as_symmetric_lists(table: Table, edges: EdgeList) -> Graph | None:
    """Rows of one width are adjacency lists if each vertex has one, and all list each other."""
    has_row_each = table.row_count == len(edges.labels)
    if not has_row_each or not all(row.width > 2 for row in table.sample):
        return None
    from .adjacency import lists_in_rows

    notes = list(table.source.notes)
    try:
        lists = lists_in_rows(table, table.start)
    except InputError:
        return None
    table.source.notes = notes
    is_symmetric = 2 * len(distinct_ends(lists)) == len(lists.ends)
    return lists if is_symmetric and len(lists.labels) == table.row_count else None


def _check_lone_labels(table: Table, body: list[Row]) -> None:
    """A file without edges is more likely one whose notation we have missed."""
    options = table.source.options
    for row in body:
        label = "".join(row.cells)
        is_plain = re.fullmatch(r"[\w.]+", label) and not re.fullmatch("[01]{3,}", label)
        if row.width > 1 and not options.columns:
            raise table.source.error(row.start, "the second column is empty; give --columns A,B")
        if not is_plain and not (options.format or options.separator or options.columns):
            raise table.source.error(
                row.start,
                f"no row is an edge, not even {shortened(label)!r}; give --separator, "
                "or --format edges if each row is a vertex alone",
            )
