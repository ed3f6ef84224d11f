"""This module defines `Plot`, which says what to draw in data units, for a page or a matplotlib Axes alike."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import contourpy
import numpy as np

from earthcharts.core.angles import TOLERANCE, Array
from earthcharts.pages.style import BLUE, DASHED, DOTTED, GREY, INK, SHADE


class Pen(NamedTuple):
    """The style of a line: its colour, its width in points, and its dash pattern in multiples of that width."""

    colour: str
    weight: float
    dashes: tuple[float, ...] | None = None


SOLID, BLUE_DASHES = Pen(INK, 0.9), Pen(BLUE, 0.8, DASHED)


class Marker(NamedTuple):
    """The style of a point. Its size is in points."""

    size: float
    fill: str = INK
    shape: str = "o"
    """A matplotlib marker code."""
    legend_pen: Pen | None = None
    """The line that is drawn through the marker in the legend, if any."""


NODE_MARKER = Marker(1.9)


BAND_WIDTH = 7.0
"""The width of the shading along a curve, in points."""
_MIN_SHADED_AREA = 2e-4
"""The smallest shaded area that is visible, as a fraction of the box around the nodes: about 5 mm² on a page."""


class ShadeStyle(NamedTuple):
    """The fill and border of the zone in which a caution applies. A photocopy may keep only the border."""

    colour: str
    border: Pen

    @property
    def band(self) -> tuple[Pen, Pen]:
        """Return the two pens that shade along a curve: a wide one for the border, and a narrower one for the fill."""
        colour, weight, dashes = self.border
        outer_width = BAND_WIDTH + 2 * weight
        return Pen(colour, outer_width, dashes and tuple(dash * weight / outer_width for dash in dashes)), Pen(
            self.colour, BAND_WIDTH
        )


SHADES = (
    ShadeStyle(SHADE, Pen(GREY, 0.7, DOTTED)),
    ShadeStyle("#cfe0f0", Pen(GREY, 0.5)),
    ShadeStyle("#e6d3e8", Pen(GREY, 0.7, DASHED)),
)
"""The shading styles, of which each caution on a chart takes one."""


class CautionZone(NamedTuple):
    """The part of a chart in which one caution applies, in data units."""

    shade: ShadeStyle
    curves: Sequence[Array] = ()
    """The segments of the curves that carry the caution."""
    nodes: Array = np.empty((0, 2))
    margin: Array | None = None
    """A value at each sample of the mesh, which is positive inside the zone."""
    outside: Sequence[Array] = ()
    """Those of `curves` that do not border any area of the mesh."""


class ZoneShapes(NamedTuple):
    """The shapes that show a caution zone: filled areas, their borders, bands along curves, and dots at nodes."""

    name: str
    shade: ShadeStyle
    areas: list[Array]
    borders: list[Array]
    bands: list[Array]
    node_points: Array


class LegendEntry(NamedTuple):
    """One entry of a chart's legend."""

    sample: Pen | Marker | ShadeStyle | None
    """The line, marker or shading that the text explains, or None for a note."""
    text: str
    literal: bool = False
    """True for a user's own text, in which an underscore does not start a subscript."""


class AxisSpec(NamedTuple):
    """The title and the values of one axis of a plot."""

    title: str
    extent: Array
    """The values that the axis must include."""
    is_coefficient: bool = True
    """True for a coefficient, which must be readable with a ruler. An input always has a linear scale."""
    unit: str = ""
    may_be_logarithmic: bool = False


class Polylines(NamedTuple):
    """A named set of lines in one style. Each segment is an array of points, shaped (n, 2)."""

    name: str
    pen: Pen
    segments: list[Array]


class Curve(NamedTuple):
    """One labelled curve of a plot."""

    name: str
    label: str
    segments: list[Array]
    """Its unbroken parts, each shaped (n, 2). A part may be a single point."""
    start_neighbours: Array = np.empty((0, 2))
    """The points on either side of its start, across the family. They orient the label of a curve with no length."""
    strokes: Sequence[Polylines] = ()
    """The lines to draw, if parts of the curve need a different pen from its family's."""


class CurveFamily(NamedTuple):
    """The curves of one input, such as all the curves of constant α, with their common pen."""

    name: str
    pen: Pen
    curves: list[Curve]
    label_end: int
    """0 if its curves are best labelled at their start, and 1 at their end."""


class MarkerSet(NamedTuple):
    """A named set of points with one marker. `at` is shaped (n, 2)."""

    name: str
    marker: Marker
    at: Array


