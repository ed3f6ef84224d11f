"""Compare our values with those printed in the textbook. The printed ones are never output as results."""

import csv
import math
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from earthcharts.core.case import Case
from earthcharts.tables.reference import INPUTS, ReferenceTable
from earthcharts.theory.status import WALL_FRICTION

_ROUNDING_NOISE = 1e-9
_RECOMPUTED_WITHIN = 0.5e-4 + _ROUNDING_NOISE
"""The recomputed values on record have four decimals."""
_INPUT_DECIMALS = 4
"""Of the inputs on record."""
_SYMBOLS = dict(zip(INPUTS, ("φ", "α", "ω", "δ", "k_h", "c/γz", "n_a"), strict=True))


class PrintedCell(NamedTuple):
    """One value printed in the textbook, beside the value that we compute for it."""

    index_in_table: int
    place: str
    printed: float
    """NaN for a dash."""
    computed: float
    tolerance: float
    differs: bool
    """The verdict on record."""
    recomputed: float
    formula_only: bool
    """The book prints the equation's value although δ > φ. We give a dash, and compare the bare equation."""

    @property
    def within(self) -> bool:
        both_dashes = math.isnan(self.printed) and math.isnan(self.computed)
        return both_dashes or abs(self.computed - self.printed) <= self.tolerance

    @property
    def passes(self) -> bool:
        if self.differs:
            return not self.within and abs(self.computed - self.recomputed) <= _RECOMPUTED_WITHIN
        return self.within


@cache
def printed_rows() -> list[dict[str, str]]:
    """Return the rows of printed-tables.csv, which records every legible cell of the textbook's tables."""
    text = files(__package__).joinpath("printed-tables.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def compare_with_print(table: ReferenceTable) -> list[PrintedCell]:
    """Return each legible printed cell of a textbook table, with our value for it."""
    inputs, value, status = table.computed.inputs, table.computed.value, table.computed.status
    index = {
        key: i for i, key in enumerate(zip(*(x.round(_INPUT_DECIMALS).tolist() for x in inputs.values()), strict=True))
    }
    varying = [name for name, x in inputs.items() if x.min() < x.max()]
    found = []
    for row in printed_rows():
        if row["table"] == table.number:
            at = {name: float(row[name]) for name in inputs}
            i = index[tuple(round(x, _INPUT_DECIMALS) for x in at.values())]
            computed, formula_only = value[i], False
            if table.printed_past_limit and status[i] == WALL_FRICTION:
                computed, formula_only = table.printed_past_limit(Case(**at)), True
            cell = PrintedCell(
                index_in_table=i,
                place=", ".join(f"{_SYMBOLS[name]} = {at[name]:.4g}" for name in varying),
                printed=float(row["printed"] or "nan"),
                computed=float(computed),
                tolerance=float(row["tolerance"] or "nan"),
                differs=row["verdict"] == "differs",
                recomputed=float(row["recomputed"] or "nan"),
                formula_only=formula_only,
            )
            found.append(cell)
    return found


def largest_gap(comparisons: list[PrintedCell], relative: bool = False) -> float:
    """Return the largest difference between print and theory, among the cells not recorded as differing."""
    cells = [c for c in comparisons if not c.differs and math.isfinite(c.printed - c.computed)]
    return max((abs(c.computed - c.printed) / (c.printed if relative else 1) for c in cells), default=0.0)
