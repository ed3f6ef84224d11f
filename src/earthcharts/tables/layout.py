"""Lay a table out as rows of text, ready to be written in any format."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise, product
from string import ascii_lowercase
from typing import NamedTuple

from earthcharts.tables.printed import PrintedCell, compare_with_print, largest_gap
from earthcharts.tables.reference import ReferenceTable
from earthcharts.tables.spec import Axis, Footnote, TableHeader, TableSpec
from earthcharts.theory.status import OK, REASONS, STATUSES

DASH, DAGGER = "—", "†"
_CAUTION_MARKS, _NOTE_MARKS = "*‡", "#¶§"
"""None of these can be misread as a further digit."""
_LONGEST_PLAIN_RUN, _LONGEST_NESTED_RUN = 12, 15
"""A longer run of rows is parted, to guide the eye and to let a page break."""
_PLAIN_GROUP, _NESTED_GROUP = 5, 10


class TableCell(NamedTuple):
    """The formatted number at one position of the grid, its footnote marks, and whether it has a caution."""

    figure: str = ""
    marks: str = ""
    cautioned: bool = False
    value: float = math.nan
    """The number behind the figure, for a spreadsheet."""


class BodyRow(NamedTuple):
    """One row of a table: its row headings (the stubs) and its cells."""

    stubs: list[str]
    cells: list[TableCell]
    title: str = ""
    """A line above the row and across the table, such as the name of a soil. It prints letter for letter."""


class Span(NamedTuple):
    """A heading above neighbouring columns. `first` counts from 0, after the stubs."""

    text: str
    first: int
    columns: int


class TableLayout(NamedTuple):
    """A table's headings, rows and notes as text."""

    stub_heads: list[tuple[str, str]]
    innermost: int | None
    """Which of the stubs changes from row to row. None if the stubs are words, which stand in every row."""
    spanners: list[str]
    """For each column, the heading above its own. Neighbours with the same one share it."""
    column_heads: list[list[str]]
    """For each column, the lines of its heading."""
    groups: list[list[BodyRow]]
    """Each is short enough for a page."""
    notes: list[str]

    @property
    def rows(self) -> list[BodyRow]:
        return [row for group in self.groups for row in group]

    @property
    def has_word_stubs(self) -> bool:
        return self.innermost is None

    @property
    def spans(self) -> list[Span]:
        columns = groupby(range(len(self.spanners)), key=self.spanners.__getitem__)
        return [Span(text, covered[0], len(covered)) for text, run in columns if (covered := list(run))]

    def shown(self, group: Sequence[BodyRow]) -> list[BodyRow]:
        """Return a group's rows with the row headings that they share left blank after the first."""
        if self.has_word_stubs:
            return list(group)
        rest = [
            row._replace(stubs=[stub if i == self.innermost else "" for i, stub in enumerate(row.stubs)])
            for row in group[1:]
        ]
        return [group[0], *rest]

    def panels(self, most_columns: int) -> list["TableLayout"]:
        """Cut the table into panels of about equal width. Each has the row headings, and omits its blank rows."""
        total, spans = len(self.column_heads), self.spans
        together = math.gcd(*(span.columns for span in spans)) if len(spans) > 1 else 1  # a spanner is not cut
        count = math.ceil(total / (max(most_columns // together, 1) * together))
        across = math.ceil(total / count / together) * together
        parts = []
        for start in range(0, total, across):
            span = slice(start, start + across)
            cut = [[row._replace(cells=row.cells[span]) for row in group] for group in self.groups]
            groups = [kept for group in cut if (kept := [row for row in group if _has_cells(row)])]
            parts.append(
                self._replace(spanners=self.spanners[span], column_heads=self.column_heads[span], groups=groups)
            )
        return parts


@dataclass(frozen=True, eq=False, kw_only=True)
class PreparedTable(TableHeader):
    """A table that is not one coefficient over a grid, and so brings its own layout and long form."""

    layout: TableLayout
    csv: str


AnyTable = TableSpec | PreparedTable


def format_value(value: float, decimals: int) -> str:
    """Format a value with fixed decimals, or as a dash if it is NaN."""
    return DASH if math.isnan(value) else f"{value:z.{decimals}f}"


def with_minus_signs(text: str) -> str:
    """Return the text with a true minus sign for each hyphen, other than one between two Latin letters."""
    return re.sub(r"(?<![A-Za-z])-|-(?![A-Za-z])", "−", text)


def clean_text(text: str) -> str:
    """Return a user's text on one line, without the control characters that XML and LaTeX cannot hold."""
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", text).split())


def _has_cells(row: BodyRow) -> bool:
    return any(cell.figure for cell in row.cells)


def _notes_on_print(table: ReferenceTable, printed: list[PrintedCell]) -> list[str]:
    notes = [
        f"At {cell.place} the book prints {cell.printed:.3f}. That is the equation's value ({cell.computed:.3f}), "
        "but no soil can provide it."
        for cell in printed
        if cell.formula_only
    ]
    if any(cell.differs for cell in printed):
        notes.append(
            f"{DAGGER} Differs from the value printed in the book. Both values are on the closing page of "
            "the reference tables, and in the report of earthcharts verify."
        )
    if table.printed_by:
        gap = math.ceil(1000 * largest_gap(printed, relative=True)) / 10
        notes.append(
            f"The printed table comes from a different method, {table.printed_by}. "
            f"These values are all within {gap:g}% of it."
        )
    return notes


def _mark(signs: str, index: int) -> str:
    """Return a footnote's mark. When the signs run out they are doubled, but ## would look like Excel's overflow."""
    if index < len(signs):
        return signs[index]
    repeatable = signs.replace("#", "")
    rounds, place = divmod(index - len(signs), len(repeatable))
    return repeatable[place] * (2 + rounds)


def _note_lines(mark: str, opening: str, footnote: Footnote) -> list[str]:
    """Return a footnote as it is printed: one note or, if it has several details, a further one for each."""
    first = " ".join(filter(None, [mark, opening, footnote.text]))
    if len(footnote.details) == 1:
        return [f"{first} {footnote.details[0]}"]
    return [first, *(f"{mark} {detail}" for detail in footnote.details)]


def add_reasons(cells: list[TableCell], reasons: Sequence[Footnote], opening: str) -> list[str]:
    """Return the notes that explain the dashes. If there are several reasons, give each dash its letter, in place."""
    notes = []
    for letter, footnote in zip(ascii_lowercase if len(reasons) > 1 else [""], reasons, strict=False):
        notes += _note_lines(DASH + letter, opening, footnote)
        for index in footnote.cells.nonzero()[0].tolist():
            cells[index] = cells[index]._replace(marks=cells[index].marks + letter)
    return notes


def add_marks(cells: list[TableCell], footnotes: Sequence[Footnote]) -> list[str]:
    """Add each footnote's mark to its cells, in place, and return the notes that explain the marks."""
    notes = []
    for is_caution, signs in ((True, _CAUTION_MARKS), (False, _NOTE_MARKS)):
        for i, footnote in enumerate(x for x in footnotes if x.is_caution == is_caution):
            mark = _mark(signs, i)
            notes += _note_lines(mark, "Caution." if is_caution else "", footnote)
            for index in footnote.cells.nonzero()[0].tolist():
                cell = cells[index]
                cells[index] = cell._replace(marks=cell.marks + mark, cautioned=cell.cautioned or is_caution)
    return notes


def _marked_cells(table: TableSpec) -> tuple[list[TableCell], list[str]]:
    """Return each computed cell with its footnote marks, and the notes that explain the marks and dashes."""
    cells = table.computed
    entries = [TableCell(format_value(value, table.decimals), value=value) for value in cells.value.tolist()]
    notes = add_marks(entries, cells.footnotes)
    reasons = cells.reasons or [
        Footnote(REASONS[STATUSES[code]], cells.status == code, is_caution=False)
        for code in sorted(set(cells.status) - {OK})
    ]
    notes += add_reasons(entries, reasons, "No solution.")
    if isinstance(table, ReferenceTable):
        printed = compare_with_print(table)
        for index in (cell.index_in_table for cell in printed if cell.differs):
            entries[index] = entries[index]._replace(marks=entries[index].marks + DAGGER)
        notes += _notes_on_print(table, printed)
    return entries, notes


def _group_starts(axis: Axis, nested: bool) -> set[int]:
    """Return the positions along the innermost axis at which a group of rows begins. No group is one last row."""
    count = len(axis.values)
    if count <= (_LONGEST_NESTED_RUN if nested else _LONGEST_PLAIN_RUN):
        return {0}
    size = _NESTED_GROUP if nested else _PLAIN_GROUP
    counts_up = axis.values[0] % 1 == 0 and all(b - a == 1 for a, b in pairwise(axis.values))
    first_round_value = int(-axis.values[0] % size) if counts_up else 0
    return {0, *(start for start in range(first_round_value, count - 1, size) if start > 1)}


def lay_out(table: AnyTable) -> TableLayout:
    """Compute a table, and arrange its values as formatted rows with headings and notes."""
    if isinstance(table, PreparedTable):
        return table.layout
    entries, notes = _marked_cells(table)
    at_place = dict(zip(table.computed.places.tolist(), entries, strict=True))
    across = len(table.columns.values)
    order = list(range(len(table.rows)))
    if table.innermost_first:
        order.insert(0, order.pop())
    starts = _group_starts(table.rows[-1], nested=len(table.rows) > 1)
    groups: list[list[BodyRow]] = []
    for index, position in enumerate(product(*(range(len(axis.values)) for axis in table.rows))):
        if position[-1] in starts:
            groups.append([])
        row = BodyRow(
            stubs=[table.rows[i].labels[position[i]] for i in order],
            cells=[at_place.get(index * across + column, TableCell()) for column in range(across)],
        )
        if _has_cells(row):
            groups[-1].append(row)
    if sum(map(len, groups)) * across > len(entries):
        notes.append("A blank lies outside the range that was asked for.")
    return TableLayout(
        stub_heads=[(table.rows[i].words, table.rows[i].symbol) for i in order],
        innermost=order.index(len(order) - 1),
        spanners=[f"{table.columns.words} {table.columns.symbol}"] * across,
        column_heads=[label.split("\n") for label in table.columns.labels],
        groups=[group for group in groups if group],
        notes=[*notes, *table.computed.remarks, *table.notes],
    )
