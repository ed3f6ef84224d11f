"""Earth pressure at rest by strength mobilisation (USACE EM 1110-2-2502, paragraph 3-11)."""

from typing import Any

import numpy as np

from earthcharts.core.angles import Array, atan2, cos, sin
from earthcharts.core.case import Case
from earthcharts.theory import coulomb
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.method import WallMethod
from earthcharts.theory.scope import BELL_COHESION, ELASTIC_LOADS, LAYERED_AND_WET, Feature, Scope

MOBILISED = 2 / 3
"""The strength mobilisation factor, SMF: the share of tan φ and of c that acts."""


def developed_friction(phi: Any, smf: Any = MOBILISED) -> Any:
    """φ_d = atan(SMF · tan φ), eq. 3-10."""
    return atan2(smf * sin(phi), cos(phi))


def coefficient(phi: Array, alpha: Array, omega: Array, smf: Array) -> tuple[Array, Array]:
    """K_0 and its status: Coulomb's K_A for a smooth wall and φ_d. It holds for |ω| ≤ φ_d."""
    found = evaluate(coulomb.ACTIVE, Case(developed_friction(phi, smf), alpha, omega))
    return found.K, np.asarray(found.status)


_IN_A_WALL = Scope(
    title="USACE strength mobilisation",
    takes=LAYERED_AND_WET | {Feature.BATTER, Feature.SLOPE, Feature.SURCHARGE, Feature.COHESION, Feature.LOADS},
    clashes=(*ELASTIC_LOADS, *BELL_COHESION),
)
METHODS = (WallMethod(name="usace", state="at-rest", wall=_IN_A_WALL),)
