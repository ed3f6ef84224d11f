"""This module tests the assumption that the water in front of the wall stands as high as the water behind it."""

from collections.abc import Iterator

from earthcharts.core.units import num
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.conditions.assumption import Alternative, Assumption, with_keys
from earthcharts.walls.model.file import Foundation
from earthcharts.walls.model.tolerances import NO_LENGTH

_DECIMALS = 3


def _alternatives(result: Analysis) -> Iterator[Alternative]:
    """Drain the toe wholly, and then by half.

    Water in front pushes back with the square of its head, but adds uplift in proportion to it, so a level between
    the two ends can be worse than either.
    """
    file = result.file
    assert result.checked and file.section
    assumed, drained = result.checked.body.ground.water_in_front, -file.section.key_depth + 0.0
    if (file.foundation or Foundation()).water_level is not None or assumed - drained < NO_LENGTH:
        return
    length = result.fill.units.length
    for level in (drained, round((assumed + drained) / 2, _DECIMALS)):
        yield Alternative(
            file=with_keys(file, "foundation", water_level=level),
            key="foundation.water_level",
            assumed=(
                "The result depends on water standing in front of the wall, at a level of "
                f"{num(assumed)} {length} from the underside of the base."
            ),
            change=f"If it drains to a level of {num(level)} {length}",
            advice="Under [foundation], give water_level, as a height above the underside of the base.",
        )


ASSUMPTION = Assumption("water_in_front", _alternatives)
