"""This module words the conditions of a wall's verdict, and notes the checks that are worse on another plane."""

from earthcharts.core.units import num
from earthcharts.reports.wall.working.failures import error_reason
from earthcharts.reports.wall.working.lines import Working
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.checks.result import Check
from earthcharts.walls.conditions import thrust_plane
from earthcharts.walls.thrust.rankine_friction import SIGNIFICANT_CHANGE
from earthcharts.walls.verdict import Assessment, TestedAssumption


def condition_text(condition: TestedAssumption, entered: Analysis) -> str:
    """Say what the verdict depends on, and what happens otherwise."""
    alternative = condition.alternative
    if condition.error:
        reason = error_reason(condition.error, entered.fill)
        return f"{alternative.change}, the wall could not be checked, so the result may depend on this. {reason}"
    failing = ", ".join(outcome.check.value for outcome in condition.newly_failing)
    return f"{alternative.assumed} {alternative.change}, the wall fails in {failing}."


def _note_worse_checks(test: TestedAssumption, entered: Analysis, working: Working) -> None:
    """Note each check that is materially worse, but for eccentricity, where a large share can be a small length."""
    assert test.result
    otherwise, changes = {outcome.check: outcome for outcome in test.result.checks}, []
    for own in entered.checks:
        other = otherwise.get(own.check, own)
        if own.check is not Check.ECCENTRICITY and other.utilisation > (1 + SIGNIFICANT_CHANGE) * own.utilisation:
            changes.append(f"{own.check.value} is {num(other.value, 3)} in place of {num(own.value, 3)}")
    if changes:
        working.note(f"{test.alternative.change}, {'; '.join(changes)}.")


def show_conditions(assessment: Assessment, entered: Analysis, working: Working) -> None:
    """Repeat each condition among the cautions, for scripts that read only those."""
    for test in assessment.tests:
        if test.is_condition:
            working.caution(test.code, condition_text(test, entered))
        if test.code == thrust_plane.ASSUMPTION.code and test.result:
            _note_worse_checks(test, entered, working)
    if together := assessment.together:
        working.caution("assumptions_together", f"{condition_text(together, entered)} {together.alternative.advice}")
