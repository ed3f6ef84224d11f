"""Write the text of an SVG page as outlines, so that no font is needed, and label each line with its text.

matplotlib can do the same, but shapes every line anew, which would take a quarter of a book's build.
"""

from collections.abc import Sequence
from functools import cache
from xml.sax.saxutils import escape, quoteattr

from matplotlib.path import Path

from earthcharts.pages.bidi import strip_marks
from earthcharts.pages.page import TextLine
from earthcharts.pages.style import EM, POINT, glyph_outline, glyphs, layout_line

_COMMANDS = {int(Path.MOVETO): "M", int(Path.LINETO): "L", int(Path.CURVE3): "Q", int(Path.CURVE4): "C"}


def printable(text: str) -> str:
    """Return text that is safe in XML: direction marks are removed, and unprintable characters become spaces."""
    return "".join(letter if letter.isprintable() else " " for letter in strip_marks(text))


@cache
def _outline(face: str, name: str) -> str:
    vertices, codes = glyph_outline(face, name)
    if not len(codes):
        return ""
    return "".join(
        "Z" if code == Path.CLOSEPOLY else _COMMANDS[int(code)] + " ".join(f"{x:.4g}" for x in points)
        for points, code in Path(vertices * (1, -1), codes).iter_segments(simplify=False)
    )


def text_elements(lines: Sequence[TextLine]) -> str:
    """Return the SVG elements for these lines, in points from the top left corner as matplotlib draws."""
    shapes, groups = {}, []
    for x, y, text, font, upright, name in lines:
        uses = []
        for piece in layout_line(text, font)[0]:
            scale = piece.size / EM
            uses.append(
                f'<g transform="translate({piece.along / POINT:.2f} {piece.drop / POINT:.2f}) scale({scale:g})">'
            )
            for glyph in glyphs(font.face, piece.text):
                if outline := _outline(font.face, glyph.name):
                    key = f"{font.face}-{glyph.name}"
                    shapes[key] = f'<path id="{key}" d="{outline}"/>\n'
                    rise = f' y="{-glyph.y:.1f}"' if glyph.y else ""
                    uses.append(f'<use xlink:href="#{key}" x="{glyph.x:.1f}"{rise}/>')
            uses.append("</g>")
        if uses:
            place = f"translate({x / POINT:.2f} {y / POINT:.2f})"
            if upright:
                place += " rotate(-90)"
            label = (f'id="{escape(name)}" ' if name else "") + f"aria-label={quoteattr(printable(text))}"
            groups.append(f'<g {label} fill="{font.colour}" transform="{place}">{"".join(uses)}</g>\n')
    return f"<defs>\n{''.join(shapes.values())}</defs>\n{''.join(groups)}"
