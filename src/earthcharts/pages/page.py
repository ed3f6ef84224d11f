"""Describe a page as lists of shapes and text, in millimetres from its top left corner.

A page is laid out once and can then be rendered to any format, in any process.
"""

import copy
import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from earthcharts.core.version import __version__
from earthcharts.pages.bidi import isolate
from earthcharts.pages.style import GREY, INK, MARGIN, RULE, Font, layout_line, shorten, width

Point = tuple[float, float]
DOT_EDGE = 0.6
"""The weight of a dot's outline, in points."""


class Shape(NamedTuple):
    """Polylines that are stroked, filled or both. `weight` is in points, and `name` becomes the id in SVG."""

    paths: list[np.ndarray]
    stroke: str | None
    weight: float
    dashes: tuple[float, ...] | None
    fill: str | None
    name: str | None


class Markers(NamedTuple):
    """One symbol, named as in matplotlib, drawn at each of an (n, 2) array of points. `size` is in points."""

    points: np.ndarray
    size: float
    colour: str
    fill: str
    marker: str
    name: str | None


class TextLine(NamedTuple):
    """A line of text, by the start of its baseline."""

    x: float
    y: float
    text: str
    font: Font
    upright: bool
    name: str | None


class Formula(NamedTuple):
    """An equation as the outline of its symbols, so that no font has to be embedded for it."""

    vertices: np.ndarray
    codes: np.ndarray


class Link(NamedTuple):
    """An area (left, top, right, bottom) that leads to another page, counted from 0."""

    box: tuple[float, float, float, float]
    page: int


class TitleBlock(NamedTuple):
    """The fields that identify a document in each page's footer."""

    title: str = ""
    project: str = ""
    author: str = ""
    revision: str = ""

    def line(self) -> str:
        revision = f"revision {isolate(self.revision)}" if self.revision else ""
        fields = (isolate(self.title), isolate(self.project), isolate(self.author), revision)
        return "  ·  ".join(filter(None, fields))


class Page:
    """Collects the shapes, text, equations and links of one page, in millimetres from its top left corner."""

    def __init__(self, size: tuple[float, float]) -> None:
        self.width, self.height = size
        self.marks: list[Shape | Markers] = []
        self.lines: list[TextLine] = []
        self.formulas: list[Formula] = []
        self.links: list[Link] = []
        self.bookmarks: list[tuple[str, ...]] = []
        """Each is a path in the outline, such as (group, title)."""

    def stroke(
        self,
        paths: Iterable[Any],
        colour: str = INK,
        weight: float = 0.6,
        dashes: tuple[float, ...] | None = None,
        name: str | None = None,
    ) -> None:
        """Draw polylines. `weight` is in points, and `dashes` in weights."""
        arrays = [np.asarray(path, float) for path in paths]
        if arrays:
            self.marks.append(Shape(arrays, stroke=colour, weight=weight, dashes=dashes, fill=None, name=name))

    def fill(
        self,
        paths: Iterable[Any],
        colour: str | None,
        edge: str | None = None,
        weight: float = 0.6,
        name: str | None = None,
    ) -> None:
        arrays = [np.asarray(path, float) for path in paths]
        if arrays:
            self.marks.append(Shape(arrays, stroke=edge, weight=weight, dashes=None, fill=colour or "none", name=name))

    def rule(self, left: float, right: float, y: float, weight: float = 0.5, colour: str = INK) -> None:
        self.stroke([[(left, y), (right, y)]], colour, weight)

    def dots(
        self,
        points: Any,
        size: float,
        colour: str = INK,
        fill: str | None = None,
        marker: str = "o",
        name: str | None = None,
    ) -> None:
        places = np.asarray(points, float).reshape(-1, 2)
        self.marks.append(Markers(places, size=size, colour=colour, fill=fill or colour, marker=marker, name=name))

    def arrow(self, tail: Any, tip: Any, colour: str = INK, weight: float = 0.9, head: float = 2.2) -> None:
        tail, tip = np.asarray(tail, float), np.asarray(tip, float)
        along = (tip - tail) / math.dist(tip, tail) * head
        across = 0.3 * np.array([-along[1], along[0]])
        self.stroke([[tail, tip - 0.8 * along]], colour, weight)
        self.fill([[tip, tip - along + across, tip - along - across]], colour)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        font: Font,
        align: float = 0.0,
        upright: bool = False,
        name: str | None = None,
    ) -> None:
        """Add one line of text on the baseline y.

        `align` is 0 for left, 0.5 for centre and 1 for right. `upright` text reads upward.
        """
        shift = align * layout_line(text, font)[1]
        start = (x, y + shift) if upright else (x - shift, y)
        self.lines.append(TextLine(*start, text=text, font=font, upright=upright, name=name))

    def centred(self, at: Any, text: str, font: Font, upright: bool = False, name: str | None = None) -> None:
        half = font.cap_height / 2
        x, y = (at[0] + half, at[1]) if upright else (at[0], at[1] + half)
        self.text(x, y, text, font, align=0.5, upright=upright, name=name)

    def link(self, box: tuple[float, float, float, float], page: int) -> None:
        """Make an area lead to a page of the same document, counted from 0."""
        self.links.append(Link(box, page))

    def with_footer(self, block: TitleBlock, number: str = "") -> "Page":
        page = copy.copy(self)
        page.marks, page.lines = list(self.marks), list(self.lines)
        font, y, right = Font(6.5, colour=GREY, literal=True), self.height - 10, self.width - MARGIN
        stamp = "  ·  ".join(filter(None, (f"earthcharts {__version__}", number)))
        page.rule(MARGIN, right, y - 3.4, weight=0.3, colour=RULE)
        page.text(right, y, stamp, font, align=1)
        room = right - MARGIN - width(stamp, font) - 5
        # The revision identifies the sheet, so it is the last thing to be cut.
        revision = shorten(TitleBlock(revision=block.revision).line(), font, room / 3)
        tail = f" · {revision}" if revision else ""
        page.text(MARGIN, y, shorten(block._replace(revision="").line(), font, room - width(tail, font)) + tail, font)
        return page


def box(left: float, top: float, right: float, bottom: float) -> list[Point]:
    """Return the four corners of a rectangle, clockwise from the top left."""
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def split_polyline(points: np.ndarray, keep: np.ndarray, least: int = 2) -> list[np.ndarray]:
    """Return the unbroken stretches of a polyline where `keep` is true, of at least `least` points each."""
    where = np.flatnonzero(keep)
    return [points[run] for run in np.split(where, np.flatnonzero(np.diff(where) > 1) + 1) if run.size >= least]


def with_page_numbers(pages: list[Page], block: TitleBlock) -> list[Page]:
    """Return copies of the pages with a footer that has the title block and "page i of n"."""
    return [page.with_footer(block, f"page {i} of {len(pages)}") for i, page in enumerate(pages, 1)]
