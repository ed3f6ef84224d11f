"""A wall's backfill as a trial wedge, solved. Numbers only."""

import math
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import TOLERANCE
from earthcharts.core.errors import InputError
from earthcharts.theory.status import REASONS
from earthcharts.theory.wedge import Band, Extreme, Forces, SurfaceForce, Wedge
from earthcharts.theory.wedge_action import SolvedWedge, solve
from earthcharts.theory.wedge_method import other_failure, plane_caution
from earthcharts.walls.backfill import Backfill
from earthcharts.walls.working import Part, Unsolved

_DEEP = 1e9


class WedgeResult(NamedTuple):
    governing: SolvedWedge
    shown: Wedge
    """The wedge whose surfaces are listed and drawn: the governing one, or the uncracked if no soil slides."""
    critical: Extreme
    forces: Forces
    """On the critical surface of `shown`."""
    before_crack: SolvedWedge | None
    """With `after_crack`, for an active thrust from cohesive soil."""
    after_crack: SolvedWedge | None
    crack_depth: float
    adhesion: float
    caution: str | None


def wedge_of(fill: Backfill) -> Wedge:
    soil = fill.retained[0]
    bands = [Band(s.bottom, s.unit_weight, s.buoyant, s.soil.cohesion) for s in fill.slices(_DEEP)]
    bands[-1] = bands[-1]._replace(bottom=math.inf)
    if fill.water_depth == 0:  # ground that rises above the wall is above the water
        bands.insert(0, Band(0.0, soil.unit_weight, soil.unit_weight, soil.cohesion))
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
        loads=tuple(SurfaceForce(x.offset, x.width or 0.0, x.magnitude * (x.width or 1.0)) for x in fill.loads),
        kh=fill.kh,
        kv=fill.kv,
        passive=fill.state == "passive",
    )


def soil_part(solution: SolvedWedge) -> Part:
    """The soil's thrust. If it has no height of its own, it is put at H/3."""
    thrust, height = solution.action.thrust, solution.height
    if thrust and math.isnan(height):
        height = solution.wedge.height / 3
    return Part.inclined("Soil", thrust, math.degrees(solution.wedge.direction), height)


def _solved(wedge: Wedge, can_pull: bool) -> SolvedWedge:
    solution = solve(wedge, can_pull)
    status = solution.foot.status
    if status == "ok":
        return solution
    if status != "no_wedge":
        raise Unsolved(status, f"The thrust is unbounded. {REASONS[status]}", True)
    if wedge.passive:
        raise Unsolved(status, "The thrust is unbounded: no plane wedge can be pushed up, however hard.", True)
    on_the_edge = any(load.force and not (load.offset or load.width) for load in wedge.loads)
    if on_the_edge and wedge.phi + wedge.delta <= TOLERANCE:
        raise Unsolved(status, "The thrust is unbounded: no friction holds the line load at the face.", True)
    raise Unsolved(status)


def solve_wedge(fill: Backfill) -> WedgeResult:
    wedge = wedge_of(fill)
    if failure := other_failure(wedge):
        raise Unsolved(failure)
    cohesive = any(soil.cohesion for soil in fill.retained)
    before = after = None
    if cohesive and not wedge.passive:
        before, after = _solved(wedge, can_pull=True), _solved(wedge, can_pull=False)
        governing = after if fill.cracks else before
    else:
        governing = _solved(wedge, can_pull=wedge.passive)

    shown, critical = governing.wedge, governing.foot
    if critical.thrust <= 0:
        if wedge.passive:
            reason = "The ground slides away from the wall by itself, and gives no resistance."
            raise Unsolved("slope_exceeds_friction", reason)
        if not (cohesive or fill.adhesion):
            raise Unsolved("no_wedge")
        shown, critical = wedge, wedge.extreme()
    if critical.angle < 0 and any(soil.phi != wedge.phi for soil in fill.soils):
        raise InputError(
            "the critical plane dips toward layers with different phi, which the wedge method cannot take. "
            'Use method = "coulomb"'
        )
    crack_depth = 0.0
    if after:
        slides = after.foot.thrust > 0
        crack_depth = float(after.wedge.forces(np.radians(after.foot.angle)).crack) if slides else fill.height
    forces = shown.forces(np.radians(critical.angle))
    return WedgeResult(
        governing=governing,
        shown=shown,
        critical=critical,
        forces=forces,
        before_crack=before,
        after_crack=after,
        crack_depth=crack_depth,
        adhesion=float(forces.adhesion) if shown is governing.wedge else 0.0,
        caution=plane_caution(wedge, float(forces.x)),
    )
