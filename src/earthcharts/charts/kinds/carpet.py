"""Benson's chart: K_V against K_H, on a net of curves of constant α and δ."""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import cycle
from typing import Any

import numpy as np

from earthcharts.charts.model import notes
from earthcharts.charts.model.kind import Chart, Form, Solved, reading
from earthcharts.charts.model.net import Net, sweep_net
from earthcharts.charts.model.plot import (
    BLUE_DASHES,
    NODE,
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
    Symbol,
    Zone,
)
from earthcharts.charts.model.sampling import at_the_slopes_limit
from earthcharts.charts.model.subject import CURVES, Allowance, Subject
from earthcharts.core.angles import TOLERANCE, Array
from earthcharts.core.case import Case
from earthcharts.core.errors import InputError
from earthcharts.core.units import figures
from earthcharts.pages.page import split_polyline
from earthcharts.theory.answer import Answer
from earthcharts.theory.evaluate import further_values
from earthcharts.theory.method import Method
from earthcharts.theory.result import Cells
from earthcharts.theory.status import CAUTIONS, OK

_SMALLEST = 1e-6
"""A K below this is 0, which no ruler reads to a share of itself."""
_FLOOR = 0.1
"""Stands for K in the choice of scales, if every K is 0."""
_STEP, _STEEPEST_FACE, _FACES_WITHOUT_DELTA = 5, 85, 30
"""Degrees, in the default ranges."""
_RINGS = (Symbol(4.4, "none"), Symbol(5.4, "none", "s"))
"""Around the nodes to which a method's first note applies, and its second."""
_MEANINGS = {"alpha": "α, the back face from the vertical", "delta": "δ, the wall friction"}


def _in_steps(low: float, high: float) -> Array:
    return float(_STEP) * np.arange(math.floor(low / _STEP), math.ceil(high / _STEP) + 1)


def bensons_range(name: str, method: Method, case: Case) -> Array:
    """α to 2ω and δ to φ, widened to whole steps and to take in the case's own α and δ."""
    if name == "alpha":
        widest = min(max(2 * abs(case.omega), case.alpha), _STEEPEST_FACE)
        return _in_steps(min(0, case.alpha), widest if method.takes_delta else max(widest, _FACES_WITHOUT_DELTA))
    if not method.takes_delta:
        return np.zeros(1)
    return np.unique(np.clip(_in_steps(min(0, case.delta), case.phi), -case.phi, case.phi))


def _between(nodes: Array, at: Array, size: int) -> Array:
    """For each sample along the first axis: whether it is on a shown node or between two."""
    samples = np.arange(size)
    return nodes[np.searchsorted(at, samples, "right") - 1] & nodes[np.searchsorted(at, samples)]


