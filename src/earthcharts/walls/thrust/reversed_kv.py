"""The ground shakes both up and down, so the thrust is also found with the other sign of kv."""

from dataclasses import replace
from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.walls.model.forces import Part
from earthcharts.walls.model.tolerances import SAME_SHARE
from earthcharts.walls.thrust.face import FaceThrust, face_thrust
from earthcharts.walls.thrust.result import Unsolved
from earthcharts.walls.thrust.strongest_earthquake import strongest_kh


class WorseKv(NamedTuple):
    kv: float
    outcome: Part | Unsolved | InputError
    """The whole thrust, or why there is none."""


def worse_kv(typed: FaceThrust) -> WorseKv | None:
    """The result with −kv if it is worse than `typed`: a larger active thrust, a smaller passive one, or none."""
    fill, kv = typed.fill, -typed.fill.kv
    if not kv:
        return None
    try:
        other = replace(face_thrust(replace(fill, kv=kv), typed.method), rain=typed.rain).total
    except Unsolved as failure:
        if failure.status == "no_wedge":  # the soil stands alone, or cannot be pushed up at all
            return None
        failure.strongest_kh = strongest_kh(replace(fill, kv=kv), typed.method)
        return WorseKv(kv, failure)
    except InputError as refusal:
        return WorseKv(kv, refusal)
    force = typed.total.force
    loss = force - other.force if fill.state.is_passive else other.force - force
    return WorseKv(kv, other) if loss > SAME_SHARE * abs(force) else None
