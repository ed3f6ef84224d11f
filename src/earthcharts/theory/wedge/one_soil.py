"""Solve the trial wedge in one dry soil under a slope that may end, for many walls at once.

This is the fast twin of equilibrium.py and cracks.py. It tries the same slip surfaces by the same search, but with at
most one corner in the ground the weight of a wedge has a closed form. The wall has unit height and the soil unit
weight. x runs from the foot into the soil, y upward; ρ is the plane's angle to the horizontal. Angles are in radians.
"""

from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import TOLERANCE, Array
from earthcharts.core.case import Case
from earthcharts.theory import status
from earthcharts.theory.wedge.cracks import OFF_THE_CLIFF, OFF_THE_CRACK
from earthcharts.theory.wedge.equilibrium import NO_SINE, POLE_GROWTH
from earthcharts.theory.wedge.search import EDGE, FULL


class Ground(NamedTuple):
    """The ground behind each wall. It runs from the top of the face at `slope` to a corner, and on at `far_slope`.

    Where it is one plane, the corner is the top of the face.
    """

    top_x: Array
    corner_x: Array
    corner_y: Array
    slope: Array
    far_slope: Array

    @classmethod
    def of(cls, case: Case) -> "Ground":
        """Return the ground of cases whose fields are arrays of one shape."""
        ends, slope = np.isfinite(case.slope_height), np.radians(case.omega)
        rise = np.where(ends & (np.abs(case.omega) > TOLERANCE), case.slope_height, 0.0) * np.sign(slope)
        run = np.divide(rise, np.tan(slope), out=np.zeros_like(rise), where=rise != 0)
        top_x = -np.tan(np.radians(case.alpha))
        return cls(top_x, top_x + run, 1 + rise, slope, far_slope=np.where(ends, 0.0, slope))

    @property
    def corner_angle(self) -> Array:
        """ρ of the plane through the corner. Steeper planes come out before it."""
        return np.arctan2(self.corner_y, self.corner_x)

    def height_at(self, x: Array) -> Array:
        """Return the y of the ground at x. In front of the top of the face it is 1."""
        before_corner = np.clip(x, self.top_x, self.corner_x) - self.top_x
        return 1 + before_corner * np.tan(self.slope) + np.maximum(x - self.corner_x, 0) * np.tan(self.far_slope)


class Trial(NamedTuple):
    """The balance of trial wedges, with shape (walls, planes)."""

    thrust: Array
    end_x: Array
    """Where the plane ends: at the ground, or at the bottom of the crack."""


class Critical(NamedTuple):
    """The governing wedge of each wall. Its numbers mean nothing unless the status code is OK."""

    thrust: Array
    end_x: Array
    status: Array


class UnbrokenWedges:
    """Wedges whose plane runs up to the ground. Each attribute has shape (walls, 1), to broadcast with the planes."""

    def __init__(self, case: Case, passive: bool) -> None:
        """Each field of `case` has shape (walls, 1)."""
        self.passive, self.sense = passive, -1 if passive else 1
        self.ground, self.kh, self.kv = Ground.of(case), case.kh, case.kv
        self.phi, self.alpha = np.radians(case.phi), np.radians(case.alpha)
        self.direction = np.radians(case.alpha + self.sense * case.delta)
        """Of the wall's push on the soil, above the horizontal."""
        self.holding = self.sense * case.cohesion_ratio * np.cos(self.phi)
        """c cos φ: what a unit length of plane takes from the numerator of the thrust."""

    def _resolved(self, cos_rho: Array, sin_rho: Array) -> tuple[Array, Array]:
        """Return the factors `drive` and `push` in `Wedge.balance`, which here is P · push = W · drive − c L cos φ.

        drive = (1 − kv) sin(ρ − φ) + kh cos(ρ − φ), and push = cos(ρ − φ − α − δ). In the passive state φ, δ, kh and c
        change sign.
        """
        phi, down, across = self.sense * self.phi, 1 - self.kv, self.sense * self.kh
        drive = sin_rho * (down * np.cos(phi) + across * np.sin(phi))
        drive += cos_rho * (across * np.cos(phi) - down * np.sin(phi))
        return drive, cos_rho * np.cos(phi + self.direction) + sin_rho * np.sin(phi + self.direction)

    def balance(self, rho: Array) -> Trial:
        """Balance the wedge above each plane. It is one triangle with a corner at the foot, or two."""
        ground, cos_rho, sin_rho = self.ground, np.cos(rho), np.sin(rho)
        past_corner = rho < ground.corner_angle
        # The stretch of ground on which the plane comes out begins at (x, y), and has this gradient.
        x, y = np.where(past_corner, ground.corner_x, ground.top_x), np.where(past_corner, ground.corner_y, 1.0)
        gradient = np.where(past_corner, np.tan(ground.far_slope), np.tan(ground.slope))
        length = (y - gradient * x) / (sin_rho - gradient * cos_rho)
        up_to_corner = (ground.corner_x - ground.corner_y * ground.top_x) / 2
        weight = length * (y * cos_rho - x * sin_rho) / 2 + past_corner * up_to_corner
        drive, push = self._resolved(cos_rho, sin_rho)
        return Trial((weight * drive - self.holding * length) / push, length * cos_rho)

    def jumps(self) -> list[Array]:
        """Return the planes at which the thrust may jump or kink."""
        return [self.ground.corner_angle, self.ground.far_slope]


