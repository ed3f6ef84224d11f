"""Rankine's state in a cohesive soil under a slope, on a vertical wall (Mazindrani and Ganjali, 1997)."""

from functools import partial
from typing import Any

import numpy as np

from earthcharts.core.angles import RIGHT, Array, cos, root, sin
from earthcharts.theory import status
from earthcharts.theory.inputs import check_state, one_coefficient
from earthcharts.theory.result import Coefficient


def stress(phi: Any, omega: Any, vertical: Any, cohesion: Any, state: str) -> tuple[Array, Array]:
    """γz K′ and its status, for a vertical stress γz. In this form it holds at the surface too, where γz = 0."""
    c, s, w = cos(phi), sin(phi), cos(omega) ** 2
    pressing = 4 * w * sin(phi + omega) * sin(phi - omega) * vertical**2
    radicand = pressing + 4 * (cohesion * c) ** 2 + 8 * cohesion * vertical * w * s * c
    sign = -1 if state == "active" else 1
    value = (2 * w * vertical + 2 * cohesion * c * s + sign * root(radicand)) / c**2 - vertical
    steep = (radicand < -1e-11 * vertical**2) | (np.abs(omega) >= RIGHT)
    return value, np.maximum(status.flag(steep, status.SLOPE), status.flag(phi >= RIGHT, status.NO_WEDGE))


def _ratio(phi: Array, omega: Array, c_ratio: Array, state: str) -> tuple[Array, Array]:
    return stress(phi, omega, 1.0, c_ratio, state)


def rankine_cohesive(*, phi: Any, c_ratio: Any, omega: Any = 0.0, state: str = "active") -> Coefficient:
    """K′ of a c-φ soil. The pressure at depth z is γ z K′ cos ω, parallel to the slope; negative means tension.

    With r = `c_ratio` = c / γz, and the minus sign for the active state (Das eqs. 7.23 and 7.69):

        K′ = [2 cos²ω + 2r cos φ sin φ ∓ √(4 cos²ω (cos²ω − cos²φ) + 4r² cos²φ + 8r cos²ω sin φ cos φ)] / cos²φ − 1

    Cohesion lets a slope steeper than φ stand to some depth. Below it, the status is ``slope_exceeds_friction``.

    >>> round(rankine_cohesive(phi=20, omega=10, c_ratio=0.1).K, 3)
    0.377
    """
    return one_coefficient(partial(_ratio, state=check_state(state)), phi=phi, omega=omega, c_ratio=c_ratio)
