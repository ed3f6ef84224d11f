"""The thrust by trial wedges, with its working."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..errors import InputError
from ..sweep.case import Case, exact_values
from ..theory.angles import TOLERANCE, Array, tan
from ..theory.methods import find_method
from ..theory.peak import peak
from ..theory.status import REASONS, WARNINGS
from ..theory.thrust import seismic_height
from ..theory.wedge import Band, Extreme, Load, Wedge
from .backfill import Backfill
from .diagram import crack_details, water_part
from .working import Part, Thrust, Unsolved, Working, n, resultant

_DEEP = 1e9


def wedge_of(fill: Backfill) -> Wedge:
    soil = fill.retained[0]
    bands = [Band(s.bottom, s.unit_weight, s.buoyant, s.soil.cohesion) for s in fill.slices(_DEEP)]
    bands[-1] = bands[-1]._replace(bottom=math.inf)
    if fill.water_depth == 0:  # ground that rises above the wall is above the water
        bands.insert(0, Band(0.0, soil.unit_weight, soil.unit_weight, soil.cohesion))
    loads = tuple(Load(x.offset, x.width or 0.0, x.magnitude * (x.width or 1.0)) for x in fill.loads)
    return Wedge(
        soil.phi, fill.alpha, fill.wall_friction(soil), fill.omega, fill.points or ((0.0, 0.0),), fill.height,
        tuple(bands), fill.adhesion, fill.surcharge, loads, fill.kh, fill.kv, passive=fill.state == "passive",
    )  # fmt: skip


def _crack_depth(fill: Backfill) -> float:
    """How far down from the surface Rankine's active pressure is a pull."""
    for part in fill.slices():
        zero = part.end_of_tension(part.soil.phi, part.soil.cohesion, fill.surcharge)
        if zero < part.bottom:
            return max(zero, part.top)
    return fill.height


def _solve(wedge: Wedge) -> Extreme:
    found = wedge.extreme()
    if found.status == "ok":
        return found
    if found.status == "no_wedge" and not wedge.passive:
        raise Unsolved(found.status)
    if found.status == "no_wedge":
        raise Unsolved(found.status, "The thrust is unbounded: no plane wedge can be pushed up, however hard.", True)
    raise Unsolved(found.status, f"The thrust is unbounded. {REASONS[found.status]}", True)


def _upper_thrusts(wedge: Wedge, depths: Array) -> Array:
    return np.array([wedge.cut(depth).extreme(rounds=4).thrust for depth in depths.flat]).reshape(depths.shape)


def _distribute(wedge: Wedge, thrust: float, can_pull: bool) -> tuple[float, float, float]:
    """The governing thrust, its height, and the depth of the wedge that gives it.

    The thrust on each upper part of the wall is found in turn. Its integral over depth is the moment about the foot.
    Soil that cannot pull cannot take back what an upper wedge pushes, so an upper wedge may govern.
    """
    H = wedge.height
    cuts = np.unique([*np.linspace(0, H, 13), wedge.crack, *(band.bottom for band in wedge.bands if band.bottom < H)])
    spans = np.diff(cuts)
    tops, spans = cuts[:-1][spans > 1e-6 * H, None], spans[spans > 1e-6 * H, None]
    nodes, shares = np.polynomial.legendre.leggauss(3)
    depths = (tops + spans * (nodes + 1) / 2).ravel()
    upper, depth = _upper_thrusts(wedge, depths), H
    if not can_pull:
        upper = np.fmax(upper, 0.0)
        if upper.max() > max(thrust, 0) * (1 + 1e-6) + 1e-9:
            low, high = np.concatenate([[depths[0] / 8], depths, [H]])[upper.argmax() + np.array([[0], [2]])]
            depth, thrust = (float(x[0]) for x in peak(lambda d: _upper_thrusts(wedge, d), low, high, rounds=3))
            upper[depths > depth] = thrust
        upper, thrust = np.maximum.accumulate(upper), max(thrust, 0.0)
    moment = float(upper @ (spans * shares / 2).ravel())
    return thrust, moment / thrust if thrust else math.nan, depth


