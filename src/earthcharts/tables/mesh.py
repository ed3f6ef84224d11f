"""Expand typed ranges into the cases along the rows and columns of a table."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import INPUTS, Case
from earthcharts.core.errors import InputError
from earthcharts.core.ranges import Range, parse_range
from earthcharts.core.terms import PARENT, Term
from earthcharts.tables.headings import AxisValue, headings
from earthcharts.theory.method import Method

MAX_ROWS, MAX_COLUMNS, MAX_CELLS = 1_000, 100, 20_000
_PARENTS_FIRST = (*(name for name in INPUTS if name not in PARENT), *PARENT)


class CaseMesh(NamedTuple):
    """The cases in the cells of a table, and the headings of its rows and columns."""

    headings: dict[str, list[AxisValue]]
    """For each input that was given. One that is on no axis has one heading."""
    case: Case
    """The cells, as flat arrays in the order in which the table is read."""
    places: Array
    """Where each cell stands in the full grid. A range such as 0:phi:5 leaves some places empty."""


def _check_size(method: Method, axes: Sequence[str], lengths: Mapping[str, float]) -> None:
    rows, columns = math.prod(lengths.get(name, 1) for name in axes[:-1]), lengths.get(axes[-1], 1)
    most_cells = min(method.cost.max_table_cells if method.cost.iterates else MAX_CELLS, method.cost.max_cells)
    for count, limit, what in (
        (columns, MAX_COLUMNS, "columns"),
        (rows, MAX_ROWS, "rows"),
        (rows * columns, most_cells, f"cells by the {method.name} method"),
    ):
        if not count <= limit:
            raise InputError(
                f"this table has at least {count:,.0f} {what}; the limit is {limit:,}. "
                "Use larger steps, or store the grid with sweep"
            )


def _within(values: Range, position: Array, parent: Array) -> Array:
    """Return whether the range reaches this position, for each parent value. Every share of zero exists, as zero."""
    return (position < values.counts(parent)) | (values.step.at(parent) == 0)


def build_mesh(method: Method, axes: Sequence[str], typed: Mapping[str, Any]) -> CaseMesh:
    """Expand the typed ranges into one case for each cell, within the size limits of a table.

    `axes` names the inputs of the rows, outermost first, and then that of the columns.
    """
    lengths: dict[str, float] = {}
    found: dict[str, list[AxisValue]] = {}
    inputs: dict[str, Array] = {}
    present = np.ones([1] * len(axes), bool)
    for name in _PARENTS_FIRST:
        if name not in typed:
            inputs[name] = np.array(INPUTS[name].default)
            continue
        values = parse_range(name, typed[name])
        parent = inputs[PARENT[name]] if name in PARENT else np.zeros(())
        lengths[name] = longest = float(np.where(present, values.counts(parent), 0).max())
        if not longest:
            raise InputError(f"the range of {name} holds no value: its stop comes before its start")
        if longest > 1 and name not in axes:
            raise InputError(
                f"{name} has several values, but is in neither the rows nor the columns: "
                f"give it one value, or add it to the rows, as {','.join([name, *axes[:-1]])}"
            )
        _check_size(method, axes, lengths)
        found[name] = headings(values, typed[name], int(longest))
        shape = [-1 if axis == name else 1 for axis in axes]
        terms = Term(*(part.reshape(shape) for part in values.terms(int(longest))))
        inputs[name] = terms.at(parent)
        present = present & _within(values, np.arange(longest).reshape(shape), parent)
    grid = tuple(len(found[name]) for name in axes)
    places = np.flatnonzero(np.broadcast_to(present, grid))
    case = Case(**{name: np.broadcast_to(value, grid).ravel()[places] for name, value in inputs.items()})
    return CaseMesh(found, case, places)
