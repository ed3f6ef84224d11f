"""This module measures the error of interpolating linearly between neighbouring charts.

It solves five cases between each pair of charts (three for an iterative method), at every node that both have.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from earthcharts.charts.model.inputs import ChartInputs, stack_terms
from earthcharts.core.angles import Array
from earthcharts.core.case import Case
from earthcharts.core.terms import Term
from earthcharts.reports.books.section import Figure
from earthcharts.theory.evaluate import evaluate

NOTICEABLE = 0.03
"""A chart carries a warning if the error exceeds this fraction of K."""
_FRACTIONS = np.array([0, 0.1, 0.25, 0.5, 0.75, 0.9, 1])
"""The positions tested between two charts. Near the limit of a slope, the error is largest at about a quarter."""
_SLOW_FRACTIONS = np.array([0, 0.25, 0.5, 0.75, 1])
_SLOW_BATCHES = 2
"""The error is not measured if that would take an iterative method more than this many batches of cells."""
_MIN_K = 0.02
"""Cases with a smaller K are ignored, since their relative error has no meaning."""
_MAX_NAMED_FIGURES = 12


class NeighbourError(NamedTuple):
    """The largest errors of interpolating between two neighbouring charts, as fractions of the true K."""

    figures: tuple[int, ...]
    """The figure numbers of all the pages of both charts."""
    too_high: float
    too_low: float

    @property
    def is_noticeable(self) -> bool:
        return max(self.too_high, self.too_low) > NOTICEABLE


def _percent(share: float) -> str:
    """Format a fraction as a percentage, rounded up: to a tenth of a per cent if it is small."""
    return f"{math.ceil(1000 * share) / 10:g}%" if share <= NOTICEABLE else f"{math.ceil(100 * share)}%"


def _describe_errors(steps: list[NeighbourError]) -> str:
    """Describe the largest noticeable errors, such as "up to 12% too high or 4% too low"."""
    high, low = max(step.too_high for step in steps), max(step.too_low for step in steps)
    sides = {"high": high, "low": low}
    return "up to " + " or ".join(f"{_percent(x)} too {side}" for side, x in sides.items() if x > NOTICEABLE)


def _list_figures(numbers: list[int]) -> str:
    """List figure numbers as text, or give only their count if there are many."""
    if len(numbers) > _MAX_NAMED_FIGURES:
        return f"{len(numbers)} figures"
    *first, last = map(str, numbers)
    return f"Figures {', '.join(first)} and {last}" if first else f"Figure {last}"


class InterpolationErrors(NamedTuple):
    """The errors of interpolating between the charts of one section."""

    steps: list[NeighbourError] | None
    """The errors for each pair of neighbours, or None if the method is too slow to measure them."""
    at_limit: frozenset[int] = frozenset()
    """The numbers of the figures with φ = ω."""
    pages: Mapping[int, tuple[int, ...]] = {}
    """For each figure, the numbers of all the pages of its chart."""

    def warning(self, figure: Figure) -> str:
        """Return the warning for one figure's legend, or "" if its interpolation errors are small."""
        steps = [step for step in self.steps or () if figure.number in step.figures and step.is_noticeable]
        if not steps:
            return ""
        others = sorted({number for step in steps for number in step.figures} - set(self.pages[figure.number]))
        return f"Interpolating toward {_list_figures(others)} can be {_describe_errors(steps)}. Use earthcharts lookup."

    def in_words(self) -> str:
        """Return a summary of the errors, as a phrase that follows a colon."""
        if self.steps is None:
            return "not known for this method. Use earthcharts lookup."
        large = [step for step in self.steps if step.is_noticeable]
        small = [max(step.too_high, step.too_low) for step in self.steps if not step.is_noticeable]
        if not large:
            return f"at most {_percent(max(small, default=0))}."
        where = "between the charts that carry a warning"
        if all(self.at_limit.intersection(step.figures) for step in large):
            concerned = sorted({number for step in large for number in step.figures} & self.at_limit)
            where = f"next to a chart with φ = ω ({_list_figures(concerned)})"
        elsewhere = f", and at most {_percent(max(small))} elsewhere" if small else ""
        return f"{_describe_errors(large)} {where}{elsewhere}."


def _neighbours(figures: list[Figure]) -> Iterator[tuple[Figure, Figure]]:
    """Yield each pair of charts of one kind that differ in only one input and have no chart between them."""
    for name in figures[0].chart.inputs.fixed:
        rows: dict[object, list[Figure]] = defaultdict(list)
        for figure in figures:
            others = tuple(value.term for value in figure.chart.inputs.fixed.values() if value.name != name)
            rows[figure.chart.kind, others].append(figure)
        for row in rows.values():
            yield from pairwise(row)


def _cases_between(first: ChartInputs, second: ChartInputs, fractions: Array) -> Array:
    """Return the cases at the given fractions of the way from one chart to another, at the nodes that both have.

    The array is shaped (inputs, fractions, nodes).
    """
    common = {
        name: [value for value in input_values if value.term in {other.term for other in second.varied[name]}]
        for name, input_values in first.varied.items()
    }
    indices = np.indices([len(input_values) for input_values in common.values()]).reshape(len(common), -1)
    terms = {
        name: Term(*(part[index] for part in stack_terms(input_values)))
        for (name, input_values), index in zip(common.items(), indices, strict=True)
    }
    for name, value in first.fixed.items():
        start, end = value.term, second.fixed[name].term
        terms[name] = Term(
            *(a if a == b else a + fractions[:, None] * (b - a) for a, b in zip(start, end, strict=True))
        )
    return np.array([np.broadcast_to(value, (fractions.size, indices.shape[1])) for value in first.case(**terms)])


def interpolation_errors(figures: list[Figure]) -> InterpolationErrors | None:
    """Measure the errors of interpolating between a series of figures, or return None if no two are neighbours.

    The figures must share one method, and be sorted by their fixed inputs.
    """
    pages = {
        figure.number: tuple(x.number for x in figures if x.chart.inputs is figure.chart.inputs) for figure in figures
    }
    first_pages = [figure for figure in figures if figure.number == pages[figure.number][0]]
    method = figures[0].section.method
    pairs = [pair for pair in _neighbours(first_pages) if pair[0].chart.gives_coefficient]
    fractions = _SLOW_FRACTIONS if method.cost.iterates else _FRACTIONS
    cases = [_cases_between(first.chart.inputs, second.chart.inputs, fractions) for first, second in pairs]
    count = sum(case[0].size for case in cases)
    if not count:
        return None
    if method.cost.iterates and count > _SLOW_BATCHES * (method.cost.cells_at_a_time or 0):
        return InterpolationErrors(None)
    K = evaluate(method, Case(*np.concatenate(cases, axis=2))).K
    interpolated = K[0] + fractions[:, None] * (K[-1] - K[0])
    errors = np.nan_to_num(interpolated / np.where(K > _MIN_K, K, np.nan) - 1)
    parts = np.split(errors, np.cumsum([case.shape[2] for case in cases])[:-1], axis=1)
    steps = [
        NeighbourError(
            pages[first.number] + pages[second.number], too_high=part.max(initial=0), too_low=-part.min(initial=0)
        )
        for (first, second), part in zip(pairs, parts, strict=True)
    ]
    both_fixed = {"phi", "omega"} <= figures[0].chart.inputs.fixed.keys()
    at_limit = [
        figure.number for figure in figures if both_fixed and figure.fixed_value("phi") == figure.fixed_value("omega")
    ]
    return InterpolationErrors(steps, frozenset(at_limit), pages)
