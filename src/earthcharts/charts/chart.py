"""One chart, of any kind, on one page."""

import numpy as np

from earthcharts.charts.axes import CHAIN, Axes
from earthcharts.charts.inset import draw_inset
from earthcharts.charts.key import SKETCH_HEIGHT, draw_key, key_height
from earthcharts.charts.kind import Chart
from earthcharts.charts.labels import Label, Placer
from earthcharts.charts.layout import Fitted
from earthcharts.charts.plot import NODE, ZONE_BORDER, Mark
from earthcharts.charts.subject import Subject
from earthcharts.core.angles import Array
from earthcharts.core.case import INPUTS
from earthcharts.pages.page import Page, box
from earthcharts.pages.style import GREY, INK, MARGIN, RED, SHADE, Font, width

_READING = Font(8, "sans-bold", RED)


def _draw_heading(page: Page, subject: Subject, figure: str) -> None:
    right = page.width - MARGIN
    page.text(MARGIN, 15.5, figure, Font(10, "sans-bold"))
    page.text(MARGIN, 23, subject.heading, Font(15, "sans-bold"))
    page.text(right, 15.5, subject.method.describe(subject.seismic), Font(10), align=1)
    if subject.earthquake:
        page.text(right, 23, subject.earthquake, Font(10, "sans-bold"), align=1)
    else:
        meanings = ", ".join(f"{INPUTS[one.name].words} {INPUTS[one.name].symbol}" for one in subject.headed)
        page.text(right, 22.6, meanings, Font(8, colour=GREY), align=1)


def _draw_grid_and_shading(page: Page, fitted: Fitted) -> None:
    plot, axes = fitted.plot, fitted.axes
    zone, border = plot.mesh.zones(axes.at) if plot.mesh else ([], [])
    page.fill(zone, SHADE, name="zone")
    if not zone or fitted.folds:  # the curves themselves show the zone where the net has no area
        page.stroke(map(axes.at, plot.cautioned), SHADE, 7, name="zone-curves")
        page.dots(axes.at(plot.cautioned_nodes), 6.4, SHADE)
    axes.draw(page, (plot.x.title, plot.y.title), plot.x.unit)
    page.stroke(border, *ZONE_BORDER, name="zone-border")


def _draw_curves(page: Page, fitted: Fitted) -> list[Array]:
    """Returns the lines that labels should keep off."""
    plot, axes, ink = fitted.plot, fitted.axes, []
    strokes = [(c.name, family.pen, c.stretches) for family in reversed(plot.families) for c in family.curves]
    for name, pen, stretches in [*strokes, *plot.lines]:
        placed = [axes.at(stretch) for stretch in stretches]
        page.stroke([stretch for stretch in placed if len(stretch) > 1], *pen, name=name)
        ink += placed
    page.dots(axes.at(plot.nodes), NODE.size, name="nodes")
    for name, symbol, at in plot.points:
        page.dots(axes.at(at), symbol.size, INK, symbol.fill, marker=symbol.shape, name=name)
    return ink


def _draw_trace(page: Page, axes: Axes, mark: Mark) -> tuple[Array, list[Label]]:
    """The lines from a design point to both axes. Returns them, and the values read there."""
    left, top, right, bottom = axes.frame
    x, y = axes.at(mark.at)
    trace = np.array([(left, y), (x, y), (x, bottom)])
    page.stroke([trace], RED, 1.0, CHAIN, name="trace")
    page.dots(trace[1], 6.5, RED, "none", name="mark")
    widths, tall = [width(text, _READING) + 1 for text in mark.readings], _READING.cap_height + 1.2
    corners = [
        (min(x + 0.8, right - widths[0] - 0.6), bottom - tall - 0.6),
        (left + 0.6, max(y - tall - 0.6, top + 0.6)),
    ]
    return trace, [
        Label(text, np.array([*corner, corner[0] + wide, corner[1] + tall]), np.array([(x, y), (x, y)]), upright=False)
        for text, wide, corner in zip(mark.readings, widths, corners, strict=True)
    ]


def _draw_labels(page: Page, labels: list[Label], font: Font, name: str) -> None:
    leaders = [label.leader for label in labels if (label.leader[0] != label.leader[1]).any()]
    page.stroke(leaders, font.colour, 0.3, name=f"leaders-{name}")
    page.fill([box(*label.box) for label in labels], "white")
    for i, label in enumerate(labels):
        page.centred((label.box[:2] + label.box[2:]) / 2, label.text, font, label.upright, name=f"label-{name}-{i}")


def _draw_plot(page: Page, fitted: Fitted, mark: Mark | None) -> None:
    _draw_grid_and_shading(page, fitted)
    ink = _draw_curves(page, fitted)
    readings: list[Label] = []
    if mark:
        trace, readings = _draw_trace(page, fitted.axes, mark)
        ink.append(trace)
    placer = Placer(fitted.axes.frame, ink)
    placer.placed += readings
    for family in sorted(fitted.plot.families, key=lambda family: -len(family.curves)):
        font = Font(7.2, colour=family.pen.colour)
        requests = [fitted.request(curve) for curve in family.curves]
        _draw_labels(page, placer.place(requests, font, family.label_end), font, family.name)
    _draw_labels(page, readings, _READING, "mark")
    if fitted.plot.mesh and fitted.crowded:
        draw_inset(page, fitted.plot.mesh, placer)


def chart_page(
    chart: Chart, size: tuple[float, float], figure: str, *, mark: Mark | None = None, above: float = 0.0
) -> Page:
    """`figure` is its name, such as "Figure 2". `above` leaves room under the title for the caller's own text."""
    page, top = Page(size), 31.0 + above
    _draw_heading(page, chart.subject, figure)
    if mark:
        page.text(MARGIN, top - 1.5, mark.caption, Font(9, "sans-bold", RED))
        top += 6

    # The notes depend on the scales, and the scales on the room that the notes leave.
    height = SKETCH_HEIGHT
    while True:
        key_top = size[1] - 15.5 - height
        fitted = Fitted(chart, (MARGIN + 10, top, size[0] - MARGIN - 6, key_top - 13), mark)
        needed = key_height(page, fitted.key)
        if needed <= height:
            break
        height = needed

    _draw_plot(page, fitted, mark)
    draw_key(page, chart.subject, fitted.key, key_top)
    return page
