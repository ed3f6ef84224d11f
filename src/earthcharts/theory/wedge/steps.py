"""Find the worst slip surface at a given ρ, among those whose cracks all lean one way, in the axes of `Columns`."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.theory.wedge.columns import Columns, Run, RunEnd, TrialLine, best_run_end
from earthcharts.theory.wedge.equilibrium import Forces, Point, Wedge

LEVEL = 1e-9
"""In wall heights: levels closer than this are one."""
NO_CRACK = 1e-6
"""In wall heights. A plane that passes just under a load leaves a crack shallower than this."""
_TABLE_MARGIN = math.radians(1)
"""How far the tables stay from the horizontal, and from the cracks."""
_TABLE_STEP = math.radians(2)
_TABLE_EXITS = np.tan(np.radians(np.linspace(0, 89, 45)))
"""In wall heights behind the top of the face."""
_EXACT_LOADS = 60
"""The heaviest loads have exits of their own in the tables: this many, shared among the levels."""
_BESIDE = 1e-8
"""In wall heights: how far those exits lie to each side of a load."""
_STEP_SHARES = np.linspace(0, 1, 41)[1:-1]
"""Evenly spaced places along a run at which a step is tried, beside the run's own breaks."""
_BATCH = 16_000
"""Runs are solved together until they have about this many breaks, so that the arrays stay in the processor's cache."""
_INFEASIBLE = -1e100
"""The objective of a step that cannot be taken."""


class Start(NamedTuple):
    """The points of the face at which slip surfaces begin, from the top of the face."""

    x: Array
    y: Array


class Trace(NamedTuple):
    """Slip surfaces, one for each ρ."""

    last: RunEnd
    """The end of each, with the forces on all its runs."""
    corners: list[tuple[Array, Array]]


