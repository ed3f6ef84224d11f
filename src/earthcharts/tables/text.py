"""Write a table as plain text, CSV or Markdown."""

import re
import textwrap

from earthcharts.tables.latex import as_latex
from earthcharts.tables.layout import TableLayout, lay_out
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
    return [max(map(len, column)) for column in zip(*heads, *(row for group in groups for row in group), strict=True)]


def _plain_panel(layout: TableLayout) -> str:
    (heads, groups), widths = _text_grid(layout), _widths(layout)

    def line(cells: list[str]) -> str:
        return (" " * _GAP).join(cell.rjust(room) for cell, room in zip(cells, widths, strict=True)).rstrip()

    stubs, whole = (sum(part) + _GAP * len(part) for part in (widths[: len(layout.stub_heads)], widths))
    spanner = (" " * stubs + layout.spanner.center(whole - stubs - _GAP)).rstrip()
    rule = "─" * max(whole - _GAP, len(spanner))
    body = "\n\n".join("\n".join(map(line, group)) for group in groups)
    return "\n".join([rule, spanner, *map(line, heads), rule, body, rule])


def _plain(table: TableSpec, layout: TableLayout) -> str:
    widths, stubs = [room + _GAP for room in _widths(layout)], len(layout.stub_heads)
    panels = layout.panels((_WIDEST_LINE + _GAP - sum(widths[:stubs])) // max(widths[stubs:]))
    grid = "\n\n".join(map(_plain_panel, panels))
    notes = (textwrap.fill(note, _PROSE_LINE) for note in layout.notes)
    return "\n".join([table.caption("  "), textwrap.fill(table.method, _PROSE_LINE), grid, *notes]) + "\n"


def _with_plain_marks(text: str) -> str:
    """Escape the footnote marks * and #, which in Markdown would begin emphasis, a list or a heading."""
    return text.replace("*", r"\*").replace("#", r"\#")


def _markdown(table: TableSpec, layout: TableLayout) -> str:
    head = [" ".join(stub) for stub in layout.stub_heads] + [", ".join(lines) for lines in layout.column_heads]
    body = [
        row.stubs + [cell.figure + _with_plain_marks(cell.marks) for cell in row.cells]
        for group in layout.groups
        for row in layout.shown(group)
    ]
    grid = "\n".join(f"| {' | '.join(cells)} |" for cells in [head, ["---:"] * len(head), *body])
    caption = _MARKDOWN_SIGNS.sub(r"\\\g<0>", table.caption()) if table.title_is_typed else table.caption()
    parts = [f"**{caption}**", table.method, f"Columns: {layout.spanner}.", grid, *map(_with_plain_marks, layout.notes)]
    return "\n\n".join(parts) + "\n"


def long_form_bytes(table: TableSpec, suffix: str) -> bytes:
    """Return the content of a ".csv" or ".parquet" file with one row for each cell of the table."""
    from earthcharts.sweep.store import as_bytes

    return as_bytes(suffix, [table.long_form()])


def as_text(table: TableSpec, form: str) -> str:
    """Return a table in the format "text", "markdown", "latex" or "csv"."""
    if form == "csv":
        return long_form_bytes(table, ".csv").decode()
    return {"text": _plain, "markdown": _markdown, "latex": as_latex}[form](table, lay_out(table))
