"""The section of a wall, to scale."""

import math
from typing import Any

import numpy as np

from earthcharts.charts.axes import SMALL
from earthcharts.core.angles import tan
from earthcharts.core.units import degrees
from earthcharts.pages.flow import Flow
from earthcharts.pages.page import box, runs
from earthcharts.pages.style import BLUE, CONCRETE, GREEN, GREY, INK, RED, SHADE, SOIL, Font, width
from earthcharts.reports.sheet.working import num
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.checks.actions import Origin
from earthcharts.walls.checks.base import Base
from earthcharts.walls.checks.free_body import FreeBody
from earthcharts.walls.codes.factors import Event
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Foundation, Section, WallForce
from earthcharts.walls.model.forces import Part
from earthcharts.walls.model.plane import Plane
from earthcharts.walls.model.section import Polygon, clip, outline
from earthcharts.walls.model.soil import Soil
from earthcharts.walls.model.tolerances import NO_FORCE, NO_LENGTH, SKY
from earthcharts.walls.thrust.movement import BracedThrust
from earthcharts.walls.thrust.trial_wedge import WedgeThrust

_DASHED = (4.0, 2.5)
_CAPTION = 12.0
"""Millimetres for three small lines."""
_DARKER_SOIL = "#e6d8b8"
_LEVEL = 1e-6
"""A line that falls by less than this share of its length is level."""


def _way(angle: float) -> np.ndarray:
    return np.array([math.cos(angle), math.sin(angle)])


class View:
    """The wall's own units on the page, at a round scale, with y upward."""

    def __init__(
        self, flow: Flow, fill: Backfill, x: tuple[float, float], y: tuple[float, float], *, below: float
    ) -> None:
        unit = 1000.0 if fill.units.name == "SI" else 304.8
        least = unit * max((x[1] - x[0]) / (flow.right - flow.left - 34), (y[1] - y[0]) / 105)
        decade = 10.0 ** math.floor(math.log10(least))
        scale = next(step * decade for step in (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10) if step * decade >= least)
        self.rate, self.fill = unit / scale, fill
        tall = (y[1] - y[0]) * self.rate + 15 + below
        flow.heading(f"Section, scale 1:{scale:,g}", 9.5, keep=tall)
        top, self.page = flow.reserve(tall), flow.page
        middle = (flow.left + flow.right) / 2 + 8
        self.origin = np.array([middle - self.rate * (x[0] + x[1]) / 2, top + 13 + self.rate * y[1]])

    def __call__(self, points: Any) -> np.ndarray:
        return self.origin + np.asarray(points, float) * (self.rate, -self.rate)

    def dimension(self, ends: np.ndarray, text: str) -> None:
        """Between two points on the page."""
        start, end = ends
        upright = bool(abs(start[0] - end[0]) < NO_LENGTH)
        tick = np.array([1.0, 0.0] if upright else [0.0, 1.0])
        self.page.stroke([[start, end], *([point - tick, point + tick] for point in (start, end))], GREY, 0.4)
        self.page.centred((start + end) / 2 + 2.2 * tick * (-1 if upright else 1), text, SMALL, upright)

    def label(self, at: Any, text: str, font: Font = SMALL, align: float = 0.0) -> None:
        self.page.text(at[0], at[1], text, font, align)

    def tag(self, at: Any, text: str, font: Font, align: float = 0.0) -> None:
        """A label on white, for a place where it may cross lines."""
        left = at[0] - align * width(text, font)
        self.page.fill([box(left - 0.4, at[1] - 2.6, left + width(text, font) + 0.4, at[1] + 1.0)], "white")
        self.label(at, text, font, align)


def _ground(fill: Backfill, crest: float, right: float) -> Polygon:
    xs = [*(x for x, _ in fill.points or [(0.0, 0.0)] if x < right - crest), right - crest]
    return [(crest + x, fill.height + float(fill.surface(x))) for x in xs]


def _soil_label(soil: Soil) -> str:
    facts = []
    if soil.weight_known:
        facts.append(f"γ = {num(soil.unit_weight)}")
    if soil.phi_known:
        facts.append(f"φ = {degrees(soil.phi)}")
    if soil.cohesion:
        facts.append(f"c = {num(soil.cohesion)}")
    if soil.given and soil.given.horizontal:
        facts.append(f"fluid pressure {num(soil.given.K * soil.unit_weight)}")
    elif soil.given:
        facts.append(f"K = {num(soil.given.K)}")
    return f"layer {soil.number}: {', '.join(facts)}"


