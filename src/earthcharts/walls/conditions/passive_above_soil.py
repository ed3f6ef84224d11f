"""This module tests the assumption that the soil in front can give a given passive pressure."""

from collections.abc import Iterator

from earthcharts.walls.analysis import Analysis
from earthcharts.walls.conditions.assumption import Alternative, Assumption, with_keys
from earthcharts.walls.model.file import Foundation


def _alternatives(result: Analysis) -> Iterator[Alternative]:
    """Limit the passive resistance to that of the typed soil on a smooth face, under the typed slope."""
    foundation = result.file.foundation or Foundation()
    if foundation.limit_passive_to_soil is not None:
        return
    if None in (foundation.passive_fluid_pressure, foundation.phi, foundation.unit_weight):
        return
    yield Alternative(
        file=with_keys(result.file, "foundation", limit_passive_to_soil=True),
        key="foundation.limit_passive_to_soil",
        assumed="The result depends on foundation.passive_fluid_pressure, which is more than the typed soil gives.",
        change="With the soil's own passive resistance",
        advice=(
            "Under [foundation], limit_passive_to_soil = true takes the smaller of the two, and false states that the "
            "given value holds for this wall."
        ),
    )


ASSUMPTION = Assumption("passive_above_soil", _alternatives)
