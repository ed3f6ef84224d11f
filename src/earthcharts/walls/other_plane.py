"""A second opinion on a wall's stability, with the thrust on another plane.

Coulomb's wedge on the back face takes no notice of a heel, which moves the wedge back and, under rising ground, makes
it taller. Wall friction on the plane through a long heel is more than the soil there needs to give. And the thrust on a
back that leans into the fill takes no notice of the vertical end of the base.
"""

from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.walls.analysis import Analysis, analyse
from earthcharts.walls.checks.result import Check, CheckResult
from earthcharts.walls.model.file import Wall, WallFile
from earthcharts.walls.model.plane import PlaneKind
from earthcharts.walls.model.tolerances import NO_LENGTH
from earthcharts.walls.thrust.rankine_friction import MATERIAL


class Worse(NamedTuple):
    own: CheckResult
    other: CheckResult

    @property
    def overturns_verdict(self) -> bool:
        return self.own.passes and not self.other.passes


class OtherPlane(NamedTuple):
    result: Analysis
    worse: list[Worse]
    """The checks that are materially worse there."""


def _parallel_on_heel(file: WallFile) -> WallFile:
    """The same wall as a cantilever with no method or wall friction, and so in Rankine's state or near it."""
    assert file.section
    section = file.section.model_copy(update={"kind": "cantilever", "base_thickness": file.section.base_thickness})
    changes = {"method": None, "wall": Wall(height=file.wall.height), "section": section, "richards_elms": None}
    return file.model_copy(update=changes)


def _other_analysis(result: Analysis) -> Analysis | None:
    section, plane = result.file.section, result.plane
    assert section
    if plane.kind is PlaneKind.OVERHANG:
        return analyse(result.file, PlaneKind.CHORD) if section.base_thickness else None
    beyond_face = plane.kind is PlaneKind.BACK and section.base_width - plane.foot > NO_LENGTH
    friction = max(plane.fill.wall_friction(soil) for soil in plane.fill.retained)
    rough = plane.kind is PlaneKind.HEEL and section.reach > NO_LENGTH and friction > max(plane.fill.least_slope, 0.0)
    return analyse(_parallel_on_heel(result.file)) if beyond_face or rough else None


def other_plane(result: Analysis) -> OtherPlane | None:
    """None if there is no other plane, it cannot be analysed, or no check is materially worse on it."""
    if result.checked is None:
        return None
    try:
        other = _other_analysis(result)
    except InputError:
        return None
    if other is None:
        return None
    there, worse = {verdict.check: verdict for verdict in other.checks}, []
    for own in result.checks:
        pair = Worse(own, there.get(own.check, own))
        if own.check is Check.ECCENTRICITY and not pair.overturns_verdict:
            continue  # near the middle of the base, a large share of it is a small length
        if pair.other.utilisation > (1 + MATERIAL) * own.utilisation:
            worse.append(pair)
    return OtherPlane(other, worse) if worse else None
