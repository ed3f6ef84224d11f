"""A plot fitted to a frame, on scales that can be read with a ruler."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from earthcharts.charts.layout.aligned_labels import DOWN, LEFT, RIGHT, UP, CurveEnd
from earthcharts.charts.layout.axes import SMALL, Axes, Frame, Span
from earthcharts.charts.layout.labels import Request
from earthcharts.charts.layout.scale import RULER, Scale, fit, fit_logarithmic, readable
from earthcharts.charts.model.kind import Chart
from earthcharts.charts.model.plot import Curve, Family, KeyLine, Mark, Plot
from earthcharts.core.angles import Array
from earthcharts.core.errors import InputError
from earthcharts.pages.style import width

_PADS = ((17.0, 19.0), (10.0, 9.0))
"""Millimetres left for labels inside the frame: across, then up."""
_TIGHT_PADS = ((12.0, 14.0), (3.5, 3.5))
"""The labels give way if that saves the whole chart from being cut."""
_BESIDE_A_LABEL, _WIDEST_PAD = 7.0, 28.0
_AROUND_ONE_VALUE = 0.2
"""An input with one value gets an axis this share of it to either side."""
_A_STEP = 0.3
"""Millimetres of a curve that tell its direction."""
_THINNEST = 1.0
"""Millimetres between curves that can be told apart."""
_NO_LENGTH, _NO_AREA = 1e-6, 1e-6
"""Millimetres, and square millimetres."""
_LINEAR_UP_TO = (0.014, 0.011)
"""Across and up. The upright axis gives way sooner: near the limit, it crowds the everyday walls into a corner."""
_IN_HAND = 0.99
"""The share of the ruler's allowance that a scale may use."""


def _cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def _sides(points: Array) -> tuple[Array, Array]:
    """Two sides of each cell of a mesh."""
    return np.diff(points, axis=0)[:, :-1], np.diff(points, axis=1)[:-1]


def _outward(line: Array) -> Array | None:
    """The direction in which a line leaves its first point, or None if it has no length."""
    lengths = np.hypot(*(line - line[0]).T)
    i = (lengths > _A_STEP).argmax() or lengths.argmax()
    return (line[0] - line[i]) / lengths[i] if lengths[i] > _NO_LENGTH else None


def _input_scale(plot: Plot, extent: Array, span: Span) -> Scale:
    """The grid covers just the range of the input, and the labels stand beside it."""
    low, high = float(extent.min()), float(extent.max())
    if low == high:
        low, high = (low + side * _AROUND_ONE_VALUE * max(abs(low), 1) for side in (-1, 1))
    widest = max((width(curve.label, SMALL) for family in plot.families for curve in family.curves), default=0)
    pad = min(widest + _BESIDE_A_LABEL, _WIDEST_PAD)
    return fit(low, high, span, (pad, pad))._replace(bounds=(low, high))


def _scale(plot: Plot, axis: int, span: Span, *, pads: Span, mark: Mark | None, ruler: float) -> Scale:
    quantity, values = plot.y if axis else plot.x, plot.readings[:, axis]
    extent = np.append(quantity.extent, mark.at[axis]) if mark else quantity.extent
    if not quantity.is_coefficient:
        return _input_scale(plot, extent, span)
    limit = min(_LINEAR_UP_TO[axis], ruler * _IN_HAND)
    scale = readable(extent, values, plot.K, span=span, pads=pads, limit=limit)
    if quantity.may_be_logarithmic and extent.min() > 0 and not scale.is_linear:
        logarithmic = fit_logarithmic(extent.min(), extent.max(), span, pads)
        if logarithmic.coarseness(values, plot.K) <= ruler * _IN_HAND or (values >= plot.K).all():
            return logarithmic
    return scale


def _coarseness(plot: Plot, axes: Axes) -> float:
    """The most that half a millimetre is worth, as a share of K."""
    worths = [
        scale.coarseness(plot.readings[:, axis], plot.K)
        for axis, (quantity, scale) in enumerate(((plot.x, axes.x), (plot.y, axes.y)))
        if quantity.is_coefficient
    ]
    return max(worths, default=0.0)


