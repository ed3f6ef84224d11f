"""Search for the best admissible mechanism of one case."""

import math
from itertools import product
from typing import Literal, NamedTuple

import numpy as np

from earthcharts.theory.mechanism.admissibility import is_admissible
from earthcharts.theory.mechanism.blocks import Blocks, work_coefficient
from earthcharts.theory.mechanism.fan import triangle_fan
from earthcharts.theory.mechanism.net import net_blocks
from earthcharts.theory.mechanism.net_nodes import net_nodes, slip_curves
from earthcharts.theory.mechanism.plane import plane_wedge
from earthcharts.theory.mechanism.problem import Problem

Kind = Literal["plane", "fan", "net"]

CLOSE_ENOUGH = 1e-3
"""The search ends at a net whose K is within this share of the stress field's."""
_ROWS = (32, 64, 96)
_TIP_LINES = (8, 0)
_SAME = 1e-6
"""A more elaborate mechanism must gain this share of K to be preferred."""


class Mechanism(NamedTuple):
    """An admissible mechanism, and the coefficient that its work equation gives."""

    kind: Kind
    blocks: Blocks
    K: float


def bracket_width(sign: int, K_mechanism: float, K_field: float) -> float:
    """Return how far a mechanism lies on the unsafe side of a stress field, as a share of the field's K.

    By the bound theorems it cannot be negative, unless one of the two values is wrong. It is NaN if the field
    gives no positive K.
    """
    return sign * (K_mechanism / K_field - 1) if K_field > 0 else math.nan


def _better(problem: Problem, best: Mechanism | None, kind: Kind, blocks: Blocks | None) -> Mechanism | None:
    """Return the proposed blocks if they are admissible and give a closer bound than `best`, and otherwise `best`."""
    if blocks is None or not is_admissible(problem, blocks):
        return best
    K = work_coefficient(problem, blocks)
    if best is None or problem.sign * (best.K - K) > _SAME * abs(K):
        return Mechanism(kind, blocks, K)
    return best


@np.errstate(all="ignore")
def best_mechanism(problem: Problem, K_field: float, has_fan: bool) -> Mechanism | None:
    """Find the admissible mechanism with the least K_P or the greatest K_A, or None if there is none.

    `K_field` is the slip-line value, or NaN if it is unknown, and `has_fan` says whether its field is a fan. They only
    shape the net and tell when to stop refining it. Whatever they are, the result is a bound.
    """

    def within(mechanism: Mechanism | None, width: float) -> bool:
        return mechanism is not None and abs(bracket_width(problem.sign, mechanism.K, K_field)) <= width

    best = _better(problem, None, "plane", plane_wedge(problem))
    if within(best, _SAME):
        return best
    if has_fan and K_field > 0:
        curves = slip_curves(problem, K_field)
        for rows, tip_lines in product(_ROWS, _TIP_LINES):
            best = _better(problem, best, "net", net_blocks(problem, net_nodes(problem, curves, rows, tip_lines)))
            if within(best, CLOSE_ENOUGH):
                return best
    return _better(problem, best, "fan", triangle_fan(problem))
