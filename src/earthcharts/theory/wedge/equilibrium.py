"""Solve the trial wedge by Culmann's method, with cohesion and adhesion as Lu and Yuan add them.

For each plane through the foot of the wall, the forces on the soil above it are balanced. The active thrust is the
largest of the results and the passive thrust the smallest. No formula is shared with the closed forms, which this
module is used to check. x runs from the foot into the soil, y upward; ρ is the plane's angle to the horizontal.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple, Self

import numpy as np

from earthcharts.core.angles import TOLERANCE
from earthcharts.theory.wedge.search import EDGE, FULL, QUICK, SearchSettings, with_stops

Array = np.ndarray
Point = tuple[float, float]
NO_SINE = 1e-11
"""A sine or cosine below this is zero."""
POLE_GROWTH = 1e-3
"""The least share by which a thrust must still grow beside a stop to count as unbounded."""


class Band(NamedTuple):
    """A horizontal band of soil, from the band above it down to `bottom` below the top of the wall."""

    bottom: float
    unit_weight: float
    buoyant_weight: float
    """Less than `unit_weight` below the water table. Inertia acts on the whole weight."""
    cohesion: float = 0.0


class SurfaceForce(NamedTuple):
    """A vertical force spread evenly over `width`, from `offset` behind the top of the wall. No width: a line load."""

    offset: float
    width: float
    force: float


class Forces(NamedTuple):
    """The balance of trial wedges, one an element."""

    thrust: Array
    weight: Array
    load: Array
    whole: Array
    """Weight and load, without buoyancy."""
    inertia: Array
    cohesion: Array
    adhesion: Array
    x: Array
    """With `y`, where the plane ends: at the ground, or at the bottom of the crack."""
    y: Array
    crack: Array
    """The depth of the crack from there up to the ground."""


class Extreme(NamedTuple):
    """This is the critical plane, with the largest active or the smallest passive thrust."""

    thrust: float
    angle: float
    """ρ in degrees."""
    status: str


@dataclass(frozen=True)
class Wedge:
    """A wedge describes one wall and its soil, and balances the forces on trial planes. Angles are in degrees."""

    phi: float
    alpha: float = 0.0
    delta: float = 0.0
    omega: float = 0.0
    """The slope beyond the last of `points`."""
    points: tuple[tuple[float, float], ...] = ((0.0, 0.0),)
    height: float = 1.0
    bands: tuple[Band, ...] = (Band(math.inf, 1.0, 1.0),)
    adhesion: float = 0.0
    surcharge: float = 0.0
    loads: tuple[SurfaceForce, ...] = ()
    kh: float = 0.0
    kv: float = 0.0
    passive: bool = False

    @property
    def sense(self) -> int:
        """+1 when the wedge slides down, −1 when it is pushed up."""
        return -1 if self.passive else 1

    @cached_property
    def ground(self) -> Array:
        """The corners of the ground, as rows x and y."""
        return np.array(self.points, float).T + np.array(
            [[-self.height * math.tan(math.radians(self.alpha))], [self.height]]
        )

    @cached_property
    def _runs(self) -> Array:
        """The direction of each stretch of ground. The last has no end."""
        slope = math.radians(self.omega)
        return np.column_stack([np.diff(self.ground), (math.cos(slope), math.sin(slope))])

    def surface(self, x: Array) -> Array:
        beyond = np.maximum(x - self.ground[0, -1], 0) * math.tan(math.radians(self.omega))
        return np.interp(x, *self.ground) + beyond

    def daylight(self, rho: Array) -> tuple[Array, Array]:
        """How far each plane runs until it first meets the ground, and on which stretch.

        That is the stretch before the first corner that lies on or below the plane, as seen from the foot.
        """
        lowest_so_far = np.minimum.accumulate(np.arctan2(self.ground[1, 1:], self.ground[0, 1:]))
        stretch = np.searchsorted(-lowest_so_far, -rho)
        (x, y), (run, rise) = self.ground[:, stretch], self._runs[:, stretch]
        length = (run * y - rise * x) / (run * np.sin(rho) - rise * np.cos(rho))
        return np.where(length > 0, length, np.inf), stretch

    @cached_property
    def _layering(self) -> tuple[Array, Array, Array]:
        """The floor and the top of each band, and in rows its whole weight, buoyant weight and cohesion."""
        table = np.array(self.bands)
        floors = self.height - table[:, 0]
        return floors, np.append(math.inf, floors[:-1]), table[:, 1:]

    def _swept(self, x0: Array | float, y0: Array | float, x1: Array | float, y1: Array | float) -> Array:
        """∫ γ x dy along a straight edge, for whole and buoyant weight, and ∫ c dy. Round a loop it is the weight."""
        floors, tops, soils = self._layering
        x0, y0, x1, y1 = (np.asarray(value)[..., None] for value in (x0, y0, x1, y1))
        a, b = np.minimum(np.maximum(y0, floors), tops), np.minimum(np.maximum(y1, floors), tops)
        area = np.where(a == b, 0.0, (b - a) * (x0 + (x1 - x0) * ((a + b) / 2 - y0) / (y1 - y0)))
        return np.concatenate([area @ soils[:, :2], (b - a) @ soils[:, 2:]], axis=-1)

    @cached_property
    def _back_to_foot(self) -> Array:
        """`_swept` from each corner back along the ground and down the wall."""
        x, y = np.hstack([np.zeros((2, 1)), self.ground])
        return np.cumsum(self._swept(x[1:], y[1:], x[:-1], y[:-1]), axis=0)

    def _weights_behind(self, x: Array, y: Array, stretch: Array) -> Array:
        """`_swept` from a point on a stretch of ground, back along the ground and down the wall."""
        return self._swept(x, y, *self.ground[:, stretch]) + self._back_to_foot[stretch]

    @cached_property
    def _load_table(self) -> Array:
        """Rows of offset, width and force."""
        return np.array(self.loads, float).reshape(-1, 3).T

    def load_within(self, reach: Array) -> Array:
        """Return the surcharge and loads between the top of the wall and `reach` behind it."""
        offset, width, force = self._load_table
        past = reach[..., None] - offset
        share = np.divide(past, width, out=np.asarray(past >= 0, float), where=width > 0)
        return self.surcharge * reach + np.clip(share, 0, 1) @ force

    def balance(self, rho: Array, *, weight: Array, whole: Array, cohesion: Array, adhesion: Array) -> Array:
        """Return the thrust P that holds a wedge, by resolving normal to the soil's reaction (Lu and Yuan eq. 16).

        P cos(ρ − φ − α − δ) = (W + Q − kv G) sin(ρ − φ) + kh G cos(ρ − φ) − C cos φ − A sin(ρ − φ − α), where `weight`
        is W + Q and `whole` is G. In the passive state φ, δ, kh, C and A change sign. The cosine must be positive.
        """
        axis = rho - self.sense * math.radians(self.phi)
        driving = (weight - self.kv * whole) * np.sin(axis) + self.sense * self.kh * whole * np.cos(axis)
        holding = cohesion * math.cos(math.radians(self.phi)) + adhesion * np.sin(axis - math.radians(self.alpha))
        return (driving - self.sense * holding) / np.cos(axis - self.direction)

    def forces(self, rho: Array) -> Forces:
        """Balance the wedge above each plane, with ρ in radians and between the first and last of `stops`.

        W = ∮ γ′ x dy round the wedge, C = ∫ c dl along the plane, and A = a H / cos α.
        """
        with np.errstate(all="ignore"):
            length, stretch = self.daylight(rho)
            x, y = length * np.cos(rho), length * np.sin(rho)
            plane = self._swept(0.0, 0.0, x, y)
            loop = plane + self._weights_behind(x, y, stretch)
            load = self.load_within(x - self.ground[0, 0])
            weight, whole = loop[..., 1], loop[..., 0] + load
            at_foot = next(band for band in self.bands if band.bottom >= self.height)
            cohesion = length * np.where(y == 0, at_foot.cohesion, plane[..., 2] / y)
            adhesion = np.full_like(x, self.adhesion * self.height / math.cos(math.radians(self.alpha)))
            thrust = self.balance(rho, weight=weight + load, whole=whole, cohesion=cohesion, adhesion=adhesion)
            return Forces(
                thrust=thrust,
                weight=weight,
                load=load,
                whole=whole,
                inertia=self.kh * whole,
                cohesion=cohesion,
                adhesion=adhesion,
                x=x,
                y=y,
                crack=np.zeros_like(x),
            )

    def slip_surface(self, rho: float) -> list[Point]:
        """Return the corners of the surface that slides at ρ, from the foot to the ground."""
        end = self.forces(np.array(rho))
        return [(0.0, 0.0), (float(end.x), float(end.y))]

    def is_crack(self, side: tuple[Point, Point], rho: float) -> bool:
        """Whether this side of the slip surface at ρ is a crack."""
        return False

    @property
    def direction(self) -> float:
        """Of the wall's push on the soil, in radians above the horizontal."""
        return math.radians(self.alpha + self.sense * self.delta)

    def _inertia_angle(self, band: Band) -> float:
        """θ in radians, which buoyancy makes larger: tan θ = kh γ / (γ′ − kv γ)."""
        return math.atan2(self.kh * band.unit_weight, band.buoyant_weight - self.kv * band.unit_weight)

    @cached_property
    def flattest_driven(self) -> float:
        """φ − θ in radians. No weight drives an active wedge down a flatter plane."""
        return math.radians(self.phi) - max(self._inertia_angle(band) for band in self.bands)

    @property
    def slides_at_depth(self) -> bool:
        """Whether the ground is an endless slope that the earthquake drives downhill, and steeper than φ − θ.

        At a depth z the shear on a plane parallel to it exceeds the friction by an amount that grows with z, so no
        cohesion holds it. θ is that of the band in which the slope runs on for ever.
        """
        theta = self._inertia_angle(self.bands[0] if self.omega > 0 else self.bands[-1])
        slope = self.sense * self.omega
        return slope > TOLERANCE and slope + math.degrees(theta) > self.phi + TOLERANCE

    def stops(self) -> Array:
        """Return the flattest and steepest planes, and between them those at which the thrust may jump or kink."""
        offset, width, _ = self._load_table
        x = np.concatenate([self.ground[0], self.ground[0, 0] + offset, self.ground[0, 0] + offset + width])
        angles = np.arctan2(self.surface(x), x)
        # A plane within 90° of this one lets the wall's push hold the wedge.
        middle = self.direction + self.sense * math.radians(self.phi)
        low = max(min(angles.min(), math.radians(self.omega)), middle - math.pi / 2)
        high = min(angles[0], math.radians(90 + self.alpha), middle + math.pi / 2)
        if high - low < 4 * EDGE:
            return np.empty(0)
        return with_stops(np.array([low, high]), np.append(angles, math.radians(self.omega)))

    def extreme(self, effort: SearchSettings = FULL) -> Extreme:
        """Return the governing plane through the foot. This is the cheap way to the thrust alone."""
        if self._pushes_vertically:
            return Extreme(math.nan, math.nan, "no_wedge" if self.passive else "thrust_vertical")
        stops = self.stops()
        if not stops.size:
            return Extreme(math.nan, math.nan, "no_wedge")
        angles, values = effort.maximise(lambda rho: self.sense * self.forces(rho).thrust, effort.scan(stops)[None])
        return self._bounded_extreme(stops, float(angles[0]), float(values[0]))

    @property
    def _pushes_vertically(self) -> bool:
        """Whether the wall's push is turned so far that it has no component across the soil's weight and inertia."""
        tilt = math.atan2(self.kh, 1 - self.kv)
        return math.cos(self.direction + self.sense * tilt) < NO_SINE and self.direction > 0

    def _bounded_extreme(self, stops: Array, rho: float, value: float) -> Extreme:
        """Return the highest `value` of sense × thrust that a search found at `rho`, unless it grows without limit."""
        # The thrust can have a pole only where the plane never meets the ground, or where the wall's push is parallel
        # to the soil's reaction. It may have a limit there instead, and a step away tells which.
        nearest = stops[0] if rho - stops[0] < stops[-1] - rho else stops[-1]
        endless = abs(nearest - math.radians(self.omega)) < EDGE
        parallel = abs(math.cos(nearest - self.sense * math.radians(self.phi) - self.direction)) < EDGE
        if (endless or parallel) and abs(rho - nearest) < 2 * EDGE and value > 0:
            near, far = self.sense * self.forces(nearest + (rho - nearest) * np.array([10.0, 100.0])).thrust
            if value - near > max(2 * abs(near - far), POLE_GROWTH * value):
                return Extreme(math.nan, math.nan, "slope_exceeds_friction" if endless else "no_wedge")
        if not math.isfinite(value):
            return Extreme(math.nan, math.nan, "no_wedge")
        return Extreme(self.sense * value, math.degrees(rho), "ok")

    def _upper_thrusts_at(self, rho: Array, depths: Array) -> Array:
        """Return `cut(depth).forces(rho).thrust` for each depth and its row of `rho`, in this wedge's own axes."""
        y0 = self.height - depths[:, None]
        x0 = -y0 * math.tan(math.radians(self.alpha))
        with np.errstate(all="ignore"):
            lowest_so_far = np.minimum.accumulate(np.arctan2(self.ground[1, 1:] - y0, self.ground[0, 1:] - x0), axis=1)
            stretch = np.array([np.searchsorted(*row) for row in zip(-lowest_so_far, -rho, strict=True)])
            (x, y), (run, rise) = self.ground[:, stretch], self._runs[:, stretch]
            sine, cosine = np.sin(rho), np.cos(rho)
            length = (run * (y - y0) - rise * (x - x0)) / (run * sine - rise * cosine)
            length = np.where(length > 0, length, np.inf)
            x, y = x0 + length * cosine, y0 + length * sine
            plane = self._swept(x0, y0, x, y)
            loop = plane + self._weights_behind(x, y, stretch) - self._swept(x0, y0, 0.0, 0.0)
            load = self.load_within(x - self.ground[0, 0])
            bottoms, *_, cohesions = np.array(self.bands).T
            at_start = cohesions[np.searchsorted(bottoms, depths), None]
            return self.balance(
                rho,
                weight=loop[..., 1] + load,
                whole=loop[..., 0] + load,
                cohesion=length * np.where(y == y0, at_start, plane[..., 2] / (y - y0)),
                adhesion=self.adhesion * depths[:, None] / math.cos(math.radians(self.alpha)),
            )

    def _signed_upper_thrusts(self, depths: Array, rho: Array) -> Array:
        """Return sense × thrust on planes in an array of any shape, whose first axis runs over `depths`."""
        return self.sense * self._upper_thrusts_at(rho.reshape(depths.size, -1), depths).reshape(rho.shape)

    def upper_thrusts(self, depths: Array) -> Array:
        """Return the thrust on the wall down to each depth. Its plain twin is `cut(depth).extreme(QUICK)` at each."""
        thrusts = np.full(depths.size, np.nan)
        if self._pushes_vertically:
            return thrusts
        parts = [self.cut(depth) for depth in depths]
        stops = [part.stops() for part in parts]
        scans = {i: QUICK.scan(angles) for i, angles in enumerate(stops) if angles.size}
        for size in {scan.size for scan in scans.values()}:  # scans of one size are searched together
            rows = [i for i, scan in scans.items() if scan.size == size]
            objective = partial(self._signed_upper_thrusts, depths[rows])
            angles, values = QUICK.maximise(objective, np.array([scans[i] for i in rows]))
            for i, rho, value in zip(rows, angles.tolist(), values.tolist(), strict=True):
                thrusts[i] = parts[i]._bounded_extreme(stops[i], rho, value).thrust
        return thrusts

    def cut(self, depth: float) -> Self:
        """Return the same wall down to `depth` only."""
        return replace(self, height=depth)


