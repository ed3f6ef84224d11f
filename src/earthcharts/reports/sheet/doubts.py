"""Cautions about inputs that were used, but may not be what was meant."""

import math

from earthcharts.core.doubts import radians_doubt
from earthcharts.reports.sheet.working import Working
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.model.file import Foundation, Layer


def caution_soil(key: str, soil: Layer | Foundation, submerged: bool, working: Working) -> None:
    if submerged and soil.saturated_unit_weight is None:
        working.caution(f"{key} has no saturated_unit_weight, so its unit_weight is used below the water table too.")
    if radians_doubt(soil.phi):
        working.caution(
            f"{key}.phi = {soil.phi:g} looks like radians, which would be {math.degrees(soil.phi):.1f}°. "
            "It is taken as degrees."
        )


def caution_inputs(result: Analysis, working: Working) -> None:
    for number, layer in enumerate(result.file.layers, 1):
        caution_soil(f"layers[{number}]", layer, number in result.fill.submerged_layers, working)
