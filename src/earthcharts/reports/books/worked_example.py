"""This module solves a section's worked example, and lays it out with its trace on the chart."""

import math

from earthcharts.charts.kinds.curves import CurveChart
from earthcharts.charts.model.chart import format_coefficient
from earthcharts.charts.model.inputs import ChartInputs, case_of, input_value
from earthcharts.charts.model.plot import LegendEntry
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
from earthcharts.reports.books.book_file import Example
from earthcharts.reports.books.section import BookSection, Figure, error_context, section_key
from earthcharts.theory.answer import Answer
from earthcharts.theory.thrust import force

_TEXT = Font(8.4)
_MATCH_TOLERANCE = 2e-3
"""The relative tolerance within which an example matches a chart, so that ω = 26.6 finds the chart for 2H:1V."""


def _example_key(section: BookSection) -> str:
    """Return the example's place in the book file for messages, such as "sections[2].example"."""
    return ".".join(filter(None, (section_key(section.number), "example")))


def _terms(example: Example) -> dict[str, Term]:
    """Parse the inputs that the example gives, and return them by name."""
    typed = given_only(**{name: getattr(example, name) for name in INPUTS})
    return {name: parse_term(name, value) for name, value in typed.items()}


def _design_point(inputs: ChartInputs, terms: dict[str, Term]) -> dict[str, Term]:
    """Return the example's values of the inputs that vary on the chart, with defaults for those that it omits."""
    if "phi" in inputs.varied and "phi" not in terms:
        raise InputError("the key 'phi' is missing")
    along_x = next(iter(inputs.varied))
    if along_x not in terms and math.isinf(INPUTS[along_x].default):
        raise InputError(f"the key '{along_x}' is missing, and its default lies at no point of the chart's axis")
    return {name: terms[name] if name in terms else Term(INPUTS[name].default) for name in inputs.varied}


def _matching_chart(input_sets: list[ChartInputs], terms: dict[str, Term]) -> ChartInputs:
    """Return the inputs of the first chart whose fixed values match the example's, or raise `InputError`.

    If the example omits an input, a chart with that input's default value is preferred.
    """

    def agrees(inputs: ChartInputs) -> bool:
        own = inputs.case(**_design_point(inputs, terms))
        typed = case_of({name: Term(value) for name, value in own._asdict().items()} | terms)
        return all(math.isclose(getattr(own, name), getattr(typed, name), rel_tol=_MATCH_TOLERANCE) for name in terms)

    def assumed(inputs: ChartInputs) -> int:
        return sum(inputs.uses(name) for name in inputs.fixed if name != "phi" and name not in terms)

    agreeing = list(filter(agrees, input_sets))
    if not agreeing:
        fixed_inputs = input_sets[0].fixed if input_sets else terms
        asked = [
            f"{name} = {input_value(name, term).ascii_text}" for name, term in terms.items() if name in fixed_inputs
        ]
        raise InputError(f"there is no chart for {' and '.join(asked)}")
    return min(agreeing, key=assumed)


def check_example(section: BookSection) -> None:
    """Validate a section's example without solving anything, and warn if its unit weight is unusual."""
    example = section.example
    if example is None:
        return
    with error_context(_example_key(section)):
        check("height", example.height)
        check("unit_weight", example.unit_weight)
        _matching_chart(section.input_sets, _terms(example))
    units = UNITS[example.units]
    if warning := density_warning(example.unit_weight, units) or unit_weight_warning(example.unit_weight, units):
        warn(f"{_example_key(section)}: unit_weight {warning}")


def _describe_given(example: Example, case: Case) -> str:
    """Return the example's given values as text, including the c and h that the chart has only as ratios."""
    units = UNITS[example.units]
    *first, last = f"H = {example.height:g} {units.length}", f"γ = {example.unit_weight:g} {units.unit_weight}"
    if case.cohesion_ratio:
        first.append(f"c = {figures(case.cohesion_ratio * example.unit_weight * example.height, 3)} {units.pressure}")
    if math.isfinite(case.slope_height):
        first.append(f"h = {case.slope_height * example.height:g} {units.length}")
    return f"{', '.join(first)} and {last}."


