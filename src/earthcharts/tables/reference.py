"""Define a table of the textbook: a fixed grid, a formula, and what is known of the printed values."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import Case
from earthcharts.tables.spec import INPUT_DECIMALS, TableSpec, TableValues, method_footnotes
from earthcharts.theory.method import Method
from earthcharts.theory.status import STATUSES

if TYPE_CHECKING:
    import pyarrow

INPUTS = ("phi", "alpha", "omega", "delta", "seismic_kh", "c_ratio", "n_a")


@dataclass(frozen=True, eq=False, kw_only=True)
class ReferenceTable(TableSpec):
    """One of the textbook's numbered tables, computed by `formula` on the textbook's grid."""

    formula: Callable[..., Any]
    """Takes the INPUTS by name, and returns something with K and status."""
    marks_from: Method | None = None
    """The method whose coefficient `formula` returns, if it is one. Its cautions and notes mark the cells."""
    constants: Mapping[str, float] = field(default_factory=dict)
    printed_by: str = ""
    """The method behind the book's values, if it is not ours. They are then compared as ratios."""
    printed_past_limit: Callable[[Case], Array] | None = None
    """The bare equation, if the book prints its value where δ exceeds φ."""

    def _compute(self) -> TableValues:
        axes = (*self.rows, self.columns)
        mesh = [x.ravel().astype(float) for x in np.meshgrid(*(axis.values for axis in axes), indexing="ij")]
        size = mesh[0].size
        given = {name: np.full(size, float(x)) for name, x in {"alpha": 0, "omega": 0, **self.constants}.items()}
        given |= {axis.key: values for axis, values in zip(axes, mesh, strict=True)}
        if "share" in given:
            given["delta"] = given.pop("share") * given["phi"]
        result = self.formula(**given)
        return TableValues(
            inputs={name: given[name].round(INPUT_DECIMALS) for name in INPUTS if name in given},
            value=result.K,
            status=np.array([STATUSES.index(word) for word in result.status], np.int8),
            places=np.arange(size),
            footnotes=method_footnotes(self.marks_from, result.caution, result.extras) if self.marks_from else (),
        )

    def long_form(self) -> "pyarrow.Table":
        from earthcharts.sweep.store import as_table, result_columns

        cells = self.computed
        columns = result_columns(cells.inputs, {"value": cells.value}, cells.status)
        return as_table(columns, kind="table", table=self.number, title=self.title, method=self.method)
