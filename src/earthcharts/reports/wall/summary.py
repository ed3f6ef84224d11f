"""This module summarises a wall's results in a few rows, for the terminal and the sheet."""

import math
import textwrap
from typing import NamedTuple

from earthcharts.core.units import Units, figures
from earthcharts.reports.wall.report import WallReport
from earthcharts.reports.wall.working.combination_names import full_name, short_name
from earthcharts.reports.wall.working.conditions import condition_text
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.checks.earthquake import EarthquakeWeights, RequiredWeight
from earthcharts.walls.checks.result import Check, CheckResult
from earthcharts.walls.checks.stability import StabilityResult
from earthcharts.walls.model.forces import Resultant
from earthcharts.walls.narrowest import WidthSearch
from earthcharts.walls.thrust.face import FaceThrust
from earthcharts.walls.thrust.trial_wedge import WedgeThrust
from earthcharts.walls.verdict import TestedAssumption, Verdict

Rows = list[tuple[str, str]]
_MAX_DECIMALS = 6
_TERMINAL_WIDTH = 110


class CheckRow(NamedTuple):
    """One row of the table of checks, as text."""

    name: str
    value: str
    required: str
    passes: bool
    combination: str = ""
    """The name of the governing combination, under a design code."""

    @property
    def mark(self) -> str:
        return "OK" if self.passes else "FAILS"


def headline(result: Analysis) -> str:
    """Return the line that names the state and the method, such as "Active earth pressure: as given"."""
    scope, opening = result.method.wall, f"{result.file.state.capitalize()} earth pressure"
    fill = result.fill
    if fill.pseudo_static:
        estimate = " (an upper estimate)" if fill.state.is_at_rest else ""
        return f"{opening} in an earthquake: {scope.seismic_title or scope.title}{estimate}"
    source = "as given" if all(soil.given for soil in fill.retained) else scope.title
    if fill.given_increment:
        return f"{opening} in an earthquake: {source}, with a given increment"
    return f"{opening}: {source}"


def _row(label: str, value: float, unit: str, digits: int = 4) -> Rows:
    """Return a list with one row of the summary, or with none if the value is not finite."""
    return [(label, f"{figures(value, digits)} {unit}")] if math.isfinite(value) else []


def _thrust_rows(thrust: FaceThrust) -> Rows:
    units, total, found = thrust.fill.units, thrust.total, thrust.solution
    rows = _row("Thrust", total.force, units.force)
    rows += _row("Horizontal", total.horizontal, units.force)
    rows += _row("Vertical, downward", total.vertical, units.force)
    rows += _row("Height above the foot", total.height, units.length, 3)
    if thrust.water.force:
        rows += _row("Water's part", thrust.water.force, units.force)
    if found.compaction:
        rows += _row("Compaction's part", found.compaction.resultant.force, units.force)
    if thrust.rain:
        rows += _row("Rain's part", thrust.rain.resultant.force, units.force)
    if isinstance(found, WedgeThrust):
        rows.append(("Slip plane to the horizontal", f"{figures(found.critical.angle, 3)}°"))
    if found.crack:
        rows += _row("Depth of the tension crack", found.crack.depth, units.length, 3)
        rows += _row("Thrust before the crack", found.crack.before.force, units.force)
    return rows


def _number(value: float, decimals: int = 2) -> str:
    return f"{value + 0.0:,.{decimals}f}" if math.isfinite(value) else "no limit"


def _stability_rows(stability: StabilityResult, units: Units) -> Rows:
    rows = _row("Pressure at the toe", stability.bearing.base.toe_pressure, units.pressure)
    rows += _row("Pressure at the heel", stability.bearing.base.heel_pressure, units.pressure)
    if stability.sliding.sliding:
        rows.append(("Sliding factor without passive", _number(stability.min_fs_without_passive)))
    return rows


def _earthquake_rows(weights: EarthquakeWeights, unit: str) -> Rows:
    def weight(case: RequiredWeight) -> str:
        return f"{figures(case.weight)} {unit}" if math.isfinite(case.weight) else "no weight is enough"

    rows = [
        ("Weight needed, static", weight(weights.static)),
        ("Weight needed, no displacement", weight(weights.no_displacement)),
    ]
    if weights.reversed_kv:
        rows.append((f"The same with kv = {weights.reversed_kv.kv:g}", weight(weights.reversed_kv)))
    return [*rows, ("Weight needed, tolerable displacement", weight(weights.tolerable_displacement))]


