"""Look-up of one case as it was typed: computed, or read from a stored sweep."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from earthcharts.core.case import Case
from earthcharts.core.errors import InputError
from earthcharts.core.limits import warn_of_radians
from earthcharts.core.ranges import parse_case, parse_term
from earthcharts.sweep.record import Found
from earthcharts.theory.answer import answer
from earthcharts.theory.method import Method
from earthcharts.theory.registry import find_method

if TYPE_CHECKING:
    from earthcharts.sweep.stored import Stored


def _checked(method: Method, typed: Mapping[str, Any]) -> Case:
    case = parse_case(typed)
    warn_of_radians(case.phi)
    method.check_takes(**case._asdict())
    return case


def look_up_exact(typed: Mapping[str, Any], state: str | None = None, method: str | None = None) -> Found:
    """`typed` holds the fields of `Case` as numbers or text, with None for those not given."""
    chosen = find_method(state or "active", method or "coulomb")
    return Found(answer(chosen, _checked(chosen, typed)), "exact")


def look_up_stored(
    stored: "Stored", typed: Mapping[str, Any], state: str | None = None, method: str | None = None
) -> Found:
    """The file sets the state and method, and kh and kv if they are not given and it has only one of each."""
    from earthcharts.sweep.interpolate import interpolate, only_value

    held = stored.method
    if (state or held.state, method or held.name) != (held.state, held.name):
        raise InputError(
            f"'{stored.name}' holds {held.state} {held.name} values: leave out --state and --method, or --from"
        )
    from_file = {name: only_value(stored, name) for name in ("kh", "kv") if typed.get(name) is None}
    case = _checked(held, {**typed, **from_file})
    return interpolate(stored, case, parse_term("delta", typed.get("delta") or 0))
