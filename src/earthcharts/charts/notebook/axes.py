"""This module manages the charts on one matplotlib Axes, with the titles and the legend that they share."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.legend import Legend
from matplotlib.ticker import LogLocator, NullFormatter
from matplotlib.transforms import offset_copy

from earthcharts.charts.model.plot import SOLID, AxisSpec, DesignPoint, LegendEntry, Plot
from earthcharts.charts.notebook.artists import Palette, draw_marks, draw_trace, unplaced_labels
from earthcharts.charts.notebook.labels import CurveLabels, axes_size, to_mathtext
from earthcharts.core.errors import InputError
from earthcharts.pages.style import Font, width, wrap

_LOGARITHMIC_FROM = 8.0
"""The y axis becomes logarithmic if the maximum is more than this many times the minimum."""
_LABEL_FONT, _LEGEND_FONT = Font(8), Font(7)
_LABEL_ROOM, _MAX_LABEL_ROOM = 0.17, 0.5
"""The minimum and maximum room for labels beside the curves, as fractions of the curves' width."""
_LEADER, _HANDLE, _MIN_WRAP_WIDTH = 5.0, 10.0, 30.0
"""In millimetres: the room for a leader, the room for a legend handle, and the narrowest width for wrapped text."""
_LEGEND_OFFSET = 3.8
"""The distance of the legend below the axes, in multiples of the font size of the axis title."""
_HINTING_FACTOR = 1.15
"""Font hinting on a screen can make small text this much wider than its outlines."""
_GRID_COLOUR = "#d5d5d5"
_LAYOUT_PASSES = 2


class PlottedChart(NamedTuple):
    """One chart on an Axes: its plot, its method and fixed inputs as text, and its design point."""

    plot: Plot
    method: str
    held_fixed: str
    mark: DesignPoint | None


def _wrapped(text: str, size: float, room: float) -> str:
    """Wrap text of `size` points to a width of `room` millimetres, and convert its subscripts to mathtext."""
    return to_mathtext("\n".join(wrap(text, Font(size), max(room, _MIN_WRAP_WIDTH) / _HINTING_FACTOR)))


def _axis_title(axis_specs: list[AxisSpec]) -> str:
    """Return one title for an axis that several charts share, such as "K_A and K_P, coefficient of ..."."""
    symbols, meanings = zip(*(spec.title.split(", ", 1) for spec in axis_specs), strict=True)
    title = " and ".join(dict.fromkeys(symbols))
    if len(set(meanings)) == 1:
        title += f", {meanings[0]}"
    return title + (" (degrees)" if axis_specs[0].unit else "")


