"""This module writes the working of a tension crack, and of the thrust before and after it opens."""

from collections.abc import Sequence
from typing import NamedTuple

from earthcharts.core.units import Units, num
from earthcharts.reports.wall.working.lines import Working
from earthcharts.walls.model.forces import Resultant
from earthcharts.walls.model.tolerances import NO_FORCE, SAME_LENGTH
from earthcharts.walls.thrust.diagram import DiagramThrust
from earthcharts.walls.thrust.result import TensionCrack
from earthcharts.walls.thrust.segments import PressureSegment


class InclinedForce(NamedTuple):
    """A force of the soil as the sheet has printed it, and its angle below the horizontal in degrees."""

    force: float
    inclination: float


def _added(terms: Sequence[str]) -> str:
    return " + ".join(terms).replace("+ −", "− ") or "0"


def describe_sum(
    soil_forces: Sequence[InclinedForce], others: Sequence[Resultant], total: Resultant, units: Units
) -> str:
    """Write out how the soil's forces and the `others` add up to `total`: directly, or by components."""
    inclinations = {num(each.inclination) for each in soil_forces}
    if any(abs(part.vertical) > NO_FORCE for part in others) or len(inclinations | ({"0"} if others else set())) > 1:
        across = [f"{num(force)} cos {num(inclination)}°" for force, inclination in soil_forces] + [
            num(x.horizontal) for x in others
        ]
        down = [f"{num(force)} sin {num(inclination)}°" for force, inclination in soil_forces]
        down += [num(part.vertical) for part in others if abs(part.vertical) > NO_FORCE]
        size = f"{'−' if total.force < 0 else ''}√({num(abs(total.horizontal))}² + {num(abs(total.vertical))}²)"
        return (
            f"P_h = {_added(across)} = {num(total.horizontal)};  P_v = {_added(down)} = {num(total.vertical)};  "
            f"P = {size} = {num(total.force)} {units.force}"
        )
    terms = [num(each.force) for each in soil_forces] + [num(part.force) for part in others]
    added = f"{_added(terms)} = " if len(terms) > 1 else ""
    return f"P = {added}{num(total.force)} {units.force}"


def _show_end_of_tension(segment: PressureSegment, solution: DiagramThrust, working: Working) -> None:
    """Write the working of the depth at which a segment's pressure changes from tension to compression."""
    k, units = segment.k, solution.fill.units
    at_top, at_end = (num(stress) for stress in segment.vertical_stress(segment.ends))
    rule, source = f"2c tan(45° + φ/2) = 2 × {num(k.soil.cohesion)} × tan {num(45 + k.soil.phi / 2)}°", "Das eq. 7.9"
    if k.K_c is not None and (term := k.method.cohesion_term):
        rule, source = f"K_c c / (K cos α cos δ) = {num(k.from_cohesion)} / {num(k.K)}", term.source
    depth = f"{num(segment.top)} + ({at_end} − {at_top}) / {num(segment.sublayer.buoyant)} = {num(segment.bottom)}"
    text = f"p = 0 where σ′_v = {rule} = {at_end} {units.pressure};  z = {depth} {units.length}"
    working.step("End of tension", text, source)


def show_crack(solution: DiagramThrust, crack: TensionCrack, working: Working) -> None:
    """Write the depth of the tension crack in a pressure diagram, and the thrust before and after it opens."""
    units = solution.fill.units
    for segment, part in solution.areas:
        ends_in_its_sublayer = segment.bottom < segment.sublayer.bottom - SAME_LENGTH
        if part.force < 0 and ends_in_its_sublayer and abs(segment.pressure(segment.ends)[1]) < NO_FORCE:
            _show_end_of_tension(segment, solution, working)
    working.step("Tension crack", f"the soil pulls from the top down to z_c = {num(crack.depth)} {units.length}")
    soil_forces = [InclinedForce(part.force, segment.k.inclination) for segment, part in solution.areas]
    others = [*solution.effective_components[len(solution.earth) :], *solution.water]
    before = describe_sum(soil_forces, others, crack.before, units)
    after = describe_sum([each for each in soil_forces if each.force > 0], others, crack.after, units)
    also = ", with the other forces on the face" if others else ""
    working.step("Before it opens", f"all areas count{also};  {before}", "Das eq. 7.10")
    working.step("After it opens", f"the soil cannot pull;  {after}", "Das eq. 7.11")
