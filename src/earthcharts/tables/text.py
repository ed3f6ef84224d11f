"""Write a table as plain text, CSV or Markdown."""

import re
import textwrap

from earthcharts.tables.latex import as_latex
from earthcharts.tables.layout import AnyTable, PreparedTable, TableLayout, lay_out
from earthcharts.tables.spec import TableSpec

_WIDEST_LINE, _PROSE_LINE, _GAP = 132, 100, 2
"""In characters."""
_MARKDOWN_SIGNS = re.compile(r"[\\`*_{}\[\]<>()#!|~$&^=:@]")


def _text_grid(layout: TableLayout) -> tuple[list[list[str]], list[list[list[str]]]]:
    """Return the two lines of headings and the groups of rows. Marks hang in a margin, so that the points align."""
    margin = max(1, *(len(cell.marks) for row in layout.rows for cell in row.cells))
    heads = [
        [head[level] for head in layout.stub_heads]
        + [["", *lines][level] + " " * margin for lines in layout.column_heads]
        for level in (-2, -1)
    ]
    groups = [
        [row.stubs + [cell.figure + cell.marks.ljust(margin) for cell in row.cells] for row in layout.shown(group)]
        for group in layout.groups
    ]
    return heads, groups


def _widths(layout: TableLayout) -> list[int]:
    heads, groups = _text_grid(layout)
    widths = [max(map(len, column)) for column in zip(*heads, *(row for group in groups for row in group), strict=True)]
    for span in layout.spans if layout.has_word_stubs else ():  # a lone spanner may overhang, but these would collide
        first = len(layout.stub_heads) + span.first
        widths[first] += max(0, len(span.text) + _GAP - _joined_width(widths[first : first + span.columns]))
    return widths


def _joined_width(widths: list[int]) -> int:
    return sum(widths) + _GAP * (len(widths) - 1)


def _plain_panel(layout: TableLayout) -> str:
    (heads, groups), widths = _text_grid(layout), _widths(layout)
    stubs, gap = len(layout.stub_heads), " " * _GAP

    def line(cells: list[str]) -> str:
        return gap.join(
            cell.ljust(room) if layout.has_word_stubs and i < stubs else cell.rjust(room)
            for i, (cell, room) in enumerate(zip(cells, widths, strict=True))
        ).rstrip()

    align = str.rjust if layout.has_word_stubs else str.center
    spanners = [align(span.text, _joined_width(widths[stubs + span.first :][: span.columns])) for span in layout.spans]
    spanner = gap.join([" " * _joined_width(widths[:stubs]), *spanners]).rstrip()
    rule = "─" * max(_joined_width(widths), len(spanner))
    body = "\n\n".join(
        "\n".join(filter(None, [rows[0].title, *map(line, cells)]))
        for rows, cells in zip(layout.groups, groups, strict=True)
    )
    return "\n".join([rule, spanner, *map(line, heads), rule, body, rule])


def _plain(table: AnyTable, layout: TableLayout) -> str:
    widths, stubs = [room + _GAP for room in _widths(layout)], len(layout.stub_heads)
    panels = layout.panels((_WIDEST_LINE + _GAP - sum(widths[:stubs])) // max(widths[stubs:]))
    grid = "\n\n".join(map(_plain_panel, panels))
    notes = (textwrap.fill(note, _PROSE_LINE) for note in layout.notes)
    return "\n".join([table.caption("  "), textwrap.fill(table.method, _PROSE_LINE), grid, *notes]) + "\n"


def _with_plain_marks(text: str) -> str:
    """Escape the footnote marks * and #, which in Markdown would begin emphasis, a list or a heading."""
    return text.replace("*", r"\*").replace("#", r"\#")


def _escaped(text: str) -> str:
    return _MARKDOWN_SIGNS.sub(r"\\\g<0>", text)


def _markdown(table: AnyTable, layout: TableLayout) -> str:
    stubs = [" ".join(stub).strip() for stub in layout.stub_heads]
    if layout.has_word_stubs:  # Markdown has no spanning cells, so each column repeats its spanner
        heads = zip(layout.spanners, layout.column_heads, strict=True)
        columns, legend = [f"{spanner}: {' '.join(lines).strip()}" for spanner, lines in heads], []
    else:
        columns, legend = [", ".join(lines) for lines in layout.column_heads], [f"Columns: {layout.spanners[0]}."]
    rows = [stubs + columns, [":---" if layout.has_word_stubs else "---:"] * len(stubs) + ["---:"] * len(columns)]
    for row in (row for group in layout.groups for row in layout.shown(group)):
        if row.title:
            rows.append([f"**{_escaped(row.title)}**", *[""] * (len(rows[0]) - 1)])
        rows.append(row.stubs + [cell.figure + _with_plain_marks(cell.marks) for cell in row.cells])
    grid = "\n".join(f"| {' | '.join(cells)} |" for cells in rows)
    caption = _escaped(table.caption()) if table.title_is_typed else table.caption()
    return "\n\n".join([f"**{caption}**", table.method, *legend, grid, *map(_with_plain_marks, layout.notes)]) + "\n"


def long_form_bytes(table: TableSpec, suffix: str) -> bytes:
    """Return the content of a ".csv" or ".parquet" file with one row for each cell of the table."""
    from earthcharts.sweep.store import as_bytes

    return as_bytes(suffix, [table.long_form()])


def as_text(table: AnyTable, form: str) -> str:
    """Return a table in the format "text", "markdown", "latex" or "csv"."""
    if form == "csv":
        return table.csv if isinstance(table, PreparedTable) else long_form_bytes(table, ".csv").decode()
    return {"text": _plain, "markdown": _markdown, "latex": as_latex}[form](table, lay_out(table))
