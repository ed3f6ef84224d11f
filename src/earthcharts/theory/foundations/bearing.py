"""This module gives the ultimate bearing capacity of a strip under an inclined, eccentric load (Das eq. 8.22)."""

import math
from typing import NamedTuple

NO_FRICTION = 1e-6
"""Degrees. Below this N_c, which is 0/0 at φ = 0, has its limit 2 + π."""


class BearingCapacity(NamedTuple):
    """The terms of the general bearing capacity equation, with its bearing, depth and inclination factors."""

    N_c: float
    N_q: float
    N_gamma: float
    depth_ratio: float
    F_cd: float
    F_qd: float
    F_ci: float
    """The inclination factor on the cohesion term, which is also F_qi."""
    F_gamma_i: float
    terms: tuple[float, float, float]
    """From cohesion, overburden and weight. Their sum is q_u."""


def bearing_factors(phi: float) -> tuple[float, float, float]:
    """Compute N_c, N_q and Vesic's N_γ for φ in degrees."""
    tangent, sine = math.tan(math.radians(phi)), math.sin(math.radians(phi))
    N_q = math.exp(math.pi * tangent) * (1 + sine) / (1 - sine)
    N_c = (N_q - 1) / tangent if phi > NO_FRICTION else 2 + math.pi
    return N_c, N_q, 2 * (N_q + 1) * tangent


def depth_factor(phi: float, depth_ratio: float) -> float:
    """Compute Hansen's factor on the overburden term, 1 + 2 tan φ (1 − sin φ)² k, with k = D/B′ or its arctangent."""
    return 1 + 2 * math.tan(math.radians(phi)) * (1 - math.sin(math.radians(phi))) ** 2 * depth_ratio


def bearing_capacity(
    *,
    phi: float,
    cohesion: float,
    overburden: float,
    unit_weight: float,
    width: float,
    depth: float,
    inclination: float,
) -> BearingCapacity:
    """Compute the ultimate bearing capacity of a strip footing by Das eq. 8.22.

    It holds for φ from 0 to below 90° and a load that is inclined at ψ = `inclination` degrees from the vertical:

        q_u = c N_c F_cd F_ci + q N_q F_qd F_qi + ½ γ B′ N_γ F_γi

        N_q = e^(π tan φ) tan²(45° + φ/2),  N_c = (N_q − 1) cot φ,  N_γ = 2 (N_q + 1) tan φ
        F_qd = 1 + 2 tan φ (1 − sin φ)² D/B′,  F_cd = F_qd − (1 − F_qd) / (N_c tan φ)
        F_ci = F_qi = (1 − ψ/90°)²,  F_γi = (1 − ψ/φ)², or 0 from ψ = φ on

    `width` is the effective width B′ = B − 2|e|, and `overburden` the effective stress q beside the base.
    """
    N_c, N_q, N_gamma = bearing_factors(phi)
    # D/B′ grows without bound as the resultant nears the edge, so past 1 it gives way to its arctangent (Hansen).
    ratio = depth / width if depth <= width else math.atan(depth / width)
    F_qd = depth_factor(phi, ratio)
    # This is F_qd − (1 − F_qd) / (N_c tan φ), without its 0/0 at φ = 0.
    F_cd = F_qd + 2 * (1 - math.sin(math.radians(phi))) ** 2 * ratio / N_c
    F_ci = (1 - inclination / 90) ** 2
    F_gamma_i = (1 - inclination / phi) ** 2 if inclination < phi else 0.0
    terms = (
        cohesion * N_c * F_cd * F_ci,
        overburden * N_q * F_qd * F_ci,
        unit_weight * width * N_gamma * F_gamma_i / 2,
    )
    return BearingCapacity(
        N_c=N_c,
        N_q=N_q,
        N_gamma=N_gamma,
        depth_ratio=ratio,
        F_cd=F_cd,
        F_qd=F_qd,
        F_ci=F_ci,
        F_gamma_i=F_gamma_i,
        terms=terms,
    )
