"""Read a CSV file of any size that has the columns of `sweep` and no others.

One pass reads the input columns and notes their bounds in each block of the file. A look-up then reads again only the
blocks that it needs.
"""

import codecs
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import BinaryIO, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.csv

from earthcharts.core.errors import InputError
from earthcharts.files.sheets.delimited import DELIMITERS
from earthcharts.spreadsheets.result_columns import COEFFICIENTS, further_names
from earthcharts.sweep.grid import COLUMN
from earthcharts.sweep.stored import ANGLES, Columns, StoredSweep, identify_method, input_bounds
from earthcharts.sweep.stored_arrow import as_numbers, row_values
from earthcharts.theory.answer import Values

BLOCK_BYTES = 1 << 22
"""Bytes."""
_BLOCKS_CACHED = 32
"""Enough for all the inputs of a spreadsheet's copy, which may have been sorted so that every piece is needed."""
_PARSED_AT_A_TIME = 1 << 20
_LONGEST_LINE = 1 << 16
_TEXT_COLUMNS = ("status", "caution", "method")


class _CsvLayout(NamedTuple):
    names: list[str]
    delimiter: str
    decimal_mark: str

    def parse(self, data: bytes, wanted: list[str]) -> pa.Table:
        types = {
            name: pa.dictionary(pa.int32(), pa.string()) if name in _TEXT_COLUMNS else pa.float64() for name in wanted
        }
        return pyarrow.csv.read_csv(
            pa.BufferReader(data),
            pyarrow.csv.ReadOptions(column_names=self.names, block_size=_PARSED_AT_A_TIME),
            pyarrow.csv.ParseOptions(delimiter=self.delimiter),
            pyarrow.csv.ConvertOptions(column_types=types, include_columns=wanted, decimal_point=self.decimal_mark),
        )


def _read_layout(file: BinaryIO) -> _CsvLayout | None:
    """Read the header, and leave the file just after it. Return None unless it is a header of `sweep`."""
    line = file.readline(_LONGEST_LINE).removeprefix(codecs.BOM_UTF8).decode(errors="replace").strip()
    start, sample = file.tell(), file.read(_LONGEST_LINE)
    file.seek(start)
    known = {name.casefold(): name for name in (*COLUMN.values(), *COEFFICIENTS, *_TEXT_COLUMNS, *further_names())}
    for delimiter in DELIMITERS:
        names = [known.get(cell.strip('" ').casefold(), "") for cell in line.split(delimiter)]
        is_whole = {*ANGLES, "status"} <= set(names) and len(set(names) & set(COEFFICIENTS)) == 3
        if all(names) and len(set(names)) == len(names) and is_whole:
            return _CsvLayout(names, delimiter, "," if delimiter != "," and b"," in sample else ".")
    return None


def _blocks(file: BinaryIO) -> Iterator[tuple[int, bytes]]:
    """Yield the offset and the content of each block of whole lines."""
    while True:
        start = file.tell()
        data = file.read(BLOCK_BYTES) + file.readline(_LONGEST_LINE)
        if not data:
            return
        yield start, data


def open_plain_csv(reopen: Callable[[], BinaryIO], name: str, must_be_plain: bool) -> StoredSweep | None:
    """Open a CSV file as `sweep` writes it. Return None for any other, which the spreadsheet reader must take.

    With `must_be_plain`, a file that begins as a sweep does and goes on otherwise is reported as damaged.
    """
    with reopen() as file:
        layout = _read_layout(file)
        if layout is None:
            return None
        inputs = [column for column in COLUMN.values() if column in layout.names]
        scanned = [column for column in (*inputs, "method") if column in layout.names]
        spans, bounds, methods = [], [], set()
        for start, data in _blocks(file):
            try:
                table = layout.parse(data, scanned)
                columns = {column: as_numbers(table[column]) for column in inputs}
                if not all(np.isfinite(numbers).all() for numbers in columns.values()):
                    raise ValueError("an input is not a finite number")
            except (pa.ArrowException, ValueError) as error:
                if must_be_plain:
                    raise InputError(f"'{name}' is damaged after byte {start:,}: {error}") from None
                return None
            if table.num_rows:
                spans.append((start, len(data)))
                bounds.append(input_bounds(columns))
            if "method" in scanned:
                methods |= {word for part in table["method"].chunks for word in part.dictionary.to_pylist()}
    if not spans or len(methods) > 1 or any(word != word.strip().lower() or not word for word in methods):
        return None
    method = identify_method(name, layout.names, methods)
    results = [column for column in (method.symbol, "K_H", "K_V", "status", "caution") if column in layout.names]

    def parse(group: int, wanted: list[str]) -> pa.Table:
        start, size = spans[group]
        with reopen() as file:
            file.seek(start)
            try:
                return layout.parse(file.read(size), wanted)
            except pa.ArrowException as error:
                raise InputError(f"'{name}' is damaged: {error}") from None

    @lru_cache(_BLOCKS_CACHED)
    def read(group: int) -> Columns:
        table = parse(group, inputs)
        return {column: as_numbers(table[column]) for column in inputs}

    @lru_cache(2)
    def results_of(group: int) -> pa.Table:
        return parse(group, results)

    def row(group: int, index: int) -> Values:
        return row_values(results_of(group), index, method)

    return StoredSweep(name, method, bounds, read, row)
