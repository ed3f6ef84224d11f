"""Typeset tables on pages, in the style of a textbook."""

import math
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from earthcharts.charts.paper.sketch import TYPICAL, draw_sketch
from earthcharts.core.case import State
from earthcharts.core.errors import InputError
from earthcharts.pages.bidi import isolate
from earthcharts.pages.flow import BOTTOM, Flow
from earthcharts.pages.page import Page, box
from earthcharts.pages.style import MARGIN, SHADE, Font, has_glyphs, shorten, width, wrap
from earthcharts.tables.layout import (
    DAGGER,
    DASH,
    AnyTable,
    BodyRow,
    TableLayout,
    format_value,
    lay_out,
    with_minus_signs,
)
from earthcharts.tables.printed import compare_with_print
from earthcharts.tables.reference import ReferenceTable
from earthcharts.tables.spec import TableSpec

MAX_IN_CONTENTS = 40
_BODY, _NOTE, _TITLE = Font(10, "serif"), Font(8.8, "serif"), Font(12, "serif-bold")
_MARK = Font(8, "serif")
_SIZES = (10, 9, 8.5)
"""A table is set in the first of these at which it fits the page's width. Failing that, it is cut into panels."""
# The rest are in millimetres.
_COLUMN_GAP, _GROUP_GAP, _PANEL_GAP, _NOTE_GAP = 3.4, 1.5, 6.0, 0.6
_AFTER_MARK = 2.4
_HEAD_LINE, _ABOVE_HEADS, _BELOW_HEADS = 4.4, 6.0, 2.2
_SKETCH_HEIGHT, _SKETCH_ROOM = 27.0, 42.0
_SKETCH_CAPTION = (
    "The sketch shows each angle in its positive sense. α is the batter of the wall, and ω the ground slope."
)


class _ColumnWidths(NamedTuple):
    """The widths that a table needs in one size of type."""

    font: Font
    stubs: list[float]
    figure: float
    column: float


def _widest(texts: Iterable[str], font: Font) -> float:
    return max(width(with_minus_signs(text), font) for text in set(texts))


def _measure(layout: TableLayout, size: float) -> _ColumnWidths:
    font, rows = _BODY._replace(size=size), layout.rows
    stubs = [_widest([*head, *(row.stubs[i] for row in rows)], font) + 4 for i, head in enumerate(layout.stub_heads)]
    figure = _widest((cell.figure for row in rows for cell in row.cells), font)
    marks = _widest((cell.marks for row in rows for cell in row.cells), _MARK)
    label = _widest((line for lines in layout.column_heads for line in lines), font)
    if layout.has_word_stubs:  # a lone spanner may overhang, but these would collide
        label = max(label, *(width(span.text, font) / span.columns for span in layout.spans))
    column = max(figure + _COLUMN_GAP, figure + marks + _AFTER_MARK, label + _COLUMN_GAP)
    return _ColumnWidths(font, stubs, figure, column)


def _title_font(table: AnyTable, font: Font) -> Font:
    """Return the font for a title. A typed one is set literally, and in sans serif if the serif lacks its script."""
    return _literal_font(table.title, font) if table.title_is_typed else font


def _literal_font(text: str, font: Font) -> Font:
    face = font.face if has_glyphs(font.face, text) else font.face.replace("serif", "sans")
    return font._replace(face=face, literal=True)


