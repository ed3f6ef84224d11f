"""Check every textbook table against its printed values, and Benson's grid against the trial wedge."""

import math
from typing import NamedTuple

from earthcharts.core.progress import progress_task
from earthcharts.sweep.grid import Grid
from earthcharts.tables.catalogue import TABLES
from earthcharts.tables.layout import format_value
from earthcharts.tables.printed import compare_with_print, largest_gap
from earthcharts.theory.wedge import equilibrium as wedge

WEDGE_TOLERANCE = 1e-6


class Report(NamedTuple):
    """The lines that a check prints, and a line for each cell that fails it."""

    lines: list[str]
    failures: list[str]


def check_tables() -> Report:
    """Recompute every legible cell of the textbook's tables, and count those that agree, differ or fail."""
    lines, totals = ["Table   Cells  Agree  Differ  Fail  Largest gap among those that agree"], [0, 0, 0, 0]
    failures: list[str] = []
    differing: list[str] = []
    remarks: list[str] = []
    for table in TABLES.values():
        cells = compare_with_print(table)
        failed = [cell for cell in cells if not cell.passes]
        known = [cell for cell in cells if cell.differs and cell.passes]
        counts = [len(cells), len(cells) - len(known) - len(failed), len(known), len(failed)]
        totals = [a + b for a, b in zip(totals, counts, strict=True)]
        gap = f"{largest_gap(cells, relative=True):.1%}" if table.printed_by else f"{largest_gap(cells):.5f}"
        lines.append(_counts(table.number, counts) + "  " + (gap if cells else "no printed values to compare"))
        for group, chosen in ((differing, known), (failures, failed), (remarks, [c for c in cells if c.formula_only])):
            group += [
                f"  {table.number:<5} {c.place}: printed {format_value(c.printed, table.decimals)}, computed "
                f"{format_value(c.computed, 4)}"
                for c in chosen
            ]
    lines += [_counts("All", totals), "", "Cells that differ from the printed value:", *differing, ""]
    lines += ["Compared with the bare equation; our table has a dash, because δ exceeds φ:", *remarks, ""]
    return Report(lines, failures)


def _counts(name: str, counts: list[int]) -> str:
    return f"{name:<6}" + "".join(f"{n:>{room},}" for n, room in zip(counts, (7, 7, 8, 6), strict=True))


def check_grid(grid: Grid) -> Report:
    """Solve every cell of an active Coulomb grid again by trial wedge, and report any that disagrees."""
    gaps, unsolved, failures = [0.0], 0, []
    with progress_task("Trial wedges", grid.size) as task:
        for inputs, cells, _ in grid.chunks():
            for K, *angles in zip(cells.K.tolist(), *(x.tolist() for x in inputs.values()), strict=True):
                found = wedge.coefficient(*angles)
                if math.isnan(K) and math.isnan(found):
                    unsolved += 1
                elif abs(K - found) <= WEDGE_TOLERANCE:
                    gaps.append(abs(K - found))
                else:
                    failures.append(f"  φ, α, ω, δ = {angles}: closed form {K}, trial wedge {found}")
                task.advance()
    summary = (
        f"Benson's grid by trial wedge: {len(gaps) - 1:,} cells agree within {WEDGE_TOLERANCE:g} (largest gap "
        f"{max(gaps):.0e}); {unsolved} have no solution by either method; {len(failures)} fail."
    )
    return Report([summary], failures)
