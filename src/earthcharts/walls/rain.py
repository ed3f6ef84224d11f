"""A second opinion on a wall's stability, with its tension crack full of rain."""

from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.walls.analysis import Analysis, analyse
from earthcharts.walls.checks.verdict import Verdict
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import WallForce
from earthcharts.walls.model.tolerances import NO_FORCE
from earthcharts.walls.thrust.water import water_force


class Rain(NamedTuple):
    push: WallForce
    fails: list[Verdict]
    """The checks that pass only while the crack is dry, with their values when it is full."""


def _push(fill: Backfill, depth: float) -> WallForce | None:
    """½ γ_w z_c², less the ground water that already stands in the crack. Each acts a third of its head up."""
    ground_head = max(depth - fill.water_depth, 0.0)
    full, already = water_force(fill.water_weight, depth), water_force(fill.water_weight, ground_head)
    if full - already < NO_FORCE:
        return None
    above_tip = (full * depth / 3 - already * ground_head / 3) / (full - already)
    level = max(fill.height - depth + above_tip, 0.0)
    return WallForce.model_construct(horizontal=full - already, y=level, action="permanent")


def rain_in_crack(result: Analysis) -> Rain | None:
    """None if the wall has no section or no open crack, or if the rain fails no further check."""
    if not (result.checked and result.thrust and result.thrust.found.crack and result.fill.cracks):
        return None
    push = _push(result.plane.fill, result.thrust.found.crack.depth)
    passed = {verdict.check for verdict in result.verdicts if verdict.passes}
    if push is None or not passed:
        return None
    try:
        wet = analyse(result.file.model_copy(update={"forces": [*result.file.forces, push]}))
    except InputError:  # one force more can pass the limit on combinations
        return None
    fails = [verdict for verdict in wet.verdicts if verdict.check in passed and not verdict.passes]
    return Rain(push, fails) if fails else None
