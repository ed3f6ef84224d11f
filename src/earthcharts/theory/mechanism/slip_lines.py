"""Trace the slip lines of the stress field for a drawing. No coefficient depends on them."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.theory.mechanism.directions import Stresses, crossing_angle, integrate_stresses, last_rankine_line
from earthcharts.theory.mechanism.net_nodes import slip_curves
from earthcharts.theory.mechanism.problem import Problem, cross, unit

_A_LINES, _B_LINES = 8, 14
_STEP, _MOST_STEPS = 0.01, 900
"""Each step of a line is this share of its distance from O."""
_TRIAL_RAYS = 4000
_FURTHEST = 60.0
"""In lengths of the face. Under a slope at its limit, the lines never reach the ground."""
_LEAST_TURN = 1e-4
"""Radians. A field that turns less than this is Rankine's."""


class SlipLines(NamedTuple):
    """Polylines of points x + iy."""

    a_lines: list[Array]
    """From the wall to the ground. The first starts at the foot, and bounds the soil that bears on the wall."""
    b_lines: list[Array]
    discontinuity: float | None
    """The direction of the ray from O across which the stresses jump, if there is one."""


def _meets_rankine(problem: Problem, field: Stresses) -> float:
    """Return the ray on which the hoop and shear stresses are closest to those of Rankine's zone."""
    s, sin_phi, slope = problem.sign, math.sin(problem.phi), problem.omega - problem.sign * problem.theta
    radical = math.sqrt(max(sin_phi**2 - math.sin(slope) ** 2, 0))
    rays = np.linspace(problem.face, problem.omega, _TRIAL_RAYS, endpoint=False)
    depth = np.sin(problem.omega - rays)
    mean = abs(problem.body_force) * depth * (math.cos(slope) + s * radical) / (1 - sin_phi**2)
    on_circle = math.pi / 2 + s * problem.phi - 2 * (last_rankine_line(problem) - rays)
    hoop, shear = mean * (1 + s * sin_phi * np.cos(on_circle)), s * mean * sin_phi * np.sin(on_circle)
    misfit = np.hypot(np.interp(rays, field.rays, field.hoop) - hoop, np.interp(rays, field.rays, field.shear) - shear)
    return float(rays[np.argmin(misfit / mean)])


def _trace(problem: Problem, direction: Callable[[Array], Array], starts: Array) -> list[Array]:
    """Follow a field of directions from each start, by the midpoint rule, until the line leaves the soil."""
    steps = [starts]
    for _ in range(_MOST_STEPS):
        here = steps[-1]
        length = _STEP * np.abs(here)
        steps.append(here + length * direction(here + length * direction(here) / 2))
    lines = []
    for line in np.array(steps).T:
        clearance = np.minimum(cross(problem.foot, line), cross(line, unit(problem.omega)))
        outside = (clearance < -1e-9) | (np.abs(line) > _FURTHEST)
        if outside[1:].any():
            last = 1 + int(outside[1:].argmax())
            line = line[: last + 1]
            if clearance[last] < 0 < clearance[last - 1]:  # end exactly on the wall or the ground
                line[-1] -= (line[-1] - line[-2]) * clearance[last] / (clearance[last] - clearance[last - 1])
        lines.append(line)
    return lines


def trace_slip_lines(problem: Problem, K_field: float, fan_angle: float) -> SlipLines:
    """Trace both families in the field that puts `K_field` on the wall. `fan_angle` is ν, in radians."""
    last_line, discontinuity = last_rankine_line(problem), None
    if fan_angle > _LEAST_TURN and last_line > problem.face:
        curves = slip_curves(problem, K_field)
        rays, b_angles = curves.rays, curves.rays + curves.epsilon
    elif fan_angle < -_LEAST_TURN and problem.phi > 0:
        field = integrate_stresses(problem, K_field, problem.omega)
        discontinuity = _meets_rankine(problem, field)
        rays = np.append(field.rays[field.rays < discontinuity], discontinuity)
        b_angles = rays + np.interp(rays, field.rays, field.epsilon)
    else:
        rays, b_angles = np.array([problem.face]), np.array([last_line])

    def along_b(points: Array) -> Array:
        middle = (problem.face + problem.omega) / 2  # so that no angle in the soil wraps round
        return np.asarray(unit(np.interp(middle + np.angle(points / unit(middle)), rays, b_angles, right=last_line)))

    on_wall = problem.foot * np.linspace(1, 0, _A_LINES, endpoint=False)
    a_lines = _trace(problem, lambda points: along_b(points) * unit(crossing_angle(problem)), on_wall)
    # The B lines are traced back from points of the outermost A line, whose steps are already evenly spaced in ln r.
    outermost = a_lines[0]
    starts = outermost[np.linspace(0, outermost.size - 1, _B_LINES + 2).astype(int)[1:-1]]
    return SlipLines(a_lines, _trace(problem, lambda points: -along_b(points), starts), discontinuity)
