"""Trigonometry in degrees."""

import math
from typing import Any

import numpy as np

Array = np.ndarray[Any, Any]

RADIAN = math.pi / 180
TOLERANCE = 1e-9
"""Degrees. Limits are tested with this slack, so that 0.1 + 0.2 counts as 0.3."""
RIGHT = 90 - TOLERANCE


def sin(angle: Any) -> Any:
    return np.sin(angle * RADIAN)


def cos(angle: Any) -> Any:
    return np.cos(angle * RADIAN)


def tan(angle: Any) -> Any:
    return np.tan(angle * RADIAN)


def atan2(y: Any, x: Any) -> Any:
    return np.arctan2(y, x) / RADIAN


def root(value: Any) -> Any:
    """The square root of a quantity that only rounding can make negative in a valid cell."""
    return np.sqrt(np.maximum(value, 0.0))


def mohr_angle(obliquity: Any, sin_phi: Any) -> Any:
    """asin(sin obliquity / sin φ), the angle that places a plane on a Mohr circle at failure."""
    return np.arcsin(np.clip(sin(obliquity) / np.maximum(sin_phi, 1e-300), -1, 1)) / RADIAN


def inertia_angle(kh: Any, kv: Any) -> Any:
    """θ = atan(kh / (1 − kv)), the tilt of gravity in an earthquake (Das eq. 7.44)."""
    return atan2(kh, 1 - kv)
