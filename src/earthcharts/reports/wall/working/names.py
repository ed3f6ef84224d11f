"""This module names the forces on a wall, on the sheet and in JSON alike."""

from collections.abc import Iterable

from earthcharts.core.units import num
from earthcharts.walls.checks.actions import Action, Origin
from earthcharts.walls.model.file import Duration, SurfaceLoad
from earthcharts.walls.model.forces import Force, ForceKind, Resultant
from earthcharts.walls.thrust.diagram import DiagramThrust
from earthcharts.walls.thrust.face import FaceThrust
from earthcharts.walls.thrust.movement import DubrovaThrust

ABSENT_NAMES = {Origin.SURCHARGE_THRUST: "surcharge", Origin.LOAD_THRUST: "loads"}
_ORIGINS = {
    Origin.WALL: "Wall",
    Origin.KEY: "Key's weight",
    Origin.FILL: "Soil on the wall",
    Origin.LEDGE_SOIL: "Soil on the ledge",
    Origin.TOE_SOIL: "Soil over the toe",
    Origin.WATER: "Water",
    Origin.RAIN: "Rain in the crack",
    Origin.UPLIFT_RELIEF: "Less uplift, if water passes the key",
    Origin.SURCHARGE_WEIGHT: "Surcharge over the heel",
    Origin.LOAD_WEIGHT: "Loads over the heel",
    Origin.APPLIED: "Force",
    Origin.THRUST: "Thrust",
    Origin.SURCHARGE_THRUST: "Surcharge's thrust",
    Origin.LOAD_THRUST: "Loads' thrust",
}
_COMPONENT_NAMES = {
    ForceKind.APPLIED_HORIZONTAL: "horizontal",
    ForceKind.APPLIED_VERTICAL: "vertical",
    ForceKind.THRUST_HORIZONTAL: "horizontal",
    ForceKind.THRUST_VERTICAL: "vertical",
    ForceKind.INERTIA_HORIZONTAL: "inertia",
    ForceKind.INERTIA_VERTICAL: "vertical inertia",
}
"""Forces that go by their action's name."""
_FORCE_NAMES = {
    ForceKind.STEM: "Stem",
    ForceKind.STEM_ABOVE: "Stem above the fill",
    ForceKind.FRONT_BATTER: "Front batter",
    ForceKind.BACK_BATTER: "Back batter",
    ForceKind.BASE: "Base",
    ForceKind.KEY: "Key's weight",
    ForceKind.FILL: "Soil",
    ForceKind.FILL_ABOVE_TOP: "Soil above the wall's top",
    ForceKind.FILL_ON_LEDGE: "Soil on the ledge",
    ForceKind.FILL_DISPLACED: "Soil displaced by the wall",
    ForceKind.SOIL_OVER_TOE: "Soil over the toe",
    ForceKind.WATER_DISPLACED: "Water displaced by the ledge",
    ForceKind.UPLIFT: "Uplift",
    ForceKind.UPLIFT_RELIEF: "Less uplift, if water passes the key",
    ForceKind.RAIN: "Rain in the crack",
    ForceKind.FRONT_WATER: "Water in front",
    ForceKind.SURCHARGE_OVER_HEEL: "Surcharge over the heel",
    ForceKind.KEY_EARTH: "Earth behind the key",
    ForceKind.KEY_WATER: "Net water on the key",
    ForceKind.KEY_REACTION: "Reaction on the key",
}


def action_name(action: Action) -> str:
    """Return the printed name of an action, such as "Load 2's thrust"."""
    name = _ORIGINS[action.origin]
    if action.origin is Origin.APPLIED:
        return f"{name} {action.number}"
    if action.origin in (Origin.LOAD_WEIGHT, Origin.LOAD_THRUST) and action.number:
        return (
            f"Load {action.number} over the heel"
            if action.origin is Origin.LOAD_WEIGHT
            else f"Load {action.number}'s thrust"
        )
    if action.origin in (Origin.LOAD_WEIGHT, Origin.LOAD_THRUST) and action.duration is not Duration.VARIABLE:
        return f"{action.duration.capitalize()} {name.lower()}"
    return name


def named_forces(actions: Iterable[Action]) -> list[tuple[str, Force]]:
    """List the forces of these actions with their printed names, leaving out those that are zero."""
    named = []
    for action in actions:
        for force in action.forces:
            if not (force.force or force.couple):
                continue
            if force.kind in _COMPONENT_NAMES:
                named.append((f"{action_name(action)}, {_COMPONENT_NAMES[force.kind]}", force))
            elif force.kind is ForceKind.KEY_EARTH and action.origin is not Origin.THRUST:
                named.append((f"{action_name(action)}, on the key", force))
            elif force.kind is ForceKind.LOADS_OVER_HEEL:
                named.append((action_name(action), force))
            else:
                named.append((force_name(force), force))
    return named


def force_name(force: Force) -> str:
    """Return the printed name of a force, such as "Soil, layer 2, saturated"."""
    name = _FORCE_NAMES[force.kind]
    if force.layer is not None:
        name += f", layer {force.layer}"
    if force.submerged:
        name += ", saturated"
    return name


def load_name(number: int, load: SurfaceLoad) -> str:
    """Return the printed name of a load on the ground, such as "Load 1 (strip)"."""
    return f"Load {number} ({load.kind})"


def named_components(thrust: FaceThrust) -> list[tuple[str, Resultant]]:
    """List the components of a thrust with their printed names: soil, increment, compaction, loads and water."""
    found, fill = thrust.solution, thrust.fill
    if isinstance(found, DiagramThrust):
        named = [(f"Soil, {num(s.top)} to {num(s.bottom)} {fill.units.length}", part) for s, part in found.acting]
    elif isinstance(found, DubrovaThrust):
        named = [(f"Soil, {found.movement}", part) for part in found.earth]
    else:
        named = [("Soil", part) for part in found.earth]
    if found.increment:
        named.append(("Seismic increment", found.increment))
    if found.compaction:
        named.append(("Compaction", found.compaction.resultant))
    named += [(load_name(i + 1, fill.loads[i]), part) for i, part in enumerate(found.loads) if part.force]
    named += [("Water", part) for part in found.water]
    if fill.pervious and fill.kh:
        named[-1] = "Water, dynamic", found.water[-1]
    if thrust.rain:
        named.append((_FORCE_NAMES[ForceKind.RAIN], thrust.rain.resultant))
    return named
