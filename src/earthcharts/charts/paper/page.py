"""One chart, of any kind, on one page."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from earthcharts.charts.layout.aligned_labels import place_in_ranks
from earthcharts.charts.layout.axes import SMALL, Axes
from earthcharts.charts.layout.fitting import Fitted, ends_in_line, label_request
from earthcharts.charts.layout.labels import CurveLabel, Placer
from earthcharts.charts.layout.scale import RULER
from earthcharts.charts.model.kind import Chart
from earthcharts.charts.model.plot import BAND, NODE, Family, KeyLine, Mark
from earthcharts.charts.paper.inset import draw_inset
from earthcharts.charts.paper.legend import SKETCH_HEIGHT, draw_key, key_height
from earthcharts.core.angles import Array
from earthcharts.core.case import INPUTS
from earthcharts.pages.page import DOT_EDGE, Page, box
from earthcharts.pages.style import DASH_DOT, GREY, INK, MARGIN, RED, Font, shorten, width, wrap

_READING = Font(8, "sans-bold", RED)
_CAUTION = Font(8.4, colour=RED)
_MEANINGS = Font(8, colour=GREY)
_HEADING_GAP = 5.0


class Caption(NamedTuple):
    """What a page says of its chart, beside what the chart says of itself."""

    figure: str
    """Such as "Figure 2"."""
    title: str = ""
    """The user's own."""
    notes: Sequence[KeyLine] = ()
    above: float = 0.0
    """Room under the heading, for the caller's own text."""


def _draw_heading(page: Page, chart: Chart, caption: Caption) -> None:
    subject, right = chart.subject, page.width - MARGIN
    method, name = subject.method.describe(subject.seismic), Font(10, "sans-bold")
    page.text(MARGIN, 15.5, caption.figure, name)
    page.text(right, 15.5, method, Font(10), align=1)
    if caption.title:
        own = Font(8.5, colour=GREY, literal=True)
        page.text(MARGIN, 10.8, shorten(caption.title, own, right - MARGIN), own)

    heading, font = chart.heading, Font(15, "sans-bold")
    room = right - MARGIN - width(subject.earthquake, name) - _HEADING_GAP
    if width(heading, font) > room:
        font = font._replace(size=round(font.size * room / width(heading, font), 1))
    page.text(MARGIN, 23, heading, font)
    meanings = ", ".join(f"{INPUTS[one.name].words} {INPUTS[one.name].symbol}" for one in subject.headed)
    if subject.earthquake:
        page.text(right, 23, subject.earthquake, name, align=1)
    elif width(heading, font) + width(meanings, _MEANINGS) < room:
        page.text(right, 22.6, meanings, _MEANINGS, align=1)


def _draw_grid_and_shading(page: Page, fitted: Fitted) -> None:
    plot, axes = fitted.plot, fitted.axes
    shadings = plot.shadings(axes.at, fitted.folds)
    for one in shadings:
        edge, band = one.shade.band
        page.stroke(one.bands, *edge, name=f"{one.name}-edges")
        page.fill(one.areas, band.colour, name=one.name)
        page.stroke(one.bands, *band, name=f"{one.name}-curves")
        if len(one.spots):
            page.dots(one.spots, BAND - DOT_EDGE, band.colour if one.bands else edge.colour, band.colour)
    axes.draw(page, (plot.x.title, plot.y.title), (plot.x.unit, plot.y.unit))
    for one in shadings:
        page.stroke(one.borders, *one.shade.border, name=f"{one.name}-border")


def _draw_curves(page: Page, fitted: Fitted) -> list[Array]:
    """Returns the lines that labels should keep off."""
    plot, axes, ink = fitted.plot, fitted.axes, []
    for name, pen, stretches in plot.strokes:
        placed = [axes.at(stretch) for stretch in stretches]
        page.stroke([stretch for stretch in placed if len(stretch) > 1], *pen, name=name)
        ink += placed
    page.dots(axes.at(plot.nodes), NODE.size, name="nodes")
    for name, symbol, at in plot.points:
        if len(at):
            page.dots(axes.at(at), symbol.size, INK, symbol.fill, marker=symbol.shape, name=name)
    return ink


