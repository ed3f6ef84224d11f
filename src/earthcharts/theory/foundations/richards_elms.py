"""This module gives Richards and Elms's weight of a gravity wall that may slide in an earthquake (Das section 8.9)."""

import math

from earthcharts.core.angles import cos, sin, tan

_NO_SPARE_FRICTION = 1e-12
"""As a share of the weight: the base has no friction to spare for the thrust."""


def design_kh(aa: float, av: float, inches: float) -> float:
    """Compute the design acceleration k_h for a tolerable displacement Δ > 0 in inches.

    k_h = A_a (0.2 A_v² / (A_a Δ))^¼ (Das eq. 8.29).

    It is empirical. A_a and A_v are the effective acceleration coefficients of the site.
    """
    return aa * (0.2 * av**2 / (aa * inches)) ** 0.25


def inertia_factor(alpha: float, delta: float, base_phi: float, *, kh: float, kv: float) -> float:
    """Compute the wall's weight per unit of thrust when it is about to slide on a base of friction φ_b (Das eq. 8.28).

        C_IE = [cos(α + δ) − sin(α + δ) tan φ_b] / [(1 − kv) tan φ_b − kh]

    It is infinite from kh = (1 − kv) tan φ_b on, where the wall slides under its own inertia.
    """
    spare_friction = (1 - kv) * tan(base_phi) - kh
    return (
        float((cos(alpha + delta) - sin(alpha + delta) * tan(base_phi)) / spare_friction)
        if spare_friction > _NO_SPARE_FRICTION
        else math.inf
    )
