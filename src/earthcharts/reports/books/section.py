"""A section of a book: charts of one method, with one for each value of the inputs that a chart holds fixed."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from earthcharts.charts.model.chart import Chart
from earthcharts.charts.model.inputs import ChartInputs
from earthcharts.charts.request import ChartRequest
from earthcharts.core.errors import InputError
from earthcharts.reports.books.book_file import Example, SectionExample
from earthcharts.theory.answer import Answer
from earthcharts.theory.method import Method


@dataclass(frozen=True, eq=False, kw_only=True)
class BookSection:
    number: int
    """Counted from 1. The charts of the file's own [ranges] are section 0."""
    title: str
    note: str
    method: Method
    ruler: float
    """The most that half a millimetre may be worth, as a share of K."""
    example: Example | None
    planned: list[tuple[ChartRequest, list[ChartInputs]]]
    name: str = ""
    """By which the book's text refers to its figures."""
    part: str = ""
    """The heading of the part of the book to which it belongs."""
    bands: Sequence[Sequence[float]] = ()

    @property
    def input_sets(self) -> list[ChartInputs]:
        return [inputs for _, input_sets in self.planned for inputs in input_sets]

    @property
    def heading(self) -> str:
        """In a part, sections go without their numbers."""
        words = self.title or self.method.describe(self.seismic)
        return words if self.part else f"{self.number}. {words}"

    @property
    def path(self) -> tuple[str, ...]:
        """The headings above its figures."""
        if not self.number:
            return ()
        return (self.part, self.heading) if self.part else (self.heading,)

    @property
    def example_on_figure(self) -> bool:
        return isinstance(self.example, SectionExample) and not self.example.own_page

    @property
    def has_example_page(self) -> bool:
        """Before its first figure. That of the file's own [ranges] is among the front pages."""
        return bool(self.number and self.example) and not self.example_on_figure

    @property
    def seismic(self) -> bool:
        return any(inputs.seismic for inputs in self.input_sets)


@contextmanager
def error_context(location: str) -> Iterator[None]:
    """Begin any complaint with the part of the file that it is about."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{location}: {error}" if location else str(error)) from None


def section_key(number: int) -> str:
    return f"sections[{number}]" if number else ""


class Figure(NamedTuple):
    number: int
    chart: Chart
    section: BookSection
    warning: str = ""
    """About interpolating between this chart and the next."""
    example: Answer | None = None
    """The section's worked example, if it belongs on this chart."""

    def fixed_value(self, name: str) -> float:
        """Of an input that the chart holds fixed."""
        return float(getattr(self.chart.inputs.case(), name))

    @property
    def contents(self) -> str:
        whole = ", ".join(filter(None, (self.chart.summary, self.chart.inputs.held_fixed)))
        return "; ".join(filter(None, (whole, self.chart.band_label)))

    @property
    def title(self) -> str:
        """As plain text, for a bookmark."""
        words = self.contents if self.section.number else self.chart.inputs.heading or self.chart.summary
        return f"Figure {self.number}: {words.replace('_', '')}"

    @property
    def series(self) -> str:
        """What charts that differ only in φ and ω have in common."""
        inputs = self.chart.inputs
        others = [one.label for one in inputs.heading_values if one.name not in ("phi", "omega")]
        return ", ".join(filter(None, (self.chart.summary, *others, inputs.earthquake)))

    @property
    def file_name(self) -> str:
        if self.section.number:
            return f"fig-{self.number:02d}_section{self.section.number}"
        angles = [_two_digits(self.fixed_value(name)) for name in ("phi", "omega")]
        extras = [f"_{name}{self.fixed_value(name):g}" for name in ("kh", "kv") if self.fixed_value(name)]
        return f"fig-{self.number:02d}_phi{angles[0]}_omega{angles[1]}{''.join(extras)}{self.chart.file_suffix}"


def _two_digits(angle: float) -> str:
    sign, padding = "-" if angle < 0 else "", "0" if abs(angle) < 10 else ""
    return f"{sign}{padding}{abs(angle):g}"