def _draw_trace(page: Page, axes: Axes, mark: Mark) -> tuple[Array, list[CurveLabel]]:
    """The lines from a design point to both axes. Returns them, and the values read there."""
    left, top, right, bottom = axes.frame
    x, y = axes.at(mark.at)
    trace = np.array([(left, y), (x, y), (x, bottom)])
    page.stroke([trace], RED, 1.0, DASH_DOT, name="trace")
    page.dots(trace[1], 6.5, RED, "none", name="mark")
    widths, tall = [width(text, _READING) + 1 for text in mark.readings], _READING.cap_height + 1.2
    corners = [
        (min(x + 0.8, right - widths[0] - 0.6), bottom - tall - 0.6),
        (left + 0.6, max(y - tall - 0.6, top + 0.6)),
    ]
    return trace, [
        CurveLabel(
            text, np.array([*corner, corner[0] + wide, corner[1] + tall]), np.array([(x, y), (x, y)]), upright=False
        )
        for text, wide, corner in zip(mark.readings, widths, corners, strict=True)
    ]


def _draw_labels(page: Page, labels: list[CurveLabel], font: Font, name: str) -> None:
    leaders = [label.leader for label in labels if (label.leader[0] != label.leader[1]).any()]
    page.stroke(leaders, font.colour, 0.3, name=f"leaders-{name}")
    page.fill([box(*label.box) for label in labels], "white")
    for i, label in enumerate(labels):
        page.centred((label.box[:2] + label.box[2:]) / 2, label.text, font, label.upright, name=f"label-{name}-{i}")


class _FamilyLabels:
    """Ends that lie side by side are labelled in ranks. A curve with no place in a rank takes the best that is left."""

    def __init__(self, placer: Placer, fitted: Fitted, family: Family) -> None:
        self.placer = placer
        self.requests = [label_request(fitted.plot, curve, fitted.axes.at) for curve in family.curves]
        ends = ends_in_line(fitted.plot, family, fitted.axes.at)
        ranked = place_in_ranks(placer, ends, SMALL)
        self.in_line = {(end.curve, end.side) for end in ends}
        self.ranked_curves = sorted({end.curve for end, _ in ranked})
        self.ranked = [label for _, label in ranked]
        self.others = [request for i, request in enumerate(self.requests) if i not in self.ranked_curves]
        self.first = placer.place(self.others, SMALL, family.label_end) if self.others else []

    def with_seconds(self) -> list[CurveLabel]:
        labels = self.ranked + self.first
        if self.others:
            labels += self.placer.place_again(self.others, SMALL, self.first)
        for side in (0, 1):
            loose = [self.requests[i] for i in self.ranked_curves if (i, side) not in self.in_line]
            if loose:
                labels += self.placer.place_if_clear(loose, SMALL, side)
        return labels


def _draw_plot(page: Page, fitted: Fitted, mark: Mark | None) -> None:
    _draw_grid_and_shading(page, fitted)
    ink = _draw_curves(page, fitted)
    readings: list[CurveLabel] = []
    if mark:
        trace, readings = _draw_trace(page, fitted.axes, mark)
        ink.append(trace)
    placer = Placer(fitted.axes.frame, ink)
    for label in readings:
        placer.reserve(label.box)
    # Every curve gets one label before any gets a second, unless it is in a rank.
    families = sorted(fitted.plot.families, key=lambda family: -len(family.curves))
    firsts = [_FamilyLabels(placer, fitted, family) for family in families]
    if fitted.plot.mesh and fitted.crowded:
        draw_inset(page, fitted.plot.mesh, placer)
    for family, labels in zip(families, firsts, strict=True):
        _draw_labels(page, labels.with_seconds(), SMALL._replace(colour=family.pen.colour), family.name)
    _draw_labels(page, readings, _READING, "mark")


def chart_page(
    chart: Chart, size: tuple[float, float], caption: Caption, *, mark: Mark | None = None, ruler: float = RULER
) -> Page:
    """`ruler` is the most that half a millimetre may be worth, as a share of K."""
    page, top = Page(size), 31.0 + caption.above
    _draw_heading(page, chart, caption)
    if mark:
        page.text(MARGIN, top - 1.5, mark.caption, Font(9, "sans-bold", RED))
        for caution in mark.cautions:
            for line in wrap(caution, _CAUTION, size[0] - 2 * MARGIN):
                top += _CAUTION.leading
                page.text(MARGIN, top - 1.2, line, _CAUTION)
        top += 7

    # The notes depend on the scales, and the scales on the room that the notes leave.
    height = SKETCH_HEIGHT
    while True:
        key_top = size[1] - 15.5 - height
        fitted = Fitted(chart, (MARGIN + 10, top, size[0] - MARGIN - 6, key_top - 13), mark, ruler)
        key = [*fitted.key, *caption.notes]
        needed = key_height(page, key)
        if needed <= height:
            break
        height = needed

    _draw_plot(page, fitted, mark)
    draw_key(page, chart.subject, key, key_top)
    return page
