"""Divide the soil behind a wall into columns, and find where a straight run of slip surface under them should end.

The columns lie along the cracks, so they may lean. y runs upward from the top of the face, and x is the horizontal
distance from the column that passes through that point. Areas are the same as in square axes. Between the breaks of the
ground, the loads and the layers, a column's weight is linear in x. The thrust is therefore a parabola there, and its
top is found exactly.
"""

import math
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.theory.wedge.equilibrium import Wedge

_FAR = 1e10
"""Where endless ground is taken to end, as a multiple of its height above the foot. The flattest trial plane must come
out before it, or a thrust that grows without limit would seem to have one."""
TINY_LENGTH = 1e-10
"""In wall heights: the width over which a line load is taken up."""


class TrialLine(NamedTuple):
    """Straight lines, one a row, from (x, y) to where each leaves the soil. Each field is a column vector."""

    rho: Array
    x: Array
    y: Array
    end: Array


class Run(NamedTuple):
    """Straight runs of slip surface, one a row, with the breaks along each in the columns.

    The objective is the numerator of `Wedge.balance`, summed column by column:
    ∫ [w′ sin(ρ − φ) + w (kh cos(ρ − φ) − kv sin(ρ − φ))] dx − ∫ c cos φ dl, with w a column's weight.
    """

    x: Array
    y: Array
    buoyant: Array
    """The effective weight of the soil column at each break, per unit of width."""
    whole: Array
    cohesion: Array
    """This and `bulge` are of the stretch between one break and the next."""
    bulge: Array
    """At a share t of a stretch, the objective is above the straight line between its ends by bulge × t (1 − t)."""
    objective: Array


class RunEnd(NamedTuple):
    """Where each run ends, and the forces on it up to there."""

    x: Array
    y: Array
    buoyant: Array
    whole: Array
    cohesion: Array
    objective: Array
    """The numerator of `Wedge.balance` for the run and all that follows it."""


