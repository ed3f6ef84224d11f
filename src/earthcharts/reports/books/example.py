"""A section's worked example, traced on its chart."""

import math

from earthcharts.charts.kinds.curves import CurveChart
from earthcharts.charts.model.kind import reading
from earthcharts.charts.model.plot import KeyLine
from earthcharts.charts.model.subject import Subject, case_of, setting
from earthcharts.charts.paper.page import Caption, chart_page
from earthcharts.charts.request import solve_point
from earthcharts.core.case import INPUTS, Case, given_only
from earthcharts.core.errors import InputError, warn
from earthcharts.core.input_warnings import density_warning
from earthcharts.core.limits import check
from earthcharts.core.terms import Term, parse_term
from earthcharts.core.units import UNITS, degrees, figures, fixed, unit_weight_warning
from earthcharts.pages.flow import Flow
from earthcharts.pages.page import Page
from earthcharts.pages.style import Font
from earthcharts.reports.books.file import Example
from earthcharts.reports.books.section import BookSection, Figure, place_of, within
from earthcharts.theory.answer import Answer
from earthcharts.theory.thrust import force

_TEXT = Font(8.4)
_SAME = 2e-3
"""As a share of a value: 26.6 finds the chart for 2H:1V."""


def _place(section: BookSection) -> str:
    return ".".join(filter(None, (place_of(section.number), "example")))


def _terms(example: Example) -> dict[str, Term]:
    typed = given_only(**{name: getattr(example, name) for name in INPUTS})
    return {name: parse_term(name, value) for name, value in typed.items()}


def _point(subject: Subject, terms: dict[str, Term]) -> dict[str, Term]:
    if "phi" in subject.varied and "phi" not in terms:
        raise InputError("the key 'phi' is missing")
    return {name: terms[name] if name in terms else Term(INPUTS[name].default) for name in subject.varied}


def _fitting(subjects: list[Subject], terms: dict[str, Term]) -> Subject:
    """The first that agrees with the example. For an input that the example leaves out, its default is preferred."""

    def agrees(subject: Subject) -> bool:
        own = subject.case(**_point(subject, terms))
        typed = case_of({name: Term(value) for name, value in own._asdict().items()} | terms)
        return all(math.isclose(getattr(own, name), getattr(typed, name), rel_tol=_SAME) for name in terms)

    def assumed(subject: Subject) -> int:
        return sum(subject.uses(name) for name in subject.fixed if name != "phi" and name not in terms)

    agreeing = list(filter(agrees, subjects))
    if not agreeing:
        fixed_inputs = subjects[0].fixed if subjects else terms
        asked = [f"{name} = {setting(name, term).in_ascii}" for name, term in terms.items() if name in fixed_inputs]
        raise InputError(f"there is no chart for {' and '.join(asked)}")
    return min(agreeing, key=assumed)


def check_example(section: BookSection) -> None:
    """Before anything is solved."""
    example = section.example
    if example is None:
        return
    with within(_place(section)):
        check("height", example.height)
        check("unit_weight", example.unit_weight)
        _fitting(section.subjects, _terms(example))
    units = UNITS[example.units]
    if doubt := density_warning(example.unit_weight, units) or unit_weight_warning(example.unit_weight, units):
        warn(f"{_place(section)}: unit_weight {doubt}")


def _given(example: Example, case: Case) -> str:
    """With the cohesion and the height of the slope, which a chart has only as ratios."""
    units = UNITS[example.units]
    *first, last = f"H = {example.height:g} {units.length}", f"γ = {example.unit_weight:g} {units.unit_weight}"
    if case.cohesion_ratio:
        first.append(f"c = {figures(case.cohesion_ratio * example.unit_weight * example.height, 3)} {units.pressure}")
    if math.isfinite(case.slope_height):
        first.append(f"h = {case.slope_height * example.height:g} {units.length}")
    return f"{', '.join(first)} and {last}."


