"""Draw the methods' equations as SVG outlines, so that they look as in the book and need no font."""

import zlib
from collections.abc import Iterable
from html import escape
from typing import Any

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from earthcharts.pages.render import plain_matplotlib
from earthcharts.theory.equation import Equation

_COMMANDS = {int(Path.MOVETO): "M", int(Path.LINETO): "L", int(Path.CURVE3): "Q", int(Path.CURVE4): "C"}
_EM = text_to_path.FONT_SCALE
_PIXELS_PER_EM = 18
_MARGIN = 0.1 * _EM


def equation_id(equation: Equation) -> str:
    """Return the id of the SVG element that shows this equation."""
    return f"equation-{zlib.crc32(equation.tex.encode()):08x}"


def _outline(vertices: Any, codes: Any) -> str:
    """Return a matplotlib path as SVG path data, with y downward."""
    if not len(codes):
        return ""
    return "".join(
        "Z" if code == Path.CLOSEPOLY else _COMMANDS[int(code)] + " ".join(f"{round(x, 1):zg}" for x in points)
        for points, code in Path(np.multiply(vertices, (1, -1)), codes).iter_segments(simplify=False)
    )


def _drawing(equation: Equation, shapes: dict[str, str]) -> str:
    """Return one equation as SVG. Each glyph's outline is added to `shapes`, and referred to by its index there."""
    font, tex = FontProperties(size=_EM), f"${equation.tex}$"
    width, height, descent = text_to_path.get_text_width_height_descent(tex, font, ismath=True)
    letters, outlines, rules = text_to_path.get_glyphs_mathtext(font, tex)
    marks = [f'<path d="{_outline(*rule)}"/>' for rule in rules]
    for name, x, y, scale in letters:
        if name not in shapes:
            shapes[name] = _outline(*outlines[name])
        place = f'x="{x:z.0f}" y="{-y:z.0f}"'
        if scale != 1:
            place = f'transform="translate({x:z.0f} {-y:z.0f}) scale({scale:.3g})"'
        marks.append(f'<use href="#g{list(shapes).index(name)}" {place}/>')
    width, height = width + 2 * _MARGIN, height + 2 * _MARGIN
    return (
        f'<svg id="{equation_id(equation)}" role="img" aria-label="{escape(equation.tex)}" '
        f'width="{width * _PIXELS_PER_EM / _EM:.0f}" '
        f'viewBox="{-_MARGIN:.0f} {descent + _MARGIN - height:.0f} {width:.0f} {height:.0f}">{"".join(marks)}</svg>'
    )


def equations_as_svg(equations: Iterable[Equation]) -> str:
    """Return HTML with the glyphs that the equations share, and a template from which the page copies each."""
    shapes: dict[str, str] = {}
    distinct = {equation.tex: equation for equation in equations}
    with plain_matplotlib():
        drawn = "\n".join(_drawing(equation, shapes) for equation in distinct.values())
    letters = "\n".join(f'<path id="g{i}" d="{outline}"/>' for i, outline in enumerate(shapes.values()))
    return (
        f'<svg class="letters" aria-hidden="true"><defs>\n{letters}\n</defs></svg>\n'
        f'<template id="equations">\n{drawn}\n</template>'
    )
