"""What declares a table, and how it is computed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import Case
from earthcharts.theory.status import STATUSES

if TYPE_CHECKING:
    import pyarrow

INPUTS = ("phi", "alpha", "omega", "delta", "seismic_kh", "c_ratio", "n_a")


class Axis(NamedTuple):
    key: str
    """One of INPUTS, or "share" for δ/φ."""
    words: str
    symbol: str
    values: Sequence[float]
    labels: Sequence[str]


class Computed(NamedTuple):
    """Every cell, in the order in which the table is read."""

    inputs: dict[str, Array]
    value: Array
    status: Array


@dataclass(frozen=True, eq=False, kw_only=True)
class TableSpec:
    number: str
    title: str
    state: str
    rows: Sequence[Axis]
    """Outermost first."""
    columns: Axis
    formula: Callable[..., Any]
    """Takes the inputs by name, and returns something with K and status."""
    decimals: int
    method: str
    equation: str = ""
    constants: Mapping[str, float] = field(default_factory=dict)
    notes: Sequence[str] = ()
    innermost_first: bool = False
    """The book prints the fastest-changing row heading on the left."""
    printed_by: str = ""
    """The method behind the book's values, if it is not ours. They are then compared as ratios."""
    printed_past_limit: Callable[[Case], Array] | None = None
    """The bare equation, if the book prints its value where δ exceeds φ."""

    @cached_property
    def computed(self) -> Computed:
        axes = (*self.rows, self.columns)
        mesh = [x.ravel().astype(float) for x in np.meshgrid(*(axis.values for axis in axes), indexing="ij")]
        given = {
            name: np.full(mesh[0].size, float(x)) for name, x in {"alpha": 0, "omega": 0, **self.constants}.items()
        }
        given |= {axis.key: values for axis, values in zip(axes, mesh, strict=True)}
        if "share" in given:
            given["delta"] = given.pop("share") * given["phi"]
        result = self.formula(**given)
        codes = np.array([STATUSES.index(word) for word in result.status], np.int8)
        return Computed({name: given[name].round(6) for name in INPUTS if name in given}, result.K, codes)

    def long_form(self) -> "pyarrow.Table":
        from earthcharts.sweep.store import as_table, result_columns

        inputs, value, status = self.computed
        columns = result_columns(inputs, {"value": value}, status)
        return as_table(columns, kind="table", table=self.number, title=self.title, method=self.method)