def coefficient(
    phi: float, alpha: float, omega: float, delta: float, kh: float = 0.0, kv: float = 0.0, passive: bool = False
) -> float:
    """Return K = 2P / [γ H² (1 − kv)] for a dry, cohesionless soil under an endless slope, by Culmann's search.

    It is NaN where the forces cannot balance: beyond |ω| ≤ φ, |ω ± θ| ≤ φ or |δ| ≤ φ, or where no wedge pushes.
    """
    wedge = Wedge(phi, alpha, delta, omega, kh=kh, kv=kv, passive=passive)

    def slips(lean: float) -> bool:
        """Whether a force at this angle to a surface's normal overcomes the soil's friction."""
        lean, friction = math.radians(lean), math.radians(phi)
        return abs(math.sin(lean)) * math.cos(friction) - math.cos(lean) * math.sin(friction) > NO_SINE

    tilt = wedge.sense * math.degrees(math.atan2(kh, 1 - kv))
    (top_x, top_y), (run, rise) = wedge.ground[:, 0], wedge._runs[:, 0]
    encloses = abs(alpha) < 90 and run * top_y - rise * top_x > NO_SINE
    # Beside the planes through the foot, the soil can shear along the ground surface and along the wall.
    if not encloses or slips(omega) or slips(omega + tilt) or slips(delta):
        return math.nan
    thrust = wedge.extreme().thrust
    return 2 * thrust / (1 - kv) if thrust > 0 else math.nan
