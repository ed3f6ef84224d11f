"""Read a sheet of cases and solve every row."""

from typing import NamedTuple

import numpy as np

from earthcharts.batch.cases import Cases, Defaults
from earthcharts.batch.coefficients import solve_rows
from earthcharts.batch.input_warnings import unit_system, warn_of_inputs
from earthcharts.batch.results import BAD_INPUT, Results
from earthcharts.batch.suggestions import Read, read_or_suggest
from earthcharts.core.errors import InputError
from earthcharts.core.progress import progress_task
from earthcharts.spreadsheets.options import ReadOptions
from earthcharts.theory.registry import find_method

MAX_LOADED = 100_000
"""Rows with a surcharge, cohesion or water, each of which is analysed as a wall."""
MAX_LOADED_WEDGES = 20_000
"""Those of them that use the trial wedge, which as a wall takes the general search."""
_ROWS_AT_A_TIME = 1 << 16


class Outcome(NamedTuple):
    """Holds the inputs and results of a batch, and its system of units if that is known."""

    cases: Cases
    results: Results
    system: str | None


def _check_size(cases: Cases) -> None:
    for method, rows in cases.groups:
        if (count := np.count_nonzero(rows & cases.usable)) > method.cost.max_cells:
            raise InputError(f"{count:,} rows use the {method.name} method; the limit is {method.cost.max_cells:,}")
    if (count := np.count_nonzero(cases.loaded & cases.usable)) > MAX_LOADED:
        raise InputError(f"{count:,} rows have a surcharge, cohesion or water; the limit is {MAX_LOADED:,}")
    by_wedge = [rows & cases.loaded & cases.usable for method, rows in cases.groups if method.is_trial_wedge]
    if (count := np.count_nonzero(by_wedge)) > MAX_LOADED_WEDGES:
        raise InputError(
            f"{count:,} rows by the wedge method have a surcharge, cohesion or water; "
            f"the limit is {MAX_LOADED_WEDGES:,}"
        )


def run_batch(read: Read, options: ReadOptions, defaults: Defaults, units: str | None) -> Outcome:
    """Read a sheet and compute every row. A bad row gets its status and message, and does not stop the others."""
    table = read_or_suggest(read, options, defaults, units)
    if not {"state", "method"} & set(table.values):
        find_method(defaults.state, defaults.method)
    system, cases, results = unit_system(table, units), Cases(table, defaults), Results(table.size)
    _check_size(cases)
    warn_of_inputs(cases, system)
    with progress_task("Rows", int(np.count_nonzero(cases.usable))) as task:
        for method, chosen in cases.groups:
            rows = np.flatnonzero(chosen & cases.usable)
            step = method.cost.cells_at_a_time or _ROWS_AT_A_TIME
            for start in range(0, rows.size, step):
                part = rows[start : start + step]
                solve_rows(method, cases, part, results)
                task.advance(int(np.count_nonzero(~cases.loaded[part])))
            for row in rows[cases.loaded[rows]].tolist():
                from earthcharts.batch.loaded import solve_as_wall

                try:
                    solve_as_wall(method, cases, row, results, system=system)
                except InputError as refusal:
                    cases.problems[row], cases.usable[row] = f"as a wall: {refusal}", False
                task.advance()
    if bad := list(cases.problems):
        results.clear(bad)
        results.put_text("status", bad, BAD_INPUT)
        results.put_text("error", bad, np.array(list(cases.problems.values()), object))
    return Outcome(cases, results, system)
