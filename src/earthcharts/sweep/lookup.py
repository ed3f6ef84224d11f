"""Look-up of one case as it was typed: computed, or read from a stored sweep."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from earthcharts.core.case import INPUTS, Case
from earthcharts.core.doubts import warn_of_angles
from earthcharts.core.errors import InputError, warn
from earthcharts.core.ranges import parse_case
from earthcharts.core.terms import parse_term
from earthcharts.sweep.record import Found
from earthcharts.theory.answer import answer
from earthcharts.theory.comparison import Comparison, compare
from earthcharts.theory.method import Method
from earthcharts.theory.registry import applicable, check_takes, find_method

if TYPE_CHECKING:
    from earthcharts.sweep.stored import Stored


def _checked(method: Method, typed: Mapping[str, Any]) -> Case:
    case = parse_case(typed)
    warn_of_angles(method.state, case.phi, parse_term("delta", typed.get("delta") or 0))
    check_takes(method, case._asdict())
    return case


def look_up_exact(typed: Mapping[str, Any], state: str | None = None, method: str | None = None) -> Found:
    """`typed` holds the fields of `Case` as numbers or text, with None for those not given."""
    chosen = find_method(state, method)
    if method not in (None, chosen.name):
        warn(f"there is no {method} state at rest, so K_0 is by the {chosen.name} method")
    return Found(answer(chosen, _checked(chosen, typed)), "exact")


def look_up_all(
    typed: Mapping[str, Any], state: str | None = None, method: str | None = None
) -> tuple[Found, Comparison]:
    """The case by every method that applies. Unless one is named, the first that has a solution stands for them."""
    asked = find_method(state, method)
    able = applicable(asked.state, parse_case(typed))
    case = _checked(asked if method or not able else able[0], typed)
    comparison = compare(asked.state, case)
    if method:
        return Found(answer(asked, case), "exact"), comparison
    solved = [found for found in comparison.answers if found.values.ok]
    return Found((solved or comparison.answers)[0], "exact"), comparison


def look_up_stored(
    stored: "Stored", typed: Mapping[str, Any], state: str | None = None, method: str | None = None
) -> Found:
    """The file sets the state and method, and each input left open, other than an angle, that has one value."""
    from earthcharts.sweep.interpolate import interpolate, only_value

    held = stored.method
    if (state or held.state, method or held.name) != (held.state, held.name):
        raise InputError(
            f"'{stored.name}' holds {held.state} {held.name} values: leave out --state and --method, or --from"
        )
    left_open = [name for name, known in INPUTS.items() if not known.is_angle and typed.get(name) is None]
    case = _checked(held, {**typed, **{name: only_value(stored, name) for name in left_open}})
    return interpolate(stored, case, {name: parse_term(name, typed.get(name) or 0) for name in ("omega", "delta")})
