"""This module defines a book's sections and their numbered figures."""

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
    """A group of charts by one method, with one chart for each combination of the inputs that are held fixed."""

    number: int
    """Its position, counted from 1. The charts of the file's [ranges] table are section 0."""
    title: str
    note: str
    method: Method
    ruler: float
    """The allowed error for misreading a ruler by half a millimetre, as a fraction of K."""
    example: Example | None
    planned: list[tuple[ChartRequest, list[ChartInputs]]]
    """Each request for charts, with the inputs of the charts that it expands to."""
    name: str = ""
    """The name by which the book's text refers to its figures."""
    extends: "BookSection | None" = None
    """The earlier section to which it adds charts, so that the figures between the two keep their numbers."""
    part: str = ""
    """The heading of the part of the book to which it belongs."""
    bands: Sequence[Sequence[float]] = ()
    """The minimum and maximum coefficient on each page, if its charts are split over several pages."""

    @property
    def input_sets(self) -> list[ChartInputs]:
        """Return the inputs of all the section's charts, including those that have no solution."""
        return [inputs for _, input_sets in self.planned for inputs in input_sets]

    @property
    def original(self) -> "BookSection":
        """Return the first section of the series that this one extends, or this one if it extends none."""
        return self.extends.original if self.extends else self

    @property
    def heading(self) -> str:
        """Return the section's heading, which is numbered unless the section is in a part."""
        words = self.title or self.method.describe(self.seismic)
        return words if self.part else f"{self.number}. {words}"

    @property
    def path(self) -> tuple[str, ...]:
        """Return the headings above its figures: that of its part, if any, and its own."""
        if not self.number:
            return ()
        return (self.part, self.heading) if self.part else (self.heading,)

    @property
    def example_on_figure(self) -> bool:
        """Return True if the worked example is traced on the figure itself."""
        return isinstance(self.example, SectionExample) and not self.example.own_page

    @property
    def has_example_page(self) -> bool:
        """Return True if a page with its example precedes its first figure. Section 0's is in the front matter."""
        return bool(self.number and self.example) and not self.example_on_figure

    @property
    def seismic(self) -> bool:
        return any(inputs.seismic for inputs in self.input_sets)


@contextmanager
def error_context(location: str) -> Iterator[None]:
    """Prefix the message of any `InputError` raised inside with `location`, the place in the book file."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{location}: {error}" if location else str(error)) from None


def section_key(number: int) -> str:
    """Return a section's place in the book file for messages, such as "sections[2]", or "" for section 0."""
    return f"sections[{number}]" if number else ""


class Figure(NamedTuple):
    """A solved chart with its figure number and its section."""

    number: int
    chart: Chart
    section: BookSection
    warning: str = ""
    """The warning about interpolating between this chart and its neighbours, if it needs one."""
    example: Answer | None = None
    """The section's worked example, if it belongs on this chart."""

    def fixed_value(self, name: str) -> float:
        """Return the value of an input that the chart holds fixed."""
        return float(getattr(self.chart.inputs.case(), name))

    @property
    def contents(self) -> str:
        """Return a description of the axes, the fixed inputs and the band, for the index."""
        whole = ", ".join(filter(None, (self.chart.summary, self.chart.inputs.held_fixed)))
        return "; ".join(filter(None, (whole, self.chart.band_label)))

    @property
    def title(self) -> str:
        """Return the figure's number and description as plain text, for a bookmark or a file's title."""
        words = self.contents if self.section.number else self.chart.inputs.heading or self.chart.summary
        return f"Figure {self.number}: {words.replace('_', '')}"

    @property
    def series(self) -> str:
        """Return a description that is the same for all charts that differ only in φ and ω."""
        inputs = self.chart.inputs
        others = [value.label for value in inputs.heading_values if value.name not in ("phi", "omega")]
        return ", ".join(filter(None, (self.chart.summary, *others, inputs.earthquake)))

    @property
    def file_name(self) -> str:
        """Return the name of the figure's SVG and PDF files, without an extension."""
        if self.section.number:
            return f"fig-{self.number:02d}_section{self.section.number}"
        angles = [_two_digits(self.fixed_value(name)) for name in ("phi", "omega")]
        extras = [f"_{name}{self.fixed_value(name):g}" for name in ("kh", "kv") if self.fixed_value(name)]
        return f"fig-{self.number:02d}_phi{angles[0]}_omega{angles[1]}{''.join(extras)}{self.chart.file_suffix}"


def _two_digits(angle: float) -> str:
    """Format an angle with at least two digits before the point, so that file names sort in order."""
    sign, padding = "-" if angle < 0 else "", "0" if abs(angle) < 10 else ""
    return f"{sign}{padding}{abs(angle):g}"
