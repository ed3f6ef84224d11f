"""This module lays out one chart, of any kind, on one page."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from earthcharts.charts.layout.aligned_labels import place_aligned
from earthcharts.charts.layout.axes import SMALL, Axes
from earthcharts.charts.layout.fitting import FittedPlot, aligned_curve_ends, label_request
from earthcharts.charts.layout.labels import CurveLabel, LabelPlacer
from earthcharts.charts.layout.scale import MAX_READING_ERROR
from earthcharts.charts.model.chart import Chart
from earthcharts.charts.model.plot import BAND_WIDTH, NODE_MARKER, CurveFamily, DesignPoint, LegendEntry
from earthcharts.charts.paper.inset import draw_inset
from earthcharts.charts.paper.legend import SKETCH_HEIGHT, draw_legend, legend_height
from earthcharts.core.angles import Array
from earthcharts.core.case import INPUTS
from earthcharts.pages.page import DOT_EDGE, Page, box
from earthcharts.pages.style import DASH_DOT, GREY, INK, MARGIN, RED, Font, shorten, width, wrap

_READING_FONT = Font(8, "sans-bold", RED)
_CAUTION_FONT = Font(8.4, colour=RED)
_MEANINGS_FONT = Font(8, colour=GREY)
_HEADING_GAP = 5.0


class Caption(NamedTuple):
    """The text that the caller adds to a chart's page."""

    figure: str
    """The name of the figure, such as "Figure 2"."""
    title: str = ""
    """The user's own title, printed above the heading."""
    notes: Sequence[LegendEntry] = ()
    """Entries to append to the legend."""
    above: float = 0.0
    """The room to leave under the heading for the caller's own text, in millimetres."""


def _draw_heading(page: Page, chart: Chart, caption: Caption) -> None:
    """Draw the figure's name, the method and the fixed inputs at the top of the page."""
    inputs, right = chart.inputs, page.width - MARGIN
    method, name_font = inputs.method.describe(inputs.seismic), Font(10, "sans-bold")
    page.text(MARGIN, 15.5, caption.figure, name_font)
    page.text(right, 15.5, method, Font(10), align=1)
    if caption.title:
        title_font = Font(8.5, colour=GREY, literal=True)
        page.text(MARGIN, 10.8, shorten(caption.title, title_font, right - MARGIN), title_font)

    heading, font = chart.heading, Font(15, "sans-bold")
    room = right - MARGIN - width(inputs.earthquake, name_font) - _HEADING_GAP
    if width(heading, font) > room:
        font = font._replace(size=round(font.size * room / width(heading, font), 1))
    page.text(MARGIN, 23, heading, font)
    meanings = ", ".join(f"{INPUTS[value.name].words} {INPUTS[value.name].symbol}" for value in inputs.heading_values)
    if inputs.earthquake:
        page.text(right, 23, inputs.earthquake, name_font, align=1)
    elif width(heading, font) + width(meanings, _MEANINGS_FONT) < room:
        page.text(right, 22.6, meanings, _MEANINGS_FONT, align=1)


def _draw_grid_and_shading(page: Page, fitted: FittedPlot) -> None:
    """Draw the caution zones, then the axes over them, and then the zones' borders."""
    plot, axes = fitted.plot, fitted.axes
    shadings = plot.shadings(axes.at, fitted.folds)
    for shading in shadings:
        edge, band = shading.shade.band
        page.stroke(shading.bands, *edge, name=f"{shading.name}-edges")
        page.fill(shading.areas, band.colour, name=shading.name)
        page.stroke(shading.bands, *band, name=f"{shading.name}-curves")
        if len(shading.node_points):
            page.dots(
                shading.node_points, BAND_WIDTH - DOT_EDGE, band.colour if shading.bands else edge.colour, band.colour
            )
    axes.draw(page, (plot.x.title, plot.y.title), (plot.x.unit, plot.y.unit))
    for shading in shadings:
        page.stroke(shading.borders, *shading.shade.border, name=f"{shading.name}-border")


def _draw_curves(page: Page, fitted: FittedPlot) -> list[Array]:
    """Draw the plot's lines and markers, and return the lines in page coordinates for the labels to avoid."""
    plot, axes, drawn_lines = fitted.plot, fitted.axes, []
    for name, pen, segments in plot.strokes:
        placed = [axes.at(segment) for segment in segments]
        page.stroke([segment for segment in placed if len(segment) > 1], *pen, name=name)
        drawn_lines += placed
    page.dots(axes.at(plot.nodes), NODE_MARKER.size, name="nodes")
    for name, marker, at in plot.points:
        if len(at):
            page.dots(axes.at(at), marker.size, INK, marker.fill, marker=marker.shape, name=name)
    return drawn_lines


