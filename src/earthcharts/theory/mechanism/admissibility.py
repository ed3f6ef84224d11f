"""Check that a mechanism is kinematically admissible. It knows nothing of how the mechanism was found."""

import math

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.theory.mechanism.blocks import Blocks
from earthcharts.theory.mechanism.problem import Problem, cross, dot, unit

_VELOCITY_TOLERANCE = 1e-7
"""As a share of the wall's own velocity."""
_ROUNDING = 1e-12
"""A point within this angle of a ray from O lies on it, and a shorter stretch of the face has no length."""


def is_admissible(problem: Problem, blocks: Blocks) -> bool:
    """Return True if the blocks lie in the soil, obey the flow rule on every edge, and move with the wall."""
    face, ground = problem.foot, unit(problem.omega)
    slack = _ROUNDING * np.abs(blocks.corners)
    in_soil = (cross(face, blocks.corners) >= -slack) & (cross(blocks.corners, ground) >= -slack)
    if not (in_soil.all() and (blocks.areas > 0).all()):
        return False

    start, end, jump = velocity_jumps(blocks)
    on_face = _on_ray(start, face) & _on_ray(end, face)
    on_ground = _on_ray(start, ground) & _on_ray(end, ground)

    # The flow rule: an edge in the soil opens by tan φ times its slip. The ground surface is free.
    along = (end - start) / np.abs(end - start)
    slip, opening = dot(along, jump), cross(along, jump)
    breach = opening * math.cos(problem.phi) - np.abs(slip) * math.sin(problem.phi)
    flows = np.abs(breach[~on_face & ~on_ground]) <= _VELOCITY_TOLERANCE

    # The wall: v·d = s all along the face, and 0 beyond its foot. The soil is on the left of an edge that leads down.
    top, bottom = np.abs(start[on_face]), np.abs(end[on_face])
    stations = np.unique([0, *top, *bottom, 1])
    middles = ((stations[:-1] + stations[1:]) / 2)[np.diff(stations) > _ROUNDING, None]
    covers = (top < middles).astype(int) - (bottom < middles)
    soil_speed = covers @ dot(problem.thrust_direction, jump[on_face])
    wall_speed = np.where(middles[:, 0] < 1, problem.sign, 0)
    follows = np.abs(soil_speed - wall_speed) <= _VELOCITY_TOLERANCE
    return bool(flows.all() and follows.all())


def velocity_jumps(blocks: Blocks) -> tuple[Array, Array, Array]:
    """Return the start and end of every edge, and the velocity on its left less that on its right.

    Two blocks share an edge only if they have exactly the same two corners. Any other edge borders soil at rest.
    """
    points, numbers = np.unique(blocks.corners.ravel(), return_inverse=True)
    starts = numbers.reshape(-1, 4)
    ends = np.roll(starts, -1, axis=1)
    # Each edge is taken from its lower-numbered point. A block lies on the left of its own anticlockwise edges.
    side = np.sign(ends - starts)
    keys = np.minimum(starts, ends) * points.size + np.maximum(starts, ends)
    edges, which = np.unique(keys[side != 0], return_inverse=True)
    jumps = np.zeros(edges.size, complex)
    np.add.at(jumps, which, (side * blocks.velocities[:, None])[side != 0])
    return points[edges // points.size], points[edges % points.size], jumps


def _on_ray(points: Array, ray: complex) -> Array:
    return np.asarray(np.abs(cross(ray, points)) <= _ROUNDING * dot(ray, points))
