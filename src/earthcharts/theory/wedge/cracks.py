"""Solve the active trial wedge in soil that takes no tension.

The slip surface rises at ρ, and may turn up a crack anywhere. A crack runs to the ground, or to the underside of a
weaker layer, where the surface goes on at ρ. The block above still moves as one, and every crack opens, so the cracks
carry no effective force and `Wedge.balance` holds unchanged. The wall loses its adhesion over as much of its height as
the cracks have together.

Cracks are parallel to the face. Under a plane ground surface the thrust is then the positive area of the pressure of
unbroken planes, which on a smooth vertical wall under level ground is Rankine's. But soil that cannot pull cannot hang
over a battered face: it rests on it. So with α > 0 the cracks are vertical, on planes up to ρ = 45° + (φ + α)/2, which
is Coulomb's critical plane for a smooth wall under level ground. On steeper planes they stay parallel. A vertical crack
would there be sheared more than it opens, and the sliver between it and the face would drop as if it had no cohesion.

The thrust is the largest over one fixed family of surfaces, so it cannot fall as a load grows or a cohesion shrinks.
Without cohesion or adhesion no crack helps, and it is Culmann's.
"""

import math
from dataclasses import dataclass, field, fields, replace

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.theory.wedge.equilibrium import Forces, Point, Wedge
from earthcharts.theory.wedge.search import SearchSettings, with_stops
from earthcharts.theory.wedge.steps import Cracks

OFF_THE_CRACK = 1e-9
"""Radians. It keeps a plane's slope across the columns finite."""
OFF_THE_CLIFF = 1e-3
"""Radians. Cracks stay this much steeper than falling ground."""
_UPPER = SearchSettings(planes=31, stops=20, peaks=2, rounds=1, samples=6, last_rounds=5)


def _steepest(cracks: Cracks) -> float:
    """Return the steepest plane from which these cracks can rise."""
    return math.pi / 2 + cracks.lean - OFF_THE_CRACK


@dataclass(frozen=True)
class CrackedWedge(Wedge):
    """An active wedge whose surface at each ρ has the worst cracks. Make one with `cracked`."""

    parallel: Cracks = field(kw_only=True, compare=False)
    vertical: Cracks | None = field(kw_only=True, compare=False)
    """Behind a battered face, for planes up to `steepest_vertical`."""

    def _cracks_at(self, rho: float) -> Cracks:
        return self.vertical if self.vertical and rho <= steepest_vertical(self) else self.parallel

    @property
    def _leans_less_than_the_face(self) -> bool:
        """Then a plane may lean more than the cracks, and has none."""
        return self.parallel.lean < math.radians(self.alpha)

    def _forces_from(self, rho: Array, depth: Array) -> Forces:
        found = np.empty((len(Forces._fields), rho.size))
        flat = rho <= (steepest_vertical(self) if self.vertical else -math.inf)
        for cracks, rows in ((self.vertical, flat), (self.parallel, ~flat)):
            if cracks and rows.any():
                found[:, rows] = cracks.forces(np.minimum(rho[rows], _steepest(cracks)), depth[rows])
        return Forces(*found)

    def forces(self, rho: Array) -> Forces:
        flat = np.ravel(rho)
        found = self._forces_from(flat, np.full(flat.size, self.height, float))
        if self._leans_less_than_the_face:
            found = Forces(*np.where(flat > _steepest(self.parallel), super().forces(flat), found))
        return Forces(*(values.reshape(np.shape(rho)) for values in found))

    def slip_surface(self, rho: float) -> list[Point]:
        if rho > _steepest(self.parallel):
            return super().slip_surface(rho)
        return self._cracks_at(rho).slip_surface(rho, self.height)

    def is_crack(self, side: tuple[Point, Point], rho: float) -> bool:
        (x0, y0), (x1, y1) = side
        angle, upright = math.atan2(y1 - y0, x1 - x0), math.pi / 2 + self._cracks_at(rho).lean
        return rho <= _steepest(self.parallel) and abs(angle - upright) < abs(angle - rho)

    def _turns(self) -> list[float]:
        """Return the planes at which the cracks change."""
        turns = [steepest_vertical(self)] if self.vertical else []
        if self._leans_less_than_the_face:
            turns.append(_steepest(self.parallel))
        return turns

    def stops(self) -> Array:
        return with_stops(super().stops(), self._turns())

    def jumps(self) -> list[float]:
        """Return the stops at which the thrust must jump: the turns, and the planes that come out at a line load."""
        x = self.ground[0, 0] + np.array([load.offset for load in self.loads if not load.width])
        return [*self._turns(), *np.arctan2(self.surface(x), x)]

    def upper_thrusts(self, depths: Array) -> Array:
        """Solve all depths in one coarser search. Its plain twin is `cut(depth).extreme()` at each."""
        flattest = self.flattest_driven
        parts = [self.cut(depth) for depth in depths]
        stops = [with_stops(part.stops(), [flattest]) for part in parts]
        stops = [angles[angles >= flattest] for angles in stops]
        able = np.flatnonzero([angles.size > 1 for angles in stops])
        thrusts = np.full(depths.size, np.nan)

        def thrust(rho: Array) -> Array:
            return self._forces_from(rho.ravel(), np.repeat(depths[able], rho[0].size)).thrust.reshape(rho.shape)

        if able.size:
            jumps = {i: parts[i].jumps() for i in able}
            scans = {i: _UPPER.scan(stops[i], always=jumps[i]) for i in able}
            size = max(scan.size for scan in scans.values())
            for i in able:
                if scans[i].size < size:
                    scans[i] = _UPPER.scan(stops[i], always=jumps[i], size=size)
            thrusts[able] = _UPPER.maximise(thrust, np.array(list(scans.values())))[1]
        if self._leans_less_than_the_face:
            thrusts = np.fmax(thrusts, _unbroken(self).upper_thrusts(depths))
        return thrusts


