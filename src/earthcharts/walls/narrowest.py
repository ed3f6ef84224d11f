"""This module searches for the narrowest base that passes every check."""

import math
from collections.abc import Callable
from itertools import groupby, pairwise
from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.core.progress import Task, progress_task
from earthcharts.walls.analysis import Analysis, analyse
from earthcharts.walls.checks.result import Check, CheckResult
from earthcharts.walls.conditions.registry import ASSUMPTIONS
from earthcharts.walls.model.file import Section, WallFile
from earthcharts.walls.model.tolerances import SAME_LENGTH
from earthcharts.walls.thrust.result import NoThrustError
from earthcharts.walls.verdict import try_assumptions

_STEP = {"SI": 0.01, "US": 0.05}
_SCAN = 120
_SLOW_SCAN = 30
"""Widths to try under a code or with the trial wedge, where each takes far longer."""
_SLOWEST_SCAN, _MANY_COMBINATIONS = 10, 2000
_WIDEST = 3
"""Times the wall's height."""
_DECIMALS = 9
"""Widths are rounded to this many, so that 35 steps of 0.01 are 0.35."""
FACTORS = (Check.OVERTURNING, Check.SLIDING, Check.BEARING)
"""The checks that have a factor of safety."""


class WidthTrial(NamedTuple):
    """The analysis of the wall at one base width, or the error that prevented it."""

    width: float
    result: Analysis | None = None
    error: NoThrustError | InputError | None = None

    @property
    def analysed(self) -> bool:
        return self.result is not None

    @property
    def checks(self) -> list[CheckResult]:
        return self.result.checks if self.result else []

    @property
    def failed(self) -> tuple[Check, ...]:
        return tuple(outcome.check for outcome in self.checks if not outcome.passes)

    @property
    def passes(self) -> bool:
        return self.analysed and not self.failed

    @property
    def factors(self) -> dict[Check, float]:
        """The factors of safety by check, for a wall with global factors."""
        return {
            outcome.check: outcome.value for outcome in self.checks if outcome.check in FACTORS and not outcome.at_most
        }

    @property
    def utilisations(self) -> dict[Check, float]:
        """The utilisations by check under a design code. It is empty with global factors."""
        design = self.result.design if self.result else None
        return {outcome.check: outcome.utilisation for outcome in design.checks} if design else {}


class UnanalysedRange(NamedTuple):
    """A range of base widths that could not be analysed, with the error at the first of them."""

    start: float
    end: float
    error: NoThrustError | InputError


class WidthSearch(NamedTuple):
    """The result of the search for the narrowest base, with every width that was analysed."""

    varied: str
    """The dimension that changes: "heel", "back_run" or "stem_top"."""
    fixed: float
    """The part of the base that is not varied."""
    step: float
    entered_width: float
    trials: list[WidthTrial]
    """In order of width."""
    unconditional: WidthTrial | None = None
    """The narrowest that passes with no condition."""
    last_condition: str | None = None
    """The code of a condition one step below that width or, if every width has one, at the widest that passes."""

    @property
    def best(self) -> WidthTrial | None:
        """The narrowest trial that passes every check, with or without conditions."""
        return next((trial for trial in self.trials if trial.passes), None)

    @property
    def analysed(self) -> list[WidthTrial]:
        return [trial for trial in self.trials if trial.analysed]

    @property
    def governed_by(self) -> tuple[Check, ...]:
        """The checks that fail one step below the best width."""
        return next((below.failed for below, trial in pairwise(self.trials) if trial is self.best), ())

    @property
    def gaps(self) -> list[UnanalysedRange]:
        """The unanalysed ranges that could hide a better answer: those below the best width, or all if none passes."""
        best, gaps = self.best, []
        for _, group in groupby(self.trials, lambda trial: trial.analysed):
            run = list(group)
            if run[0].error and (best is None or run[0].width < best.width):
                gaps.append(UnanalysedRange(run[0].width, run[-1].width, run[0].error))
        return gaps

    def varied_length(self, trial: WidthTrial) -> float:
        return round(max(trial.width - self.fixed, 0), _DECIMALS)

    @property
    def curve(self) -> list[WidthTrial]:
        """The widths that are worth showing: to some way past the best and the typed one, or all if none passes."""
        widest = max(1.6 * self.best.width, 1.2 * self.entered_width) if self.best else math.inf
        if self.unconditional:
            widest = max(widest, 1.2 * self.unconditional.width)
        return [trial for trial in self.analysed if trial.width <= widest]


def _varied(section: Section) -> str:
    """Return the name of the section's dimension that changes with the base width."""
    if section.kind == "cantilever":
        return "heel"
    return "stem_top" if section.back_run < 0 else "back_run"


