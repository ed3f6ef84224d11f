"""The register of methods, and their evaluation on arrays of any size."""

import math
import os
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from earthcharts.core.angles import Array, inertia_angle
from earthcharts.core.errors import InputError, suggestion
from earthcharts.theory import annex_c, coulomb, rankine, slip_line
from earthcharts.theory.blocks import Block, blocks, take
from earthcharts.theory.inputs import as_arrays, check_state, missing
from earthcharts.theory.result import Cells, Coefficients, Solution
from earthcharts.theory.status import MISSING


class Caution(NamedTuple):
    """A zone in which a method's value is materially unsafe."""

    name: str
    margin: Callable[..., Array]
    """Positive inside the zone, and continuous across its border."""
    second_opinion: str
    """The method whose value stands beside it."""


class Method(NamedTuple):
    """One way to find K in one state. Registering it here makes it available to every command."""

    state: str
    name: str
    title: str
    seismic_title: str
    solve: Callable[..., Solution]
    takes_delta: bool = True
    cautions: tuple[Caution, ...] = ()
    in_place: bool = False
    """Whether `solve` takes `out`, and builds its results there."""
    max_cells: int = 1_000_000_000
    block: int | None = None
    """For a method that iterates: how many cells it takes at a time, on one thread."""

    @property
    def symbol(self) -> str:
        return "K_A" if self.state == "active" else "K_P"

    def second_opinion_on(self, caution: str) -> str:
        return next(known.second_opinion for known in self.cautions if known.name == caution)

    def describe(self, seismic: bool) -> str:
        return f"{self.seismic_title if seismic else self.title} {self.state} earth pressure"


METHODS = (
    Method("active", "coulomb", "Coulomb", "Mononobe-Okabe", coulomb.active, in_place=True,
           cautions=(Caution("second_slip_plane", coulomb.second_plane_margin, "rankine"),
                     Caution("plane_surface_active", coulomb.curved_active_margin, "annex-c"))),
    Method("passive", "coulomb", "Coulomb", "Mononobe-Okabe", coulomb.passive,
           cautions=(Caution("plane_surface_passive", coulomb.curved_passive_margin, "slip-line"),)),
    Method("active", "rankine", "Rankine", "Seismic Rankine", rankine.active, takes_delta=False),
    Method("passive", "rankine", "Rankine", "Seismic Rankine", rankine.passive, takes_delta=False),
    Method("passive", "slip-line", "Slip-line", "Seismic slip-line", slip_line.passive, max_cells=1_000_000,
           block=2048),
    Method("active", "annex-c", "Eurocode 7 Annex C", "Seismic Annex C", annex_c.active),
)  # fmt: skip
METHOD_NAMES = tuple(dict.fromkeys(method.name for method in METHODS))

_SCATTERED_BLOCK = 1 << 16
_GRID_BLOCK = 1 << 21


def find_method(state: str, name: str) -> Method:
    check_state(state)
    if name not in METHOD_NAMES:
        raise InputError(f"unknown method '{name}'. {suggestion(str(name), METHOD_NAMES)}")
    for method in METHODS:
        if (method.state, method.name) == (state, name):
            return method
    other = "passive" if state == "active" else "active"
    raise InputError(f"the {name} method gives {other} pressure only: set the state to {other}, or use coulomb")


def check_delta(method: Method, delta: Any) -> None:
    if not method.takes_delta and np.any(np.abs(delta) > 0):
        raise InputError(
            f"the {method.name} method fixes the direction of the thrust itself and cannot take a wall friction: "
            "leave delta at 0, or use coulomb"
        )


def evaluate(method: Method, phi: Any, alpha: Any, omega: Any, delta: Any, kh: Any = 0.0, kv: Any = 0.0) -> Cells:
    """Solve checked inputs that broadcast together, a block at a time and on several cores."""
    inputs = [np.asarray(x, dtype=float) for x in (phi, alpha, omega, delta, inertia_angle(kh, kv))]
    shape = np.broadcast_shapes(*(x.shape for x in inputs))
    out = Cells.empty(shape)

    def fill(block: Block) -> None:
        part, angles = Cells(*(column[(*block, ...)] for column in out)), (take(x, block) for x in inputs)
        with np.errstate(all="ignore"):
            if method.in_place:
                found = method.solve(*angles, out=part)
            else:
                found = method.solve(*angles)
                part.K[...], part.status[...], part.caution[...] = found.K, found.status, found.caution
            np.multiply(part.K, found.horizontal, out=part.K_H)
            np.multiply(part.K, found.vertical, out=part.K_V)

    on_grid = 8 * max(x.size for x in inputs) < math.prod(shape)
    pieces = list(blocks(shape, method.block or (_GRID_BLOCK if on_grid else _SCATTERED_BLOCK)))
    if len(pieces) == 1 or method.block:
        for piece in pieces:
            fill(piece)
    else:
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
            list(pool.map(fill, pieces))
    return out


def coefficients(
    *,
    phi: Any,
    alpha: Any = 0.0,
    omega: Any = 0.0,
    delta: Any = 0.0,
    state: str = "active",
    method: str = "coulomb",
    kh: Any = 0.0,
    kv: Any = 0.0,
) -> Coefficients:
    """Earth pressure coefficients of a dry, cohesionless soil under an endless slope.

    The thrust per unit length of wall is ½ γ H² (1 − kv) K, with H the vertical height. The angles, in degrees, and
    the seismic coefficients may be scalars, arrays or Series that broadcast together.

    Args:
        phi: friction angle of the soil, 0 to 90.
        alpha: back face from the vertical, positive when soil rests on it.
        omega: ground slope, positive rising away from the wall.
        delta: wall friction, positive in the usual sense for the state. Must be 0 for Rankine.
        state: ``"active"`` or ``"passive"``.
        method: ``"coulomb"`` (Mononobe-Okabe when kh > 0), ``"rankine"`` or ``"slip-line"`` (passive only).
        kh: horizontal seismic coefficient, acting in the unfavourable direction.
        kv: vertical seismic coefficient; positive lightens the soil.

    >>> result = coefficients(phi=35, alpha=15, omega=15)
    >>> round(result.K_H, 3), round(result.K_V, 3), result.status
    (0.45, 0.121, 'ok')
    """
    chosen = find_method(state, method)
    arrays, index, has_nan = as_arrays(phi=phi, alpha=alpha, omega=omega, delta=delta, kh=kh, kv=kv)
    check_delta(chosen, arrays["delta"])
    cells = evaluate(chosen, **arrays)
    if has_nan:
        gaps = missing(arrays)
        for column, filler in zip(cells, (np.nan, np.nan, np.nan, MISSING, 0), strict=True):
            np.copyto(column, filler, where=gaps)
    return Coefficients(cells, chosen.symbol, index)
