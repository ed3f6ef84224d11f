"""From a coefficient to a force and its point of action."""

from typing import Any

INCREMENT_HEIGHT = 0.6
"""The share of H at which an earthquake's addition to the active thrust acts (Seed and Whitman; Das eq. 7.49)."""


def force(K: Any, height: Any, unit_weight: Any, kv: Any = 0.0) -> Any:
    """½ γ H² (1 − kv) K, per unit length of wall."""
    return 0.5 * unit_weight * height**2 * (1 - kv) * K


def seismic_height(total: float, static: float, static_height: float, height: float) -> float:
    """Das eq. 7.49. If the earthquake adds nothing, the thrust stays where it was."""
    if not static > 0:
        return INCREMENT_HEIGHT * height
    if total <= static:
        return static_height
    return (static * static_height + (total - static) * INCREMENT_HEIGHT * height) / total
