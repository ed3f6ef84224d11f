"""Provide the trial wedge as a coefficient, for a slope that ends and a soil with some cohesion.

It is the wedge of `wall`, on a wall of unit height in a soil of unit weight: K = 2P / (1 − k_v). The mechanics are in
equilibrium.py, and the cracks of a cohesive soil in cracks.py. The wall has no adhesion. The values come from the fast
twin of that solver, in one_soil.py and one_soil_cells.py.
"""

import math

import numpy as np

from earthcharts.core.angles import RIGHT_ANGLE, TOLERANCE, Array, atan2, cos, mohr_angle, sin, slope_corners, tan
from earthcharts.core.case import Case, State
from earthcharts.theory import status
from earthcharts.theory.equation import Equation
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.method import (
    ANGLES_AND_EARTHQUAKE,
    OVERHANG_LIMIT,
    VERTICAL_THRUST_LIMIT,
    WALL_FRICTION_LIMIT,
    Bound,
    Caution,
    Cost,
    Limit,
    Method,
    Note,
)
from earthcharts.theory.methods import coulomb
from earthcharts.theory.result import Solution
from earthcharts.theory.scope import Feature, Scope
from earthcharts.theory.wedge.cracks import cracked
from earthcharts.theory.wedge.equilibrium import Band, Wedge
from earthcharts.theory.wedge.one_soil_cells import LARGEST_TURN, STEEP_SHARE, solve_together
from earthcharts.theory.wedge.resultant import solve


def unit_wedge(case: Case, passive: bool) -> Wedge:
    """Return the wedge of a case of plain numbers, for a wall of unit height in a soil of unit weight."""
    ends = math.isfinite(case.slope_height)
    return Wedge(
        phi=case.phi,
        alpha=case.alpha,
        delta=case.delta,
        omega=0.0 if ends else case.omega,
        points=slope_corners(case.omega, case.slope_height if ends else 0.0),
        bands=(Band(math.inf, 1.0, 1.0, case.cohesion_ratio),),
        kh=case.kh,
        kv=case.kv,
        passive=passive,
    )


def other_failure(wedge: Wedge) -> str | None:
    """Return the status of a failure that no plane through the foot can show, or None."""
    if -wedge.sense * wedge.omega > wedge.phi + TOLERANCE:
        return "slope_exceeds_friction"
    if abs(wedge.delta) > wedge.phi + TOLERANCE:
        return "wall_friction_exceeds_soil"
    if abs(wedge.alpha) >= RIGHT_ANGLE or abs(wedge.alpha - wedge.omega) >= RIGHT_ANGLE:
        return "no_wedge"
    return None


def _curves_near_the_wall(wedge: Wedge, end: float) -> bool:
    """Return True if the real passive slip surface must turn far between the wall and the critical plane.

    Wall friction alone fixes the direction in which it leaves the foot, whatever the ground does further off:
    45° − φ/2 + α − (Δ + δ)/2, with sin Δ = sin δ / sin φ. As in a log spiral, the turn counts in proportion to tan φ.
    """
    at_wall = 45 - wedge.phi / 2 + wedge.alpha - (mohr_angle(wedge.delta, sin(wedge.phi)) + wedge.delta) / 2
    plane = atan2(wedge.surface(np.array(end)), end)
    run, rise = np.diff(wedge.ground)[:, wedge.ground[0, :-1] < end]
    barely_stands = np.any(atan2(-rise, run) > STEEP_SHARE * wedge.phi)
    return bool((plane - at_wall) * tan(wedge.phi) > (TOLERANCE if barely_stands else LARGEST_TURN))


def wedge_caution(wedge: Wedge, end: float) -> str | None:
    """Return the caution on a wedge whose critical plane comes out of the ground `end` behind the foot, or None.

    It says that an endless slope slides at depth, or that the real surface is curved, as Coulomb's caution does.
    Under broken ground the passive surface is first tested where it curves, near the wall. Then, and where Coulomb has
    no value, his caution is judged on the mean slope from the top of the face to `end`, limited to ±φ.
    """
    if wedge.slides_at_depth:
        return "deep_slip"
    if wedge.passive and len(wedge.points) > 1 and _curves_near_the_wall(wedge, end):
        return "plane_surface_passive"
    method = coulomb.PASSIVE if wedge.passive else coulomb.ACTIVE
    case = Case(phi=wedge.phi, alpha=wedge.alpha, omega=wedge.omega, delta=wedge.delta, kh=wedge.kh, kv=wedge.kv)
    found = evaluate(method, case)
    if len(wedge.points) > 1 or found.status != status.OK:
        reach, rise = end - wedge.ground[0, 0], float(wedge.surface(np.array(end))) - wedge.height
        slope = math.degrees(math.atan2(rise, reach)) if reach > 0 else 0.0
        found = evaluate(method, case._replace(omega=min(max(slope, -wedge.phi), wedge.phi)))
        if wedge.passive and found.status == status.NO_WEDGE:
            return "plane_surface_passive"
    return status.CAUTIONS[int(found.caution)]


def _one_cell(case: Case, passive: bool) -> tuple[float, str, str | None]:
    """Return K, the status and the caution of a case of plain numbers."""
    if any(map(math.isnan, case)):
        return math.nan, "missing_input", None
    if abs(case.omega) >= RIGHT_ANGLE or abs(case.alpha - case.omega) >= RIGHT_ANGLE:
        return math.nan, "no_wedge", None
    wedge = unit_wedge(case, passive)
    if failure := other_failure(wedge):
        return math.nan, failure, None
    searched = cracked(wedge) if case.cohesion_ratio and not passive else wedge
    foot = searched.extreme()
    if foot.status != "ok":
        return math.nan, foot.status, None
    if foot.thrust <= 0 and passive:
        return math.nan, "slope_exceeds_friction", None
    if foot.thrust <= 0 and not case.cohesion_ratio:
        return math.nan, "no_wedge", None
    caution = None
    if foot.thrust > 0 or wedge.slides_at_depth:
        caution = wedge_caution(wedge, float(searched.forces(np.radians(foot.angle)).x))
    return 2 * max(foot.thrust, 0.0) / (1 - case.kv), "ok", caution


