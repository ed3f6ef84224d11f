"""Rankine's state under an endless slope, resolved on an inclined back face (Chu, 1991)."""

from typing import Any

import numpy as np

from earthcharts.core.angles import RIGHT, Array, atan2, cos, cos_sin, mohr_angle, root, sin
from earthcharts.theory import status
from earthcharts.theory.result import Solution


def active_face(phi: Any, alpha: Any, omega: Any) -> tuple[Any, Any]:
    """The obliquity of the active stress on the face (Das eq. 7.15), and η (eq. 8.1).

    η is the angle from the vertical of the outer slip plane, the one that rises toward the wall.
    """
    k = sin(phi)
    turn = mohr_angle(omega, k) - omega
    cos_psi, sin_psi = cos_sin(turn + 2 * alpha)
    return atan2(k * sin_psi, 1 - k * cos_psi), 45 - (phi + turn) / 2


def _solve(phi: Array, alpha: Array, omega: Array, tilt: Array, sign: int, codes: Array) -> Solution:
    """`sign` is −1 for the active state and +1 for the passive. An earthquake turns the whole picture by `tilt`."""
    k, face, slope = sin(phi), alpha + tilt, omega + tilt
    psi = mohr_angle(slope, k) + sign * (slope - 2 * face)
    normal, shear = 1 + sign * k * cos(psi), k * sin(psi)
    depth = cos(slope) + root(sin(phi + slope) * sin(phi - slope))
    mean_stress = 1 / depth if sign < 0 else depth / cos(phi) ** 2
    K = cos(omega - alpha) * np.hypot(normal, shear) * mean_stress / (cos(alpha) ** 2 * cos(tilt))
    direction = alpha + atan2(shear, normal)
    return Solution(status.masked(K, codes), cos(direction), sin(direction), codes)


def active(phi: Array, alpha: Array, omega: Array, delta: Array, theta: Array) -> Solution:
    """Das eq. 7.17, with ψ = asin(sin ω / sin φ) − ω + 2α:

        K_A = cos(ω − α) √(1 + sin²φ − 2 sin φ cos ψ) / [cos²α (cos ω + √(sin²φ − sin²ω))]

    The stress state fixes the direction of the thrust, so δ plays no part.
    """
    return _solve(phi, alpha, omega, theta, -1, status.active_ground(phi, alpha, omega, theta))


def passive(phi: Array, alpha: Array, omega: Array, delta: Array, theta: Array) -> Solution:
    """The passive counterpart, which is Das eq. 7.67 for a vertical face. With ψ = asin(sin ω / sin φ) + ω − 2α:

    K_P = cos(ω − α) √(1 + sin²φ + 2 sin φ cos ψ) / [cos²α (cos ω − √(sin²φ − sin²ω))]
    """
    codes = np.maximum(status.ground(phi, alpha, omega, -theta), status.flag(phi >= RIGHT, status.NO_WEDGE))
    return _solve(phi, alpha, omega, -theta, +1, codes)
