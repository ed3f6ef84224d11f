"""A wall's results, with their working and cautions written out."""

from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.core.units import num
from earthcharts.reports.wall.working.design import show_design
from earthcharts.reports.wall.working.earthquake import show_weights
from earthcharts.reports.wall.working.free_body import show_short_heel
from earthcharts.reports.wall.working.input_warnings import caution_inputs
from earthcharts.reports.wall.working.lines import Working
from earthcharts.reports.wall.working.narrowest import show_narrowest
from earthcharts.reports.wall.working.second_opinion import caution_loads_at_the_end, caution_rain, show_other_plane
from earthcharts.reports.wall.working.stability import show_stability
from earthcharts.reports.wall.working.thrust import show_thrust
from earthcharts.walls.analysis import Analysis, analyse
from earthcharts.walls.checks.drainage import FilterLimits
from earthcharts.walls.model.file import Filter, WallFile
from earthcharts.walls.narrowest import Narrowest, narrowest_base


class WallReport(NamedTuple):
    result: Analysis
    narrowest: Narrowest | None
    working: Working


def _show_filter(fill: Filter, limits: FilterLimits, working: Working) -> None:
    drains = f"D_15 > 4 × {num(fill.d15)} = {num(limits.d15_min)} mm"
    holds = f"D_15 < 5 × {num(fill.d85)} = {num(limits.d15_max_retention)} mm"
    graded = f"D_15 < 20 × {num(fill.d15)} = {num(limits.d15_max_grading)} mm"
    median = f"D_50 < 25 × {num(fill.d50)} = {num(limits.d50_max)} mm"
    working.heading("Drainage filter")
    working.step("Drains freely", drains, "Terzaghi and Peck; Das eq. 8.26")
    working.step("Holds the fill", holds, "Terzaghi and Peck; Das eq. 8.25")
    working.step("Similar grading", f"{graded};  {median}", "Das Example 8.3")


def _working_of(result: Analysis) -> Working:
    file, working = result.file, Working()
    if file.method not in (None, result.method.name):
        working.caution(
            "method_replaced", f'At rest there is no {file.method} state, so K_0 is by method = "{result.method.name}".'
        )
    show_thrust(result, working)
    if result.checked:
        show_short_heel(result.short_heel, result.checked.body, working)
        show_other_plane(result, working)
        caution_rain(result, working)
        caution_loads_at_the_end(result, working)
    if result.stability:
        show_stability(result.stability, working)
    if result.design and result.thrust:
        show_design(result.design, result.thrust, working)
    if result.earthquake and file.richards_elms:
        show_weights(result.earthquake, file.richards_elms, result.plane.fill, working)
    if result.filter and file.filter:
        _show_filter(file.filter, result.filter, working)
    caution_inputs(result, working)
    return working


def report_on(file: WallFile, narrowest: bool = False) -> WallReport:
    if narrowest and not file.section:
        raise InputError("the narrowest base can be found only for a wall file with a [section]")
    result = analyse(file)
    working = _working_of(result)
    if not narrowest:
        return WallReport(result, None, working)
    found = narrowest_base(file)
    at_best = _working_of(found.best.result).cautions if found.best and found.best.result else []
    show_narrowest(found, at_best, result.fill, working)
    return WallReport(result, found, working)
