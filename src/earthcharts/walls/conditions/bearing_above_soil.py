"""This module tests the assumption that the soil can carry a given bearing value under this leaning, eccentric load."""

from collections.abc import Iterator

from earthcharts.walls.analysis import Analysis
from earthcharts.walls.conditions.assumption import Alternative, Assumption, with_keys


def _alternatives(result: Analysis) -> Iterator[Alternative]:
    """Limit the given value to what the typed soil gives.

    Under a code, an allowable pressure is only the check in service, and the soil is checked anyway.
    """
    assert result.checked
    ground, design = result.checked.body.ground, result.design
    foundation = ground.foundation
    if foundation.limit_bearing_to_soil is not None or not ground.has_bearing_soil:
        return
    if design and (design.code.limits_given_bearing or not foundation.bearing_resistance):
        return
    given = "bearing_resistance" if foundation.bearing_resistance else "allowable_bearing"
    if getattr(foundation, given) is None:
        return
    yield Alternative(
        file=with_keys(result.file, "foundation", limit_bearing_to_soil=True),
        key="foundation.limit_bearing_to_soil",
        assumed=f"The verdict depends on foundation.{given}, which is more than the typed soil gives under this load.",
        change="With the soil's own bearing capacity",
        advice=(
            "Under [foundation], limit_bearing_to_soil = true takes the smaller of the two, and false states that the "
            "given value holds for this wall."
        ),
    )


ASSUMPTION = Assumption("bearing_above_soil", _alternatives)
