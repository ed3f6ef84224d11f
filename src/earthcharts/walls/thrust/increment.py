"""This module turns a soils report's seismic increment into a force on the face."""

from earthcharts.theory.thrust import INCREMENT_HEIGHT
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import Resultant
from earthcharts.walls.model.given_increment import IncrementForm

_TRIANGLE_HEIGHTS = {IncrementForm.INVERTED_TRIANGLE: 2 / 3, IncrementForm.UPRIGHT_TRIANGLE: 1 / 3}


def pressure_increment(fill: Backfill) -> Resultant:
    """Compute the horizontal force of a given pressure: x H² at H/2 if it is uniform, and ½ y H² for a triangle."""
    given, H = fill.given_increment, fill.height
    assert given
    if given.form is IncrementForm.UNIFORM:
        return Resultant(given.value * H**2, 0.0, H / 2)
    return Resultant(given.value * H**2 / 2, 0.0, _TRIANGLE_HEIGHTS[given.form] * H)


def coefficient_increment(fill: Backfill, static: Resultant) -> Resultant | None:
    """Compute ΔP = K_AE ∫ σ′_v dz − P_A, at 0.6 H and parallel to the `static` thrust of the soil and its surcharge.

    Returns None if the given K_AE adds nothing.
    """
    assert fill.given_increment
    added, height = fill.given_increment.value * fill.stress_area - static.force, INCREMENT_HEIGHT * fill.height
    if added <= 0:
        return None
    if static.force <= 0:
        return Resultant(added, 0.0, height)
    return Resultant(static.horizontal * added / static.force, static.vertical * added / static.force, height)
