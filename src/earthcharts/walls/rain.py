"""A second opinion on a wall's stability, with its tension cracks full of rain."""

from typing import NamedTuple

from earthcharts.theory.methods.rankine import closing_stress
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.checks.result import CheckResult
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Duration, WallForce
from earthcharts.walls.model.forces import Force, Item, joined
from earthcharts.walls.model.tolerances import SAME_LENGTH
from earthcharts.walls.second_look import newly_failing
from earthcharts.walls.thrust.water import water_force


class Crack(NamedTuple):
    """Depths from the top of the face."""

    top: float
    bottom: float


class Rain(NamedTuple):
    cracks: list[Crack]
    push: Force
    fails: list[CheckResult]
    """The checks that pass only while the cracks are dry, with their values when they are full."""


def _cracks(fill: Backfill, surcharge: float, from_ground: float) -> list[Crack]:
    """Wherever σ′_v < 2c tan(45° + φ/2) (Das eq. 7.9), also under another layer, and down to the method's own crack."""
    cracks = [Crack(0.0, from_ground)] if from_ground else []
    for part in fill.slices():
        closing = closing_stress(part.soil.phi, part.soil.cohesion)
        bottom = min(part.top + (closing - part.stress - surcharge) / part.buoyant, part.bottom)
        if bottom <= part.top:
            continue
        if cracks and part.top <= cracks[-1].bottom + SAME_LENGTH:
            cracks[-1] = Crack(cracks[-1].top, max(cracks[-1].bottom, bottom))
        else:
            cracks.append(Crack(part.top, bottom))
    return cracks


def _push(fill: Backfill, cracks: list[Crack]) -> Force:
    """½ γ_w h² in each crack, less the ground water that already stands in it. Each acts a third of its head up."""
    forces = []
    for crack in cracks:
        if crack.top >= fill.water_depth:
            continue
        tip, head = fill.height - crack.bottom, crack.bottom - crack.top
        ground_head = max(crack.bottom - fill.water_depth, 0.0)
        forces.append(Force(Item.APPLIED_HORIZONTAL, water_force(fill.water_weight, head), tip + head / 3))
        forces.append(
            Force(Item.APPLIED_HORIZONTAL, -water_force(fill.water_weight, ground_head), tip + ground_head / 3)
        )
    return joined(Item.APPLIED_HORIZONTAL, forces)


def rain_in_cracks(result: Analysis) -> Rain | None:
    """None if the wall has no section or no open crack, or if the rain fails no further check.

    The cracks open while only a permanent surcharge stands on the ground. The rain takes the place of a least pressure.
    """
    if not (result.checked and result.thrust and result.thrust.found.crack and result.fill.cracks):
        return None
    file, fill = result.file, result.plane.fill
    surcharge = fill.surcharge if file.surcharge_duration is Duration.PERMANENT else 0.0
    cracks = _cracks(fill, surcharge, min(result.thrust.found.crack.depth, fill.height))
    push = _push(fill, cracks)
    if not push.force:
        return None
    force = WallForce.model_construct(horizontal=push.force, y=push.arm, action="permanent")
    layers = [
        layer.model_copy(update={"minimum_fluid_pressure": None}) if layer.cohesion else layer for layer in file.layers
    ]
    fails = newly_failing(result, file.model_copy(update={"forces": [*file.forces, force], "layers": layers}))
    return Rain(cracks, push, fails) if fails else None
