"""Any chart on an ordinary matplotlib Axes, in data coordinates."""

import re
import textwrap
from typing import TYPE_CHECKING, Any

import numpy as np

from earthcharts.charts.axes import CHAIN
from earthcharts.charts.kind import Form
from earthcharts.charts.labels import Placer
from earthcharts.charts.layout import Fitted, label_request
from earthcharts.charts.order import Order
from earthcharts.charts.plot import BAND, NODE, Mark, Pen, Plot, Shade, Symbol
from earthcharts.charts.single import single_chart
from earthcharts.core.angles import Array
from earthcharts.core.errors import InputError
from earthcharts.pages.style import GREY, INK, POINT, RED, Font
from earthcharts.theory.registry import find_method

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PAPER_FRAME = (0.0, 0.0, 158.0, 200.0)
"""As on A4, so that a curve toward a pole is cut where it is on paper."""
_FIGURE_INCHES = (7.0, 7.0)
_LABEL = Font(8)
_LOGARITHMIC_FROM = 8.0
"""The ratio of the greatest value to the least."""
_LABEL_ROOM = 0.17
"""Beside the curves, as a share of their width."""
_KEY_LETTERS, _KEY_DROP = 90, 38
"""The length of a line of the key, and its distance below the axes in points."""


def _tex(text: str) -> str:
    return re.sub(r"\b([A-Za-z])_([A-Za-z0-9]+)", r"\1$_\\mathrm{\2}$", text)


def _line_style(pen: Pen) -> dict[str, Any]:
    return {"color": pen.colour, "linewidth": pen.weight, "linestyle": (0, pen.dashes) if pen.dashes else "-"}


def _marker_style(symbol: Symbol) -> dict[str, Any]:
    return {"linestyle": "", "marker": symbol.shape, "ms": symbol.size, "mec": INK, "mfc": symbol.fill, "mew": 0.6}


def _joined(stretches: list[Array]) -> Array:
    """As x and y of one line, with gaps."""
    gap = np.full((1, 2), np.nan)
    return np.concatenate([part for stretch in stretches for part in (gap, stretch)][1:]).T


def _draw_marks(ax: "Axes", plot: Plot, folds: bool) -> None:
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    borders = []
    for one in plot.shadings(np.asarray, folds):
        edge, band = one.shade.band
        if one.areas:
            outline = Path.make_compound_path(*(Path(ring, closed=True) for ring in one.areas))
            ax.add_patch(PathPatch(outline, facecolor=band.colour, linewidth=0, zorder=0.4, gid=one.name))
        if one.bands:
            ax.plot(*_joined(one.bands), **_line_style(edge), zorder=0.3, gid=f"{one.name}-edges")
            ax.plot(*_joined(one.bands), **_line_style(band), zorder=0.4, gid=f"{one.name}-curves")
        if len(one.spots):
            ax.plot(*one.spots.T, color=band.colour, linestyle="", marker="o", ms=BAND, mew=0, zorder=0.4)
        borders.append((f"{one.name}-border", one.shade.border, one.borders))
    labels = {curve.name: _tex(curve.label) for family in plot.families for curve in family.curves}
    for name, pen, stretches in [*plot.strokes, *borders]:
        if stretches:
            ax.plot(*_joined(stretches), **_line_style(pen), gid=name, label=labels.get(name, f"_{name}"))
    for name, symbol, at in [("nodes", NODE, plot.nodes), *plot.points]:
        if len(at):
            ax.plot(*at.T, **_marker_style(symbol), gid=name)


def _draw_trace(ax: "Axes", mark: Mark) -> None:
    ax.plot(*mark.at, linestyle="", marker="o", ms=7, mec=RED, mfc="none", gid="mark")
    ax.axvline(mark.at[0], **_line_style(Pen(RED, 0.8, CHAIN)))
    ax.axhline(mark.at[1], **_line_style(Pen(RED, 0.8, CHAIN)))


def _draw_key(ax: "Axes", plot: Plot) -> None:
    """It is an artist of its own, so the user's `ax.legend()` does not replace it."""
    from matplotlib.legend import Legend
    from matplotlib.lines import Line2D
    from matplotlib.transforms import offset_copy

    def handle(sample: Pen | Symbol | Shade | None) -> Line2D:
        if isinstance(sample, Pen):
            return Line2D([], [], **_line_style(sample))
        if isinstance(sample, Symbol):
            return Line2D([], [], **_marker_style(sample) | (_line_style(sample.joined_by) if sample.joined_by else {}))
        return Line2D([], [], **_line_style(sample.band[1])) if sample else Line2D([], [], linestyle="")

    if plot.key:
        texts = [_tex(textwrap.fill(line.text, _KEY_LETTERS)) for line in plot.key]
        below = offset_copy(ax.transAxes, ax.get_figure(root=True), y=-_KEY_DROP, units="points")
        key = Legend(ax, [handle(line.sample) for line in plot.key], texts, loc="upper left", fontsize=7, frameon=False)
        key.set_bbox_to_anchor((0, 0), below)
        ax.add_artist(key).set_clip_on(False)


