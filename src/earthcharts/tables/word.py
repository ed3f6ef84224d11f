"""Write a table as a Word document, to be pasted into a report."""

import io
import math
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt

from earthcharts.core.version import __version__
from earthcharts.files.office import without_timestamps
from earthcharts.pages.style import MARGIN, SHADE, Font, paper_size, split_subscripts, width
from earthcharts.tables.layout import AnyTable, BodyRow, TableLayout, lay_out, with_minus_signs

_TYPEFACE = "Times New Roman"
_MEASURED_AS = Font(9.5, "sans")
"""This face is much wider than Times, so no number wraps if another font is substituted or the report's is applied."""
_TITLE_SIZE, _NOTE_SIZE, _GROUP_GAP = Pt(12), Pt(9), Pt(4)
_PADDING, _MARK_WIDTH = 4.6, 1.2
"""In millimetres: Word's two cell margins with a little to spare, and one raised footnote mark."""
_MOST_STRETCH = 2.0
"""Columns are widened to fill the page, up to this factor."""
_HEAVY, _LIGHT = 8, 4
"""The weights of rules, in eighths of a point."""
_LEFT, _CENTRE, _RIGHT = WD_ALIGN_PARAGRAPH.LEFT, WD_ALIGN_PARAGRAPH.CENTER, WD_ALIGN_PARAGRAPH.RIGHT


def _element(tag: str, **attributes: object) -> Any:
    """Return an element of Word's XML, for the settings that python-docx has no property for."""
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})


def _add_text(paragraph: Any, text: str, *, literal: bool = False, bold: bool = False, size: Pt | None = None) -> None:
    """Add text to a paragraph. Unless it is a user's own, names such as K_H get a subscript."""
    for i, part in enumerate([text] if literal else split_subscripts(text)):
        if part:
            font = paragraph.add_run(part).font
            font.bold, font.size, font.subscript = bold or None, size, i % 2 == 1 or None


def _fill(cell: Any, text: str, align: WD_ALIGN_PARAGRAPH) -> Any:
    paragraph = cell.paragraphs[0]
    paragraph.alignment = align
    _add_text(paragraph, text)
    return paragraph


def _draw_rules(cell: Any, **weights: int) -> None:
    """Rule a cell's `top` or `bottom` edge. Word requires the borders to come before any shading."""
    borders = _element("tcBorders")
    borders.extend(_element(edge, val="single", sz=weight, color="000000") for edge, weight in weights.items())
    cell._tc.get_or_add_tcPr().append(borders)


def _widths(layout: TableLayout) -> tuple[list[float], float]:
    """Return the width in millimetres of each stub, and that of every other column."""

    def widest(texts: set[str]) -> float:
        return max(width(with_minus_signs(text), _MEASURED_AS) for text in texts) + _PADDING

    rows = layout.rows
    stubs = [widest({*head, *(row.stubs[i] for row in rows)}) for i, head in enumerate(layout.stub_heads)]
    figure = widest({cell.figure for row in rows for cell in row.cells})
    heading = widest({line for lines in layout.column_heads for line in lines})
    spanner = max(widest({span.text}) / span.columns for span in layout.spans)
    return stubs, max(max(figure, heading) + _MARK_WIDTH * _most_marks(layout), spanner)


def _most_marks(layout: TableLayout) -> int:
    return max(len(cell.marks) for row in layout.rows for cell in row.cells)