class Cracks:
    """The search for the worst cracks. One serves a wall and all its upper parts."""

    def __init__(self, wedge: Wedge, lean: float, planes: tuple[float, float]) -> None:
        """`lean` is that of the cracks toward the wall, and `planes` the range of ρ that is served, in radians."""
        self.wedge, self.lean, self.columns = wedge, lean, Columns(wedge, lean)
        self.foot = self.start(np.array(wedge.height))
        weaker = [upper.bottom for upper, lower in pairwise(wedge.bands) if upper.cohesion < lower.cohesion]
        self.levels = -np.array([depth for depth in reversed(weaker) if depth < wedge.height])
        """The undersides of the weaker layers, from the lowest up. Only a step to one of them can add thrust."""
        if self.levels.size:
            self._fill_tables(max(planes[0], wedge.flattest_driven), planes[1])

    def _fill_tables(self, flattest: float, steepest: float) -> None:
        """Tabulate the objective of going on from each level, by ρ and by where that run would leave the ground.

        The objective jumps as a run comes within reach of a line load, which is at one exit for every ρ. The tables
        only place the steps: no force is read from them.
        """
        wedge, columns = self.wedge, self.columns
        steepest = max(min(steepest, math.pi / 2 + self.lean - _TABLE_MARGIN), _TABLE_MARGIN)
        flattest = min(max(flattest, _TABLE_MARGIN), steepest - _TABLE_MARGIN / 2)
        self._angles = np.linspace(flattest, steepest, 1 + math.ceil((steepest - flattest) / _TABLE_STEP))
        heaviest = sorted(wedge.loads, key=lambda load: load.force)[-math.ceil(_EXACT_LOADS / self.levels.size) :]
        beside = _BESIDE * wedge.height
        edges = np.array([x for at, width, _ in heaviest for x in (at - beside, at + width + beside)])
        self._load_exits = columns.column_at(edges)
        self._exits = np.union1d(_TABLE_EXITS * (wedge.height + self.foot.x), self._load_exits)
        self._tables = np.zeros((self.levels.size, self._angles.size, self._exits.size))
        rho = np.repeat(self._angles, self._exits.size)
        foot = Start(*(np.full_like(rho, value) for value in self.foot))
        for number in reversed(range(self.levels.size)):
            x = self._entries(self._exits, self.levels[number], self._angles[:, None]).ravel()
            stop = self._advance(rho, x, np.full_like(x, self.levels[number]), foot)[1]
            self._tables[number] = stop.objective.reshape(self._tables.shape[1:])

    def start(self, depth: Array) -> Start:
        return Start(depth * (math.tan(math.radians(self.wedge.alpha)) - self.columns.shear), -depth)

    def _entries(self, exits: Array, level: Array, rho: Array) -> Array:
        """Return the x at which runs begin on a level, to come out of the ground at `exits`."""
        rise = np.maximum(self.columns.ground(exits) - level, 0)
        return np.maximum(exits - rise / self.columns.slope(np.maximum(rho, self._angles[0])), 0)

    def _onward(self, rho: Array, number: Array, ends: Array) -> Array:
        """Return the objective of going on from the x in `ends`, on the level `number`. Each row has its own ρ.

        It is interpolated in the tables, first between their angles and then between their exits.
        """
        row = np.interp(rho[:, 0], self._angles, np.arange(self._angles.size))
        below = np.minimum(row.astype(int), self._angles.size - 2)
        flatter, steeper = self._tables[:, below], self._tables[:, below + 1]
        objectives = flatter + (steeper - flatter) * (row - below)[:, None]
        entries = self._entries(self._exits, self.levels[:, None, None], rho)
        # An exit that is hidden behind lower ground takes the entry and the objective of the last one that is not.
        seen = np.maximum.accumulate(entries, axis=-1)
        shown = np.maximum.accumulate(np.where(entries == seen, np.arange(self._exits.size), 0), axis=-1)
        objectives = np.take_along_axis(objectives, shown, axis=-1)
        # The curves of all levels and rows are laid end to end, and read as one.
        spacing = 2 * self._exits[-1]
        shifts = spacing * np.arange(self.levels.size * rho.size).reshape(self.levels.size, rho.size)
        rows = np.arange(rho.size)[:, None]
        within = np.minimum(ends, seen[number, rows, -1]) + shifts[number, rows]
        return np.interp(within, (seen + shifts[..., None]).ravel(), objectives.ravel())

    def _adhesion(self, rho: Array, x: Array, start: Start) -> Array:
        """Return A = a (H − Σ z_crack) / cos α if the surface ends at x: the wall's height less that of all cracks."""
        contact = (x - start.x) * self.columns.slope(rho) - self.columns.ground(x)
        return self.wedge.adhesion * np.clip(contact, 0, -start.y) / math.cos(math.radians(self.wedge.alpha))

    def _ending(self, rho: Array, x: Array, start: Start) -> Array:
        """Return what the loads, the overhangs and the adhesion add to the objective of a surface that ends at x.

        In `Wedge.balance` that is Q [(1 − kv) sin(ρ − φ) + kh cos(ρ − φ)] − A sin(ρ − φ − α).
        """
        wedge, columns = self.wedge, self.columns
        objective = columns.load(x) * columns.drive(rho, buoyant=1.0, whole=1.0)
        if columns.has_overhangs:
            buoyant, whole = columns.overhangs(x)
            objective += columns.drive(rho, buoyant=buoyant, whole=whole)
        if wedge.adhesion:
            objective -= self._adhesion(rho, x, start) * np.sin(rho - math.radians(wedge.phi + wedge.alpha))
        return objective

    def _level_above(self, y: Array) -> Array:
        return np.searchsorted(self.levels, y + LEVEL * self.wedge.height)

    def _ended(self, rho: Array, run: Run, start: Start) -> RunEnd:
        end_terms = self._ending(rho, run.x, start)
        return best_run_end(run, end_terms[:, :-1], end_terms[:, 1:])

    def _run_for_steps(self, line: TrialLine) -> Run:
        """Cut the line also at the steps from which a run just reaches, or just misses, each of the heaviest loads."""
        to_loads = self._entries(self._load_exits, self.levels[:, None, None], line.rho)
        return self.columns.run(line, np.hstack([line.x + (line.end - line.x) * _STEP_SHARES, *to_loads]))

    def _stepped(self, rho: Array, run: Run) -> RunEnd:
        above = self._level_above((run.y[:, :-1] + run.y[:, 1:]) / 2)
        tried = above < self.levels.size
        tried[:, 1:] &= np.diff(run.x[:, 1:]) > 0
        ends = np.array([run.x[:, :-1], run.x[:, 1:]])
        near, far = np.where(tried, self._onward(rho, np.minimum(above, self.levels.size - 1), ends), _INFEASIBLE)
        return best_run_end(run, near, far)

    def _batches(self, line: TrialLine, rows: Array, extra: int) -> list[Array]:
        """Return the rows in groups of like length, since each is padded to the longest of its group."""
        sizes = self.columns.passed(line)[1][rows, 0] + len(self.wedge.bands) + extra
        order = sizes.argsort()
        groups = np.cumsum(sizes[order]) // _BATCH
        return np.split(rows[order], np.flatnonzero(np.diff(groups)) + 1) if rows.size else []

    def _advance(self, rho: Array, x: Array, y: Array, start: Start) -> tuple[RunEnd, RunEnd]:
        """Return the best run from each (x, y) that ends the surface, and the best one if a step may also follow it."""
        lines = self.columns.line(rho[:, None], x[:, None], y[:, None])
        ended = np.empty((len(RunEnd._fields), rho.size))
        for rows in self._batches(lines, np.arange(rho.size), extra=0):
            line = TrialLine(*(values[rows] for values in lines))
            run = self.columns.run(line, np.empty((rows.size, 0)))
            ended[:, rows] = self._ended(line.rho, run, Start(start.x[rows, None], start.y[rows, None]))
        best = ended.copy()
        may_step = np.flatnonzero((self._level_above(y) < self.levels.size) & (rho > self.wedge.flattest_driven))
        if may_step.size:
            # A rising run can step only until it reaches the highest level.
            slope = self.columns.slope(lines.rho)
            highest = np.where(slope > 0, lines.x + (self.levels[-1] - lines.y) / slope, np.inf)
            lines = lines._replace(end=np.minimum(lines.end, highest))
            for rows in self._batches(lines, may_step, extra=self._tables[:, 0].size // 2):
                line = TrialLine(*(values[rows] for values in lines))
                stepped = self._stepped(line.rho, self._run_for_steps(line))
                best[:, rows] = np.where(stepped.objective > RunEnd(*ended[:, rows]).objective, stepped, ended[:, rows])
        return RunEnd(*ended), RunEnd(*best)

    def trace(self, rho: Array, start: Start) -> Trace:
        """Return the worst surface at each ρ, run by run."""
        x, y = start.x.copy(), start.y.copy()
        total, corners = RunEnd(x.copy(), y.copy(), *np.zeros((4, rho.size))), []
        going, unstepped = np.arange(rho.size), None
        while going.size:
            corners.append((x.copy(), y.copy()))
            ended, stop = self._advance(rho[going], x[going], y[going], Start(start.x[going], start.y[going]))
            unstepped = unstepped or ended
            slid = stop.x > x[going]
            total.x[going[slid]], total.y[going[slid]] = stop.x[slid], stop.y[slid]
            total.buoyant[going] += stop.buoyant
            total.whole[going] += stop.whole
            total.cohesion[going] += stop.cohesion
            # A run that ends on a level steps no higher, but one that begins on it must.
            above = np.maximum(self._level_above(y[going]), self._level_above(stop.y - 2 * LEVEL * self.wedge.height))
            x[going], y[going] = stop.x, stop.y
            corners.append((x.copy(), y.copy()))
            steps = (stop.objective > ended.objective) & (above < self.levels.size)
            going = going[steps]
            y[going] = self.levels[above[steps]]
        assert unstepped
        # The steps were placed by interpolation, so the surface without them may still be the worse.
        total.objective[:] = self.columns.drive(rho, buoyant=total.buoyant, whole=total.whole)
        total.objective[:] += self._ending(rho, total.x, start) - total.cohesion * math.cos(
            math.radians(self.wedge.phi)
        )
        plain = unstepped.objective >= total.objective
        corners[1:] = [(np.where(plain, unstepped.x, x), np.where(plain, unstepped.y, y)) for x, y in corners[1:]]
        return Trace(RunEnd(*np.where(plain, unstepped, total)), corners)

    def forces(self, rho: Array, depth: Array) -> Forces:
        """Return the forces on the worst surface at each ρ, from the face at each depth."""
        start, columns = self.start(depth), self.columns
        end = self.trace(rho, start).last
        load, adhesion = columns.load(end.x), self._adhesion(rho, end.x, start)
        weight, soil = np.array([end.buoyant, end.whole]) + columns.resting(*start) + columns.overhangs(end.x)
        whole, crack, rise = soil + load, columns.ground(end.x) - end.y, end.y - start.y
        return Forces(
            thrust=self.wedge.balance(rho, weight=weight + load, whole=whole, cohesion=end.cohesion, adhesion=adhesion),
            weight=weight,
            load=load,
            whole=whole,
            inertia=self.wedge.kh * whole,
            cohesion=end.cohesion,
            adhesion=adhesion,
            x=end.x - start.x - rise * columns.shear,
            y=rise,
            crack=np.where(crack > NO_CRACK * self.wedge.height, crack, 0.0),
        )

    def slip_surface(self, rho: float, depth: float) -> list[Point]:
        """Return the corners of the worst surface at ρ, in square axes from its start on the face."""
        traced = self.trace(np.array([rho]), self.start(np.array([depth], float)))
        corners = [(float(x[0]), float(y[0])) for x, y in traced.corners]
        end = corners[-1][0]
        ground = float(self.columns.ground(np.array(end)))
        corners = [(x, min(y, ground) if x == end else y) for x, y in [*corners, (end, ground)]]
        kept = corners[:1] + [b for a, b in pairwise(corners) if math.dist(a, b) > LEVEL * self.wedge.height]
        x0, y0 = kept[0]
        return [(x - x0 - (y - y0) * self.columns.shear, y - y0) for x, y in kept]
