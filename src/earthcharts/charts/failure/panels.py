"""Draw the two views of a failure, each to scale within a frame on a page."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from earthcharts.charts.failure.model import Failure
from earthcharts.core.angles import Array
from earthcharts.pages.page import Page
from earthcharts.pages.style import BLUE, CONCRETE, DASHED, GREEN, GREY, INK, RED, SOIL, Font
from earthcharts.theory.mechanism.admissibility import velocity_jumps
from earthcharts.theory.mechanism.blocks import Blocks
from earthcharts.theory.mechanism.problem import cross, unit
from earthcharts.theory.mechanism.slip_lines import SlipLines

LEFT_MARGIN = 21.0
"""Millimetres to the left of the face, for the wall, the thrust and the height."""
_WALL_THICKNESS, _THRUST_LENGTH, _MOTION_LENGTH, _MOTION_SPACING = 3.0, 10.0, 5.0, 10.0
"""Millimetres."""
_BLOCK_LINES = "#4a8c62"
_LABEL = Font(8)


class Extent(NamedTuple):
    """The part of the plane that is shown, in lengths of the face."""

    left: float
    right: float
    bottom: float
    top: float


def extent_of(failure: Failure) -> Extent:
    """Return the box around the face, the ground and the slip surfaces, as far as the failure's reach."""
    problem, right = failure.problem, failure.reach
    points = [np.array([0, problem.foot, complex(right, right * math.tan(problem.omega))])]
    if failure.slip_lines:
        points.append(failure.slip_lines.a_lines[0])
    if failure.mechanism:
        start, end, _ = velocity_jumps(failure.mechanism.blocks)
        points += _cut(np.column_stack([start, end]), right)
    if failure.plane_end is not None:
        points += _cut([np.array([problem.foot, failure.plane_end])], right)
    shown = np.concatenate(points)
    heights = shown.imag[shown.real <= right * (1 + 1e-9)]
    return Extent(min(problem.foot.real, 0), right, heights.min() - 0.08 * np.ptp(heights), heights.max())


def _cut(lines: Iterable[Array], right: float) -> list[Array]:
    """Return the part of each polyline that lies to the left of x = `right`. A line crosses it at most once."""
    kept = []
    for line in lines:
        if line[0].real > right:
            line = line[::-1]
        beyond = line.real > right
        if beyond[0]:
            continue
        if beyond.any():
            last = int(beyond.argmax())
            inside, outside = line[last - 1], line[last]
            line = np.append(line[:last], inside + (outside - inside) * (right - inside.real) / (outside - inside).real)
        kept.append(line)
    return kept


class Panel:
    """One view of the wall and its soil. `left` and `top` are in millimetres, and `scale` is the face's length."""

    def __init__(self, page: Page, failure: Failure, extent: Extent, left: float, top: float, scale: float) -> None:
        self.page, self.failure, self.problem, self.extent, self.scale = page, failure, failure.problem, extent, scale
        self.origin = complex(left + LEFT_MARGIN - extent.left * scale, top + extent.top * scale)

    def on_page(self, points: Any) -> Array:
        """Convert points x + iy to millimetres on the page."""
        placed = self.origin + self.scale * np.conj(points)
        return np.stack([placed.real, placed.imag], axis=-1)

    def _stroke(self, lines: Iterable[Any], colour: str, weight: float, **style: Any) -> None:
        shown = _cut(map(np.asarray, lines), self.extent.right)
        self.page.stroke(map(self.on_page, shown), colour, weight, **style)

    @property
    def _ground_end(self) -> complex:
        return complex(self.extent.right, self.extent.right * math.tan(self.problem.omega))

    def draw_soil(self) -> None:
        """Fill the soil. Everything else is drawn over it."""
        foot, (_, right, bottom, _) = self.problem.foot, self.extent
        outline = [0, foot, complex(foot.real, bottom), complex(right, bottom), self._ground_end]
        self.page.fill([self.on_page(outline)], SOIL)

    def draw_slip_lines(self, lines: SlipLines) -> None:
        """Draw both families, with the outermost line and any discontinuity heavier."""
        self._stroke([*lines.a_lines[1:], *lines.b_lines], BLUE, 0.35, name="slip-lines")
        outermost = lines.a_lines[0]
        self._stroke([outermost], BLUE, 1.3, name="outermost-slip-line")
        if lines.discontinuity is not None:
            ray = unit(lines.discontinuity)
            crossing = outermost[np.argmin(np.abs(np.angle(outermost / ray)))]
            self._stroke([[0, ray * abs(crossing)]], INK, 1.3, name="discontinuity")

    def draw_blocks(self, blocks: Blocks) -> None:
        """Draw the edges of the blocks, and on a regular grid the directions in which they move."""
        # If all the blocks moved alike, the velocity would jump only on the outline of the mechanism.
        start, end, jump = velocity_jumps(blocks._replace(velocities=np.ones(len(blocks.velocities))))
        sides = np.column_stack([start, end])
        self._stroke(sides[jump == 0], _BLOCK_LINES, 0.25, name="blocks")
        self._stroke(sides[jump != 0], GREEN, 1.3, name="mechanism-outline")

        step, (left, right, bottom, top) = _MOTION_SPACING / self.scale, self.extent
        x, y = np.arange(left + step / 2, right - step / 2, step), np.arange(top - step / 2, bottom, -step)
        points = (x + 1j * y[:, None]).ravel()
        edges = np.roll(blocks.corners, -1, axis=1) - blocks.corners
        velocities = np.array(
            [blocks.velocities[(cross(edges, point - blocks.corners) >= 0).all(axis=1)].sum() for point in points]
        )
        moving = velocities != 0
        for point, velocity in zip(points[moving], velocities[moving], strict=True):
            half = velocity / abs(velocity) * _MOTION_LENGTH / self.scale / 2
            self.page.arrow(self.on_page(point - half), self.on_page(point + half), INK, 0.6, head=1.6)

    def draw_plane(self, end: complex) -> None:
        """Draw Coulomb's plane from the foot toward the ground."""
        self._stroke([[self.problem.foot, end]], RED, 1.1, dashes=DASHED, name="coulomb-plane")

    def draw_wall(self, height_label: str) -> None:
        """Draw the wall, the ground surface and the dimension of the height."""
        foot, thickness = self.problem.foot, _WALL_THICKNESS / self.scale
        self.page.fill([self.on_page([0, foot, foot - thickness, -thickness])], CONCRETE, INK, name="wall")
        self._stroke([[0, self._ground_end]], INK, 0.9, name="ground")
        x = self.extent.left - (LEFT_MARGIN - 4.5) / self.scale
        top, bottom = self.on_page([x, complex(x, foot.imag)])
        ticks = [[end - (1, 0), end + (1, 0)] for end in (top, bottom)]
        self.page.stroke([[top, bottom], *ticks], GREY, 0.4)
        self.page.centred((top + bottom) / 2 - (2.6, 0), height_label, _LABEL, upright=True)

    def draw_thrust(self, level: float) -> None:
        """Draw the force P with which the wall pushes on the soil, at `level` times the height above the foot."""
        tip = self.problem.foot * (1 - level)
        tail = tip - self.problem.thrust_direction * _THRUST_LENGTH / self.scale
        self.page.arrow(self.on_page(tail), self.on_page(tip), INK, 1.1)
        self.page.centred(self.on_page(tail) - (1.8, 0), "P", _LABEL)
