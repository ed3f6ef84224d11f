"""Compute earth pressure from the slip-line field of a heavy soil (Caquot, Sokolovski).

About the top of the wall the stresses grow in proportion to the radius r. With u the angle down from the ground
surface, σ_θθ = γ r n(u), σ_rθ = γ r t(u) and σ_rr = γ r m(u), equilibrium and the failure condition give

    n′ = cos(u − ω) − 3t        t′ = sin(u − ω) − 2m + n
    m  = [n (1 + sin²φ) − 2s √(n² sin²φ − t² cos²φ)] / cos²φ

where `sign` is s = −1 for the active state and +1 for the passive. On the wall, t = −s n tan δ. We integrate from there
toward the surface and shoot on the wall's n until the field joins Rankine's. A fan (ν ≥ 0) joins it smoothly, on the
last Rankine slip line. With ν < 0 the field joins it above that line, across a stress discontinuity. There the gap
s (n − n_Rankine) and its slope −3s (t − t_Rankine) vanish together, so the first peak of the gap is zero.
"""

from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import RADIAN, TOLERANCE, Array, cos, mohr_angle, root, sin
from earthcharts.core.case import Case, State
from earthcharts.theory import status
from earthcharts.theory.equation import Equation
from earthcharts.theory.method import (
    OVERHANG_LIMIT,
    SLOPE_LIMIT,
    VERTICAL_THRUST_LIMIT,
    WALL_FRICTION_LIMIT,
    Bound,
    Cost,
    Limit,
    Method,
)
from earthcharts.theory.methods import coulomb, stress_field
from earthcharts.theory.methods.stress_field import ACTIVE_SIGN, PASSIVE_SIGN
from earthcharts.theory.result import Solution
from earthcharts.theory.scope import LAYERED_AND_WET, Feature, Scope

STEPS = (12, 24, 48, 96, 192, 384, 768)
"""Runge-Kutta steps per zone. A cell moves down this list until two in a row agree."""
ACCURACY = 2e-5
"""The relative agreement required."""
_SHOOTING_TOLERANCE = 1e-8
"""The relative change of n at which shooting stops."""
_SECANT_SHOTS, _MAX_SHOTS = 12, 60
"""After so many shots by the secant method, the bracket is halved instead."""
_FIRST_SPREAD, _LATER_SPREAD = 0.05, 1e-4
"""How far the second shot lies from the first: from the rough guess, and from a coarser solution."""
_SLIVER_GAP, _SLIVER_STEPS = 5e-4, 384
"""How far inside Coulomb's value, and how finely, a wall with δ = −φ is tried."""
_SLIVER_FRICTION = 0.999
"""Such a wall has a field if one with this share of its friction has."""
_RANKINE_FAN = 1e-3
"""Degrees. A fan angle below this is no fan."""
_LARGEST_EXPONENT = 50


class Field(NamedTuple):
    """The data of independent stress fields, as flat arrays with one element for each. Angles are in radians."""

    sign: Array
    phi: Array
    omega: Array
    tan_delta: Array
    wall: Array
    """u on the wall."""
    line: Array
    """u on the last Rankine slip line, or on the wall if that comes first."""
    fan: Array
    """ν in degrees."""

    @property
    def smooth(self) -> Array:
        """True where the field joins Rankine's without a discontinuity."""
        return (self.fan >= 0) & (self.line < self.wall)

    def select(self, which: Array) -> "Field":
        """Return the fields that an index array or a mask selects."""
        return Field(*(column[which] for column in self))


def _rankine_stress(field: Field, u: Array) -> tuple[Array, Array]:
    """Return n and t in the Rankine zone under an endless slope.

    The mean stress is γr sin u (cos ω + s √(sin²φ − sin²ω)) / cos²φ, and the ray lies at 2u + sΔ1 − ω on Mohr's circle.
    """
    s, sin_phi = field.sign, np.sin(field.phi)
    mean = np.sin(u) * (np.cos(field.omega) + s * root(sin_phi**2 - np.sin(field.omega) ** 2)) / (1 - sin_phi**2)
    turn = 2 * u + s * mohr_angle(field.omega / RADIAN, sin_phi) * RADIAN - field.omega
    return mean * (1 - s * sin_phi * np.cos(turn)), -s * mean * sin_phi * np.sin(turn)


