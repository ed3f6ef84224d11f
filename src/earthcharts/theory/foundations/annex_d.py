"""This module gives the bearing resistance of a strip by EN 1997-1:2004 Annex D, which has no depth factors."""

import math
from typing import NamedTuple


class DrainedBearing(NamedTuple):
    """The drained bearing resistance by Annex D.4, with its bearing capacity and load inclination factors."""

    N_c: float
    N_q: float
    N_gamma: float
    r: float
    i_c: float
    i_q: float
    i_gamma: float
    terms: tuple[float, float, float]
    """The cohesion, overburden and weight terms of the bearing equation."""

    @property
    def pressure(self) -> float:
        """The bearing resistance per unit of effective width, R / B′."""
        return max(sum(self.terms), 0.0)


class UndrainedBearing(NamedTuple):
    """The undrained bearing resistance by Annex D.3, with its load inclination factor."""

    i_c: float
    """NaN if the horizontal force is more than the base can carry."""
    terms: tuple[float, float, float]
    """From cohesion, overburden and weight. The last is always 0."""

    @property
    def pressure(self) -> float:
        """The bearing resistance per unit of effective width, R / B′."""
        return sum(self.terms)


def drained_bearing(
    *, phi: float, cohesion: float, overburden: float, unit_weight: float, width: float, V: float, H: float
) -> DrainedBearing:
    """Compute the drained bearing resistance by Annex D.4.

    It holds for φ above 0 and a load V > 0 with a horizontal part H ≥ 0 on the effective `width` B′:

    R / B′ = c′ N_c i_c + q′ N_q i_q + ½ γ′ B′ N_γ i_γ

    N_q = e^(π tan φ) tan²(45° + φ/2),  N_c = (N_q − 1) cot φ,  N_γ = 2 (N_q − 1) tan φ
    r = 1 − H / (V + B′ c′ cot φ), from 0;  i_q = r²,  i_γ = r³,  i_c = i_q − (1 − i_q) / (N_c tan φ)
    """
    tangent = math.tan(math.radians(phi))
    N_q = math.exp(math.pi * tangent) * math.tan(math.radians(45 + phi / 2)) ** 2
    N_c = (N_q - 1) / tangent
    N_gamma = 2 * (N_q - 1) * tangent
    r = max(1 - H / (V + width * cohesion / tangent), 0.0)
    i_q, i_gamma = r**2, r**3
    i_c = i_q - (1 - i_q) / (N_c * tangent)
    terms = cohesion * N_c * i_c, overburden * N_q * i_q, unit_weight * width * N_gamma * i_gamma / 2
    return DrainedBearing(N_c=N_c, N_q=N_q, N_gamma=N_gamma, r=r, i_c=i_c, i_q=i_q, i_gamma=i_gamma, terms=terms)


def undrained_bearing(*, strength: float, overburden: float, width: float, H: float) -> UndrainedBearing:
    """Compute the undrained bearing resistance by Annex D.3.

    R / B′ = (π + 2) c_u i_c + q, with i_c = ½ [1 + √(1 − H / (B′ c_u))] and c_u = `strength`.

    It holds for H ≤ B′ c_u. Beyond that the base slides, and there is no resistance.
    """
    if H > width * strength or not strength:
        return UndrainedBearing(math.nan, (0.0, 0.0, 0.0))
    i_c = (1 + math.sqrt(1 - H / (width * strength))) / 2
    return UndrainedBearing(i_c, ((math.pi + 2) * strength * i_c, overburden, 0.0))
