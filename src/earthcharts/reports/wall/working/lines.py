"""This module defines the entries of a calculation's working and its cautions, for the sheet and for JSON."""

from collections.abc import Sequence
from typing import NamedTuple

from earthcharts.core.units import figures


class WorkHeading(NamedTuple):
    """A heading in the working."""

    text: str


class WorkNote(NamedTuple):
    """A paragraph of text in the working."""

    text: str
    keep_with_next: bool = False
    """It introduces the next entry, and must stay on its page."""


class WorkFormula(NamedTuple):
    """A displayed equation in the working, in LaTeX."""

    tex: str


class WorkStep(NamedTuple):
    """One step of the working: its name, its equation with numbers, and the publication that it follows."""

    name: str
    equation: str
    source: str


class WorkTable(NamedTuple):
    """A table in the working, with its cells already formatted."""

    header: list[str]
    rows: list[list[str]]


WorkEntry = WorkHeading | WorkNote | WorkFormula | WorkStep | WorkTable


def _cell(value: str | float | None) -> str:
    if value is None:
        return ""
    return value if isinstance(value, str) else figures(value).replace("-", "−")


class Caution(NamedTuple):
    """A caution about a wall. Scripts depend on its `code`, and the manual lists each one."""

    code: str
    text: str


class Working:
    """The lines and the cautions of one wall's calculation, collected in the order of the sheet."""

    def __init__(self) -> None:
        self.entries: list[WorkEntry] = []
        self.cautions: list[Caution] = []

    def heading(self, text: str) -> None:
        self.entries.append(WorkHeading(text))

    def note(self, text: str, keep_with_next: bool = False) -> None:
        self.entries.append(WorkNote(text, keep_with_next))

    def formula(self, tex: str) -> None:
        self.entries.append(WorkFormula(tex))

    def step(self, name: str, equation: str, source: str = "") -> None:
        self.entries.append(WorkStep(name, equation, source))

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str | float | None]]) -> None:
        self.entries.append(WorkTable(list(header), [[_cell(value) for value in row] for row in rows]))

    def caution(self, code: str, text: str) -> None:
        """Add a caution, unless the same one has been given already."""
        if Caution(code, text) not in self.cautions:
            self.cautions.append(Caution(code, text))

    def has_caution(self, code: str) -> bool:
        return any(caution.code == code for caution in self.cautions)

    @property
    def caution_texts(self) -> list[str]:
        return [caution.text for caution in self.cautions]
