"""Word the warnings about numbers that are allowed, but probably not what was meant."""

from typing import Any

import numpy as np

from earthcharts.core.case import State
from earthcharts.core.errors import warn
from earthcharts.core.limits import radians_warning
from earthcharts.core.terms import Term
from earthcharts.core.units import Units

TONNES = (1.0, 2.7)
"""Densities in t/m³ of soil, rock and concrete."""
GRAVITY = 9.81


def delta_warnings(state: str, delta: Term) -> list[str]:
    """Return warnings about a wall friction that looks like a share of φ, or has another book's sign.

    `delta` holds all the values typed. A range that merely passes through such values gets no warning.
    """
    fixed, share = np.asarray(delta.fixed, float), np.asarray(delta.share, float)
    messages = []
    largest = float(np.abs(fixed).max(initial=0))
    if 0 < largest < 1 and not share.any():
        messages.append(f"delta = {largest:g} is read as {largest:g}°. For that share of φ, write {largest:g}phi")
    if State(state).is_passive and (fixed + share).min(initial=0) < 0 and (fixed + share).max(initial=0) <= 0:
        messages.append(
            "a negative passive delta drags the soil up the wall, and lowers the resistance. The NAVFAC and Caltrans "
            "charts write the usual wall friction as negative; here it is positive"
        )
    return messages


def density_warning(unit_weight: float, units: Units) -> str | None:
    """Return a warning if a unit weight looks like a density in t/m³, or else None."""
    if units.name != "SI" or not TONNES[0] <= unit_weight <= TONNES[1]:
        return None
    return (
        f"{unit_weight:g} looks like a density in t/m³, but is read as {units.unit_weight}. "
        f"If it is one, write {unit_weight * GRAVITY:.3g}"
    )


def warn_of_angles(state: str, phi: Any, delta: Term) -> None:
    """Give an InputWarning for each likely mistake in φ and δ."""
    for message in (radians_warning(float(np.max(phi, initial=0))), *delta_warnings(state, delta)):
        if message:
            warn(message)
