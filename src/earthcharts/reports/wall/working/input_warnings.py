"""Cautions about inputs that were used, but may not be what was meant."""

import math

from earthcharts.core.input_warnings import delta_warnings, density_warning, radians_warning
from earthcharts.reports.wall.working.given_warnings import caution_given
from earthcharts.reports.wall.working.lines import Working
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.model.file import Foundation, Layer, WallFile


def caution_soil(key: str, soil: Layer | Foundation, submerged: bool, working: Working) -> None:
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
    """By key."""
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


def caution_inputs(result: Analysis, working: Working) -> None:
    for number, layer in enumerate(result.file.layers, 1):
        caution_soil(f"layers[{number}]", layer, number in result.fill.submerged_layers, working)
    caution_given(result, working)
    for doubt in delta_warnings(result.fill.state, result.fill.delta):
        working.caution("unusual_value", f"wall.delta: {doubt}.")
    for key, weight in _unit_weights(result.file).items():
        if weight and (density := density_warning(weight, result.fill.units)):
            working.caution("unusual_value", f"{key}: {density}.")
