"""Compute the active thrust on a wall that rotates about its top, as in a braced cut, by Terzaghi's general wedge."""

from collections.abc import Sequence
from typing import Any, NamedTuple, overload

import numpy as np

from earthcharts.core.angles import RADIAN, RIGHT_ANGLE, Array, cos, sin, tan
from earthcharts.core.case import State
from earthcharts.theory import status
from earthcharts.theory.inputs import ArrayLike, LabelledArray, PlainArray, SupportsArray, one_coefficient
from earthcharts.theory.method import WallMethod
from earthcharts.theory.peak import peak
from earthcharts.theory.result import Coefficient, Flags, Floats, Names
from earthcharts.theory.scope import Feature, Scope

_LEAST_SWEEP = 1e-3
"""Degrees. With no sweep at all the pole is infinitely far."""


class Spiral(NamedTuple):
    """A slip surface behind a wall of unit height, with x from the wall into the soil and y up from the ground."""

    phi: Any
    radius: Any
    pole_x: Any
    pole_y: Any

    def point(self, turn: Any) -> tuple[Any, Any]:
        """Return the point `turn` degrees along the spiral from the ground surface."""
        r = self.radius * np.exp(turn * RADIAN * tan(self.phi))
        return self.pole_x + r * cos(self.phi + turn), self.pole_y - r * sin(self.phi + turn)


def spiral(phi: Any, sweep: Any) -> Spiral:
    """Return the spiral r = r₀ e^(θ tan φ) that leaves the ground at a right angle and turns by `sweep` to the foot.

    Its pole lies on the line at φ to the ground, so r₀ = H / [e^(θ tan φ) sin(φ + θ) − sin φ] with θ = `sweep`, which
    is above 0 and at most 90° (Terzaghi; Das eq. 7.50).
    """
    growth = np.exp(sweep * RADIAN * tan(phi))
    radius = 1 / (growth * sin(phi + sweep) - sin(phi))
    return Spiral(phi, radius, -radius * growth * cos(phi + sweep), radius * sin(phi))


def moments(phi: Any, delta: Any, n_a: Any, sweep: Any) -> tuple[Array, Array]:
    """Return the weight's moment / γH³ and the thrust's arm / H about the pole, where the soil's reaction passes.

    M = γ ∫ x (x/2 − x_pole) dz down the spiral, and l = (y_pole + H − n_a H) cos δ − x_pole sin δ. The thrust is M / l
    (Das section 7.8).
    """
    curve = spiral(phi, sweep)
    weight = np.zeros(())
    for node, share in zip(*np.polynomial.legendre.leggauss(10), strict=True):
        turn = sweep * (node + 1) / 2
        x, y = curve.point(turn)
        descent = (x - curve.pole_x) + (curve.pole_y - y) * tan(phi)
        weight = weight + x * (x / 2 - curve.pole_x) * descent * share * sweep * RADIAN / 2
    return weight, cos(delta) * (curve.pole_y + 1 - n_a) - sin(delta) * curve.pole_x


def critical(phi: Any, delta: Any, n_a: Any) -> tuple[Array, Array]:
    """Return the sweep that gives the greatest thrust, and that thrust / ½γH² (infinite if the arm can vanish)."""
    phi, delta, n_a = (x[..., None] for x in np.broadcast_arrays(phi, delta, n_a))

    def thrust(sweep: Array) -> Array:
        weight, arm = moments(phi, delta, n_a, sweep)
        return np.where(arm > 0, 2 * weight / arm, np.where(weight > 0, np.inf, np.nan))

    return peak(thrust, np.full(phi.shape[:-1], _LEAST_SWEEP), np.full(phi.shape[:-1], 90.0), rounds=5)


def coefficient(phi: Array, delta: Array, n_a: Array) -> tuple[Array, Array]:
    """Return the thrust / ½γH² of the critical spiral, and its status. It holds for |δ| ≤ φ."""
    sweep, K = critical(phi, delta, n_a)
    no_peak = ~np.isfinite(K) | (sweep >= RIGHT_ANGLE) | (phi >= RIGHT_ANGLE)
    return K, np.maximum(status.wall_friction(phi, delta), status.flag(no_peak, status.NO_WEDGE))


@overload
def braced_cut(*, phi: float, n_a: float, delta: float = ...) -> Coefficient[float, bool, str]: ...  # type: ignore[overload-overlap]
@overload
def braced_cut(*, phi: PlainArray, n_a: PlainArray, delta: PlainArray = ...) -> Coefficient[Floats, Flags, Names]: ...
@overload
def braced_cut(*, phi: PlainArray, n_a: ArrayLike, delta: ArrayLike = ...) -> Coefficient[Any, Any, Any]: ...
@overload
def braced_cut(
    *, phi: LabelledArray | np.number[Any] | Sequence[SupportsArray], n_a: ArrayLike, delta: ArrayLike = ...
) -> Coefficient[Any, Any, Any]: ...
def braced_cut(*, phi: ArrayLike, n_a: ArrayLike, delta: ArrayLike = 0.0) -> Coefficient[Any, Any, Any]:
    """Return P_a / ½γH² for a vertical braced wall whose thrust acts at `n_a` · H above the foot.

    The soil is level, dry and cohesionless. The slip surface is a log spiral from the foot that meets the ground at a
    right angle. Moments about its pole give the thrust, and the largest over all such spirals is taken
    (Terzaghi, 1943; Das section 7.8).

    >>> round(braced_cut(phi=30, delta=15, n_a=0.5).K, 3)
    0.334
    """
    return one_coefficient(coefficient, phi=phi, delta=delta, n_a=n_a)


SPIRAL = r"r=r_0\,e^{\theta\tan\varphi}"
_IN_A_WALL = Scope(
    title="Terzaghi's general wedge",
    takes=frozenset({Feature.WALL_FRICTION, Feature.THRUST_HEIGHT}),
    needs=Feature.THRUST_HEIGHT,
)
METHODS = (WallMethod(name="braced-cut", state=State.ACTIVE, wall=_IN_A_WALL),)
