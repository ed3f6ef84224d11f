"""The stress-field closed form: EN 1997-1 Annex C.2, and in an earthquake Mylonakis, Kloukinas and Papantonopoulos.

The soil at the ground surface and the soil at the wall are each in a Rankine state, and a fan turns the stresses from
one to the other through the angle ν. The field is within the soil's strength, so it errs on the safe side: it gives
too much active thrust and too little passive resistance. Coulomb's plane errs the other way.

In every formula here, `sign` is s = −1 for the active state and +1 for the passive, and angles are in degrees.
"""

from typing import Any

import numpy as np

from earthcharts.core.angles import RADIAN, RIGHT, Array, cos, mohr_angle, root, sin, tan
from earthcharts.theory import status
from earthcharts.theory.result import Solution

ACTIVE_SIGN, PASSIVE_SIGN = -1, +1


def _turn_at_ground(sign: int, phi: Any, alpha: Any, omega: Any, theta: Any) -> Any:
    """The part of 2ν that does not depend on δ: s Δ1 + ω − 2α + sθ, with sin Δ1 = sin(ω − sθ) / sin φ."""
    return sign * mohr_angle(omega - sign * theta, sin(phi)) + omega - 2 * alpha + sign * theta


def _turn_at_wall(sign: int, phi: Any, delta: Any) -> Any:
    """The rest of 2ν: Δ2 + sδ, with sin Δ2 = sin δ / sin φ."""
    return mohr_angle(delta, sin(phi)) + sign * delta


def fan_angle(sign: int, *, phi: Any, alpha: Any, omega: Any, delta: Any, theta: Any) -> Any:
    """ν, by which the principal stresses turn between the ground and the wall: 2ν = Δ2 + s(Δ1 + δ) + ω − 2α + sθ.

    It is 0 in Rankine's own state. Above 0 the field is a fan; below 0 it has a stress discontinuity.
    """
    return (_turn_at_ground(sign, phi, alpha, omega, theta) + _turn_at_wall(sign, phi, delta)) / 2


def coefficient(sign: int, *, phi: Any, alpha: Any, omega: Any, delta: Any, theta: Any) -> Array:
    """Mylonakis, Kloukinas and Papantonopoulos (2007), with i = ω − sθ:

        K = cos(α − ω) cos i / (cos θ cos δ cos²α) · [1 + s sin φ cos(Δ2 + sδ)] / [1 − s sin φ cos(Δ1 − s i)]
            · exp(2 s ν tan φ)

    It holds for |i| ≤ φ and |δ| ≤ φ. With θ = 0 it is K_γ / (cos²α cos δ) of EN 1997-1 Annex C.2. The factors are
    gathered into one for the ground and one for the wall, so that on a grid only their product touches every cell.
    """
    slope = omega - sign * theta
    growth = sign * RADIAN * tan(phi)
    ground = (
        cos(alpha - omega)
        * cos(slope)
        / (cos(theta) * cos(alpha) ** 2)
        / (1 - sign * sin(phi) * cos(mohr_angle(slope, sin(phi)) - sign * slope))
        * np.exp(growth * _turn_at_ground(sign, phi, alpha, omega, theta))
    )
    at_wall = _turn_at_wall(sign, phi, delta)
    wall = (1 + sign * sin(phi) * cos(at_wall)) / cos(delta) * np.exp(growth * at_wall)
    return np.asarray(ground * wall)


def passive_floor(*, phi: Any, alpha: Any, omega: Any, delta: Any, theta: Any) -> Array:
    """The best closed-form value that the slip-line field's K_P never falls below.

    For ν ≥ 0 it is `coefficient`. For ν < 0 the fan's factor exp(2ν tan φ) is needlessly low. In its place stands the
    ratio of the mean stresses across one discontinuity that turns the stresses by |ν|, which follows from the two
    Mohr circles that share the traction on it:

        [√(1 − sin²φ cos²ν) − sin φ sin|ν|] / [√(1 − sin²φ cos²ν) + sin φ sin|ν|],  for |ν| up to 90°
    """
    angles = {"phi": phi, "alpha": alpha, "omega": omega, "delta": delta, "theta": theta}
    turn_back = np.maximum(-fan_angle(PASSIVE_SIGN, **angles), 0)
    fan_ratio = np.exp(-2 * turn_back * RADIAN * tan(phi))
    jump = np.minimum(turn_back, 90)
    normal, shear = root(1 - (sin(phi) * cos(jump)) ** 2), sin(phi) * sin(jump)
    jump_ratio = (normal - shear) / (normal + shear)
    return np.asarray(coefficient(PASSIVE_SIGN, **angles) * jump_ratio / fan_ratio)


def active(phi: Array, alpha: Array, omega: Array, delta: Array, theta: Array) -> Solution:
    """The thrust acts at α + δ below the horizontal."""
    codes = np.maximum(status.active_ground(phi, alpha, omega, theta), status.wall_friction(phi, delta))
    codes = np.maximum(codes, status.flag(alpha + delta + theta >= RIGHT, status.THRUST_VERTICAL))
    K = coefficient(ACTIVE_SIGN, phi=phi, alpha=alpha, omega=omega, delta=delta, theta=theta)
    codes = np.maximum(codes, status.flag(~np.isfinite(K), status.NO_WEDGE))
    return Solution(status.masked(K, codes), cos(alpha + delta), sin(alpha + delta), codes)
