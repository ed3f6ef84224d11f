"""The ground under and in front of the wall: passive resistance, base pressure and bearing capacity."""

import math
from dataclasses import replace
from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.theory import rankine
from earthcharts.theory.bearing import Bearing, capacity
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Foundation, Section
from earthcharts.walls.model.soil import Soil, saturated_weight
from earthcharts.walls.model.tolerances import NO_LENGTH, SAME_LENGTH
from earthcharts.walls.thrust.diagram import diagram_thrust


class Subsoil(NamedTuple):
    front: Backfill
    """The soil in front of the wall, as deep as the base."""
    behind: float
    """With `before`, the water levels above the underside of the base."""
    before: float
    submerged: bool
    """Whether the water is near enough to the base for the saturated weight to count."""

    @property
    def soil(self) -> Soil:
        return self.front.soils[0]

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
    """Rankine's effective passive force, from the ground in front down to `depth`."""

    depth: float
    K: float
    force: float
    moment: float
    """About the underside of the base; positive for a force below it."""


class Base(NamedTuple):
    """The base under one set of loads. The pressures are NaN if the resultant misses it."""

    vertical: float
    eccentricity: float
    """Positive toward the toe. NaN if the wall floats."""
    toe_pressure: float = math.nan
    heel_pressure: float = math.nan
    contact_length: float = 0.0
    bearing_capacity: float = math.nan
    fs_bearing: float = 0.0
    inclination: float = math.nan
    factors: Bearing | None = None

    @property
    def offset(self) -> float:
        """How far the resultant is from the middle, on either side."""
        return math.inf if self.vertical <= 0 else abs(self.eccentricity)


def subsoil(foundation: Foundation, fill: Backfill, section: Section) -> Subsoil:
    assert foundation.depth is not None
    behind = fill.height - fill.water_depth
    before = min(behind, foundation.depth) if foundation.water_level is None else foundation.water_level
    if before > foundation.depth:
        raise InputError(
            "the stability check cannot take open water into account: foundation.water_level exceeds foundation.depth"
        )
    if before > max(behind, 0) + SAME_LENGTH:
        raise InputError("foundation.water_level is above the water behind the wall: set ground.water_depth as well")
    submerged = max(behind, before) > -max(section.base_width, section.key_depth)
    dry, water = foundation.unit_weight, fill.water_weight if submerged else None
    assert dry
    saturated = saturated_weight("foundation", dry, foundation.saturated_unit_weight, water=water, units=fill.units)
    soil = Soil(
        1, math.inf, unit_weight=dry, saturated=saturated, phi=foundation.phi, cohesion=foundation.cohesion, ocr=1.0
    )
    front = Backfill(
        state="passive",
        units=fill.units,
        height=foundation.depth,
        soils=(soil,),
        water_weight=fill.water_weight,
        water_depth=foundation.depth - before,
    )
    return Subsoil(front, behind, before, submerged)


def passive_resistance(ground: Subsoil, below_base: float) -> Passive:
    """The area of K_P σ′_v + 2c √K_P (Das section 8.6), down to `below_base` under the base."""
    front = replace(ground.front, height=ground.front.height + below_base)
    if front.height < NO_LENGTH:
        return Passive(0.0, math.nan, 0.0, 0.0)
    diagram = diagram_thrust(front, rankine.PASSIVE)
    return Passive(
        depth=front.height,
        K=diagram.faces[0].layers[ground.soil.number].K,
        force=sum(part.horizontal for part in diagram.earth),
        moment=sum(part.horizontal * (below_base - part.height) for part in diagram.earth),
    )


def check_base(ground: Subsoil, width: float, *, vertical: float, horizontal: float, moment: float) -> Base:
    """Das eqs. 8.18 to 8.23. `moment` is the net resisting moment about the toe.

    e = B/2 − M/V, and q = (V/B)(1 ± 6e/B) within the middle third. Beyond it the base takes no tension, and the
    pressure is a triangle 3 (B/2 − |e|) long. The factor of safety is q_u / q_max.
    """
    if vertical <= 0:
        return Base(vertical, math.nan)
    e = width / 2 - moment / vertical
    offset = abs(e)
    if offset >= width / 2:
        return Base(vertical, e)
    if offset <= width / 6:
        contact = width
        most, least = vertical / width * (1 + 6 * offset / width), vertical / width * (1 - 6 * offset / width)
    else:
        contact = 3 * (width / 2 - offset)
        most, least = 2 * vertical / contact, 0.0
    inclination = math.degrees(math.atan2(abs(horizontal), vertical))
    factors = capacity(
        phi=ground.soil.phi,
        cohesion=ground.soil.cohesion,
        overburden=ground.overburden,
        unit_weight=ground.bearing_weight(width),
        width=width - 2 * offset,
        depth=ground.front.height,
        inclination=inclination,
    )
    ultimate = sum(factors.terms)
    return Base(
        vertical=vertical,
        eccentricity=e,
        toe_pressure=most if e > 0 else least,
        heel_pressure=least if e > 0 else most,
        contact_length=contact,
        bearing_capacity=ultimate,
        fs_bearing=ultimate / most,
        inclination=inclination,
        factors=factors,
    )
