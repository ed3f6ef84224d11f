"""Compute the coefficients of the rows that share a method, and the forces of dry soil without load or cohesion."""

import numpy as np

from earthcharts.batch.cases import Cases
from earthcharts.batch.results import Results
from earthcharts.core.angles import Array
from earthcharts.core.case import Case
from earthcharts.theory.evaluate import caution_cohesion, evaluate, extras_and_notes
from earthcharts.theory.method import Method
from earthcharts.theory.status import CAUTIONS, OK, STATUSES
from earthcharts.theory.thrust import force


def solve_rows(method: Method, cases: Cases, rows: Array, results: Results) -> None:
    """Compute K and the thrust for the given row indices, and store them in `results`."""
    case = cases.case(rows)
    cells = evaluate(method, case)
    caution_cohesion(method, case, cells)
    coefficients = {method.symbol: cells.K, "K_H": cells.K_H, "K_V": cells.K_V}
    for name, K in coefficients.items():
        results.put_numbers(name, rows, K)
    if "height" in cases.table.values and "unit_weight" in cases.table.values:
        height, unit_weight = cases.values["height"][rows], cases.values["unit_weight"][rows]
        for name, K in zip((method.force_symbol, "P_H", "P_V"), coefficients.values(), strict=True):
            results.put_numbers(name, rows, force(K, height, unit_weight, case.kv))
    results.put_words("status", rows, cells.status, STATUSES)
    results.put_words("caution", rows, cells.caution, CAUTIONS)
    further, solved = extras_and_notes(method, case, cells.status), cells.status == OK
    for name in method.extra_names:
        results.put_numbers(name, rows, further[name])
    for note in method.notes:
        results.put_words(note.name, rows[solved], further[note.name][solved].astype(int), ("false", "true"))
    shaken = solved & (case.kv != 0) & (cells.K != 0) & ~cases.loaded[rows]
    if shaken.any():
        _reverse_kv(method, Case(*(value[shaken] for value in case)), cells.K[shaken], rows[shaken], results=results)


def _reverse_kv(method: Method, case: Case, K: Array, rows: Array, *, results: Results) -> None:
    """Record the rows in which the other sign of kv harms the wall more, or has no solution.

    The ground shakes both ways. With −kv the thrust is K′ (1 + kv) / (K (1 − kv)) times as great.
    """
    other = evaluate(method, case._replace(kv=-case.kv))
    ratio = other.K * (1 + case.kv) / (K * (1 - case.kv))
    harms = ratio < 1 if method.state.is_passive else ratio > 1
    worse = harms | (other.status != OK)
    if np.any(worse):
        results.put_words("kv_reversed_status", rows[worse], other.status[worse], STATUSES)
        results.put_numbers("kv_reversed_ratio", rows[worse], ratio[worse])
