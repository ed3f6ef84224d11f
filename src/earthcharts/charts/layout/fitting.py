"""This module fits a plot into a frame, on scales that can be read accurately enough with a ruler."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from earthcharts.charts.layout.aligned_labels import DOWN, LEFT, RIGHT, UP, CurveEnd
from earthcharts.charts.layout.axes import SMALL, Axes, Frame, Span
from earthcharts.charts.layout.labels import LabelRequest
from earthcharts.charts.layout.scale import MAX_READING_ERROR, Scale, fit, fit_logarithmic, readable_scale
from earthcharts.charts.model.chart import Chart
from earthcharts.charts.model.plot import Curve, CurveFamily, DesignPoint, LegendEntry, Plot
from earthcharts.core.angles import Array
from earthcharts.core.errors import InputError
from earthcharts.pages.style import width

_PADDING = ((17.0, 19.0), (10.0, 9.0))
"""The room for labels inside the frame, in millimetres: (left, right) and (bottom, top)."""
_TIGHT_PADDING = ((12.0, 14.0), (3.5, 3.5))
"""Less room for labels, which is tried before any part of the chart is left out."""
_LABEL_MARGIN, _MAX_PADDING = 7.0, 28.0
_SINGLE_VALUE_MARGIN = 0.2
"""The axis of an input with only one value extends this fraction of the value to either side."""
_DIRECTION_LENGTH = 0.3
"""The direction of a curve's end is measured over this many millimetres."""
_MIN_CURVE_SPACING = 1.0
"""Curves that are closer than this many millimetres cannot be told apart."""
_ZERO_LENGTH, _ZERO_AREA = 1e-6, 1e-6
"""A length in millimetres, and an area in square millimetres, that count as zero."""
_MAX_LINEAR_ERROR = (0.014, 0.011)
"""The largest reading error of a linear x axis and y axis. The y axis is compressed sooner, because near a limit a
linear one crowds the common walls into a corner."""
_ERROR_MARGIN = 0.99
"""The fraction of the allowed reading error that a scale may use."""


def _cross(a: Array, b: Array) -> Array:
    """Return the cross products of two arrays of plane vectors."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def _cell_edges(points: Array) -> tuple[Array, Array]:
    """Return the vectors along two adjacent edges of each cell of a mesh."""
    return np.diff(points, axis=0)[:, :-1], np.diff(points, axis=1)[:-1]


def _outward_direction(line: Array) -> Array | None:
    """Return the unit vector that points out of a line at its first point, or None if the line has no length."""
    lengths = np.hypot(*(line - line[0]).T)
    i = (lengths > _DIRECTION_LENGTH).argmax() or lengths.argmax()
    return (line[0] - line[i]) / lengths[i] if lengths[i] > _ZERO_LENGTH else None


def _input_scale(plot: Plot, extent: Array, span: Span) -> Scale:
    """Return a linear scale for an input, whose grid covers only the input's range and leaves room for labels."""
    low, high = float(extent.min()), float(extent.max())
    if low == high:
        low, high = (low + side * _SINGLE_VALUE_MARGIN * max(abs(low), 1) for side in (-1, 1))
    widest = max((width(curve.label, SMALL) for family in plot.families for curve in family.curves), default=0)
    pad = min(widest + _LABEL_MARGIN, _MAX_PADDING)
    return fit(low, high, span, (pad, pad))._replace(bounds=(low, high))


def _choose_scale(plot: Plot, axis: int, span: Span, *, pads: Span, mark: DesignPoint | None, ruler: float) -> Scale:
    """Choose a linear, compressed or logarithmic scale for the x axis (`axis` 0) or the y axis (1) of a plot."""
    axis_spec, values = plot.y if axis else plot.x, plot.readings[:, axis]
    extent = np.append(axis_spec.extent, mark.at[axis]) if mark else axis_spec.extent
    if not axis_spec.is_coefficient:
        return _input_scale(plot, extent, span)
    limit = min(_MAX_LINEAR_ERROR[axis], ruler * _ERROR_MARGIN)
    scale = readable_scale(extent, values, plot.K, span=span, pads=pads, limit=limit)
    if axis_spec.may_be_logarithmic and extent.min() > 0 and not scale.is_linear:
        logarithmic = fit_logarithmic(extent.min(), extent.max(), span, pads)
        if logarithmic.reading_error(values, plot.K) <= ruler * _ERROR_MARGIN or (values >= plot.K).all():
            return logarithmic
    return scale


def _reading_error(plot: Plot, axes: Axes) -> float:
    """Return the largest error that misreading a ruler by half a millimetre causes, as a fraction of K."""
    errors = [
        scale.reading_error(plot.readings[:, axis], plot.K)
        for axis, (axis_spec, scale) in enumerate(((plot.x, axes.x), (plot.y, axes.y)))
        if axis_spec.is_coefficient
    ]
    return max(errors, default=0.0)


