"""This module writes the working and the cautions of the search for the narrowest base."""

from collections.abc import Callable

from earthcharts.core.units import num
from earthcharts.reports.wall.working.failures import error_reason
from earthcharts.reports.wall.working.lines import Caution, Working
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.narrowest import WidthSearch, WidthTrial


def _passes_with(search: WidthSearch, trial: WidthTrial, length: str) -> str:
    """Return the sentence that gives a passing width with its factors of safety or utilisations."""
    factors = ", ".join(f"{check.value} {value:.2f}" for check, value in (trial.utilisations or trial.factors).items())
    return (
        f"B = {num(trial.width)} {length}, with {search.varied} = {num(search.varied_length(trial))} {length} and all "
        f"else unchanged, passes each check made: {factors}."
    )


def _repeat_cautions(place: str, cautions: list[Caution], working: Working) -> None:
    """Add the cautions of another width that the report does not have yet."""
    for caution in cautions:
        if not any(text.endswith(caution.text) for text in working.caution_texts):
            working.caution(caution.code, f"{place}: {caution.text}")


def show_narrowest(
    search: WidthSearch, cautions_at: Callable[[Analysis], list[Caution]], fill: Backfill, working: Working
) -> None:
    """Write the result of the search, with the cautions that `cautions_at` gives for the widths that it names."""
    best, unconditional, analysed, length = search.best, search.unconditional, search.analysed, fill.units.length
    working.heading("Narrowest base")
    if best and best.result:
        text = _passes_with(search, best, length)
        if search.governed_by:
            failed = " and ".join(check.value for check in search.governed_by)
            text += f" A base {search.step:g} {length} narrower fails in {failed}."
        elif search.stops_at_least_size:
            text += f" The {search.varied} cannot be less. A narrower base needs a change to another dimension."
        if unconditional is None:
            text = f"Every width that passes has a condition. With the conditions in the cautions, {text}"
        elif unconditional is not best:
            working.note(
                f"{_passes_with(search, unconditional, length)} It is the narrowest base that has no condition."
            )
            text = f"With the conditions in the cautions, {text}"
        working.note(text)
        if lacking := search.checks_lacking_data:
            working.caution(
                "narrowest_incomplete",
                f"The narrowest base was not checked for {' or '.join(check.value for check in lacking)}, since the "
                "file lacks the data. Once the data are given, the base may have to be much wider.",
            )
        _repeat_cautions("At the narrowest base", cautions_at(best.result), working)
        if unconditional and unconditional.result and unconditional is not best:
            _repeat_cautions("At the narrowest base without a condition", cautions_at(unconditional.result), working)
    elif analysed:
        working.note(
            f"Of the widths analysed, from {num(analysed[0].width)} to {num(analysed[-1].width)} {length}, none passes "
            f"every check by a change of the {search.varied} alone."
        )
    for gap in search.gaps:
        text = (
            f"Bases from {num(gap.start)} to {num(gap.end)} {length} could not be analysed, and one of them may pass. "
            f"At {num(gap.start)} {length}: {error_reason(gap.error, fill)}"
        )
        working.note(text)
        working.caution("widths_not_analysed", text)
