"""This module defines `Book`, which validates a book file and solves the charts that it asks for."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import Any

from earthcharts.charts.kinds.curves import CurveChart
from earthcharts.charts.model.chart import Chart, ChartOptions
from earthcharts.charts.model.inputs import ChartInputs, RangeLimit
from earthcharts.charts.paper.bands import split_into_bands
from earthcharts.charts.request import ChartRequest, explain_no_solution, warn_of_unusual_angles
from earthcharts.core.case import INPUTS, SPECIAL, Case, given_only
from earthcharts.core.errors import InputError, NoSolutionError, suggestion
from earthcharts.core.ranges import parse_case
from earthcharts.files.disk import PathLike
from earthcharts.files.toml import load_toml
from earthcharts.pages.page import TitleBlock
from earthcharts.pages.style import paper_size
from earthcharts.reports.books.book_file import BookFile, FailureEntry, SectionEntry
from earthcharts.reports.books.built_in import BUILT_IN, find_book
from earthcharts.reports.books.cross_references import check_references, substitute_figure_numbers
from earthcharts.reports.books.interpolation import InterpolationErrors, interpolation_errors
from earthcharts.reports.books.section import BookSection, Figure, error_context, section_key
from earthcharts.reports.books.worked_example import check_example, with_example
from earthcharts.sweep.grid import Grid
from earthcharts.tables.catalogue import find_table
from earthcharts.tables.own import OwnTable, own_table
from earthcharts.tables.spec import TableSpec
from earthcharts.tables.typeset import MAX_IN_CONTENTS
from earthcharts.theory.answer import answer
from earthcharts.theory.registry import find_method

MAX_CHARTS = 500
FIRST_FIGURE = 2
"""The number of the first chart. Figure 1 is the sketch of the notation."""
_SORT_ORDER = (*SPECIAL, "kh", "kv", "delta", "alpha", "omega", "phi")
"""The inputs by which the charts of a section are sorted. The last changes fastest."""
_TYPICAL_PARENT = 30.0
"""To sort fractions such as 2/3 φ among plain angles, the parent angle is taken as this many degrees."""
_NEED_RANGES = ("charts", "seismic", "example")
_NEED_CHARTS = ("note", "preface", "ruler", "subscripts")
_SAME_WHEN_EXTENDED = ("state", "method", "kind", "x", "curves", "y")


def _sort_key(inputs: ChartInputs) -> list[float]:
    """Return the values of a chart's fixed inputs, by which it is sorted within its section."""
    return [float(inputs.fixed[name].term.at(_TYPICAL_PARENT)) for name in _SORT_ORDER if name in inputs.fixed]


def _part_heading(entries: list[SectionEntry]) -> str:
    """Return the heading of the part that holds the last of these sections, or "" if no part has begun."""
    titles = [entry.part for entry in entries if entry.part]
    return f"Part {len(titles)}. {titles[-1]}" if titles else ""


def _with_inherited_keys(entry: SectionEntry, earlier: Mapping[str, SectionEntry]) -> SectionEntry:
    """Return a section's entry, completed with the keys of the `earlier` section that it extends, if it has one."""
    if not entry.extends:
        return entry
    if entry.extends not in earlier:
        advice = suggestion(entry.extends, filter(None, earlier)) if any(earlier) else "Give one that name."
        raise InputError(f"extends: no earlier section is named '{entry.extends}'. {advice}")
    for key in _SAME_WHEN_EXTENDED:
        if key in entry.model_fields_set:
            raise InputError(f"'{key}' comes from the section that this one extends: leave out '{key}' or 'extends'")
    inherited = {*_SAME_WHEN_EXTENDED, *INPUTS, "title", "ruler", "bands"} - entry.model_fields_set
    return entry.model_copy(update={key: getattr(earlier[entry.extends], key) for key in inherited})


def _failure_case(entry: FailureEntry) -> Case:
    """Return the case of a drawing in the preface, or raise `InputError` if it is invalid or has no slip lines."""
    case = parse_case(entry.model_dump(exclude={"state"}))
    result = answer(find_method(entry.state, "slip-line"), case)
    if not result.values.ok:
        raise InputError(f"there is nothing to draw ({result.values.status}). {result.reason}")
    return case


def _check_bands(bands: list[list[float]], request: ChartRequest) -> None:
    """Raise `InputError` unless each band is a positive, ascending pair and the chart is a chart of curves."""
    if bands and request.kind is not CurveChart:
        raise InputError(f"only a chart of curves can be cut into bands, and this is a {request.kind.kind} chart")
    for low, high in bands:
        if not 0 < low < high:
            raise InputError(f"bands: each is [least, greatest], both above 0, not [{low:g}, {high:g}]")


