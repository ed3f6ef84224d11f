"""Convert Arrow columns to NumPy and Python values.

Arrow's own `to_numpy` would import pandas, which takes longer than the whole look-up.
"""

import math
from typing import Any

import numpy as np
import pyarrow as pa

from earthcharts.core.angles import Array
from earthcharts.files.sheets.cells import normalise
from earthcharts.theory.answer import Values
from earthcharts.theory.method import Method


def as_numbers(column: pa.ChunkedArray) -> Array:
    """Return a column as a NumPy array of floats. Raises ValueError if a cell is empty."""
    if column.null_count:
        raise ValueError("an input is missing from a row")
    chunks = (column if column.type == pa.float64() else column.cast(pa.float64())).chunks
    parts = [np.frombuffer(part.buffers()[1], float, len(part), 8 * part.offset) for part in chunks if len(part)]
    return np.concatenate([np.empty(0), *parts])


def row_values(table: pa.Table, index: int, method: Method) -> Values:
    """Return the coefficients, status and caution in one row of a table, with NaN for a null."""
    row: dict[str, Any] = table.slice(index, 1).to_pylist()[0]
    K, K_H, K_V = (math.nan if row[name] is None else float(row[name]) for name in (method.symbol, "K_H", "K_V"))
    status, caution = (normalise(str(row.get(name) or "")) for name in ("status", "caution"))
    return Values(K=K, K_H=K_H, K_V=K_V, status=status, caution=caution)
