"""The lines and cautions of a calculation sheet for a solved trial wedge."""

import math
from itertools import pairwise

import numpy as np

from earthcharts.core.angles import Array, tan
from earthcharts.core.units import Units
from earthcharts.theory.registry import find_method
from earthcharts.theory.status import WARNINGS
from earthcharts.theory.wedge import Extreme, Wedge
from earthcharts.theory.wedge_cracks import CrackedWedge
from earthcharts.walls.backfill import Backfill
from earthcharts.walls.wedge_numbers import WedgeResult
from earthcharts.walls.working import Working, n


def trial_angles(wedge: Wedge, critical: float, count: int) -> Array:
    """Planes to show, in radians: evenly spaced around the critical one, and on both sides of each jump."""
    stops = wedge.stops()
    low, high = max(stops[0], critical - 0.6), min(stops[-1], critical + 0.6)
    inner = stops[(stops > low) & (stops < high)]
    return np.unique(np.concatenate([np.linspace(low, high, count + 2)[1:-1], inner - 1e-8, inner + 1e-8, [critical]]))


def _signs(wedge: Wedge) -> tuple[str, str]:
    """The sign of the terms that resist sliding, and its opposite."""
    return ("+", "−") if wedge.passive else ("−", "+")


def _show_method(wedge: Wedge, working: Working) -> None:
    up, down = _signs(wedge)
    working.note(
        "Culmann's method, with cohesion and adhesion after Lu and Yuan. A plane rises at ρ from the foot. Above it "
        "act the soil's effective weight W, the surface load Q, the cohesion C on the plane, the adhesion A on the "
        "wall and, in an earthquake, k_h and k_v times the whole weight G = W + Q + buoyancy. Resolving at right "
        f"angles to the reaction on the plane gives the thrust; the {'smallest' if wedge.passive else 'largest'} "
        "governs."
    )
    working.formula(
        rf"P=\dfrac{{(W+Q-k_vG)\sin(\rho{up}\varphi){down}k_hG\cos(\rho{up}\varphi){up}C\cos\varphi{up}A\sin(\rho{up}"
        rf"\varphi-\alpha)}}{{\cos(\rho{up}\varphi-\alpha{up}\delta)}}".replace("−", "-")
    )
    if isinstance(wedge, CrackedWedge):
        working.note(
            "The soil cannot pull, so the surface may turn up a vertical crack: to the ground, or to a weaker layer, "
            "where it goes on at ρ. Each row has the cracks that make its P largest. C acts on the sloping parts "
            "only, and A on the wall's height less that of the cracks."
        )


def _show_trials(wedge: Wedge, critical: Extreme, units: Units, working: Working) -> None:
    stops, best = wedge.stops(), math.radians(critical.angle)
    fives = np.radians(5 * (round(critical.angle / 5) + np.arange(-4, 5)))
    fives = fives[(fives > stops[0] + 1e-3) & (fives < stops[-1] - 1e-3) & (np.abs(fives - best) > 1e-3)]
    angles = np.sort(np.append(fives, best))
    f = wedge.forces(angles)
    forces = {"W": f.weight, "Q": f.load, "k_h G": f.inertia, "C": f.cohesion, "A": f.adhesion, "P": f.thrust}
    columns = {f"{name} ({units.force})": values for name, values in forces.items()}
    if isinstance(wedge, CrackedWedge):
        columns = {f"Top crack ({units.length})": f.crack, **columns}
    rows: list[list[str | float]] = []
    for i, rho in enumerate(angles):
        name = f"{n(math.degrees(rho))}°"
        rows.append([f"{name}, critical" if rho == best else name, *(values[i] for values in columns.values())])
    working.table(["ρ", *columns], rows)


def _show_balance(name: str, wedge: Wedge, critical: Extreme, units: Units, working: Working) -> None:
    up, down = _signs(wedge)
    rho, axis = math.radians(critical.angle), critical.angle - wedge.sense * wedge.phi
    f = wedge.forces(np.array(rho))
    if isinstance(wedge, CrackedWedge):
        corners = " → ".join(f"({n(round(x, 6))}, {n(round(y, 6))})" for x, y in wedge.slip_surface(rho))
        working.step(
            "Slip surface", f"{corners} {units.length}, across and up from its start; upright parts are cracks"
        )
    lift = f" − {n(wedge.kv)} × {n(float(f.whole))}" if wedge.kv else ""
    terms = [f"({n(float(f.weight))} + {n(float(f.load))}{lift}) sin {n(axis)}°"]
    if wedge.kh:
        terms.append(f"{down} {n(float(f.inertia))} cos {n(axis)}°")
    if f.cohesion:
        terms.append(f"{up} {n(float(f.cohesion))} cos {n(wedge.phi)}°")
    if f.adhesion:
        terms.append(f"{up} {n(float(f.adhesion))} sin {n(axis - wedge.alpha)}°")
    working.step(
        name,
        f"ρ = {n(critical.angle)}°;  P = [{' '.join(terms)}] / cos {n(axis - math.degrees(wedge.direction))}° "
        f"= {n(critical.thrust)} {units.force}",
        "Lu and Yuan eq. 16",
    )


