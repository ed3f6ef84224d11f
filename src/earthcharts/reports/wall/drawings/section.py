"""This module draws a wall's section to scale, with its forces and its base pressure."""

import math

import numpy as np

from earthcharts.charts.layout.axes import SMALL
from earthcharts.core.angles import tan
from earthcharts.core.units import degrees, num
from earthcharts.pages.flow import Flow
from earthcharts.pages.style import BLUE, CONCRETE, GREEN, INK, RED, SHADE, width
from earthcharts.reports.wall.drawings.view import (
    DARKER_SOIL,
    DASHES,
    View,
    draw_loads,
    draw_soil,
    draw_thrust,
    ground_line,
)
from earthcharts.reports.wall.working.combination_names import short_name
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.checks.actions import Origin
from earthcharts.walls.checks.base import BasePressure
from earthcharts.walls.checks.free_body import FreeBody
from earthcharts.walls.codes.factors import Event
from earthcharts.walls.model.file import Foundation, Section, WallForce
from earthcharts.walls.model.section import Polygon, outline
from earthcharts.walls.model.tolerances import NO_LENGTH


def _draw_base_pressure(view: View, base: BasePressure, B: float, level: float, case: str = "") -> None:
    """Draw the pressure diagram and the resultant under a base of width `B`, below the height `level`."""
    page, units = view.page, view.fill.units
    (left, right), y = view([(0, 0), (B, 0)])[:, 0], view((0, level))[1] + 15
    if math.isnan(base.toe_pressure):
        view.label(((left + right) / 2, y + 4), "no equilibrium on the base", SMALL._replace(colour=RED), 0.5)
        return
    toe, heel, contact = base.toe_pressure, base.heel_pressure, base.contact_length * view.mm_per_unit
    start, end = (left, left + contact) if toe >= heel else (right - contact, right)
    rate = 12 / max(toe, heel)
    page.fill([[(start, y), (end, y), (end, y + heel * rate), (start, y + toe * rate)]], SHADE, INK, 0.5)
    page.rule(left, right, y)
    view.label((left - 1.5, y + 4), f"{num(toe)} {units.pressure}", align=1)
    view.label((right + 1.5, y + 4), f"{num(heel)} {units.pressure}")
    x = view((B / 2 - base.eccentricity, 0))[0]
    page.arrow((x, y + 17), (x, y), RED, 1.1)
    view.label(
        (x, y + 20),
        f"ΣV = {num(base.vertical)}, e = {num(base.eccentricity, 3)}{case}",
        SMALL._replace(colour=RED),
        0.5,
    )


def _draw_resistance(view: View, body: FreeBody, passive: float) -> None:
    """Draw arrows for the weight of the wall, that of the fill on the heel, and the passive force."""
    for action in body.actions:
        total, H = action.sums.vertical, view.fill.height
        if action.origin is Origin.WALL:
            tip = view((action.sums.M_R / total, 0.17 * H))
            view.page.arrow(tip - (0, 9), tip, INK, 1.0)
            view.tag(tip + (1.6, -1), f"W_wall = {num(total)}", SMALL)
        elif action.origin is Origin.FILL and total > 0:
            tip = view((action.sums.M_R / total, 0.55 * H))
            view.page.arrow(tip - (0, 9), tip, INK, 1.0)
            view.tag(tip + (0, -10.5), f"W_soil = {num(total)}", SMALL, 0.5)
    if passive:
        tip = view((0, body.ground.front.height / 3))
        view.page.arrow(tip - (10, 0), tip, INK, 1.0)
        view.label(tip - (1, 1.8), f"P_P = {num(passive)}", align=1)


def _draw_forces(view: View, forces: list[WallForce], section: Section) -> None:
    """Draw the applied forces as arrows that end at their points, or at the wall's top if none is given."""
    font = SMALL._replace(colour=GREEN)
    for number, force in enumerate(forces, 1):
        x = section.crest if force.x is None else force.x
        tip = view((x, view.fill.height + section.stem_above if force.y is None else force.y))
        if force.vertical:
            tail = tip - (0, math.copysign(7, force.vertical))
            view.page.arrow(tail, tip, GREEN, 1.0)
            view.tag(tail + (-1, 1), f"F{number}", font, 1)
        if force.horizontal:
            tail = tip + (math.copysign(9, force.horizontal), 0)
            view.page.arrow(tail, tip, GREEN, 1.0)
            view.tag(tail + (math.copysign(1, force.horizontal), 1), f"F{number}", font, float(force.horizontal < 0))


def _ground_in_front(foundation: Foundation, left: float) -> Polygon:
    """Return the corners of the ground in front, from the left edge of the drawing to the toe."""
    depth, edge = foundation.depth or 0.0, max(-(foundation.berm or 0.0), left)
    fall = (edge - left) * float(tan(-(foundation.omega or 0.0)))
    return [(left, depth - fall), (edge, depth), (0.0, depth)]


def _draw_widths(view: View, section: Section, floor: float) -> None:
    """Dimension the toe, the foot of the stem and the heel under the base, and the whole base under those."""
    B, back = section.base_width, section.crest + section.back_run
    spans = {"toe": (0.0, section.toe), "stem": (section.toe, back), "heel": (back, B)}
    spans = {name: span for name, span in spans.items() if span[1] - span[0] > NO_LENGTH}
    if len(spans) > 1:
        stem_middle, y = view(((section.toe + back) / 2, floor)) + (0, 4.8)
        stem_half = width(f"stem {num(back - section.toe)}", SMALL) / 2
        for name, (start, end) in spans.items():
            ends, text = view([(start, floor), (end, floor)]) + (0, 2), f"{name} {num(end - start)}"
            view.dimension(ends, "")
            middle, clear = ends[:, 0].mean(), stem_half + 2.5 + width(text, SMALL) / 2
            x = {"toe": min(middle, stem_middle - clear), "stem": middle, "heel": max(middle, stem_middle + clear)}
            view.page.centred((x[name], y), text, SMALL)
    view.dimension(view([(0, floor), (B, floor)]) + (0, 8.5), f"B = {num(B)} {view.fill.units.length}")


