"""The active trial wedge in soil that cannot pull.

The slip surface rises at ρ, and may turn up a vertical crack anywhere. A crack runs to the ground, or to the underside
of a weaker layer, where the surface goes on at ρ. The block above still moves as one, and every crack opens, so the
cracks carry no effective force and `Wedge.balance` holds unchanged. The wall loses its adhesion over as much of its
height as the cracks have together.

The thrust is the largest over one fixed family of surfaces, so it cannot fall as a load grows or a cohesion shrinks.
Without cohesion or adhesion no crack helps, and it is Culmann's. On a smooth vertical wall under level ground the
cracks pass exactly the depths at which Rankine's pressure is a pull, and it is his positive area.
"""

import math
from dataclasses import dataclass, field, fields
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.theory.wedge import Effort, Forces, Wedge
from earthcharts.theory.wedge_columns import Columns, Stop

_OFF_VERTICAL = 1e-9
"""Radians. It keeps tan ρ finite."""
_STEEPEST = math.pi / 2 - _OFF_VERTICAL
"""A steeper plane leans over the wall, and has no crack."""
_TABLE_ANGLES = np.radians(np.linspace(1, 89, 45))
_TABLE_EXITS = np.tan(np.radians(np.linspace(0, 89, 33)))
"""In wall heights behind the top of the face."""
_EXACT_LOADS = 60
"""The heaviest loads have exits of their own in the tables: this many, shared among the levels."""
_BESIDE = 1e-8
"""In wall heights: how far those exits lie to each side of a load."""
_STEP_BREAKS = 12
"""Evenly spaced places along a run at which a step is tried, beside the run's own breaks."""
_UPPER = Effort(planes=41, stops=20, peaks=2, rounds=5, samples=7)
_BATCH = 4000
"""Upper parts of a wall are searched together, until their number times that of the breaks reaches this."""
_BARRED = -1e100
"""The merit of a step that cannot be taken."""
_LEVEL = 1e-9
"""In wall heights: levels closer than this are one."""


class Start(NamedTuple):
    """The points of the face at which slip surfaces begin, from the top of the face."""

    x: Array
    y: Array


class Trace(NamedTuple):
    """Slip surfaces, one for each ρ."""

    last: Stop
    """The end of each, with the forces on all its runs."""
    corners: list[tuple[Array, Array]]


