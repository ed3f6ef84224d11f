"""The wall's cross-section: the plane on which the thrust is found, and the weights in front of it.

x runs from the toe toward the fill, and y up from the underside of the base.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..theory.angles import tan
from ..units import UNITS
from .backfill import Backfill, check_weight
from .file import Section, WallFile
from .scope import require_only

Polygon = list[tuple[float, float]]


class Weight(NamedTuple):
    name: str
    area: float
    unit_weight: float
    arm: float

    @property
    def force(self) -> float:
        return self.area * self.unit_weight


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


def _weigh(name: str, polygon: Polygon, unit_weight: float) -> list[Weight]:
    if len(polygon) < 3:
        return []
    x, y = np.array(polygon).T
    cross = x * np.roll(y, -1) - np.roll(x, -1) * y
    if abs(cross.sum()) < 1e-12:
        return []
    return [
        Weight(name, float(abs(cross.sum()) / 2), unit_weight, float((x + np.roll(x, -1)) @ cross / (3 * cross.sum())))
    ]


def concrete(section: Section, height: float) -> list[Weight]:
    s, t = section, section.base_thickness
    front = s.toe + s.front_run
    pieces = {
        "Stem": [(front, t), (s.crest, t), (s.crest, height), (front, height)],
        "Front batter": [(s.toe, t), (front, t), (front, height)],
        "Back batter": [(s.crest, t), (s.crest + s.back_run, t), (s.crest, height)],
        "Base": [(0, 0), (s.base_width, 0), (s.base_width, t), (0, t)],
    }
    return [weight for name, polygon in pieces.items() for weight in _weigh(name, polygon, s.unit_weight)]


def outline(section: Section, height: float) -> Polygon:
    s, t, B = section, section.base_thickness, section.base_width
    stem = [(s.crest + s.back_run, t), (s.crest, height), (s.toe + s.front_run, height), (s.toe, t)]
    return [(0, 0), (B, 0), (B, t), *stem, (0, t)]


def soil_on_heel(section: Section, fill: Backfill) -> list[Weight]:
    s, H, B = section, fill.height, section.base_width
    block = [
        (s.crest + s.back_run, s.base_thickness),
        (B, s.base_thickness),
        (B, H + float(fill.surface(B - s.crest))),
        (s.crest, H),
    ]
    weights = _weigh("Soil above the wall's top", clip(block, H, 1e12), fill.soils[0].unit_weight)
    for part in fill.slices():
        name = f"Soil, layer {part.soil.number}" + ", saturated" * (part.buoyant != part.unit_weight)
        weights += _weigh(name, clip(block, H - part.bottom, H - part.top), part.unit_weight)
    return weights


def thrust_plane(section: Section, fill: Backfill, method: str | None) -> tuple[Backfill, float]:
    """The soil behind the plane on which the thrust acts, and x at the foot of that plane."""
    if method == "coulomb":
        batter = section.back_run / (fill.height - section.base_thickness)
        return replace(fill, alpha=math.degrees(math.atan(batter))), section.crest + batter * fill.height
    reach = section.base_width - section.crest
    rise = float(reach * tan(fill.omega))
    if fill.height + rise <= section.base_thickness or fill.water_depth + rise < 0:
        raise InputError(
            "ground.omega: the ground falls below the top of the base, or the water table, before the heel ends"
        )
    for number, load in enumerate(fill.loads, 1):
        if load.offset < reach - 1e-9:
            raise InputError(
                f"the stability check cannot take loads[{number}] into account, because it stands over the heel "
                f"(offset below {reach:g}). Give it as ground.surcharge, or leave it out"
            )
    loads = tuple(load.model_copy(update={"offset": max(load.offset - reach, 0.0)}) for load in fill.loads)
    return replace(fill.raised(rise), loads=loads), section.base_width


def check_section(file: WallFile, fill: Backfill) -> str | None:
    """Refuse what the stability check cannot take, and return its method."""
    section, foundation = file.section, file.foundation
    assert section
    for key in ("unit_weight", "depth"):
        if getattr(foundation, key, None) is None:
            raise InputError(f"the key 'foundation.{key}' is missing: the stability check needs it")
    assert foundation and foundation.depth is not None
    check_weight("section.unit_weight", section.unit_weight, UNITS[file.units])
    if section.heel < -1e-9:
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
    require_only(fill, "delta omega surcharge water layers frictions cohesion ocr loads", "the stability check")
    if file.state == "at-rest":
        return None if file.method in ("rankine", "coulomb") else file.method
    method = file.method or ("coulomb" if section.kind == "gravity" else "rankine")
    if method != "rankine" and (method, section.kind) != ("coulomb", "gravity"):
        raise InputError(
            f'the stability check of a {section.kind} wall cannot take method = "{method}". Use "rankine", '
            "on the plane "
            'through the heel, or for a gravity wall "coulomb", on the back face'
        )
    return method
