"""Telling what was skipped or assumed in a table of edges."""

from .column_names import named_columns
from .columns import are_unrelated, has_only_vertices, header_names
from .header import counts_in_first_row
from .rows import EdgeList, Row, Table, is_number
from .source import counted, shortened


def notes_on_header(table: Table, header: Row) -> list[str]:
    source = table.source
    titles = [row for row in table.head if row.start < header.start]
    notes = [f"{source.quoted_line(row.start)} taken as a title" for row in titles[:5]]
    if len(titles) > 5:
        notes.append(f"so are the next {counted(len(titles) - 5, 'row')}")
    is_count = counts_in_first_row(table) is not None
    role = "the counts of vertices and edges" if is_count else "the header"
    way_out = "" if source.options.header else " (else give --no-header)"
    return [*notes, f"{source.quoted_line(header.start)} taken as {role}{way_out}"]


def notes_on_columns(
    table: Table, header: Row | None, body: list[Row], columns: tuple[int, int]
) -> list[str]:
    names = header_names(table, header, [row for row in body if row.width > 1])

    def shown(column: int) -> str:
        name = names[column] if column < len(names) else ""
        return f"{column + 1} ({shortened(name)})" if name else str(column + 1)

    notes = []
    if columns != (0, 1):
        notes.append(f"the edges are in columns {shown(columns[0])} and {shown(columns[1])}")
    cells = {(column, cell) for row in body for column, cell in enumerate(row.cells) if cell}
    ignored = sorted({column for column, _ in cells} - set(columns))
    if ignored:
        has_text = any(column not in columns and not is_number(cell) for column, cell in cells)
        listed = ", ".join(map(shown, ignored[:8])) + (", ..." if len(ignored) > 8 else "")
        what = ("column " if len(ignored) == 1 else "columns ") + listed
        if has_text:
            notes.append(f"warning: {what} ignored, with text (see --columns)")
        elif not names and has_only_vertices(body, columns):
            advice = "if those are neighbors, give --format adjlist"
            notes.append(f"warning: {what} ignored, with numbers that are all vertices ({advice})")
        else:
            notes.append(f"{what} ignored (see --columns)")
    labels = [row.cell(column) for row in body for column in columns]
    is_mixed = len({label.isdecimal() for label in labels if label}) > 1
    is_unusual = bool(names or ignored) or is_mixed
    if is_unusual and not named_columns(names) and are_unrelated(table, body, columns):
        notes.append("warning: no label is in both columns, so they may not be the ends of edges")
    if any(row.has_attributes for row in body):
        notes.append("attributes in braces ignored")
    return notes


def notes_on_lone_rows(
    table: Table, body: list[Row], columns: tuple[int, int], edges: EdgeList
) -> list[str]:
    lone = [row for row in body if not row.cell(columns[1])]
    if not lone:
        return []
    rows_above = len(table.sample) - len(body)
    others = table.row_count - rows_above - len(edges.graph.ends) // 2 - 1
    more = f" and {counted(others, 'more line')}" if others else ""
    note = f"{table.source.quoted_line(lone[0].start)}{more} taken as a vertex alone"
    is_on_top = lone[0].start == table.head[0].start
    return [f"warning: {note}, not as a title" if is_on_top else note]


def doubts_about_first_edge(table: Table, edges: EdgeList) -> list[str]:
    ends = edges.graph.ends
    top = next((row for row in table.head if row.width > 1), None)
    if not top or len(ends) <= 2 or table.source.options.header is False:
        return []
    if counts_in_first_row(table):
        doubt = "it may be the counts of vertices and edges"
    elif named_columns(top.cells) and all(map(str.isalnum, top.cells)):
        doubt = "it looks like a header, because its names are vertices of other rows"
    elif edges.labels.all_whole or ends[0] in ends[2:] or ends[1] in ends[2:]:
        return []
    else:
        doubt = "no other row has its labels"
    line = table.source.quoted_line(top.start)
    return [f"warning: {line} taken as an edge, though {doubt} (to skip it, give --header)"]


def doubts_about_last_edge(edges: EdgeList) -> list[str]:
    """A footer such as "Source: an atlas, 1999" has a blank, and labels that no other row has."""
    ends = edges.graph.ends
    last = len(edges.labels) - 1
    if edges.labels.all_whole or len(ends) < 6 or list(ends[-2:]) != [last - 1, last]:
        return []
    names = edges.labels[last - 1], edges.labels[last]
    if " " not in "".join(names) or last - 1 in ends[:-2] or last in ends[:-2]:
        return []
    shown = " and ".join(repr(shortened(name)) for name in names)
    return [f"warning: {shown}, at the end, taken as an edge, though no other row has them"]
