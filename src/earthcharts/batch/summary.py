"""Say how a batch was read, what was assumed, and what a checker must know of the results."""

import numpy as np

from earthcharts.batch.cases import Cases
from earthcharts.batch.run import Outcome
from earthcharts.core.case import Case
from earthcharts.core.version import __version__
from earthcharts.spreadsheets.fields import ANGLES
from earthcharts.spreadsheets.summary import reading_summary
from earthcharts.theory.answer import answer
from earthcharts.theory.remarks import SECOND_OPINION
from earthcharts.theory.status import WARNINGS

_ASSUMPTIONS = {
    "state": "active",
    "seismic_kh": "static",
    "water_depth": "dry",
    "surcharge": "no surcharge",
    "cohesion": "no cohesion",
    "alpha": "vertical back",
    "omega": "level ground",
    "delta": "no wall friction",
}
_MOST_ERRORS = 20
_MOST_SECOND_OPINIONS = 5
"""Each takes a slip-line solution."""


def _rows_without(name: str, cases: Cases) -> int:
    """Count the computed rows to which neither the sheet nor an option gives an input."""
    if name in ANGLES:
        blocks = [block for block in cases.table.blocks if not block.layout.gives(name)]
        return sum(int(np.count_nonzero(cases.usable[block.rows])) for block in blocks)
    if name in cases.flagged:
        return 0
    lacking = cases.usable & np.isnan(cases.table.column(name))
    if replacement := {"seismic_kh": "seismic_kv", "cohesion": "cohesion_ratio"}.get(name):
        lacking &= cases.values[replacement] == 0
    return int(np.count_nonzero(lacking))


def _assumptions(cases: Cases) -> str:
    total, assumed = np.count_nonzero(cases.usable), []
    for name, text in _ASSUMPTIONS.items():
        if count := _rows_without(name, cases):
            assumed.append(text if count == total else f"{text} ({count:,} of the rows)")
    return f"Assumed for lack of input: {', '.join(assumed) or 'nothing'}"


def _plane_errors(outcome: Outcome) -> list[str]:
    """Return a line with the size of the plane's error for each of the first rows that have a caution."""
    cases, lines = outcome.cases, []
    rows = np.flatnonzero(outcome.results.columns.get("caution", []))
    for row in rows[:_MOST_SECOND_OPINIONS].tolist():
        method = next(method for method, chosen in cases.groups if chosen[row])
        solved = answer(method, Case(*map(float, cases.case(np.array(row)))))
        if solved.second_opinion and solved.plane_error:
            other, values = solved.second_opinion
            opinion = SECOND_OPINION.format(title=other.title, values=f"{other.symbol} = {values.K:.4g}")
            lines.append(f"Caution for {cases.table.row_name(row)}: {opinion}{solved.plane_error}")
    if lines and rows.size > _MOST_SECOND_OPINIONS:
        lines.append("For the size of the error in the other rows, run them with the slip-line method.")
    return lines


def _cautions(outcome: Outcome) -> list[str]:
    results = outcome.results
    lines = [
        f"Caution ({caution}) in {count:,} of the rows: {WARNINGS.get(caution, 'see the wall_cautions column.')}"
        for caution, count in results.counts("caution").items()
    ]
    lines += _plane_errors(outcome)
    if count := results.counts("wall_cautions").total():
        commonest = results.counts("wall_cautions").most_common(1)[0][0]
        lines.append(
            f"Caution in {count:,} of the rows with a surcharge, cohesion or water (see wall_cautions): {commonest}"
        )
    if count := results.counts("kv_reversed_status").total():
        lines.append(
            f"Caution: the ground shakes both ways, and in {count:,} of the rows the other sign of kv is worse. "
            "kv_reversed_ratio is its thrust over the one shown."
        )
    for note in dict.fromkeys(note for method, _ in outcome.cases.groups for note in method.notes):
        if count := results.counts(note.name)["true"]:
            lines.append(f"Note ({note.name}) in {count:,} of the rows: {note.text}")
    return lines


def row_errors(cases: Cases) -> list[str]:
    """Return a message for each of the first bad rows, and the number of the others."""
    table, problems = cases.table, cases.problems
    lines = [table.describe_problem(row, problems[row]) for row in sorted(problems)[:_MOST_ERRORS]]
    if len(problems) > _MOST_ERRORS:
        lines.append(f"{len(problems) - _MOST_ERRORS:,} more bad rows; see the error column")
    return lines


def run_summary(outcome: Outcome) -> list[str]:
    """Return the lines that tell what was read and assumed, and give the cautions and the bad rows."""
    cases = outcome.cases
    errors = [f"Error: {line}" for line in row_errors(cases)]
    return [*reading_summary(cases.table), _assumptions(cases), *_cautions(outcome), *errors]


def provenance(outcome: Outcome) -> str:
    """Return a line that names the version, the states and methods, and the units of a run."""
    methods = ", ".join(dict.fromkeys(f"{method.state} by {method.name}" for method, _ in outcome.cases.groups))
    return f"earthcharts {__version__}: {methods or 'no row computed'}; units {outcome.system or 'as in the input'}"
