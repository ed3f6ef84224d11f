"""This module builds axis scales that can be read with a ruler: linear if possible, and otherwise compressed."""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

MAX_READING_ERROR = 0.015
"""The largest error that misreading a ruler by half a millimetre may cause at any node, as a fraction of K."""
_TARGET_ERROR = 0.007
"""An axis that has to be compressed is compressed until its reading error is this small."""
_KNEES = (8, 5, 3, 2, 1.4, 1, 0.85, 0.7, 0.5, 0.3)
"""The knees to try for a compressed scale, as multiples of the minimum K."""
_ROUNDING = 1e-6
"""The tolerance within which a number of steps or decades counts as whole."""


class Ticks(NamedTuple):
    """The values of an axis's major and minor grid lines, with the labels of the major ones."""

    major: list[float]
    minor: list[float]
    labels: list[str]
    minor_runs: list["MinorGridRun"]


class MinorGridRun(NamedTuple):
    """A part of an axis over which the minor grid lines are a constant `step` apart."""

    low: float
    high: float
    step: float


class Scale(NamedTuple):
    """A mapping from data values to millimetres on the page, between the frame's edges `start` and `end`.

    It is linear, logarithmic or, with a `knee`, compressed by asinh: linear well below the knee and logarithmic well
    above it.
    """

    origin: float
    rate: float
    start: float
    end: float
    knee: float | None = None
    logarithmic: bool = False
    bounds: tuple[float, float] | None = None
    """The range of values to which the grid is confined, or None if it fills the frame."""

    def __call__(self, value: Any) -> Any:
        return self.origin + self.rate * (np.log(value) if self.logarithmic else _compress(value, self.knee))

    @property
    def is_linear(self) -> bool:
        return not (self.knee or self.logarithmic)

    @property
    def title_suffix(self) -> str:
        """Return the words that the axis title needs if the scale is not linear."""
        if self.logarithmic:
            return "  (logarithmic scale)"
        return "  (compressed scale)" if self.knee else ""

    def value_at(self, position: Any) -> Any:
        """Convert a position on the page, in millimetres, back to a data value."""
        warped = (position - self.origin) / self.rate
        if self.logarithmic:
            return np.exp(warped)
        return self.knee * np.sinh(warped) if self.knee else warped

    def reading_error(self, values: np.ndarray, K: np.ndarray) -> float:
        """Return the largest change that half a millimetre makes at any of `values`, as a fraction of its K."""
        return float(max((np.abs(self.value_at(self(values) + side) - values) / K).max() for side in (-0.5, 0.5)))

    def _major_intervals(self, near: float, far: float, spacing: float) -> Iterator[tuple[float, float]]:
        """Yield the start and step of each major interval, for magnitudes from `near` to `far`.

        Each is at least `spacing` millimetres long. The step grows only at a multiple of the new step.
        """

        def fitting(value: float) -> float:
            least = spacing / abs(self.rate) * (1 if self.is_linear else math.hypot(self.knee or 0, value))
            decade = 10.0 ** math.floor(math.log10(least))
            return next(digit * decade for digit in (1, 2, 5, 10) if digit * decade >= least)

        step = fitting(near)
        value = math.floor(near / step) * step
        while value < far:
            wider = fitting(value)
            if wider > step and abs(value / wider - round(value / wider)) < _ROUNDING:
                step = wider
            yield value, step
            value = round(value / step + 1) * step

    def _minor_divisions(self, value: float, step: float) -> int:
        """Return the number of minor intervals in the major interval that starts at `value`."""
        length, digit = abs(self(value + step) - self(value)), f"{step:e}"[0]
        if digit == "5":
            return 5
        if length >= 16 and self.is_linear:
            return 10
        return 2 if length < 6 else 4 if digit == "2" else 5

    def ticks(self, spacing: float) -> Ticks:
        """Return grid lines at round values, with the major ones at least about `spacing` millimetres apart."""
        clear = math.copysign(1.0, self.rate)  # no line merges with the frame
        low, high = self.value_at(self.start + clear), self.value_at(self.end - clear)
        if self.bounds:
            slack = _ROUNDING * (self.bounds[1] - self.bounds[0])
            low, high = self.bounds[0] - slack, self.bounds[1] + slack
        major, minor, decimals, intervals = set(), set(), 0, []
        for sign, near, far in ((1, max(low, 0), high), (-1, max(-high, 0), -low)):
            for value, step in self._major_intervals(near, far, spacing) if far > near else ():
                parts = self._minor_divisions(value, step)
                major |= {round(sign * x, 12) + 0.0 for x in (value, value + step)}
                minor |= {sign * (value + step * i / parts) for i in range(1, parts)}
                ends = np.clip(sorted((sign * value, sign * (value + step))), low, high).tolist()
                intervals.append(MinorGridRun(ends[0], ends[1], round(step / parts, 12)))
                decimals = max(decimals, -math.floor(math.log10(step) + _ROUNDING))
        inside = [sorted(x for x in values if low <= x <= high) for values in (major, minor)]
        labels = [f"{x:.{decimals}f}".replace("-", "−") for x in inside[0]]
        if decimals and not self.is_linear:
            labels = [label.rstrip("0").removesuffix(".") for label in labels]
        same_step = [list(run) for _, run in groupby(sorted(intervals), lambda interval: interval.step)]
        return Ticks(inside[0], inside[1], labels, minor_runs=[run[0]._replace(high=run[-1].high) for run in same_step])


def _compress(value: Any, knee: float | None) -> Any:
    """Return asinh(value / knee), or the value itself if there is no knee."""
    return np.arcsinh(value / knee) if knee else value


def fit(
    low: float, high: float, span: tuple[float, float], pads: tuple[float, float], *, knee: float | None = None
) -> Scale:
    """Return a scale that puts `low` and `high` inside the ends of `span`, by the `pads` that leave room for labels."""
    start, end = span
    inward = math.copysign(1, end - start)
    rate = (end - start - inward * sum(pads)) / (_compress(high, knee) - _compress(low, knee))
    return Scale(start + inward * pads[0] - rate * _compress(low, knee), rate, start=start, end=end, knee=knee)


def fit_logarithmic(low: float, high: float, span: tuple[float, float], pads: tuple[float, float]) -> Scale:
    """Return a logarithmic scale that puts `low` and `high` inside the ends of `span` by the `pads`."""
    return fit(math.log(low), math.log(high), span, pads)._replace(logarithmic=True)


def readable_scale(
    extent: np.ndarray,
    values: np.ndarray,
    K: np.ndarray,
    *,
    span: tuple[float, float],
    pads: tuple[float, float],
    limit: float,
) -> Scale:
    """Return a scale that shows all of `extent`: linear if that is accurate enough, and otherwise compressed.

    It is accurate enough if its reading error at `values`, as a fraction of their `K`, is within `limit`.
    """
    low, high = float(extent.min()), float(extent.max())
    slack = max(0.06 * float(K.min()) - (high - low), 0) / 2
    low, high = low - slack, high + slack
    linear = fit(low, high, span, pads)
    if linear.reading_error(values, K) <= limit:
        return linear
    compressed = [fit(low, high, span, pads, knee=float(f"{share * K.min():.2g}")) for share in _KNEES]
    return min([*compressed, linear], key=lambda scale: max(scale.reading_error(values, K), _TARGET_ERROR))
