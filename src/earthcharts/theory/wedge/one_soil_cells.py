"""Compute K, status and caution of the trial wedge in one soil, for many cases at once.

Each rule is that of the plain twin in method.py, written for arrays. A test compares the two.
"""

import numpy as np

from earthcharts.core.angles import RIGHT_ANGLE, TOLERANCE, Array, atan2, cos, mohr_angle, sin, tan
from earthcharts.core.case import Case
from earthcharts.theory import status
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.methods import coulomb
from earthcharts.theory.result import Solution
from earthcharts.theory.wedge.one_soil import (
    CrackedWedges,
    Critical,
    Ground,
    UnbrokenWedges,
    critical_wedges,
    first_that_applies,
)

LARGEST_TURN = 8.0
"""Degrees of turn times tan φ."""
STEEP_SHARE = 0.9
"""Where the wedge's ground falls at more than this share of φ, any turn counts. Both limits are fitted, so that a wedge
without a caution is within 10% of a mechanism of four blocks (tests/rigid_blocks.py)."""
_WALLS_AT_A_TIME = 128
"""Few enough that the arrays of their trial planes stay in the processor's cache."""


def _selected(case: Case, which: Array) -> Case:
    return Case(*(values[which] for values in case))


def _far_slope(case: Case) -> Array:
    """Return the slope of the ground far from the wall, in degrees."""
    return np.where(np.isfinite(case.slope_height), 0.0, case.omega)


def _status_without_search(case: Case, passive: bool) -> Array:
    """Return the status of a missing input, or of a failure that no plane through the foot can show."""
    sense = -1 if passive else 1
    return first_that_applies(
        (np.logical_or.reduce(np.isnan(case)), status.MISSING),
        ((np.abs(case.omega) >= RIGHT_ANGLE) | (np.abs(case.alpha - case.omega) >= RIGHT_ANGLE), status.NO_WEDGE),
        (-sense * _far_slope(case) > case.phi + TOLERANCE, status.SLOPE),
        (np.abs(case.delta) > case.phi + TOLERANCE, status.WALL_FRICTION),
        (np.abs(case.alpha) >= RIGHT_ANGLE, status.NO_WEDGE),
    )


def _search(case: Case, passive: bool) -> Critical:
    """Find the governing wedge of each case that needs a search. The others get only their status."""
    codes = _status_without_search(case, passive)
    thrust, end_x = np.full((2, codes.size), np.nan)
    searched, may_crack = codes == status.OK, (case.cohesion_ratio > 0) & (not passive)
    for cracks in (False, True):
        rows = np.flatnonzero(searched & (may_crack == cracks))
        for start in range(0, rows.size, _WALLS_AT_A_TIME):
            part = rows[start : start + _WALLS_AT_A_TIME]
            walls = _selected(case, part[:, None])
            wedges = CrackedWedges(walls) if cracks else UnbrokenWedges(walls, passive)
            thrust[part], end_x[part], codes[part] = critical_wedges(wedges)
    return Critical(thrust, end_x, codes)


def _slides_at_depth(case: Case, passive: bool) -> Array:
    """Return True where an endless slope is driven downhill and is steeper than φ − θ, as `Wedge.slides_at_depth`."""
    slope = -_far_slope(case) if passive else _far_slope(case)
    return np.asarray((slope > TOLERANCE) & (slope + case.theta > case.phi + TOLERANCE))


def _curves_near_the_wall(case: Case, ground: Ground, end_x: Array) -> Array:
    """Return True where the real passive slip surface must turn far between the wall and the critical plane."""
    at_wall = 45 - case.phi / 2 + case.alpha - (mohr_angle(case.delta, sin(case.phi)) + case.delta) / 2
    plane = atan2(ground.height_at(end_x), end_x)
    barely_stands = (ground.top_x < end_x) & (-case.omega > STEEP_SHARE * case.phi)
    return np.asarray((plane - at_wall) * tan(case.phi) > np.where(barely_stands, TOLERANCE, LARGEST_TURN))


def _plane_cautions(case: Case, passive: bool, end_x: Array) -> Array:
    """Return the code of the caution that the real slip surface is no plane, by the rules of `wedge_caution`."""
    ground, method = Ground.of(case), coulomb.PASSIVE if passive else coulomb.ACTIVE
    is_broken = ground.corner_x > ground.top_x
    endless = Case(phi=case.phi, alpha=case.alpha, omega=_far_slope(case), delta=case.delta, kh=case.kh, kv=case.kv)
    reach, rise = end_x - ground.top_x, ground.height_at(end_x) - 1
    mean_slope = np.clip(np.where(reach > 0, atan2(rise, reach), 0.0), -case.phi, case.phi)
    on_endless, on_mean = evaluate(method, endless), evaluate(method, endless._replace(omega=mean_slope))
    cautions = np.array(on_mean.caution)
    if passive:
        is_curved = (on_mean.status == status.NO_WEDGE) | (is_broken & _curves_near_the_wall(case, ground, end_x))
        cautions[is_curved] = status.PLANE_SURFACE_PASSIVE
    return np.where(~is_broken & (on_endless.status == status.OK), on_endless.caution, cautions)


@np.errstate(all="ignore")
def solve_together(case: Case, passive: bool) -> Solution:
    """Compute K = 2P / (1 − kv), with its status and caution, for inputs that broadcast together."""
    inputs = np.broadcast_arrays(*(np.asarray(value, float) for value in case))
    shape, cells = inputs[0].shape, Case(*(values.ravel() for values in inputs))
    thrust, end_x, codes = _search(cells, passive)
    codes = first_that_applies(
        (codes != status.OK, codes),
        ((thrust <= 0) & passive, status.SLOPE),
        ((thrust <= 0) & (cells.cohesion_ratio == 0), status.NO_WEDGE),
    )
    solved = codes == status.OK
    cautions = first_that_applies(
        (solved & _slides_at_depth(cells, passive), status.DEEP_SLIP),
        (solved & (thrust > 0), _plane_cautions(cells, passive, end_x)),
    )
    K = status.masked(2 * np.maximum(thrust, 0.0) / (1 - cells.kv), codes)
    lean = case.alpha - case.delta if passive else case.alpha + case.delta
    return Solution(K.reshape(shape), cos(lean), sin(lean), codes.reshape(shape), cautions.reshape(shape))
