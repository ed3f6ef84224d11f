"""This module samples a family of curves adaptively: densely where they bend, and up to the limit of the theory.

All the curves of a family are solved together, in a few rounds. Each round adds samples only where two neighbours
differ in status, caution or note, or are too far apart for a smooth curve.

A closed-form method starts with 60 intervals a curve, and its limits are found to 1e-7. An iterative method starts with
8, and is refined in up to five rounds wherever the estimated error of a monotone cubic exceeds 0.4%; that cubic is
drawn. A limit that it shares with the state's closed form is found to 1e-7, and any other to 0.02% of the range.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import TOLERANCE, Array
from earthcharts.core.case import Case, State
from earthcharts.theory.evaluate import evaluate, extras_and_notes
from earthcharts.theory.method import Method
from earthcharts.theory.registry import find_method
from earthcharts.theory.result import Cells
from earthcharts.theory.status import OK, SLOPE

CaseAt = Callable[[Array, Array], Case]
"""A function that returns the cases for an array of curve indices and an array of x."""

_DECIMALS = 7
"""The x of a sample is rounded to this many decimals, so that a limit at a round number is found exactly."""
_RESOLUTION = 10.0**-_DECIMALS
SAMPLE_TOLERANCE = 1.5 * _RESOLUTION
"""No further sample fits between two that are closer than this."""
_LOGARITHMIC_FROM = 0.2
"""Above this fraction of the median K, the error of a curve is measured relative to its own value."""
_MIN_K = 0.01
_DRAWN_INTERVALS = 160
"""The number of straight pieces with which an interpolated curve is drawn."""


class SamplingBudget(NamedTuple):
    """How densely the curves of a method are sampled. Tolerances are fractions of the range of x."""

    intervals: int
    """The number of intervals before any refinement."""
    rounds: int
    """The maximum number of rounds of refinement."""
    limit_probes: int
    """The samples added in each round between one that has a solution and one that has none."""
    limit_tolerance: float
    border_probes: int
    """The samples added in each round at the border of a caution or note."""
    border_tolerance: float
    max_error: float
    """The allowed error of a drawn curve between samples, as a fraction of its value."""


_QUICK = SamplingBudget(
    intervals=60, rounds=9, limit_probes=15, limit_tolerance=0, border_probes=7, border_tolerance=1e-4, max_error=3e-4
)
_SLOW = SamplingBudget(
    intervals=8, rounds=5, limit_probes=3, limit_tolerance=2e-4, border_probes=1, border_tolerance=0.01, max_error=4e-3
)


class Samples(NamedTuple):
    """The solved points of a family of curves, as flat arrays sorted by curve index and then by x."""

    curve: Array
    x: Array
    K: Array
    K_H: Array
    K_V: Array
    status: Array
    caution: Array
    notes: Array
    """A bit mask for each sample, with one bit for each of the method's notes."""

    @property
    def ok(self) -> Array:
        """Return a mask of the samples that have a solution."""
        return self.status == OK

    @property
    def cells(self) -> Cells:
        return Cells(K=self.K, K_H=self.K_H, K_V=self.K_V, status=self.status, caution=self.caution)

    def where(self, chosen: Array) -> "Samples":
        """Return the samples that a mask or an array of indices selects."""
        return Samples(*(column[chosen] for column in self))

    def joined(self, more: "Samples") -> "Samples":
        """Return these samples merged with `more`, sorted and without duplicates."""
        both = Samples(*map(np.concatenate, zip(self, more, strict=True)))
        both = both.where(np.lexsort((both.x, both.curve)))
        return both.where(np.append(True, (np.diff(both.curve) != 0) | (np.diff(both.x) != 0)))

    @property
    def limits(self) -> Array:
        """Return each index i at which exactly one of the samples i and i + 1 of a curve has a solution."""
        return np.flatnonzero((np.diff(self.curve) == 0) & (self.ok[:-1] != self.ok[1:]))

    def ends(self) -> list["LimitPoint"]:
        """Return the points at which the curves meet the limit of the theory."""
        found = []
        for i in self.limits.tolist():
            inside, beyond = (i, i + 1) if self.ok[i] else (i + 1, i)
            found.append(LimitPoint(int(self.curve[i]), inside, side=beyond - inside, status=int(self.status[beyond])))
        return found


class LimitPoint(NamedTuple):
    """The last solved sample of a curve before the limit of the theory, by the indices of both."""

    curve: int
    sample: int
    side: int
    """1 if there is no solution at larger x, and −1 if at smaller."""
    status: int
    """The status code of the first sample beyond the limit."""


def solve_at(method: Method, case_at: CaseAt, curve: Array, x: Array) -> Samples:
    """Solve the method at the given curve indices and values of x, and return the samples."""
    case = Case(*np.broadcast_arrays(*case_at(curve, x), x)[:-1])
    cells, notes = evaluate(method, case), np.zeros(x.shape, int)
    further = extras_and_notes(method, case, cells.status)
    for bit, note in enumerate(method.notes):
        notes[further[note.name]] += 1 << bit
    return Samples(curve, x, *cells, notes)


