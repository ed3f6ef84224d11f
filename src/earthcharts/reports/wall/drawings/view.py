"""This module scales a wall to the page, and draws what every drawing has: the soil, its loads and the thrust."""

import math
from typing import Any

import numpy as np

from earthcharts.charts.layout.axes import SMALL
from earthcharts.core.units import degrees, num
from earthcharts.pages.flow import Flow
from earthcharts.pages.page import box
from earthcharts.pages.style import BLUE, GREEN, GREY, INK, RED, SOIL, Font, width
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import Resultant
from earthcharts.walls.model.plane import Plane
from earthcharts.walls.model.section import Polygon, clip
from earthcharts.walls.model.soil import Soil
from earthcharts.walls.model.tolerances import ABOVE_ANY_GROUND, NO_LENGTH

DASHES = (4.0, 2.5)
DARKER_SOIL = "#e6d8b8"


def unit_vector(angle: float) -> np.ndarray:
    """Return the unit vector at `angle` radians from the x axis."""
    return np.array([math.cos(angle), math.sin(angle)])


class View:
    """A drawing at a round scale. Calling it converts the wall's coordinates, with y upward, to the page's."""

    def __init__(
        self, flow: Flow, fill: Backfill, x: tuple[float, float], y: tuple[float, float], *, below: float
    ) -> None:
        unit = 1000.0 if fill.units.name == "SI" else 304.8
        least = unit * max((x[1] - x[0]) / (flow.right - flow.left - 34), (y[1] - y[0]) / 105)
        decade = 10.0 ** math.floor(math.log10(least))
        scale = next(step * decade for step in (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10) if step * decade >= least)
        self.mm_per_unit, self.fill = unit / scale, fill
        tall = (y[1] - y[0]) * self.mm_per_unit + 15 + below
        flow.heading(f"Section, scale 1:{scale:,g}", 9.5, keep=tall)
        top, self.page = flow.reserve(tall), flow.page
        middle = (flow.left + flow.right) / 2 + 8
        self.origin = np.array([middle - self.mm_per_unit * (x[0] + x[1]) / 2, top + 13 + self.mm_per_unit * y[1]])

    def __call__(self, points: Any) -> np.ndarray:
        return self.origin + np.asarray(points, float) * (self.mm_per_unit, -self.mm_per_unit)

    def dimension(self, ends: np.ndarray, text: str) -> None:
        """Draw a horizontal or vertical dimension line between two points on the page."""
        start, end = ends
        is_vertical = bool(abs(start[0] - end[0]) < NO_LENGTH)
        tick = np.array([1.0, 0.0] if is_vertical else [0.0, 1.0])
        self.page.stroke([[start, end], *([point - tick, point + tick] for point in (start, end))], GREY, 0.4)
        if text:
            self.page.centred((start + end) / 2 + 2.2 * tick * (-1 if is_vertical else 1), text, SMALL, is_vertical)

    def label(self, at: Any, text: str, font: Font = SMALL, align: float = 0.0) -> None:
        self.page.text(at[0], at[1], text, font, align)

    def tag(self, at: Any, text: str, font: Font, align: float = 0.0) -> None:
        """Write a label on a white ground, for a place where it may cross lines."""
        left = at[0] - align * width(text, font)
        self.page.fill([box(left - 0.4, at[1] - 2.6, left + width(text, font) + 0.4, at[1] + 1.0)], "white")
        self.label(at, text, font, align)


def ground_line(fill: Backfill, crest: float, right: float) -> Polygon:
    """Return the corners of the ground surface, from the top of the wall at x = `crest` to x = `right`."""
    xs = [*(x for x, _ in fill.points or [(0.0, 0.0)] if x < right - crest), right - crest]
    return [(crest + x, fill.height + float(fill.surface(x))) for x in xs]


def _soil_label(soil: Soil) -> str:
    """Return a layer's label for the drawing, with the properties that the file gives."""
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


def draw_soil(view: View, face: Polygon, ground: Polygon, floor: float) -> None:
    """Draw the layers, the ground surface and the water table. `face` runs up from the level `floor`."""
    fill, H, page, right = view.fill, view.fill.height, view.page, ground[-1][0]
    body, top, written = [*face, *ground[1:], (right, floor)], math.inf, -math.inf
    for i, soil in enumerate(fill.soils):
        band = clip(body, max(H - soil.bottom, floor), min(top, ABOVE_ANY_GROUND))
        top = H - soil.bottom
        if len(band) > 2:
            page.fill([view(band)], (SOIL, DARKER_SOIL)[i % 2])
            at = view((right, max(top, floor))) + (-1.5, -1.8)
            if at[1] > written + 3:
                view.label(at, _soil_label(soil), align=1)
                written = at[1]
    page.stroke([view(ground)], INK, 0.8)
    if H - fill.water_depth > floor:
        level = H - fill.water_depth
        start = float(np.interp(level, [y for _, y in face], [x for x, _ in face]))
        page.stroke([view([(start, level), (right, level)])], BLUE, 0.8, DASHES)
        page.dots(view((right, level)) + (2.5, -1), 5, BLUE, "white", "v")


def draw_loads(view: View, crest: float, right: float) -> None:
    """Draw the surcharge and the line and strip loads on the ground between x = `crest` and x = `right`."""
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
            tails = arrows(
                np.linspace(load.offset, end, 1 + math.ceil((end - load.offset) * view.mm_per_unit / 4)), 8, 0.8
            )
            unit = fill.units.pressure if load.width else fill.units.force
            text = f"{num(load.magnitude)} {unit}" if len(fill.loads) < 3 else str(number)
            view.label((tails[:, 0].mean(), tails[:, 1].min()), text, font, 0.5)


def draw_thrust(view: View, thrust: Resultant, plane: Plane) -> None:
    """Draw the resultant thrust as a labelled arrow on its plane, unless it pulls or lies off the drawing."""
    if thrust.force > 0 and 0 <= thrust.height <= 1.5 * view.fill.height:
        tip, font = view((plane.x_at(thrust.height), thrust.height)), Font(7.6, "sans-bold", RED)
        tail = tip + 15 * unit_vector(-math.atan2(thrust.vertical, thrust.horizontal))
        view.page.arrow(tail, tip, RED, 1.4, 2.8)
        view.tag(tail + 1, f"{num(thrust.force)} {view.fill.units.force}", font)
