"""The lines of a calculation and its cautions, for the sheet and for JSON."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from earthcharts.core.units import figures


def num(value: float, digits: int = 4) -> str:
    """A number in an equation: `digits` significant figures, no trailing zeros, and a true minus sign."""
    text = figures(value, digits) if not math.isinf(value) else "∞"
    return (text.rstrip("0").removesuffix(".") if "." in text else text).replace("-", "−")


class WorkHeading(NamedTuple):
    text: str


class WorkNote(NamedTuple):
    text: str
    leads_on: bool = False
    """It introduces the next entry, and must stay on its page."""


class WorkFormula(NamedTuple):
    tex: str


class WorkStep(NamedTuple):
    name: str
    equation: str
    source: str


class WorkTable(NamedTuple):
    header: list[str]
    rows: list[list[str]]


WorkEntry = WorkHeading | WorkNote | WorkFormula | WorkStep | WorkTable


def _cell(value: str | float | None) -> str:
    if value is None:
        return ""
    return value if isinstance(value, str) else figures(value).replace("-", "−")


class Working:
    def __init__(self) -> None:
        self.entries: list[WorkEntry] = []
        self.cautions: list[str] = []

    def heading(self, text: str) -> None:
        self.entries.append(WorkHeading(text))

    def note(self, text: str, leads_on: bool = False) -> None:
        self.entries.append(WorkNote(text, leads_on))

    def formula(self, tex: str) -> None:
        self.entries.append(WorkFormula(tex))

    def step(self, name: str, equation: str, source: str = "") -> None:
        self.entries.append(WorkStep(name, equation, source))

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str | float | None]]) -> None:
        self.entries.append(WorkTable(list(header), [[_cell(value) for value in row] for row in rows]))

    def caution(self, text: str) -> None:
        if text not in self.cautions:
            self.cautions.append(text)
