"""This module names the checks of a wall, and defines the outcome of one."""

import math
from enum import Enum
from typing import NamedTuple

_ROUNDING = 1e-12


class Check(Enum):
    """A mode of failure that a wall can be checked for. The values are the names in JSON."""

    OVERTURNING = "overturning"
    SLIDING = "sliding"
    BEARING = "bearing"
    ECCENTRICITY = "eccentricity"
    EARTHQUAKE_WEIGHT = "earthquake weight"
    FACTORED_BEARING = "factored bearing resistance"
    GROUND_INERTIA = "inertia of the ground under the base"
    DEEP_SEATED_FAILURE = "deep-seated failure"
    SETTLEMENT = "settlement"
    STRUCTURAL_STRENGTH = "structural strength"

    __hash__ = object.__hash__  # Enum's own is slow, and every combination has a dictionary of checks


NEVER_CHECKED = (Check.DEEP_SEATED_FAILURE, Check.SETTLEMENT, Check.STRUCTURAL_STRENGTH)
CHECKS_NEEDING_DATA = (Check.SLIDING, Check.BEARING, Check.FACTORED_BEARING)
"""The checks that are left out only if the file lacks their data. The verdict is then incomplete."""


class CheckResult(NamedTuple):
    """The outcome of a check that was made: a value against its least or its greatest allowed value."""

    check: Check
    value: float
    limit: float
    at_most: bool = False
    """Whether `limit` is a maximum. Otherwise it is a minimum, as for a factor of safety."""

    @property
    def passes(self) -> bool:
        if self.at_most:
            return bool(self.value <= self.limit + _ROUNDING)
        return bool(self.value >= self.limit - _ROUNDING)

    @property
    def utilisation(self) -> float:
        """The share of what is allowed that is used: above 1, the check fails."""
        used, allowed = (self.value, self.limit) if self.at_most else (self.limit, self.value)
        return used / allowed if allowed > 0 else math.inf
