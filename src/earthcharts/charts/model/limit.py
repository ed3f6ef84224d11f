"""The line on which a family of curves ends: the limit of the theory."""

from itertools import groupby

import numpy as np

from earthcharts.charts.model.sampling import EXACT, CaseAt, Sampler, Samples, solve_at, stand_in
from earthcharts.core.angles import Array
from earthcharts.core.case import Case
from earthcharts.theory.method import Method

_BETWEEN, _SLOW_BETWEEN = 8, 3
"""Pieces of the line between two curves."""


def _outermost(samples: Samples, side: int) -> dict[int, tuple[int, int]]:
    """For each curve that ends on this side: the sample, and the status beyond it."""
    return {end.curve: (end.sample, end.status) for end in samples.ends()[::side] if end.side == side}


def limit_lines(method: Method, samples: Samples, *, nodes: Array, case_between: CaseAt) -> list[Samples]:
    """`case_between` takes fractions of a curve's number, for the unseen curves that give the line its shape."""
    quick, last = stand_in(method), int(samples.curve[-1])
    if not (samples.limits.size and last):
        return []
    pieces = _SLOW_BETWEEN if method.cost.iterates else _BETWEEN

    def case_at(curve: Array, x: Array) -> Case:
        return case_between(curve / pieces, x)

    guide = Sampler(quick, case_at, count=last * pieces + 1, nodes=nodes, y=None).run() if quick else None
    lines = []
    for side in (-1, 1):
        own = _outermost(samples, side)
        points = {curve * pieces: (samples.where(np.array([i])), status) for curve, (i, status) in own.items()}
        if guide is not None:
            guessed = _outermost(guide, side)
            agrees = {
                curve: curve * pieces in guessed and abs(guide.x[guessed[curve * pieces][0]] - samples.x[i]) < EXACT
                for curve, (i, _) in own.items()
            }
            between = [place for place in guessed if place % pieces and _trusted(agrees, place // pieces)]
            if between:
                # The method must stop there too: with cohesion, the wedge goes on where Coulomb stops.
                inside = np.array([guessed[place][0] for place in between])
                both = solve_at(method, case_at, np.tile(between, 2), guide.x[np.append(inside, inside + side)])
                found, beyond = (both.where(half) for half in np.split(np.arange(both.x.size), 2))
                for i in np.flatnonzero(found.ok & ~beyond.ok):
                    points[between[i]] = found.where(np.array([i])), guessed[between[i]][1]
        # The line breaks at a curve that does not end, and where the reason changes.
        places = [place for place in range(last * pieces + 1) if place in points or place % pieces == 0]
        for status, run in groupby(places, lambda place: points[place][1] if place in points else None):  # noqa: B023
            if status is not None:
                members = [points[place][0] for place in run]
                lines.append(Samples(*map(np.concatenate, zip(*members, strict=True))))
    return lines


def _trusted(agrees: dict[int, bool], below: int) -> bool:
    """Whether the stand-in's limit is the method's own on the curves to either side, as far as they have one."""
    verdicts = [agrees[curve] for curve in (below, below + 1) if curve in agrees]
    return bool(verdicts) and all(verdicts)
