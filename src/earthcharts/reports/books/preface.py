"""This module lays out the [[preface]] entries of a book file: text, tables, and drawings of how the soil fails."""

from earthcharts.charts.failure.drawing import draw_failure
from earthcharts.core.case import State
from earthcharts.pages.flow import Flow
from earthcharts.pages.page import Page
from earthcharts.pages.style import Font
from earthcharts.reports.books.book import Book
from earthcharts.reports.books.book_file import PrefaceEntry
from earthcharts.sweep.record import describe_case
from earthcharts.theory.registry import find_method

_DRAWING_HEIGHT = 135.0
"""The most that the views of a failure may take, in millimetres, so that they share a page with their text."""


def _write_text(flow: Flow, book: Book, entry: PrefaceEntry) -> None:
    """Write the heading, paragraphs and table of one entry."""
    flow.heading(entry.title, 13, literal=True)
    flow.page.bookmarks.append((entry.title,))
    for paragraph in entry.text:
        flow.paragraph(book.resolve_references(paragraph))
    if entry.table:
        header, *rows = ([book.resolve_references(text) for text in row] for row in entry.table)
        flow.table(header, rows, "l" * len(header), flow.body._replace(size=8.6))


def _would_be_split(flow: Flow, book: Book, entry: PrefaceEntry) -> bool:
    """Return True if an entry's text would run on to the next page from here, but would fit on a page of its own."""
    here, alone = Flow(book.size, flow.body), Flow(book.size, flow.body)
    here.y = flow.y
    for trial in (here, alone):
        _write_text(trial, book, entry)
    return len(here.pages) > 1 and len(alone.pages) == 1


def preface_pages(book: Book) -> list[Page]:
    """Lay out the entries of the preface. One that has a drawing, or would be split, starts a new page."""
    flow = Flow(book.size, Font(9.5, literal=not book.file.subscripts))
    for index, entry in enumerate(book.file.preface):
        if index and (entry.failure or _would_be_split(flow, book, entry)):
            flow.new_page()
        _write_text(flow, book, entry)
        if entry.failure:
            state, case = State(entry.failure.state), book.failure_cases[index]
            caption = f"{state.capitalize()} state: {describe_case(find_method(state, None), case)}"
            flow.paragraph(caption, Font(9.5, "sans-bold"))
            draw_failure(flow, state, case, height=_DRAWING_HEIGHT)
    return flow.pages
