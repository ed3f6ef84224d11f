"""The methods. To add one, write its file and add its line here."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from earthcharts.core.case import INPUTS, Case, State
from earthcharts.core.errors import InputError, suggestion
from earthcharts.theory.method import Method, WallMethod
from earthcharts.theory.methods import annex_c, coulomb, dubrova, jaky, log_spiral, rankine, slip_line, usace
from earthcharts.theory.wedge import method as wedge_method

REGISTERED: list[WallMethod] = [
    *coulomb.METHODS,
    *rankine.METHODS,
    *wedge_method.METHODS,
    *slip_line.METHODS,
    *annex_c.METHODS,
    *log_spiral.METHODS,
    *dubrova.METHODS,
    *jaky.METHODS,
    *usace.METHODS,
]
"""In the order in which they are suggested for a wall. The first of each state is its default."""

_CURVED = "For a curved slip surface, as in the log-spiral charts, use 'slip-line'."
_SEISMIC = "Mononobe-Okabe is 'coulomb' with a kh."
_OTHER_NAMES = {
    **dict.fromkeys(("logspiral", "caquot", "caquotkerisel", "kerisel", "sokolovski", "navfac"), _CURVED),
    **dict.fromkeys(("mononobeokabe", "mononobe", "mo"), _SEISMIC),
    **dict.fromkeys(("ec7", "eurocode", "eurocode7", "lancellotta", "mylonakis"), "That is 'annex-c' here."),
    **dict.fromkeys(("culmann", "trialwedge"), "That is 'wedge' here."),
}


def methods() -> list[Method]:
    """Those that give a coefficient."""
    return [method for method in REGISTERED if isinstance(method, Method)]


def method_names() -> list[str]:
    return list(dict.fromkeys(method.name for method in methods()))


def is_trial_wedge(name: str | None) -> bool:
    """Return `is_trial_wedge` of the method called `name`, where only its name is known so far."""
    return any(method.is_trial_wedge for method in REGISTERED if method.name == name)


def default_method(state: str) -> str:
    return next(method.name for method in methods() if method.state == state)


def find_method(state: str | None, name: str | None) -> Method:
    """None stands for the default. So does "coulomb" at rest, since it is the default of every function."""
    state = State.ACTIVE if state is None or (isinstance(state, str) and not state) else State(state)
    if name is None or (name, state) == ("coulomb", "at-rest"):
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


def _passed_over(method: Method, given: Mapping[str, Any]) -> list[str]:
    """The inputs that are used and that the method does not take. Each is a number or an array."""
    foreign = {name: np.asarray(value) for name, value in given.items() if name not in method.takes}
    return [name for name, values in foreign.items() if np.any((values != INPUTS[name].default) & ~np.isnan(values))]


def applicable(state: str, case: Case) -> list[Method]:
    """The methods that take every input of the case."""
    return [method for method in methods() if method.state == state and not _passed_over(method, case._asdict())]


def check_takes(method: Method, given: Mapping[str, Any]) -> None:
    """Refuse an input that the method would pass over, and name one that takes it."""
    for name in _passed_over(method, given):
        if name == "delta" and method.state != "at-rest":
            raise InputError(
                f"the {method.name} method fixes the direction of the thrust itself and cannot take a wall friction: "
                "leave delta at 0, or use coulomb"
            )
        able = [other for other in methods() if name in other.takes]
        other = next((other for other in able if other.state == method.state), able[0])
        state = "" if other.state == method.state else f", in the {other.state} state"
        raise InputError(f"the {method.name} method cannot take {name} into account: use {other.name}{state}")
