"""Compute Rankine's state in a cohesive soil under a slope, on a vertical wall (Mazindrani and Ganjali, 1997)."""

from collections.abc import Sequence
from functools import partial
from typing import Any, Literal, overload

import numpy as np

from earthcharts.core.angles import RIGHT_ANGLE, Array, cos, root, sin
from earthcharts.core.case import State
from earthcharts.core.errors import InputError, check_one_name, suggestion
from earthcharts.theory import status
from earthcharts.theory.equation import Equation
from earthcharts.theory.inputs import ArrayLike, LabelledArray, PlainArray, SupportsArray, one_coefficient
from earthcharts.theory.result import Coefficient, Flags, Floats, Names

LimitStateName = Literal["active", "passive"]
_STATES = (State.ACTIVE, State.PASSIVE)
_ROUNDING = 1e-11
"""A radicand this far below zero, as a share of (γz)², is taken for zero."""


def equation(state: str) -> Equation:
    """Return the equation of K′ for print, in the active or the passive state."""
    letter, sign = ("A", "-") if State(state).is_active else ("P", "+")
    return Equation(
        rf"K^\prime_{letter} = \dfrac{{2\cos^2\omega+2r\cos\varphi\,\sin\varphi{sign}\sqrt{{4\cos^2\omega\,"
        r"(\cos^2\omega-\cos^2\varphi)+4r^2\cos^2\varphi+8r\cos^2\omega\,\sin\varphi\,\cos\varphi}}{\cos^2\varphi}-1",
        "Mazindrani and Ganjali, Das eqs. 7.23 and 7.69",
        closed=False,
    )


def stress(*, phi: Any, omega: Any, vertical: Any, cohesion: Any, state: str) -> tuple[Array, Array]:
    """Return γz K′ and its status, for a `vertical` stress γz: the equation of `rankine_cohesive`, multiplied by γz.

    In this form it holds at the surface too, where γz = 0. cos²ω − cos²φ is written sin(φ + ω) sin(φ − ω).
    """
    cos_phi, sin_phi, cos2_omega = cos(phi), sin(phi), cos(omega) ** 2
    radicand = (
        4 * cos2_omega * sin(phi + omega) * sin(phi - omega) * vertical**2
        + 4 * (cohesion * cos_phi) ** 2
        + 8 * cohesion * vertical * cos2_omega * sin_phi * cos_phi
    )
    sign = State(state).sign
    top = 2 * cos2_omega * vertical + 2 * cohesion * cos_phi * sin_phi + sign * root(radicand)
    value = top / cos_phi**2 - vertical
    steep = (radicand < -_ROUNDING * vertical**2) | (np.abs(omega) >= RIGHT_ANGLE)
    return value, np.maximum(status.flag(steep, status.SLOPE), status.flag(phi >= RIGHT_ANGLE, status.NO_WEDGE))


def _ratio(phi: Array, omega: Array, c_ratio: Array, state: str) -> tuple[Array, Array]:
    return stress(phi=phi, omega=omega, vertical=1.0, cohesion=c_ratio, state=state)


@overload
def rankine_cohesive(  # type: ignore[overload-overlap]
    *, phi: float, c_ratio: float, omega: float = ..., state: LimitStateName | State = ...
) -> Coefficient[float, bool, str]: ...
@overload
def rankine_cohesive(
    *, phi: PlainArray, c_ratio: PlainArray, omega: PlainArray = ..., state: LimitStateName | State = ...
) -> Coefficient[Floats, Flags, Names]: ...
@overload
def rankine_cohesive(
    *, phi: PlainArray, c_ratio: ArrayLike, omega: ArrayLike = ..., state: LimitStateName | State = ...
) -> Coefficient[Any, Any, Any]: ...
@overload
def rankine_cohesive(
    *,
    phi: LabelledArray | np.number[Any] | Sequence[SupportsArray],
    c_ratio: ArrayLike,
    omega: ArrayLike = ...,
    state: LimitStateName | State = ...,
) -> Coefficient[Any, Any, Any]: ...
def rankine_cohesive(
    *, phi: ArrayLike, c_ratio: ArrayLike, omega: ArrayLike = 0.0, state: LimitStateName | State = "active"
) -> Coefficient[Any, Any, Any]:
    """Return K′ of a c-φ soil behind a vertical wall.

    The pressure at depth z is γ z K′ cos ω, parallel to the slope; negative means tension.

    With r = `c_ratio` = c / γz, and the minus sign for the active state (Das eqs. 7.23 and 7.69):

        K′ = [2 cos²ω + 2r cos φ sin φ ∓ √(4 cos²ω (cos²ω − cos²φ) + 4r² cos²φ + 8r cos²ω sin φ cos φ)] / cos²φ − 1

    Cohesion lets a slope steeper than φ stand to some depth. Below it, the status is ``slope_exceeds_friction``.

    >>> round(rankine_cohesive(phi=20, omega=10, c_ratio=0.1).K, 3)
    0.377
    """
    check_one_name("state", state)
    if state not in _STATES:
        raise InputError(f"unknown state '{state}'. {suggestion(str(state), map(str, _STATES))}")
    return one_coefficient(partial(_ratio, state=state), phi=phi, omega=omega, c_ratio=c_ratio)
