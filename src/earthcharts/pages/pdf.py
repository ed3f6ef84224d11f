"""Write pages as PDF (ISO 32000-1, sections 8 and 9). The same pages give the same bytes.

matplotlib can do the same, but shapes every line anew and trims whole fonts, which would take most of a book's build.
"""

from collections.abc import Iterable
from functools import cache

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path

from earthcharts.pages.bidi import is_bidirectional
from earthcharts.pages.page import DOT_EDGE, Markers, Page, Shape, TextLine, split_polyline
from earthcharts.pages.pdf_font import EmbeddedFont
from earthcharts.pages.pdf_objects import PdfObjects
from earthcharts.pages.style import (
    EM,
    INK,
    POINT,
    TextRun,
    advance_width,
    glyph_outline,
    glyphs,
    layout_line,
    visual_order,
)

_JOINS = {"miter": "0 j", "round": "1 j", "bevel": "2 j"}
_INVISIBLE = "3 Tr"


@cache
def _rgb(colour: str) -> str:
    return " ".join(f"{part:.4f}" for part in to_rgb(colour))


def _paint(stroke: str | None, fill: str | None) -> tuple[str, str]:
    """Return the PDF operators that set the colours, and the one that then paints a path."""
    edge = f"{_rgb(stroke)} RG " if stroke and stroke != "none" else ""
    inside = f"{_rgb(fill)} rg " if fill and fill != "none" else ""
    if edge and inside:
        return edge + inside, "B"
    if edge:
        return edge, "S"
    return inside, "f" if inside else "n"


def _polyline(points: np.ndarray) -> str:
    return ("%.2f %.2f m\n" + "%.2f %.2f l\n" * (len(points) - 1)) % tuple(points.ravel().tolist())


def _curves(vertices: np.ndarray, codes: np.ndarray) -> str:
    """Convert a matplotlib path to PDF operators. PDF has only cubic curves, so quadratic ones become cubic."""
    steps, x, y = [], 0.0, 0.0
    pending = zip(vertices.tolist(), codes.tolist(), strict=True)
    move, line, quadratic, cubic = map(int, (Path.MOVETO, Path.LINETO, Path.CURVE3, Path.CURVE4))
    for (a, b), code in pending:
        if code in (move, line):
            x, y = a, b
            steps.append(f"{x:.2f} {y:.2f} {'m' if code == move else 'l'}")
        elif code == quadratic:
            first = f"{(x + 2 * a) / 3:.2f} {(y + 2 * b) / 3:.2f}"
            (x, y), _ = next(pending)
            steps.append(f"{first} {(x + 2 * a) / 3:.2f} {(y + 2 * b) / 3:.2f} {x:.2f} {y:.2f} c")
        elif code == cubic:
            ((c, d), _), ((x, y), _) = next(pending), next(pending)
            steps.append(f"{a:.2f} {b:.2f} {c:.2f} {d:.2f} {x:.2f} {y:.2f} c")
        else:
            steps.append("h")
    return "\n".join(steps)


