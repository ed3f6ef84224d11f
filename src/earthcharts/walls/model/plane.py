"""This module builds the plane on which the thrust on a section is found. Soil in front of it weighs on the wall."""

import math
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.core.terms import Term
from earthcharts.theory.registry import is_trial_wedge
from earthcharts.walls.model.backfill import Backfill, check_ground_clears_face
from earthcharts.walls.model.file import Section, SurfaceLoad
from earthcharts.walls.model.section import ground_between
from earthcharts.walls.model.tolerances import NO_LENGTH


class PlaneKind(Enum):
    """The position of the plane on which the thrust is found."""

    BACK = auto()
    """The back face, continued down through the base. If it leaves the base, it follows the base's vertical end."""
    HEEL = auto()
    """The vertical through the heel."""
    OVERHANG = auto()
    """From the top of a back face that leans out beyond the heel, through the top of the heel."""
    CHORD = auto()
    """From the top of the back face straight to the underside of the heel."""


class LoadModel(Enum):
    """The way in which line and strip loads add to the thrust."""

    ELASTIC = auto()
    """By elastic theory."""
    ON_WEDGE = auto()
    """As weights that stand on the trial wedge."""
    ELASTIC_WITH_WEDGE = auto()
    """By elastic theory, where the wedge stands in for a diagram, so that the loads' thrust does not change with it."""


class Plane(NamedTuple):
    """The plane on which the thrust acts (the virtual back), with the backfill behind it."""

    fill: Backfill
    foot: float = 0.0
    """The distance of its foot from the toe."""
    kind: PlaneKind = PlaneKind.BACK
    parallel: bool = False
    """Whether δ follows the ground, as in Rankine's state, and not the file."""
    loads: LoadModel = LoadModel.ELASTIC

    def x_at(self, height: float) -> float:
        """Return the distance from the toe to the plane at this height."""
        return self.foot - self.fill.setback(height)


def parallel_to_ground(fill: Backfill) -> Backfill:
    """Return the backfill with δ = ω, within ±φ. On a vertical plane, Coulomb's thrust is then Rankine's."""
    phi = min(soil.phi for soil in fill.retained)
    return replace(fill, delta=Term(max(-phi, min(fill.minimum_slope, phi))))


def _changed(load: SurfaceLoad, **changes: float) -> SurfaceLoad:
    return load.model_copy(update=changes)


def _split_load(load: SurfaceLoad, reach: float) -> tuple[SurfaceLoad, SurfaceLoad]:
    """Split a load at a vertical `reach` behind the top of the wall: the part beyond it, and that over the heel.

    The offsets of both are measured from that vertical.
    """
    over_heel, moved = reach - load.offset, _changed(load, offset=max(load.offset - reach, 0.0))
    nothing = _changed(moved, magnitude=0.0)
    if over_heel <= NO_LENGTH:
        return moved, nothing
    if load.width is None or load.width <= over_heel + NO_LENGTH:
        return nothing, moved
    return _changed(moved, width=load.width - over_heel), _changed(moved, width=over_heel)


def _with_loads_from_plane(fill: Backfill, reach: float, loads: LoadModel) -> Backfill:
    """Return the backfill with its loads measured from a vertical `reach` behind the top of the wall.

    One in front of that vertical pushes too, as the soil is not rigid. It is moved there, where it pushes most.
    """
    if loads is LoadModel.ON_WEDGE:
        parts = [_split_load(load, reach) for load in fill.loads]
        return replace(fill, loads=tuple(part[0] for part in parts), elastic_loads=tuple(part[1] for part in parts))
    moved = tuple(_changed(load, offset=max(load.offset - reach, 0.0)) for load in fill.loads)
    if loads is LoadModel.ELASTIC_WITH_WEDGE:
        return replace(fill, loads=tuple(_changed(load, magnitude=0.0) for load in moved), elastic_loads=moved)
    return replace(fill, loads=moved)


