"""Passive pressure from the slip-line field of a heavy soil (Caquot, Sokolovski).

About the top of the wall the stresses grow in proportion to the radius r. With u the angle down from the ground
surface, σ_θθ = γ r n(u), σ_rθ = γ r t(u) and σ_rr = γ r m(u), equilibrium and the failure condition give

    n′ = cos(u − ω) − 3t        t′ = sin(u − ω) − 2m + n
    m  = [n (1 + sin²φ) − 2 √(n² sin²φ − t² cos²φ)] / cos²φ

On the wall, t = −n tan δ. We integrate from there toward the surface and shoot on the wall's n until the field joins
Rankine's. A rough wall joins it smoothly, on the last Rankine slip line. A smoother one joins it above that line,
across a stress discontinuity. There the gap n − n_Rankine and its slope −3 (t − t_Rankine) vanish together, so the
first peak of the gap is zero.
"""

from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import RADIAN, RIGHT, TOLERANCE, Array, cos, mohr_angle, root, sin
from earthcharts.core.case import Case
from earthcharts.theory import coulomb, status
from earthcharts.theory.equation import Equation
from earthcharts.theory.method import (
    SLOPE_LIMIT,
    WALL_FRICTION_LIMIT,
    Effort,
    Method,
)
from earthcharts.theory.result import Solution
from earthcharts.theory.scope import LAYERED_AND_WET, Feature, Scope

STEPS = (12, 24, 48, 96, 192, 384, 768)
"""Runge-Kutta steps per zone. A cell moves down this list until two in a row agree."""
ACCURACY = 2e-5
"""The relative agreement required."""


class Field(NamedTuple):
    """Independent problems, one an element. Angles in radians."""

    phi: Array
    omega: Array
    tan_delta: Array
    wall: Array
    """u on the wall."""
    line: Array
    """u on the last Rankine slip line, or on the wall if that comes first."""
    smooth: Array
    """True where the field joins Rankine's without a discontinuity."""

    def pick(self, which: Array) -> "Field":
        return Field(*(column[which] for column in self))


def _rankine(field: Field, u: Array) -> tuple[Array, Array]:
    """n and t in the passive Rankine zone."""
    k, w = np.sin(field.phi), field.omega
    mean = np.sin(u) * (np.cos(w) + root(k * k - np.sin(w) ** 2)) / (1 - k * k)
    turn = 2 * u + mohr_angle(w / RADIAN, k) * RADIAN - w
    return mean * (1 - k * np.cos(turn)), -mean * k * np.sin(turn)


class _Path:
    """The Runge-Kutta stations between two angles, closer at both ends, where m varies as a square root."""

    def __init__(self, field: Field, start: Array, end: Array, steps: int) -> None:
        x = np.linspace(0, 1, 2 * steps + 1)[:, None]
        u = start + (end - start) * x * x * (3 - 2 * x)
        self.rate = (end - start) * 6 * x * (1 - x) / steps
        self.cos, self.sin = np.cos(u - field.omega), np.sin(u - field.omega)
        self.u = u[::2]
        self.n_rankine, self.t_rankine = _rankine(field, self.u)
        k, c = np.sin(field.phi), np.cos(field.phi)
        self.linear, self.cone, self.shear = (1 + 3 * k * k) / c**2, 4 * k / c**2, 4 / c

    def follow(self, n: Array, t: Array) -> tuple[Array, Array]:
        """n and t at every station. Outside the failure cone the root is zero, so that every shot arrives."""

        def slopes(i: int, n: Array, t: Array) -> tuple[Array, Array]:
            radical = root(np.maximum(self.cone * n, 0) ** 2 - (self.shear * t) ** 2)
            return (self.cos[i] - 3 * t) * self.rate[i], (self.sin[i] - self.linear * n + radical) * self.rate[i]

        ns, ts = [n], [t]
        for i in range(0, len(self.rate) - 1, 2):
            n1, t1 = slopes(i, n, t)
            n2, t2 = slopes(i + 1, n + n1 / 2, t + t1 / 2)
            n3, t3 = slopes(i + 1, n + n2 / 2, t + t2 / 2)
            n4, t4 = slopes(i + 2, n + n3, t + t3)
            n, t = n + (n1 + n4 + 2 * (n2 + n3)) / 6, t + (t1 + t4 + 2 * (t2 + t3)) / 6
            ns.append(n)
            ts.append(t)
        return np.array(ns), np.array(ts)


