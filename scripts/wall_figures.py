"""Draw the figures that explain a wall file in the manual. Outlines and planes come from the program's model."""

from typing import Any

import numpy as np

from earthcharts.files.toml import load_toml
from earthcharts.pages.page import Page, box
from earthcharts.pages.render import as_svg
from earthcharts.pages.style import BLUE, CONCRETE, DASHED, GREEN, GREY, INK, RED, SOIL, Font
from earthcharts.walls.model.file import WallFile
from earthcharts.walls.model.section import outline
from earthcharts.walls.model.set_up import set_up

Point = tuple[float, float]
_TEXT = Font(8, literal=True)
_FOUNDATION_SOIL = "#e6d8b8"
_CANTILEVER = {"kind": "cantilever", "base_width": 3.6, "base_thickness": 0.5, "toe": 0.8, "stem_top": 0.5}


def _wall(section: dict[str, Any], **tables: Any) -> WallFile:
    content = {"wall": {"height": 4}, "layers": [{"unit_weight": 19, "phi": 32}]}
    return load_toml(content | {"section": {"unit_weight": 24, **section}, **tables}, WallFile)


class _Sketch:
    """Draws on a page in a wall's own coordinates: metres from the toe, with y upward."""

    def __init__(self, page: Page, toe: Point, scale: float) -> None:
        self.page, self.toe, self.scale = page, np.array(toe), scale

    def at(self, points: Any) -> np.ndarray:
        return self.toe + np.asarray(points, float) * (self.scale, -self.scale)

    def fill(self, points: list[Point], colour: str, edge: str | None = None) -> None:
        self.page.fill([self.at(points)], colour, edge, 0.8)

    def line(self, points: list[Point], colour: str = INK, weight: float = 0.8, dashes: Any = None) -> None:
        self.page.stroke([self.at(points)], colour, weight, dashes)

    def text(self, point: Point, text: str, align: float = 0.0, colour: str = INK) -> None:
        x, y = self.at(point)
        for number, line in enumerate(text.split("\n")):
            self.page.text(x, y + 1 + number * _TEXT.leading, line, _TEXT._replace(colour=colour), align)

    def arrow(self, tail: Point, tip: Point, colour: str, weight: float = 1.0) -> None:
        self.page.arrow(self.at(tail), self.at(tip), colour, weight)

    def dimension(self, start: Point, end: Point, text: str, label_at: Point, align: float = 0.5) -> None:
        ends = self.at([start, end])
        tick = np.array([1.0, 0.0] if start[0] == end[0] else [0.0, 1.0])
        self.page.stroke([ends, *([point - tick, point + tick] for point in ends)], GREY, 0.5)
        self.text(label_at, text, align)

    def wall(self, file: WallFile, ground: list[Point], in_front: list[Point] | None = None) -> None:
        """Draw the fill under `ground`, the foundation soil under `in_front`, and then the concrete."""
        section, right = file.section, ground[-1][0]
        assert section
        if in_front:
            floor = -section.key_depth - 0.35
            self.fill(
                [*in_front, (section.crest, 0), (right, 0), (right, floor), (in_front[0][0], floor)], _FOUNDATION_SOIL
            )
            self.line(in_front)
        self.fill([(section.key_end, 0), (section.key_end, section.base_thickness), *ground, (right, 0)], SOIL)
        self.line(ground)
        if section.key_depth:
            self.fill(box(section.toe, 0, section.key_end, -section.key_depth), CONCRETE, INK)
        self.fill(outline(section, file.wall.height), CONCRETE, INK)


def _section() -> Page:
    page = Page((165, 112))
    sketch = _Sketch(page, (62, 82), 15)
    shape = {"base_width": 4.4, "toe": 0.9, "front_run": 0.5, "back_run": 0.5, "stem_above": 0.6, "key_depth": 0.7}
    sketch.wall(_wall(_CANTILEVER | shape), [(1.9, 4), (6.4, 4)], [(-3.4, 0.2), (-1.2, 1.3), (1.02, 1.3)])
    sketch.line([(1.4, 4), (1.4, 0.5)], GREY, 0.4, DASHED)
    sketch.line([(1.9, 4), (1.9, 0.5)], GREY, 0.4, DASHED)
    sketch.dimension((6.1, 0), (6.1, 4), "", (0, 0))
    sketch.text((6.0, 2.2), "wall.height", 1)
    sketch.dimension((1.4, 4.8), (1.9, 4.8), "stem_top", (1.65, 5.05))
    sketch.dimension((2.1, 4), (2.1, 4.6), "stem_above", (2.25, 4.3), 0)
    sketch.dimension((0.9, 2.2), (1.4, 2.2), "front_run", (0.8, 2.2), 1)
    sketch.line([(0.9, 2.2), (0.9, 0.5)], GREY, 0.4, DASHED)
    sketch.dimension((1.9, 2.2), (2.4, 2.2), "back_run", (2.5, 2.2), 0)
    sketch.line([(2.4, 2.2), (2.4, 0.5)], GREY, 0.4, DASHED)
    sketch.dimension((0, 0.7), (0.9, 0.7), "toe", (0.45, 0.92))
    sketch.dimension((2.4, 0.7), (4.4, 0.7), "the heel, which is what remains", (2.5, 0.95), 0)
    sketch.dimension((4.6, 0), (4.6, 0.5), "", (0, 0))
    sketch.text((4.5, -0.22), "base_thickness")
    sketch.dimension((2.1, 0), (2.1, -0.7), "key_depth", (2.25, -0.38), 0)
    sketch.dimension((0, -1.3), (4.4, -1.3), "base_width, B", (2.2, -1.55))
    sketch.dimension((-0.25, 0), (-0.25, 1.3), "foundation.depth", (-0.4, 0.3), 1)
    sketch.dimension((-1.2, 1.5), (0, 1.5), "berm", (-0.6, 1.72))
    sketch.text((-1.9, 1.25), "foundation.omega", 1)
    return page


