"""This module gives Ingold's (1979) envelope of the pressure that a roller locks into granular fill."""

import math


def plateau(line_load: float, unit_weight: float) -> float:
    """Compute the greatest locked-in horizontal pressure, σ = √(2 P γ / π), for a force P per width of drum."""
    return math.sqrt(2 * line_load * unit_weight / math.pi)


def envelope(vertical_stress: float, K: float, greatest: float) -> float:
    """Compute the horizontal pressure in compacted fill whose ordinary coefficient is K.

    Near the surface the soil fails in the passive sense, so the pressure rises as σ′_v / K. It then holds the plateau
    `greatest`, until the ordinary K σ′_v passes that.
    """
    return max(min(vertical_stress / K, greatest), K * vertical_stress)
