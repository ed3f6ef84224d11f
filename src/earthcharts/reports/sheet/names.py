"""What forces are called, on the sheet and in JSON alike."""

from earthcharts.reports.sheet.working import num
from earthcharts.walls.model.file import SurfaceLoad
from earthcharts.walls.model.forces import Force, Item, Origin, Part
from earthcharts.walls.thrust.diagram import DiagramThrust
from earthcharts.walls.thrust.face import FaceThrust
from earthcharts.walls.thrust.movement import DubrovaThrust

ABSENT = {Origin.SURCHARGE: "surcharge", Origin.LOAD: "loads"}
_ITEMS = {
    Item.STEM: "Stem",
    Item.FRONT_BATTER: "Front batter",
    Item.BACK_BATTER: "Back batter",
    Item.BASE: "Base",
    Item.KEY: "Key's weight",
    Item.FILL: "Soil",
    Item.FILL_ABOVE_TOP: "Soil above the wall's top",
    Item.FILL_ON_LEDGE: "Soil on the ledge",
    Item.SOIL_OVER_TOE: "Soil over the toe",
    Item.WATER_DISPLACED: "Water displaced by the ledge",
    Item.UPLIFT: "Uplift",
    Item.UPLIFT_RELIEF: "Less uplift, if water passes the key",
    Item.FRONT_WATER: "Water in front",
    Item.SURCHARGE_OVER_HEEL: "Surcharge over the heel",
    Item.LOADS_OVER_HEEL: "Loads over the heel",
    Item.THRUST_HORIZONTAL: "Thrust, horizontal",
    Item.THRUST_VERTICAL: "Thrust, vertical",
    Item.KEY_EARTH: "Earth behind the key",
    Item.KEY_WATER: "Net water on the key",
    Item.KEY_REACTION: "Reaction on the key",
}


def force_name(force: Force) -> str:
    name = _ITEMS[force.item]
    if force.layer is not None:
        name += f", layer {force.layer}"
    if force.submerged:
        name += ", saturated"
    return name


def load_name(number: int, load: SurfaceLoad) -> str:
    return f"Load {number} ({load.kind})"


def named_parts(thrust: FaceThrust) -> list[tuple[str, Part]]:
    found, fill = thrust.found, thrust.fill
    if isinstance(found, DiagramThrust):
        named = [(f"Soil, {num(s.top)} to {num(s.bottom)} {fill.units.length}", part) for s, part in found.acting]
    elif isinstance(found, DubrovaThrust):
        named = [(f"Soil, {found.movement}", part) for part in found.earth]
    else:
        named = [("Soil", part) for part in found.earth]
    if found.increment:
        named.append(("Seismic increment", found.increment))
    named += [(load_name(i + 1, fill.loads[i]), part) for i, part in enumerate(found.loads)]
    return named + [("Water", part) for part in found.water]
