"""This module defines Benson's carpet chart: K_V against K_H, on crossing curves of constant α and δ."""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import cycle
from typing import Any

import numpy as np

from earthcharts.charts.model import notes
from earthcharts.charts.model.carpet_grid import CarpetGrid, solve_carpet_grid
from earthcharts.charts.model.chart import Chart, ChartData, ChartOptions, format_coefficient
from earthcharts.charts.model.inputs import CURVE_LIMIT, ChartInputs, RangeLimit
from earthcharts.charts.model.plot import (
    BLUE_DASHES,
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
    Mesh,
    Plot,
    Polylines,
)
from earthcharts.charts.model.sampling import is_slope_at_limit
from earthcharts.core.angles import TOLERANCE, Array
from earthcharts.core.case import Case
from earthcharts.core.errors import InputError
from earthcharts.core.units import figures
from earthcharts.pages.page import split_polyline
from earthcharts.theory.answer import Answer
from earthcharts.theory.evaluate import extras_and_notes
from earthcharts.theory.method import Method
from earthcharts.theory.result import Cells
from earthcharts.theory.status import CAUTIONS, OK

_ZERO_TOLERANCE = 1e-6
"""A K below this counts as zero, at which a relative reading error has no meaning."""
_FLOOR = 0.1
"""The K for which the scales are chosen if every K is zero."""
_STEP, _MAX_ALPHA, _ALPHA_RANGE_WITHOUT_DELTA = 5, 85, 30
"""The step and the limits of the default ranges, in degrees."""
_NOTE_MARKERS = (Marker(4.4, "none"), Marker(5.4, "none", "s"))
"""The markers drawn around the nodes to which a method's first and second notes apply."""
_MEANINGS = {"alpha": "α, the back face from the vertical", "delta": "δ, the wall friction"}


def _whole_steps(low: float, high: float) -> Array:
    """Return the multiples of 5° that cover the range from `low` to `high`."""
    return float(_STEP) * np.arange(math.floor(low / _STEP), math.ceil(high / _STEP) + 1)


def bensons_range(name: str, method: Method, case: Case) -> Array:
    """Return Benson's range of α (0 to 2ω) or δ (0 to φ), widened to whole steps and to include the case's value."""
    if name == "alpha":
        widest = min(max(2 * abs(case.omega), case.alpha), _MAX_ALPHA)
        return _whole_steps(
            min(0, case.alpha), widest if method.takes_delta else max(widest, _ALPHA_RANGE_WITHOUT_DELTA)
        )
    if not method.takes_delta:
        return np.zeros(1)
    return np.unique(np.clip(_whole_steps(min(0, case.delta), case.phi), -case.phi, case.phi))


def _between_shown_nodes(nodes: Array, node_indices: Array, size: int) -> Array:
    """Return a mask, along the first axis, of the `size` samples that lie on a shown node or between two.

    `nodes` is True where a node is shown, and `node_indices` gives each node's position among the samples.
    """
    samples = np.arange(size)
    return nodes[np.searchsorted(node_indices, samples, "right") - 1] & nodes[np.searchsorted(node_indices, samples)]