def _describe_reading(chart: CurveChart, example: Example, answer: Answer) -> str:
    """Return sentences that say where to read a chart of curves, and how the other coefficients follow."""
    method, case, values = answer.method, answer.case, answer.values
    point = _design_point(chart.inputs, _terms(example))
    where = " and ".join(input_value(name, term, getattr(example, name)).label for name, term in point.items())
    sentence = f"At {where}, read {chart.y_symbol} = {format_coefficient(getattr(values, chart.y))}."
    if not (method.takes_delta and values.K_V):
        return sentence
    passive, K = method.state.is_passive, method.symbol
    inclination = degrees(round(case.alpha - case.delta if passive else case.alpha + case.delta, 1))
    conversions = {
        "K": f"K_H = {K} cos({inclination}) and K_V = {K} sin({inclination})",
        "K_H": f"K_V = K_H tan({inclination}) and {K} = K_H / cos({inclination})",
        "K_V": f"K_H = K_V / tan({inclination}) and {K} = K_V / sin({inclination})",
    }
    return f"{sentence} With α {'−' if passive else '+'} δ = {inclination}, {conversions[chart.y]}."


def _write_working(flow: Flow, figure: Figure, example: Example, answer: Answer) -> None:
    """Write the example's given values, its reading and the calculation of its forces."""
    forces, units = answer.forces(example.height, example.unit_weight), UNITS[example.units]
    acts = f" The thrust acts {figures(forces.height, 3)} {units.length} above the foot." if forces.whole else ""
    given = _describe_given(example, answer.case)
    given = f"Worked example: {given}" if figure.section.example_on_figure else f"Given {given}"
    if isinstance(figure.chart, CurveChart):
        flow.paragraph(given + acts, after=0)
        flow.paragraph(_describe_reading(figure.chart, example, answer), after=0.4)
    elif figure.section.example_on_figure:
        flow.paragraph(given + acts, after=0.4)
    else:
        flow.paragraph(f"{given} Trace the design point to both axes.{acts}", after=0.4)
    kv, values = answer.case.kv, answer.values
    kv_symbol, factor = (" (1 − k_v)", f" × {1 - kv:g}") if kv else ("", "")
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
        flow.paragraph(f"{force_name} = ½ γ H²{kv_symbol} {name} = {worked(K)}{sense}", indent=6, after=0)
    if answer.second_opinion and answer.second_opinion.values.ok:
        other, better = answer.second_opinion
        flow.paragraph(f"{other.title} gives P_H = {worked(better.K_H)}: see the caution.", after=0)
    flow.y += 0.4


def with_example(section: BookSection, section_figures: list[Figure]) -> list[Figure]:
    """Solve the section's example, and return its figures with the result attached to the one that shows it."""
    if section.example is None:
        return section_figures
    with error_context(_example_key(section)):
        terms = _terms(section.example)
        inputs = _matching_chart([figure.chart.inputs for figure in section_figures], terms)
        answer = solve_point(inputs, _design_point(inputs, terms))
        pages = [
            figure
            for figure in section_figures
            if figure.chart.inputs is inputs and figure.chart.contains_point(answer)
        ]
        if not pages:
            raise InputError(f"its coefficient, {getattr(answer.values, inputs.y):.3g}, lies in none of the bands")
    return [figure._replace(example=answer) if figure is pages[0] else figure for figure in section_figures]


def traced_page(figure: Figure, size: tuple[float, float], caption: Caption, note: LegendEntry) -> Page:
    """Lay out a figure with its example: the calculation and the example's `note` above, and the trace on the chart."""
    section, answer = figure.section, figure.example
    assert section.example and answer
    with error_context(_example_key(section)):
        flow = Flow(size, _TEXT)
        flow.y = 26
        _write_working(flow, figure, section.example, answer)
        if note.text:
            flow.paragraph(note.text, _TEXT._replace(literal=note.literal), after=0)
        caption = caption._replace(above=flow.y - 25)
        page = chart_page(figure.chart, size, caption, mark=figure.chart.mark(answer), ruler=section.ruler)
    page.lines += flow.page.lines
    return page
