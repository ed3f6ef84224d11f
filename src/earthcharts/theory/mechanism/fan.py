"""Find the best fan of rigid triangles about the top of the wall, by dynamic programming.

Rays from O cut the soil into triangles. Each slides on its base, whose direction ψ is one of a fixed list. V_i(ψ) is
twice the least work of all the triangles beyond ray i, if that ray has unit length and the first of them has the base
ψ and unit speed. A fan needs no stress field, but in a heavy soil it can stay 28% away from the true value.
"""

import math

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.theory.mechanism.blocks import Blocks
from earthcharts.theory.mechanism.plane import critical_base, sliding_direction
from earthcharts.theory.mechanism.problem import Problem, cross, dot, unit

_RAYS, _BASES = 65, 720


def _jump_directions(problem: Problem, ray: float) -> tuple[complex, complex]:
    """Return the two directions in which the flow rule lets the velocity jump across a ray."""
    return unit(ray + problem.phi), unit(ray + math.pi - problem.phi)


def _least_work_after_jump(problem: Problem, ray: float, moves: Array, work: Array) -> Array:
    """Return the least work beyond a ray for each base before it, if the base may change there.

    A jump along j keeps c = v × j, so the speed changes by c(ψ) / c(ψ′). It turns the base upward where c > 0, and
    downward where c < 0. The best ψ′ is therefore a running minimum.
    """
    least = work
    for jump in _jump_directions(problem, ray):
        c = cross(moves, jump)
        per_c = work / np.abs(c)
        above = np.minimum.accumulate(np.where(c > 0, per_c, np.inf)[::-1])[::-1]
        below = np.minimum.accumulate(np.where(c < 0, per_c, np.inf))
        least = np.fmin(least, np.abs(c) * np.where(c > 0, above, below))
    return least


def _least_work(problem: Problem, rays: Array, bases: Array, moves: Array) -> list[Array]:
    """Return V_i for each ray but the ground. It is infinite for a base that closes no triangle."""
    lift = -dot(problem.body_force, moves)
    beyond = np.zeros(bases.size)
    table = []
    for ray, next_ray in zip(rays[-2::-1], rays[:0:-1], strict=True):
        growth = np.sin(bases - ray) / np.sin(bases - next_ray)
        closes = (next_ray < bases) & (bases < ray + math.pi)
        work = np.where(closes, growth * math.sin(next_ray - ray) * lift + growth**2 * beyond, np.inf)
        table.append(work)
        beyond = _least_work_after_jump(problem, ray, moves, work)
    return table[::-1]


def _next_base(problem: Problem, ray: float, moves: Array, work: Array, base: int) -> tuple[int, float]:
    """Return the number of the best base beyond a ray, and the ratio of the speed beyond it to that before it."""
    best, best_ratio = base, 1.0
    turn = np.arange(moves.size) - base
    for jump in _jump_directions(problem, ray):
        c = cross(moves, jump)
        ratios = c[base] / c
        options = np.where((ratios > 0) & (turn * c[base] > 0), ratios * work, np.inf)
        option = int(options.argmin())
        if options[option] < best_ratio * work[best]:
            best, best_ratio = option, ratios[option]
    return best, best_ratio


@np.errstate(all="ignore")
def triangle_fan(problem: Problem) -> Blocks | None:
    """Return the fan of triangles that takes the least work, or None if the wall can drive none."""
    rays = np.linspace(problem.face, problem.omega, _RAYS)
    bases = np.linspace(problem.face, problem.omega + math.pi, _BASES + 2)[1:-1]
    if (plane := critical_base(problem)) is not None:
        bases = np.sort(np.append(bases, plane))
    moves = sliding_direction(problem, bases)
    table = _least_work(problem, rays, bases, moves)

    with_wall = problem.sign * dot(moves, problem.thrust_direction)
    totals = np.where(with_wall > 0, table[0] / with_wall, np.inf)
    base = int(totals.argmin())
    if not np.isfinite(totals[base]):
        return None

    # Follow the best choices from the wall to the ground. A triangle ends where the base changes.
    points, velocities, speed = [problem.foot], [moves[base] / with_wall[base]], 1 / with_wall[base]
    for ray, work in zip(rays[1:-1], table[1:], strict=True):
        following, ratio = _next_base(problem, ray, moves, work, base)
        if following != base:
            along = unit(bases[base])
            points.append(unit(ray) * (cross(points[-1], along) / cross(unit(ray), along)))
            base, speed = following, speed * ratio
            velocities.append(speed * moves[base])
    points.append(problem.ground_point(points[-1], bases[base]))
    origin = np.zeros(len(velocities))
    return Blocks(np.column_stack([origin, points[:-1], points[1:], origin]), np.array(velocities))
