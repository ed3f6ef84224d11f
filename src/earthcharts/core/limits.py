"""The values that each named input may have."""

import math
from collections.abc import Callable
from typing import NamedTuple

from earthcharts.core.errors import InputError, warn


class _Rule(NamedTuple):
    holds: Callable[[float], bool]
    in_words: str


_RULES = {
    "phi": _Rule(lambda x: 0 <= x <= 90, "from 0 to 90 degrees"),
    "kh": _Rule(lambda x: 0 <= x <= 10, "from 0 to 10 (it is a share of g, and always acts against the wall's safety)"),
    "kv": _Rule(lambda x: -1 < x < 1, "between -1 and 1"),
    "ocr": _Rule(lambda x: x >= 1, "1 or more"),
    "smf": _Rule(lambda x: 0 < x <= 1, "above 0 and at most 1"),
    "c_ratio": _Rule(lambda x: x >= 0, "0 or more"),
    "cohesion_ratio": _Rule(lambda x: 0 <= x <= 100, "from 0 to 100 (it is c / γH)"),
    "slope_height": _Rule(lambda x: 0 <= x <= 1e6, "from 0 to 1,000,000 (it is a share of the wall's height)"),
    "n_a": _Rule(lambda x: 0 < x < 1, "between 0 and 1"),
    "height": _Rule(lambda x: 0 < x <= 1e6, "above 0 and at most 1,000,000"),
    "unit_weight": _Rule(lambda x: 0 < x <= 1e6, "above 0 and at most 1,000,000"),
}


def check(name: str, value: float) -> float:
    """Refuse one number that is outside the meaning of its name."""
    if not math.isfinite(value):
        raise InputError(f"{name} must be a finite number, not {value}")
    if name in _RULES and not _RULES[name].holds(value):
        raise InputError(f"{name} must be {_RULES[name].in_words}, not {value:.12g}")
    return value


def radians_doubt(largest_phi: float) -> str | None:
    if not 0 < largest_phi <= math.pi / 2:
        return None
    return (
        f"phi = {largest_phi:g} looks like radians, but all angles are in degrees; "
        f"{largest_phi:g} rad is {math.degrees(largest_phi):.1f}°"
    )


def warn_of_radians(largest_phi: float) -> None:
    if doubt := radians_doubt(largest_phi):
        warn(doubt)