class _Path:
    """The Runge-Kutta stations between two angles. They are closer at both ends, where m varies as a square root."""

    def __init__(self, field: Field, start: Array, end: Array, steps: int) -> None:
        x = np.linspace(0, 1, 2 * steps + 1)[:, None]
        u = start + (end - start) * x * x * (3 - 2 * x)
        self.rate = (end - start) * 6 * x * (1 - x) / steps
        self.cos, self.sin = np.cos(u - field.omega), np.sin(u - field.omega)
        self.u = u[::2]
        self.n_rankine, self.t_rankine = _rankine_stress(field, self.u)
        # With m put in, t′ = sin(u − ω) − linear · n + s √((cone · n)² − (shear · t)²).
        sin_phi, cos_phi = np.sin(field.phi), np.cos(field.phi)
        self.sign = field.sign
        self.linear = (1 + 3 * sin_phi**2) / cos_phi**2
        self.cone = 4 * sin_phi / cos_phi**2
        self.shear = 4 / cos_phi

    def integrate(self, n: Array, t: Array) -> tuple[Array, Array]:
        """Integrate from the first station, and return n and t at every station, with shape (stations, fields).

        Outside the failure cone the root is taken as zero, so that every shot reaches the end.
        """

        def slopes(i: int, n: Array, t: Array) -> tuple[Array, Array]:
            radical = self.sign * root(np.maximum(self.cone * n, 0) ** 2 - (self.shear * t) ** 2)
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
    """Return the first maximum of each column along falling u, by cubic interpolation, and whether there is one."""
    past = slope >= 0
    found = np.asarray(past.any(axis=0))
    past[-1] = True
    after = past.argmax(axis=0)[None]
    before = np.maximum(after - 1, 0)
    (u0, u1), (g0, g1), (s0, s1) = (
        (np.take_along_axis(x, before, 0)[0], np.take_along_axis(x, after, 0)[0]) for x in (u, gap, slope)
    )
    # Hermite's cubic g0 + d0 x + b x² + c x³ on 0 ≤ x ≤ 1, and the root of its derivative.
    d0, d1 = s0 * (u1 - u0), s1 * (u1 - u0)
    b, c = 3 * (g1 - g0) - 2 * d0 - d1, d0 + d1 - 2 * (g1 - g0)
    x = np.where(d1 < 0, np.clip(d0 / (root(b * b - 3 * c * d0) - b), 0, 1), 1)
    return g0 + x * (d0 + x * (b + x * c)), found


class _Shooter:
    """Integrates trial values of n from the wall to the last Rankine slip line, and on to the surface if need be."""

    def __init__(self, field: Field, steps: int) -> None:
        self.field = field
        self.fan = _Path(field, field.wall, field.line, steps)
        self.beyond = None if field.smooth.all() else _Path(field, field.line, np.zeros_like(field.line), steps)

    def residual(self, n_wall: Array) -> tuple[Array, Array]:
        """Return the excess of a shot's n over Rankine's where the two should join, and whether there is such a ray."""
        s, smooth, beyond = self.field.sign, self.field.smooth, self.beyond
        n, t = self.fan.integrate(n_wall, -s * n_wall * self.field.tan_delta)
        gap = n[-1] - self.fan.n_rankine[-1]
        if beyond is None:
            return gap, smooth
        n, t = beyond.integrate(n[-1], t[-1])
        peak, found = _first_peak(beyond.u, s * (n - beyond.n_rankine), -3 * s * (t - beyond.t_rankine))
        return np.where(smooth, gap, s * peak), smooth | found


@np.errstate(all="ignore")
def shoot(field: Field, guess: Array, steps: int, spread: float) -> tuple[Array, Array]:
    """Find n on the wall by the shooting method, and return it with whether the field joins Rankine's.

    n is NaN where the iteration does not settle on a pressure. Zero is none: the secant lands there when the shots are
    so large that Rankine's stress is lost in rounding. The second shot differs from `guess` by the share `spread`.
    """
    shooter = _Shooter(field, steps)
    low, high = np.zeros_like(guess), np.full_like(guess, np.inf)
    previous, (previous_error, joined) = guess, shooter.residual(guess)
    n = guess * (1 - np.where(previous_error > 0, spread, -spread))
    settled = np.zeros(guess.shape, bool)
    for shot in range(_MAX_SHOTS):
        error, joins = shooter.residual(n)
        joined = np.where(settled, joined, joins)
        low, high = np.where(error <= 0, n, low), np.where(error > 0, n, high)
        secant = n - error * (n - previous) / (error - previous_error)
        bracketed = (low > 0) & (high < np.inf)
        trusted = (secant >= low) & (secant <= high) & ~(bracketed & (shot >= _SECANT_SHOTS))
        following = np.where(trusted, secant, np.where(high < np.inf, (low + high) / 2, 2 * n))
        previous, previous_error = n, error
        n = np.where(settled, n, following)
        settled |= np.abs(n - previous) <= _SHOOTING_TOLERANCE * n
        if settled.all():
            break
    return np.where(settled & (n > 0), n, np.nan), joined


