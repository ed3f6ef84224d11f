"""This module finds the strongest earthquake with a solution, for a wall that has none in its own."""

import math
from dataclasses import replace

from earthcharts.core.errors import InputError
from earthcharts.theory.method import WallMethod
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.thrust.face import face_thrust
from earthcharts.walls.thrust.result import NoThrustError

_STEPS_PER_G = 1000


def limiting_kh(fill: Backfill, method: WallMethod) -> float | None:
    """Find the largest k_h below the wall's own that has a solution, to 0.001, or None if k_h = 0 has none.

    For dry sand under an endless slope it is (1 − k_v) tan(φ ∓ ω), as in theory/reasons.py. Water, cohesion, broken
    ground and a thrust that turns vertical move the limit, so it is found by bisection with the wall's own solver.
    """

    def solves(steps: int) -> bool:
        try:
            face_thrust(replace(fill, kh=steps / _STEPS_PER_G), method)
        except (NoThrustError, InputError):
            return False
        return True

    if not (fill.kh and fill.pseudo_static) or not solves(0):
        return None
    low, high = 0, math.ceil(fill.kh * _STEPS_PER_G)
    while high - low > 1:
        middle = (low + high) // 2
        if solves(middle):
            low = middle
        else:
            high = middle
    return low / _STEPS_PER_G
