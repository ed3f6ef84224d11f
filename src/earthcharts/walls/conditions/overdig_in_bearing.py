"""This module tests the assumption that the soil which a code digs away in front still counts in bearing."""

from collections.abc import Iterator

from earthcharts.core.units import num
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.codes.design import overdig
from earthcharts.walls.conditions.assumption import Alternative, Assumption, with_keys


def _alternatives(result: Analysis) -> Iterator[Alternative]:
    """Lower the ground in front for bearing as well as for the passive resistance."""
    design, entered = result.design, result.file.design
    if design is None or entered is None or entered.overdig_in_bearing is not None:
        return
    depth = overdig(design.body, design.code)
    if not (depth and design.body.ground.has_bearing_soil and design.body.ground.front.height):
        return
    yield Alternative(
        file=with_keys(result.file, "design", overdig_in_bearing=True),
        key="design.overdig_in_bearing",
        assumed="Bearing passes only while the ground in front stays.",
        change=f"If {num(depth)} {result.fill.units.length} of it is dug away",
        advice="Under [design], overdig_in_bearing = true designs for this, and false states that the soil stays.",
    )


ASSUMPTION = Assumption("overdig_in_bearing", _alternatives)
