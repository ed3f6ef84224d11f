"""Write columns to CSV or xlsx, so that text stays text."""

import codecs
import io
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from typing import Any, BinaryIO, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.csv

from earthcharts.core.angles import Array
from earthcharts.core.progress import progress_task
from earthcharts.files.disk import PathLike, atomic_write, suffix_of
from earthcharts.files.sheets.cells import FormattedCell, is_number, number_text

FORMATS = (".csv", ".xlsx")
_FORMULA_SIGNS = ("=", "+", "-", "@")
_QUOTED = ('"', "\n", "\r")
_WITHOUT_EXPONENT = (1e-4, 1e9)
"""Between these sizes, Arrow writes a number just as Python does."""


class Numerals(list[str]):
    """Marks a column of numbers that are already text, with a decimal point."""


Column = Array | list[Any]
"""Numbers, with NaN for an empty cell; or a list of text and numbers."""
Blocks = Callable[[], Iterable[list[Column]]]
"""Gives the rows from the first, some thousands at a time, as columns."""


class Dialect(NamedTuple):
    """Holds the separator and the decimal mark of a CSV file."""

    delimiter: str = ","
    decimal_mark: str = "."


def _with_mark(cells: list[str], dialect: Dialect) -> list[str]:
    return cells if dialect.decimal_mark == "." else [cell.replace(".", dialect.decimal_mark) for cell in cells]


def _numbers(values: Array, dialect: Dialect) -> list[str]:
    """Return the shortest text of each number, which Arrow finds several times faster than `repr`."""
    values = np.ascontiguousarray(values + 0.0)
    column, lines = pa.Array.from_buffers(pa.float64(), values.size, [None, pa.py_buffer(values)]), io.BytesIO()
    pyarrow.csv.write_csv(pa.Table.from_arrays([column], [""]), lines, pyarrow.csv.WriteOptions(include_header=False))
    cells = lines.getvalue().decode().replace("nan", "").splitlines()
    size = np.abs(values)
    for i in np.flatnonzero((size > 0) & ((size < _WITHOUT_EXPONENT[0]) | (size > _WITHOUT_EXPONENT[1]))).tolist():
        cells[i] = number_text(float(values[i]))
    return _with_mark(cells, dialect)


def _text(cell: Any, dialect: Dialect) -> str:
    """Return a cell as CSV. A leading apostrophe stops a spreadsheet from reading text as a formula."""
    value = cell.value if isinstance(cell, FormattedCell) else cell
    if isinstance(value, float):
        return number_text(value).replace(".", dialect.decimal_mark)
    text = str(cell if isinstance(value, datetime) else value)
    if text.lstrip().startswith(_FORMULA_SIGNS) and not is_number(text) and text.strip() != "-":
        text = "'" + text
    if dialect.delimiter in text or '"' in text or "\n" in text or "\r" in text:
        return '"' + text.replace('"', '""') + '"'
    return text


def _cells(column: Column, dialect: Dialect) -> list[str]:
    if isinstance(column, np.ndarray):
        return _numbers(column, dialect)
    if isinstance(column, Numerals):
        return _with_mark(column, dialect)
    if set(map(type, column)) == {str}:
        text = "".join(column)
        if not any(sign in text for sign in (dialect.delimiter, *_QUOTED, *_FORMULA_SIGNS)):
            return column
    return [_text(cell, dialect) for cell in column]


def csv_pieces(blocks: Blocks, dialect: Dialect) -> Iterator[bytes]:
    """Yield the CSV text of each block of rows, in UTF-8."""
    for block in blocks():
        rows = zip(*(_cells(column, dialect) for column in block), strict=True)
        yield ("\n".join(map(dialect.delimiter.join, rows)) + "\n").encode()


def _write_csv(file: BinaryIO, blocks: Blocks, dialect: Dialect) -> None:
    """Write CSV, with a byte-order mark unless it is ASCII: without one, Excel reads UTF-8 as the local code page."""
    for piece in csv_pieces(blocks, dialect):
        if not piece.isascii():
            file.seek(0)
            file.write(codecs.BOM_UTF8)
            file.writelines(csv_pieces(blocks, dialect))
            return
        file.write(piece)


def _values(column: Column) -> list[Any]:
    if isinstance(column, Numerals):
        return list(map(float, column))
    return (column + 0.0).tolist() if isinstance(column, np.ndarray) else column


def _rows(blocks: Blocks) -> Iterator[tuple[Any, ...]]:
    for block in blocks():
        yield from zip(*map(_values, block), strict=True)


def write_sheet(path: PathLike, blocks: Blocks, dialect: Dialect, notes: Iterable[str] = ()) -> None:
    """Write a .csv or .xlsx file atomically. A workbook gets `notes` on a second sheet."""
    suffix = suffix_of(path, FORMATS)
    with progress_task("Writing the results"), atomic_write(path) as file:
        if suffix == ".xlsx":
            from earthcharts.files.sheets.xlsx_writer import write_workbook

            write_workbook(file, _rows(blocks), notes)
        else:
            _write_csv(file, blocks, dialect)
