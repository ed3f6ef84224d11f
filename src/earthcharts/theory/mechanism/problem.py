"""Describe one wall and its soil, in the coordinates that all the mechanisms share.

The origin O is the top of the face, x points into the soil and y upward. The face has unit length, and the soil unit
weight. Angles are in radians, anticlockwise from x. A point or a velocity (x, y) is the complex number x + iy.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from earthcharts.core.case import Case


def unit(angle: Any) -> Any:
    """Return the unit vector e(angle)."""
    return np.exp(1j * angle)


def dot(a: Any, b: Any) -> Any:
    """Return the scalar product of two vectors."""
    return a.real * b.real + a.imag * b.imag


def cross(a: Any, b: Any) -> Any:
    """Return |a| |b| times the sine of the angle from a to b."""
    return a.real * b.imag - a.imag * b.real


class Problem(NamedTuple):
    """The state and the angles φ, α, ω, δ and θ of one case, in radians."""

    sign: int
    """s: +1 for the passive state, and −1 for the active."""
    phi: float
    alpha: float
    omega: float
    delta: float
    theta: float

    @classmethod
    def from_case(cls, sign: int, case: Case) -> "Problem":
        """Convert a case of plain numbers, in degrees."""
        return cls(sign, *(math.radians(angle) for angle in case.angles))

    @property
    def face(self) -> float:
        """The direction of the ray from O down the face. The ground is the ray ω."""
        return self.alpha - math.pi / 2

    @property
    def foot(self) -> complex:
        """The foot of the face."""
        return complex(unit(self.face))

    @property
    def body_force(self) -> complex:
        """Weight and inertia per unit area, g = (s tan θ, −1). The inertia acts in the sense that harms the wall."""
        return complex(self.sign * math.tan(self.theta), -1)

    @property
    def thrust_direction(self) -> complex:
        """The direction d = e(α − sδ) in which the wall pushes on the soil."""
        return complex(unit(self.alpha - self.sign * self.delta))

    def ground_point(self, start: Any, direction: Any) -> Any:
        """Return the point at which a straight line from `start`, at the angle `direction`, meets the ground."""
        along, ground = unit(direction), unit(self.omega)
        return ground * (cross(start, along) / cross(ground, along))
