"""This module finds the wall friction on which Rankine's thrust relies.

Rankine's stress state fixes the direction of the thrust. On a vertical face it is parallel to the ground, so the face
must supply a friction of |ω|; an inclined face needs friction even under level ground. Where that friction acts in the
usual sense for the state, a smoother wall takes a larger active thrust, or gets less passive resistance. Where it acts
in the other sense, Rankine errs on the safe side.
"""

import math
from typing import NamedTuple

from earthcharts.core.case import Case
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.registry import find_method
from earthcharts.walls.model.backfill import Backfill

SIGNIFICANT_CHANGE = 0.05
"""The share by which the horizontal thrust must be unsafe for a caution."""
ORDINARY_FRICTION = 2 / 3
"""δ/φ of concrete against fill. The active thrust is compared with this wall's; the passive with a smooth wall's."""
_NO_ANGLE = 1e-6


class RequiredWallFriction(NamedTuple):
    """The wall friction that Rankine's thrust implies in one layer, and Coulomb's K_H for a smoother wall."""

    layer: int
    needed: float
    """The angle between Rankine's thrust and the normal to the face."""
    K_H: float
    compared: float
    """The wall friction of the wall with which it is compared."""
    K_H_compared: float
    """Coulomb's, for that wall. Both coefficients leave cohesion out, and are NaN if the slope stands only by it."""

    @property
    def change(self) -> float:
        """The share by which that wall's horizontal thrust is larger."""
        return self.K_H_compared / self.K_H - 1


def required_wall_friction(fill: Backfill) -> list[RequiredWallFriction]:
    """List the layers in which Rankine's thrust relies on wall friction in the usual sense for the state."""
    found, passive = [], fill.state.is_passive
    for soil in fill.retained:
        if soil.given:
            continue
        angles = soil.phi, fill.alpha, fill.omega
        rankine = evaluate(find_method(fill.state, "rankine"), Case(*angles))
        inclination = fill.omega if rankine.status else math.degrees(math.atan2(rankine.K_V, rankine.K_H))
        needed = fill.alpha - inclination if passive else inclination - fill.alpha
        if needed > _NO_ANGLE:
            compared = 0.0 if passive else min(needed, ORDINARY_FRICTION * soil.phi)
            coulomb = evaluate(find_method(fill.state, "coulomb"), Case(*angles, compared))
            found.append(
                RequiredWallFriction(
                    soil.number, needed, K_H=float(rankine.K_H), compared=compared, K_H_compared=float(coulomb.K_H)
                )
            )
    return found
