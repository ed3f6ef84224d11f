"""The book file, and the charts and tables that it asks for."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, NamedTuple

from pydantic import BeforeValidator, Field

from earthcharts.charts.kind import Chart, Form
from earthcharts.charts.order import Order
from earthcharts.charts.subject import Allowance
from earthcharts.core.errors import InputError, NoSolutionError
from earthcharts.core.limits import check
from earthcharts.files.disk import PathLike
from earthcharts.files.toml import Lower, Table, Text, UnitSystem, load
from earthcharts.pages.page import TitleBlock
from earthcharts.pages.style import paper_size
from earthcharts.sweep.grid import Grid
from earthcharts.tables.catalogue import TABLES, find_table
from earthcharts.theory.registry import find_method

BENSON = Path(__file__).with_name("benson.toml")
MAX_CHARTS = 500


class Ranges(Table):
    phi: Any
    omega: Any = 0
    alpha: Any = 0
    delta: Any = 0


class SeismicRanges(Table):
    kh: Any = 0
    kv: Any = 0


class Example(Table):
    phi: float
    omega: float = 0
    alpha: float = 0
    delta: float = 0
    height: float
    unit_weight: float
    units: UnitSystem = "SI"
    note: Text = ""


class BookFile(Table):
    title: Text = "Earth pressure design charts"
    project: Text = ""
    author: Text = ""
    revision: Text = ""
    note: str = Field("", max_length=1000)
    paper: str = "a4"
    state: Annotated[str, Lower] = "active"
    method: Annotated[str, Lower] = "coulomb"
    charts: list[str] = Field(["carpet"], min_length=1)
    tables: Annotated[list[Any], BeforeValidator(lambda x: list(TABLES) if x == "all" else x)] = Field([])
    ranges: Ranges
    seismic: SeismicRanges = SeismicRanges()
    example: Example | None = None


class Figure(NamedTuple):
    number: int
    chart: Chart

    def value(self, name: str) -> float:
        return float(getattr(self.chart.subject.case(), name))

    @property
    def title(self) -> str:
        return f"Figure {self.number}: {self.chart.subject.heading}"

    @property
    def series(self) -> str:
        """What the charts in one part of the index have in common."""
        return ", ".join(filter(None, (self.chart.summary, self.chart.subject.earthquake)))

    @property
    def file_name(self) -> str:
        angles = [_two_digits(self.value(name)) for name in ("phi", "omega")]
        extras = [f"_{name}{self.value(name):g}" for name in ("kh", "kv") if self.value(name)]
        return f"fig-{self.number:02d}_phi{angles[0]}_omega{angles[1]}{''.join(extras)}{self.chart.file_suffix}"


def _two_digits(angle: float) -> str:
    sign, padding = "-" if angle < 0 else "", "0" if abs(angle) < 10 else ""
    return f"{sign}{padding}{abs(angle):g}"


class Book:
    """A checked book file. Nothing slow has been done yet."""

    def __init__(self, source: PathLike | Mapping[str, Any] | None = None, paper: str | None = None) -> None:
        self.file = file = load(BENSON if source is None else source, BookFile)
        self.block = TitleBlock(file.title, file.project, file.author, file.revision)
        self.size = paper_size(paper or file.paper)
        self.method = find_method(file.state, file.method)
        self.kinds = list(dict.fromkeys(file.charts))
        orders = [Order(self.method, Form(kind), dict(file.ranges) | dict(file.seismic)) for kind in self.kinds]
        self.tables = list(dict.fromkeys(map(find_table, file.tables)))
        self.grid = Grid(self.method, **dict(file.ranges), **dict(file.seismic))
        self.values = {name: self.grid.ranges[name].values().tolist() for name in ("kh", "kv", "omega", "phi")}
        count = len(self.kinds) * math.prod(map(len, self.values.values()))
        if count > MAX_CHARTS:
            raise InputError(
                f"this book has {count:,} charts; the limit is {MAX_CHARTS}. Use larger steps, or split it"
            )
        self._subjects = [(order.kind, list(order.subjects(Allowance(MAX_CHARTS, "charts")))) for order in orders]
        if file.example:
            for name in ("phi", "height", "unit_weight"):
                check(name, getattr(file.example, name))

    def figures(self) -> list[Figure]:
        """Ordered by ω, then φ, and numbered from 2: Figure 1 is the notation."""
        solved = []
        for kind, subjects in self._subjects:
            ordered = sorted(subjects, key=lambda subject: [getattr(subject.case(), name) for name in self.values])
            solved += [chart for chart in map(kind, ordered) if chart.has_solution]
        if not solved:
            raise NoSolutionError("no chart of this book has a solution: check that phi exceeds omega and delta")
        return [Figure(i, chart) for i, chart in enumerate(solved, 2)]

    def example(self, figures: list[Figure]) -> Figure:
        example = self.file.example
        assert example
        for figure in figures:
            if (figure.value("phi"), figure.value("omega")) == (example.phi, example.omega):
                return figure
        raise InputError(f"example: this book has no chart for phi = {example.phi:g} and omega = {example.omega:g}")
