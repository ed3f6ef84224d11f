"""This module writes the working and the cautions for a solved trial wedge."""

import math
from itertools import pairwise

import numpy as np

from earthcharts.core.angles import TOLERANCE
from earthcharts.core.units import Units, num
from earthcharts.reports.wall.working.crack import InclinedForce, describe_sum
from earthcharts.reports.wall.working.lines import Working
from earthcharts.reports.wall.working.loads_and_water import (
    caution_adhesion,
    caution_crack,
    show_elastic_loads,
    show_water,
)
from earthcharts.reports.wall.working.wedge_advice import plane_caution
from earthcharts.reports.wall.working.wedge_forces import show_forces, signs
from earthcharts.theory.thrust import INCREMENT_HEIGHT
from earthcharts.theory.wedge.cracks import CrackedWedge, steepest_vertical
from earthcharts.theory.wedge.equilibrium import Extreme, Wedge
from earthcharts.theory.wedge.resultant import GAUSS_POINTS, GoverningThrust, SolvedWedge, Span
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.thrust.trial_wedge import WedgeThrust

_APART = 1e-3
"""Radians. A round angle nearer than this to the critical plane, or to the last that can slide, is not listed."""


def _show_method(wedge: Wedge, working: Working) -> None:
    """Write the description of the trial wedge method, and its equation of equilibrium."""
    up, down = signs(wedge)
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
        direction = "parallel to the face" if wedge.alpha else "vertical"
        if wedge.alpha > 0:
            turn = num(math.degrees(steepest_vertical(wedge)))
            direction = f"vertical up to ρ = 45° + (φ + α)/2 = {turn}°, and lean with the face on steeper planes"
        working.note(
            "The soil cannot pull, so the surface may turn up a crack: to the ground, or to a weaker layer, where it "
            f"goes on at ρ. Cracks are {direction}. Each row has those that make its P largest. "
            "C acts on the parts at ρ "
            "only, and A on the wall's height less that of the cracks."
        )


def _show_trials(wedge: Wedge, critical: Extreme, units: Units, working: Working) -> None:
    """Write the table of forces on trial planes, every 5° around the critical one."""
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


def _show_upper_wedge(solution: SolvedWedge, units: Units, working: Working) -> None:
    """Write the forces on a wedge that ends above the foot of the wall, if that one governs."""
    if solution.action.depth < solution.wedge.height:
        upper = solution.wedge.cut(solution.action.depth)
        working.step("Upper wedge", f"a surface that starts {num(upper.height)} {units.length} down the face governs")
        show_forces("Its plane", upper, upper.extreme(), units=units, working=working)


def _show_other(name: str, introduction: str, solution: SolvedWedge, *, units: Units, working: Working) -> None:
    """Write the critical wedge of another search than the one whose planes are listed."""
    working.note(introduction, keep_with_next=True)
    show_forces(name, solution.wedge, solution.foot, units=units, working=working)
    _show_upper_wedge(solution, units, working)


def _show_crack(result: WedgeThrust, units: Units, working: Working) -> None:
    """Write the depth of the wedge's tension crack, and the wedge in the state that does not govern."""
    crack, before, after = result.crack, result.before_crack, result.after_crack
    if not (crack and before and after):
        return
    if before.wedge is not result.shown:
        text = "Before the crack opens, the planes are unbroken and the soil pulls. The critical one is:"
        _show_other("Unbroken plane", text, before, units=units, working=working)
    elif after.action.thrust > 0:
        text = "Once the soil has cracked, it no longer pulls. The critical surface is:"
        _show_other("Cracked surface", text, after, units=units, working=working)
    text = f"z_c = {num(crack.depth)} {units.length}"
    if not after.action.thrust:
        text = f"no cracked wedge pushes, so P = 0 and {text}, the whole height"
    elif crack.depth:
        text += ", the depth of the slip surface's last crack"
    else:
        text += ": the slip surface reaches the ground without one"
    working.step("Tension crack", text)
    if result.water:
        soil_force = InclinedForce(before.action.thrust, math.degrees(before.wedge.direction))
        working.step(
            "Before it opens", f"with the water;  {describe_sum([soil_force], result.water, crack.before, units)}"
        )


def _show_spans(placed: GoverningThrust, units: Units, working: Working) -> None:
    """Write the table that integrates the thrust P(d) over depth, to find its point of action."""
    first, _, last = (num(share, 3) for share in GAUSS_POINTS)
    working.note(
        "P(d) is the thrust on the top d of the wall, by the same search. The pressure is dP/dd, and its centroid is "
        f"at z = ∫ P(d) dd / P above the foot. P_1, P_2 and P_3 are P(d) at {first}, 0.5 and {last} of each span, and "
        "by Gauss's rule its integral is Δd (5 P_1 + 8 P_2 + 5 P_3) / 18.",
        keep_with_next=True,
    )
    header = [f"Depth d ({units.length})", f"Δd ({units.length})", *(f"P_{i} ({units.force})" for i in (1, 2, 3))]
    rows: list[list[str | float | None]] = []
    for span in _without_empty_cuts(placed.spans):
        rows.append([f"{num(span.top)} to {num(span.bottom)}", span.bottom - span.top, *span.thrusts, span.area])
    rows.append(["Sum", None, None, None, None, placed.moment])
    working.table([*header, f"∫ P dd ({units.moment})"], rows)


def _without_empty_cuts(spans: tuple[Span, ...]) -> list[Span]:
    """Merge neighbouring spans of depth that have no thrust."""
    merged = [spans[0]]
    for span in spans[1:]:
        if any(span.thrusts) or any(merged[-1].thrusts):
            merged.append(span)
        else:
            merged[-1] = merged[-1]._replace(bottom=span.bottom)
    return merged