def _show_height(result: WedgeResult, units: Units, working: Working) -> None:
    solution = result.governing
    placed = solution.static or solution.action
    text = "z = ∫ P(d) dd / P, where P(d) is the same search on the top d of the wall"
    if math.isfinite(placed.height):
        text += f": {n(placed.moment)} / {n(placed.thrust)} = {n(placed.height)} {units.length}"
    if solution.static:
        added = max(solution.action.thrust - max(placed.thrust, 0), 0)
        text += f" with k_h = 0. The {n(added)} {units.force} that k_h adds acts at 0.6 H"
        text += f", so z = {n(solution.height)} {units.length}"
    working.step("Point of action", text)


def show_wedge(fill: Backfill, result: WedgeResult, working: Working) -> None:
    units, solution = fill.units, result.governing
    _show_method(result.shown, working)
    _show_trials(result.shown, result.critical, units, working)
    _show_balance("Critical plane", result.shown, result.critical, units, working)
    if solution.action.depth < fill.height:
        upper = solution.wedge.cut(solution.action.depth)
        working.step("Upper wedge", f"a surface that starts {n(upper.height)} {units.length} down the face governs")
        _show_balance("Its plane", upper, upper.extreme(), units, working)
    if result.before_crack and result.after_crack:
        before, after = result.before_crack.action.thrust, result.after_crack.action.thrust
        working.step(
            "Tension crack",
            f"z_c = {n(result.crack_depth)} {units.length} at the ground. The soil's thrust is {n(before)} "
            f"{units.force} on an unbroken plane, and {n(after)} once the soil has cracked",
        )
    _show_height(result, units, working)


def _ground_cautions(fill: Backfill, result: WedgeResult, working: Working) -> None:
    wedge = result.shown
    if any(abs(y1 - y0) > (x1 - x0) * tan(wedge.phi) + 1e-9 for (x0, y0), (x1, y1) in pairwise(fill.points)):
        working.caution("Part of the ground is steeper than φ. The thrust holds, but that slope needs its own check.")
    if fill.omega > wedge.phi + 1e-9:
        working.caution("The slope is steeper than φ and stands by cohesion. Deeper slips need their own check.")
    if fill.wet and fill.kh:
        working.caution("The pore water is taken to move with the soil, with no excess pressure and no liquefaction.")
    reach = float(result.forces.x - wedge.ground[0, 0])
    lowest = min([float(fill.surface(reach)), *(y for x, y in fill.points if x < reach)])
    if lowest < -fill.water_depth:
        working.caution(
            "The ground falls below the water table, so still water is taken to stand on it at that level. "
            "If the water drains away instead, the seepage needs its own analysis."
        )
    if wedge.passive and result.forces.load > 0:
        working.caution("The surcharge and loads add to the resistance. Count them only if they are always there.")


def caution_wedge(fill: Backfill, result: WedgeResult, working: Working) -> None:
    action = result.governing.action
    if fill.adhesion > min(soil.cohesion for soil in fill.retained):
        working.caution("wall.adhesion exceeds the soil's cohesion, so the soil beside the wall may shear first.")
    _ground_cautions(fill, result, working)
    if result.caution:
        working.caution_code = result.caution
        other = find_method(fill.state, "coulomb").caution(result.caution).second_opinion
        working.caution(f'{WARNINGS[result.caution]} Compare method = "{other}".')
    if action.depth < fill.height:
        working.caution(
            f"A wedge that ends on the face at a depth of {n(action.depth, 3)} pushes harder, with {n(action.thrust)}, "
            "than any through the foot, and governs. The planes shown and the slip angle are those through the foot."
        )
    if action.thrust and math.isnan(result.governing.height):
        working.caution("Upper parts of this wall have no critical wedge of their own, so the thrust is put at H/3.")
    if fill.adhesion:
        way = "upward" if result.shown.passive else "downward"
        working.caution(
            f"Adhesion puts a further {n(result.adhesion)} {fill.units.force} {way} along the face. It is not part "
            "of the thrust."
        )