def _try_width(file: WallFile, width: float, fixed: float) -> WidthTrial:
    """Analyse the wall with this base width, of which the length `fixed` is not varied."""
    assert file.section
    changes, varied = {"base_width": width}, _varied(file.section)
    if varied != "heel":
        changes[varied] = max(width - fixed, 0.0)
    section, wall = file.section.model_copy(update=changes), file.wall.model_copy(update={"alpha": None})
    try:
        result = analyse(file.model_copy(update={"section": section, "wall": wall}))
    except InputError as refusal:
        return WidthTrial(width, error=refusal)
    return WidthTrial(width, error=result.failure) if result.failure else WidthTrial(width, result)


class _ConditionFinder:
    """Finds one condition at each width. The assumption that was a condition last is tried first, to save analyses."""

    def __init__(self) -> None:
        self._assumptions = list(ASSUMPTIONS)
        self._codes: dict[float, str | None] = {}

    def code_at(self, trial: WidthTrial) -> str | None:
        """Return the code of a condition of a wall that was analysed, or None if it has none."""
        assert trial.result
        if trial.width not in self._codes:
            tests = try_assumptions(trial.result, self._assumptions)
            code = next((test.code for test in tests if test.is_condition), None)
            self._assumptions = sorted(self._assumptions, key=lambda assumption: assumption.code != code)
            self._codes[trial.width] = code
        return self._codes[trial.width]

    def passes_without_any(self, trial: WidthTrial) -> bool:
        return trial.passes and self.code_at(trial) is None


def _widths_to_scan(entered: Analysis) -> int:
    if entered.design and len(entered.design.combinations) > _MANY_COMBINATIONS:
        return _SLOWEST_SCAN
    return _SLOW_SCAN if entered.file.design or entered.method.is_trial_wedge else _SCAN


def _search(file: WallFile, task: Task) -> WidthSearch:
    """Search for the narrowest base that passes every check, and for the narrowest that has no condition.

    A cantilever's heel is lengthened, a gravity wall's back flattened, or a leaning wall thickened. Nothing else
    changes.

    The factors need not rise with the width, so the whole range is scanned. Then the edges of what can be analysed,
    and the first pass, are narrowed to one step.
    """
    section, step = file.section, _STEP[file.units]
    assert section
    varied = _varied(section)
    fixed = section.base_width - getattr(section, varied)
    trials: dict[int, WidthTrial] = {}

    def attempt(steps: int) -> WidthTrial:
        if steps not in trials:
            trials[steps] = _try_width(file, round(steps * step, _DECIMALS), fixed)
            task.advance()
        return trials[steps]

    def bisect(low: int, high: int, predicate: Callable[[WidthTrial], bool]) -> None:
        while high - low > 1 and predicate(attempt(low)) != predicate(attempt(high)):
            middle = (low + high) // 2
            if predicate(attempt(middle)) == predicate(attempt(low)):
                low = middle
            else:
                high = middle

    first = math.ceil(fixed / step - SAME_LENGTH)
    if varied == "stem_top":  # the wall needs a thickness, at its top and at its foot
        first = math.floor(max(fixed, section.toe + section.heel) / step + SAME_LENGTH) + 1
    last = math.ceil(max(_WIDEST * file.wall.height, section.base_width) / step)
    entered = max(round(section.base_width / step), first)
    scan = _widths_to_scan(analyse(file))
    for steps in (*range(first, last, max((last - first) // scan, 1)), last, entered):
        attempt(steps)
    for low, high in pairwise(sorted(trials)):
        bisect(low, high, lambda trial: trial.analysed)

    def first_that(predicate: Callable[[WidthTrial], bool]) -> int | None:
        for low, high in pairwise(sorted(trials)):
            if predicate(trials[low]) or predicate(trials[high]):
                bisect(low, high, predicate)
                break
        return next((steps for steps in sorted(trials) if predicate(trials[steps])), None)

    first_that(lambda trial: trial.passes)
    conditions = _ConditionFinder()
    unconditional = first_that(conditions.passes_without_any)
    conditional = [
        trials[steps]
        for steps in sorted(trials)
        if trials[steps].passes and (unconditional is None or steps < unconditional)
    ]
    return WidthSearch(
        varied=varied,
        fixed=fixed,
        step=step,
        entered_width=section.base_width,
        trials=[trials[steps] for steps in sorted(trials)],
        unconditional=None if unconditional is None else trials[unconditional],
        last_condition=conditions.code_at(conditional[-1]) if conditional else None,
    )


def narrowest_base(file: WallFile) -> WidthSearch:
    """Search for the narrowest base that passes every check, and for the narrowest that has no condition."""
    with progress_task("Base widths") as task:
        return _search(file, task)
