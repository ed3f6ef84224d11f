"""Convert sweeps to Arrow tables, and write those as parquet or CSV."""

import io
import json
import os
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from typing import TYPE_CHECKING, Any, BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet

from earthcharts.core.angles import Array
from earthcharts.core.case import MethodName, StateName, given_only
from earthcharts.core.progress import tracked
from earthcharts.core.version import __version__
from earthcharts.files.disk import PathLike, atomic_write, suffix_of
from earthcharts.sweep.grid import Chunk, Grid
from earthcharts.sweep.parquet_writer import SweepWriter
from earthcharts.sweep.types import RangeLike
from earthcharts.theory.method import Method
from earthcharts.theory.registry import find_method
from earthcharts.theory.status import CAUTIONS, OK, STATUSES

if TYPE_CHECKING:
    import pandas

FORMAT_VERSION = 1
METADATA_KEY = b"earthcharts"
MAX_CELLS = {".parquet": 1_000_000_000, ".csv": 20_000_000}
MAX_IN_MEMORY = 50_000_000
NOTATION = {
    "phi": "friction angle of the soil, degrees",
    "alpha": "back face from the vertical, degrees; positive when soil rests on it",
    "omega": "ground slope, degrees; positive rising away from the wall",
    "delta": "wall friction, degrees; positive in the usual sense for the state",
    "K": "thrust = 0.5 * unit weight * H^2 * (1 - seismic_kv) * K, H the vertical height; K_V positive downward",
}


def _is_result(column: str) -> bool:
    """Return True for a column of coefficients, which is null where there is no solution."""
    return column.startswith("K_") or column == "value"


def metadata(**description: str) -> dict[bytes, bytes]:
    """Return the parquet metadata of a file: the versions, the notation and the given description."""
    content = {
        "format_version": FORMAT_VERSION,
        "earthcharts_version": __version__,
        **description,
        "notation": NOTATION,
    }
    return {METADATA_KEY: json.dumps(content).encode()}


def _validity(present: Array) -> Any:
    return None if present.all() else pa.py_buffer(np.packbits(present, bitorder="little"))


def _numeric(values: Array, validity: Any = None) -> pa.Array:
    """Wrap a NumPy array as an Arrow array without copying. Unlike `pa.array`, this does not import pandas."""
    return pa.Array.from_buffers(pa.from_numpy_dtype(values.dtype), values.size, [validity, pa.py_buffer(values)])


def _booleans(values: Array) -> pa.Array:
    return pa.Array.from_buffers(pa.bool_(), values.size, [None, pa.py_buffer(np.packbits(values, bitorder="little"))])


def _categorical(codes: Array, labels: Iterable[Any], validity: Any = None) -> pa.Array:
    encoded = [word.encode() for word in labels]
    offsets = np.cumsum([0, *map(len, encoded)], dtype=np.int32)
    names = pa.Array.from_buffers(pa.string(), len(encoded), [None, *map(pa.py_buffer, (offsets, b"".join(encoded)))])
    return pa.DictionaryArray.from_arrays(_numeric(codes, validity), names, safe=False)


def result_columns(inputs: Mapping[str, Array], values: Mapping[str, Array], status: Array) -> dict[str, pa.Array]:
    """Return Arrow columns for the inputs, the values (null unless the status is ok) and the status."""
    valid = _validity(status == OK)
    return {
        **{name: _numeric(column) for name, column in inputs.items()},
        **{name: _numeric(column, valid) for name, column in values.items()},
        "status": _categorical(status, STATUSES),
    }


