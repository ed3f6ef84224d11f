"""A grid of cases, evaluated a chunk at a time."""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import INPUTS, Case
from earthcharts.core.errors import InputError
from earthcharts.core.limits import warn_of_radians
from earthcharts.core.ranges import PARENT, Term, parse_range
from earthcharts.theory.blocks import blocks, take
from earthcharts.theory.evaluate import evaluate, further_values
from earthcharts.theory.method import Method
from earthcharts.theory.result import Cells

AXES = ("kh", "kv", "phi", "alpha", "omega", "delta")
"""In row order: the last changes fastest."""
COLUMN = {name: INPUTS[name].column for name in AXES}
MAX_VALUES = 1_000_000
CHUNK = 1 << 19

Progress = Callable[[int, int], None]
"""Called with how much is done, and the total."""


def no_progress(done: int, total: int) -> None:
    return


class Chunk(NamedTuple):
    """Consecutive rows of a sweep, as flat arrays."""

    inputs: dict[str, Array]
    cells: Cells
    further: dict[str, Array]
    """The method's extra coefficients and notes."""


class Grid:
    """Every combination of six ranges. Nothing large is allocated until `chunks` runs."""

    def __init__(self, method: Method, **ranges: Any) -> None:
        """`ranges` are named as the fields of `Case`, and all but phi have its defaults."""
        self.method = method
        given = Case(**ranges)._asdict()
        self.ranges = {name: parse_range(name, given[name]) for name in AXES}
        self._terms: dict[str, Term] = {}
        self._counts: dict[str, Array] = {}
        for name in sorted(AXES, key=PARENT.__contains__):
            self._lay_out(name)
        self.shape = tuple(self._terms[name].fixed.size for name in AXES)
        self.size = math.prod(int(self._counts[name].sum()) for name in AXES if name not in PARENT.values())
        self.seismic = bool(self._terms["kh"].fixed.any() or self._terms["kv"].fixed.any())
        method.check_takes(delta=np.array(self._terms["delta"]))
        warn_of_radians(float(self._terms["phi"].fixed.max()))

    def _lay_out(self, name: str) -> None:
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
        if self.method.effort.max_cells < limit:
            limit, what = self.method.effort.max_cells, f"the {self.method.name} method"
        if self.size > limit:
            raise InputError(f"this sweep has {self.size:,} cells; the limit for {what} is {limit:,}. {advice}")

    def chunks(self) -> Iterator[Chunk]:
        for block in blocks(self.shape, self.method.effort.cells_at_a_time or CHUNK):
            terms = {name: Term(*(take(x, block) for x in term)) for name, term in self._terms.items()}
            inputs = {name: terms[name].at(terms[PARENT.get(name, name)].fixed) for name in AXES}
            cells = evaluate(self.method, Case(**inputs))
            further = further_values(self.method, Case(**inputs), cells.status)
            shape = cells.K.shape
            keep = np.ones((), bool)
            for name in PARENT:
                if self._counts[name].min() < self._counts[name].max():
                    position = np.arange(self._terms[name].fixed.size).reshape(self._terms[name].fixed.shape)
                    keep = keep & (take(position, block) < take(self._counts[name], block))
            rows = np.broadcast_to(keep, shape).ravel() if keep.ndim else slice(None)
            stored = AXES[2:] + AXES[:2] if self.seismic else AXES[2:]
            yield Chunk(
                {COLUMN[name]: np.broadcast_to(inputs[name], shape).flatten()[rows] for name in stored},
                Cells(*(column.ravel()[rows] for column in cells)),
                {name: column.ravel()[rows] for name, column in further.items()},
            )
