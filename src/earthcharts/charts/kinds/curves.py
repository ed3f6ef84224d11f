"""This module defines the chart of curves: a coefficient against one input, with a curve for each value of another."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from earthcharts.charts.model import notes
from earthcharts.charts.model.chart import Chart, ChartData, ChartOptions, format_coefficient
from earthcharts.charts.model.inputs import CURVE_LIMIT, ChartInputs, InputValue, RangeLimit, format_input, stack_terms
from earthcharts.charts.model.limit_lines import limit_lines
from earthcharts.charts.model.plot import (
    NODE_MARKER,
    SOLID,
    AxisSpec,
    CautionZone,
    Curve,
    CurveFamily,
    DesignPoint,
    LegendEntry,
    Marker,
    MarkerSet,
    Pen,
    Plot,
    Polylines,
    ShadeStyle,
)
from earthcharts.charts.model.sampling import Sampler, Samples, is_slope_at_limit, segments, smoothed
from earthcharts.charts.model.window import CoefficientWindow, windows
from earthcharts.core.angles import Array
from earthcharts.core.case import INPUTS, Case, input_named
from earthcharts.core.errors import InputError
from earthcharts.core.terms import PARENT, Term
from earthcharts.pages.page import split_polyline
from earthcharts.pages.style import BLUE, DASH_DOT, DASHED, DOTTED
from earthcharts.theory.answer import Answer
from earthcharts.theory.method import Method
from earthcharts.theory.registry import check_takes
from earthcharts.theory.status import CAUTIONS, NOT_CONVERGED

_NODE_LIMIT = RangeLimit(201, "nodes along one curve")
_LIMIT_PEN = Pen(BLUE, 1.1, DASH_DOT)
_LIMIT_MARKER = Marker(3.6, "white", legend_pen=_LIMIT_PEN)
_NOTE_PENS = (SOLID._replace(dashes=DASHED), SOLID._replace(dashes=DOTTED))
"""The pens for the segments to which a method's first and second notes apply."""
_COMPONENTS = {"K_H": "K_H, horizontal component", "K_V": "K_V, vertical component, positive downward on the wall"}
_MAX_NAMED_CURVES = 3
"""The most curves that a note names one by one."""
_DEFAULT_RANGES = {
    "phi": "20:45:5",
    "alpha": "-20:30:10",
    "omega": "0:phi:5",
    "delta": "0:phi:5",
    "kh": "0:0.5:0.1",
    "kv": "-0.2:0.2:0.1",
    "ocr": "1,2,3,4,6,8",
    "cohesion_ratio": "0:0.2:0.05",
    "slope_height": "0:2:0.25",
}
_DEFAULTS_WHILE_PHI_VARIES = {"omega": "-0.6phi:phi:0.2phi", "delta": "0,1/3phi,2/3phi,phi"}