def _show_height(solution: SolvedWedge, units: Units, working: Working) -> None:
    """Write the working of the thrust's point of action, with the seismic increment placed separately."""
    static, placed = solution.static, (solution.static or solution).action
    if static and placed.thrust > 0:
        text = "To place the thrust, it is split into that with k_h = 0 and what k_h adds. With k_h = 0 the wedge is:"
        _show_other("Plane with k_h = 0", text, static, units=units, working=working)
    if math.isfinite(placed.height) and (placed.thrust > 0 or not static):
        _show_spans(placed, units, working)
        symbol, name = ("z_A", "Height with k_h = 0") if static else ("z", "Point of action")
        working.step(
            name, f"{symbol} = {num(placed.moment)} / {num(placed.thrust)} = {num(placed.height)} {units.length}"
        )
    if static and math.isfinite(solution.height):
        working.step("Point of action", f"{_seismic_height(solution, placed)} {units.length}", "Das eq. 7.49")


def _seismic_height(solution: SolvedWedge, static: GoverningThrust) -> str:
    """Return the equation for the height of a seismic thrust, from its static part and its increment."""
    share, H, z = num(INCREMENT_HEIGHT), num(solution.wedge.height), num(solution.height)
    if not static.thrust > 0:
        return f"there is no thrust with k_h = 0, so z = {share} × {H} = {z}"
    if solution.action.thrust <= static.thrust:
        return f"k_h adds nothing, so z = {z}"
    whole, still = num(solution.action.thrust), num(static.thrust)
    return (
        f"what k_h adds acts at {share} H;  "
        f"z = [{still} × {num(static.height)} + ({whole} − {still}) × {share} × {H}] / {whole} = {z}"
    )


def _show_working(fill: Backfill, result: WedgeThrust, working: Working) -> None:
    units = fill.units
    _show_method(result.shown, working)
    _show_trials(result.shown, result.critical, units, working)
    working.note(
        f"The corners of the critical wedge are in {units.length}, across and up from the foot. The area that they "
        "enclose is ½ Σ (x_1 y_2 − x_2 y_1) over its sides. Below the water table, γ′ = γ_sat − γ_w.",
        keep_with_next=True,
    )
    show_forces("Critical plane", result.shown, result.critical, units=units, working=working)
    _show_upper_wedge(result.governing, units, working)
    _show_height(result.governing, units, working)
    show_elastic_loads(fill, fill.elastic_loads, result.loads, working)
    show_water(fill, working)
    _show_crack(result, units, working)


def _ground_cautions(fill: Backfill, result: WedgeThrust, working: Working) -> None:
    """Add the cautions about steep or submerged ground, pore water, and loads on a passive wedge."""
    wedge = result.shown
    slopes = [math.degrees(math.atan2(y1 - y0, x1 - x0)) for (x0, y0), (x1, y1) in pairwise(fill.points)]
    theta = math.degrees(math.atan2(fill.kh, 1 - fill.kv))
    if any(abs(slope) > wedge.phi + TOLERANCE for slope in slopes):
        working.caution(
            "steep_ground",
            "Part of the ground is steeper than φ. The thrust holds, but that slope needs its own check.",
        )
    elif not wedge.slides_at_depth and any(
        wedge.sense * slope + theta > wedge.phi + TOLERANCE for slope in [*slopes, fill.omega]
    ):
        working.caution(
            "ground_slides_in_earthquake",
            "In this earthquake friction alone does not hold the ground. Only slips through the foot were tried, as if "
            "the ground below it were firm: deeper and longer ones need their own check.",
        )
    if fill.wet and fill.kh:
        working.caution(
            "pore_water_in_earthquake",
            "The pore water is taken to move with the soil, with no excess pressure and no liquefaction.",
        )
    reach = float(result.forces.x - wedge.ground[0, 0])
    lowest = min([float(fill.surface(reach)), *(y for x, y in fill.points if x < reach)])
    if lowest < -fill.water_depth:
        working.caution(
            "ground_below_water",
            "The ground falls below the water table, so still water is taken to stand on it at that level. "
            "If the water drains away instead, the seepage needs its own analysis.",
        )
    if wedge.passive and result.forces.load > 0:
        working.caution(
            "load_adds_resistance",
            "The surcharge and loads add to the resistance. Count them only if they are always there.",
        )


def _caution_wedge(fill: Backfill, result: WedgeThrust, working: Working) -> None:
    action = result.governing.action
    if fill.adhesion > min(soil.cohesion for soil in fill.retained):
        working.caution(
            "adhesion_above_cohesion",
            "wall.adhesion exceeds the soil's cohesion, so the soil beside the wall may shear first.",
        )
    _ground_cautions(fill, result, working)
    if result.caution:
        working.caution(result.caution, plane_caution(fill, result.shown, result.caution))
    if action.depth < fill.height:
        working.caution(
            "upper_wedge_governs",
            f"A wedge that ends on the face at a depth of {num(action.depth, 3)} pushes harder, with "
            f"{num(action.thrust)}, than any through the foot, and governs. The planes shown and the slip angle are "
            "those through the foot.",
        )
    if action.thrust and math.isnan(result.governing.height):
        working.caution(
            "height_assumed",
            "Upper parts of this wall have no critical wedge of their own, so the thrust is put at H/3.",
        )
    if result.adhesion is not None:
        caution_adhesion(fill, result.adhesion, working)
    if result.crack:
        caution_crack(fill, result.crack, working)


def show_wedge(fill: Backfill, result: WedgeThrust, working: Working) -> None:
    """Write the whole working of a trial wedge, and add its cautions."""
    _show_working(fill, result, working)
    _caution_wedge(fill, result, working)
