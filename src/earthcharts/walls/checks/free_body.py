"""This module lists the actions on a wall other than the thrust: weights, water, loads and applied forces.

x runs from the toe toward the fill, and y up from the underside of the base. Moments are about the toe.
"""

from dataclasses import replace
from typing import NamedTuple

from earthcharts.walls.checks.actions import Action, Origin
from earthcharts.walls.checks.ground import FoundationGround, foundation_ground
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Duration, Foundation, Section, Stability, SurfaceLoad, WallFile
from earthcharts.walls.model.forces import Force, ForceKind, combine_forces
from earthcharts.walls.model.plane import LoadModel, Plane, PlaneKind
from earthcharts.walls.model.section import (
    concrete,
    fill_displaced_by_wall,
    key_weight,
    soil_on_heel,
    soil_on_ledge,
    soil_on_toe,
    water_displaced_by_ledge,
)
from earthcharts.walls.model.tolerances import NO_FORCE, NO_LENGTH, SAME_LENGTH
from earthcharts.walls.thrust.rain import RainInCracks
from earthcharts.walls.thrust.water import water_force


class LoadGroup(NamedTuple):
    """Line and strip loads that come and go together, by their numbers in the file."""

    duration: Duration
    numbers: tuple[int, ...]

    @property
    def number(self) -> int | None:
        return self.numbers[0] if len(self.numbers) == 1 else None


class FreeBody(NamedTuple):
    """A wall with the soil that stands on it, and all the actions on them other than the thrust."""

    file: WallFile
    section: Section
    criteria: Stability
    """The file's [stability] table: the required factors of safety, and what may resist."""
    fill: Backfill
    """The backfill behind the wall's own back face."""
    plane: Plane
    ground: FoundationGround
    groups: list[LoadGroup]
    actions: list[Action]

    @property
    def wall_weight(self) -> float:
        return sum(weight.force for weight in concrete(self.section, self.fill.height))

    @property
    def uplift(self) -> Force:
        return _uplift(self.ground, self.section, held=bool(self.section.key_depth))


def load_groups(file: WallFile, one_by_one: bool) -> list[LoadGroup]:
    """Group the line and strip loads: each by itself if `one_by_one`, or else by the kind of action."""
    groups = []
    for duration in Duration:
        numbers = tuple(number for number, load in enumerate(file.loads, 1) if load.action == duration)
        if one_by_one:
            groups += [LoadGroup(duration, (number,)) for number in numbers]
        elif numbers:
            groups.append(LoadGroup(duration, numbers))
    return groups


def _uplift(ground: FoundationGround, section: Section, *, held: bool) -> Force:
    """Compute the water's uplift on the base, with a pressure that varies linearly from the heel to the toe.

    If the water is `held` back by a shear key, the full head reaches the key.
    """
    B = section.base_width
    start = section.key_end if held else B
    heel, toe = (ground.front.water_weight * max(level, 0) for level in (ground.water_behind, ground.water_in_front))
    pieces = [
        Force(ForceKind.UPLIFT, toe * B, B / 2),
        Force(ForceKind.UPLIFT, (heel - toe) * start / 2, 2 * start / 3),
        Force(ForceKind.UPLIFT, (heel - toe) * (B - start), (B + start) / 2),
    ]
    return combine_forces(ForceKind.UPLIFT, pieces)


def _soil(body: FreeBody) -> list[Action]:
    """List the weights of the soil on the heel, over the toe, and on the base behind a back face."""
    section, fill, plane, actions = body.section, body.fill, body.plane, []
    if plane.kind in (PlaneKind.HEEL, PlaneKind.OVERHANG) or section.back_run < 0:
        actions.append(Action(Origin.FILL, tuple(soil_on_heel(section, fill)), has_inertia=True))
    elif plane.kind is PlaneKind.CHORD:
        actions.append(Action(Origin.FILL, (fill_displaced_by_wall(section, fill),), has_inertia=True))
    if body.criteria.toe_soil:
        on_toe = combine_forces(ForceKind.SOIL_OVER_TOE, soil_on_toe(section, fill.height, body.ground.front))
        actions.append(Action(Origin.TOE_SOIL, (on_toe,), unreliable=True))
    if plane.kind is PlaneKind.BACK:  # the thrust carries all that stands on the face, but not on the base beyond it
        on_ledge = combine_forces(ForceKind.FILL_ON_LEDGE, soil_on_ledge(section, fill, plane.foot))
        actions.append(Action(Origin.LEDGE_SOIL, (on_ledge,), unreliable=True, has_inertia=True))
    return actions


def _water(body: FreeBody) -> Action:
    """Return the action of the water other than that on the thrust plane: the uplift and the water in front."""
    front_head = max(body.ground.water_in_front, 0.0)
    forces = [
        body.uplift,
        Force(ForceKind.FRONT_WATER, -water_force(body.fill.water_weight, front_head), front_head / 3),
    ]
    if body.plane.kind is PlaneKind.BACK:
        forces += water_displaced_by_ledge(body.section, body.fill, body.plane.fill, body.plane.foot)
    return Action(Origin.WATER, tuple(forces))


def _on_ground(body: FreeBody, kind: ForceKind, force: float, x: float) -> Force:
    """Return a vertical force that stands on the ground surface at `x` from the toe."""
    return Force(kind, force, x, level=body.fill.height + float(body.fill.surface(x - body.section.crest)))


