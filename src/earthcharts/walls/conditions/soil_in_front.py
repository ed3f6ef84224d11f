"""This module tests the assumption that the soil in front of the wall stays in place to resist sliding."""

from collections.abc import Iterator

from earthcharts.walls.analysis import Analysis
from earthcharts.walls.conditions.assumption import Alternative, Assumption, with_keys
from earthcharts.walls.model.file import Foundation, Stability


def _alternatives(result: Analysis) -> Iterator[Alternative]:
    """Leave the passive resistance out, unless the file says how much of that soil may be relied on."""
    file = result.file
    assert result.checked and file.section
    ground = result.checked.body.ground
    settled = (
        "passive_resists" in (file.stability or Stability()).model_fields_set
        or (file.foundation or Foundation()).passive_ignored_depth is not None
        or (file.design is not None and file.design.overdig is not None)
    )
    if settled or not (ground.has_passive and ground.has_friction and (ground.front.height or file.section.key_depth)):
        return
    yield Alternative(
        file=with_keys(file, "stability", passive_resists=False),
        key="stability.passive_resists",
        assumed="Sliding passes only with the passive resistance. The soil in front must never be dug or washed away.",
        change="Without it",
        advice="Under [stability], passive_resists = false designs for this, and true states that the soil will stay.",
    )


ASSUMPTION = Assumption("soil_in_front", _alternatives)
