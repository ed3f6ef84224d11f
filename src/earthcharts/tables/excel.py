"""Write a table as an Excel workbook, laid out as in print, with numbers that can be calculated with."""

import io
import math
import re
from typing import Any

import openpyxl
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from earthcharts.core.version import __version__
from earthcharts.files.office import without_timestamps
from earthcharts.files.sheets.cells import is_number
from earthcharts.pages.style import SHADE
from earthcharts.tables.layout import AnyTable, TableCell, TableLayout, lay_out

_RULE = Side(style="thin")
_LINE_HEIGHT = 15
"""In points."""
_PADDING, _PROSE_WIDTH = 3, 80
"""In characters: the room beside a column's text, and the least width for the title and the notes."""
_WIDEST_PORTRAIT = 100
_LOOKS_ESCAPED = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


def _put_text(sheet: Any, row: int, column: int, text: str, align: str, bold: bool = False) -> Any:
    """Store text that stays text, even if it starts with = or looks like one of Excel's escapes."""
    cell = sheet.cell(row, column, _LOOKS_ESCAPED.sub("_x005F_", text) or None)
    if text:
        cell.data_type = "s"
    cell.font, cell.alignment = Font(name="Calibri", size=11, bold=bold), Alignment(horizontal=align)
    return cell


def _put_label(sheet: Any, row: int, column: int, text: str, align: str, bold: bool = False) -> Any:
    """Store a heading, as a number if it is one, so that a formula can look it up."""
    cell = _put_text(sheet, row, column, text, align, bold)
    if is_number(text):
        cell.value = float(text)
    return cell


def _put_value(sheet: Any, row: int, column: int, entry: TableCell, most_marks: int) -> None:
    """Store a number with every digit. Its format shows the table's decimals, and then its footnote marks."""
    if math.isnan(entry.value):
        _put_text(sheet, row, column, entry.figure + entry.marks, "right")
        return
    decimals = len(entry.figure.partition(".")[2])
    marks = f'"{entry.marks}"' if entry.marks else ""
    cell = sheet.cell(row, column, entry.value)
    cell.number_format = ("0." + "0" * decimals).rstrip(".") + marks + "_0" * (most_marks - len(entry.marks))
    if entry.cautioned:
        cell.fill = PatternFill("solid", fgColor=SHADE.removeprefix("#"))


def _column_widths(layout: TableLayout) -> list[float]:
    rows = layout.rows
    stubs = [max(map(len, [*head, *(row.stubs[i] for row in rows)])) for i, head in enumerate(layout.stub_heads)]
    figure = max(len(cell.figure + cell.marks) for row in rows for cell in row.cells)
    heading = max(len(line) for lines in layout.column_heads for line in lines)
    spanner = max(len(span.text) / span.columns for span in layout.spans)
    return [width + _PADDING for width in [*stubs, *[max(figure, heading, spanner)] * len(layout.column_heads)]]


class _SheetWriter:
    """Fills a worksheet from the top. `row` is the last row written, counted from 1."""

    def __init__(self, sheet: Any, layout: TableLayout) -> None:
        self.sheet, self.layout, self.row = sheet, layout, 0
        self.stubs, self.widths = len(layout.stub_heads), _column_widths(layout)
        self.stub_align = "left" if layout.has_word_stubs else "right"
        self.widths = [width * max(1.0, _PROSE_WIDTH / sum(self.widths)) for width in self.widths]
        for column, width in enumerate(self.widths, 1):
            sheet.column_dimensions[get_column_letter(column)].width = round(width, 1)

    def paragraph(self, text: str, bold: bool = False) -> None:
        """Add text across the table. Excel does not fit the height of a merged cell, so it is estimated."""
        self.row += 1
        cell = _put_text(self.sheet, self.row, 1, text, "left", bold)
        cell.alignment = Alignment(wrap_text=True, vertical="top")
        self._merge(1, len(self.widths))
        self.sheet.row_dimensions[self.row].height = _LINE_HEIGHT * math.ceil(len(text) / sum(self.widths))

    def _merge(self, first: int, count: int) -> None:
        if count > 1:
            self.sheet.merge_cells(
                start_row=self.row, end_row=self.row, start_column=first, end_column=first + count - 1
            )

    def _rule(self) -> None:
        for column in range(1, len(self.widths) + 1):
            self.sheet.cell(self.row, column).border = Border(bottom=_RULE)

    def headings(self) -> None:
        self._rule()
        self.row += 1
        first = self.row
        for span in self.layout.spans:
            cell = _put_text(self.sheet, self.row, self.stubs + span.first + 1, span.text, "center", bold=True)
            cell.border = Border(bottom=_RULE)
            self._merge(cell.column, span.columns)
        for lines in zip(*self.layout.column_heads, strict=True):
            self.row += 1
            for column, line in enumerate(lines, self.stubs + 1):
                _put_label(self.sheet, self.row, column, line, "right", bold=True)
        for column, (words, symbol) in enumerate(self.layout.stub_heads, 1):
            _put_text(self.sheet, self.row - 1, column, words, self.stub_align, bold=True)
            _put_text(self.sheet, self.row, column, symbol, self.stub_align, bold=True)
        self._rule()
        self.sheet.print_title_rows = f"{first}:{self.row}"
        self.sheet.freeze_panes = f"A{self.row + 1}"

    def body(self) -> None:
        """Add the rows. Each has all its headings, so that the table can be filtered and searched."""
        most_marks = max(len(cell.marks) for row in self.layout.rows for cell in row.cells)
        for row in self.layout.rows:
            if row.title:
                self.paragraph(row.title, bold=True)
            self.row += 1
            for column, stub in enumerate(row.stubs, 1):
                _put_label(self.sheet, self.row, column, stub, self.stub_align)
            for column, entry in enumerate(row.cells, self.stubs + 1):
                _put_value(self.sheet, self.row, column, entry, most_marks)
        self._rule()


def table_xlsx(table: AnyTable, paper: str) -> bytes:
    """Return a table as a workbook of one sheet, which prints one page wide on "a4" or "letter" paper."""
    book, layout = openpyxl.Workbook(), lay_out(table)
    book.properties.title, book.properties.creator = table.caption(), f"earthcharts {__version__}"
    sheet = book.active
    sheet.title = f"Table {table.number}".strip()
    writer = _SheetWriter(sheet, layout)
    writer.paragraph(table.caption(), bold=True)
    writer.paragraph(table.method)
    writer.headings()
    writer.body()
    for note in [*layout.notes, f"Computed by earthcharts {__version__}."]:
        writer.paragraph(note)

    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToHeight = True, 0
    sheet.page_setup.paperSize = sheet.PAPERSIZE_LETTER if paper == "letter" else sheet.PAPERSIZE_A4
    sheet.page_setup.orientation = "landscape" if sum(writer.widths) > _WIDEST_PORTRAIT else "portrait"
    buffer = io.BytesIO()
    book.save(buffer)
    return without_timestamps(buffer.getvalue())
