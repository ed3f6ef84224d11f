"""This module lays out a book's index: a grid by φ and ω where that suits the charts, and otherwise a list."""

from collections.abc import Mapping
from itertools import groupby
from typing import NamedTuple

from earthcharts.core.units import degrees
from earthcharts.pages.flow import Flow
from earthcharts.pages.page import Page
from earthcharts.pages.style import GREY, RULE, Font, shorten, width
from earthcharts.reports.books.book import Book
from earthcharts.reports.books.cross_references import figure_numbers
from earthcharts.reports.books.section import BookSection, Figure

_GRID_COLUMNS = 7
_TOPIC_WIDTH = 38.0
"""The width of the column of section titles, in millimetres."""
_MAX_LISTED = 6
"""A section with at most this many charts in each series is listed, not shown as a grid."""
_TEXT, _BOLD, _SMALL = Font(9.5), Font(9, "sans-bold"), Font(7.5, colour=GREY)
_ENTRY, _PART_ENTRY = Font(8.6), Font(8.0)
_LINE_HEIGHT = {_TEXT.size: 6.0, _ENTRY.size: 4.8, _PART_ENTRY.size: 3.85}
"""The height of a line in millimetres, by its font size in points."""
_LEFT_OUT = "{} of {} charts are left out, because the theory has no solution for them."


class PageNumbers(NamedTuple):
    """The page on which each item of the index starts, counted from 0."""

    front: Mapping[str, int]
    """The pages of the front matter, by title."""
    examples: Mapping[BookSection, int]
    figures: Mapping[int, int]
    """The pages of the figures, by figure number."""


def _write_entry(flow: Flow, text: str, target: int, *, font: Font, name: str = "", topic: str = "") -> None:
    """Write one line of the index, linked to the page `target`, which is counted from 0.

    `name`, such as "Figure 2", and the user's own `topic` each get a column before `text`.
    """
    pitch = _LINE_HEIGHT[font.size]
    top, number = flow.reserve(pitch), f"page {target + 1}"
    y, left = top + pitch * 2 / 3, flow.left + (19 if name else 0)
    if name:
        flow.page.text(flow.left, y, name, font)
    if topic:
        own = font._replace(literal=True)
        flow.page.text(left, y, shorten(topic, own, _TOPIC_WIDTH - 2), own)
        left += _TOPIC_WIDTH
    flow.page.text(left, y, shorten(text, font, flow.right - left - width(number, font) - 3), font)
    flow.page.text(flow.right, y, number, font._replace(literal=False), align=1)
    flow.page.link((flow.left, top, flow.right, top + pitch), target)


def _write_grid(flow: Flow, section: BookSection, section_figures: list[Figure], page_numbers: PageNumbers) -> None:
    """Write a linked grid of figure and page numbers, with a column for each φ and a row for each ω."""
    cases = [inputs.case() for inputs in section.input_sets]
    all_phis = sorted({case.phi for case in cases})
    omegas = {inputs.fixed["omega"].term: inputs.fixed["omega"].text for inputs in section.input_sets}
    series = {
        (figure.fixed_value("phi"), figure.chart.inputs.fixed["omega"].term): figure for figure in section_figures
    }
    margin = max(22, *(width(f"ω = {text}", _BOLD) + 2 for text in omegas.values()))
    for start in range(0, len(all_phis), _GRID_COLUMNS):
        phis = all_phis[start : start + _GRID_COLUMNS]
        pitch = (flow.right - flow.left - margin) / max(len(phis), 5)
        centres = [flow.left + margin + pitch * (i + 0.5) for i in range(len(phis))]
        for row, (omega, text) in enumerate(omegas.items()):
            if flow.ensure_room(21 if row == 0 else 12) or row == 0:
                top = flow.reserve(8)
                for x, phi in zip(centres, phis, strict=True):
                    flow.page.text(x, top + 5.5, f"φ = {degrees(phi)}", _BOLD, align=0.5)
                flow.page.rule(flow.left, flow.right, flow.y, weight=0.7)
            top, page = flow.reserve(11), flow.page
            page.text(flow.left, top + 6.6, f"ω = {text}", _BOLD)
            for x, phi in zip(centres, phis, strict=True):
                if (phi, omega) not in series:
                    page.text(x, top + 6.6, "—", _TEXT, align=0.5)
                    continue
                number = series[phi, omega].number
                page.text(x, top + 4.9, f"Figure {number}", Font(9), align=0.5)
                page.text(x, top + 8.7, f"page {page_numbers.figures[number] + 1}", _SMALL, align=0.5)
                page.link((x - pitch / 2, top, x + pitch / 2, top + 11), page_numbers.figures[number])
            page.rule(flow.left, flow.right, flow.y, weight=0.3, colour=RULE)
        flow.y += 4


