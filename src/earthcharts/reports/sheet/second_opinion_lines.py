"""The notes and cautions for checks that are worse on a second look: on another plane, or with rain in the crack."""

from earthcharts.reports.sheet.working import Working, num
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.model.plane import PlaneKind
from earthcharts.walls.other_plane import other_plane
from earthcharts.walls.rain import rain_in_crack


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
        working.caution(f"The verdict depends on where the thrust is taken. {text}")
    else:
        working.note(text)


def caution_rain(result: Analysis, working: Working) -> None:
    rain, units = rain_in_crack(result), result.fill.units
    if rain is None:
        return
    fails = ", ".join(verdict.check.value for verdict in rain.fails)
    working.caution(
        f"The verdict depends on the tension crack staying dry. Full of rain, it adds {num(rain.push.horizontal)} "
        f"{units.force} at {num(rain.push.y or 0.0, 3)} {units.length} above the underside of the base. With that as a "
        f"permanent force, the wall fails in {fails}."
    )
