"""Coulomb's plane wedge, and with an inertia angle θ that of Mononobe and Okabe.

Each factor depends on at most three of the angles and carries its own NaN. On a grid, the trigonometry is therefore
done on the axes, and only a few multiplications touch every cell.
"""

from typing import Any

import numpy as np

from earthcharts.core.angles import RIGHT, TOLERANCE, Array, cos, cos_sin, root, sin
from earthcharts.theory import annex_c, rankine, status
from earthcharts.theory.blocks import exceeds, sum_of_products
from earthcharts.theory.result import Cells, Solution
from earthcharts.theory.status import flag, masked

PASSIVE_LIMIT = 1.10
"""Coulomb's K_P is cautioned when it is more than this many times the stress field's."""
ACTIVE_LIMIT = 1.08
"""Coulomb's K_A is cautioned when the stress field's is more than this many times as large."""


def active(phi: Array, alpha: Array, omega: Array, delta: Array, theta: Array, out: Cells | None = None) -> Solution:
    """Benson's equation, and Das eq. 7.43 when θ > 0:

        K_A = cos²(φ − θ − α) / (cos θ cos²α [√cos(α + δ + θ) + √(sin(φ + δ) sin(φ − θ − ω) / cos(α − ω))]²)

    The thrust acts at α + δ below the horizontal. K, status and caution are built in `out`, to save copies.
    """
    out = out or Cells.empty(np.broadcast_shapes(*(x.shape for x in (phi, alpha, omega, delta, theta))))
    seismic = theta.any()
    face, rise, lean = (alpha + theta, omega + theta, alpha + delta) if seismic else (alpha, omega, alpha + delta)
    horizontal, downward = cos_sin(lean)
    ground = status.active_ground(phi, alpha, omega, theta)
    vertical = flag(lean >= RIGHT - theta, status.THRUST_VERTICAL)
    rough = status.wall_friction(phi, delta)
    codes = np.maximum(np.maximum(rough, vertical), ground, out=out.status)

    # 1/K = scale (√wall + √(friction · slope))², multiplied out into three positive terms.
    wall = masked(np.maximum(cos(lean + theta) if seismic else horizontal, 0), vertical)
    friction = masked(np.maximum(sin(phi + delta), 0), rough)
    slope = root(sin(phi - rise) / cos(alpha - omega))
    scale = masked((cos(alpha) / cos(phi - face)) ** 2 * cos(theta), ground)
    mixed = scale * slope
    K = sum_of_products((scale, 2 * mixed, mixed * slope), (wall, np.sqrt(wall * friction), friction), out.K)
    np.reciprocal(K, out=K)

    obliquity, eta = rankine.active_face(phi, face, rise)
    threshold = obliquity + TOLERANCE + 360.0 * (face <= eta + TOLERANCE)
    second_plane = exceeds(delta, threshold)
    second_plane &= codes == status.OK
    np.multiply(second_plane.view(np.int8), np.int8(status.SECOND_SLIP_PLANE), out=out.caution)
    # Without an overhang or falling ground, the stress field never exceeds Coulomb by as much as the limit.
    if (face < 0).any() or (rise < 0).any():
        curved = _too_low(K, phi=phi, alpha=alpha, omega=omega, delta=delta, theta=theta)
        np.copyto(out.caution, status.PLANE_SURFACE_ACTIVE, where=curved)
    return Solution(K, horizontal, downward, codes, out.caution)


def _too_low(K: Array, **angles: Array) -> Array:
    """Where `curved_active_margin` is positive, for a K_A that is already known."""
    suspect = annex_c.coefficient(annex_c.ACTIVE_SIGN, **angles) > ACTIVE_LIMIT * K
    return np.asarray(suspect & (annex_c.fan_angle(annex_c.ACTIVE_SIGN, **angles) > 0))


def passive_formula(phi: Any, alpha: Any, omega: Any, delta: Any, theta: Any) -> Array:
    """Das eq. 7.71 with the root moved to the numerator, which removes its 0/0 at φ + α − θ = 90°:

        K_P = cos²(ω − α) [√cos(δ − α + θ) + √(sin(φ + δ) sin(φ + ω − θ) / cos(ω − α))]²
              / (cos θ cos²α cos²(φ + δ + ω − α))

    This is the bare equation, which also gives numbers where the theory has no answer.
    """
    opening = cos(omega - alpha)
    top = root(cos(delta - alpha + theta)) + root(sin(phi + delta)) * root(sin(phi + omega - theta) / opening)
    return (top * (opening / cos(alpha)) / cos(phi + delta + omega - alpha)) ** 2 / cos(theta)


def passive(phi: Array, alpha: Array, omega: Array, delta: Array, theta: Array) -> Solution:
    """The soil rises along the wall, so the thrust acts at α − δ below the horizontal."""
    lean = alpha - delta
    locked = (phi + omega - lean >= RIGHT) | (lean - theta >= RIGHT)
    codes = np.maximum(status.ground(phi, alpha, omega, -theta), status.wall_friction(phi, delta))
    codes = np.maximum(codes, flag(locked, status.NO_WEDGE))
    K = masked(passive_formula(phi, alpha, omega, delta, theta), codes)
    curved = _too_high(K, phi=phi, alpha=alpha, omega=omega, delta=delta, theta=theta)
    return Solution(K, cos(lean), sin(lean), codes, flag(curved, status.PLANE_SURFACE_PASSIVE))


def _too_high(K: Array, **angles: Array) -> Array:
    """Where `curved_passive_margin` is positive. The fan is cheap and never above the floor, so it sifts first."""
    limit = PASSIVE_LIMIT * annex_c.coefficient(annex_c.PASSIVE_SIGN, **angles)
    curved = np.array(limit < K)
    doubtful = curved & (annex_c.fan_angle(annex_c.PASSIVE_SIGN, **angles) < 0)
    if doubtful.any():
        picked = {name: np.broadcast_to(angle, K.shape)[doubtful] for name, angle in angles.items()}
        curved[doubtful] = K[doubtful] > PASSIVE_LIMIT * annex_c.passive_floor(**picked)
    return curved


def second_plane_margin(phi: Array, alpha: Array, omega: Array, delta: Array, theta: Array) -> Array:
    """How many degrees a case lies inside the `second_slip_plane` zone; negative outside it."""
    obliquity, eta = rankine.active_face(phi, alpha + theta, omega + theta)
    return np.minimum(alpha + theta - eta, delta - obliquity)


def curved_active_margin(phi: Array, alpha: Array, omega: Array, delta: Array, theta: Array) -> Array:
    """By how much the stress field's K_A over Coulomb's exceeds the limit, where the field is a fan (ν > 0).

    With a discontinuity (ν < 0) the field is only a safe bound, and says nothing against Coulomb.
    """
    angles = {"phi": phi, "alpha": alpha, "omega": omega, "delta": delta, "theta": theta}
    ratio = annex_c.coefficient(annex_c.ACTIVE_SIGN, **angles) / active(**angles, out=None).K
    return np.where(annex_c.fan_angle(annex_c.ACTIVE_SIGN, **angles) > 0, ratio, 1.0) - ACTIVE_LIMIT


def curved_passive_margin(phi: Array, alpha: Array, omega: Array, delta: Array, theta: Array) -> Array:
    """By how much Coulomb's K_P over the stress field's exceeds the limit. The true value lies between the two."""
    angles = {"phi": phi, "alpha": alpha, "omega": omega, "delta": delta, "theta": theta}
    return passive_formula(**angles) / annex_c.passive_floor(**angles) - PASSIVE_LIMIT
