"""A stored sweep, opened so that only the row groups a look-up needs are read."""

import json
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.errors import InputError
from earthcharts.files.disk import PathLike
from earthcharts.files.sheets.reader import ReadOptions, read_sheet
from earthcharts.sweep.grid import COLUMN
from earthcharts.theory.answer import Values
from earthcharts.theory.method import SYMBOLS, Method
from earthcharts.theory.registry import find_method
from earthcharts.theory.status import CAUTIONS, STATUSES

Columns = dict[str, Array]
_ANGLES = ("phi", "alpha", "omega", "delta")


class Stored(NamedTuple):
    name: str
    method: Method
    bounds: list[dict[str, tuple[float, float]]]
    """For each row group, the least and greatest value of each input column."""
    read: Callable[[int], Columns]


def _method(name: str, columns: Any, methods: set[str], states: set[str]) -> Method:
    absent = [column for column in (*_ANGLES, "K_H", "K_V", "status") if column not in columns]
    held = [state for state, symbol in SYMBOLS.items() if symbol in columns]
    if len(held) != 1:
        absent.append(f"exactly one of {', '.join(SYMBOLS.values())}")
    if absent:
        raise InputError(f"'{name}' is not a file written by `sweep` or `build`: it lacks {', '.join(absent)}")
    state = held[0]
    if len(methods) > 1 or states - {state}:
        raise InputError(f"'{name}' mixes methods or states: a look-up needs a file with one of each")
    return find_method(state, next(iter(methods), "coulomb"))


def _bounds(columns: Mapping[str, Array]) -> dict[str, tuple[float, float]]:
    return {name: (columns[name].min(), columns[name].max()) for name in COLUMN.values() if name in columns}


def _open_sheet(path: PathLike, options: ReadOptions) -> Stored:
    sheet = read_sheet(path, options, results=True)
    words = {
        name: [sheet.text(row, name) for row in sheet.rows]
        for name in ("status", "caution", "method", "state")
        if name in sheet.columns
    }
    method = _method(str(path), sheet.columns, set(words.get("method", ())), set(words.get("state", ())))
    columns = {name: np.array(words.get(name, [""] * len(sheet.rows)), object) for name in ("status", "caution")}
    for name in (*COLUMN.values(), method.symbol, "K_H", "K_V"):
        if name in sheet.columns:
            columns[name] = np.empty(len(sheet.rows))
            for i, row in enumerate(sheet.rows):
                try:
                    absent = name[0] == "K" and not sheet.text(row, name)
                    columns[name][i] = np.nan if absent else sheet.number(row, name)
                except InputError as error:
                    raise InputError(f"{path}, row {row.number}, {error}") from None
    return Stored(str(path), method, [_bounds(columns)], lambda group: columns)


def _open_parquet(path: PathLike) -> Stored:
    import pyarrow as pa
    import pyarrow.parquet

    from earthcharts.sweep.store import FORMAT_VERSION, METADATA_KEY

    def guarded(action: Callable[[], Any]) -> Any:
        try:
            return action()
        except (pa.ArrowException, OSError, ValueError, TypeError) as error:
            raise InputError(f"'{path}' is damaged, or not a parquet file from `sweep`: {error}") from None

    file = guarded(lambda: pyarrow.parquet.ParquetFile(path))
    names = file.schema.names
    facts = guarded(lambda: dict(json.loads((file.metadata.metadata or {}).get(METADATA_KEY, "{}"))))
    if facts.get("format_version", FORMAT_VERSION) not in range(1, FORMAT_VERSION + 1):
        raise InputError(f"'{path}' has format version {facts['format_version']}: upgrade earthcharts to read it")
    methods = {facts["method"]} if "method" in facts else set()
    if not methods and "method" in names:
        methods = set(guarded(lambda: file.read(["method"])["method"].unique().to_pylist()))
    method = _method(str(path), names, methods, set())
    inputs = [name for name in COLUMN.values() if name in names]

    def convert(table: Any) -> Columns:
        columns = {name: table[name].to_numpy().astype(float) for name in (*inputs, method.symbol, "K_H", "K_V")}
        for name in ("status", "caution"):
            columns[name] = table[name].to_numpy() if name in names else np.full(len(table), None)
        return columns

    @cache
    def read(group: int) -> Columns:
        return guarded(lambda: convert(file.read_row_group(group)))

    def bounds(group: int) -> dict[str, tuple[float, float]]:
        found = {name: file.metadata.row_group(group).column(names.index(name)).statistics for name in inputs}
        if all(known and known.has_min_max for known in found.values()):
            return {name: (float(known.min), float(known.max)) for name, known in found.items()}
        return _bounds(guarded(lambda: convert(file.read_row_group(group))))

    if not file.metadata.num_rows:
        raise InputError(f"'{path}' holds no rows")
    return Stored(str(path), method, guarded(lambda: [bounds(i) for i in range(file.num_row_groups)]), read)


def open_stored(path: PathLike, options: ReadOptions) -> Stored:
    try:
        with open(path, "rb") as file:
            is_parquet = file.read(4) == b"PAR1" or str(path).lower().endswith(".parquet")
    except OSError as error:
        raise InputError(f"cannot read '{path}': {error.strerror}") from None
    return _open_parquet(path) if is_parquet else _open_sheet(path, options)


def row_of(stored: Stored, columns: Columns, index: int) -> Values:
    """K, K_H, K_V, status and caution of one row, which must be consistent."""
    K, K_H, K_V = (float(columns[name][index]) for name in (stored.method.symbol, "K_H", "K_V"))
    status, caution = columns["status"][index], columns["caution"][index]
    caution = caution if isinstance(caution, str) and caution else None
    if status not in STATUSES or caution not in CAUTIONS or (status == "ok") != np.isfinite([K, K_H, K_V]).all():
        place = ", ".join(f"{name} {columns[name][index]:g}" for name in _ANGLES)
        raise InputError(f"'{stored.name}' is damaged at {place}: its status '{status}' does not fit its values")
    return Values(K=K + 0.0, K_H=K_H + 0.0, K_V=K_V + 0.0, status=status, caution=caution)