def _draw_labels(ax: "Axes", plot: Plot) -> None:
    """Each is tied to the end of its curve, and set off from it as on paper."""
    per_pixel = 25.4 / ax.figure.dpi
    size = np.array(ax.bbox.size) * per_pixel

    def on_paper(points: Array) -> Array:
        x, y = ((ax.transData.transform(points) - ax.bbox.p0) * per_pixel).T
        return np.column_stack([x, size[1] - y])

    placer = Placer((0, 0, *size), [on_paper(stretch) for line in plot.strokes for stretch in line.stretches])
    for family in plot.families:
        requests = [label_request(plot, curve, on_paper) for curve in family.curves]
        try:
            labels = placer.place(requests, _LABEL, family.label_end)
        except InputError:
            raise InputError(f"there is no room to label {len(requests)} curves: use a larger Axes or step") from None
        for label in labels:
            anchor, centre = label.leader[0], (label.box[:2] + label.box[2:]) / 2
            pixel = np.array([anchor[0], size[1] - anchor[1]]) / per_pixel + ax.bbox.p0
            ax.annotate(
                _tex(label.text),
                tuple(ax.transData.inverted().transform(pixel)),
                xytext=tuple((centre - anchor) * (1, -1) / POINT),
                textcoords="offset points",
                arrowprops={"arrowstyle": "-", "linewidth": 0.4, "color": GREY, "shrinkA": 0, "shrinkB": 0},
                bbox={"facecolor": "white", "linewidth": 0, "pad": 0.6},
                color=family.pen.colour,
                fontsize=_LABEL.size,
                ha="center",
                va="center",
                rotation=90 if label.upright else 0,
            ).set_in_layout(False)


def _set_axes(ax: "Axes", plot: Plot) -> None:
    from matplotlib.ticker import LogLocator, NullFormatter

    low, high = plot.y.extent.min(), plot.y.extent.max()
    if plot.y.may_be_logarithmic and low > 0 and high > _LOGARITHMIC_FROM * low:
        ax.set_yscale("log")
        ax.yaxis.set_major_locator(LogLocator(subs=(1, 2, 3, 5)))
        ax.yaxis.set_major_formatter("{x:g}")
        ax.yaxis.set_minor_formatter(NullFormatter())
    ax.margins(_LABEL_ROOM, _LABEL_ROOM / 2)
    ax.set_xlabel(_tex(plot.x.title) + (" (degrees)" if plot.x.unit else ""))
    ax.set_ylabel(_tex(plot.y.title) + (" (degrees)" if plot.y.unit else ""))
    ax.grid(True, which="both", color="#d5d5d5", linewidth=0.4)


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
    to a chart against φ. Each curve is a line whose label is that on the chart. No rcParams are changed.
    """
    import matplotlib.axes

    if ax is not None and not isinstance(ax, matplotlib.axes.Axes):
        raise InputError(f"ax must be one matplotlib Axes, not {type(ax).__name__}")
    typed = {"phi": phi, "omega": omega, "alpha": alpha, "delta": delta, "kh": kh, "kv": kv}
    typed |= {"ocr": ocr, "cohesion_ratio": cohesion_ratio, "slope_height": slope_height}
    single = single_chart(Order(find_method(state, method), Form(kind, x, curves, y), typed), mark)
    fitted, is_new = Fitted(single.chart, _PAPER_FRAME, single.mark), ax is None
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.figure(figsize=_FIGURE_INCHES, layout="constrained").add_subplot()
    _draw_marks(ax, fitted.plot, fitted.folds)
    subject = single.chart.subject
    title = [subject.method.describe(subject.seismic), subject.held_fixed]
    if single.mark:
        _draw_trace(ax, single.mark)
        title.append(single.mark.caption)
    ax.set_title(_tex("\n".join(filter(None, title))), fontsize="medium")
    _set_axes(ax, fitted.plot)
    _draw_key(ax, fitted.plot)
    ax.autoscale_view()
    if is_new:
        ax.figure.canvas.draw()  # the layout settles the size of the axes, which the labels need
    _draw_labels(ax, fitted.plot)
    return ax
