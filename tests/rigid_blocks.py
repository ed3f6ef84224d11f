"""An upper bound on passive resistance under a slope that ends, from rigid blocks. It shares no code with the package.

The wall is vertical and of unit height, with its top at the origin, in sand of unit weight. Triangles fan from the
origin, and the last block reaches the ground. The force follows from the work equation with associated flow.
"""

import numpy as np


def _cross(a, b):
    return (a.conj() * b).imag


def _coefficient(bases, rays, phi, delta, corner):
    """K of each mechanism. `bases` holds the directions of the blocks' bases, and `rays` those of their borders."""
    point = np.full(len(bases), -1j)
    speed = 1 / np.cos(bases[:, 0] + phi + delta)
    valid, work = speed > 0, 0.0
    for i, ray in enumerate(rays.T):
        base, turned = bases[:, i], bases[:, i + 1]
        length = _cross(np.exp(1j * ray), -point) / np.sin(base - ray)
        end = point + length * np.exp(1j * base)
        area = _cross(point, end) / 2
        valid &= (length > 0) & (area > 0) & (turned >= base) & (ray < min(np.angle(corner), 0))
        work = work + area * speed * np.sin(base + phi)
        jump = ray + np.pi - phi
        speed, point = speed * np.sin(jump - base - phi) / np.sin(jump - turned - phi), end
        valid &= (speed > 0) & (np.sin(jump - turned - phi) > 0)
    way = np.exp(1j * bases[:, -1])
    to_slope, to_level = _cross(corner, -point) / _cross(corner, way), (corner.imag - point.imag) / way.imag
    on_slope = point + to_slope * way
    is_on_slope = (to_slope > 0) & (on_slope.real > 0) & (on_slope.real <= corner.real)
    end = np.where(is_on_slope, on_slope, point + to_level * way)
    valid &= is_on_slope | ((to_level > 0) & (end.real > corner.real))
    area = (_cross(point, end) + np.where(is_on_slope, 0, _cross(end, corner))) / 2
    return np.where(valid, 2 * (work + area * speed * np.sin(bases[:, -1] + phi)), np.inf)


def least_resistance(phi, omega, delta, slope_height, blocks=4):
    """The least K_P that a seeded random search finds."""
    phi, omega, delta = np.radians([phi, omega, delta])
    corner = slope_height / abs(np.sin(omega)) * np.exp(1j * omega)
    draw = np.random.default_rng(0)
    trials = np.hstack(
        [
            np.sort(draw.uniform(-1.0, 1.0, (20000, blocks))),
            np.sort(draw.uniform(-np.pi / 2, min(omega, 0), (20000, blocks - 1))),
        ]
    )
    for spread in np.geomspace(0.15, 0.002, 30):
        with np.errstate(all="ignore"):
            K = _coefficient(trials[:, :blocks], trials[:, blocks:], phi, delta, corner)
        best = trials[np.argsort(K)[:20]]
        trials = np.vstack([best, best.repeat(40, axis=0) + draw.normal(0, spread, (800, best.shape[1]))])
    return K.min()
