"""This module writes the working and the cautions for a thrust that was found as a pressure diagram."""

from earthcharts.core.angles import TOLERANCE
from earthcharts.core.units import num
from earthcharts.reports.wall.working.coefficient import show_coefficients, show_faces
from earthcharts.reports.wall.working.crack import show_crack
from earthcharts.reports.wall.working.lines import Working
from earthcharts.reports.wall.working.loads_and_water import (
    caution_adhesion,
    caution_crack,
    show_elastic_loads,
    show_water,
)
from earthcharts.theory.methods import jaky
from earthcharts.theory.status import WARNINGS
from earthcharts.walls.thrust.diagram import DiagramThrust
from earthcharts.walls.thrust.face import FaceThrust
from earthcharts.walls.thrust.segments import surcharge_as_overburden

_PRESSURE_SOURCES = {"active": "Das eq. 7.8", "passive": "Das eq. 7.62", "at-rest": "Das eq. 7.2"}


def _show_pressure_law(solution: DiagramThrust, working: Working) -> None:
    """Write the equations for the vertical stress and the earth pressure."""
    fill, units = solution.fill, solution.fill.units
    if fill.surcharge and fill.alpha and fill.omega:
        working.step(
            "Surcharge as overburden",
            f"q cos α cos ω / cos(α − ω) = {num(surcharge_as_overburden(fill))} {units.pressure}, for q = "
            f"{num(fill.surcharge)} per horizontal length",
            "cf. Das eq. 7.28",
        )
    working.step("Vertical stress", "σ′_v = q + Σ γ Δz, with γ_sat − γ_w below the water table", "Das eq. 7.1")
    if solution.curved_force is not None:
        working.step("Pressure", "p = σ′_v K′ cos ω, with K′ from the equation above for r = c / σ′_v", "Das eq. 7.22")
        straight = sum(part.force for _, part in solution.areas if part.force > 0)
        text = (
            "p curves slightly, and is taken as straight between the depths below. That gives "
            f"{num(straight)} {units.force} of pressure; the curve itself gives {num(solution.curved_force)}"
        )
        working.step("Diagram", text, "Das Example 7.5")
        return
    law, source = "p = K σ′_v", _PRESSURE_SOURCES[fill.state]
    sign = "+" if fill.state.is_passive else "−"
    if solution.cohesive and (term := solution.faces[0].method.cohesion_term):
        law, source = f"{law} {sign} K_c c / (cos α cos δ)", term.source
    elif solution.cohesive:
        law += f" {sign} 2c √K"
    working.step("Pressure", f"{law}, per unit of depth and in the direction of the thrust", source)


def _show_areas(solution: DiagramThrust, working: Working) -> None:
    """Write the table of the diagram's segments, with their stresses, pressures and forces."""
    units = solution.fill.units
    rows: list[list[str | float]] = []
    for segment, part in solution.areas:
        pairs = segment.ends, segment.vertical_stress(segment.ends), segment.pressure(segment.ends)
        depths, stresses, pressures = (" to ".join(map(num, pair)) for pair in pairs)
        rows.append([depths, str(segment.k.soil.number), stresses, pressures, part.force, part.height])
    header = [
        f"Depth ({units.length})",
        "Layer",
        f"σ′_v ({units.pressure})",
        f"p ({units.pressure})",
        f"Area ({units.force})",
        f"Height ({units.length})",
    ]
    working.table(header, rows)


def _show_adhesion(solution: DiagramThrust, working: Working) -> None:
    """Write the wall adhesion that the method's K_c assumes, with its cautions."""
    fill, term = solution.fill, solution.faces[0].method.cohesion_term
    if term is None or solution.adhesion is None:
        return
    if solution.adhesion:
        terms = " + ".join(
            f"{num(segment.k.adhesion)} × {num(segment.bottom - segment.top)} / cos {num(segment.k.case.alpha)}°"
            for segment, _ in solution.acting
            if segment.k.adhesion
        )
        force = f"{num(solution.adhesion)} {fill.units.force}"
        text = f"A = Σ a Δz / cos α = {terms} = {force}, where the soil touches the wall"
        working.step("Adhesion", text, term.source)
        working.caution(
            "adhesion_assumed", f"K_c assumes that the soil adheres to the wall with {term.adhesion_equation}."
        )
        caution_adhesion(fill, solution.adhesion, working)
    for face in solution.faces:
        for number, k in face.layers.items():
            if k.K_c is not None and (overstated := term.caution_text(k.case)):
                working.caution("cohesion_overstated", f"Layer {number}: {overstated}")


def _caution_diagram(thrust: FaceThrust, working: Working) -> None:
    """Add the cautions for a pressure diagram that is only approximate, or relies on a surcharge."""
    fill = thrust.fill
    uniform = len(fill.retained) == 1 and not fill.wet
    if any(soil.cohesion and abs(fill.omega) > soil.phi + TOLERANCE for soil in fill.retained):
        working.caution("deep_slip", WARNINGS["deep_slip"])
    if fill.omega and not uniform:
        working.caution(
            "layers_under_slope",
            "Under sloping ground, a coefficient for each layer is exact only if the layers and the water table run "
            "parallel to the slope. For level ones it is the usual approximation.",
        )
    if fill.surcharge and fill.state.is_passive:
        without = f"{num(thrust.without_surcharge().total.force)} {fill.units.force}"
        working.caution(
            "load_adds_resistance",
            f"The surcharge adds to the resistance. Unless it is always there, count only {without}.",
        )
    if thrust.method.wall.one_soil_only and not uniform:
        working.caution(
            "one_soil_method",
            f"The {thrust.method.name} coefficient is for one uniform soil. With layers or water it is an "
            "approximation.",
        )


def show_diagram(thrust: FaceThrust, solution: DiagramThrust, working: Working) -> None:
    """Write the whole working of a pressure diagram: coefficients, segments, loads, water and crack."""
    units, split, at_rest = solution.fill.units, solution.split, solution.fill.state.is_at_rest
    show_faces(solution.faces, working)
    if split:
        law, source = (
            ("P = area of K σ′_v", jaky.WOOD_SOURCE) if at_rest else ("P_AE = area of K (1 − k_v) σ′_v", "Das eq. 7.42")
        )
        working.step("With the earthquake", f"{law} = {num(split.seismic_thrust.force)} {units.force}", source)
        if at_rest:
            working.note(jaky.UPPER_ESTIMATE.text)
        working.note("To place this thrust, it is split into the static diagram, with k_h = 0, and an increment.")
        show_coefficients(split.static, working)
    _show_pressure_law(solution, working)
    _show_areas(solution, working)
    if split:
        force, height = num(split.increment.force), num(split.increment.height)
        law, source = ("P − P_0", jaky.WOOD_SOURCE) if at_rest else ("P_AE − P_A", "Das eqs. 7.48, 7.49")
        working.step(
            "Seismic increment", f"ΔP = {law} = {force} {units.force}, at 0.6 H = {height} {units.length}", source
        )
    show_elastic_loads(solution.fill, solution.fill.loads, solution.loads, working)
    show_water(solution.fill, working)
    if solution.crack:
        show_crack(solution, solution.crack, working)
        caution_crack(solution.fill, solution.crack, working)
    _show_adhesion(solution, working)
    _caution_diagram(thrust, working)