def is_slope_at_limit(state: State, case: Case) -> Array:
    """Return True where an infinite cohesionless slope is only just stable, with or without the earthquake."""
    tilt = -state.sign * case.theta
    steepest = np.maximum(np.abs(case.omega), np.abs(case.omega + tilt))
    frictional = (case.phi > 0) & (case.cohesion_ratio == 0) & np.isinf(case.slope_height)
    return np.asarray(frictional & (np.abs(case.phi - steepest) <= TOLERANCE))


def subdivide(knots: Array, max_step: float) -> Array:
    """Return the ascending `knots` with evenly spaced values added between them, at most `max_step` apart."""
    if knots.size < 2:
        return knots
    intervals = np.maximum(np.ceil(np.round(np.diff(knots) / max_step, _DECIMALS)), 1).astype(int)
    at = np.concatenate([[0], np.cumsum(intervals)])
    return np.interp(np.arange(at[-1] + 1), at, knots)


def monotone_cubic(x: Array, y: Array, at: Array) -> Array:
    """Interpolate the points (x, y) at the positions `at` with Fritsch and Butland's (1984) monotone cubic.

    The curve never overshoots the points, even at a kink.
    """
    if x.size < 3:
        return np.interp(at, x, y)
    step, secant = np.diff(x), np.diff(y) / np.diff(x)
    before, after = 2 * step[1:] + step[:-1], step[1:] + 2 * step[:-1]
    product = secant[:-1] * secant[1:]
    with np.errstate(all="ignore"):
        inner = np.where(product > 0, (before + after) * product / (before * secant[1:] + after * secant[:-1]), 0)

    def end_slope(near: int, far: int) -> float:
        slope = secant[near] + (secant[near] - secant[far]) * step[near] / (step[near] + step[far])
        return float(np.clip(slope, min(0, 3 * secant[near]), max(0, 3 * secant[near])))

    slopes = np.concatenate([[end_slope(0, 1)], inner, [end_slope(-1, -2)]])
    i = np.clip(np.searchsorted(x, at, "right") - 1, 0, step.size - 1)
    t = (at - x[i]) / step[i]
    deviation = (1 - t) * (slopes[i] - secant[i]) - t * (slopes[i + 1] - secant[i])
    return y[i] + step[i] * t * (secant[i] + (1 - t) * deviation)


def segments(samples: Samples) -> list[Array]:
    """Return the indices of each unbroken run of solved samples on one curve."""
    solved = np.flatnonzero(samples.ok)
    breaks = (np.diff(solved) > 1) | (np.diff(samples.curve[solved]) != 0)
    return [run for run in np.split(solved, np.flatnonzero(breaks) + 1) if run.size]


def _asinh_scale(samples: Samples) -> float:
    """Return the scale s with which coefficients are transformed to asinh(K / s) for interpolation.

    The transform straightens the curves as a logarithm would, but is defined at zero.
    """
    return _LOGARITHMIC_FROM * max(float(np.median(samples.K[samples.ok])), _MIN_K)


def _interpolation_error(x: Array, y: Array, smoothed: bool) -> Array:
    """Estimate the error of the drawn curve at the middle of each interval of x.

    The drawn curve is a monotone cubic if `smoothed`, and otherwise the chord. It is compared with the parabolas
    through the interval and each of its neighbours.
    """
    if x.size < 4:
        return np.full(x.size - 1, np.inf)
    chord = (y[:-1] + y[1:]) / 2
    drawn = monotone_cubic(x, y, (x[:-1] + x[1:]) / 2) if smoothed else chord
    curvature = np.diff(np.diff(y) / np.diff(x)) / (x[2:] - x[:-2])
    # An end interval has one neighbour, so it also takes the next curvature: a curve can turn steeply at its limit.
    parabolas = [
        chord - side * np.diff(x) ** 2 / 4
        for side in (np.append(curvature[1], curvature), np.append(curvature, curvature[-2]))
    ]
    return np.maximum(*(np.abs(parabola - drawn) for parabola in parabolas))


