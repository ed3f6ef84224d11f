"""This module writes the working of one check under a code: its demand, its resistance and their ratio."""

import math

from earthcharts.core.units import num
from earthcharts.reports.wall.working.free_body import show_base_pressure, show_base_shear, show_passive
from earthcharts.reports.wall.working.lines import Working
from earthcharts.reports.wall.working.soil_bearing import show_soil_bearing
from earthcharts.walls.checks.free_body import FreeBody
from earthcharts.walls.checks.result import Check
from earthcharts.walls.codes.bearing import SoilBearing, uses_soil
from earthcharts.walls.codes.combinations import Combination
from earthcharts.walls.codes.factors import Event
from earthcharts.walls.codes.limits import BaseResistance, LimitState, given_bearing_factor
from earthcharts.walls.codes.setting import DesignSetting


def _applied_factor(setting: DesignSetting, factor: float) -> str:
    """Format a resistance factor with its operator, such as "/ 1.4" or "× 0.55"."""
    return f"{'/' if setting.code.divides_resistance else '×'} {num(factor)}"


def _ratio(limit: LimitState) -> str:
    """Format a check as "demand / resistance = utilisation"."""
    used = f"{limit.utilisation:.3f}" if math.isfinite(limit.utilisation) else "without limit"
    return f"{num(limit.demand)} / {num(limit.resistance)} = {used}"


def _show_overturning(combination: Combination, limit: LimitState, working: Working) -> None:
    M_V = combination.loading.factored.M_V
    text = f"M_O / M_R = {_ratio(limit)}"
    if M_V:
        text = f"(M_O − M_V) / (M_R − M_V) = {_ratio(limit)}, with M_V = {num(M_V)} from the thrust's vertical part"
    working.step("Overturning", text)


def _show_base_resistance(combination: Combination, resistance: BaseResistance, working: Working) -> None:
    """Write the working of the base's factored sliding resistance."""
    setting, base = combination.setting, combination.loading.base
    foundation, by, V = setting.ground.foundation, _applied_factor(setting, setting.factors.sliding), num(base.vertical)
    if resistance.friction is None:
        most = num(setting.factors.undrained_grip)
        text = f"the smaller of B′ c_u = {num(base.effective_width)} × {num(resistance.adhesion or 0.0)} {by}"
        text += f" and {most} V = {most} × {V}"
        working.step("Undrained resistance", f"R = {text}: {num(resistance.factored)}")
    elif resistance.in_the_soil:
        numbers = (
            f"({V} × {num(resistance.friction)} + {num(base.effective_width)} × {num(resistance.adhesion or 0.0)}) {by}"
        )
        text = (
            f"R = V tan φ_d + B′ c_d = {numbers} = {num(resistance.factored)}, "
            "which is less than the given friction gives"
        )
        working.step("Shear in the soil", text)
    elif foundation.friction_coefficient is not None:
        working.step(
            "Base resistance", f"R = μ V = {num(resistance.friction)} × {V} {by} = {num(resistance.factored)}", "given"
        )
    else:
        delta = math.degrees(math.atan(resistance.friction))
        phi = "φ_d" if foundation.critical_state_phi is None else "min(φ_d, design φ_cv)"
        text = f"δ_d = {num(foundation.friction_ratio)} × {phi} = {num(delta)}°;  "
        text += f"R = V tan δ_d = {V} tan {num(delta)}° {by}"
        working.step("Base resistance", f"{text} = {num(resistance.factored)}")


def _show_sliding(combination: Combination, limit: LimitState, body: FreeBody, working: Working) -> None:
    """Write the sliding check, with a caution if it passes only with the passive resistance."""
    setting, resistance = combination.setting, limit.details
    assert isinstance(resistance, BaseResistance)
    _show_base_resistance(combination, resistance, working)
    show_passive(setting.passive, setting.ground, body.section.key_depth, working)
    if setting.passive.force:
        passive = f"{num(setting.passive.force)} {_applied_factor(setting, setting.factors.passive)}"
        if setting.factors.passive_share < 1:
            passive = f"{num(setting.factors.passive_share)} × {passive}"
        working.step("Resistance", f"R + P_P = {num(resistance.factored)} + {passive} = {num(limit.resistance)}")
    working.step("Sliding", f"H / resistance = {_ratio(limit)}")
    if resistance.factored < limit.demand <= limit.resistance and not working.has_caution("soil_in_front"):
        working.caution(
            "soil_in_front",
            "Sliding passes only with the passive resistance. The soil in front must never be dug or washed away.",
        )


def _show_bearing(combination: Combination, limit: LimitState, body: FreeBody, working: Working) -> None:
    """Write the bearing check: against an allowable pressure in service, or else the factored resistance."""
    setting, loading, unit = combination.setting, combination.loading, body.fill.units.pressure
    if math.isinf(limit.demand):
        working.step("Bearing", "there is no equilibrium on the base")
        return
    if setting.situation.event is Event.SERVICE:
        show_base_pressure(loading.base, body.fill.units, working)
        working.step("Bearing", f"q_max / allowable pressure = {_ratio(limit)}", "given")
        return
    text = (
        f"V / B′ = {num(loading.factored.vertical)} / {num(loading.base.effective_width)} = {num(limit.demand)} {unit}"
    )
    working.step("Bearing pressure", text)
    if setting.ground.foundation.bearing_resistance and uses_soil(setting):
        working.note("The smaller of the given resistance and the soil's own governs.", keep_with_next=True)
    if isinstance(limit.details, SoilBearing):
        show_base_shear(loading.for_resistance, working)
        show_soil_bearing(combination, limit.details, working)
        whole, factor, source = limit.details.pressure, setting.factors.bearing, ""
    else:
        whole, source = setting.ground.foundation.bearing_resistance or 0.0, "given"
        factor = given_bearing_factor(setting.factors) or setting.factors.bearing
    working.step(
        "With its factor", f"{num(whole)} {_applied_factor(setting, factor)} = {num(limit.resistance)} {unit}", source
    )
    working.step("Bearing", f"pressure / resistance = {_ratio(limit)}")


def _show_eccentricity(combination: Combination, limit: LimitState, working: Working) -> None:
    factors, share = combination.setting.factors, num(limit.resistance / combination.loading.base.width)
    if factors.eccentricity_with_live_load is not None:
        without, with_all = num(factors.eccentricity), num(factors.eccentricity_with_live_load)
        live = num(min(combination.loading.live_load, 1.0))
        text = (
            f"e / B ≤ {without} + ({with_all} − {without}) × {live} = {share}, where {live} is the live load's factor"
        )
        working.step("Limit", text)
    working.step("Eccentricity", f"|e| / ({share} B) = {_ratio(limit)}")


def show_limit(combination: Combination, limit: LimitState, body: FreeBody, working: Working) -> None:
    """Write the working of one check in one combination."""
    if limit.check is Check.OVERTURNING:
        _show_overturning(combination, limit, working)
    elif limit.check is Check.SLIDING:
        _show_sliding(combination, limit, body, working)
    elif limit.check is Check.BEARING:
        _show_bearing(combination, limit, body, working)
    else:
        _show_eccentricity(combination, limit, working)