class ChartsOnAxes(CurveLabels):
    """The charts on one Axes. It is stored among the Axes' artists, so that a later chart can find it."""

    def __init__(self, ax: Axes) -> None:
        super().__init__(ax)
        self._charts: list[PlottedChart] = []
        self._legend: Legend | None = None
        self._titles = ("", "", "")

    @classmethod
    def of(cls, ax: Axes) -> "ChartsOnAxes":
        """Return the instance that is stored on the Axes, after adding one if there is none."""
        for artist in ax.artists:
            if isinstance(artist, cls):
                return artist
        charts = cls(ax)
        ax.add_artist(charts)
        return charts

    def _check_same_axes(self, plot: Plot) -> None:
        """Raise `InputError` if the plot's axes show different inputs from those of the first chart."""
        for first in self._charts[:1]:
            for theirs, ours in ((first.plot.x, plot.x), (first.plot.y, plot.y)):
                if theirs.title != ours.title and not (theirs.is_coefficient and ours.is_coefficient):
                    raise InputError(f"this Axes already shows '{theirs.title}', not '{ours.title}': use another")

    def draw_chart(self, chart: PlottedChart, folds: bool) -> None:
        """Add a chart to the Axes, and update the scales, titles, legend and labels for all its charts."""
        ax, plot = self._ax, chart.plot._replace(mesh=None)
        self._check_same_axes(plot)
        palette = Palette.of(ax, len(self._charts))
        self._charts.append(chart._replace(plot=plot))
        draw_marks(ax, chart.plot, folds, palette)
        if chart.mark:
            draw_trace(ax, chart.mark, palette)
        self.add(plot, unplaced_labels(ax, plot, palette))
        ax.grid(True, which="both", color=palette.colour(_GRID_COLOUR), linewidth=0.4)
        self._set_scale()
        self._write_titles_and_legend()
        figure = ax.get_figure(root=True)
        if figure and (engine := figure.get_layout_engine()):
            for _ in range(_LAYOUT_PASSES):  # the titles are wrapped to the Axes, whose size depends on them
                engine.execute(figure)
                for charts in figure.findobj(ChartsOnAxes):
                    charts.rewrap_titles()
        self._leave_room_for_labels()
        if not self.place():
            count = sum(len(family.curves) for family in plot.families)
            raise InputError(f"there is no room to label {count} curves: use a larger Axes or step")

    def _set_scale(self) -> None:
        """Choose a linear or logarithmic y axis that suits all the charts, and rescale the view."""
        ax, y_axes = self._ax, [item.plot.y for item in self._charts]
        values = np.concatenate([item.extent for item in y_axes])
        low, high = values.min(), values.max()
        if all(item.may_be_logarithmic for item in y_axes) and low > 0 and high > _LOGARITHMIC_FROM * low:
            ax.set_yscale("log")
            ax.yaxis.set_major_locator(LogLocator(subs=(1, 2, 3, 5)))
            ax.yaxis.set_major_formatter("{x:g}")
            ax.yaxis.set_minor_formatter(NullFormatter())
        elif low <= 0 and len(y_axes) > 1:
            ax.set_yscale("linear")
        ax.margins(_LABEL_ROOM, _LABEL_ROOM / 2)
        ax.autoscale_view()

    def _leave_room_for_labels(self) -> None:
        """Widen the x margins until the longest label fits beside the curves."""
        labels = [curve.label for chart in self._charts for family in chart.plot.families for curve in family.curves]
        needed = max((width(label, _LABEL_FONT) for label in labels), default=0) + _LEADER
        share = needed / max(axes_size(self._ax)[0] - 2 * needed, needed)
        self._ax.set_xmargin(float(np.clip(share, _LABEL_ROOM, _MAX_LABEL_ROOM)))
        self._ax.autoscale_view()

    def rewrap_titles(self) -> None:
        """Wrap the titles and legend to the current size of the Axes, unless the user has replaced the titles."""
        if self._charts and self._titles == (self._ax.get_title(), self._ax.get_xlabel(), self._ax.get_ylabel()):
            self._write_titles_and_legend()

    def _write_titles_and_legend(self) -> None:
        """Set the title, the axis titles and the legend, each wrapped to the size of the Axes."""
        ax, (axes_width, axes_height), first = self._ax, axes_size(self._ax), self._charts[0]
        title = [" and ".join(dict.fromkeys(chart.method for chart in self._charts))]
        if len(self._charts) == 1:
            where, _, values = (first.mark.caption if first.mark else "").partition(":")
            title += [first.held_fixed, where, values]
        size = ax.xaxis.label.get_fontproperties().get_size_in_points()
        ax.set_title("\n".join(_wrapped(line, size, axes_width) for line in title if line), fontsize=size)
        ax.set_xlabel(_wrapped(_axis_title([chart.plot.x for chart in self._charts]), size, axes_width))
        ax.set_ylabel(_wrapped(_axis_title([chart.plot.y for chart in self._charts]), size, axes_height))
        self._titles = (ax.get_title(), ax.get_xlabel(), ax.get_ylabel())
        self._write_legend(drop=(_LEGEND_OFFSET + ax.get_xlabel().count("\n")) * size, room=axes_width - _HANDLE)

    def _legend_entries(self, chart: PlottedChart) -> list[LegendEntry]:
        """Return the legend entries of one chart. If the Axes has several, the first entry names the chart."""
        lines = []
        if len(self._charts) > 1:
            lines.append(LegendEntry(SOLID, ": ".join(filter(None, (chart.method, chart.held_fixed)))))
            if chart.mark:
                lines.append(LegendEntry(None, chart.mark.caption))
        cautions = [LegendEntry(None, caution) for caution in chart.mark.cautions] if chart.mark else []
        return [*lines, *cautions, *chart.plot.legend]

    def _write_legend(self, drop: float, room: float) -> None:
        """Replace the legend, `drop` points below the Axes and wrapped to `room` millimetres.

        It is a separate artist, so the user's own `ax.legend()` does not replace it.
        """
        ax, handles, texts = self._ax, [], []
        if self._legend is not None and self._legend in ax.artists:
            self._legend.remove()
        for number, chart in enumerate(self._charts):
            for line in self._legend_entries(chart):
                handles.append(Palette.of(ax, number).handle(line.sample))
                texts.append(_wrapped(line.text, _LEGEND_FONT.size, room))
        if texts:
            ink = ax.xaxis.label.get_color()
            self._legend = Legend(
                ax, handles, texts, loc="upper left", fontsize=_LEGEND_FONT.size, frameon=False, labelcolor=ink
            )
            below = offset_copy(ax.transAxes, ax.get_figure(root=True), y=-drop, units="points")
            self._legend.set_bbox_to_anchor((0, 0), below)
            ax.add_artist(self._legend).set_clip_on(False)
