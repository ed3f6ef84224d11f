"""This module finds the pressure that compaction adds to a wall, by Ingold's envelope in theory/compaction.py."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array, cos
from earthcharts.core.errors import InputError
from earthcharts.theory.compaction import envelope, plateau
from earthcharts.theory.scope import Feature
from earthcharts.walls.model.backfill import Backfill, Sublayer
from earthcharts.walls.model.forces import Resultant, resultant
from earthcharts.walls.model.scope import require_only
from earthcharts.walls.thrust.layer_coefficients import FaceCoefficients

_OUTSIDE_THE_RANGE = {
    Feature.BATTER,
    Feature.SLOPE,
    Feature.BROKEN_GROUND,
    Feature.COHESION,
    Feature.ADHESION,
    Feature.MOVEMENT,
    Feature.THRUST_HEIGHT,
}


class CompactedSublayer(NamedTuple):
    """One sublayer of fill, with its horizontal coefficient and its greatest locked-in pressure."""

    sublayer: Sublayer
    K_H: float
    plateau: float

    @property
    def corners(self) -> list[float]:
        """The depths between which the envelope is straight: the ends of the sublayer and of the plateau."""
        sublayer, stresses = self.sublayer, (self.K_H * self.plateau, self.plateau / self.K_H)
        depths = [sublayer.top + (stress - sublayer.stress) / sublayer.buoyant for stress in sorted(stresses)]
        return [sublayer.top, *(depth for depth in depths if sublayer.top < depth < sublayer.bottom), sublayer.bottom]

    def excess(self, depth: float) -> float:
        """Return the envelope less the ordinary pressure of the soil's own weight."""
        stress = float(self.sublayer.stress_at(depth))
        return envelope(stress, self.K_H, self.plateau) - self.K_H * stress


class CompactionPressure(NamedTuple):
    """The horizontal pressure that compaction adds, by sublayer, and its resultant."""

    sublayers: tuple[CompactedSublayer, ...]
    resultant: Resultant

    @property
    def corners(self) -> list[float]:
        return [depth for each in self.sublayers for depth in each.corners]

    def pressure(self, sublayer: Sublayer, depths: Array) -> Array:
        """Return the added pressure at depths within one sublayer."""
        compacted = next(each for each in self.sublayers if each.sublayer.top == sublayer.top)
        return np.array([compacted.excess(depth) for depth in depths])


def check_compaction(fill: Backfill) -> None:
    """Refuse a wall outside the range of Ingold's envelope: a vertical face, level ground and granular fill."""
    if fill.state.is_passive:
        raise InputError("[compaction] is a load on the wall, and would raise a passive resistance")
    what = "[compaction], which is for a vertical face, level ground and granular fill,"
    require_only(fill, set(Feature) - _OUTSIDE_THE_RANGE, what)


def compaction_pressure(fill: Backfill, coefficients: FaceCoefficients) -> CompactionPressure:
    """Compute what the envelope adds to the pressure of the soil alone. A surcharge or an earthquake comes on top."""
    sublayers, triangles = [], []
    for sublayer in fill.sublayers():
        k = coefficients.layers[sublayer.soil.number]
        compacted = CompactedSublayer(
            sublayer, k.K * float(cos(k.inclination)), plateau(fill.compaction, sublayer.soil.unit_weight)
        )
        sublayers.append(compacted)
        for top, bottom in pairwise(compacted.corners):
            span = bottom - top
            triangles.append(Resultant(compacted.excess(top) * span / 2, 0.0, fill.height - top - span / 3))
            triangles.append(Resultant(compacted.excess(bottom) * span / 2, 0.0, fill.height - bottom + span / 3))
    return CompactionPressure(tuple(sublayers), resultant(triangles, alpha=0.0))
