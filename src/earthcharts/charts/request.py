"""From what was typed, on the command line, in Python or in a book file, to the charts that it asks for."""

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
    """With a kind, if none was asked for. A passive carpet is a sliver, and a method without α has no carpet."""
    if options.kind is not None:
        return options
    if options.x is not None or options.curves is not None:
        return options._replace(kind="curves")
    if method.takes_delta and (method.state == "passive" or options.y is not None):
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
    """Checked as far as can be without solving anything. `typed` holds a value or a range for any of the inputs."""

    def __init__(self, method: Method, options: ChartOptions, typed: Mapping[str, Any]) -> None:
        self.method = method
        self.typed = {name: spec for name, spec in typed.items() if spec is not None}
        options = _with_default_kind(method, options)
        self.kind = find_kind(str(options.kind))
        self.y = self.kind.plotted_coefficient(method, options)
        self.varied = self.kind.varied_inputs(method, options)

    @property
    def min_chart_count(self) -> float:
        """How many charts it asks for, or fewer if the length of one range depends on another."""
        ranges = [parse_range(name, spec) for name, spec in self.typed.items() if name not in self.varied]
        return math.prod(max(float(chosen.counts(np.array(0.0))), 1) for chosen in ranges)

    def input_sets(self, fixed_limit: RangeLimit, point: Mapping[str, Term] | None = None) -> Iterator[ChartInputs]:
        """One for each combination of the other inputs. A default range may widen to take in a design `point`."""

        def default(name: str, case: Case) -> Any:
            for key, term in (point or {}).items():
                case = case._replace(**{key: term.at(getattr(case, PARENT.get(key, key)))})
            return self.kind.default_range(name, self.method, varied=list(self.varied), case=case)

        limits = dict.fromkeys(INPUTS, fixed_limit) | self.varied
        for inputs in input_combinations(self.method, self.typed, limits, varied=self.varied, default=default):
            inputs.check_takes()
            yield inputs._replace(y=self.y)

    def point(self, mark: Any) -> dict[str, Term]:
        """A design point: the values of the varied inputs in order, or by name as a mapping or as "phi=32"."""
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
    phi, delta = (
        stack_terms(one for inputs in input_sets for one in inputs.values_of(name)) for name in ("phi", "delta")
    )
    warn_of_angles(input_sets[0].method.state, phi.fixed, delta)


def solve_point(inputs: ChartInputs, point: Mapping[str, Term]) -> Answer:
    case = Case(*map(float, inputs.case(**point)))
    check_takes(inputs.method, case._asdict())
    found = answer(inputs.method, case)
    if not found.values.ok:
        raise NoSolutionError(f"the marked point has no solution ({found.values.status}). {found.reason}")
    return found


def explain_no_solution(chart: Chart) -> str:
    """For a chart without a solution: the status and the reason of the node that comes nearest to having one."""
    case, cells = chart.data.case, chart.data.cells
    codes = cells.status == cells.status.max()
    nearest = np.where(codes, np.abs(case.omega) + case.theta - case.phi, np.inf).argmin()
    status = STATUSES[cells.status[nearest]]
    one = Case(*(float(value[nearest]) for value in case))
    return f"({status}). {Answer(chart.inputs.method, one, Values(math.nan, math.nan, math.nan, status)).reason}"
