"""Compute Dubrova's active pressure for three movements of a vertical wall in level sand (Das section 7.9)."""

import numpy as np

from earthcharts.core.angles import RADIAN, Array, cos, tan
from earthcharts.core.case import State
from earthcharts.theory.method import WallMethod
from earthcharts.theory.scope import Feature, Scope

TOP_SHARE = {"rotation-top": 1.0, "rotation-bottom": 0.0, "translation": 0.5}
"""Translation is the mean of the two rotations (eq. 7.59)."""
_NOT_ZERO = 1e-150
"""Keeps dg/dψ finite at ψ = 0, where it is multiplied by 0."""


def _bracket(psi: Array | float, delta: float) -> tuple[Array, Array]:
    """Return g = sec ψ + √(tan²ψ + tan ψ tan δ), and dg/dψ. The thrust down to z is γ z² / (2 g² cos δ) (eq. 7.54)."""
    t, secant = tan(psi), 1 / cos(psi)
    radical = np.sqrt(t * t + t * tan(delta))
    return secant + radical, secant * t + secant**2 * (t + tan(delta) / 2) / np.maximum(radical, _NOT_ZERO)


def coefficient(phi: float, delta: float) -> float:
    """Return Coulomb's K_A = 1 / (g² cos δ) with ψ = φ, the total of every movement (Das eq. 7.53).

    It holds for 0 ≤ δ ≤ φ < 90°.
    """
    return float(1 / (cos(delta) * _bracket(phi, delta)[0] ** 2))


def pressure(share: Array, phi: float, delta: float, movement: str) -> Array:
    """Return σ / γH at z = `share` · H, for 0 ≤ δ ≤ φ < 90°.

    About the top, the friction mobilised is ψ = φ z / H, and σ = dP/dz = γ z (1 − ψ g′/g) / (g² cos δ) (Das eqs. 7.52,
    7.54). About the bottom, σ = K_A γ z (eq. 7.58).
    """
    psi = phi * share
    g, slope = _bracket(psi, delta)
    about_top = share * (1 - psi * RADIAN * slope / g) / (cos(delta) * g**2)
    return TOP_SHARE[movement] * about_top + (1 - TOP_SHARE[movement]) * coefficient(phi, delta) * share


THRUST_TO_DEPTH = (
    r"P(z)=\dfrac{\gamma z^2}{2\cos\delta\,\left[\sec\psi+\sqrt{\tan^2\psi+\tan\psi\,\tan\delta}\,\right]^2}"
)
_IN_A_WALL = Scope(title="Dubrova", takes=frozenset({Feature.WALL_FRICTION, Feature.MOVEMENT}), needs=Feature.MOVEMENT)
METHODS = (WallMethod(name="dubrova", state=State.ACTIVE, wall=_IN_A_WALL),)
