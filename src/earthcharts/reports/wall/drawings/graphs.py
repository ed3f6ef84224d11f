"""This module draws the sheet's graphs: pressure by depth, thrust by slip angle, and safety by base width."""

import numpy as np

from earthcharts.charts.layout.axes import SMALL, Graph
from earthcharts.core.units import Units, num
from earthcharts.pages.flow import Flow
from earthcharts.pages.style import BLUE, DASH_DOT, DASHED, DOTTED, GREEN, GREY, INK, RED, SOIL
from earthcharts.walls.checks.result import CheckResult
from earthcharts.walls.narrowest import WidthSearch
from earthcharts.walls.thrust.result import PressureRow
from earthcharts.walls.thrust.trial_wedge import WedgeThrust

_MINIMUM_PRESSURE = 1e-3
"""The shortest pressure axis, for a diagram whose pressures are all zero."""
_PLANES = 300


def pressure_graph(flow: Flow, rows: list[PressureRow], units: Units) -> None:
    """Draw the pressures on the wall against depth, and label their values at the corners."""
    styles = {
        "effective_before_crack": ("before the crack", GREY, DOTTED),
        "effective": ("soil, effective", INK, None),
        "water": ("water", BLUE, DASHED),
        "loads": ("loads", GREEN, DASH_DOT),
        "compaction": ("added by compaction", GREY, DASHED),
        "seismic": ("seismic increment", RED, DASH_DOT),
    }
    depth = [row.depth for row in rows]
    columns = {key: [getattr(row, key) for row in rows] for key in styles}
    columns = {key: values for key, values in columns.items() if any(values) or key == "effective"}
    span = min(0, *map(min, columns.values())), max(_MINIMUM_PRESSURE, *map(max, columns.values()))
    graph = Graph(
        flow,
        "Pressure diagram",
        span,
        (0, depth[-1]),
        names=(f"Pressure ({units.pressure})", f"Depth ({units.length})"),
        downward=True,
    )
    graph.page.fill([graph.at([0, *columns["effective"], 0], [0, *depth, depth[-1]])], SOIL, INK, 0.4)
    for key, values in columns.items():
        graph.curve(values, depth, *styles[key])
    taken: list[np.ndarray] = []
    for key in ("effective", "water", "seismic", "compaction"):
        for i, value in enumerate(columns.get(key, ())):
            point = graph.at([value], [depth[i]])[0]
            if i == 0 or depth[i] == depth[i - 1]:  # under the frame, or under a jump
                point += (2.5 if i == 0 else 0.0, 3.4)
            corner = len(rows) < 20 or i == len(rows) - 1 or depth.count(depth[i]) > 1
            if key in ("seismic", "compaction"):
                corner = i == int(np.argmax(columns[key]))
            if value and corner and all((np.abs(point - other) > (10, 2.6)).any() for other in taken):
                taken.append(point)
                graph.page.text(point[0] + 1.2, point[1] - 0.5, num(value), SMALL._replace(colour=styles[key][1]))


def thrust_graph(flow: Flow, solution: WedgeThrust, units: Units) -> None:
    """Draw the thrust of each trial wedge against its slip angle, and mark the critical one."""
    apart = [
        name
        for name, parts in (("the water", solution.water), ("the elastic loads", solution.loads))
        if any(part.force for part in parts)
    ]
    wedge, angle, angles = solution.shown, solution.critical.angle, solution.trial_angles(_PLANES)
    thrusts, best = wedge.forces(angles).thrust, float(wedge.forces(np.radians(angle)).thrust)
    reach = max(abs(best), 0.02 * wedge.bands[0].unit_weight * wedge.height**2)
    low, high = (0.0, best + reach) if wedge.passive else (best - reach, best + 0.08 * reach)
    degrees = np.degrees(angles)
    graph = Graph(
        flow,
        f"Thrust of each trial wedge, without {' and '.join(apart)}" if apart else "Thrust of each trial wedge",
        (degrees[0], degrees[-1]),
        (low, high),
        names=("ρ (deg)", f"P ({units.force})"),
    )
    graph.curve(degrees, np.where((thrusts >= low) & (thrusts <= high), thrusts, np.nan), "trial wedges", INK)
    graph.curve([angle, angle], [low, best], f"{num(best)} at {angle:.1f}°", RED, dashes=DASHED)
    graph.page.dots(graph.at([angle], [best]), 4, RED)


def _mark_widths(graph: Graph, search: WidthSearch, ceiling: float) -> None:
    """Mark the narrowest base on a graph, with and without conditions."""
    best, unconditional = search.best, search.unconditional
    if unconditional:
        graph.curve(
            [unconditional.width, unconditional.width],
            [0, ceiling],
            f"narrowest, {unconditional.width:.2f}",
            RED,
            dashes=DOTTED,
        )
    if best and best is not unconditional:
        name = f"with conditions, {best.width:.2f}"
        graph.curve([best.width, best.width], [0, ceiling], name, RED, dashes=DASHED, weight=0.5)


def width_graph(flow: Flow, search: WidthSearch, checks: list[CheckResult], units: Units) -> None:
    """Draw the factors of safety against the base width, with their required values."""
    trials = search.curve
    limits = {outcome.check: outcome.limit for outcome in checks if outcome.check in trials[0].factors}
    widths, ceiling = [trial.width for trial in trials], 2 * max(limits.values())
    span = (widths[0], widths[-1])
    graph = Graph(
        flow,
        "Factors of safety against base width",
        span,
        (0, ceiling),
        names=(f"Base width ({units.length})", "Factor of safety"),
    )
    for (check, limit), colour, dashes in zip(
        limits.items(), (INK, BLUE, GREEN), (None, DASHED, DASH_DOT), strict=False
    ):
        factors = np.array([trial.factors.get(check, np.nan) for trial in trials])
        name = f"{check.value}, needs {limit:g}"
        graph.curve(widths, np.where(factors <= ceiling, factors, np.nan), name, colour, dashes=dashes)
        graph.curve(span, [limit, limit], "", colour, dashes=dashes, weight=0.4)
    _mark_widths(graph, search, ceiling)


def utilisation_graph(flow: Flow, search: WidthSearch, units: Units) -> None:
    """Draw the utilisation of each check under a design code against the base width."""
    trials, ceiling = search.curve, 2.0
    widths = [trial.width for trial in trials]
    span = (widths[0], widths[-1])
    names = f"Base width ({units.length})", "Utilisation"
    graph = Graph(flow, "Utilisation against base width", span, (0, ceiling), names=names)
    styles = ((INK, None), (BLUE, DASHED), (GREEN, DASH_DOT), (GREY, DOTTED))
    # A check may be made at some widths only: bearing that lacks data can be shown to fail, but not to pass.
    checks = dict.fromkeys(check for trial in trials for check in trial.utilisations)
    for check, (colour, dashes) in zip(checks, styles, strict=False):
        used = np.array([trial.utilisations.get(check, np.nan) for trial in trials])
        graph.curve(widths, np.where(used <= ceiling, used, np.nan), check.value, colour, dashes=dashes)
    graph.curve(span, [1, 1], "", INK, weight=0.5)
    _mark_widths(graph, search, ceiling)
