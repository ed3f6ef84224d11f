"""Parse ranges: `start:stop:step`, a list, or one value, in degrees or as a share of another angle."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from earthcharts.core.angles import TOLERANCE, Array
from earthcharts.core.case import Case
from earthcharts.core.errors import InputError
from earthcharts.core.terms import DECIMALS, GRADIENTS, LETTERED_GRADIENT, PARENT, Term, parse_term, refuse_bare_ratio

_FINEST_STEP = 1e-9
_STOP_SLACK = 1e-3
"""The largest share of a step by which rounding may make a range fall short of its stop."""
_PER_CENT = re.compile(r"\s*([+-]?\d{1,4}(?:\.\d{1,4})?)\s*%?\s*")
_ONE_IN = re.compile(r"\d\s*in\s*[\d.]", re.IGNORECASE)
_LONGEST_ADVICE = 25
"""The most values that an error lists."""


def parse_case(typed: Mapping[str, Any]) -> Case:
    """Parse one number or text for each input into a case. An input that is None or absent takes its default."""
    for name, text in typed.items():
        if isinstance(text, str) and text.count(":") == 2 and not LETTERED_GRADIENT.search(text):
            raise InputError(
                f"{name} takes one value here, not the range '{text:.40}': `table` and `sweep` take ranges"
            )
    terms = {name: parse_term(name, text) for name, text in typed.items() if text is not None}
    case = Case(**{name: term.fixed for name, term in terms.items()})
    for name, parent in PARENT.items():
        if name in terms:
            case = case._replace(**{name: float(terms[name].at(getattr(case, parent)))})
    return case


class Range(NamedTuple):
    """A range is a list or a progression of values. As a share of another angle, its length may vary with that."""

    name: str
    listed: tuple[Term, ...] = ()
    start: Term = Term(0.0)
    stop: Term = Term(0.0)
    step: Term = Term(1.0)

    @property
    def is_share(self) -> bool:
        """Whether any value depends on the parent."""
        return any(term.share for term in (*self.listed, self.start, self.stop, self.step))

    def counts(self, parent: Array) -> Array:
        """Count the values for each value of the parent, as floats, since they may be absurdly many."""
        if self.listed:
            return np.full(parent.shape, float(len(self.listed)))
        span, step = (x + 0 * parent for x in (self.stop.at(parent) - self.start.at(parent), self.step.at(parent)))
        with np.errstate(all="ignore"):
            steps = np.floor(span / step + np.minimum(TOLERANCE / np.abs(step), _STOP_SLACK))
        return np.where(step == 0, 1.0, np.maximum(steps + 1, 0))

    def terms(self, count: int) -> Term:
        """Return the first `count` values, as arrays."""
        if self.listed:
            return Term(*np.array(self.listed).T)
        k = np.arange(count)
        fixed = self.start.fixed + k * self.step.fixed
        return Term(np.round(fixed, DECIMALS) + 0.0, self.start.share + k * self.step.share)

    def values(self, parent: float = 0.0) -> Array:
        """Return the distinct values for one parent, in rising order."""
        return np.unique(self.terms(int(self.counts(np.array(parent)))).at(parent))


def _in_per_cent(parts: list[str]) -> str | None:
    """Return the values of a range such as 10%:30%:10% as a list, if they are few."""
    numbers = [float(found[1]) for found in map(_PER_CENT.fullmatch, parts) if found]
    if len(numbers) != len(parts) or not numbers[-1]:
        return None
    steps = Range("", (), *map(Term, numbers))
    if not 0 < steps.counts(np.array(0.0)) <= _LONGEST_ADVICE:
        return None
    return ",".join(f"{value:g}%" for value in steps.values())


def _refuse_steps_of_gradient(name: str, spec: str, parts: list[str]) -> None:
    """Refuse a range that steps in gradients, since equal steps of gradient are not equal steps of angle."""
    step_is_gradient = LETTERED_GRADIENT.search(parts[-1]) or _ONE_IN.search(parts[-1])
    if name in GRADIENTS and ("%" in spec or step_is_gradient):
        listed = _in_per_cent(parts) or "4H:1V,3H:1V,2H:1V or 10%,20%,30%"
        raise InputError(f"{name} '{spec}': a range steps in degrees, not in gradients. List them, as {listed}")


def parse_range(name: str, spec: Any) -> Range:
    # The colon of 2H:1V does not part a range.
    """Parse the range of the input `name` from text, a number or a sequence of them."""
    parts = (
        LETTERED_GRADIENT.sub(lambda found: found[0].replace(":", " to "), spec).split(":")
        if isinstance(spec, str)
        else []
    )
    if len(parts) > 1:
        if len(parts) == 2 or "," in spec:
            for item in spec.split(","):
                refuse_bare_ratio(name, item)
        if len(parts) >= 3 and "," in spec:
            raise InputError(
                f"{name} '{spec}' is neither a range nor a list: write 15:40:5, or 15,20,32. The two cannot be mixed, "
                "and a decimal needs a point"
            )
        if len(parts) != 3:
            raise InputError(f"{name} '{spec}' is not a range: write start:stop:step, such as 15:40:5")
        _refuse_steps_of_gradient(name, spec, parts)
        start, stop = (parse_term(name, part) for part in parts[:2])
        step = parse_term(name if name in PARENT else f"the step of {name}", parts[2])
        if not any(step):
            raise InputError(f"{name} '{spec}' has a zero step: use a step such as 5, or give one value")
        if not (start.share or stop.share or step.share) and (stop.fixed - start.fixed) * step.fixed < 0:
            raise InputError(f"{name} '{spec}' never reaches its stop: swap start and stop, or the sign of the step")
        if step.fixed and abs(step.fixed) < _FINEST_STEP:
            raise InputError(f"{name} '{spec}' has too fine a step: the least is {_FINEST_STEP:.0e}")
        return Range(name, (), start, stop, step)
    if isinstance(spec, np.ndarray):
        spec = spec.ravel().tolist()
    items = spec.split(",") if isinstance(spec, str) else list(spec) if isinstance(spec, Iterable) else [spec]
    if not items:
        raise InputError(f"{name} is empty: give at least one value")
    return Range(name, tuple(dict.fromkeys(parse_term(name, item) for item in items)))
