"""Render pages through matplotlib, as figures, SVG or PNG. The same pages give the same bytes."""

import io
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from earthcharts.pages.bidi import is_bidirectional, strip_marks
from earthcharts.pages.page import DOT_EDGE, Markers, Page, Shape, TextLine
from earthcharts.pages.pdf import as_pdf as as_pdf
from earthcharts.pages.style import EM, FEATURES, POINT, font_file, glyph_outline, glyphs, layout_line
from earthcharts.pages.svg_text import printable, text_elements

_SETTINGS: dict[Any, Any] = {
    "pdf.fonttype": 42,
    "svg.hashsalt": "earthcharts",
    "mathtext.fontset": "stix",
    "path.simplify": False,
    "path.snap": False,
    "text.hinting": "none",
}
_DRAWING_LOCK = threading.RLock()
"""matplotlib's settings and its parser of equations belong to the whole process, so threads take turns to draw."""


@contextmanager
def plain_matplotlib() -> Iterator[None]:
    """Apply matplotlib's defaults and our own settings in the block, whatever the user's matplotlibrc says."""
    with _DRAWING_LOCK, matplotlib.rc_context():
        matplotlib.rcParams.update(
            {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
        )
        matplotlib.rcParams.update(_SETTINGS)
        yield


@cache
def font_properties(face: str, size: float) -> FontProperties:
    """Return matplotlib's description of one of our font faces, at a size in points."""
    return FontProperties(fname=font_file(face), size=size)


def _letter_shapes(face: str, text: str) -> Path:
    """Return the outlines of the text at the size EM, with y upward from the start of the baseline."""
    paths = []
    for glyph in glyphs(face, text):
        vertices, codes = glyph_outline(face, glyph.name)
        if len(codes):
            paths.append(Path(vertices + (glyph.x, glyph.y), codes))
    return Path.make_compound_path(*paths)


class TextArtist(Artist):
    """Draws all the text of a page. It is already laid out, which avoids matplotlib's slow layout and its markup."""

    def __init__(self, lines: Sequence[TextLine]) -> None:
        super().__init__()
        self.lines = lines
        self.set_zorder(3)

    def draw(self, renderer: RendererBase) -> None:
        gc, matrix = renderer.new_gc(), self.get_transform().get_matrix()
        invisible, unstroked = renderer.new_gc(), renderer.new_gc()
        invisible.set_alpha(0)
        unstroked.set_linewidth(0)
        height = renderer.get_canvas_width_height()[1]
        features = Text(fontfeatures=FEATURES)
        for line in self.lines:
            gc.set_foreground(line.font.colour)
            for piece in layout_line(line.text, line.font)[0]:
                dx, dy = (piece.drop, -piece.along) if line.upright else (piece.along, piece.drop)
                x, y, _ = (matrix @ (line.x + dx, line.y + dy, 1)).tolist()
                font = font_properties(line.font.face, piece.size)
                y = height - y if renderer.flipy() else y
                angle = 90 if line.upright else 0
                if is_bidirectional(piece.text):
                    # matplotlib's PDF text misplaces vowel signs, and whatever follows a mark of direction.
                    # So the letters are drawn as shapes, under transparent text that a search can find.
                    scale = piece.size * POINT / EM
                    place = Affine2D().rotate_deg(angle).scale(scale, -scale).translate(line.x + dx, line.y + dy)
                    shapes = _letter_shapes(line.font.face, piece.text)
                    renderer.draw_path(unstroked, shapes, place + self.get_transform(), to_rgba(line.font.colour))
                    renderer.draw_text(invisible, x, y, strip_marks(piece.text), prop=font, angle=angle, mtext=features)
                else:
                    renderer.draw_text(gc, x, y, piece.text, prop=font, angle=angle, mtext=features)
        for context in (unstroked, invisible, gc):
            context.restore()


def _artist(mark: Shape | Markers) -> Artist:
    if isinstance(mark, Markers):
        x, y = mark.points.T
        return Line2D(x, y, linestyle="none", marker=mark.marker, markersize=mark.size, markeredgewidth=DOT_EDGE,
                      markeredgecolor=mark.colour, markerfacecolor=mark.fill)  # fmt: skip
    paths = [np.vstack([path, path[:1]]) for path in mark.paths] if mark.fill else mark.paths
    ends = np.cumsum([len(path) for path in paths])
    codes = np.full(ends[-1], Path.LINETO)
    if mark.fill:
        codes[ends - 1] = Path.CLOSEPOLY
    codes[0] = codes[ends[:-1]] = Path.MOVETO
    return PathPatch(
        Path(np.concatenate(paths), codes),
        facecolor=mark.fill or "none",
        edgecolor=mark.stroke or "none",
        linewidth=mark.weight,
        linestyle=(0, mark.dashes) if mark.dashes else "solid",
        joinstyle="round",
    )


def figure(page: Page) -> Figure:
    """Draw a page on a new matplotlib figure of the same size."""
    with plain_matplotlib():
        return _figure(page)


def _figure(page: Page, with_text: bool = True) -> Figure:
    result = Figure(figsize=(page.width / 25.4, page.height / 25.4))
    to_page = Affine2D().translate(0, -page.height).scale(1 / 25.4, -1 / 25.4) + result.dpi_scale_trans
    artists: list[Artist] = [TextArtist(page.lines)] if with_text else []
    artists += [PathPatch(Path(*formula), facecolor="black", linewidth=0) for formula in page.formulas]
    for mark in page.marks:
        artists.append(_artist(mark))
        artists[-1].set_gid(mark.name)
        artists[-1].set_zorder(1)
    for artist in artists:
        artist.set_transform(to_page)
        artist.set_clip_on(False)
        result.add_artist(artist)
    return result


def as_svg(page: Page, title: str) -> bytes:
    """Render a page as SVG, with its text as outlines so that no font is needed."""
    buffer = io.StringIO()
    with plain_matplotlib():
        metadata = {"Title": printable(title), "Date": None, "Creator": None}
        _figure(page, with_text=False).savefig(buffer, format="svg", metadata=metadata)
    drawing, end, _ = buffer.getvalue().rpartition("</svg>")
    return f"{drawing}{text_elements(page.lines)}{end}\n".encode()


def as_png(page: Page, dpi: int = 200) -> bytes:
    """Render a page as a PNG image."""
    buffer = io.BytesIO()
    with plain_matplotlib():
        _figure(page).savefig(buffer, format="png", dpi=dpi)
    return buffer.getvalue()
