"""Define what every table declares, so that one typesetter can set them all."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from earthcharts.core.angles import Array
from earthcharts.core.case import State
from earthcharts.theory.method import Method

if TYPE_CHECKING:
    import pyarrow

INPUT_DECIMALS = 6
"""Of the inputs in a long form."""


class Axis(NamedTuple):
    """One input along a table's rows or columns: its name in words, its symbol, its values and their labels."""

    key: str
    """The name of an input, or "share" for δ/φ."""
    words: str
    symbol: str
    values: Sequence[float]
    labels: Sequence[str]


class Footnote(NamedTuple):
    """A note about some of the cells, which carry a mark that refers to it."""

    text: str
    cells: Array
    """True for each cell that it concerns."""
    is_caution: bool
    details: Sequence[str] = ()
    """Sentences that follow the text. If there are several, each is a note of its own with the same mark."""


class TableValues(NamedTuple):
    """The inputs, value and status of every cell, as flat arrays in the order in which the table is read."""

    inputs: dict[str, Array]
    value: Array
    status: Array
    places: Array
    """Where each cell stands in the full grid, counted row by row. A place that no cell has is left blank."""
    footnotes: Sequence[Footnote] = ()
    remarks: Sequence[str] = ()
    """Notes that depend on the values, and mark no cell."""
    reasons: Sequence[Footnote] = ()
    """Why some cells have no value. Without these, each status has its general wording."""


def method_footnotes(method: Method, cautions: Array, noted: Mapping[str, Array]) -> list[Footnote]:
    """Return a footnote for each of the method's cautions and notes that applies to any cell.

    `cautions` names each cell's caution, and `noted` holds a mask of the cells for each note.
    """
    found = [Footnote(caution.legend, cautions == caution.name, is_caution=True) for caution in method.cautions]
    found += [Footnote(note.text, noted[note.name], is_caution=False) for note in method.notes]
    return [footnote for footnote in found if footnote.cells.any()]


@dataclass(frozen=True, eq=False, kw_only=True)
class TableHeader:
    """What is printed above any table: its number, its title, its equation and its method."""

    number: str = ""
    """Empty for a table that stands alone."""
    title: str
    title_is_typed: bool = False
    """A user's title prints letter for letter. In ours, K_A is set with a subscript."""
    method: str
    """How the values were found, in words."""
    equation: str = ""

    def caption(self, separator: str = ": ") -> str:
        return f"Table {self.number}{separator}{self.title}" if self.number else self.title


@dataclass(frozen=True, eq=False, kw_only=True)
class TableSpec(TableHeader, ABC):
    """Declares a table of one coefficient over a grid of inputs. A subclass computes its values."""

    state: State
    rows: Sequence[Axis]
    """Outermost first."""
    columns: Axis
    decimals: int
    notes: Sequence[str] = ()
    is_sketched: bool = True
    """On paper, a sketch of the wall shows what the angles mean."""
    innermost_first: bool = False
    """The book prints the fastest-changing row heading on the left."""

    @cached_property
    def computed(self) -> TableValues:
        return self._compute()

    @abstractmethod
    def _compute(self) -> TableValues: ...

    @abstractmethod
    def long_form(self) -> "pyarrow.Table":
        """Return the table as data, with one row for each cell."""
