"""This module searches for the narrowest base that passes every check."""

import math
from collections import deque
from collections.abc import Callable
from itertools import groupby, pairwise
from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.core.progress import Task, progress_task
from earthcharts.walls.analysis import Analysis, analyse
from earthcharts.walls.checks.result import Check, CheckResult
from earthcharts.walls.conditions.assumption import with_keys
from earthcharts.walls.conditions.registry import ASSUMPTIONS
from earthcharts.walls.model.file import Duration, Section, WallFile
from earthcharts.walls.model.tolerances import SAME_LENGTH
from earthcharts.walls.thrust.result import NoThrustError
from earthcharts.walls.verdict import try_assumptions

_STEP = {"SI": 0.01, "US": 0.05}
_SCAN = 120
_SLOW_SCAN = 30
"""Widths to try under a code or with the trial wedge, where each takes far longer."""
_SLOWEST_SCAN, _MANY_COMBINATIONS = 10, 2000
_MAX_ESTIMATES = 6
"""The secant method may choose this many widths in a row. Bisection then takes over, as it cannot stall."""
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
    def checks_lacking_data(self) -> list[Check]:
        """The checks that were not made at the best width, for lack of data. If there are any, it may be unsafe."""
        return self.best.result.checks_lacking_data if self.best and self.best.result else []

    @property
    def stops_at_least_size(self) -> bool:
        """Whether the best width is the first of the range, so that the varied dimension cannot be less."""
        return self.best is self.trials[0]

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
        widest = _widest_shown(self.best, self.unconditional, self.entered_width)
        return [trial for trial in self.analysed if trial.width <= widest]


def _widest_shown(best: WidthTrial | None, unconditional: WidthTrial | None, entered_width: float) -> float:
    """Return the width at which the curve ends: some way past the answers and the file's width, if any width passes."""
    if best is None:
        return math.inf
    return max(1.6 * best.width, 1.2 * entered_width, 1.2 * (unconditional or best).width)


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
        result = analyse(file.model_copy(update={"section": section, "wall": wall}), checks_only=True)
    except InputError as refusal:
        return WidthTrial(width, error=refusal)
    return WidthTrial(width, error=result.failure) if result.failure else WidthTrial(width, result)


Margins = dict[Check, float]
"""By check, 1 / utilisation − 1. It is 0 at the limit, and nearly straight against the width."""


def _margins(checks: list[CheckResult]) -> Margins:
    return {outcome.check: 1 / outcome.utilisation - 1 for outcome in checks if 0 < outcome.utilisation < math.inf}


def _without_variable_loads(file: WallFile) -> WallFile | None:
    """Return the wall with nothing variable on the ground, whose combinations are all among those of `file`.

    Returns None where that is not sure: other loads may be grouped differently, and a given K_AE is factored with the
    surcharge.
    """
    if file.seismic.K or any(load.action != Duration.VARIABLE for load in file.loads):
        return None
    unloaded = file.model_copy(update={"loads": [load.model_copy(update={"magnitude": 0.0}) for load in file.loads]})
    return with_keys(unloaded, "ground", surcharge=0.0) if file.surcharge_duration is Duration.VARIABLE else unloaded


class _ConditionFinder:
    """Finds one condition at each width. The assumption that was a condition last is tried first, to save analyses."""

    def __init__(self) -> None:
        self._assumptions = list(ASSUMPTIONS)
        self._codes: dict[float, str | None] = {}
        self._margins: dict[float, dict[str, Margins]] = {}

    def code_at(self, trial: WidthTrial) -> str | None:
        """Return the code of a condition of a wall that was analysed, or None if it has none."""
        assert trial.result
        if trial.width not in self._codes:
            code, margins = None, {}
            for test in try_assumptions(trial.result, self._assumptions):
                margins[test.code] = _margins(test.result.checks if test.result else [])
                if test.is_condition:
                    code = test.code
                    break
            self._assumptions = sorted(self._assumptions, key=lambda assumption: assumption.code != code)
            self._codes[trial.width], self._margins[trial.width] = code, margins
        return self._codes[trial.width]

    def passes_without_any(self, trial: WidthTrial) -> bool:
        return trial.passes and self.code_at(trial) is None

    def margins(self, trial: WidthTrial) -> Margins:
        """Return a width's margins without the assumption that was a condition last, if that was tested there."""
        code = next((code for code in reversed(self._codes.values()) if code), "")
        return self._margins.get(trial.width, {}).get(code, {})


def _is_cracked_wedge(result: Analysis) -> bool:
    return result.method.is_trial_wedge and any(soil.cohesion for soil in result.fill.retained)


def _widths_to_scan(entered: Analysis) -> int:
    """Return into how many parts the range of widths is divided. The slower an analysis is, the fewer they are."""
    if entered.design and (_is_cracked_wedge(entered) or len(entered.design.combinations) > _MANY_COMBINATIONS):
        return _SLOWEST_SCAN
    return _SLOW_SCAN if entered.file.design or entered.method.is_trial_wedge else _SCAN


def _estimated_limit(margins: dict[int, Margins], low: int, high: int) -> float | None:
    """Estimate the width, between `low` and `high`, from which the checks that fail at `low` pass.

    Each check's margin is taken as straight through the two widths at which it is nearest to 0 (the secant method).
    """
    estimates = []
    for check in (check for check, margin in margins[low].items() if margin < 0):
        known = [(width, each[check]) for width, each in margins.items() if check in each]
        if len(known) > 1:
            (x0, y0), (x1, y1) = sorted(known, key=lambda point: abs(point[1]))[:2]
            if y0 != y1:
                estimates.append(x0 - y0 * (x1 - x0) / (y1 - y0))
    return max(estimates) if estimates and low <= max(estimates) <= high else None


