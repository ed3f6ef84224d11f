"""Water on the face."""

from earthcharts.core.angles import tan
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import Resultant


def water_force(unit_weight: float, head: float) -> float:
    """½ γ_w h_w², horizontally and at h_w / 3, for water without seepage (Das eq. 7.7)."""
    return 0.5 * unit_weight * head**2


def dynamic_water(fill: Backfill) -> Resultant:
    """7/12 k_h γ_w h_w², horizontally and 0.6 h_w below the water table (Westergaard; EN 1998-5 Annex E)."""
    head = fill.height - fill.water_depth
    return Resultant(7 / 12 * fill.kh * fill.water_weight * head**2, 0.0, 0.4 * head)


def water_resultants(fill: Backfill) -> tuple[Resultant, ...]:
    if not fill.wet:
        return ()
    if fill.pervious and fill.kh:
        return *_still_water(fill), dynamic_water(fill)
    return _still_water(fill)


def _still_water(fill: Backfill) -> tuple[Resultant, ...]:
    """Water presses normal to the face, so tan α times its horizontal force acts downward on the part that leans."""
    head = fill.height - fill.water_depth
    force = water_force(fill.water_weight, head)
    if not fill.vertical_foot:
        return (Resultant(force, float(force * tan(fill.alpha)), head / 3),)
    if head <= fill.vertical_foot:
        return (Resultant(force, 0.0, head / 3),)
    above = head - fill.vertical_foot
    upper, level = water_force(fill.water_weight, above), fill.vertical_foot + above / 3
    lower = Resultant(force - upper, 0.0, (force * head / 3 - upper * level) / (force - upper))
    return Resultant(upper, float(upper * tan(fill.alpha)), level), lower
