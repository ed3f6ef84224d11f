"""This module finds which of a code's factors have nothing to act on in one wall."""

from earthcharts.walls.checks.actions import Origin
from earthcharts.walls.checks.result import Check
from earthcharts.walls.codes.design import DesignResult
from earthcharts.walls.model.file import Duration

_SOIL = {Origin.FILL, Origin.LEDGE_SOIL, Origin.TOE_SOIL}
_ON_THE_WALL = {Origin.APPLIED, Origin.RAIN}
_ON_THE_GROUND = {Origin.SURCHARGE_WEIGHT, Origin.LOAD_WEIGHT, Origin.SURCHARGE_THRUST, Origin.LOAD_THRUST}


def unused_factors(design: DesignResult) -> set[str]:
    """Return the names of the factors on actions, strengths and resistances that this wall does not have."""
    actions = {(action.origin, action.duration) for each in design.combinations for action, _ in each.acting}
    ground, situations = design.body.ground, design.situations
    soils = [*design.body.plane.fill.retained, *([ground.soil] if ground.soil.phi_known else [])]

    def acts(origins: set[Origin], duration: Duration) -> bool:
        return any((origin, duration) in actions for origin in origins)

    has_passive = any(each.setting.passive.force or each.setting.key_passive.force for each in design.combinations)
    has_bearing = Check.BEARING in design.governing and (
        ground.has_bearing_soil or ground.foundation.bearing_resistance
    )
    used = {
        "soil_weight": acts(_SOIL, Duration.PERMANENT),
        "water": acts({Origin.WATER}, Duration.PERMANENT),
        "permanent_surcharge": acts(_ON_THE_GROUND, Duration.PERMANENT),
        "permanent_force": acts(_ON_THE_WALL, Duration.PERMANENT),
        "variable_surcharge": acts(_ON_THE_GROUND, Duration.VARIABLE),
        "variable_force": acts(_ON_THE_WALL, Duration.VARIABLE),
        "tan_phi": any(each.factors.tan_phi != 1 for each in situations),
        "cohesion": any(soil.cohesion and soil.phi for soil in soils),
        "undrained_strength": any(soil.cohesion and not soil.phi for soil in soils),
        "critical_state": ground.foundation.critical_state_phi is not None,
        "bearing": has_bearing,
        "given_bearing": ground.foundation.bearing_resistance,
        "sliding": ground.has_friction,
        "passive": has_passive,
        "passive_share": has_passive and any(each.factors.passive_share != 1 for each in situations),
        "undrained_grip": ground.is_undrained,
        "thrust_share": any(each.factors.thrust_share != 1 for each in situations),
        "inertia_share": any(each.factors.inertia_share != 1 for each in situations),
    }
    return {name for name, is_used in used.items() if not is_used}
