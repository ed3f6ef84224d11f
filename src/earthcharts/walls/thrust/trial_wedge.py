"""This module finds the thrust of a wall's backfill by the trial wedge."""

import math
from dataclasses import dataclass

import numpy as np

from earthcharts.core.angles import TOLERANCE, Array
from earthcharts.core.errors import InputError
from earthcharts.theory.wedge.equilibrium import Band, Extreme, Forces, SurfaceForce, Wedge
from earthcharts.theory.wedge.method import other_failure, wedge_caution
from earthcharts.theory.wedge.resultant import SolvedWedge, solve
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import Resultant, resultant
from earthcharts.walls.thrust.result import Cause, NoThrustError, TensionCrack, Thrust
from earthcharts.walls.thrust.surface_loads import load_resultant
from earthcharts.walls.thrust.water import water_resultants

_DEEP = 1e9
"""A depth below every layer."""
_AROUND = 0.6
"""Radians. Trial planes are listed this far to each side of the critical one."""
_BESIDE = 1e-8
"""Radians. How far to each side of a jump they are listed."""


@dataclass(frozen=True, kw_only=True, eq=False)
class WedgeThrust(Thrust):
    """A thrust that was found by the trial wedge, with its critical surface.

    The surcharge, the loads and the earthquake act on the wedge, so all but the `elastic_loads` are in `earth`.
    """

    governing: SolvedWedge
    shown: Wedge
    """The wedge whose surfaces are listed and drawn: the governing one, or the uncracked if no soil slides."""
    critical: Extreme
    forces: Forces
    """On the critical surface of `shown`."""
    uncracked: Wedge
    after_crack: SolvedWedge | None
    """With `before_crack`, for an active thrust from cohesive soil."""

    @property
    def before_crack(self) -> SolvedWedge | None:
        """The solution on unbroken planes, while the soil still pulls. It is found only when it is asked for."""
        return solve(self.uncracked, True) if self.after_crack else None

    def trial_angles(self, count: int) -> Array:
        """Return slip angles to show, in radians: evenly around the critical one, and beside each jump."""
        stops, critical = self.shown.stops(), math.radians(self.critical.angle)
        low, high = max(stops[0], critical - _AROUND), min(stops[-1], critical + _AROUND)
        even, inner = np.linspace(low, high, count + 2)[1:-1], stops[(stops > low) & (stops < high)]
        return np.unique(np.concatenate([even, inner - _BESIDE, inner + _BESIDE, [critical]]))


def build_wedge(fill: Backfill) -> Wedge:
    """Build the trial wedge of a backfill, with the φ of its top layer."""
    soil = fill.retained[0]
    bands = [Band(s.bottom, s.unit_weight, s.buoyant, s.soil.cohesion) for s in fill.sublayers(_DEEP)]
    bands[-1] = bands[-1]._replace(bottom=math.inf)
    if fill.water_depth == 0:  # ground that rises above the wall is above the water
        bands.insert(0, Band(0.0, soil.unit_weight, soil.unit_weight, soil.cohesion))
    loads = tuple(SurfaceForce(x.offset, x.width or 0.0, x.magnitude * (x.width or 1.0)) for x in fill.loads)
    return Wedge(
        phi=soil.phi,
        alpha=fill.alpha,
        delta=fill.wall_friction(soil),
        omega=fill.omega,
        points=fill.points or ((0.0, 0.0),),
        height=fill.height,
        bands=tuple(bands),
        adhesion=fill.adhesion,
        surcharge=fill.surcharge,
        loads=loads if any(load.force for load in loads) else (),
        kh=fill.kh,
        kv=fill.kv,
        passive=fill.state.is_passive,
    )


def _soil_resultant(solution: SolvedWedge) -> Resultant:
    """Return the soil's thrust from a solved wedge. If that gives no height, it is put at H/3."""
    thrust, height = solution.action.thrust, solution.height
    if thrust and math.isnan(height):
        height = solution.wedge.height / 3
    return Resultant.inclined(thrust, math.degrees(solution.wedge.direction), height)


def _solve_wedge(wedge: Wedge, can_pull: bool) -> SolvedWedge:
    """Solve a wedge, with tension in the soil if `can_pull`. Raises `NoThrustError` with the cause if it fails."""
    solution = solve(wedge, can_pull)
    _require_solution(wedge, solution.foot.status)
    return solution


def _require_solution(wedge: Wedge, status: str) -> None:
    """Raise `NoThrustError`, with its cause, unless the search of this wedge had the status "ok"."""
    if status == "ok":
        return
    if wedge.passive and wedge.slides_at_depth:
        raise NoThrustError(status, Cause.SLIDES_AWAY)
    if status != "no_wedge":
        raise NoThrustError(status, Cause.GROWS_WITHOUT_LIMIT)
    if wedge.passive:
        raise NoThrustError(status, Cause.CANNOT_BE_PUSHED_UP)
    on_the_edge = any(load.force and not (load.offset or load.width) for load in wedge.loads)
    if on_the_edge and wedge.phi + wedge.delta <= TOLERANCE:
        raise NoThrustError(status, Cause.LOAD_ON_THE_EDGE)
    raise NoThrustError(status)


def _crack(fill: Backfill, uncracked: Wedge, after: SolvedWedge) -> TensionCrack:
    """Return the crack's depth, and the thrust before and after it opens. If no soil slides, it reaches the foot."""
    slides, water = after.foot.thrust > 0, water_resultants(fill)
    return TensionCrack(
        depth=float(after.wedge.forces(np.radians(after.foot.angle)).crack) if slides else fill.height,
        find_before=lambda: resultant([_soil_resultant(solve(uncracked, True)), *water], fill.alpha),
        after=resultant([_soil_resultant(after), *water], fill.alpha),
    )


def wedge_thrust(fill: Backfill) -> WedgeThrust:
    """Find the largest active or the smallest passive thrust of any plane. The mechanics are in theory/wedge/."""
    wedge = build_wedge(fill)
    if failure := other_failure(wedge):
        raise NoThrustError(failure)
    cohesive = any(soil.cohesion for soil in fill.retained)
    after = None
    if cohesive and not wedge.passive:
        _require_solution(wedge, wedge.extreme().status)
        after = _solve_wedge(wedge, can_pull=False)
        governing = after if fill.cracks else _solve_wedge(wedge, can_pull=True)
    else:
        governing = _solve_wedge(wedge, can_pull=wedge.passive)

    shown, critical = governing.wedge, governing.foot
    if critical.thrust <= 0:
        if wedge.passive:
            raise NoThrustError("slope_exceeds_friction", Cause.SLIDES_AWAY)
        if not (cohesive or fill.adhesion):
            raise NoThrustError("no_wedge")
        shown, critical = wedge, wedge.extreme()
    if critical.angle < 0 and any(soil.phi != wedge.phi for soil in fill.soils):
        raise InputError(
            "the critical plane dips toward layers with different phi, which the wedge method cannot take. "
            'Use method = "coulomb"'
        )
    forces = shown.forces(np.radians(critical.angle))
    adhesion = float(forces.adhesion) if shown is governing.wedge else 0.0
    return WedgeThrust(
        earth=(_soil_resultant(governing),),
        loads=tuple(load_resultant(load, fill.height) for load in fill.elastic_loads),
        water=water_resultants(fill),
        crack=_crack(fill, wedge, after) if after else None,
        governing=governing,
        shown=shown,
        critical=critical,
        forces=forces,
        uncracked=wedge,
        after_crack=after,
        adhesion=adhesion if fill.adhesion else None,
        caution=wedge_caution(wedge, float(forces.x)),
    )
