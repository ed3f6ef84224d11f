"""Search over the angle of a wedge's plane, for a thrust that may have several peaks, and jumps.

A stop is an angle at which the thrust may jump or kink. The first and the last are the ends of the range.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.theory.peak import peak

EDGE = 1e-8
"""Radians. How closely the search approaches a jump, or a plane that never meets the ground."""


def _between(stops: Array, angles: Sequence[float] | Array) -> Array:
    inner = np.asarray(angles, float)
    return inner[(inner > stops[0] + 4 * EDGE) & (inner < stops[-1] - 4 * EDGE)]


def with_stops(stops: Array, more: Sequence[float] | Array) -> Array:
    """Return `stops`, and those of `more` that lie within their range."""
    return np.union1d(stops, _between(stops, more)) if stops.size else stops


class SearchSettings(NamedTuple):
    """These settings say how finely the planes are searched."""

    planes: int
    """Evenly spaced, in the first scan."""
    stops: int
    """The most stops that join that scan."""
    peaks: int
    """How many of the scan's peaks are climbed."""
    rounds: int
    """Each takes `samples` planes, and narrows the range (samples − 1) / 2 times."""
    samples: int
    last_rounds: int = 0
    """Further rounds, for the highest peak alone."""

    def scan(self, stops: Array, *, always: Sequence[float] = (), size: int = 0) -> Array:
        """Return the angles to try: both sides of each stop, and enough evenly spaced planes to make up `size`."""
        inner = np.union1d(stops[1 : -1 : 1 + stops.size // self.stops], _between(stops, always))
        even = np.linspace(stops[0] + EDGE, stops[-1] - EDGE, max(self.planes, size - 2 * inner.size))
        return np.sort(np.concatenate([even, inner - EDGE, inner + EDGE]))

    def maximise(self, objective: Callable[[Array], Array], scan: Array) -> tuple[Array, Array]:
        """Return where each curve is highest, and its value there. A row of `scan` has one curve's sorted angles.

        Each side of a peak is climbed on its own, since the peak may be the edge of a jump. The jump itself is not
        entered, so that rounding the angle cannot take it to the other side.
        """
        values = objective(scan)
        values = np.where(np.isnan(values), -np.inf, values)
        tops = values.copy()
        tops[:, 1:][values[:, 1:] < values[:, :-1]] = -np.inf
        tops[:, :-1][values[:, :-1] < values[:, 1:]] = -np.inf
        best, rows = tops.argsort(axis=1)[:, -self.peaks :], np.arange(len(scan))[:, None]
        at = scan[rows, np.hstack([best, best])]
        beside = scan[rows, np.clip(np.hstack([best - 1, best + 1]), 0, scan.shape[1] - 1)]
        beside = np.where(np.abs(beside - at) < 3 * EDGE, at, beside)
        low, high = np.minimum(at, beside), np.maximum(at, beside)
        angles, values = peak(objective, low, high, self.rounds, samples=self.samples)
        side = values.argmax(axis=1, keepdims=True)
        low, high, angle, value = (each[rows, side][:, 0] for each in (low, high, angles, values))
        if not self.last_rounds:
            return angle, value
        step = (high - low) / 2 * (2 / (self.samples - 1)) ** self.rounds
        closer, higher = peak(
            objective,
            np.maximum(angle - step, low),
            np.minimum(angle + step, high),
            self.last_rounds,
            samples=self.samples,
        )
        return np.where(higher > value, closer, angle), np.maximum(higher, value)


FULL = SearchSettings(planes=181, stops=1000, peaks=3, rounds=7, samples=17)
QUICK = SearchSettings(planes=61, stops=110, peaks=2, rounds=2, samples=25)
"""For the point of action, and wherever six figures of the thrust are enough."""
