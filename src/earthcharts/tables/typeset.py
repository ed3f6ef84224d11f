"""Tables on paper, in the manner of a textbook."""

from collections.abc import Sequence

from earthcharts.pages.flow import BOTTOM, Flow
from earthcharts.pages.page import Page
from earthcharts.pages.style import MARGIN, Font, width, wrap
from earthcharts.tables.layout import DAGGER, DASH, BodyRow, Layout, lay_out, number
from earthcharts.tables.printed import compare
from earthcharts.tables.spec import TableSpec

_BODY, _NOTE, _TITLE = Font(10, "serif"), Font(8.8, "serif"), Font(12, "serif-bold")
_GROUP_GAP = 1.5
_ENDLESS = 2000.0


class _Setter:
    def __init__(self, table: TableSpec, size: tuple[float, float]) -> None:
        self.table, self.flow = table, Flow(size, _BODY)
        self.layout: Layout = lay_out(table)
        self.rows = [row for group in self.layout.groups for row in group]
        self.pitch = 5.2 if len(self.rows) <= 30 else 4.5
        flow, heads = self.flow, self.layout.stub_heads
        stubs = [max(width(line, _BODY) for line in head) + 4 for head in heads]
        self.stub_centres = [flow.left + sum(stubs[:i]) + stubs[i] / 2 for i in range(len(stubs))]
        self.first = flow.left + sum(stubs)
        count = len(self.layout.column_heads)
        self.centres = [self.first + (flow.right - self.first) * (i + 0.5) / count for i in range(count)]
        self.figure_width = max(width(cell.lstrip("-"), _BODY) for row in self.rows for cell in row.cells)
        self.stub_widths = [max(width(row.stubs[i], _BODY) for row in self.rows) for i in range(len(stubs))]

    def _head(self, continued: bool) -> None:
        flow, table, layout = self.flow, self.table, self.layout
        flow.paragraph(
            f"Table {table.number}\u00a0 {table.title}{' (continued)' if continued else ''}", _TITLE, after=2
        )
        if not continued:
            flow.page.bookmarks.append((f"Table {table.number}: {table.title}",))
            flow.formula(table.equation, 10.5)
            flow.paragraph(table.method, _NOTE, after=2.5)
        page, top, depth = flow.page, flow.y, len(layout.column_heads[0])
        last = top + 6 + 4.4 * depth
        page.rule(flow.left, flow.right, top, 1.0)
        page.text((self.first + flow.right) / 2, top + 4.4, layout.spanner, _BODY, align=0.5)
        page.rule(self.first + 1.5, flow.right, top + 6.2, 0.4)
        for x, (words, symbol) in zip(self.stub_centres, layout.stub_heads, strict=True):
            page.text(x, last - 4.4, words, _BODY, align=0.5)
            page.text(x, last, symbol, _BODY, align=0.5)
        for x, lines in zip(self.centres, layout.column_heads, strict=True):
            for i, line in enumerate(reversed(lines)):
                page.text(x, last - 4.4 * i, line, _BODY, align=0.5)
        page.rule(flow.left, flow.right, last + 2.2, 0.6)
        flow.y = last + 2.2

    def _row(self, row: BodyRow) -> None:
        """Every value has the same decimals and the digits are of one width, so right alignment lines up the points."""
        page, y = self.flow.page, self.flow.y + 0.75 * self.pitch
        for x, room, stub in zip(self.stub_centres, self.stub_widths, row.stubs, strict=True):
            page.text(x + room / 2, y, stub, _BODY, align=1)
        for x, cell, marked in zip(self.centres, row.cells, row.marked, strict=True):
            edge = x + self.figure_width / 2
            page.text(x if cell == DASH else edge, y, cell.replace("-", "−"), _BODY, align=0.5 if cell == DASH else 1)
            if marked:
                page.text(edge + 0.3, y - 0.7, DAGGER, Font(8, "serif"))
        self.flow.y += self.pitch

    def _foot(self) -> None:
        self.flow.page.rule(self.flow.left, self.flow.right, self.flow.y + _GROUP_GAP, 1.0)
        self.flow.y += _GROUP_GAP + 2
        for note in self.layout.notes:
            self.flow.paragraph(note, _NOTE, after=0.6)

    def run(self) -> Flow:
        flow = self.flow
        notes = sum(len(wrap(note, _NOTE, flow.right - flow.left)) * _NOTE.leading + 0.6 for note in self.layout.notes)
        self._head(False)
        for group in self.layout.groups:
            if len(group) * self.pitch + 2 * _GROUP_GAP + 2 + notes > flow.room:
                self._foot()
                flow.new_page()
                self._head(True)
            flow.y += _GROUP_GAP
            for row in group:
                self._row(row)
        self._foot()
        return flow


def table_pages(table: TableSpec, size: tuple[float, float]) -> list[Page]:
    return _Setter(table, size).run().pages


def table_strip(table: TableSpec, page_width: float) -> Page:
    """The whole table on one page, as tall as it needs."""
    flow = _Setter(table, (page_width, _ENDLESS)).run()
    flow.page.height = flow.y + BOTTOM
    return flow.page


def contents_page(tables: Sequence[TableSpec], first_pages: Sequence[int], size: tuple[float, float]) -> Page:
    flow = Flow(size, _BODY)
    flow.page.bookmarks.append(("Contents",))
    flow.y = MARGIN + 20
    flow.paragraph("Earth pressure reference tables", Font(22, "serif-bold"), after=5)
    flow.paragraph(
        "The tables follow the numbering, arrangement and decimals of chapter 7 of B. M. Das, Principles of Foundation "
        "Engineering. Every value is computed from the theory named under its title; none is copied from the book."
    )
    flow.paragraph(
        "The notation is Benson's: φ is the soil's friction angle, α the back face from the vertical, ω the ground "
        "slope and δ the wall friction. Take care: Das writes α for the ground slope.",
        after=6,
    )
    for table, first in zip(tables, first_pages, strict=True):
        top = flow.reserve(7.5)
        flow.page.text(flow.left, top + 5, f"Table {table.number}", Font(10, "serif-bold"))
        flow.page.text(flow.left + 22, top + 5, table.title, _BODY)
        flow.page.text(flow.right, top + 5, str(first + 1), _BODY, align=1)
        flow.page.link((flow.left, top, flow.right, top + 7.5), first)
    return flow.page


def closing_pages(tables: Sequence[TableSpec], size: tuple[float, float]) -> list[Page]:
    flow, title = Flow(size, _BODY), "Cells that differ from the printed value in our copy"
    flow.page.bookmarks.append((title,))
    compared = [(table, cell) for table in tables for cell in compare(table)]
    rows = [
        [table.number, cell.place, number(cell.printed, table.decimals), number(cell.computed, 4)]
        for table, cell in compared
        if cell.differs
    ]
    flow.paragraph(title, _TITLE, after=2)
    flow.paragraph(
        f"Of {len(compared):,} legible printed cells, {len(rows)} differ from theory by more than their "
        "tolerance. They "
        f"carry a {DAGGER} in the tables. Our copy is a scan, so a difference may be the scanner's and not the book's.",
        after=4,
    )
    if rows:
        signed = [[cell.replace("-", "−") for cell in row] for row in rows]
        flow.table(["Table", "Cell", "Printed", "Computed"], signed, "llrr", _BODY)
    return flow.pages
