"""This module finds the active thrust where the wall's movement matters: the braced cut, and Dubrova's modes."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from earthcharts.core.angles import TOLERANCE, Array
from earthcharts.core.errors import InputError
from earthcharts.theory.methods import dubrova, log_spiral
from earthcharts.theory.status import STATUSES
from earthcharts.theory.thrust import force
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import Resultant
from earthcharts.walls.thrust.result import NoThrustError, PressureRow, Thrust
from earthcharts.walls.thrust.segments import integrate_pressure

_SPIRAL_POINTS = 40
_LISTED_DEPTHS = 41


@dataclass(frozen=True, kw_only=True, eq=False)
class SandThrust(Thrust):
    """The thrust P = ½ γ H² K of one dry, level sand, at δ to the normal of a vertical wall."""

    fill: Backfill
    K: float
    delta: float
    force: float


@dataclass(frozen=True, kw_only=True, eq=False)
class BracedThrust(SandThrust):
    """The thrust on a braced cut, with the critical log spiral."""

    spiral: log_spiral.Spiral
    """The critical one, for a wall of unit height."""
    sweep: float
    weight_moment: float
    """The moment of the wedge's weight about the spiral's pole."""
    arm: float
    """The thrust's arm about the pole."""

    def slip_surface(self) -> Array:
        """Return points on the slip surface as rows of x and y, measured from the foot."""
        H = self.fill.height
        return H * np.column_stack(self.spiral.point(np.linspace(0, self.sweep, _SPIRAL_POINTS))) + (0, H)


@dataclass(frozen=True, kw_only=True, eq=False)
class DubrovaThrust(SandThrust):
    """The thrust by Dubrova's method, for one mode of the wall's movement."""

    movement: str

    def pressures(self) -> list[PressureRow]:
        depths, weight = np.linspace(0, self.fill.height, _LISTED_DEPTHS), self.fill.retained[0].unit_weight
        pressures = dubrova_pressure(self.fill, self.movement, depths)
        return [PressureRow(z, weight * z, p, 0.0) for z, p in zip(depths.tolist(), pressures.tolist(), strict=True)]


def braced_thrust(fill: Backfill) -> BracedThrust:
    """Find the thrust on a braced cut by Terzaghi's general wedge, acting at n_a H (Das section 7.8)."""
    assert fill.n_a
    soil, H = fill.retained[0], fill.height
    delta = fill.wall_friction(soil)
    with np.errstate(all="ignore"):
        K, status = log_spiral.coefficient(np.array(soil.phi), np.array(delta), np.array(fill.n_a))
    if status:
        raise NoThrustError(STATUSES[int(status)])
    sweep = float(log_spiral.critical(soil.phi, delta, fill.n_a)[0])
    moment, arm = log_spiral.moments(soil.phi, delta, fill.n_a, sweep)
    thrust = force(float(K), H, soil.unit_weight)
    return BracedThrust(
        earth=(Resultant.inclined(thrust, delta, fill.n_a * H),),
        fill=fill,
        K=float(K),
        delta=delta,
        force=thrust,
        spiral=log_spiral.spiral(soil.phi, sweep),
        sweep=sweep,
        weight_moment=float(moment) * soil.unit_weight * H**3,
        arm=float(arm) * H,
    )


def dubrova_pressure(fill: Backfill, movement: str, depth: Array) -> Array:
    """Compute Dubrova's pressure at these depths, for one mode of the wall's movement."""
    soil, H = fill.retained[0], fill.height
    return soil.unit_weight * H * dubrova.pressure(depth / H, soil.phi, fill.wall_friction(soil), movement)


def dubrova_thrust(fill: Backfill) -> DubrovaThrust:
    """Find Coulomb's thrust, placed at the centroid of Dubrova's pressure (Das section 7.9), for 0 ≤ δ ≤ φ."""
    assert fill.movement
    soil, H = fill.retained[0], fill.height
    delta = fill.wall_friction(soil)
    if delta < 0:
        raise InputError('the dubrova method cannot take a negative wall.delta. Use method = "coulomb"')
    if delta > soil.phi + TOLERANCE:
        raise NoThrustError("wall_friction_exceeds_soil")
    K = dubrova.coefficient(soil.phi, delta)
    thrust, (_, depth) = (
        force(K, H, soil.unit_weight),
        integrate_pressure(partial(dubrova_pressure, fill, fill.movement), 0, H),
    )
    earth = Resultant.inclined(thrust, delta, H - depth)
    return DubrovaThrust(earth=(earth,), fill=fill, K=K, delta=delta, force=thrust, movement=fill.movement)