def _first_peak(u: Array, gap: Array, slope: Array) -> tuple[Array, Array]:
    """The first maximum of each column along falling u, by cubic interpolation, and whether there is one."""
    past = slope >= 0
    found = np.asarray(past.any(axis=0))
    past[-1] = True
    after = past.argmax(axis=0)[None]
    before = np.maximum(after - 1, 0)
    (u0, u1), (g0, g1), (s0, s1) = (
        (np.take_along_axis(x, before, 0)[0], np.take_along_axis(x, after, 0)[0]) for x in (u, gap, slope)
    )
    d0, d1 = s0 * (u1 - u0), s1 * (u1 - u0)
    b, c = 3 * (g1 - g0) - 2 * d0 - d1, d0 + d1 - 2 * (g1 - g0)
    x = np.where(d1 < 0, np.clip(d0 / (root(b * b - 3 * c * d0) - b), 0, 1), 1)
    return g0 + x * (d0 + x * (b + x * c)), found


@np.errstate(all="ignore")
def shoot(field: Field, guess: Array, steps: int, spread: float) -> tuple[Array, Array]:
    """n on the wall (NaN where the secant method does not settle), and whether the field joins Rankine's."""
    fan = _Path(field, field.wall, field.line, steps)
    beyond = None if field.smooth.all() else _Path(field, field.line, np.zeros_like(field.line), steps)

    def miss(n_wall: Array) -> tuple[Array, Array]:
        n, t = fan.follow(n_wall, -n_wall * field.tan_delta)
        gap = n[-1] - fan.n_rankine[-1]
        if beyond is None:
            return gap, field.smooth
        n, t = beyond.follow(n[-1], t[-1])
        peak, found = _first_peak(beyond.u, n - beyond.n_rankine, -3 * (t - beyond.t_rankine))
        return np.where(field.smooth, gap, peak), field.smooth | found

    low, high = np.zeros_like(guess), np.full_like(guess, np.inf)
    previous, (previous_miss, joined) = guess, miss(guess)
    n = guess * (1 - np.where(previous_miss > 0, spread, -spread))
    settled = np.zeros(guess.shape, bool)
    for _ in range(40):
        error, joined = miss(n)
        low, high = np.where(error <= 0, n, low), np.where(error > 0, n, high)
        step = n - error * (n - previous) / (error - previous_miss)
        step = np.where((step >= low) & (step <= high), step, np.where(high < np.inf, (low + high) / 2, 2 * n))
        previous, previous_miss = n, error
        n = np.where(settled, n, step)
        settled |= np.abs(n - previous) <= 1e-8 * n
        if settled.all():
            break
    return np.where(settled, n, np.nan), joined


def set_up(phi: Array, alpha: Array, omega: Array, delta: Array) -> tuple[Field, Array]:
    """The problems for angles in degrees, and a first guess at n from the fan of a weightless soil."""
    k = sin(phi)
    at_slope, at_wall = mohr_angle(omega, k), mohr_angle(delta, k) + delta
    fan = at_wall + at_slope + omega - 2 * alpha
    wall, line = 90 - alpha + omega, np.maximum(45 - (phi + at_slope - omega) / 2, 0)
    smooth = (fan >= 0) & (line <= wall)
    phi, omega, delta, wall, line = (x * RADIAN for x in (phi, omega, delta, wall, np.minimum(line, wall)))
    mean = np.sin(wall) * (np.cos(omega) + root(k * k - np.sin(omega) ** 2)) / (1 - k * k)
    guess = mean * (1 + k * cos(at_wall)) * np.exp(np.minimum(fan * RADIAN * np.tan(phi), 50))
    return Field(phi, omega, np.tan(delta), wall, line, smooth), guess