class Sampler:
    """An adaptive sampler for `count` curves that pass through the given `nodes` of x.

    `y` names the column of `Samples` that must be smooth. If it is None, only the limits of the curves are refined.
    """

    def __init__(self, method: Method, case_at: CaseAt, *, count: int, nodes: Array, y: str | None) -> None:
        self.method, self.case_at, self.count, self.nodes, self.y = method, case_at, count, nodes, y
        self.budget = _SLOW if method.cost.iterates else _QUICK
        self.span = float(np.ptp(nodes))

    def run(self) -> Samples:
        """Solve the curves on an even grid, refine it in rounds, and return all the samples."""
        x = subdivide(self.nodes, self.span / self.budget.intervals)
        x = np.where(np.isin(x, self.nodes), x, x.round(_DECIMALS))
        samples = self._solve(np.repeat(np.arange(self.count), x.size), np.tile(x, self.count))
        if self.method.cost.iterates and samples.limits.size:
            samples = self._probe_closed_form_limits(samples)
        for _ in range(self.budget.rounds):
            curve, x = self._next_sample_points(samples)
            if not x.size:
                break
            samples = samples.joined(self._solve(curve, x))
        return self._probe_beyond_range(samples) if self.span else samples

    def _probe_beyond_range(self, samples: Samples) -> Samples:
        """Add a sample just outside the range for each curve that reaches the slope's limit at an end node.

        Without an unsolved sample next to it, that node would not be recognised as a limit.
        """
        ends = samples.where(samples.ok & np.isin(samples.x, self.nodes[[0, -1]]))
        x = ends.x + np.where(ends.x == self.nodes[0], -_RESOLUTION, _RESOLUTION)
        at_limit = is_slope_at_limit(self.method.state, self.case_at(ends.curve, ends.x))
        tried = np.broadcast_to(at_limit & (self.case_at(ends.curve, x).kh >= 0), x.shape)
        if not tried.any():
            return samples
        beyond = self._solve(ends.curve[tried], x[tried])
        return samples.joined(beyond.where(beyond.status == SLOPE))

    def _solve(self, curve: Array, x: Array) -> Samples:
        return solve_at(self.method, self.case_at, curve, x)

    def _probe_closed_form_limits(self, samples: Samples) -> Samples:
        """Add a sample on each side of the limits that the state's closed-form method has.

        An iterative method usually has the same limits, which two solutions for each curve then confirm.
        """
        closed_form = guide_method_for(self.method)
        if closed_form is None:
            return samples
        guide = Sampler(closed_form, self.case_at, count=self.count, nodes=self.nodes, y=None).run()
        pairs = guide.where(np.concatenate([guide.limits, guide.limits + 1]))
        pairs = pairs.where(np.isin(pairs.curve, samples.curve[samples.limits]))
        return samples.joined(self._solve(pairs.curve, pairs.x)) if pairs.x.size else samples

    def _next_sample_points(self, samples: Samples) -> tuple[Array, Array]:
        """Return the curve indices and the x of the samples to add in the next round of refinement."""
        budget, gap, ok = self.budget, np.diff(samples.x), samples.ok
        probe_counts = np.zeros(gap.size, int)
        if self.y and ok.any():
            values = np.arcsinh(getattr(samples, self.y) / _asinh_scale(samples))
            for run in segments(samples):
                probe_counts[run[:-1]] = (
                    _interpolation_error(samples.x[run], values[run], self.method.cost.iterates) > budget.max_error
                )
            probe_counts[gap <= budget.limit_tolerance * self.span] = 0
            border = ok[:-1] & ok[1:] & ((np.diff(samples.caution) != 0) | (np.diff(samples.notes) != 0))
            probe_counts[border & (gap > budget.border_tolerance * self.span)] = budget.border_probes
        limits = samples.limits
        probe_counts[limits[gap[limits] > budget.limit_tolerance * self.span]] = budget.limit_probes
        probe_counts[(np.diff(samples.curve) != 0) | (gap < SAMPLE_TOLERANCE)] = 0

        interval = np.repeat(np.arange(gap.size), probe_counts)
        probe_number = np.arange(interval.size) - (np.cumsum(probe_counts) - probe_counts)[interval] + 1
        x = samples.x[interval] + gap[interval] * probe_number / (probe_counts[interval] + 1)
        return samples.curve[interval], x.round(_DECIMALS) + 0.0


def guide_method_for(method: Method) -> Method | None:
    """Return a closed-form method that shows where to look for this method's limits, or None if there is none."""
    closed_form = find_method(method.state, None) if method.cost.iterates else method
    return None if closed_form.cost.iterates else closed_form


def smoothed(samples: Samples, span: float) -> Samples:
    """Return the samples with interpolated points added, for drawing only. `span` is the width of the range of x.

    An interpolated point takes the cautions and notes of both its neighbours.
    """
    asinh_scale, parts = _asinh_scale(samples), []
    for run in segments(samples):
        known = samples.where(run)
        x = subdivide(known.x, span / _DRAWN_INTERVALS)
        before, after = np.searchsorted(known.x, x, "right") - 1, np.searchsorted(known.x, x)
        K, K_H, K_V = (
            asinh_scale * np.sinh(monotone_cubic(known.x, np.arcsinh(values / asinh_scale), x))
            for values in (known.K, known.K_H, known.K_V)
        )
        caution = np.maximum(known.caution[before], known.caution[after])
        notes = known.notes[before] | known.notes[after]
        parts.append(known.where(before)._replace(x=x, K=K, K_H=K_H, K_V=K_V, caution=caution, notes=notes))
    return samples.joined(Samples(*map(np.concatenate, zip(*parts, strict=True))))
