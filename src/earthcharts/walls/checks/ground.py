"""This module describes the ground under and in front of the wall, as far as the file gives it."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from earthcharts.core.case import State
from earthcharts.core.errors import InputError
from earthcharts.theory.foundations.bearing import NO_FRICTION
from earthcharts.theory.foundations.reductions import Reduction, slope_reduction
from earthcharts.walls.checks.base import BasePressure
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Foundation, Section
from earthcharts.walls.model.soil import Soil, saturated_weight
from earthcharts.walls.model.tolerances import SAME_LENGTH


@lru_cache(maxsize=64)
def _lowered(front: Backfill, excavated: float) -> tuple[Backfill, float]:
    """Return the soil in front less an excavated depth, and the effective stress under it.

    It is cached, since the bearing check of every combination needs it.
    """
    height, water_depth = (max(depth - excavated, 0.0) for depth in (front.height, front.water_depth))
    left = replace(front, height=height, water_depth=water_depth)
    return left, sum(sublayer.buoyant * (sublayer.bottom - sublayer.top) for sublayer in left.sublayers())


class FoundationGround(NamedTuple):
    """The soil under and in front of the wall, with the water levels on both sides."""

    foundation: Foundation
    front: Backfill
    """The soil in front of the wall, as deep as the base. If its weight is not given, it has the lowest layer's."""
    water_behind: float
    """The water level behind the wall, as a height above the underside of the base."""
    water_in_front: float
    """The water level in front of the wall, as a height above the underside of the base."""
    submerged: bool
    """Whether the water is near enough to the base for the saturated weight to count."""
    overdig_depth: float = 0.0
    """The depth of soil in front that is taken as excavated for the bearing resistance."""

    @property
    def soil(self) -> Soil:
        return self.front.soils[0]

    @property
    def has_friction(self) -> bool:
        return self.foundation.friction_coefficient is not None or self.foundation.phi is not None

    @property
    def is_undrained(self) -> bool:
        return self.foundation.phi is not None and self.foundation.phi < NO_FRICTION

    @property
    def has_passive(self) -> bool:
        given = self.foundation
        return bool(given.passive_fluid_pressure) or None not in (given.phi, given.unit_weight)

    @property
    def has_bearing_soil(self) -> bool:
        """Whether a bearing capacity can be computed."""
        return None not in (self.foundation.phi, self.foundation.unit_weight, self.foundation.depth)

    @property
    def beside_base(self) -> Backfill:
        """The soil in front that the bearing resistance counts on."""
        return _lowered(self.front, self.overdig_depth)[0]

    @property
    def overburden(self) -> float:
        """The effective vertical stress in front, at the underside of the base."""
        return _lowered(self.front, self.overdig_depth)[1]

    def _dry_share(self, width: float) -> float:
        """Return the depth of the higher water level below the base, as a fraction of `width` from 0 to 1."""
        return min(max(-max(self.water_behind, self.water_in_front) / width, 0), 1)

    def bearing_weight(self, width: float) -> float:
        """Return the effective unit weight under the base: buoyant with water at the base, dry with it B below."""
        buoyant = self.soil.saturated - self.front.water_weight
        return buoyant + self._dry_share(width) * (self.soil.unit_weight - buoyant)

    def total_bearing_weight(self, width: float) -> float:
        """Return the unit weight of the soil under the base with its water, on which an earthquake acts."""
        return self.soil.saturated + self._dry_share(width) * (self.soil.unit_weight - self.soil.saturated)

    def slope_reduction(self, base: BasePressure) -> Reduction | None:
        """Return the factors on the bearing resistance for ground that falls in front, or None if it is level."""
        if not self.foundation.omega:
            return None
        return slope_reduction(
            phi=self.soil.phi,
            fall=-self.foundation.omega,
            berm=self.foundation.berm or 0.0,
            width=base.effective_width,
            unit_weight=self.bearing_weight(base.width),
        )


def _soil(foundation: Foundation, fill: Backfill, submerged: bool) -> Soil:
    """Build the foundation soil. If its unit weight is not given, it has that of the lowest retained layer."""
    if foundation.unit_weight is None:
        dry, saturated = fill.retained[-1].unit_weight, fill.retained[-1].saturated
    else:
        dry, water = foundation.unit_weight, fill.water_weight if submerged else None
        saturated = saturated_weight("foundation", dry, foundation.saturated_unit_weight, water=water, units=fill.units)
    return Soil(
        number=1,
        bottom=math.inf,
        unit_weight=dry,
        saturated=saturated,
        phi=foundation.phi or 0.0,
        cohesion=foundation.cohesion,
        ocr=1.0,
        phi_known=foundation.phi is not None,
    )


def foundation_ground(foundation: Foundation, fill: Backfill, section: Section) -> FoundationGround:
    """Build the ground under and in front of a wall. Raises `InputError` for an impossible water level in front."""
    depth, water_behind = foundation.depth or 0.0, fill.height - fill.water_depth
    water_in_front = min(water_behind, depth) if foundation.water_level is None else foundation.water_level
    if water_in_front > depth:
        raise InputError(
            "the stability check cannot take open water into account: foundation.water_level exceeds foundation.depth"
        )
    if water_in_front > max(water_behind, 0) + SAME_LENGTH:
        raise InputError("foundation.water_level is above the water behind the wall: set ground.water_depth as well")
    submerged = max(water_behind, water_in_front) > -max(section.base_width, section.key_depth)
    front = Backfill(
        state=State.PASSIVE,
        units=fill.units,
        height=depth,
        soils=(_soil(foundation, fill, submerged),),
        water_weight=fill.water_weight,
        water_depth=depth - water_in_front,
    )
    return FoundationGround(
        foundation, front, water_behind=water_behind, water_in_front=water_in_front, submerged=submerged
    )