class _Content:
    """The operators that draw one page, in points from its bottom left corner."""

    def __init__(self, page: Page, fonts: dict[str, EmbeddedFont]) -> None:
        self.height, self.fonts = page.height, fonts
        self.steps = [f"{_rgb(INK)} rg\n{_curves(self._points(x.vertices), x.codes)} f" for x in page.formulas]
        for mark in page.marks:
            if isinstance(mark, Markers):
                self._markers(mark)
            else:
                self._shape(mark)
        for line in page.lines:
            self._line(line)

    def _points(self, millimetres: np.ndarray) -> np.ndarray:
        return (millimetres - (0, self.height)) / (POINT, -POINT)

    def _shape(self, mark: Shape) -> None:
        colours, paint = _paint(mark.stroke if mark.weight else None, mark.fill)
        dashes = " ".join(f"{dash * mark.weight:.3f}" for dash in mark.dashes or ())
        paths = []
        for path in mark.paths:
            points, known = self._points(path.reshape(-1, 2)), np.isfinite(path)
            parts = [points] if known.all() else split_polyline(points, known.all(axis=1))  # a NaN breaks the line
            paths += [_polyline(part) for part in parts if len(part)]
        if paths:
            ending = "h\n" if mark.fill else ""
            style = f"{colours}{mark.weight:.3f} w {_JOINS['round']} [{dashes}] 0 d"
            self.steps.append(f"{style}\n{ending.join(paths)}{ending}{paint}")

    def _markers(self, mark: Markers) -> None:
        marker = MarkerStyle(mark.marker)
        path = marker.get_path().transformed(marker.get_transform())
        shape = _curves(np.asarray(path.vertices) * mark.size, np.asarray(path.codes))
        colours, paint = _paint(mark.colour, mark.fill if marker.is_filled() else None)
        self.steps.append(f"{colours}{DOT_EDGE} w {_JOINS[marker.get_joinstyle()]} [] 0 d")
        for x, y in self._points(mark.points[np.isfinite(mark.points).all(axis=1)]).tolist():
            self.steps.append(f"q 1 0 0 1 {x:.2f} {y:.2f} cm\n{shape}\n{paint} Q")

    def _line(self, line: TextLine) -> None:
        face, turn = line.font.face, "0 1 -1 0" if line.upright else "1 0 0 1"
        self.steps.append(f"{_rgb(line.font.colour)} rg")
        for piece in layout_line(line.text, line.font)[0]:
            dx, dy = (piece.drop, -piece.along) if line.upright else (piece.along, piece.drop)
            place = f"{turn} {(line.x + dx) / POINT:.2f} {(self.height - line.y - dy) / POINT:.2f}"
            if is_bidirectional(piece.text):
                self._right_to_left_text(face, piece, place)
            else:
                self.steps.append(
                    f"BT /{face} {piece.size:.3f} Tf {place} Tm {self.fonts[face].encode(piece.text)} Tj ET"
                )

    def _right_to_left_text(self, face: str, piece: TextRun, place: str) -> None:
        """Draw Hebrew or Arabic as shapes, under invisible text of the same width that a search can find."""
        scale = piece.size / EM
        self.steps.append(f"q {place} cm {scale:.5f} 0 0 {scale:.5f} 0 0 cm")
        for glyph in glyphs(face, piece.text):
            vertices, codes = glyph_outline(face, glyph.name)
            if len(codes):
                self.steps.append(f"{_curves(vertices + (glyph.x, glyph.y), codes)} f")
        letters = visual_order(face, piece.text)
        unjoined = sum(advance_width(face, letter) for letter in letters)
        percent = 100 * advance_width(face, piece.text) / unjoined if unjoined else 100
        text = self.fonts[face].encode(letters)
        self.steps.append(f"Q q BT /{face} {piece.size:.3f} Tf {_INVISIBLE} {percent:.2f} Tz {place} Tm {text} Tj ET Q")


def as_pdf(pages: Iterable[Page]) -> bytes:
    """Render pages as a PDF file without bookmarks or links. The pages share one subset of each font."""
    objects = PdfObjects()
    tree, page_references = objects.reserve(), []
    fonts: dict[str, EmbeddedFont] = {}
    for page in pages:
        faces = sorted({line.font.face for line in page.lines})
        for face in faces:
            if face not in fonts:
                fonts[face] = EmbeddedFont(face, objects.reserve())
        content = objects.stream("\n".join(_Content(page, fonts).steps).encode("ascii"))
        used = " ".join(f"/{face} {fonts[face].reference}" for face in faces)
        page_object = (
            f"<< /Type /Page /Parent {tree} /MediaBox [0 0 {page.width / POINT:.3f} {page.height / POINT:.3f}] "
            f"/Resources << /Font << {used} >> >> /Contents {content} >>"
        )
        page_references.append(objects.add(page_object))
    for font in fonts.values():
        font.write(objects)
    objects.add(f"<< /Type /Pages /Kids [{' '.join(page_references)}] /Count {len(page_references)} >>", tree)
    return objects.file(objects.add(f"<< /Type /Catalog /Pages {tree} >>"))