def _unbroken(wedge: Wedge) -> Wedge:
    return Wedge(**{key.name: getattr(wedge, key.name) for key in fields(Wedge)})


def steepest_vertical(wedge: Wedge) -> float:
    """Return the steepest plane with vertical cracks behind a batter, in radians: 45° + (φ + α)/2, below 90°."""
    return min(math.radians(45 + (wedge.phi + wedge.alpha) / 2), math.pi / 2 - OFF_THE_CLIFF)


def _parallel_to_a_batter(wedge: Wedge, flattest: float) -> Cracks:
    """Return the cracks behind a battered face for planes steeper than `flattest`, which come out near the wall.

    If it falls more steeply than the face, a parallel crack would leave it hanging. The cracks then follow that fall.
    """
    with np.errstate(all="ignore"):
        stretch = int(wedge.daylight(np.array(flattest))[1])
    if stretch + 1 < len(wedge.points):
        wedge = replace(wedge, points=wedge.points[: stretch + 2], omega=0.0)
    run, rise = np.diff(np.array(wedge.points, float), axis=0).T
    cliff = float(np.arctan2(run, -rise).min(initial=math.inf))
    lean = min(math.radians(wedge.alpha), max(cliff - OFF_THE_CLIFF, 0.0))
    return Cracks(wedge, lean, (flattest, math.pi))


def cracked(wedge: Wedge) -> Wedge:
    """Return the same wedge, free to crack. It is returned as it is where no crack can add to the thrust."""
    if wedge.passive or not (wedge.adhesion or any(band.cohesion for band in wedge.bands)):
        return wedge
    if wedge.alpha > 0:
        turn = steepest_vertical(wedge)
        vertical, parallel = Cracks(wedge, 0.0, (0.0, turn)), _parallel_to_a_batter(wedge, turn)
    else:
        vertical, parallel = None, Cracks(wedge, math.radians(wedge.alpha), (0.0, math.pi))
    own = {key.name: getattr(wedge, key.name) for key in fields(Wedge)}
    return CrackedWedge(**own, parallel=parallel, vertical=vertical)
