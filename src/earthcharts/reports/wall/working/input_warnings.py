"""This module warns about inputs that were used, but may not be what was meant."""

import math

from earthcharts.core.input_warnings import delta_warnings, density_warning, radians_warning
from earthcharts.reports.wall.working.given_warnings import caution_given
from earthcharts.reports.wall.working.lines import Working
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.model.file import Foundation, Layer, Stability, WallFile


def caution_soil(key: str, soil: Layer | Foundation, submerged: bool, working: Working) -> None:
    """Add cautions for a submerged soil with no saturated weight, and for a φ that looks like radians."""
    if submerged and soil.saturated_unit_weight is None:
        working.caution(
            "no_saturated_weight",
            f"{key} has no saturated_unit_weight, so its unit_weight is used below the water table too.",
        )
    if soil.phi and radians_warning(soil.phi):
        working.caution(
            "unusual_value",
            f"{key}.phi = {soil.phi:g} looks like radians, which would be {math.degrees(soil.phi):.1f}°. "
            "It is taken as degrees.",
        )


def _unit_weights(file: WallFile) -> dict[str, float | None]:
    """Return every unit weight in the file, by its key."""
    soils: dict[str, Layer | Foundation] = {f"layers[{number}]": layer for number, layer in enumerate(file.layers, 1)}
    if file.foundation:
        soils["foundation"] = file.foundation
    weights = {"ground.water_unit_weight": file.ground.water_unit_weight}
    for key, soil in soils.items():
        weights[f"{key}.unit_weight"] = soil.unit_weight
        weights[f"{key}.saturated_unit_weight"] = soil.saturated_unit_weight
    if file.section:
        weights["section.unit_weight"] = file.section.unit_weight
    return weights


def _unused_keys(result: Analysis) -> dict[str, str]:
    """Return the typed keys that have nothing to act on in this wall, each with the reason."""
    file, unused = result.file, {}
    stability, foundation = file.stability or Stability(), file.foundation or Foundation()
    if file.ground.rain_in_crack and result.thrust and not result.thrust.rain:
        unused["ground.rain_in_crack"] = "no crack opens above the water table"
    if result.fill.given_increment and not file.section:
        given = f"{result.fill.given_increment.key} gives the increment, and there is no [section] to shake"
        unused |= {f"seismic.{key}": given for key in ("kh", "kv") if getattr(file.seismic, key)}
    if stability.load_method and not file.loads:
        unused["stability.load_method"] = "the wall has no [[loads]]"
    if stability.thrust_plane == "heel" and result.plane.parallel and any(result.fill.delta):
        unused["wall.delta"] = 'with thrust_plane = "heel", the thrust is parallel to the ground'
    if foundation.limit_friction_to_soil and foundation.friction_coefficient is None:
        unused["foundation.limit_friction_to_soil"] = "no friction_coefficient is given"
    if foundation.limit_passive_to_soil and foundation.passive_fluid_pressure is None:
        unused["foundation.limit_passive_to_soil"] = "no passive_fluid_pressure is given"
    if foundation.limit_bearing_to_soil and not (foundation.bearing_resistance or foundation.allowable_bearing):
        unused["foundation.limit_bearing_to_soil"] = "no bearing value is given"
    if result.design and file.design and file.design.overdig_in_bearing and not result.design.body.ground.overdig_depth:
        unused["design.overdig_in_bearing"] = "the ground in front is not lowered"
    return unused


def caution_inputs(result: Analysis, working: Working) -> None:
    """Add all the cautions about unusual or unused inputs."""
    for number, layer in enumerate(result.file.layers, 1):
        caution_soil(f"layers[{number}]", layer, number in result.fill.submerged_layers, working)
    caution_given(result, working)
    for key, reason in _unused_keys(result).items():
        working.caution("unused_input", f"{key} has no effect: {reason}.")
    for warning in delta_warnings(result.fill.state, result.fill.delta):
        working.caution("unusual_value", f"wall.delta: {warning}.")
    for key, weight in _unit_weights(result.file).items():
        if weight and (density := density_warning(weight, result.fill.units)):
            working.caution("unusual_value", f"{key}: {density}.")
