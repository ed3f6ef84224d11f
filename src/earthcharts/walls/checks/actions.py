"""This module defines actions and adds them up. An action is the forces from one source, which take one factor."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Duration
from earthcharts.walls.model.forces import DOWNWARD, HORIZONTAL, ON_THE_KEY, Force, ForceKind, combine_forces

MAX_COMBINATIONS = 100_000


class Origin(Enum):
    """The source of an action. A design code has a factor for each."""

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


class Earthquake(NamedTuple):
    """The pseudo-static accelerations of one load case, as fractions of g. The default is no earthquake."""

    kh: float = 0.0
    kv: float = 0.0
    """Positive where it reduces the weight."""
    given_increment: bool = False
    """Whether a soils report's increment acts, which it can do without a k_h."""

    @classmethod
    def of(cls, fill: Backfill) -> "Earthquake":
        """Return the earthquake that a wall file gives."""
        return cls(fill.kh, fill.kv, fill.given_increment is not None)

    def applied_to(self, fill: Backfill) -> Backfill:
        """Return a wall's backfill in this earthquake, or without any."""
        return replace(fill, kh=self.kh, kv=self.kv) if self.acts else fill.static

    @property
    def acts(self) -> bool:
        """Whether there is any seismic load: k_h, k_v or a given increment."""
        return bool(self.kh or self.kv or self.given_increment)

    @property
    def both_signs(self) -> list["Earthquake"]:
        """This earthquake and, if it has a k_v, the same with k_v reversed."""
        return [self, self._replace(kv=-self.kv)] if self.kv else [self]


class KeyForce(NamedTuple):
    """A horizontal force on a shear key, below the underside of the base."""

    force: float = 0.0
    moment: float = 0.0
    """The force times its depth."""

    @property
    def depth(self) -> float:
        return self.moment / self.force if self.force else 0.0


class Sums(NamedTuple):
    """The unfactored totals of one action's forces, and of their moments about the toe."""

    vertical: float
    """Downward, less the uplift."""
    horizontal: float
    """Toward the toe, above the underside of the base."""
    M_R: float
    """The resisting moment, of all downward forces."""
    M_O: float
    """The overturning moment, of the horizontal forces and the uplift."""
    M_V: float
    """The part of M_R that comes from the thrust's vertical component."""
    key_force: float
    """The horizontal force on a shear key, toward the toe."""
    key_moment: float


@dataclass(frozen=True, eq=False)
class Action:
    """The forces on the wall from one source, which are present or absent together and take one load factor."""

    origin: Origin
    forces: tuple[Force, ...]
    duration: Duration = Duration.PERMANENT
    unreliable: bool = False
    """Whether it is permanent but may be lost, as soil over the toe may. It is then tried present and absent."""
    has_inertia: bool = False
    """Whether its downward forces are weights that an earthquake accelerates with the wall."""
    number: int | None = None
    """Its place among the file's loads or forces, if it is one of them alone."""

    @property
    def may_be_absent(self) -> bool:
        return self.unreliable or self.duration is not Duration.PERMANENT

    @cached_property
    def sums(self) -> Sums:
        down = [each for each in self.forces if each.kind in DOWNWARD]
        across = [each for each in self.forces if each.kind in HORIZONTAL]
        uplift = [each for each in self.forces if each.kind is ForceKind.UPLIFT]
        on_key = [each for each in self.forces if each.kind in ON_THE_KEY]
        return Sums(
            vertical=sum(each.force for each in down) - sum(each.force for each in uplift),
            horizontal=sum(each.force for each in across),
            M_R=sum(each.moment for each in down),
            M_O=sum(each.moment for each in across + uplift),
            M_V=sum(each.moment for each in down if each.kind is ForceKind.THRUST_VERTICAL),
            key_force=sum(each.force for each in on_key),
            key_moment=sum(each.moment for each in on_key),
        )

    def with_inertia(self, earthquake: Earthquake, share: float = 1.0) -> "Action":
        """Return the action with its inertia: `share` of k_h W toward the toe, and k_v W upward, at its centroid."""
        if not (self.has_inertia and earthquake.acts):
            return self
        weight = combine_forces(ForceKind.INERTIA_VERTICAL, [each for each in self.forces if each.kind in DOWNWARD])
        across = Force(ForceKind.INERTIA_HORIZONTAL, share * earthquake.kh * weight.force, weight.level)
        upward = Force(ForceKind.INERTIA_VERTICAL, -earthquake.kv * weight.force, weight.arm)
        return replace(self, forces=(*self.forces, across, upward))


class Factored(NamedTuple):
    """An action with the load factor that it has in one combination."""

    action: Action
    factor: float = 1.0


class NetForces(NamedTuple):
    """The sums of all the factored forces of one combination, and of their moments about the toe."""

    vertical: float
    horizontal: float
    """The net force above the underside of the base."""
    driving: float
    """The force that drives sliding: `horizontal` plus the force on a shear key."""
    base_shear: float
    """The shear on the base: `horizontal`, plus the force on a key that the soil in front cannot resist."""
    M_R: float
    M_O: float
    M_V: float
    reaction: Force | None
    """The soil's reaction on the front of a shear key, if the key bears."""


def net_forces(
    acting: Sequence[Factored], *, key_passive: KeyForce, key_bears: bool, passive_share: float = 1.0
) -> NetForces:
    """Add up the factored actions of one combination.

    If `key_bears`, the shear key takes as much of the horizontal force as the soil in front of it can resist.

    Below the toe, it is then the reaction that overturns the wall and the push that rights it. Where the passive
    force helps, only `passive_share` of it is relied on.
    """
    vertical = horizontal = M_R = M_O = M_V = key_force = key_moment = 0.0
    for action, factor in acting:
        sums = action.sums
        vertical += factor * sums.vertical
        horizontal += factor * sums.horizontal
        M_R += factor * sums.M_R
        M_O += factor * sums.M_O
        M_V += factor * sums.M_V
        key_force += factor * sums.key_force
        key_moment += factor * sums.key_moment
    reaction = None
    if key_bears:
        held = min(key_passive.force, max(horizontal + key_force, 0.0))
        reaction = Force(ForceKind.KEY_REACTION, -held, -key_passive.depth)
        M_O += key_moment + reaction.moment
    return NetForces(
        vertical=vertical,
        horizontal=horizontal,
        driving=horizontal + key_force,
        base_shear=horizontal + max(key_force - passive_share * key_passive.force, 0.0),
        M_R=M_R,
        M_O=M_O,
        M_V=M_V,
        reaction=reaction,
    )


def check_combination_count(combinations: int) -> None:
    """Raise `InputError` if a wall has more load combinations than the limit."""
    if combinations > MAX_COMBINATIONS:
        raise InputError(
            f"the wall's loads and forces make {combinations:,} combinations, and the limit is {MAX_COMBINATIONS:,}. "
            "Join the [[forces]] that act together, or leave out those that are small"
        )
