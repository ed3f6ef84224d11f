"""This module finds the passive resistance of the soil in front of a wall."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from earthcharts.core.case import State
from earthcharts.theory.answer import solve
from earthcharts.theory.methods import coulomb, rankine, slip_line
from earthcharts.walls.checks.actions import Earthquake
from earthcharts.walls.checks.ground import FoundationGround
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.soil import GivenK, Soil, equivalent_phi
from earthcharts.walls.model.tolerances import NO_LENGTH
from earthcharts.walls.thrust.diagram import DiagramThrust, diagram_thrust
from earthcharts.walls.thrust.layer_coefficients import layer_case
from earthcharts.walls.thrust.result import NoThrustError
from earthcharts.walls.thrust.trial_wedge import WedgeThrust, wedge_thrust


class PassiveResistance(NamedTuple):
    """The effective passive force in front of the wall over `depth`, which excludes any soil that is ignored."""

    depth: float = 0.0
    force: float = 0.0
    moment: float = 0.0
    """About the underside of the base; positive for a force below it."""
    solution: DiagramThrust | WedgeThrust | None = None
    """None if there is no soil, nothing is known of it, or it has no equilibrium on its slope or in the earthquake."""
    curved_ratio: float = 1.0
    """The share of a plane wedge's force that is counted under falling ground, where the slip surface curves."""


def _passive_soil(ground: FoundationGround) -> Soil:
    """Return the soil in front, with a given passive fluid pressure in place of its strength if there is one."""
    soil, fluid = ground.soil, ground.foundation.passive_fluid_pressure
    if not fluid:
        return soil
    K = fluid / soil.unit_weight
    return soil._replace(given=GivenK(K, horizontal=True), cohesion=0.0, phi=equivalent_phi(K, State.PASSIVE))


def _under_level_ground(front: Backfill) -> DiagramThrust | WedgeThrust:
    """Find the passive thrust on a smooth face: Rankine's or, in an earthquake, that of a plane wedge."""
    if not front.seismic:
        return diagram_thrust(front, rankine.PASSIVE)
    return wedge_thrust(front) if front.soils[0].cohesion else diagram_thrust(front, coulomb.PASSIVE)


@lru_cache(maxsize=64)
def _solve_passive(front: Backfill, omega: float, berm: float) -> tuple[DiagramThrust | WedgeThrust, float]:
    """Return the passive thrust on a smooth face, and the share of it that counts.

    Under falling ground it is the trial wedge's. A plane overstates that resistance, so where the critical plane comes
    out on the slope, it is scaled by the ratio of the slip-line coefficient to Coulomb's under the endless slope.
    Raises `NoThrustError` if friction alone does not hold the slope.
    """
    if not omega:
        return _under_level_ground(front), 1.0
    sloped = replace(front, omega=omega)
    case = layer_case(sloped, sloped.soils[0])
    if case.kv >= 1:
        raise NoThrustError("slope_exceeds_friction")
    curved, plane = solve(slip_line.PASSIVE, case), solve(coulomb.PASSIVE, case)
    if not (curved.ok and plane.ok):
        raise NoThrustError(plane.status if curved.ok else curved.status)
    if berm > NO_LENGTH:  # a wedge continues the ground at omega beyond its last point
        sloped = replace(sloped, points=((0.0, 0.0), (berm, 0.0)))
    solution = wedge_thrust(sloped)
    on_slope = float(solution.forces.x) > berm
    return solution, min(curved.K_H / plane.K_H, 1.0) if on_slope else 1.0


def _resistance(ground: FoundationGround, below_base: float, earthquake: Earthquake) -> PassiveResistance:
    """Compute the area of K_P σ′_v + 2c √K_P (Das section 8.6), down to `below_base` under the base.

    K_P is Rankine's, or Mononobe and Okabe's for a smooth face. A cohesive soil in an earthquake takes the trial wedge.
    Soil that is ignored is taken away, weight and all. A given passive pressure is used as typed, whatever the slope.
    """
    ignored = ground.foundation.passive_ignored_depth or 0.0
    front = replace(
        ground.front,
        height=ground.front.height - ignored + below_base,
        water_depth=max(ground.front.water_depth - ignored, 0.0),
        soils=(_passive_soil(ground),),
        kh=earthquake.kh,
        kv=earthquake.kv,
    )
    if front.height < NO_LENGTH or not ground.has_passive:
        return PassiveResistance()
    foundation = ground.foundation
    omega = 0.0 if foundation.passive_fluid_pressure else foundation.omega or 0.0
    try:
        solution, ratio = _solve_passive(front, omega, foundation.berm or 0.0)
    except NoThrustError:
        return PassiveResistance(front.height)
    return PassiveResistance(
        depth=front.height,
        force=ratio * sum(part.horizontal for part in solution.earth),
        moment=ratio * sum(part.horizontal * (below_base - part.height) for part in solution.earth),
        solution=solution,
        curved_ratio=ratio,
    )


def passive_resistance(ground: FoundationGround, below_base: float, earthquake: Earthquake) -> PassiveResistance:
    """Compute the passive force in front of the wall, down to `below_base` under the base.

    Where a given pressure is limited to the soil's own, the smaller force governs.
    """
    found = [_resistance(ground, below_base, earthquake)]
    if ground.foundation.limit_passive_to_soil:
        from_soil = ground.foundation.model_copy(update={"passive_fluid_pressure": None})
        found.append(_resistance(ground._replace(foundation=from_soil), below_base, earthquake))
    return min(found, key=lambda resistance: resistance.force)