class Carpet(Chart):
    """A chart of K_V against K_H for one φ and ω, with a curve for each α and for each δ."""

    kind = "carpet"
    description = "K_V against K_H"
    file_suffix = ""
    summary = "K_V against K_H"
    how_to_read = (
        "Find where your α curve (solid) meets your δ curve (dashed), interpolating by eye between curves. Read K_H "
        "below or above that point, and K_V at the side."
    )

    def __init__(self, inputs: ChartInputs) -> None:
        super().__init__(inputs)
        self.grid: CarpetGrid = solve_carpet_grid(inputs)

    @classmethod
    def varied_inputs(cls, method: Method, options: ChartOptions) -> dict[str, RangeLimit]:
        if options.x or options.curves or options.y:
            raise InputError("a carpet is always K_V against K_H: to choose x, curves or y, leave out kind")
        return {"alpha": CURVE_LIMIT, "delta": CURVE_LIMIT}

    @classmethod
    def default_range(cls, name: str, method: Method, *, varied: list[str], case: Case) -> Any:
        return bensons_range(name, method, case)

    @cached_property
    def data(self) -> ChartData:
        cells = Cells(*(column.ravel() for column in self.grid.nodes))
        case = Case(*(value.ravel() for value in np.broadcast_arrays(*self.grid.node_cases)))
        names = np.repeat(
            [f"alpha={value.ascii_text}" for value in self.inputs.varied["alpha"]], self.grid.columns.size
        )
        return ChartData(case, cells, is_node=np.ones(cells.K.size, bool), curve=names)

    def locate(self, answer: Answer) -> tuple[tuple[float, float], tuple[str, str]]:
        values = answer.values
        return (values.K_H, values.K_V), (format_coefficient(values.K_H), format_coefficient(values.K_V))

    def plots(self, mark: DesignPoint | None = None) -> Iterator[Plot]:
        """Yield the whole carpet, then drop one node at a time, starting with the one farthest from the median K.

        No readable scale can hold a carpet that approaches zero or infinity. The legend names what was dropped.
        """
        K = self.grid.nodes.K
        shown = K > _ZERO_TOLERANCE if (K > _ZERO_TOLERANCE).any() else np.isfinite(K)
        distance_from_median = np.abs(np.log(np.fmax(K, _ZERO_TOLERANCE) / max(np.median(K[shown]), _ZERO_TOLERANCE)))
        while shown.any():
            yield self._plot(shown.copy())
            shown.flat[np.where(shown, distance_from_median, -1).argmax()] = False

    def _family_curves(self, name: str, points: Array, node_indices: Array, drawn: Array) -> list[Curve]:
        """Return the curves along which the named angle is constant. `drawn` masks the visible samples of each."""
        curves = []
        for value, index, visible in zip(self.inputs.varied[name], node_indices, drawn, strict=True):
            if visible.any():
                start_neighbours = points[max(index - 1, 0) : index + 2, visible.argmax()]
                segments = split_polyline(points[index], visible, least=1)
                curves.append(
                    Curve(
                        f"{name}={value.ascii_text}",
                        value.label,
                        segments,
                        start_neighbours[np.isfinite(start_neighbours[:, 0])],
                    )
                )
        return curves

    def _plot(self, shown: Array) -> Plot:
        """Return the plot of the part of the carpet that lies between the `shown` nodes, a mask shaped α by δ."""
        grid, method, nodes = self.grid, self.inputs.method, self.grid.nodes
        points = np.stack([grid.cells.K_H, grid.cells.K_V], axis=-1)
        finite = np.isfinite(grid.cells.K)
        along_alpha = _between_shown_nodes(shown, grid.rows, grid.alpha.size) & finite[:, grid.columns]
        along_delta = _between_shown_nodes(shown.T, grid.columns, grid.delta.size).T & finite[grid.rows]
        inside = _between_shown_nodes(along_alpha.T, grid.columns, grid.delta.size).T & finite
        drawn = np.concatenate([points[:, grid.columns][along_alpha], points[grid.rows][along_delta]])
        at_nodes = points[np.ix_(grid.rows, grid.columns)]

        alphas = CurveFamily("alpha", SOLID, self._family_curves("alpha", points, grid.rows, along_delta), label_end=0)
        deltas = CurveFamily(
            "delta", BLUE_DASHES, self._family_curves("delta", points.swapaxes(0, 1), grid.columns, along_alpha.T), 1
        )
        families = [alphas, deltas] if method.takes_delta else [alphas]
        lines = [] if method.takes_delta else [Polylines("locus", SOLID, deltas.curves[0].segments)]

        def segments_in(zone: Array) -> list[Array]:
            flagged = [
                *zip(points[grid.rows], along_delta & zone[grid.rows], strict=True),
                *zip(points.swapaxes(0, 1)[grid.columns], (along_alpha & zone[:, grid.columns]).T, strict=True),
            ]
            return [run for line, keep in flagged if keep.any() for run in split_polyline(line, keep)]

        codes = {*grid.cells.caution[grid.rows][along_delta], *grid.cells.caution[:, grid.columns][along_alpha]}
        cautions = {CAUTIONS[code] for code in codes}
        if min(inside.shape) > 1:
            cautions |= {name for name, margin in grid.margins.items() if (margin[inside] > TOLERANCE).any()}
        shades, zones = notes.caution_shades(method, cautions), []
        for name, shade in shades.items():
            cautioned = grid.cells.caution == CAUTIONS.index(name)
            zones.append(
                CautionZone(
                    shade=shade,
                    curves=segments_in(cautioned),
                    nodes=at_nodes[shown & (nodes.caution == CAUTIONS.index(name))],
                    margin=grid.margins.get(name),
                    outside=segments_in(cautioned & ~inside),
                )
            )
        floor = _FLOOR if nodes.K[shown].max() <= _ZERO_TOLERANCE else 0.0
        legend, rings = [self._legend_entry(family) for family in families], []
        further = extras_and_notes(method, grid.node_cases, nodes.status)
        for note, marker in zip(method.notes, cycle(_NOTE_MARKERS)):
            if (further[note.name] & shown).any():
                rings.append(MarkerSet(note.name, marker, at_nodes[further[note.name] & shown]))
                legend.append(LegendEntry(marker, note.text))
        return Plot(
            x=AxisSpec("K_H, horizontal component", drawn[:, 0]),
            y=AxisSpec("K_V, vertical component, positive downward on the wall", drawn[:, 1]),
            families=families,
            nodes=at_nodes[shown],
            readings=at_nodes[shown],
            K=np.maximum(nodes.K[shown], floor),
            floor=floor,
            legend=[*legend, *notes.cautions(method, shades), *self._notes(shown)],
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

    def _legend_entry(self, family: CurveFamily) -> LegendEntry:
        """Return the legend entry of a family: its line, or a dot if each of its curves is a single node."""
        other = next(input_values for name, input_values in self.inputs.varied.items() if name != family.name)
        if len(other) == 1:
            return LegendEntry(NODE_MARKER, f"nodes at each {_MEANINGS[family.name]}")
        return LegendEntry(family.pen, f"constant {_MEANINGS[family.name]}")

    def _table(self) -> list[list[str]]:
        """Return K at the nodes as rows of text, with a row for each α and a column for each δ."""
        alphas, deltas = self.inputs.varied.values()
        rows = zip(alphas, self.grid.nodes.K, strict=True)
        return [
            ["α \\ δ", *(value.text for value in deltas)],
            *([a.text, *(figures(K, 3) for K in row)] for a, row in rows),
        ]

    def _describe_nodes(self, nodes: Array) -> str:
        """Name the nodes in a mask by their α and δ, or give their count if there are more than two."""
        alphas, deltas = self.inputs.varied.values()
        if nodes.sum() > 2:
            return f"{nodes.sum()} nodes"
        return " and ".join(f"{alphas[i].label}, {deltas[j].label}" for i, j in np.argwhere(nodes))

    def _notes(self, shown: Array) -> list[LegendEntry]:
        """Return the legend's notes: the nodes that are left out and why, and the chart's assumptions."""
        inputs, nodes = self.inputs, self.grid.nodes
        case, sentences = self.grid.node_cases, []
        if is_slope_at_limit(inputs.method.state, case):
            sentences.append(f"{'φ = ω' if case.phi == case.omega else 'With this φ and ω'}: {notes.SLOPE_AT_LIMIT}")
        for code in notes.NO_SOLUTION_REASONS:
            if (nodes.status == code).any():
                reason = notes.no_solution_reason(inputs, code)
                sentences.append(f"Left out: {self._describe_nodes(nodes.status == code)}, where {reason}.")
        off = (nodes.status == OK) & ~shown
        if off.any():
            low, high = nodes.K[shown].min(), nodes.K[shown].max()
            sides = []
            if (nodes.K[off] <= low).any():
                sides.append(f"below {low:.3g}")
            if (nodes.K[off] >= high).any():
                sides.append(f"above {high:.3g}")
            beyond = f"{inputs.method.symbol} {' or '.join(sides)}"
            sentences.append(f"Off the chart: {self._describe_nodes(off)}, with {beyond}. Use earthcharts lookup.")
        if (nodes.K == 0).any():
            sentences.append(notes.STANDS_ALONE)
        at_nodes = Case(*(np.broadcast_to(value, shown.shape)[shown] for value in case))
        sentences += notes.direction_of_thrust(inputs.method, at_nodes, nodes.K_H[shown], nodes.K_V[shown])
        sentences += notes.assumption_notes(inputs)
        return [LegendEntry(None, text) for text in sentences]
