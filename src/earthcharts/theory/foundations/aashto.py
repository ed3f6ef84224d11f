"""This module gives the nominal bearing resistance of a strip by AASHTO LRFD 10.6.3.1.2a."""

import math
from typing import NamedTuple

from earthcharts.theory.foundations.bearing import bearing_factors, depth_factor

_MAX_DEPTH_FACTOR = 1.4
_DRY_BELOW = 1.5
"""Water that lies this many effective widths below the base has no effect."""


class Inclination(NamedTuple):
    """The load inclination factors on the cohesion, overburden and weight terms."""

    i_c: float = 1.0
    i_q: float = 1.0
    i_gamma: float = 1.0


class NominalBearing(NamedTuple):
    """AASHTO's nominal bearing resistance, with each of its factors."""

    N_c: float
    N_q: float
    N_gamma: float
    d_q: float
    inclination: Inclination
    C_wq: float
    C_wgamma: float
    terms: tuple[float, float, float]
    """From cohesion, overburden and weight. Their sum is q_n."""


def inclination_factors(*, phi: float, cohesion: float, width: float, V: float, H: float) -> Inclination:
    """Compute the factors for an unfactored load V > 0 with a horizontal part H ≥ 0 on the effective `width` B′.

        t = H / (V + c B′ cot φ),  i_q = (1 − t)²,  i_γ = (1 − t)³,  i_c = i_q − (1 − i_q) / (N_q − 1)

    As φ tends to 0, i_c tends to 1 − 2H / (c B′ N_c), which is used for an undrained soil.
    """
    N_c, N_q, _ = bearing_factors(phi)
    if math.isclose(N_q, 1.0, abs_tol=1e-6):
        i_c = 1 - 2 * H / (cohesion * width * N_c) if cohesion else 0.0
        return Inclination(i_c, 1.0, 1.0)
    remainder = max(1 - H / (V + cohesion * width / math.tan(math.radians(phi))), 0.0)
    i_q = remainder**2
    return Inclination(i_q - (1 - i_q) / (N_q - 1), i_q, remainder**3)


def _water_factor(dry_share: float) -> float:
    """Interpolate a groundwater factor from 0.5 (submerged, `dry_share` = 0) to 1 (dry)."""
    return 0.5 + 0.5 * min(max(dry_share, 0.0), 1.0)


def nominal_bearing(
    *,
    phi: float,
    cohesion: float,
    unit_weight: float,
    width: float,
    depth: float,
    water_depth: float,
    inclination: Inclination,
) -> NominalBearing:
    """Compute q_n = c N_c i_c + γ D N_q d_q i_q C_wq + ½ γ B′ N_γ i_γ C_wγ.

    `width` is the effective width B′, and `depth` (D) and `water_depth` are measured from the ground beside the base.
    C_wq rises from 0.5 with water at the surface to 1 with water at the base. C_wγ rises from 0.5 with water at the
    base to 1 with water 1.5 B′ below it.
    """
    N_c, N_q, N_gamma = bearing_factors(phi)
    d_q = min(depth_factor(phi, math.atan(depth / width)), _MAX_DEPTH_FACTOR)
    C_wq = _water_factor(water_depth / depth) if depth else 1.0
    C_wgamma = _water_factor((water_depth - depth) / (_DRY_BELOW * width))
    terms = (
        cohesion * N_c * inclination.i_c,
        unit_weight * depth * N_q * d_q * inclination.i_q * C_wq,
        unit_weight * width * N_gamma * inclination.i_gamma * C_wgamma / 2,
    )
    return NominalBearing(N_c, N_q, N_gamma, d_q, inclination, C_wq, C_wgamma, terms)
