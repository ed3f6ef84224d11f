"""Define the values that each named input may have."""

import math
import sys
from typing import NamedTuple

from earthcharts.core.errors import InputError, warn


class Interval(NamedTuple):
    """The values that an input may have. Both ends are allowed, so an open end is stored as the next float inside."""

    least: float = -sys.float_info.max
    most: float = sys.float_info.max
    in_words: str = "a finite number"


_ABOVE_ZERO = math.nextafter(0, 1)
_BELOW_ONE = math.nextafter(1, 0)
LIMITS = {
    "phi": Interval(0.0, 90.0, "from 0 to 90 degrees"),
    "kh": Interval(0.0, 10.0, "from 0 to 10 (it is a share of g, and always acts against the wall's safety)"),
    "kv": Interval(-_BELOW_ONE, _BELOW_ONE, "between -1 and 1"),
    "ocr": Interval(1.0, in_words="1 or more"),
    "smf": Interval(_ABOVE_ZERO, 1.0, "above 0 and at most 1"),
    "c_ratio": Interval(0.0, in_words="0 or more"),
    "cohesion_ratio": Interval(0.0, 100.0, "from 0 to 100 (it is c / γH)"),
    "slope_height": Interval(0.0, 1e6, "from 0 to 1,000,000 (it is a share of the wall's height)"),
    "n_a": Interval(_ABOVE_ZERO, _BELOW_ONE, "between 0 and 1"),
    "height": Interval(_ABOVE_ZERO, 1e6, "above 0 and at most 1,000,000"),
    "unit_weight": Interval(_ABOVE_ZERO, 1e6, "above 0 and at most 1,000,000"),
}


def limits_of(name: str) -> Interval:
    """Return the values allowed for the input `name`. An input without limits may be any finite number."""
    return LIMITS.get(name, Interval())


def check(name: str, value: float) -> float:
    """Refuse one number that is outside the meaning of its name."""
    if not math.isfinite(value):
        raise InputError(f"{name} must be a finite number, not {value}")
    allowed = limits_of(name)
    if not allowed.least <= value <= allowed.most:
        raise InputError(f"{name} must be {allowed.in_words}, not {value:.12g}")
    return value


def radians_warning(largest_phi: float) -> str | None:
    """Return a warning if the largest φ is so small that it looks like radians, or else None."""
    if not 0 < largest_phi <= math.pi / 2:
        return None
    return (
        f"phi = {largest_phi:g} looks like radians, but all angles are in degrees; "
        f"{largest_phi:g} rad is {math.degrees(largest_phi):.1f}°"
    )


def warn_of_radians(largest_phi: float) -> None:
    """Give an InputWarning if the largest φ looks like radians."""
    if message := radians_warning(largest_phi):
        warn(message)
