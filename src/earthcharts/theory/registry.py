"""List the methods and find one by name. To add a method, write its file and add its line here."""

import re
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from earthcharts.core.case import INPUTS, Case, State
from earthcharts.core.errors import InputError, check_one_name, suggestion
from earthcharts.theory.method import Bound, Method, WallMethod
from earthcharts.theory.methods import annex_c, coulomb, dubrova, jaky, log_spiral, mechanism, rankine, slip_line, usace
from earthcharts.theory.wedge import method as wedge_method

REGISTERED: list[WallMethod] = [
    *coulomb.METHODS,
    *rankine.METHODS,
    *wedge_method.METHODS,
    *slip_line.METHODS,
    *annex_c.METHODS,
    *mechanism.METHODS,
    *log_spiral.METHODS,
    *dubrova.METHODS,
    *jaky.METHODS,
    *usace.METHODS,
]
"""In the order in which they are suggested for a wall. The first of each state is its default."""

_CURVED = "For a curved slip surface, as in the log-spiral charts, use 'slip-line'."
_SEISMIC = "Mononobe-Okabe is 'coulomb' with a kh, in the active or passive state."
_EUROCODE = "That is 'annex-c' here, or 'jaky' at rest."
_OTHER_NAMES = {
    **dict.fromkeys(("logspiral", "caquot", "caquotkerisel", "kerisel", "sokolovski", "navfac"), _CURVED),
    **dict.fromkeys(("mononobeokabe", "mononobe", "mo"), _SEISMIC),
    **dict.fromkeys(("ec7", "eurocode", "eurocode7"), _EUROCODE),
    **dict.fromkeys(("lancellotta", "mylonakis"), "That is 'annex-c' here."),
    "wood": "Wood's increment is part of 'jaky', at rest with a kh.",
    **dict.fromkeys(("kinematic", "upperbound", "limitanalysis"), "The kinematic bound is 'mechanism' here."),
    **dict.fromkeys(("culmann", "trialwedge"), "That is 'wedge' here."),
}


def methods() -> list[Method]:
    """Return the methods that give a coefficient, once for each state."""
    return [method for method in REGISTERED if isinstance(method, Method)]


def method_names() -> list[str]:
    """Return the distinct names of the methods that give a coefficient."""
    return list(dict.fromkeys(method.name for method in methods()))


def is_trial_wedge(name: str | None) -> bool:
    """Return `is_trial_wedge` of the method called `name`, where only its name is known so far."""
    return any(method.is_trial_wedge for method in REGISTERED if method.name == name)


def default_method(state: str) -> str:
    """Return the name of the method that a state uses unless another is asked for."""
    return next(method.name for method in methods() if method.state == state)


def find_method(state: str | None, name: str | None) -> Method:
    """Return the method of this state and name, or raise an InputError that advises on the name.

    None stands for the default. So does "coulomb" at rest, since it is the default of every function.
    """
    check_one_name("state", state)
    check_one_name("method", name)
    state = State(state or State.ACTIVE)
    if name is None or (name == "coulomb" and state.is_at_rest):
        name = default_method(state)
    named = [method for method in methods() if method.name == name]
    if not named:
        raise InputError(f"unknown method '{name}'. {_advice_on_name(str(name))}")
    for method in named:
        if method.state == state:
            return method
    others = ", ".join(method.name for method in methods() if method.state == state)
    gives = " and ".join(method.state for method in named)
    raise InputError(f"the {name} method gives {gives} pressure only. For the {state} state, use one of: {others}")


def _advice_on_name(name: str) -> str:
    known_as = _OTHER_NAMES.get(re.sub("[^a-z0-9]", "", name.lower()))
    if known_as:
        return known_as
    if any(method.name == name for method in REGISTERED):
        return "It needs more than a coefficient's inputs: name it in a wall file, for `earthcharts wall`."
    return suggestion(name, method_names())


def _is_used(name: str, value: Any) -> bool:
    """Return True if a number, or any element of an array, differs from the input's default."""
    values = np.asarray(value)
    return name == "phi" or bool(np.any((values != INPUTS[name].default) & ~np.isnan(values)))


def _used_beyond(names: Collection[str], given: Mapping[str, Any]) -> list[str]:
    return [name for name, value in given.items() if name not in names and _is_used(name, value)]


def _able(state: str, given: Mapping[str, Any]) -> list[Method]:
    able = [method for method in methods() if method.state == state and not _used_beyond(method.takes, given)]
    return sorted(able, key=lambda method: bool(_used_beyond(method.basic_inputs, given)))


def applicable(state: str, case: Case) -> list[Method]:
    """Return the methods that take every input of the case. Those that need a correction for it come last."""
    return _able(state, case._asdict())


def _advice_on_input(method: Method, name: str, given: Mapping[str, Any]) -> str:
    """Name a method for the same state that takes every input. Another state would answer another question."""
    state = method.state
    if able := _able(state, given):
        if able[0] is jaky.AT_REST and np.any(np.asarray(given.get("omega", 0)) < 0):
            return "use jaky, and take the falling ground as level, which is on the safe side"
        # A plane overestimates the passive resistance of a rough wall.
        curved = [other for other in able if state.is_passive and other.bound is Bound.FIELD]
        return f"use {(curved or able)[0].name}"
    partly = _able(state, {name: given[name]})
    if not partly:
        return f"no method for the {state} state can"
    others = " and ".join(_used_beyond(partly[0].takes, given))
    return f"{partly[0].name} can, but no method for the {state} state takes it together with {others}"


def check_takes(method: Method, given: Mapping[str, Any]) -> None:
    """Raise an InputError if the method would ignore one of the inputs, and say which method takes them."""
    for name in _used_beyond(method.takes, given):
        advice = _advice_on_input(method, name, given)
        if name == "delta" and not method.state.is_at_rest:
            raise InputError(
                f"the {method.name} method fixes the direction of the thrust itself and cannot take a wall friction: "
                f"leave delta at 0, or {advice}"
            )
        raise InputError(f"the {method.name} method cannot take {name} into account: {advice}")
