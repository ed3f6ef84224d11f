"""Reading and writing Excel workbooks."""

import io
import tempfile
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, BinaryIO

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

from earthcharts.core.errors import InputError

MAX_UNPACKED = 500_000_000


@contextmanager
def _failures(name: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # a damaged workbook surfaces as almost any exception
        raise InputError(f"'{name}' is damaged or not an xlsx workbook ({error}): save it as xlsx or CSV") from None


def _rows(sheet: Any, name: str) -> Iterator[list[Any]]:
    sheet.reset_dimensions()
    rows = sheet.iter_rows()
    while True:
        with _failures(name):
            row = next(rows, None)
            if row is None:
                return
            # A cell shown as 30% holds 0.3, which must not pass for an angle.
            values = [
                f"{cell.value * 100:g}%" if cell.data_type == "n" and cell.value and "%" in cell.number_format
                else cell.value
                for cell in row
            ]  # fmt: skip
        yield values


def worksheets(data: bytes, name: str) -> dict[str, Iterator[list[Any]]]:
    """The rows of each sheet, by its name. A formula gives the value that Excel last computed."""
    with _failures(name):
        size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
        if size > MAX_UNPACKED:
            raise InputError(f"'{name}' unpacks to {size / 1e6:,.0f} MB; the limit is {MAX_UNPACKED / 1e6:.0f} MB")
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        return {sheet.title: _rows(sheet, name) for sheet in book.worksheets}


def _disk_errors() -> tuple[type[Exception], ...]:
    """openpyxl writes through lxml where that is installed, and lxml has its own error for a full disk."""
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
    """lxml says nothing if the disk fills during its last write."""
    ending = b"</worksheet>"
    with zipfile.ZipFile(packed) as archive, archive.open(sheet.path.lstrip("/")) as member:
        member.seek(-len(ending), io.SEEK_END)
        if member.read() != ending:
            raise OSError("the sheet was cut short by a full disk")


def write_workbook(file: BinaryIO, rows: Iterable[Sequence[Any]]) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("earthcharts")
    sheet.freeze_panes = "A2"

    def as_text(text: str) -> Any:
        cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", text))
        cell.data_type = "s"
        return cell

    # Zipped in memory, because openpyxl leaves its archive open if a write to it fails.
    packed = io.BytesIO()
    try:
        for row in rows:
            sheet.append([(as_text(value) if value else None) if isinstance(value, str) else value for value in row])
        book.save(packed)
        _check_whole(packed, sheet)
    except _disk_errors() as error:
        cause = getattr(error, "strerror", None) or error
        raise OSError(f"{cause}, in the temporary folder '{tempfile.gettempdir()}'") from None
    finally:
        _abandon(sheet)
    file.write(packed.getbuffer())
