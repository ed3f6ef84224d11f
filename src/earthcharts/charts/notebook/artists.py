"""This module draws a chart's lines, markers and shading on a matplotlib Axes, in colours that suit its background."""

import colorsys
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb, to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from matplotlib.text import Annotation

from earthcharts.charts.model.plot import BAND_WIDTH, NODE_MARKER, DesignPoint, Marker, Pen, Plot, ShadeStyle
from earthcharts.charts.notebook.labels import to_mathtext
from earthcharts.core.angles import Array
from earthcharts.pages.style import BLUE, DASH_DOT, GREEN, GREY, INK, RED

_CHART_COLOURS = (INK, GREEN, "#7b3294", "#b35806")
"""The line colours of the first, second and later charts on one Axes."""
_DARK, _DARKEST = 0.5, 0.2
"""The lightness below which a background counts as dark, and the minimum lightness of anything drawn on it."""


class Palette(NamedTuple):
    """A translation of the printed page's colours into those of one chart on one Axes."""

    background: str
    number: int
    """The number of charts that were on the Axes before this one."""

    @classmethod
    def of(cls, ax: Axes, number: int) -> "Palette":
        """Return the palette for a chart on this Axes, from the first background that is not transparent."""
        backgrounds = (ax.get_facecolor(), ax.figure.get_facecolor(), "white")
        return cls(next(to_hex(colour) for colour in backgrounds if to_rgba(colour)[3]), number)

    def colour(self, printed: str) -> str:
        """Return the colour to use in place of a printed one. On a dark background its lightness is inverted."""
        if printed in ("white", "none"):
            return self.background if printed == "white" else printed
        if printed in (INK, BLUE) and self.number:
            printed = _CHART_COLOURS[self.number % len(_CHART_COLOURS)]
        if colorsys.rgb_to_hls(*to_rgb(self.background))[1] >= _DARK:
            return printed
        hue, lightness, saturation = colorsys.rgb_to_hls(*to_rgb(printed))
        return to_hex(colorsys.hls_to_rgb(hue, max(1 - lightness, _DARKEST), saturation))

    def line(self, pen: Pen) -> dict[str, Any]:
        """Return matplotlib's keyword arguments for a line drawn with this pen."""
        dashes = (0, pen.dashes) if pen.dashes else "-"
        return {"color": self.colour(pen.colour), "linewidth": pen.weight, "linestyle": dashes}

    def marker(self, marker: Marker) -> dict[str, Any]:
        """Return matplotlib's keyword arguments for points drawn with this marker."""
        colours = {"mec": self.colour(INK), "mfc": self.colour(marker.fill)}
        return {"linestyle": "", "marker": marker.shape, "ms": marker.size, "mew": 0.6, **colours}

    def handle(self, sample: Pen | Marker | ShadeStyle | None) -> Line2D | Patch:
        """Return the matplotlib legend handle for a line, marker or shading, or a blank one for a note."""
        if isinstance(sample, Pen):
            return Line2D([], [], **self.line(sample))
        if isinstance(sample, Marker):
            return Line2D([], [], **self.marker(sample) | (self.line(sample.legend_pen) if sample.legend_pen else {}))
        if isinstance(sample, ShadeStyle):
            edge = self.line(sample.border)
            return Patch(facecolor=self.colour(sample.colour), edgecolor=edge.pop("color"), **edge)
        return Line2D([], [], linestyle="")


def _join_with_gaps(segments: list[Array]) -> Array:
    """Join segments into the x and y of one line, shaped (2, n), with NaN between them."""
    gap = np.full((1, 2), np.nan)
    return np.concatenate([part for segment in segments for part in (gap, segment)][1:]).T


def draw_marks(ax: Axes, plot: Plot, folds: bool, palette: Palette) -> None:
    """Draw a plot's shading, lines and markers on the Axes. `folds` is True if a carpet folds over itself."""
    borders = []
    for shading in plot.shadings(np.asarray, folds):
        (edge, band), shade = shading.shade.band, palette.colour(shading.shade.colour)
        if shading.areas:
            outline = Path.make_compound_path(*(Path(ring, closed=True) for ring in shading.areas))
            ax.add_patch(PathPatch(outline, facecolor=shade, linewidth=0, zorder=0.4, gid=shading.name))
        for part, pen, zorder in (("edges", edge, 0.3), ("curves", band, 0.4)) if shading.bands else ():
            style: dict[str, Any] = palette.line(pen) | {"solid_capstyle": "butt", "zorder": zorder}
            ax.plot(*_join_with_gaps(shading.bands), **style, gid=f"{shading.name}-{part}")
        if len(shading.node_points):
            ax.plot(*shading.node_points.T, color=shade, linestyle="", marker="o", ms=BAND_WIDTH, mew=0, zorder=0.4)
        borders.append((f"{shading.name}-border", shading.shade.border, shading.borders))
    labels = {curve.name: to_mathtext(curve.label) for family in plot.families for curve in family.curves}
    for name, pen, segments in [*plot.strokes, *borders]:
        if segments:
            ax.plot(*_join_with_gaps(segments), **palette.line(pen), gid=name, label=labels.get(name, f"_{name}"))
    for name, marker, at in [("nodes", NODE_MARKER, plot.nodes), *plot.points]:
        if len(at):
            ax.plot(*at.T, **palette.marker(marker), gid=name)


def draw_trace(ax: Axes, mark: DesignPoint, palette: Palette) -> None:
    """Draw a design point on the Axes, with a line through it to each axis."""
    ax.plot(*mark.at, linestyle="", marker="o", ms=7, mec=palette.colour(RED), mfc="none", gid="mark")
    ax.axvline(mark.at[0], **palette.line(Pen(RED, 0.8, DASH_DOT)))
    ax.axhline(mark.at[1], **palette.line(Pen(RED, 0.8, DASH_DOT)))


def unplaced_labels(ax: Axes, plot: Plot, palette: Palette) -> list[Annotation]:
    """Add a hidden label for each curve to the Axes, and return them in the order of the families and their curves."""
    return [
        ax.annotate(
            to_mathtext(curve.label),
            tuple(curve.segments[0][0]),
            xytext=(0, 0),
            textcoords="offset points",
            arrowprops={"arrowstyle": "-", "lw": 0.4, "color": palette.colour(GREY), "shrinkA": 0, "shrinkB": 0},
            bbox={"facecolor": palette.background, "linewidth": 0, "pad": 0.3},
            color=palette.colour(family.pen.colour),
            ha="center",
            va="center",
            in_layout=False,
            visible=False,
        )
        for family in plot.families
        for curve in family.curves
    ]
