"""Compute Rankine's state under an endless slope, resolved on an inclined back face (Chu, 1991)."""

from typing import Any

import numpy as np

from earthcharts.core.angles import RIGHT_ANGLE, Array, atan2, cos, cos_sin, mohr_angle, root, sin, tan
from earthcharts.core.case import Case, State
from earthcharts.theory import status
from earthcharts.theory.equation import Equation
from earthcharts.theory.method import ANGLES_AND_EARTHQUAKE, OVERHANG_LIMIT, SLOPE_LIMIT, Method
from earthcharts.theory.result import Solution
from earthcharts.theory.scope import ELASTIC_LOADS, LAYERED_AND_WET, Feature, Scope


def active_face(phi: Any, alpha: Any, omega: Any) -> tuple[Any, Any]:
    """Return the obliquity of the active stress on the face (Das eq. 7.15), and η (eq. 8.1), for |ω| ≤ φ.

        tan(obliquity) = sin φ sin ψ / (1 − sin φ cos ψ),  with ψ = asin(sin ω / sin φ) − ω + 2α
        η = 45° + ω/2 − φ/2 − ½ asin(sin ω / sin φ)

    η is the angle from the vertical of the outer slip plane, the one that rises toward the wall.
    """
    sin_phi = sin(phi)
    turn = mohr_angle(omega, sin_phi) - omega
    cos_psi, sin_psi = cos_sin(turn + 2 * alpha)
    return atan2(sin_phi * sin_psi, 1 - sin_phi * cos_psi), 45 - (phi + turn) / 2


def closing_stress(phi: float, cohesion: float) -> float:
    """Return σ′_v = 2c tan(45° + φ/2), below which the active pressure is a tension that cracks (Das eq. 7.9)."""
    return float(2 * cohesion * tan(45 + phi / 2))


def _on_the_face(case: Case, *, normal: Array, shear: Array, mean_stress: Array, codes: Array) -> Solution:
    """Return the thrust of a traction given as shares of the mean stress, itself a share of γ × the normal depth."""
    traction = cos(case.omega - case.alpha) * np.hypot(normal, shear) * mean_stress
    K = traction / (cos(case.alpha) ** 2 * cos(case.theta))
    direction = case.alpha + atan2(shear, normal)
    return Solution(status.masked(K, codes), cos(direction), sin(direction), codes)


def active(case: Case) -> Solution:
    """Solve the active state by Das eq. 7.17, for |ω| ≤ φ.

    With ψ = asin(sin ω / sin φ) − ω + 2α:

        K_A = cos(ω − α) √(1 + sin²φ − 2 sin φ cos ψ) / [cos²α (cos ω + √(sin²φ − sin²ω))]

    The stress state fixes the direction of the thrust, so δ plays no part. An earthquake adds θ to α and ω.
    """
    phi, alpha, omega, _, theta = case.angles
    face, slope = alpha + theta, omega + theta
    psi = mohr_angle(slope, sin(phi)) - (slope - 2 * face)
    return _on_the_face(
        case,
        normal=1 - sin(phi) * cos(psi),
        shear=sin(phi) * sin(psi),
        mean_stress=1 / (cos(slope) + root(sin(phi + slope) * sin(phi - slope))),
        codes=status.active_ground(phi, alpha, omega, theta),
    )


def passive(case: Case) -> Solution:
    """Solve the passive state, which for a vertical face is Das eq. 7.67.

    With ψ = asin(sin ω / sin φ) + ω − 2α:

        K_P = cos(ω − α) √(1 + sin²φ + 2 sin φ cos ψ) / [cos²α (cos ω − √(sin²φ − sin²ω))]

    1 / (cos ω − √…) is taken as (cos ω + √…) / cos²φ, which is the same. An earthquake takes θ from α and ω.
    """
    phi, alpha, omega, _, theta = case.angles
    face, slope = alpha - theta, omega - theta
    psi = mohr_angle(slope, sin(phi)) + (slope - 2 * face)
    return _on_the_face(
        case,
        normal=1 + sin(phi) * cos(psi),
        shear=sin(phi) * sin(psi),
        mean_stress=(cos(slope) + root(sin(phi + slope) * sin(phi - slope))) / cos(phi) ** 2,
        codes=np.maximum(status.ground(phi, alpha, omega, -theta), status.flag(phi >= RIGHT_ANGLE, status.NO_WEDGE)),
    )


