"""This module writes a book's pages of assumptions and limits."""

from collections import defaultdict

from earthcharts.charts.model.notes import point_of_action
from earthcharts.core.case import State
from earthcharts.pages.flow import Flow
from earthcharts.pages.page import Page
from earthcharts.pages.style import Font
from earthcharts.reports.books.book import Book
from earthcharts.reports.books.cross_references import figure_numbers
from earthcharts.reports.books.section import BookSection
from earthcharts.theory.method import Method

_MOVEMENT = {
    State.ACTIVE: "The wall yields away from the soil, by about 0.001 H to 0.004 H in granular fill. A wall that "
    "cannot move carries the higher pressure at rest.",
    State.PASSIVE: "The wall is pushed into the soil, by about 0.005 H in dense sand and 0.01 H in loose sand.",
    State.AT_REST: "The wall does not move.",
}
_EARTHQUAKE = (
    "An earthquake is a steady acceleration: k_h in the unfavourable direction, and k_v upward on the soil when "
    "positive."
)


def uses(sections: list[BookSection], name: str) -> bool:
    """Return True if the named input differs from its default on any chart of these sections."""
    return any(inputs.uses(name) for section in sections for inputs in section.input_sets)


def _soil_and_ground_assumptions(sections: list[BookSection]) -> list[str]:
    """Return the assumptions about the soil, the wall and the ground that hold for all these sections."""
    soil, ground = "dry, uniform and cohesionless", "one plane without end"
    if uses(sections, "cohesion_ratio"):
        soil = "dry and uniform, and cohesionless unless a chart gives c/γH"
    if uses(sections, "slope_height"):
        ground += " or, where a chart gives h/H, a slope that levels off after a height h"
    return [
        f"The soil is {soil}. The wall is long, and its back face is a plane.",
        f"The ground is {ground}, and carries no load.",
    ]


def _point_of_action(method: Method, seismic: bool) -> str:
    """Return a sentence that says where the method's thrust acts."""
    if elsewhere := point_of_action(method, seismic):
        return elsewhere
    if seismic:
        return "The thrust acts at H/3."
    return "The pressure grows in proportion to depth, so the thrust acts at H/3 above the foot."


def _method_assumptions(method: Method, seismic: bool) -> list[str]:
    """Return what a method assumes about the failure, the wall's movement and the point of action."""
    action = _point_of_action(method, seismic)
    return [method.mechanism, _MOVEMENT[method.state], f"{_EARTHQUAKE} {action}" if seismic else action]


def _method_cautions(method: Method) -> list[str]:
    """Return the explanations of a method's cautions, followed by its remarks."""
    return [*(caution.explanation for caution in method.cautions), *method.remarks]


def _figures_of(book: Book, sections: list[BookSection]) -> str:
    """Return the figure numbers of these sections as text, such as "Figures 4 to 6"."""
    return figure_numbers(figure.number for figure in book.figures() if figure.section in sections)


def _book_cautions(book: Book) -> list[str]:
    """Return the cautions that hold for any method: interpolation, omitted loads, and the accuracy of reading."""
    sections = book.sections
    sections_by_text: dict[str, list[BookSection]] = defaultdict(list)
    for section in sections:
        if errors := book.interpolation(section):
            sections_by_text[errors.in_words()].append(section)
    sentences = [
        f"{_figures_of(book, those)}: {words}" if book.file.sections else words
        for words, those in sections_by_text.items()
    ]
    absent = "Water, layers, cohesion, surcharge, broken ground"
    if uses(sections, "cohesion_ratio") or uses(sections, "slope_height"):
        absent = "Water, layers, surcharge"
    ruler = max(section.ruler for section in sections)
    return [
        *sentences,
        f"{absent} and compaction are not in these charts. Water alone can double the active thrust. earthcharts wall "
        "takes all of them but compaction.",
        "The values include no factor of safety. At every node, half a millimetre on the page printed at full size is "
        f"worth at most {100 * ruler:g}% of the whole coefficient, unless the chart says otherwise.",
    ]


def _write_equation(flow: Flow, method: Method, seismic: bool, size: float) -> None:
    """Write the method's equation at `size` points, with its source."""
    equation = method.equation_for(seismic)
    flow.paragraph(f"Every point is computed from the equation below. {equation.source}.")
    flow.formula(equation.tex, size)


def _write_one_method(flow: Flow, book: Book, method: Method) -> None:
    """Write the assumptions, limits and cautions of a book that uses only one method."""
    seismic = any(section.seismic for section in book.sections)
    _write_equation(flow, method, seismic, 12)
    flow.heading("What is assumed")
    flow.bullets([*_soil_and_ground_assumptions(book.sections), *_method_assumptions(method, seismic)])
    flow.heading("Where there is no solution")
    flow.bullets([limit.in_words(seismic) for limit in method.limits])
    flow.heading("Where to take care")
    flow.bullets([*_method_cautions(method), *_book_cautions(book)])


def _write_several_methods(flow: Flow, book: Book, methods: list[Method]) -> None:
    """Write the general assumptions of a book, and then those of each of its methods."""
    flow.heading("In general")
    states = dict.fromkeys(method.state for method in methods)
    movements = [f"{state.replace('-', ' ').capitalize()}: {_MOVEMENT[state]}" for state in states]
    earthquake = [_EARTHQUAKE] if any(section.seismic for section in book.sections) else []
    flow.bullets([*_soil_and_ground_assumptions(book.sections), *movements, *earthquake, *_book_cautions(book)])
    for method in methods:
        sections = [section for section in book.sections if section.method is method]
        seismic = any(section.seismic for section in sections)
        title = method.describe(seismic=all(section.seismic for section in sections))
        flow.heading(f"{title} ({_figures_of(book, sections)})", keep=45)
        _write_equation(flow, method, seismic, 10.5)
        limits = [limit.in_words(seismic) for limit in method.limits]
        flow.bullets([method.mechanism, _point_of_action(method, seismic), *limits, *_method_cautions(method)])


def assumptions_pages(book: Book) -> list[Page]:
    """Return the pages headed "Assumptions and limits"."""
    methods = list(dict.fromkeys(section.method for section in book.sections))
    flow = Flow(book.size, Font(9.2 if len(methods) == 1 else 8.0))
    flow.page.bookmarks.append(("Assumptions and limits",))
    flow.heading("Assumptions and limits", 15)
    if len(methods) == 1:
        _write_one_method(flow, book, methods[0])
    else:
        _write_several_methods(flow, book, methods)
    return flow.pages
