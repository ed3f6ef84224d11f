"""Axes that can be read with a ruler: linear where that is fine enough, compressed where it is not."""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

MAX_READING_ERROR = 0.015
"""The most that half a millimetre may be worth, as a share of K at any node."""
_TARGET_ERROR = 0.007
"""Once an axis has to be compressed, it is compressed until it reads this well."""
_KNEES = (8, 5, 3, 2, 1.4, 1, 0.85, 0.7, 0.5, 0.3)
"""As multiples of the least K."""
_ROUNDING = 1e-6
"""How far from a whole number a count of steps, or of decades, may come out."""


class Ticks(NamedTuple):
    major: list[float]
    minor: list[float]
    labels: list[str]
    minor_runs: list["MinorGridRun"]


class MinorGridRun(NamedTuple):
    """A stretch of an axis over which each fine square is worth `step`."""

    low: float
    high: float
    step: float


class Scale(NamedTuple):
    """Values to millimetres. With a knee, the axis is linear well below it and logarithmic well above: asinh."""

    origin: float
    rate: float
    start: float
    end: float
    knee: float | None = None
    logarithmic: bool = False
    bounds: tuple[float, float] | None = None
    """The values to which the grid is confined, if it is not to fill the frame."""

    def __call__(self, value: Any) -> Any:
        return self.origin + self.rate * (np.log(value) if self.logarithmic else _compress(value, self.knee))

    @property
    def is_linear(self) -> bool:
        return not (self.knee or self.logarithmic)

    @property
    def title_suffix(self) -> str:
        """What the axis adds to its title."""
        if self.logarithmic:
            return "  (logarithmic scale)"
        return "  (compressed scale)" if self.knee else ""

    def value_at(self, position: Any) -> Any:
        warped = (position - self.origin) / self.rate
        if self.logarithmic:
            return np.exp(warped)
        return self.knee * np.sinh(warped) if self.knee else warped

    def reading_error(self, values: np.ndarray, K: np.ndarray) -> float:
        """The greatest worth of half a millimetre at these nodes, as a share of their K."""
        return float(max((np.abs(self.value_at(self(values) + side) - values) / K).max() for side in (-0.5, 0.5)))

    def _major_intervals(self, near: float, far: float, spacing: float) -> Iterator[tuple[float, float]]:
        """Labelled intervals (start, step) over magnitudes from `near` to `far`. Steps change on multiples."""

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
        """Into how many round parts the fine grid cuts a labelled interval."""
        length, digit = abs(self(value + step) - self(value)), f"{step:e}"[0]
        if digit == "5":
            return 5
        if length >= 16 and self.is_linear:
            return 10
        return 2 if length < 6 else 4 if digit == "2" else 5

    def ticks(self, spacing: float) -> Ticks:
        """Round values: labelled ones about `spacing` millimetres apart or more, and a fine grid between them."""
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
    return np.arcsinh(value / knee) if knee else value


def fit(
    low: float, high: float, span: tuple[float, float], pads: tuple[float, float], *, knee: float | None = None
) -> Scale:
    """Put `low` and `high` inside the span's ends by the pads, which leave room for labels."""
    start, end = span
    inward = math.copysign(1, end - start)
    rate = (end - start - inward * sum(pads)) / (_compress(high, knee) - _compress(low, knee))
    return Scale(start + inward * pads[0] - rate * _compress(low, knee), rate, start=start, end=end, knee=knee)


def fit_logarithmic(low: float, high: float, span: tuple[float, float], pads: tuple[float, float]) -> Scale:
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
    """A scale that shows all of `extent`: linear if its coarseness at the nodes `values` is within `limit`."""
    low, high = float(extent.min()), float(extent.max())
    slack = max(0.06 * float(K.min()) - (high - low), 0) / 2
    low, high = low - slack, high + slack
    linear = fit(low, high, span, pads)
    if linear.reading_error(values, K) <= limit:
        return linear
    compressed = [fit(low, high, span, pads, knee=float(f"{share * K.min():.2g}")) for share in _KNEES]
    return min([*compressed, linear], key=lambda scale: max(scale.reading_error(values, K), _TARGET_ERROR))
