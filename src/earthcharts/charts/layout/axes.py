"""This module draws the grid, ticks and titles of a chart's axes, and the small graphs of a calculation sheet."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from earthcharts.charts.layout.scale import Scale, Ticks, fit
from earthcharts.pages.flow import Flow
from earthcharts.pages.page import Page, Point, box, split_polyline
from earthcharts.pages.style import GREY, INK, Font, width

SMALL = Font(7.2)
Span = tuple[float, float]
Frame = tuple[float, float, float, float]
"""Left, top, right and bottom, in millimetres."""

_TITLE_FONT = Font(9)
_BAR_FONT = Font(6.2, colour=GREY)
_MINOR_GREY, _MAJOR_GREY, _CHANGE_GREY = "#c9c9c9", "#8f8f8f", "#777777"
_MIN_SPAN = 1e-6
"""The shortest range of an axis, so that the graph of a constant can be drawn."""


def _draw_step_bar(page: Page, scale: Scale, ticks: Ticks, *, level: float, upright: bool) -> None:
    """Draw a bar beside a non-linear axis that gives the step of the minor grid along each part of it.

    `level` is the bar's x on the page if it is `upright`, and otherwise its y.
    """

    def point(along: float, offset: float = 0.0) -> Point:
        return (level + offset, along) if upright else (along, level + offset)

    lines = []
    for run in ticks.minor_runs:
        start, end = sorted((scale(run.low), scale(run.high)))
        lines += [[point(at, -1), point(at, 1)] for at in (start, end)]
        step_text = np.format_float_positional(run.step, trim="-")
        fitting = [text for text in (f"grid step {step_text}", step_text) if width(text, _BAR_FONT) + 1 < end - start]
        if not fitting:
            lines.append([point(start), point(end)])
            continue
        middle, half = (start + end) / 2, min(width(fitting[0], _BAR_FONT) + 1.6, end - start) / 2
        lines += [[point(start), point(middle - half)], [point(middle + half), point(end)]]
        page.centred(point(middle), fitting[0], _BAR_FONT, upright, name=f"fine-{'y' if upright else 'x'}")
    page.stroke(lines, _BAR_FONT.colour, 0.5)


class Axes(NamedTuple):
    """A frame on the page, with the scales that map x and y into it."""

    frame: Frame
    x: Scale
    y: Scale

    def at(self, points: Any) -> np.ndarray:
        """Convert points from data units to millimetres on the page. The last axis of `points` holds x and y."""
        values = np.asarray(points, float)
        return np.stack([self.x(values[..., 0]), self.y(values[..., 1])], axis=-1)

    def grid_lines(self, x_ticks: Sequence[float], y_ticks: Sequence[float]) -> list[list[Point]]:
        """Return lines across the frame at the given values of x and of y."""
        left, top, right, bottom = self.frame
        upright = [[(x, top), (x, bottom)] for x in self.x(np.array(x_ticks))]
        return upright + [[(left, y), (right, y)] for y in self.y(np.array(y_ticks))]

    def _draw_minor_steps(self, page: Page, x_ticks: Ticks, y_ticks: Ticks) -> None:
        """Draw a heavy grid line wherever the minor step changes, and a bar that gives each step."""
        _, top, right, _ = self.frame
        changes = [[run.low for run in ticks.minor_runs[1:]] for ticks in (x_ticks, y_ticks)]
        page.stroke(self.grid_lines(*changes), _CHANGE_GREY, 0.9, name="grid-changes")
        if not self.x.is_linear:
            _draw_step_bar(page, self.x, x_ticks, level=top - 4.9, upright=False)
        if not self.y.is_linear:
            numerals = max(width(label, SMALL) for label in y_ticks.labels)
            _draw_step_bar(page, self.y, y_ticks, level=right + numerals + 3.8, upright=True)

    def draw(self, page: Page, titles: tuple[str, str], units: tuple[str, str] = ("", "")) -> None:
        """Draw the axes of a design chart: the frame, both grids, the titles, and numbers on all four sides."""
        left, top, right, bottom = self.frame
        x_ticks, y_ticks = self.x.ticks(12.5), self.y.ticks(9.0)
        y_ticks = y_ticks._replace(labels=[numeral + units[1] for numeral in y_ticks.labels])
        page.stroke(self.grid_lines(x_ticks.minor, y_ticks.minor), _MINOR_GREY, 0.25, name="grid-minor")
        page.stroke(self.grid_lines(x_ticks.major, y_ticks.major), _MAJOR_GREY, 0.4, name="grid-major")
        page.fill([box(*self.frame)], None, INK, 0.8, name="frame")
        self._draw_minor_steps(page, x_ticks, y_ticks)
        last_label_end = 0.0
        for i, (value, numeral) in enumerate(zip(x_ticks.major, x_ticks.labels, strict=True)):
            x, label = self.x(value), numeral + units[0]
            if x - width(label, SMALL) / 2 < last_label_end + 1:
                continue
            last_label_end = x + width(label, SMALL) / 2
            page.text(x, bottom + 3.8, label, SMALL, align=0.5, name=f"tick-x-{i}")
            page.text(x, top - 1.6, label, SMALL, align=0.5)
        for i, (value, label) in enumerate(zip(y_ticks.major, y_ticks.labels, strict=True)):
            y = self.y(value) + SMALL.cap_height / 2
            page.text(left - 1.3, y, label, SMALL, align=1, name=f"tick-y-{i}")
            page.text(right + 1.3, y, label, SMALL)
        page.text((left + right) / 2, bottom + 9, titles[0] + self.x.title_suffix, _TITLE_FONT, align=0.5)
        room = max(width(label, SMALL) for label in y_ticks.labels)
        page.text(
            left - room - 4, (top + bottom) / 2, titles[1] + self.y.title_suffix, _TITLE_FONT, align=0.5, upright=True
        )


class Graph:
    """A small graph in running text, with its legend on the right. With `downward`, y increases down the page."""

    def __init__(
        self, flow: Flow, title: str, x: Span, y: Span, names: tuple[str, str], downward: bool = False
    ) -> None:
        flow.heading(title, 9.5, keep=78)
        top = flow.reserve(76) + 1
        self.page, left, right, bottom = flow.page, flow.left + 16, flow.right - 44, top + 62
        self.x = fit(x[0], max(x[1], x[0] + _MIN_SPAN), (left, right), (1.5, 10.0))
        self.y = fit(y[0], max(y[1], y[0] + _MIN_SPAN), (top, bottom) if downward else (bottom, top), (3.0, 3.0))
        self._axes = Axes((left, top, right, bottom), self.x, self.y)
        self._legend_left, self._legend_y = right + 4, top + 3
        x_ticks, y_ticks = self.x.ticks(15), self.y.ticks(8)
        self.page.stroke(self._axes.grid_lines(x_ticks.major, y_ticks.major), _MINOR_GREY, 0.3)
        self.page.fill([box(left, top, right, bottom)], None, INK)
        for value, label in zip(x_ticks.major, x_ticks.labels, strict=True):
            self.page.text(self.x(value), bottom + 3.8, label, SMALL, align=0.5)
        for value, label in zip(y_ticks.major, y_ticks.labels, strict=True):
            self.page.text(left - 1.2, self.y(value) + 0.9, label, SMALL, align=1)
        self.page.text((left + right) / 2, bottom + 8.5, names[0], Font(8), align=0.5)
        room = max((width(label, SMALL) for label in y_ticks.labels), default=0)
        self.page.text(left - room - 3.5, (top + bottom) / 2, names[1], Font(8), align=0.5, upright=True)

    def at(self, x: Any, y: Any) -> np.ndarray:
        """Convert arrays of x and y to points on the page, shaped (n, 2)."""
        return self._axes.at(np.column_stack([x, y]))

    def curve(
        self, x: Any, y: Any, name: str, colour: str, dashes: tuple[float, ...] | None = None, weight: float = 1.1
    ) -> None:
        """Draw a curve, with a gap wherever y is NaN. If it has a name, add it to the legend."""
        points = self.at(x, y)
        self.page.stroke(split_polyline(points, ~np.isnan(points[:, 1])), colour, weight, dashes)
        if name:
            left, level = self._legend_left, self._legend_y
            self.page.stroke([[(left, level), (left + 8, level)]], colour, weight, dashes)
            self.page.text(left + 10, level + 0.9, name, SMALL)
            self._legend_y += 4.5
