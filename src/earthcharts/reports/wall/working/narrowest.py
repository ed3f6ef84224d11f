"""The lines and cautions for the search for the narrowest base."""

from earthcharts.core.units import num
from earthcharts.reports.wall.working.failures import width_reason
from earthcharts.reports.wall.working.lines import Caution, Working
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.narrowest import Narrowest


def show_narrowest(found: Narrowest, cautions_at_best: list[Caution], fill: Backfill, working: Working) -> None:
    best, analysed, length = found.best, found.analysed, fill.units.length
    working.heading("Narrowest base")
    if best:
        factors = ", ".join(
            f"{check.value} {factor:.2f}" for check, factor in (best.utilisations or best.factors).items()
        )
        text = (
            f"B = {num(best.width)} {length}, with {found.varied} = {num(found.varied_length(best))} "
            f"{length} and all else unchanged, passes each check made: {factors}."
        )
        if found.governed_by:
            failed = " and ".join(check.value for check in found.governed_by)
            text += f" A base {found.step:g} {length} narrower fails in {failed}."
        working.note(text)
        for caution in cautions_at_best:
            if caution not in working.cautions:
                working.caution(caution.code, f"At the narrowest base: {caution.text}")
    elif analysed:
        working.note(
            f"Of the widths analysed, from {num(analysed[0].width)} to {num(analysed[-1].width)} {length}, none passes "
            f"every check by a change of the {found.varied} alone."
        )
    for gap in found.gaps:
        text = (
            f"Bases from {num(gap.start)} to {num(gap.end)} {length} could not be analysed, and one of them may pass. "
            f"At {num(gap.start)} {length}: {width_reason(gap.obstacle, fill)}"
        )
        working.note(text)
        working.caution("widths_not_analysed", text)