def _through_heel(section: Section, fill: Backfill) -> Plane:
    """Build the vertical plane through the end of the heel, up to the ground surface."""
    reach = section.reach
    ground = [y for _, y in ground_between(section, fill, section.crest, section.crest + reach)]
    if min(ground) <= section.base_thickness or min(ground) < fill.height - fill.water_depth:
        raise InputError(
            f"ground.{'points' if fill.points else 'omega'}: the ground falls below the top of the base, or the water "
            "table, before the heel ends"
        )
    rise = float(fill.surface(reach))
    points = ((0.0, 0.0), *((x - reach, y - rise) for x, y in fill.points if x > reach + NO_LENGTH))
    behind = replace(fill.raised(rise), alpha=0.0, points=points if any(y for _, y in points) else ())
    return Plane(behind, section.base_width, PlaneKind.HEEL)


def plane_kind(section: Section, fill: Backfill, method: str | None) -> PlaneKind:
    """Choose the plane on which the thrust on a section is found.

    A gravity wall's thrust acts on its back, unless it is Rankine's, at rest, or from a soils report, which gives the
    pressure on a vertical plane. All others act on the vertical through the heel.
    """
    if section.crest > section.base_width + NO_LENGTH:
        return PlaneKind.OVERHANG
    on_a_vertical = fill.state.is_at_rest or method == "rankine" or any(soil.given for soil in fill.retained)
    if section.kind == "cantilever" or section.back_run < 0 or on_a_vertical:
        return PlaneKind.HEEL
    continued = section.crest + section.back_run * fill.height / (fill.height - section.base_thickness)
    if is_trial_wedge(method) and continued > section.base_width + NO_LENGTH:
        return PlaneKind.CHORD  # a trial wedge needs a straight face
    return PlaneKind.BACK


def loads_measured_from(section: Section, plane: Plane) -> float:
    """Return how far behind the top of the wall the offsets of the loads start.

    Elastic theory needs a vertical face, and takes the one through the plane's foot.
    """
    if plane.kind is PlaneKind.HEEL:
        return section.reach
    if plane.loads is LoadModel.ON_WEDGE:
        return 0.0
    return max(plane.foot - section.crest, 0.0)


def _as_plain_slope(fill: Backfill) -> Backfill:
    """Replace broken ground by its least slope, behind a face whose layers all have a given pressure.

    The shape of the ground is already in the given pressure, so it sets only the direction of the thrust.
    """
    if not fill.points:
        return fill
    return replace(fill, points=(), omega=fill.minimum_slope, slope_ends=True)


def thrust_plane(section: Section, fill: Backfill, kind: PlaneKind, loads: LoadModel) -> Plane:
    """Build a thrust plane of this kind, with the backfill and the loads as seen from it."""
    plane = _through_heel(section, fill) if kind is PlaneKind.HEEL else _from_crest(section, fill, kind)
    plane = plane._replace(loads=loads)
    behind = _with_loads_from_plane(plane.fill, loads_measured_from(section, plane), loads)
    if all(soil.given for soil in behind.retained) and not behind.pseudo_static:
        behind = _as_plain_slope(behind)
    return plane._replace(fill=behind)


def _from_crest(section: Section, fill: Backfill, kind: PlaneKind) -> Plane:
    """Build an inclined thrust plane that starts at the top of the back face."""
    H, B, stem = fill.height, section.base_width, fill.height - section.base_thickness
    if kind is PlaneKind.BACK:
        batter = section.back_run / stem
    elif kind is PlaneKind.OVERHANG:
        batter = (B - section.crest) / stem
    else:
        batter = (B - section.crest) / H
    foot = section.crest + batter * H
    vertical_foot = (foot - B) / batter if foot - B > NO_LENGTH else 0.0
    behind = replace(fill, alpha=math.degrees(math.atan(batter)), vertical_foot=vertical_foot)
    check_ground_clears_face(behind)
    return Plane(behind, min(foot, B), kind)