class _Typesetter:
    def __init__(self, table: AnyTable, size: tuple[float, float]) -> None:
        self.table, self.flow, self.layout = table, Flow(size, _BODY), lay_out(table)
        flow, rows = self.flow, self.layout.rows
        self.row_height = 5.2 if len(rows) <= 30 else 4.5
        measures = [_measure(self.layout, points) for points in _SIZES]
        fitting = (x for x in measures if self._most_columns(x) >= len(self.layout.column_heads))
        self.measure = measure = next(fitting, measures[0])
        self.panels = self.layout.panels(self._most_columns(measure))
        *edges, self.first = accumulate(measure.stubs, initial=flow.left)
        self.stub_centres = [edge + room / 2 for edge, room in zip(edges, measure.stubs, strict=True)]
        self.stub_widths = [_widest((row.stubs[i] for row in rows), measure.font) for i in range(len(edges))]
        across = len(self.panels[0].column_heads)
        self.centres = [self.first + (flow.right - self.first) * (i + 0.5) / across for i in range(across)]
        self.column_width = (flow.right - self.first) / across
        self.head_height = _ABOVE_HEADS + _HEAD_LINE * len(self.layout.column_heads[0]) + _BELOW_HEADS
        lines = [len(wrap(note, _NOTE, flow.right - flow.left)) for note in self.layout.notes]
        self.foot_height = _GROUP_GAP + 2 + sum(count * _NOTE.leading + _NOTE_GAP for count in lines)

    def _most_columns(self, measure: _ColumnWidths) -> int:
        return math.floor((self.flow.right - self.flow.left - sum(measure.stubs)) / measure.column)

    def _title(self, continued: bool) -> None:
        table = self.table
        number = f"Table {table.number}\u00a0 " if table.number else ""
        ending = " (continued)" if continued else ""
        self.flow.paragraph(number + isolate(table.title) + ending, _title_font(table, _TITLE), after=2)

    def _title_and_method(self) -> None:
        """Add the title and the equation, then the method beside a sketch that shows what the angles mean."""
        flow, table = self.flow, self.table
        flow.page.bookmarks.append((table.caption(),))
        self._title(continued=False)
        if table.equation:
            flow.formula(table.equation, 10.5)
        if not (isinstance(table, TableSpec) and table.is_sketched):
            flow.paragraph(table.method, _NOTE, after=2.5)
            return
        top, right = flow.y, flow.right
        pose = TYPICAL._replace(delta=0.0) if table.state.is_at_rest else TYPICAL
        left = right - 1.3 * _SKETCH_HEIGHT
        draw_sketch(flow.page, left=left, top=top, height=_SKETCH_HEIGHT, state=State(table.state), sketch_angles=pose)
        flow.right = right - _SKETCH_ROOM
        flow.paragraph(table.method, _NOTE, after=1.2)
        flow.paragraph(_SKETCH_CAPTION, _NOTE, after=0)
        flow.right, flow.y = right, max(flow.y, top + _SKETCH_HEIGHT) + 2.5

    def _column_headings(self, panel: TableLayout) -> None:
        flow, font = self.flow, self.measure.font
        page, top = flow.page, flow.y
        last = top + self.head_height - _BELOW_HEADS
        page.rule(flow.left, flow.right, top, 1.0)
        for span in panel.spans:
            left = self.first + span.first * self.column_width
            right = left + span.columns * self.column_width if panel.has_word_stubs else flow.right
            page.text((left + right) / 2, top + _HEAD_LINE, span.text, font, align=0.5)
            page.rule(left + 1.5, right, top + _ABOVE_HEADS + 0.2, 0.4)
        for x, room, (words, symbol) in zip(self.stub_centres, self.stub_widths, panel.stub_heads, strict=True):
            at, align = (x - room / 2, 0.0) if panel.has_word_stubs else (x, 0.5)
            page.text(at, last - _HEAD_LINE, words, font, align=align)
            page.text(at, last, symbol, font, align=align)
        for x, lines in zip(self.centres, panel.column_heads, strict=False):  # the last panel may be narrower
            for i, line in enumerate(reversed(lines)):
                page.text(x, last - _HEAD_LINE * i, with_minus_signs(line), font, align=0.5)
        flow.y = top + self.head_height
        page.rule(flow.left, flow.right, flow.y, 0.6)

    def _title_lines(self, row: BodyRow) -> list[tuple[str, Font]]:
        if not row.title:
            return []
        font = _literal_font(row.title, self.measure.font._replace(face="serif-bold"))
        return [(line, font) for line in wrap(row.title, font, self.flow.right - self.flow.left)]

    def _row(self, row: BodyRow) -> None:
        """Add one row. The digits are of one width, so right alignment lines up the decimal points."""
        page, font = self.flow.page, self.measure.font
        for line, title_font in self._title_lines(row):
            page.text(self.flow.left, self.flow.y + 0.75 * self.row_height, line, title_font)
            self.flow.y += self.row_height
        top = self.flow.y
        y, half = top + 0.75 * self.row_height, self.measure.figure / 2
        for x, room, stub in zip(self.stub_centres, self.stub_widths, row.stubs, strict=True):
            if self.layout.has_word_stubs:
                page.text(x - room / 2, y, stub, font)
            else:
                page.text(x + room / 2, y, with_minus_signs(stub), font, align=1)
        shaded = []
        for x, cell in zip(self.centres, row.cells, strict=False):
            if cell.figure == DASH:
                page.text(x, y, DASH, font, align=0.5)
            elif cell.figure:
                page.text(x + half, y, with_minus_signs(cell.figure), font, align=1)
            if cell.marks:
                figure_end = x + (width(DASH, font) / 2 if cell.figure == DASH else half)
                page.text(figure_end + 0.3, y - 0.7, cell.marks, _MARK)
            if cell.cautioned:
                shaded.append(
                    box(x - half - 0.6, top + 0.3, x + half + width(cell.marks, _MARK) + 0.5, top + self.row_height)
                )
        page.fill(shaded, SHADE)
        self.flow.y += self.row_height

    def _close_grid(self) -> None:
        self.flow.y += _GROUP_GAP
        self.flow.page.rule(self.flow.left, self.flow.right, self.flow.y, 1.0)

    def _notes(self) -> None:
        self.flow.y += 2
        for note in self.layout.notes:
            self.flow.paragraph(note, _NOTE, after=_NOTE_GAP)

    def _continue_on_new_page(self) -> None:
        """End the page with the notes, and repeat the title on the next, so that each can be read alone."""
        self._notes()
        self.flow.new_page()
        self._title(continued=True)
        self.flow.paragraph(self.table.method, _NOTE, after=2.5)

    def _fits(self, groups: Sequence[Sequence[BodyRow]], above: float = 0.0) -> bool:
        lines = [len(group) + len(self._title_lines(group[0])) for group in groups]
        height = sum(count * self.row_height + _GROUP_GAP for count in lines)
        return above + height + self.foot_height <= self.flow.room

    def _panel(self, panel: TableLayout) -> None:
        self._column_headings(panel)
        for group in panel.groups:
            if not self._fits([group]):
                self._close_grid()
                self._continue_on_new_page()
                self._column_headings(panel)
            self.flow.y += _GROUP_GAP
            for row in panel.shown(group):
                self._row(row)
        self._close_grid()

    def run(self) -> Flow:
        self._title_and_method()
        self._panel(self.panels[0])
        for panel in self.panels[1:]:
            if self._fits(panel.groups, above=_PANEL_GAP + self.head_height):
                self.flow.y += _PANEL_GAP
            else:
                self._continue_on_new_page()
            self._panel(panel)
        self._notes()
        return self.flow


