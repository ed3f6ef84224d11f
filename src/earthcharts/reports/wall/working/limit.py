"""The lines for one check under a code: its demand, its resistance and their ratio."""

import math

from earthcharts.core.units import num
from earthcharts.reports.wall.working.free_body import show_base_pressure, show_on_base, show_passive
from earthcharts.reports.wall.working.lines import Working
from earthcharts.theory.foundations.annex_d import Drained, Undrained
from earthcharts.walls.checks.free_body import FreeBody
from earthcharts.walls.checks.result import Check
from earthcharts.walls.codes.combinations import Combination
from earthcharts.walls.codes.factors import Event
from earthcharts.walls.codes.limits import DesignSetting, Grip, LimitState, given_bearing_factor

_ANNEX_D = "EN 1997-1 Annex D"


def _by(setting: DesignSetting, factor: float) -> str:
    return f"{'/' if setting.code.divides_resistance else '×'} {num(factor)}"


def _ratio(limit: LimitState) -> str:
    used = f"{limit.utilisation:.3f}" if math.isfinite(limit.utilisation) else "without limit"
    return f"{num(limit.demand)} / {num(limit.resistance)} = {used}"


def _show_overturning(combination: Combination, limit: LimitState, working: Working) -> None:
    M_V = combination.loaded.factored.M_V
    text = f"M_O / M_R = {_ratio(limit)}"
    if M_V:
        text = f"(M_O − M_V) / (M_R − M_V) = {_ratio(limit)}, with M_V = {num(M_V)} from the thrust's vertical part"
    working.step("Overturning", text)


def _show_grip(combination: Combination, grip: Grip, working: Working) -> None:
    setting, base = combination.setting, combination.loaded.base
    foundation, by, V = setting.ground.foundation, _by(setting, setting.factors.sliding), num(base.vertical)
    if grip.friction is None:
        most = num(setting.factors.undrained_grip)
        text = f"the smaller of B′ c_u = {num(base.effective_width)} × {num(grip.adhesion or 0.0)} {by}"
        text += f" and {most} V = {most} × {V}"
        working.step("Grip, undrained", f"R = {text}: {num(grip.factored)}")
    elif foundation.friction_coefficient is not None:
        working.step("Grip of the base", f"R = μ V = {num(grip.friction)} × {V} {by} = {num(grip.factored)}", "given")
    else:
        delta = math.degrees(math.atan(grip.friction))
        phi = "φ_d" if foundation.critical_state_phi is None else "min(φ_d, design φ_cv)"
        text = f"δ_d = {num(foundation.friction_ratio)} × {phi} = {num(delta)}°;  "
        text += f"R = V tan δ_d = {V} tan {num(delta)}° {by}"
        working.step("Grip of the base", f"{text} = {num(grip.factored)}")


def _show_sliding(combination: Combination, limit: LimitState, body: FreeBody, working: Working) -> None:
    setting, grip = combination.setting, limit.how
    assert isinstance(grip, Grip)
    _show_grip(combination, grip, working)
    show_passive(setting.passive, setting.ground, body.section.key_depth, working)
    if setting.passive.force:
        passive = f"{num(setting.passive.force)} {_by(setting, setting.factors.passive)}"
        working.step("Resistance", f"R + P_P = {num(grip.factored)} + {passive} = {num(limit.resistance)}")
    working.step("Sliding", f"H / resistance = {_ratio(limit)}")
    if grip.factored < limit.demand <= limit.resistance:
        working.caution(
            "soil_in_front",
            "Sliding passes only with the passive resistance. The soil in front must never be dug or washed away.",
        )