class _Columns(NamedTuple):
    """The soil as columns along the cracks. A point's column is u = x + shear · y, which is 0 at the foot."""

    shear: Array
    resting: Array
    """The weight of the columns with u < 0, which stand on the face."""
    height: Array
    """Of the ground at u = 0."""
    corner: Array
    """u of the ground's corner, or 0 if the corner is over the face."""
    gradient: Array
    """dy/du of the ground before the corner."""
    far_gradient: Array

    @classmethod
    def under(cls, ground: Ground, shear: Array) -> "_Columns":
        gradient, far_gradient = (np.tan(s) / (1 + shear * np.tan(s)) for s in (ground.slope, ground.far_slope))
        top, corner = ground.top_x + shear, ground.corner_x + shear * ground.corner_y
        sloping, beyond = np.minimum(corner, 0) - top, -np.minimum(corner, 0)
        bend = 1 + gradient * sloping
        height = bend + far_gradient * beyond
        # The area under the ground from the top of the face to u = 0, less the triangle of wall.
        resting = (sloping * (1 + bend) + beyond * (bend + height) + top) / 2
        return cls(shear, resting, height, np.maximum(corner, 0), gradient, far_gradient)


class CrackedWedges(UnbrokenWedges):
    """Active wedges in cohesive soil, whose plane ends at the crack that gives the greatest thrust.

    As in cracks.py, the cracks are parallel to the face, but vertical behind a batter on planes up to 45° + (φ + α)/2.
    """

    def __init__(self, case: Case) -> None:
        """Each field of `case` has shape (walls, 1)."""
        super().__init__(case, passive=False)
        turn = np.minimum(np.radians(45 + (case.phi + case.alpha) / 2), np.pi / 2 - OFF_THE_CLIFF)
        self.steepest_vertical = np.where(self.alpha > 0, turn, -np.inf)
        self.vertical = _Columns.under(self.ground, np.zeros_like(self.alpha))
        # Under a slope that falls almost as steeply as the face, the cracks lean a little less than the face does.
        cliff = np.where(self.ground.corner_y < 1, np.pi / 2 + self.ground.slope, np.inf)
        lean = np.minimum(self.alpha, np.maximum(cliff - OFF_THE_CLIFF, 0))
        self.steepest_cracked = np.where(lean < self.alpha, np.pi / 2 + lean - OFF_THE_CRACK, np.inf)
        self.parallel = _Columns.under(self.ground, np.tan(lean))

    def balance(self, rho: Array) -> Trial:
        """Balance the worst wedge on each plane. A plane that leans more than the cracks has none."""
        found, is_unbroken = self._balance_cracked(rho), rho > self.steepest_cracked
        if is_unbroken.any():
            return Trial(*np.where(is_unbroken, super().balance(rho), found))
        return found

    def _balance_cracked(self, rho: Array) -> Trial:
        """Balance the worst wedge on each plane. Its crack lies before the corner of the ground, or beyond it."""
        cos_rho, sin_rho, is_vertical = np.cos(rho), np.sin(rho), rho <= self.steepest_vertical
        columns = self.parallel
        if is_vertical.any():
            columns = _Columns(*(np.where(is_vertical, *pair) for pair in zip(self.vertical, columns, strict=True)))
        drive, push = self._resolved(cos_rho, sin_rho)
        run = cos_rho + columns.shear * sin_rho  # du/dl along the plane
        plane_gradient, holding = sin_rho / run, self.holding / run

        taper = plane_gradient - columns.gradient
        cover_at_corner = columns.height - taper * columns.corner
        reaches_corner = cover_at_corner > 0
        width = np.where(reaches_corner, columns.corner, columns.height / taper)
        near_end, near_gain = _worst_crack(columns.height, taper, width, drive, holding)

        far_taper = plane_gradient - columns.far_gradient
        far_end, far_gain = _worst_crack(cover_at_corner, far_taper, cover_at_corner / far_taper, drive, holding)
        far_gain += columns.corner * (drive * (columns.height + cover_at_corner) / 2 - holding)

        is_far = reaches_corner & (far_gain > near_gain)
        thrust = (drive * columns.resting + np.where(is_far, far_gain, near_gain)) / push
        return Trial(thrust, np.where(is_far, columns.corner + far_end, near_end) / run * cos_rho)

    def jumps(self) -> list[Array]:
        """Return the planes at which the thrust may jump or kink."""
        return [*super().jumps(), self.steepest_vertical, self.steepest_cracked]


