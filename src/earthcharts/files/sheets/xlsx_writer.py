"""Write an Excel workbook, within Excel's limits."""

import io
import math
import re
import tempfile
import zipfile
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import chain, islice, zip_longest
from typing import Any, BinaryIO

import openpyxl
from openpyxl.cell.cell import WriteOnlyCell
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter

from earthcharts.core.errors import InputError
from earthcharts.core.progress import tracked
from earthcharts.files.sheets.cells import FormattedCell

MAX_ROWS = 1_048_576
MAX_COLUMNS = 16_384
MAX_CHARACTERS = 32_767
"""In one cell, counted in UTF-16."""
_FORBIDDEN = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOTE_WIDTH = 120
_NARROWEST, _WIDEST = 10, 40
"""The widths of a column of results, in characters."""
_ROWS_MEASURED = 100
_ADVICE = "Write a .csv file instead"


def _disk_errors() -> tuple[type[Exception], ...]:
    """Return the errors of a full disk. openpyxl writes through lxml where that is installed, which has its own."""
    if openpyxl.LXML:
        from lxml.etree import SerialisationError

        return OSError, SerialisationError
    return (OSError,)


def _abandon(sheet: Any) -> None:
    """Close an unfinished sheet's streams, which would print tracebacks when collected, and drop its temporary file."""
    for step in (lambda: sheet._rows.close(), lambda: sheet._writer.close(), lambda: sheet._writer.cleanup()):
        with suppress(Exception):
            step()


def _check_whole(packed: BinaryIO, sheet: Any) -> None:
    """Raise OSError if a sheet was cut short, since lxml says nothing if the disk fills during its last write."""
    ending = b"</worksheet>"
    with zipfile.ZipFile(packed) as archive, archive.open(sheet.path.lstrip("/")) as member:
        member.seek(-len(ending), io.SEEK_END)
        if member.read() != ending:
            raise OSError("the sheet was cut short by a full disk")


def check_row_count(count: int) -> None:
    """Raise `InputError` if a sheet of this many rows, with its header, is too long for Excel."""
    if count > MAX_ROWS:
        raise InputError(f"the output has more rows than Excel's limit of {MAX_ROWS:,}. {_ADVICE}")


def check_text(text: str, column: int, row: int) -> None:
    """Raise `InputError` if Excel cannot hold this text in a cell. The column and the row are counted from 1."""
    if forbidden := _FORBIDDEN.search(text):
        fault = f"holds the character U+{ord(forbidden[0]):04X}, which Excel does not allow"
    elif (length := len(text.encode("utf-16-le")) // 2) > MAX_CHARACTERS:
        fault = f"has {length:,} characters; Excel's limit is {MAX_CHARACTERS:,}"
    else:
        return
    raise InputError(f"cell {get_column_letter(column)}{row} of the output {fault}. {_ADVICE}")


def _check_limits(row: Sequence[Any], number: int) -> None:
    check_row_count(number)
    if len(row) > MAX_COLUMNS:
        raise InputError(f"the output has {len(row):,} columns; Excel's limit is {MAX_COLUMNS:,}. {_ADVICE}")
    for column, cell in enumerate(row, 1):
        if isinstance(cell, str):
            check_text(cell, column, number)


def _cell(sheet: Any, value: Any) -> Any:
    """Return a cell to write. A workbook's own cell keeps its value and format, and text never becomes a formula."""
    if isinstance(value, FormattedCell):
        cell = WriteOnlyCell(sheet, value.value)
        cell.number_format = value.number_format
        return cell
    if isinstance(value, str) and value:
        cell = WriteOnlyCell(sheet, str(value))
        cell.data_type = "s"
        return cell
    return None if value == "" or math.isnan(value) else value


def _note_cell(sheet: Any, note: str) -> Any:
    """Return a cell of wrapped text. A note may quote the user's file, so it is made to fit Excel's limits."""
    cell = _cell(sheet, _FORBIDDEN.sub(" ", note)[: MAX_CHARACTERS // 2])
    cell.alignment = Alignment(wrap_text=True, vertical="top")
    return cell


def _fit_columns(sheet: Any, rows: Sequence[Sequence[Any]]) -> None:
    """Make each column wide enough for the text in these rows, within limits."""
    for number, cells in enumerate(islice(zip_longest(*rows), MAX_COLUMNS), 1):
        longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
        sheet.column_dimensions[get_column_letter(number)].width = min(max(longest + 2, _NARROWEST), _WIDEST)


def write_workbook(file: BinaryIO, rows: Iterable[Sequence[Any]], notes: Iterable[str]) -> None:
    """Write the rows to the first sheet of a workbook, and a note in each row of the second."""
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("earthcharts")
    sheet.freeze_panes = "A2"
    notes_sheet = book.create_sheet("How it was read")
    notes_sheet.column_dimensions["A"].width = _NOTE_WIDTH
    # Zipped in memory, because openpyxl leaves its archive open if a write to it fails.
    packed = io.BytesIO()
    try:
        rows = iter(rows)
        first_rows = list(islice(rows, _ROWS_MEASURED))
        _fit_columns(sheet, first_rows)
        for number, row in enumerate(tracked(chain(first_rows, rows), "Rows written"), 1):
            _check_limits(row, number)
            sheet.append([_cell(sheet, value) for value in row])
        for note in notes:
            notes_sheet.append([_note_cell(notes_sheet, note)])
        book.save(packed)
        for written in (sheet, notes_sheet):
            _check_whole(packed, written)
    except _disk_errors() as error:
        cause = getattr(error, "strerror", None) or error
        raise OSError(f"{cause}, in the temporary folder '{tempfile.gettempdir()}'") from None
    finally:
        _abandon(sheet)
        _abandon(notes_sheet)
    file.write(packed.getbuffer())