def _converge(field: Field, guess: Array) -> tuple[Array, Array]:
    """n on the wall and its status."""
    answer, codes = np.full(guess.shape, np.nan), np.full(guess.shape, status.NOT_CONVERGED, np.int8)
    todo = np.arange(guess.size)
    coarse, _ = shoot(field, guess, STEPS[0], 0.05)
    for steps in STEPS[1:]:
        fine, joined = shoot(field.pick(todo), np.where(coarse > 0, coarse, guess[todo]), steps, 1e-4)
        agreed = np.abs(fine - coarse) <= ACCURACY * fine
        answer[todo[agreed]] = fine[agreed]
        codes[todo] = np.where(joined, status.flag(~agreed, status.NOT_CONVERGED), status.NO_FIELD)
        again = ~agreed & joined & (np.isfinite(fine) | np.isfinite(coarse))
        todo, coarse = todo[again], fine[again]
        if not todo.size:
            break
    return answer, codes


def _wall_stress(phi: Array, alpha: Array, omega: Array, delta: Array) -> tuple[Array, Array]:
    """n on the wall and its status, for flat arrays of angles in degrees."""
    field, guess = set_up(phi, alpha, omega, delta)
    n, t = _rankine(field, field.wall)
    excess = field.tan_delta + t / n
    # With Rankine's own shear on the wall, his field is the whole answer. A face inside his zone can carry no more.
    exact = np.abs(excess) <= TOLERANCE
    codes = status.flag(~exact & (field.line == field.wall) & (excess > 0), status.NO_FIELD)
    free = ~exact & (codes == status.OK)
    if free.any():
        n[free], codes[free] = _converge(field.pick(free), guess[free])
    return n, codes


def passive(case: Case) -> Solution:
    """K_P = n / (cos δ cos²α cos θ). An earthquake tilts gravity by θ away from the wall (Das section 7.14)."""
    phi, alpha, omega, delta, theta = case.angles
    codes = np.maximum(status.ground(phi, alpha, omega, -theta), status.wall_friction(phi, delta))
    codes = np.maximum(codes, status.flag((phi >= RIGHT) | (alpha - delta - theta >= RIGHT), status.NO_WEDGE))
    angles = np.broadcast_arrays(phi, alpha - theta, omega - theta, delta)
    wanted = (codes == status.OK) & np.isfinite(sum(angles))
    n, codes = np.full(wanted.shape, np.nan), np.array(codes)
    n[wanted], codes[wanted] = _wall_stress(*(x[wanted] for x in angles))
    K = n / (cos(delta) * cos(alpha) ** 2 * cos(theta))

    # No field within the soil's strength can exceed a plane wedge. A hair over is integration error; more is no field.
    bound = coulomb.passive(case).K
    codes = np.maximum(codes, status.flag(bound * (1 + ACCURACY) < K, status.NO_FIELD))
    return Solution(status.masked(np.fmin(K, bound), codes), cos(alpha - delta), sin(alpha - delta), codes)


_PASSIVE_EQUATION = Equation(
    r"n^\prime=\cos(u-\omega)-3t,\qquad t^\prime=\sin(u-\omega)-2m+n,\qquad K_P=\dfrac{n_{\mathrm{wall}}}"
    r"{\cos\delta\;\cos^2\alpha}",
    "Slip-line field (Caquot, Sokolovski), integrated numerically: γr times n, t and m are the hoop, shear and radial "
    "stresses at failure, at radius r from the top of the wall and angle u below the ground",
    closed=False,
)
PASSIVE = Method(
    name="slip-line",
    state="passive",
    title="Slip-line",
    seismic_title="Seismic slip-line",
    solve=passive,
    equation=_PASSIVE_EQUATION,
    seismic_equation=_PASSIVE_EQUATION.tilted("passive"),
    mechanism="All the soil near the wall is on the point of failure, on curved slip lines, with the full wall "
    "friction δ acting.",
    limits=(SLOPE_LIMIT, WALL_FRICTION_LIMIT),
    effort=Effort(iterates=True, cells_at_a_time=2048, max_cells=1_000_000),
    wall=Scope(
        title="slip-line field",
        takes=LAYERED_AND_WET | {Feature.BATTER, Feature.WALL_FRICTION, Feature.SLOPE, Feature.EARTHQUAKE},
        clashes=((Feature.EARTHQUAKE, Feature.WATER),),
        one_soil_only=True,
    ),
)
METHODS = (PASSIVE,)