def _soil_part(wedge: Wedge, found: Extreme, can_pull: bool, working: Working) -> Part:
    thrust, height, depth = _distribute(wedge, found.thrust, can_pull)
    if depth < wedge.height:
        working.caution(
            f"A wedge that ends on the face at a depth of {n(depth, 3)} pushes harder, with {n(thrust)}, than any "
            "through the foot, and governs. The planes shown and the slip angle are those through the foot."
        )
    if wedge.kh and not wedge.passive:
        still = replace(wedge, kh=0.0, kv=0.0)
        static, static_height, _ = _distribute(still, still.extreme().thrust, can_pull)
        if thrust > max(static, 0):
            height = seismic_height(thrust, static, static_height, wedge.height)
    if thrust and math.isnan(height):
        height = wedge.height / 3
        working.caution("Upper parts of this wall have no critical wedge of their own, so the thrust is put at H/3.")
    return Part.inclined("Soil", thrust, math.degrees(wedge.direction), height)


def trial_angles(wedge: Wedge, critical: float, count: int) -> Array:
    """Planes to show, in radians: evenly spaced around the critical one, and on both sides of each jump."""
    stops = wedge.stops()
    low, high = max(stops[0], critical - 0.6), min(stops[-1], critical + 0.6)
    inner = stops[(stops > low) & (stops < high)]
    return np.unique(np.concatenate([np.linspace(low, high, count + 2)[1:-1], inner - 1e-8, inner + 1e-8, [critical]]))


def _show(fill: Backfill, wedge: Wedge, found: Extreme, working: Working) -> None:
    up, down = ("+", "−") if wedge.passive else ("−", "+")
    units, critical = fill.units, math.radians(found.angle)
    working.note(
        "Culmann's method, with cohesion and adhesion after Lu and Yuan. A plane rises at ρ from the foot. Above it "
        "act the soil's effective weight W, the surface load Q, the cohesion C on the plane, the adhesion A "
        "on the wall "
        "and, in an earthquake, k_h and k_v times the whole weight G = W + Q + buoyancy. Resolving at right angles to "
        f"the reaction on the plane gives the thrust; the {'smallest' if wedge.passive else 'largest'} governs."
    )
    working.formula(
        rf"P=\dfrac{{(W+Q-k_vG)\sin(\rho{up}\varphi){down}k_hG\cos(\rho{up}\varphi){up}C\cos\varphi{up}A\sin(\rho{up}"
        rf"\varphi-\alpha)}}{{\cos(\rho{up}\varphi-\alpha{up}\delta)}}".replace("−", "-")
    )
    stops = wedge.stops()
    fives = np.radians(5 * (round(found.angle / 5) + np.arange(-4, 5)))
    fives = fives[(fives > stops[0] + 1e-3) & (fives < stops[-1] - 1e-3) & (np.abs(fives - critical) > 1e-3)]
    angles = np.sort(np.append(fives, critical))
    f = wedge.forces(angles)
    working.table(
        ["ρ", *(f"{name} ({units.force})" for name in ("W", "Q", "k_h G", "C", "A", "P"))],
        [
            [f"{n(math.degrees(rho))}°" + ", critical" * bool(rho == critical), f.weight[i], f.load[i], f.inertia[i],
             f.cohesion[i], f.adhesion, f.thrust[i]]
            for i, rho in enumerate(angles)
        ],
    )  # fmt: skip
    f, axis = wedge.forces(np.array(critical)), found.angle - wedge.sense * wedge.phi
    lift = f" − {n(wedge.kv)} × {n(float(f.whole))}" * bool(wedge.kv)
    terms = [f"({n(float(f.weight))} + {n(float(f.load))}{lift}) sin {n(axis)}°"]
    terms += [f"{down} {n(float(f.inertia))} cos {n(axis)}°"] * bool(wedge.kh)
    terms += [f"{up} {n(float(f.cohesion))} cos {n(wedge.phi)}°"] * bool(f.cohesion)
    terms += [f"{up} {n(f.adhesion)} sin {n(axis - wedge.alpha)}°"] * bool(wedge.adhesion)
    working.step(
        "Critical plane",
        f"ρ = {n(found.angle)}°;  P = [{' '.join(terms)}] / cos {n(axis - math.degrees(wedge.direction))}° "
        f"= {n(found.thrust)} {units.force}",
        "Lu and Yuan eq. 16",
    )
    shaken = "; an earthquake's addition acts at 0.6 H" * bool(wedge.kh and not wedge.passive)
    working.step(
        "Point of action", f"z = ∫ P(d) dd / P, where P(d) is the same search on the top d of the wall{shaken}"
    )


