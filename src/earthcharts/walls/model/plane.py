"""The plane on which the thrust on a section is found. What lies in front of it is weighed with the wall."""

import math
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.core.terms import Term
from earthcharts.walls.model.backfill import Backfill, check_ground_clears_face
from earthcharts.walls.model.file import Section, SurfaceLoad
from earthcharts.walls.model.section import ground_between
from earthcharts.walls.model.tolerances import NO_LENGTH


class PlaneKind(Enum):
    BACK = auto()
    """The back face, continued down through the base. If it leaves the base, it follows the base's vertical end."""
    HEEL = auto()
    """The vertical through the heel."""
    OVERHANG = auto()
    """From the top of a back face that leans out beyond the heel, through the top of the heel."""
    CHORD = auto()
    """From the top of the back face straight to the underside of the heel."""


class Plane(NamedTuple):
    fill: Backfill
    foot: float = 0.0
    """x at its foot."""
    kind: PlaneKind = PlaneKind.BACK
    parallel: bool = False
    """Whether δ follows the ground, as in Rankine's state, and not the file."""

    def x_at(self, height: float) -> float:
        return self.foot - self.fill.setback(height)


def parallel_to_ground(fill: Backfill) -> Backfill:
    """δ = ω on a vertical plane, within ±φ. Coulomb's thrust is then Rankine's."""
    phi = min(soil.phi for soil in fill.retained)
    return replace(fill, delta=Term(max(-phi, min(fill.mean_slope, phi))))


def _beyond(load: SurfaceLoad, reach: float, elastic: bool) -> SurfaceLoad:
    """The load as seen from a plane `reach` behind the top of the wall.

    For elastic theory, a load over the heel is moved whole to the plane, where it pushes hardest. A wedge carries only
    the part that stands on it.
    """
    over_heel = max(reach - load.offset, 0.0)
    changes = {"offset": max(load.offset - reach, 0.0)}
    if over_heel > NO_LENGTH and not elastic:
        if load.width and load.width > over_heel + NO_LENGTH:
            changes["width"] = load.width - over_heel
        else:
            changes["magnitude"] = 0.0
    return load.model_copy(update=changes)


def _through_heel(section: Section, fill: Backfill, elastic: bool) -> Plane:
    reach = section.reach
    ground = [y for _, y in ground_between(section, fill, section.crest, section.crest + reach)]
    if min(ground) <= section.base_thickness or min(ground) < fill.height - fill.water_depth:
        raise InputError(
            f"ground.{'points' if fill.points else 'omega'}: the ground falls below the top of the base, or the water "
            "table, before the heel ends"
        )
    rise = float(fill.surface(reach))
    points = ((0.0, 0.0), *((x - reach, y - rise) for x, y in fill.points if x > reach + NO_LENGTH))
    behind = replace(
        fill.raised(rise),
        alpha=0.0,
        points=points if any(y for _, y in points) else (),
        loads=tuple(_beyond(load, reach, elastic) for load in fill.loads),
    )
    return Plane(behind, section.base_width, PlaneKind.HEEL)


def plane_kind(section: Section, fill: Backfill, method: str | None) -> PlaneKind:
    """A gravity wall's thrust acts on its back, unless it is Rankine's or at rest. All others act through the heel."""
    if section.crest > section.base_width + NO_LENGTH:
        return PlaneKind.OVERHANG
    if section.kind == "cantilever" or section.back_run < 0 or fill.state == "at-rest" or method == "rankine":
        return PlaneKind.HEEL
    continued = section.crest + section.back_run * fill.height / (fill.height - section.base_thickness)
    if method == "wedge" and continued > section.base_width + NO_LENGTH:
        return PlaneKind.CHORD  # a trial wedge needs a straight face
    return PlaneKind.BACK


def thrust_plane(section: Section, fill: Backfill, kind: PlaneKind, *, elastic_loads: bool) -> Plane:
    H, B, stem = fill.height, section.base_width, fill.height - section.base_thickness
    if kind is PlaneKind.HEEL:
        return _through_heel(section, fill, elastic_loads)
    if kind is PlaneKind.BACK:
        batter = section.back_run / stem
    elif kind is PlaneKind.OVERHANG:
        batter = (B - section.crest) / stem
    else:
        batter = (B - section.crest) / H
    foot = section.crest + batter * H
    upright = (foot - B) / batter if foot - B > NO_LENGTH else 0.0
    behind = replace(fill, alpha=math.degrees(math.atan(batter)), upright=upright)
    check_ground_clears_face(behind)
    return Plane(behind, min(foot, B), kind)
