"""From what was typed, on the command line, in Python or in a book file, to the charts that it asks for."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from earthcharts.charts.kinds import find_kind
from earthcharts.charts.model.kind import Chart, Form
from earthcharts.charts.model.subject import Allowance, Subject, stacked, subjects_of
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


def _readable(method: Method, form: Form) -> Form:
    """With a kind, if none was asked for. A passive carpet is a sliver, and a method without α has no carpet."""
    if form.kind is not None:
        return form
    if form.x is not None or form.curves is not None:
        return form._replace(kind="curves")
    if method.takes_delta and (method.state == "passive" or form.y is not None):
        return form._replace(kind="friction")
    if "alpha" in method.takes and form.y is None:
        return form._replace(kind="carpet")
    others = [name for name in INPUTS if name in method.takes and name != "phi"]
    return form._replace(kind="curves", x=others[0], curves="phi") if others else form._replace(kind="curves", x="phi")


class Order:
    """Checked as far as can be without solving anything. `typed` holds a value or a range for any of the inputs."""

    def __init__(self, method: Method, form: Form, typed: Mapping[str, Any]) -> None:
        self.method = method
        self.typed = {name: spec for name, spec in typed.items() if spec is not None}
        form = _readable(method, form)
        self.kind = find_kind(str(form.kind))
        self.y = self.kind.coefficient(method, form)
        self.varied = self.kind.varied(method, form)

    @property
    def least_count(self) -> float:
        """How many charts it asks for, or fewer if the length of one range depends on another."""
        ranges = [parse_range(name, spec) for name, spec in self.typed.items() if name not in self.varied]
        return math.prod(max(float(chosen.counts(np.array(0.0))), 1) for chosen in ranges)

    def subjects(self, others: Allowance, point: Mapping[str, Term] | None = None) -> Iterator[Subject]:
        """One for each combination of the other inputs. A default range may widen to take in a design `point`."""

        def default(name: str, case: Case) -> Any:
            for key, term in (point or {}).items():
                case = case._replace(**{key: term.at(getattr(case, PARENT.get(key, key)))})
            return self.kind.default_range(name, self.method, varied=list(self.varied), case=case)

        allowances = dict.fromkeys(INPUTS, others) | self.varied
        for subject in subjects_of(self.method, self.typed, allowances, varied=self.varied, default=default):
            subject.check_takes()
            yield subject._replace(y=self.y)

    def point(self, mark: Any) -> dict[str, Term]:
        """A design point: the values of the varied inputs in order, or by name as a mapping or as "phi=32"."""
        names = self.kind.marked_by(list(self.varied))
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


def warn_of_doubts(subjects: list[Subject]) -> None:
    phi, delta = (stacked(one for subject in subjects for one in subject.settings(name)) for name in ("phi", "delta"))
    warn_of_angles(subjects[0].method.state, phi.fixed, delta)


def solve_point(subject: Subject, point: Mapping[str, Term]) -> Answer:
    case = Case(*map(float, subject.case(**point)))
    check_takes(subject.method, case._asdict())
    found = answer(subject.method, case)
    if not found.values.ok:
        raise NoSolutionError(f"the marked point has no solution ({found.values.status}). {found.reason}")
    return found


def why_empty(chart: Chart) -> str:
    """For a chart without a solution: the status and the reason of the node that comes nearest to having one."""
    case, cells = chart.solved.case, chart.solved.cells
    codes = cells.status == cells.status.max()
    nearest = np.where(codes, np.abs(case.omega) + case.theta - case.phi, np.inf).argmin()
    status = STATUSES[cells.status[nearest]]
    one = Case(*(float(value[nearest]) for value in case))
    return f"({status}). {Answer(chart.subject.method, one, Values(math.nan, math.nan, math.nan, status)).reason}"
