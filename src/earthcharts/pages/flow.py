"""Lay out running text over pages: headings, paragraphs, equations and simple tables."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from earthcharts.pages.page import Formula, Page
from earthcharts.pages.style import GREY, MARGIN, POINT, RULE, Font, width, wrap

_CLOSE = 79
"""matplotlib's code for closing a path; its vertex means nothing."""
_SLACK = 0.01
"""Millimetres added to a column, so that rounding cannot wrap its widest cell."""
BOTTOM = 19.0
BODY = Font(8.8)
Cell = str | tuple[str, Font]


@cache
def _outline(tex: str) -> Formula:
    """Return the outline of an equation at a size of one point, in millimetres from its top left corner."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    from earthcharts.pages.render import plain_matplotlib

    with plain_matplotlib():
        points, kinds = text_to_path.get_text_path(FontProperties(), f"${tex}$", ismath=True)
    vertices, codes = np.array(points) * (POINT, -POINT) / text_to_path.FONT_SCALE, np.array(kinds)
    return Formula(vertices - vertices[codes != _CLOSE].min(axis=0), codes)


class Flow:
    """Adds content down a page, and starts a new page when it is full. `y` is the position in mm from the top."""

    def __init__(self, size: tuple[float, float], body: Font = BODY) -> None:
        self.size, self.body = size, body
        self.left, self.right = MARGIN, size[0] - MARGIN
        self.pages: list[Page] = []
        self.y = MARGIN
        self.new_page()

    @property
    def page(self) -> Page:
        return self.pages[-1]

    @property
    def room(self) -> float:
        return self.size[1] - BOTTOM - self.y

    def new_page(self) -> None:
        self.pages.append(Page(self.size))
        self.y = MARGIN

    def ensure_room(self, height: float) -> bool:
        """Start a new page unless this much room is left, and say whether it did."""
        short = height > self.room
        if short:
            self.new_page()
        return short

    def reserve(self, height: float) -> float:
        """Leave room for a drawing, and return its top."""
        self.ensure_room(height)
        self.y += height
        return self.y - height

    def heading(self, text: str, size: float = 11.0, keep: float = 18.0, literal: bool = False) -> None:
        """Add a heading, on a new page unless `keep` millimetres of what follows would fit below it."""
        font = Font(size, f"{self.body.face}-bold", literal=literal)
        above, below = size * POINT * 0.8, 1.6
        lines = wrap(text, font, self.right - self.left)
        if self.y > MARGIN and not self.ensure_room(above + len(lines) * font.leading + below + keep):
            self.y += above
        self.paragraph(text, font, after=below)

    def paragraph(self, text: str, font: Font | None = None, indent: float = 0.0, after: float = 1.8) -> None:
        font = font or self.body
        for line in wrap(text, font, self.right - self.left - indent):
            top = self.reserve(font.leading)
            self.page.text(self.left + indent, top + 0.75 * font.leading, line, font)
        self.y += after

    def bullets(self, items: Sequence[str], font: Font | None = None) -> None:
        font = font or self.body
        for item in items:
            self.ensure_room(2 * font.leading)
            self.page.text(self.left + 1, self.y + 0.75 * font.leading, "•", font)
            self.paragraph(item, font, indent=5, after=1.0)
        self.y += 0.8

    def formula(self, tex: str, size: float = 11.0) -> None:
        """Centre a TeX-like expression of our own, shrunk if need be to fit the line."""
        vertices, codes = _outline(tex)
        extent, height = vertices[codes != _CLOSE].max(axis=0)
        size = min(size, (self.right - self.left) / extent)
        corner = (self.left + self.right - extent * size) / 2, self.reserve(height * size + 4.5) + 1.5
        self.page.formulas.append(Formula(vertices * size + corner, codes))

    def table(
        self, header: Sequence[str], rows: Sequence[Sequence[Cell]], align: str, font: Font | None = None
    ) -> None:
        """Add a table. The widest columns wrap, and the header repeats on a new page.

        `align` has an l or an r for each column.
        """
        plain = font or self.body._replace(size=self.body.size - 0.6)
        head = [(text, plain._replace(colour=GREY)) for text in header]
        body = [[(cell, plain) if isinstance(cell, str) else cell for cell in row] for row in rows]
        gap, room = 4.0, self.right - self.left
        widths = [max(width(*row[i]) for row in [head, *body] if row) + gap + _SLACK for i in range(len(align))]
        cap = room
        while sum(min(w, cap) for w in widths) > room + gap:
            cap -= 0.5
        widths = [min(w, cap) for w in widths]
        spare = room + gap - sum(widths)
        gaps = [0.0] + [min(spare / max(len(widths) - 1, 1), 12.0)] * (len(widths) - 1)
        right = self.left + sum(widths) + sum(gaps) - gap

        def add_row(row: Sequence[tuple[str, Font]], is_head: bool = False) -> None:
            cells = [wrap(text, style, w - gap) for (text, style), w in zip(row, widths, strict=True)]
            height = max(map(len, cells)) * plain.leading + 0.7
            if self.ensure_room(height + (12 if is_head else 0)) and head and not is_head:
                add_row(head, True)
            x = self.left
            for lines, (_, style), w, extra, side in zip(cells, row, widths, gaps, align, strict=True):
                x += extra
                for i, line in enumerate(lines):
                    at, share = (x + (w - gap), 1.0) if side == "r" else (x, 0.0)
                    self.page.text(at, self.y + (i + 0.8) * plain.leading, line, style, align=share)
                x += w
            self.y += height
            if is_head:
                self.page.rule(self.left, right, self.y + 0.1, weight=0.4, colour=GREY)
                self.y += 0.6

        if head:
            add_row(head, True)
        for row in body:
            add_row(row)
        if head:
            self.page.rule(self.left, right, self.y + 0.3, weight=0.4, colour=RULE)
        self.y += 3
