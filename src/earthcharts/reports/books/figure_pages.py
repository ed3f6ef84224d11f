"""The page of a figure, and that of a worked example."""

from earthcharts.charts.model.plot import LegendEntry
from earthcharts.charts.paper.page import Caption, chart_page
from earthcharts.pages.page import Page
from earthcharts.reports.books.book import Book
from earthcharts.reports.books.section import BookSection, Figure, error_context, section_key
from earthcharts.reports.books.worked_example import traced_page


def _user_note(book: Book, text: str) -> LegendEntry:
    return LegendEntry(None, book.resolve_references(text), literal=not book.file.subscripts)


def _continuation_note(book: Book, figure: Figure) -> list[LegendEntry]:
    """Where a chart that takes several pages goes on."""
    others = [
        f"{other.chart.band_label} is on Figure {other.number}"
        for other in book.figures()
        if other.chart.inputs is figure.chart.inputs and other.number != figure.number
    ]
    return [LegendEntry(None, f"The curves go on: {', and '.join(others)}.")] if others else []


def _page_with_example(book: Book, figure: Figure, caption: Caption) -> Page:
    assert figure.section.example
    return traced_page(figure, book.size, caption, _user_note(book, figure.section.example.note))


def _running_head(section: BookSection) -> str:
    return "  ·  ".join(section.path)


def figure_page(book: Book, figure: Figure) -> Page:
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
    figure = next(figure for figure in book.figures() if figure.section is section and figure.example)
    page = _page_with_example(
        book, figure, Caption(f"Worked example, on Figure {figure.number}", _running_head(section))
    )
    page.bookmarks.append((*section.path, "Worked example"))
    return page
