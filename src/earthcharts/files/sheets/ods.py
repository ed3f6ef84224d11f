"""Reading an OpenDocument spreadsheet."""

import io
import re
from collections.abc import Iterator
from datetime import datetime
from typing import Any

from odfdo import Document

from earthcharts.core.errors import InputError
from earthcharts.files.sheets.cells import Row, UncachedFormula
from earthcharts.files.sheets.number_formats import as_cell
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
_SHOWN_NUMBER = re.compile(r"\d+(?:[.,'\s]\d+)*(?:E[+-]?\d+)?", re.I)


def _count(element: Any, attribute: str) -> int:
    return int(element.get_attribute_string(f"table:number-{attribute}") or 1)


def _is_rounded(digits: str, value: float) -> bool:
    """Whether these digits show the value, with either decimal mark."""
    for mark in ".,":
        plain = re.sub(rf"[^\dEe+\-{mark}]", "", digits).replace(mark, ".")
        if plain.count(".") <= 1:
            decimals = len(plain.partition(".")[2])
            if "e" in plain.lower() or abs(float(plain) - abs(value)) <= 0.51 * 10**-decimals:
                return True
    return False


def _number(value: float, shown: str) -> str:
    """The file holds the text that a cell shows, and so its format: whatever stands around the number."""
    if re.fullmatch(r"-?[\d\s]*\d/\d+\s*", shown):
        return as_cell(value, "# ??/??")
    matches = [found for found in _SHOWN_NUMBER.finditer(shown) if _is_rounded(found[0], value)]
    if not matches:
        return shown if _SHOWN_NUMBER.search(shown) else as_cell(value)
    # In 1H:1.2V and the like, a bare 1 is more likely the format's than the value's.
    found = min(matches, key=lambda match: match[0] == "1")
    before, after = shown[: found.start()].lstrip("-−"), shown[found.end() :]
    return as_cell(value, f'"{before}"General"{after}"' if before or after else "General")


def _cell(cell: Any) -> str:
    kind = cell.get_attribute_string("office:value-type")
    shown = "\n".join(paragraph.inner_text for paragraph in cell.get_elements("text:p"))
    formula = cell.get_attribute_string("table:formula")
    if formula and kind is None and not cell.get_elements("text:p"):
        return UncachedFormula(formula.removeprefix("of:"))
    if shown.startswith(("#", "Err:")):
        return shown
    if kind in ("float", "currency", "percentage"):
        value = float(cell.get_attribute_string("office:value"))
        return as_cell(value, "0.00%") if kind == "percentage" else _number(value, shown)
    if kind == "date":
        return as_cell(datetime.fromisoformat(cell.get_attribute_string("office:date-value")), "yyyy-mm-dd")
    return shown


def _rows(table: Any) -> Iterator[Row]:
    """Empty cells and rows are repeated to the edge of the sheet, so they count only if something follows them."""
    runs: list[tuple[Row, int]] = []
    merges, top = [], 0
    for element in table.get_elements(_ROWS):
        row: Row = []
        left = 0
        for cell in element.get_elements(_CELLS):
            down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            if down > 1 or across > 1:
                merges.append(MergedRange(range(top, top + down), range(left, left + across)))
            repeats = min(_count(cell, "columns-repeated"), _MOST_COLUMNS)
            if left < _MOST_COLUMNS and (text := _cell(cell)):
                row += [""] * (left - len(row)) + [text] * repeats
            left += repeats
        runs.append((row, _count(element, "rows-repeated")))
        top += runs[-1][1]
    while runs and not runs[-1][0]:
        runs.pop()
    yield from fill_merged_cells((list(row) for row, repeats in runs for _ in range(repeats)), merges)


def worksheets(data: bytes, name: str, content_size: int) -> list[Worksheet]:
    if content_size > MAX_CONTENT:
        raise InputError(
            f"'{name}' unpacks to {content_size / 1e6:,.0f} MB; the limit for ods is {MAX_CONTENT / 1e6:.0f} MB. "
            "Save it as xlsx or CSV"
        )
    with report_damage(name, "ods"):
        document = Document(io.BytesIO(data))
        hiding = "//style:style[style:table-properties/@table:display='false']"
        hidden = {style.get_attribute_string("style:name") for style in document.content.get_elements(hiding)}
        return [
            Worksheet(
                rows_reporting_damage(_rows(table), name, "ods"),
                table.get_attribute_string("table:name") or "",
                hidden=table.get_attribute_string("table:style-name") in hidden,
            )
            for table in document.body.get_elements("table:table")
        ]
