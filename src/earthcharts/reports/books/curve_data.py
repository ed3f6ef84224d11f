"""This module collects the values behind every figure of a book into the table that is stored as curves.csv."""

import numpy as np
import pyarrow as pa

from earthcharts.core.case import INPUTS
from earthcharts.reports.books.section import Figure
from earthcharts.sweep.store import metadata
from earthcharts.theory.evaluate import extras_and_notes
from earthcharts.theory.status import CAUTIONS, OK, STATUSES


def _rows(figure: Figure) -> pa.Table:
    """Return the rows of the curve table for one figure."""
    method, solved = figure.section.method, figure.chart.data
    case, cells = solved.case, solved.cells
    count, unsolved = cells.K.size, cells.status != OK
    further = extras_and_notes(method, case, cells.status)
    notes = [" ".join(note.name for note in method.notes if further[note.name][i]) or None for i in range(count)]
    K_slip_line = np.full(count, np.nan) if solved.K_slip_line is None else solved.K_slip_line
    return pa.table({
        "section": np.full(count, figure.section.number),
        "figure": np.full(count, figure.number),
        "curve": pa.array([name or None for name in solved.curve.tolist()], pa.string()),
        "point": pa.array(np.where(solved.is_node, "node", solved.other_point_kind).tolist(), pa.string()),
        "state": pa.repeat(method.state, count),
        "method": pa.repeat(method.name, count),
        **{known.column: getattr(case, name) + 0.0 for name, known in INPUTS.items()},
        **{name: pa.array(getattr(cells, name) + 0.0, mask=unsolved) for name in ("K", "K_H", "K_V")},
        "status": pa.array([STATUSES[code] for code in cells.status], pa.string()),
        "caution": pa.array([CAUTIONS[code] for code in cells.caution], pa.string()),
        "notes": pa.array(notes, pa.string()),
        "K_slip_line": pa.array(K_slip_line, mask=np.isnan(K_slip_line)),
    })  # fmt: skip


def curve_table(figures: list[Figure]) -> pa.Table:
    """Return a table of the figures' values, with a row for each node, limit point and contour point.

    A node has a row even if it has no solution.
    """
    table = pa.concat_tables(map(_rows, figures)).combine_chunks()
    return table.replace_schema_metadata(metadata(kind="curves"))
