"""Build Coulomb's single wedge as a mechanism."""

import math
from typing import Any

import numpy as np

from earthcharts.theory.mechanism.blocks import Blocks
from earthcharts.theory.mechanism.problem import Problem, dot, unit

LEAST_ANGLE = 1e-7
"""Radians. A slip plane keeps this far from the directions of the ground and the face, so that its wedge is finite."""
_TRIALS, _ROUNDS = 101, 5


def sliding_direction(problem: Problem, base: Any) -> Any:
    """Return s e(ψ + sφ), the direction in which a block moves on soil at rest if its base has the direction ψ."""
    return problem.sign * unit(base + problem.sign * problem.phi)


def critical_base(problem: Problem) -> float | None:
    """Find the direction of the plane that takes the least work, or None if the wall can drive no wedge."""
    s, face, ground = problem.sign, problem.face, problem.omega
    # A wedge moves with the wall only if its base is within 90° of this direction.
    head_on = problem.alpha - s * (problem.delta + problem.phi)
    low = max(ground, head_on - math.pi / 2) + LEAST_ANGLE
    high = min(face + math.pi, head_on + math.pi / 2) - LEAST_ANGLE
    if low >= high:
        return None
    if problem.phi == 0:  # in a liquid every plane takes the same work
        return (low + high) / 2
    for _ in range(_ROUNDS):
        bases = np.linspace(low, high, _TRIALS)
        ground_length = np.sin(bases - face) / np.sin(bases - ground)
        work = ground_length * -dot(problem.body_force, sliding_direction(problem, bases)) / np.cos(bases - head_on)
        best = int(work.argmin())
        low, high = bases[max(best - 1, 0)], bases[min(best + 1, _TRIALS - 1)]
    return float(bases[best])


def plane_wedge(problem: Problem) -> Blocks | None:
    """Return Coulomb's critical wedge, or None if there is none."""
    base = critical_base(problem)
    if base is None:
        return None
    direction = sliding_direction(problem, base)
    velocity = direction * problem.sign / dot(direction, problem.thrust_direction)
    return Blocks(np.array([[0, problem.foot, problem.ground_point(problem.foot, base), 0]]), np.array([velocity]))
