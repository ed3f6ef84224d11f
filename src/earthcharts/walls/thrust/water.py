"""This module finds the forces of water on the face."""

from earthcharts.core.angles import tan
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import Resultant


def water_force(unit_weight: float, head: float) -> float:
    """Compute the hydrostatic force ½ γ_w h_w², which acts horizontally at h_w / 3 (Das eq. 7.7)."""
    return 0.5 * unit_weight * head**2


def dynamic_water(fill: Backfill) -> Resultant:
    """Compute Westergaard's force 7/12 k_h γ_w h_w², 0.6 h_w below the water table (EN 1998-5 Annex E)."""
    head = fill.height - fill.water_depth
    return Resultant(7 / 12 * fill.kh * fill.water_weight * head**2, 0.0, 0.4 * head)


def water_resultants(fill: Backfill) -> tuple[Resultant, ...]:
    """Return the water's forces on the face: hydrostatic and, in a pervious fill in an earthquake, dynamic."""
    if not fill.wet:
        return ()
    if fill.pervious and fill.kh:
        return *_still_water(fill), dynamic_water(fill)
    return _still_water(fill)


def _still_water(fill: Backfill) -> tuple[Resultant, ...]:
    """Return the hydrostatic forces. They are normal to the face, so an inclined part has a vertical component."""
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
