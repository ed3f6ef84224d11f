"""A column's header with its first cells, and what those cells tell."""

import re
from collections import Counter
from typing import NamedTuple

from earthcharts.core.terms import LETTERED_GRADIENT
from earthcharts.files.sheets.cells import Row, cell_at, filled, is_number, plain_number, starts_with_number
from earthcharts.spreadsheets import vocabulary
from earthcharts.spreadsheets.fields import fold
from earthcharts.spreadsheets.findings import one_line
from earthcharts.spreadsheets.header import ColumnHead
from earthcharts.spreadsheets.meaning import Certainty, Meaning, parse_heading
from earthcharts.spreadsheets.options import by_letter
from earthcharts.spreadsheets.units import NO_UNIT
from earthcharts.spreadsheets.values import method_named, state_named


class ColumnSample(NamedTuple):
    head: ColumnHead
    cells: list[str]
    """Those of its first rows that hold something."""
    key: str
    """What names this column to `--map`, and no other: its heading, or failing that its letter."""

    @property
    def heading(self) -> str:
        return one_line(self.head.heading)

    @property
    def title(self) -> str:
        """To follow the word "column" in a message."""
        if self.key == self.heading:
            return f"'{self.heading}'"
        letter = self.key.split()[-1]
        return f"{letter} ('{self.heading}')" if self.heading else letter

    @property
    def numbers(self) -> list[float]:
        return [abs(number) for number in map(plain_number, self.cells) if number is not None]


def _as_key(text: str) -> tuple[str, str]:
    """A key without a unit names every heading of the same words, whatever their units and primes."""
    return "".join(parse_heading(text).words), parse_heading(text).unit.name


def sample_columns(heads: list[ColumnHead], sample: list[Row]) -> list[ColumnSample]:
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
    """Such as "At-rest (restrained)" or "Passive, toe"."""
    return state_named(re.split(r"[(,;/]|\s-\s", cell)[0]) not in (None, "active")


def meaning_by_contents(column: ColumnSample) -> Meaning:
    """Whatever its heading, a column of "active" and "passive" gives the state, and one of 2H:1V gives a slope."""
    found, cells = column.head.meaning, [cell for cell in set(column.cells) if not starts_with_number(cell)]
    if found.sure:
        return found
    for name, named in (("state", state_named), ("method", method_named)):
        if cells and len(cells) == len(set(column.cells)) and all(map(named, cells)):
            return Meaning(Certainty.SURE, name)
    if found.certainty is not Certainty.NONE:
        return found
    is_ticked = any(re.fullmatch(vocabulary.YES, fold(cell)) for cell in cells)
    if any(map(_opens_with_other_state, cells)) or (is_ticked and _opens_with_other_state(column.heading)):
        return Meaning(Certainty.UNCLEAR, "state")
    if is_ticked and "restrained" in parse_heading(column.heading).words:
        return Meaning(Certainty.POSSIBLE, "state")
    for name, pattern in vocabulary.LOAD_CASES.items():
        if any(re.fullmatch(pattern, fold(cell)) for cell in cells):
            return Meaning(Certainty.UNCLEAR, name)
    words = {word for cell in cells for word in re.findall(r"at.rest|[^\W_]{5,}", fold(cell))}
    initials = {fold(cell) for cell in cells}
    if any(state_named(word) not in (None, "active") for word in words) or initials in ({"p"}, {"a", "p"}):
        return Meaning(Certainty.POSSIBLE, "state")
    if remarks := remarked_on(column):
        return Meaning(Certainty.POSSIBLE, remarks[0])
    if not cells and any(LETTERED_GRADIENT.fullmatch(cell.strip()) for cell in column.cells):
        return Meaning(Certainty.UNCLEAR, "omega")
    return found


def remarked_on(column: ColumnSample) -> list[str]:
    """The inputs that a column of remarks speaks of."""
    text = "\n".join(fold(cell) for cell in set(column.cells) if not is_number(cell))
    return [name for name, pattern in vocabulary.REMARKS.items() if re.search(pattern, text)]
