"""Define the statuses, which say why a cell has no value, and the cautions, which say when a value needs care."""

from typing import Any

import numpy as np

from earthcharts.core.angles import RIGHT_ANGLE, TOLERANCE, Array
from earthcharts.core.case import Case

# Where several apply, the highest code wins.
STATUSES = (
    "ok",
    "not_converged",
    "no_field",
    "out_of_range",
    "no_wedge",
    "wall_friction_exceeds_soil",
    "thrust_vertical",
    "slope_exceeds_friction",
    "missing_input",
)
OK, NOT_CONVERGED, NO_FIELD, OUT_OF_RANGE, NO_WEDGE, WALL_FRICTION, THRUST_VERTICAL, SLOPE, MISSING = range(
    len(STATUSES)
)

CAUTIONS = (
    None,
    "second_slip_plane",
    "plane_surface_passive",
    "plane_surface_active",
    "deep_slip",
    "coarse_mechanism",
    "cohesion_overstated",
)
(
    NO_CAUTION,
    SECOND_SLIP_PLANE,
    PLANE_SURFACE_PASSIVE,
    PLANE_SURFACE_ACTIVE,
    DEEP_SLIP,
    COARSE_MECHANISM,
    COHESION_OVERSTATED,
) = range(len(CAUTIONS))

REASONS = {
    "not_converged": "The slip-line field did not converge to the required accuracy, so no value is given.",
    "no_field": "No stress field within the soil's strength joins this wall to the ground surface: on so flat a "
    "face the soil cannot mobilise this wall friction.",
    "out_of_range": "At rest, the jaky method covers rising ground, or an earthquake under level ground. For falling "
    "ground, use the usace method if OCR is 1 and there is no earthquake; otherwise take the ground as level, which "
    "is on the safe side. No method here covers a slope at rest in an earthquake.",
    "no_wedge": "No wedge of soil gives a limiting thrust: the soil stands without the wall, no plane can be pushed "
    "up, or the wall and the ground enclose no soil. Where no plane can be pushed up, try the slip-line method.",
    "wall_friction_exceeds_soil": "The wall friction δ exceeds the soil's friction angle φ, so the soil would shear "
    "before it slid on the wall.",
    "thrust_vertical": "α + δ (plus the inertia angle, in an earthquake) reaches 90°, so the thrust would be vertical "
    "and the wall would carry the soil instead of retaining it.",
    "slope_exceeds_friction": "The ground slope ω (with the inertia angle, in an earthquake) is steeper than the "
    "friction angle φ, so the slope itself cannot stand.",
    "missing_input": "An input is missing (NaN).",
}

_PLANE_TOO_HIGH = "The real slip surface is curved here, and the plane's passive resistance can be too high"
WARNINGS = {
    "second_slip_plane": "The back face is so flat and rough that the soil shears in itself instead of sliding on the "
    "wall, and this K_H can be too low.",
    "plane_surface_passive": f"{_PLANE_TOO_HIGH}, by anything from 10% to several times.",
    "plane_surface_active": "Under an overhang or falling ground the real slip surface is curved, and the plane's "
    "active thrust is too low here.",
    "deep_slip": "Only cohesion holds this endless slope, and only to a limited depth. The value needs firm ground "
    "above that depth. In deep soil a high slope is far worse, without limit: give its real "
    "height, with the wedge method.",
    "cohesion_overstated": "With this slope or earthquake, the standard's K_c overstates what cohesion gives. K_c_safe "
    "is the safe value. The other coefficients are not affected.",
    "coarse_mechanism": "No close net of blocks was found, so this is the next best mechanism. It is still a bound, "
    "but can be far on the unsafe side.",
}
WARNINGS_BEFORE_SIZE = WARNINGS | {"plane_surface_passive": f"{_PLANE_TOO_HIGH}."}
"""The warnings as they are worded where the size of the error follows."""


def flag(condition: Any, code: int) -> Array:
    """Return `code` where the condition holds, else OK."""
    return np.asarray(condition).view(np.int8) * np.int8(code)


def ground(phi: Array, alpha: Array, omega: Array, tilt: Array) -> Array:
    """Return the status that every method shares: the slope must stand, and the wall and ground enclose soil.

    `tilt` is the inertia angle, positive toward the wall. The slope must stand both without it and with it.
    """
    slope = np.maximum(np.abs(omega), np.abs(omega + tilt)) if tilt.any() else np.abs(omega)
    steep = slope > phi + TOLERANCE
    impossible = (np.abs(alpha) >= RIGHT_ANGLE) | (np.abs(alpha - omega) >= RIGHT_ANGLE)
    return np.maximum(flag(steep, SLOPE), flag(impossible, NO_WEDGE))


def active_ground(phi: Array, alpha: Array, omega: Array, tilt: Array) -> Array:
    """Return the status of `ground`, or `no_wedge` for an overhang under which the soil stands alone."""
    return np.maximum(ground(phi, alpha, omega, tilt), flag(phi - tilt - alpha >= RIGHT_ANGLE, NO_WEDGE))


def active(case: Case) -> Array:
    """Return the status of an active method that takes a wall friction."""
    phi, alpha, omega, delta, theta = case.angles
    codes = np.maximum(active_ground(phi, alpha, omega, theta), wall_friction(phi, delta))
    return np.maximum(codes, flag(alpha + delta >= RIGHT_ANGLE - theta, THRUST_VERTICAL))


def passive_field(case: Case) -> Array:
    """Return the status of a passive stress field. Unlike a plane wedge, it has no pole."""
    phi, alpha, omega, delta, theta = case.angles
    codes = np.maximum(ground(phi, alpha, omega, -theta), wall_friction(phi, delta))
    return np.maximum(codes, flag((phi >= RIGHT_ANGLE) | (alpha - delta - theta >= RIGHT_ANGLE), NO_WEDGE))


def wall_friction(phi: Array, delta: Array) -> Array:
    """Return `wall_friction_exceeds_soil` where |δ| > φ, and OK elsewhere."""
    return flag(np.abs(delta) > phi + TOLERANCE, WALL_FRICTION)


def masked(value: Any, status: Array) -> Array:
    """Return the values, with NaN where the status is not OK.

    On scattered statuses, adding 0/0 is much faster than np.where.
    """
    if np.shape(value) == np.shape(status) and not np.any(status):
        return np.asarray(value)
    with np.errstate(invalid="ignore"):
        return np.asarray(value + 0.0 / (status == OK))
