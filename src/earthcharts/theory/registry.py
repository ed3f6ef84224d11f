"""The methods. To add one, write its file and add its line here."""

from earthcharts.core.errors import InputError, suggestion
from earthcharts.theory import annex_c, coulomb, dubrova, jaky, log_spiral, rankine, slip_line, usace, wedge_method
from earthcharts.theory.method import Method, WallMethod, check_state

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
"""In the order in which they are suggested for a wall."""


def methods() -> list[Method]:
    """Those that give a coefficient."""
    return [method for method in REGISTERED if isinstance(method, Method)]


def method_names() -> list[str]:
    return list(dict.fromkeys(method.name for method in methods()))


def find_method(state: str, name: str) -> Method:
    check_state(state)
    named = [method for method in methods() if method.name == name]
    if not named:
        raise InputError(f"unknown method '{name}'. {suggestion(str(name), method_names())}")
    for method in named:
        if method.state == state:
            return method
    other = named[0].state
    raise InputError(f"the {name} method gives {other} pressure only: set the state to {other}, or use coulomb")