class FittedPlot:
    """The largest part of a chart that can be read in a frame, as a `plot` and its `axes`.

    `ruler` is the allowed error for half a millimetre, as a fraction of K. Raises `InputError` if no part meets it.
    """

    def __init__(self, chart: Chart, frame: Frame, mark: DesignPoint | None, ruler: float = MAX_READING_ERROR) -> None:
        self.ruler = ruler
        left, top, right, bottom = frame
        for attempt, plot in enumerate(chart.plots(mark)):
            for across, up in (_PADDING,) if attempt else (_PADDING, _TIGHT_PADDING):
                x = _choose_scale(plot, 0, (left, right), pads=across, mark=mark, ruler=ruler)
                axes = Axes(frame, x, _choose_scale(plot, 1, (bottom, top), pads=up, mark=mark, ruler=ruler))
                if _reading_error(plot, axes) <= ruler * _ERROR_MARGIN:
                    self.plot, self.axes = plot, axes
                    return
        raise InputError("the marked point is too far from the curves to share a scale with them: widen the ranges")

    @cached_property
    def folds(self) -> bool:
        """Return True if the carpet folds over itself, so that its cells do not all have the same orientation."""
        if not self.plot.mesh:
            return False
        turning = _cross(*_cell_edges(self.axes.at(self.plot.mesh.points)))
        return bool((turning > _ZERO_AREA).any() and (turning < -_ZERO_AREA).any())

    @cached_property
    def crowded(self) -> bool:
        """Return True if the carpet folds, or has cells too thin to interpolate in."""
        if not self.plot.mesh:
            return False
        down, across = _cell_edges(self.axes.at(self.plot.mesh.nodes))
        longest = np.maximum(np.linalg.norm(down, axis=-1), np.linalg.norm(across, axis=-1))
        return self.folds or bool((np.abs(_cross(down, across)) < _MIN_CURVE_SPACING * longest).any())

    @property
    def legend(self) -> list[LegendEntry]:
        """Return the plot's legend, followed by the notes that its scales need."""
        legend = list(self.plot.legend)
        if self.plot.mesh and self.crowded:
            trouble = "The curves fold back over one another" if self.folds else "The curves run close together"
            legend.append(LegendEntry(None, f"{trouble}. {self.plot.mesh.if_crowded}"))
        if not (self.axes.x.is_linear and self.axes.y.is_linear):
            legend.append(
                LegendEntry(None, "The grid step changes at each heavy line. The bar beside the axis gives each step.")
            )
        if self.plot.floor:
            floor, error = self.plot.floor, self.plot.floor * self.ruler
            legend.append(
                LegendEntry(
                    None, f"Below a coefficient of {floor:g}, a 0.5 mm misreading gives an error of up to {error:g}."
                )
            )
        return legend


def aligned_curve_ends(plot: Plot, family: CurveFamily, to_page: Callable[[Array], Array]) -> list[CurveEnd]:
    """Return the ends of a family's curves that lie on an edge of the plot or directly above one another.

    Their labels can share a row or column. A carpet has no such ends.
    """
    if plot.x.is_coefficient:
        return []
    tips = [(curve.segments[0][0], curve.segments[-1][-1]) for curve in family.curves]
    ends = []
    for number, (curve, pair) in enumerate(zip(family.curves, tips, strict=True)):
        for side in (0, 1) if (pair[0] != pair[1]).any() else (1,):
            x, y = pair[side]
            upright_limit = plot.y.is_coefficient and sum(other[side][0] == x for other in tips) > 1
            if np.isclose(x, plot.x.extent.min()):
                direction = LEFT
            elif np.isclose(x, plot.x.extent.max()):
                direction = RIGHT
            elif np.isclose(y, plot.cut_at).any():
                direction = DOWN if np.isclose(y, plot.cut_at[0]) else UP
            elif upright_limit:
                direction = RIGHT if side else LEFT
            else:
                continue
            ends.append(
                CurveEnd(curve=number, side=side, text=curve.label, at=to_page(pair[side]), direction=direction)
            )
    return ends


def label_request(plot: Plot, curve: Curve, to_page: Callable[[Array], Array]) -> LabelRequest:
    """Return the text of a curve's label, with the position and outward direction of both ends on the page.

    A curve that has shrunk to a point is labelled at right angles to its family.
    """
    first, last = to_page(curve.segments[0]), to_page(curve.segments[-1][::-1])
    backward, forward = _outward_direction(first), _outward_direction(last)
    if backward is None or forward is None:
        tangent = _outward_direction(to_page(curve.start_neighbours[[-1, 0]])) if len(curve.start_neighbours) else None
        normal = np.array([1.0, 0.0]) if tangent is None else np.array([-tangent[1], tangent[0]])
        forward = normal if normal[0] >= 0 else -normal
        backward = -forward
    if not plot.x.is_coefficient:  # at either end of the range, a label stands level with its curve
        if curve.segments[0][0, 0] == plot.x.extent.min():
            backward = np.array([-1.0, 0.0])
        if curve.segments[-1][-1, 0] == plot.x.extent.max():
            forward = np.array([1.0, 0.0])
    return LabelRequest(curve.label, (first[0], last[0]), (backward, forward))