def _fits_a_grid(section: BookSection, section_figures: list[Figure]) -> bool:
    """Return True if the section's charts each have one φ and one ω, and are too many for a list."""
    by_both = {"phi", "omega"} <= section_figures[0].chart.inputs.fixed.keys()
    return (
        by_both
        and not section.bands
        and (
            not section.number
            or len(section_figures) > _MAX_LISTED * len({figure.series for figure in section_figures})
        )
    )


def _count_left_out(section: BookSection, section_figures: list[Figure]) -> int:
    """Return how many of a section's charts were left out because they have no solution."""
    return len(section.input_sets) - len({id(figure.chart.inputs) for figure in section_figures})


def _contents(figure: Figure) -> str:
    """Return the description of a figure in the index, which says if it carries a worked example."""
    has_example = figure.example and figure.section.example_on_figure
    return f"{figure.contents}; example" if has_example else figure.contents


def _write_extensions(
    flow: Flow, section: BookSection, all_figures: list[Figure], page_numbers: PageNumbers, font: Font
) -> None:
    """Write a linked line for each later section that adds charts to this one, with the values that it adds."""
    own = {value.label for inputs in section.input_sets for value in inputs.fixed.values()}
    for later, group in groupby(all_figures, lambda figure: figure.section):
        if later is section or later.original is not section:
            continue
        added = list(group)
        labels = dict.fromkeys(value.label for figure in added for value in figure.chart.inputs.fixed.values())
        text = figure_numbers(figure.number for figure in added)
        if new := [label for label in labels if label not in own]:
            text += f", for {', '.join(new)}"
        _write_entry(flow, text, page_numbers.figures[added[0].number], font=font, name="See also")


def _list_part(
    flow: Flow, heading: str, figures: list[Figure], all_figures: list[Figure], page_numbers: PageNumbers
) -> None:
    """Write the index of one part of the book, with a line for each page and no headings for its sections."""
    flow.heading(heading, 8.8, keep=6, literal=True)
    flow.y -= 1.6
    for section, group in groupby(figures, lambda figure: figure.section):
        section_figures = list(group)
        if section.has_example_page:
            _write_entry(flow, "Worked example", page_numbers.examples[section], font=_PART_ENTRY)
        for figure in section_figures:
            name, target = f"Figure {figure.number}", page_numbers.figures[figure.number]
            _write_entry(flow, _contents(figure), target, font=_PART_ENTRY, name=name, topic=section.title)
        _write_extensions(flow, section, all_figures, page_numbers, _PART_ENTRY)
        if left_out := _count_left_out(section, section_figures):
            flow.paragraph(_LEFT_OUT.format(left_out, len(section.input_sets)), Font(8.5))


def _list_section(flow: Flow, section: BookSection, section_figures: list[Figure], page_numbers: PageNumbers) -> None:
    """Write the index of a section that is in no part, as a grid or as a list."""
    if section.number:
        flow.heading(section.heading, 10, keep=14, literal=True)
        if section.title:
            flow.paragraph(section.method.describe(section.seismic), _SMALL, after=0.4)
        if section.has_example_page:
            _write_entry(flow, "Worked example", page_numbers.examples[section], font=_ENTRY)
    left_out = _count_left_out(section, section_figures)
    if _fits_a_grid(section, section_figures):
        for name, series in groupby(section_figures, lambda figure: figure.series):
            flow.heading(f"Charts of {name}", 9 if section.number else 11, keep=34)
            _write_grid(flow, section, list(series), page_numbers)
        missing = "— No chart: the theory has no solution there, as when the slope is too steep to stand."
    else:
        for figure in section_figures:
            _write_entry(
                flow,
                _contents(figure),
                page_numbers.figures[figure.number],
                font=_ENTRY,
                name=f"Figure {figure.number}",
            )
        missing = _LEFT_OUT.format(left_out, len(section.input_sets))
    if left_out:
        flow.paragraph(missing, Font(8.5))


def index_pages(book: Book, figures: list[Figure], page_numbers: PageNumbers) -> list[Page]:
    """Lay out the index of the front matter, the worked examples and the figures."""
    flow = Flow(book.size, _TEXT)
    flow.page.bookmarks.append(("Index",))
    flow.heading("Index", 15)
    for title, target in page_numbers.front.items():
        _write_entry(flow, title, target, font=_TEXT._replace(literal=True))
    flow.y += 0 if figures[0].section.part else 3
    for part, in_part in groupby(figures, lambda figure: figure.section.part):
        if part:
            _list_part(flow, part, list(in_part), figures, page_numbers)
            continue
        for section, section_figures in groupby(in_part, lambda figure: figure.section):
            _list_section(flow, section, list(section_figures), page_numbers)
            _write_extensions(flow, section, figures, page_numbers, _ENTRY)
    return flow.pages
