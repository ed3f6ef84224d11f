"""This module provides `plot_chart`, which draws on a matplotlib Axes. It imports matplotlib only when called."""

from typing import TYPE_CHECKING

from earthcharts.charts.argument_types import CoefficientName, InputName, KindName, MarkLike, RangeLike
from earthcharts.charts.layout.fitting import FittedPlot
from earthcharts.charts.model.chart import ChartOptions
from earthcharts.charts.paper.draw_chart import single_chart
from earthcharts.charts.request import ChartRequest
from earthcharts.core.case import MethodName, StateName
from earthcharts.core.errors import InputError
from earthcharts.theory.registry import find_method

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PAPER_FRAME = (0.0, 0.0, 158.0, 200.0)
"""The frame of a chart on A4, in millimetres, so that a steep curve is cut off where it is on paper."""
_FIGURE_INCHES = (7.0, 7.0)


def plot_chart(
    *,
    phi: RangeLike | None = None,
    omega: RangeLike | None = None,
    alpha: RangeLike | None = None,
    delta: RangeLike | None = None,
    state: StateName = "active",
    method: MethodName = "coulomb",
    kh: RangeLike | None = None,
    kv: RangeLike | None = None,
    ocr: RangeLike | None = None,
    cohesion_ratio: RangeLike | None = None,
    slope_height: RangeLike | None = None,
    mark: MarkLike | None = None,
    kind: KindName | None = None,
    x: InputName | None = None,
    curves: InputName | None = None,
    y: CoefficientName | InputName | None = None,
    ax: "Axes | None" = None,
) -> "Axes":
    """Draw a chart on a matplotlib Axes, or on a new figure, and return the Axes.

    The keywords are those of `draw_chart`. Everything is in data coordinates, so ``ax.plot(32, 0.3, "o")`` adds a point
    to a chart against φ. Each curve is a line whose label is that on the chart. No rcParams are changed. A second
    chart on the same Axes gets its own colour, and the legend then names both.
    """
    import matplotlib.axes

    from earthcharts.charts.notebook.axes import ChartsOnAxes, PlottedChart

    if ax is not None and not isinstance(ax, matplotlib.axes.Axes):
        raise InputError(f"ax must be one matplotlib Axes, not {type(ax).__name__}")
    typed = {"phi": phi, "omega": omega, "alpha": alpha, "delta": delta, "kh": kh, "kv": kv}
    typed |= {"ocr": ocr, "cohesion_ratio": cohesion_ratio, "slope_height": slope_height}
    single = single_chart(ChartRequest(find_method(state, method), ChartOptions(kind, x, curves, y), typed), mark)
    fitted = FittedPlot(single.chart, _PAPER_FRAME, single.mark)
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.figure(figsize=_FIGURE_INCHES, layout="constrained").add_subplot()
    inputs = single.chart.inputs
    shown = PlottedChart(fitted.plot, inputs.method.describe(inputs.seismic), inputs.held_fixed, single.mark)
    ChartsOnAxes.of(ax).draw_chart(shown, fitted.folds)
    return ax
