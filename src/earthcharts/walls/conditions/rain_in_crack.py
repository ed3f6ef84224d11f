"""This module tests the assumption that the tension cracks in a cohesive fill stay dry."""

from collections.abc import Iterator

from earthcharts.core.units import num
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.conditions.assumption import Alternative, Assumption, with_keys
from earthcharts.walls.thrust.rain import rain_in_cracks


def _alternatives(result: Analysis) -> Iterator[Alternative]:
    """Fill the cracks with rain. It takes the place of a least pressure, which allows for the same thing."""
    file, units = result.file, result.fill.units
    if file.ground.rain_in_crack is not None or result.thrust is None:
        return
    rain = rain_in_cracks(result.thrust.fill, result.thrust.solution, file.permanent_surcharge)
    if rain is None:
        return
    layers = [
        layer.model_copy(update={"minimum_fluid_pressure": None}) if layer.cohesion else layer for layer in file.layers
    ]
    depths = " and ".join(f"{num(crack.top, 3)} to {num(crack.bottom, 3)}" for crack in rain.cracks)
    yield Alternative(
        file=with_keys(file.model_copy(update={"layers": layers}), "ground", rain_in_crack=True),
        key="ground.rain_in_crack",
        assumed="The result depends on the tension crack staying dry.",
        change=(
            f"Full of rain at depths of {depths} {units.length}, it adds {num(rain.resultant.force)} {units.force} at "
            f"{num(rain.resultant.height, 3)} {units.length} above the underside of the base. "
            "With that as a permanent force" + (", in place of the least pressure" if layers != file.layers else "")
        ),
        advice="Under [ground], rain_in_crack = true designs for this, and false states that the surface is sealed.",
    )


ASSUMPTION = Assumption("rain_in_crack", _alternatives)
