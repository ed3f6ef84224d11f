"""The book file, and the charts and tables that it asks for."""

import math
from collections.abc import Mapping
from itertools import product
from pathlib import Path
from typing import Annotated, Any, NamedTuple

from pydantic import BeforeValidator, Field

from earthcharts.charts.chart import heading
from earthcharts.charts.net import Net, curve_values, sweep_net
from earthcharts.charts.single import check_kind, has_solution
from earthcharts.core.case import Case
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


class Seismic(Table):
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
    seismic: Seismic = Seismic()
    example: Example | None = None


class Figure(NamedTuple):
    number: int
    kind: str
    net: Net

    @property
    def title(self) -> str:
        return f"Figure {self.number}: {heading(self.net)}"

    @property
    def series(self) -> tuple[str, float, float]:
        """What the charts in one part of the index have in common."""
        return self.kind, self.net.kh, self.net.kv

    @property
    def file_name(self) -> str:
        net = self.net
        angles = [f"{'-' * (x < 0)}{'0' * (abs(x) < 10)}{abs(x):g}" for x in (net.phi, net.omega)]
        extras = [f"_{name}{x:g}" for name, x in (("kh", net.kh), ("kv", net.kv)) if x]
        kind = "" if self.kind == "carpet" else f"_{self.kind}"
        return f"fig-{self.number:02d}_phi{angles[0]}_omega{angles[1]}{''.join(extras)}{kind}"


class Book:
    """A checked book file. Nothing slow has been done yet."""

    def __init__(self, source: PathLike | Mapping[str, Any] | None = None, paper: str | None = None) -> None:
        self.file = file = load(BENSON if source is None else source, BookFile)
        self.block = TitleBlock(file.title, file.project, file.author, file.revision)
        self.size = paper_size(paper or file.paper)
        self.method = find_method(file.state, file.method)
        self.kinds = list(dict.fromkeys(file.charts))
        for kind in self.kinds:
            check_kind(kind, self.method)
        self.tables = list(dict.fromkeys(map(find_table, file.tables)))
        self.grid = Grid(self.method, **dict(file.ranges), **dict(file.seismic))
        self.values = {name: self.grid.ranges[name].values().tolist() for name in ("kh", "kv", "omega", "phi")}
        count = len(self.kinds) * math.prod(map(len, self.values.values()))
        if count > MAX_CHARTS:
            raise InputError(
                f"this book has {count:,} charts; the limit is {MAX_CHARTS}. Use larger steps, or split it"
            )
        self._alphas = {omega: curve_values(self.grid.ranges["alpha"], omega) for omega in self.values["omega"]}
        self._deltas = {phi: curve_values(self.grid.ranges["delta"], phi) for phi in self.values["phi"]}
        if file.example:
            for name in ("phi", "height", "unit_weight"):
                check(name, getattr(file.example, name))

    def figures(self) -> list[Figure]:
        """Ordered by ω, then φ, and numbered from 2: Figure 1 is the notation."""
        nets = [
            sweep_net(self.method, phi, omega, kh, kv, self._alphas[omega], self._deltas[phi])
            for kh, kv, omega, phi in product(*self.values.values())
            if self._alphas[omega].size and self._deltas[phi].size
        ]
        solved = list(filter(has_solution, nets))
        if not solved:
            raise NoSolutionError("no chart of this book has a solution: check that phi exceeds omega and delta")
        return [Figure(i, kind, net) for i, (kind, net) in enumerate(product(self.kinds, solved), 2)]

    def example(self, figures: list[Figure]) -> tuple[Figure, Case]:
        example = self.file.example
        assert example
        for figure in figures:
            if (figure.net.phi, figure.net.omega) == (example.phi, example.omega):
                case = Case(example.phi, example.alpha, example.omega, example.delta, figure.net.kh, figure.net.kv)
                return figure, case
        raise InputError(f"example: this book has no chart for phi = {example.phi:g} and omega = {example.omega:g}")