def _table(chunk: Chunk, method: Method) -> pa.Table:
    K, K_H, K_V, status, caution = chunk.cells
    columns = result_columns(chunk.inputs, {method.symbol: K, "K_H": K_H, "K_V": K_V}, status)
    columns["caution"] = _categorical(np.maximum(caution - 1, 0), CAUTIONS[1:], _validity(caution > 0))
    if method.name != "coulomb":
        columns["method"] = _categorical(np.zeros_like(status), [method.name])
    for extra in method.extras:
        columns[extra.name] = _numeric(chunk.further[extra.name], _validity(status == OK))
    for note in method.notes:
        columns[note.name] = _booleans(chunk.further[note.name])
    return as_table(columns, kind="sweep", state=method.state, method=method.name)


def as_table(columns: Mapping[str, pa.Array], **description: str) -> pa.Table:
    """Join columns into an Arrow table that carries `description` in its metadata."""
    fields = [pa.field(name, column.type, _is_result(name) or name == "caution") for name, column in columns.items()]
    return pa.Table.from_arrays(list(columns.values()), schema=pa.schema(fields, metadata(**description)))


def arrow_tables(grid: Grid) -> Iterator[pa.Table]:
    """Evaluate a grid, and yield one Arrow table for each chunk of rows."""
    for chunk in tracked(grid.chunks(), "Cells", grid.size, size=lambda chunk: chunk.cells.K.size):
        if chunk.cells.K.size:
            yield _table(chunk, grid.method)


def _decimal_text(numbers: pa.Array) -> pa.Array:
    from pyarrow import compute

    suffixes = _categorical(np.arange(2, dtype=np.int8), ("", ".0")).dictionary
    text = numbers.cast(pa.string())
    is_whole = compute.ascii_is_decimal(compute.ascii_ltrim(text, "-"))
    return compute.binary_join_element_wise(text, suffixes.take(is_whole.cast(pa.int8())), suffixes[0])


def _with_decimal_points(table: pa.Table) -> pa.Table:
    """Return the table with its floats as text, in which 30.0 keeps its point.

    Arrow would write 30. DuckDB and polars guess a column's type from its first rows, and would take it for integers.
    """
    columns = {name: table[name].combine_chunks() for name in table.column_names}
    for name, column in columns.items():
        if column.type == pa.float64() and _is_result(name):
            columns[name] = _decimal_text(column)
        elif column.type == pa.float64():  # an input has few distinct values, and each is formatted once
            encoded = column.dictionary_encode()
            columns[name] = _decimal_text(encoded.dictionary).take(encoded.indices)
    return pa.Table.from_arrays(list(columns.values()), list(columns))


def write_tables(file: BinaryIO, suffix: str, tables: Iterable[pa.Table]) -> None:
    """Stream tables of one schema into a file. In parquet, each becomes a row group."""
    rest: Iterator[pa.Table] = iter(tables)
    first = next(rest)
    if suffix == ".csv":
        rest, first = map(_with_decimal_points, rest), _with_decimal_points(first)
        file.write(",".join(first.column_names).encode() + b"\n")
        options = pyarrow.csv.WriteOptions(include_header=False, quoting_style="none")
        writer = pyarrow.csv.CSVWriter(file, first.schema, write_options=options)
    else:
        # Snappy shrinks the repeating angles four times faster than a dictionary would. The coefficients do not
        # compress. The angles' statistics let a look-up skip row groups.
        labels = [field.name for field in first.schema if field.type != pa.float64()]
        writer = pyarrow.parquet.ParquetWriter(
            file,
            first.schema,
            use_dictionary=labels,
            compression={name: "none" if _is_result(name) else "snappy" for name in first.column_names},
            write_statistics=[name for name in first.column_names if not (name in labels or _is_result(name))],
            write_batch_size=1 << 14,
        )
    _write_all(writer, first, rest)


def _write_all(writer: Any, first: pa.Table, rest: Iterator[pa.Table]) -> None:
    """Give every table to a writer, and close it."""
    with writer, ThreadPoolExecutor(1) as ahead:
        table = first
        while table is not None:
            # The next is computed while this one is written. The context takes the reporter of progress along.
            following = ahead.submit(copy_context().run, lambda: next(rest, None))
            writer.write_table(table)
            table = following.result()


