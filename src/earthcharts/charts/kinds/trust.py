"""A map of where Coulomb's plane can be trusted: contours of its gap to the slip-line value, over two inputs."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

import contourpy
import numpy as np

from earthcharts.charts.kinds.curves import CurveChart
from earthcharts.charts.model import notes
from earthcharts.charts.model.kind import Chart, Form, Solved, cautions_of, reading
from earthcharts.charts.model.plot import (
    SOLID,
    Curve,
    Family,
    KeyLine,
    Lines,
    Mark,
    Mesh,
    Plot,
    Points,
    Quantity,
    Shade,
    Symbol,
    Zone,
)
from earthcharts.charts.model.sampling import subdivided
from earthcharts.charts.model.subject import Allowance, Subject, number_text, stacked
from earthcharts.core.angles import Array
from earthcharts.core.case import INPUTS, Case, input_named
from earthcharts.core.errors import InputError
from earthcharts.core.terms import PARENT, Term
from earthcharts.pages.page import split_polyline
from earthcharts.pages.style import DASHED
from earthcharts.theory.answer import Answer, solve
from earthcharts.theory.evaluate import evaluate, further_values
from earthcharts.theory.method import Method
from earthcharts.theory.registry import check_takes, find_method
from earthcharts.theory.result import Cells
from earthcharts.theory.status import CAUTIONS, NO_WEDGE, OK

_LEVELS = {"active": (1, 2, 3, 5, 10, 15, 20, 30, 50), "passive": (1, 2, 5, 10, 20, 50, 100)}
"""The contours, in per cent."""
_NODES = Allowance(41, "nodes along one side of a map")
_PIECES = 40
"""Each side is solved in at least this many steps."""
_UNSOLVED = Symbol(4.0, shape="x")
_ONLY_A_BOUND = SOLID._replace(dashes=DASHED)


class Side(NamedTuple):
    """One of the map's two inputs."""

    name: str
    is_share: bool
    nodes: Array

    @property
    def symbol(self) -> str:
        own = INPUTS[self.name].symbol
        return f"{own}/{INPUTS[PARENT[self.name]].symbol}" if self.is_share else own

    @property
    def quantity(self) -> Quantity:
        known = INPUTS[self.name]
        share = f", as a share of {INPUTS[PARENT[self.name]].symbol}" if self.is_share else ""
        unit = "°" if known.is_angle and not self.is_share else ""
        return Quantity(f"{self.symbol}, {known.words}{share}", self.nodes, is_coefficient=False, unit=unit)

    def term(self, values: Array) -> Term:
        return Term(np.zeros_like(values), values) if self.is_share else Term(values)

    def place(self, case: Case) -> tuple[float, str]:
        """Where a case lies along this side, and what is read there."""
        value = getattr(case, self.name)
        if not self.is_share:
            return value, number_text(self.name, value)
        parent = getattr(case, PARENT[self.name])
        if not parent:
            raise InputError(f"the marked point has no place on an axis of {self.symbol}: {PARENT[self.name]} is 0")
        return value / parent, reading(value / parent)


def _side(subject: Subject, name: str) -> Side:
    terms = stacked(subject.varied[name])
    is_share = bool(terms.share.any())
    if is_share and terms.fixed.any():
        raise InputError(f"on a map, give {name} all in degrees or all as shares of {PARENT[name]}")
    nodes = np.unique(terms.share if is_share else terms.fixed)
    if nodes.size < 2:
        raise InputError(f"a map needs a range of {name}, not one value")
    return Side(name, is_share, nodes)


def gap(state: str, plane: Any, field: Any) -> Any:
    """By how much Coulomb's K lies on the unsafe side of the slip-line K, in per cent of the latter."""
    excess = 100 * (plane / field - 1)
    return excess if state == "passive" else -excess


class Compared(NamedTuple):
    """Both methods at some points of the map."""

    case: Case
    plane: Cells
    field: Cells

    @property
    def ok(self) -> Array:
        return np.asarray((self.plane.status == OK) & (self.field.status == OK))


