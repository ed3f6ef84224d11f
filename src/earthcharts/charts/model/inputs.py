"""What one chart is about: its method, the inputs that it holds fixed, and those that vary on it."""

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
"""A parent comes before the angles that may be a share of it."""
EARTHQUAKE = ("kh", "kv")
_LARGEST_DENOMINATOR = 24
_RATIO = re.compile(r"\d\s*(in\s*[\d.]+|%)\s*$", re.IGNORECASE)
_FRACTION = re.compile("[/¼-¾⅐-⅞]")


class InputValue(NamedTuple):
    """One value of one input."""

    name: str
    term: Term
    text: str
    """As typed: 30°, 0.4φ, 2H:1V."""

    @property
    def label(self) -> str:
        return f"{INPUTS[self.name].symbol} = {self.text}"

    @property
    def ascii_text(self) -> str:
        """Such as 30 or 0.4phi. It can be typed again."""
        fixed, share = self.term
        if not share:
            return f"{fixed:zg}"
        return f"{share:g}{PARENT[self.name]}" + (f"{fixed:+g}" if fixed else "")


def format_input(name: str, value: float) -> str:
    return degrees(value) if INPUTS[name].is_angle else f"{value:zg}".replace("-", "−")


def _share_text(share: float, symbol: str, typed: str) -> str:
    size, fraction = abs(share), Fraction(abs(share)).limit_denominator(_LARGEST_DENOMINATOR)
    sign = "−" if share < 0 else ""
    if size == 1:
        return sign + symbol
    if _FRACTION.search(typed) and fraction.denominator > 1 and np.isclose(float(fraction), size):
        return f"{sign}{fraction} {symbol}"
    return f"{sign}{size:.4g}{symbol}"


def input_value(name: str, term: Term, typed: Any = "") -> InputValue:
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
    if isinstance(spec, np.ndarray):
        spec = spec.ravel().tolist()
    items = spec.split(",") if isinstance(spec, str) else list(spec) if isinstance(spec, Iterable) else [spec]
    return [input_value(name, parse_term(name, item), item) for item in items]


def _expand_range(chosen: Range, spec: str, parents: np.ndarray, count: int) -> list[InputValue]:
    terms = [Term(*pair) for pair in zip(*chosen.terms(count), strict=True)]
    if parents.size == 1 and not chosen.step.share:  # steps in degrees give values in degrees
        terms = [Term(term.at(parents[0])) for term in terms]
    return [input_value(chosen.name, term, spec if term.share else "") for term in terms]


class RangeLimit(NamedTuple):
    """The most values that a range may have, and what they become."""

    max_count: int
    counted_as: str
    advice: str = "Use a larger step"


CURVE_LIMIT = RangeLimit(MAX_CURVES, "curves on one chart")


def parse_input_values(name: str, spec: Any, parents: np.ndarray, limit: RangeLimit = CURVE_LIMIT) -> list[InputValue]:
    """The distinct values of a range, in rising order. `parents` are the values that its parent angle has."""
    parsed = parse_range(name, spec)
    count = float(parsed.counts(parents).max())
    if count > limit.max_count:
        raise InputError(
            f"{name} gives {count:,.0f} {limit.counted_as}; the limit is {limit.max_count:,}. {limit.advice}"
        )
    values = _parse_list(name, spec) if parsed.listed else _expand_range(parsed, spec, parents, int(count))
    parent = parents[np.abs(parents).argmax()]
    by_value = {float(one.term.at(parent)): one for one in reversed(values)}
    return [by_value[value] for value in sorted(by_value)]


def stack_terms(input_values: Iterable[InputValue]) -> Term:
    """Their terms, as arrays."""
    return Term(*np.array([one.term for one in input_values], float).reshape(-1, 2).T)


def case_of(terms: Mapping[str, Term]) -> Case:
    """Each share is taken of its parent. The terms may hold arrays that broadcast together."""
    case = Case(**{"phi": np.nan, **{name: term.fixed for name, term in terms.items()}})
    for name, parent in PARENT.items():
        if name in terms:
            case = case._replace(**{name: terms[name].at(getattr(case, parent))})
    return case


class ChartInputs(NamedTuple):
    method: Method
    fixed: dict[str, InputValue]
    """Every input that does not vary."""
    varied: dict[str, list[InputValue]]
    y: str = "K"
    """The coefficient that is plotted, if the kind plots only one."""

    def case(self, **terms: Term) -> Case:
        """With these values of the varied inputs."""
        return case_of({name: one.term for name, one in self.fixed.items()} | terms)

    @property
    def seismic(self) -> bool:
        return any(name in self.varied or self.fixed[name].term.fixed for name in EARTHQUAKE)

    @property
    def heading_values(self) -> list[InputValue]:
        """The fixed inputs that a reader must know, but for the earthquake."""
        shown = self.method.basic_inputs | set(filter(self.uses, self.method.corrects_for))
        angles = [self.fixed[name] for name in ANGLES if name in self.fixed and name in shown]
        return angles + [self.fixed[name] for name in SPECIAL if name in self.fixed and self.uses(name)]

    @property
    def heading(self) -> str:
        return ", ".join(one.label for one in self.heading_values)

    @property
    def earthquake(self) -> str:
        """The fixed seismic coefficients, or nothing on a static chart."""
        return ", ".join(self.fixed[name].label for name in EARTHQUAKE if self.seismic and name in self.fixed)

    @property
    def held_fixed(self) -> str:
        return ", ".join(filter(None, (self.heading, self.earthquake)))

    def values_of(self, name: str) -> list[InputValue]:
        return self.varied.get(name) or [self.fixed[name]]

    def uses(self, name: str) -> bool:
        """Whether an input other than φ ever leaves its default."""
        return any(one.term != Term(INPUTS[name].default) for one in self.values_of(name))

    def check_takes(self) -> None:
        terms = {name: stack_terms(self.values_of(name)) for name in INPUTS}
        check_takes(self.method, {name: np.abs(term.fixed) + np.abs(term.share) for name, term in terms.items()})


RangeLimits = Mapping[str, RangeLimit]
DefaultRange = Callable[[str, Case], Any]
"""Gives the range of a varied input that was not typed, from its name and the values known so far."""


def _parent_values(name: str, chosen: Mapping[str, list[InputValue]]) -> np.ndarray:
    if name not in PARENT:
        return np.zeros(1)
    parent = PARENT[name]
    term = stack_terms(chosen[parent])
    return np.unique(Term(term.fixed[:, None], term.share[:, None]).at(_parent_values(parent, chosen)))


def input_combinations(
    method: Method, typed: Mapping[str, Any], limits: RangeLimits, *, varied: Iterable[str], default: DefaultRange
) -> Iterator[ChartInputs]:
    """One for each combination of the typed values of the inputs that are not `varied`."""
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
            for one in found:
                yield from extend(chosen | {name: [one]})
        elif found:
            yield from extend(chosen | {name: found})

    return extend({})
