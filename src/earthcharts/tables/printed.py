"""Our values beside those printed in the book. The printed ones are never output as results."""

import csv
import math
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from earthcharts.core.case import Case
from earthcharts.tables.spec import INPUTS, TableSpec
from earthcharts.theory.coulomb import passive_formula
from earthcharts.theory.status import WALL_FRICTION

_RECOMPUTED_WITHIN = 0.5e-4 + 1e-9
"""The recomputed values on record have four decimals."""
_SYMBOLS = dict(zip(INPUTS, ("φ", "α", "ω", "δ", "k_h", "c/γz", "n_a"), strict=True))


class Comparison(NamedTuple):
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
    text = files(__package__).joinpath("printed-tables.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def compare(table: TableSpec) -> list[Comparison]:
    inputs, value, status = table.computed
    index = {key: i for i, key in enumerate(zip(*(x.round(4).tolist() for x in inputs.values()), strict=True))}
    varying = [name for name, x in inputs.items() if x.min() < x.max()]
    found = []
    for row in printed_rows():
        if row["table"] == table.number:
            at = {name: float(row[name]) for name in inputs}
            i = index[tuple(round(x, 4) for x in at.values())]
            bare = table.number == "7.10" and bool(status[i] == WALL_FRICTION)
            computed = float(passive_formula(Case(**at)) if bare else value[i])
            place = ", ".join(f"{_SYMBOLS[name]} = {at[name]:.4g}" for name in varying)
            printed, tolerance, recomputed = (
                float(row[name] or "nan") for name in ("printed", "tolerance", "recomputed")
            )
            found.append(
                Comparison(i, place, printed, computed, tolerance, row["verdict"] == "differs", recomputed, bare)
            )
    return found


def largest_gap(comparisons: list[Comparison], relative: bool = False) -> float:
    """Among the cells that agree."""
    cells = [c for c in comparisons if not c.differs and math.isfinite(c.printed - c.computed)]
    return max((abs(c.computed - c.printed) / (c.printed if relative else 1) for c in cells), default=0.0)
