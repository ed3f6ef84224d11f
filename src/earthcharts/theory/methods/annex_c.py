"""Compute Eurocode 7's numerical procedure (EN 1997-1:2004, Annex C.2), and with k_h its seismic form.

The standard gives the stress normal to the face, at a distance d along it from the top:

    σ_n = (1 − k_v) (K_γ γ d + K_q q) ± K_c c        (minus when active)

with q per horizontal length, and an adhesion of c tan δ / tan φ. Our K is K_γ / (cos²α cos δ). The formula itself is in
stress_field.py. The standard assumes a fan (ν ≥ 0); with ν < 0 its value stays on the safe side, and is noted.
"""

from functools import partial

import numpy as np

from earthcharts.core.angles import Array, cos, sin, tan
from earthcharts.core.case import Case, State
from earthcharts.theory import status
from earthcharts.theory.equation import Equation
from earthcharts.theory.method import (
    OVERHANG_LIMIT,
    SLOPE_LIMIT,
    VERTICAL_THRUST_LIMIT,
    WALL_FRICTION_LIMIT,
    Bound,
    CohesionTerm,
    Extra,
    Limit,
    Method,
)
from earthcharts.theory.methods import coulomb, stress_field
from earthcharts.theory.methods.stress_field import ACTIVE_SIGN, PASSIVE_SIGN
from earthcharts.theory.result import Solution
from earthcharts.theory.scope import ELASTIC_LOADS, LAYERED_AND_WET, Feature, Scope

ROUNDING = 1e-6
"""The share by which the closed form may pass Coulomb's value before it counts as no field."""
LEAST_PHI = 1e-5
"""Degrees. K_c is 0/0 at φ = 0, and is taken this close to it."""


def weight_coefficient(sign: int, case: Case) -> Array:
    """Return K_γ = K_n cos ω cos(ω − α), and in an earthquake K_n cos(ω − sθ) cos(ω − α) / cos θ."""
    return stress_field.coefficient(sign, case) * cos(case.alpha) ** 2 * cos(case.delta)


def surcharge_coefficient(sign: int, case: Case) -> Array:
    """Return K_q = K_n cos²ω, and in an earthquake K_n cos(ω − sθ) cos ω / cos θ."""
    return weight_coefficient(sign, case) * cos(case.omega) / cos(case.omega - case.alpha)


def normal_coefficient(sign: int, case: Case) -> Array:
    """Return K_n, the normal stress on the wall for a unit normal stress on the ground, in a weightless soil."""
    _, alpha, omega, _, theta = case.angles
    return weight_coefficient(sign, case) * cos(theta) / (cos(omega - sign * theta) * cos(omega - alpha))


def cohesion_coefficient(sign: int, case: Case) -> Array:
    """Return the standard's K_c = s (K_n − 1) cot φ, by Caquot's corresponding states. A slope can make it unsafe."""
    frictional = case._replace(phi=np.maximum(case.phi, LEAST_PHI))
    return sign * (normal_coefficient(sign, frictional) - 1) / tan(frictional.phi)


def safe_cohesion_coefficient(sign: int, case: Case) -> Array:
    """Return the smaller of the standard's K_c and that of a stress field which is in equilibrium.

    Corresponding states replace the cohesion by a pressure c cot φ that is normal to the ground. The standard uses the
    K_n of a vertical load instead, which is too favourable under rising ground if passive, and falling ground if
    active. A normal load has the K_n of level ground behind a face at α − ω. Its field may be added to that of the
    soil's weight, so the sum is still a safe bound.
    """
    level = np.zeros(())
    return np.minimum(
        cohesion_coefficient(sign, case),
        cohesion_coefficient(sign, case._replace(alpha=case.alpha - case.omega, omega=level, kh=level)),
    )


