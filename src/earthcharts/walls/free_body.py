"""The forces on the wall: those that are always there, and those that may not be.

x runs from the toe toward the fill, and y up from the underside of the base. Moments are about the toe.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from earthcharts.core.angles import tan
from earthcharts.walls.backfill import Backfill
from earthcharts.walls.base import Subsoil
from earthcharts.walls.diagram import diagram_thrust
from earthcharts.walls.file import Section, Stability
from earthcharts.walls.key import Key, key_forces
from earthcharts.walls.section import (
    Weight,
    concrete,
    key_weight,
    soil_on_heel,
    soil_on_ledge,
    soil_on_toe,
    water_displaced_by_ledge,
)
from earthcharts.walls.working import Part, Working, resultant


class Force(NamedTuple):
    name: str
    force: float
    arm: float
    area: float | None = None
    unit_weight: float | None = None

    @property
    def moment(self) -> float:
        return self.force * self.arm if self.force else 0.0


def joined(name: str, forces: Sequence[Force | Weight]) -> Force:
    """Parallel forces as one."""
    total = sum(each.force for each in forces)
    return Force(name, total, sum(each.force * each.arm for each in forces if each.force) / total if total else 0.0)


class Plane(NamedTuple):
    """The face on which the thrust acts, and the thrust."""

    fill: Backfill
    foot: float
    method: str
    thrust: Part
    parts: tuple[Part, ...]

    def x_at(self, height: float) -> float:
        return self.foot - float(max(height - self.fill.upright, 0.0) * tan(self.fill.alpha))

    @property
    def x(self) -> float:
        return self.x_at(self.thrust.height)

    @property
    def through_heel(self) -> bool:
        return self.method != "coulomb"


def face_resultant(parts: Sequence[Part], fill: Backfill) -> Part:
    """The sum of the forces, at the height where its line meets a face that may have an upright foot."""
    total = resultant(parts, fill.alpha)
    if not fill.upright:
        return total
    batter, about_bend = float(tan(fill.alpha)), 0.0
    for part in parts:
        above = part.height - fill.upright
        about_bend += part.horizontal * above + part.vertical * batter * max(above, 0.0)
    per_height = total.horizontal + total.vertical * batter if about_bend > 0 else total.horizontal
    return total._replace(height=fill.upright + about_bend / per_height)


class Pushed(NamedTuple):
    """What the fill does to the wall, with or without what stands on it."""

    absent: tuple[str, ...]
    """What has been taken off the ground behind the face."""
    horizontal: Force
    vertical: Force
    key: Key | None


class FreeBody(NamedTuple):
    weights: list[Force]
    uplift: Force
    front_water: Force
    """Negative, as it pushes toward the heel."""
    thrusts: list[Pushed]
    """The first is the thrust of the file as it stands."""
    optional: list[Force]
    """Downward loads that may or may not be there."""


def _uplift(ground: Subsoil, B: float, start: float) -> Force:
    """The full head acts from the heel to x = `start`, and falls in a straight line from there to the toe."""
    heel, toe = (ground.front.water_weight * max(level, 0) for level in (ground.behind, ground.before))
    pieces = [
        Force("", toe * B, B / 2),
        Force("", (heel - toe) * start / 2, 2 * start / 3),
        Force("", (heel - toe) * (B - start), (B + start) / 2),
    ]
    return joined("Uplift", pieces)


def _thrusts(plane: Plane, ground: Subsoil, section: Section, wanted: Stability) -> list[Pushed]:
    """A surcharge also presses the wall down and toward the toe, so a check can be worse without it."""
    surcharges, loads = [plane.fill.surcharge], [plane.fill.loads]
    if plane.fill.surcharge and not wanted.surcharge_resists:
        surcharges.append(0.0)
    if plane.fill.loads:
        loads.append(())
    found = []
    for surcharge, standing in product(surcharges, loads):
        fill, absent = replace(plane.fill, surcharge=surcharge, loads=standing), []
        if surcharge != plane.fill.surcharge:
            absent.append("surcharge")
        if standing != plane.fill.loads:
            absent.append("loads")
        parts = diagram_thrust(fill, plane.method, Working()).parts if absent else plane.parts
        horizontal = joined("Thrust, horizontal", [Force("", part.horizontal, part.height) for part in parts])
        vertical = joined("Thrust, vertical", [Force("", part.vertical, plane.x_at(part.height)) for part in parts])
        key = key_forces(ground, fill, section.key_depth) if section.key_depth else None
        found.append(Pushed(tuple(absent), horizontal, vertical, key))
    return found


def _loads_over_heel(section: Section, fill: Backfill) -> list[Force]:
    """The part of each line or strip load that stands between the crest and the heel."""
    reach, found = section.base_width - section.crest, []
    for load in fill.loads:
        if load.offset < reach - 1e-9:
            width = min(load.width or 0.0, reach - load.offset)
            force = load.magnitude if load.width is None else load.magnitude * width
            found.append(Force("", force, section.crest + load.offset + width / 2))
    return found


def free_body(section: Section, wanted: Stability, *, fill: Backfill, plane: Plane, ground: Subsoil) -> FreeBody:
    B, water_weight = section.base_width, fill.water_weight
    solids, optional = concrete(section, fill.height), []
    if wanted.toe_soil:
        optional.append(joined("Soil over the toe", soil_on_toe(section, fill.height, ground.front)))
    if plane.through_heel:
        covered_from = section.crest
        solids += soil_on_heel(section, fill)
    else:  # Coulomb's thrust carries all that stands on the face, but not what stands on the base beyond it
        covered_from = plane.foot
        solids += water_displaced_by_ledge(section, fill, plane.fill, plane.foot)
        optional.append(joined("Soil on the ledge", soil_on_ledge(section, fill, plane.foot)))
    weights = [Force(w.name, w.force, w.arm, w.area, w.unit_weight) for w in solids]

    surcharge = Force("Surcharge over the heel", fill.surcharge * (B - covered_from), (B + covered_from) / 2)
    if wanted.surcharge_resists:
        weights.append(surcharge)
    else:
        optional.append(surcharge)
    optional.append(joined("Loads over the heel", _loads_over_heel(section, fill)))
    optional.append(joined("Key's weight", key_weight(section, ground.behind, water_weight)))

    uplift = _uplift(ground, B, B)
    if section.key_depth:  # it may hold the water back, or let it pass
        leaking, uplift = uplift, _uplift(ground, B, section.crest)
        optional.append(
            joined("Less uplift, if water passes the key", [uplift, leaking._replace(force=-leaking.force)])
        )

    front_head = max(ground.before, 0.0)
    return FreeBody(
        weights=weights,
        uplift=uplift,
        front_water=Force("Water in front", -water_weight * front_head**2 / 2, front_head / 3),
        thrusts=_thrusts(plane, ground, section, wanted),
        optional=[load for load in optional if load.force > 1e-9],
    )
