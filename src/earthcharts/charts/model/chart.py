"""This module defines `Chart`, the interface through which commands, books and notebooks use every kind of chart."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, ClassVar, NamedTuple

from earthcharts.charts.model.inputs import ChartInputs, RangeLimit, format_input
from earthcharts.charts.model.plot import DesignPoint, Plot
from earthcharts.core.angles import Array
from earthcharts.core.case import INPUTS, Case
from earthcharts.core.errors import InputError
from earthcharts.core.units import fixed
from earthcharts.theory import remarks
from earthcharts.theory.answer import Answer, Values
from earthcharts.theory.method import Method
from earthcharts.theory.result import Cells
from earthcharts.theory.status import OK


class ChartOptions(NamedTuple):
    """The kind of chart and the axes that the user asked for. None selects the default."""

    kind: str | None = None
    x: str | None = None
    """The name of the input on the horizontal axis."""
    curves: str | None = None
    """The name of the input that has one curve for each of its values."""
    y: str | None = None
    """The coefficient on the vertical axis or, on a map, the name of an input."""


class ChartData(NamedTuple):
    """The computed values behind a chart, as flat arrays with one element for each point."""

    case: Case
    cells: Cells
    is_node: Array
    """True for a point at one of the requested input values, which is drawn as a dot."""
    curve: Array
    """The name of the curve on which each point lies, such as "omega=0.4phi"."""
    other_point_kind: str = "limit"
    """What the points that are not nodes are: "limit" where a curve meets the limit of the theory, or "contour"."""
    K_slip_line: Array | None = None
    """The slip-line K at each point, if the chart compares its method with that one."""


class Chart(ABC):
    """The base class of a solved chart. Each kind of chart is a subclass, in its own file in kinds/."""

    kind: ClassVar[str]
    """The name by which users ask for this kind."""
    description: ClassVar[str]
    """What it shows, in a few words, for the help of --kind."""
    file_suffix: ClassVar[str]
    """The end of the file name of such a figure in a book."""
    gives_coefficient: ClassVar[bool] = True
    """True if a coefficient is read from it, so that a book reports the error of interpolating between such charts."""

    def __init__(self, inputs: ChartInputs) -> None:
        self.inputs = inputs

    @classmethod
    @abstractmethod
    def varied_inputs(cls, method: Method, options: ChartOptions) -> dict[str, RangeLimit]:
        """Return the inputs that vary on one chart, each with the limit on its number of values.

        Raises `InputError` if this kind of chart cannot be drawn with the method and options.
        """

    @classmethod
    def plotted_coefficient(cls, method: Method, options: ChartOptions) -> str:
        """Return the coefficient that the option `y` selects: "K", "K_H" or "K_V"."""
        symbol = str(options.y or "K").strip().upper()
        if symbol not in ("K", method.symbol, "K_H", "K_V"):
            raise InputError(f"y must be K, K_H or K_V in the {method.state} state, not '{options.y!s:.40}'")
        return "K" if symbol == method.symbol else symbol

    @classmethod
    def mark_inputs(cls, varied: list[str]) -> list[str]:
        """Return the names of the varied inputs, in the order in which a user types a design point."""
        return varied

    @classmethod
    @abstractmethod
    def default_range(cls, name: str, method: Method, *, varied: list[str], case: Case) -> Any:
        """Return the range of a varied input for which the user gave none.

        `case` holds the inputs known so far, including the design point if there is one.
        """

    @property
    @abstractmethod
    def summary(self) -> str:
        """Return a short description of the axes, such as "K_V against K_H"."""

    @property
    @abstractmethod
    def how_to_read(self) -> str:
        """Return instructions for reading this kind of chart, for the notation page of a book."""

    @property
    @abstractmethod
    def data(self) -> ChartData:
        """Return the computed values at the nodes, and at the points where curves end."""

    @abstractmethod
    def plots(self, mark: DesignPoint | None = None) -> Iterator[Plot]:
        """Yield the plot of the whole chart, then plots that leave out more and more of its extreme values.

        The caller draws the first one that can be read accurately enough with a ruler.
        """

    @abstractmethod
    def locate(self, answer: Answer) -> tuple[tuple[float, float], tuple[str, str]]:
        """Return the x and y of a solved design point, and the text of its reading on each axis."""

    @property
    def heading(self) -> str:
        """Return the chart's heading: the inputs that are held fixed or, if there are none, its summary."""
        return self.inputs.heading or self.summary

    @property
    def band_label(self) -> str:
        """Return the range on this page, such as "K_H up to 12", or "" if the chart has only one page."""
        return ""

    @property
    def has_solution(self) -> bool:
        """Return True if at least one point of the chart has a solution."""
        return bool((self.data.cells.status == OK).any())

    def mark(self, answer: Answer) -> DesignPoint:
        """Return the design point to draw for a solved case, with its caption and cautions."""
        values = answer.values
        readings = ",  ".join(_readings(answer.method, values))
        return DesignPoint(
            *self.locate(answer),
            K=values.K,
            caption=f"{self.design_point_label(answer)}:   {readings}",
            cautions=design_point_cautions(answer),
        )

    def design_point_label(self, answer: Answer) -> str:
        """Return the start of a design point's caption, such as "Design point α = 15°, δ = 0°"."""
        names = [name for name in self.mark_inputs(list(self.inputs.varied)) if name in answer.method.takes]
        where = ", ".join(f"{INPUTS[name].symbol} = {format_input(name, getattr(answer.case, name))}" for name in names)
        return f"Design point {where}"

    def contains_point(self, answer: Answer) -> bool:
        """Return True if a design point belongs on this page. Only a chart on several pages can return False."""
        return True


def format_coefficient(coefficient: float) -> str:
    """Format a coefficient with three decimals and a typographic minus sign."""
    return fixed(coefficient, 3).replace("-", "−")


def _readings(method: Method, values: Values) -> list[str]:
    """Return the three coefficients as text, such as "K_H = 0.450"."""
    coefficients = {"K_H": values.K_H, "K_V": values.K_V, method.symbol: values.K}
    return [f"{name} = {format_coefficient(value)}" for name, value in coefficients.items()]


def design_point_cautions(answer: Answer) -> list[str]:
    """Return the cautions to print at a design point, with a safer method's values where there are any."""
    cautions = []
    if answer.values.caution:
        text = answer.warning
        if answer.second_opinion and answer.second_opinion.values.ok:
            other, values = answer.second_opinion
            text += " " + remarks.SECOND_OPINION.format(title=other.title, values=", ".join(_readings(other, values)))
        cautions.append(text + answer.plane_error)
    if answer.kv_reversed:
        kv, values, ratio = answer.kv_reversed
        opposite = f"With k_v = {format_input('kv', kv)}"
        change = f"{abs(ratio - 1):.1%} {'larger' if ratio > 1 else 'smaller'}"
        outcome = f"the thrust is {change}" if values.ok else "there is no solution"
        cautions.append(f"The ground shakes both up and down. {opposite} {outcome}.")
    return [f"Caution: {text}" for text in cautions]
