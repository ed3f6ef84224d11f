"""Find the cells of a table of parameters that are materially worse for another kind of wall, and by how much."""

from collections.abc import Sequence

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import Case, State
from earthcharts.theory.answer import Answer
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.registry import find_method
from earthcharts.theory.safe_values import gives_coulombs_thrust, linear_pressure_K_H

SMOOTH_WALL_LIMIT = 0.05
"""Rankine's value is cautioned where a smooth wall's is worse by more than this share of it."""


def _cases(answers: Sequence[Answer], chosen: list[int]) -> Case:
    return Case(*np.array([answers[i].case for i in chosen], float).T)


def smooth_wall_values(answers: Sequence[Answer]) -> Array:
    """Return a smooth wall's slip-line K_H for each answer that relies on wall friction and is over 5% better.

    The other elements are NaN. All the fields of a state are solved together, which is far faster than one by one.
    """
    found = np.full(len(answers), np.nan)
    for state in (State.ACTIVE, State.PASSIVE):
        chosen = [i for i, solved in enumerate(answers) if solved.method.state is state and solved.wall_friction_needed]
        if chosen:
            smooth = evaluate(find_method(state, "slip-line"), _cases(answers, chosen)).K_H
            printed = np.array([answers[i].values.K_H for i in chosen])
            found[chosen] = np.where(state.sign * (1 - smooth / printed) > SMOOTH_WALL_LIMIT, smooth, np.nan)
    return found


def linear_pressure_values(answers: Sequence[Answer]) -> Array:
    """Return the slip-line K_H for each of Coulomb's active answers that it exceeds by over 10%, and otherwise NaN."""
    found = np.full(len(answers), np.nan)
    if chosen := [i for i, solved in enumerate(answers) if gives_coulombs_thrust(solved.method, solved.case)]:
        found[chosen] = linear_pressure_K_H(_cases(answers, chosen))
    return found
