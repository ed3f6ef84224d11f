"""This module lays out the page of a book's figure, and the page of a worked example."""

from earthcharts.charts.model.plot import LegendEntry
from earthcharts.charts.paper.page import Caption, chart_page
from earthcharts.pages.page import Page
from earthcharts.reports.books.book import Book
from earthcharts.reports.books.section import BookSection, Figure, error_context, section_key
from earthcharts.reports.books.worked_example import traced_page


def _user_note(book: Book, text: str) -> LegendEntry:
    """Return a legend entry for a note from the book file, with its figure references resolved."""
    return LegendEntry(None, book.resolve_references(text), literal=not book.file.subscripts)


def _continuation_note(book: Book, figure: Figure) -> list[LegendEntry]:
    """Return a legend entry that names the other pages of a chart that is split into bands, if it has any."""
    others = [
        f"{other.chart.band_label} is on Figure {other.number}"
        for other in book.figures()
        if other.chart.inputs is figure.chart.inputs and other.number != figure.number
    ]
    return [LegendEntry(None, f"The curves continue: {', and '.join(others)}.")] if others else []


def _page_with_example(book: Book, figure: Figure, caption: Caption) -> Page:
    """Return the figure's page with its section's worked example traced on it."""
    assert figure.section.example
    return traced_page(figure, book.size, caption, _user_note(book, figure.section.example.note))


def _running_head(section: BookSection) -> str:
    """Return the part and section headings that are printed above a figure."""
    return "  ·  ".join(section.path)


def figure_page(book: Book, figure: Figure) -> Page:
    """Lay out the page of one figure, with its notes, and with the worked example if that is traced on it."""
    section, notes = figure.section, _continuation_note(book, figure)
    if figure.warning:
        notes.append(LegendEntry(None, figure.warning))
    if section.note:
        notes.append(_user_note(book, section.note))
    caption = Caption(f"Figure {figure.number}", _running_head(section), notes)
    if figure.example and section.example_on_figure:
        return _page_with_example(book, figure, caption)
    with error_context(section_key(section.number)):
        return chart_page(figure.chart, book.size, caption, ruler=section.ruler)


def example_page(book: Book, section: BookSection) -> Page:
    """Lay out the separate page on which a section's worked example is traced."""
    figure = next(figure for figure in book.figures() if figure.section is section and figure.example)
    page = _page_with_example(
        book, figure, Caption(f"Worked example, on Figure {figure.number}", _running_head(section))
    )
    page.bookmarks.append((*section.path, "Worked example"))
    return page
