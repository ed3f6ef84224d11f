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


class Symbol(NamedTuple):
    size: float
    fill: str = INK
    shape: str = "o"
    """One of matplotlib's markers."""
    joined_by: Pen | None = None
    """In the key, a line through it."""


NODE = Symbol(1.9)


BAND = 7.0
"""The width of the shading along a curve, in points."""
_LEAST_SHADED = 2e-4
"""A share of the box around the nodes: on a page, about 5 mm²."""


class Shade(NamedTuple):
    """How the zone of a caution is drawn. On a copier only its border may be left."""

    colour: str
    border: Pen

    @property
    def band(self) -> tuple[Pen, Pen]:
        """Along a curve: a wide stroke of the border, which the second covers but for its edges."""
        colour, weight, dashes = self.border
        wide = BAND + 2 * weight
        return Pen(colour, wide, dashes and tuple(dash * weight / wide for dash in dashes)), Pen(self.colour, BAND)


SHADES = (
    Shade(SHADE, Pen(GREY, 0.7, DOTTED)),
    Shade("#cfe0f0", Pen(GREY, 0.5)),
    Shade("#e6d3e8", Pen(GREY, 0.7, DASHED)),
)
"""One for each caution on a chart."""


class Zone(NamedTuple):
    """Where one caution applies."""

    shade: Shade
    curves: Sequence[Array] = ()
    """The stretches of the curves that carry it."""
    nodes: Array = np.empty((0, 2))
    margin: Array | None = None
    """At the samples of the mesh: positive inside the zone."""
    outside: Sequence[Array] = ()
    """Those of `curves` that border no area of the mesh."""


class Shading(NamedTuple):
    """A zone, ready to be drawn."""

    name: str
    shade: Shade
    areas: list[Array]
    borders: list[Array]
    bands: list[Array]
    spots: Array


class KeyLine(NamedTuple):
    sample: Pen | Symbol | Shade | None
    """None for a note."""
    text: str
    literal: bool = False
    """For users' text."""


class Quantity(NamedTuple):
    """What one axis shows."""

    title: str
    extent: Array
    """All the values that it must hold."""
    is_coefficient: bool = True
    """A coefficient must be readable with a ruler. An input has a linear scale."""
    unit: str = ""
    may_be_logarithmic: bool = False


class Lines(NamedTuple):
    name: str
    pen: Pen
    stretches: list[Array]


class Curve(NamedTuple):
    name: str
    label: str
    stretches: list[Array]
    """Each is unbroken, and may be a single point."""
    beside: Array = np.empty((0, 2))
    """Points before and after its start, across the family. They turn the label of a curve that has no length."""
    strokes: Sequence[Lines] = ()
    """If it is not drawn all with its family's pen."""


class Family(NamedTuple):
    name: str
    pen: Pen
    curves: list[Curve]
    label_end: int
    """0 if its curves are best labelled at their start, and 1 at their end."""


class Points(NamedTuple):
    name: str
    symbol: Symbol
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

    def outlines(self, margin: Array, place: Callable[[Array], Array]) -> tuple[list[Array], list[Array]]:
        """The areas in which a margin is positive, and the lines at which they begin, once `place` has moved them."""
        areas: list[Array] = []
        if min(self.points.shape[:2]) < 2:
            return [], []
        outside = np.isnan(self.points[..., 0])
        x, y = np.moveaxis(np.where(outside[..., None], 0, place(self.points)), -1, 0)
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
    return bool(shaded >= _LEAST_SHADED * np.ptp(nodes, axis=0).prod())


class Plot(NamedTuple):
    x: Quantity
    y: Quantity
    families: list[Family]
    nodes: Array
    readings: Array
    """The points at which a ruler must give the coefficient well."""
    K: Array
    """The whole coefficient at each reading. The ruler's error is a share of it."""
    key: list[KeyLine]
    zones: list[Zone]
    lines: Sequence[Lines] = ()
    """Those that have no label."""
    points: Sequence[Points] = ()
    mesh: Mesh | None = None
    floor: float = 0.0
    """If the curves run toward zero: the least value that `K` was given."""
    cut_at: tuple[float, float] = (-np.inf, np.inf)
    """The least and the greatest y. Curves that reach one are cut off there."""

    @property
    def strokes(self) -> list[Lines]:
        """Every line, in the order of drawing."""
        found: list[Lines] = []
        for family in reversed(self.families):
            for curve in family.curves:
                found += curve.strokes or [Lines(curve.name, family.pen, curve.stretches)]
        return [*found, *self.lines]

    def shadings(self, place: Callable[[Array], Array], folds: bool) -> list[Shading]:
        """The curves themselves show a zone where it has too little area to be seen, or the net `folds`."""
        found = []
        for number, zone in enumerate(self.zones):
            areas, borders = (
                self.mesh.outlines(zone.margin, place) if self.mesh and zone.margin is not None else ([], [])
            )
            shows = not folds and _is_visible(areas, place(self.nodes))
            bands, spots = (zone.outside, zone.nodes[:0]) if shows else (zone.curves, zone.nodes)
            name = f"zone{number + 1}" if number else "zone"
            found.append(
                Shading(name, zone.shade, areas=areas, borders=borders, bands=[*map(place, bands)], spots=place(spots))
            )
        return found


class Mark(NamedTuple):
    """A design point."""

    at: tuple[float, float]
    readings: tuple[str, str]
    """What its trace reads on each axis."""
    K: float
    caption: str
    cautions: Sequence[str] = ()
