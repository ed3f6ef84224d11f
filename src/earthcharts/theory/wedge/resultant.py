"""Find the governing thrust of a trial wedge, and where it acts."""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.theory.methods.rankine import closing_stress
from earthcharts.theory.peak import peak
from earthcharts.theory.thrust import seismic_height
from earthcharts.theory.wedge.cracks import cracked
from earthcharts.theory.wedge.equilibrium import Extreme, Wedge

_SPANS = 12
"""The face is cut into this many equal spans, and again at each kink of the pressure."""
_NODES = np.array([-1, 0, 1]) * math.sqrt(3 / 5)
_SHARES = np.array([5, 8, 5]) / 9
"""Gauss's three-point rule, from −1 to 1."""
GAUSS_POINTS = (_NODES + 1) / 2
"""As shares of a span."""
_CLOSE = 1e-6
"""Relative. Depths or thrusts closer than this are the same."""
_NO_THRUST = 1e-9


class Span(NamedTuple):
    """A range of depths, with P(d) at Gauss's three points in it."""

    top: float
    bottom: float
    thrusts: tuple[float, ...]

    @property
    def area(self) -> float:
        """∫ P(d) dd = Δd (5 P_1 + 8 P_2 + 5 P_3) / 18."""
        return (self.bottom - self.top) * float(_SHARES @ self.thrusts) / 2


class GoverningThrust(NamedTuple):
    """This is the thrust that governs, from the wedge through the foot or from an upper one, and where it acts."""

    thrust: float
    height: float
    """Above the foot. NaN without a thrust or `spans`, or if upper parts of the wall have no critical wedge."""
    depth: float
    """Where the governing slip surface leaves the face."""
    spans: tuple[Span, ...] = ()

    @property
    def moment(self) -> float:
        """∫ P(d) dd."""
        return sum(span.area for span in self.spans)


class SolvedWedge(NamedTuple):
    """A solved wedge holds the critical surface, the governing thrust and its height above the foot."""

    wedge: Wedge
    foot: Extreme
    """The critical surface through the foot."""
    action: GoverningThrust
    static: "SolvedWedge | None"
    """With kh = 0 and the same kv, for an active thrust in an earthquake."""
    height: float


def _kinks(wedge: Wedge) -> list[float]:
    """Return the depths of the layers, and those at which Rankine's active pressure is zero.

    There σ′_v = 2c tan(45° + φ/2) (Das eq. 7.9). They only cut the spans of an integral, so need not be exact.
    """
    stress = wedge.surcharge + sum(load.force / load.width for load in wedge.loads if load.width and not load.offset)
    top, depths = 0.0, []
    for band in wedge.bands:
        if band.cohesion and band.buoyant_weight > 0 and not wedge.passive:
            zero = top + (closing_stress(wedge.phi, band.cohesion) - stress) / band.buoyant_weight
            if top < zero < band.bottom:
                depths.append(zero)
        depths.append(band.bottom)
        stress, top = stress + band.buoyant_weight * (band.bottom - top), band.bottom
    return [depth for depth in depths if _CLOSE * wedge.height < depth < wedge.height]


def _governing_upper_part(wedge: Wedge, depths: Array, thrusts: Array) -> tuple[float, float]:
    """Return the depth and thrust of the upper part of the wall that has the largest thrust, near those tried."""
    best = int(thrusts.argmax())
    low, high = np.concatenate([[_CLOSE * wedge.height], depths, [wedge.height]])[best + np.array([[0], [2]])]
    depth, thrust = peak(lambda trial: wedge.upper_thrusts(trial[0])[None], low, high, rounds=4, samples=9)
    hardest = float(depth[0] if thrust[0] > thrusts[best] else depths[best])
    return hardest, wedge.cut(hardest).extreme().thrust


def distribute(wedge: Wedge, thrust: float, can_pull: bool) -> GoverningThrust:
    """Place the thrust through the foot at z = ∫ P(d) dd / P, where P(d) is the thrust on the top d of the wall.

    That is the centroid of the pressure p = dP/dd, by parts. Soil that cannot pull cannot take back what an upper wedge
    pushes. P(d) then never falls, and an upper wedge may govern.
    """
    H, kinks = wedge.height, _kinks(wedge)
    cuts = np.unique([*np.linspace(0, H, _SPANS + 1), *kinks])
    ranges = [(top, bottom) for top, bottom in pairwise(cuts.tolist()) if bottom - top > _CLOSE * H]
    nodes = np.array([top + (bottom - top) * GAUSS_POINTS for top, bottom in ranges])
    # The kinks carry no weight in the integral, but the hardest push may be at one.
    depths = np.union1d(nodes, kinks)
    upper, depth = wedge.upper_thrusts(depths), H
    if not can_pull:
        upper, thrust = np.fmax(upper, 0.0), max(thrust, 0.0)
        if upper.max() > thrust * (1 + _CLOSE) + _NO_THRUST:
            depth, thrust = _governing_upper_part(wedge, depths, upper)
            upper[depths > depth] = thrust
        upper = np.maximum.accumulate(upper)
    at_nodes = upper[np.searchsorted(depths, nodes)].tolist()
    spans = tuple(Span(*ends, tuple(thrusts)) for ends, thrusts in zip(ranges, at_nodes, strict=True))
    action = GoverningThrust(thrust, math.nan, depth, spans)
    return action._replace(height=action.moment / thrust) if thrust else action


@lru_cache(maxsize=256)
def solve(wedge: Wedge, can_pull: bool) -> SolvedWedge:
    """Return the thrust and its height. Neither means anything unless `foot.status` is "ok".

    In an earthquake the active thrust with kh = 0 keeps its own height, and what kh adds acts at 0.6 H (Seed and
    Whitman; Das eq. 7.49).

    Results are cached, since load cases often differ only in a load that is not on the wedge, and every kh needs the
    same static wedge.
    """
    searched = wedge if can_pull else cracked(wedge)
    foot = searched.extreme()
    if foot.status != "ok":
        return SolvedWedge(
            searched, foot, GoverningThrust(math.nan, math.nan, wedge.height), static=None, height=math.nan
        )
    shaken = bool(wedge.kh) and not wedge.passive
    # A surface from the foot can crack along the face and then follow any upper one that does not dip.
    if shaken and foot.thrust > 0 and (can_pull or wedge.flattest_driven >= 0):
        action = GoverningThrust(foot.thrust, math.nan, wedge.height)  # only the static part needs a height
    else:
        action = distribute(searched, foot.thrust, can_pull)
    if math.isnan(action.thrust):  # an upper wedge pushes without limit
        return SolvedWedge(searched, searched.cut(action.depth).extreme(), action, static=None, height=math.nan)
    if shaken and action.thrust > 0:
        static = solve(replace(wedge, kh=0.0), can_pull)
        height = seismic_height(action.thrust, static.action.thrust, static.height, wedge.height)
        return SolvedWedge(searched, foot, action, static=static, height=height)
    return SolvedWedge(searched, foot, action, static=None, height=action.height)
