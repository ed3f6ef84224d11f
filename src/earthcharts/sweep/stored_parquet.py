"""Read a sweep stored as parquet. The statistics of its row groups tell which of them to read."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import pyarrow as pa
import pyarrow.parquet

from earthcharts.core.errors import InputError
from earthcharts.sweep.grid import COLUMN
from earthcharts.sweep.store import FORMAT_VERSION, METADATA_KEY
from earthcharts.sweep.stored import Bounds, Columns, StoredSweep, identify_method, input_bounds
from earthcharts.sweep.stored_arrow import as_numbers, row_values
from earthcharts.theory.answer import Values


@contextmanager
def _report_damage(name: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (pa.ArrowException, OSError, ValueError, TypeError) as error:
        raise InputError(f"'{name}' is damaged, or not a parquet file from `sweep`: {error}") from None


def _methods(file: Any, name: str) -> set[str]:
    metadata = dict(json.loads((file.metadata.metadata or {}).get(METADATA_KEY, "{}")))
    if metadata.get("format_version", FORMAT_VERSION) not in range(1, FORMAT_VERSION + 1):
        raise InputError(f"'{name}' has format version {metadata['format_version']}: upgrade earthcharts to read it")
    if "method" in metadata:
        return {metadata["method"]}
    return set(file.read(["method"])["method"].unique().to_pylist()) if "method" in file.schema.names else set()


def open_parquet(source: Any, name: str) -> StoredSweep:
    """Open a parquet sweep for look-ups. `source` is a path or an open file, and `name` is for messages."""
    with _report_damage(name):
        if isinstance(source, str | os.PathLike):
            source = pa.OSFile(os.fsencode(source))  # as text, Arrow would refuse a name that is not UTF-8
        file = pyarrow.parquet.ParquetFile(source)
        names = file.schema.names
        method = identify_method(name, names, _methods(file, name))
    if not file.metadata.num_rows:
        raise InputError(f"'{name}' holds no rows")
    inputs = [column for column in COLUMN.values() if column in names]
    table_of = cache(file.read_row_group)

    def inputs_of(table: pa.Table) -> Columns:
        return {column: as_numbers(table[column]) for column in inputs}

    @cache
    def read(group: int) -> Columns:
        with _report_damage(name):
            return inputs_of(table_of(group))

    def row(group: int, index: int) -> Values:
        with _report_damage(name):
            return row_values(table_of(group), index, method)

    def bounds(group: int) -> Bounds:
        found = {column: file.metadata.row_group(group).column(names.index(column)).statistics for column in inputs}
        if all(known and known.has_min_max for known in found.values()):
            return {column: (float(known.min), float(known.max)) for column, known in found.items()}
        return input_bounds(inputs_of(file.read_row_group(group, inputs)))

    with _report_damage(name):
        return StoredSweep(name, method, [bounds(group) for group in range(file.num_row_groups)], read, row)
