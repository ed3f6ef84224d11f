"""The lines that find a tension crack, and add up the thrust before and after it opens."""

from collections.abc import Sequence
from typing import NamedTuple

from earthcharts.core.units import Units, num
from earthcharts.reports.wall.working.lines import Working
from earthcharts.walls.model.forces import Part
from earthcharts.walls.model.tolerances import NO_FORCE, SAME_LENGTH
from earthcharts.walls.thrust.diagram import DiagramThrust
from earthcharts.walls.thrust.result import TensionCrack
from earthcharts.walls.thrust.strips import Strip


class Push(NamedTuple):
    """A force of the soil as the sheet has printed it, and its angle below the horizontal in degrees."""

    force: float
    lean: float


def _added(terms: Sequence[str]) -> str:
    return " + ".join(terms).replace("+ −", "− ") or "0"


def sum_in_words(pushes: Sequence[Push], others: Sequence[Part], total: Part, units: Units) -> str:
    """How the soil's forces and the `others` add up to `total`: directly if all are parallel, or else by components."""
    leans = {num(push.lean) for push in pushes}
    if any(abs(part.vertical) > NO_FORCE for part in others) or len(leans | ({"0"} if others else set())) > 1:
        across = [f"{num(force)} cos {num(lean)}°" for force, lean in pushes] + [num(x.horizontal) for x in others]
        down = [f"{num(force)} sin {num(lean)}°" for force, lean in pushes]
        down += [num(part.vertical) for part in others if abs(part.vertical) > NO_FORCE]
        size = f"{'−' if total.force < 0 else ''}√({num(abs(total.horizontal))}² + {num(abs(total.vertical))}²)"
        return (
            f"P_h = {_added(across)} = {num(total.horizontal)};  P_v = {_added(down)} = {num(total.vertical)};  "
            f"P = {size} = {num(total.force)} {units.force}"
        )
    terms = [num(push.force) for push in pushes] + [num(part.force) for part in others]
    added = f"{_added(terms)} = " if len(terms) > 1 else ""
    return f"P = {added}{num(total.force)} {units.force}"


def _show_end_of_tension(strip: Strip, found: DiagramThrust, working: Working) -> None:
    k, units = strip.k, found.fill.units
    at_top, at_end = (num(stress) for stress in strip.vertical_stress(strip.ends))
    rule, source = f"2c tan(45° + φ/2) = 2 × {num(k.soil.cohesion)} × tan {num(45 + k.soil.phi / 2)}°", "Das eq. 7.9"
    if k.K_c is not None and (term := k.method.cohesion_term):
        rule, source = f"K_c c / (K cos α cos δ) = {num(k.from_cohesion)} / {num(k.K)}", term.source
    depth = f"{num(strip.top)} + ({at_end} − {at_top}) / {num(strip.slice.buoyant)} = {num(strip.bottom)}"
    text = f"p = 0 where σ′_v = {rule} = {at_end} {units.pressure};  z = {depth} {units.length}"
    working.step("End of tension", text, source)


def show_crack(found: DiagramThrust, crack: TensionCrack, working: Working) -> None:
    units = found.fill.units
    for strip, part in found.areas:
        ends_in_its_slice = strip.bottom < strip.slice.bottom - SAME_LENGTH
        if part.force < 0 and ends_in_its_slice and abs(strip.pressure(strip.ends)[1]) < NO_FORCE:
            _show_end_of_tension(strip, found, working)
    working.step("Tension crack", f"the soil pulls from the top down to z_c = {num(crack.depth)} {units.length}")
    pushes = [Push(part.force, strip.k.lean) for strip, part in found.areas]
    others = [*found.effective_parts[len(found.earth) :], *found.water]
    before = sum_in_words(pushes, others, crack.before, units)
    after = sum_in_words([push for push in pushes if push.force > 0], others, crack.after, units)
    also = ", with the other forces on the face" if others else ""
    working.step("Before it opens", f"all areas count{also};  {before}", "Das eq. 7.10")
    working.step("After it opens", f"the soil cannot pull;  {after}", "Das eq. 7.11")
