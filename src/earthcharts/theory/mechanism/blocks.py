"""Define a mechanism of rigid blocks, and the work equation that gives its coefficient."""

import math
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.theory.mechanism.problem import Problem, cross, dot


class Blocks(NamedTuple):
    """Rigid blocks that translate. The soil outside them is at rest. Where blocks overlap, their velocities add."""

    corners: Array
    """Shape (blocks, 4), anticlockwise. A triangle repeats one of its corners."""
    velocities: Array
    """Shape (blocks,)."""

    @property
    def areas(self) -> Array:
        """The area of each block: half the cross product of its diagonals."""
        first, second, third, fourth = self.corners.T
        return np.asarray(cross(third - first, fourth - second) / 2)

    def plus(self, other: "Blocks") -> "Blocks":
        """Return the sum of two mechanisms. If each obeys the flow rule, so does the sum."""
        return Blocks(np.vstack([self.corners, other.corners]), np.append(self.velocities, other.velocities))


def work_coefficient(problem: Problem, blocks: Blocks) -> float:
    """Compute K from the work equation, for blocks that move with v·d = s on the face.

    A soil without cohesion that obeys the flow rule dissipates nothing. So the work of the thrust, sP, equals the
    work done against the body force. With P = ½ K H² and H = cos α:

        K = 2s Σ A (−g·v) / cos²α
    """
    work = np.sum(blocks.areas * -dot(problem.body_force, blocks.velocities))
    return float(2 * problem.sign * work / math.cos(problem.alpha) ** 2)