class Carpet(Chart):
    kind = "carpet"
    file_suffix = ""
    summary = "K_V against K_H"
    how_to_read = (
        "Find where your α curve (solid) meets your δ curve (dashed), by eye between curves. Read K_H below or above "
        "the point, and K_V at the side."
    )

    def __init__(self, subject: Subject) -> None:
        super().__init__(subject)
        self.net: Net = sweep_net(subject)

    @classmethod
    def varied(cls, method: Method, form: Form) -> dict[str, Allowance]:
        if form.x or form.curves or form.y:
            raise InputError("a carpet is always K_V against K_H: to choose x, curves or y, leave out kind")
        return {"alpha": CURVES, "delta": CURVES}

    @classmethod
    def default_range(cls, name: str, method: Method, *, varied: list[str], case: Case) -> Any:
        return bensons_range(name, method, case)

    @cached_property
    def solved(self) -> Solved:
        cells = Cells(*(column.ravel() for column in self.net.nodes))
        case = Case(*(value.ravel() for value in np.broadcast_arrays(*self.net.node_cases)))
        names = np.repeat([f"alpha={one.in_ascii}" for one in self.subject.varied["alpha"]], self.net.columns.size)
        return Solved(case, cells, is_node=np.ones(cells.K.size, bool), curve=names)

    def place(self, found: Answer) -> tuple[tuple[float, float], tuple[str, str]]:
        values = found.values
        return (values.K_H, values.K_V), (reading(values.K_H), reading(values.K_V))

    def plots(self, mark: Mark | None = None) -> Iterator[Plot]:
        """No scale can hold a net that runs toward a pole or toward zero. Its outliers are left off, and noted."""
        K = self.net.nodes.K
        shown = K > _SMALLEST if (K > _SMALLEST).any() else np.isfinite(K)
        oddness = np.abs(np.log(np.fmax(K, _SMALLEST) / max(np.median(K[shown]), _SMALLEST)))
        while shown.any():
            yield self._plot(shown.copy())
            shown.flat[np.where(shown, oddness, -1).argmax()] = False

    def _family(self, name: str, points: Array, at: Array, drawn: Array) -> list[Curve]:
        curves = []
        for one, index, visible in zip(self.subject.varied[name], at, drawn, strict=True):
            if visible.any():
                beside = points[max(index - 1, 0) : index + 2, visible.argmax()]
                stretches = split_polyline(points[index], visible, least=1)
                curves.append(Curve(f"{name}={one.in_ascii}", one.label, stretches, beside[np.isfinite(beside[:, 0])]))
        return curves

    def _plot(self, shown: Array) -> Plot:
        net, method, nodes = self.net, self.subject.method, self.net.nodes
        points = np.stack([net.cells.K_H, net.cells.K_V], axis=-1)
        finite = np.isfinite(net.cells.K)
        along_alpha = _between(shown, net.rows, net.alpha.size) & finite[:, net.columns]
        along_delta = _between(shown.T, net.columns, net.delta.size).T & finite[net.rows]
        inside = _between(along_alpha.T, net.columns, net.delta.size).T & finite
        drawn = np.concatenate([points[:, net.columns][along_alpha], points[net.rows][along_delta]])
        at_nodes = points[np.ix_(net.rows, net.columns)]

        alphas = Family("alpha", SOLID, self._family("alpha", points, net.rows, along_delta), label_end=0)
        deltas = Family(
            "delta", BLUE_DASHES, self._family("delta", points.swapaxes(0, 1), net.columns, along_alpha.T), 1
        )
        families = [alphas, deltas] if method.takes_delta else [alphas]
        lines = [] if method.takes_delta else [Lines("locus", SOLID, deltas.curves[0].stretches)]

        def stretches_in(zone: Array) -> list[Array]:
            flagged = [
                *zip(points[net.rows], along_delta & zone[net.rows], strict=True),
                *zip(points.swapaxes(0, 1)[net.columns], (along_alpha & zone[:, net.columns]).T, strict=True),
            ]
            return [run for line, keep in flagged if keep.any() for run in split_polyline(line, keep)]

        codes = {*net.cells.caution[net.rows][along_delta], *net.cells.caution[:, net.columns][along_alpha]}
        cautions = {CAUTIONS[code] for code in codes}
        if min(inside.shape) > 1:
            cautions |= {name for name, margin in net.margins.items() if (margin[inside] > TOLERANCE).any()}
        shades, zones = notes.shades_of(method, cautions), []
        for name, shade in shades.items():
            cautioned = net.cells.caution == CAUTIONS.index(name)
            zones.append(
                Zone(
                    shade=shade,
                    curves=stretches_in(cautioned),
                    nodes=at_nodes[shown & (nodes.caution == CAUTIONS.index(name))],
                    margin=net.margins.get(name),
                    outside=stretches_in(cautioned & ~inside),
                )
            )
        floor = _FLOOR if nodes.K[shown].max() <= _SMALLEST else 0.0
        key, rings = [self._key_line(family) for family in families], []
        further = further_values(method, net.node_cases, nodes.status)
        for note, symbol in zip(method.notes, cycle(_RINGS)):
            if (further[note.name] & shown).any():
                rings.append(Points(note.name, symbol, at_nodes[further[note.name] & shown]))
                key.append(KeyLine(symbol, note.text))
        return Plot(
            x=Quantity("K_H, horizontal component", drawn[:, 0]),
            y=Quantity("K_V, vertical component, positive downward on the wall", drawn[:, 1]),
            families=families,
            nodes=at_nodes[shown],
            readings=at_nodes[shown],
            K=np.maximum(nodes.K[shown], floor),
            floor=floor,
            key=[*key, *notes.cautions(method, shades), *self._notes(shown)],
            zones=zones,
            lines=lines,
            points=rings,
            mesh=Mesh(
                points=np.where(inside[..., None], points, np.nan),
                nodes=np.where(shown[..., None], at_nodes, np.nan),
                if_crowded=f"A friction chart, {method.symbol} against δ, keeps them apart.",
                table_title=f"{method.symbol} at the nodes",
                table=self._table,
            ),
        )

    def _key_line(self, family: Family) -> KeyLine:
        other = next(settings for name, settings in self.subject.varied.items() if name != family.name)
        if len(other) == 1:
            return KeyLine(NODE, f"nodes at each {_MEANINGS[family.name]}")
        return KeyLine(family.pen, f"constant {_MEANINGS[family.name]}")

    def _table(self) -> list[list[str]]:
        alphas, deltas = self.subject.varied.values()
        rows = zip(alphas, self.net.nodes.K, strict=True)
        return [
            ["α \\ δ", *(one.text for one in deltas)],
            *([a.text, *(figures(K, 3) for K in row)] for a, row in rows),
        ]

    def _which(self, nodes: Array) -> str:
        alphas, deltas = self.subject.varied.values()
        if nodes.sum() > 2:
            return f"{nodes.sum()} nodes"
        return " and ".join(f"{alphas[i].label}, {deltas[j].label}" for i, j in np.argwhere(nodes))

    def _notes(self, shown: Array) -> list[KeyLine]:
        subject, nodes = self.subject, self.net.nodes
        case, said = self.net.node_cases, []
        if at_the_slopes_limit(subject.method.state, case):
            said.append(f"{'φ = ω' if case.phi == case.omega else 'With this φ and ω'}: {notes.AT_ITS_LIMIT}")
        for code in notes.WITHOUT_SOLUTION:
            if (nodes.status == code).any():
                said.append(f"Left out: {self._which(nodes.status == code)}, where {notes.why_not(subject, code)}.")
        off = (nodes.status == OK) & ~shown
        if off.any():
            low, high = nodes.K[shown].min(), nodes.K[shown].max()
            sides = []
            if (nodes.K[off] <= low).any():
                sides.append(f"below {low:.3g}")
            if (nodes.K[off] >= high).any():
                sides.append(f"above {high:.3g}")
            beyond = f"{subject.method.symbol} {' or '.join(sides)}"
            said.append(f"Off the chart: {self._which(off)}, with {beyond}. Use earthcharts lookup.")
        if (nodes.K == 0).any():
            said.append(notes.STANDS_ALONE)
        at_nodes = Case(*(np.broadcast_to(value, shown.shape)[shown] for value in case))
        said += notes.direction_of_thrust(subject.method, at_nodes, nodes.K_H[shown], nodes.K_V[shown])
        said += notes.beyond_the_sketch(subject)
        return [KeyLine(None, text) for text in said]
