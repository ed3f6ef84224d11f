"""This module writes a book's pages of assumptions and limits."""

from collections import defaultdict
from typing import NamedTuple

from earthcharts.charts.kinds.error_map import CoulombErrorMap
from earthcharts.charts.model.notes import point_of_action
from earthcharts.core.case import State
from earthcharts.pages.flow import Flow
from earthcharts.pages.page import Page
from earthcharts.pages.style import Font
from earthcharts.reports.books.book import Book
from earthcharts.reports.books.certificate import USUAL_BRACKET, USUAL_SHARE, WIDEST_BRACKET
from earthcharts.reports.books.cross_references import figure_numbers
from earthcharts.reports.books.section import BookSection
from earthcharts.tables.ufc import UFC_TOLERANCES, ufc_readings
from earthcharts.theory.method import Limit, Method
from earthcharts.theory.methods.mechanism import DILATION

_MOVEMENT = {
    State.ACTIVE: "The wall yields away from the soil, by about 0.001 H to 0.004 H in granular fill. A wall that "
    "cannot move carries the higher pressure at rest.",
    State.PASSIVE: "The wall is pushed into the soil, by about 0.005 H in dense sand and 0.01 H in loose sand.",
    State.AT_REST: "The wall does not move.",
}
_EARTHQUAKE = (
    "An earthquake is treated as a steady acceleration. k_h acts in the unfavourable direction, and a positive k_v "
    "reduces the weight of the soil."
)
_INTERPOLATION = "Error of interpolating linearly between neighbouring charts"


class _Theory(NamedTuple):
    """One equation of one method, and the sections whose charts are computed from it."""

    method: Method
    seismic: bool
    sections: list[BookSection]


def uses(sections: list[BookSection], name: str) -> bool:
    """Return True if the named input differs from its default on any chart of these sections."""
    return any(inputs.uses(name) for section in sections for inputs in section.input_sets)


def _theories(book: Book) -> list[_Theory]:
    """Return the equations that a book uses, in order of first use.

    A seismic equation usually includes the static one. If k_h only corrects the static equation, both are needed.
    """
    groups: dict[tuple[Method, bool], list[BookSection]] = defaultdict(list)
    for section in book.sections:
        for seismic in sorted({inputs.seismic for inputs in section.input_sets}):
            groups[section.method, seismic and "kh" in section.method.corrects_for].append(section)
    return [
        _Theory(method, corrected or ("kh" not in method.corrects_for and any(x.seismic for x in sections)), sections)
        for (method, corrected), sections in groups.items()
    ]


def _soil_and_ground_assumptions(sections: list[BookSection]) -> list[str]:
    """Return the assumptions about the soil, the wall and the ground that hold for all these sections."""
    soil = "The soil is dry, uniform and cohesionless."
    ground = "The ground surface is an infinite plane, and carries no load."
    if uses(sections, "cohesion_ratio"):
        soil = "The soil is dry and uniform. It is cohesionless unless a chart gives c/γH."
    if uses(sections, "slope_height"):
        ground += " Where a chart gives h/H, the slope levels off at a height h."
    return [f"{soil} The wall is long, and its back face is a plane.", ground]


def _figures_of(book: Book, sections: list[BookSection]) -> str:
    """Return the figure numbers of these sections as text, such as "Figures 4 to 6"."""
    return figure_numbers(figure.number for figure in book.figures() if figure.section in sections)


def _interpolation_errors(book: Book) -> list[tuple[str, str]]:
    """Return the figures of each series of charts, with the error of interpolating between them."""
    sections_by_text: dict[str, list[BookSection]] = defaultdict(list)
    for section in book.sections:
        if errors := book.interpolation(section):
            sections_by_text[errors.in_words()].append(section)
    return [(_figures_of(book, sections), text) for text, sections in sections_by_text.items()]


