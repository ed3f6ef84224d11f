"""This module solves the grid of α by δ behind a carpet chart, with samples between the nodes for smooth curves."""

from typing import NamedTuple

import numpy as np

from earthcharts.charts.model.inputs import ChartInputs, stack_terms
from earthcharts.core.angles import Array
from earthcharts.core.case import Case
from earthcharts.core.terms import Term
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.method import Cost
from earthcharts.theory.result import Cells

_MAX_INTERVALS = 90
"""The maximum number of intervals between two neighbouring nodes."""
_SMALL_BATCH = 1000
"""An iterative method that solves fewer cells than this at once is so slow per cell that it is sampled sparsely."""


class Spacing(NamedTuple):
    """How closely a carpet is sampled: the largest step in degrees, and the fewest intervals between two nodes."""

    degrees: float
    min_intervals: int


_QUICK, _SLOW, _SPARSE = Spacing(0.5, 4), Spacing(1.0, 4), Spacing(2.5, 2)


class CarpetGrid(NamedTuple):
    """The solved samples of a carpet chart, on a grid of α by δ that includes its nodes."""

    node_cases: Case
    """The inputs at the nodes. They broadcast to the shape of `nodes`."""
    alpha: Array
    delta: Array
    rows: Array
    """The indices of the nodes in `alpha`."""
    columns: Array
    """The indices of the nodes in `delta`."""
    cells: Cells
    """The results, shaped α by δ. An iterative method is sampled only along the curves, and is NaN between them."""
    margins: dict[str, Array]
    """For each of the method's cautions, an array shaped α by δ that is positive where the caution applies."""

    @property
    def nodes(self) -> Cells:
        """Return the results at the nodes only, shaped α by δ."""
        return Cells(*(column[np.ix_(self.rows, self.columns)] for column in self.cells))


def _refine(nodes: Array, spacing: Spacing) -> tuple[Array, Array]:
    """Return sample angles at most `spacing` apart that include the nodes, and the indices of the nodes among them."""
    intervals = np.clip(np.ceil(np.diff(nodes) / spacing.degrees), spacing.min_intervals, _MAX_INTERVALS).astype(int)
    node_indices = np.concatenate([[0], np.cumsum(intervals)])
    return np.interp(np.arange(node_indices[-1] + 1), node_indices, nodes), node_indices


def _spacing(cost: Cost) -> Spacing:
    """Return the sample spacing for a method: the slower the method, the wider the spacing."""
    if not cost.iterates:
        return _QUICK
    return _SPARSE if (cost.cells_at_a_time or _SMALL_BATCH) < _SMALL_BATCH else _SLOW


def solve_carpet_grid(inputs: ChartInputs) -> CarpetGrid:
    """Solve a carpet chart at its nodes and at the samples between them."""
    method = inputs.method
    nodes = inputs.case(**{name: stack_terms(input_values) for name, input_values in inputs.varied.items()})
    spacing = _spacing(method.cost)
    (alphas, rows), (deltas, columns) = _refine(nodes.alpha, spacing), _refine(nodes.delta, spacing)
    alpha, delta = np.meshgrid(alphas, deltas, indexing="ij")
    if method.cost.iterates:
        on_curve = np.zeros(alpha.shape, bool)
        on_curve[rows] = on_curve[:, columns] = True
        alpha = np.where(on_curve, alpha, np.nan)
    samples = Case(*(np.asarray(value, float) for value in inputs.case(alpha=Term(alpha), delta=Term(delta))))
    with np.errstate(all="ignore"):
        margins = {caution.name: caution.margin(samples) for caution in method.cautions if caution.margin}
    return CarpetGrid(
        node_cases=nodes._replace(alpha=nodes.alpha[:, None]),
        alpha=alphas,
        delta=deltas,
        rows=rows,
        columns=columns,
        cells=evaluate(method, samples),
        margins=margins,
    )
