"""A coefficient against any input, with a family of curves in another."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from earthcharts.charts.model import notes
from earthcharts.charts.model.kind import Chart, Form, Solved, reading
from earthcharts.charts.model.limit import limit_lines
from earthcharts.charts.model.plot import (
    NODE,
    SOLID,
    Curve,
    Family,
    KeyLine,
    Lines,
    Mark,
    Pen,
    Plot,
    Points,
    Quantity,
    Shade,
    Symbol,
    Zone,
)
from earthcharts.charts.model.sampling import Sampler, Samples, at_the_slopes_limit, smoothed, stretches
from earthcharts.charts.model.subject import CURVES, Allowance, Setting, Subject, number_text, stacked
from earthcharts.charts.model.window import Window, windows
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

_NODES = Allowance(201, "nodes along one curve")
_LIMIT = Pen(BLUE, 1.1, DASH_DOT)
_END = Symbol(3.6, "white", joined_by=_LIMIT)
_NOTED = (SOLID._replace(dashes=DASHED), SOLID._replace(dashes=DOTTED))
"""For the stretches to which a method's first note applies, and its second."""
_COMPONENTS = {"K_H": "K_H, horizontal component", "K_V": "K_V, vertical component, positive downward on the wall"}
_NAMED = 3
"""The most curves that a note names one by one."""
_RANGES = {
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
_RANGES_WHILE_PHI_VARIES = {"omega": "-0.6phi:phi:0.2phi", "delta": "0,1/3phi,2/3phi,phi"}


class CurveChart(Chart):
    kind = "curves"
    file_suffix = "_curves"

    def __init__(self, subject: Subject, samples: Samples | None = None) -> None:
        """`samples` are those of the same subject, if it has been solved before."""
        super().__init__(subject)
        self.x, *rest = subject.varied
        self.curves = rest[0] if rest else None
        self.settings: list[Setting] = subject.varied[rest[0]] if rest else []
        self.y = subject.y
        terms = stacked(subject.varied[self.x])
        self.x_is_share = self._is_share(terms)
        self.nodes = np.unique(terms.share if self.x_is_share else self._in_own_units(terms))
        count = max(len(self.settings), 1)
        self.samples: Samples = (
            samples or Sampler(subject.method, self._case_at, count=count, nodes=self.nodes, y=self.y).run()
        )

    @classmethod
    def varied(cls, method: Method, form: Form) -> dict[str, Allowance]:
        if form.x is None:
            raise InputError("a chart of curves needs x, the input to plot against, such as phi")
        varied = {input_named(form.x, "x"): _NODES}
        if form.curves is not None:
            if input_named(form.curves, "curves") in varied:
                raise InputError(f"x and curves are both {form.x}: give two different inputs")
            varied[input_named(form.curves, "curves")] = CURVES
        for name in varied.keys() - method.takes:
            check_takes(method, {name: -1.0})  # any value but the default: it names a method that takes the input
        return varied

    @classmethod
    def default_range(cls, name: str, method: Method, *, varied: list[str], case: Case) -> Any:
        return (_RANGES | _RANGES_WHILE_PHI_VARIES if "phi" in varied else _RANGES)[name]

    def _parent(self) -> Array:
        """The values, one a curve, of the angle of which x may be a share."""
        terms = {self.curves: stacked(self.settings)} if self.curves else {}
        return np.atleast_1d(getattr(self.subject.case(**terms), PARENT[self.x]))

    def _is_share(self, terms: Term) -> bool:
        """The axis is a share if x was typed as one, of an angle that differs from curve to curve."""
        return bool(terms.share.any() and not terms.fixed.any() and np.ptp(self._parent()) > 0)

    def _in_own_units(self, terms: Term) -> Array:
        if not terms.share.any():
            return np.asarray(terms.fixed)
        parent = self._parent()
        return np.asarray(terms.at(parent[np.abs(parent).argmax()]))

    def _case_at(self, curve: Array, x: Array) -> Case:
        terms = {self.x: Term(np.zeros_like(x), x) if self.x_is_share else Term(x)}
        if self.curves:
            numbers = np.arange(len(self.settings))
            terms[self.curves] = Term(*(np.interp(curve, numbers, part) for part in stacked(self.settings)))
        return self.subject.case(**terms)

    @property
    def y_symbol(self) -> str:
        return self.y if self.y in _COMPONENTS else self.subject.method.symbol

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
            "On a chart of curves, go up from your value on the lower axis to your curve, by eye between curves, and "
            "read the coefficient at the side."
        )

    @cached_property
    def solved(self) -> Solved:
        return self._solved_among(np.ones(self.samples.x.size, bool))

    def _solved_among(self, among: Array) -> Solved:
        is_node = np.isin(self.samples.x, self.nodes)
        chosen = is_node.copy()
        chosen[[end.sample for end in self.samples.ends()]] = True
        chosen &= among
        rows = self.samples.where(chosen)
        case = Case(*np.broadcast_arrays(*self._case_at(rows.curve, rows.x)))
        names = np.array([self._name(i) for i in range(self.samples.curve[-1] + 1)])
        return Solved(case, rows.cells, is_node=is_node[chosen], curve=names[rows.curve])

    def place(self, found: Answer) -> tuple[tuple[float, float], tuple[str, str]]:
        x, y = getattr(found.case, self.x), getattr(found.values, self.y)
        if not self.x_is_share:
            return (x, y), (number_text(self.x, x), reading(y))
        parent = getattr(found.case, PARENT[self.x])
        if not parent:
            raise InputError(f"the marked point has no place on an axis of {self._x_symbol}: {PARENT[self.x]} is 0")
        return (x / parent, y), (reading(x / parent), reading(y))

    @cached_property
    def drawn(self) -> Samples:
        if self.subject.method.cost.iterates and self.nodes.size > 1:
            return smoothed(self.samples, float(np.ptp(self.nodes)))
        return self.samples

    @cached_property
    def _limits(self) -> list[Samples]:
        return limit_lines(self.subject.method, self.samples, nodes=self.nodes, case_between=self._case_at)

    def plots(self, mark: Mark | None = None) -> Iterator[Plot]:
        solved = self.samples.where(self.samples.ok)
        for window in windows(solved.K, solved.K[np.isin(solved.x, self.nodes)], mark.K if mark else None):
            yield self.plot(window)

    def points(self, samples: Samples) -> Array:
        return np.column_stack([samples.x, getattr(samples, self.y)])

    def _name(self, curve: int) -> str:
        return f"{self.curves}={self.settings[curve].in_ascii}" if self.curves else self.y_symbol

    def _label(self, curve: int) -> str:
        return self.settings[curve].label if self.curves else self.y_symbol

    def _curve(self, number: int, parts: list[Samples]) -> Curve:
        """Where one of the method's notes applies, the line is broken."""
        name, lines = self._name(number), []
        pens = [SOLID, *(_NOTED[bit % len(_NOTED)] for bit in range(len(self.subject.method.notes)))]
        for part in parts:
            styles = [int(bits).bit_length() for bits in part.notes[:-1] | part.notes[1:]] or [0]
            starts = [0, *(np.flatnonzero(np.diff(styles)) + 1).tolist()]
            for start, stop in zip(starts, [*starts[1:], len(styles)], strict=True):
                lines.append((styles[start], self.points(part)[start : stop + 1]))
        strokes = [
            Lines(f"noted-{style}-{number}" if style else name, pen, [line for at, line in lines if at == style])
            for style, pen in enumerate(pens)
        ]
        return Curve(name, self._label(number), [self.points(part) for part in parts], strokes=strokes)

    def plot(self, window: Window) -> Plot:
        method, drawn = self.subject.method, self.drawn
        parts = [part for run in stretches(drawn) for part in _cut(drawn.where(run), window)]
        shown = Samples(*map(np.concatenate, zip(*parts, strict=True)))
        numbers = np.unique(shown.curve).tolist()
        curves = [self._curve(i, [part for part in parts if part.curve[0] == i]) for i in numbers]
        nodes = self.samples.where(np.isin(self.samples.x, self.nodes) & window.holds(self.samples))
        ends = [end for end in self.samples.ends() if window.holds(self.samples)[end.sample]]
        ends = [end for end in ends if end.status != NOT_CONVERGED]
        limits = [self.points(part) for line in self._limits for part in _cut(line, window) if part.x.size > 1]

        key = []
        if self.curves:
            meaning = f"{INPUTS[self.curves].symbol}, the {INPUTS[self.curves].words}"
            key.append(KeyLine(SOLID, f"constant {meaning}") if self.nodes.size > 1 else KeyLine(NODE, meaning))
        for bit, note in enumerate(method.notes):
            if (shown.notes & (1 << bit)).any():
                key.append(KeyLine(_NOTED[bit % len(_NOTED)], note.text))
        if ends:
            reasons = ", or where ".join(dict.fromkeys(notes.why_not(self.subject, end.status) for end in ends))
            key.append(KeyLine(_END, f"The limit of the theory. There is no solution beyond it, where {reasons}."))
        shades = notes.shades_of(method, {CAUTIONS[code] for code in np.unique(shown.caution)})
        key += notes.cautions(method, shades)
        key += [KeyLine(None, text) for text in self._notes(window, shown)]

        words = INPUTS[self.x].words + (f", as a share of {INPUTS[PARENT[self.x]].symbol}" if self.x_is_share else "")
        unit = "°" if INPUTS[self.x].is_angle and not self.x_is_share else ""
        y_title = _COMPONENTS.get(self.y, f"{method.symbol}, coefficient of the whole thrust")
        x_values, y_values = np.concatenate([self.points(shown), *limits]).T
        return Plot(
            x=Quantity(f"{self._x_symbol}, {words}", self._nodes_around(x_values), is_coefficient=False, unit=unit),
            y=Quantity(y_title, y_values, may_be_logarithmic=not window.floor),
            families=[Family(self.curves or "curve", SOLID, curves, label_end=1)],
            nodes=self.points(nodes),
            readings=self.points(shown),
            K=np.maximum(shown.K, window.floor),
            floor=window.floor,
            cut_at=(window.low, window.high) if window.of == self.y else (-np.inf, np.inf),
            key=key,
            zones=[self._zone(CAUTIONS.index(name), shade, parts, nodes) for name, shade in shades.items()],
            lines=[Lines("limit", _LIMIT, limits)],
            points=[Points("ends", _END, self.points(self.samples)[[end.sample for end in ends]])],
        )

    def _zone(self, code: int, shade: Shade, parts: list[Samples], nodes: Samples) -> Zone:
        curves = [run for part in parts for run in split_polyline(self.points(part), part.caution == code)]
        return Zone(shade, curves, self.points(nodes)[nodes.caution == code])

    def _nodes_around(self, x: Array) -> Array:
        """The axis stops at the first node beyond the curves."""
        first = self.nodes[self.nodes <= x.min()].max(initial=self.nodes[0])
        last = self.nodes[self.nodes >= x.max()].min(initial=self.nodes[-1])
        return self.nodes[(self.nodes >= first) & (self.nodes <= last)] if first < last else self.nodes

    def _which(self, curves: Array) -> str:
        if curves.size > _NAMED:
            return f"{curves.size} curves"
        *first, last = map(self._label, curves.tolist())
        return f"{', '.join(first)} and {last}" if first else last

    def _notes(self, window: Window, shown: Samples) -> list[str]:
        subject, samples, said = self.subject, self.samples, []
        case = Case(*np.broadcast_arrays(*self._case_at(shown.curve, shown.x)))
        has_margin = ~at_the_slopes_limit(subject.method.state, case)
        at_limit = np.setdiff1d(shown.curve, shown.curve[has_margin])
        if at_limit.size:
            where = self._which(at_limit) if has_margin.any() else "With this φ and ω"
            said.append(f"{where}: {notes.AT_ITS_LIMIT}")
        unsolved = np.setdiff1d(samples.curve, samples.curve[samples.ok])
        if unsolved.size:
            codes = np.unique(samples.status[np.isin(samples.curve, unsolved)]).tolist()
            reasons = ", or ".join(notes.why_not(subject, code) for code in codes)
            said.append(f"Left out: {self._which(unsolved)}, where {reasons}.")
        gaps = np.setdiff1d(samples.curve[samples.status == NOT_CONVERGED], unsolved)
        if gaps.size:
            said.append(f"Part of {self._which(gaps)} is missing, where {notes.why_not(subject, NOT_CONVERGED)}.")
        said += self._off_the_chart(window, shown)
        if (shown.K == 0).any():
            said.append(notes.STANDS_ALONE)
        said += notes.direction_of_thrust(subject.method, case, shown.K_H, shown.K_V)
        return said + notes.beyond_the_sketch(subject)

    def _off_the_chart(self, window: Window, shown: Samples) -> list[str]:
        samples = self.samples
        sides = {f"below {window.low:g}": samples.K < window.low, f"above {window.high:g}": samples.K > window.high}
        beyond = " or ".join(side for side, off in sides.items() if off.any())
        if not beyond:
            return []
        hidden = np.setdiff1d(samples.curve[samples.ok], shown.curve)
        whole = f", and so all of {self._which(hidden)}" if hidden.size else ""
        where = "" if self.y == "K" else "what has a whole coefficient "
        return [f"Off the chart: {where}{self.subject.method.symbol} {beyond}{whole}. Use earthcharts lookup."]


def _cut(line: Samples, window: Window) -> list[Samples]:
    """The parts of an unbroken line inside the window. Each runs on to the window's edge."""
    parts = []
    for run in split_polyline(np.arange(line.x.size), window.holds(line), least=1):
        part = line.where(np.concatenate([run[:1] - 1, run, run[-1:] + 1]).clip(0, line.x.size - 1))
        bounded = getattr(part, window.of)
        for outer, inner in ((0, 1), (-1, -2)):
            edge = np.clip(bounded[outer], window.low, window.high)
            if edge != bounded[outer]:
                share = (edge - bounded[inner]) / (bounded[outer] - bounded[inner])
                for column in (part.x, part.K, part.K_H, part.K_V):
                    column[outer] = column[inner] + share * (column[outer] - column[inner])
        parts.append(part.where(np.append(True, np.diff(part.x) != 0) | np.append(True, np.diff(part.K) != 0)))
    return parts