class CurveChart(Chart):
    """A chart of K, K_H or K_V against one input, with a curve for each value of a second input."""

    kind = "curves"
    description = "what --x draws"
    file_suffix = "_curves"

    def __init__(self, inputs: ChartInputs, samples: Samples | None = None) -> None:
        """Solve the curves, unless `samples` already holds the solution for the same inputs."""
        super().__init__(inputs)
        self.x, *rest = inputs.varied
        self.curves = rest[0] if rest else None
        self.curve_values: list[InputValue] = inputs.varied[rest[0]] if rest else []
        self.y = inputs.y
        terms = stack_terms(inputs.varied[self.x])
        self.x_is_share = self._is_share(terms)
        self.nodes = np.unique(terms.share if self.x_is_share else self._in_own_units(terms))
        count = max(len(self.curve_values), 1)
        self.samples: Samples = (
            samples or Sampler(inputs.method, self._case_at, count=count, nodes=self.nodes, y=self.y).run()
        )

    @classmethod
    def varied_inputs(cls, method: Method, options: ChartOptions) -> dict[str, RangeLimit]:
        if options.x is None:
            raise InputError("a chart of curves needs x, the input to plot against, such as phi")
        varied = {input_named(options.x, "x"): _NODE_LIMIT}
        if options.curves is not None:
            if input_named(options.curves, "curves") in varied:
                raise InputError(f"x and curves are both {options.x}: give two different inputs")
            varied[input_named(options.curves, "curves")] = CURVE_LIMIT
        for name in varied.keys() - method.takes:
            check_takes(method, {name: -1.0})  # any value but the default: it names a method that takes the input
        return varied

    @classmethod
    def default_range(cls, name: str, method: Method, *, varied: list[str], case: Case) -> Any:
        return (_DEFAULT_RANGES | _DEFAULTS_WHILE_PHI_VARIES if "phi" in varied else _DEFAULT_RANGES)[name]

    def _parent_angles(self) -> Array:
        """Return, for each curve, the value of the angle of which x may be a fraction, such as φ for δ."""
        terms = {self.curves: stack_terms(self.curve_values)} if self.curves else {}
        return np.atleast_1d(getattr(self.inputs.case(**terms), PARENT[self.x]))

    def _is_share(self, terms: Term) -> bool:
        """Return True if the x axis is a ratio such as ω/φ: x was typed as one, and φ differs between the curves."""
        return bool(terms.share.any() and not terms.fixed.any() and np.ptp(self._parent_angles()) > 0)

    def _in_own_units(self, terms: Term) -> Array:
        """Convert values of x that were typed as fractions to degrees, using the largest parent angle."""
        if not terms.share.any():
            return np.asarray(terms.fixed)
        parent = self._parent_angles()
        return np.asarray(terms.at(parent[np.abs(parent).argmax()]))

    def _case_at(self, curve: Array, x: Array) -> Case:
        """Return the cases at the values `x` on the given curves. A fractional index lies between two curves."""
        terms = {self.x: Term(np.zeros_like(x), x) if self.x_is_share else Term(x)}
        if self.curves:
            numbers = np.arange(len(self.curve_values))
            terms[self.curves] = Term(*(np.interp(curve, numbers, part) for part in stack_terms(self.curve_values)))
        return self.inputs.case(**terms)

    @property
    def y_symbol(self) -> str:
        """Return the symbol of the plotted coefficient, such as K_A or K_H."""
        return self.y if self.y in _COMPONENTS else self.inputs.method.symbol

    @property
    def _x_symbol(self) -> str:
        symbol = INPUTS[self.x].symbol
        return f"{symbol}/{INPUTS[PARENT[self.x]].symbol}" if self.x_is_share else symbol

    @property
    def summary(self) -> str:
        return f"{self.y_symbol} against {self._x_symbol}"

    @property
    def how_to_read(self) -> str:
        return (
            "On a chart of curves, go up from your value on the horizontal axis to your curve, and read the "
            "coefficient on the vertical axis. Between two curves, interpolate by eye."
        )

    @cached_property
    def data(self) -> ChartData:
        return self._data_of(np.ones(self.samples.x.size, bool))

    def _data_of(self, among: Array) -> ChartData:
        """Return the nodes and limit points among the samples that the mask `among` selects."""
        is_node = np.isin(self.samples.x, self.nodes)
        chosen = is_node.copy()
        chosen[[end.sample for end in self.samples.ends()]] = True
        chosen &= among
        rows = self.samples.where(chosen)
        case = Case(*np.broadcast_arrays(*self._case_at(rows.curve, rows.x)))
        names = np.array([self._name(i) for i in range(self.samples.curve[-1] + 1)])
        return ChartData(case, rows.cells, is_node=is_node[chosen], curve=names[rows.curve])

    def locate(self, answer: Answer) -> tuple[tuple[float, float], tuple[str, str]]:
        x, y = getattr(answer.case, self.x), getattr(answer.values, self.y)
        if not self.x_is_share:
            return (x, y), (format_input(self.x, x), format_coefficient(y))
        parent = getattr(answer.case, PARENT[self.x])
        if not parent:
            raise InputError(f"the marked point has no place on an axis of {self._x_symbol}: {PARENT[self.x]} is 0")
        return (x / parent, y), (format_coefficient(x / parent), format_coefficient(y))

    @cached_property
    def drawn(self) -> Samples:
        """Return the samples to draw. Those of an iterative method are few, so points are interpolated between them."""
        if self.inputs.method.cost.iterates and self.nodes.size > 1:
            return smoothed(self.samples, float(np.ptp(self.nodes)))
        return self.samples

    @cached_property
    def _limit_lines(self) -> list[Samples]:
        return limit_lines(self.inputs.method, self.samples, nodes=self.nodes, case_between=self._case_at)

    def plots(self, mark: DesignPoint | None = None) -> Iterator[Plot]:
        solved = self.samples.where(self.samples.ok)
        for window in windows(solved.K, solved.K[np.isin(solved.x, self.nodes)], mark.K if mark else None):
            yield self.plot(window)

    def points(self, samples: Samples) -> Array:
        """Return the x and the plotted coefficient of some samples, shaped (n, 2)."""
        return np.column_stack([samples.x, getattr(samples, self.y)])

    def _name(self, curve: int) -> str:
        """Return the name of a curve in the data files, such as "omega=0.4phi"."""
        return f"{self.curves}={self.curve_values[curve].ascii_text}" if self.curves else self.y_symbol

    def _label(self, curve: int) -> str:
        """Return the label of a curve on the chart, such as "ω = 0.4φ"."""
        return self.curve_values[curve].label if self.curves else self.y_symbol

    def _curve(self, number: int, parts: list[Samples], general_notes: int) -> Curve:
        """Build one curve from its unbroken parts, with a dashed line where one of the method's notes applies.

        The notes in the bit mask `general_notes` apply to the whole chart, and so leave the line solid.
        """
        name, lines = self._name(number), []
        pens = [SOLID, *(_NOTE_PENS[bit % len(_NOTE_PENS)] for bit in range(len(self.inputs.method.notes)))]
        for part in parts:
            styles = [(int(bits) & ~general_notes).bit_length() for bits in _segment_notes(part)] or [0]
            starts = [0, *(np.flatnonzero(np.diff(styles)) + 1).tolist()]
            for start, stop in zip(starts, [*starts[1:], len(styles)], strict=True):
                lines.append((styles[start], self.points(part)[start : stop + 1]))
        strokes = [
            Polylines(f"noted-{style}-{number}" if style else name, pen, [line for at, line in lines if at == style])
            for style, pen in enumerate(pens)
        ]
        return Curve(name, self._label(number), [self.points(part) for part in parts], strokes=strokes)

    def plot(self, window: CoefficientWindow) -> Plot:
        """Return the plot of the parts of the curves that lie inside the window."""
        method, drawn = self.inputs.method, self.drawn
        parts = [part for run in segments(drawn) for part in _clip_to_window(drawn.where(run), window)]
        shown = Samples(*map(np.concatenate, zip(*parts, strict=True)))
        numbers = np.unique(shown.curve).tolist()
        segment_notes = np.concatenate([_segment_notes(part) for part in parts])
        general_notes = int(np.bitwise_and.reduce(segment_notes)) if segment_notes.size else 0
        curves = [self._curve(i, [part for part in parts if part.curve[0] == i], general_notes) for i in numbers]
        nodes = self.samples.where(np.isin(self.samples.x, self.nodes) & window.contains(self.samples))
        ends = [end for end in self.samples.ends() if window.contains(self.samples)[end.sample]]
        ends = [end for end in ends if end.status != NOT_CONVERGED]
        limits = [
            self.points(part) for line in self._limit_lines for part in _clip_to_window(line, window) if part.x.size > 1
        ]

        legend = []
        if self.curves:
            meaning = f"{INPUTS[self.curves].symbol}, the {INPUTS[self.curves].words}"
            legend.append(
                LegendEntry(SOLID, f"constant {meaning}") if self.nodes.size > 1 else LegendEntry(NODE_MARKER, meaning)
            )
        for bit, note in enumerate(method.notes):
            if (shown.notes & (1 << bit)).any():
                pen = None if general_notes & (1 << bit) else _NOTE_PENS[bit % len(_NOTE_PENS)]
                legend.append(LegendEntry(pen, note.text))
        if ends:
            reasons = ", or where ".join(
                dict.fromkeys(notes.no_solution_reason(self.inputs, end.status) for end in ends)
            )
            legend.append(
                LegendEntry(_LIMIT_MARKER, f"The limit of the theory. There is no solution beyond it, where {reasons}.")
            )
        shades = notes.caution_shades(method, {CAUTIONS[code] for code in np.unique(shown.caution)})
        legend += notes.cautions(method, shades)
        legend += [LegendEntry(None, text) for text in self._notes(window, shown)]

        words = INPUTS[self.x].words + (
            f", as a fraction of {INPUTS[PARENT[self.x]].symbol}" if self.x_is_share else ""
        )
        unit = "°" if INPUTS[self.x].is_angle and not self.x_is_share else ""
        y_title = _COMPONENTS.get(self.y, f"{method.symbol}, coefficient of the resultant thrust")
        x_values, y_values = np.concatenate([self.points(shown), *limits]).T
        return Plot(
            x=AxisSpec(f"{self._x_symbol}, {words}", self._nodes_around(x_values), is_coefficient=False, unit=unit),
            y=AxisSpec(y_title, y_values, may_be_logarithmic=not window.floor),
            families=[CurveFamily(self.curves or "curve", SOLID, curves, label_end=1)],
            nodes=self.points(nodes),
            readings=self.points(shown),
            K=np.maximum(shown.K, window.floor),
            floor=window.floor,
            cut_at=(window.low, window.high) if window.coefficient == self.y else (-np.inf, np.inf),
            legend=legend,
            zones=[self._zone(CAUTIONS.index(name), shade, parts, nodes) for name, shade in shades.items()],
            lines=[Polylines("limit", _LIMIT_PEN, limits)],
            points=[MarkerSet("ends", _LIMIT_MARKER, self.points(self.samples)[[end.sample for end in ends]])],
        )

    def _zone(self, code: int, shade: ShadeStyle, parts: list[Samples], nodes: Samples) -> CautionZone:
        """Return the segments and nodes at which the caution with this code applies."""
        curves = [run for part in parts for run in split_polyline(self.points(part), part.caution == code)]
        return CautionZone(shade, curves, self.points(nodes)[nodes.caution == code])

    def _nodes_around(self, x: Array) -> Array:
        """Return the nodes that the x axis must cover: up to the first node beyond each end of the curves."""
        first = self.nodes[self.nodes <= x.min()].max(initial=self.nodes[0])
        last = self.nodes[self.nodes >= x.max()].min(initial=self.nodes[-1])
        return self.nodes[(self.nodes >= first) & (self.nodes <= last)] if first < last else self.nodes

    def _describe_curves(self, curves: Array) -> str:
        """Name the curves with these indices by their labels, or give their count if there are many."""
        if curves.size > _MAX_NAMED_CURVES:
            return f"{curves.size} curves"
        *first, last = map(self._label, curves.tolist())
        return f"{', '.join(first)} and {last}" if first else last

    def _notes(self, window: CoefficientWindow, shown: Samples) -> list[str]:
        """Return the legend's notes: the curves that are left out and why, and the chart's assumptions."""
        inputs, samples, sentences = self.inputs, self.samples, []
        case = Case(*np.broadcast_arrays(*self._case_at(shown.curve, shown.x)))
        has_margin = ~is_slope_at_limit(inputs.method.state, case)
        at_limit = np.setdiff1d(shown.curve, shown.curve[has_margin])
        if at_limit.size:
            where = self._describe_curves(at_limit) if has_margin.any() else "With this φ and ω"
            sentences.append(f"{where}: {notes.SLOPE_AT_LIMIT}")
        unsolved = np.setdiff1d(samples.curve, samples.curve[samples.ok])
        if unsolved.size:
            codes = np.unique(samples.status[np.isin(samples.curve, unsolved)]).tolist()
            reasons = ", or ".join(notes.no_solution_reason(inputs, code) for code in codes)
            sentences.append(f"Left out: {self._describe_curves(unsolved)}, where {reasons}.")
        gaps = np.setdiff1d(samples.curve[samples.status == NOT_CONVERGED], unsolved)
        if gaps.size:
            reason = notes.no_solution_reason(inputs, NOT_CONVERGED)
            sentences.append(f"Part of {self._describe_curves(gaps)} is missing, where {reason}.")
        sentences += self._off_chart_notes(window, shown)
        if (shown.K == 0).any():
            sentences.append(notes.STANDS_ALONE)
        sentences += notes.direction_of_thrust(inputs.method, case, shown.K_H, shown.K_V)
        return sentences + notes.assumption_notes(inputs)

    def _off_chart_notes(self, window: CoefficientWindow, shown: Samples) -> list[str]:
        """Return a note on the values that lie outside the window, if there are any."""
        samples = self.samples
        sides = {f"below {window.low:g}": samples.K < window.low, f"above {window.high:g}": samples.K > window.high}
        beyond = " or ".join(side for side, off in sides.items() if off.any())
        if not beyond:
            return []
        hidden = np.setdiff1d(samples.curve[samples.ok], shown.curve)
        whole = f", including all of {self._describe_curves(hidden)}" if hidden.size else ""
        where = "" if self.y == "K" else "points with a resultant coefficient "
        return [f"Off the chart: {where}{self.inputs.method.symbol} {beyond}{whole}. Use earthcharts lookup."]


def _segment_notes(line: Samples) -> Array:
    """Return the bit mask of the notes that apply to each straight piece of a line: those of either of its ends."""
    return np.asarray(line.notes[:-1] | line.notes[1:])


def _clip_to_window(line: Samples, window: CoefficientWindow) -> list[Samples]:
    """Return the parts of an unbroken line that lie inside the window, each extended to the window's edge."""
    parts = []
    for run in split_polyline(np.arange(line.x.size), window.contains(line), least=1):
        part = line.where(np.concatenate([run[:1] - 1, run, run[-1:] + 1]).clip(0, line.x.size - 1))
        bounded = getattr(part, window.coefficient)
        for outer, inner in ((0, 1), (-1, -2)):
            edge = np.clip(bounded[outer], window.low, window.high)
            if edge != bounded[outer]:
                share = (edge - bounded[inner]) / (bounded[outer] - bounded[inner])
                for column in (part.x, part.K, part.K_H, part.K_V):
                    column[outer] = column[inner] + share * (column[outer] - column[inner])
        parts.append(part.where(np.append(True, np.diff(part.x) != 0) | np.append(True, np.diff(part.K) != 0)))
    return parts
