"""Earth pressure at rest, by correlation."""

import numpy as np

from earthcharts.core.angles import TOLERANCE, Array, sin
from earthcharts.core.case import Case, State
from earthcharts.theory import status
from earthcharts.theory.equation import Equation
from earthcharts.theory.method import Limit, Method, Note
from earthcharts.theory.result import Solution
from earthcharts.theory.scope import LAYERED_AND_WET, Feature, Scope


def coefficient(phi: Array, ocr: Array) -> tuple[Array, Array]:
    """K_0 = (1 − sin φ) OCR^sin φ, and its status (Jaky, 1944; Mayne and Kulhawy, 1982; Das eqs. 7.3 and 7.4).

    It is empirical, for a vertical wall, level ground and OCR ≥ 1.
    """
    return (1 - sin(phi)) * ocr ** sin(phi), np.array(status.OK, np.int8)


def at_rest(case: Case) -> Solution:
    """The thrust is horizontal."""
    K, codes = coefficient(case.phi, case.ocr)
    return Solution(K, np.ones(()), np.zeros(()), codes)


def exceeds_passive(case: Case) -> Array:
    """No soil can hold more than K_P = (1 + sin φ) / (1 − sin φ)."""
    K, _ = coefficient(case.phi, case.ocr)
    return np.asarray(K * (1 - sin(case.phi)) > 1 + sin(case.phi) + TOLERANCE)


_IN_A_WALL = Scope(
    title="Jaky, Mayne and Kulhawy",
    takes=LAYERED_AND_WET | {Feature.SURCHARGE, Feature.OVERCONSOLIDATION, Feature.LOADS},
)
_EQUATION = Equation(
    r"K_0=(1-\sin\varphi)\;\mathrm{OCR}^{\,\sin\varphi}", "Jaky; Mayne and Kulhawy; Das eqs. 7.3 and 7.4", closed=False
)
AT_REST = Method(
    name="jaky",
    state=State.AT_REST,
    title="Jaky",
    seismic_title="Jaky",
    solve=at_rest,
    takes=frozenset({"phi", "ocr"}),
    equation=_EQUATION,
    seismic_equation=_EQUATION,
    mechanism="The soil keeps the horizontal stress that it took on as it was laid and unloaded. "
    "The formula is a fit to tests.",
    limits=(Limit("It is for a vertical wall and level ground. For a batter or a slope, use the usace method."),),
    notes=(
        Note(
            "exceeds_passive",
            exceeds_passive,
            "K_0 exceeds Rankine's passive coefficient, so the correlation is out of its range.",
        ),
    ),
    wall=_IN_A_WALL,
)
METHODS = (AT_REST,)