def _split_into_pages(chart: Chart, section: BookSection) -> Sequence[Chart]:
    """Return the chart as one page, or as a page for each band if its section has bands."""
    return split_into_bands(chart, section.bands) if section.bands and isinstance(chart, CurveChart) else [chart]


class Book:
    """A validated book file, with its sections and tables. The charts are solved when `figures` is first called.

    `source` is a path, a mapping with a book file's keys, the name of a built-in book, or None for Benson's.
    """

    def __init__(self, source: PathLike | Mapping[str, Any] | None = None, paper: str | None = None) -> None:
        self.file = file = load_toml(find_book(source), BookFile)
        self.title_block = TitleBlock(file.title, file.project, file.author, file.revision)
        self.size = paper_size(paper or file.paper)
        self.kinds = list(dict.fromkeys(file.charts))
        self._check_keys()
        self._check_references()
        self.tables: list[TableSpec] = list(dict.fromkeys(map(find_table, file.tables)))
        if (count := len(self.tables) + len(file.own_tables)) > MAX_IN_CONTENTS:
            raise InputError(f"this book has {count:,} tables; the limit is {MAX_IN_CONTENTS}. Split it")
        for number, table in enumerate(file.own_tables, 1):
            with error_context(f"own_tables[{number}]"):
                state, method = self._state_and_method(table.state, table.method)
                self.tables.append(own_table(table.model_copy(update={"state": state, "method": method}), str(number)))
        self.failure_cases: dict[int, Case] = {}
        for index, part in enumerate(file.preface):
            if part.failure:
                with error_context(f"preface[{index + 1}].failure"):
                    self.failure_cases[index] = _failure_case(part.failure)
        self._chart_count = 0
        self.sections = [self._ranges_section()] if file.ranges else []
        named: dict[str, SectionEntry] = {}
        for number, entry in enumerate(file.sections, 1):
            with error_context(section_key(number)):
                named[entry.name] = complete = _with_inherited_keys(entry, named)
                self.sections.append(self._section(number, complete))
        self._check_cost()
        for section in self.sections:
            check_example(section)

    def _check_keys(self) -> None:
        """Raise `InputError` if the file has no content, or has keys that would have no effect."""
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
        """Raise `InputError` if two sections share a name, or if `{figures NAME}` names no section."""
        names: list[str] = []
        for number, entry in enumerate(self.file.sections, 1):
            if entry.name in names:
                raise InputError(f"{section_key(number)}: an earlier section is also named '{entry.name}'")
            if entry.name:
                names.append(entry.name)
        texts = {"example": [self.file.example.note] if self.file.example else []}
        for number, entry in enumerate(self.file.sections, 1):
            texts[section_key(number)] = [entry.note, entry.example.note if entry.example else ""]
        for number, part in enumerate(self.file.preface, 1):
            texts[f"preface[{number}]"] = [*part.text, *(cell for row in part.table for cell in row)]
        for location, own_texts in texts.items():
            with error_context(location):
                check_references("\n".join(own_texts), names)

    def _state_and_method(self, state: str | None, method: str | None) -> tuple[str, str | None]:
        """Return the state and method of a section or table, which default to the book's.

        One that names another state gets None as its method, which selects that state's default.
        """
        if state in (None, self.file.state):
            return self.file.state, method or self.file.method
        return str(state), method

    @property
    def _ranges(self) -> dict[str, Any]:
        """Return the ranges that the file gives under [ranges] and [seismic], by input."""
        return given_only(**dict(self.file.ranges or {}), **dict(self.file.seismic))

    @cached_property
    def grid(self) -> Grid:
        """Return the grid of cases that the file's [ranges] table defines."""
        return Grid(find_method(self.file.state, self.file.method), **self._ranges)

    @property
    def values(self) -> dict[str, list[float]]:
        """Return the values of ω and of φ for which the file's [ranges] table has charts."""
        input_sets = self.sections[0].input_sets
        return {name: sorted({float(getattr(x.case(), name)) for x in input_sets}) for name in ("omega", "phi")}

    def _ranges_section(self) -> BookSection:
        """Return section 0, which holds the charts of the file's [ranges] table."""
        file, method = self.file, self.grid.method
        planned = self._plan([ChartRequest(method, ChartOptions(kind), self._ranges) for kind in self.kinds])
        return BookSection(
            number=0, title="", note="", method=method, ruler=file.ruler / 100, example=file.example, planned=planned
        )

    def _section(self, number: int, entry: SectionEntry) -> BookSection:
        """Return the section for one [[sections]] entry of the file."""
        method = find_method(*self._state_and_method(entry.state, entry.method))
        options = ChartOptions(entry.kind, entry.x, entry.curves, entry.y)
        request = ChartRequest(method, options, {name: getattr(entry, name) for name in INPUTS})
        _check_bands(entry.bands, request)
        section = BookSection(
            number=number,
            title=entry.title,
            note=entry.note,
            method=method,
            ruler=(entry.ruler or self.file.ruler) / 100,
            example=entry.example,
            planned=self._plan([request]),
            name=entry.name,
            extends=next(x for x in self.sections if x.name == entry.extends) if entry.extends else None,
            part=_part_heading(self.file.sections[:number]),
            bands=entry.bands,
        )
        if not section.input_sets:
            raise InputError("one of the ranges holds no value: its stop comes before its start")
        warn_of_unusual_angles(section.input_sets)
        return section

    def _plan(self, requests: list[ChartRequest]) -> list[tuple[ChartRequest, list[ChartInputs]]]:
        """Expand each request into the sorted inputs of its charts, and enforce the limit on the number of charts."""
        limit = f"the limit is {MAX_CHARTS}. Use larger steps, or split it"
        count = self._chart_count + sum(request.min_chart_count for request in requests)
        if count > MAX_CHARTS:
            raise InputError(f"this book has {count:,.0f} charts; {limit}")
        planned = []
        for request in requests:
            input_sets = list(islice(request.input_sets(RangeLimit(MAX_CHARTS, "charts")), MAX_CHARTS + 1))
            self._chart_count += len(input_sets)
            if self._chart_count > MAX_CHARTS:
                raise InputError(f"this book has too many charts; {limit}")
            planned.append((request, sorted(input_sets, key=_sort_key)))
        return planned

    def _check_cost(self) -> None:
        """Raise `InputError` if the charts and tables together ask any method for more cases than its limit."""
        work = [
            (section.method, math.prod(map(len, inputs.varied.values())))
            for section in self.sections
            for inputs in section.input_sets
        ]
        work += [(table.theory, table.mesh.places.size) for table in self.tables if isinstance(table, OwnTable)]
        totals: Counter[str] = Counter()
        for method, count in work:
            totals[method.name] += count
        for method, _ in work:
            if totals[method.name] > method.cost.max_cells:
                raise InputError(
                    f"this book has {totals[method.name]:,} chart nodes and table cells by the {method.name} method; "
                    f"its limit is {method.cost.max_cells:,}. Use larger steps, or split the book"
                )

    @cached_property
    def _solved(self) -> tuple[list[Figure], dict[BookSection, InterpolationErrors | None]]:
        """Solve every chart, and return the numbered figures with each section's interpolation errors."""
        figures: list[Figure] = []
        for section in self.sections:
            with error_context(section_key(section.number)):
                charts = [request.kind(inputs) for request, input_sets in section.planned for inputs in input_sets]
                solved = [page for chart in charts if chart.has_solution for page in _split_into_pages(chart, section)]
            if not solved:
                part = section_key(section.number) or "this book"
                why = f" {explain_no_solution(charts[0])}" if charts else ": check that phi exceeds omega and delta"
                raise NoSolutionError(f"no chart of {part} has a solution{why}")
            section_figures = [Figure(i, chart, section) for i, chart in enumerate(solved, FIRST_FIGURE + len(figures))]
            figures += with_example(section, section_figures)

        series: dict[BookSection, list[Figure]] = defaultdict(list)
        for figure in sorted(figures, key=lambda figure: _sort_key(figure.chart.inputs)):
            series[figure.section.original].append(figure)
        interpolations = {section: interpolation_errors(members) for section, members in series.items()}
        for i, figure in enumerate(figures):
            if errors := interpolations[figure.section.original]:
                figures[i] = figure._replace(warning=errors.warning(figure))
        return figures, interpolations

    @property
    def has_handbook_charts(self) -> bool:
        """Return True if its charts are exactly those of the built-in handbook, which `earthcharts verify` checks."""
        handbook = load_toml(BUILT_IN["handbook"], BookFile)
        return all(
            getattr(self.file, key) == getattr(handbook, key) for key in ("state", "method", "ranges", "sections")
        )

    def figures(self) -> list[Figure]:
        """Return the solved figures in order. A chart that has no solution is left out."""
        return list(self._solved[0])

    def resolve_references(self, text: str) -> str:
        """Return text from the book file with each `{figures NAME}` replaced by that section's figure numbers."""
        return substitute_figure_numbers(text, self._solved[0])

    def interpolation(self, section: BookSection) -> InterpolationErrors | None:
        """Return the errors of interpolating between a section's charts, or None if no two are neighbours.

        A section and those that extend it count as one.
        """
        return self._solved[1][section.original]
