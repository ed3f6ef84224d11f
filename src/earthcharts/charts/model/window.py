"""How much of the range of K a chart of curves shows, when they run toward a pole or toward zero."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from earthcharts.charts.model.sampling import Samples
from earthcharts.core.angles import Array

_ROUND_VALUES = np.array([digit * 10.0**power for power in range(-6, 7) for digit in (1, 1.5, 2, 3, 4, 5, 6, 8)]).round(
    9
)
_NEAR_ZERO, _SMALL_FRACTION = 0.05, 0.1
"""Curves run toward zero if the least K is under the first, and under the second times the median."""
_FIRST_FLOOR = 0.1
_MAX_RATIO = 300.0
"""No page reads well over a larger ratio of the greatest K to the least."""
_POLE_RATIO = 3.0
"""Curves run toward a pole if they rise to this many times the highest node."""
_MAX_FLOOR_RATIO = 8.0
"""The ratio of the top of a window to its floor, or its centre, up to which it is the floor that gives way."""


class CoefficientWindow(NamedTuple):
    low: float = -math.inf
    high: float = math.inf
    floor: float = 0.0
    """No ruler reads 0 to a share of itself. Below this K, its error is taken as a share of this K."""
    of: str = "K"
    """The coefficient that `low` and `high` bound."""

    def contains(self, samples: Samples) -> Array:
        values = getattr(samples, self.of)
        return np.asarray((values >= self.low) & (values <= self.high))


def _round_above(value: float) -> float:
    return float(_ROUND_VALUES[_ROUND_VALUES > value].min(initial=_ROUND_VALUES[-1]))


def _round_below(value: float) -> float:
    return float(_ROUND_VALUES[_ROUND_VALUES < value].max(initial=_ROUND_VALUES[0]))


def windows(K: Array, node_K: Array, marked_K: float | None) -> Iterator[CoefficientWindow]:
    """The widest first. Each gives up what lies farthest from the marked K, or else from that of a middling node."""
    median = float(np.median(node_K if node_K.size else K))
    minimum, maximum = float(K.min()), float(K.max())
    window = CoefficientWindow()
    if minimum < _NEAR_ZERO and minimum <= _SMALL_FRACTION * median:
        if minimum > 0 and maximum < _MAX_RATIO * minimum:
            yield window
        window = window._replace(floor=_FIRST_FLOOR)
    centre = max(median if marked_K is None else marked_K, window.floor)
    highest = max(float(node_K.max(initial=0)), centre)
    if maximum > _POLE_RATIO * highest:
        window = window._replace(high=_round_above(highest))
    for _ in range(2 * _ROUND_VALUES.size):
        yield window
        low, high = max(window.low, minimum), min(window.high, maximum)
        if window.floor and high <= _MAX_FLOOR_RATIO * max(window.floor, centre):
            window = window._replace(floor=_round_above(window.floor))
        elif window.floor or high / centre >= centre / low:
            window = window._replace(high=_round_below(high))
        else:
            window = window._replace(low=_round_above(low))
        if not ((K >= window.low) & (K <= window.high)).any():
            return
