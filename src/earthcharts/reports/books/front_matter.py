"""This module lays out a book's front matter: title, preface, index, notation, assumptions and first example."""

from collections import defaultdict

import numpy as np

from earthcharts.charts.model import notes
from earthcharts.charts.paper.sketch import TYPICAL, SketchAngles, draw_sketch, with_thrust_direction
from earthcharts.core.case import INPUTS, SPECIAL, Case, State
from earthcharts.core.units import degrees
from earthcharts.core.version import __version__
from earthcharts.pages.flow import Flow
from earthcharts.pages.page import Page
from earthcharts.pages.style import BLUE, GREY, MARGIN, Font
from earthcharts.reports.books.assumptions import assumptions_pages, uses
from earthcharts.reports.books.book import Book
from earthcharts.reports.books.figure_pages import example_page
from earthcharts.reports.books.index import PageNumbers, index_pages
from earthcharts.reports.books.preface import preface_pages
from earthcharts.reports.books.section import Figure

_TEXT, _USER_TEXT = Font(9.5), Font(9.5, literal=True)
_LONG_TITLE = 70
_TYPICAL_SOIL = Case(phi=35.0)
_RANGE_TITLES = {
    "phi": "Soil friction φ",
    "omega": "Ground slope ω",
    "alpha": "Back face α",
    "delta": "Wall friction δ",
}
_SOIL_MOVES = {State.ACTIVE: "down", State.PASSIVE: "up"}
_SPECIAL_MEANINGS = {
    "ocr": "Overconsolidation ratio of the soil.",
    "cohesion_ratio": "Cohesion of the soil, as a fraction of γH.",
    "slope_height": "Height at which the slope levels off, as a fraction of H.",
}


def _states(book: Book) -> list[State]:
    """Return the states that the book's sections use, in order of first appearance."""
    return list(dict.fromkeys(section.method.state for section in book.sections))


def _any_method_takes(book: Book, name: str) -> bool:
    """Return True if any of the book's methods accepts the named input."""
    return any(name in section.method.takes for section in book.sections)


def _sketch_angles(book: Book, state: State) -> SketchAngles:
    """Return the angles for the book's general sketch of the wall in this state."""
    methods = [section.method for section in book.sections if section.method.state == state]
    if any(method.takes_delta for method in methods):
        return TYPICAL
    return with_thrust_direction(methods[0], TYPICAL, _TYPICAL_SOIL)


def _describe_range(figures: list[Figure], name: str) -> str:
    """Return the range of the named angle over all the figures, such as "15° to 40°"."""
    values = np.concatenate([getattr(figure.chart.data.case, name) for figure in figures]).round(1)
    low, high = values.min(), values.max()
    return degrees(low) if low == high else f"{degrees(low)} to {degrees(high)}"


def _subtitle(book: Book) -> str:
    """Return the subtitle, which names the book's method or states, and its soil."""
    sections, states = book.sections, _states(book)
    soil = "dry soil" if uses(sections, "cohesion_ratio") else "dry, cohesionless soil"
    if len({section.method for section in sections}) == 1:
        return f"{sections[0].method.describe(any(section.seismic for section in sections))} of {soil}"
    listed = " and ".join(filter(None, (", ".join(states[:-1]), states[-1])))
    return f"{listed.capitalize()} earth pressure of {soil}"


def _title_pages(book: Book, figures: list[Figure]) -> list[Page]:
    """Lay out the title page, which runs on to a second page if the user's text is long."""
    flow, file = Flow(book.size, _TEXT), book.file
    flow.y = 45 if len(file.title) < _LONG_TITLE else MARGIN
    flow.page.bookmarks.append(("Title",))
    flow.paragraph(file.title, Font(22, "sans-bold", literal=True), after=2)
    flow.paragraph(_subtitle(book), Font(13, colour=GREY), after=4)
    flow.page.rule(flow.left, flow.right, flow.y, weight=1.2, colour=BLUE)
    flow.y += 12
    state = _states(book)[0]
    draw_sketch(
        flow.page, book.size[0] / 2 - 36, flow.reserve(66), 55, state=state, sketch_angles=_sketch_angles(book, state)
    )
    named = [
        (name.title(), (getattr(file, name), _USER_TEXT))
        for name in ("project", "author", "revision")
        if getattr(file, name)
    ]
    ranges = [
        (words, _describe_range(figures, name))
        for name, words in _RANGE_TITLES.items()
        if _any_method_takes(book, name)
    ]
    made = [("Charts", str(len(figures))), ("Computed by", f"earthcharts {__version__}")]
    flow.table([], [*named, *ranges, *made], "ll", _TEXT)
    flow.y += 3
    flow.paragraph(file.note, _USER_TEXT._replace(literal=not file.subscripts))
    return flow.pages