def _reading(chart: CurveChart, example: Example, answer: Answer) -> str:
    """Where to read a chart of curves, and how the other coefficients follow from the one that it gives."""
    method, case, values = answer.method, answer.case, answer.values
    point = _point(chart.subject, _terms(example))
    where = " and ".join(setting(name, term, getattr(example, name)).label for name, term in point.items())
    said = f"At {where}, read {chart.y_symbol} = {reading(getattr(values, chart.y))}."
    if not (method.takes_delta and values.K_V):
        return said
    passive, K = method.state == "passive", method.symbol
    lean = degrees(round(case.alpha - case.delta if passive else case.alpha + case.delta, 1))
    follow = {
        "K": f"K_H = {K} cos({lean}) and K_V = {K} sin({lean})",
        "K_H": f"K_V = K_H tan({lean}) and {K} = K_H / cos({lean})",
        "K_V": f"K_H = K_V / tan({lean}) and {K} = K_V / sin({lean})",
    }
    return f"{said} With α {'−' if passive else '+'} δ = {lean}, {follow[chart.y]}."


def _write_working(flow: Flow, figure: Figure, example: Example, answer: Answer) -> None:
    forces, units = answer.forces(example.height, example.unit_weight), UNITS[example.units]
    acts = f" The thrust acts {figures(forces.height, 3)} {units.length} above the foot." if forces.whole else ""
    given = _given(example, answer.case)
    given = f"Worked example: {given}" if figure.section.example_on_figure else f"Given {given}"
    if isinstance(figure.chart, CurveChart):
        flow.paragraph(given + acts, after=0)
        flow.paragraph(_reading(figure.chart, example, answer), after=0.4)
    elif figure.section.example_on_figure:
        flow.paragraph(given + acts, after=0.4)
    else:
        flow.paragraph(f"{given} Trace the design point to both axes.{acts}", after=0.4)
    kv, values = answer.case.kv, answer.values
    lighter, factor = (" (1 − k_v)", f" × {1 - kv:g}") if kv else ("", "")
    parts = (
        ("P_H", "K_H", values.K_H),
        ("P_V", "K_V", values.K_V),
        (answer.method.force_symbol, answer.method.symbol, values.K),
    )

    def worked(K: float) -> str:
        numbers = f"½ × {example.unit_weight:g} × {example.height:g}²{factor} × {fixed(K, 4)}"
        thrust = force(K, example.height, example.unit_weight, kv)
        return f"{numbers} = {figures(thrust)} {units.force}".replace("-", "−")

    for force_name, name, K in parts if values.K_V else parts[-1:]:
        sense = ", upward on the wall" if name == "K_V" and K < 0 else ""
        flow.paragraph(f"{force_name} = ½ γ H²{lighter} {name} = {worked(K)}{sense}", indent=6, after=0)
    if answer.second_opinion and answer.second_opinion.values.ok:
        other, better = answer.second_opinion
        flow.paragraph(f"{other.title} gives P_H = {worked(better.K_H)}: see the caution.", after=0)
    flow.y += 0.4


def with_example(section: BookSection, members: list[Figure]) -> list[Figure]:
    """The section's figures, with its example solved and given to the one on which it belongs."""
    if section.example is None:
        return members
    with within(_place(section)):
        terms = _terms(section.example)
        subject = _fitting([figure.chart.subject for figure in members], terms)
        answer = solve_point(subject, _point(subject, terms))
        pages = [figure for figure in members if figure.chart.subject is subject and figure.chart.shows(answer)]
        if not pages:
            raise InputError(f"its coefficient, {getattr(answer.values, subject.y):.3g}, lies in none of the bands")
    return [figure._replace(example=answer) if figure is pages[0] else figure for figure in members]


def traced_page(figure: Figure, size: tuple[float, float], caption: Caption, note: KeyLine) -> Page:
    """The chart with its example: the working above it, and the trace on it. `note` is the example's own."""
    section, answer = figure.section, figure.example
    assert section.example and answer
    with within(_place(section)):
        flow = Flow(size, _TEXT)
        flow.y = 26
        _write_working(flow, figure, section.example, answer)
        if note.text:
            flow.paragraph(note.text, _TEXT._replace(literal=note.literal), after=0)
        caption = caption._replace(above=flow.y - 25)
        page = chart_page(figure.chart, size, caption, mark=figure.chart.mark(answer), ruler=section.ruler)
    page.lines += flow.page.lines
    return page
