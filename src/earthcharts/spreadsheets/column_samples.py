"""Pair each column's header with its first cells, and find what those cells tell."""

import re
from collections import Counter
from typing import NamedTuple

from earthcharts.core.terms import LETTERED_GRADIENT
from earthcharts.files.sheets.cells import Row, cell_at, filled, plain_number, starts_with_number
from earthcharts.spreadsheets import vocabulary
from earthcharts.spreadsheets.fields import fold
from earthcharts.spreadsheets.findings import one_line
from earthcharts.spreadsheets.groups import is_backfills
from earthcharts.spreadsheets.header import ColumnHead
from earthcharts.spreadsheets.meaning import Certainty, Meaning, is_pressure_symbol, parse_heading
from earthcharts.spreadsheets.options import by_letter
from earthcharts.spreadsheets.units import NO_UNIT, Unit
from earthcharts.spreadsheets.values import method_named, state_named


class ColumnSample(NamedTuple):
    """Holds a column's header and its first cells."""

    head: ColumnHead
    cells: list[str]
    """Those of its first rows that hold something."""
    key: str
    """What names this column to `--map`, and no other: its heading, or failing that its letter."""
    wall_height: float = 60
    """The most that a water table can lie above the foot of every wall, in m or ft."""

    @property
    def heading(self) -> str:
        return one_line(self.head.heading)

    @property
    def title(self) -> str:
        """The column as a message names it, after the word "column"."""
        if self.key == self.heading:
            return f"'{self.heading}'"
        letter = self.key.split()[-1]
        return f"{letter} ('{self.heading}')" if self.heading else letter

    @property
    def numbers(self) -> list[float]:
        return [abs(number) for number in map(plain_number, self.cells) if number is not None]


def labelled_sample(label: str, cell: str, found: Meaning, unit: Unit) -> ColumnSample:
    """Return a labelled value as a column of one cell, so that the rules for columns apply to it."""
    return ColumnSample(ColumnHead(-1, label, found, unit), [cell], one_line(label))


def _as_key(text: str) -> tuple[str, str]:
    """Return a heading as `--map` compares it. A key without a unit names every heading of the same words."""
    return "".join(parse_heading(text).words), parse_heading(text).unit.name


def sample_columns(heads: list[ColumnHead], sample: list[Row]) -> list[ColumnSample]:
    """Return each column with its cells from the sample rows, and with a `--map` key that names only it."""
    answering: Counter[tuple[str, str]] = Counter()
    for head in heads:
        keys = set(map(_as_key, head.names))
        answering.update(keys | {(words, NO_UNIT.name) for words, _ in keys})
    columns = []
    for head in heads:
        is_unique = head.heading.strip() and answering[_as_key(head.heading)] == 1
        key = one_line(head.heading) if is_unique else by_letter(head.position)
        columns.append(ColumnSample(head, filled([cell_at(row, head.position) for row in sample]), key))
    return columns


def _opens_with_other_state(cell: str) -> bool:
    """Return True for a cell such as "At-rest (restrained)" or "Passive, toe"."""
    return state_named(re.split(r"[(,;/]|\s-\s", cell)[0]) not in (None, "active")


def _hinted_by_contents(heading: str, texts: list[str]) -> Meaning:
    """Return the input that a column's words point to, such as "Seismic" in a column of load cases."""
    is_ticked = any(re.fullmatch(vocabulary.YES, fold(text)) for text in texts)
    if any(map(_opens_with_other_state, [*texts, heading] if is_ticked else texts)):
        return Meaning(Certainty.UNCLEAR, "state")
    for name, pattern in vocabulary.LOAD_CASES.items():
        if any(re.fullmatch(pattern, fold(text)) for text in texts):
            return Meaning(Certainty.UNCLEAR, name)
    asks_for_a_state = is_ticked and re.search(rf"{vocabulary.OTHER_STATE}|\bk[p0o]\b", fold(heading))
    if set(map(fold, texts)) in ({"p"}, {"a", "p"}) or asks_for_a_state:
        return Meaning(Certainty.POSSIBLE, "state")
    return Meaning()


def meaning_by_contents(column: ColumnSample) -> Meaning:
    """Return a column's meaning in the light of its cells.

    Whatever its heading, a column of "active" and "passive" gives the state, and one of 2H:1V may give a slope.
    """
    found, texts = column.head.meaning, [cell for cell in set(column.cells) if not starts_with_number(cell)]
    if found.sure:
        return found
    for name, named in (("state", state_named), ("method", method_named)):
        if texts and all(map(named, set(column.cells))):
            return Meaning(Certainty.SURE, name)
    if is_pressure_symbol(column.heading, column.head.unit) and is_backfills(column.head.group):
        return found._replace(by_symbol=found.certainty is Certainty.POSSIBLE and bool(found.target))
    if found.certainty is not Certainty.NONE:
        return found
    if not texts and any(LETTERED_GRADIENT.fullmatch(cell.strip()) for cell in column.cells):
        return Meaning(Certainty.UNCLEAR, "omega")
    return _hinted_by_contents(column.heading, texts)
