"""This module splits the thrust by source, so that each part can have its own load factor.

Thrusts do not superpose: a surcharge closes a tension crack, and a load moves the critical plane. So the soil is solved
alone, and then again each time that something is put on it, at its factored size. What the thrust gains is that
action's. In sand, a surcharge thus gives K q H times its factor.
"""

from typing import NamedTuple

from earthcharts.theory.method import WallMethod
from earthcharts.walls.checks.actions import Action, Factored, Origin
from earthcharts.walls.checks.free_body import FreeBody
from earthcharts.walls.checks.ground import FoundationGround
from earthcharts.walls.checks.shear_key import key_forces
from earthcharts.walls.checks.thrust_forces import solve_thrust, thrust_forces, with_loads
from earthcharts.walls.codes.factors import Factors
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Duration
from earthcharts.walls.model.forces import Force, combine_forces
from earthcharts.walls.thrust.face import FaceThrust


class GroundLoad(NamedTuple):
    """The surcharge, or a group of line and strip loads by their numbers, on the ground behind the wall."""

    origin: Origin
    duration: Duration
    numbers: tuple[int, ...] = ()


class RetainedSoil(NamedTuple):
    """The soil behind the wall in one design situation: at its design strength, and in one earthquake or none."""

    body: FreeBody
    ground: FoundationGround
    fill: Backfill
    method: WallMethod


def ground_loads(body: FreeBody) -> list[GroundLoad]:
    """List the surcharge and the groups of loads on the ground behind the wall, with the permanent ones first."""
    found = [GroundLoad(Origin.LOAD_THRUST, group.duration, group.numbers) for group in body.groups]
    if body.fill.surcharge:
        found.insert(0, GroundLoad(Origin.SURCHARGE_THRUST, body.file.surcharge_duration))
    return sorted(found, key=lambda each: each.duration is not Duration.PERMANENT)


def _effective(retained: RetainedSoil, face: FaceThrust) -> list[Force]:
    """List a thrust's effective forces on the free body: horizontal, vertical, and then any on a shear key."""
    forces = list(thrust_forces(face.solution.effective_components, retained.body.plane))
    if depth := retained.body.section.key_depth:
        forces.append(key_forces(retained.ground, face.fill, depth).earth_force)
    return forces


def soil_only_thrust(retained: RetainedSoil) -> FaceThrust:
    """Find the thrust of the retained soil with no surcharge or load on the ground."""
    return solve_thrust(with_loads(retained.fill, surcharge=0.0, loads={}), retained.method)


def static_thrust(face: FaceThrust) -> FaceThrust:
    """Find the thrust of the same backfill without the earthquake."""
    return solve_thrust(face.fill.static, face.method)


def _scaled(force: Force, factor: float) -> Force:
    return force._replace(force=factor * force.force, couple=factor * force.couple)


def soil_thrust(retained: RetainedSoil, factors: Factors) -> Action:
    """Return the action of the soil's own thrust, without surcharge, loads or water.

    In an earthquake it is the code's fraction of P_AE, but no less than the static thrust.
    """
    across, down, *on_key = _effective(retained, soil_only_thrust(retained))
    if not retained.fill.seismic:
        return Action(Origin.THRUST, (across, down, *on_key))
    if factors.thrust_height is not None:
        height = factors.thrust_height * retained.fill.height
        across, down = across._replace(arm=height), down._replace(arm=retained.body.plane.x_at(height))
    if factors.thrust_share < 1:
        across, down = _scaled(across, factors.thrust_share), _scaled(down, factors.thrust_share)
        static = _effective(retained, static_thrust(soil_only_thrust(retained)))
        if static[0].force > across.force:
            across, down = static[:2]
    return Action(Origin.THRUST, (across, down, *on_key))


def water_forces(retained: RetainedSoil) -> tuple[Force, ...]:
    """Return the forces of the water on the thrust plane and on a shear key."""
    forces = thrust_forces(soil_only_thrust(retained).solution.water, retained.body.plane)
    if depth := retained.body.section.key_depth:
        return *forces, key_forces(retained.ground, retained.fill, depth).water_force
    return forces


def added_thrusts(
    retained: RetainedSoil, factored: list[tuple[GroundLoad, float]]
) -> tuple[list[Factored], FaceThrust]:
    """Return the thrust that each factored surcharge or load adds, and the whole thrust with them all.

    Each is added in turn. Its gain is divided by its factor, so that it can be listed as an unfactored action.
    """
    face, surcharge, loads, added = soil_only_thrust(retained), 0.0, {}, []
    for each, factor in factored:
        if not factor:
            continue
        if each.origin is Origin.SURCHARGE_THRUST:
            surcharge = factor
        loads.update(dict.fromkeys(each.numbers, factor))
        lighter, face = face, solve_thrust(with_loads(retained.fill, surcharge=surcharge, loads=loads), retained.method)
        gains = [
            _scaled(combine_forces(after.kind, [after, _scaled(before, -1.0)]), 1 / factor)
            for before, after in zip(_effective(retained, lighter), _effective(retained, face), strict=True)
        ]
        number = each.numbers[0] if len(each.numbers) == 1 else None
        added.append(Factored(Action(each.origin, tuple(gains), each.duration, number=number), factor))
    return added, face