def _narrowest_rows(search: WidthSearch, length: str) -> Rows:
    """Lead with the width that has no condition. A narrower one that passes on conditions follows it."""
    best, unconditional = search.best, search.unconditional
    if best:
        text = f"{best.width:.2f} {length}"
        if search.governed_by:
            text += f", governed by {' and '.join(check.value for check in search.governed_by)}"
        elif search.stops_at_least_size:
            text += f", where {search.varied} cannot be less"
    elif search.analysed:
        text = f"none passes from {search.analysed[0].width:.2f} to {search.analysed[-1].width:.2f} {length}"
    else:
        text = "no width could be analysed"
    rows = [("Narrowest base", text)]
    if unconditional is not best:
        lead = (
            f"{unconditional.width:.2f} {length}, to need no condition"
            if unconditional
            else "every width that passes has a condition"
        )
        rows = [("Narrowest base", f"{lead} ({search.last_condition})"), ("Narrowest with conditions", text)]
    if lacking := search.checks_lacking_data:
        label, lead = rows[0]
        rows[0] = (label, f"{lead}; not checked for {' or '.join(check.value for check in lacking)}")
    for gap in search.gaps:
        rows.append(("Widths not analysed", f"{gap.start:.2f} to {gap.end:.2f} {length}; see the caution"))
    return rows


def result_rows(report: WallReport) -> Rows:
    """List the main results as pairs of label and text: the thrust, base pressures and any further results."""
    result, units = report.result, report.result.fill.units
    rows = _thrust_rows(result.thrust) if result.thrust else []
    if worse := result.worse_kv:
        thrust = (
            f"{figures(worse.outcome.force)} {units.force}" if isinstance(worse.outcome, Resultant) else "no solution"
        )
        rows.append((f"Thrust with kv = {worse.kv:g}", f"{thrust}, which is worse"))
    if result.stability:
        rows += _stability_rows(result.stability, units)
    if result.richards_elms:
        rows += _earthquake_rows(result.richards_elms, units.force)
    if limits := result.filter:
        sizes = f"D15 from {limits.d15_min:.3g} to {limits.d15_max:.3g} mm; D50 below {limits.d50_max:.3g} mm"
        rows.append(("Filter", sizes))
    if report.narrowest:
        rows += _narrowest_rows(report.narrowest, units.length)
    return rows


def _unit(outcome: CheckResult, result: Analysis) -> str | None:
    """Return the unit of a check's value, or None for a factor of safety or a utilisation."""
    units = result.fill.units
    if outcome.check is Check.EARTHQUAKE_WEIGHT:
        return units.force
    if result.design or not outcome.at_most:
        return None
    return units.pressure if outcome.check is Check.BEARING else units.length


def _check_row(outcome: CheckResult, result: Analysis) -> CheckRow:
    """Format one check, with enough decimals to tell a failing value from its limit."""
    unit = _unit(outcome, result)
    decimals = 2
    if not outcome.passes:  # a failure must not read as 3.00 against 3.00
        while decimals < _MAX_DECIMALS and _number(outcome.value, decimals) == _number(outcome.limit, decimals):
            decimals += 1

    def written(value: float) -> str:
        if math.isinf(value) and result.design:
            return "no resistance"
        if unit is None:
            return _number(value, decimals)
        return f"{_number(value, decimals)} {unit}" if math.isfinite(value) else "—"

    required = f"{'≤' if outcome.at_most else '≥'} {written(outcome.limit)}"
    row = CheckRow(outcome.check.value.capitalize(), written(outcome.value), required, outcome.passes)
    if result.design and outcome.check in result.design.governing:
        return row._replace(combination=short_name(result.design.governing[outcome.check]))
    return row


def check_rows(result: Analysis) -> list[CheckRow]:
    """List the checks that were made, formatted for the terminal and the sheet."""
    return [_check_row(outcome, result) for outcome in result.checks]