class Mesh(NamedTuple):
    """The area covered by a carpet or a map, as a grid of points on which zones can be contoured."""

    points: Array
    """The samples, shaped (rows, columns, 2), with NaN outside the area."""
    nodes: Array
    """The nodes, shaped (rows, columns, 2), with NaN where none is shown. It is empty for a map."""
    if_crowded: str = ""
    """Advice to add to the legend if the curves are too close together to read."""
    table_title: str = ""
    table: Callable[[], list[list[str]]] = list
    """A function that returns the values at the nodes as rows of text, the first of which is the header."""

    def outlines(self, margin: Array, to_page: Callable[[Array], Array]) -> tuple[list[Array], list[Array]]:
        """Return the polygons in which `margin` is positive, and their border lines, transformed by `to_page`."""
        areas: list[Array] = []
        if min(self.points.shape[:2]) < 2:
            return [], []
        outside = np.isnan(self.points[..., 0])
        x, y = np.moveaxis(np.where(outside[..., None], 0, to_page(self.points)), -1, 0)
        contours = contourpy.contour_generator(x, y, np.ma.masked_array(margin, outside), fill_type="OuterOffset")
        outlines, offsets = contours.filled(TOLERANCE, np.inf)[:2]
        for outline, cuts in zip(outlines, offsets, strict=True):
            areas += np.split(np.asarray(outline), np.asarray(cuts)[1:-1])
        return areas, [np.asarray(line) for line in contours.lines(TOLERANCE)]


def _is_visible(areas: list[Array], nodes: Array) -> bool:
    """Return True if shaded polygons are large enough not to be hidden by the curves.

    Their area, by the shoelace formula, is compared with that of the box around the nodes.
    """
    if not (areas and len(nodes)):
        return bool(areas)
    shaded = sum(abs(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2 for x, y in (area.T for area in areas))
    return bool(shaded >= _MIN_SHADED_AREA * np.ptp(nodes, axis=0).prod())


class Plot(NamedTuple):
    """Everything that one chart draws, in data units: axes, curves, points, shading and legend."""

    x: AxisSpec
    y: AxisSpec
    families: list[CurveFamily]
    nodes: Array
    readings: Array
    """The points, shaped (n, 2), at which the coefficient must be readable with a ruler."""
    K: Array
    """The resultant coefficient at each of `readings`. The reading error is measured as a fraction of it."""
    legend: list[LegendEntry]
    zones: list[CautionZone]
    lines: Sequence[Polylines] = ()
    """Lines that have no label, such as the limit of the theory."""
    points: Sequence[MarkerSet] = ()
    mesh: Mesh | None = None
    floor: float = 0.0
    """If the curves approach zero, the value to which smaller elements of `K` were raised. Otherwise 0."""
    cut_at: tuple[float, float] = (-np.inf, np.inf)
    """The minimum and maximum y. A curve that reaches either is cut off there."""

    @property
    def strokes(self) -> list[Polylines]:
        """Return every line of the plot, in drawing order."""
        result: list[Polylines] = []
        for family in reversed(self.families):
            for curve in family.curves:
                result += curve.strokes or [Polylines(curve.name, family.pen, curve.segments)]
        return [*result, *self.lines]

    def shadings(self, to_page: Callable[[Array], Array], folds: bool) -> list[ZoneShapes]:
        """Return the shapes that show each caution zone, transformed by `to_page`.

        A zone is shaded along its curves if its area is too small to see, or if the carpet `folds` over itself.
        """
        result = []
        for number, zone in enumerate(self.zones):
            areas, borders = (
                self.mesh.outlines(zone.margin, to_page) if self.mesh and zone.margin is not None else ([], [])
            )
            is_visible = not folds and _is_visible(areas, to_page(self.nodes))
            bands, node_points = (zone.outside, zone.nodes[:0]) if is_visible else (zone.curves, zone.nodes)
            name = f"zone{number + 1}" if number else "zone"
            result.append(
                ZoneShapes(
                    name,
                    zone.shade,
                    areas=areas,
                    borders=borders,
                    bands=[*map(to_page, bands)],
                    node_points=to_page(node_points),
                )
            )
        return result


class DesignPoint(NamedTuple):
    """A point that the user asked to have traced to both axes, with its caption and cautions."""

    at: tuple[float, float]
    readings: tuple[str, str]
    """The values that the trace reads on the x and y axes, as text."""
    K: float
    caption: str
    cautions: Sequence[str] = ()
