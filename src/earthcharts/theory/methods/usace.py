"""Compute the earth pressure at rest by strength mobilisation (USACE EM 1110-2-2502, paragraph 3-11)."""

from typing import Any

import numpy as np

from earthcharts.core.angles import Array, atan2, cos, sin
from earthcharts.core.case import Case, State
from earthcharts.theory.equation import Equation
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.method import OVERHANG_LIMIT, Limit, Method, Mobilisation
from earthcharts.theory.methods import coulomb
from earthcharts.theory.result import Solution
from earthcharts.theory.scope import BELL_COHESION, ELASTIC_LOADS, LAYERED_AND_WET, Feature, Scope

MOBILISED = 2 / 3
"""The strength mobilisation factor, SMF: the share of tan φ and of c that acts."""


def developed_friction(phi: Any, smf: Any = MOBILISED) -> Any:
    """Return the friction angle that is mobilised, φ_d = atan(SMF · tan φ) (eq. 3-10)."""
    return atan2(smf * sin(phi), cos(phi))


def coefficient(phi: Array, alpha: Array, omega: Array, smf: Array) -> tuple[Array, Array]:
    """Return K_0 and its status: Coulomb's K_A for a smooth wall and φ_d. It holds for |ω| ≤ φ_d."""
    found = evaluate(coulomb.ACTIVE, Case(developed_friction(phi, smf), alpha, omega))
    return found.K, np.asarray(found.status)


def at_rest(case: Case) -> Solution:
    """Solve for the thrust at rest. The wall is smooth, so the thrust is normal to it."""
    K, codes = coefficient(case.phi, case.alpha, case.omega, np.array(MOBILISED))
    return Solution(K, cos(case.alpha), sin(case.alpha), codes)


_IN_A_WALL = Scope(
    title="USACE strength mobilisation",
    takes=LAYERED_AND_WET | {Feature.BATTER, Feature.SLOPE, Feature.SURCHARGE, Feature.COHESION, Feature.LOADS},
    clashes=(*ELASTIC_LOADS, *BELL_COHESION),
)
_EQUATION = Equation(
    r"K_0 = \dfrac{\cos^2(\varphi_d-\alpha)}{\cos^3\alpha\left[1+\sqrt{\dfrac{\sin\varphi_d\,\sin(\varphi_d-\omega)}"
    r"{\cos\alpha\,\cos(\alpha-\omega)}}\,\right]^2}",
    "USACE EM 1110-2-2502, paragraph 3-11",
    given=r",\qquad\tan\varphi_d=\frac{2}{3}\tan\varphi",
    closed=False,
)
AT_REST = Method(
    name="usace",
    state=State.AT_REST,
    title="USACE",
    seismic_title="USACE",
    solve=at_rest,
    takes=frozenset({"phi", "alpha", "omega"}),
    equation=_EQUATION,
    seismic_equation=_EQUATION,
    mechanism="Coulomb's wedge rests on a smooth wall, with two thirds of the soil's strength acting.",
    limits=(Limit("The slope cannot be steeper than the developed friction angle φ_d."), OVERHANG_LIMIT),
    mobilisation=Mobilisation(coulomb.ACTIVE, MOBILISED, "⅔", "EM 1110-2-2502 eq. 3-10"),
    wall=_IN_A_WALL,
)
METHODS = (AT_REST,)
