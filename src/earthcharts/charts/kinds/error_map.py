"""This module defines the map of Coulomb's error: contours of the difference from the slip-line K, over two inputs."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

import contourpy
import numpy as np

from earthcharts.charts.kinds.curves import CurveChart
from earthcharts.charts.model import notes
from earthcharts.charts.model.chart import Chart, ChartData, ChartOptions, design_point_cautions, format_coefficient
from earthcharts.charts.model.inputs import ChartInputs, RangeLimit, format_input, stack_terms
from earthcharts.charts.model.plot import (
    SOLID,
    AxisSpec,
    CautionZone,
    Curve,
    CurveFamily,
    DesignPoint,
    LegendEntry,
    Marker,
    MarkerSet,
    Mesh,
    Plot,
    Polylines,
    ShadeStyle,
)
from earthcharts.charts.model.sampling import subdivide
from earthcharts.core.angles import Array
from earthcharts.core.case import INPUTS, Case, State, input_named
from earthcharts.core.errors import InputError
from earthcharts.core.terms import PARENT, Term
from earthcharts.pages.page import split_polyline
from earthcharts.pages.style import DASHED
from earthcharts.theory.answer import Answer, solve
from earthcharts.theory.evaluate import evaluate, extras_and_notes
from earthcharts.theory.method import Method
from earthcharts.theory.registry import check_takes, find_method
from earthcharts.theory.result import Cells
from earthcharts.theory.status import CAUTIONS, NO_WEDGE, OK

_CONTOUR_LEVELS = {State.ACTIVE: (1, 2, 3, 5, 10, 15, 20, 30, 50), State.PASSIVE: (1, 2, 5, 10, 20, 50, 100)}
"""The errors at which contours are drawn, in per cent."""
_NODE_LIMIT = RangeLimit(41, "nodes along one side of a map")
_MIN_INTERVALS = 40
"""Each axis is solved in at least this many intervals."""
_UNSOLVED_MARKER = Marker(4.0, shape="x")
_BOUND_ONLY_PEN = SOLID._replace(dashes=DASHED)


class MapAxis(NamedTuple):
    """One of the two inputs of a map, with its nodes."""

    name: str
    is_share: bool
    """True if the axis is a ratio, such as δ/φ."""
    nodes: Array

    @property
    def symbol(self) -> str:
        own = INPUTS[self.name].symbol
        return f"{own}/{INPUTS[PARENT[self.name]].symbol}" if self.is_share else own

    @property
    def axis_spec(self) -> AxisSpec:
        known = INPUTS[self.name]
        share = f", as a fraction of {INPUTS[PARENT[self.name]].symbol}" if self.is_share else ""
        unit = "°" if known.is_angle and not self.is_share else ""
        return AxisSpec(f"{self.symbol}, {known.words}{share}", self.nodes, is_coefficient=False, unit=unit)

    def term(self, values: Array) -> Term:
        """Convert positions on this axis to values of its input."""
        return Term(np.zeros_like(values), values) if self.is_share else Term(values)

    def locate(self, case: Case) -> tuple[float, str]:
        """Return the position of a case on this axis, and that position as text."""
        value = getattr(case, self.name)
        if not self.is_share:
            return value, format_input(self.name, value)
        parent = getattr(case, PARENT[self.name])
        if not parent:
            raise InputError(f"the marked point has no place on an axis of {self.symbol}: {PARENT[self.name]} is 0")
        return value / parent, format_coefficient(value / parent)


def _map_axis(inputs: ChartInputs, name: str) -> MapAxis:
    """Return the map's axis for the named input, or raise `InputError` if its range cannot form an axis."""
    terms = stack_terms(inputs.varied[name])
    is_share = bool(terms.share.any())
    if is_share and terms.fixed.any():
        raise InputError(f"on a map, give {name} all in degrees or all as shares of {PARENT[name]}")
    nodes = np.unique(terms.share if is_share else terms.fixed)
    if nodes.size < 2:
        raise InputError(f"a map needs a range of {name}, not one value")
    return MapAxis(name, is_share, nodes)


def coulomb_error(state: State, coulomb: Any, slip_line: Any) -> Any:
    """Return how far Coulomb's K lies on the unsafe side of the slip-line K, in per cent of the slip-line K."""
    return state.sign * 100 * (coulomb / slip_line - 1)


class MethodResults(NamedTuple):
    """The results of Coulomb's method and of the slip-line method for the same cases."""

    case: Case
    coulomb: Cells
    slip_line: Cells

    @property
    def ok(self) -> Array:
        """Return a mask of the cases that both methods solve."""
        return np.asarray((self.coulomb.status == OK) & (self.slip_line.status == OK))


