"""This module tests the assumption that the thrust acts on the usual plane, with the typed wall friction.

Coulomb's wedge on the back face takes no notice of a heel, which moves the wedge back and, under rising ground, makes
it taller. Friction on the plane through the heel beyond the slope of the ground is more than the soil there needs to
give; under falling ground, even δ = 0 is. And the thrust on a back that leans into the fill takes no notice of the
vertical end of the base.
"""

from collections.abc import Iterator

from earthcharts.core.angles import TOLERANCE
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.conditions.assumption import Alternative, Assumption, with_keys
from earthcharts.walls.model.file import Stability
from earthcharts.walls.model.plane import PlaneKind, parallel_to_ground
from earthcharts.walls.model.set_up import takes_delta
from earthcharts.walls.model.tolerances import NO_LENGTH


def _has_another_plane(result: Analysis) -> bool:
    section, plane = result.file.section, result.plane
    assert section
    if plane.kind is PlaneKind.OVERHANG:
        return section.base_thickness > 0
    if plane.kind is PlaneKind.BACK:
        return section.base_width - plane.foot > NO_LENGTH
    if plane.kind is not PlaneKind.HEEL or plane.parallel or not takes_delta(result.method):
        return False
    parallel = parallel_to_ground(plane.fill).delta.fixed
    friction = max(plane.fill.wall_friction(soil) for soil in plane.fill.retained)
    return section.reach > NO_LENGTH and friction > parallel + TOLERANCE


def _alternatives(result: Analysis) -> Iterator[Alternative]:
    """Put the thrust on the plane through the underside of the heel."""
    file = result.file
    if (file.stability or Stability()).thrust_plane is not None or not _has_another_plane(result):
        return
    if result.plane.kind is PlaneKind.OVERHANG:
        where = "on the line from the top of the back face to the underside of the heel"
    else:
        where = "on the vertical through the heel and parallel to the ground"
    yield Alternative(
        file=with_keys(file.model_copy(update={"richards_elms": None}), "stability", thrust_plane="heel"),
        key="stability.thrust_plane",
        assumed="The result depends on where the thrust is taken.",
        change=f"With the thrust {where}",
        advice='Under [stability], thrust_plane = "heel" designs for this, and "usual" accepts the plane on the sheet.',
    )


ASSUMPTION = Assumption("thrust_plane", _alternatives)
