"""The index: a grid by φ and ω where that fits the charts, and a list where it does not."""

from collections.abc import Mapping
from itertools import groupby
from typing import NamedTuple

from earthcharts.core.units import degrees
from earthcharts.pages.flow import Flow
from earthcharts.pages.page import Page
from earthcharts.pages.style import GREY, RULE, Font, shorten, width
from earthcharts.reports.books.section import BookSection, Figure
from earthcharts.reports.books.spec import Book

_ACROSS = 7
_TOPIC = 38.0
"""Millimetres."""
_LISTED = 6
"""A section with no more charts than this lists them."""
_TEXT, _BOLD, _SMALL = Font(9.5), Font(9, "sans-bold"), Font(7.5, colour=GREY)
_ENTRY, _IN_A_PART = Font(8.6), Font(8.0)
_PITCH = {_TEXT.size: 6.0, _ENTRY.size: 4.8, _IN_A_PART.size: 3.85}
"""Of the lines, by the size of their type."""
_LEFT_OUT = "Left out, since the theory has no solution there: {} of {} charts."


class Places(NamedTuple):
    """The page on which each thing starts, counted from 0."""

    front: Mapping[str, int]
    """By title."""
    examples: Mapping[BookSection, int]
    figures: Mapping[int, int]
    """By number."""


def _entry(flow: Flow, text: str, target: int, *, font: Font, name: str = "", topic: str = "") -> None:
    """`topic` is the user's own text, and has a column of its own."""
    pitch = _PITCH[font.size]
    top, number = flow.reserve(pitch), f"page {target + 1}"
    y, left = top + pitch * 2 / 3, flow.left + (19 if name else 0)
    if name:
        flow.page.text(flow.left, y, name, font)
    if topic:
        own = font._replace(literal=True)
        flow.page.text(left, y, shorten(topic, own, _TOPIC - 2), own)
        left += _TOPIC
    flow.page.text(left, y, shorten(text, font, flow.right - left - width(number, font) - 3), font)
    flow.page.text(flow.right, y, number, font._replace(literal=False), align=1)
    flow.page.link((flow.left, top, flow.right, top + pitch), target)


def _grid(flow: Flow, section: BookSection, members: list[Figure], places: Places) -> None:
    cases = [subject.case() for subject in section.subjects]
    all_phis = sorted({case.phi for case in cases})
    omegas = {subject.fixed["omega"].term: subject.fixed["omega"].text for subject in section.subjects}
    series = {(figure.value("phi"), figure.chart.subject.fixed["omega"].term): figure for figure in members}
    margin = max(22, *(width(f"ω = {text}", _BOLD) + 2 for text in omegas.values()))
    for start in range(0, len(all_phis), _ACROSS):
        phis = all_phis[start : start + _ACROSS]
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
                page.text(x, top + 8.7, f"page {places.figures[number] + 1}", _SMALL, align=0.5)
                page.link((x - pitch / 2, top, x + pitch / 2, top + 11), places.figures[number])
            page.rule(flow.left, flow.right, flow.y, weight=0.3, colour=RULE)
        flow.y += 4


def _fits_a_grid(section: BookSection, members: list[Figure]) -> bool:
    by_both = {"phi", "omega"} <= members[0].chart.subject.fixed.keys()
    return (
        by_both
        and not section.bands
        and (not section.number or len(members) > _LISTED * len({figure.series for figure in members}))
    )


def _left_out(section: BookSection, members: list[Figure]) -> int:
    return len(section.subjects) - len({id(figure.chart.subject) for figure in members})


def _contents(figure: Figure) -> str:
    has_example = figure.example and figure.section.example_on_figure
    return f"{figure.contents}; example" if has_example else figure.contents


def _list_part(flow: Flow, heading: str, figures: list[Figure], places: Places) -> None:
    """A line for each page. The sections of a part have no headings of their own."""
    flow.heading(heading, 8.8, keep=6, literal=True)
    flow.y -= 1.6
    for section, group in groupby(figures, lambda figure: figure.section):
        members = list(group)
        if section.has_example_page:
            _entry(flow, "Worked example", places.examples[section], font=_IN_A_PART)
        for figure in members:
            name, target = f"Figure {figure.number}", places.figures[figure.number]
            _entry(flow, _contents(figure), target, font=_IN_A_PART, name=name, topic=section.title)
        if left_out := _left_out(section, members):
            flow.paragraph(_LEFT_OUT.format(left_out, len(section.subjects)), Font(8.5))


def _list_section(flow: Flow, section: BookSection, members: list[Figure], places: Places) -> None:
    if section.number:
        flow.heading(section.heading, 10, keep=14, literal=True)
        if section.title:
            flow.paragraph(section.method.describe(section.seismic), _SMALL, after=0.4)
        if section.has_example_page:
            _entry(flow, "Worked example", places.examples[section], font=_ENTRY)
    left_out = _left_out(section, members)
    if _fits_a_grid(section, members):
        for name, series in groupby(members, lambda figure: figure.series):
            flow.heading(f"Charts of {name}", 9 if section.number else 11, keep=34)
            _grid(flow, section, list(series), places)
        missing = "— No chart: the theory has no solution there, as when the slope is too steep to stand."
    else:
        for figure in members:
            _entry(flow, _contents(figure), places.figures[figure.number], font=_ENTRY, name=f"Figure {figure.number}")
        missing = _LEFT_OUT.format(left_out, len(section.subjects))
    if left_out:
        flow.paragraph(missing, Font(8.5))


def index_pages(book: Book, figures: list[Figure], places: Places) -> list[Page]:
    flow = Flow(book.size, _TEXT)
    flow.page.bookmarks.append(("Index",))
    flow.heading("Index", 15)
    for title, target in places.front.items():
        _entry(flow, title, target, font=_TEXT._replace(literal=True))
    flow.y += 0 if figures[0].section.part else 3
    for part, in_part in groupby(figures, lambda figure: figure.section.part):
        if part:
            _list_part(flow, part, list(in_part), places)
            continue
        for section, members in groupby(in_part, lambda figure: figure.section):
            _list_section(flow, section, list(members), places)
    return flow.pages
