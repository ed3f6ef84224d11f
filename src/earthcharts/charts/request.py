"""This module turns what a user typed, on the command line, in Python or in a book file, into a request for charts."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from earthcharts.charts.kinds import find_kind
from earthcharts.charts.model.chart import Chart, ChartOptions
from earthcharts.charts.model.inputs import ChartInputs, RangeLimit, input_combinations, stack_terms
from earthcharts.core.case import INPUTS, Case, input_named
from earthcharts.core.errors import InputError, NoSolutionError
from earthcharts.core.input_warnings import warn_of_angles
from earthcharts.core.ranges import parse_range
from earthcharts.core.terms import PARENT, Term, parse_term
from earthcharts.theory.answer import Answer, Values, answer
from earthcharts.theory.method import Method
from earthcharts.theory.registry import check_takes
from earthcharts.theory.status import STATUSES

_COUNTS = {1: "one value", 2: "two values"}


def _with_default_kind(method: Method, options: ChartOptions) -> ChartOptions:
    """Return the options with a kind of chart filled in, if the user named none.

    The default is the carpet, except that a passive carpet is too thin to read and a method without α has no carpet.
    """
    if options.kind is not None:
        return options
    if options.x is not None or options.curves is not None:
        return options._replace(kind="curves")
    if method.takes_delta and (method.state.is_passive or options.y is not None):
        return options._replace(kind="friction")
    if "alpha" in method.takes and options.y is None:
        return options._replace(kind="carpet")
    other_inputs = [name for name in INPUTS if name in method.basic_inputs and name != "phi"]
    return (
        options._replace(kind="curves", x=other_inputs[0], curves="phi")
        if other_inputs
        else options._replace(kind="curves", x="phi")
    )


class ChartRequest:
    """A request for one or more charts, validated as far as is possible without solving anything.

    `typed` maps the name of an input to the value or range that the user gave, or to None.
    """

    def __init__(self, method: Method, options: ChartOptions, typed: Mapping[str, Any]) -> None:
        self.method = method
        self.typed = {name: spec for name, spec in typed.items() if spec is not None}
        options = _with_default_kind(method, options)
        self.kind = find_kind(str(options.kind))
        self.y = self.kind.plotted_coefficient(method, options)
        self.varied = self.kind.varied_inputs(method, options)

    @property
    def min_chart_count(self) -> float:
        """Return the number of charts requested, or a lower bound if the length of one range depends on another."""
        ranges = [parse_range(name, spec) for name, spec in self.typed.items() if name not in self.varied]
        return math.prod(max(float(chosen.counts(np.array(0.0))), 1) for chosen in ranges)

    def input_sets(self, fixed_limit: RangeLimit, point: Mapping[str, Term] | None = None) -> Iterator[ChartInputs]:
        """Yield the inputs of each chart: one set for each combination of the inputs that are held fixed.

        `fixed_limit` limits how many values a fixed input may have. A default range may be widened to include the
        design `point`.
        """

        def default(name: str, case: Case) -> Any:
            for key, term in (point or {}).items():
                case = case._replace(**{key: term.at(getattr(case, PARENT.get(key, key)))})
            return self.kind.default_range(name, self.method, varied=list(self.varied), case=case)

        limits = dict.fromkeys(INPUTS, fixed_limit) | self.varied
        for inputs in input_combinations(self.method, self.typed, limits, varied=self.varied, default=default):
            inputs.check_takes()
            yield inputs._replace(y=self.y)

    def point(self, mark: Any) -> dict[str, Term]:
        """Parse a design point, and return its value for each input that varies on the chart.

        `mark` lists the values in order, or names them in a mapping or in text such as "phi=32,omega=10".
        """
        names = self.kind.mark_inputs(list(self.varied))
        items = mark.split(",") if isinstance(mark, str) else list(mark) if isinstance(mark, Iterable) else [mark]
        if isinstance(mark, Mapping):
            typed = {input_named(name, "mark"): value for name, value in mark.items()}
        elif all("=" in str(item) for item in items):
            typed = {input_named(name, "mark"): value for name, _, value in (str(x).partition("=") for x in items)}
        else:
            typed = dict(zip(names, items, strict=False))
        if len(items) != len(names) or set(typed) != set(names):
            count = _COUNTS.get(len(names), f"{len(names)} values")
            raise InputError(f"a mark on this chart is {count}: {','.join(names)}")
        return {name: parse_term(name, typed[name]) for name in names}


def warn_of_unusual_angles(input_sets: list[ChartInputs]) -> None:
    """Warn if any φ or δ of these charts is so unusual that it is probably a typing error."""
    phi, delta = (
        stack_terms(value for inputs in input_sets for value in inputs.values_of(name)) for name in ("phi", "delta")
    )
    warn_of_angles(input_sets[0].method.state, phi.fixed, delta)


def solve_point(inputs: ChartInputs, point: Mapping[str, Term]) -> Answer:
    """Solve the design point of a chart, or raise `NoSolutionError` with the reason that it has no solution."""
    case = Case(*map(float, inputs.case(**point)))
    check_takes(inputs.method, case._asdict())
    result = answer(inputs.method, case)
    if not result.values.ok:
        raise NoSolutionError(f"the marked point has no solution ({result.values.status}). {result.reason}")
    return result


def explain_no_solution(chart: Chart) -> str:
    """Return the status and reason for a chart with no solution, taken from the node that is closest to having one."""
    case, cells = chart.data.case, chart.data.cells
    codes = cells.status == cells.status.max()
    nearest = np.where(codes, np.abs(case.omega) + case.theta - case.phi, np.inf).argmin()
    status = STATUSES[cells.status[nearest]]
    nearest_case = Case(*(float(value[nearest]) for value in case))
    return (
        f"({status}). {Answer(chart.inputs.method, nearest_case, Values(math.nan, math.nan, math.nan, status)).reason}"
    )
