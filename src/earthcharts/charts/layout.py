"""A plot fitted to a frame, on scales that can be read with a ruler."""

from functools import cached_property

import numpy as np

from earthcharts.charts.axes import Axes, Frame, Span
from earthcharts.charts.kind import Chart
from earthcharts.charts.labels import Request
from earthcharts.charts.plot import Curve, KeyLine, Mark, Plot
from earthcharts.charts.scale import RULER, Scale, fit, readable
from earthcharts.core.angles import Array
from earthcharts.core.errors import InputError

_PADS = ((17.0, 19.0), (10.0, 9.0))
"""Millimetres left for labels inside the frame: across, then up."""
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


def _unit(vector: Array) -> Array | None:
    length = np.hypot(*vector)
    return vector / length if length > _NO_LENGTH else None


def _scale(plot: Plot, axis: int, span: Span, mark: Mark | None) -> Scale:
    quantity = plot.y if axis else plot.x
    extent = np.append(quantity.extent, mark.at[axis]) if mark else quantity.extent
    if not quantity.is_coefficient:
        slack = max(5 - np.ptp(extent), 0) / 2
        return fit(extent.min() - slack, extent.max() + slack, span, (5.0, _PADS[axis][1]))
    return readable(extent, plot.readings[:, axis], plot.K, span=span, pads=_PADS[axis], limit=_LINEAR_UP_TO[axis])


def _coarseness(plot: Plot, axes: Axes) -> float:
    """The most that half a millimetre is worth, as a share of K."""
    return max(
        scale.coarseness(plot.readings[:, axis], plot.K)
        for axis, (quantity, scale) in enumerate(((plot.x, axes.x), (plot.y, axes.y)))
        if quantity.is_coefficient
    )


class Fitted:
    """As much of a chart as the frame can show well enough."""

    def __init__(self, chart: Chart, frame: Frame, mark: Mark | None) -> None:
        left, top, right, bottom = frame
        for plot in chart.plots():
            axes = Axes(frame, _scale(plot, 0, (left, right), mark), _scale(plot, 1, (bottom, top), mark))
            if _coarseness(plot, axes) <= RULER * _IN_HAND:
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
        if self.axes.x.knee or self.axes.y.knee:
            grows = "Compressed scale: the value of a grid square grows along it. Read the numbered lines."
            key.append(KeyLine(None, grows))
        return key

    def request(self, curve: Curve) -> Request:
        """For its label. A curve that has shrunk to a point is labelled square to its family."""
        first, last = self.axes.at(curve.stretches[0][:2]), self.axes.at(curve.stretches[-1][-2:])
        backward, forward = _unit(first[0] - first[-1]), _unit(last[-1] - last[0])
        if backward is None or forward is None:
            beside = self.axes.at(curve.beside)
            tangent = _unit(beside[-1] - beside[0]) if len(beside) else None
            square = np.array([1.0, 0.0]) if tangent is None else np.array([-tangent[1], tangent[0]])
            forward = square if square[0] >= 0 else -square
            backward = -forward
        return Request(curve.label, (first[0], last[-1]), (backward, forward))
