"""Trigonometry in degrees."""

import math
from typing import Any

import numpy as np

Array = np.ndarray[Any, Any]

RADIAN = math.pi / 180
TOLERANCE = 1e-9
"""Degrees. Limits are tested with this slack, so that 0.1 + 0.2 counts as 0.3."""
RIGHT = 90 - TOLERANCE
_NEXT_TO_NOTHING = 1e-300
"""Added to a divisor, so that 0 / 0 is 0."""


def _half_angle(angle: Any) -> tuple[Any, Any]:
    """tan(x/2) and 1 + cos x. NumPy vectorises tan in double precision, but not sin or cos; this is twice as fast."""
    t = np.multiply(angle, RADIAN / 2, out=np.empty(np.shape(angle)))
    np.tan(t, out=t)
    twice = np.multiply(t, t, out=np.empty_like(t))
    twice += 1
    return t, np.divide(2, twice, out=twice)


def sin(angle: Any) -> Any:
    t, twice = _half_angle(angle)
    t *= twice
    return t[()]


def cos(angle: Any) -> Any:
    _, twice = _half_angle(angle)
    twice -= 1
    return twice[()]


def cos_sin(angle: Any) -> tuple[Any, Any]:
    t, twice = _half_angle(angle)
    t *= twice
    twice -= 1
    return twice[()], t[()]


def tan(angle: Any) -> Any:
    return np.tan(angle * RADIAN)


def atan2(y: Any, x: Any) -> Any:
    return np.arctan2(y, x) * (1 / RADIAN)


def root(value: Any) -> Any:
    """The square root of a quantity that only rounding can make negative in a valid cell."""
    return np.sqrt(np.maximum(value, 0.0))


def mohr_angle(obliquity: Any, sin_phi: Any) -> Any:
    """asin(sin obliquity / sin φ), the angle that places a plane on a Mohr circle at failure."""
    ratio = np.asarray(sin(obliquity) / (sin_phi + _NEXT_TO_NOTHING))
    return np.arcsin(np.clip(ratio, -1, 1, out=ratio), out=ratio) * (1 / RADIAN)


def inertia_angle(kh: Any, kv: Any) -> Any:
    """θ = atan(kh / (1 − kv)), the tilt of gravity in an earthquake (Das eq. 7.44)."""
    return atan2(kh, 1 - kv)
