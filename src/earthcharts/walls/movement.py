"""Active thrust when the way the wall moves matters: the braced cut, and Dubrova's modes."""

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.errors import InputError
from earthcharts.core.units import degrees
from earthcharts.theory import dubrova, log_spiral
from earthcharts.theory.status import STATUSES
from earthcharts.theory.thrust import force
from earthcharts.walls.backfill import Backfill
from earthcharts.walls.diagram import area
from earthcharts.walls.working import Part, Thrust, Unsolved, Working, n


def _total(fill: Backfill, K: float, source: str, working: Working) -> float:
    weight = fill.retained[0].unit_weight
    thrust = force(K, fill.height, weight)
    working.step(
        "Thrust",
        f"P = ½ γ H² K = ½ × {n(weight)} × {n(fill.height)}² × {n(K)} = {n(thrust)} {fill.units.force}",
        source,
    )
    return thrust


def braced_thrust(fill: Backfill, working: Working) -> Thrust:
    assert fill.n_a
    soil, H, length = fill.retained[0], fill.height, fill.units.length
    delta = fill.wall_friction(soil)
    with np.errstate(all="ignore"):
        value, status = log_spiral.coefficient(np.array(soil.phi), np.array(delta), np.array(fill.n_a))
    if status:
        raise Unsolved(STATUSES[int(status)])
    K = float(value)
    sweep = float(log_spiral.critical(soil.phi, delta, fill.n_a)[0])
    curve, (moment, arm) = log_spiral.spiral(soil.phi, sweep), log_spiral.moments(soil.phi, delta, fill.n_a, sweep)
    working.note("The slip surface is a log spiral from the foot that meets the ground at a right angle.")
    working.step(
        "Critical spiral",
        f"r_0 = {n(curve.radius * H)} {length}, turning through {n(sweep)}°; its pole is "
        f"{n(-curve.pole_x * H)} {length} "
        f"in front of the wall and {n(curve.pole_y * H)} {length} above the ground",
        "Terzaghi; Das eq. 7.50",
    )
    working.step(
        "Moments about the pole",
        f"the weight gives {n(float(moment) * soil.unit_weight * H**3)} {fill.units.moment}; the thrust, at n_a H = "
        f"{n(fill.n_a * H)} {length} and δ = {degrees(delta)}, has an arm of {n(float(arm) * H)} {length}; "
        f"so K = {n(K)}",
        "Das Table 7.7",
    )
    working.caution("The general wedge gives the thrust for an assumed height n_a H, and no distribution of pressure.")
    part = Part.inclined("Soil", _total(fill, K, "Das section 7.8", working), delta, fill.n_a * H)
    surface = H * np.column_stack(curve.point(np.linspace(0, sweep, 40))) + (0, H)
    return Thrust([part], details={"coefficients": [{"layer": 1, "K": K, "inclination": delta}]}, drawing=surface)


def dubrova_thrust(fill: Backfill, working: Working) -> Thrust:
    soil, H, units, movement = fill.retained[0], fill.height, fill.units, fill.movement
    assert movement
    delta = fill.wall_friction(soil)
    if delta < 0:
        raise InputError('the dubrova method cannot take a negative wall.delta. Use method = "coulomb"')
    if delta > soil.phi + 1e-9:
        raise Unsolved("wall_friction_exceeds_soil")

    def pressure(depth: Array, mode: str = movement) -> Array:
        return soil.unit_weight * H * dubrova.pressure(depth / H, soil.phi, delta, mode)

    K = dubrova.coefficient(soil.phi, delta)
    working.formula(
        r"P(z)=\dfrac{\gamma z^2}{2\cos\delta\,\left[\sec\psi+\sqrt{\tan^2\psi+\tan\psi\,\tan\delta}\,\right]^2}"
    )
    working.step(
        "About the top",
        f"p = dP/dz, with ψ = φ z / H, φ = {degrees(soil.phi)}, δ = {degrees(delta)}",
        "Das eqs. 7.52, 7.54",
    )
    working.step("About the bottom", f"p = K γ z, with ψ = φ, so K = {n(K)}", "Das eq. 7.58")
    working.step("Translation", "the mean of the two", "Das eq. 7.59")
    working.table(
        [f"Depth ({units.length})", *(f"{mode} ({units.pressure})" for mode in dubrova.TOP_SHARE)],
        [[n(z), *(float(pressure(z, mode)) for mode in dubrova.TOP_SHARE)] for z in np.linspace(0, H, 9)],
    )
    depths = np.linspace(0, H, 41)
    if pressure(depths).min() < 0:
        working.caution(
            "At this friction angle Dubrova's pressure turns negative near the foot, which sand cannot give."
        )
    rows = [
        {"depth": z, "vertical_stress": soil.unit_weight * z, "effective": p, "water": 0.0}
        for z, p in zip(depths.tolist(), pressure(depths).tolist(), strict=True)
    ]
    part = Part.inclined(
        f"Soil, {movement}", _total(fill, K, "Das eq. 7.53", working), delta, H - area(pressure, 0, H)[1]
    )
    return Thrust([part], rows, {"coefficients": [{"layer": 1, "K": K, "inclination": delta}]})
