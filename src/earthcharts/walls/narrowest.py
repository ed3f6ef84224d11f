"""The narrowest base that passes every check."""

import math
from collections.abc import Callable
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.walls.file import WallFile
from earthcharts.walls.working import Working, n

_STEP = {"SI": 0.01, "US": 0.05}
_SCAN = 120
_WIDEST = 3
"""Times the wall's height."""
FACTORS = ("fs_overturning", "fs_sliding", "fs_bearing")


class Trial(NamedTuple):
    """One width: its results, or why it could not be analysed."""

    width: float
    obstacle: str | None = None
    factors: tuple[float, ...] = ()
    failed: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()

    @property
    def analysed(self) -> bool:
        return self.obstacle is None

    @property
    def passes(self) -> bool:
        return self.analysed and not self.failed

    @property
    def named_factors(self) -> dict[str, float]:
        return dict(zip(FACTORS, self.factors, strict=True))


class Gap(NamedTuple):
    """Widths that could not be analysed, with the reason at the first of them."""

    start: float
    end: float
    reason: str


class Narrowest(NamedTuple):
    varied: str
    fixed: float
    """The part of the base that is not varied."""
    step: float
    typed_width: float
    trials: list[Trial]
    """In order of width."""

    @property
    def best(self) -> Trial | None:
        return next((trial for trial in self.trials if trial.passes), None)

    @property
    def analysed(self) -> list[Trial]:
        return [trial for trial in self.trials if trial.analysed]

    @property
    def governed_by(self) -> tuple[str, ...]:
        """The checks that fail one step below the best width."""
        return next((below.failed for below, trial in pairwise(self.trials) if trial is self.best), ())

    @property
    def gaps(self) -> list[Gap]:
        """Those that could hide a better answer: below the best width, or all if none passes."""
        best, gaps = self.best, []
        for analysed, group in groupby(self.trials, lambda trial: trial.analysed):
            run = list(group)
            if not analysed and (best is None or run[0].width < best.width):
                gaps.append(Gap(run[0].width, run[-1].width, run[0].obstacle or ""))
        return gaps

    def as_values(self) -> dict[str, Any]:
        best, analysed = self.best, self.analysed
        values: dict[str, Any] = {"base_width": None, "varied": self.varied, "governed_by": list(self.governed_by)}
        shown = math.inf
        if best:
            values |= {"base_width": best.width, self.varied: round(max(best.width - self.fixed, 0), 9)}
            values |= best.named_factors
            shown = max(1.6 * best.width, 1.2 * self.typed_width)
        values["analysed"] = {"from": analysed[0].width, "to": analysed[-1].width} if analysed else None
        values["not_analysed"] = [{"from": gap.start, "to": gap.end, "reason": gap.reason} for gap in self.gaps]
        values["curve"] = [
            {"base_width": trial.width, **trial.named_factors, "passes": trial.passes}
            for trial in analysed
            if trial.width <= shown
        ]
        return values


def _try_width(file: WallFile, width: float, fixed: float, analyse: Callable[[WallFile], dict[str, Any]]) -> Trial:
    assert file.section
    changes = {"base_width": width}
    if file.section.kind == "gravity":
        changes["back_run"] = max(width - fixed, 0.0)
    try:
        values = analyse(file.model_copy(update={"section": file.section.model_copy(update=changes)}))
    except InputError as refusal:
        return Trial(width, f"{refusal}.")
    if values["status"] != "ok":
        return Trial(width, values["reason"])
    return Trial(
        width=width,
        factors=tuple(values[name] for name in FACTORS),
        failed=tuple(check["name"] for check in values["checks"] if not check["passes"]),
        cautions=tuple(values["cautions"]),
    )


def narrowest_base(file: WallFile, analyse: Callable[[WallFile], dict[str, Any]]) -> Narrowest:
    """A cantilever's heel is lengthened, or a gravity wall's back face flattened. Nothing else changes.

    The factors need not rise with the width, so the whole range is scanned. Then the edges of what can be analysed,
    and the first pass, are narrowed to one step.
    """
    section, step = file.section, _STEP[file.units]
    assert section
    gravity = section.kind == "gravity"
    fixed = section.base_width - (section.back_run if gravity else section.heel)
    trials: dict[int, Trial] = {}

    def attempt(steps: int) -> Trial:
        if steps not in trials:
            trials[steps] = _try_width(file, round(steps * step, 9), fixed, analyse)
        return trials[steps]

    def bisect(low: int, high: int, quality: Callable[[Trial], bool]) -> None:
        while high - low > 1 and quality(attempt(low)) != quality(attempt(high)):
            middle = (low + high) // 2
            if quality(attempt(middle)) == quality(attempt(low)):
                low = middle
            else:
                high = middle

    first, last = math.ceil(fixed / step - 1e-9), math.ceil(max(_WIDEST * file.wall.height, section.base_width) / step)
    typed = max(round(section.base_width / step), first)
    for steps in (*range(first, last, max((last - first) // _SCAN, 1)), last, typed):
        attempt(steps)
    for low, high in pairwise(sorted(trials)):
        bisect(low, high, lambda trial: trial.analysed)
    for low, high in pairwise(sorted(trials)):
        if trials[low].passes or trials[high].passes:
            bisect(low, high, lambda trial: trial.passes)
            break
    return Narrowest(
        varied="back_run" if gravity else "heel",
        fixed=fixed,
        step=step,
        typed_width=section.base_width,
        trials=[trials[steps] for steps in sorted(trials)],
    )


def show_narrowest(found: Narrowest, length: str, working: Working) -> None:
    best, analysed = found.best, found.analysed
    working.heading("Narrowest base")
    if best:
        factors = ", ".join(f"{name.removeprefix('fs_')} {value:.2f}" for name, value in best.named_factors.items())
        text = (
            f"B = {n(best.width)} {length}, with {found.varied} = {n(round(max(best.width - found.fixed, 0), 9))} "
            f"{length} and all else unchanged, passes every check: {factors}."
        )
        if found.governed_by:
            text += f" A base {found.step:g} {length} narrower fails in {' and '.join(found.governed_by)}."
        working.note(text)
        for caution in best.cautions:
            if caution not in working.cautions:
                working.caution(f"At the narrowest base: {caution}")
    elif analysed:
        working.note(
            f"Of the widths analysed, from {n(analysed[0].width)} to {n(analysed[-1].width)} {length}, none passes "
            f"every check by a change of the {found.varied} alone."
        )
    for gap in found.gaps:
        text = (
            f"Bases from {n(gap.start)} to {n(gap.end)} {length} could not be analysed, and one of them may pass. "
            f"At {n(gap.start)} {length}: {gap.reason}"
        )
        working.note(text)
        working.caution(text)
