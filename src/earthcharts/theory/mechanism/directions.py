"""Find the directions of the slip lines in the stress field, which give a net of blocks its shape.

On the ray χ from O, the radial, hoop and shear stresses are r·(m, n, t), with compression positive. There are two
families of slip lines. The B lines leave the wall at χ + ε, and in a fan they approach the last Rankine line χ_R. The
A lines run from the wall to the ground at ψ = χ + ε + 90° − sφ.
"""

import math
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.theory.mechanism.problem import Problem

_STEPS = 200


class Stresses(NamedTuple):
    """The stress field on a list of rays, from the wall toward the ground."""

    rays: Array
    hoop: Array
    shear: Array
    epsilon: Array
    """The angle from each ray to the B lines that cross it."""


def crossing_angle(problem: Problem) -> float:
    """Return 90° − sφ, the angle from a B line to an A line."""
    return math.pi / 2 - problem.sign * problem.phi


def last_rankine_line(problem: Problem) -> float:
    """Return χ_R, the direction of the B lines in the Rankine zone under the ground surface.

    With i = ω − sθ, χ_R = ω − 45° + [s (φ + asin(sin i / sin φ)) − i] / 2.
    """
    s, phi = problem.sign, problem.phi
    slope = problem.omega - s * problem.theta
    mohr_angle = math.asin(min(max(math.sin(slope) / math.sin(phi), -1), 1)) if phi else 0.0
    return problem.omega - math.pi / 4 + (s * (phi + mohr_angle) - slope) / 2


def integrate_stresses(problem: Problem, K: float, last_ray: float, share: float = 1.0) -> Stresses:
    """Integrate equilibrium at failure from a wall that carries K toward `last_ray`, by Runge and Kutta's method.

        n′ = g_θ − 3t      t′ = g_r + n − 2m      m = [n (1 + sin²φ) − 2s √(n² sin²φ − t² cos²φ)] / cos²φ

    The rays are χ = χ_w + (last_ray − χ_w)(3x² − 2x³), for x from 0 to `share`. They are closer at both ends, where m
    varies as a square root.
    """
    s, sin_phi, cos_phi = problem.sign, math.sin(problem.phi), math.cos(problem.phi)
    x, span = np.linspace(0, share, 2 * _STEPS + 1), last_ray - problem.face
    rays = problem.face + span * x * x * (3 - 2 * x)
    step = (span * 6 * x * (1 - x) * share / _STEPS).tolist()
    force = (problem.body_force * np.exp(-1j * rays)).tolist()  # g_r + i g_θ

    def radial(n: float, t: float) -> float:
        strength, shear = max(n, 0) * sin_phi, t * cos_phi
        radical = math.sqrt(max(strength * strength - shear * shear, 0))  # ** would raise an error on overflow
        return (n * (1 + sin_phi**2) - 2 * s * radical) / cos_phi**2

    def changes(i: int, n: float, t: float) -> tuple[float, float]:
        return (force[i].imag - 3 * t) * step[i], (force[i].real + n - 2 * radial(n, t)) * step[i]

    n = K * math.cos(problem.alpha) ** 2 * math.cos(problem.delta)
    t = n * math.tan(s * problem.delta)
    stresses = [(radial(n, t), n, t)]
    for i in range(0, 2 * _STEPS, 2):
        n1, t1 = changes(i, n, t)
        n2, t2 = changes(i + 1, n + n1 / 2, t + t1 / 2)
        n3, t3 = changes(i + 1, n + n2 / 2, t + t2 / 2)
        n4, t4 = changes(i + 2, n + n3, t + t3)
        n, t = n + (n1 + 2 * n2 + 2 * n3 + n4) / 6, t + (t1 + 2 * t2 + 2 * t3 + t4) / 6
        stresses.append((radial(n, t), n, t))
    radials, hoops, shears = np.array(stresses).T
    epsilon = math.pi / 4 + s * problem.phi / 2 - np.arctan2(2 * s * shears, s * (hoops - radials)) / 2
    return Stresses(rays[::2], hoops, shears, epsilon)
