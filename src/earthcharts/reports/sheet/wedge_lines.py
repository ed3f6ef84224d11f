"""The lines and cautions of a calculation sheet for a solved trial wedge."""

import math
from itertools import pairwise

import numpy as np

from earthcharts.core.angles import TOLERANCE
from earthcharts.core.units import Units
from earthcharts.reports.sheet.shared_lines import caution_adhesion, caution_crack, show_water
from earthcharts.reports.sheet.working import Working, num
from earthcharts.theory.method import Method
from earthcharts.theory.registry import find_method
from earthcharts.theory.scope import Feature
from earthcharts.theory.status import WARNINGS
from earthcharts.theory.wedge import Extreme, Wedge
from earthcharts.theory.wedge_cracks import CrackedWedge
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.scope import features, fitting_methods
from earthcharts.walls.thrust.trial_wedge import WedgeThrust

_APART = 1e-3
"""Radians. A round angle nearer than this to the critical plane, or to the last that can slide, is not listed."""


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
    fives = fives[(fives > stops[0] + _APART) & (fives < stops[-1] - _APART) & (np.abs(fives - best) > _APART)]
    angles = np.sort(np.append(fives, best))
    f = wedge.forces(angles)
    forces = {"W": f.weight, "Q": f.load, "k_h G": f.inertia, "C": f.cohesion, "A": f.adhesion, "P": f.thrust}
    columns = {f"{name} ({units.force})": values for name, values in forces.items()}
    if isinstance(wedge, CrackedWedge):
        columns = {f"Top crack ({units.length})": f.crack, **columns}
    rows: list[list[str | float]] = []
    for i, rho in enumerate(angles):
        name = f"{num(math.degrees(rho))}°"
        rows.append([f"{name}, critical" if rho == best else name, *(values[i] for values in columns.values())])
    working.table(["ρ", *columns], rows)


def _show_balance(name: str, wedge: Wedge, critical: Extreme, *, units: Units, working: Working) -> None:
    up, down = _signs(wedge)
    rho, axis = math.radians(critical.angle), critical.angle - wedge.sense * wedge.phi
    f = wedge.forces(np.array(rho))
    if isinstance(wedge, CrackedWedge):
        corners = " → ".join(f"({num(round(x, 6))}, {num(round(y, 6))})" for x, y in wedge.slip_surface(rho))
        working.step(
            "Slip surface", f"{corners} {units.length}, across and up from its start; upright parts are cracks"
        )
    lift = f" − {num(wedge.kv)} × {num(float(f.whole))}" if wedge.kv else ""
    terms = [f"({num(float(f.weight))} + {num(float(f.load))}{lift}) sin {num(axis)}°"]
    if wedge.kh:
        terms.append(f"{down} {num(float(f.inertia))} cos {num(axis)}°")
    if f.cohesion:
        terms.append(f"{up} {num(float(f.cohesion))} cos {num(wedge.phi)}°")
    if f.adhesion:
        terms.append(f"{up} {num(float(f.adhesion))} sin {num(axis - wedge.alpha)}°")
    working.step(
        name,
        f"ρ = {num(critical.angle)}°;  P = [{' '.join(terms)}] / cos {num(axis - math.degrees(wedge.direction))}° "
        f"= {num(critical.thrust)} {units.force}",
        "Lu and Yuan eq. 16",
    )


def _show_height(result: WedgeThrust, units: Units, working: Working) -> None:
    solution = result.governing
    placed = solution.static or solution.action
    text = "z = ∫ P(d) dd / P, where P(d) is the same search on the top d of the wall"
    if math.isfinite(placed.height):
        text += f": {num(placed.moment)} / {num(placed.thrust)} = {num(placed.height)} {units.length}"
    if solution.static:
        added = max(solution.action.thrust - max(placed.thrust, 0), 0)
        text += f" with k_h = 0. The {num(added)} {units.force} that k_h adds acts at 0.6 H"
        text += f", so z = {num(solution.height)} {units.length}"
    working.step("Point of action", text)


def _show_working(fill: Backfill, result: WedgeThrust, working: Working) -> None:
    units, solution = fill.units, result.governing
    _show_method(result.shown, working)
    _show_trials(result.shown, result.critical, units, working)
    _show_balance("Critical plane", result.shown, result.critical, units=units, working=working)
    if solution.action.depth < fill.height:
        upper = solution.wedge.cut(solution.action.depth)
        working.step("Upper wedge", f"a surface that starts {num(upper.height)} {units.length} down the face governs")
        _show_balance("Its plane", upper, upper.extreme(), units=units, working=working)
    if result.crack and result.before_crack and result.after_crack:
        before, after = result.before_crack.action.thrust, result.after_crack.action.thrust
        working.step(
            "Tension crack",
            f"z_c = {num(result.crack.depth)} {units.length} at the ground. The soil's thrust is {num(before)} "
            f"{units.force} on an unbroken plane, and {num(after)} once the soil has cracked",
        )
    _show_height(result, units, working)


def _ground_cautions(fill: Backfill, result: WedgeThrust, working: Working) -> None:
    wedge = result.shown
    slopes = [math.degrees(math.atan2(y1 - y0, x1 - x0)) for (x0, y0), (x1, y1) in pairwise(fill.points)]
    theta = math.degrees(math.atan2(fill.kh, 1 - fill.kv))
    if any(abs(slope) > wedge.phi + TOLERANCE for slope in slopes):
        working.caution("Part of the ground is steeper than φ. The thrust holds, but that slope needs its own check.")
    elif any(wedge.sense * slope + theta > wedge.phi + TOLERANCE for slope in [*slopes, fill.omega]):
        working.caution(
            "In this earthquake friction alone does not hold the ground. Only slips through the foot were tried, as if "
            "the ground below it were firm: deeper and longer ones need their own check."
        )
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


def _second_opinion(fill: Backfill, caution: str) -> str:
    """The method that the caution names, or one on the same side of the truth that can take this wall."""
    named = find_method(fill.state, find_method(fill.state, "coulomb").caution(caution).second_opinion)
    present = set(features(fill))
    if not named.takes_delta:  # it sets the direction of the thrust itself
        present.discard(Feature.WALL_FRICTION)
    able = fitting_methods(named, present)
    for method in [named, *able]:
        if method in able and isinstance(method, Method) and method.bound is named.bound:
            return f'Compare method = "{method.name}".'
    return f'Compare method = "{named.name}", on a wall simple enough for it.'


def _caution_wedge(fill: Backfill, result: WedgeThrust, working: Working) -> None:
    action = result.governing.action
    if fill.adhesion > min(soil.cohesion for soil in fill.retained):
        working.caution("wall.adhesion exceeds the soil's cohesion, so the soil beside the wall may shear first.")
    _ground_cautions(fill, result, working)
    if result.caution:
        working.caution(f"{WARNINGS[result.caution]} {_second_opinion(fill, result.caution)}")
    if action.depth < fill.height:
        working.caution(
            f"A wedge that ends on the face at a depth of {num(action.depth, 3)} pushes harder, with "
            f"{num(action.thrust)}, than any through the foot, and governs. The planes shown and the slip angle are "
            "those through the foot."
        )
    if action.thrust and math.isnan(result.governing.height):
        working.caution("Upper parts of this wall have no critical wedge of their own, so the thrust is put at H/3.")
    if result.adhesion is not None:
        caution_adhesion(fill, result.adhesion, working)
    if result.crack:
        caution_crack(fill, result.crack, working)


def show_wedge(fill: Backfill, result: WedgeThrust, working: Working) -> None:
    _show_working(fill, result, working)
    show_water(fill, working)
    _caution_wedge(fill, result, working)
