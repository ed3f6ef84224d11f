"""The notes and cautions for checks that are worse on another plane, in rain, or with a load moved."""

from earthcharts.core.units import num
from earthcharts.reports.wall.working.lines import Working
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.checks.result import CheckResult
from earthcharts.walls.model.plane import PlaneKind
from earthcharts.walls.other_plane import other_plane
from earthcharts.walls.rain import rain_in_cracks
from earthcharts.walls.second_look import loads_at_the_end


def show_other_plane(result: Analysis, working: Working) -> None:
    found = other_plane(result)
    if found is None:
        return
    if found.result.plane.kind is PlaneKind.CHORD:
        where = "on the line from the top of the back face to the underside of the heel"
    else:
        where = f"on the vertical through the heel and parallel to the ground (by {found.result.method.name})"
    changes = []
    for pair in found.worse:
        text = f"{pair.own.check.value} is {num(pair.other.value, 3)} in place of {num(pair.own.value, 3)}"
        changes.append(f"{text}, and fails" if pair.overturns_verdict else text)
    text = f"With the thrust {where}, {'; '.join(changes)}."
    if any(pair.overturns_verdict for pair in found.worse):
        working.caution("thrust_plane", f"The verdict depends on where the thrust is taken. {text}")
    else:
        working.note(text)


def _names(verdicts: list[CheckResult]) -> str:
    return ", ".join(verdict.check.value for verdict in verdicts)


def caution_rain(result: Analysis, working: Working) -> None:
    rain, units = rain_in_cracks(result), result.fill.units
    if rain is None:
        return
    depths = " and ".join(f"{num(crack.top, 3)} to {num(crack.bottom, 3)}" for crack in rain.cracks)
    floored = any(layer.cohesion and layer.minimum_fluid_pressure for layer in result.file.layers)
    working.caution(
        "rain_in_crack",
        f"The verdict depends on the tension crack staying dry. Full of rain at depths of {depths} {units.length}, it "
        f"adds {num(rain.push.force)} {units.force} at {num(rain.push.arm, 3)} {units.length} above the underside of "
        f"the base. With that as a permanent force{', in place of the least pressure' if floored else ''}, the wall "
        f"fails in {_names(rain.fails)}.",
    )


def caution_loads_at_the_end(result: Analysis, working: Working) -> None:
    if found := loads_at_the_end(result):
        loads = " and ".join(f"load {number}" for number in found.numbers)
        working.caution(
            "load_at_heel_end",
            f"The verdict depends on {loads} standing just inside the end of the heel, where much of a load spreads "
            f"beyond the base. Moved just behind it, the wall fails in {_names(found.fails)}.",
        )
