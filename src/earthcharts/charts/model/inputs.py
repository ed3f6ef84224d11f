"""This module describes the inputs of one chart: its method, the values held fixed, and the ranges that vary."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from earthcharts.core.case import INPUTS, SPECIAL, Case
from earthcharts.core.errors import InputError
from earthcharts.core.ranges import Range, parse_range
from earthcharts.core.terms import DECIMALS, GRADIENTS, LETTERED_GRADIENT, PARENT, Term, parse_term
from earthcharts.core.units import degrees
from earthcharts.theory.method import Method
from earthcharts.theory.registry import check_takes

MAX_CURVES = 25
ANGLES = ("phi", "omega", "alpha", "delta")
"""The four angles, each after its parent: the angle of which it may be typed as a fraction, as in δ = 2/3 φ."""
EARTHQUAKE = ("kh", "kv")
_LARGEST_DENOMINATOR = 24
_RATIO = re.compile(r"\d\s*(in\s*[\d.]+|%)\s*$", re.IGNORECASE)
_FRACTION = re.compile("[/¼-¾⅐-⅞]")


class InputValue(NamedTuple):
    """One value of one input, together with the text that labels it."""

    name: str
    term: Term
    """The value as a constant plus a fraction of the parent angle."""
    text: str
    """The value in the form in which it was typed, such as 30°, 0.4φ or 2H:1V."""

    @property
    def label(self) -> str:
        """Return the label for a curve or heading, such as "ω = 2H:1V"."""
        return f"{INPUTS[self.name].symbol} = {self.text}"

    @property
    def ascii_text(self) -> str:
        """Return the value as ASCII text that can be typed as an input again, such as 30 or 0.4phi."""
        fixed, share = self.term
        if not share:
            return f"{fixed:zg}"
        return f"{share:g}{PARENT[self.name]}" + (f"{fixed:+g}" if fixed else "")


def format_input(name: str, value: float) -> str:
    """Format the value of the named input, with a degree sign if it is an angle."""
    return degrees(value) if INPUTS[name].is_angle else f"{value:zg}".replace("-", "−")


def _share_text(share: float, symbol: str, typed: str) -> str:
    """Format a multiple of an angle, such as "0.4φ", or "2/3 φ" if it was typed as a fraction."""
    size, fraction = abs(share), Fraction(abs(share)).limit_denominator(_LARGEST_DENOMINATOR)
    sign = "−" if share < 0 else ""
    if size == 1:
        return sign + symbol
    if _FRACTION.search(typed) and fraction.denominator > 1 and np.isclose(float(fraction), size):
        return f"{sign}{fraction} {symbol}"
    return f"{sign}{size:.4g}{symbol}"


def input_value(name: str, term: Term, typed: Any = "") -> InputValue:
    """Return an `InputValue` for a parsed term, labelled in the form in which the user typed it."""
    term, typed = Term(float(term.fixed), round(float(term.share), DECIMALS)), str(typed).strip()
    if term.share:
        text = _share_text(term.share, INPUTS[PARENT[name]].symbol, typed)
        if term.fixed:
            text += f" {'+' if term.fixed > 0 else '−'} {degrees(abs(term.fixed))}"
    elif name in GRADIENTS and LETTERED_GRADIENT.search(typed):
        text = typed.upper().replace("TO", "to").replace("-", "−")
    elif name in GRADIENTS and _RATIO.search(typed):
        text = typed.replace("-", "−")
    else:
        text = format_input(name, term.fixed)
    return InputValue(name, term, text)


def _parse_list(name: str, spec: Any) -> list[InputValue]:
    """Parse a single value, a sequence or a comma-separated list of values of the named input."""
    if isinstance(spec, np.ndarray):
        spec = spec.ravel().tolist()
    items = spec.split(",") if isinstance(spec, str) else list(spec) if isinstance(spec, Iterable) else [spec]
    return [input_value(name, parse_term(name, item), item) for item in items]


def _expand_range(chosen: Range, spec: str, parents: np.ndarray, count: int) -> list[InputValue]:
    """Return the first `count` values of a start:stop:step range. `parents` are the values of its parent angle."""
    terms = [Term(*pair) for pair in zip(*chosen.terms(count), strict=True)]
    if parents.size == 1 and not chosen.step.share:  # steps in degrees give values in degrees
        terms = [Term(term.at(parents[0])) for term in terms]
    return [input_value(chosen.name, term, spec if term.share else "") for term in terms]


class RangeLimit(NamedTuple):
    """The maximum number of values in a range, and the words of the error message if it has more."""

    max_count: int
    counted_as: str
    """What the values become, such as "curves on one chart"."""
    advice: str = "Use a larger step"


CURVE_LIMIT = RangeLimit(MAX_CURVES, "curves on one chart")


def parse_input_values(name: str, spec: Any, parents: np.ndarray, limit: RangeLimit = CURVE_LIMIT) -> list[InputValue]:
    """Parse a range or list of the named input, and return its distinct values in ascending order.

    `parents` are the values, in degrees, of the angle of which this input may be a fraction. Raises `InputError` if
    there are more values than `limit` allows.
    """
    parsed = parse_range(name, spec)
    count = float(parsed.counts(parents).max())
    if count > limit.max_count:
        raise InputError(
            f"{name} gives {count:,.0f} {limit.counted_as}; the limit is {limit.max_count:,}. {limit.advice}"
        )
    values = _parse_list(name, spec) if parsed.listed else _expand_range(parsed, spec, parents, int(count))
    parent = parents[np.abs(parents).argmax()]
    by_value = {float(value.term.at(parent)): value for value in reversed(values)}
    return [by_value[value] for value in sorted(by_value)]


def stack_terms(input_values: Iterable[InputValue]) -> Term:
    """Combine the terms of several input values into one `Term` of arrays."""
    return Term(*np.array([value.term for value in input_values], float).reshape(-1, 2).T)


def case_of(terms: Mapping[str, Term]) -> Case:
    """Build a `Case` from terms, evaluating each fraction of a parent angle.

    The terms may hold arrays that broadcast together. φ is NaN if it is not among them.
    """
    case = Case(**{"phi": np.nan, **{name: term.fixed for name, term in terms.items()}})
    for name, parent in PARENT.items():
        if name in terms:
            case = case._replace(**{name: terms[name].at(getattr(case, parent))})
    return case


class ChartInputs(NamedTuple):
    """The method and the input values of one chart."""

    method: Method
    fixed: dict[str, InputValue]
    """The value of every input that does not vary on the chart, by name."""
    varied: dict[str, list[InputValue]]
    """The values of each input that varies on the chart, by name."""
    y: str = "K"
    """The coefficient that is plotted, if this kind of chart plots only one."""

    def case(self, **terms: Term) -> Case:
        """Return the case that has the fixed inputs and the given values of the varied ones."""
        return case_of({name: value.term for name, value in self.fixed.items()} | terms)

    @property
    def seismic(self) -> bool:
        """Return True if k_h or k_v varies on the chart or is not zero."""
        return any(name in self.varied or self.fixed[name].term.fixed for name in EARTHQUAKE)

    @property
    def heading_values(self) -> list[InputValue]:
        """Return the fixed inputs that the heading states. The seismic coefficients are stated separately."""
        shown = self.method.basic_inputs | set(filter(self.uses, self.method.corrects_for))
        angles = [self.fixed[name] for name in ANGLES if name in self.fixed and name in shown]
        return angles + [self.fixed[name] for name in SPECIAL if name in self.fixed and self.uses(name)]

    @property
    def heading(self) -> str:
        """Return the fixed inputs as text, such as "φ = 35°, ω = 15°"."""
        return ", ".join(value.label for value in self.heading_values)

    @property
    def earthquake(self) -> str:
        """Return the fixed seismic coefficients as text, or "" for a static chart."""
        return ", ".join(self.fixed[name].label for name in EARTHQUAKE if self.seismic and name in self.fixed)

    @property
    def held_fixed(self) -> str:
        """Return all the fixed inputs as text, including the seismic coefficients."""
        return ", ".join(filter(None, (self.heading, self.earthquake)))

    def values_of(self, name: str) -> list[InputValue]:
        """Return the values that the named input has on the chart: one if it is fixed."""
        return self.varied.get(name) or [self.fixed[name]]

    def uses(self, name: str) -> bool:
        """Return True if the named input, which must not be φ, differs from its default anywhere on the chart."""
        return any(value.term != Term(INPUTS[name].default) for value in self.values_of(name))

    def check_takes(self) -> None:
        """Raise `InputError` if the chart uses an input that its method does not accept."""
        terms = {name: stack_terms(self.values_of(name)) for name in INPUTS}
        check_takes(self.method, {name: np.abs(term.fixed) + np.abs(term.share) for name, term in terms.items()})


RangeLimits = Mapping[str, RangeLimit]
DefaultRange = Callable[[str, Case], Any]
"""A function that returns the default range of a varied input, given its name and the inputs known so far."""


def _parent_values(name: str, chosen: Mapping[str, list[InputValue]]) -> np.ndarray:
    """Return the distinct values, in degrees, of the named input's parent angle, or [0] if it has no parent."""
    if name not in PARENT:
        return np.zeros(1)
    parent = PARENT[name]
    term = stack_terms(chosen[parent])
    return np.unique(Term(term.fixed[:, None], term.share[:, None]).at(_parent_values(parent, chosen)))


