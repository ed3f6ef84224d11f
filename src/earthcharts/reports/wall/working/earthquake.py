"""This module writes the working and the cautions for the weight that a wall needs in an earthquake."""

import math

from earthcharts.core.units import num
from earthcharts.reports.wall.working.lines import Working
from earthcharts.walls.checks.earthquake import EarthquakeWeights
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import RichardsElms


def show_weights(weights: EarthquakeWeights, given: RichardsElms, fill: Backfill, working: Working) -> None:
    """Write the working of the Richards and Elms weights, with their cautions."""
    unit = fill.units.force
    working.heading("Weight for an earthquake (Richards and Elms)")
    working.step(
        "Design acceleration",
        f"k_h = A_a [0.2 A_v² / (A_a Δ)]^¼ = {num(given.aa)} × [0.2 × {num(given.av)}² / ({num(given.aa)} × "
        f"{num(weights.inches)} in)]^¼ = {num(weights.tolerable_displacement.kh)}",
        "Das eq. 8.29",
    )
    working.step(
        "Inertia factor",
        "C_IE = [cos(α + δ) − sin(α + δ) tan φ_2] / [(1 − k_v) tan φ_2 − k_h], with α + δ = "
        f"{num(fill.alpha + fill.wall_friction(fill.retained[0]))}° and φ_2 = {num(weights.base_friction)}° under the "
        "base. That is the foundation's full φ, unless friction_ratio or friction_coefficient is given",
        "Das eq. 8.28",
    )
    working.step(
        "Weight", f"W = ½ γ H² (1 − k_v) K_AE C_IE, then times the factor of safety {num(given.factor)}", "Das eq. 8.27"
    )
    if fill.vertical_foot:
        working.note(
            f"The lowest {num(fill.vertical_foot)} {fill.units.length}, the end of the base, "
            "takes K_AE and C_IE for α = 0. "
            "Its part of W is listed, and the rest is for the height above it."
        )
    cases = {
        "Static": weights.static,
        "No displacement": weights.no_displacement,
        "The same, k_v reversed": weights.reversed_kv,
        "Tolerable displacement": weights.tolerable_displacement,
    }
    rows: list[list[str | float]] = []
    for name, case in cases.items():
        if case is None:
            continue
        end = [case.end_of_base] if fill.vertical_foot else []
        rows.append([name, case.kh, case.kv, case.K_AE, case.C_IE, *end, case.weight / given.factor, case.weight])
        if math.isinf(case.weight):
            cause = "the fill has no equilibrium" if math.isnan(case.K_AE) else "the wall slides under its own inertia"
            accelerations = f"k_h = {num(case.kh)} and k_v = {num(case.kv)}" if case.kv else f"k_h = {num(case.kh)}"
            working.caution("no_weight_is_enough", f"At {accelerations} no weight is enough: {cause}.")
    end_header = ["End of base"] if fill.vertical_foot else []
    working.table(["Case", "k_h", "k_v", "K_AE", "C_IE", *end_header, f"W ({unit})", f"With factor ({unit})"], rows)
    if any(case and not case.weight for case in cases.values()):
        working.caution(
            "zero_weight",
            "A weight of 0 means only that the thrust presses down steeply enough to keep the base from sliding. "
            "Richards and Elms check nothing else.",
        )
    if weights.tolerable_displacement.kh > given.aa:
        working.note("The displacement is so small that the formula's k_h exceeds A_a, which errs on the safe side.")
    if weights.reversed_kv and math.isfinite(weights.reversed_kv.weight):
        working.caution(
            "kv_reversed",
            "The other sign of k_v needs more weight for no displacement: "
            f"{num(weights.reversed_kv.weight)} {unit} with "
            f"k_v = {num(weights.reversed_kv.kv)}, against {num(weights.no_displacement.weight)}.",
        )
