"""Find the slip-line value to print beside a plane wedge's, where that is unsafe or describes another wall."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from earthcharts.core.angles import TOLERANCE, Array, slope_corners
from earthcharts.core.case import Case, State
from earthcharts.core.units import degrees
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.method import Method
from earthcharts.theory.methods import coulomb, slip_line, stress_field

LINEAR_PRESSURE_LIMIT = 1.10
"""Coulomb's K_A gets a note where the slip-line value is more than this many times as large."""
TWO_WALLS = (
    "The stress field has a discontinuity, so this value describes a rigid wall that translates. Where the pressure "
    "grows in proportion to depth, the slip-line value holds"
)
"""The start of that note. The caller ends the sentence, and gives the value."""

Points = Sequence[tuple[float, float]]


def linear_pressure_K_H(case: Case) -> Array:
    """Return the active slip-line K_H where its field has a discontinuity and it is over 10% above Coulomb's.

    Other cells are NaN. The closed form of the stress field is never below the slip-line value, so it rules out most
    cells before any field is integrated.
    """
    cells = Case(*np.broadcast_arrays(*(np.atleast_1d(np.asarray(value, float)) for value in case)))
    plane = evaluate(coulomb.ACTIVE, cells)
    with np.errstate(all="ignore"):
        doubtful = stress_field.has_discontinuity(stress_field.ACTIVE_SIGN, cells)
        doubtful &= stress_field.active_ceiling(cells) > LINEAR_PRESSURE_LIMIT * plane.K
    K_H = np.full(doubtful.shape, np.nan)
    if doubtful.any():
        K_H[doubtful] = evaluate(slip_line.ACTIVE, Case(*(values[doubtful] for values in cells))).K_H
    return np.where(K_H > LINEAR_PRESSURE_LIMIT * plane.K_H, K_H, np.nan)


def gives_coulombs_thrust(method: Method, case: Case) -> bool:
    """Return True if the method's value for a case of plain numbers is that of Coulomb's active wedge."""
    if method.is_trial_wedge:
        return method.state is State.ACTIVE and not case.cohesion_ratio and math.isinf(case.slope_height)
    return method is coulomb.ACTIVE


def bounding_slope(state: State, case: Case, points: Points) -> float | None:
    """Return the angle of the closest endless slope that is nowhere more favourable than the ground.

    The ground runs through `points`, from the top of the face at (0, 0), and goes on at `case.omega`. The slope lies
    nowhere above it if passive, and nowhere below it if active. The soil between the two then only helps the wall,
    provided that it stands by friction. If some of the ground does not, there is no such bound, and this returns None.
    """
    pieces = [math.degrees(math.atan2(y1 - y0, x1 - x0)) for (x0, y0), (x1, y1) in pairwise(points)]
    tilt = -state.sign * float(case.theta)
    if any(max(abs(slope), abs(slope + tilt)) > case.phi + TOLERANCE for slope in [*pieces, case.omega]):
        return None
    chords = [case.omega, *(math.degrees(math.atan2(y, x)) for x, y in points if x > 0)]
    return float(min(chords) if state.is_passive else max(chords))


def bounding_case(state: State, case: Case, points: Points = ()) -> Case | None:
    """Return a case that slip lines can take and that is no more favourable than a trial wedge's, or None.

    It has no cohesion, and an endless slope. The wedge's ground is given by `case.slope_height`, or by `points`.
    """
    if math.isfinite(case.slope_height):
        points = slope_corners(case.omega, case.slope_height)
        case = case._replace(omega=0.0, slope_height=math.inf)
    omega = bounding_slope(state, case, points)
    return None if omega is None else case._replace(omega=omega + 0.0, cohesion_ratio=0.0)


def describe_bound(bound: Case, values: str, *, ground_differs: bool, has_cohesion: bool) -> str:
    """Return a sentence that gives the slip-line `values` of a `bounding_case`, and says that they are a bound."""
    changes = ["without the cohesion"] if has_cohesion else []
    if ground_differs:
        ground = f"an endless slope of {degrees(round(bound.omega, 1))}" if bound.omega else "level ground"
        changes.append(f"under {ground}, which is nowhere more favourable")
    return f"As a safe bound, slip lines give {values} {' and '.join(changes)}."
