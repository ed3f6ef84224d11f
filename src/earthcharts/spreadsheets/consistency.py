"""Check a sheet as a whole, once it has been read: its units, and how far down each labelled value reaches."""

from bisect import bisect_right

import numpy as np

from earthcharts.spreadsheets.fields import KEEP, KINDS, SOIL_PROPERTIES, Kind
from earthcharts.spreadsheets.findings import Findings, Question, Statement, map_text
from earthcharts.spreadsheets.row_roles import Role
from earthcharts.spreadsheets.table import CaseTable
from earthcharts.spreadsheets.units import NO_UNIT

_TAKES_ITS_UNIT_FROM = {
    Kind.LENGTH: (Kind.LENGTH,),
    Kind.WEIGHT: (Kind.WEIGHT,),
    Kind.PRESSURE: (Kind.WEIGHT, Kind.PRESSURE),
}


def check_units(table: CaseTable, findings: Findings) -> None:
    """Ask about an input without a unit beside one that was converted: with H in mm, a depth may be in mm or in m."""
    typed = sorted(table.typed_units, key=str)
    for name in (name for name, unit in typed if unit == NO_UNIT):
        for other, unit in typed:
            if unit.factor != 1 and KINDS[other] in _TAKES_ITS_UNIT_FROM.get(KINDS[name], ()):
                heading = next(source.heading for source in table.sources if source.name == name)
                text = f"'{heading}' has numbers without a unit, while {other} is in '{unit.name}'"
                findings.questions.append(Question(f"{text}: write their unit in the heading"))
                break


def _report_carried(stated: Statement, row: int, must_ask: bool, findings: Findings) -> None:
    caption = findings.captions[row]
    said = f"row {row} starts '{caption:.60}', which does not say whether {stated.text} from row {stated.row} holds"
    advice = f"Give {stated.name} under that caption, or if it does hold, add {map_text(caption, KEEP)}"
    if must_ask:
        findings.questions.append(Question(f"{said}. {advice}"))
    else:
        findings.warnings.append(f"{said}. It was used there too. {advice}")


def check_blocks(table: CaseTable, findings: Findings) -> None:
    """Report each labelled value that was given for one block of cases, and runs on under the next caption.

    A value without a caption of its own that stands above the first block's caption is meant for all the blocks.
    """
    if not findings.captions:
        return
    rows = np.flatnonzero(table.roles == Role.CASE)
    cases, captions, end = table.numbers[rows], sorted(findings.captions), int(table.numbers[-1]) + 1

    def next_case(row: int) -> int:
        return int(cases[i]) if (i := bisect_right(cases, row)) < cases.size else end

    def next_caption(row: int) -> int:
        return captions[i] if (i := bisect_right(captions, row)) < len(captions) else end

    restated: dict[str, int] = {}
    for stated in reversed(findings.statements):
        first = next_case(stated.row)
        caption = next_caption(first)
        reached = next_case(caption)
        heads_one_block = next_caption(stated.row) > first
        if reached < restated.get(stated.name, end) and (heads_one_block or stated.is_under_caption):
            row = int(rows[bisect_right(cases, caption)])
            if stated.name not in table.layout_of(row).columns or table.column(stated.name)[row] == stated.number:
                is_own = stated.is_caption or (stated.is_under_caption and stated.name in SOIL_PROPERTIES)
                _report_carried(stated, caption, heads_one_block and is_own, findings)
        restated[stated.name] = stated.row
    if next_case(next_caption(next_case(0))) < end:  # an option would apply to every block, not only to the one meant
        findings.questions[:] = [
            Question(question.text) if question.remedy[:1] in (("--state",), ("--method",)) else question
            for question in findings.questions
        ]