def _draw_soil(view: View, face: Polygon, ground: Polygon, floor: float) -> None:
    """`face` runs up from the floor to the top of the back face."""
    fill, H, page, right = view.fill, view.fill.height, view.page, ground[-1][0]
    body, top, written = [*face, *ground[1:], (right, floor)], math.inf, -math.inf
    for i, soil in enumerate(fill.soils):
        band = clip(body, max(H - soil.bottom, floor), min(top, SKY))
        top = H - soil.bottom
        if len(band) > 2:
            page.fill([view(band)], (SOIL, _DARKER_SOIL)[i % 2])
            at = view((right, max(top, floor))) + (-1.5, -1.8)
            if at[1] > written + 3:
                view.label(at, _soil_label(soil), align=1)
                written = at[1]
    page.stroke([view(ground)], INK, 0.8)
    if H - fill.water_depth > floor:
        level = H - fill.water_depth
        start = float(np.interp(level, [y for _, y in face], [x for x, _ in face]))
        page.stroke([view([(start, level), (right, level)])], BLUE, 0.8, _DASHED)
        page.dots(view((right, level)) + (2.5, -1), 5, BLUE, "white", "v")


def _draw_loads(view: View, crest: float, right: float) -> None:
    fill, page, font = view.fill, view.page, SMALL._replace(colour=GREEN)

    def arrows(offsets: Any, length: float, weight: float) -> np.ndarray:
        tips = view(np.column_stack([crest + offsets, fill.height + fill.surface(offsets)]))
        for tip in tips:
            page.arrow(tip - (0, length), tip, GREEN, weight, 1.5)
        if len(tips) > 1:
            page.stroke([tips - (0, length)], GREEN, weight)
        return tips - (0, length + 1.2)

    if fill.surcharge:
        tails = arrows(np.linspace(0, right - crest, 22), 3, 0.4)
        view.label((tails[-1, 0], tails[-6:, 1].min()), f"q = {num(fill.surcharge)} {fill.units.pressure}", font, 1)
    for number, load in enumerate(fill.loads, 1):
        end = min(load.offset + (load.width or 0), right - crest)
        if load.offset <= end:
            tails = arrows(np.linspace(load.offset, end, 1 + math.ceil((end - load.offset) * view.rate / 4)), 8, 0.8)
            unit = fill.units.pressure if load.width else fill.units.force
            text = f"{num(load.magnitude)} {unit}" if len(fill.loads) < 3 else str(number)
            view.label((tails[:, 0].mean(), tails[:, 1].min()), text, font, 0.5)


def _draw_thrust(view: View, thrust: Part, plane: Plane) -> None:
    if thrust.force > 0 and 0 <= thrust.height <= 1.5 * view.fill.height:
        tip, font = view((plane.x_at(thrust.height), thrust.height)), Font(7.6, "sans-bold", RED)
        tail = tip + 15 * _way(-math.atan2(thrust.vertical, thrust.horizontal))
        view.page.arrow(tail, tip, RED, 1.4, 2.8)
        view.tag(tail + 1, f"{num(thrust.force)} {view.fill.units.force}", font)


def _draw_culmann(view: View, found: WedgeThrust, bounds: tuple[float, float, float]) -> None:
    """The weights are laid off from the foot along the φ-line, and each thrust from there toward its own plane."""
    (right, floor, top), page, critical = bounds, view.page, math.radians(found.critical.angle)
    wedge = found.shown

    def planes(angles: Any) -> list[np.ndarray]:
        surfaces = [wedge.slip_surface(float(rho)) for rho in angles]
        return [view(corners) for corners in surfaces if all(x <= right and y >= floor for x, y in corners)]

    stops = wedge.stops()
    page.stroke(
        planes([a for a in np.radians(np.arange(-85, 180, 5)) if stops[0] + 0.01 < a < stops[-1] - 0.01]),
        "#a89d85",
        0.3,
    )
    left = min(wedge.ground[0, 0], 0) - 0.05 * wedge.height
    tilt = math.atan2(wedge.kh, 1 - wedge.kv)
    line = wedge.sense * (math.radians(wedge.phi) - tilt)
    along, across = _way(line), _way(wedge.direction + wedge.sense * math.radians(wedge.phi) + math.pi / 2)
    angles = found.trial_angles(200)
    f, at = wedge.forces(angles), int(np.flatnonzero(angles == critical)[0])
    weight = np.hypot(f.weight + f.load - wedge.kv * f.whole, f.inertia)
    points = weight[:, None] * along + f.thrust[:, None] * across
    if f.thrust[at] > 0:
        room = min(
            0.5 * max(math.hypot(f.x[at], f.y[at]), wedge.height / 2) / np.hypot(*points[at]),
            0.6 * right / max(weight[at], NO_FORCE),
        )
        room = min(room, 0.8 * floor / (weight[at] * along[1])) if along[1] < -_LEVEL else room
        points, foot = points * room, weight[at] * room * along
        inside = (
            (points[:, 0] < right)
            & (points[:, 0] > left)
            & (points[:, 1] > floor)
            & (points[:, 1] < top)
            & (f.thrust >= 0)
        )
        page.stroke(runs(view(points), inside), BLUE, 1.1)
        page.stroke([view([(0, 0), 1.25 * foot])], BLUE, 0.5, _DASHED)
        page.stroke([view([foot, points[at]])], BLUE, 0.7)
        page.dots(view([foot, points[at]]), 2.5, BLUE)
        view.label(view(1.25 * foot) + (1, 1), "φ-line", SMALL._replace(colour=BLUE))
    if f.x[at] <= right and f.y[at] >= floor:
        page.stroke(planes([critical]), RED, 1.3)
    else:
        page.stroke([view([(0, 0), (right, right * math.tan(critical))])], RED, 1.3)


