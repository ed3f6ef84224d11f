"""Solve Coulomb's plane wedge, and with an inertia angle θ that of Mononobe and Okabe."""

import numpy as np

from earthcharts.core.angles import RIGHT_ANGLE, TOLERANCE, Array, cos, cos_sin, root, sin, tan
from earthcharts.core.case import Case, State
from earthcharts.theory import status
from earthcharts.theory.chunks import exceeds, sum_of_products
from earthcharts.theory.equation import Equation
from earthcharts.theory.method import (
    OVERHANG_LIMIT,
    SLOPE_LIMIT,
    VERTICAL_THRUST_LIMIT,
    WALL_FRICTION_LIMIT,
    Bound,
    Caution,
    Limit,
    Method,
)
from earthcharts.theory.methods import rankine, stress_field
from earthcharts.theory.result import Cells, Solution
from earthcharts.theory.scope import BELL_COHESION, ELASTIC_LOADS, LAYERED_AND_WET, Feature, Scope
from earthcharts.theory.status import flag, masked

PASSIVE_LIMIT = 1.10
"""Coulomb's K_P is cautioned when it is more than this many times the stress field's."""
ACTIVE_LIMIT = 1.08
"""Coulomb's K_A is cautioned when the stress field's is more than this many times as large."""


def active_formula(case: Case) -> Array:
    """Return K_A by Benson's equation (Das eq. 7.26), and by Das eq. 7.43 when θ > 0.

        K_A = cos²(φ − θ − α) / (cos θ cos²α cos(α + δ + θ) [1 + √R]²)
        R   = sin(φ + δ) sin(φ − θ − ω) / (cos(α + δ + θ) cos(α − ω))

    It holds for |ω| ≤ φ, ω + θ ≤ φ, |δ| ≤ φ, α + δ + θ < 90° and φ − θ − α < 90°. Outside that range the bare equation
    may still give a number.
    """
    phi, alpha, omega, delta, theta = case.angles
    ratio = sin(phi + delta) * sin(phi - theta - omega) / (cos(alpha + delta + theta) * cos(alpha - omega))
    divisor = cos(theta) * cos(alpha) ** 2 * cos(alpha + delta + theta) * (1 + root(ratio)) ** 2
    return np.asarray(cos(phi - theta - alpha) ** 2 / divisor)


def active(case: Case) -> Solution:
    """Solve the active state. The soil slides down the wall, so the thrust acts at α + δ below the horizontal."""
    inclination = case.alpha + case.delta
    codes = status.active(case)
    solved = codes == status.OK
    caution = np.maximum(
        flag(solved & (second_plane_margin(case) > TOLERANCE), status.SECOND_SLIP_PLANE),
        flag(solved & (curved_active_margin(case) > 0), status.PLANE_SURFACE_ACTIVE),
    )
    return Solution(masked(active_formula(case), codes), cos(inclination), sin(inclination), codes, caution)


def active_tuned(case: Case, out: Cells, with_cautions: bool = True) -> Solution:
    """Solve as `active` does, but faster and into `out`. A test compares the two.

    Each factor depends on at most three of the angles and carries its own NaN. On a grid, the trigonometry is therefore
    done on the axes, and only a few multiplications touch every cell.
    """
    phi, alpha, omega, delta, theta = case.angles
    seismic = theta.any()
    face = alpha + theta if seismic else alpha
    rise = omega + theta if seismic else omega
    inclination = alpha + delta
    horizontal, downward = cos_sin(inclination)
    ground = status.active_ground(phi, alpha, omega, theta)
    vertical = flag(inclination >= RIGHT_ANGLE - theta, status.THRUST_VERTICAL)
    rough = status.wall_friction(phi, delta)
    codes = np.maximum(np.maximum(rough, vertical), ground, out=out.status)

    # 1/K = scale (√wall + √(friction · slope))², multiplied out into three positive terms.
    wall = masked(np.maximum(cos(inclination + theta) if seismic else horizontal, 0), vertical)
    friction = masked(np.maximum(sin(phi + delta), 0), rough)
    slope = root(sin(phi - rise) / cos(alpha - omega))
    scale = (1 + tan(phi - face) ** 2) / (1 + tan(alpha) ** 2)  # cos²α / cos²(φ − α − θ)
    scale = masked(scale * cos(theta) if seismic else scale, ground)
    mixed = scale * slope
    K = sum_of_products((scale, 2 * mixed, mixed * slope), (wall, np.sqrt(wall * friction), friction), out.K)
    np.reciprocal(K, out=K)
    if with_cautions:
        _fill_active_cautions(case, face, rise, out)
    return Solution(K, horizontal, downward, codes, out.caution)