def set_up(sign: int, case: Case) -> tuple[Field, Array]:
    """Build each static case's slip-line problem, and a first guess at the normal stress on the wall, n = σ / γr.

    The inputs are one-dimensional arrays. The guess is that of a fan in a weightless soil.
    """
    phi, alpha, omega, delta, _ = case.angles
    sin_phi = sin(phi)
    fan = stress_field.fan_angle(sign, case)
    wall = 90 - alpha + omega
    line = np.maximum(45 - (sign * (phi + mohr_angle(omega, sin_phi)) - omega) / 2, 0)
    field = Field(
        sign=np.full(phi.shape, float(sign)),
        phi=phi * RADIAN,
        omega=omega * RADIAN,
        tan_delta=np.tan(delta * RADIAN),
        wall=wall * RADIAN,
        line=np.minimum(line, wall) * RADIAN,
        fan=fan,
    )
    mean = sin(wall) * (cos(omega) + sign * root(sin_phi**2 - sin(omega) ** 2)) / (1 - sin_phi**2)
    growth = np.exp(np.minimum(2 * sign * fan * RADIAN * np.tan(field.phi), _LARGEST_EXPONENT))
    return field, mean * (1 + sign * sin_phi * cos(mohr_angle(delta, sin_phi) + sign * delta)) * growth


def _converge(field: Field, guess: Array) -> tuple[Array, Array]:
    """Halve the step until two results agree, and return n on the wall with its status."""
    answer, codes = np.full(guess.shape, np.nan), np.full(guess.shape, status.NOT_CONVERGED, np.int8)
    todo = np.arange(guess.size)
    coarse, _ = shoot(field, guess, STEPS[0], _FIRST_SPREAD)
    for steps in STEPS[1:]:
        fine, joined = shoot(field.select(todo), np.where(coarse > 0, coarse, guess[todo]), steps, _LATER_SPREAD)
        agreed = np.abs(fine - coarse) <= ACCURACY * fine
        answer[todo[agreed]] = fine[agreed]
        codes[todo] = np.where(joined, status.flag(~agreed, status.NOT_CONVERGED), status.NO_FIELD)
        again = ~agreed & joined & (np.isfinite(fine) | np.isfinite(coarse))
        todo, coarse = todo[again], fine[again]
        if not todo.size:
            break
    return answer, codes


def _sliver_governs(field: Field, n_plane: Array) -> Array:
    """Return True for each wall with δ = −φ whose answer is Coulomb's n.

    Such a wall is itself a slip line, and Coulomb's wedge shrinks to a sliver along it. The wall cannot take more than
    that sliver's stress (less, if active), though the rest of the soil often could. One trial just inside
    Coulomb's value shows which governs.
    """
    error, _ = _Shooter(field, _SLIVER_STEPS).residual(n_plane * (1 - field.sign * _SLIVER_GAP))
    return field.sign * error < 0


def _wall_stress(sign: int, case: Case, n_plane: Array) -> tuple[Array, Array]:
    """Return n on the wall and its status, for a static case of flat arrays. `n_plane` is Coulomb's n."""
    field, guess = set_up(sign, case)
    n, t = _rankine_stress(field, field.wall)
    excess = field.tan_delta + sign * t / n
    # With Rankine's own shear on the wall, his field is the whole answer. A face inside his zone can carry no more.
    inside = field.line == field.wall
    unturned = inside | (np.abs(field.fan) < _RANKINE_FAN) | (case.phi == 0)
    exact = (np.abs(excess) <= TOLERANCE) & unturned
    codes = status.flag(~exact & inside & (excess > 0), status.NO_FIELD)
    free = ~exact & (codes == status.OK)

    along_wall = np.flatnonzero(free & (case.delta <= TOLERANCE - case.phi) & np.isfinite(n_plane))
    if along_wall.size:
        slivers = along_wall[_sliver_governs(field.select(along_wall), n_plane[along_wall])]
        phi, alpha, omega = case.phi[slivers], case.alpha[slivers], case.omega[slivers]
        _, codes[slivers] = _wall_stress(
            sign, Case(phi, alpha, omega, -_SLIVER_FRICTION * phi), np.full(phi.shape, np.nan)
        )
        n[slivers], free[slivers] = n_plane[slivers], False
    if free.any():
        n[free], codes[free] = _converge(field.select(free), guess[free])
    return n, codes


