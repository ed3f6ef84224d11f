"""Represent a stored sweep, opened so that only the groups of rows that a look-up needs are read."""

import math
from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.errors import InputError
from earthcharts.sweep.grid import COLUMN
from earthcharts.theory.answer import Values
from earthcharts.theory.method import SYMBOLS, Method
from earthcharts.theory.registry import find_method
from earthcharts.theory.status import CAUTIONS, STATUSES

Columns = Mapping[str, Array]
Bounds = dict[str, tuple[float, float]]
"""The least and greatest value of each input column."""
ANGLES = ("phi", "alpha", "omega", "delta")
_ROUNDED_K = 0.01
"""A spreadsheet's copy may show a coefficient to only two decimals, or to this share of itself."""


class StoredSweep(NamedTuple):
    """An open file of results by one method, whose rows are read one group at a time."""

    name: str
    method: Method
    bounds: list[Bounds]
    """For each group of rows."""
    read: Callable[[int], Columns]
    """The inputs of a group."""
    row: Callable[[int, int], Values]
    """The results of one row of a group, as the file has them."""
    account: tuple[str, ...] = ()
    """How a user's own sheet was read."""


def identify_method(name: str, columns: Collection[str], methods: Collection[str]) -> Method:
    """Return the method that wrote a file, from its columns and the method names in it.

    Raises InputError if the file is no sweep, or mixes methods.
    """
    absent = [column for column in (*ANGLES, "K_H", "K_V", "status") if column not in columns]
    held = [state for state, symbol in SYMBOLS.items() if symbol in columns]
    if len(held) != 1:
        absent.append(f"exactly one of {', '.join(SYMBOLS.values())}")
    if absent:
        raise InputError(f"'{name}' is not a file written by `sweep` or `build`: it lacks {', '.join(absent)}")
    if len(methods) > 1:
        raise InputError(f"'{name}' mixes methods or states: a look-up needs a file with one of each")
    return find_method(held[0], next(iter(methods), None))


def input_bounds(columns: Columns) -> Bounds:
    """Return the least and greatest value of each input column."""
    return {name: (columns[name].min(), columns[name].max()) for name in COLUMN.values() if name in columns}


def differs_from_exact(held: Values, exact: Values) -> bool:
    """Return True if a stored value is farther from the computed one than rounding can explain."""
    return held.ok and not (exact.ok and math.isclose(held.K, exact.K, rel_tol=_ROUNDED_K, abs_tol=_ROUNDED_K / 2))


def checked_row(stored: StoredSweep, group: int, index: int) -> Values:
    """Return the results in one row, or raise InputError if its status does not fit its values."""
    K, K_H, K_V, status, caution = stored.row(group, index)
    caution = caution or None
    if status not in STATUSES or caution not in CAUTIONS or (status == "ok") != np.isfinite([K, K_H, K_V]).all():
        place = ", ".join(f"{name} {stored.read(group)[name][index]:g}" for name in ANGLES)
        raise InputError(f"'{stored.name}' is damaged at {place}: its status '{status}' does not fit its values")
    return Values(K=K + 0.0, K_H=K_H + 0.0, K_V=K_V + 0.0, status=status, caution=caution)
