"""This module reduces a strip's bearing resistance for ground that falls away, and for the ground's own inertia.

Both act on the three terms of any bearing equation: those from cohesion, overburden and weight.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

from earthcharts.theory.foundations.bearing import NO_FRICTION, bearing_factors

BearingTerms = tuple[float, float, float]
_BERM_WIDTHS = 5.0
"""A berm of this many effective widths removes the effect of the slope."""


class Reduction(NamedTuple):
    """The factors on the cohesion, overburden and weight terms, and a pressure that is then taken off the last."""

    on_cohesion: float
    on_overburden: float
    on_weight: float
    loss: float = 0.0

    def applied_to(self, terms: BearingTerms) -> BearingTerms:
        """Return the reduced terms. One that a leaning load has made negative is not made smaller."""
        cohesion, overburden, weight = terms
        return (
            min(cohesion * self.on_cohesion, cohesion) if cohesion < 0 else cohesion * self.on_cohesion,
            overburden * self.on_overburden,
            weight * self.on_weight - self.loss,
        )


def reduced_pressure(terms: BearingTerms, reductions: Iterable[Reduction | None]) -> float:
    """Add up the terms of a bearing equation after each reduction. The result is never negative."""
    for reduction in reductions:
        if reduction:
            terms = reduction.applied_to(terms)
    return max(sum(terms), 0.0)


def slope_reduction(*, phi: float, fall: float, berm: float, width: float, unit_weight: float) -> Reduction:
    """Compute Vesic's factors for ground that falls at β = `fall` degrees, up to 45, beyond a level berm.

        g_q = g_γ = (1 − tan β)²,  g_c = g_q − (1 − g_q) / (N_c tan φ), from 0

    A berm d wide raises each to g + (1 − g) d / (5 B′), at most 1 (USACE EM 1110-1-1905, Table 5-3). At φ = 0,
    g_c = 1 − 2β / (π + 2) and the weight drives the failure with N_γ = −2 sin β (Vesic; unconfirmed).
    """
    beta = math.radians(fall)
    g_q, loss = max(1 - math.tan(beta), 0.0) ** 2, 0.0
    if phi > NO_FRICTION:
        _, N_q, _ = bearing_factors(phi)
        g_c = max(g_q - (1 - g_q) / (N_q - 1), 0.0)
    else:
        g_c, loss = 1 - 2 * beta / (math.pi + 2), unit_weight * width * math.sin(beta)
    restored = min(berm / (_BERM_WIDTHS * width), 1.0)
    g_c, g_q = (g + (1 - g) * restored for g in (g_c, g_q))
    return Reduction(g_c, g_q, g_q, loss * (1 - restored))


def inertia_reduction(
    *, phi: float, cohesion: float, width: float, total_weight: float, effective_weight: float, kh: float, kv: float
) -> Reduction:
    """Compute the factors for the inertia of the ground under a base of effective `width` B′.

    The overburden and weight terms take Paolucci and Pecker's (1 − k′ / tan φ)^0.35, and the share of the weight
    that k_v leaves. Pore water is shaken too, but adds no friction, so with r = γ / γ′ the ratio of the horizontal
    to the vertical body force is k′ = r k_h / (1 − r k_v).

    The cohesion term takes the limit of EN 1998-5 Annex F for a clay: 1 − 0.21 F^1.22, with F = k_h γ B′ / c.
    """
    ratio = total_weight / effective_weight
    weight_left = max(min(1 - ratio * kv, 1 - kv), 0.0)
    on_cohesion = max(1 - 0.21 * (kh * total_weight * width / cohesion) ** 1.22, 0.0) if cohesion else 1.0
    if phi <= NO_FRICTION or not weight_left:
        return Reduction(on_cohesion, weight_left, weight_left)
    tilt = ratio * kh / (1 - ratio * kv)
    on_friction = weight_left * max(1 - tilt / math.tan(math.radians(phi)), 0.0) ** 0.35
    return Reduction(on_cohesion, on_friction, on_friction)