def solve_one_by_one(case: Case, passive: bool) -> Solution:
    """Compute K, status and caution cell by cell, with the general solver: the plain twin of `solve_together`."""
    cells = np.broadcast(*case)
    K, codes, cautions = np.empty(cells.shape), np.empty(cells.shape, np.int8), np.empty(cells.shape, np.int8)
    for i, values in enumerate(cells):
        K.flat[i], state, caution = _one_cell(Case(*map(float, values)), passive)
        codes.flat[i], cautions.flat[i] = status.STATUSES.index(state), status.CAUTIONS.index(caution)
    lean = case.alpha - case.delta if passive else case.alpha + case.delta
    return Solution(K, cos(lean), sin(lean), codes, cautions)


def _height(case: Case, passive: bool) -> float:
    return solve(unit_wedge(case, passive), can_pull=passive).height


def _too_steep_for_friction(case: Case, passive: bool) -> Array:
    """Return True where friction alone fails to hold the slope, or the level ground beyond a slope that ends."""
    tilt = -case.theta if passive else case.theta
    on_slope = np.maximum(np.abs(case.omega), np.abs(case.omega + tilt))
    beyond = np.where(np.isfinite(case.slope_height), np.abs(tilt), 0.0)
    return np.asarray(np.maximum(on_slope, beyond) > case.phi + TOLERANCE)


_EQUATIONS = {
    State.ACTIVE: r"K_A=\dfrac{2}{\gamma H^2(1-k_v)}\;\max_\rho\;"
    r"\dfrac{W\,[(1-k_v)\sin(\rho-\varphi)+k_h\cos(\rho-\varphi)]"
    r"-C\cos\varphi}{\cos(\rho-\varphi-\alpha-\delta)}",
    State.PASSIVE: r"K_P=\dfrac{2}{\gamma H^2(1-k_v)}\;\min_\rho\;"
    r"\dfrac{W\,[(1-k_v)\sin(\rho+\varphi)-k_h\cos(\rho+\varphi)]"
    r"+C\cos\varphi}{\cos(\rho+\varphi-\alpha+\delta)}",
}
_SOURCE = (
    "Trial wedge (Culmann; Lu and Yuan): W is the weight of the soil above a plane that rises at ρ from the foot, and "
    "C the cohesion along it"
)
_ENDLESS = Limit("Ground without end must stand at the depth of the foot. A slope that ends may be steeper than φ.")
_DEEP_SLIP = Caution(
    name="deep_slip",
    margin=None,
    second_opinion=None,
    legend="Only cohesion holds this endless slope. In deep soil a high slope is far worse: use its real height.",
    explanation="An endless slope that only cohesion holds slides below some depth. Its value needs firm ground "
    "above that depth. Otherwise use a chart for the slope's real height.",
)
_IN_A_WALL = Scope(
    title="trial wedge (Culmann)",
    takes=frozenset(
        {Feature.BATTER, Feature.WALL_FRICTION, Feature.ADHESION, Feature.SLOPE, Feature.BROKEN_GROUND}
        | {Feature.SURCHARGE, Feature.WATER, Feature.LAYERS, Feature.COHESION, Feature.LOADS, Feature.EARTHQUAKE}
    ),
)


def _method(plane: Method, mechanism: str, limits: tuple[Limit, ...]) -> Method:
    passive, equation = plane.state.is_passive, Equation(_EQUATIONS[plane.state], _SOURCE, closed=False)
    steep = Note(
        name="slope_needs_check",
        applies=lambda case: _too_steep_for_friction(case, passive),
        text="Friction alone does not hold this ground. Only slips through the foot of the wall were tried: check the "
        "slope for deeper and longer ones.",
    )
    return Method(
        name="wedge",
        state=plane.state,
        is_trial_wedge=True,
        title="Trial-wedge",
        seismic_title="Seismic trial-wedge",
        solve=lambda case: solve_together(case, passive),
        takes=ANGLES_AND_EARTHQUAKE | {"cohesion_ratio", "slope_height"},
        equation=equation,
        seismic_equation=equation,
        mechanism=mechanism,
        limits=(_ENDLESS, WALL_FRICTION_LIMIT, *limits),
        bound=Bound.MECHANISM,
        cautions=(*(caution._replace(margin=None) for caution in plane.cautions), _DEEP_SLIP),
        notes=(steep,),
        height_of_action=lambda case: _height(case, passive),
        cost=Cost(iterates=True, cells_at_a_time=2048, max_cells=1_000_000, max_table_cells=20_000),
        wall=_IN_A_WALL,
    )


ACTIVE = _method(
    coulomb.ACTIVE,
    "The soil slides as one rigid wedge on a plane through the foot, which may end at a dry crack. The soil "
    "never pulls on the wall, and the wall has no adhesion. Where K_A is 0 the soil stands alone, for a time.",
    (VERTICAL_THRUST_LIMIT, OVERHANG_LIMIT),
)
PASSIVE = _method(
    coulomb.PASSIVE,
    "The soil is pushed up as one rigid wedge on a plane through the foot. The wall has no adhesion.",
    (),
)
METHODS = (ACTIVE, PASSIVE)
