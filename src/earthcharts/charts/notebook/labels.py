"""This module places curve labels on a matplotlib Axes, whose size and limits are known only when it is drawn."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.text import Annotation

from earthcharts.charts.layout.aligned_labels import place_aligned
from earthcharts.charts.layout.fitting import aligned_curve_ends, label_request
from earthcharts.charts.layout.labels import CurveLabel, LabelPlacer
from earthcharts.charts.model.plot import CurveFamily, Plot
from earthcharts.core.angles import Array
from earthcharts.core.errors import InputError
from earthcharts.pages.style import POINT, Font

_FONT_SIZES = (8.0, 7.0, 6.0, 5.0)
"""The font sizes to try, in points. The largest is used at which every label is near its curve."""
_SHORT_LEADER = 10.0
"""A label is near its curve if its leader is at most this many millimetres long."""


def to_mathtext(text: str) -> str:
    """Convert subscripts such as K_H to matplotlib's mathtext."""
    return re.sub(r"\b([A-Za-z])_([A-Za-z0-9]+)", r"\1$_\\mathrm{\2}$", text)


def axes_size(ax: Axes) -> Array:
    """Return the width and height of the Axes in millimetres."""
    return np.array(ax.bbox.size) * 72 * POINT / ax.figure.dpi


def _align_on_one_side(
    placer: LabelPlacer, plot: Plot, family: CurveFamily, *, to_page: Callable[[Array], Array], font: Font
) -> dict[int, CurveLabel]:
    """Place a family's labels in a column on the side where its curves spread most, and return them by curve index."""
    ends = aligned_curve_ends(plot, family, to_page)
    spans = [np.ptp([end.at[1] for end in ends if end.side == side] or [0]) for side in (0, 1)]
    aligned = place_aligned(placer, [end for end in ends if end.side == int(spans[1] >= spans[0])], font)
    return {end.curve: label for end, label in aligned}


class CurveLabels(Artist):
    """An invisible artist that moves the curve labels to clear positions each time the Axes is drawn."""

    zorder = -np.inf

    def __init__(self, ax: Axes) -> None:
        super().__init__()
        self._ax = ax
        self._plots: list[Plot] = []
        self._texts: list[Annotation] = []
        self._placed_for: object = None
        self.set_in_layout(False)

    def add(self, plot: Plot, texts: list[Annotation]) -> None:
        """Register a plot and the labels of its curves, which are in the order of its families and their curves."""
        self._plots.append(plot._replace(mesh=None))
        self._texts += texts
        self._placed_for = None

    def draw(self, renderer: Any) -> None:
        """Place the labels. matplotlib calls this before it draws the rest of the Axes."""
        self.place()

    def _to_page(self, points: Array) -> Array:
        """Convert points from data units to millimetres from the top left corner of the Axes."""
        shares = self._ax.transAxes.inverted().transform(self._ax.transData.transform(points))
        return np.asarray((shares * (1, -1) + (0, 1)) * axes_size(self._ax))

    def _labels(self, lines: list[Array], font: Font) -> list[CurveLabel]:
        """Return a placed label for every curve, clear of `lines`, or raise `InputError` if there is no room."""
        placer, labels = LabelPlacer((0, 0, *axes_size(self._ax)), lines), []
        for plot in self._plots:
            for family in plot.families:
                found = _align_on_one_side(placer, plot, family, to_page=self._to_page, font=font)
                others = [number for number in range(len(family.curves)) if number not in found]
                if others:
                    requests = [label_request(plot, family.curves[number], self._to_page) for number in others]
                    for label in placer.place(requests, font, family.label_end):  # in no certain order
                        number = next(i for i in others if i not in found and family.curves[i].label == label.text)
                        found[number] = label
                labels += [found[number] for number in sorted(found)]
        return labels

    def _best_layout(self, lines: list[Array]) -> tuple[list[CurveLabel], float] | None:
        """Return the placed labels and the font size that suit the Axes best, or None if no size fits."""
        best, shortest = None, np.inf
        for size in _FONT_SIZES:
            try:
                labels = self._labels(lines, Font(size))
            except InputError:
                continue
            longest = max((float(np.hypot(*(label.leader[1] - label.leader[0]))) for label in labels), default=0.0)
            if longest < shortest:
                best, shortest = (labels, size), longest
            if longest <= _SHORT_LEADER:
                break
        return best

    def place(self) -> bool:
        """Move the labels to suit the current view, and return False if there is no room for them.

        They stay where they are if there is no room, or if the user has zoomed in on part of a curve.
        """
        ax, size = self._ax, axes_size(self._ax)
        view = (*size.round(1), *ax.get_xlim(), *ax.get_ylim(), ax.get_xscale(), ax.get_yscale())
        if view == self._placed_for:
            return True
        lines = [self._to_page(segment) for plot in self._plots for line in plot.strokes for segment in line.segments]
        if not all(((segment >= 0) & (segment <= size)).all() for segment in lines):
            if self._placed_for is not None:
                return True
            lines = [np.nan_to_num(segment).clip(0, size) for segment in lines]
        layout = self._best_layout(lines)
        if layout is None:
            return False
        labels, points = layout
        to_data = ax.transAxes + ax.transData.inverted()
        for text, label in zip(self._texts, labels, strict=True):
            anchor, centre = label.leader[0], (label.box[:2] + label.box[2:]) / 2
            text.xy = tuple(to_data.transform(anchor / size * (1, -1) + (0, 1)))
            text.set_position(tuple((centre - anchor) * (1, -1) / POINT))
            text.set(text=to_mathtext(label.text), fontsize=points, rotation=90 if label.upright else 0, visible=True)
        self._placed_for = view
        return True