class Fitted:
    """As much of a chart as the frame can show well enough."""

    def __init__(self, chart: Chart, frame: Frame, mark: Mark | None, ruler: float = RULER) -> None:
        self.ruler = ruler
        left, top, right, bottom = frame
        for attempt, plot in enumerate(chart.plots(mark)):
            for across, up in (_PADS,) if attempt else (_PADS, _TIGHT_PADS):
                x = _scale(plot, 0, (left, right), pads=across, mark=mark, ruler=ruler)
                axes = Axes(frame, x, _scale(plot, 1, (bottom, top), pads=up, mark=mark, ruler=ruler))
                if _coarseness(plot, axes) <= ruler * _IN_HAND:
                    self.plot, self.axes = plot, axes
                    return
        raise InputError("the marked point is too far from the curves to share a scale with them: widen the ranges")

    @cached_property
    def folds(self) -> bool:
        if not self.plot.mesh:
            return False
        turning = _cross(*_sides(self.axes.at(self.plot.mesh.points)))
        return bool((turning > _NO_AREA).any() and (turning < -_NO_AREA).any())

    @cached_property
    def crowded(self) -> bool:
        """Whether the net folds, or has cells too thin to read between their sides."""
        if not self.plot.mesh:
            return False
        down, across = _sides(self.axes.at(self.plot.mesh.nodes))
        longest = np.maximum(np.linalg.norm(down, axis=-1), np.linalg.norm(across, axis=-1))
        return self.folds or bool((np.abs(_cross(down, across)) < _THINNEST * longest).any())

    @property
    def key(self) -> list[KeyLine]:
        """The plot's own, and what its scales add."""
        key = list(self.plot.key)
        if self.plot.mesh and self.crowded:
            trouble = "The net folds over itself" if self.folds else "The curves run close together"
            key.append(KeyLine(None, f"{trouble}. {self.plot.mesh.if_crowded}"))
        if not (self.axes.x.is_linear and self.axes.y.is_linear):
            key.append(KeyLine(None, "A fine square changes its worth at each heavy line: see the bar by the axis."))
        if self.plot.floor:
            floor, worth = self.plot.floor, self.plot.floor * self.ruler
            key.append(KeyLine(None, f"Below a coefficient of {floor:g}, half a millimetre is worth up to {worth:g}."))
        return key


def ends_in_line(plot: Plot, family: Family, place: Callable[[Array], Array]) -> list[CurveEnd]:
    """The ends that lie on an edge of the plot, or one above another. A carpet has no such edges."""
    if plot.x.is_coefficient:
        return []
    tips = [(curve.stretches[0][0], curve.stretches[-1][-1]) for curve in family.curves]
    ends = []
    for number, (curve, pair) in enumerate(zip(family.curves, tips, strict=True)):
        for side in (0, 1) if (pair[0] != pair[1]).any() else (1,):
            x, y = pair[side]
            upright_limit = plot.y.is_coefficient and sum(other[side][0] == x for other in tips) > 1
            if np.isclose(x, plot.x.extent.min()):
                way = LEFT
            elif np.isclose(x, plot.x.extent.max()):
                way = RIGHT
            elif np.isclose(y, plot.cut_at).any():
                way = DOWN if np.isclose(y, plot.cut_at[0]) else UP
            elif upright_limit:
                way = RIGHT if side else LEFT
            else:
                continue
            ends.append(CurveEnd(curve=number, side=side, text=curve.label, at=place(pair[side]), way=way))
    return ends


def label_request(plot: Plot, curve: Curve, place: Callable[[Array], Array]) -> Request:
    """`place` takes points to the page. A curve that has shrunk to a point is labelled square to its family."""
    first, last = place(curve.stretches[0]), place(curve.stretches[-1][::-1])
    backward, forward = _outward(first), _outward(last)
    if backward is None or forward is None:
        tangent = _outward(place(curve.beside[[-1, 0]])) if len(curve.beside) else None
        square = np.array([1.0, 0.0]) if tangent is None else np.array([-tangent[1], tangent[0]])
        forward = square if square[0] >= 0 else -square
        backward = -forward
    if not plot.x.is_coefficient:  # at either end of the range, a label stands level with its curve
        if curve.stretches[0][0, 0] == plot.x.extent.min():
            backward = np.array([-1.0, 0.0])
        if curve.stretches[-1][-1, 0] == plot.x.extent.max():
            forward = np.array([1.0, 0.0])
    return Request(curve.label, (first[0], last[0]), (backward, forward))
