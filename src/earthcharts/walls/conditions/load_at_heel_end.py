"""This module tests the assumption that a load just inside the end of the heel weighs wholly on the wall."""

from collections.abc import Iterator

from earthcharts.walls.analysis import Analysis
from earthcharts.walls.conditions.assumption import Alternative, Assumption, with_keys
from earthcharts.walls.conditions.elastic_load import loads_are_assumed_elastic, wedge_takes_the_soil
from earthcharts.walls.model.tolerances import NO_LENGTH

_NEAR_THE_END = 0.1
"""As a share of the wall's height. About half of such a load spreads beyond the heel."""


def _alternatives(result: Analysis) -> Iterator[Alternative]:
    """Move each such load just behind the heel, where it pushes by elastic theory or stands on the trial wedge."""
    file, section = result.file, result.file.section
    assert section
    numbers, loads = [], list(file.loads)
    for number, load in enumerate(file.loads, 1):
        inside = section.reach - load.offset
        if load.behind_heel is None and NO_LENGTH < inside <= _NEAR_THE_END * file.wall.height:
            numbers.append(number)
            loads[number - 1] = load.model_copy(update={"behind_heel": True})
    if not numbers:
        return
    moved = Alternative(
        file=file.model_copy(update={"loads": loads}),
        key=f"loads[{numbers[0]}].behind_heel",
        assumed=(
            f"The result depends on {' and '.join(f'load {number}' for number in numbers)} standing just inside the "
            "end of the heel, where much of a load spreads beyond the base."
        ),
        change="Moved just behind it",
        advice=(
            "Under that load's [[loads]], behind_heel = true designs for this, and false states that it bears on the "
            "heel."
        ),
    )
    yield moved
    if loads_are_assumed_elastic(result) and wedge_takes_the_soil(result):
        yield moved._replace(
            file=with_keys(moved.file, "stability", load_method="wedge"),
            change='Moved just behind it, and standing on the trial wedge (load_method = "wedge" under [stability])',
        )


ASSUMPTION = Assumption("load_at_heel_end", _alternatives)
