"""This module writes the part of the working that finds the thrust, whatever the method."""

import math

from earthcharts.core.case import State
from earthcharts.core.units import num
from earthcharts.reports.wall.working.added_pressures import show_added_pressures
from earthcharts.reports.wall.working.coefficient import show_faces
from earthcharts.reports.wall.working.diagram import show_diagram
from earthcharts.reports.wall.working.failures import other_kv_reason
from earthcharts.reports.wall.working.lines import Working, WorkTable
from earthcharts.reports.wall.working.movement import show_braced, show_dubrova
from earthcharts.reports.wall.working.names import named_components
from earthcharts.reports.wall.working.wedge import show_wedge
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Section
from earthcharts.walls.model.forces import Resultant
from earthcharts.walls.model.plane import LoadModel, PlaneKind, loads_measured_from
from earthcharts.walls.model.tolerances import NO_LENGTH, SAME_LENGTH
from earthcharts.walls.thrust.diagram import DiagramThrust
from earthcharts.walls.thrust.face import FaceThrust
from earthcharts.walls.thrust.movement import BracedThrust, DubrovaThrust
from earthcharts.walls.thrust.rain import RainInCracks
from earthcharts.walls.thrust.rankine_friction import SIGNIFICANT_CHANGE, RequiredWallFriction
from earthcharts.walls.thrust.reversed_kv import WorseKv
from earthcharts.walls.thrust.trial_wedge import WedgeThrust


def _show_heel_plane(result: Analysis, section: Section, working: Working) -> None:
    """Write the height of the vertical plane through the heel, and how friction and loads act on it."""
    behind, reach = result.plane.fill, section.reach
    rise = num(behind.height - result.fill.height) if result.fill.points else f"{num(reach)} tan {num(behind.omega)}°"
    height = f"H′ = {num(result.fill.height)} + {rise} = {num(behind.height)}".replace("+ −", "− ")
    working.step("Plane at the heel", f"{height} {behind.units.length}; depths are from its top", "Das section 8.3")
    if result.plane.parallel:
        delta = num(behind.wall_friction(behind.retained[0]))
        ground = "the least slope from its top to the ground within H′" if behind.points else "the ground"
        working.note(f"The thrust on it is taken parallel to {ground}, as in Rankine's state: δ = {delta}°.")
    if not any(load.offset < reach - SAME_LENGTH for load in result.fill.loads):
        return
    if result.plane.loads is LoadModel.ON_WEDGE:
        working.note("The part of a load over the heel is moved to this plane, and pushes by elastic theory.")
    else:
        working.note("A load that stands over the heel is moved whole to this plane, where it pushes hardest.")


def _show_plane(result: Analysis, section: Section, working: Working) -> None:
    """Write the notes that say on which plane the thrust on a section acts."""
    kind, alpha = result.plane.kind, f"α = {num(result.plane.fill.alpha)}°"
    if kind is PlaneKind.HEEL:
        _show_heel_plane(result, section, working)
    elif kind is PlaneKind.CHORD:
        working.note(
            f"The thrust acts on the line from the top of the back face to the underside of the heel, {alpha}."
        )
    elif kind is PlaneKind.OVERHANG and section.heel > NO_LENGTH:
        working.note(f"The thrust acts on the line from the top of the back face through the top of the heel, {alpha}.")
    elif result.plane.fill.vertical_foot:
        working.note(f"The thrust acts on the back face, {alpha}, and on the vertical end of the base.")
    else:
        working.note(f"The thrust acts on the back face, {alpha}, continued to the underside of the base.")
    reach = loads_measured_from(section, result.plane)
    if kind is not PlaneKind.HEEL and result.fill.loads and reach > NO_LENGTH:
        working.note(
            f"The loads push on the vertical through the foot of that line, {num(reach)} {result.fill.units.length} "
            "behind the top of the wall. One in front of it is moved there, and also weighs on the wall."
        )


def _show_solver(thrust: FaceThrust, working: Working) -> None:
    """Write the working of the solver that found a thrust. A solver that has none still gets a table of forces."""
    found = thrust.solution
    if isinstance(found, DiagramThrust):
        show_diagram(thrust, found, working)
    elif isinstance(found, WedgeThrust):
        show_wedge(thrust.fill if thrust.fill.pseudo_static else thrust.fill.static, found, working)
    elif isinstance(found, BracedThrust):
        show_braced(found, working)
    elif isinstance(found, DubrovaThrust):
        show_dubrova(found, working)
    show_added_pressures(thrust, working)


