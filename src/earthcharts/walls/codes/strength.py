"""This module finds the soil's design strength: tan φ, c′ and c_u, each divided by its factor. φ = 0 is undrained."""

import math
from dataclasses import replace

from earthcharts.core.case import State
from earthcharts.core.errors import InputError
from earthcharts.core.terms import Term
from earthcharts.theory.answer import Values, solve
from earthcharts.theory.method import Method, WallMethod
from earthcharts.walls.checks.ground import FoundationGround
from earthcharts.walls.codes.factors import Factors
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Foundation
from earthcharts.walls.model.given_increment import IncrementForm
from earthcharts.walls.model.plane import Plane, parallel_to_ground
from earthcharts.walls.model.soil import Soil, equivalent_phi, level_coefficient
from earthcharts.walls.thrust.face import static_earth
from earthcharts.walls.thrust.layer_coefficients import layer_case
from earthcharts.walls.thrust.result import NoThrustError


def design_angle(angle: float, factor: float) -> float:
    """Compute the design angle φ_d = atan(tan φ / γ_φ), in degrees, for the partial factor γ_φ."""
    return math.degrees(math.atan(math.tan(math.radians(angle)) / factor)) if factor != 1 else angle


def _design_cohesion(cohesion: float, phi: float, factors: Factors) -> float:
    """Divide a cohesion by the factor on c′ or, if φ is 0, by that on the undrained strength."""
    return cohesion / (factors.cohesion if phi else factors.undrained_strength)


def _level_ratio(K: float, state: State, factors: Factors) -> float:
    """Return the design K over `K`, for the soil that has this K on a smooth wall under level ground."""
    phi = equivalent_phi(K, state)
    return level_coefficient(design_angle(phi, factors.tan_phi), state) / level_coefficient(phi, state)


def _theory(soil: Soil, entered: Backfill, design: Backfill, method: Method, factors: Factors) -> tuple[Values, Values]:
    """Compute a layer's static coefficients with its characteristic strength, and with its design strength."""
    weaker = soil._replace(phi=design_angle(soil.phi, factors.tan_phi))
    before = solve(method, layer_case(entered.static, soil))
    after = solve(method, layer_case(design.static, weaker))
    return before, after


def _given_ratio(soil: Soil, entered: Backfill, design: Backfill, method: Method, *, factors: Factors) -> float:
    """Return the factor on a given pressure at design strength.

    A given pressure has no strength to factor, so it grows in the same ratio as the theory's.
    """
    assert soil.given
    if not (soil.phi_known and soil.phi):
        if entered.omega > 0 and not entered.slope_ends:
            raise InputError(
                f"the key 'layers[{soil.number}].phi' is missing: under rising ground, the code's factor on tan φ "
                "cannot be applied to a given pressure without it"
            )
        return _level_ratio(soil.given.K, entered.state, factors)
    before, after = _theory(soil, entered, design, method, factors)
    if not (before.ok and after.ok) and entered.slope_ends:
        return _level_ratio(soil.given.K, entered.state, factors)
    if not (before.ok and after.ok):
        failure = NoThrustError(after.status if before.ok else before.status)
        failure.fill = design
        raise failure
    return after.K_H / before.K_H if soil.given.horizontal else after.K / before.K


def _floor_ratio(soil: Soil, entered: Backfill, design: Backfill, method: Method, *, factors: Factors) -> float:
    """Return the factor on a minimum pressure at design strength.

    It grows as a given fluid pressure does and, in a cohesive soil, no less than in the sand that has that K.
    """
    before, after = _theory(soil, entered, design, method, factors)
    of_sand = _level_ratio(soil.minimum_K_H, entered.state, factors)
    if not (before.ok and after.ok and before.K_H > 0):
        return of_sand
    of_theory = after.K_H / before.K_H
    return max(of_theory, of_sand) if soil.cohesion else of_theory


def _with_same_increment(design: Backfill, entered: Backfill, method: WallMethod) -> Backfill:
    """Raise a given total K_AE by as much as the static thrust has grown, so that the earthquake adds no less."""
    given = entered.given_increment
    if given is None or given.form is not IncrementForm.TOTAL_K:
        return design
    try:
        gain = static_earth(design, method).force - static_earth(entered, method).force
    except NoThrustError as failure:
        failure.fill = design.static
        raise
    return replace(design, given_increment=given._replace(value=given.value + gain / entered.stress_area))


def design_fill(plane: Plane, method: WallMethod, factors: Factors) -> Backfill:
    """Return the backfill behind the thrust plane with its design strength.

    A wall friction in degrees is reduced as φ is. One that is a fraction of φ follows the design φ.
    """
    entered = plane.fill
    if not factors.reduces_strength:
        return entered
    soils = [
        soil._replace(
            phi=design_angle(soil.phi, factors.tan_phi), cohesion=_design_cohesion(soil.cohesion, soil.phi, factors)
        )
        for soil in entered.soils
    ]
    design = replace(
        entered, soils=tuple(soils), delta=Term(design_angle(entered.delta.fixed, factors.tan_phi), entered.delta.share)
    )
    if plane.parallel:
        design = parallel_to_ground(design)
    for i, soil in enumerate(entered.soils):
        if soil.given and soil in entered.retained:
            assert isinstance(method, Method)
            K = soil.given.K * _given_ratio(soil, entered, design, method, factors=factors)
            soils[i] = soils[i]._replace(given=soil.given._replace(K=K))
        elif soil.minimum_K_H and soil in entered.retained:
            assert isinstance(method, Method)
            least = soil.minimum_K_H * _floor_ratio(soil, entered, design, method, factors=factors)
            soils[i] = soils[i]._replace(minimum_K_H=least)
    return _with_same_increment(replace(design, soils=tuple(soils)), entered, method)


def design_foundation(ground: FoundationGround, factors: Factors) -> Foundation:
    """Return the foundation's properties at their design values.

    A given friction coefficient is reduced as tan φ is, and a given passive pressure falls as Rankine's does.
    """
    entered, changes = ground.foundation, {}
    if entered.phi is not None:
        changes["phi"] = design_angle(entered.phi, factors.tan_phi)
        changes["cohesion"] = _design_cohesion(entered.cohesion, entered.phi, factors)
    if entered.critical_state_phi is not None:
        changes["critical_state_phi"] = design_angle(entered.critical_state_phi, factors.critical_state)
    if entered.friction_coefficient is not None:
        changes["friction_coefficient"] = entered.friction_coefficient / factors.tan_phi
    if entered.passive_fluid_pressure:
        K = entered.passive_fluid_pressure / ground.soil.unit_weight
        changes["passive_fluid_pressure"] = entered.passive_fluid_pressure * _level_ratio(K, State.PASSIVE, factors)
    return entered.model_copy(update=changes)
