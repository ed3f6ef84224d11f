"""Build a mechanism whose blocks are the cells of a net of slip lines.

In a heavy soil both families of slip lines are curved, so the soil is cut along both. Row i lies between the lines A_i
and A_(i+1): a triangle on the wall, then quadrilaterals, then a strip to the ground. The gap to the true value falls
as the square of the number of rows.
"""

import cmath

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.theory.mechanism.blocks import Blocks
from earthcharts.theory.mechanism.fan import triangle_fan
from earthcharts.theory.mechanism.problem import Problem, cross, dot

Jumps = tuple[complex, complex]
"""The two directions in which the flow rule lets the velocity jump across an edge."""


def _on_wall(problem: Problem, under: complex, a_jumps: Jumps) -> complex | None:
    """Solve v = under + p j_A and v·d = s for a triangle on the wall. Return None if p cannot be positive."""
    thrust = problem.thrust_direction
    shortfall = problem.sign - dot(under, thrust)
    for jump in a_jumps:
        if shortfall * dot(jump, thrust) > 0:
            return complex(under + jump * shortfall / dot(jump, thrust))
    return None


def _in_soil(under: complex, a_jumps: Jumps, previous: complex, b_jumps: Jumps) -> complex | None:
    """Solve v = under + p j_A = previous + q j_B for any other block. Return None if p or q must be negative."""
    difference = previous - under
    for a_jump in a_jumps:
        for b_jump in b_jumps:
            if determinant := cross(a_jump, b_jump):
                p, q = cross(difference, b_jump) / determinant, cross(difference, a_jump) / determinant
                if p >= 0 and q >= 0:
                    return complex(under + p * a_jump)
    return None


def _tip_filler(problem: Problem, length: float, shortfall: float) -> Blocks | None:
    """Return a small fan that adds s · `shortfall` to v·d on the top `length` of the face."""
    fan = triangle_fan(problem)
    return None if fan is None else Blocks(fan.corners * length, fan.velocities * shortfall)


def net_blocks(problem: Problem, nodes: Array) -> Blocks | None:
    """Give each cell of a net the velocity that the flow rule requires, or return None if one has none.

    The rows are solved from the foot upward, and each from the wall outward. `nodes` are those of `net_nodes`.

    If the tip is one triangle that cannot move with the wall, it moves with the soil beneath it, and a small fan is
    added to make up the shortfall.
    """
    s = problem.sign
    # The usual jumps are j_A = s e(A + sφ) and j_B = s e(B + 180° − sφ). On each edge the other is tried second.
    usual_a, usual_b = s * cmath.exp(1j * s * problem.phi), -s * cmath.exp(-1j * s * problem.phi)
    a_edges = np.exp(1j * np.angle(nodes[:-1, 1:] - nodes[:-1, :-1])).tolist()  # toward the ground
    b_edges = np.exp(1j * np.angle(nodes[:-1, :-1] - nodes[1:, :-1])).tolist()  # away from the wall
    rows, columns = len(a_edges), len(a_edges[0])

    velocities: list[complex] = []
    under = [0j] * columns
    filler = None
    for i in range(rows):
        for j in range(i, columns):
            a_jumps = (a_edges[i][j] * usual_a, a_edges[i][j] * usual_b)
            if j == i:
                velocity = _on_wall(problem, under[j], a_jumps)
            else:
                b_jumps = (b_edges[i][j] * usual_b, b_edges[i][j] * usual_a)
                velocity = _in_soil(under[j], a_jumps, velocities[-1], b_jumps)
            if velocity is None and i == columns - 1:
                velocity = under[j]
                filler = _tip_filler(problem, abs(nodes[i, i]), 1 - s * dot(velocity, problem.thrust_direction))
            if velocity is None:
                return None
            velocities.append(velocity)
            under[j] = velocity

    row, column = np.triu_indices(rows, m=columns)
    last_corner = nodes[row + 1, np.maximum(column, row + 1)]  # on the wall, this repeats the third corner
    corners = np.column_stack([nodes[row, column], nodes[row, column + 1], nodes[row + 1, column + 1], last_corner])
    blocks = Blocks(corners, np.array(velocities))
    return blocks if filler is None else blocks.plus(filler)
