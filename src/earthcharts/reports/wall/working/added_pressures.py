"""This module writes the lines for what is added to a method's thrust: compaction and a given seismic increment."""

from earthcharts.core.units import num
from earthcharts.reports.wall.working.lines import Working
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import Resultant
from earthcharts.walls.model.given_increment import IncrementForm
from earthcharts.walls.thrust.compaction import CompactionPressure
from earthcharts.walls.thrust.face import FaceThrust


def _show_compaction(compaction: CompactionPressure, fill: Backfill, working: Working) -> None:
    units, source = fill.units, "Ingold, 1979"
    for each in {each.sublayer.soil.number: each for each in compaction.sublayers}.values():
        numbers = f"√(2 × {num(fill.compaction)} × {num(each.sublayer.soil.unit_weight)} / π)"
        text = f"σ = √(2 P γ / π) = {numbers} = {num(each.plateau)} {units.pressure}, with K_H = {num(each.K_H)}"
        working.step(f"Compaction, layer {each.sublayer.soil.number}", text, source)
    added = dict.fromkeys(f"{num(each.excess(z))} at {num(z)}" for each in compaction.sublayers for z in each.corners)
    working.step(
        "Added by compaction",
        f"p = min(σ′_v / K_H, σ) − K_H σ′_v, not less than 0, for the soil's own weight;  "
        f"by depth: {', '.join(added)};  "
        f"its area is {num(compaction.resultant.force)} {units.force} horizontally, "
        f"at {num(compaction.resultant.height)} {units.length}",
        source,
    )


def _show_given_increment(increment: Resultant, fill: Backfill, working: Working) -> None:
    given, H, units = fill.given_increment, num(fill.height), fill.units
    assert given
    value = num(given.value)
    if given.form is IncrementForm.TOTAL_K:
        static = given.value * fill.stress_area - increment.force
        law, height = f"K_AE ∫ σ′_v dz − P_static = {value} × {num(fill.stress_area)} − {num(static)}", "0.6 H"
    elif given.form is IncrementForm.UNIFORM:
        law, height = f"a uniform pressure of {value} H over H = {value} × {H}²", "H/2"
    elif given.form is IncrementForm.INVERTED_TRIANGLE:
        law, height = f"an inverted triangle = ½ × {value} × {H}²", "2H/3"
    else:
        law, height = f"an upright triangle = ½ × {value} × {H}²", "H/3"
    text = f"ΔP = {law} = {num(increment.force)} {units.force}, at {height} = {num(increment.height)} {units.length}"
    working.step("Seismic increment", text, "given")


def show_added_pressures(thrust: FaceThrust, working: Working) -> None:
    """Write the working of the compaction pressure and of a given seismic increment, if the wall has them."""
    if thrust.solution.compaction:
        _show_compaction(thrust.solution.compaction, thrust.fill, working)
    if thrust.fill.given_increment and thrust.solution.increment:
        _show_given_increment(thrust.solution.increment, thrust.fill, working)
