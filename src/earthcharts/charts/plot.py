"""The geometry of a chart: which nodes it shows, its scales, and its curves on the page."""

from functools import cached_property
from typing import NamedTuple

import contourpy
import numpy as np

from earthcharts.charts.labels import Request
from earthcharts.charts.net import Net
from earthcharts.charts.scale import RULER, Scale, fit, readable
from earthcharts.core.angles import TOLERANCE
from earthcharts.core.errors import InputError
from earthcharts.core.units import degrees
from earthcharts.pages.page import runs
from earthcharts.theory.status import CAUTIONS

Array = np.ndarray
KINDS = ("carpet", "friction")
_PADS_X, _PADS_Y = (17.0, 19.0), (10.0, 9.0)
_SMALLEST = 1e-6
_THINNEST = 1.0
"""Millimetres."""
_LINEAR_UP_TO = (0.014, 0.011)
"""Across and up. The upright axis gives way sooner: near the limit, it crowds the everyday walls into a corner."""


class Curve(NamedTuple):
    value: float
    stretches: list[Array]
    request: Request


class Mark(NamedTuple):
    alpha: float
    delta: float
    K: float
    K_H: float
    K_V: float


def _between(nodes: Array, at: Array, size: int) -> Array:
    """For each sample along the first axis: whether it is on a shown node or between two."""
    samples = np.arange(size)
    return nodes[np.searchsorted(at, samples, "right") - 1] & nodes[np.searchsorted(at, samples)]


def _cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def _unit(vector: Array) -> Array | None:
    length = np.hypot(*vector)
    return vector / length if length > 1e-6 else None


