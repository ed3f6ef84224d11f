"""This module builds a wall's report: its results, with their working and cautions written out."""

from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.core.units import num
from earthcharts.reports.wall.working.conditions import condition_text, show_conditions
from earthcharts.reports.wall.working.design import show_design
from earthcharts.reports.wall.working.earthquake import show_weights
from earthcharts.reports.wall.working.free_body import show_short_heel
from earthcharts.reports.wall.working.input_warnings import caution_inputs
from earthcharts.reports.wall.working.lines import Caution, Working
from earthcharts.reports.wall.working.narrowest import show_narrowest
from earthcharts.reports.wall.working.stability import show_stability
from earthcharts.reports.wall.working.thrust import show_thrust
from earthcharts.walls.analysis import Analysis, analyse
from earthcharts.walls.checks.drainage import FilterLimits
from earthcharts.walls.model.file import Filter, WallFile
from earthcharts.walls.narrowest import WidthSearch, narrowest_base
from earthcharts.walls.verdict import Assessment, TestedAssumption, assess


class WallReport(NamedTuple):
    """Everything that is printed about one wall."""

    result: Analysis
    assessment: Assessment | None
    """None if the wall has no section."""
    narrowest: WidthSearch | None
    working: Working

    @property
    def conditions(self) -> list[TestedAssumption]:
        return self.assessment.conditions if self.assessment else []

    @property
    def other_cautions(self) -> list[str]:
        """The cautions that do not repeat a condition."""
        conditions = {condition_text(condition, self.result) for condition in self.conditions}
        return [text for text in self.working.caution_texts if text not in conditions]


def _show_filter(fill: Filter, limits: FilterLimits, working: Working) -> None:
    """Write the working of the grain-size limits for a drainage filter."""
    drains = f"D_15 > 4 × {num(fill.d15)} = {num(limits.d15_min)} mm"
    holds = f"D_15 < 5 × {num(fill.d85)} = {num(limits.d15_max_retention)} mm"
    graded = f"D_15 < 20 × {num(fill.d15)} = {num(limits.d15_max_grading)} mm"
    median = f"D_50 < 25 × {num(fill.d50)} = {num(limits.d50_max)} mm"
    working.heading("Drainage filter")
    working.step("Drains freely", drains, "Terzaghi and Peck; Das eq. 8.26")
    working.step("Holds the fill", holds, "Terzaghi and Peck; Das eq. 8.25")
    working.step("Similar grading", f"{graded};  {median}", "Das Example 8.3")


def _build_working(result: Analysis, assessment: Assessment | None) -> Working:
    """Write the whole working of an analysed wall, and collect its cautions."""
    file, working = result.file, Working()
    if result.fill.state.is_at_rest and file.method not in (None, result.method.name):
        working.caution(
            "method_replaced", f'At rest there is no {file.method} state, so K_0 is by method = "{result.method.name}".'
        )
    show_thrust(result, working)
    if result.checked:
        show_short_heel(result.short_heel, result.checked.body, working)
    if assessment:
        show_conditions(assessment, result, working)
    if result.stability:
        show_stability(result.stability, working)
    if result.design and result.thrust:
        show_design(result.design, result.thrust, working)
    if result.richards_elms and file.richards_elms:
        show_weights(result.richards_elms, file.richards_elms, result.plane.fill, working)
    if result.filter and file.filter:
        _show_filter(file.filter, result.filter, working)
    caution_inputs(result, working)
    return working


def _cautions_at(result: Analysis) -> list[Caution]:
    """Return the cautions of the wall at another base width, including its conditions."""
    return _build_working(result, assess(result)).cautions


def build_report(file: WallFile, narrowest: bool = False) -> WallReport:
    """Analyse a wall, give it a verdict and write its working. With `narrowest`, also find the narrowest base."""
    if narrowest and not file.section:
        raise InputError("the narrowest base can be found only for a wall file with a [section]")
    result = analyse(file)
    assessment = assess(result)
    working = _build_working(result, assessment)
    if not narrowest:
        return WallReport(result, assessment, None, working)
    found = narrowest_base(file)
    show_narrowest(found, _cautions_at, result.fill, working)
    return WallReport(result, assessment, found, working)
