"""From what was typed, on the command line, in Python or in a book file, to the charts that it asks for."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from earthcharts.charts.kind import Form
from earthcharts.charts.kinds import find_kind
from earthcharts.charts.subject import Allowance, Subject, subjects_of
from earthcharts.core.case import INPUTS, Case
from earthcharts.core.errors import InputError, NoSolutionError
from earthcharts.core.terms import PARENT, Term, parse_term
from earthcharts.theory.answer import Answer, answer
from earthcharts.theory.method import Method
from earthcharts.theory.registry import check_takes
from earthcharts.theory.status import REASONS


class Order:
    """Checked as far as can be without solving anything. `typed` holds a value or a range for any of the inputs."""

    def __init__(self, method: Method, form: Form, typed: Mapping[str, Any]) -> None:
        self.method, self.form = method, form
        self.typed = {name: spec for name, spec in typed.items() if spec is not None}
        self.kind = find_kind(form.kind or "carpet")
        self.varied = self.kind.varied(method, self.form)

    def subjects(self, others: Allowance, point: Mapping[str, Term] | None = None) -> Iterator[Subject]:
        """One for each combination of the other inputs. A default range may widen to take in a design `point`."""

        def default(name: str, case: Case) -> Any:
            for key, term in (point or {}).items():
                case = case._replace(**{key: term.at(getattr(case, PARENT.get(key, key)))})
            return self.kind.default_range(name, self.method, varied=list(self.varied), case=case)

        allowances = dict.fromkeys(INPUTS, others) | self.varied
        for subject in subjects_of(self.method, self.typed, allowances, varied=self.varied, default=default):
            subject.check_takes()
            yield subject._replace(y=self.form.y or "K")

    def point(self, mark: Sequence[Any]) -> dict[str, Term]:
        """A design point, as the values of the varied inputs."""
        names = self.kind.marked_by(list(self.varied))
        if len(mark) != len(names):
            raise InputError("a mark is two values, alpha and delta, such as 15,0")
        return {name: parse_term(name, value) for name, value in zip(names, mark, strict=True)}


def solve_point(subject: Subject, point: Mapping[str, Term]) -> Answer:
    case = Case(*map(float, subject.case(**point)))
    check_takes(subject.method, case._asdict())
    found = answer(subject.method, case)
    if not found.values.ok:
        status = found.values.status
        raise NoSolutionError(f"the marked point has no solution ({status}). {REASONS[status]}")
    return found
