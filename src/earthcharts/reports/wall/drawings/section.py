"""A wall's section, to scale, with its forces and its base pressure."""

import math

from earthcharts.charts.layout.axes import SMALL
from earthcharts.core.units import num
from earthcharts.pages.flow import Flow
from earthcharts.pages.style import CONCRETE, GREEN, INK, RED, SHADE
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
from earthcharts.walls.checks.base import Base
from earthcharts.walls.checks.free_body import FreeBody
from earthcharts.walls.codes.factors import Event
from earthcharts.walls.model.file import Foundation, Section, WallForce
from earthcharts.walls.model.section import outline


def _draw_base_pressure(view: View, base: Base, B: float, level: float, case: str = "") -> None:
    page, units = view.page, view.fill.units
    (left, right), y = view([(0, 0), (B, 0)])[:, 0], view((0, level))[1] + 9
    if math.isnan(base.toe_pressure):
        view.label(((left + right) / 2, y + 4), "no equilibrium on the base", SMALL._replace(colour=RED), 0.5)
        return
    toe, heel, contact = base.toe_pressure, base.heel_pressure, base.contact_length * view.rate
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
    """The weight of the concrete, that of the fill on the heel, and the passive force."""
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
    """Each part of a force ends at its point. Where the file gives no x or y, that is the top of the wall."""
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


def draw_section(flow: Flow, result: Analysis) -> None:
    fill, section, foundation = result.fill, result.file.section, result.file.foundation or Foundation()
    assert section
    H, B, D, length = fill.height, section.base_width, foundation.depth or 0.0, fill.units.length
    left, right, floor = -0.35 * H, max(B, section.crest) + 0.7 * H, -max(section.key_depth, 0.03 * H)
    ground = ground_line(fill, section.crest, right)
    tops = [H + section.stem_above, *(y for _, y in ground), *(force.y or 0.0 for force in result.file.forces)]
    view = View(flow, fill, (left, right), (floor, max(tops)), below=30)
    page, toe = view.page, section.toe + section.front_run
    page.fill([view([(left, floor), (right, floor), (right, 0), (toe, 0), (toe, D), (left, D)])], DARKER_SOIL)
    page.stroke([view([(left, D), (toe, D)])], INK, 0.8)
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
    view.dimension(view([(0, floor), (B, floor)]) + (0, 2), f"B = {num(B)} {length}")
    draw_loads(view, section.crest, right)
    _draw_forces(view, result.file.forces, section)
    if not (result.thrust and result.checked):
        return
    plane = result.plane
    page.stroke(
        [view([(plane.x_at(y), y) for y in (0, plane.fill.upright, plane.fill.height)])],
        RED,
        0.5,
        DASHES,
    )
    draw_thrust(view, result.thrust.total, plane)
    if found := result.stability:
        _draw_resistance(view, found.body, found.sliding.thrust.passive.force)
        _draw_base_pressure(view, found.bearing.base, B, floor)
    if design := result.design:  # the drawing has no factors
        unfactored = [each for each in design.combinations if each.setting.situation.event is Event.SERVICE]
        _draw_resistance(view, design.body, 0.0)
        if hardest := max(unfactored, key=lambda each: each.loaded.base.greatest_pressure, default=None):
            _draw_base_pressure(view, hardest.loaded.base, B, floor, f" (unfactored: {short_name(hardest)})")