def input_combinations(
    method: Method, typed: Mapping[str, Any], limits: RangeLimits, *, varied: Iterable[str], default: DefaultRange
) -> Iterator[ChartInputs]:
    """Yield the inputs of one chart for each combination of the typed values of the inputs that are not `varied`."""
    varied_names, input_order = list(varied), [*ANGLES, *EARTHQUAKE, *SPECIAL]

    def choices(name: str, chosen: dict[str, list[InputValue]]) -> list[InputValue]:
        spec = typed.get(name)
        if spec is None and name in varied_names:
            spec = default(name, case_of({key: found[-1].term for key, found in chosen.items()}))
        if spec is None and name == "phi":
            raise InputError("phi is missing: give the soil's friction angle")
        if spec is None:
            return [input_value(name, Term(INPUTS[name].default))]
        return parse_input_values(name, spec, _parent_values(name, chosen), limits[name])

    def extend(chosen: dict[str, list[InputValue]]) -> Iterator[ChartInputs]:
        if len(chosen) == len(input_order):
            fixed = {name: found[0] for name, found in chosen.items() if name not in varied_names}
            yield ChartInputs(method, fixed, {name: chosen[name] for name in varied_names})
            return
        name = input_order[len(chosen)]
        found = choices(name, chosen)
        if name not in varied_names:
            for value in found:
                yield from extend(chosen | {name: [value]})
        elif found:
            yield from extend(chosen | {name: found})

    return extend({})
