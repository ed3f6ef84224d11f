"""Turn the cells of rows that share a layout into an array for each input."""

from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.terms import PARENT, Term
from earthcharts.spreadsheets.fields import ANGLES, KINDS, WATER_HEIGHT
from earthcharts.spreadsheets.layout import Layout
from earthcharts.spreadsheets.units import Unit
from earthcharts.spreadsheets.values import NO_WATER, ColumnValues, read_column, units_of, with_units


class Inputs(NamedTuple):
    """Holds the inputs of some rows, and the problem of each bad row."""

    values: dict[str, Array]
    """For each input that the sheet gives, and every angle. NaN for a cell that is empty or bad."""
    problems: dict[int, str]
    units: set[tuple[str, Unit]]
    """Each input, with each unit in which it was typed."""
    fixed_deltas: Array
    """δ as it was typed in degrees, and 0 where it was a share."""


def _column_values(name: str, columns: list[list[str]], layout: Layout, mark: str | None) -> ColumnValues:
    """Read an input's column. An angle other than φ is 0 if the sheet gives it nowhere."""
    source = layout.columns.get(name)
    if source is None:
        is_zero = name != "phi" and name not in layout.constants
        return ColumnValues(np.full(len(columns[0]), 0.0 if is_zero else np.nan), None, {}, set())
    cells = columns[source.position]
    if source.units_position >= 0:
        cells = with_units(cells, columns[source.units_position])
    return read_column(source, cells, mark)


def _with_constant(found: ColumnValues, name: str, layout: Layout) -> tuple[ColumnValues, Array]:
    """Fill empty cells with the value from above the header, and return the values and a mask of those cells."""
    constant = layout.constants.get(name)
    if not constant:
        return found, np.zeros(found.fixed.size, bool)
    empty, value = np.isnan(found.fixed), constant.value
    share = np.where(empty, value.share, 0.0 if found.share is None else found.share)
    return ColumnValues(
        np.where(empty, value.fixed, found.fixed), share, found.problems, found.units | units_of([value])
    ), empty


def _depth_of_water(levels: Array, from_foot: Array, inputs: Inputs) -> Array:
    """Return the water's depth below the top of the wall. Where it is measured up from the foot, that is H less it."""
    from_foot = from_foot & np.isfinite(levels)
    depths = np.where(from_foot, inputs.values.get("height", np.nan) - levels, levels)
    for i in np.flatnonzero(from_foot & ~(depths >= 0)).tolist():
        inputs.problems.setdefault(i, "the height of the water needs a height of the wall that is at least as great")
    return np.where(from_foot & (levels == 0), NO_WATER, depths)


def read_inputs(columns: list[list[str]], layout: Layout, mark: str | None) -> Inputs:
    """Read every input from the columns of some rows. `mark` is the file's decimal mark, if that is known."""
    size = len(columns[0])
    inputs = Inputs({}, {}, set(), np.full(size, np.nan))
    shares = {}
    for name in KINDS:
        source, constant = layout.columns.get(name), layout.constants.get(name)
        if not (layout.gives(name) or name in ANGLES):
            continue
        found, is_constant = _with_constant(_column_values(name, columns, layout, mark), name, layout)
        inputs.values[name], shares[name] = found.fixed, found.share
        inputs.units.update((name, unit) for unit in found.units)
        for i, problem in found.problems.items():
            inputs.problems.setdefault(i, problem)
        if name == "water_depth":
            in_column = bool(source and source.target == WATER_HEIGHT)
            from_foot = np.where(is_constant, bool(constant and constant.source.target == WATER_HEIGHT), in_column)
            inputs.values[name] = _depth_of_water(found.fixed, from_foot, inputs)
    inputs.fixed_deltas[:] = inputs.values["delta"]
    for name, parent in PARENT.items():
        if (share := shares[name]) is not None:
            fixed = inputs.values[name]
            inputs.values[name] = np.where(share != 0, Term(fixed, share).at(inputs.values[parent]), fixed)
    return inputs
