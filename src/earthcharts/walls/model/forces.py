"""The kinds of force on a wall, and how they add up. All are per unit length of wall."""

import math
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from earthcharts.core.angles import cos, sin


class Origin(Enum):
    """What causes a force. A design code has a factor for each."""

    SOIL = auto()
    WATER = auto()
    SURCHARGE = auto()
    LOAD = auto()
    CONCRETE = auto()
    EARTHQUAKE = auto()


class Part(NamedTuple):
    """The resultant of some pressure on the face. `vertical` is positive downward; `height` is above the foot."""

    horizontal: float
    vertical: float
    height: float

    @classmethod
    def inclined(cls, force: float, lean: float, height: float) -> "Part":
        """`lean` is in degrees below the horizontal."""
        return cls(float(force * cos(lean)), float(force * sin(lean)), float(height))

    @property
    def force(self) -> float:
        """Negative if it pulls."""
        return math.copysign(math.hypot(self.horizontal, self.vertical), self.horizontal)


def resultant(parts: Sequence[Part], alpha: float) -> Part:
    """The sum of forces on a straight face, at z = Σ N z / Σ N, with N = P_h cos α + P_v sin α.

    Only the components N normal to the face have a moment about its foot. Without a force, the height is NaN.
    """
    normals = [float(part.horizontal * cos(alpha) + part.vertical * sin(alpha)) for part in parts]
    moment = sum(normal * part.height for normal, part in zip(normals, parts, strict=True) if normal)
    height = moment / sum(normals) if sum(normals) else math.nan
    return Part(sum(part.horizontal for part in parts) + 0.0, sum(part.vertical for part in parts) + 0.0, height)


class FaceForce(NamedTuple):
    """All that one origin puts on the face.

    It has moments and no height: a load can raise the thrust's point of action and add nothing to its size. Both
    moments are about the foot of the face, and positive where they tip the wall away from the soil.
    """

    origin: Origin
    horizontal: float
    vertical: float
    horizontal_moment: float
    vertical_moment: float


class Item(Enum):
    """Which force of the free body it is."""

    STEM = auto()
    FRONT_BATTER = auto()
    BACK_BATTER = auto()
    BASE = auto()
    KEY = auto()
    FILL = auto()
    FILL_ABOVE_TOP = auto()
    FILL_ON_LEDGE = auto()
    SOIL_OVER_TOE = auto()
    WATER_DISPLACED = auto()
    UPLIFT = auto()
    UPLIFT_RELIEF = auto()
    FRONT_WATER = auto()
    SURCHARGE_OVER_HEEL = auto()
    LOADS_OVER_HEEL = auto()
    THRUST_HORIZONTAL = auto()
    THRUST_VERTICAL = auto()
    KEY_EARTH = auto()
    KEY_WATER = auto()
    KEY_REACTION = auto()


_ITEMS = {
    Origin.CONCRETE: (Item.STEM, Item.FRONT_BATTER, Item.BACK_BATTER, Item.BASE, Item.KEY),
    Origin.SOIL: (Item.FILL, Item.FILL_ABOVE_TOP, Item.FILL_ON_LEDGE, Item.SOIL_OVER_TOE, Item.KEY_REACTION),
    Origin.WATER: (Item.WATER_DISPLACED, Item.UPLIFT, Item.UPLIFT_RELIEF, Item.FRONT_WATER, Item.KEY_WATER),
    Origin.SURCHARGE: (Item.SURCHARGE_OVER_HEEL,),
    Origin.LOAD: (Item.LOADS_OVER_HEEL,),
}
_ORIGINS = {item: origin for origin, items in _ITEMS.items() for item in items}


class Force(NamedTuple):
    """A horizontal or a vertical force on the free body, with its arm about the toe."""

    item: Item
    force: float
    arm: float
    area: float | None = None
    """With `unit_weight`, for the weight of one piece."""
    unit_weight: float | None = None
    layer: int | None = None
    """With `submerged`, for the weight of a piece of fill."""
    submerged: bool = False

    @property
    def origin(self) -> Origin | None:
        """None for a sum over several origins, which `FaceThrust.forces` and `Key.earth_by_origin` take apart."""
        return _ORIGINS.get(self.item)

    @property
    def moment(self) -> float:
        return self.force * self.arm if self.force else 0.0


def joined(item: Item, forces: Sequence[Force]) -> Force:
    """Parallel forces as one, with the arm Σ F x / Σ F."""
    total = sum(each.force for each in forces)
    return Force(item, total, sum(each.force * each.arm for each in forces if each.force) / total if total else 0.0)
