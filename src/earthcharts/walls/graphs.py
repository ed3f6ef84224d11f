"""The graphs of a calculation sheet: pressure by depth, thrust by slip angle, and safety by base width."""

import math
from typing import Any

import numpy as np

from earthcharts.charts.scale import fit
from earthcharts.core.units import Units
from earthcharts.pages.flow import Flow
from earthcharts.pages.page import box, runs
from earthcharts.pages.style import BLUE, GREEN, GREY, INK, RED, SOIL, Font, width
from earthcharts.theory.wedge import Wedge
from earthcharts.walls.narrowest import FACTORS
from earthcharts.walls.wedge_sheet import trial_angles
from earthcharts.walls.working import n

SMALL = Font(7.2)
_DASHED, _DOTTED, _CHAIN = (4.5, 2.2), (1.0, 1.6), (6.0, 1.5, 1.0, 1.5)
Span = tuple[float, float]


class Graph:
    """Axes with a grid, and a key to the right. With `downward`, y grows down the page."""

    def __init__(
        self, flow: Flow, title: str, x: Span, y: Span, names: tuple[str, str], downward: bool = False
    ) -> None:
        flow.heading(title, 9.5, keep=78)
        top = flow.reserve(76) + 1
        self.page, left, right, bottom = flow.page, flow.left + 16, flow.right - 44, top + 62
        self.x = fit(x[0], max(x[1], x[0] + 1e-6), (left, right), (1.5, 10.0))
        self.y = fit(y[0], max(y[1], y[0] + 1e-6), (top, bottom) if downward else (bottom, top), (3.0, 3.0))
        self._key = [right + 4, top + 3]
        across, up = self.x.ticks(15), self.y.ticks(8)
        lines = [[(self.x(v), top), (self.x(v), bottom)] for v in across.major]
        self.page.stroke(lines + [[(left, self.y(v)), (right, self.y(v))] for v in up.major], "#c9c9c9", 0.3)
        self.page.fill([box(left, top, right, bottom)], None, INK)
        for value, label in zip(across.major, across.labels, strict=True):
            self.page.text(self.x(value), bottom + 3.8, label, SMALL, 0.5)
        for value, label in zip(up.major, up.labels, strict=True):
            self.page.text(left - 1.2, self.y(value) + 0.9, label, SMALL, 1)
        self.page.text((left + right) / 2, bottom + 8.5, names[0], Font(8), 0.5)
        room = max((width(label, SMALL) for label in up.labels), default=0)
        self.page.text(left - room - 3.5, (top + bottom) / 2, names[1], Font(8), 0.5, upright=True)

    def at(self, x: Any, y: Any) -> np.ndarray:
        return np.column_stack([self.x(np.asarray(x, float)), self.y(np.asarray(y, float))])

    def curve(
        self, x: Any, y: Any, name: str, colour: str, dashes: tuple[float, ...] | None = None, weight: float = 1.1
    ) -> None:
        """A gap is left wherever y is NaN."""
        points = self.at(x, y)
        self.page.stroke(runs(points, ~np.isnan(points[:, 1])), colour, weight, dashes)
        if name:
            left, level = self._key
            self.page.stroke([[(left, level), (left + 8, level)]], colour, weight, dashes)
            self.page.text(left + 10, level + 0.9, name, SMALL)
            self._key[1] += 4.5


def pressure_graph(flow: Flow, rows: list[dict[str, float]], units: Units) -> None:
    styles = {
        "effective_before_crack": ("before the crack", GREY, _DOTTED),
        "effective": ("soil, effective", INK, None),
        "water": ("water", BLUE, _DASHED),
        "loads": ("loads", GREEN, _CHAIN),
        "seismic": ("seismic increment", RED, _CHAIN),
    }
    depth = [row["depth"] for row in rows]
    columns = {key: [row[key] for row in rows] for key in styles if key in rows[0]}
    columns = {key: values for key, values in columns.items() if any(values) or key == "effective"}
    span = min(0, *map(min, columns.values())), max(1e-3, *map(max, columns.values()))
    graph = Graph(
        flow,
        "Pressure diagram",
        span,
        (0, depth[-1]),
        (f"Pressure ({units.pressure})", f"Depth ({units.length})"),
        True,
    )
    graph.page.fill([graph.at([0, *columns["effective"], 0], [0, *depth, depth[-1]])], SOIL, INK, 0.4)
    for key, values in columns.items():
        graph.curve(values, depth, *styles[key])
    taken: list[np.ndarray] = []
    for key in ("effective", "water"):
        for i, value in enumerate(columns.get(key, ())):
            point = graph.at([value], [depth[i]])[0]
            point[1] += 3.4 * (i > 0 and depth[i] == depth[i - 1])  # under a jump
            corner = len(rows) < 20 or i == len(rows) - 1 or depth.count(depth[i]) > 1
            if value and corner and all((np.abs(point - other) > (10, 2.6)).any() for other in taken):
                taken.append(point)
                graph.page.text(point[0] + 1.2, point[1] - 0.5, n(value), SMALL._replace(colour=styles[key][1]))


def thrust_graph(flow: Flow, wedge: Wedge, angle: float, units: Units) -> None:
    angles = trial_angles(wedge, math.radians(angle), 300)
    thrusts, best = wedge.forces(angles).thrust, float(wedge.forces(np.radians(angle)).thrust)
    reach = max(abs(best), 0.02 * wedge.bands[0].unit_weight * wedge.height**2)
    low, high = (0.0, best + reach) if wedge.passive else (best - reach, best + 0.08 * reach)
    degrees = np.degrees(angles)
    graph = Graph(
        flow, "Thrust of each trial wedge", (degrees[0], degrees[-1]), (low, high), ("ρ (deg)", f"P ({units.force})")
    )
    graph.curve(degrees, np.where((thrusts >= low) & (thrusts <= high), thrusts, np.nan), "trial wedges", INK)
    graph.curve([angle, angle], [low, best], f"{n(best)} at {angle:.1f}°", RED, _DASHED)
    graph.page.dots(graph.at([angle], [best]), 4, RED)


def width_graph(flow: Flow, found: dict[str, Any], checks: list[dict[str, Any]], units: Units) -> None:
    widths, ceiling = [row["base_width"] for row in found["curve"]], 2 * max(check["limit"] for check in checks[:3])
    span = (widths[0], widths[-1])
    graph = Graph(
        flow,
        "Factors of safety against base width",
        span,
        (0, ceiling),
        (f"Base width ({units.length})", "Factor of safety"),
    )
    for name, check, colour, dashes in zip(FACTORS, checks, (INK, BLUE, GREEN), (None, _DASHED, _CHAIN), strict=False):
        factors = np.array([row[name] for row in found["curve"]], float)
        graph.curve(
            widths,
            np.where(factors <= ceiling, factors, np.nan),
            f"{check['name']}, needs {check['limit']:g}",
            colour,
            dashes,
        )
        graph.curve(span, [check["limit"]] * 2, "", colour, dashes, 0.4)
    if found["base_width"] is not None:
        graph.curve([found["base_width"]] * 2, [0, ceiling], f"narrowest, {found['base_width']:.2f}", RED, _DOTTED)