def as_bytes(suffix: str, tables: Iterable[pa.Table]) -> bytes:
    """Return the content of a ".csv" or ".parquet" file that holds these tables."""
    buffer = io.BytesIO()
    write_tables(buffer, suffix, tables)
    return buffer.getvalue()


def as_dataframe(table: pa.Table) -> "pandas.DataFrame":
    """Convert a table to a DataFrame whose every column can be assigned to."""
    frame = table.to_pandas()
    for name in frame.select_dtypes("category"):  # Arrow lends their codes, read-only
        frame[name] = frame[name].copy()
    return frame


def stream_csv(grid: Grid, file: BinaryIO) -> None:
    """Write a sweep as CSV to an open file, such as standard output."""
    grid.require_at_most(MAX_CELLS[".csv"], "CSV")
    write_tables(file, ".csv", arrow_tables(grid))


def write_grid(grid: Grid, path: PathLike) -> None:
    """Evaluate a grid and write it atomically, as parquet or CSV according to the path's extension."""
    suffix = suffix_of(path, list(MAX_CELLS))
    grid.require_at_most(MAX_CELLS[suffix], f"a {suffix} file")
    # Arrow's own handle on the scratch file writes without waiting for Python's lock.
    with atomic_write(path) as temporary, pa.OSFile(os.fsencode(temporary.name), "wb") as file:
        tables = arrow_tables(grid)
        if suffix == ".parquet":
            first = next(tables)
            _write_all(SweepWriter(file, first.schema), first, tables)
        else:
            write_tables(file, suffix, tables)


def write_sweep(
    path: PathLike,
    *,
    phi: RangeLike,
    alpha: RangeLike = 0,
    omega: RangeLike = 0,
    delta: RangeLike = 0,
    state: StateName = "active",
    method: MethodName = "coulomb",
    kh: RangeLike = 0,
    kv: RangeLike = 0,
    ocr: RangeLike | None = None,
    cohesion_ratio: RangeLike | None = None,
    slope_height: RangeLike | None = None,
) -> int:
    """Stream every combination of the ranges to a ``.parquet`` or ``.csv`` file, and return the number of rows.

    The ranges are those of `sweep_table`.
    """
    special = given_only(ocr=ocr, cohesion_ratio=cohesion_ratio, slope_height=slope_height)
    grid = Grid(find_method(state, method), phi=phi, alpha=alpha, omega=omega, delta=delta, kh=kh, kv=kv, **special)
    write_grid(grid, path)
    return grid.size


def sweep_table(
    *,
    phi: RangeLike,
    alpha: RangeLike = 0,
    omega: RangeLike = 0,
    delta: RangeLike = 0,
    state: StateName = "active",
    method: MethodName = "coulomb",
    kh: RangeLike = 0,
    kv: RangeLike = 0,
    ocr: RangeLike | None = None,
    cohesion_ratio: RangeLike | None = None,
    slope_height: RangeLike | None = None,
) -> "pandas.DataFrame":
    """Return every combination of the ranges as a DataFrame, one row a cell. Invalid cells are flagged and kept.

    A range is a number, a sequence, or text as on the command line: ``"15:40:5"``, ``"0,10,25"``, ``"2/3phi"``.

    >>> len(sweep_table(phi="15:40:5", alpha="0:2omega:5", omega="0:25:5", delta="0:phi:5"))
    1404
    """
    special = given_only(ocr=ocr, cohesion_ratio=cohesion_ratio, slope_height=slope_height)
    grid = Grid(find_method(state, method), phi=phi, alpha=alpha, omega=omega, delta=delta, kh=kh, kv=kv, **special)
    grid.require_at_most(MAX_IN_MEMORY, "a table in memory", "Use write_sweep, which streams to a file")
    return as_dataframe(pa.concat_tables(arrow_tables(grid)))
