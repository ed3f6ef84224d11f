"""Evaluate a method on arrays of any size."""

import math

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import Case
from earthcharts.core.cpus import usable_cores
from earthcharts.core.progress import tracked
from earthcharts.theory.chunks import Block, blocks, take
from earthcharts.theory.method import SAFE_COHESION, Method
from earthcharts.theory.result import Cells
from earthcharts.theory.status import COHESION_OVERSTATED, NO_CAUTION, OK

_SCATTERED_BLOCK = 1 << 16
"""Cells at a time when every input is as large as the result: few enough for the processor's cache."""
_GRID_BLOCK = 1 << 21
_GRID_RATIO = 8
"""A result this many times the size of its largest input is taken for a grid."""
_MOST_THREADS = 4


def evaluate(method: Method, case: Case, *, with_cautions: bool = True) -> Cells:
    """Solve checked inputs that broadcast together, a block at a time and on several cores.

    Unless `with_cautions`, a method may save time by leaving `caution` unset.
    """
    inputs = Case(*(np.asarray(value, dtype=float) for value in case))
    shape = np.broadcast_shapes(*(value.shape for value in inputs))
    if np.broadcast(*(getattr(inputs, name) for name in method.takes)).size != math.prod(shape):
        # An input that the method never reads has an axis of its own. The method's values must span that axis too.
        inputs = inputs._replace(phi=np.broadcast_to(inputs.phi, shape))
    out = Cells.empty(shape)

    def fill(block: Block) -> None:
        part = Cells(*(column[(*block, ...)] for column in out))
        cases = Case(*(take(value, block) for value in inputs))
        with np.errstate(all="ignore"):
            if method.solve_into:
                found = method.solve_into(cases, part, with_cautions)
            else:
                found = method.solve(cases)
                part.K[...], part.status[...], part.caution[...] = found.K, found.status, found.caution
            np.multiply(part.K, found.horizontal, out=part.K_H)
            np.multiply(part.K, found.vertical, out=part.K_V)

    on_grid = _GRID_RATIO * max(value.size for value in inputs) < math.prod(shape)
    pieces = list(blocks(shape, method.cost.cells_at_a_time or (_GRID_BLOCK if on_grid else _SCATTERED_BLOCK)))
    if len(pieces) == 1:
        fill(pieces[0])
    elif method.cost.iterates:
        for piece in tracked(pieces, "Cells", out.K.size, size=lambda piece: out.K[piece].size):
            fill(piece)
    else:
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(min(_MOST_THREADS, usable_cores())) as pool:
            list(pool.map(fill, pieces))
    return out


def caution_cohesion(method: Method, case: Case, cells: Cells) -> None:
    """Add `cohesion_overstated` to the cells that have no other caution, for an output that shows K_c.

    `evaluate` leaves it out, since it says nothing against K, which is all that a chart or a table shows.
    """
    if method.cohesion_term:
        with np.errstate(all="ignore"):
            overstated = method.cohesion_term.is_overstated(case)
        np.copyto(
            cells.caution, COHESION_OVERSTATED, where=overstated & (cells.status == OK) & (cells.caution == NO_CAUTION)
        )


def extras_and_notes(method: Method, case: Case, status: Array) -> dict[str, Array]:
    """Return, by name, the method's extra coefficients (NaN without a solution) and where each note applies."""
    if not (method.extras or method.notes):
        return {}
    cases, solved = Case(*(np.asarray(value, dtype=float) for value in case)), status == OK
    with np.errstate(all="ignore"):
        extras = {extra.name: np.where(solved, extra.compute(cases), np.nan) for extra in method.extras}
        if method.cohesion_term:
            extras[SAFE_COHESION] = np.where(solved, method.cohesion_term.safe_coefficient(cases), np.nan)
        return extras | {note.name: np.asarray(solved & note.applies(cases)) for note in method.notes}
