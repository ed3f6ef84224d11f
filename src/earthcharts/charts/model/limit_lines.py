"""This module traces the limit of the theory: the line that joins the points at which a family of curves ends."""

from itertools import groupby

import numpy as np

from earthcharts.charts.model.sampling import SAMPLE_TOLERANCE, CaseAt, Sampler, Samples, guide_method_for, solve_at
from earthcharts.core.angles import Array
from earthcharts.core.case import Case
from earthcharts.theory.method import Method

_STEPS_BETWEEN_CURVES, _SLOW_STEPS_BETWEEN_CURVES = 8, 3
"""Straight pieces of the limit line between two neighbouring curves, for a closed-form and an iterative method."""


def _outermost_limits(samples: Samples, side: int) -> dict[int, tuple[int, int]]:
    """Return the last solved sample, and the status beyond it, for each curve that meets a limit on one side.

    `side` is −1 for the side of small x and 1 for the side of large x. The result is keyed by the curve's index.
    """
    return {end.curve: (end.sample, end.status) for end in samples.ends()[::side] if end.side == side}


def limit_lines(method: Method, samples: Samples, *, nodes: Array, case_between: CaseAt) -> list[Samples]:
    """Return the lines that join the points at which the curves of a chart meet the limit of the theory.

    `case_between` must accept fractional curve indices. They give intermediate curves, which are not drawn but whose
    ends give the line its shape.
    """
    guide_method, last = guide_method_for(method), int(samples.curve[-1])
    if not (samples.limits.size and last):
        return []
    steps = _SLOW_STEPS_BETWEEN_CURVES if method.cost.iterates else _STEPS_BETWEEN_CURVES

    def case_at(curve: Array, x: Array) -> Case:
        return case_between(curve / steps, x)

    guide = Sampler(guide_method, case_at, count=last * steps + 1, nodes=nodes, y=None).run() if guide_method else None
    lines = []
    for side in (-1, 1):
        own_limits = _outermost_limits(samples, side)
        points = {curve * steps: (samples.where(np.array([i])), status) for curve, (i, status) in own_limits.items()}
        if guide is not None:
            guide_limits = _outermost_limits(guide, side)
            agrees = {
                curve: curve * steps in guide_limits
                and abs(guide.x[guide_limits[curve * steps][0]] - samples.x[i]) < SAMPLE_TOLERANCE
                for curve, (i, _) in own_limits.items()
            }
            between = [
                position for position in guide_limits if position % steps and _guide_agrees(agrees, position // steps)
            ]
            if between:
                # The method must stop there too: with cohesion, the wedge goes on where Coulomb stops.
                inside = np.array([guide_limits[position][0] for position in between])
                both = solve_at(method, case_at, np.tile(between, 2), guide.x[np.append(inside, inside + side)])
                found, beyond = (both.where(half) for half in np.split(np.arange(both.x.size), 2))
                for i in np.flatnonzero(found.ok & ~beyond.ok):
                    points[between[i]] = found.where(np.array([i])), guide_limits[between[i]][1]
        # The line breaks at a curve that does not end, and where the reason changes.
        positions = [position for position in range(last * steps + 1) if position in points or position % steps == 0]
        for status, run in groupby(positions, lambda position: points[position][1] if position in points else None):  # noqa: B023
            if status is not None:
                members = [points[position][0] for position in run]
                lines.append(Samples(*map(np.concatenate, zip(*members, strict=True))))
    return lines


def _guide_agrees(agrees: dict[int, bool], below: int) -> bool:
    """Return True if the closed-form guide found the method's own limit on the curves `below` and `below + 1`.

    `agrees` has an entry for each curve that meets a limit. At least one of the two curves must have one.
    """
    agreements = [agrees[curve] for curve in (below, below + 1) if curve in agrees]
    return bool(agreements) and all(agreements)