class Columns:
    """The columns give the weight of the soil and the loads above any trial slip surface."""

    def __init__(self, wedge: Wedge, lean: float) -> None:
        """Set up columns that lean toward the wall by `lean` radians. Falling ground must be less steep than they."""
        self.wedge, self.shear = wedge, math.tan(lean)
        bottoms, whole, buoyant, self._cohesions = np.array(wedge.bands).T
        self.floors = -bottoms[:-1]
        tops = np.append(0.0, self.floors)
        self._weights = np.array([buoyant, whole])
        at_tops = np.pad(np.cumsum(self._weights[:, :-1] * -np.diff(tops), axis=1), ((0, 0), (1, 0)))
        self._at_datum = at_tops + self._weights * tops
        """The stress that each band's own straight line gives at y = 0."""

        reach, y = self._knots()
        self._reaches = reach, reach + y * self.shear
        knots, self._overhangs = self._without_overhangs(np.array([self._reaches[1], y, wedge.load_within(reach)]))
        self.breaks, self._heights, self._loads = knots
        self._ground_stress = self._stress(self._heights)

    def _knots(self) -> tuple[Array, Array]:
        """Return the corners of the ground, the edges of the loads and the outcrops of the bands, in square axes."""
        wedge = self.wedge
        x, y = np.array(wedge.points, float).T
        far = _FAR * (wedge.height + max(y[-1], 0.0))
        x, y = np.append(x, x[-1] + far), np.append(y, y[-1] + far * math.tan(math.radians(wedge.omega)))
        edges = []
        for offset, width, _ in wedge.loads:
            edges += [offset, offset + width if width else max(offset - TINY_LENGTH * wedge.height, 0.0)]
        with np.errstate(all="ignore"):
            shares = (self.floors[:, None] - y[:-1]) / np.diff(y)
            outcrops = (x[:-1] + shares * np.diff(x))[(shares > 0) & (shares < 1)]
        knots = np.unique(np.concatenate([x, edges, outcrops]))
        return knots, np.interp(knots, x, y)

    def _without_overhangs(self, knots: Array) -> tuple[Array, Array]:
        """Return x, y and load at the knots that cracks can reach, and the two weights of the overhangs up to each.

        Ground that rises more steeply than the columns overhangs them. A crack comes out either in front of the
        overhang's foot or on top of it, so the whole overhang joins the wedge at once, as a line load does.
        """
        x = knots[0]
        hidden = np.append(False, x[1:] <= np.maximum.accumulate(x)[:-1])
        overhangs = np.zeros((2, x.size))
        for last in np.flatnonzero(hidden[:-1] & ~hidden[1:]):
            foot = np.flatnonzero(~hidden[:last])[-1]
            behind = min(x[foot] + TINY_LENGTH * self.wedge.height, (x[foot] + x[last + 1]) / 2)
            share = (behind - x[last]) / (x[last + 1] - x[last])
            top = knots[:, last] + share * (knots[:, last + 1] - knots[:, last])
            outline = np.column_stack([knots[:, foot : last + 1], top])
            overhangs[:, last:] -= self._under(outline[0], outline[1])[:, -1:]
            knots[:, last], hidden[last] = top, False
        return knots[:, ~hidden], overhangs[:, ~hidden]

    def slope(self, rho: Array) -> Array:
        """Return dy/dx of a line that rises at ρ."""
        return np.where(rho == 0, TINY_LENGTH, np.sin(rho) / (np.cos(rho) + self.shear * np.sin(rho)))

    def ground(self, x: Array) -> Array:
        return np.interp(x, self.breaks, self._heights)

    def column_at(self, reach: Array) -> Array:
        """Return the x of the ground at `reach` behind the top of the face."""
        return np.where(reach > 0, np.interp(reach, *self._reaches), reach)

    def load(self, x: Array) -> Array:
        """Return the surcharge and loads from the wall to x."""
        return np.interp(x, self.breaks, self._loads)

    @property
    def has_overhangs(self) -> bool:
        return bool(self._overhangs[1, -1])

    def overhangs(self, x: Array) -> Array:
        """Return the buoyant and the whole weight of the overhangs from the wall to x."""
        return np.array([np.interp(x, self.breaks, weights) for weights in self._overhangs])

    def _band(self, y: Array) -> Array:
        return np.searchsorted(-self.floors, -y)

    def _stress(self, y: Array) -> Array:
        """Return the buoyant and the whole weight of a column from y up to the level of the top of the face."""
        band = self._band(y)
        return self._at_datum.take(band, axis=1) - self._weights.take(band, axis=1) * y

    def _under(self, x: Array, y: Array) -> Array:
        """Return ∫ `_stress` dx along a line of corners up to each of them. No side may cross the floor of a band."""
        stress = self._stress(y)
        return np.pad(np.cumsum((stress[:, :-1] + stress[:, 1:]) / 2 * np.diff(x), axis=1), ((0, 0), (1, 0)))

    def resting(self, x: Array, y: Array) -> Array:
        """Return the buoyant and the whole weight of the columns that stand on the face, down to its points (x, y)."""
        if not x.any():
            return np.zeros((2, x.size))
        slope = y[0] / x[0]
        knots = np.unique(np.concatenate([x, self.breaks, self.floors / slope]))
        knots = knots[knots <= x.max()]
        weights = self._under(knots, knots * slope) - self._under(knots, self.ground(knots))
        return weights[:, np.searchsorted(knots, x)]

    def line(self, rho: Array, x: Array, y: Array) -> TrialLine:
        """Return the line at ρ from each (x, y) to where it first leaves the soil."""
        slope, level = self.slope(rho), -TINY_LENGTH * self.wedge.height
        outside = (self._heights - self.breaks * slope < level + y - x * slope) & (self.breaks > x)
        outside[:, -1] = True
        after = outside.argmax(axis=1, keepdims=True)
        x0, x1 = np.maximum(self.breaks[after - 1], x), np.maximum(self.breaks[after], x)
        cover0, cover1 = (self.ground(ahead) - y - (ahead - x) * slope for ahead in (x0, x1))
        share = np.divide(cover0, cover0 - cover1, out=np.zeros_like(x0), where=cover0 > cover1)
        buried = self.ground(x) - y >= level
        return TrialLine(rho, x, y, np.where(buried, x0 + (x1 - x0) * np.clip(share, 0, 1), x))

    def passed(self, line: TrialLine) -> tuple[Array, Array]:
        """Return the number of the first break that each line passes under, and how many it passes."""
        first = np.searchsorted(self.breaks, line.x, side="right")
        return first, np.maximum(np.searchsorted(self.breaks, line.end) - first, 0)

    def drive(self, rho: Array, *, buoyant: Array | float, whole: Array | float) -> Array:
        """Return a weight's part of the objective: W sin(ρ − φ) + G [kh cos(ρ − φ) − kv sin(ρ − φ)]."""
        wedge, axis = self.wedge, rho - math.radians(self.wedge.phi)
        return buoyant * np.sin(axis) + whole * (wedge.kh * np.cos(axis) - wedge.kv * np.sin(axis))

    def run(self, line: TrialLine, more: Array) -> Run:
        """Cut each line at its own breaks, and at those in its row of `more`."""
        rho, x, y, end = line
        slope, (first, count) = self.slope(rho), self.passed(line)
        fixed = self.breaks.take(first + np.arange(count.max()), mode="clip")
        breaks = np.hstack([end, more, fixed, x + (self.floors - y) / slope])
        xs = np.sort(np.where(breaks > x, np.minimum(breaks, end), end), axis=1)
        xs = np.hstack([x, xs[:, : 1 + (xs < end).sum(axis=1).max()]])
        ys, width = y + (xs - x) * slope, np.diff(xs)
        buoyant, whole = self._stress(ys) - [np.interp(xs, self.breaks, stress) for stress in self._ground_stress]
        length = width / (np.cos(rho) + self.shear * np.sin(rho))
        cohesion = self._cohesions.take(self._band((ys[:, :-1] + ys[:, 1:]) / 2)) * length
        drive = self.drive(rho, buoyant=buoyant, whole=whole)
        gains = (drive[:, :-1] + drive[:, 1:]) * width / 2 - cohesion * math.cos(math.radians(self.wedge.phi))
        objective = np.hstack([np.zeros_like(x), np.cumsum(gains, axis=1)])
        return Run(xs, ys, buoyant, whole, cohesion=cohesion, bulge=np.diff(drive) * width / -2, objective=objective)