def adhesion_ratio(case: Case) -> Array:
    """Return a / c = tan δ / tan φ, which the corresponding states imply, for |δ| ≤ φ. It is 0 on a smooth wall."""
    return np.asarray(tan(case.delta) / tan(np.maximum(case.phi, LEAST_PHI)))


def _cohesion_term(sign: int) -> CohesionTerm:
    return CohesionTerm(
        coefficient=partial(cohesion_coefficient, sign),
        safe_coefficient=partial(safe_cohesion_coefficient, sign),
        equation="(1 − K_n) cot φ" if sign == ACTIVE_SIGN else "(K_n − 1) cot φ",
        adhesion_ratio=adhesion_ratio,
        adhesion_equation="c tan δ / tan φ",
        source="EN 1997-1, C.2",
    )


def _solve(sign: int, case: Case, codes: Array, plane: Array) -> Solution:
    """Solve the closed form. Where it outdoes Coulomb's `plane`, which no admissible field can, give `no_field`."""
    K = stress_field.coefficient(sign, case)
    no_field = (sign * (K / plane - 1) > ROUNDING) | ~np.isfinite(K)
    codes = np.maximum(codes, status.flag(no_field, status.NO_FIELD))
    inclination = case.alpha - sign * case.delta
    return Solution(status.masked(K, codes), cos(inclination), sin(inclination), codes)


def active(case: Case) -> Solution:
    """Solve the active state, with the thrust at α + δ below the horizontal and Coulomb's second slip plane."""
    plane = coulomb.active(case)
    found = _solve(ACTIVE_SIGN, case, plane.status, plane.K)
    second_plane = (plane.caution == status.SECOND_SLIP_PLANE) & (found.status == status.OK)
    return found._replace(caution=status.flag(second_plane, status.SECOND_SLIP_PLANE))


def passive(case: Case) -> Solution:
    """Solve the passive state, with the thrust at α − δ below the horizontal."""
    return _solve(PASSIVE_SIGN, case, status.passive_field(case), coulomb.passive(case).K)


def _extras(sign: int) -> tuple[Extra, ...]:
    return (
        Extra(
            "K_gamma",
            "normal stress on the face / (1 − kv) γd, with d along the face",
            partial(weight_coefficient, sign),
        ),
        Extra("K_q", "normal stress / (1 − kv) q, for a surcharge q", partial(surcharge_coefficient, sign)),
        Extra(
            "K_c", "normal stress / cohesion, with an adhesion of c tan δ / tan φ", partial(cohesion_coefficient, sign)
        ),
        Extra("K_n", "normal stress / normal stress on the ground", partial(normal_coefficient, sign)),
    )


_ANGLES = "sin Δ_2 = sin δ / sin φ"
_SEISMIC_SOURCE = "Mylonakis, Kloukinas and Papantonopoulos (2007), which is EN 1997-1 Annex C.2 with gravity tilted"
_THETA = r",\quad\tan\theta=\dfrac{k_h}{1-k_v}"
_MECHANISM = (
    "The soil at the surface and the soil at the wall are each in a Rankine state, and a fan of slip lines turns the "
    "stresses from one to the other. The field stays within the soil's strength, so the value errs on the safe side."
)
_NO_FIELD = Limit("On a very flat face the formula can pass Coulomb's value. No such field exists, so none is given.")
_IN_A_WALL = Scope(
    title="Eurocode 7 Annex C",
    takes=LAYERED_AND_WET
    | {Feature.BATTER, Feature.WALL_FRICTION, Feature.SLOPE, Feature.SURCHARGE}
    | {Feature.COHESION, Feature.LOADS, Feature.EARTHQUAKE},
    clashes=(
        *ELASTIC_LOADS,
        (Feature.EARTHQUAKE, Feature.WATER),
        (Feature.EARTHQUAKE, Feature.COHESION),
        (Feature.EARTHQUAKE, Feature.LOADS),
    ),
)