def _draw_face(flow: Flow, result: Analysis) -> None:
    fill, found = result.fill, result.thrust.found if result.thrust else None
    H, crest = fill.height, float(-fill.height * tan(fill.alpha))
    reach = [1.1 * H, *(crest + x for x, _ in fill.points), *(crest + x.offset + (x.width or 0) for x in fill.loads)]
    floor, back = 0.0, min(crest, 0)
    if isinstance(found, WedgeThrust):
        end = found.shown.forces(np.radians(found.critical.angle))
        reach.append(float(end.x))
        if found.shown.passive or fill.kh:  # the φ-line may dip
            floor = -0.3 * H
    right = crest + max(min(1.2 * max(reach) - crest, 4 * H), H, -2 * crest)
    ground = _ground(fill, crest, right)
    floor, top = min(floor, *(y - 0.15 * H for _, y in ground)), max(y for _, y in ground)
    thick = 0.07 * H
    caption = _CAPTION if isinstance(found, WedgeThrust) else 0.0
    view = View(flow, fill, (back - thick, right), (floor, top), below=caption)
    flow.y -= caption  # its room was kept with the drawing
    _draw_soil(view, [(0, floor), (0, 0), (crest, H)], ground, floor)
    view.page.fill([view([(0, 0), (crest, H), (crest - thick, H), (-thick, 0)])], CONCRETE, INK, 0.8)
    view.dimension(view([(back - thick, 0), (back - thick, H)]) - (4, 0), f"H = {num(H)} {fill.units.length}")
    _draw_loads(view, crest, right)
    if isinstance(found, WedgeThrust):
        _draw_culmann(view, found, (right, floor, top))
        flow.paragraph(
            "Thin lines: trial planes, every 5°. Heavy line: the critical plane, at "
            f"{found.critical.angle:.1f}°. "
            "Curve: Culmann's. Each wedge's weight is laid off along the φ-line and its thrust from there; "
            "the critical thrust is drawn between two dots.",
            SMALL._replace(colour=GREY),
        )
    elif isinstance(found, BracedThrust):
        view.page.stroke([view(found.slip_surface())], RED, 1.3)
    if result.thrust:
        _draw_thrust(view, result.thrust.total, result.plane)


def _draw_base_pressure(view: View, base: Base, B: float, level: float) -> None:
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
        f"ΣV = {num(base.vertical)}, e = {num(base.eccentricity, 3)}",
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


def _draw_section(flow: Flow, result: Analysis) -> None:
    fill, section, foundation = result.fill, result.file.section, result.file.foundation or Foundation()
    assert section
    H, B, D, length = fill.height, section.base_width, foundation.depth or 0.0, fill.units.length
    left, right, floor = -0.35 * H, max(B, section.crest) + 0.7 * H, -max(section.key_depth, 0.03 * H)
    ground = _ground(fill, section.crest, right)
    tops = [H + section.stem_above, *(y for _, y in ground), *(force.y or 0.0 for force in result.file.forces)]
    view = View(flow, fill, (left, right), (floor, max(tops)), below=30)
    page, toe = view.page, section.toe + section.front_run
    page.fill([view([(left, floor), (right, floor), (right, 0), (toe, 0), (toe, D), (left, D)])], _DARKER_SOIL)
    page.stroke([view([(left, D), (toe, D)])], INK, 0.8)
    back = [(section.key_end, 0.0), (section.key_end, section.base_thickness), (section.crest, H)]
    _draw_soil(view, back, ground, 0.0)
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
    _draw_loads(view, section.crest, right)
    _draw_forces(view, result.file.forces, section)
    if not (result.thrust and result.checked):
        return
    plane = result.plane
    page.stroke(
        [view([(plane.x_at(y), y) for y in (0, plane.fill.upright, plane.fill.height)])],
        RED,
        0.5,
        _DASHED,
    )
    _draw_thrust(view, result.thrust.total, plane)
    if found := result.stability:
        _draw_resistance(view, found.body, found.sliding.thrust.passive.force)
        _draw_base_pressure(view, found.bearing.base, B, floor)
    if design := result.design:  # the drawing has no factors
        unfactored = [each for each in design.combinations if each.setting.situation.event is Event.SERVICE]
        _draw_resistance(view, design.body, 0.0)
        if bases := [each.loaded.base for each in unfactored]:
            _draw_base_pressure(view, max(bases, key=lambda base: base.greatest_pressure), B, floor)


def draw_wall(flow: Flow, result: Analysis) -> None:
    (_draw_section if result.file.section else _draw_face)(flow, result)
