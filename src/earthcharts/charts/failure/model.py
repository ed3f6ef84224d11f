"""Compute what the drawing of a failure shows, in the coordinates of `theory.mechanism.problem`."""

import math
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import Case, State
from earthcharts.core.errors import InputError
from earthcharts.theory.answer import Answer
from earthcharts.theory.comparison import Comparison, answers_of, compare
from earthcharts.theory.mechanism.plane import plane_wedge
from earthcharts.theory.mechanism.problem import Problem
from earthcharts.theory.mechanism.search import Mechanism
from earthcharts.theory.mechanism.slip_lines import SlipLines, trace_slip_lines
from earthcharts.theory.methods.mechanism import governing_mechanism
from earthcharts.theory.methods.stress_field import fan_angle

_LEAST_REACH, _GREATEST_REACH = 0.6, 10.0
"""How far behind the wall the soil is drawn, in lengths of the face."""
_PLANE_REACH = 1.6
"""Coulomb's plane is drawn whole if it reaches at most this many times as far as the curved surface."""
_ENDLESS, _ENDLESS_REACH = 40.0, 2.5
"""A slip surface longer than the first runs along a slope at its limit, and is drawn only as far as the second."""


class Failure(NamedTuple):
    """One case by the three methods that are drawn. A part is None if its method has no solution."""

    problem: Problem
    comparison: Comparison
    answers: dict[str, Answer]
    slip_lines: SlipLines | None
    mechanism: Mechanism | None
    plane_end: complex | None
    """Where Coulomb's plane from the foot meets the ground."""

    @property
    def has_soil(self) -> bool:
        """Whether the face and the ground enclose soil that can be drawn."""
        alpha, omega = self.problem.alpha, self.problem.omega
        return max(abs(alpha), abs(omega), abs(alpha - omega)) < math.radians(89.9)

    @property
    def reach(self) -> float:
        """The greatest x that the drawing shows."""
        surfaces: list[Array] = []
        if self.slip_lines:
            surfaces.append(self.slip_lines.a_lines[0])
        if self.mechanism:
            surfaces.append(self.mechanism.blocks.corners)
        if not surfaces and self.plane_end is not None:
            surfaces.append(np.array([self.plane_end]))
        curved = max(
            [max(self.problem.foot.real, 0) + _LEAST_REACH, *(float(np.max(points.real)) for points in surfaces)]
        )
        if curved > _ENDLESS:
            return _ENDLESS_REACH
        if self.plane_end is not None and self.plane_end.real <= _PLANE_REACH * curved:
            curved = max(curved, self.plane_end.real)
        return min(1.06 * curved, _GREATEST_REACH)


def solve_failure(state: State, case: Case) -> Failure:
    """Compute the slip lines, the governing mechanism and Coulomb's plane that `lookup --draw` shows for one case."""
    if state.is_at_rest:
        raise InputError("--draw shows how the soil fails, and soil at rest does not fail: leave out --draw")
    if case.cohesion_ratio or math.isfinite(case.slope_height):
        raise InputError(
            "--draw shows slip lines, which need a soil without cohesion under an endless slope. "
            "For a drawing of the trial wedge, use `earthcharts wall`"
        )
    problem, comparison = Problem.from_case(state.sign, case), compare(state, case)
    answers = {found.method.name: found for found in answers_of(comparison)}
    field = answers["slip-line"].values
    slip_lines = mechanism = wedge = None
    with np.errstate(all="ignore"):
        if field.K > 0:
            slip_lines = trace_slip_lines(problem, field.K, math.radians(fan_angle(state.sign, case)))
        if answers["mechanism"].values.ok:
            mechanism = governing_mechanism(state, case, field.K)
        if answers["coulomb"].values.ok:
            wedge = plane_wedge(problem)
    plane_end = None if wedge is None else complex(wedge.corners[0, 2])
    return Failure(problem, comparison, answers, slip_lines, mechanism, plane_end)
