"""The soil behind a wall as vertical columns, and the best place to end a straight run of slip surface under them.

x runs from the top of the face into the soil, and y upward from it. Between the breaks of the ground, the loads and
the layers, a column's weight is linear in x. The thrust is therefore a parabola there, and its top is found exactly.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.theory.wedge import Wedge

_FAR = 1e10
"""In wall heights: where endless ground is taken to end."""
_HAIR = 1e-10
"""In wall heights: the width over which a line load is taken up."""


class Run(NamedTuple):
    """Straight runs of slip surface, one a row, with the breaks along each in the columns."""

    x: Array
    y: Array
    buoyant: Array
    """The effective weight of the soil column at each break, per unit of width."""
    whole: Array
    cohesion: Array
    """Between one break and the next, per unit of width."""


class Stop(NamedTuple):
    """Where each run ends, and the forces on it up to there."""

    x: Array
    y: Array
    buoyant: Array
    whole: Array
    cohesion: Array
    merit: Array
    """The numerator of `Wedge.balance` for the run and all that follows it."""


class Columns:
    def __init__(self, wedge: Wedge) -> None:
        self.wedge = wedge
        bottoms, whole, buoyant, self._cohesions = np.array(wedge.bands).T
        self.floors = -bottoms[:-1]
        self._tops = np.append(0.0, self.floors)
        self._weights = np.array([buoyant, whole])
        self._stresses = np.pad(np.cumsum(self._weights[:, :-1] * -np.diff(self._tops), axis=1), ((0, 0), (1, 0)))

        x, y = np.array(wedge.points, float).T
        far = _FAR * wedge.height
        x, y = np.append(x, x[-1] + far), np.append(y, y[-1] + far * math.tan(math.radians(wedge.omega)))
        self.ground = x, y
        if wedge.alpha < 0:  # an overhanging face is the roof of the columns under it
            x, y = np.append(wedge.height * math.tan(math.radians(wedge.alpha)), x), np.append(-wedge.height, y)
        self._roof = x, y

        edges = [0.0]
        for offset, width, _ in wedge.loads:
            edges += [offset, offset + width if width else offset - _HAIR * wedge.height]
        self._edges = np.unique(edges)
        self._loads = wedge.load_within(self._edges) - wedge.surcharge * self._edges
        with np.errstate(all="ignore"):
            shares = (self.floors[:, None] - y[:-1]) / np.diff(y)
            outcrops = (x[:-1] + shares * np.diff(x))[(shares > 0) & (shares < 1)]
        self.breaks = np.unique(np.concatenate([x, self._edges, outcrops]))

    def roof(self, x: Array) -> Array:
        return np.interp(x, *self._roof)

    def load(self, x: Array) -> Array:
        """The surcharge and loads from the wall to x."""
        return np.interp(x, self._edges, self._loads, left=0.0) + self.wedge.surcharge * np.maximum(x, 0)

    def _band(self, y: Array) -> Array:
        return np.searchsorted(-self.floors, -y)

    def _stress(self, y: Array) -> Array:
        """The buoyant and the whole weight of a column from y up to the level of the top of the face."""
        band = self._band(y)
        return self._stresses.take(band, axis=1) + self._weights.take(band, axis=1) * (self._tops[band] - y)

    def _daylight(self, slope: Array, x: Array, y: Array) -> Array:
        """The x at which each line from (x, y) first leaves the soil."""
        ahead = np.maximum(np.append(-np.inf, self._roof[0]), x)
        cover = self.roof(ahead) - y - (ahead - x) * slope
        outside = cover < -_HAIR * self.wedge.height
        outside[:, -1] = True
        after = outside.argmax(axis=1, keepdims=True)
        pair = np.hstack([np.maximum(after - 1, 0), after])
        (x0, x1), (cover0, cover1) = (np.take_along_axis(values, pair, 1).T for values in (ahead, cover))
        share = np.divide(cover0, cover0 - cover1, out=np.zeros_like(x0), where=cover0 > cover1)
        return (x0 + (x1 - x0) * np.clip(share, 0, 1))[:, None]

    def run(self, rho: Array, x: Array, y: Array, *, extra: int, more: Array) -> Run:
        """The line at ρ from each (x, y) to the ground, each a column vector.

        Beside its own breaks it has `extra` evenly spaced ones, and those in its row of `more`.
        """
        slope = np.where(rho == 0, _HAIR, np.tan(rho))
        end = self._daylight(slope, x, y)
        fixed = self.breaks[(self.breaks > x.min()) & (self.breaks < end.max())]
        even = x + (end - x) * np.linspace(0, 1, extra + 2)
        breaks = np.hstack([even, more, np.broadcast_to(fixed, (x.size, fixed.size)), x + (self.floors - y) / slope])
        xs = np.sort(np.where(breaks > x, np.minimum(breaks, end), end), axis=1)
        xs = np.hstack([x, xs[:, : 1 + (xs < end).sum(axis=1).max()]])
        ys = y + (xs - x) * slope
        buoyant, whole = self._stress(ys) - self._stress(self.roof(xs))
        return Run(
            xs,
            ys,
            buoyant=buoyant,
            whole=whole,
            cohesion=self._cohesions[self._band((ys[:, :-1] + ys[:, 1:]) / 2)] / np.cos(rho),
        )

    def best_stop(self, rho: Array, run: Run, beyond: Callable[[Array], Array]) -> Stop:
        """Where each run pushes hardest. `beyond(x)` is the worth of ending it at each end of each stretch.

        The merit is the numerator of `Wedge.balance`, summed column by column for ρ below 90°:
        ∫ [w′ sin(ρ − φ) + w (kh cos(ρ − φ) − kv sin(ρ − φ)) − c cos φ / cos ρ] dx, with w a column's weight.
        """
        wedge, phi = self.wedge, math.radians(self.wedge.phi)
        sin, cos = np.sin(rho - phi), np.cos(rho - phi)
        drive = run.buoyant * sin + run.whole * (wedge.kh * cos - wedge.kv * sin)
        width = np.diff(run.x)
        gains = ((drive[:, :-1] + drive[:, 1:]) / 2 - run.cohesion * math.cos(phi)) * width
        before = np.hstack([np.zeros_like(rho), np.cumsum(gains[:, :-1], axis=1)])
        near, far = beyond(np.array([run.x[:, :-1], run.x[:, 1:]]))

        # At a share t of a stretch, the merit is before + near + rise t + bulge t (1 − t).
        rise, bulge = gains + far - near, -np.diff(drive) * width / 2
        share = np.clip(0.5 + np.divide(rise, 2 * bulge, out=np.sign(rise), where=bulge > 0), 0, 1)
        merits = before + near + rise * share + bulge * share * (1 - share)
        rows, best = np.arange(rho.size), merits.argmax(axis=1)
        t = share[rows, best]
        passed = np.where(np.arange(width.shape[1]) < best[:, None], width, 0.0)
        last = t * width[rows, best]

        def at_stop(values: Array) -> Array:
            return values[rows, best] * (1 - t) + values[rows, best + 1] * t

        def area(values: Array) -> Array:
            whole_stretches = ((values[:, :-1] + values[:, 1:]) * passed).sum(axis=1)
            return (whole_stretches + (values[rows, best] + at_stop(values)) * last) / 2

        cohesion = (run.cohesion * passed).sum(axis=1) + run.cohesion[rows, best] * last
        return Stop(
            at_stop(run.x),
            at_stop(run.y),
            buoyant=area(run.buoyant),
            whole=area(run.whole),
            cohesion=cohesion,
            merit=merits[rows, best],
        )