def _needs(check: Check, result: Analysis) -> str:
    """Name the keys that the file must give for the sliding or the bearing check to be made."""
    soil, foundation = "phi, unit_weight and depth", result.file.foundation
    if check is Check.SLIDING:
        return "foundation.friction_coefficient, or phi"
    if result.design is None:
        return f"foundation.allowable_bearing or bearing_resistance, or {soil}"
    if foundation and foundation.bearing_resistance:
        tables = " and ".join(f"[design.factors.{each.key}]" for each in result.design.without_bearing)
        names = " and ".join(each.name for each in result.design.without_bearing)
        return (
            f"the foundation's {soil} for {names}, where the strength is factored; or a factor on the given "
            f"resistance, as given_bearing under {tables}"
        )
    return "foundation.bearing_resistance" + (f", or {soil}" if result.design.code.bearing_equation else "")


def missing_data_rows(result: Analysis) -> Rows:
    """List the checks for which the file has no data, each with the keys that it needs."""
    return [(check.value.capitalize(), f"needs {_needs(check, result)}") for check in result.checks_lacking_data]


def not_checked(result: Analysis) -> str:
    """Return the sentence that lists the modes of failure that were not checked."""
    assert result.checked
    return f"Not checked: {', '.join(check.value for check in result.checked.not_checked)}."


def verdict_sentence(report: WallReport) -> str:
    """Say in one sentence why a wall with a section has its verdict."""
    result, assessment = report.result, report.assessment
    assert assessment
    if assessment.verdict is Verdict.FAILS:
        return f"The wall fails in {', '.join(each.check.value for each in result.checks if not each.passes)}."
    if result.failure:
        return "The theory has no thrust for this wall, so no check was made."
    count = len(assessment.conditions)
    assumptions = f"{'an assumption' if count == 1 else f'{count} assumptions'} that the file does not state"
    if assessment.verdict is Verdict.INCOMPLETE:
        lacking = " and ".join(name.lower() for name, _ in missing_data_rows(result))
        others = f"The other checks pass only on {assumptions}." if count else "The other checks pass."
        return f"The file lacks the data to check {lacking}. {others}"
    if assessment.verdict is Verdict.CONDITIONAL:
        return f"The wall passes only on {assumptions}."
    return "The wall passes every check that was made, without a condition."


def condition_lines(condition: TestedAssumption, entered: Analysis) -> list[str]:
    """Return a condition's text, the values of the checks that then fail, and the way to settle it."""
    lines = [condition_text(condition, entered)]
    if changed := condition.result:
        rows = [_check_row(outcome, changed) for outcome in condition.newly_failing]
        values = "; ".join(f"{row.name.lower()} {row.value} (needs {row.required})" for row in rows)
        lines.append(f"{'The utilisation is then' if changed.design else 'In that case'}: {values}.")
    return [*lines, condition.alternative.advice]


def _terminal_verdict(report: WallReport) -> list[str]:
    if report.assessment is None:
        return []
    lines = [f"Verdict: {report.assessment.verdict}. {verdict_sentence(report)}"]
    for condition in report.conditions:
        lines.append(f"Condition {condition.code}")
        for text in condition_lines(condition, report.result):
            lines += textwrap.wrap(text, _TERMINAL_WIDTH, initial_indent="  ", subsequent_indent="  ")
    return lines


def terminal_text(report: WallReport) -> str:
    """Return what `earthcharts wall` prints: the verdict with its conditions, and then the results and the checks."""
    result, found = report.result, result_rows(report)
    if result.failure:
        return "\n".join(_terminal_verdict(report))
    checks = [
        (row.name, f"{row.value} (needs {row.required})  {row.mark:<5}  {row.combination}".rstrip())
        for row in check_rows(result)
    ]
    checks += [(name, f"NOT CHECKED: {needs}") for name, needs in missing_data_rows(result)]
    width = max(len(name) for name, _ in found + checks)
    lines = [*_terminal_verdict(report), result.file.title, headline(result)]
    lines += [f"  {name:<{width}}  {text}" for name, text in found]
    if result.design:
        lines.append(f"Utilisation to {result.design.code.title}")
    lines += [f"  {name:<{width}}  {text}" for name, text in checks]
    if result.design:
        lines += dict.fromkeys(full_name(combination) for combination in result.design.governing.values())
    if result.checked:
        lines.append(not_checked(result))
    return "\n".join(lines)
