"""Hold a sheet that has been read: its cells, and the inputs of each row."""

import math
import pickle
import re
from bisect import bisect_right
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.spreadsheets.layout import Layout
from earthcharts.spreadsheets.units import Unit
from earthcharts.spreadsheets.values import Source


def pack(cells: list[str]) -> str | bytes:
    """Return a column of cells as one object, in a tenth of the memory of a list.

    Text is joined by NUL, which `decode` lets no text hold.
    """
    return "\0".join(cells) if set(map(type, cells)) == {str} else pickle.dumps(cells)


def unpack(packed: str | bytes) -> list[str]:
    """Return the cells that `pack` stored."""
    return packed.split("\0") if isinstance(packed, str) else pickle.loads(packed)


class Block(NamedTuple):
    """Holds consecutive rows under one layout."""

    rows: slice
    layout: Layout
    packed: list[str | bytes]
    """A column each."""


@dataclass
class CaseTable:
    """Holds a sheet's rows and their inputs.

    Rows are counted from 0, from the one after the header's main row, and without the empty ones.
    """

    name: str
    layout: Layout
    """That of the first header."""
    delimiter: str
    """Empty for a workbook."""
    decimal_mark: str | None
    """That of the inputs, if they or the delimiter tell."""
    usual_mark: str = "."
    """Judged from every column, for writing like the input."""
    sheet: str = ""
    origins: list[str] = field(default_factory=list)
    """If the file has a case in each column: where each row came from, such as "column C", by its number less one."""
    other_sheets: list[str] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    numbers: Array = field(default_factory=lambda: np.empty(0, int))
    """Of each row, as a spreadsheet shows it."""
    roles: Array = field(default_factory=lambda: np.empty(0, np.int8))
    values: dict[str, Array] = field(default_factory=dict)
    """By the names of `fields.KINDS`. NaN where a row does not give the input."""
    problems: dict[int, str] = field(default_factory=dict)
    typed_units: set[tuple[str, Unit]] = field(default_factory=set)
    """Each input, with each unit in which it was typed."""
    least_delta: float = math.inf
    """In size, of those typed in degrees that are not 0."""

    @property
    def size(self) -> int:
        return int(self.roles.size)

    @property
    def layouts(self) -> list[Layout]:
        return list({id(block.layout): block.layout for block in self.blocks}.values())

    @property
    def sources(self) -> list[Source]:
        """Every column and labelled value that gives an input."""
        return [source for layout in self.layouts for source in layout.sources]

    @property
    def cell_units(self) -> set[Unit]:
        """Includes every unit that a cell names for itself."""
        return {unit for _, unit in self.typed_units}

    def layout_of(self, row: int) -> Layout:
        return self.blocks[bisect_right(self.blocks, row, key=lambda block: block.rows.start) - 1].layout

    def column(self, name: str) -> Array:
        return self.values.get(name, np.broadcast_to(np.nan, self.size))

    def describe_problem(self, row: int, problem: str) -> str:
        """Return a row's problem with its place in the file."""
        if self.origins:
            problem = re.sub("^column '", "row '", problem)
        return f"{self.name}, {self.row_name(row)}, {problem}"

    def row_name(self, row: int) -> str:
        """Return where a row stands in the file, such as "row 4"."""
        return self.origins[self.numbers[row] - 1] if self.origins else f"row {self.numbers[row]}"

    def place_of(self, name: str, row: int) -> str:
        """Return where a row takes an input from, for a message."""
        layout = self.layout_of(row)
        return f"column '{layout.columns[name].heading}'" if name in layout.columns else name
