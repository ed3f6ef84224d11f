"""Provide what the readers of CSV, xlsx, xls and ods share: worksheets, merged cells and reports of damage."""

import io
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.core.progress import tracked
from earthcharts.files.sheets.cells import MergedCell, Row, cell_at

MAX_UNPACKED = 500_000_000
_MERGED_WIDTH = 256
"""A cell that is merged across a whole row is repeated no farther than this."""


class Worksheet(NamedTuple):
    """A worksheet, or the whole of a CSV file."""

    rows: Iterator[Row]
    """From the first, with the empty ones."""
    title: str = ""
    hidden: bool = False
    delimiter: str = ""
    """Of a CSV file."""


class MergedRange(NamedTuple):
    """The rows and columns that a merged cell covers, counted from 0."""

    rows: range
    columns: range


@contextmanager
def report_damage(name: str, kind: str) -> Iterator[None]:
    """Turn any exception in the block into an InputError that says the workbook is damaged."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # a damaged workbook surfaces as almost any exception
        raise InputError(
            f"'{name}' is damaged, encrypted or not an {kind} workbook ({error}): save it as xlsx or CSV"
        ) from None


def rows_reporting_damage(rows: Iterator[Row], name: str, kind: str) -> Iterator[Row]:
    """Yield the rows, and report any exception while they are read as damage to the workbook."""
    with report_damage(name, kind):
        yield from tracked(rows, "Rows read")


def open_archive(data: bytes, name: str) -> zipfile.ZipFile:
    """Open the zip archive of an xlsx or ods file, unless it would unpack to more than the size limit."""
    with report_damage(name, "xlsx or ods"):
        archive = zipfile.ZipFile(io.BytesIO(data))
    size = sum(member.file_size for member in archive.infolist())
    if size > MAX_UNPACKED:
        raise InputError(f"'{name}' unpacks to {size / 1e6:,.0f} MB; the limit is {MAX_UNPACKED / 1e6:.0f} MB")
    return archive


def fill_merged_cells(rows: Iterable[Row], merges: Iterable[MergedRange]) -> Iterator[Row]:
    """Yield the rows with each merged cell's value repeated in every row and column that it covers."""
    starting = defaultdict(list)
    for merge in merges:
        starting[merge.rows.start].append(merge)
    current: list[tuple[MergedRange, str]] = []
    for index, row in enumerate(rows):
        current = [(merge, cell) for merge, cell in current if index in merge.rows]
        current += [(merge, cell_at(row, merge.columns.start)) for merge in starting.get(index, ())]
        for merge, cell in current:
            first, count = merge.columns.start, min(len(merge.columns), _MERGED_WIDTH)
            row = row + [""] * (first + count - len(row))
            row[first : first + count] = [cell, *(MergedCell(cell) for _ in range(count - 1))]
        yield row
