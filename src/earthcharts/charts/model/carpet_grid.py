"""The sweep behind a carpet: α by δ, with samples between the nodes for smooth curves."""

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
"""Between two nodes."""
_SMALL_BATCH = 1000
"""An iterating method that takes fewer cells than this at once pays for each of them."""


class Spacing(NamedTuple):
    degrees: float
    min_intervals: int


_QUICK, _SLOW, _SPARSE = Spacing(0.5, 4), Spacing(1.0, 4), Spacing(2.5, 2)


class CarpetGrid(NamedTuple):
    node_cases: Case
    """Broadcasts to the shape of `nodes`."""
    alpha: Array
    delta: Array
    rows: Array
    """Which of `alpha` are nodes."""
    columns: Array
    """Which of `delta` are nodes."""
    cells: Cells
    """Shaped α by δ. A slow method is sampled only along the curves, and is NaN between them."""
    margins: dict[str, Array]
    """For each of the method's cautions: positive inside its zone."""

    @property
    def nodes(self) -> Cells:
        return Cells(*(column[np.ix_(self.rows, self.columns)] for column in self.cells))


def _refine(nodes: Array, spacing: Spacing) -> tuple[Array, Array]:
    """Samples at most `spacing` apart that include the nodes, and where the nodes are among them."""
    intervals = np.clip(np.ceil(np.diff(nodes) / spacing.degrees), spacing.min_intervals, _MAX_INTERVALS).astype(int)
    node_indices = np.concatenate([[0], np.cumsum(intervals)])
    return np.interp(np.arange(node_indices[-1] + 1), node_indices, nodes), node_indices


def _spacing(cost: Cost) -> Spacing:
    if not cost.iterates:
        return _QUICK
    return _SPARSE if (cost.cells_at_a_time or _SMALL_BATCH) < _SMALL_BATCH else _SLOW


def solve_carpet_grid(inputs: ChartInputs) -> CarpetGrid:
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
