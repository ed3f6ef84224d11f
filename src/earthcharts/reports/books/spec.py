"""A checked book file, and the charts and tables that it asks for."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import Any

from earthcharts.charts.kinds.curves import CurveChart
from earthcharts.charts.model.kind import Chart, Form
from earthcharts.charts.model.subject import Allowance, Subject
from earthcharts.charts.paper.bands import in_bands
from earthcharts.charts.request import Order, warn_of_doubts, why_empty
from earthcharts.core.case import INPUTS, SPECIAL, given_only
from earthcharts.core.errors import InputError, NoSolutionError
from earthcharts.files.disk import PathLike
from earthcharts.files.toml import load_toml
from earthcharts.pages.page import TitleBlock
from earthcharts.pages.style import paper_size
from earthcharts.reports.books.built_in import find_book
from earthcharts.reports.books.example import check_example, with_example
from earthcharts.reports.books.file import BookFile, SectionEntry
from earthcharts.reports.books.interpolation import Interpolation, interpolation_of
from earthcharts.reports.books.references import check_references, with_numbers
from earthcharts.reports.books.section import BookSection, Figure, place_of, within
from earthcharts.sweep.grid import Grid
from earthcharts.tables.catalogue import find_table
from earthcharts.tables.own import own_table
from earthcharts.tables.spec import TableSpec
from earthcharts.theory.registry import find_method

MAX_CHARTS = 500
FIRST_FIGURE = 2
"""Figure 1 is the notation."""
_ORDER = (*SPECIAL, "kh", "kv", "delta", "alpha", "omega", "phi")
"""Of the charts in a section: the last changes fastest."""
_TYPICAL_PARENT = 30.0
"""Degrees. Shares and plain angles are put in order as if the parent angle were this."""
_NEED_RANGES = ("charts", "seismic", "example")
_NEED_CHARTS = ("note", "preface", "ruler", "subscripts")


def _rank(subject: Subject) -> list[float]:
    return [float(subject.fixed[name].term.at(_TYPICAL_PARENT)) for name in _ORDER if name in subject.fixed]


def _part_heading(entries: list[SectionEntry]) -> str:
    """Of the part to which the last of these belongs. It is empty before the first part."""
    titles = [entry.part for entry in entries if entry.part]
    return f"Part {len(titles)}. {titles[-1]}" if titles else ""


def _check_bands(bands: list[list[float]], order: Order) -> None:
    if bands and order.kind is not CurveChart:
        raise InputError(f"only a chart of curves can be cut into bands, and this is a {order.kind.kind} chart")
    for low, high in bands:
        if not 0 < low < high:
            raise InputError(f"bands: each is [least, greatest], both above 0, not [{low:g}, {high:g}]")


def _pages_of(chart: Chart, section: BookSection) -> Sequence[Chart]:
    return in_bands(chart, section.bands) if section.bands and isinstance(chart, CurveChart) else [chart]


class Book:
    """Nothing slow is done until `figures` is called."""

    def __init__(self, source: PathLike | Mapping[str, Any] | None = None, paper: str | None = None) -> None:
        self.file = file = load_toml(find_book(source), BookFile)
        self.block = TitleBlock(file.title, file.project, file.author, file.revision)
        self.size = paper_size(paper or file.paper)
        self.kinds = list(dict.fromkeys(file.charts))
        self._check_keys()
        self._check_references()
        self.tables: list[TableSpec] = list(dict.fromkeys(map(find_table, file.tables)))
        for number, table in enumerate(file.own_tables, 1):
            with within(f"own_tables[{number}]"):
                state, method = self._theory(table.state, table.method)
                self.tables.append(own_table(table.model_copy(update={"state": state, "method": method}), str(number)))
        self._planned = 0
        self.sections = [self._own_section()] if file.ranges else []
        for number, entry in enumerate(file.sections, 1):
            with within(place_of(number)):
                self.sections.append(self._section(number, entry))
        self._check_cost()
        for section in self.sections:
            check_example(section)

    def _check_keys(self) -> None:
        file = self.file
        find_method(file.state, file.method)
        if not (file.ranges or file.sections):
            if not (file.tables or file.own_tables):
                raise InputError(
                    "the key 'ranges' is missing: a book needs [ranges], or at least one [[sections]] or table"
                )
            for key in _NEED_CHARTS:
                if key in file.model_fields_set:
                    raise InputError(f"'{key}' belongs to the book of charts, and this file has only tables")
        for key in _NEED_RANGES:
            if key in file.model_fields_set and not file.ranges:
                raise InputError(
                    f"'{key}' belongs to the charts of [ranges], and this book has none: each section has its own keys"
                )
        for number, part in enumerate(file.preface, 1):
            if len({len(row) for row in part.table}) > 1:
                raise InputError(f"preface[{number}].table: every row needs as many cells as the first")

    def _check_references(self) -> None:
        names: list[str] = []
        for number, entry in enumerate(self.file.sections, 1):
            if entry.name in names:
                raise InputError(f"{place_of(number)}: an earlier section is also named '{entry.name}'")
            if entry.name:
                names.append(entry.name)
        texts = {"example": [self.file.example.note] if self.file.example else []}
        for number, entry in enumerate(self.file.sections, 1):
            texts[place_of(number)] = [entry.note, entry.example.note if entry.example else ""]
        for number, part in enumerate(self.file.preface, 1):
            texts[f"preface[{number}]"] = [*part.text, *(cell for row in part.table for cell in row)]
        for place, own in texts.items():
            with within(place):
                check_references("\n".join(own), names)

    def _theory(self, state: str | None, method: str | None) -> tuple[str, str | None]:
        """A part of the file has the book's state and method, unless it names its own."""
        if state in (None, self.file.state):
            return self.file.state, method or self.file.method
        return str(state), method

    @property
    def _ranges(self) -> dict[str, Any]:
        return given_only(**dict(self.file.ranges or {}), **dict(self.file.seismic))

    @cached_property
    def grid(self) -> Grid:
        """The sweep of the file's own [ranges]."""
        return Grid(find_method(self.file.state, self.file.method), **self._ranges)

    @property
    def values(self) -> dict[str, list[float]]:
        """Those for which the file's own [ranges] have a chart each."""
        subjects = self.sections[0].subjects
        return {name: sorted({float(getattr(x.case(), name)) for x in subjects}) for name in ("omega", "phi")}

    def _own_section(self) -> BookSection:
        file, method = self.file, self.grid.method
        planned = self._plan([Order(method, Form(kind), self._ranges) for kind in self.kinds])
        return BookSection(
            number=0, title="", note="", method=method, ruler=file.ruler / 100, example=file.example, planned=planned
        )

    def _section(self, number: int, entry: SectionEntry) -> BookSection:
        method = find_method(*self._theory(entry.state, entry.method))
        form = Form(entry.kind, entry.x, entry.curves, entry.y)
        order = Order(method, form, {name: getattr(entry, name) for name in INPUTS})
        _check_bands(entry.bands, order)
        section = BookSection(
            number=number,
            title=entry.title,
            note=entry.note,
            method=method,
            ruler=(entry.ruler or self.file.ruler) / 100,
            example=entry.example,
            planned=self._plan([order]),
            name=entry.name,
            part=_part_heading(self.file.sections[:number]),
            bands=entry.bands,
        )
        if not section.subjects:
            raise InputError("one of the ranges holds no value: its stop comes before its start")
        warn_of_doubts(section.subjects)
        return section

    def _plan(self, orders: list[Order]) -> list[tuple[Order, list[Subject]]]:
        limit = f"the limit is {MAX_CHARTS}. Use larger steps, or split it"
        count = self._planned + sum(order.least_count for order in orders)
        if count > MAX_CHARTS:
            raise InputError(f"this book has {count:,.0f} charts; {limit}")
        planned = []
        for order in orders:
            subjects = list(islice(order.subjects(Allowance(MAX_CHARTS, "charts")), MAX_CHARTS + 1))
            self._planned += len(subjects)
            if self._planned > MAX_CHARTS:
                raise InputError(f"this book has too many charts; {limit}")
            planned.append((order, sorted(subjects, key=_rank)))
        return planned

    def _check_cost(self) -> None:
        nodes: Counter[str] = Counter()
        for section in self.sections:
            name, most = section.method.name, section.method.cost.max_cells
            nodes[name] += sum(math.prod(map(len, subject.varied.values())) for subject in section.subjects)
            if nodes[name] > most:
                raise InputError(
                    f"this book has {nodes[name]:,} nodes by the {name} method; its limit is {most:,}. "
                    "Use larger steps, or split the book"
                )

    @cached_property
    def _solved(self) -> tuple[list[Figure], dict[BookSection, Interpolation | None]]:
        figures: list[Figure] = []
        interpolations = {}
        for section in self.sections:
            with within(place_of(section.number)):
                charts = [order.kind(subject) for order, subjects in section.planned for subject in subjects]
                solved = [page for chart in charts if chart.has_solution for page in _pages_of(chart, section)]
            if not solved:
                part = place_of(section.number) or "this book"
                why = f" {why_empty(charts[0])}" if charts else ": check that phi exceeds omega and delta"
                raise NoSolutionError(f"no chart of {part} has a solution{why}")
            members = [Figure(i, chart, section) for i, chart in enumerate(solved, FIRST_FIGURE + len(figures))]
            members = with_example(section, members)
            interpolations[section] = found = interpolation_of(members)
            figures += [figure._replace(warning=found.warning(figure)) if found else figure for figure in members]
        return figures, interpolations

    def figures(self) -> list[Figure]:
        """In the order of the sections, and in each by ω and then φ. A chart without a solution is left out."""
        return list(self._solved[0])

    def worded(self, text: str) -> str:
        """Some of the file's own text, with the numbers of the figures to which it refers."""
        return with_numbers(text, self._solved[0])

    def interpolation(self, section: BookSection) -> Interpolation | None:
        """None if the section has no two charts between which one could interpolate."""
        return self._solved[1][section]
