"""This module writes the loads, water, crack and adhesion, which a pressure diagram and a trial wedge share."""

import math
from collections.abc import Sequence

from earthcharts.core.units import num
from earthcharts.reports.wall.working.lines import Working
from earthcharts.reports.wall.working.names import load_name
from earthcharts.theory import elastic
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import SurfaceLoad
from earthcharts.walls.model.forces import Resultant
from earthcharts.walls.thrust.result import TensionCrack
from earthcharts.walls.thrust.water import dynamic_water, water_force


def show_elastic_loads(
    fill: Backfill, loads: Sequence[SurfaceLoad], parts: Sequence[Resultant], working: Working
) -> None:
    """Write the elastic force of each line and strip load. `parts` holds one resultant for each load."""
    H = fill.height
    for number, (load, part) in enumerate(zip(loads, parts, strict=True), 1):
        if not load.magnitude:
            continue
        if load.width is None:
            a = load.offset / H
            if a > elastic.NEAREST:
                law, source = "4q a² b / [π H (a² + b²)²]", "Das eq. 7.30"
            else:
                law, source = "0.203 q b / [H (0.16 + b²)²]", "Das eq. 7.31"
            text = (
                f"σ = {law}, with q = {num(load.magnitude)}, a = {num(load.offset)} / {num(H)} = {num(a)} and b "
                "= z / H; its area"
            )
        else:
            near, far = (num(math.degrees(math.atan2(x, H))) for x in (load.offset, load.offset + load.width))
            text = f"q H (θ_2 − θ_1) / 90° = {num(load.magnitude)} × {num(H)} × ({far}° − {near}°) / 90°"
            source = "Das eqs. 7.34, 7.37"
        text += f" = {num(part.horizontal)} {fill.units.force}, at {num(part.height)} {fill.units.length}"
        working.step(load_name(number, load), text, source)
    if not any(load.magnitude for load in loads):
        return
    if fill.state.is_passive:
        working.caution(
            "load_adds_resistance",
            "The loads add to the resistance by elastic theory. Count them only if they are always there.",
        )
    if fill.alpha or fill.omega or fill.points or fill.seismic:
        working.note(
            "Elastic theory is for a rigid vertical face under level ground, at rest. It is used here all the same, "
            "and the loads have no inertia."
        )


def show_water(fill: Backfill, working: Working) -> None:
    """Write the hydrostatic force on the face, and any dynamic force in a pervious fill."""
    if not fill.wet:
        return
    head = fill.height - fill.water_depth
    force = f"{num(water_force(fill.water_weight, head))} {fill.units.force}"
    text = f"½ γ_w h_w² = ½ × {num(fill.water_weight)} × {num(head)}² = {force} horizontally, at h_w / 3"
    if fill.alpha:
        text += "; it is normal to the face, so tan α times as much acts downward"
    if fill.vertical_foot:
        text += ", but not on the end of the base"
    working.step("Water", text, "Das eq. 7.7")
    if fill.pervious and fill.kh:
        dynamic = dynamic_water(fill)
        text = (
            f"7/12 k_h γ_w h_w² = 7/12 × {num(fill.kh)} × {num(fill.water_weight)} × {num(head)}² = "
            f"{num(dynamic.horizontal)} {fill.units.force}, at 0.4 h_w = {num(dynamic.height)} {fill.units.length}"
        )
        working.step("Dynamic water", text, "EN 1998-5 Annex E")


def caution_crack(fill: Backfill, crack: TensionCrack, working: Working) -> None:
    """Add the note on rain in a tension crack, and the cautions for soil in tension or standing unsupported."""
    if crack.depth and fill.cracks:
        rain = (
            f"½ × {num(fill.water_weight)} × {num(crack.depth)}² = {num(water_force(fill.water_weight, crack.depth))}"
        )
        working.note(
            "So far, the tension crack is taken as dry above the water table. Full of rain, it holds water that pushes "
            f"with ½ γ_w z_c² = {rain} {fill.units.force}."
        )
    elif crack.depth:
        working.caution(
            "soil_in_tension", "The result counts on tension in the soil. Once it cracks, the thrust is larger."
        )
    if fill.cracks and not crack.after.force:
        working.caution(
            "stands_unsupported", "By theory this soil stands unsupported. Do not rely on that for a permanent wall."
        )


def caution_adhesion(fill: Backfill, adhesion: float, working: Working) -> None:
    """Add the caution that adhesion puts a further force along the face, which is not in the thrust."""
    direction = "upward" if fill.state.is_passive else "downward"
    working.caution(
        "adhesion_force",
        f"Adhesion puts a further {num(adhesion)} {fill.units.force} {direction} along the face. It is not part "
        "of the thrust.",
    )