class TrustMap(Chart):
    kind = "map"
    file_suffix = "_map"
    gives_coefficient = False
    how_to_read = "On a map, find your point from the two axes, and read the error of Coulomb's value off the contours."

    def __init__(self, subject: Subject) -> None:
        super().__init__(subject)
        self.field = find_method(subject.method.state, "slip-line")
        self.sides = [_side(subject, name) for name in subject.varied]
        steps = [subdivided(side.nodes, float(np.ptp(side.nodes)) / _PIECES) for side in self.sides]
        self.points = np.stack(np.meshgrid(*steps), axis=-1)
        self.is_node = np.isin(self.points[..., 0], self.sides[0].nodes) & np.isin(
            self.points[..., 1], self.sides[1].nodes
        )
        self.grid = self._compare(self.points)

    @classmethod
    def varied(cls, method: Method, form: Form) -> dict[str, Allowance]:
        if method.name != "coulomb":
            raise InputError(f"a map compares the coulomb method with the slip-line one, and not {method.name}")
        if form.curves is not None:
            raise InputError("the curves of a map are its contours: name its two inputs as x and y, not as curves")
        if form.y in ("K", "K_H", "K_V", method.symbol):  # K_H would be taken for the input k_h
            raise InputError(f"on a map, y names the input up the side, such as delta or kh, and not {form.y}")
        names = input_named(form.x or "phi", "x"), input_named(form.y or "delta", "y")
        if names[0] == names[1]:
            raise InputError(f"x and y are both {names[0]}: give two different inputs")
        check_takes(method, dict.fromkeys(names, -1.0))  # any value but the default
        return dict.fromkeys(names, _NODES)

    @classmethod
    def coefficient(cls, method: Method, form: Form) -> str:
        """Here y names an input."""
        return "K"

    @classmethod
    def default_range(cls, name: str, method: Method, *, varied: list[str], case: Case) -> Any:
        return CurveChart.default_range(name, method, varied=varied, case=case)

    @property
    def summary(self) -> str:
        return f"Error of the plane, over {self.sides[0].symbol} and {self.sides[1].symbol}"

    @property
    def heading(self) -> str:
        return f"Error of the plane: {self.subject.heading}"

    @property
    def has_solution(self) -> bool:
        return bool(self.grid.ok.any())

    def _case_at(self, points: Array) -> Case:
        terms = {side.name: side.term(points[..., axis]) for axis, side in enumerate(self.sides)}
        return Case(*np.broadcast_arrays(*self.subject.case(**terms)))

    def _compare(self, points: Array) -> Compared:
        case = self._case_at(points)
        return Compared(case, evaluate(self.subject.method, case), evaluate(self.field, case))

    @cached_property
    def _gaps(self) -> Array:
        return np.asarray(gap(self.field.state, self.grid.plane.K, self.grid.field.K))

    @cached_property
    def contours(self) -> list[tuple[int, Array]]:
        """Each unbroken line, after its level. The gap grows about as a square, so its root is interpolated."""
        roots = np.ma.masked_array(np.sqrt(np.fmax(self._gaps, 0)), ~self.grid.ok)
        tracer = contourpy.contour_generator(self.points[..., 0], self.points[..., 1], roots)
        return [(level, np.asarray(line)) for level in _LEVELS[self.field.state] for line in tracer.lines(level**0.5)]

    @cached_property
    def solved(self) -> Solved:
        nodes = self.points[self.is_node]
        names = [""] * len(nodes) + [f"gap={level}%" for level, line in self.contours for _ in line]
        found = self._compare(np.concatenate([nodes, *(line for _, line in self.contours)]))
        is_node = np.arange(len(names)) < len(nodes)
        return Solved(found.case, found.plane, is_node, np.array(names), between="contour", K_slip_line=found.field.K)

    def place(self, found: Answer) -> tuple[tuple[float, float], tuple[str, str]]:
        (x, across), (y, up) = (side.place(found.case) for side in self.sides)
        return (x, y), (across, up)

    def mark(self, found: Answer) -> Mark:
        field, symbol = solve(self.field, found.case), found.method.symbol
        read = f"{symbol} = {reading(found.values.K)}, and slip lines give no value"
        if field.ok:
            error = abs(gap(self.field.state, found.values.K, field.K))
            read = f"{symbol} = {reading(found.values.K)}, {error:.1f}% {self._way} the slip-line {reading(field.K)}"
        return Mark(
            *self.place(found),
            K=found.values.K,
            caption=f"{self.design_point(found)}:   {read}",
            cautions=cautions_of(found),
        )

    @property
    def _way(self) -> str:
        return "above" if self.field.state == "passive" else "below"

    def _curve(self, number: int, level: int, line: Array) -> Curve:
        """Broken where the field is only a bound."""
        jumps = further_values(self.field, self._case_at(line), np.array(OK))["discontinuity"]
        beside_a_jump = jumps | np.append(jumps[1:], False) | np.append(False, jumps[:-1])
        name = f"gap={level}%-{number}"
        strokes = [
            Lines(name, SOLID, split_polyline(line, ~jumps)),
            Lines(f"noted-{name}", _ONLY_A_BOUND, split_polyline(line, beside_a_jump)),
        ]
        return Curve(name, f"{level}%", [line], strokes=strokes)

    def _key(self, curves: list[Curve], unsolved: Array) -> list[KeyLine]:
        method, grid = self.subject.method, self.grid
        meaning = (
            f"How far Coulomb's {method.symbol} lies {self._way} the slip-line value. Coulomb's is the unsafe one."
        )
        key = [KeyLine(SOLID, meaning)]
        if any(curve.strokes[1].stretches for curve in curves):
            bound = "Here the slip-line value is only a safe bound: Coulomb's error may be less."
            key.append(KeyLine(_ONLY_A_BOUND, bound))
        key += notes.cautions(method, self._shades)
        if unsolved.any():
            codes = np.where(grid.plane.status == OK, grid.field.status, grid.plane.status)[unsolved]
            reasons = ", or ".join(notes.why_not(self.subject, code) for code in np.unique(codes).tolist())
            key.append(KeyLine(_UNSOLVED, f"Nothing to compare, where {reasons}."))
        if not curves:
            gaps = np.abs(self._gaps[grid.ok])
            key.append(KeyLine(None, f"No contour: the gap is from {gaps.min():.1f}% to {gaps.max():.1f}%."))
        return key

    @cached_property
    def _beyond_the_pole(self) -> Array:
        """The shading runs on beyond Coulomb's passive pole, where the plane is least to be trusted."""
        return np.asarray((self.grid.plane.status == NO_WEDGE) & (self.grid.field.status == OK))

    @cached_property
    def _shades(self) -> dict[str, Shade]:
        return notes.shades_of(self.subject.method, {CAUTIONS[code] for code in np.unique(self.grid.plane.caution)})

    def _zones(self) -> Iterator[Zone]:
        for name, shade in self._shades.items():
            if margin_of := self.subject.method.caution(name).margin:
                with np.errstate(all="ignore"):
                    margin = np.where(self._beyond_the_pole, 1.0, margin_of(self.grid.case))
                yield Zone(shade, margin=margin)

    def _mesh(self) -> Mesh:
        shaded = (self.grid.plane.status == OK) | self._beyond_the_pole
        return Mesh(np.where(shaded[..., None], self.points, np.nan), nodes=np.empty((0, 0, 2)))

    def plots(self, mark: Mark | None = None) -> Iterator[Plot]:
        curves = [self._curve(number, level, line) for number, (level, line) in enumerate(self.contours)]
        unsolved, nothing = self.is_node & ~self.grid.ok, np.empty((0, 2))
        yield Plot(
            x=self.sides[0].quantity,
            y=self.sides[1].quantity,
            families=[Family("gap", SOLID, curves, label_end=1)] if curves else [],
            nodes=nothing,
            readings=nothing,
            K=np.empty(0),
            key=self._key(curves, unsolved),
            zones=list(self._zones()),
            points=[Points("unsolved", _UNSOLVED, self.points[unsolved])],
            mesh=self._mesh(),
            cut_at=(self.sides[1].nodes[0], self.sides[1].nodes[-1]),
        )
