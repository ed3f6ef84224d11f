"""This module gives the wall's cross-section, and the weights of the wall and of the soil that stands on it.

x runs from the toe toward the fill, and y up from the underside of the base.
"""

import numpy as np

from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Section
from earthcharts.walls.model.forces import Force, ForceKind, combine_forces
from earthcharts.walls.model.tolerances import ABOVE_ANY_GROUND, NO_AREA

Polygon = list[tuple[float, float]]


def clip(polygon: Polygon, low: float, high: float) -> Polygon:
    """Return the part of a polygon that lies between two levels."""
    for level, side in ((low, 1), (high, -1)):
        kept = []
        for (x0, y0), (x1, y1) in zip(polygon, polygon[1:] + polygon[:1], strict=True):
            if side * (y0 - level) >= 0:
                kept.append((x0, y0))
            if (y0 - level) * (y1 - level) < 0:
                kept.append((x0 + (x1 - x0) * (level - y0) / (y1 - y0), level))
        polygon = kept
    return polygon


def _weigh(kind: ForceKind, polygon: Polygon, unit_weight: float) -> list[Force]:
    """Return the weight of a simple polygon by the shoelace formula, as a list that is empty if it has no area.

    With c_i = x_i y_(i+1) − x_(i+1) y_i, the area is |Σ c_i| / 2 and the centroid at Σ (x_i + x_(i+1)) c_i / 3 Σ c_i.
    """
    if len(polygon) < 3:
        return []
    x, y = np.array(polygon).T
    cross = x * np.roll(y, -1) - np.roll(x, -1) * y
    if abs(cross.sum()) < NO_AREA:
        return []
    area = float(abs(cross.sum()) / 2)
    arm, level = (float((along + np.roll(along, -1)) @ cross / (3 * cross.sum())) for along in (x, y))
    return [Force(kind, area * unit_weight, arm, area=area, unit_weight=unit_weight, level=level)]


def concrete(section: Section, height: float) -> list[Force]:
    """List the weights of the stem, the batters and the base.

    Where the back leans into the fill, its triangle is cut out of the stem, and has a negative weight.
    """
    s, t, top = section, section.base_thickness, height + section.stem_above
    front = s.toe + s.front_run
    pieces = {
        ForceKind.STEM: [(front, t), (s.crest, t), (s.crest, height), (front, height)],
        ForceKind.STEM_ABOVE: [(front, height), (s.crest, height), (s.crest, top), (front, top)],
        ForceKind.FRONT_BATTER: [(s.toe, t), (front, t), (front, height)],
        ForceKind.BACK_BATTER: [(s.crest, t), (s.crest + s.back_run, t), (s.crest, height)],
        ForceKind.BASE: [(0, 0), (s.base_width, 0), (s.base_width, t), (0, t)],
    }
    weights = []
    for kind, polygon in pieces.items():
        cut_out = kind is ForceKind.BACK_BATTER and s.back_run < 0
        weights += _weigh(kind, polygon, -s.unit_weight if cut_out else s.unit_weight)
    return weights


def outline(section: Section, height: float) -> Polygon:
    """Return the corners of the wall's cross-section, without a shear key."""
    s, t, B = section, section.base_thickness, section.base_width
    front, top = s.toe + s.front_run, height + s.stem_above
    stem = [(s.crest + s.back_run, t), (s.crest, height), (s.crest, top), (front, top), (front, height), (s.toe, t)]
    return [(0, 0), (B, 0), (B, t), *stem, (0, t)]


def _fill_over(block: Polygon, fill: Backfill, floor: float) -> list[Force]:
    """List the total weights of the fill inside the polygon `block` and above the level `floor`, by layer."""
    H = fill.height
    weights = _weigh(ForceKind.FILL_ABOVE_TOP, clip(block, H, ABOVE_ANY_GROUND), fill.soils[0].unit_weight)
    for sublayer in fill.sublayers():
        band = clip(block, max(H - sublayer.bottom, floor), H - sublayer.top)
        for weight in _weigh(ForceKind.FILL, band, sublayer.unit_weight):
            weights.append(
                weight._replace(layer=sublayer.soil.number, submerged=sublayer.buoyant != sublayer.unit_weight)
            )
    return weights


def ground_between(section: Section, fill: Backfill, start: float, end: float) -> Polygon:
    """Return the corners of the ground surface from x = `start` to `end`."""
    breaks = [section.crest + x for x, _ in fill.points if start < section.crest + x < end]
    return [(x, fill.height + float(fill.surface(x - section.crest))) for x in (start, *breaks, end)]


def soil_on_heel(section: Section, fill: Backfill) -> list[Force]:
    """List the weights of the fill between the back face and the thrust plane through the heel."""
    s, t, B = section, section.base_thickness, section.base_width
    ground = ground_between(s, fill, s.crest, s.crest + s.reach)
    return _fill_over([(s.crest + s.back_run, t), (B, t), *reversed(ground)], fill, t)


def soil_on_ledge(section: Section, fill: Backfill, start: float) -> list[Force]:
    """List the weights of the column of fill, with its water, on the base from x = `start` to the heel."""
    tops = ground_between(section, fill, start, section.base_width)
    low = min(0.0, *(y for _, y in tops))
    return _fill_over([(start, low), (section.base_width, low), *reversed(tops)], fill, section.base_thickness)


def fill_displaced_by_wall(section: Section, fill: Backfill) -> Force:
    """Return a negative weight that corrects a thrust on the line from the wall's top to the base's end.

    That thrust takes the concrete behind the line for soil and water.
    """
    s, t, B = section, section.base_thickness, section.base_width
    behind = [(s.crest, fill.height), (s.crest + s.back_run, t), (B, t), (B, 0.0)]
    weight = combine_forces(ForceKind.FILL_DISPLACED, _fill_over(behind, fill, 0.0))
    return weight._replace(force=-weight.force)


def water_displaced_by_ledge(section: Section, fill: Backfill, plane: Backfill, foot: float) -> list[Force]:
    """List the negative weight that corrects for a back face that is continued down through the base.

    The water presses on top of the ledge, not on the continued face inside it. By Archimedes, the difference is the
    weight of the water that would fill the concrete between the two.
    """
    t = section.base_thickness
    corner = [(section.crest + section.back_run, t), (foot, plane.vertical_foot), (foot, t)]
    submerged = clip(corner, 0.0, max(fill.height - fill.water_depth, 0.0))
    return _weigh(ForceKind.WATER_DISPLACED, submerged, -fill.water_weight)


def soil_on_toe(section: Section, height: float, front: Backfill) -> list[Force]:
    """List the weights of the foundation soil, with its water, over the toe and the front batter."""
    t = section.base_thickness
    block = [(0.0, t), (section.toe, t), (section.toe + section.front_run, height), (0.0, height)]
    weights = []
    for sublayer in front.sublayers():
        layer = clip(block, front.height - sublayer.bottom, front.height - sublayer.top)
        weights += _weigh(ForceKind.SOIL_OVER_TOE, layer, sublayer.unit_weight)
    return weights


def key_weight(section: Section, water_level: float, water_weight: float) -> list[Force]:
    """List the weight of a shear key and, under water, its buoyancy. The key stands under the stem."""
    s, d = section, section.key_depth
    key = [(s.toe, -d), (s.key_end, -d), (s.key_end, 0.0), (s.toe, 0.0)]
    submerged = clip(key, -d, max(water_level, -d))
    return _weigh(ForceKind.KEY, key, s.unit_weight) + _weigh(ForceKind.WATER_DISPLACED, submerged, -water_weight)
