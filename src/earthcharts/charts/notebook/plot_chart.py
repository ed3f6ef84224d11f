"""Any chart on an ordinary matplotlib Axes, in data coordinates. matplotlib is imported only when one is drawn."""

from typing import TYPE_CHECKING, Any

from earthcharts.charts.layout.fitting import FittedPlot
from earthcharts.charts.model.chart import ChartOptions
from earthcharts.charts.paper.draw_chart import single_chart
from earthcharts.charts.request import ChartRequest
from earthcharts.core.errors import InputError
from earthcharts.theory.registry import find_method

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PAPER_FRAME = (0.0, 0.0, 158.0, 200.0)
"""As on A4, so that a curve toward a pole is cut where it is on paper."""
_FIGURE_INCHES = (7.0, 7.0)


def plot_chart(
    *,
    phi: Any = None,
    omega: Any = None,
    alpha: Any = None,
    delta: Any = None,
    state: str = "active",
    method: str = "coulomb",
    kh: Any = None,
    kv: Any = None,
    ocr: Any = None,
    cohesion_ratio: Any = None,
    slope_height: Any = None,
    mark: Any = None,
    kind: str | None = None,
    x: str | None = None,
    curves: str | None = None,
    y: str | None = None,
    ax: "Axes | None" = None,
) -> "Axes":
    """Draw a chart on a matplotlib Axes, or on a new figure, and return the Axes.

    The keywords are those of `draw_chart`. Everything is in data coordinates, so ``ax.plot(32, 0.3, "o")`` adds a point
    to a chart against φ. Each curve is a line whose label is that on the chart. No rcParams are changed. A second
    chart on the same Axes gets its own colour, and the key then names both.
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