def _fill_active_cautions(case: Case, face: Array, rise: Array, out: Cells) -> None:
    """Set `out.caution` from its K and status. `face` and `rise` are α + θ and ω + θ."""
    obliquity, eta = rankine.active_face(case.phi, face, rise)
    second_plane = np.asarray(out.status == status.OK)
    second_plane &= exceeds(case.delta, np.where(face > eta + TOLERANCE, obliquity + TOLERANCE, np.inf))
    np.multiply(second_plane.view(np.int8), np.int8(status.SECOND_SLIP_PLANE), out=out.caution)
    # Without an overhang or falling ground, the stress field never exceeds Coulomb by as much as the limit.
    if (face < 0).any() or (rise < 0).any():
        too_low = stress_field.coefficient(stress_field.ACTIVE_SIGN, case) > ACTIVE_LIMIT * out.K
        too_low &= stress_field.fan_angle(stress_field.ACTIVE_SIGN, case) > 0
        np.copyto(out.caution, status.PLANE_SURFACE_ACTIVE, where=too_low)


def passive_formula(case: Case) -> Array:
    """Return K_P by Das eq. 7.71 with the root in the numerator, which removes its 0/0 at φ + α − θ = 90°.

        K_P = cos²(ω − α) [√cos(δ − α + θ) + √(sin(φ + δ) sin(φ + ω − θ) / cos(ω − α))]²
              / (cos θ cos²α cos²(φ + δ + ω − α))

    It holds for |ω| ≤ φ, θ − ω ≤ φ, |δ| ≤ φ, φ + δ + ω − α < 90° and α − δ − θ < 90°. Outside that range the bare
    equation may still give a number. A test holds it to the printed form.
    """
    phi, alpha, omega, delta, theta = case.angles
    opening = cos(omega - alpha)
    top = root(cos(delta - alpha + theta)) + root(sin(phi + delta)) * root(sin(phi + omega - theta) / opening)
    return np.asarray((top * (opening / cos(alpha)) / cos(phi + delta + omega - alpha)) ** 2 / cos(theta))


def passive(case: Case, with_cautions: bool = True) -> Solution:
    """Solve the passive state. The soil rises along the wall, so the thrust acts at α − δ below the horizontal."""
    phi, alpha, omega, delta, theta = case.angles
    inclination = alpha - delta
    locked = (phi + omega - inclination >= RIGHT_ANGLE) | (inclination - theta >= RIGHT_ANGLE)
    codes = np.maximum(status.ground(phi, alpha, omega, -theta), status.wall_friction(phi, delta))
    codes = np.maximum(codes, flag(locked, status.NO_WEDGE))
    K = masked(passive_formula(case), codes)
    too_high = _too_high(K, case) if with_cautions else False
    return Solution(K, cos(inclination), sin(inclination), codes, flag(too_high, status.PLANE_SURFACE_PASSIVE))


def _passive_into(case: Case, out: Cells, with_cautions: bool) -> Solution:
    found = passive(case, with_cautions)
    out.K[...], out.status[...], out.caution[...] = found.K, found.status, found.caution
    return found


