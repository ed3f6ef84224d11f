"""The forces on the wall: those that are always there, and those that may not be.

x runs from the toe toward the fill, and y up from the underside of the base. Moments are about the toe.
"""

from typing import NamedTuple

from earthcharts.walls.checks.base import Subsoil
from earthcharts.walls.checks.key import Key, key_forces
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Section, Stability
from earthcharts.walls.model.forces import Force, Item, Origin, joined
from earthcharts.walls.model.section import (
    Plane,
    concrete,
    key_weight,
    soil_on_heel,
    soil_on_ledge,
    soil_on_toe,
    water_displaced_by_ledge,
)
from earthcharts.walls.model.tolerances import NO_FORCE, SAME_LENGTH
from earthcharts.walls.thrust.face import FaceThrust
from earthcharts.walls.thrust.water import water_force


class Pushed(NamedTuple):
    """What the fill does to the wall, with or without what stands on it."""

    face: FaceThrust
    absent: tuple[Origin, ...]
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
        Force(Item.UPLIFT, toe * B, B / 2),
        Force(Item.UPLIFT, (heel - toe) * start / 2, 2 * start / 3),
        Force(Item.UPLIFT, (heel - toe) * (B - start), (B + start) / 2),
    ]
    return joined(Item.UPLIFT, pieces)


def _absences(fill: Backfill, wanted: Stability) -> list[tuple[Origin, ...]]:
    """A surcharge also presses the wall down and toward the toe, so a check can be worse without it."""
    absences: list[tuple[Origin, ...]] = [()]
    if fill.loads:
        absences.append((Origin.LOAD,))
    if fill.surcharge and not wanted.surcharge_resists:
        absences += [(Origin.SURCHARGE, *absent) for absent in absences]
    return absences


def _pushed(face: FaceThrust, absent: tuple[Origin, ...], *, plane: Plane, ground: Subsoil, key_depth: float) -> Pushed:
    for origin in absent:
        face = face.without(origin)
    across = [Force(Item.THRUST_HORIZONTAL, part.horizontal, part.height) for part in face.found.parts]
    down = [Force(Item.THRUST_VERTICAL, part.vertical, plane.x_at(part.height)) for part in face.found.parts]
    return Pushed(
        face=face,
        absent=absent,
        horizontal=joined(Item.THRUST_HORIZONTAL, across),
        vertical=joined(Item.THRUST_VERTICAL, down),
        key=key_forces(ground, face.fill, key_depth) if key_depth else None,
    )


def _loads_over_heel(section: Section, fill: Backfill) -> list[Force]:
    """The part of each line or strip load that stands between the crest and the heel."""
    reach, found = section.base_width - section.crest, []
    for load in fill.loads:
        if load.offset < reach - SAME_LENGTH:
            width = min(load.width or 0.0, reach - load.offset)
            force = load.magnitude if load.width is None else load.magnitude * width
            found.append(Force(Item.LOADS_OVER_HEEL, force, section.crest + load.offset + width / 2))
    return found


def free_body(
    section: Section, wanted: Stability, *, fill: Backfill, plane: Plane, thrust: FaceThrust, ground: Subsoil
) -> FreeBody:
    B, water_weight = section.base_width, fill.water_weight
    weights, optional = concrete(section, fill.height), []
    if wanted.toe_soil:
        optional.append(joined(Item.SOIL_OVER_TOE, soil_on_toe(section, fill.height, ground.front)))
    if plane.through_heel:
        covered_from = section.crest
        weights += soil_on_heel(section, fill)
    else:  # Coulomb's thrust carries all that stands on the face, but not what stands on the base beyond it
        covered_from = plane.foot
        weights += water_displaced_by_ledge(section, fill, plane.fill, plane.foot)
        optional.append(joined(Item.FILL_ON_LEDGE, soil_on_ledge(section, fill, plane.foot)))

    surcharge = Force(Item.SURCHARGE_OVER_HEEL, fill.surcharge * (B - covered_from), (B + covered_from) / 2)
    if wanted.surcharge_resists:
        weights.append(surcharge)
    else:
        optional.append(surcharge)
    optional.append(joined(Item.LOADS_OVER_HEEL, _loads_over_heel(section, fill)))
    optional.append(joined(Item.KEY, key_weight(section, ground.behind, water_weight)))

    uplift = _uplift(ground, B, B)
    if section.key_depth:  # it may hold the water back, or let it pass
        leaking, uplift = uplift, _uplift(ground, B, section.crest)
        optional.append(joined(Item.UPLIFT_RELIEF, [uplift, leaking._replace(force=-leaking.force)]))

    front_head = max(ground.before, 0.0)
    return FreeBody(
        weights=weights,
        uplift=uplift,
        front_water=Force(Item.FRONT_WATER, -water_force(water_weight, front_head), front_head / 3),
        thrusts=[
            _pushed(thrust, absent, plane=plane, ground=ground, key_depth=section.key_depth)
            for absent in _absences(plane.fill, wanted)
        ],
        optional=[load for load in optional if load.force > NO_FORCE],
    )