class _PanelWriter:
    """Adds one panel to a document, as a Word table whose headings repeat on each page."""

    def __init__(self, document: Any, panel: TableLayout, widths: list[float]) -> None:
        self.panel, self.stubs, self.most_marks = panel, len(panel.stub_heads), _most_marks(panel)
        self.stub_align = _LEFT if panel.has_word_stubs else _CENTRE
        self.grid = document.add_table(rows=0, cols=len(widths))
        self.grid.autofit = False
        for column, room in zip(self.grid.columns, widths, strict=True):
            column.width = Mm(room)

    def _new_row(self, is_heading: bool = False) -> Any:
        row = self.grid.add_row()
        row._tr.get_or_add_trPr().extend(map(_element, ["cantSplit", "tblHeader"] if is_heading else ["cantSplit"]))
        return row.cells

    def headings(self) -> None:
        upper, lower = self._new_row(is_heading=True), self._new_row(is_heading=True)
        for i, (words, symbol) in enumerate(self.panel.stub_heads):
            _fill(upper[i], words, self.stub_align)
            _draw_rules(upper[i], top=_HEAVY)
            _fill(lower[i], symbol, self.stub_align)
        for span in self.panel.spans:
            first = self.stubs + span.first
            cell = upper[first].merge(upper[first + span.columns - 1])
            _fill(cell, span.text, _CENTRE).paragraph_format.keep_with_next = True
            _draw_rules(cell, top=_HEAVY, bottom=_LIGHT)
        for cell, lines in zip(lower[self.stubs :], self.panel.column_heads, strict=True):
            paragraph = _fill(cell, with_minus_signs("\n".join(lines)), _RIGHT)
            paragraph.paragraph_format.right_indent = Mm(_MARK_WIDTH * self.most_marks)
        for cell in lower:
            _draw_rules(cell, bottom=_LIGHT)
        for cell in (upper[0], lower[0]):
            cell.paragraphs[0].paragraph_format.keep_with_next = True

    def _title(self, title: str) -> None:
        cells = self._new_row()
        paragraph = cells[0].merge(cells[-1]).paragraphs[0]
        _add_text(paragraph, title, literal=True, bold=True)
        paragraph.paragraph_format.space_before, paragraph.paragraph_format.keep_with_next = _GROUP_GAP, True

    def _row(self, row: BodyRow, ends_table: bool) -> list[Any]:
        """Add a row, and return its paragraphs. Marks hang in the right indent, so that the points line up."""
        cells = self._new_row()
        for cell in cells if ends_table else ():
            _draw_rules(cell, bottom=_HEAVY)
        paragraphs = [_fill(cells[i], with_minus_signs(stub), self.stub_align) for i, stub in enumerate(row.stubs)]
        for cell, entry in zip(cells[self.stubs :], row.cells, strict=True):
            paragraph = _fill(cell, with_minus_signs(entry.figure), _RIGHT)
            paragraph.paragraph_format.right_indent = Mm(_MARK_WIDTH * (self.most_marks - len(entry.marks)))
            if entry.marks:
                paragraph.add_run(entry.marks).font.superscript = True
            if entry.cautioned:
                cell._tc.get_or_add_tcPr().append(_element("shd", val="clear", fill=SHADE.removeprefix("#")))
            paragraphs.append(paragraph)
        return paragraphs

    def body(self) -> None:
        """Add the groups of rows, each after a gap, and each kept on one page."""
        for group in self.panel.groups:
            if group[0].title:
                self._title(group[0].title)
            for i, row in enumerate(self.panel.shown(group)):
                ends_group = i == len(group) - 1
                for paragraph in self._row(row, ends_table=ends_group and group is self.panel.groups[-1]):
                    if i == 0 and not row.title:
                        paragraph.paragraph_format.space_before = _GROUP_GAP
                    if not ends_group:
                        paragraph.paragraph_format.keep_with_next = True


def _new_document(title: str, size: tuple[float, float]) -> Any:
    document = docx.Document()
    properties, section, style = document.core_properties, document.sections[0], document.styles["Normal"]
    properties.title, properties.author, properties.comments = title, f"earthcharts {__version__}", ""
    section.page_width, section.page_height = Mm(size[0]), Mm(size[1])
    section.left_margin = section.right_margin = section.top_margin = Mm(MARGIN)
    style.font.name, style.font.size = _TYPEFACE, Pt(_MEASURED_AS.size)
    style.paragraph_format.space_after, style.paragraph_format.line_spacing = Pt(0), 1.0
    _add_text(section.footer.paragraphs[0], f"earthcharts {__version__}", size=_NOTE_SIZE)
    return document


def table_docx(table: AnyTable, paper: str) -> bytes:
    """Return a table as a Word document on "a4" or "letter" paper. A wide table is cut into panels."""
    layout, size = lay_out(table), paper_size(paper)
    document = _new_document(table.caption(), size)
    title, method = document.add_paragraph(), document.add_paragraph()
    _add_text(title, table.caption(), literal=table.title_is_typed, bold=True, size=_TITLE_SIZE)
    _add_text(method, table.method, size=_NOTE_SIZE)
    for paragraph in (title, method):
        paragraph.paragraph_format.space_after, paragraph.paragraph_format.keep_with_next = _GROUP_GAP, True

    stubs, column = _widths(layout)
    room = size[0] - 2 * MARGIN - sum(stubs)
    panels = layout.panels(math.floor(room / column))
    column = min(room / len(panels[0].column_heads), _MOST_STRETCH * column)
    for panel in panels:
        writer = _PanelWriter(document, panel, stubs + [column] * len(panel.column_heads))
        writer.headings()
        writer.body()
        document.add_paragraph()  # without one, Word would join this table to the next
    for note in layout.notes:
        _add_text(document.add_paragraph(), note, size=_NOTE_SIZE)
    buffer = io.BytesIO()
    document.save(buffer)
    return without_timestamps(buffer.getvalue())