def _too_high(K: Array, case: Case) -> Array:
    """Return True where `curved_passive_margin` is positive.

    The fan's value is cheap and never above `passive_floor`, so it rules out most cells first.
    """
    limit = PASSIVE_LIMIT * stress_field.coefficient(stress_field.PASSIVE_SIGN, case)
    curved = np.array(K > limit)
    doubtful = curved & (stress_field.fan_angle(stress_field.PASSIVE_SIGN, case) < 0)
    if doubtful.any():
        picked = Case(*(np.broadcast_to(value, K.shape)[doubtful] for value in case))
        curved[doubtful] = K[doubtful] > PASSIVE_LIMIT * stress_field.passive_floor(picked)
    return curved


def second_plane_margin(case: Case) -> Array:
    """Return by how much the face is flatter than Rankine's outer slip plane and δ exceeds his obliquity."""
    phi, alpha, omega, delta, theta = case.angles
    obliquity, eta = rankine.active_face(phi, alpha + theta, omega + theta)
    return np.minimum(alpha + theta - eta, delta - obliquity)


def curved_active_margin(case: Case) -> Array:
    """Return a margin that is positive where Coulomb's K_A is materially below that of the curved stress field.

    It is the ratio of the two less the limit for a caution, where the field is a fan (ν > 0).
    With a discontinuity (ν < 0) the field is only a safe bound, and says nothing against Coulomb.
    """
    ratio = stress_field.coefficient(stress_field.ACTIVE_SIGN, case) / active_formula(case)
    return np.where(stress_field.fan_angle(stress_field.ACTIVE_SIGN, case) > 0, ratio, 1.0) - ACTIVE_LIMIT


def curved_passive_margin(case: Case) -> Array:
    """Return by how much Coulomb's K_P over the stress field's exceeds the limit. The true value lies between them."""
    return passive_formula(case) / stress_field.passive_floor(case) - PASSIVE_LIMIT


SECOND_SLIP_PLANE = Caution(
    name="second_slip_plane",
    margin=second_plane_margin,
    second_opinion="rankine",
    legend="Second slip plane: the soil shears in itself instead of sliding on the wall, and K_H can be too low. Check "
    "with Rankine.",
    explanation="In the shaded zone the back face is flatter than Rankine's outer slip plane and rougher than "
    "Rankine's stress needs. A second slip plane forms in the soil, a wedge stays on the wall, and the chart's K_H can "
    "be too low, by half on the flattest faces. Use Rankine there; earthcharts lookup gives both values.",
)
_CURVED_ACTIVE = Caution(
    name="plane_surface_active",
    margin=curved_active_margin,
    second_opinion="slip-line",
    legend="The real slip surface is curved, and these values are too low. Use the slip-line method.",
    explanation="Under an overhang or falling ground the real slip surface is curved, and a plane gives too little "
    "thrust. A chart is shaded where a stress field, which errs on the safe side, gives over 8% more. "
    "Use the slip-line method there.",
)
_CURVED_PASSIVE = Caution(
    name="plane_surface_passive",
    margin=curved_passive_margin,
    second_opinion="slip-line",
    legend="The real slip surface is not a plane, and these values can be more than 10% too high. Use the slip-line "
    "method.",
    explanation="In the shaded zone Coulomb's value is more than 10% above that of a stress field, which errs on the "
    "safe side. A plane overestimates the resistance there, several times over for a dense soil on a rough wall or "
    "under rising ground. Use the slip-line method.",
)
_MECHANISM = (
    "The soil slides as one rigid wedge, on a plane through the foot of the wall and along the back face, with the "
    "full friction φ and δ acting on each."
)
_IN_A_WALL = Scope(
    title="Coulomb",
    seismic_title="Mononobe-Okabe",
    takes=LAYERED_AND_WET
    | {Feature.BATTER, Feature.WALL_FRICTION, Feature.SLOPE, Feature.SURCHARGE}
    | {Feature.COHESION, Feature.LOADS, Feature.EARTHQUAKE},
    clashes=(
        *ELASTIC_LOADS,
        *BELL_COHESION,
        (Feature.COHESION, Feature.WALL_FRICTION),
        (Feature.EARTHQUAKE, Feature.WATER),
        (Feature.EARTHQUAKE, Feature.COHESION),
        (Feature.EARTHQUAKE, Feature.LOADS),
    ),
)

