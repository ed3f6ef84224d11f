"""What forces and failures are called, on the sheet and in JSON alike."""

from earthcharts.core.errors import InputError
from earthcharts.reports.sheet.working import num
from earthcharts.theory.status import REASONS
from earthcharts.walls.model.file import SurfaceLoad
from earthcharts.walls.model.forces import Force, Item, Origin, Part
from earthcharts.walls.thrust.diagram import DiagramThrust
from earthcharts.walls.thrust.face import FaceThrust
from earthcharts.walls.thrust.movement import DubrovaThrust
from earthcharts.walls.thrust.result import Cause, Unsolved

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
_CAUSES = {
    Cause.CANNOT_BE_PUSHED_UP: "The thrust is unbounded: no plane wedge can be pushed up, however hard.",
    Cause.LOAD_ON_THE_EDGE: "The thrust is unbounded: no friction holds the line load at the face.",
    Cause.SLIDES_AWAY: "The ground slides away from the wall by itself, and gives no resistance.",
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


def failure_reason(failure: Unsolved) -> str:
    if failure.cause is None:
        return REASONS[failure.status]
    if failure.cause is Cause.GROWS_WITHOUT_LIMIT:
        return f"The thrust is unbounded. {REASONS[failure.status]}"
    return _CAUSES[failure.cause]


def other_kv_reason(outcome: Unsolved | InputError) -> str:
    return failure_reason(outcome) if isinstance(outcome, Unsolved) else f"It is refused: {outcome}."


def width_reason(obstacle: Unsolved | InputError) -> str:
    return failure_reason(obstacle) if isinstance(obstacle, Unsolved) else f"{obstacle}."
