"""Solve one case by every method that applies, and find the two between which the true value lies."""

from dataclasses import dataclass, field
from typing import cast

from earthcharts.core.case import Case, MethodName, State, StateName, given_only
from earthcharts.core.errors import InputError
from earthcharts.core.input_warnings import warn_of_angles
from earthcharts.core.ranges import parse_case
from earthcharts.core.terms import parse_term
from earthcharts.core.units import fixed
from earthcharts.theory.answer import Answer, answer
from earthcharts.theory.mechanism.search import bracket_width
from earthcharts.theory.method import Bound
from earthcharts.theory.methods import mechanism, slip_line, stress_field
from earthcharts.theory.registry import applicable, check_takes, find_method

_SAME = 2 * slip_line.ACCURACY
"""Values within this share of each other count as equal, and the method registered first is named."""


@dataclass(frozen=True)
class MethodResult:
    """What one method gives for one case. The coefficients are NaN unless `status` is ``"ok"``."""

    method: MethodName
    K: float
    """K_A, K_P or K_0, whichever the state gives."""
    K_H: float
    K_V: float
    status: str
    caution: str | None


@dataclass(frozen=True)
class Comparison:
    """Every method's result for one case, and the bracket in which the true coefficient lies."""

    results: dict[str, MethodResult]
    """By the name of the method."""
    lower_bound: MethodResult | None
    """The highest result that the true K cannot be below, if any method gives one."""
    upper_bound: MethodResult | None
    """The lowest result that it cannot be above."""
    width: float | None
    """The gap between the two bounds, as a share of the safe one. None unless there are both."""
    discontinuity: bool
    """Whether the stress field has a discontinuity, so that the two bounds describe different walls."""
    conclusion: str
    """All this in words, as ``lookup --compare`` prints it."""
    _state: State = field(repr=False)
    _case: Case = field(repr=False)


def answers_of(comparison: Comparison) -> list[Answer]:
    """Return each method's whole answer, with its forces and remarks.

    They are solved again, since the public result holds only plain values, so that it can be pickled.
    """
    return _answers(comparison._state, comparison._case)


def _answers(state: State, case: Case) -> list[Answer]:
    return [answer(method, case) for method in applicable(state, case)]


def compare_methods(
    *,
    phi: float | str,
    alpha: float | str = 0.0,
    omega: float | str = 0.0,
    delta: float | str = 0.0,
    state: StateName = "active",
    kh: float | str = 0.0,
    kv: float | str = 0.0,
    ocr: float | str | None = None,
    cohesion_ratio: float | str | None = None,
    slope_height: float | str | None = None,
) -> Comparison:
    """Solve one case by every method that takes its inputs, and bracket the true coefficient.

    By the bound theorems of plasticity, a mechanism gives too little active and too much passive thrust, and a stress
    field the reverse. Both assume a dilation angle equal to φ. The inputs are those of `coefficients`, but each is one
    number, or text as on the command line, such as ``"2/3phi"``.

    >>> found = compare_methods(phi=35, omega="2H:1V", delta=11, state="passive")
    >>> round(found.lower_bound.K, 3), round(found.upper_bound.K, 3), round(found.results["coulomb"].K, 1)
    (12.688, 12.693, 29.9)
    """
    default = find_method(state, None)
    if phi is None:
        raise InputError("phi must be a number, not None")
    special = given_only(ocr=ocr, cohesion_ratio=cohesion_ratio, slope_height=slope_height)
    case = parse_case({"phi": phi, "alpha": alpha, "omega": omega, "delta": delta, "kh": kh, "kv": kv, **special})
    warn_of_angles(default.state, case.phi, parse_term("delta", delta or 0))
    if not applicable(default.state, case):
        check_takes(default, case._asdict())
    return compare(default.state, case)


def compare(state: State, case: Case) -> Comparison:
    """Compare the methods for a checked case of plain numbers, which at least one of them takes."""
    answers = _answers(state, case)
    results = {found.method.name: _result(found) for found in answers}
    safe, unsafe = (
        _closest([results[found.method.name] for found in answers if found.method.bound is bound], direction)
        for bound, direction in ((Bound.FIELD, state.sign), (Bound.MECHANISM, -state.sign))
    )
    if safe and safe.K <= 0:  # a field that carries nothing bounds nothing
        safe = None
    lower, upper = (safe, unsafe) if state.is_passive else (unsafe, safe)
    width = bracket_width(state.sign, unsafe.K, safe.K) if safe and unsafe else None
    discontinuity = safe is not None and bool(stress_field.has_discontinuity(state.sign, case))

    if state.is_at_rest:
        conclusion = "These are estimates from different ideas, and neither bounds the true value."
    elif any(result.caution == "second_slip_plane" for result in results.values()):
        conclusion = "A second slip plane forms, and a wedge of soil stays on the wall: use rankine, with no --delta."
    elif safe and unsafe:
        conclusion = _bracket_in_words(state, safe, unsafe, discontinuity)
    elif lower:
        conclusion = f"The true {state.symbol} is at least {_named(lower)}. No method here bounds it from above."
    elif upper:
        conclusion = f"The true {state.symbol} is at most {_named(upper)}. No method here bounds it from below."
    else:
        conclusion = "No method here bounds the true value."
    return Comparison(results, lower, upper, width, discontinuity, conclusion, state, case)


def _result(found: Answer) -> MethodResult:
    return MethodResult(method=cast(MethodName, found.method.name), **found.values._asdict())


def _closest(bounds: list[MethodResult], direction: int) -> MethodResult | None:
    """Return the highest of the bounds if `direction` is +1, and the lowest if it is −1."""
    best = None
    for bound in bounds:
        # Where a second slip plane forms, the soil does not slide on the wall, so these methods bound nothing.
        if bound.status != "ok" or bound.caution == "second_slip_plane":
            continue
        if best is None or direction * (bound.K - best.K) > _SAME * best.K:
            best = bound
    return best


def _named(result: MethodResult, decimals: int = 4) -> str:
    return f"{fixed(result.K, decimals)} ({result.method})"


def _percent(width: float) -> str:
    """Format the width of a bracket as a percentage, with about two significant figures."""
    decimals = 3 if abs(width) < 0.001 else 2 if abs(width) < 0.01 else 1
    return f"{width:z.{decimals}%}"


def _bracket_in_words(state: State, safe: MethodResult, unsafe: MethodResult, discontinuity: bool) -> str:
    """Say where the true value lies, and what the two bounds assume. Each statement has a line of its own."""
    width = bracket_width(state.sign, unsafe.K, safe.K)
    if width < -_SAME:
        return f"The bounds cross, so {_named(safe)} or {_named(unsafe)} is wrong. Rely on neither."
    if width <= _SAME:
        return f"The bounds meet, so the true {state.symbol} is {fixed(safe.K, 4)}.\n{mechanism.DILATION}"
    lower, upper = (safe, unsafe) if state.is_passive else (unsafe, safe)
    decimals = next((n for n in range(4, 9) if round(lower.K, n) != round(upper.K, n)), 9)
    lines = [
        f"The true {state.symbol} lies between {_named(lower, decimals)} and {_named(upper, decimals)}, which are "
        f"{_percent(width)} apart. The safe one is {safe.method}."
    ]
    if discontinuity:
        lines.append(
            f"The stress field has a discontinuity, so this bracket stays open: {safe.method} describes a wall on "
            f"which the pressure grows in proportion to depth, and {unsafe.method} a rigid wall that translates."
        )
    return "\n".join([*lines, mechanism.DILATION])
