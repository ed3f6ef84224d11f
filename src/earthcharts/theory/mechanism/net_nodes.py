"""Find the nodes of a net of slip lines, for a stress field that is a fan.

The field is self-similar about O, so each family of slip lines is one curve, scaled. The lines A_i and B_i start from
the wall point with ln r = λ_i. Along A_i, ln r = λ_i + a(χ), and it meets B_j where F(χ) = λ_i − λ_j:

    a(χ) = ∫ cot(ψ − χ) dχ        F(χ) = ∫ cot ε dχ − a(χ)
"""

from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.theory.mechanism.directions import crossing_angle, integrate_stresses, last_rankine_line
from earthcharts.theory.mechanism.problem import Problem, unit

_INTEGRATED_SHARE = 0.93
"""Closer to the last Rankine line, the integration is ill-conditioned. There ε is taken in proportion to χ_R − χ."""
_TAIL = np.geomspace(1, 1e-6, 200)[1:]
"""χ_R − χ and ε in that last part, as shares of their values at its start."""
_LEAST_EPSILON = 1e-4
"""Radians. It keeps F finite and rising where the wall is itself a slip line."""
_LEAST_RISE = 1e-4
"""Radians. Under a slope at its limit the A lines are parallel to the ground, so they are turned up by this much."""


class SlipCurves(NamedTuple):
    """The shapes of the two families of slip lines, tabulated on rays χ from the wall to the last Rankine line."""

    rays: Array
    epsilon: Array
    a: Array
    F: Array
    measure: Array
    """Rises from 0 to 1 over the integrated rays, fastest where the A lines curve most. It sets the lines' spacing."""

    def spaced(self, count: int) -> Array:
        """Return `count` + 1 values of F, from 0 upward, evenly spaced in the measure."""
        return np.asarray(np.interp(np.linspace(0, 1, count + 1), self.measure, self.F[: self.measure.size]))


def _running_total(steps: Array) -> Array:
    return np.concatenate([[0], np.cumsum(steps)])


def slip_curves(problem: Problem, K_field: float) -> SlipCurves:
    """Tabulate the slip lines of the fan that puts the coefficient `K_field` on the wall."""
    last_line = last_rankine_line(problem)
    field = integrate_stresses(problem, K_field, last_line, _INTEGRATED_SHARE)
    integrated = np.maximum(field.epsilon, _LEAST_EPSILON)
    rays = np.append(field.rays, last_line - (last_line - field.rays[-1]) * _TAIL)
    epsilon = np.append(integrated, integrated[-1] * _TAIL)

    between = (epsilon[:-1] + epsilon[1:]) / 2
    a = _running_total(np.diff(rays) / np.tan(between + crossing_angle(problem)))
    F = _running_total(np.diff(rays) / np.tan(between)) - a
    turn = _running_total(np.abs(np.diff(field.rays + integrated)))
    measure = turn / turn[-1] + (1 - np.exp(-F[: turn.size] / 2)) / 2
    return SlipCurves(rays, epsilon, a, F, measure / measure[-1])


def net_nodes(problem: Problem, curves: SlipCurves, rows: int, tip_lines: int) -> Array:
    """Return the nodes of a net with the lines A_0 to A_rows, and `tip_lines` more B lines that start nearer to O.

    The node [i, j] is where A_i meets B_j, for j ≥ i, so [i, i] is on the wall. The last column is where each A line
    reaches the ground. The last row is all O, and closes the triangles of the tip.
    """
    a_starts = -curves.spaced(rows)
    b_starts = np.append(a_starts, a_starts[-1] - curves.spaced(tip_lines)[1:])
    F = a_starts[:, None] - b_starts
    nodes = np.exp(a_starts[:, None] + np.interp(F, curves.F, curves.a)) * unit(np.interp(F, curves.F, curves.rays))
    in_rankine_zone = max(last_rankine_line(problem) + crossing_angle(problem), problem.omega + _LEAST_RISE)
    nodes = np.column_stack([nodes, problem.ground_point(nodes[:, -1], in_rankine_zone)])
    return np.vstack([nodes, np.zeros(nodes.shape[1])])