class CoulombErrorMap(Chart):
    """A contour map of the error of Coulomb's K against the slip-line K, over two inputs."""

    kind = "map"
    description = "Coulomb's error over two inputs"
    file_suffix = "_map"
    gives_coefficient = False
    how_to_read = (
        "On a map, find your point from the two axes, and read the error of Coulomb's value from the contours."
    )

    def __init__(self, inputs: ChartInputs) -> None:
        super().__init__(inputs)
        self.slip_line = find_method(inputs.method.state, "slip-line")
        self.map_axes = [_map_axis(inputs, name) for name in inputs.varied]
        steps = [
            subdivide(map_axis.nodes, float(np.ptp(map_axis.nodes)) / _MIN_INTERVALS) for map_axis in self.map_axes
        ]
        self.points = np.stack(np.meshgrid(*steps), axis=-1)
        self.is_node = np.isin(self.points[..., 0], self.map_axes[0].nodes) & np.isin(
            self.points[..., 1], self.map_axes[1].nodes
        )
        self.grid = self._compare(self.points)

    @classmethod
    def varied_inputs(cls, method: Method, options: ChartOptions) -> dict[str, RangeLimit]:
        if method.name != "coulomb":
            raise InputError(f"a map compares the coulomb method with the slip-line one, and not {method.name}")
        if options.curves is not None:
            raise InputError("the curves of a map are its contours: name its two inputs as x and y, not as curves")
        if options.y in ("K", "K_H", "K_V", method.symbol):  # K_H would be taken for the input k_h
            raise InputError(f"on a map, y names the input up the side, such as delta or kh, and not {options.y}")
        names = input_named(options.x or "phi", "x"), input_named(options.y or "delta", "y")
        if names[0] == names[1]:
            raise InputError(f"x and y are both {names[0]}: give two different inputs")
        check_takes(method, dict.fromkeys(names, -1.0))  # any value but the default
        return dict.fromkeys(names, _NODE_LIMIT)

    @classmethod
    def plotted_coefficient(cls, method: Method, options: ChartOptions) -> str:
        """Return "K". On a map the option `y` names an input, so it selects no coefficient."""
        return "K"

    @classmethod
    def default_range(cls, name: str, method: Method, *, varied: list[str], case: Case) -> Any:
        return CurveChart.default_range(name, method, varied=varied, case=case)

    @property
    def summary(self) -> str:
        return f"Coulomb's error, over {self.map_axes[0].symbol} and {self.map_axes[1].symbol}"

    @property
    def heading(self) -> str:
        return f"Coulomb's error: {self.inputs.heading}"

    @property
    def has_solution(self) -> bool:
        return bool(self.grid.ok.any())

    def _case_at(self, points: Array) -> Case:
        """Return the cases at points of the map. The last axis of `points` holds x and y."""
        terms = {map_axis.name: map_axis.term(points[..., axis]) for axis, map_axis in enumerate(self.map_axes)}
        return Case(*np.broadcast_arrays(*self.inputs.case(**terms)))

    def _compare(self, points: Array) -> MethodResults:
        """Solve both methods at points of the map."""
        case = self._case_at(points)
        return MethodResults(case, evaluate(self.inputs.method, case), evaluate(self.slip_line, case))

    @cached_property
    def _errors(self) -> Array:
        return np.asarray(coulomb_error(self.slip_line.state, self.grid.coulomb.K, self.grid.slip_line.K))

    @cached_property
    def contours(self) -> list[tuple[int, Array]]:
        """Return each contour line as its level in per cent and its points.

        The error grows roughly quadratically, so its square root is interpolated.
        """
        roots = np.ma.masked_array(np.sqrt(np.fmax(self._errors, 0)), ~self.grid.ok)
        tracer = contourpy.contour_generator(self.points[..., 0], self.points[..., 1], roots)
        return [
            (level, np.asarray(line))
            for level in _CONTOUR_LEVELS[self.slip_line.state]
            for line in tracer.lines(level**0.5)
        ]

    @cached_property
    def data(self) -> ChartData:
        nodes = self.points[self.is_node]
        names = [""] * len(nodes) + [f"gap={level}%" for level, line in self.contours for _ in line]
        results = self._compare(np.concatenate([nodes, *(line for _, line in self.contours)]))
        is_node = np.arange(len(names)) < len(nodes)
        return ChartData(
            results.case,
            results.coulomb,
            is_node,
            np.array(names),
            other_point_kind="contour",
            K_slip_line=results.slip_line.K,
        )

    def locate(self, answer: Answer) -> tuple[tuple[float, float], tuple[str, str]]:
        (x, across), (y, up) = (map_axis.locate(answer.case) for map_axis in self.map_axes)
        return (x, y), (across, up)

    def mark(self, answer: Answer) -> DesignPoint:
        """Return the design point, with a caption that gives both methods' values and Coulomb's error."""
        slip_line, symbol = solve(self.slip_line, answer.case), answer.method.symbol
        comparison = "and slip lines give no value"
        if slip_line.ok:
            error = abs(coulomb_error(self.slip_line.state, answer.values.K, slip_line.K))
            comparison = f"{error:.1f}% {self._unsafe_side} the slip-line {format_coefficient(slip_line.K)}"
        reading = f"{symbol} = {format_coefficient(answer.values.K)}"
        return DesignPoint(
            *self.locate(answer),
            K=answer.values.K,
            caption=f"{self.design_point_label(answer)}:   {reading}, {comparison}",
            cautions=design_point_cautions(answer),
        )

    @property
    def _unsafe_side(self) -> str:
        return "above" if self.slip_line.state.is_passive else "below"

    def _curve(self, number: int, level: int, line: Array) -> Curve:
        """Build the curve of one contour, dashed where a stress discontinuity makes the slip-line K only a bound."""
        discontinuous = extras_and_notes(self.slip_line, self._case_at(line), np.array(OK))["discontinuity"]
        near_discontinuity = discontinuous | np.append(discontinuous[1:], False) | np.append(False, discontinuous[:-1])
        name = f"gap={level}%-{number}"
        strokes = [
            Polylines(name, SOLID, split_polyline(line, ~discontinuous)),
            Polylines(f"noted-{name}", _BOUND_ONLY_PEN, split_polyline(line, near_discontinuity)),
        ]
        return Curve(name, f"{level}%", [line], strokes=strokes)

    def _legend(self, curves: list[Curve], unsolved: Array) -> list[LegendEntry]:
        """Return the legend of the map. `unsolved` masks the nodes at which either method has no solution."""
        method, grid = self.inputs.method, self.grid
        meaning = (
            f"How far Coulomb's {method.symbol} lies {self._unsafe_side} the slip-line value. "
            "The difference is on the unsafe side."
        )
        legend = [LegendEntry(SOLID, meaning)]
        if any(curve.strokes[1].segments for curve in curves):
            bound = "Here the slip-line value is only a safe bound: Coulomb's error may be less."
            legend.append(LegendEntry(_BOUND_ONLY_PEN, bound))
        legend += notes.cautions(method, self._shades)
        if unsolved.any():
            codes = np.where(grid.coulomb.status == OK, grid.slip_line.status, grid.coulomb.status)[unsolved]
            reasons = ", or ".join(notes.no_solution_reason(self.inputs, code) for code in np.unique(codes).tolist())
            legend.append(LegendEntry(_UNSOLVED_MARKER, f"There is no value to compare, where {reasons}."))
        if not curves:
            errors = np.abs(self._errors[grid.ok])
            legend.append(
                LegendEntry(None, f"There is no contour: the error is from {errors.min():.1f}% to {errors.max():.1f}%.")
            )
        return legend

    @cached_property
    def _beyond_the_pole(self) -> Array:
        """Return a mask of the points beyond the pole at which Coulomb's K_P becomes infinite.

        The shading continues there, since that is where a plane slip surface is least reliable.
        """
        return np.asarray((self.grid.coulomb.status == NO_WEDGE) & (self.grid.slip_line.status == OK))

    @cached_property
    def _shades(self) -> dict[str, ShadeStyle]:
        return notes.caution_shades(
            self.inputs.method, {CAUTIONS[code] for code in np.unique(self.grid.coulomb.caution)}
        )

    def _zones(self) -> Iterator[CautionZone]:
        """Yield the zone of each of Coulomb's cautions that applies on the map."""
        for name, shade in self._shades.items():
            if margin_of := self.inputs.method.caution(name).margin:
                with np.errstate(all="ignore"):
                    margin = np.where(self._beyond_the_pole, 1.0, margin_of(self.grid.case))
                yield CautionZone(shade, margin=margin)

    def _mesh(self) -> Mesh:
        """Return the grid of points that may be shaded."""
        shaded = (self.grid.coulomb.status == OK) | self._beyond_the_pole
        return Mesh(np.where(shaded[..., None], self.points, np.nan), nodes=np.empty((0, 0, 2)))

    def plots(self, mark: DesignPoint | None = None) -> Iterator[Plot]:
        curves = [self._curve(number, level, line) for number, (level, line) in enumerate(self.contours)]
        unsolved, no_points = self.is_node & ~self.grid.ok, np.empty((0, 2))
        yield Plot(
            x=self.map_axes[0].axis_spec,
            y=self.map_axes[1].axis_spec,
            families=[CurveFamily("gap", SOLID, curves, label_end=1)] if curves else [],
            nodes=no_points,
            readings=no_points,
            K=np.empty(0),
            legend=self._legend(curves, unsolved),
            zones=list(self._zones()),
            points=[MarkerSet("unsolved", _UNSOLVED_MARKER, self.points[unsolved])],
            mesh=self._mesh(),
            cut_at=(self.map_axes[1].nodes[0], self.map_axes[1].nodes[-1]),
        )
