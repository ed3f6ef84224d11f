"""Compute the pressure at rest on a vertical wall by Jaky's correlation, corrected for a slope or an earthquake."""

import numpy as np

from earthcharts.core.angles import TOLERANCE, Array, cos, sin
from earthcharts.core.case import Case, State
from earthcharts.theory import status
from earthcharts.theory.equation import Equation
from earthcharts.theory.method import Limit, Method, Note
from earthcharts.theory.result import Solution
from earthcharts.theory.scope import LAYERED_AND_WET, Feature, Scope
from earthcharts.theory.thrust import INCREMENT_HEIGHT

WOOD_HEIGHT = INCREMENT_HEIGHT
"""The share of H above the foot at which Wood's increment acts, horizontally. It is the same as for an active one."""
WOOD_SOURCE = "Wood; UFC 3-220-20 eq. 4-18"
SLOPE_SOURCE = "EN 1997-1, 9.5.2"


def level_coefficient(phi: Array, ocr: Array) -> Array:
    """Return K_0 = (1 − sin φ) OCR^sin φ (Jaky, 1944; Mayne and Kulhawy, 1982; Das eqs. 7.3 and 7.4).

    It is empirical, for a vertical wall, level ground and OCR ≥ 1.
    """
    return np.asarray((1 - sin(phi)) * ocr ** sin(phi))


def slope_factor(omega: Array | float) -> Array:
    """Return 1 + sin ω, by which rising ground multiplies the horizontal pressure, for 0 ≤ ω ≤ φ (EN 1997-1, 9.5.2)."""
    return np.asarray(1 + sin(omega))


def wood_increment(kh: Array | float) -> Array:
    """Return ΔK = 2 kh, which is Wood's force kh γ H² over ½ γ H² (UFC 3-220-20 eq. 4-18).

    It is for elastic soil on a rigid base, behind a rigid vertical wall and under level ground.
    """
    return np.asarray(2 * kh)


def _status(case: Case) -> Array:
    """Refuse falling ground, a slope in an earthquake, and ground that slides, which is neither at rest nor elastic."""
    sloping, shaken = np.abs(case.omega) > TOLERANCE, case.kh > 0
    outside = (case.omega < -TOLERANCE) | (sloping & shaken)
    ground = status.ground(case.phi, np.zeros(()), case.omega, np.where(sloping, 0.0, case.theta))
    return np.maximum(ground, status.flag(outside, status.OUT_OF_RANGE))


def at_rest(case: Case) -> Solution:
    """Solve for the thrust at rest, which is parallel to the ground."""
    K_H = level_coefficient(case.phi, case.ocr) * slope_factor(case.omega) + wood_increment(case.kh)
    codes = _status(case)
    return Solution(status.masked(K_H / cos(case.omega), codes), cos(case.omega), sin(case.omega), codes)


def exceeds_passive(case: Case) -> Array:
    """Return True where K_0 under level ground exceeds K_P = (1 + sin φ) / (1 − sin φ), which no soil can hold."""
    K = level_coefficient(case.phi, case.ocr)
    return np.asarray(K * (1 - sin(case.phi)) > 1 + sin(case.phi) + TOLERANCE)


_IN_A_WALL = Scope(
    title="Jaky, Mayne and Kulhawy",
    takes=LAYERED_AND_WET
    | {Feature.SURCHARGE, Feature.OVERCONSOLIDATION, Feature.LOADS, Feature.SLOPE, Feature.EARTHQUAKE},
    clashes=((Feature.SLOPE, Feature.EARTHQUAKE), (Feature.LOADS, Feature.SLOPE)),
    seismic_title="Jaky, with Wood's increment",
)
_LEVEL = r"K_0=(1-\sin\varphi)\;\mathrm{OCR}^{\,\sin\varphi}"
_LEVEL_SOURCE = "Jaky; Mayne and Kulhawy; Das eqs. 7.3 and 7.4"
UPPER_ESTIMATE = Note(
    name="upper_estimate",
    applies=lambda case: np.asarray(case.kh > 0),
    text="The earthquake adds Wood's k_h γ H², at 0.6 H. That is an upper estimate, for a wall that cannot yield.",
)
AT_REST = Method(
    name="jaky",
    state=State.AT_REST,
    title="Jaky",
    seismic_title="Jaky and Wood",
    solve=at_rest,
    takes=frozenset({"phi", "omega", "kh", "ocr"}),
    corrects_for=frozenset({"omega", "kh"}),
    equation=Equation(
        _LEVEL + r"\;\dfrac{1+\sin\omega}{\cos\omega}", f"{_LEVEL_SOURCE}; for the slope, {SLOPE_SOURCE}", closed=False
    ),
    seismic_equation=Equation(_LEVEL + r"+2\,k_h", f"{_LEVEL_SOURCE}; for the earthquake, {WOOD_SOURCE}", closed=False),
    mechanism="The soil keeps the horizontal stress that it took on as it was laid and unloaded. "
    "The formula is a fit to tests.",
    limits=(
        Limit(
            "It is for a vertical wall, and ground that is level or rises at up to φ. For a batter or falling ground, "
            "use the usace method.",
            "Wood's increment is for a rigid vertical wall, level ground and no k_v. Above k_h = tan φ the ground "
            "slides, and no value is given.",
        ),
    ),
    notes=(
        Note(
            "exceeds_passive",
            exceeds_passive,
            "K_0 exceeds Rankine's passive coefficient, so the correlation is out of its range.",
        ),
        UPPER_ESTIMATE,
    ),
    wall=_IN_A_WALL,
)
METHODS = (AT_REST,)