class Plot:
    def __init__(self, net: Net, kind: str, frame: tuple[float, float, float, float], mark: Mark | None) -> None:
        self.net, self.kind, self.frame, self.mark = net, kind, frame, mark
        cells, self._nodes = net.cells, np.ix_(net.rows, net.columns)
        self._values = (
            (cells.K_H, cells.K_V) if kind == "carpet" else (np.broadcast_to(net.delta, cells.K.shape), cells.K)
        )
        K = net.nodes.K
        self.shown = np.isfinite(K)
        if (K > _SMALLEST).any():
            self.shown = K > _SMALLEST
        # No scale can hold a net that runs toward a pole or toward zero. Its outliers are left off, and noted.
        oddness = np.abs(np.log(np.where(self.shown, K, 1) / np.median(K[self.shown])))
        while not self._fit_scales():
            if self.shown.sum() == 1:
                raise InputError(
                    "the marked point is too far from the curves to share a scale with them: widen the ranges"
                )
            self.shown.flat[np.where(self.shown, oddness, -1).argmax()] = False
        self.points = np.stack([self.x(self._values[0]), self.y(self._values[1])], axis=-1)

    def mark_values(self) -> tuple[float, float] | None:
        if not self.mark:
            return None
        return (self.mark.K_H, self.mark.K_V) if self.kind == "carpet" else (self.mark.delta, self.mark.K)

    def _fit_scales(self) -> bool:
        net, (left, top, right, bottom) = self.net, self.frame
        finite = np.isfinite(net.cells.K)
        self._along_alpha = _between(self.shown, net.rows, net.alpha.size) & finite[:, net.columns]
        self._along_delta = _between(self.shown.T, net.columns, net.delta.size).T & finite[net.rows]
        K, marked = net.nodes.K[self.shown], self.mark_values()
        scales, worst = [], 0.0
        for axis, (span, pads) in enumerate((((left, right), _PADS_X), ((bottom, top), _PADS_Y))):
            values = self._values[axis]
            extent = np.concatenate(
                [
                    values[:, net.columns][self._along_alpha],
                    values[net.rows][self._along_delta],
                    (marked or ())[axis : axis + 1],
                ]
            )
            if self.kind == "friction" and axis == 0:
                slack = max(5 - np.ptp(extent), 0) / 2
                scales.append(fit(extent.min() - slack, extent.max() + slack, span, (5.0, _PADS_X[1])))
                continue
            nodes = values[self._nodes][self.shown]
            scales.append(readable(extent, nodes, K, span, pads, _LINEAR_UP_TO[axis]))
            worst = max(worst, scales[-1].coarseness(nodes, K))
        self.x: Scale = scales[0]
        self.y: Scale = scales[1]
        return worst <= RULER * 0.99

    @property
    def nodes(self) -> Array:
        return self.points[self._nodes][self.shown]

    def family(self, symbol: str) -> list[Curve]:
        """The curves of constant α or δ. One that has shrunk to a point is labelled square to the other family."""
        net = self.net
        if symbol == "α":
            values, at, points, drawn = net.alpha, net.rows, self.points, self._along_delta
        else:
            values, at, points, drawn = net.delta, net.columns, self.points.swapaxes(0, 1), self._along_alpha.T
        curves = []
        for index, visible in zip(at, drawn, strict=True):
            stretches = runs(points[index], visible, least=1)
            if not stretches:
                continue
            first, last = stretches[0], stretches[-1]
            ways = _unit(first[0] - first[:2][-1]), _unit(last[-1] - last[-2:][0])
            if ways[0] is None or ways[1] is None:
                others = points[max(index - 1, 0) : index + 2, visible.argmax()]
                others = others[np.isfinite(others[:, 0])]
                tangent = _unit(others[-1] - others[0])
                square = np.array([1.0, 0.0]) if tangent is None else np.array([-tangent[1], tangent[0]])
                square = square if square[0] >= 0 else -square
                outward = (-square, square)
            else:
                outward = (ways[0], ways[1])
            text = f"{symbol} = {degrees(values[index])}"
            curves.append(Curve(values[index], stretches, Request(text, (first[0], last[-1]), outward)))
        return curves

    def _inside(self) -> Array:
        """The samples in cells of the net whose four corners are shown."""
        net = self.net
        return _between(self._along_alpha.T, net.columns, net.delta.size).T & np.isfinite(net.cells.K)

    def _zone_of(self, margin: Array) -> tuple[list[Array], list[Array]]:
        if min(margin.shape) < 2 or self.kind != "carpet":
            return [], []
        inside = self._inside()
        x, y = np.moveaxis(np.where(inside[..., None], self.points, 0), -1, 0)
        contours = contourpy.contour_generator(x, y, np.ma.masked_array(margin, ~inside), fill_type="OuterOffset")
        outlines, offsets = contours.filled(TOLERANCE, np.inf)[:2]
        rings = zip(outlines, offsets, strict=True)
        areas = [ring for outline, cuts in rings for ring in np.split(np.asarray(outline), np.asarray(cuts)[1:-1])]
        return areas, [np.asarray(line) for line in contours.lines(TOLERANCE)]

    @cached_property
    def _zones(self) -> dict[str, tuple[list[Array], list[Array]]]:
        return {caution: self._zone_of(margin) for caution, margin in self.net.margins.items()}

    @property
    def zone(self) -> tuple[list[Array], list[Array]]:
        """The outlines of the caution zones, and the lines at which they begin."""
        zones = self._zones.values()
        return [area for areas, _ in zones for area in areas], [line for _, lines in zones for line in lines]

    @property
    def cautions(self) -> list[str]:
        """Those that apply somewhere on the chart."""
        codes = self.net.cells.caution
        drawn = {*codes[self.net.rows][self._along_delta].tolist()}
        if self.kind == "carpet":
            drawn.update(codes[:, self.net.columns][self._along_alpha].tolist())
        return [caution for caution, (areas, _) in self._zones.items() if areas or CAUTIONS.index(caution) in drawn]

    @cached_property
    def zone_curves(self) -> list[Array]:
        """The parts of the curves that lie in the caution zone. They show it where the net has no area."""
        net, cautioned = self.net, self.net.cells.caution > 0
        lines = [
            *zip(self.points[net.rows], self._along_delta & cautioned[net.rows], strict=True),
            *zip(
                self.points.swapaxes(0, 1)[net.columns], (self._along_alpha & cautioned[:, net.columns]).T, strict=True
            ),
        ]
        drawn = lines[: net.rows.size] if self.kind == "friction" else lines
        return [run for line, flagged in drawn for run in runs(line, flagged)]

    @cached_property
    def folds(self) -> bool:
        points = np.where(self._inside()[..., None], self.points, np.nan)
        down, across = np.diff(points, axis=0)[:, :-1], np.diff(points, axis=1)[:-1]
        turning = _cross(down, across)
        return self.kind == "carpet" and bool((turning > 1e-6).any() and (turning < -1e-6).any())

    @cached_property
    def crowded(self) -> bool:
        """Whether the net folds, or has cells too thin to read between their sides."""
        nodes = np.where(self.shown[..., None], self.points[self._nodes], np.nan)
        down, across = np.diff(nodes, axis=0)[:, :-1], np.diff(nodes, axis=1)[:-1]
        longest = np.maximum(np.linalg.norm(down, axis=-1), np.linalg.norm(across, axis=-1))
        return self.kind == "carpet" and (
            self.folds or bool((np.abs(_cross(down, across)) < _THINNEST * longest).any())
        )

    @cached_property
    def lowest(self) -> Array:
        """On each α curve, the least K if it falls between the ends."""
        K = np.where(self._along_delta, self.net.cells.K[self.net.rows], np.inf)
        return np.array(
            [
                self.points[row, j]
                for row, line, j in zip(self.net.rows, K, K.argmin(axis=1), strict=True)
                if 0 < j < line.size - 1 and np.isfinite(line[j - 1 : j + 2]).all()
            ]
        )
