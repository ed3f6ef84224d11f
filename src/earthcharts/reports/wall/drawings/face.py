"""This module draws a wall without a section to scale, with its trial wedges or its slip surface."""

import math
from typing import Any

import numpy as np

from earthcharts.charts.layout.axes import SMALL
from earthcharts.core.angles import tan
from earthcharts.core.units import num
from earthcharts.pages.flow import Flow
from earthcharts.pages.page import split_polyline
from earthcharts.pages.style import BLUE, CONCRETE, GREY, INK, RED
from earthcharts.reports.wall.drawings.view import (
    DASHES,
    View,
    draw_loads,
    draw_soil,
    draw_thrust,
    ground_line,
    unit_vector,
)
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.model.tolerances import NO_FORCE
from earthcharts.walls.thrust.movement import BracedThrust
from earthcharts.walls.thrust.trial_wedge import WedgeThrust

_CAPTION = 12.0
"""The height of the caption in millimetres, for three small lines."""
_LEVEL = 1e-6
"""A line that falls by less than this share of its length is level."""


def _draw_culmann(view: View, solution: WedgeThrust, bounds: tuple[float, float, float]) -> None:
    """Draw Culmann's construction: the trial planes, his curve and the critical plane.

    The weights are laid off from the foot along the φ-line, and each thrust from there toward its own plane.
    """
    (right, floor, top), page, critical = bounds, view.page, math.radians(solution.critical.angle)
    wedge = solution.shown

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
    along, across = (
        unit_vector(line),
        unit_vector(wedge.direction + wedge.sense * math.radians(wedge.phi) + math.pi / 2),
    )
    angles = solution.trial_angles(200)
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
        page.stroke(split_polyline(view(points), inside), BLUE, 1.1)
        page.stroke([view([(0, 0), 1.25 * foot])], BLUE, 0.5, DASHES)
        page.stroke([view([foot, points[at]])], BLUE, 0.7)
        page.dots(view([foot, points[at]]), 2.5, BLUE)
        view.label(view(1.25 * foot) + (1, 1), "φ-line", SMALL._replace(colour=BLUE))
    if f.x[at] <= right and f.y[at] >= floor:
        page.stroke(planes([critical]), RED, 1.3)
    else:
        page.stroke([view([(0, 0), (right, right * math.tan(critical))])], RED, 1.3)


def draw_face(flow: Flow, result: Analysis) -> None:
    """Draw a wall that has no section: its face, soil, loads, slip surface and thrust."""
    fill, found = result.fill, result.thrust.solution if result.thrust else None
    H, crest = fill.height, float(-fill.height * tan(fill.alpha))
    reach = [1.1 * H, *(crest + x for x, _ in fill.points), *(crest + x.offset + (x.width or 0) for x in fill.loads)]
    floor, back = 0.0, min(crest, 0)
    if isinstance(found, WedgeThrust):
        end = found.shown.forces(np.radians(found.critical.angle))
        reach.append(float(end.x))
        if found.shown.passive or fill.kh:  # the φ-line may dip
            floor = -0.3 * H
    right = crest + max(min(1.2 * max(reach) - crest, 4 * H), H, -2 * crest)
    ground = ground_line(fill, crest, right)
    floor, top = min(floor, *(y - 0.15 * H for _, y in ground)), max(y for _, y in ground)
    thick = 0.07 * H
    caption = _CAPTION if isinstance(found, WedgeThrust) else 0.0
    view = View(flow, fill, (back - thick, right), (floor, top), below=caption)
    flow.y -= caption  # its room was kept with the drawing
    draw_soil(view, [(0, floor), (0, 0), (crest, H)], ground, floor)
    view.page.fill([view([(0, 0), (crest, H), (crest - thick, H), (-thick, 0)])], CONCRETE, INK, 0.8)
    view.dimension(view([(back - thick, 0), (back - thick, H)]) - (4, 0), f"H = {num(H)} {fill.units.length}")
    draw_loads(view, crest, right)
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
        draw_thrust(view, result.thrust.total, result.plane)
