"""Lines and cautions that a pressure diagram and a trial wedge share."""

from earthcharts.reports.sheet.working import Working, num
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.thrust.result import TensionCrack
from earthcharts.walls.thrust.water import dynamic_water, water_force


def show_water(fill: Backfill, working: Working) -> None:
    if not fill.wet:
        return
    head = fill.height - fill.water_depth
    force = f"{num(water_force(fill.water_weight, head))} {fill.units.force}"
    text = f"½ γ_w h_w² = ½ × {num(fill.water_weight)} × {num(head)}² = {force} horizontally, at h_w / 3"
    if fill.alpha:
        text += "; it is normal to the face, so tan α times as much acts downward"
    if fill.upright:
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
    if crack.depth and fill.cracks:
        rain = (
            f"½ × {num(fill.water_weight)} × {num(crack.depth)}² = {num(water_force(fill.water_weight, crack.depth))}"
        )
        working.note(
            "The tension crack is taken as dry above the water table. Full of rain, it would hold water that pushes "
            f"with ½ γ_w z_c² = {rain} {fill.units.force}."
        )
    elif crack.depth:
        working.caution("The result counts on tension in the soil. Once it cracks, the thrust is larger.")
    if fill.cracks and not crack.after.force:
        working.caution("By theory this soil stands unsupported. Do not rely on that for a permanent wall.")


def caution_adhesion(fill: Backfill, adhesion: float, working: Working) -> None:
    way = "upward" if fill.state == "passive" else "downward"
    working.caution(
        f"Adhesion puts a further {num(adhesion)} {fill.units.force} {way} along the face. It is not part "
        "of the thrust."
    )