def table_pages(table: AnyTable, size: tuple[float, float]) -> list[Page]:
    """Typeset a table on as many pages as it needs. `size` is their width and height in millimetres."""
    return _Typesetter(table, size).run().pages


def table_on_one_page(table: AnyTable, page_width: float) -> Page:
    """Typeset the whole table on one page, as tall as it needs."""
    flow = _Typesetter(table, (page_width, math.inf)).run()
    flow.page.height = flow.y + BOTTOM
    return flow.page


def _introduction(tables: Sequence[TableSpec]) -> list[str]:
    notation = (
        "The notation is Benson's: φ is the soil's friction angle, α the back face from the vertical, ω the ground "
        "slope and δ the wall friction."
    )
    from_textbook = [isinstance(table, ReferenceTable) for table in tables]
    if not any(from_textbook):
        return ["Every value is computed from the theory named under its title.", notation]
    which = "The tables" if all(from_textbook) else "The textbook's tables"
    return [
        f"{which} follow the numbering, arrangement and decimals of chapter 7 of B. M. Das, Principles of Foundation "
        "Engineering. Every value is computed from the theory named under its title; none is copied from the book.",
        f"{notation} Take care: Das writes α for the ground slope.",
    ]


def contents_page(tables: Sequence[TableSpec], first_pages: Sequence[int], size: tuple[float, float]) -> Page:
    """Return the contents page of a book of tables. `first_pages` gives where each starts, counted from 0."""
    if len(tables) > MAX_IN_CONTENTS:
        raise InputError(f"this book has {len(tables)} tables; the limit is {MAX_IN_CONTENTS}. Split it")
    flow = Flow(size, _BODY)
    page = flow.page
    page.bookmarks.append(("Contents",))
    flow.y = MARGIN + 20
    flow.paragraph("Earth pressure reference tables", Font(22, "serif-bold"), after=5)
    for paragraph in _introduction(tables):
        flow.paragraph(paragraph)
    flow.y += 4.2
    row_height = min(7.5, flow.room / (len(tables) + 1))
    for table, first in zip(tables, first_pages, strict=True):
        top, font = flow.reserve(row_height), _title_font(table, _BODY)
        y = top + row_height * 2 / 3
        page.text(flow.left, y, f"Table {table.number}", Font(10, "serif-bold"))
        page.text(flow.left + 22, y, shorten(table.title, font, flow.right - flow.left - 32), font)
        page.text(flow.right, y, str(first + 1), _BODY, align=1)
        page.link((flow.left, top, flow.right, top + row_height), first)
    return page


def closing_pages(tables: Sequence[TableSpec], size: tuple[float, float]) -> list[Page]:
    """Return the pages that list where the textbook's tables differ from print, or none if there is no such table."""
    printed = [table for table in tables if isinstance(table, ReferenceTable)]
    if not printed:
        return []
    flow, title = Flow(size, _BODY), "Cells that differ from the printed value"
    flow.page.bookmarks.append((title,))
    compared = [(table, cell) for table in printed for cell in compare_with_print(table)]
    rows = [
        [table.number, cell.place, format_value(cell.printed, table.decimals), format_value(cell.computed, 4)]
        for table, cell in compared
        if cell.differs
    ]
    flow.paragraph(title, _TITLE, after=2)
    flow.paragraph(
        f"Of {len(compared):,} legible printed cells, {len(rows)} differ from theory by more than their "
        "tolerance. They "
        f"carry a {DAGGER} in the tables. The comparison is with a scan whose edition is unknown, so a difference may "
        "come from the scan and not from the book.",
        after=4,
    )
    if rows:
        signed = [[with_minus_signs(cell) for cell in row] for row in rows]
        flow.table(["Table", "Cell", "Printed", "Computed"], signed, "llrr", _BODY)
    return flow.pages
