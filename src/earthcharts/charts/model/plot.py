"""What to plot, in data units. Every kind of chart gives a `Plot`; a page or a user's Axes can then draw it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import contourpy
import numpy as np

from earthcharts.core.angles import TOLERANCE, Array
from earthcharts.pages.style import BLUE, DASHED, DOTTED, GREY, INK, SHADE


class Pen(NamedTuple):
    colour: str
    weight: float
    dashes: tuple[float, ...] | None = None


SOLID, BLUE_DASHES = Pen(INK, 0.9), Pen(BLUE, 0.8, DASHED)


class Marker(NamedTuple):
    size: float
    fill: str = INK
    shape: str = "o"
    """One of matplotlib's markers."""
    legend_pen: Pen | None = None
    """In the key, a line through it."""


NODE_MARKER = Marker(1.9)


BAND_WIDTH = 7.0
"""The width of the shading along a curve, in points."""
_MIN_SHADED_AREA = 2e-4
"""A share of the box around the nodes: on a page, about 5 mm²."""


class ShadeStyle(NamedTuple):
    """How the zone of a caution is drawn. On a copier only its border may be left."""

    colour: str
    border: Pen

    @property
    def band(self) -> tuple[Pen, Pen]:
        """Along a curve: a wide stroke of the border, which the second covers but for its edges."""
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
"""One for each caution on a chart."""


class CautionZone(NamedTuple):
    """Where one caution applies."""

    shade: ShadeStyle
    curves: Sequence[Array] = ()
    """The stretches of the curves that carry it."""
    nodes: Array = np.empty((0, 2))
    margin: Array | None = None
    """At the samples of the mesh: positive inside the zone."""
    outside: Sequence[Array] = ()
    """Those of `curves` that border no area of the mesh."""


class ZoneShapes(NamedTuple):
    """A zone, ready to be drawn."""

    name: str
    shade: ShadeStyle
    areas: list[Array]
    borders: list[Array]
    bands: list[Array]
    node_points: Array


class LegendEntry(NamedTuple):
    sample: Pen | Marker | ShadeStyle | None
    """None for a note."""
    text: str
    literal: bool = False
    """For users' text."""


class AxisSpec(NamedTuple):
    """What one axis shows."""

    title: str
    extent: Array
    """All the values that it must hold."""
    is_coefficient: bool = True
    """A coefficient must be readable with a ruler. An input has a linear scale."""
    unit: str = ""
    may_be_logarithmic: bool = False


class Polylines(NamedTuple):
    name: str
    pen: Pen
    segments: list[Array]


class Curve(NamedTuple):
    name: str
    label: str
    segments: list[Array]
    """Each is unbroken, and may be a single point."""
    start_neighbours: Array = np.empty((0, 2))
    """Points before and after its start, across the family. They turn the label of a curve that has no length."""
    strokes: Sequence[Polylines] = ()
    """If it is not drawn all with its family's pen."""


class CurveFamily(NamedTuple):
    name: str
    pen: Pen
    curves: list[Curve]
    label_end: int
    """0 if its curves are best labelled at their start, and 1 at their end."""


class MarkerSet(NamedTuple):
    name: str
    marker: Marker
    at: Array


class Mesh(NamedTuple):
    """The area that two crossing families enclose."""

    points: Array
    """Samples by samples by 2, NaN outside the area."""
    nodes: Array
    """Nodes by nodes by 2, NaN where none is shown. A map has none."""
    if_crowded: str = ""
    """Advice for the key."""
    table_title: str = ""
    table: Callable[[], list[list[str]]] = list
    """The values at the nodes, under a row of headings."""

    def outlines(self, margin: Array, to_page: Callable[[Array], Array]) -> tuple[list[Array], list[Array]]:
        """The areas in which a margin is positive, and the lines at which they begin, once `place` has moved them."""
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
    """Whether the shading is more than a sliver that the curves would hide. The areas are by the shoelace formula."""
    if not (areas and len(nodes)):
        return bool(areas)
    shaded = sum(abs(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2 for x, y in (area.T for area in areas))
    return bool(shaded >= _MIN_SHADED_AREA * np.ptp(nodes, axis=0).prod())


class Plot(NamedTuple):
    x: AxisSpec
    y: AxisSpec
    families: list[CurveFamily]
    nodes: Array
    readings: Array
    """The points at which a ruler must give the coefficient well."""
    K: Array
    """The whole coefficient at each reading. The ruler's error is a share of it."""
    legend: list[LegendEntry]
    zones: list[CautionZone]
    lines: Sequence[Polylines] = ()
    """Those that have no label."""
    points: Sequence[MarkerSet] = ()
    mesh: Mesh | None = None
    floor: float = 0.0
    """If the curves run toward zero: the least value that `K` was given."""
    cut_at: tuple[float, float] = (-np.inf, np.inf)
    """The least and the greatest y. Curves that reach one are cut off there."""

    @property
    def strokes(self) -> list[Polylines]:
        """Every line, in the order of drawing."""
        result: list[Polylines] = []
        for family in reversed(self.families):
            for curve in family.curves:
                result += curve.strokes or [Polylines(curve.name, family.pen, curve.segments)]
        return [*result, *self.lines]

    def shadings(self, to_page: Callable[[Array], Array], folds: bool) -> list[ZoneShapes]:
        """The curves themselves show a zone where it has too little area to be seen, or the net `folds`."""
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
    """A design point."""

    at: tuple[float, float]
    readings: tuple[str, str]
    """What its trace reads on each axis."""
    K: float
    caption: str
    cautions: Sequence[str] = ()