ACTIVE = Method(
    name="coulomb",
    state=State.ACTIVE,
    title="Coulomb",
    seismic_title="Mononobe-Okabe",
    solve=active,
    solve_into=active_tuned,
    equation=Equation(
        r"K_A = \dfrac{\cos^2(\varphi-\alpha)}{\cos^2\alpha\;\cos(\alpha+\delta)\left[1+\sqrt{\dfrac{"
        r"\sin(\varphi+\delta)\,\sin(\varphi-\omega)}{\cos(\alpha+\delta)\,\cos(\alpha-\omega)}}\,\right]^2}",
        "Coulomb, Das eq. 7.26",
    ),
    seismic_equation=Equation(
        r"K_A = \dfrac{\cos^2(\varphi-\theta-\alpha)}{\cos\theta\;\cos^2\alpha\;\cos(\alpha+\delta+\theta)\left[1+"
        r"\sqrt{\dfrac{\sin(\varphi+\delta)\,\sin(\varphi-\theta-\omega)}{\cos(\alpha+\delta+\theta)\,"
        r"\cos(\alpha-\omega)}}\,\right]^2}",
        "Mononobe-Okabe, Das eq. 7.43",
        given=r",\qquad\tan\theta=\dfrac{k_h}{1-k_v}",
    ),
    mechanism=_MECHANISM,
    bound=Bound.MECHANISM,
    limits=(SLOPE_LIMIT, WALL_FRICTION_LIMIT, VERTICAL_THRUST_LIMIT, OVERHANG_LIMIT),
    cautions=(SECOND_SLIP_PLANE, _CURVED_ACTIVE),
    remarks=(
        "More wall friction does not always lower the thrust. K_H falls, but K_A can rise.",
        "With a batter, rising ground or an earthquake, the stress field can have a discontinuity. Coulomb's value "
        "then describes a rigid wall that translates. Where the pressure grows in proportion to depth, the slip-line "
        "value holds; earthcharts lookup gives it if it is over 10% higher.",
    ),
    wall=_IN_A_WALL,
)
PASSIVE = Method(
    name="coulomb",
    state=State.PASSIVE,
    title="Coulomb",
    seismic_title="Mononobe-Okabe",
    solve=passive,
    solve_into=_passive_into,
    equation=Equation(
        r"K_P = \dfrac{\cos^2(\omega-\alpha)\;\cos(\delta-\alpha)}{\cos^2\alpha\;\cos^2(\varphi+\delta+\omega-\alpha)}"
        r"\left[1+\sqrt{\dfrac{\sin(\varphi+\delta)\,\sin(\varphi+\omega)}{\cos(\delta-\alpha)\,\cos(\omega-\alpha)}}"
        r"\,\right]^2",
        "Coulomb, Das eq. 7.71 with its root moved to the numerator",
    ),
    seismic_equation=Equation(
        r"K_P = \dfrac{\cos^2(\omega-\alpha)\;\cos(\delta-\alpha+\theta)}{\cos\theta\;\cos^2\alpha\;\cos^2(\varphi+"
        r"\delta+\omega-\alpha)}\left[1+\sqrt{\dfrac{\sin(\varphi+\delta)\,\sin(\varphi+\omega-\theta)}{\cos(\delta-"
        r"\alpha+\theta)\,\cos(\omega-\alpha)}}\,\right]^2",
        "Mononobe-Okabe",
        given=r",\quad\tan\theta=\dfrac{k_h}{1-k_v}",
    ),
    mechanism=_MECHANISM,
    bound=Bound.MECHANISM,
    limits=(
        SLOPE_LIMIT,
        WALL_FRICTION_LIMIT,
        Limit("When φ + δ + ω − α reaches 90°, no plane wedge can be pushed up. Such nodes are left out."),
    ),
    cautions=(_CURVED_PASSIVE,),
    wall=_IN_A_WALL,
)
METHODS = (ACTIVE, PASSIVE)
