"""This module chooses the range of K that a chart shows when its curves approach zero or infinity."""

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
"""Curves count as approaching zero if the minimum K is below the first, and below the second times the median K."""
_FIRST_FLOOR = 0.1
_MAX_RATIO = 300.0
"""The largest ratio of maximum to minimum K that one page could show readably."""
_POLE_RATIO = 3.0
"""Curves count as approaching infinity if they rise to this many times the highest node."""
_MAX_FLOOR_RATIO = 8.0
"""While the top of a window is within this ratio of its floor or centre, the floor is raised in place of the top being
lowered."""


class CoefficientWindow(NamedTuple):
    """The range of a coefficient that one page shows."""

    low: float = -math.inf
    high: float = math.inf
    floor: float = 0.0
    """Below this K, the reading error is measured as a fraction of this K, since a relative error at 0 is infinite."""
    coefficient: str = "K"
    """The name of the coefficient that `low` and `high` bound."""

    def contains(self, samples: Samples) -> Array:
        """Return a mask of the samples that lie inside the window."""
        values = getattr(samples, self.coefficient)
        return np.asarray((values >= self.low) & (values <= self.high))


def _round_above(value: float) -> float:
    """Return the next round axis value above `value`."""
    return float(_ROUND_VALUES[_ROUND_VALUES > value].min(initial=_ROUND_VALUES[-1]))


def _round_below(value: float) -> float:
    """Return the next round axis value below `value`."""
    return float(_ROUND_VALUES[_ROUND_VALUES < value].max(initial=_ROUND_VALUES[0]))


def windows(K: Array, node_K: Array, marked_K: float | None) -> Iterator[CoefficientWindow]:
    """Yield ever narrower windows on the values `K`, starting with the widest that might be readable.

    Each drops the values farthest from `marked_K`, or from the median at the nodes if no point is marked.
    """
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