def _draw_notation(flow: Flow, book: Book) -> None:
    """Draw the notation sketch: one each for active and passive, since δ acts in opposite directions."""
    states = [state for state in _states(book) if state in _SOIL_MOVES] or _states(book)
    height = 104 if len(states) == 1 else 62
    top, pitch = flow.reserve(height + 4), 1.36 * height
    for i, state in enumerate(states):
        sections = [section for section in book.sections if section.method.state == state]
        acts_above_third = any(
            x.method.height_of_action or (x.seismic and not x.method.state.is_passive) for x in sections
        )
        left = book.size[0] / 2 + (i - len(states) / 2) * pitch + 0.026 * height
        single = len(states) == 1
        draw_sketch(
            flow.page,
            left,
            top,
            height,
            state=state,
            full=single,
            third=single and not acts_above_third,
            sketch_angles=_sketch_angles(book, state),
        )


def _meaning_of_delta(book: Book) -> str:
    """Return the definition of δ for the table of notation, with its sign in the book's states."""
    if not _any_method_takes(book, "delta"):
        return "Not an input: the method sets the angle of the thrust."
    moving = [state for state in _states(book) if state in _SOIL_MOVES]
    sense = (
        f"{_SOIL_MOVES[moving[0]]} the wall"
        if len(moving) == 1
        else "down the wall in the active state, and up in the passive"
    )
    return f"Wall friction, between the thrust and the normal to the face. The soil moves {sense}."


def _notation_pages(book: Book, figures: list[Figure]) -> list[Page]:
    """Lay out Figure 1: the sketch, the table of symbols, and the instructions for using a chart."""
    flow = Flow(book.size, _TEXT)
    flow.page.bookmarks.append(("Figure 1: Notation and signs",))
    flow.heading("Figure 1. Notation and signs", 15)
    flow.y += 3
    _draw_notation(flow, book)
    flow.paragraph("All angles and forces are positive as drawn.", Font(8.5, colour=GREY), after=3)
    rows = [
        ("φ", "Friction angle of the soil.", "φ′", "φ"),
        ("α", "Back face from the vertical, positive when soil rests on it.", "90° − β, or θ", "90° − θ"),
        ("ω", "Ground slope, positive rising away from the wall.", "α", "β"),
        ("δ", _meaning_of_delta(book), "δ′", "δ"),
        ("H", "Vertical height of the back face.", "H", "h"),
        ("γ", "Unit weight of the soil.", "γ", "γ′"),
        *((INPUTS[name].symbol, _SPECIAL_MEANINGS[name], "", "") for name in SPECIAL if uses(book.sections, name)),
    ]
    if any(section.seismic for section in book.sections):
        rows.append(("k_h", "Horizontal acceleration, as a fraction of g, in the unfavourable direction.", "k_h", ""))
        rows.append(
            ("k_v", "Vertical acceleration, as a fraction of g, positive when it reduces the weight.", "k_v", "")
        )
    flow.table(["Here", "Meaning", "Das", "USACE"], rows, "llll")
    flow.heading("Using a chart", 10.5)
    which = "your wall, which the index lists" if book.file.sections else "your φ and ω"
    formulas = {tuple(notes.formulas(figure.chart.inputs)) for figure in figures}
    forces = "The formulas for the forces per unit length of wall are under each chart."
    if len(formulas) == 1:
        forces = "The forces per unit length of wall are {}. The components are {}.".format(*formulas.pop())
    flow.bullets([
        f"Turn to the chart for {which}. For a case between two charts, read both and interpolate. The page of "
        "assumptions and limits gives the error of doing so.",
        *dict.fromkeys(figure.chart.how_to_read for figure in figures),
        forces,
    ])  # fmt: skip
    return flow.pages


def front_pages(book: Book, figures: list[Figure]) -> list[Page]:
    """Lay out all the pages that come before the first figure.

    The index assumes that the figures follow in order, with a section's example page before its first figure.
    """
    opening, first = _title_pages(book, figures), book.sections[0]
    preface = preface_pages(book) if book.file.preface else []
    parts = {
        "Figure 1. Notation and signs": _notation_pages(book, figures),
        "Assumptions and limits": assumptions_pages(book),
    }
    if first.example and not first.number:
        parts["Worked example"] = [example_page(book, first)]
    front = {path[0]: len(opening) + i for i, page in enumerate(preface) for path in page.bookmarks}

    # The index's own length moves every page number, so it is set once to measure it.
    placeholders = PageNumbers(front | dict.fromkeys(parts, 0), defaultdict(int), defaultdict(int))
    next_page = len(opening) + len(preface) + len(index_pages(book, figures, placeholders))
    for title, pages in parts.items():
        front[title], next_page = next_page, next_page + len(pages)
    examples, numbers = {}, {}
    for figure in figures:
        if figure.section.has_example_page and figure.section not in examples:
            examples[figure.section], next_page = next_page, next_page + 1
        numbers[figure.number], next_page = next_page, next_page + 1
    index = index_pages(book, figures, PageNumbers(front, examples, numbers))
    return [*opening, *preface, *index, *(page for pages in parts.values() for page in pages)]
