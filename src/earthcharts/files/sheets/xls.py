"""Read a workbook of Excel 97 to 2003."""

import io
from collections.abc import Iterator
from typing import Any

import xlrd

from earthcharts.files.sheets.cells import Row, UncachedFormula
from earthcharts.files.sheets.number_formats import as_cell
from earthcharts.files.sheets.workbook import (
    MergedRange,
    Worksheet,
    fill_merged_cells,
    report_damage,
    rows_reporting_damage,
)

_SAVED_BY_XLWT = b"\x5c\x00\x70\x00None    "
"""The WRITEACCESS record of xlwt. It computes no formula, and saves empty text as the value of each."""


def _cell(book: Any, cell: Any, never_calculated: bool) -> str:
    if never_calculated and cell.ctype == xlrd.XL_CELL_TEXT and not cell.value:
        return UncachedFormula("=…")
    number_format = book.format_map[book.xf_list[cell.xf_index].format_key].format_str or "General"
    if cell.ctype == xlrd.XL_CELL_DATE:
        try:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
        except OverflowError:  # a number that no date has, in a cell formatted as a date
            return as_cell(cell.value)
        return as_cell(moment.time() if cell.value < 1 else moment, number_format)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return as_cell(bool(cell.value))
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code[cell.value])
    return as_cell(cell.value, number_format)


def _rows(book: Any, sheet: Any, never_calculated: bool) -> Iterator[Row]:
    merges = [MergedRange(range(top, bottom), range(left, right)) for top, bottom, left, right in sheet.merged_cells]
    yield from fill_merged_cells(
        ([_cell(book, cell, never_calculated) for cell in row] for row in sheet.get_rows()), merges
    )


def worksheets(data: bytes, name: str) -> list[Worksheet]:
    """Return every sheet of an xls file."""
    with report_damage(name, "xls"):
        # xlrd would write its remarks to standard output, among the results.
        book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
        never_calculated = _SAVED_BY_XLWT in data
        return [
            Worksheet(
                rows_reporting_damage(_rows(book, sheet, never_calculated), name, "xls"),
                sheet.name,
                hidden=bool(sheet.visibility),
            )
            for sheet in book.sheets()
        ]