class Cracks:
    """The search for the worst cracks. One serves a wall and all its upper parts."""

    def __init__(self, wedge: Wedge) -> None:
        self.wedge, self.columns = wedge, Columns(wedge)
        self.foot = self.start(np.array(wedge.height))
        weaker = [upper.bottom for upper, lower in pairwise(wedge.bands) if upper.cohesion < lower.cohesion]
        self.levels = -np.array([depth for depth in reversed(weaker) if depth < wedge.height])
        """The undersides of the weaker layers, from the lowest up. Only a step to one of them can add thrust."""
        heaviest = sorted(wedge.loads, key=lambda load: load.force)[
            -math.ceil(_EXACT_LOADS / max(self.levels.size, 1)) :
        ]
        beside = _BESIDE * wedge.height
        self._load_exits = np.array([x for at, width, _ in heaviest for x in (at - beside, at + width + beside)])
        self._exits = np.union1d(_TABLE_EXITS * (wedge.height + abs(self.foot.x)), self._load_exits)
        self._exit_heights = np.interp(self._exits, *self.columns.ground)
        self._tables = np.zeros((self.levels.size, _TABLE_ANGLES.size, self._exits.size))
        """The merit of going on from each level, by ρ and by where that run would come out of the ground.

        The merit jumps as a run comes within reach of a line load, which is at one exit for every ρ. The tables only
        place the steps: no force is read from them.
        """
        rho, exits = (grid.reshape(-1, 1) for grid in np.meshgrid(_TABLE_ANGLES, self._exits, indexing="ij"))
        for number in reversed(range(self.levels.size)):
            level = self.levels[number]
            x = self._entry(exits, np.interp(exits, *self.columns.ground) - level, 1 / np.tan(rho))
            stop, _ = self._advance(rho, x, np.full_like(x, level), start=self.foot, may_step=True)
            self._tables[number] = stop.merit.reshape(self._tables.shape[1:])

    def start(self, depth: Array) -> Start:
        return Start(depth * math.tan(math.radians(self.wedge.alpha)), -depth)

    def _entry(self, exit_x: Array, rise: Array, cotangent: Array) -> Array:
        """The x at which a run begins that rises by `rise` to come out at `exit_x`."""
        return np.maximum(exit_x - np.maximum(rise, 0) * cotangent, np.minimum(self.foot.x, 0))

    def _onward(self, number: Array, rho: Array, x: Array) -> Array:
        """The merit of going on from x on level `number`, interpolated in the tables."""
        level, cotangent = self.levels[number], 1 / np.tan(np.maximum(rho, _TABLE_ANGLES[0]))

        def entry(column: Array) -> Array:
            return self._entry(self._exits.take(column), self._exit_heights.take(column) - level, cotangent)

        count = self._exits.size
        j = np.zeros(x.shape, int)
        for power in reversed(range(count.bit_length())):  # bisect for the last column that begins at or before x
            trial = np.minimum(j + 2**power, count - 2)
            j = np.where(entry(trial) <= x, trial, j)
        left, right = entry(j), entry(j + 1)
        share = np.clip(np.divide(x - left, right - left, out=np.zeros_like(x), where=right > left), 0, 1)
        row = np.interp(rho, _TABLE_ANGLES, np.arange(_TABLE_ANGLES.size))
        i = np.minimum(row.astype(int), _TABLE_ANGLES.size - 2)
        first = (number * _TABLE_ANGLES.size + i) * count + j
        flatter, steeper = (
            self._tables.take(cell) * (1 - share) + self._tables.take(cell + 1) * share
            for cell in (first, first + count)
        )
        return flatter + (steeper - flatter) * (row - i)

    def _steps_to_loads(self, rho: Array) -> Array:
        """For each ρ, the steps from which a run just reaches, or just misses, each of the heaviest loads."""
        rises = np.interp(self._load_exits, *self.columns.ground) - self.levels[:, None]
        cotangent = 1 / np.tan(np.maximum(rho, _TABLE_ANGLES[0]))
        return self._entry(np.tile(self._load_exits, self.levels.size), rises.ravel(), cotangent)

    def adhesion(self, rho: Array, x: Array, start: Start) -> Array:
        """A = a (H − Σ z_crack) / cos α if the surface ends at x: the wall's height less that of all cracks."""
        contact = (x - start.x) * np.tan(rho) - np.interp(x, *self.columns.ground)
        return self.wedge.adhesion * np.clip(contact, 0, -start.y) / math.cos(math.radians(self.wedge.alpha))

    def _ending(self, rho: Array, x: Array, start: Start) -> Array:
        """What the loads and the adhesion add to the merit of a surface that ends at x.

        In `Wedge.balance` that is Q [(1 − kv) sin(ρ − φ) + kh cos(ρ − φ)] − A sin(ρ − φ − α).
        """
        wedge, axis = self.wedge, rho - math.radians(self.wedge.phi)
        merit = self.columns.load(x) * ((1 - wedge.kv) * np.sin(axis) + wedge.kh * np.cos(axis))
        if wedge.adhesion:
            merit = merit - self.adhesion(rho, x, start) * np.sin(axis - math.radians(wedge.alpha))
        return merit

    def _level_above(self, y: Array) -> Array:
        return np.searchsorted(self.levels, y + _LEVEL * self.wedge.height)

    def _advance(self, rho: Array, x: Array, y: Array, *, start: Start, may_step: bool) -> tuple[Stop, Array]:
        """The best run from each (x, y), and whether a step follows it."""
        may_step = may_step and bool((self._level_above(y) < self.levels.size).any())
        if may_step:
            run = self.columns.run(rho, x, y, extra=_STEP_BREAKS, more=self._steps_to_loads(rho))
        else:
            run = self.columns.run(rho, x, y, extra=0, more=np.empty((rho.size, 0)))
        ended = self.columns.best_stop(rho, run, lambda ends: self._ending(rho, ends, start))
        if not may_step:
            return ended, np.zeros(rho.size, bool)
        above = self._level_above((run.y[:, :-1] + run.y[:, 1:]) / 2)
        tried = above < self.levels.size
        tried[:, 1:] &= np.diff(run.x[:, 1:]) > 0
        if not tried.any():
            return ended, np.zeros(rho.size, bool)

        def stepping(ends: Array) -> Array:
            merits = np.full(ends.shape, _BARRED)
            merits[:, tried] = self._onward(above[tried], rho[tried.nonzero()[0], 0], ends[:, tried])
            return merits

        stepped = self.columns.best_stop(rho, run, stepping)
        steps = stepped.merit > ended.merit
        return Stop(*np.where(steps, stepped, ended)), steps

    def trace(self, rho: Array, start: Start, may_step: bool) -> Trace:
        """The worst surface at each ρ, run by run."""
        x, y = start.x.copy(), start.y.copy()
        total, corners = Stop(x.copy(), y.copy(), *np.zeros((4, rho.size))), []
        going = np.arange(rho.size)
        while going.size:
            corners.append((x.copy(), y.copy()))
            rows = going[:, None]
            origin = Start(start.x[rows], start.y[rows])
            stop, steps = self._advance(rho[rows], x[rows], y[rows], start=origin, may_step=may_step)
            slid = stop.x > x[going]
            total.x[going[slid]], total.y[going[slid]] = stop.x[slid], stop.y[slid]
            total.buoyant[going] += stop.buoyant
            total.whole[going] += stop.whole
            total.cohesion[going] += stop.cohesion
            # A run that ends on a level steps no higher, but one that begins on it must.
            above = np.maximum(self._level_above(y[going]), self._level_above(stop.y - 2 * _LEVEL * self.wedge.height))
            x[going], y[going] = stop.x, stop.y
            corners.append((x.copy(), y.copy()))
            steps &= above < self.levels.size
            going = going[steps]
            y[going] = self.levels[above[steps]]
        return Trace(total, corners)


