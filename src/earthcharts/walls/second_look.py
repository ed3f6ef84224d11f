"""Whether a wall's verdict survives a small change that its file does not mention."""

from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.walls.analysis import Analysis, analyse
from earthcharts.walls.checks.result import CheckResult
from earthcharts.walls.model.file import WallFile
from earthcharts.walls.model.tolerances import NO_LENGTH

_NEAR_THE_END = 0.1
"""As a share of the wall's height. About half of such a load spreads beyond the heel."""


class LoadsAtTheEnd(NamedTuple):
    numbers: list[int]
    fails: list[CheckResult]


def newly_failing(result: Analysis, changed: WallFile) -> list[CheckResult]:
    """The checks that pass in `result`, and fail for the changed file."""
    passed = {verdict.check for verdict in result.checks if verdict.passes}
    if not passed:
        return []
    try:
        other = analyse(changed)
    except InputError:  # one force more can pass the limit on combinations
        return []
    return [verdict for verdict in other.checks if verdict.check in passed and not verdict.passes]


def loads_at_the_end(result: Analysis) -> LoadsAtTheEnd | None:
    """A load counts whole on the wall up to the end of the heel, and then not at all. One just inside is moved out."""
    file, section = result.file, result.file.section
    if not (section and result.checked):
        return None
    numbers, loads = [], list(file.loads)
    for number, load in enumerate(file.loads, 1):
        if NO_LENGTH < section.reach - load.offset <= _NEAR_THE_END * file.wall.height:
            numbers.append(number)
            loads[number - 1] = load.model_copy(update={"offset": section.reach})
    fails = newly_failing(result, file.model_copy(update={"loads": loads})) if numbers else []
    return LoadsAtTheEnd(numbers, fails) if fails else None
