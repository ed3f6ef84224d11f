"""Read an Excel workbook."""

import io
import re
import zipfile
from collections.abc import Iterator
from itertools import repeat
from typing import Any

import openpyxl
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import range_boundaries

from earthcharts.files.sheets.cells import Row, UncachedFormula
from earthcharts.files.sheets.number_formats import as_cell
from earthcharts.files.sheets.workbook import (
    MergedRange,
    Worksheet,
    fill_merged_cells,
    open_archive,
    report_damage,
    rows_reporting_damage,
)

_MERGE = re.compile(rb"""mergeCell\s[^>]*?ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_NEVER_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_ESCAPE = re.compile(r"_x(00[01][0-9A-F]|005F)_", re.I)
"""How Excel stores a control character, such as a carriage return, and an underscore that would look like one."""
_STRICT = b"http://purl.oclc.org/ooxml/"
_USUAL_NAMESPACES = {
    _STRICT + b"spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    _STRICT + b"officeDocument/relationships": b"http://schemas.openxmlformats.org/officeDocument/2006/relationships",
}
_CHUNK, _OVERLAP = 1 << 22, 200


def _scan_sheet(archive: zipfile.ZipFile, member: str) -> tuple[list[MergedRange], bool]:
    """Return a sheet's merged ranges, and whether it has formulas. openpyxl tells neither when it streams."""
    ranges, has_formulas, text = set(), False, b""
    with archive.open(member) as file:
        while piece := file.read(_CHUNK):
            text = text[-_OVERLAP:] + piece
            ranges |= set(_MERGE.findall(text[: text.rfind(b">")]))
            has_formulas = has_formulas or bool(_FORMULA.search(text))
    corners = [range_boundaries(found.decode()) for found in sorted(ranges)]
    merges = [MergedRange(range(top - 1, bottom), range(left - 1, right)) for left, top, right, bottom in corners]
    return merges, has_formulas


def _cell(saved: Any, typed: Any, never_calculated: bool) -> str:
    """Convert one cell. A program that writes a formula without computing it leaves no value, or 0."""
    if typed is not None and typed.data_type == "f":
        empty_text = saved.data_type in ("s", "str")
        if (saved.value is None and not empty_text) or (saved.value == 0 and never_calculated):
            return UncachedFormula(getattr(typed.value, "text", typed.value))
    if isinstance(saved.value, str):
        return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), saved.value)
    return "" if saved.value is None else as_cell(saved.value, saved.number_format)


def _all_rows(sheet: Any) -> Any:
    sheet.reset_dimensions()  # the size that a file states can be wrong
    return sheet.iter_rows()


def _rows(sheet: Any, member: str, data: bytes, never_calculated: bool) -> Iterator[Row]:
    merges, has_formulas = _scan_sheet(zipfile.ZipFile(io.BytesIO(data)), member)
    formulas: Any = repeat(repeat(None))
    if has_formulas:
        formulas = _all_rows(openpyxl.load_workbook(io.BytesIO(data), read_only=True)[sheet.title])
    rows = (
        [_cell(saved, typed, never_calculated) for saved, typed in zip(saved_row, typed_row, strict=False)]
        for saved_row, typed_row in zip(_all_rows(sheet), formulas, strict=False)
    )
    yield from fill_merged_cells(rows, merges)


def _is_strict(archive: zipfile.ZipFile) -> bool:
    return any(_STRICT in archive.read(member) for member in archive.namelist() if member.endswith(".rels"))


def _with_usual_namespaces(archive: zipfile.ZipFile) -> bytes:
    """Rewrite a Strict Open XML workbook in the only namespaces that openpyxl reads. Its cells are the same."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as rewritten:
        for member in archive.namelist():
            content = archive.read(member)
            for strict, usual in _USUAL_NAMESPACES.items():
                content = content.replace(strict, usual)
            rewritten.writestr(member, content)
    return buffer.getvalue()


def worksheets(data: bytes, name: str) -> list[Worksheet]:
    """Return every sheet of an xlsx file. A formula gives the value that was last saved with it."""
    archive = open_archive(data, name)
    with report_damage(name, "xlsx"):
        if _is_strict(archive):
            data = _with_usual_namespaces(archive)
        reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True)
        reader.read()
        members = {sheet.name: relation.target for sheet, relation in reader.parser.find_sheets()}
        never_calculated = bool(_NEVER_CALCULATED.search(archive.read(reader.parser.workbook_part_name)))
        return [
            Worksheet(
                rows_reporting_damage(_rows(sheet, members[sheet.title], data, never_calculated), name, "xlsx"),
                sheet.title,
                hidden=sheet.sheet_state != "visible",
            )
            for sheet in reader.wb.worksheets
        ]
