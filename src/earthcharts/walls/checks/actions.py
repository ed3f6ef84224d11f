"""Actions: the forces from one source, which come and go together and take one factor. And their sum on the base."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Duration
from earthcharts.walls.model.forces import DOWNWARD, HORIZONTAL, ON_THE_KEY, Force, Item, joined

MAX_COMBINATIONS = 100_000


class Origin(Enum):
    """What causes an action. A design code has a factor for each."""

    WALL = auto()
    KEY = auto()
    FILL = auto()
    LEDGE_SOIL = auto()
    TOE_SOIL = auto()
    WATER = auto()
    RAIN = auto()
    UPLIFT_RELIEF = auto()
    SURCHARGE_WEIGHT = auto()
    LOAD_WEIGHT = auto()
    APPLIED = auto()
    THRUST = auto()
    SURCHARGE_THRUST = auto()
    LOAD_THRUST = auto()


class Quake(NamedTuple):
    kh: float = 0.0
    kv: float = 0.0
    """Positive where it lightens."""
    given_increment: bool = False
    """Whether a soils report's increment acts, which it can do without a k_h."""

    @classmethod
    def of(cls, fill: Backfill) -> "Quake":
        """Return the earthquake that a wall file gives."""
        return cls(fill.kh, fill.kv, fill.given_increment is not None)

    def applied_to(self, fill: Backfill) -> Backfill:
        """Return a wall's backfill in this earthquake, or without any."""
        return replace(fill, kh=self.kh, kv=self.kv) if self.shakes else fill.static

    @property
    def shakes(self) -> bool:
        return bool(self.kh or self.kv or self.given_increment)

    @property
    def both_signs(self) -> list["Quake"]:
        """The ground shakes both up and down."""
        return [self, self._replace(kv=-self.kv)] if self.kv else [self]


class Push(NamedTuple):
    """A horizontal force below the base."""

    force: float = 0.0
    moment: float = 0.0
    """The force times its depth."""

    @property
    def depth(self) -> float:
        return self.moment / self.force if self.force else 0.0


class Sums(NamedTuple):
    vertical: float
    """Downward, less the uplift."""
    horizontal: float
    """Toward the toe, above the underside of the base."""
    M_R: float
    """Of all downward forces."""
    M_O: float
    """Of the horizontal forces and the uplift."""
    M_V: float
    """The part of M_R that is the thrust's."""
    key_push: float
    key_moment: float


@dataclass(frozen=True, eq=False)
class Action:
    origin: Origin
    forces: tuple[Force, ...]
    duration: Duration = Duration.PERMANENT
    doubtful: bool = False
    """Permanent, but not to be relied on."""
    massive: bool = False
    """Whether an earthquake shakes its downward forces with the wall."""
    number: int | None = None
    """Its place among the file's loads or forces, if it is one of them alone."""

    @property
    def may_be_absent(self) -> bool:
        return self.doubtful or self.duration is not Duration.PERMANENT

    @cached_property
    def sums(self) -> Sums:
        down = [each for each in self.forces if each.item in DOWNWARD]
        across = [each for each in self.forces if each.item in HORIZONTAL]
        uplift = [each for each in self.forces if each.item is Item.UPLIFT]
        on_key = [each for each in self.forces if each.item in ON_THE_KEY]
        return Sums(
            vertical=sum(each.force for each in down) - sum(each.force for each in uplift),
            horizontal=sum(each.force for each in across),
            M_R=sum(each.moment for each in down),
            M_O=sum(each.moment for each in across + uplift),
            M_V=sum(each.moment for each in down if each.item is Item.THRUST_VERTICAL),
            key_push=sum(each.force for each in on_key),
            key_moment=sum(each.moment for each in on_key),
        )

    def shaken(self, quake: Quake, share: float = 1.0) -> "Action":
        """With `share` of the inertia k_h W toward the toe, and k_v W upward, both at the centre of gravity."""
        if not (self.massive and quake.shakes):
            return self
        weight = joined(Item.INERTIA_VERTICAL, [each for each in self.forces if each.item in DOWNWARD])
        across = Force(Item.INERTIA_HORIZONTAL, share * quake.kh * weight.force, weight.level)
        upward = Force(Item.INERTIA_VERTICAL, -quake.kv * weight.force, weight.arm)
        return replace(self, forces=(*self.forces, across, upward))


class Factored(NamedTuple):
    action: Action
    factor: float = 1.0


class Balance(NamedTuple):
    """All the forces of one combination, as the base feels them."""

    vertical: float
    horizontal: float
    """The net force above the underside of the base."""
    driving: float
    """That, and the push on a key: what drives sliding."""
    on_base: float
    """That above the base, and what the soil in front of a key cannot hold of the push behind it."""
    M_R: float
    M_O: float
    M_V: float
    reaction: Force | None
    """On a key that bears."""


def balance(acting: Sequence[Factored], *, key_passive: Push, key_bears: bool, passive_share: float = 1.0) -> Balance:
    """If the key bears, it takes as much of the horizontal force as the soil in front of it can.

    Below the toe, it is then the reaction that overturns the wall and the push that rights it. Where the passive
    force helps, only `passive_share` of it is relied on.
    """
    vertical = horizontal = M_R = M_O = M_V = key_push = key_moment = 0.0
    for action, factor in acting:
        sums = action.sums
        vertical += factor * sums.vertical
        horizontal += factor * sums.horizontal
        M_R += factor * sums.M_R
        M_O += factor * sums.M_O
        M_V += factor * sums.M_V
        key_push += factor * sums.key_push
        key_moment += factor * sums.key_moment
    reaction = None
    if key_bears:
        held = min(key_passive.force, max(horizontal + key_push, 0.0))
        reaction = Force(Item.KEY_REACTION, -held, -key_passive.depth)
        M_O += key_moment + reaction.moment
    return Balance(
        vertical=vertical,
        horizontal=horizontal,
        driving=horizontal + key_push,
        on_base=horizontal + max(key_push - passive_share * key_passive.force, 0.0),
        M_R=M_R,
        M_O=M_O,
        M_V=M_V,
        reaction=reaction,
    )


def check_count(combinations: int) -> None:
    if combinations > MAX_COMBINATIONS:
        raise InputError(
            f"the wall's loads and forces make {combinations:,} combinations, and the limit is {MAX_COMBINATIONS:,}. "
            "Join the [[forces]] that act together, or leave out those that are small"
        )