def _draw_stem_thickness(view: View, section: Section) -> None:
    """Give the thickness at the top of the stem, and that of the base."""
    top = view.fill.height + section.stem_above
    ends = view([(section.crest - section.stem_top, top), (section.crest, top)]) - (0, 2)
    view.dimension(ends, "")
    view.label(ends[0] + (-1.2, 0.9), num(section.stem_top), align=1)
    if section.base_thickness:
        x = section.base_width - min(section.heel / 2, 9 / view.mm_per_unit)
        if section.heel * view.mm_per_unit < 14:  # the heel has no room for the figure
            x = min(section.crest / 2, 3 / view.mm_per_unit)
        ends = view([(x, 0), (x, section.base_thickness)])
        view.dimension(ends, "")
        view.label(ends.mean(axis=0) + (1.3, 0.9), num(section.base_thickness))


def _draw_water_in_front(view: View, body: FreeBody, in_front: Polygon, floor: float) -> None:
    """Draw the water level in front of the wall, if it lies within the drawing."""
    level, section = body.ground.water_in_front, body.section
    if level < floor or (level <= 0 and body.ground.foundation.water_level is None):
        return
    left, face = in_front[0][0], 0.0
    if level > section.base_thickness:
        face = float(np.interp(level, (section.base_thickness, view.fill.height), (0, section.front_run))) + section.toe
    view.page.stroke([view([(left, level), (face, level)])], BLUE, 0.8, DASHES)
    view.page.dots(view((left, level)) + (3, -1.2), 5, BLUE, "white", "v")


def draw_section(flow: Flow, result: Analysis) -> None:
    """Draw a wall's section with its dimensions, soil, loads, thrust and unfactored base pressure."""
    fill, section, foundation = result.fill, result.file.section, result.file.foundation or Foundation()
    assert section
    H, B, D, length = fill.height, section.base_width, foundation.depth or 0.0, fill.units.length
    left = -min((foundation.berm or 0.0) + 0.35 * H, H) if foundation.omega else -0.35 * H
    right = max(B, section.crest) + 0.7 * H
    in_front = _ground_in_front(foundation, left)
    floor = min(-section.key_depth, -0.03 * H, in_front[0][1] - 0.03 * H)
    ground = ground_line(fill, section.crest, right)
    tops = [H + section.stem_above, *(y for _, y in ground), *(force.y or 0.0 for force in result.file.forces)]
    view = View(flow, fill, (left, right), (floor, max(tops)), below=36)
    page, toe = view.page, section.toe + section.front_run
    page.fill([view([(left, floor), (right, floor), (right, 0), (toe, 0), (toe, D), *reversed(in_front)])], DARKER_SOIL)
    page.stroke([view([*in_front, (toe, D)])], INK, 0.8)
    back = [(section.key_end, 0.0), (section.key_end, section.base_thickness), (section.crest, H)]
    draw_soil(view, back, ground, 0.0)
    if section.key_depth:
        key = [
            (section.toe, 0),
            (section.key_end, 0),
            (section.key_end, -section.key_depth),
            (section.toe, -section.key_depth),
        ]
        page.fill([view(key)], CONCRETE, INK, 0.8)
    page.fill([view(outline(section, H))], CONCRETE, INK, 0.8)
    view.dimension(view([(left, 0), (left, H)]) - (9, 0), f"H = {num(H)} {length}")
    if D:
        view.dimension(view([(left, 0), (left, D)]) - (2, 0), f"D = {num(D)}")
    if foundation.omega:
        berm = f"berm {num(foundation.berm)}, then " if foundation.berm else ""
        view.label(view((left, D)) + (0, -6), f"{berm}falls at {degrees(round(-foundation.omega, 1))}")
    _draw_widths(view, section, floor)
    _draw_stem_thickness(view, section)
    if result.checked:
        _draw_water_in_front(view, result.checked.body, in_front, floor)
    draw_loads(view, section.crest, right)
    _draw_forces(view, result.file.forces, section)
    if not (result.thrust and result.checked):
        return
    plane = result.plane
    page.stroke(
        [view([(plane.x_at(y), y) for y in (0, plane.fill.vertical_foot, plane.fill.height)])],
        RED,
        0.5,
        DASHES,
    )
    draw_thrust(view, result.thrust.total, plane)
    if found := result.stability:
        _draw_resistance(
            view, found.body, found.sliding.thrust.passive.force if found.body.criteria.passive_resists else 0.0
        )
        _draw_base_pressure(view, found.bearing.base, B, floor)
    if design := result.design:  # the drawing has no factors
        unfactored = [each for each in design.combinations if each.setting.situation.event is Event.SERVICE]
        _draw_resistance(view, design.body, 0.0)
        if most_loaded := max(unfactored, key=lambda each: each.loading.base.max_pressure, default=None):
            _draw_base_pressure(view, most_loaded.loading.base, B, floor, f" (unfactored: {short_name(most_loaded)})")
