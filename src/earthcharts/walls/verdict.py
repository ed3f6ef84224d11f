"""This module gives a wall with a section its verdict, after testing each assumption that its file does not state."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple
from weakref import WeakKeyDictionary

from earthcharts.core.errors import InputError
from earthcharts.core.progress import progress_task
from earthcharts.walls.analysis import Analysis, analyse
from earthcharts.walls.checks.result import CheckResult
from earthcharts.walls.codes.recheck import recheck
from earthcharts.walls.conditions.assumption import Alternative, Assumption, merge_changes
from earthcharts.walls.conditions.registry import ASSUMPTIONS
from earthcharts.walls.model.file import WallFile
from earthcharts.walls.model.tolerances import SAME_SHARE
from earthcharts.walls.thrust.result import NoThrustError


class Verdict(StrEnum):
    """The outcome for a whole wall. The first that applies is given."""

    FAILS = "fails"
    INCOMPLETE = "incomplete"
    """A check lacks its data, or the theory has no thrust for the wall."""
    CONDITIONAL = "conditional"
    PASSES = "passes"


class TestedAssumption(NamedTuple):
    """One alternative to an assumption, with the results for the changed wall or the reason why there are none."""

    code: str
    alternative: Alternative
    result: Analysis | None
    error: NoThrustError | InputError | None
    newly_failing: list[CheckResult]
    """The checks that pass only on the assumption, with their values without it."""

    @property
    def is_condition(self) -> bool:
        """Whether the verdict depends on the assumption, or may do so because it could not be tested."""
        return bool(self.error or self.newly_failing)


class Assessment(NamedTuple):
    """The verdict on a wall, and the tests of its assumptions."""

    verdict: Verdict
    tests: list[TestedAssumption]
    together: TestedAssumption | None = None
    """For a wall that passes, the test without all the assumptions that help it, if that one does not pass."""

    @property
    def conditions(self) -> list[TestedAssumption]:
        return [test for test in self.tests if test.is_condition]


def _analyse_changed(file: WallFile, entered: Analysis) -> Analysis:
    """Analyse a changed wall for its checks, repeating only one of them where that is enough."""
    if entered.design and not entered.richards_elms and (design := recheck(entered.design, file, entered.method)):
        return replace(entered, file=file, design=design)
    changed = analyse(file, checks_only=True)
    if design := changed.design:  # each alternative would otherwise keep up to 100,000 combinations in memory
        return replace(changed, design=design._replace(combinations=list(design.governing.values())))
    return changed


_analysed: WeakKeyDictionary[Analysis, dict[str, Analysis]] = WeakKeyDictionary()
"""For as long as a wall's analysis lives, those of its alternatives, which the width search and its report share."""


def _test(code: str, alternative: Alternative, entered: Analysis) -> TestedAssumption:
    """Analyse the changed wall of one alternative, and list the checks that pass only without the change."""
    known, key = _analysed.setdefault(entered, {}), alternative.file.model_dump_json(exclude_unset=True)
    try:
        changed = known[key] = known.get(key) or _analyse_changed(alternative.file, entered)
    except InputError as refusal:
        return TestedAssumption(code, alternative, None, refusal, [])
    if changed.failure:
        return TestedAssumption(code, alternative, None, changed.failure, [])
    passed = {outcome.check for outcome in entered.checks if outcome.passes}
    newly_failing = [outcome for outcome in changed.checks if outcome.check in passed and not outcome.passes]
    return TestedAssumption(code, alternative, changed, None, newly_failing)


def try_assumptions(result: Analysis, assumptions: Iterable[Assumption]) -> Iterator[TestedAssumption]:
    """Analyse the wall without each assumption, one at a time, up to its first alternative that is a condition."""
    if not any(outcome.passes for outcome in result.checks):
        return
    for assumption in assumptions:
        for alternative in assumption.alternatives(result):
            test = _test(assumption.code, alternative, result)
            yield test
            if test.is_condition:
                break


def _is_worse(changed: Analysis, entered: Analysis) -> bool:
    utilisations = {outcome.check: outcome.utilisation for outcome in entered.checks}
    return any(
        outcome.utilisation > utilisations[outcome.check] + SAME_SHARE
        for outcome in changed.checks
        if outcome.check in utilisations
    )


def _test_together(entered: Analysis, tests: list[TestedAssumption]) -> TestedAssumption | None:
    """Remove at once all the assumptions that help, since each may only be covering for another."""
    helping = {
        test.code: test.alternative for test in reversed(tests) if test.result and _is_worse(test.result, entered)
    }
    if len(helping) < 2:
        return None
    alternatives = list(reversed(helping.values()))
    together = Alternative(
        file=merge_changes(entered.file, (alternative.file for alternative in alternatives)),
        key=", ".join(alternative.key for alternative in alternatives),
        assumed=f"The wall passes without any one of these assumptions: {', '.join(reversed(helping))}.",
        change="Without all of them at once",
        advice=f"Settle them with {', '.join(alternative.key for alternative in alternatives)}.",
    )
    test = _test("assumptions_together", together, entered)
    return test if test.is_condition else None


def assess(result: Analysis) -> Assessment | None:
    """Return the verdict on a wall with its conditions, or None if it has no section to check."""
    if result.file.section is None:
        return None
    with progress_task("Assumptions tested", len(ASSUMPTIONS)) as task:
        tests: list[TestedAssumption] = []
        for assumption in ASSUMPTIONS:
            tests += try_assumptions(result, [assumption])
            task.advance()
    if not all(outcome.passes for outcome in result.checks):
        verdict = Verdict.FAILS
    elif result.checked is None or result.checks_lacking_data:
        verdict = Verdict.INCOMPLETE
    elif any(test.is_condition for test in tests):
        verdict = Verdict.CONDITIONAL
    else:
        verdict = Verdict.PASSES
    return Assessment(verdict, tests, _test_together(result, tests) if verdict is Verdict.PASSES else None)
