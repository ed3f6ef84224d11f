"""The wall's cross-section: the plane on which the thrust is found, and the weights in front of it.

x runs from the toe toward the fill, and y up from the underside of the base.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import tan
from earthcharts.core.errors import InputError
from earthcharts.core.units import UNITS
from earthcharts.theory.scope import Feature
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Section, WallFile
from earthcharts.walls.model.forces import Force, Item
from earthcharts.walls.model.scope import require_only, stability_methods
from earthcharts.walls.model.soil import check_weight
from earthcharts.walls.model.tolerances import NO_AREA, NO_LENGTH, SAME_LENGTH, SKY

Polygon = list[tuple[float, float]]


class Plane(NamedTuple):
    """The face on which the thrust is found."""

    fill: Backfill
    foot: float = 0.0
    """x at its foot."""
    through_heel: bool = False
    """Whether it is the vertical through the heel, and not the back of the wall."""

    def x_at(self, height: float) -> float:
        return self.foot - self.fill.setback(height)


def clip(polygon: Polygon, low: float, high: float) -> Polygon:
    """The part of a polygon between two levels."""
    for level, side in ((low, 1), (high, -1)):
        kept = []
        for (x0, y0), (x1, y1) in zip(polygon, polygon[1:] + polygon[:1], strict=True):
            if side * (y0 - level) >= 0:
                kept.append((x0, y0))
            if (y0 - level) * (y1 - level) < 0:
                kept.append((x0 + (x1 - x0) * (level - y0) / (y1 - y0), level))
        polygon = kept
    return polygon


def _weigh(item: Item, polygon: Polygon, unit_weight: float) -> list[Force]:
    """The weight of a simple polygon, if it has any area, by the shoelace formula.

    With c_i = x_i y_(i+1) − x_(i+1) y_i, the area is |Σ c_i| / 2 and the centroid at Σ (x_i + x_(i+1)) c_i / 3 Σ c_i.
    """
    if len(polygon) < 3:
        return []
    x, y = np.array(polygon).T
    cross = x * np.roll(y, -1) - np.roll(x, -1) * y
    if abs(cross.sum()) < NO_AREA:
        return []
    area, arm = float(abs(cross.sum()) / 2), float((x + np.roll(x, -1)) @ cross / (3 * cross.sum()))
    return [Force(item, area * unit_weight, arm, area=area, unit_weight=unit_weight)]


def concrete(section: Section, height: float) -> list[Force]:
    s, t = section, section.base_thickness
    front = s.toe + s.front_run
    pieces = {
        Item.STEM: [(front, t), (s.crest, t), (s.crest, height), (front, height)],
        Item.FRONT_BATTER: [(s.toe, t), (front, t), (front, height)],
        Item.BACK_BATTER: [(s.crest, t), (s.crest + s.back_run, t), (s.crest, height)],
        Item.BASE: [(0, 0), (s.base_width, 0), (s.base_width, t), (0, t)],
    }
    return [weight for item, polygon in pieces.items() for weight in _weigh(item, polygon, s.unit_weight)]


def outline(section: Section, height: float) -> Polygon:
    s, t, B = section, section.base_thickness, section.base_width
    stem = [(s.crest + s.back_run, t), (s.crest, height), (s.toe + s.front_run, height), (s.toe, t)]
    return [(0, 0), (B, 0), (B, t), *stem, (0, t)]


def _fill_over(block: Polygon, fill: Backfill, floor: float) -> list[Force]:
    """The total weight of the fill inside `block` and above `floor`, layer by layer."""
    H = fill.height
    weights = _weigh(Item.FILL_ABOVE_TOP, clip(block, H, SKY), fill.soils[0].unit_weight)
    for part in fill.slices():
        band = clip(block, max(H - part.bottom, floor), H - part.top)
        for weight in _weigh(Item.FILL, band, part.unit_weight):
            weights.append(weight._replace(layer=part.soil.number, submerged=part.buoyant != part.unit_weight))
    return weights


def _ground_level(section: Section, fill: Backfill, x: float) -> float:
    return fill.height + float(fill.surface(x - section.crest))


def soil_on_heel(section: Section, fill: Backfill) -> list[Force]:
    """All the fill between the back face and the vertical through the heel."""
    s, t, B = section, section.base_thickness, section.base_width
    block = [(s.crest + s.back_run, t), (B, t), (B, _ground_level(s, fill, B)), (s.crest, fill.height)]
    return _fill_over(block, fill, t)


def soil_on_ledge(section: Section, fill: Backfill, start: float) -> list[Force]:
    """The column of fill, with its water, on the base from x = `start` to the heel."""
    tops = [(x, _ground_level(section, fill, x)) for x in (section.base_width, start)]
    low = min(0.0, *(y for _, y in tops))
    return _fill_over([(start, low), (section.base_width, low), *tops], fill, section.base_thickness)


def water_displaced_by_ledge(section: Section, fill: Backfill, plane: Backfill, foot: float) -> list[Force]:
    """A correction, of negative weight, for a back face that is continued down through the base.

    The water presses on top of the ledge, not on the continued face inside it. By Archimedes, the difference is the
    weight of the water that would fill the concrete between the two.
    """
    t = section.base_thickness
    corner = [(section.crest + section.back_run, t), (foot, plane.upright), (foot, t)]
    submerged = clip(corner, 0.0, max(fill.height - fill.water_depth, 0.0))
    return _weigh(Item.WATER_DISPLACED, submerged, -fill.water_weight)


def soil_on_toe(section: Section, height: float, front: Backfill) -> list[Force]:
    """The foundation soil, with its water, over the toe and the front batter."""
    t = section.base_thickness
    block = [(0.0, t), (section.toe, t), (section.toe + section.front_run, height), (0.0, height)]
    weights = []
    for part in front.slices():
        layer = clip(block, front.height - part.bottom, front.height - part.top)
        weights += _weigh(Item.SOIL_OVER_TOE, layer, part.unit_weight)
    return weights


def key_weight(section: Section, water_level: float, water_weight: float) -> list[Force]:
    """The key stands under the stem, from the toe's end to the crest. Under water it has its buoyant weight."""
    s, d = section, section.key_depth
    key = [(s.toe, -d), (s.crest, -d), (s.crest, 0.0), (s.toe, 0.0)]
    submerged = clip(key, -d, max(water_level, -d))
    return _weigh(Item.KEY, key, s.unit_weight) + _weigh(Item.WATER_DISPLACED, submerged, -water_weight)


