"""This module finds the thrust with the other sign of k_v, since the ground shakes both up and down."""

from dataclasses import replace
from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.walls.model.forces import Resultant
from earthcharts.walls.model.tolerances import SAME_SHARE
from earthcharts.walls.thrust.face import FaceThrust, face_thrust
from earthcharts.walls.thrust.limiting_kh import limiting_kh
from earthcharts.walls.thrust.result import NoThrustError


class WorseKv(NamedTuple):
    """The result with the sign of k_v reversed, where that is worse than the file's."""

    kv: float
    outcome: Resultant | NoThrustError | InputError
    """The whole thrust, or why there is none."""


def worse_kv(entered: FaceThrust) -> WorseKv | None:
    """Return the result with −k_v if it is worse: a larger active thrust, a smaller passive one, or no solution."""
    fill, kv = entered.fill, -entered.fill.kv
    if not kv:
        return None
    try:
        other = replace(face_thrust(replace(fill, kv=kv), entered.method), rain=entered.rain).total
    except NoThrustError as failure:
        if failure.status == "no_wedge":  # the soil stands alone, or cannot be pushed up at all
            return None
        failure.limiting_kh = limiting_kh(replace(fill, kv=kv), entered.method)
        return WorseKv(kv, failure)
    except InputError as refusal:
        return WorseKv(kv, refusal)
    force = entered.total.force
    loss = force - other.force if fill.state.is_passive else other.force - force
    return WorseKv(kv, other) if loss > SAME_SHARE * abs(force) else None