def _solve(sign: int, case: Case, codes: Array, plane: Array) -> Solution:
    """Compute K = n / (cos δ cos²α cos θ). An earthquake turns the wall and the ground through θ (Das section 7.14).

    `codes` are the statuses that are known without solving the field, and `plane` is Coulomb's K.
    """
    phi, alpha, omega, delta, theta = case.angles
    divisor = cos(delta) * cos(alpha) ** 2 * cos(theta)
    *angles, n_plane = np.broadcast_arrays(phi, alpha - sign * theta, omega - sign * theta, delta, plane * divisor)
    wanted = (codes == status.OK) & np.isfinite(sum(angles))
    n, codes = np.full(wanted.shape, np.nan), np.array(codes)
    n[wanted], codes[wanted] = _wall_stress(sign, Case(*(angle[wanted] for angle in angles)), n_plane[wanted])
    K = n / divisor

    # No field within the soil's strength can outdo a plane wedge. A tiny excess is integration error, and a larger
    # one means that there is no field.
    past_plane = sign * (K / plane - 1)
    codes = np.maximum(codes, status.flag(past_plane > ACCURACY, status.NO_FIELD))
    lean = alpha - sign * delta
    return Solution(status.masked(np.where(past_plane > 0, plane, K), codes), cos(lean), sin(lean), codes)


def active(case: Case) -> Solution:
    """Compute K_A from the slip-line field. The thrust acts at α + δ below the horizontal."""
    plane = coulomb.active(case)
    return _solve(ACTIVE_SIGN, case, plane.status, plane.K)


def passive(case: Case) -> Solution:
    """Compute K_P from the slip-line field. The thrust acts at α − δ below the horizontal."""
    return _solve(PASSIVE_SIGN, case, status.passive_field(case), coulomb.passive(case).K)


def _equation(symbol: str) -> Equation:
    return Equation(
        r"n^\prime=\cos(u-\omega)-3t,\qquad t^\prime=\sin(u-\omega)-2m+n,\qquad "
        rf"{symbol}=\dfrac{{n_{{\mathrm{{wall}}}}}}"
        r"{\cos\delta\;\cos^2\alpha}",
        "Slip-line field (Caquot, Sokolovski), integrated numerically: γr times n, t and m are the hoop, shear and "
        "radial stresses at failure, at radius r from the top of the wall and angle u below the ground",
        closed=False,
    )


_MECHANISM = (
    "All the soil near the wall is on the point of failure, on curved slip lines, with the full wall friction δ acting."
)
_COST = Cost(iterates=True, cells_at_a_time=2048, max_cells=1_000_000)
_WALL_SCOPE = Scope(
    title="slip-line field",
    takes=LAYERED_AND_WET | {Feature.BATTER, Feature.WALL_FRICTION, Feature.SLOPE, Feature.EARTHQUAKE},
    clashes=((Feature.EARTHQUAKE, Feature.WATER),),
    one_soil_only=True,
)
_NO_FIELD = Limit("A flat face cannot mobilise more wall friction than Rankine's state puts on it. There, use Rankine.")

ACTIVE = Method(
    name="slip-line",
    state=State.ACTIVE,
    title="Slip-line",
    seismic_title="Seismic slip-line",
    solve=active,
    equation=_equation("K_A"),
    seismic_equation=_equation("K_A").tilted(State.ACTIVE),
    mechanism=_MECHANISM,
    bound=Bound.FIELD,
    limits=(SLOPE_LIMIT, WALL_FRICTION_LIMIT, VERTICAL_THRUST_LIMIT, OVERHANG_LIMIT, _NO_FIELD),
    notes=(stress_field.discontinuity(ACTIVE_SIGN),),
    cost=_COST,
    wall=_WALL_SCOPE,
)
PASSIVE = Method(
    name="slip-line",
    state=State.PASSIVE,
    title="Slip-line",
    seismic_title="Seismic slip-line",
    solve=passive,
    equation=_equation("K_P"),
    seismic_equation=_equation("K_P").tilted(State.PASSIVE),
    mechanism=_MECHANISM,
    bound=Bound.FIELD,
    limits=(SLOPE_LIMIT, WALL_FRICTION_LIMIT),
    notes=(stress_field.discontinuity(PASSIVE_SIGN),),
    cost=_COST,
    wall=_WALL_SCOPE,
)
METHODS = (ACTIVE, PASSIVE)
