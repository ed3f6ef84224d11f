"""Compute the pressure on a rigid vertical wall from loads on level ground, by elasticity (Das section 7.6)."""

import math

import numpy as np

from earthcharts.core.angles import Array

NEAREST = 0.4
"""A line load nearer than this share of H is taken to stand there."""
_JUST_BELOW = 1e-12
"""In widths of a strip: the surface, where its pressure jumps, is taken at this depth."""


def _line_terms(offset: float, height: float) -> tuple[float, float]:
    """Return the factor f and the offset a in σ = (q/H) f b / (a² + b²)², the form of Das eqs. 7.30 and 7.31."""
    a = offset / height
    return (4 / math.pi * a * a, a) if a > NEAREST else (0.203, NEAREST)


def line_pressure(load: float, offset: float, height: float, depth: Array) -> Array:
    """Return the horizontal pressure at a depth from a line load (Das eqs. 7.30 and 7.31).

    With a = offset / H and b = z / H:

    σ = 4q/(πH) · a²b / (a² + b²)²  for a > 0.4,  and  σ = (q/H) · 0.203 b / (0.16 + b²)²  otherwise.
    """
    (factor, a), b = _line_terms(offset, height), depth / height
    return load / height * factor * b / (a * a + b * b) ** 2


def line_force(load: float, offset: float, height: float) -> tuple[float, float]:
    """Return the integral of `line_pressure` over the wall, and its height above the foot, for any offset from 0.

    P = q f / [2a² (1 + a²)], and its moment about the top is q f H [atan(1/a) / 2a − 1 / 2(1 + a²)].
    """
    factor, a = _line_terms(offset, height)
    area = 1 / (2 * a * a * (1 + a * a))
    moment = math.atan(1 / a) / (2 * a) - 1 / (2 * (1 + a * a))
    return load * factor * area, height * (1 - moment / area)


def strip_pressure(pressure: float, offset: float, width: float, depth: Array) -> Array:
    """Return the horizontal pressure at a depth from a strip load (Das eq. 7.33).

    It is σ = (2q/π)(β − sin β cos 2α), where the strip subtends β, centred α from the vertical.
    """
    depth = np.maximum(depth, _JUST_BELOW * width)
    near, far = np.arctan2(offset, depth), np.arctan2(offset + width, depth)
    return 2 * pressure / math.pi * (far - near - np.sin(far - near) * np.cos(far + near))


def strip_force(pressure: float, offset: float, width: float, height: float) -> tuple[float, float]:
    """Return Jarquio's integral of `strip_pressure` (Das eqs. 7.34 to 7.39), and its height above the foot.

    For a strip of width a′ > 0 at an offset b′, with tan θ_1 = b′/H and tan θ_2 = (a′ + b′)/H in radians,
    P = (2q/π) H (θ_2 − θ_1). It acts at the depth [H² (θ_2 − θ_1) + R − Q − a′H] / [2H (θ_2 − θ_1)], where
    R = (a′ + b′)² (π/2 − θ_2) and Q = b′² (π/2 − θ_1).
    """
    near, far = math.atan2(offset, height), math.atan2(offset + width, height)
    r, q = (offset + width) ** 2 * (math.pi / 2 - far), offset**2 * (math.pi / 2 - near)
    depth = (height**2 * (far - near) + r - q - width * height) / (2 * height * (far - near))
    return 2 * pressure / math.pi * height * (far - near), height - depth
