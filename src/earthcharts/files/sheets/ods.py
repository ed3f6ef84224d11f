"""Read an OpenDocument spreadsheet."""

import io
import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from functools import cache, partial
from typing import Any

from odfdo import Document

from earthcharts.core.errors import InputError
from earthcharts.files.sheets.cells import Row, UncachedFormula
from earthcharts.files.sheets.number_formats import as_cell
from earthcharts.files.sheets.ods_styles import NumberStyles
from earthcharts.files.sheets.workbook import (
    MergedRange,
    Worksheet,
    fill_merged_cells,
    report_damage,
    rows_reporting_damage,
)

MAX_CONTENT = 100_000_000
"""Bytes of XML, all of which is held in memory."""
_MOST_COLUMNS = 16_384
_ROWS = "table:table-row | table:table-header-rows/table:table-row | table:table-row-group//table:table-row"
_CELLS = "table:table-cell | table:covered-table-cell"
_DEFAULT_STYLE = "table:default-cell-style-name"
_SHOWN_FRACTION = re.compile(r"\d\s*/\s*\d")
_SHOWN_NUMBER = re.compile(r"\d+(?:[.,'\s]\d+)*(?:E[+-]?\d+)?", re.I)


def _count(element: Any, attribute: str) -> int:
    return int(element.get_attribute_string(f"table:number-{attribute}") or 1)


def _is_rounded(digits: str, value: float) -> bool:
    """Return True if these digits, with either decimal mark, are the value after rounding."""
    for mark in ".,":
        plain = re.sub(rf"[^\dEe+\-{mark}]", "", digits).replace(mark, ".")
        if plain.count(".") <= 1:
            decimals = len(plain.partition(".")[2])
            if "e" in plain.lower() or abs(float(plain) - abs(value)) <= 0.51 * 10**-decimals:
                return True
    return False


def _from_shown_text(value: float, shown: str) -> str:
    """Return the cell for a number without a style, taking its format from the text around it.

    If the text does not tell which of its digits are the value, as in 1V:1H, it is read as it is shown.
    """
    matches = [found for found in _SHOWN_NUMBER.finditer(shown) if _is_rounded(found[0], value)]
    if len(matches) != 1 or _SHOWN_FRACTION.search(shown):
        return shown if _SHOWN_NUMBER.search(shown) else as_cell(value)
    before, after = shown[: matches[0].start()].lstrip("-−"), shown[matches[0].end() :]
    return as_cell(value, f'"{before}"General"{after}"' if before or after else "General")


def _cell(cell: Any, styles: NumberStyles, default_style: str | None) -> str:
    kind = cell.get_attribute_string("office:value-type")
    shown = "\n".join(paragraph.inner_text for paragraph in cell.get_elements("text:p"))
    formula = cell.get_attribute_string("table:formula")
    if formula and kind is None and not cell.get_elements("text:p"):
        return UncachedFormula(formula.removeprefix("of:"))
    if shown.startswith(("#", "Err:")):
        return shown
    if kind in ("float", "currency", "percentage"):
        value = float(cell.get_attribute_string("office:value"))
        if number_format := styles.number_format(cell.get_attribute_string("table:style-name") or default_style, value):
            return as_cell(value, number_format)
        return as_cell(value, "0.00%") if kind == "percentage" else _from_shown_text(value, shown)
    if kind == "date":
        with suppress(ValueError):  # a year that Python's dates do not reach
            return as_cell(datetime.fromisoformat(cell.get_attribute_string("office:date-value")), "yyyy-mm-dd")
    return shown


def _is_empty(cell: Any) -> bool:
    return not (cell.children or any(map(cell.get_attribute_string, ("office:value-type", "table:formula"))))


def _column_styles(table: Any) -> dict[int, str | None]:
    """Return the style that a cell has by default, by the index of its column."""
    names: list[str | None] = []
    for column in table.get_elements(".//table:table-column"):
        repeats = min(_count(column, "columns-repeated"), _MOST_COLUMNS - len(names))
        names += [column.get_attribute_string(_DEFAULT_STYLE)] * repeats
    return dict(enumerate(names))


def _rows(table: Any, styles: NumberStyles) -> Iterator[Row]:
    """Yield a sheet's rows. Empty cells and rows repeat to its edge, so they count only if something follows them."""
    runs: list[tuple[Row, int]] = []
    merges, top, column_styles = [], 0, _column_styles(table)
    for element in table.get_elements(_ROWS):
        row: Row = []
        left, row_style = 0, element.get_attribute_string(_DEFAULT_STYLE)
        for cell in element.get_elements(_CELLS):
            down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            if down > 1 or across > 1:
                merges.append(MergedRange(range(top, top + down), range(left, left + across)))
            repeats = min(_count(cell, "columns-repeated"), _MOST_COLUMNS)
            if not _is_empty(cell):
                text_in_style = cache(partial(_cell, cell, styles))
                for column in range(left, min(left + repeats, _MOST_COLUMNS)):  # each column may have its own style
                    if text := text_in_style(row_style or column_styles.get(column)):
                        row += [""] * (column - len(row)) + [text]
            left += repeats
        runs.append((row, _count(element, "rows-repeated")))
        top += runs[-1][1]
    while runs and not runs[-1][0]:
        runs.pop()
    yield from fill_merged_cells((list(row) for row, repeats in runs for _ in range(repeats)), merges)


def worksheets(data: bytes, name: str, content_size: int) -> list[Worksheet]:
    """Return every sheet of an ods file. `content_size` is the unpacked size of its content.xml, in bytes."""
    if content_size > MAX_CONTENT:
        raise InputError(
            f"'{name}' unpacks to {content_size / 1e6:,.0f} MB; the limit for ods is {MAX_CONTENT / 1e6:.0f} MB. "
            "Save it as xlsx or CSV"
        )
    with report_damage(name, "ods"):
        document = Document(io.BytesIO(data))
        styles = NumberStyles(document)
        hiding = "//style:style[style:table-properties/@table:display='false']"
        hidden = {style.get_attribute_string("style:name") for style in document.content.get_elements(hiding)}
        return [
            Worksheet(
                rows_reporting_damage(_rows(table, styles), name, "ods"),
                table.get_attribute_string("table:name") or "",
                hidden=table.get_attribute_string("table:style-name") in hidden,
            )
            for table in document.body.get_elements("table:table")
        ]
