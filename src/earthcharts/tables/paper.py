"""Write one table as a PDF or SVG file of its own."""

from earthcharts.pages.page import TitleBlock, with_page_numbers
from earthcharts.pages.pdf_document import build_pdf
from earthcharts.pages.render import as_svg
from earthcharts.pages.style import paper_size
from earthcharts.tables.layout import AnyTable
from earthcharts.tables.typeset import table_on_one_page, table_pages

_FOOTER = TitleBlock()
"""The title heads every page, so the foot has only the version and the page's number."""


def table_pdf(table: AnyTable, paper: str) -> bytes:
    """Return a table as a PDF with numbered pages, on "a4" or "letter" paper."""
    return build_pdf(with_page_numbers(table_pages(table, paper_size(paper)), _FOOTER), TitleBlock(table.caption()))


def table_svg(table: AnyTable, paper: str) -> bytes:
    """Return a table as one SVG sheet of the paper's width, as tall as the table."""
    return as_svg(table_on_one_page(table, paper_size(paper)[0]).with_footer(_FOOTER), table.caption())