@dataclass(frozen=True)
class CrackedWedge(Wedge):
    """An active wedge whose surface at each ρ has the worst cracks. Make one with `cracked`."""

    cracks: Cracks = field(kw_only=True, compare=False)

    def _over_the_face(self) -> Array:
        """The whole and the buoyant weight of the soil that rests on a battered face."""
        if self.alpha <= 0:
            return np.zeros(2)
        x = np.zeros(())
        with np.errstate(all="ignore"):
            return self._weights_behind(x, self.surface(x), np.searchsorted(self.ground[0], x) - 1)[:2]

    def _traced(self, rho: Array, depth: Array, resting: Array, may_step: bool) -> Forces:
        """The forces for surfaces that start at each depth, with `resting` as `_over_the_face` gives it there."""
        start, columns = self.cracks.start(depth), self.cracks.columns
        end = self.cracks.trace(rho, start, may_step).last
        load, adhesion = columns.load(end.x), self.cracks.adhesion(rho, end.x, start)
        weight, whole = end.buoyant + resting[1], end.whole + resting[0] + load
        thrust = self.balance(rho, weight=weight + load, whole=whole, cohesion=end.cohesion, adhesion=adhesion)
        crack = columns.roof(end.x) - end.y
        crack = np.where(crack > _LEVEL * self.height, crack, 0.0)
        x, y = end.x - start.x, end.y - start.y
        return Forces(
            thrust=thrust,
            weight=weight,
            load=load,
            whole=whole,
            inertia=self.kh * whole,
            cohesion=end.cohesion,
            adhesion=adhesion,
            x=x,
            y=y,
            crack=crack,
        )

    def _worst(self, rho: Array, depth: Array, resting: Array) -> Forces:
        """The steps are placed by interpolation, so the surface without them is always tried too."""
        found = self._traced(rho, depth, resting, may_step=False)
        if not (self.cracks.levels > -depth.max()).any():
            return found
        stepped = self._traced(rho, depth, resting, may_step=True)
        return Forces(*np.where(stepped.thrust > found.thrust, stepped, found))

    def _search_together(self, depths: Array) -> Array:
        parts = [self.cut(depth) for depth in depths]
        stops = [part.stops() for part in parts]
        able = np.flatnonzero([angles.size for angles in stops])
        thrusts = np.full(depths.size, np.nan)
        if not able.size:
            return thrusts
        resting = np.array([parts[i]._over_the_face() for i in able]).T

        def thrust(rho: Array) -> Array:
            rows = np.repeat(np.arange(able.size), rho[0].size)
            found = self._worst(np.minimum(rho.ravel(), _STEEPEST), depths[able[rows]], resting[:, rows])
            return found.thrust.reshape(rho.shape)

        size = max(_UPPER.scan(stops[i]).size for i in able)
        thrusts[able] = _UPPER.climb(thrust, np.array([_UPPER.scan(stops[i], size) for i in able]))[1]
        return thrusts

    def upper_thrusts(self, depths: Array) -> Array:
        batches = math.ceil(depths.size * (self.cracks.columns.breaks.size + len(self.bands)) / _BATCH)
        thrusts = np.concatenate([self._search_together(some) for some in np.array_split(depths, batches)])
        if self.alpha > 0:  # a plane may lean over the face
            thrusts = np.fmax(thrusts, self.cracks.wedge.upper_thrusts(depths))
        return thrusts

    def forces(self, rho: Array) -> Forces:
        flat = np.ravel(rho)
        found = self._worst(np.minimum(flat, _STEEPEST), np.full(flat.size, self.height, float), self._over_the_face())
        if (flat > _STEEPEST).any():
            found = Forces(*np.where(flat > _STEEPEST, super().forces(flat), found))
        return Forces(*(values.reshape(np.shape(rho)) for values in found))

    def slip_surface(self, rho: float) -> list[tuple[float, float]]:
        if rho > _STEEPEST:
            return super().slip_surface(rho)
        angle, depth = np.array([rho]), np.array([self.height], float)
        unstepped = self._traced(angle, depth, self._over_the_face(), may_step=False)
        steps = bool(self.forces(angle).thrust[0] > unstepped.thrust[0])
        corners = [
            (float(x[0]), float(y[0])) for x, y in self.cracks.trace(angle, self.cracks.start(depth), steps).corners
        ]
        end = corners[-1][0]
        ground = float(self.cracks.columns.roof(np.array(end)))
        corners = [(x, min(y, ground) if x == end else y) for x, y in [*corners, (end, ground)]]
        kept = corners[:1] + [b for a, b in pairwise(corners) if math.dist(a, b) > _LEVEL * self.height]
        return [(x - kept[0][0], y - kept[0][1]) for x, y in kept]

    def stops(self) -> Array:
        stops = super().stops()
        if stops.size and stops[0] < math.radians(89.999) and stops[-1] > math.radians(90.001):
            return np.union1d(stops, [math.pi / 2])
        return stops


def cracked(wedge: Wedge) -> Wedge:
    """The same wedge, free to crack. It is returned as it is where no crack can add to the thrust."""
    if wedge.passive or not (wedge.adhesion or any(band.cohesion for band in wedge.bands)):
        return wedge
    return CrackedWedge(**{key.name: getattr(wedge, key.name) for key in fields(Wedge)}, cracks=Cracks(wedge))
