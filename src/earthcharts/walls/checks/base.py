"""This module finds the pressure under the base from the statics of a rigid wall."""

import math
from typing import NamedTuple


class BasePressure(NamedTuple):
    """The resultant and the contact pressure under the base. The pressures are NaN if the resultant misses it."""

    width: float
    vertical: float
    eccentricity: float
    """Positive toward the toe. NaN if the wall floats."""
    toe_pressure: float = math.nan
    heel_pressure: float = math.nan
    contact_length: float = 0.0

    @property
    def abs_eccentricity(self) -> float:
        """The distance |e| of the resultant from the middle of the base. It is infinite if the wall floats."""
        return math.inf if self.vertical <= 0 else abs(self.eccentricity)

    @property
    def effective_width(self) -> float:
        """B′ = B − 2|e| (Meyerhof), or 0 if the resultant misses the base."""
        return max(self.width - 2 * self.abs_eccentricity, 0.0)

    @property
    def max_pressure(self) -> float:
        """The larger of the toe and heel pressures, or infinity if the base has no equilibrium."""
        return max(self.toe_pressure, self.heel_pressure) if self.contact_length else math.inf


def base_pressure(width: float, *, vertical: float, moment: float) -> BasePressure:
    """Compute the eccentricity and the pressures at the toe and the heel (Das eqs. 8.18 to 8.21).

    `vertical` is the net downward force, and `moment` the net resisting moment about the toe.

    e = B/2 − M/V, and q = (V/B)(1 ± 6e/B) within the middle third. Beyond it the base takes no tension, and the
    pressure is a triangle 3 (B/2 − |e|) long.
    """
    if vertical <= 0:
        return BasePressure(width, vertical, math.nan)
    e = width / 2 - moment / vertical
    abs_eccentricity = abs(e)
    if abs_eccentricity >= width / 2:
        return BasePressure(width, vertical, e)
    if abs_eccentricity <= width / 6:
        contact = width
        most, least = (
            vertical / width * (1 + 6 * abs_eccentricity / width),
            vertical / width * (1 - 6 * abs_eccentricity / width),
        )
    else:
        contact = 3 * (width / 2 - abs_eccentricity)
        most, least = 2 * vertical / contact, 0.0
    toe, heel = (most, least) if e > 0 else (least, most)
    return BasePressure(width, vertical, e, toe_pressure=toe, heel_pressure=heel, contact_length=contact)