def _surcharge(body: FreeBody) -> list[Action]:
    """List the weight of the surcharge over the base.

    Behind a back face that surcharge is on the sliding wedge too, so its weight is not relied on.
    """
    if body.plane.kind not in (PlaneKind.HEEL, PlaneKind.BACK):
        return []
    on_wedge = body.plane.kind is PlaneKind.BACK
    start, B = body.plane.foot if on_wedge else body.section.crest, body.section.base_width
    covered = B - start if B - start > NO_LENGTH else 0.0
    weight = _on_ground(body, ForceKind.SURCHARGE_OVER_HEEL, body.fill.surcharge * covered, (B + start) / 2)
    duration = body.file.surcharge_duration
    return [
        Action(
            Origin.SURCHARGE_WEIGHT,
            (weight,),
            duration,
            unreliable=on_wedge and not body.criteria.surcharge_resists,
            has_inertia=duration is Duration.PERMANENT,
        )
    ]


def _load_weight(body: FreeBody, load: SurfaceLoad, start: float) -> Force:
    """Return the weight of the part of a line or strip load that lies between x = `start` and the heel's end."""
    near, B = body.section.crest + load.offset, body.section.base_width
    if load.width is None:
        force = load.magnitude if start - SAME_LENGTH <= near < B - NO_LENGTH else 0.0
        return _on_ground(body, ForceKind.LOADS_OVER_HEEL, force, near)
    left, right = max(near, start), min(near + load.width, B)
    covered = right - left if right - left > NO_LENGTH else 0.0
    return _on_ground(body, ForceKind.LOADS_OVER_HEEL, load.magnitude * covered, (left + right) / 2)


def _loads(body: FreeBody) -> list[Action]:
    """List the weights of the line and strip loads over the base, with one action for each group.

    A load that reaches onto the ledge behind a back face is not relied on.

    A trial wedge carries those that stand over its face. An elastic pressure is horizontal, and carries none.
    """
    behind_face, start = body.plane.kind is not PlaneKind.HEEL, body.section.crest
    if behind_face and body.plane.loads is LoadModel.ON_WEDGE:
        start = body.plane.foot
    actions = []
    for group in body.groups:
        loads = [body.fill.loads[number - 1] for number in group.numbers]
        weights = [_load_weight(body, load, start) for load in loads]
        on_ledge = behind_face and any(_load_weight(body, load, body.plane.foot).force for load in loads)
        actions.append(
            Action(
                Origin.LOAD_WEIGHT,
                (combine_forces(ForceKind.LOADS_OVER_HEEL, weights),),
                group.duration,
                unreliable=on_ledge,
                has_inertia=group.duration is Duration.PERMANENT,
                number=group.number,
            )
        )
    return actions


def _key(body: FreeBody) -> tuple[Action, Action]:
    """Return two actions of a shear key that may be absent: its weight, and the lower uplift if water passes it."""
    weight = combine_forces(ForceKind.KEY, key_weight(body.section, body.ground.water_behind, body.fill.water_weight))
    leaking = _uplift(body.ground, body.section, held=False)
    relief = combine_forces(ForceKind.UPLIFT_RELIEF, [body.uplift, leaking._replace(force=-leaking.force)])
    return Action(Origin.KEY, (weight,), unreliable=True), Action(Origin.UPLIFT_RELIEF, (relief,), unreliable=True)


def _applied(body: FreeBody) -> list[Action]:
    """List the actions of the file's [[forces]].

    A permanent downward force is taken as a weight with inertia, at the top of the wall unless it has a y.
    """
    actions, top = [], body.fill.height + body.section.stem_above
    for number, force in enumerate(body.file.forces, 1):
        level, duration = top if force.y is None else force.y, Duration(force.action)
        down = Force(ForceKind.APPLIED_VERTICAL, force.vertical, force.x or 0.0, level=level)
        across = Force(ForceKind.APPLIED_HORIZONTAL, force.horizontal, level)
        has_inertia = duration is Duration.PERMANENT and force.vertical > 0
        actions.append(Action(Origin.APPLIED, (down, across), duration, has_inertia=has_inertia, number=number))
    return actions


def free_body(
    file: WallFile, fill: Backfill, plane: Plane, groups: list[LoadGroup], rain: RainInCracks | None
) -> FreeBody:
    """Build the free body of a wall with a section. Actions that have no force are left out."""
    section = file.section
    assert section
    body = FreeBody(
        file=file,
        section=section,
        criteria=file.stability or Stability(),
        fill=fill,
        plane=plane,
        ground=foundation_ground(file.foundation or Foundation(), fill, section),
        groups=groups,
        actions=[],
    )
    wall = Action(Origin.WALL, tuple(concrete(section, fill.height)), has_inertia=True)
    key, relief = _key(body)
    if file.design and section.key_depth:  # a code has a favourable factor for the doubt in a weight
        wall, key = replace(wall, forces=(*wall.forces, *key.forces)), replace(key, forces=())
    actions = [wall, *_soil(body), _water(body), *_surcharge(body), *_loads(body), key, relief, *_applied(body)]
    if rain:
        actions.append(
            Action(
                Origin.RAIN, (Force(ForceKind.RAIN, rain.resultant.horizontal, rain.resultant.height),), unreliable=True
            )
        )
    return body._replace(actions=[action for action in actions if any(abs(f.force) > NO_FORCE for f in action.forces)])
