"""This module writes the lines that reduce a bearing resistance for falling ground and for the ground's inertia."""

from earthcharts.core.units import num
from earthcharts.reports.wall.working.lines import Working
from earthcharts.theory.foundations.reductions import BearingTerms, Reduction
from earthcharts.walls.checks.actions import Earthquake
from earthcharts.walls.checks.base import BasePressure
from earthcharts.walls.checks.ground import FoundationGround


def _reduced_sum(reduction: Reduction, terms: BearingTerms) -> str:
    reduced = reduction.applied_to(terms)
    return f"the terms become {' + '.join(map(num, reduced)).replace('+ −', '− ')} = {num(max(sum(reduced), 0.0))}"


def show_slope_reduction(slope: Reduction, terms: BearingTerms, ground: FoundationGround, working: Working) -> None:
    """Write the factors for ground that falls in front, and the terms of the bearing equation after them."""
    fall, berm = -(ground.foundation.omega or 0.0), ground.foundation.berm
    lines = [f"β = {num(fall)}°;  g_q = g_γ = (1 − tan β)²"]
    if ground.is_undrained:
        lines.append("g_c = 1 − 2β / (π + 2), and γ B′ sin β is taken off")
    else:
        lines.append("g_c = g_q − (1 − g_q) / (N_c tan φ), not less than 0")
    if berm:
        lines.append(f"the berm, d = {num(berm)}, raises each to g + (1 − g) d / (5 B′), at most 1")
    lines.append(f"g_c = {num(slope.on_cohesion)} and g_q = {num(slope.on_overburden)}")
    lines.append(_reduced_sum(slope, terms))
    working.step("Falling ground", ";  ".join(lines), "Vesic; USACE EM 1110-1-1905")


def show_inertia_reduction(
    inertia: Reduction,
    terms: BearingTerms,
    ground: FoundationGround,
    base: BasePressure,
    earthquake: Earthquake,
    working: Working,
) -> None:
    """Write the factors for the inertia of the ground under the base, and the terms after them."""
    total, effective = ground.total_bearing_weight(base.width), ground.bearing_weight(base.width)
    lines = [f"k_h = {num(earthquake.kh)}, k_v = {num(earthquake.kv)} and r = γ / γ′ = {num(total)} / {num(effective)}"]
    on_friction = "min(1 − r k_v, 1 − k_v)"
    if not ground.is_undrained:
        on_friction += " [1 − r k_h / ((1 − r k_v) tan φ)]^0.35"
    lines.append(f"on the overburden and weight terms, {on_friction} = {num(inertia.on_overburden)}")
    if ground.soil.cohesion:
        lines.append(f"on the cohesion term, 1 − 0.21 (k_h γ B′ / c)^1.22 = {num(inertia.on_cohesion)}")
    lines.append(_reduced_sum(inertia, terms))
    working.step("Inertia of the ground", ";  ".join(lines), "Paolucci and Pecker; EN 1998-5 Annex F")