ACTIVE = Method(
    name="annex-c",
    state=State.ACTIVE,
    title="Eurocode 7 Annex C",
    seismic_title="Seismic Annex C",
    solve=active,
    equation=Equation(
        r"K_A=\dfrac{\cos(\alpha-\omega)\,\cos\omega}{\cos\delta\;\cos^2\alpha}\;"
        r"\dfrac{1-\sin\varphi\,\cos(\Delta_2-\delta)}{1+\sin\varphi\,\cos(\Delta_1+\omega)}\;e^{-2\nu\tan\varphi}",
        f"EN 1997-1 Annex C.2, with sin Δ_1 = sin ω / sin φ, {_ANGLES} and 2ν = Δ_2 − Δ_1 − δ + ω − 2α",
        closed=False,
    ),
    seismic_equation=Equation(
        r"K_A=\dfrac{\cos(\alpha-\omega)\,\cos(\omega+\theta)}{\cos\theta\;\cos\delta\;\cos^2\alpha}\;\dfrac{1-"
        r"\sin\varphi\,\cos(\Delta_2-\delta)}{1+\sin\varphi\,\cos(\Delta_1+\omega+\theta)}\;e^{-2\nu\tan\varphi}",
        f"{_SEISMIC_SOURCE}: sin Δ_1 = sin(ω + θ) / sin φ, {_ANGLES} and 2ν = Δ_2 − Δ_1 − δ + ω − 2α − θ",
        given=_THETA,
        closed=False,
    ),
    mechanism=_MECHANISM,
    bound=Bound.FIELD,
    limits=(SLOPE_LIMIT, WALL_FRICTION_LIMIT, VERTICAL_THRUST_LIMIT, OVERHANG_LIMIT, _NO_FIELD),
    cautions=(coulomb.SECOND_SLIP_PLANE,),
    notes=(stress_field.discontinuity(ACTIVE_SIGN),),
    extras=_extras(ACTIVE_SIGN),
    cohesion_term=_cohesion_term(ACTIVE_SIGN),
    wall=_IN_A_WALL,
)
PASSIVE = Method(
    name="annex-c",
    state=State.PASSIVE,
    title="Eurocode 7 Annex C",
    seismic_title="Seismic Annex C",
    solve=passive,
    equation=Equation(
        r"K_P=\dfrac{\cos(\alpha-\omega)\,\cos\omega}{\cos\delta\;\cos^2\alpha}\;"
        r"\dfrac{1+\sin\varphi\,\cos(\Delta_2+\delta)}{1-\sin\varphi\,\cos(\Delta_1-\omega)}\;e^{2\nu\tan\varphi}",
        f"EN 1997-1 Annex C.2, with sin Δ_1 = sin ω / sin φ, {_ANGLES} and 2ν = Δ_2 + Δ_1 + δ + ω − 2α",
        closed=False,
    ),
    seismic_equation=Equation(
        r"K_P=\dfrac{\cos(\alpha-\omega)\,\cos(\omega-\theta)}{\cos\theta\;\cos\delta\;\cos^2\alpha}\;\dfrac{1+"
        r"\sin\varphi\,\cos(\Delta_2+\delta)}{1-\sin\varphi\,\cos(\Delta_1-\omega+\theta)}\;e^{2\nu\tan\varphi}",
        f"{_SEISMIC_SOURCE}: sin Δ_1 = sin(ω − θ) / sin φ, {_ANGLES} and 2ν = Δ_2 + Δ_1 + δ + ω − 2α + θ",
        given=_THETA,
        closed=False,
    ),
    mechanism=_MECHANISM,
    bound=Bound.FIELD,
    limits=(SLOPE_LIMIT, WALL_FRICTION_LIMIT, _NO_FIELD),
    notes=(stress_field.discontinuity(PASSIVE_SIGN),),
    extras=_extras(PASSIVE_SIGN),
    cohesion_term=_cohesion_term(PASSIVE_SIGN),
    wall=_IN_A_WALL,
)
METHODS = (ACTIVE, PASSIVE)