def _book_cautions(book: Book) -> list[str]:
    """Return the cautions that hold for any method: the loads that are omitted, and the accuracy of reading."""
    sections = book.sections
    absent = "water, layers, cohesion, surcharge, broken ground"
    if uses(sections, "cohesion_ratio") or uses(sections, "slope_height"):
        absent = "water, layers, surcharge"
    ruler = max(section.ruler for section in sections)
    return [
        f"The charts do not allow for {absent} or compaction; for those, use earthcharts wall. Water alone can double "
        "the active thrust.",
        "The values include no factor of safety. On a page printed at full size, misreading a plotted point by 0.5 mm "
        f"gives an error of at most {100 * ruler:g}% of the resultant coefficient, unless the chart says otherwise.",
    ]


def _method_cautions(method: Method) -> list[str]:
    """Return the explanations of a method's cautions, followed by its remarks."""
    return [*(caution.explanation for caution in method.cautions), *method.remarks]


def _write_bounds(flow: Flow, book: Book) -> None:
    """Write what the slip-line and mechanism methods assume, and how closely they bracket the true thrust.

    Nothing is certified here, which would slow the build: the figures are the limits that `verify` enforces.
    """
    has_map = any(request.kind is CoulombErrorMap for section in book.sections for request, _ in section.planned)
    if not (has_map or any(section.method.name in ("slip-line", "mechanism") for section in book.sections)):
        return
    sentences = [
        "The slip-line value is a bound on the safe side of the true thrust, and a mechanism of rigid blocks gives a "
        f"bound on the unsafe side. {DILATION}"
    ]
    if book.has_handbook_charts:
        sentences += [
            "earthcharts verify computes a mechanism for every slip-line point that is plotted as a dot. Where the "
            f"stress field is a continuous fan, the two bounds are within {WIDEST_BRACKET:.0%} of each other at every "
            f"point, and within {USUAL_BRACKET:.1%} at {USUAL_SHARE:.0%} of the points or more. Where it has a "
            "discontinuity, which the charts show as a dashed curve, the value is only a safe bound.",
            f"The passive slip-line values agree with {len(ufc_readings())} readings from UFC 3-220-20: within "
            f"{UFC_TOLERANCES['4-13']:.1%} for slopes (its Figure 4-13), and within {UFC_TOLERANCES['4-12']:.0%} for "
            "batters (its Figure 4-12, which equals K_P cos²α).",
        ]
    flow.heading("How close the values are to the true thrust")
    flow.bullets(sentences)


def _write_one_method(flow: Flow, book: Book, theory: _Theory) -> None:
    """Write the assumptions, limits and cautions of a book that uses only one equation."""
    method, seismic, _ = theory
    equation = method.equation_for(seismic)
    flow.paragraph(f"Every point is computed from the equation below. {equation.source}.")
    flow.formula(equation.tex, 12)
    action = point_of_action(method, seismic) or "The thrust acts at H/3 above the foot."
    flow.heading("What is assumed")
    flow.bullets([
        *_soil_and_ground_assumptions(book.sections),
        method.mechanism,
        _MOVEMENT[method.state],
        f"{_EARTHQUAKE} {action}" if seismic else action,
    ])  # fmt: skip
    flow.heading("Where there is no solution")
    flow.bullets([limit.in_words(seismic) for limit in method.limits])
    flow.heading("Where to take care")
    interpolation = [
        f"{_INTERPOLATION}, for {figures}: {text}" if book.file.sections else f"{_INTERPOLATION}: {text}"
        for figures, text in _interpolation_errors(book)
    ]
    flow.bullets([*_method_cautions(method), *interpolation, *_book_cautions(book)])
    _write_bounds(flow, book)


def _statements(theories: list[_Theory]) -> dict[str, list[_Theory]]:
    """Return each distinct assumption, limit and caution of the methods, with the equations to which it applies."""
    # A limit that several methods share is worded once: for an earthquake, if any of their charts has one.
    seismic_limits: set[Limit] = {limit for theory in theories if theory.seismic for limit in theory.method.limits}
    statements: dict[str, list[_Theory]] = defaultdict(list)
    for theory in theories:
        method = theory.method
        texts = [method.mechanism, point_of_action(method, theory.seismic)]
        for limit in method.limits:
            texts.append(limit.in_words(theory.seismic if "kh" in method.corrects_for else limit in seismic_limits))
        for text in filter(None, [*texts, *_method_cautions(method)]):
            statements[text].append(theory)
    return statements