def _show_rain(rain: RainInCracks, fill: Backfill, working: Working) -> None:
    units = fill.units
    depths = " and ".join(f"{num(crack.top)} to {num(crack.bottom)}" for crack in rain.cracks)
    working.step(
        "Rain in the crack",
        f"under the permanent surcharge alone, cracks open at depths of {depths} {units.length};  ½ γ_w h² in each, "
        f"less any ground water in it = {num(rain.resultant.force)} {units.force} horizontally, at "
        f"{num(rain.resultant.height)} {units.length}",
    )


def _show_forces(thrust: FaceThrust, working: Working) -> None:
    """Write the table of a thrust's components and their resultant."""
    units, parts = thrust.fill.units, [*named_components(thrust), ("Resultant", thrust.total)]
    sizes = [f"{name} ({units.force})" for name in ("Whole", "Horizontal", "Vertical")]
    working.table(
        ["Force on the face", *sizes, f"Height ({units.length})"],
        [[name, part.force, part.horizontal, part.vertical, part.height] for name, part in parts],
    )


def _show_wall_friction(layer: RequiredWallFriction, state: State, working: Working) -> None:
    """Write the wall friction that Rankine's thrust implies, as a caution if a smoother wall is worse."""
    text = f"Layer {layer.layer}: Rankine's {state} thrust relies on a wall friction of {num(layer.needed, 3)}°."
    unsafe_by = -layer.change if state.is_passive else layer.change
    if math.isnan(unsafe_by):
        working.caution("rankine_needs_friction", f'{text} For a smoother wall, use method = "wedge".')
    elif unsafe_by > SIGNIFICANT_CHANGE:
        working.caution(
            "rankine_needs_friction",
            f'{text} With δ = {num(layer.compared, 3)}°, method = "coulomb" gives K_H = {num(layer.K_H_compared)} '
            f"against {num(layer.K_H)}.",
        )
    else:
        working.note(text)


def _show_other_kv(worse: WorseKv | None, entered: FaceThrust, checked: bool, working: Working) -> None:
    """Write the thrust with k_v reversed, and add a caution if it is worse and no stability check covers it."""
    opening = f"With k_v = {num(-entered.fill.kv)}"
    if worse is None:
        working.note(f"{opening}, the other sign, the thrust is no worse.")
        return
    if isinstance(worse.outcome, Resultant):
        other = f"{num(worse.outcome.force)} {entered.fill.units.force}"
        text = f"{opening} the thrust is {other}, against {num(entered.total.force)}."
    else:
        text = f"{opening} there is no thrust. {other_kv_reason(worse.outcome, entered.fill)}"
    working.step("Other sign of k_v", text)
    if not checked:  # a stability check takes both signs itself
        working.caution(
            "kv_reversed", f"The ground shakes both up and down, and the other sign of k_v is worse. {text}"
        )


def _keep_cautions(further: Working, setting: str, working: Working) -> None:
    """Copy the cautions of another thrust whose codes are new, each prefixed with the words in `setting`."""
    for caution in further.cautions:
        if not working.has_caution(caution.code):
            working.caution(caution.code, f"{setting}: {caution.text}")


def caution_other_thrust(thrust: FaceThrust, setting: str, working: Working) -> None:
    """Give the cautions of a thrust with other loads, strengths or k_h, if the wall has none of their kind yet."""
    further = Working()
    _show_solver(thrust, further)
    _keep_cautions(further, setting, working)


def show_other_thrust(thrust: FaceThrust, setting: str, working: Working) -> None:
    """Write the working of a thrust with other loads, strengths or k_h, less the lines that the sheet has already.

    `setting` opens each new caution, as in "In DA1-2".
    """
    further = Working()
    _show_solver(thrust, further)
    _show_forces(thrust, further)
    for entry in further.entries:
        if isinstance(entry, WorkTable) or entry not in working.entries:
            working.entries.append(entry)
    _keep_cautions(further, setting, working)


def show_thrust(result: Analysis, working: Working) -> None:
    """Write the sheet's section on earth pressure: the plane, the solver's working and the forces."""
    working.heading("Earth pressure")
    if result.file.section:
        _show_plane(result, result.file.section, working)
    if result.failure:
        show_faces(result.failure.coefficients, working)
    if thrust := result.thrust:
        _show_solver(thrust, working)
        if thrust.rain:
            _show_rain(thrust.rain, thrust.fill, working)
        _show_forces(thrust, working)
        for layer in result.required_friction:
            _show_wall_friction(layer, thrust.fill.state, working)
        if thrust.fill.kv and thrust.fill.pseudo_static:
            _show_other_kv(result.worse_kv, thrust, result.checked is not None, working)