def best_run_end(run: Run, near: Array, far: Array) -> RunEnd:
    """Return the point on each run at which ending it gives the largest thrust.

    `near` and `far` are what ending it adds to the objective, at the two ends of each stretch.
    """
    # At a share t of a stretch, the objective is start + rise t + bulge t (1 − t).
    start, bulge = run.objective[:, :-1] + near, run.bulge
    rise = run.objective[:, 1:] + far - start
    share = np.clip(0.5 + np.divide(rise, 2 * bulge, out=np.sign(rise), where=bulge > 0), 0, 1)
    objectives = start + share * (rise + bulge * (1 - share))
    rows, best = np.arange(len(objectives)), objectives.argmax(axis=1)
    t, width = share[rows, best], np.diff(run.x)
    before = np.arange(width.shape[1]) < best[:, None]
    passed, last = np.where(before, width, 0.0), t * width[rows, best]

    def at_end(values: Array) -> Array:
        return values[rows, best] * (1 - t) + values[rows, best + 1] * t

    def area(values: Array) -> Array:
        whole_stretches = np.einsum("ij,ij->i", values[:, :-1] + values[:, 1:], passed)
        return (whole_stretches + (values[rows, best] + at_end(values)) * last) / 2

    return RunEnd(
        at_end(run.x),
        at_end(run.y),
        buoyant=area(run.buoyant),
        whole=area(run.whole),
        cohesion=run.cohesion.sum(axis=1, where=before) + run.cohesion[rows, best] * t,
        objective=objectives[rows, best],
    )
