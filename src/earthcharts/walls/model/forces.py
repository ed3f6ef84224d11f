"""This module defines the forces on a wall, and adds them up. All are per unit length of wall."""

import math
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from earthcharts.core.angles import cos, sin
from earthcharts.walls.model.tolerances import NO_FORCE


class Resultant(NamedTuple):
    """The resultant of some pressure on the face. `vertical` is positive downward; `height` is above the foot."""

    horizontal: float
    vertical: float
    height: float

    @classmethod
    def inclined(cls, force: float, inclination: float, height: float) -> "Resultant":
        """Build a resultant from its size and its `inclination`, in degrees below the horizontal."""
        return cls(float(force * cos(inclination)), float(force * sin(inclination)), float(height))

    @property
    def force(self) -> float:
        """The size of the resultant, which is negative if it pulls on the wall."""
        return math.copysign(math.hypot(self.horizontal, self.vertical), self.horizontal)


def resultant(parts: Sequence[Resultant], alpha: float) -> Resultant:
    """Add up forces on a straight face with the batter `alpha`.

    The sum acts at z = Σ N z / Σ N, with N = P_h cos α + P_v sin α.

    Only the components N normal to the face have a moment about its foot. Without a force, the height is NaN.
    """
    normals = [float(part.horizontal * cos(alpha) + part.vertical * sin(alpha)) for part in parts]
    moment = sum(normal * part.height for normal, part in zip(normals, parts, strict=True) if normal)
    height = moment / sum(normals) if sum(normals) else math.nan
    return Resultant(sum(part.horizontal for part in parts) + 0.0, sum(part.vertical for part in parts) + 0.0, height)


class ForceKind(Enum):
    """The identity of a force on the free body, which sets its direction and its name on the sheet."""

    STEM = auto()
    STEM_ABOVE = auto()
    FRONT_BATTER = auto()
    BACK_BATTER = auto()
    BASE = auto()
    KEY = auto()
    FILL = auto()
    FILL_ABOVE_TOP = auto()
    FILL_ON_LEDGE = auto()
    FILL_DISPLACED = auto()
    SOIL_OVER_TOE = auto()
    WATER_DISPLACED = auto()
    UPLIFT = auto()
    UPLIFT_RELIEF = auto()
    FRONT_WATER = auto()
    RAIN = auto()
    SURCHARGE_OVER_HEEL = auto()
    LOADS_OVER_HEEL = auto()
    APPLIED_HORIZONTAL = auto()
    APPLIED_VERTICAL = auto()
    INERTIA_HORIZONTAL = auto()
    INERTIA_VERTICAL = auto()
    THRUST_HORIZONTAL = auto()
    THRUST_VERTICAL = auto()
    KEY_EARTH = auto()
    KEY_WATER = auto()
    KEY_REACTION = auto()


HORIZONTAL = frozenset(
    {
        ForceKind.FRONT_WATER,
        ForceKind.RAIN,
        ForceKind.APPLIED_HORIZONTAL,
        ForceKind.INERTIA_HORIZONTAL,
        ForceKind.THRUST_HORIZONTAL,
    }
)
"""Positive toward the toe, above the underside of the base."""
ON_THE_KEY = frozenset({ForceKind.KEY_EARTH, ForceKind.KEY_WATER, ForceKind.KEY_REACTION})
"""Positive toward the toe, below the base."""
DOWNWARD = frozenset(ForceKind) - HORIZONTAL - ON_THE_KEY - {ForceKind.UPLIFT}
"""The vertical forces whose moments resist overturning. Those of all others drive it."""


class Force(NamedTuple):
    """A horizontal or a vertical force on the free body, with its arm about the toe."""

    kind: ForceKind
    force: float
    arm: float
    area: float | None = None
    """With `unit_weight`, for the weight of one piece."""
    unit_weight: float | None = None
    layer: int | None = None
    """With `submerged`, for the weight of a piece of fill."""
    submerged: bool = False
    level: float = 0.0
    """The height of a weight's centre of gravity."""
    couple: float = 0.0
    """A further moment, since a load can raise the thrust's point of action and add nothing to its size."""

    @property
    def moment(self) -> float:
        return self.force * self.arm + self.couple if self.force else self.couple


def combine_forces(kind: ForceKind, forces: Sequence[Force]) -> Force:
    """Add up parallel forces into one of this kind, with the arm Σ F x / Σ F."""
    total, moment = sum(each.force for each in forces), sum(each.moment for each in forces)
    if abs(total) < NO_FORCE:
        return Force(kind, 0.0, 0.0, couple=moment)
    return Force(kind, total, moment / total, level=sum(each.force * each.level for each in forces) / total)