def _states(theories: list[_Theory]) -> list[str]:
    """Return the distinct states of some equations, as words."""
    return list(dict.fromkeys(theory.method.state.replace("-", " ") for theory in theories))


def _name_methods(chosen: list[_Theory], theories: list[_Theory]) -> str:
    """Name the methods of the `chosen` equations, with the state if the book also uses that method in another."""
    names = []
    for title in dict.fromkeys(theory.method.title for theory in chosen):
        states, all_states = (_states([x for x in those if x.method.title == title]) for those in (chosen, theories))
        names.append(title if states == all_states else f"{title} ({' and '.join(states)})")
    return ", ".join(names)


def _write_method(flow: Flow, book: Book, theories: list[_Theory], statements: dict[str, list[_Theory]]) -> None:
    """Write the equations of one method in each of its states, and the `statements` that apply to it alone."""
    states = _states(theories)
    figures = _figures_of(book, [section for theory in theories for section in theory.sections])
    flow.heading(f"{theories[0].method.title}, {' and '.join(states)} ({figures})", 10, keep=40)
    first_source = ""
    for theory in theories:
        equation = theory.method.equation_for(theory.seismic)
        source = f"Source: {equation.source}.".removeprefix(first_source).strip()
        first_source = first_source or source
        state = f"{_states([theory])[0].capitalize()} state. " if len(states) > 1 else ""
        flow.ensure_room(22)
        flow.paragraph(state + source, after=0)
        flow.formula(equation.tex, 10)
    flow.bullets([
        text if _states(users) == states else f"{' and '.join(_states(users)).capitalize()} only: {text}"
        for text, users in statements.items()
    ])  # fmt: skip


def _write_several_methods(flow: Flow, book: Book, theories: list[_Theory]) -> None:
    """Write what holds for the whole book, then for several methods, then for each method, so that nothing repeats."""
    flow.heading("For every chart")
    states = dict.fromkeys(theory.method.state for theory in theories)
    flow.bullets([
        *_soil_and_ground_assumptions(book.sections),
        *(f"{state.replace('-', ' ').capitalize()}: {_MOVEMENT[state]}" for state in states),
        *([_EARTHQUAKE] if any(theory.seismic for theory in theories) else []),
        "Every point is computed from the equations below. The thrust acts at H/3 above the foot, unless stated "
        "otherwise.",
        *_book_cautions(book),
    ])  # fmt: skip
    _write_bounds(flow, book)
    if errors := _interpolation_errors(book):
        flow.heading(_INTERPOLATION)
        flow.table(
            ["Charts", "Error"], [(figures, text[0].upper() + text[1:]) for figures, text in errors], "ll", flow.body
        )

    statements = _statements(theories)
    shared = {text: users for text, users in statements.items() if len({x.method.title for x in users}) > 1}
    if shared:
        flow.heading("For several methods")
        flow.bullets([f"{text} Applies to: {_name_methods(users, theories)}." for text, users in shared.items()])
    for title in dict.fromkeys(theory.method.title for theory in theories):
        own = {
            text: users for text, users in statements.items() if text not in shared and users[0].method.title == title
        }
        _write_method(flow, book, [theory for theory in theories if theory.method.title == title], own)


def assumptions_pages(book: Book) -> list[Page]:
    """Return the pages headed "Assumptions and limits"."""
    theories = _theories(book)
    flow = Flow(book.size, Font(9.2 if len(theories) == 1 else 8.4))
    flow.page.bookmarks.append(("Assumptions and limits",))
    flow.heading("Assumptions and limits", 15)
    if len(theories) == 1:
        _write_one_method(flow, book, theories[0])
    else:
        _write_several_methods(flow, book, theories)
    return flow.pages