def _draw_trace(page: Page, axes: Axes, mark: DesignPoint) -> tuple[Array, list[CurveLabel]]:
    """Draw the lines from a design point to both axes, and return them with the labels of the two readings."""
    left, top, right, bottom = axes.frame
    x, y = axes.at(mark.at)
    trace = np.array([(left, y), (x, y), (x, bottom)])
    page.stroke([trace], RED, 1.0, DASH_DOT, name="trace")
    page.dots(trace[1], 6.5, RED, "none", name="mark")
    widths, tall = [width(text, _READING_FONT) + 1 for text in mark.readings], _READING_FONT.cap_height + 1.2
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
    """Draw placed labels on white boxes, with their leader lines."""
    leaders = [label.leader for label in labels if (label.leader[0] != label.leader[1]).any()]
    page.stroke(leaders, font.colour, 0.3, name=f"leaders-{name}")
    page.fill([box(*label.box) for label in labels], "white")
    for i, label in enumerate(labels):
        page.centred((label.box[:2] + label.box[2:]) / 2, label.text, font, label.upright, name=f"label-{name}-{i}")


class _FamilyLabels:
    """The labels of one family of curves, placed when it is created.

    Curves that end side by side are labelled in a row or column. The others take the best position that is left.
    """

    def __init__(self, placer: LabelPlacer, fitted: FittedPlot, family: CurveFamily) -> None:
        self.placer = placer
        self.requests = [label_request(fitted.plot, curve, fitted.axes.at) for curve in family.curves]
        ends = aligned_curve_ends(fitted.plot, family, fitted.axes.at)
        aligned = place_aligned(placer, ends, SMALL)
        self.aligned_ends = {(end.curve, end.side) for end in ends}
        self.aligned_curves = sorted({end.curve for end, _ in aligned})
        self.aligned = [label for _, label in aligned]
        self.others = [request for i, request in enumerate(self.requests) if i not in self.aligned_curves]
        self.first = placer.place(self.others, SMALL, family.label_end) if self.others else []

    def with_second_labels(self) -> list[CurveLabel]:
        """Return the family's labels, after adding one at the other end of each curve that has room for it."""
        labels = self.aligned + self.first
        if self.others:
            labels += self.placer.place_again(self.others, SMALL, self.first)
        for side in (0, 1):
            unaligned = [self.requests[i] for i in self.aligned_curves if (i, side) not in self.aligned_ends]
            if unaligned:
                labels += self.placer.place_if_clear(unaligned, SMALL, side)
        return labels


def _draw_plot(page: Page, fitted: FittedPlot, mark: DesignPoint | None) -> None:
    """Draw everything inside the frame: shading, grid, curves, design point and labels."""
    _draw_grid_and_shading(page, fitted)
    drawn_lines = _draw_curves(page, fitted)
    readings: list[CurveLabel] = []
    if mark:
        trace, readings = _draw_trace(page, fitted.axes, mark)
        drawn_lines.append(trace)
    placer = LabelPlacer(fitted.axes.frame, drawn_lines)
    for label in readings:
        placer.reserve(label.box)
    # Every curve gets one label before any gets a second, except that aligned labels are placed at both ends at once.
    families = sorted(fitted.plot.families, key=lambda family: -len(family.curves))
    family_labels = [_FamilyLabels(placer, fitted, family) for family in families]
    if fitted.plot.mesh and fitted.crowded:
        draw_inset(page, fitted.plot.mesh, placer)
    for family, labels in zip(families, family_labels, strict=True):
        _draw_labels(page, labels.with_second_labels(), SMALL._replace(colour=family.pen.colour), family.name)
    _draw_labels(page, readings, _READING_FONT, "mark")


def chart_page(
    chart: Chart,
    size: tuple[float, float],
    caption: Caption,
    *,
    mark: DesignPoint | None = None,
    ruler: float = MAX_READING_ERROR,
) -> Page:
    """Lay out a chart on a page of `size` millimetres, with its heading, design point, sketch and legend.

    `ruler` is the allowed error for misreading a ruler by half a millimetre, as a fraction of K.
    """
    page, top = Page(size), 31.0 + caption.above
    _draw_heading(page, chart, caption)
    if mark:
        page.text(MARGIN, top - 1.5, mark.caption, Font(9, "sans-bold", RED))
        for caution in mark.cautions:
            for line in wrap(caution, _CAUTION_FONT, size[0] - 2 * MARGIN):
                top += _CAUTION_FONT.leading
                page.text(MARGIN, top - 1.2, line, _CAUTION_FONT)
        top += 7

    # The notes depend on the scales, and the scales on the room that the notes leave.
    height = SKETCH_HEIGHT
    while True:
        legend_top = size[1] - 15.5 - height
        fitted = FittedPlot(chart, (MARGIN + 10, top, size[0] - MARGIN - 6, legend_top - 13), mark, ruler)
        legend = [*fitted.legend, *caption.notes]
        needed = legend_height(page, legend)
        if needed <= height:
            break
        height = needed

    _draw_plot(page, fitted, mark)
    draw_legend(page, chart.inputs, legend, legend_top)
    return page
