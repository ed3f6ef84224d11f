"""The page of a figure, and that of a worked example."""

from earthcharts.charts.model.plot import KeyLine
from earthcharts.charts.paper.page import Caption, chart_page
from earthcharts.pages.page import Page
from earthcharts.reports.books.example import traced_page
from earthcharts.reports.books.section import BookSection, Figure, place_of, within
from earthcharts.reports.books.spec import Book


def _own_note(book: Book, text: str) -> KeyLine:
    return KeyLine(None, book.worded(text), literal=not book.file.subscripts)


def _other_bands(book: Book, figure: Figure) -> list[KeyLine]:
    """Where a chart that takes several pages goes on."""
    others = [
        f"{other.chart.reach} is on Figure {other.number}"
        for other in book.figures()
        if other.chart.subject is figure.chart.subject and other.number != figure.number
    ]
    return [KeyLine(None, f"The curves go on: {', and '.join(others)}.")] if others else []


def _traced(book: Book, figure: Figure, caption: Caption) -> Page:
    assert figure.section.example
    return traced_page(figure, book.size, caption, _own_note(book, figure.section.example.note))


def _above(section: BookSection) -> str:
    return "  ·  ".join(section.path)


def figure_page(book: Book, figure: Figure) -> Page:
    section, notes = figure.section, _other_bands(book, figure)
    if figure.warning:
        notes.append(KeyLine(None, figure.warning))
    if section.note:
        notes.append(_own_note(book, section.note))
    caption = Caption(f"Figure {figure.number}", _above(section), notes)
    if figure.example and section.example_on_figure:
        return _traced(book, figure, caption)
    with within(place_of(section.number)):
        return chart_page(figure.chart, book.size, caption, ruler=section.ruler)


def example_page(book: Book, section: BookSection) -> Page:
    figure = next(figure for figure in book.figures() if figure.section is section and figure.example)
    page = _traced(book, figure, Caption(f"Worked example, on Figure {figure.number}", _above(section)))
    page.bookmarks.append((*section.path, "Worked example"))
    return page
