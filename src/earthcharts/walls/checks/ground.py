"""The ground under and in front of the wall, as far as the file describes it, and its passive resistance."""

import math
from dataclasses import replace
from typing import NamedTuple

from earthcharts.core.case import State
from earthcharts.core.errors import InputError
from earthcharts.theory.methods import coulomb, rankine
from earthcharts.walls.checks.actions import Quake
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Foundation, Section
from earthcharts.walls.model.soil import GivenK, Soil, equivalent_phi, saturated_weight
from earthcharts.walls.model.tolerances import NO_LENGTH, SAME_LENGTH
from earthcharts.walls.thrust.diagram import DiagramThrust, diagram_thrust
from earthcharts.walls.thrust.result import Unsolved
from earthcharts.walls.thrust.trial_wedge import WedgeThrust, wedge_thrust


class Subsoil(NamedTuple):
    foundation: Foundation
    front: Backfill
    """The soil in front of the wall, as deep as the base. If its weight is not given, it has the lowest layer's."""
    behind: float
    """With `before`, the water levels above the underside of the base."""
    before: float
    submerged: bool
    """Whether the water is near enough to the base for the saturated weight to count."""

    @property
    def soil(self) -> Soil:
        return self.front.soils[0]

    @property
    def has_friction(self) -> bool:
        return self.foundation.friction_coefficient is not None or self.foundation.phi is not None

    @property
    def has_passive(self) -> bool:
        given = self.foundation
        return bool(given.passive_fluid_pressure) or None not in (given.phi, given.unit_weight)

    @property
    def has_bearing_soil(self) -> bool:
        """Whether a bearing capacity can be computed."""
        return None not in (self.foundation.phi, self.foundation.unit_weight, self.foundation.depth)

    @property
    def overburden(self) -> float:
        """The effective vertical stress in front, at the underside of the base."""
        return sum(part.buoyant * (part.bottom - part.top) for part in self.front.slices())

    def bearing_weight(self, width: float) -> float:
        """The effective unit weight under the base: buoyant with water at the base, dry with it a width below."""
        buoyant = self.soil.saturated - self.front.water_weight
        dry_share = min(max(-max(self.behind, self.before) / width, 0), 1)
        return buoyant + dry_share * (self.soil.unit_weight - buoyant)


class Passive(NamedTuple):
    """The effective passive force over `depth`, from the ground in front less what is ignored."""

    depth: float = 0.0
    force: float = 0.0
    moment: float = 0.0
    """About the underside of the base; positive for a force below it."""
    found: DiagramThrust | WedgeThrust | None = None
    """None if there is no soil, nothing is known of it, or it has no equilibrium in the earthquake."""


def _soil(foundation: Foundation, fill: Backfill, submerged: bool) -> Soil:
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


def subsoil(foundation: Foundation, fill: Backfill, section: Section) -> Subsoil:
    depth, behind = foundation.depth or 0.0, fill.height - fill.water_depth
    before = min(behind, depth) if foundation.water_level is None else foundation.water_level
    if before > depth:
        raise InputError(
            "the stability check cannot take open water into account: foundation.water_level exceeds foundation.depth"
        )
    if before > max(behind, 0) + SAME_LENGTH:
        raise InputError("foundation.water_level is above the water behind the wall: set ground.water_depth as well")
    submerged = max(behind, before) > -max(section.base_width, section.key_depth)
    front = Backfill(
        state=State.PASSIVE,
        units=fill.units,
        height=depth,
        soils=(_soil(foundation, fill, submerged),),
        water_weight=fill.water_weight,
        water_depth=depth - before,
    )
    return Subsoil(foundation, front, behind=behind, before=before, submerged=submerged)


def _passive_soil(ground: Subsoil) -> Soil:
    soil, fluid = ground.soil, ground.foundation.passive_fluid_pressure
    if not fluid:
        return soil
    K = fluid / soil.unit_weight
    return soil._replace(given=GivenK(K, horizontal=True), cohesion=0.0, phi=equivalent_phi(K, State.PASSIVE))


def _solve_passive(front: Backfill) -> DiagramThrust | WedgeThrust:
    if not front.seismic:
        return diagram_thrust(front, rankine.PASSIVE)
    return wedge_thrust(front) if front.soils[0].cohesion else diagram_thrust(front, coulomb.PASSIVE)


def passive_resistance(ground: Subsoil, below_base: float, quake: Quake) -> Passive:
    """The area of K_P σ′_v + 2c √K_P (Das section 8.6), down to `below_base` under the base.

    K_P is Rankine's, or Mononobe and Okabe's for a smooth face. A cohesive soil in an earthquake takes the trial wedge.
    Soil that is ignored is taken away, weight and all.
    """
    ignored = ground.foundation.passive_ignored_depth or 0.0
    front = replace(
        ground.front,
        height=ground.front.height - ignored + below_base,
        water_depth=max(ground.front.water_depth - ignored, 0.0),
        soils=(_passive_soil(ground),),
        kh=quake.kh,
        kv=quake.kv,
    )
    if front.height < NO_LENGTH or not ground.has_passive:
        return Passive()
    try:
        found = _solve_passive(front)
    except Unsolved:
        return Passive(front.height)
    return Passive(
        depth=front.height,
        force=sum(part.horizontal for part in found.earth),
        moment=sum(part.horizontal * (below_base - part.height) for part in found.earth),
        found=found,
    )
