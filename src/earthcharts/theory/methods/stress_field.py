"""Compute the stress-field closed form of EN 1997-1 Annex C.2, and of Mylonakis and others in an earthquake.

The soil at the ground surface and the soil at the wall are each in a Rankine state, and a fan turns the stresses from
one to the other through the angle ν. The field is within the soil's strength, so it errs on the safe side: it gives
too much active thrust and too little passive resistance. Coulomb's plane errs the other way.

In every formula here, `sign` is s = −1 for the active state and +1 for the passive, and angles are in degrees.
"""

from typing import Any

import numpy as np

from earthcharts.core.angles import RADIAN, Array, cos, mohr_angle, root, sin, tan
from earthcharts.core.case import Case
from earthcharts.theory.method import Note

ACTIVE_SIGN, PASSIVE_SIGN = -1, +1
LEAST_JUMP = 1e-4
"""Degrees. A smaller −ν is rounding."""


def _turn_at_ground(sign: int, case: Case) -> Any:
    """Return the part of 2ν that does not depend on δ: s Δ1 + ω − 2α + sθ, with sin Δ1 = sin(ω − sθ) / sin φ."""
    phi, alpha, omega, _, theta = case.angles
    return sign * mohr_angle(omega - sign * theta, sin(phi)) + omega - 2 * alpha + sign * theta


def _turn_at_wall(sign: int, phi: Any, delta: Any) -> Any:
    """Return the rest of 2ν: Δ2 + sδ, with sin Δ2 = sin δ / sin φ."""
    return mohr_angle(delta, sin(phi)) + sign * delta


def fan_angle(sign: int, case: Case) -> Any:
    """Return ν, the angle in degrees by which the principal stresses turn between the ground and the wall.

    2ν = Δ2 + s(Δ1 + δ) + ω − 2α + sθ. It is 0 in Rankine's own state.
    Above 0 the field is a fan; below 0 it has a stress discontinuity.
    """
    return (_turn_at_ground(sign, case) + _turn_at_wall(sign, case.phi, case.delta)) / 2


def has_discontinuity(sign: int, case: Case) -> Array:
    """Return True where ν < 0, so that the stresses turn across a discontinuity instead of in a fan."""
    return np.asarray(fan_angle(sign, case) < -LEAST_JUMP)


def coefficient(sign: int, case: Case) -> Array:
    """Compute K by the closed form of Mylonakis, Kloukinas and Papantonopoulos (2007).

    With i = ω − sθ:

        K = cos(α − ω) cos i / (cos θ cos δ cos²α) · [1 + s sin φ cos(Δ2 + sδ)] / [1 − s sin φ cos(Δ1 − s i)]
            · exp(2 s ν tan φ)

    It holds for |i| ≤ φ and |δ| ≤ φ. With θ = 0 it is K_γ / (cos²α cos δ) of EN 1997-1 Annex C.2. The factors are
    gathered into one for the ground and one for the wall, so that on a grid only their product touches every cell.
    """
    phi, alpha, omega, delta, theta = case.angles
    slope = omega - sign * theta
    growth = sign * RADIAN * tan(phi)
    ground = (
        cos(alpha - omega)
        * cos(slope)
        / (cos(theta) * cos(alpha) ** 2)
        / (1 - sign * sin(phi) * cos(mohr_angle(slope, sin(phi)) - sign * slope))
        * np.exp(growth * _turn_at_ground(sign, case))
    )
    at_wall = _turn_at_wall(sign, phi, delta)
    wall = (1 + sign * sin(phi) * cos(at_wall)) / cos(delta) * np.exp(growth * at_wall)
    return np.asarray(ground * wall)


def passive_floor(case: Case) -> Array:
    """Return the best closed-form value that the slip-line field's K_P never falls below.

    For ν ≥ 0 it is `coefficient`. For ν < 0 the fan's factor exp(2ν tan φ) is needlessly low. In its place stands the
    ratio of the mean stresses across one discontinuity that turns the stresses by |ν|, which follows from the two
    Mohr circles that share the traction on it:

        [√(1 − sin²φ cos²ν) − sin φ sin|ν|] / [√(1 − sin²φ cos²ν) + sin φ sin|ν|],  for |ν| up to 90°
    """
    return np.asarray(coefficient(PASSIVE_SIGN, case) * _jump_over_fan(PASSIVE_SIGN, case))


def active_ceiling(case: Case) -> Array:
    """Return the best closed-form value that the slip-line field's K_A never exceeds: the twin of `passive_floor`."""
    return np.asarray(coefficient(ACTIVE_SIGN, case) / _jump_over_fan(ACTIVE_SIGN, case))


def _jump_over_fan(sign: int, case: Case) -> Array:
    """Return the ratio of the mean stresses across a discontinuity, over that of a fan. It is 1 where ν ≥ 0."""
    phi = case.phi
    turn_back = np.maximum(-fan_angle(sign, case), 0)
    fan_ratio = np.exp(-2 * turn_back * RADIAN * tan(phi))
    jump = np.minimum(turn_back, 90)
    normal, shear = root(1 - (sin(phi) * cos(jump)) ** 2), sin(phi) * sin(jump)
    jump_ratio = (normal - shear) / (normal + shear)
    return np.asarray(jump_ratio / fan_ratio)


def discontinuity(sign: int) -> Note:
    """Return the note that marks the values of a stress field that has a discontinuity instead of a fan."""
    way = "lower" if sign == ACTIVE_SIGN else "higher"
    return Note(
        name="discontinuity",
        applies=lambda case: has_discontinuity(sign, case),
        text=f"The field has a stress discontinuity, so it is only a safe bound: the true value may be {way}, as far "
        "as Coulomb's.",
    )