def _show_drained(combination: Combination, found: Drained, working: Working) -> None:
    ground, base, H = combination.setting.ground, combination.loaded.base, abs(combination.loaded.resisted.on_base)
    soil, width = ground.soil, num(base.effective_width)
    working.step(
        "Bearing factors",
        f"N_q = e^(π tan φ) tan²(45° + φ/2) = {num(found.N_q)}, for φ = {num(soil.phi)}°;  "
        f"N_c = (N_q − 1) cot φ = {num(found.N_c)};  N_γ = 2 (N_q − 1) tan φ = {num(found.N_gamma)}",
        _ANNEX_D,
    )
    working.step(
        "Inclination factors",
        f"r = 1 − H / (V + B′ c cot φ) = 1 − {num(H)} / ({num(base.vertical)} + {width} × {num(soil.cohesion)} cot "
        f"{num(soil.phi)}°) = {num(found.r)};  i_q = r² = {num(found.i_q)}, i_γ = r³ = {num(found.i_gamma)}, "
        f"i_c = i_q − (1 − i_q) / (N_c tan φ) = {num(found.i_c)}",
        _ANNEX_D,
    )
    working.step(
        "Bearing resistance",
        f"R / B′ = c N_c i_c + q N_q i_q + ½ γ B′ N_γ i_γ = {' + '.join(map(num, found.terms))} = "
        f"{num(found.pressure)}, with effective q = {num(ground.overburden)} and "
        f"effective γ = {num(ground.bearing_weight(base.width))}",
        _ANNEX_D,
    )


def _show_undrained(combination: Combination, found: Undrained, working: Working) -> None:
    ground, H = combination.setting.ground, num(abs(combination.loaded.resisted.on_base))
    width, strength = num(combination.loaded.base.effective_width), num(ground.soil.cohesion)
    if math.isnan(found.i_c):
        working.step("Bearing resistance", f"none, since H = {H} exceeds B′ c_u = {width} × {strength}", _ANNEX_D)
        return
    text = f"i_c = ½ [1 + √(1 − H / (B′ c_u))] = ½ [1 + √(1 − {H} / ({width} × {strength}))] = {num(found.i_c)}"
    working.step("Inclination factor", text, _ANNEX_D)
    numbers = f"5.142 × {strength} × {num(found.i_c)} + {num(ground.overburden)} = {num(found.pressure)}"
    working.step("Bearing resistance", f"R / B′ = (π + 2) c_u i_c + q = {numbers}", _ANNEX_D)


def _show_bearing(combination: Combination, limit: LimitState, body: FreeBody, working: Working) -> None:
    setting, loaded, unit = combination.setting, combination.loaded, body.fill.units.pressure
    if math.isinf(limit.demand):
        working.step("Bearing", "there is no equilibrium on the base")
        return
    if setting.situation.event is Event.SERVICE:
        show_base_pressure(loaded.base, body.fill.units, working)
        working.step("Bearing", f"q_max / allowable pressure = {_ratio(limit)}", "given")
        return
    text = f"V / B′ = {num(loaded.factored.vertical)} / {num(loaded.base.effective_width)} = {num(limit.demand)} {unit}"
    working.step("Bearing pressure", text)
    if limit.how:
        show_on_base(loaded.resisted, working)
    if isinstance(limit.how, Drained):
        _show_drained(combination, limit.how, working)
    elif isinstance(limit.how, Undrained):
        _show_undrained(combination, limit.how, working)
    if isinstance(limit.how, Drained | Undrained):
        whole, factor, source = limit.how.pressure, setting.factors.bearing, ""
    else:
        whole, source = setting.ground.foundation.bearing_resistance or 0.0, "given"
        factor = given_bearing_factor(setting.factors) or setting.factors.bearing
    working.step("With its factor", f"{num(whole)} {_by(setting, factor)} = {num(limit.resistance)} {unit}", source)
    working.step("Bearing", f"pressure / resistance = {_ratio(limit)}")


def show_limit(combination: Combination, limit: LimitState, body: FreeBody, working: Working) -> None:
    if limit.check is Check.OVERTURNING:
        _show_overturning(combination, limit, working)
    elif limit.check is Check.SLIDING:
        _show_sliding(combination, limit, body, working)
    elif limit.check is Check.BEARING:
        _show_bearing(combination, limit, body, working)
    else:
        working.step("Eccentricity", f"|e| / ({num(limit.resistance / body.section.base_width)} B) = {_ratio(limit)}")
