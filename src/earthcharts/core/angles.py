"""Provide trigonometry in degrees, for numbers and arrays."""

import math
from typing import Any

import numpy as np

Array = np.ndarray[Any, Any]

RADIAN = math.pi / 180
TOLERANCE = 1e-9
"""Degrees. Limits are tested with this slack, so that 0.1 + 0.2 counts as 0.3."""
RIGHT_ANGLE = 90 - TOLERANCE
_TINY = 1e-300
"""Added to a divisor, so that 0 / 0 is 0."""


def _half_angle(angle: Any) -> tuple[Any, Any]:
    """Return tan(x/2) and 1 + cos x.

    NumPy vectorises tan in double precision, but not sin or cos, so this way to them is twice as fast.
    """
    t = np.multiply(angle, RADIAN / 2, out=np.empty(np.shape(angle)))
    np.tan(t, out=t)
    twice = np.multiply(t, t, out=np.empty_like(t))
    twice += 1
    return t, np.divide(2, twice, out=twice)


def sin(angle: Any) -> Any:
    """Return the sine of an angle in degrees."""
    t, twice = _half_angle(angle)
    t *= twice
    return t[()]


def cos(angle: Any) -> Any:
    """Return the cosine of an angle in degrees."""
    _, twice = _half_angle(angle)
    twice -= 1
    return twice[()]


def cos_sin(angle: Any) -> tuple[Any, Any]:
    """Return the cosine and the sine of an angle in degrees, for the cost of one."""
    t, twice = _half_angle(angle)
    t *= twice
    twice -= 1
    return twice[()], t[()]


def tan(angle: Any) -> Any:
    """Return the tangent of an angle in degrees."""
    return np.tan(angle * RADIAN)


def atan2(y: Any, x: Any) -> Any:
    """Return the direction of the vector (x, y) in degrees, from −180 to 180."""
    return np.arctan2(y, x) * (1 / RADIAN)


def root(value: Any) -> Any:
    """Return the square root, taking as 0 a value that rounding has made negative."""
    return np.sqrt(np.maximum(value, 0.0))


def mohr_angle(obliquity: Any, sin_phi: Any) -> Any:
    """Return asin(sin obliquity / sin φ) in degrees, the angle that places a plane on a Mohr circle at failure."""
    ratio = np.asarray(sin(obliquity) / (sin_phi + _TINY))
    return np.arcsin(np.clip(ratio, -1, 1, out=ratio), out=ratio) * (1 / RADIAN)


def inertia_angle(kh: Any, kv: Any) -> Any:
    """Return θ = atan(kh / (1 − kv)) in degrees, the tilt of gravity in an earthquake (Das eq. 7.44)."""
    return atan2(kh, 1 - kv)


def slope_corners(omega: float, height: float) -> tuple[tuple[float, float], ...]:
    """Return the start (0, 0) and the end of a slope that rises or falls by `height`. Level ground has only a start."""
    if abs(omega) <= TOLERANCE or not height:
        return ((0.0, 0.0),)
    return (0.0, 0.0), (height / float(tan(abs(omega))), math.copysign(height, omega))
