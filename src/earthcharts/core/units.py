"""Define the two unit systems, and format numbers for print."""

import math
from typing import NamedTuple

_ROUND_OFF = 1e-9
"""A smaller result is what rounding left of a zero."""


class Units(NamedTuple):
    """A unit system gives the name of each unit, and the unit weight of `water`. Forces are per length of wall."""

    name: str
    length: str
    unit_weight: str
    pressure: str
    force: str
    moment: str
    water: float
    usual_weights: tuple[float, float]
    """Unit weights from foam to dense concrete. The two systems' ranges do not overlap."""


UNITS = {
    "SI": Units("SI", "m", "kN/m³", "kPa", "kN/m", "kN·m/m", 9.81, (0.1, 35.0)),
    "US": Units("US", "ft", "pcf", "psf", "lb/ft", "lb·ft/ft", 62.4, (35.0, 220.0)),
}


def unit_weight_warning(value: float, units: Units) -> str | None:
    """Return a warning if a unit weight is unusual in these units, or else None."""
    low, high = units.usual_weights
    if low <= value <= high:
        return None
    other = UNITS["US" if units.name == "SI" else "SI"]
    if other.usual_weights[0] <= value <= other.usual_weights[1]:
        return f"{value:g} looks like {other.unit_weight}, but the units are {units.name} ({units.unit_weight})"
    return f"{value:g} is outside the usual {low:g} to {high:g} {units.unit_weight}"


def figures(value: float, digits: int = 4) -> str:
    """Format a number with at least `digits` significant figures, thousands separators and no exponent."""
    if not math.isfinite(value):
        return "—"
    if abs(value) < _ROUND_OFF:
        return "0"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    return f"{value:,.{min(decimals, 6)}f}"


def num(value: float, digits: int = 4) -> str:
    """Write a number for an equation: `digits` significant figures, no trailing zeros, and a true minus sign."""
    text = figures(value, digits) if not math.isinf(value) else "∞"
    return (text.rstrip("0").removesuffix(".") if "." in text else text).replace("-", "−")


def fixed(value: float, decimals: int) -> str:
    """Format a number with a fixed count of decimals, and never as −0."""
    return f"{value:z.{decimals}f}"


def degrees(value: float) -> str:
    """Format an angle with a degree sign, a true minus sign and no trailing zeros."""
    return f"{round(value, 3):zg}°".replace("-", "−")
