"""This module writes the lines that find a code's bearing resistance from the properties of the soil."""

import math

from earthcharts.core.units import num
from earthcharts.reports.wall.working.bearing_reductions import show_inertia_reduction, show_slope_reduction
from earthcharts.reports.wall.working.lines import Working
from earthcharts.theory.foundations.aashto import NominalBearing
from earthcharts.theory.foundations.annex_d import DrainedBearing, UndrainedBearing
from earthcharts.walls.codes.bearing import SoilBearing
from earthcharts.walls.codes.combinations import Combination

_ANNEX_D = "EN 1997-1 Annex D"
_AASHTO = "AASHTO 10.6.3.1.2a"


def _show_drained(combination: Combination, bearing: DrainedBearing, working: Working) -> None:
    """Write the working of the drained bearing resistance by EN 1997-1 Annex D."""
    ground, base, H = (
        combination.setting.ground,
        combination.loading.base,
        abs(combination.loading.for_resistance.base_shear),
    )
    soil, width = ground.soil, num(base.effective_width)
    working.step(
        "Bearing factors",
        f"N_q = e^(π tan φ) tan²(45° + φ/2) = {num(bearing.N_q)}, for φ = {num(soil.phi)}°;  "
        f"N_c = (N_q − 1) cot φ = {num(bearing.N_c)};  N_γ = 2 (N_q − 1) tan φ = {num(bearing.N_gamma)}",
        _ANNEX_D,
    )
    working.step(
        "Inclination factors",
        f"r = 1 − H / (V + B′ c cot φ) = 1 − {num(H)} / ({num(base.vertical)} + {width} × {num(soil.cohesion)} cot "
        f"{num(soil.phi)}°) = {num(bearing.r)};  i_q = r² = {num(bearing.i_q)}, i_γ = r³ = {num(bearing.i_gamma)}, "
        f"i_c = i_q − (1 − i_q) / (N_c tan φ) = {num(bearing.i_c)}",
        _ANNEX_D,
    )
    working.step(
        "Bearing resistance",
        f"R / B′ = c N_c i_c + q N_q i_q + ½ γ B′ N_γ i_γ = {' + '.join(map(num, bearing.terms))} = "
        f"{num(bearing.pressure)}, with effective q = {num(ground.overburden)} and "
        f"effective γ = {num(ground.bearing_weight(base.width))}",
        _ANNEX_D,
    )


def _show_undrained(combination: Combination, bearing: UndrainedBearing, working: Working) -> None:
    """Write the working of the undrained bearing resistance by EN 1997-1 Annex D."""
    ground, H = combination.setting.ground, num(abs(combination.loading.for_resistance.base_shear))
    width, strength = num(combination.loading.base.effective_width), num(ground.soil.cohesion)
    if math.isnan(bearing.i_c):
        working.step("Bearing resistance", f"none, since H = {H} exceeds B′ c_u = {width} × {strength}", _ANNEX_D)
        return
    text = f"i_c = ½ [1 + √(1 − H / (B′ c_u))] = ½ [1 + √(1 − {H} / ({width} × {strength}))] = {num(bearing.i_c)}"
    working.step("Inclination factor", text, _ANNEX_D)
    numbers = f"5.142 × {strength} × {num(bearing.i_c)} + {num(ground.overburden)} = {num(bearing.pressure)}"
    working.step("Bearing resistance", f"R / B′ = (π + 2) c_u i_c + q = {numbers}", _ANNEX_D)


def _show_aashto_inclination(combination: Combination, bearing: NominalBearing, working: Working) -> None:
    ground, load = combination.setting.ground, combination.loading.unfactored
    if ground.foundation.load_inclination is False or load is None:
        working.step("Inclination factors", "left out, as the file asks")
        return
    i_c, i_q, i_gamma = map(num, bearing.inclination)
    text = f"without the load factors, V = {num(load.vertical)} and H = {num(abs(load.base_shear))};  "
    if ground.is_undrained:
        text += f"i_c = 1 − 2H / (c B′ N_c) = {i_c}"
    else:
        text += (
            f"t = H / (V + c B′ cot φ);  i_q = (1 − t)² = {i_q}, i_γ = (1 − t)³ = {i_gamma}, "
            f"i_c = i_q − (1 − i_q) / (N_q − 1) = {i_c}"
        )
    working.step("Inclination factors", text, _AASHTO)


def _show_aashto(combination: Combination, bearing: NominalBearing, working: Working) -> None:
    """Write the working of AASHTO's nominal bearing resistance."""
    soil, depth = combination.setting.ground.soil, combination.setting.ground.beside_base.height
    working.step(
        "Bearing factors",
        f"N_q = e^(π tan φ) tan²(45° + φ/2) = {num(bearing.N_q)}, for φ = {num(soil.phi)}°;  "
        f"N_c = (N_q − 1) cot φ = {num(bearing.N_c)};  N_γ = 2 (N_q + 1) tan φ = {num(bearing.N_gamma)}",
        _AASHTO,
    )
    working.step(
        "Depth and water",
        f"d_q = 1 + 2 tan φ (1 − sin φ)² atan(D/B′) = {num(bearing.d_q)}, at most 1.4;  "
        f"C_wq = {num(bearing.C_wq)} and C_wγ = {num(bearing.C_wgamma)}",
        _AASHTO,
    )
    _show_aashto_inclination(combination, bearing, working)
    working.step(
        "Nominal resistance",
        f"q_n = c N_c i_c + γ D N_q d_q i_q C_wq + ½ γ B′ N_γ i_γ C_wγ = {' + '.join(map(num, bearing.terms))} = "
        f"{num(sum(bearing.terms))}, with c = {num(soil.cohesion)}, γ = {num(soil.unit_weight)} and D = {num(depth)}",
        _AASHTO,
    )


def show_soil_bearing(combination: Combination, bearing: SoilBearing, working: Working) -> None:
    """Write the code's bearing equation, and then each reduction of its terms."""
    setting, equation, terms = combination.setting, bearing.equation, bearing.equation.terms
    if isinstance(equation, DrainedBearing):
        _show_drained(combination, equation, working)
    elif isinstance(equation, UndrainedBearing):
        _show_undrained(combination, equation, working)
    else:
        _show_aashto(combination, equation, working)
    if bearing.slope:
        show_slope_reduction(bearing.slope, terms, setting.ground, working)
        terms = bearing.slope.applied_to(terms)
    if bearing.inertia:
        show_inertia_reduction(
            bearing.inertia, terms, setting.ground, combination.loading.base, setting.earthquake, working
        )
