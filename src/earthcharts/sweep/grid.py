"""Evaluate a grid of cases, a chunk at a time."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import INPUTS, SPECIAL, Case
from earthcharts.core.errors import InputError
from earthcharts.core.input_warnings import warn_of_angles
from earthcharts.core.ranges import Range, parse_range
from earthcharts.core.terms import PARENT, Term
from earthcharts.theory.chunks import blocks, take
from earthcharts.theory.evaluate import caution_cohesion, evaluate, extras_and_notes
from earthcharts.theory.method import Method
from earthcharts.theory.registry import check_takes
from earthcharts.theory.result import Cells

AXES = (*SPECIAL, "kh", "kv", "phi", "alpha", "omega", "delta")
"""In row order: the last changes fastest."""
COLUMN = {name: INPUTS[name].column for name in AXES}
MAX_VALUES = 1_000_000
CHUNK = 1 << 19


class Chunk(NamedTuple):
    """Consecutive rows of a sweep, as flat arrays."""

    inputs: dict[str, Array]
    cells: Cells
    further: dict[str, Array]
    """The method's extra coefficients and notes."""


class Grid:
    """Every combination of the ranges. Nothing large is allocated until `chunks` runs."""

    def __init__(self, method: Method, **ranges: Any) -> None:
        """Parse the ranges, which are named as the fields of `Case`. All but phi have its defaults."""
        self.method = method
        self.ranges = {
            name: parse_range(name, ranges[name]) if name in ranges else Range(name, (Term(INPUTS[name].default),))
            for name in AXES
        }
        if self.ranges["omega"].is_share and self.ranges["alpha"].is_share:
            raise InputError("alpha cannot be a share of omega while omega is a share of phi: give alpha in degrees")
        self._terms: dict[str, Term] = {}
        self._counts: dict[str, Array] = {}
        for name in INPUTS:
            if name not in PARENT:
                self._expand_range(name)
        for name in PARENT:
            self._expand_range(name)
        self.shape = tuple(self._terms[name].fixed.size for name in AXES)
        self.size = self._count_cells()
        self.seismic = bool(self._terms["kh"].fixed.any() or self._terms["kv"].fixed.any())
        self.stored = [name for name in INPUTS if self._is_stored(name)]
        """The inputs that get a column."""
        check_takes(method, {name: np.abs(term.fixed) + np.abs(term.share) for name, term in self._terms.items()})
        warn_of_angles(method.state, self._terms["phi"].fixed, self._terms["delta"])

    def _is_stored(self, name: str) -> bool:
        if name in SPECIAL:
            return bool((self._terms[name].fixed != INPUTS[name].default).any())
        return INPUTS[name].is_angle or self.seismic

    def _count_cells(self) -> int:
        """Count the cells. A range that depends on φ or ω has another length for each value of that angle."""
        counts = self._counts
        per_phi = np.broadcast_to(counts["delta"], self._terms["phi"].fixed.shape)
        if self.ranges["omega"].is_share:
            angles = int((per_phi * counts["omega"]).sum()) * int(counts["alpha"].max())
        else:
            angles = int(per_phi.sum()) * int(counts["alpha"].sum())
        return angles * math.prod(int(counts[name].sum()) for name in AXES if not INPUTS[name].is_angle)

    def _expand_range(self, name: str) -> None:
        parent = self._terms[PARENT[name]].fixed if name in PARENT else np.zeros(1)
        counts = self._counts[name] = self.ranges[name].counts(parent)
        longest = float(counts.max())
        if not longest <= MAX_VALUES:
            raise InputError(
                f"{name} has {longest:,.0f} values; the limit for one range is {MAX_VALUES:,}. Use a larger step"
            )
        if not longest:
            raise InputError(f"the range of {name} holds no value: its stop comes before its start")
        shape = [-1 if axis == name else 1 for axis in AXES]
        self._terms[name] = Term(*(x.reshape(shape) for x in self.ranges[name].terms(int(longest))))

    def require_at_most(self, limit: int, what: str, advice: str = "Use larger steps or narrower ranges") -> None:
        if self.method.cost.max_cells < limit:
            limit, what = self.method.cost.max_cells, f"the {self.method.name} method"
        if self.size > limit:
            raise InputError(f"this sweep has {self.size:,} cells; the limit for {what} is {limit:,}. {advice}")

    def chunks(self) -> Iterator[Chunk]:
        for block in blocks(self.shape, self.method.cost.cells_at_a_time or CHUNK):
            terms = {name: Term(*(take(x, block) for x in term)) for name, term in self._terms.items()}
            inputs = {name: terms[name].at(terms[PARENT.get(name, name)].fixed) for name in AXES}
            cells = evaluate(self.method, Case(**inputs))
            caution_cohesion(self.method, Case(**inputs), cells)
            further = extras_and_notes(self.method, Case(**inputs), cells.status)
            shape = cells.K.shape
            keep = np.ones((), bool)
            for name in PARENT:
                if self._counts[name].min() < self._counts[name].max():
                    position = np.arange(self._terms[name].fixed.size).reshape(self._terms[name].fixed.shape)
                    keep = keep & (take(position, block) < take(self._counts[name], block))
            rows = np.broadcast_to(keep, shape).ravel() if keep.ndim else slice(None)
            yield Chunk(
                {COLUMN[name]: np.broadcast_to(inputs[name], shape).flatten()[rows] for name in self.stored},
                Cells(*(column.ravel()[rows] for column in cells)),
                {name: column.ravel()[rows] for name, column in further.items()},
            )