def _check(fill: Backfill, wedge: Wedge, working: Working) -> None:
    """What no plane through the foot can show."""
    if fill.adhesion > min(soil.cohesion for soil in fill.retained):
        working.caution("wall.adhesion exceeds the soil's cohesion, so the soil beside the wall may shear first.")
    if -wedge.sense * fill.omega > wedge.phi + TOLERANCE:
        raise Unsolved("slope_exceeds_friction")
    if abs(wedge.delta) > wedge.phi + TOLERANCE:
        raise Unsolved("wall_friction_exceeds_soil")
    if abs(fill.alpha - fill.omega) >= 90:
        raise Unsolved("no_wedge")
    if any(abs(y1 - y0) > (x1 - x0) * tan(wedge.phi) + 1e-9 for (x0, y0), (x1, y1) in pairwise(fill.points)):
        working.caution("Part of the ground is steeper than φ. The thrust holds, but that slope needs its own check.")
    method = find_method(fill.state, "coulomb")
    code = exact_values(method, Case(wedge.phi, fill.alpha, fill.omega, wedge.delta, fill.kh, fill.kv))["caution"]
    code = "plane_surface_passive" if wedge.passive and wedge.delta > wedge.phi / 3 + TOLERANCE else code
    if code:
        working.caution_code = code
        working.caution(f'{WARNINGS[code]} Compare method = "{method.second_opinion_on(code)}".')
    if fill.wet and fill.kh:
        working.caution("The pore water is taken to move with the soil, with no excess pressure and no liquefaction.")


def wedge_thrust(fill: Backfill, working: Working) -> Thrust:
    wedge = wedge_of(fill)
    _check(fill, wedge, working)
    found, cohesive = _solve(wedge), any(soil.cohesion for soil in fill.retained)
    if found.thrust <= 0 and wedge.passive:
        raise Unsolved(
            "slope_exceeds_friction", "The ground slides away from the wall by itself, and gives no resistance."
        )
    if found.thrust <= 0 and not (cohesive or fill.adhesion):
        raise Unsolved("no_wedge")
    if found.angle < 0 and any(soil.phi != wedge.phi for soil in fill.soils):
        raise InputError(
            "the critical plane dips toward layers with different phi, which the wedge method cannot take. "
            'Use method = "coulomb"'
        )
    soil = before = _soil_part(wedge, found, cohesive or wedge.passive, working)
    after, depth = before, 0.0
    if cohesive and not wedge.passive:
        depth = _crack_depth(fill)
        cracked = replace(wedge, crack=depth).cut(fill.height)
        opened = cracked.extreme()
        if not opened.thrust >= found.thrust:  # the soil need not use a crack that would lower the thrust
            cracked, opened = wedge, found
        after = _soil_part(cracked, opened, False, working if fill.cracks else Working())
        if fill.cracks:
            wedge, found, soil = cracked, opened, after
        used = "Each plane ends at the bottom of a crack" if wedge.crack else "The planes below run to the surface"
        working.step(
            "Tension crack", f"σ′_v = 2c tan(45° + φ/2) at z_c = {n(depth)} {fill.units.length}. {used}", "Das eq. 7.9"
        )
    _show(fill, wedge, found, working)

    water = water_part(fill, working)
    details: dict[str, object] = {"slip_angle": found.angle}
    if cohesive and not wedge.passive:
        before, after = (resultant([part, *water], fill.alpha) for part in (before, after))
        details |= crack_details(fill, depth, before, after, working)
    if fill.adhesion:
        details["adhesion_force"] = adhesion = wedge.forces(np.radians(found.angle)).adhesion
        way = "upward" if wedge.passive else "downward"
        working.caution(
            f"Adhesion puts a further {n(adhesion)} {fill.units.force} {way} along the face. It is not part "
            "of the thrust."
        )
    angles = trial_angles(wedge, math.radians(found.angle), 40)
    trials = zip(np.degrees(angles).tolist(), wedge.forces(angles).thrust.tolist(), strict=True)
    details["trial_wedges"] = [{"angle": angle, "thrust": thrust} for angle, thrust in trials]
    return Thrust([soil, *water], details=details, drawing=wedge)