def thrust_plane(section: Section, fill: Backfill, method: str | None) -> Plane:
    """The face on which the thrust acts, and the soil behind it.

    Coulomb's face is the back of the wall, continued down through the base. If it leaves the base, it follows the
    base's vertical end from there. Every other method takes the vertical plane through the heel.
    """
    if method == "coulomb":
        batter = section.back_run / (fill.height - section.base_thickness)
        foot = section.crest + batter * fill.height
        beyond = foot - section.base_width
        upright = beyond / batter if batter and beyond > NO_LENGTH else 0.0
        behind = replace(fill, alpha=math.degrees(math.atan(batter)), upright=upright)
        return Plane(behind, min(foot, section.base_width))
    reach = section.base_width - section.crest
    rise = float(reach * tan(fill.omega))
    if fill.height + rise <= section.base_thickness or fill.water_depth + rise < 0:
        raise InputError(
            "ground.omega: the ground falls below the top of the base, or the water table, before the heel ends"
        )
    # A load that stands over the heel is moved whole to the plane's edge, where it pushes hardest.
    loads = tuple(load.model_copy(update={"offset": max(load.offset - reach, 0.0)}) for load in fill.loads)
    return Plane(replace(fill.raised(rise), loads=loads), section.base_width, through_heel=True)


def check_section(file: WallFile, fill: Backfill) -> str | None:
    """Refuse what the stability check cannot take, and return its method."""
    section, foundation = file.section, file.foundation
    assert section
    for key in ("unit_weight", "depth"):
        if getattr(foundation, key, None) is None:
            raise InputError(f"the key 'foundation.{key}' is missing: the stability check needs it")
    assert foundation and foundation.depth is not None
    check_weight("section.unit_weight", section.unit_weight, UNITS[file.units])
    if section.heel < -SAME_LENGTH:
        raise InputError(
            f"section.base_width is {section.base_width:g}, but toe + front_run + stem_top + back_run is already "
            f"{section.crest + section.back_run:g}"
        )
    for key, value in (("section.base_thickness", section.base_thickness), ("foundation.depth", foundation.depth)):
        if value >= fill.height:
            raise InputError(
                f"{key} must be less than wall.height, which runs from the underside of the base to the top"
            )
    if file.wall.alpha is not None:
        raise InputError("wall.alpha follows from section.back_run: leave it out")
    if file.state == "passive":
        raise InputError('the stability check needs state = "active" or "at-rest", not "passive"')
    if fill.seismic:
        raise InputError(
            "the stability check is static and cannot take [seismic] into account. For an earthquake, use "
            "[richards_elms]"
        )
    require_only(
        fill,
        {
            Feature.WALL_FRICTION,
            Feature.SLOPE,
            Feature.SURCHARGE,
            Feature.WATER,
            Feature.LAYERS,
            Feature.DIFFERENT_PHI,
            Feature.COHESION,
            Feature.OVERCONSOLIDATION,
            Feature.LOADS,
        },
        "the stability check",
    )
    if file.state == "at-rest":
        return None if file.method in ("rankine", "coulomb") else file.method
    method = file.method or stability_methods(section)[0]
    if method not in stability_methods(section):
        raise InputError(
            f'the stability check of a {section.kind} wall cannot take method = "{method}". Use "rankine", '
            'on the plane through the heel, or for a gravity wall "coulomb", on the back face'
        )
    return method
