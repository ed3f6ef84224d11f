"""What a design code is: a list of situations, each with its factors and its checks."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from earthcharts.walls.checks.result import Check


class PermanentFactors(NamedTuple):
    """The two factors on a permanent action. Both are tried."""

    unfavourable: float
    favourable: float


UNFACTORED = PermanentFactors(1.0, 1.0)


class Factors(NamedTuple):
    """A wall file can change each of these by its name."""

    concrete: PermanentFactors = UNFACTORED
    soil_weight: PermanentFactors = UNFACTORED
    earth_pressure: PermanentFactors = UNFACTORED
    water: PermanentFactors = UNFACTORED
    permanent_surcharge: PermanentFactors = UNFACTORED
    """Also on permanent line and strip loads."""
    permanent_force: PermanentFactors = UNFACTORED
    variable_surcharge: float = 1.0
    """This and the next two act with their factor, or not at all."""
    variable_force: float = 1.0
    accidental: float = 0.0

    tan_phi: float = 1.0
    """This and the next three divide the soil's strength."""
    cohesion: float = 1.0
    undrained_strength: float = 1.0
    critical_state: float = 1.0

    bearing: float = 1.0
    """This and the next three divide a resistance or multiply it, as the code has it."""
    given_bearing: float | None = None
    """On a given bearing resistance. If None, `bearing` serves, but only where the strength is not factored."""
    sliding: float = 1.0
    passive: float = 1.0
    undrained_grip: float = 0.4
    """The undrained sliding resistance is at most this share of V, as water or air may reach the base."""
    eccentricity: float = 1 / 3
    """The greatest e / B."""
    eccentricity_with_live_load: float | None = None
    """With the whole of the variable load. The limit rises toward it in proportion to the load's factor."""

    thrust_share: float = 1.0
    """Of P_AE, which is never taken below the static thrust."""
    inertia_share: float = 1.0
    """Of the horizontal inertia of the wall and what stands on it."""
    passive_share: float = 1.0
    """Of the passive resistance, which needs a large movement to develop in full."""
    thrust_height: float | None = None
    """Of P_AE, as a share of the plane's height. If None, it keeps its own."""

    @property
    def reduces_strength(self) -> bool:
        return max(self.tan_phi, self.cohesion, self.undrained_strength) > 1


PERMANENT_NAMES = ("concrete", "soil_weight", "earth_pressure", "water", "permanent_surcharge", "permanent_force")
VARIABLE_NAMES = ("variable_surcharge", "variable_force")
RESISTANCE_NAMES = ("bearing", "given_bearing", "sliding", "passive")


def uniform_factors(permanent: PermanentFactors, variable: float) -> Factors:
    """One pair of factors on every permanent action, and one factor on every variable one."""
    return Factors(
        concrete=permanent,
        soil_weight=permanent,
        earth_pressure=permanent,
        water=permanent,
        permanent_surcharge=permanent,
        permanent_force=permanent,
        variable_surcharge=variable,
        variable_force=variable,
    )


class Event(Enum):
    """When a situation applies."""

    ALWAYS = auto()
    SERVICE = auto()
    """Always, and its bearing check is that against an allowable pressure."""
    EARTHQUAKE = auto()
    ACCIDENT = auto()
    """With one accidental action at a time."""


@dataclass(frozen=True, kw_only=True)
class Situation:
    key: str
    """Its name under [design.factors]."""
    name: str
    factors: Factors
    checks: tuple[Check, ...]
    event: Event = Event.ALWAYS
    at_rest: PermanentFactors | None = None
    """In place of `earth_pressure`, for a wall in that state."""
    unconfirmed: tuple[str, ...] = ()
    """The names of the factors that no second source confirms."""
    resists_unfactored: bool = False
    """Whether e, B′, the load's inclination and the grip of the base come from the actions without their factors."""


class BearingEquation(Enum):
    """The equation by which a code finds the bearing resistance from the soil's properties."""

    ANNEX_D = auto()
    AASHTO = auto()


class Overdig(NamedTuple):
    """How far the ground in front is lowered for the passive resistance."""

    share: float
    """Of the retained height."""
    most: float
    """In metres."""


@dataclass(frozen=True, kw_only=True)
class Code:
    name: str
    """As `design.code` has it."""
    title: str
    edition: str
    """Where the factors are from."""
    situations: tuple[Situation, ...]
    divides_resistance: bool
    bearing_equation: BearingEquation | None = None
    """If None, the bearing resistance must be given."""
    limits_given_bearing: bool = False
    """Whether a given bearing resistance gives way to a smaller one from the soil, unless the file says otherwise."""
    counts_ground_inertia: bool = False
    """Whether an earthquake lowers the bearing resistance by the inertia of the ground under the base."""
    critical_state_on_base: bool = False
    """Whether the friction of the base should come from the soil's critical-state angle, and not from its peak."""
    overdig: Overdig | None = None
