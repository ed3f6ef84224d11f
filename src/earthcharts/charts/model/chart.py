"""What a kind of chart must tell. Commands, books, pages and notebooks learn all that they know of it from here."""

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
from earthcharts.theory.status import OK, WARNINGS


class ChartOptions(NamedTuple):
    """The form of chart that was asked for. None leaves the choice open."""

    kind: str | None = None
    x: str | None = None
    curves: str | None = None
    y: str | None = None


class ChartData(NamedTuple):
    """The numbers behind a chart, as flat arrays."""

    case: Case
    cells: Cells
    is_node: Array
    curve: Array
    """The name of the curve of each, such as "omega=0.4phi"."""
    other_point_kind: str = "limit"
    """What the points that are no nodes are. At a limit, a curve meets the limit of the theory."""
    K_slip_line: Array | None = None
    """If the chart compares its method with that one."""


class Chart(ABC):
    """One chart, solved. Each kind is a subclass, in a file of kinds/."""

    kind: ClassVar[str]
    file_suffix: ClassVar[str]
    """Ends the name of a figure's file in a book."""
    gives_coefficient: ClassVar[bool] = True
    """If so, a book works out the error of interpolating from one such chart to the next."""

    def __init__(self, inputs: ChartInputs) -> None:
        self.inputs = inputs

    @classmethod
    @abstractmethod
    def varied_inputs(cls, method: Method, options: ChartOptions) -> dict[str, RangeLimit]:
        """The inputs that vary on one chart. What the kind cannot draw is refused here."""

    @classmethod
    def plotted_coefficient(cls, method: Method, options: ChartOptions) -> str:
        """The one that y names: "K", "K_H" or "K_V"."""
        symbol = str(options.y or "K").strip().upper()
        if symbol not in ("K", method.symbol, "K_H", "K_V"):
            raise InputError(f"y must be K, K_H or K_V in the {method.state} state, not '{options.y!s:.40}'")
        return "K" if symbol == method.symbol else symbol

    @classmethod
    def mark_inputs(cls, varied: list[str]) -> list[str]:
        """The order in which a design point is typed."""
        return varied

    @classmethod
    @abstractmethod
    def default_range(cls, name: str, method: Method, *, varied: list[str], case: Case) -> Any:
        """For a varied input that was not typed. `case` holds the design point, if there is one."""

    @property
    @abstractmethod
    def summary(self) -> str:
        """Such as "K_V against K_H"."""

    @property
    @abstractmethod
    def how_to_read(self) -> str:
        """A sentence or two, for a book's notation."""

    @property
    @abstractmethod
    def data(self) -> ChartData: ...

    @abstractmethod
    def plots(self, mark: DesignPoint | None = None) -> Iterator[Plot]:
        """The whole chart, then ever less of it. The first that can be read with a ruler is drawn."""

    @abstractmethod
    def locate(self, answer: Answer) -> tuple[tuple[float, float], tuple[str, str]]:
        """Where a design point lies, and what is read there on each axis."""

    @property
    def heading(self) -> str:
        return self.inputs.heading or self.summary

    @property
    def band_label(self) -> str:
        """Such as "K_H up to 12", if this is one of several pages of a chart."""
        return ""

    @property
    def has_solution(self) -> bool:
        return bool((self.data.cells.status == OK).any())

    def mark(self, answer: Answer) -> DesignPoint:
        values = answer.values
        readings = ",  ".join(_readings(answer.method, values))
        return DesignPoint(
            *self.locate(answer),
            K=values.K,
            caption=f"{self.design_point_label(answer)}:   {readings}",
            cautions=design_point_cautions(answer),
        )

    def design_point_label(self, answer: Answer) -> str:
        names = [name for name in self.mark_inputs(list(self.inputs.varied)) if name in answer.method.takes]
        where = ", ".join(f"{INPUTS[name].symbol} = {format_input(name, getattr(answer.case, name))}" for name in names)
        return f"Design point {where}"

    def contains_point(self, answer: Answer) -> bool:
        """Whether a design point belongs on this page, of a chart that may take several."""
        return True


def format_coefficient(coefficient: float) -> str:
    return fixed(coefficient, 3).replace("-", "−")


def _readings(method: Method, values: Values) -> list[str]:
    coefficients = {"K_H": values.K_H, "K_V": values.K_V, method.symbol: values.K}
    return [f"{name} = {format_coefficient(value)}" for name, value in coefficients.items()]


def design_point_cautions(answer: Answer) -> list[str]:
    """For a design point, with the better value if there is one."""
    cautions = []
    if answer.values.caution:
        text = WARNINGS[answer.values.caution]
        if answer.second_opinion and answer.second_opinion.values.ok:
            other, values = answer.second_opinion
            text += " " + remarks.SECOND_OPINION.format(title=other.title, values=", ".join(_readings(other, values)))
        cautions.append(text)
    if answer.kv_reversed:
        kv, values, ratio = answer.kv_reversed
        opposite = f"With k_v = {format_input('kv', kv)}"
        change = f"{abs(ratio - 1):.1%} {'larger' if ratio > 1 else 'smaller'}"
        outcome = f"the thrust is {change}" if values.ok else "there is no solution"
        cautions.append(f"The ground shakes both ways. {opposite} {outcome}.")
    return [f"Caution: {text}" for text in cautions]