def _planes() -> Page:
    gravity = {"kind": "gravity", "base_width": 2.6, "base_thickness": 0.7, "stem_top": 0.7, "back_run": 1.9}
    leaning = {
        "kind": "gravity",
        "base_width": 1.9,
        "base_thickness": 0.7,
        "stem_top": 1.3,
        "front_run": 1.3,
        "back_run": -1.3,
    }
    panels = {
        "A. Through the heel": _wall(_CANTILEVER | {"base_width": 2.8, "toe": 0.5}),
        "B. On the back face": _wall(gravity),
        "C. To the heel's underside": _wall(gravity, method="wedge"),
        "D. Under an overhang": _wall(leaning),
    }
    page = Page((176, 52))
    for number, (title, file) in enumerate(panels.items()):
        assert file.section
        sketch, plane = _Sketch(page, (4 + 43.5 * number, 41), 9.2), set_up(file).plane
        sketch.wall(file, [(file.section.crest, 4), (4.2, 4)])
        sketch.line([(plane.x_at(y), y) for y in (0, plane.fill.vertical_foot, 4)], RED, 1.6, DASHED)
        sketch.text((2.1, -0.6), title, 0.5)
    return page


def _key() -> Page:
    page = Page((165, 74))
    sketch = _Sketch(page, (52, 38), 17)
    shape = {"base_width": 4.2, "toe": 1.3, "stem_top": 0.6, "key_depth": 1.2}
    sketch.wall(_wall(_CANTILEVER | shape, wall={"height": 2}), [(1.9, 2), (6.3, 2)], [(-2.7, 0.9), (1.3, 0.9)])
    sketch.arrow((-1.1, 0.2), (0, 0.2), GREEN)
    sketch.arrow((0.1, -0.7), (1.3, -0.7), GREEN)
    sketch.text((-0.15, 0.55), "passive, above the base", 1, GREEN)
    sketch.text((0, -0.6), "passive below the base,\nand the key's reaction", 1, GREEN)
    sketch.arrow((3.1, -0.75), (1.9, -0.75), RED)
    sketch.text((3.2, -0.75), "earth behind the key", 0, RED)
    sketch.arrow((2.7, -1.05), (1.9, -1.05), BLUE)
    sketch.text((2.8, -1.05), "water behind, less water in front", 0, BLUE)
    for x, length in ((0.3, 0.2), (0.9, 0.28), (2.4, 0.45), (3.1, 0.45), (3.8, 0.45)):
        sketch.arrow((x, -length), (x, 0), BLUE, 0.8)
    sketch.text((4.0, -0.27), "uplift", 0, BLUE)
    sketch.line([(4.2, 0), (4.2, 2)], RED, 0.6, DASHED)
    sketch.arrow((5.3, 0.67), (4.2, 0.67), RED)
    sketch.text((5.4, 0.67), "thrust", 0, RED)
    return page


def _loads() -> Page:
    page = Page((165, 98))
    sketch = _Sketch(page, (16, 93), 13)
    ground = [(1.3, 4), (3.3, 4.8), (10.6, 4.8)]
    sketch.wall(_wall(_CANTILEVER | {"base_width": 3.0}), ground)
    sketch.line([(1.3, 2.6), (10.6, 2.6)], GREY, 0.5)
    sketch.line([(1.3, 4), (10.6, 4)], GREY, 0.4, DASHED)
    sketch.line([(1.3, 1.5), (10.6, 1.5)], BLUE, 0.8, DASHED)
    sketch.dimension((7.6, 2.6), (7.6, 4), "thickness of the first layer", (7.45, 3.3), 1)
    sketch.dimension((9.9, 1.5), (9.9, 4), "water_depth", (9.75, 2.0), 1)
    page.dots(sketch.at(ground[:2]), 4, INK)
    sketch.text((1.45, 3.75), "[0, 0]")
    sketch.text((3.4, 4.5), "[2, 0.8], the next of ground.points")
    sketch.arrow((4.0, 5.7), (4.0, 4.8), GREEN, 1.3)
    sketch.text((4.1, 5.45), "line load", 0, GREEN)
    for x in np.linspace(5.6, 7.4, 7):
        sketch.arrow((x, 5.4), (x, 4.8), GREEN, 0.7)
    sketch.line([(5.6, 5.4), (7.4, 5.4)], GREEN, 0.7)
    sketch.text((7.55, 5.3), "strip load", 0, GREEN)
    sketch.line([(1.3, 4), (1.3, 6.6)], GREY, 0.4, DASHED)
    sketch.dimension((1.3, 5.9), (4.0, 5.9), "offset", (2.65, 6.1))
    sketch.dimension((1.3, 6.5), (5.6, 6.5), "offset", (3.45, 6.72))
    sketch.dimension((5.6, 6.5), (7.4, 6.5), "width", (6.5, 6.72))
    return page


def wall_figures() -> dict[str, bytes]:
    """Return each figure as SVG, by its file name."""
    return {
        "section.svg": as_svg(_section(), "The dimensions of a section"),
        "planes.svg": as_svg(_planes(), "The four planes on which the thrust may act"),
        "key.svg": as_svg(_key(), "The forces on a shear key"),
        "loads.svg": as_svg(_loads(), "The ground, its layers, the water and the loads"),
    }
