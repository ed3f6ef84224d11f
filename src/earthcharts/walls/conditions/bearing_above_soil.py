"""This module tests the assumption that the soil can carry a given bearing value under this leaning, eccentric load."""

from collections.abc import Iterator

from earthcharts.core.units import num
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.conditions.assumption import Alternative, Assumption, with_keys


def _alternatives(result: Analysis) -> Iterator[Alternative]:
    """Limit the given value to what the typed soil gives.

    Under a code, an allowable pressure is only the check in service, and the soil is checked anyway. If the
    file gives φ alone, the base is put on the surface of a soil that weighs as much as the fill.
    """
    assert result.checked
    ground, design = result.checked.body.ground, result.design
    foundation = ground.foundation
    given = "bearing_resistance" if foundation.bearing_resistance else "allowable_bearing"
    if foundation.limit_bearing_to_soil is not None or foundation.phi is None or getattr(foundation, given) is None:
        return
    limited_already = design is not None and design.code.limits_given_bearing and ground.has_bearing_soil
    if limited_already or (design and not foundation.bearing_resistance):
        return
    stand_ins = {"depth": 0.0, "unit_weight": result.fill.estimated_unit_weight}
    missing = {key: value for key, value in stand_ins.items() if getattr(foundation, key) is None}
    alternative = Alternative(
        file=with_keys(result.file, "foundation", limit_bearing_to_soil=True, **missing),
        key="foundation.limit_bearing_to_soil",
        assumed=f"The result depends on foundation.{given}, which is more than the typed soil gives under this load.",
        change="With the soil's own bearing capacity",
        advice=(
            "Under [foundation], limit_bearing_to_soil = true takes the smaller of the two, and false states that the "
            "given value holds for this wall."
        ),
    )
    if missing:
        taken = " and ".join(f"{key} as {num(value)}" for key, value in missing.items())
        alternative = alternative._replace(
            change=f"{alternative.change}, taking the missing {taken}",
            advice=f"{alternative.advice} The first needs the foundation's {' and '.join(missing)}.",
        )
    yield alternative


ASSUMPTION = Assumption("bearing_above_soil", _alternatives)