def _worst_crack(cover: Array, taper: Array, width: Array, drive: Array, holding: Array) -> tuple[Array, Array]:
    """Return how far into a stretch of columns the worst crack lies, and what the columns before it add to P · push.

    The column at t is cover − taper · t high, and adds drive × its height − holding. The sum up to t is a parabola. If
    it opens downward its top is the worst place, and otherwise one end of the stretch is.
    """
    first, falloff = drive * cover - holding, drive * taper
    at_an_end = np.where(2 * first > falloff * width, width, 0.0)
    t = np.where(falloff > 0, np.minimum(np.maximum(first / falloff, 0), width), at_an_end)
    return t, t * (first - falloff * t / 2)


def _range_of_planes(wedges: UnbrokenWedges) -> tuple[Array, Array]:
    """Return the flattest and the steepest plane that cuts off a wedge which the wall's push can hold."""
    ground, middle = wedges.ground, wedges.direction + wedges.sense * wedges.phi
    low = np.maximum(np.minimum(ground.corner_angle, ground.far_slope), middle - np.pi / 2)
    return low, np.minimum(np.pi / 2 + wedges.alpha, middle + np.pi / 2)


def _first_scan(low: Array, high: Array, jumps: list[Array]) -> Array:
    """Return evenly spaced planes and both sides of each jump, in order, with shape (walls, planes).

    The rows must be of one length, so a jump outside the range is replaced by two more ordinary planes.
    """
    step = (high - low - 2 * EDGE) / (FULL.planes - 1)
    planes = [low + EDGE + step * np.arange(FULL.planes)]
    for number, jump in enumerate(jumps):
        is_inside = (jump > low + 4 * EDGE) & (jump < high - 4 * EDGE)
        ordinary = low + EDGE + step * (FULL.planes // 2 + number + np.array([1 / 3, 2 / 3]))
        planes.append(np.where(is_inside, jump + np.array([-EDGE, EDGE]), ordinary))
    return np.sort(np.hstack(planes), axis=1)


def critical_wedges(wedges: UnbrokenWedges) -> Critical:
    """Find the governing plane through the foot of each wall, as `Wedge.extreme` does for one."""
    sense, (low, high) = wedges.sense, _range_of_planes(wedges)

    def signed_thrust(rho: Array) -> Array:
        return sense * wedges.balance(rho.reshape(len(rho), -1)).thrust.reshape(rho.shape)

    rho = FULL.maximise(signed_thrust, _first_scan(low, high, wedges.jumps()))[0][:, None]
    found = wedges.balance(rho)

    # The thrust can have a pole only where the plane never meets the ground, or where the wall's push is parallel to
    # the soil's reaction. It may have a limit there instead, and a step away tells which.
    nearest, value = np.where(rho - low < high - rho, low, high), sense * found.thrust
    endless = np.abs(nearest - wedges.ground.far_slope) < EDGE
    parallel = np.abs(np.cos(nearest - sense * wedges.phi - wedges.direction)) < EDGE
    near, far = np.hsplit(signed_thrust(nearest + (rho - nearest) * np.array([10.0, 100.0])), 2)
    still_grows = (value > 0) & (value - near > np.maximum(2 * np.abs(near - far), POLE_GROWTH * value))
    at_pole = (endless | parallel) & (np.abs(rho - nearest) < 2 * EDGE) & still_grows

    tilt = np.arctan2(wedges.kh, 1 - wedges.kv)
    carries_soil = (np.cos(wedges.direction + sense * tilt) < NO_SINE) & (wedges.direction > 0)
    codes = first_that_applies(
        (carries_soil, status.NO_WEDGE if wedges.passive else status.THRUST_VERTICAL),
        (high - low < 4 * EDGE, status.NO_WEDGE),
        (at_pole & endless, status.SLOPE),
        (at_pole | ~np.isfinite(value), status.NO_WEDGE),
    )
    return Critical(found.thrust[:, 0], found.end_x[:, 0], codes[:, 0])


def first_that_applies(*rules: tuple[Array, Array | int]) -> Array:
    """Return, for each element, the code of the first (condition, code) whose condition holds, or else 0."""
    return np.select([condition for condition, _ in rules], [code for _, code in rules]).astype(np.int8)
