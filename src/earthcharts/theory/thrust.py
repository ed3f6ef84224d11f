"""Turn a coefficient into a force and its point of action."""

from typing import Any

from earthcharts.core.angles import atan2
from earthcharts.core.case import State

LEAST_FRICTION = 0.05
"""Degrees. Any wall can provide less wall friction than this."""
INCREMENT_HEIGHT = 0.6
"""The share of H at which an earthquake's addition to the thrust acts: active (Das eq. 7.49) or at rest (Wood)."""


def force(K: Any, height: Any, unit_weight: Any, kv: Any = 0.0) -> Any:
    """Return the thrust ½ γ H² (1 − kv) K, per unit length of wall."""
    return 0.5 * unit_weight * height**2 * (1 - kv) * K


def seismic_height(total: float, static: float, static_height: float, height: float) -> float:
    """Return the height of a thrust in an earthquake, z = [P_A z_A + (P_AE − P_A) · 0.6 H] / P_AE (Das eq. 7.49).

    If the earthquake adds nothing, z stays z_A.
    """
    if not static > 0:
        return INCREMENT_HEIGHT * height
    if total <= static:
        return static_height
    return (static * static_height + (total - static) * INCREMENT_HEIGHT * height) / total


def wall_friction_of(state: str, alpha: Any, horizontal: Any, vertical: Any) -> Any:
    """Return the δ of a thrust with these components, which acts at α + δ (active) or α − δ (passive)."""
    off_normal = atan2(vertical, horizontal) - alpha
    return -off_normal if State(state).is_passive else off_normal
