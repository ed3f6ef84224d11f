"""This module finds the heel's effect on the thrust: a sloped heel, and a heel too short for Rankine's state."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import tan
from earthcharts.core.errors import InputError
from earthcharts.theory.methods import rankine
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Section
from earthcharts.walls.model.scope import refuse_added_pressures, require_only
from earthcharts.walls.model.tolerances import SAME_LENGTH
from earthcharts.walls.thrust.face import FaceThrust
from earthcharts.walls.thrust.rankine_friction import required_wall_friction

_SLOPED_HEEL = {20: 0.28, 25: 0.14, 30: 0.06, 35: 0.03, 40: 0.018}
"""A against φ for a heel sloped at 45°: empirical data of Elman and Terry (1988), from Das Table 8.2."""


class SlopedHeel(NamedTuple):
    """The force P = P_1 + A P_2 that drives a wall with a sloped heel to slide (Das eq. 8.14).

    P_1 = `upper` is the thrust above the slope, and P_2 = `lower` that over its depth.
    """

    upper: float
    lower: float
    A: float

    @property
    def relief(self) -> float:
        """The amount by which the sloped heel reduces the force that drives sliding."""
        return (1 - self.A) * self.lower


class ShortHeel(NamedTuple):
    """A heel so short that Rankine's outer slip plane, at η from the vertical, meets the stem.

    Above that point, the soil slides on the stem.
    """

    eta: float
    depth: float
    """The depth of the meeting point below the top of the wall."""
    shortfall: float
    """The share by which the horizontal thrust is larger if that part of the stem has only ordinary friction."""


def sloped_heel(section: Section, thrust: FaceThrust) -> SlopedHeel | None:
    """Split the thrust above and beside a sloped heel, or return None if the heel is not sloped.

    P_1 = P (1 − D/H)² acts above a slope D deep, in one dry, level sand with φ from 20° to 40° (Das eq. 8.14).
    """
    depth, H, phi = section.sloped_heel_depth, thrust.fill.height, thrust.fill.retained[0].phi
    if not depth:
        return None
    refuse_added_pressures(thrust.fill, "section.sloped_heel_depth")
    require_only(thrust.fill, (), "section.sloped_heel_depth")
    if not thrust.fill.state.is_active:
        raise InputError("section.sloped_heel_depth: Elman and Terry's data are for a wall that yields. Leave it out")
    if thrust.method is not rankine.ACTIVE:
        raise InputError('section.sloped_heel_depth needs method = "rankine"')
    if not min(_SLOPED_HEEL) <= phi <= max(_SLOPED_HEEL):
        raise InputError(f"section.sloped_heel_depth: Elman and Terry's data cover phi from 20 to 40 only, not {phi:g}")
    if depth > min(section.heel, H / 2) + SAME_LENGTH:
        raise InputError(
            "section.sloped_heel_depth: at 45° it cannot exceed the length of the heel, or half of wall.height"
        )
    upper = thrust.total.horizontal * (1 - depth / H) ** 2
    A = float(np.interp(phi, list(_SLOPED_HEEL), list(_SLOPED_HEEL.values())))
    return SlopedHeel(upper, thrust.total.horizontal - upper, A)


def short_heel(section: Section, fill: Backfill, thrust: FaceThrust) -> ShortHeel | None:
    """Return where Rankine's outer slip plane meets the stem, or None if it clears it or does not apply.

    The slip plane rises from the heel at η = 45° + ω/2 − φ/2 − ½ asin(sin ω / sin φ) (Das eq. 8.1).
    """
    phi = fill.retained[-1].phi
    if thrust.method is not rankine.ACTIVE or abs(fill.omega) > phi or fill.retained[-1].given:
        return None
    eta = float(rankine.active_face(phi, 0.0, fill.omega)[1])
    batter = section.back_run / (fill.height - section.base_thickness)
    overshoot = fill.height * float(tan(eta)) - (section.base_width - section.crest)
    if overshoot <= 0 or batter < 0 or float(tan(eta)) <= batter:
        return None
    depth = min(overshoot / (float(tan(eta)) - batter), fill.height)
    stem = replace(fill, height=depth, alpha=math.degrees(math.atan(batter)))
    change = max((layer.change for layer in required_wall_friction(stem) if layer.change > 0), default=0.0)
    return ShortHeel(eta, depth, change * (depth / fill.height) ** 2)
