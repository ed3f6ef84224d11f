"""This module solves the thrust for each load case, and turns it into forces on the free body."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from earthcharts.theory.method import WallMethod
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import SurfaceLoad
from earthcharts.walls.model.forces import Force, ForceKind, Resultant, combine_forces
from earthcharts.walls.model.plane import Plane
from earthcharts.walls.thrust.face import FaceThrust, face_thrust
from earthcharts.walls.thrust.limiting_kh import limiting_kh
from earthcharts.walls.thrust.result import NoThrustError


def solve_thrust(fill: Backfill, method: WallMethod) -> FaceThrust:
    """Find the thrust of a backfill with other loads or strengths than the file's.

    Raises `NoThrustError`, with that backfill and its limiting k_h attached, if there is no solution.
    """
    try:
        return face_thrust(fill, method)
    except NoThrustError as failure:
        failure.fill, failure.limiting_kh = fill, limiting_kh(fill, method)
        raise


def _factored(loads: tuple[SurfaceLoad, ...], factors: Mapping[int, float]) -> tuple[SurfaceLoad, ...]:
    """Multiply each load by the factor under its number. An absent load keeps its place, with no magnitude."""
    if not factors:
        return ()
    return tuple(
        load.model_copy(update={"magnitude": factors.get(number, 0.0) * load.magnitude})
        for number, load in enumerate(loads, 1)
    )


def with_loads(fill: Backfill, *, surcharge: float, loads: Mapping[int, float]) -> Backfill:
    """Return the backfill with a factor on its surcharge and on each load, by number. Unlisted loads are absent."""
    return replace(
        fill,
        surcharge=surcharge * fill.surcharge,
        loads=_factored(fill.loads, loads),
        elastic_loads=_factored(fill.elastic_loads, loads),
    )


def thrust_forces(parts: Sequence[Resultant], plane: Plane) -> tuple[Force, Force]:
    """Add up components of a thrust into one horizontal and one vertical force, with arms about the toe."""
    across = [Force(ForceKind.THRUST_HORIZONTAL, part.horizontal, part.height) for part in parts if part.force]
    down = [Force(ForceKind.THRUST_VERTICAL, part.vertical, plane.x_at(part.height)) for part in parts if part.force]
    return combine_forces(ForceKind.THRUST_HORIZONTAL, across), combine_forces(ForceKind.THRUST_VERTICAL, down)
