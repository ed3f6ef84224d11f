"""This module tests the assumption that the soil under the base is strong enough for a given base friction."""

from collections.abc import Iterator

from earthcharts.walls.analysis import Analysis
from earthcharts.walls.conditions.assumption import Alternative, Assumption, with_keys
from earthcharts.walls.model.file import Foundation


def _alternatives(result: Analysis) -> Iterator[Alternative]:
    """Limit the sliding resistance to that on a plane in the soil, with its full φ and c."""
    foundation = result.file.foundation or Foundation()
    if foundation.limit_friction_to_soil is not None or None in (foundation.friction_coefficient, foundation.phi):
        return
    yield Alternative(
        file=with_keys(result.file, "foundation", limit_friction_to_soil=True),
        key="foundation.limit_friction_to_soil",
        assumed="The result depends on foundation.friction_coefficient, which is more than the typed soil gives.",
        change="If the soil shears just under the base",
        advice=(
            "Under [foundation], limit_friction_to_soil = true takes the smaller of the two, and false states that the "
            "given value holds for this wall."
        ),
    )


ASSUMPTION = Assumption("friction_above_soil", _alternatives)