class _Trials:
    """The widths of one wall that have been analysed, each as a whole number of steps, and the scan still to come."""

    def __init__(self, file: WallFile, task: Task) -> None:
        section, step = file.section, _STEP[file.units]
        assert section
        self.file, self.step, self.varied, self._task = file, step, _varied(section), task
        self.fixed = section.base_width - getattr(section, self.varied)
        self._trials: dict[int, WidthTrial] = {}
        first = math.ceil(self.fixed / step - SAME_LENGTH)
        if self.varied == "stem_top":  # the wall needs a thickness, at its top and at its foot
            first = math.floor(max(self.fixed, section.toe + section.heel) / step + SAME_LENGTH) + 1
        last = math.ceil(max(_WIDEST * file.wall.height, section.base_width) / step)
        entered = max(round(section.base_width / step), first)
        result = analyse(file, checks_only=True)
        stride = max((last - first) // _widths_to_scan(result), 1)
        self._to_scan = deque(sorted({*range(first, last, stride), last, entered}))
        self.is_slow = bool(result.design) and _is_cracked_wedge(result)
        """Whether each width takes a dozen searches for cracks. None past the answers is then tried for the curve."""
        if self.is_slow and (unloaded := _without_variable_loads(file)):
            self._skip_sure_failures(unloaded, entered)

    def _skip_sure_failures(self, unloaded: WallFile, up_to: int) -> None:
        """Start the scan at the last of the narrow widths that fail even unloaded, which takes few wedges to show."""
        failing = 0
        for steps in self._to_scan:
            if steps > up_to or not _try_width(unloaded, round(steps * self.step, _DECIMALS), self.fixed).failed:
                break
            failing += 1
        for _ in range(failing - 1):
            self._to_scan.popleft()

    @property
    def in_order(self) -> list[WidthTrial]:
        return [self._trials[steps] for steps in sorted(self._trials)]

    def _at(self, steps: int) -> WidthTrial:
        if steps not in self._trials:
            self._trials[steps] = _try_width(self.file, round(steps * self.step, _DECIMALS), self.fixed)
            self._task.advance()
        return self._trials[steps]

    def scan_further(self, up_to: float = math.inf) -> bool:
        """Analyse the next width of the scan, and return False if there is none up to this width.

        If only one of it and the last width can be analysed, the edge between them is narrowed to one step.
        """
        if not self._to_scan or round(self._to_scan[0] * self.step, _DECIMALS) > up_to:
            return False
        high = self._to_scan.popleft()
        low = max(self._trials, default=high)
        if self._at(low).analysed != self._at(high).analysed:
            self._narrow(low, high, lambda trial: trial.analysed, lambda trial: {})
        return True

    def _narrow(
        self, low: int, high: int, predicate: Callable[[WidthTrial], bool], margins: Callable[[WidthTrial], Margins]
    ) -> None:
        """Analyse widths between two at which `predicate` differs, until two that are one step apart differ.

        The margins only choose the next width. Where they give no estimate, or it keeps missing, the range is halved.
        """
        at_low, estimates_left = predicate(self._at(low)), _MAX_ESTIMATES
        while high - low > 1:
            estimate = _estimated_limit({steps: margins(trial) for steps, trial in self._trials.items()}, low, high)
            if estimate is None or not estimates_left:
                middle = (low + high) // 2
            else:
                middle, estimates_left = min(max(math.ceil(estimate), low + 1), high - 1), estimates_left - 1
            if predicate(self._at(middle)) == at_low:
                low = middle
            else:
                high = middle

    def narrowest(
        self, predicate: Callable[[WidthTrial], bool], margins: Callable[[WidthTrial], Margins]
    ) -> WidthTrial | None:
        """Scan upward to the first width that satisfies `predicate`, and narrow it to one step. None if none does."""
        while not any(predicate(trial) for trial in self.in_order):
            if not self.scan_further():
                return None
        widths = sorted(self._trials)
        first = next(i for i, steps in enumerate(widths) if predicate(self._trials[steps]))
        if first:
            self._narrow(widths[first - 1], widths[first], predicate, margins)
        return next(trial for trial in self.in_order if predicate(trial))


def narrowest_base(file: WallFile) -> WidthSearch:
    """Search for the narrowest base that passes every check, and for the narrowest that has no condition.

    A cantilever's heel is lengthened, a gravity wall's back flattened, or a leaning wall thickened. Nothing else
    changes.

    The factors need not rise with the width, so the range is scanned from its narrow end, and the first pass is then
    narrowed to one step. Beyond the answers, the scan goes on only as far as the curve is shown.
    """
    assert file.section
    with progress_task("Base widths") as task:
        trials, conditions = _Trials(file, task), _ConditionFinder()
        best = trials.narrowest(lambda trial: trial.passes, lambda trial: _margins(trial.checks))
        unconditional = trials.narrowest(conditions.passes_without_any, conditions.margins)
        entered = file.section.base_width
        while trials.scan_further(up_to=entered if trials.is_slow else _widest_shown(best, unconditional, entered)):
            pass
        below = unconditional.width if unconditional else math.inf
        conditional = [trial for trial in trials.in_order if trial.passes and trial.width < below]
        return WidthSearch(
            varied=trials.varied,
            fixed=trials.fixed,
            step=trials.step,
            entered_width=entered,
            trials=trials.in_order,
            unconditional=unconditional,
            last_condition=conditions.code_at(conditional[-1]) if conditional else None,
        )
