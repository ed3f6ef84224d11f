"""This module finds the push of rain that fills the tension cracks behind a wall."""

from typing import NamedTuple

from earthcharts.theory.methods.rankine import closing_stress
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import Resultant, resultant
from earthcharts.walls.model.tolerances import NO_FORCE, SAME_LENGTH
from earthcharts.walls.thrust.result import Thrust
from earthcharts.walls.thrust.water import water_force


class Crack(NamedTuple):
    """One open crack, by the depths of its ends below the top of the face."""

    top: float
    bottom: float


class RainInCracks(NamedTuple):
    """The cracks that rain fills, and its horizontal push on the face."""

    cracks: list[Crack]
    resultant: Resultant


def _cracks(fill: Backfill, surcharge: float, from_ground: float) -> list[Crack]:
    """Find the cracks: wherever σ′_v < 2c tan(45° + φ/2) (Das eq. 7.9), also under another layer.

    The first reaches at least to `from_ground`, the depth of the method's own crack.
    """
    cracks = [Crack(0.0, from_ground)] if from_ground else []
    for part in fill.sublayers():
        closing = closing_stress(part.soil.phi, part.soil.cohesion)
        bottom = min(part.top + (closing - part.stress - surcharge) / part.buoyant, part.bottom)
        if bottom <= part.top:
            continue
        if cracks and part.top <= cracks[-1].bottom + SAME_LENGTH:
            cracks[-1] = Crack(cracks[-1].top, max(cracks[-1].bottom, bottom))
        else:
            cracks.append(Crack(part.top, bottom))
    return cracks


def _water_thrust(fill: Backfill, cracks: list[Crack]) -> Resultant:
    """Add up ½ γ_w h² in each crack, less the ground water that already stands in it."""
    parts = []
    for crack in cracks:
        if crack.top >= fill.water_depth:
            continue
        tip, head = fill.height - crack.bottom, crack.bottom - crack.top
        ground_head = max(crack.bottom - fill.water_depth, 0.0)
        parts.append(Resultant(water_force(fill.water_weight, head), 0.0, tip + head / 3))
        parts.append(Resultant(-water_force(fill.water_weight, ground_head), 0.0, tip + ground_head / 3))
    return resultant(parts, alpha=0.0)


def rain_in_cracks(fill: Backfill, thrust: Thrust, permanent_surcharge: float) -> RainInCracks | None:
    """Return the rain in the cracks that open under the permanent surcharge alone, or None if it adds nothing."""
    if not (thrust.crack and fill.cracks):
        return None
    cracks = _cracks(fill, permanent_surcharge, min(thrust.crack.depth, fill.height))
    water_thrust = _water_thrust(fill, cracks)
    return RainInCracks(cracks, water_thrust) if water_thrust.horizontal > NO_FORCE else None