_MECHANISM = (
    "All the soil is on the point of failure, in the stress state of an endless slope, which the wall does not "
    "disturb. That state sets the direction of the thrust, and the wall must be rough enough to carry it."
)
_IN_A_WALL = Scope(
    title="Rankine",
    takes=LAYERED_AND_WET | {Feature.BATTER, Feature.SLOPE, Feature.SURCHARGE, Feature.COHESION, Feature.LOADS},
    clashes=(*ELASTIC_LOADS, (Feature.COHESION, Feature.BATTER)),
)
_ACTIVE_EQUATION = Equation(
    r"K_A = \dfrac{\cos(\omega-\alpha)\sqrt{1+\sin^2\varphi-2\sin\varphi\,\cos\psi}}"
    r"{\cos^2\alpha\,\left(\cos\omega+\sqrt{\sin^2\varphi-\sin^2\omega}\,\right)}",
    "Rankine on an inclined face (Chu, Das eq. 7.17)",
    auxiliary=r",\qquad\psi=\arcsin\dfrac{\sin\omega}{\sin\varphi}-\omega+2\alpha",
)
_PASSIVE_EQUATION = Equation(
    r"K_P = \dfrac{\cos(\omega-\alpha)\sqrt{1+\sin^2\varphi+2\sin\varphi\,\cos\psi}}"
    r"{\cos^2\alpha\,\left(\cos\omega-\sqrt{\sin^2\varphi-\sin^2\omega}\,\right)}",
    "Rankine on an inclined face (Chu)",
    auxiliary=r",\qquad\psi=\arcsin\dfrac{\sin\omega}{\sin\varphi}+\omega-2\alpha",
)
VERTICAL_FACE = {
    "active": Equation(
        r"K_A = \cos\omega\;\dfrac{\cos\omega-\sqrt{\cos^2\omega-\cos^2\varphi}}"
        r"{\cos\omega+\sqrt{\cos^2\omega-\cos^2\varphi}}",
        "Rankine, Das eq. 7.19",
    ),
    "passive": Equation(
        r"K_P = \cos\omega\;\dfrac{\cos\omega+\sqrt{\cos^2\omega-\cos^2\varphi}}"
        r"{\cos\omega-\sqrt{\cos^2\omega-\cos^2\varphi}}",
        "Rankine, Das eq. 7.67",
    ),
}

ACTIVE = Method(
    name="rankine",
    state=State.ACTIVE,
    title="Rankine",
    seismic_title="Seismic Rankine",
    solve=active,
    takes=ANGLES_AND_EARTHQUAKE - {"delta"},
    equation=_ACTIVE_EQUATION,
    seismic_equation=_ACTIVE_EQUATION.tilted("active"),
    vertical_face_equation=VERTICAL_FACE["active"],
    mechanism=_MECHANISM,
    limits=(SLOPE_LIMIT, OVERHANG_LIMIT),
    wall=_IN_A_WALL,
)
PASSIVE = Method(
    name="rankine",
    state=State.PASSIVE,
    title="Rankine",
    seismic_title="Seismic Rankine",
    solve=passive,
    takes=ANGLES_AND_EARTHQUAKE - {"delta"},
    equation=_PASSIVE_EQUATION,
    seismic_equation=_PASSIVE_EQUATION.tilted("passive"),
    vertical_face_equation=VERTICAL_FACE["passive"],
    mechanism=_MECHANISM,
    limits=(SLOPE_LIMIT,),
    wall=_IN_A_WALL,
)
METHODS = (ACTIVE, PASSIVE)
