"""This module warns about a soils report's numbers that were used as entered, but may not be what it means."""

import math

from earthcharts.core.angles import RIGHT_ANGLE, inertia_angle, tan
from earthcharts.core.units import num
from earthcharts.reports.wall.working.lines import Working
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.codes.factors import Event
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Foundation
from earthcharts.walls.model.given_increment import IncrementForm
from earthcharts.walls.model.soil import level_coefficient

_USUAL_FLUID = {"SI": (1.0, 19.0), "US": (19.0, 140.0)}
"""An active or at-rest fluid pressure per unit depth. The two systems' ranges do not overlap."""
_USUAL_INCREMENT = {"SI": (0.3, 12.0), "US": (2.0, 75.0)}
"""A seismic increment per unit of height or depth."""
_USUAL_ROLLER = {"SI": (2.0, 200.0), "US": (200.0, 14_000.0)}
_USUAL = {
    "passive_fluid_pressure": {"SI": (10.0, 140.0), "US": (70.0, 900.0)},
    "allowable_bearing": {"SI": (20.0, 1400.0), "US": (500.0, 30_000.0)},
    "bearing_resistance": {"SI": (50.0, 4000.0), "US": (1400.0, 90_000.0)},
    "friction_coefficient": {"SI": (0.0, 0.8), "US": (0.0, 0.8)},
}
"""For a wall on soil."""
_LOWERED_BY_A_SLOPE = ("passive_fluid_pressure", "allowable_bearing", "bearing_resistance")
_SLOPE_FACTOR = 1.3
"""The least factor of safety of a slope in front for which the bearing factors hold (USACE EM 1110-1-1905)."""
_FAR_BELOW = 0.7
"""Wall friction alone cannot bring K below this share of a smooth wall's."""


def _caution_range(key: str, value: float | None, usual: tuple[float, float], system: str, working: Working) -> None:
    """Add a caution if a given value lies outside its usual range."""
    if value is not None and not usual[0] <= value <= usual[1]:
        working.caution(
            "unusual_value", f"{key} = {value:g} is outside the usual {usual[0]:g} to {usual[1]:g}, in {system} units."
        )


def _caution_layers(result: Analysis, working: Working) -> None:
    """Add cautions for the layers' given pressures that are unusual, or may not suit this wall."""
    fill, face = result.fill, result.plane.fill
    given = [soil for soil in fill.retained if soil.given]
    if given and max(fill.slopes_within(2 * face.height)) > 0:
        working.caution(
            "given_pressure_under_slope",
            "The ground rises. A given pressure is used as typed: make sure that it is for this slope.",
        )
    if face.alpha and any(soil.given and not soil.given.horizontal for soil in given):
        working.caution(
            "given_k_on_batter",
            "A given K is taken as that of the whole thrust on this leaning face, not of a vertical plane.",
        )
    if fill.state.is_passive:
        return
    for number, layer in enumerate(result.file.layers, 1):
        for key in ("fluid_pressure", "minimum_fluid_pressure"):
            usual = _USUAL_FLUID[fill.units.name]
            _caution_range(f"layers[{number}].{key}", getattr(layer, key), usual, fill.units.name, working)
    for soil in given:
        theory = level_coefficient(soil.phi, fill.state)
        if soil.given and soil.phi_known and face.alpha >= 0 and soil.given.K < _FAR_BELOW * theory:
            working.caution(
                "given_pressure_below_theory",
                f"layers[{soil.number}]: the given pressure has K = {num(soil.given.K, 3)}, but its φ gives "
                f"{num(theory, 3)} on a smooth wall under level ground.",
            )


def _caution_foundation(foundation: Foundation, fill: Backfill, working: Working) -> None:
    """Add cautions for the foundation's given values that are unusual, or more than its soil gives."""
    for key, usual in _USUAL.items():
        _caution_range(f"foundation.{key}", getattr(foundation, key), usual[fill.units.name], fill.units.name, working)
    if (
        foundation.friction_coefficient
        and foundation.phi
        and not foundation.cohesion
        and foundation.limit_friction_to_soil is None
        and not working.has_caution("friction_above_soil")
    ):
        most = math.tan(math.radians(foundation.phi))
        if round(foundation.friction_coefficient, 2) > round(most, 2):
            working.caution(
                "friction_above_soil",
                f"foundation.friction_coefficient exceeds tan φ = {num(most, 3)}: the soil would shear first.",
            )


def _slope_factors(foundation: Foundation, result: Analysis) -> list[tuple[str, float, float]]:
    """Return the factor of safety tan φ / tan(β + θ) of the slope in front in each case, and what it needs."""
    assert foundation.phi is not None and foundation.omega
    fall, friction, fill = -foundation.omega, float(tan(foundation.phi)), result.fill
    factors = [("", friction / float(tan(fall)), _SLOPE_FACTOR)]
    if fill.kh:
        tilted = min(fall + float(inertia_angle(fill.kh, abs(fill.kv))), RIGHT_ANGLE)
        situations = result.design.situations if result.design else []
        needed = max((each.factors.tan_phi for each in situations if each.event is Event.EARTHQUAKE), default=1.0)
        factors.append((" in the earthquake", friction / float(tan(tilted)), needed))
    return factors


def _caution_slope_in_front(foundation: Foundation, result: Analysis, working: Working) -> None:
    """Add cautions for falling ground in front that given values may ignore, or that may slip."""
    if not foundation.omega:
        return
    if given := [f"foundation.{key}" for key in _LOWERED_BY_A_SLOPE if getattr(foundation, key)]:
        working.caution(
            "given_pressure_under_slope",
            f"The ground in front falls. Make sure that this slope is allowed for in {' and '.join(given)}.",
        )
    for case, factor, needed in _slope_factors(foundation, result) if foundation.phi is not None else []:
        if factor < needed:
            working.caution(
                "steep_ground",
                f"Friction alone gives the slope in front a factor of safety of {factor:.2f}{case}, which is below "
                f"{needed:g}. The bearing resistance assumes a stable slope, so the slope needs its own check.",
            )


def _caution_given_bearing(foundation: Foundation, result: Analysis, working: Working) -> None:
    """Add a caution where a code would limit a given bearing resistance to the soil's, but the file gives no φ."""
    if not (result.design and result.design.code.limits_given_bearing and foundation.bearing_resistance):
        return
    if foundation.phi is None and foundation.limit_bearing_to_soil is None:
        working.caution(
            "given_bearing_and_inclination",
            "foundation.bearing_resistance is used as typed. It must allow for the inclination and eccentricity of the "
            "load, which can take away most of the resistance to a vertical load. Give the foundation's phi, "
            "unit_weight and depth to have that checked, or limit_bearing_to_soil = false to state it.",
        )


def _caution_added_pressures(fill: Backfill, working: Working) -> None:
    system, given = fill.units.name, fill.given_increment
    if given and given.form is not IncrementForm.TOTAL_K:
        _caution_range(given.key, given.value, _USUAL_INCREMENT[system], system, working)
    _caution_range("compaction.line_load", fill.compaction or None, _USUAL_ROLLER[system], system, working)


def caution_given(result: Analysis, working: Working) -> None:
    """Add all the cautions about values that the file takes from a soils report."""
    _caution_added_pressures(result.fill, working)
    _caution_layers(result, working)
    if result.file.foundation:
        _caution_foundation(result.file.foundation, result.fill, working)
        _caution_slope_in_front(result.file.foundation, result, working)
        _caution_given_bearing(result.file.foundation, result, working)
