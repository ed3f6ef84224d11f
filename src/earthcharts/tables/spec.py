"""What every table declares, so that one typesetter can set it."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from earthcharts.core.angles import Array
from earthcharts.theory.method import Method

if TYPE_CHECKING:
    import pyarrow

INPUT_DECIMALS = 6
"""Of the inputs in a long form."""


class Axis(NamedTuple):
    key: str
    """The name of an input, or "share" for δ/φ."""
    words: str
    symbol: str
    values: Sequence[float]
    labels: Sequence[str]


class Footnote(NamedTuple):
    """Something to say of some cells, which carry a mark for it."""

    text: str
    cells: Array
    """True for each cell that it concerns."""
    is_caution: bool


class TableValues(NamedTuple):
    """Every cell, in the order in which the table is read."""

    inputs: dict[str, Array]
    value: Array
    status: Array
    places: Array
    """Where each cell stands in the full grid, counted row by row. A place that no cell has is left blank."""
    footnotes: Sequence[Footnote] = ()
    remarks: Sequence[str] = ()
    """Notes that depend on the values, and mark no cell."""
    reasons: Sequence[str] = ()
    """Why some cells have no value. Without these, each status has its general wording."""


def method_footnotes(method: Method, cautions: Array, noted: Mapping[str, Array]) -> list[Footnote]:
    """`cautions` names each cell's caution, and `noted` says for each of the method's notes where it applies."""
    found = [Footnote(caution.legend, cautions == caution.name, is_caution=True) for caution in method.cautions]
    found += [Footnote(note.text, noted[note.name], is_caution=False) for note in method.notes]
    return [footnote for footnote in found if footnote.cells.any()]


@dataclass(frozen=True, eq=False, kw_only=True)
class TableSpec(ABC):
    number: str
    """Empty for a table that stands alone."""
    title: str
    title_is_typed: bool = False
    """A user's title prints letter for letter. In ours, K_A is set with a subscript."""
    state: str
    rows: Sequence[Axis]
    """Outermost first."""
    columns: Axis
    decimals: int
    method: str
    """How the values were found, in words."""
    equation: str = ""
    notes: Sequence[str] = ()
    is_sketched: bool = True
    """On paper, a sketch of the wall shows what the angles mean."""
    innermost_first: bool = False
    """The book prints the fastest-changing row heading on the left."""

    def caption(self, separator: str = ": ") -> str:
        return f"Table {self.number}{separator}{self.title}" if self.number else self.title

    @cached_property
    def computed(self) -> TableValues:
        return self._compute()

    @abstractmethod
    def _compute(self) -> TableValues: ...

    @abstractmethod
    def long_form(self) -> "pyarrow.Table":
        """One row a cell."""
