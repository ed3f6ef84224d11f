"""The sweep behind one chart: α by δ at one φ and ω, with samples between the nodes for smooth curves."""

from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import Case
from earthcharts.core.errors import InputError
from earthcharts.core.ranges import Range
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.method import Method
from earthcharts.theory.registry import check_takes
from earthcharts.theory.result import Cells

MAX_CURVES = 25


class Net(NamedTuple):
    method: Method
    phi: float
    omega: float
    kh: float
    kv: float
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


def curve_values(chosen: Range, parent: float) -> Array:
    count = float(chosen.counts(np.array(parent)))
    if count > MAX_CURVES:
        raise InputError(
            f"{chosen.name} gives {count:,.0f} curves on one chart; the limit is {MAX_CURVES}. Use a larger step"
        )
    return chosen.values(parent)


def _refine(nodes: Array, spacing: float) -> tuple[Array, Array]:
    """Samples at most `spacing` apart that include the nodes, and where the nodes are among them."""
    pieces = np.clip(np.ceil(np.diff(nodes) / spacing), 4, 90).astype(int)
    at = np.concatenate([[0], np.cumsum(pieces)])
    return np.interp(np.arange(at[-1] + 1), at, nodes), at


def sweep_net(method: Method, phi: float, omega: float, kh: float, kv: float, alpha: Array, delta: Array) -> Net:
    check_takes(method, {"alpha": alpha, "omega": omega, "delta": delta, "kh": kh, "kv": kv})
    (alphas, rows), (deltas, columns) = (_refine(x, 1.0 if method.cost.iterates else 0.5) for x in (alpha, delta))
    a, d = np.meshgrid(alphas, deltas, indexing="ij")
    if method.cost.iterates:
        on_curve = np.zeros(a.shape, bool)
        on_curve[rows] = on_curve[:, columns] = True
        a = np.where(on_curve, a, np.nan)
    samples = Case(*(np.asarray(x, float) for x in (phi, a, omega, d, kh, kv)))
    with np.errstate(all="ignore"):
        margins = {caution.name: caution.margin(samples) for caution in method.cautions if caution.margin}
    return Net(method, phi, omega, kh, kv, alphas, deltas, rows, columns, evaluate(method, samples), margins)
