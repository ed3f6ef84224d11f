"""This module defines a design code as a list of situations, each with its factors and its checks."""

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
    """The partial factors and limits of one design situation. A wall file can change each by its name."""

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
    """The fraction of P_AE that is counted. The result is never below the static thrust."""
    inertia_share: float = 1.0
    """The fraction that is counted of the horizontal inertia of the wall and what stands on it."""
    passive_share: float = 1.0
    """The fraction that is counted of the passive resistance, which needs a large movement to develop."""
    thrust_height: float | None = None
    """The height of P_AE as a fraction of the plane's height. If None, it keeps its computed height."""

    @property
    def reduces_strength(self) -> bool:
        """Whether any factor reduces the soil's strength."""
        return max(self.tan_phi, self.cohesion, self.undrained_strength) > 1


PERMANENT_NAMES = ("concrete", "soil_weight", "earth_pressure", "water", "permanent_surcharge", "permanent_force")
VARIABLE_NAMES = ("variable_surcharge", "variable_force")
RESISTANCE_NAMES = ("bearing", "given_bearing", "sliding", "passive")


def uniform_factors(permanent: PermanentFactors, variable: float) -> Factors:
    """Return factors with one pair on every permanent action, and one factor on every variable action."""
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
    """The circumstance in which a design situation applies."""

    ALWAYS = auto()
    SERVICE = auto()
    """Always, and its bearing check is that against an allowable pressure."""
    EARTHQUAKE = auto()
    ACCIDENT = auto()
    """With one accidental action at a time."""


@dataclass(frozen=True, kw_only=True)
class Situation:
    """One design situation or limit state of a code, such as DA1-2 or Strength I, with its factors and checks."""

    key: str
    """Its name under [design.factors]."""
    name: str
    factors: Factors
    checks: tuple[Check, ...]
    event: Event = Event.ALWAYS
    at_rest: PermanentFactors | None = None
    """The factors that replace `earth_pressure` for a wall at rest."""
    unconfirmed: tuple[str, ...] = ()
    """The names of the factors that no second source confirms."""
    resists_unfactored: bool = False
    """Whether e, B′, the load's inclination and the sliding resistance come from the unfactored actions."""


class BearingEquation(Enum):
    """The equation by which a code finds the bearing resistance from the soil's properties."""

    ANNEX_D = auto()
    AASHTO = auto()


class Overdig(NamedTuple):
    """A code's allowance for unplanned excavation in front of the wall."""

    share: float
    """The depth as a fraction of the retained height."""
    most: float
    """The maximum depth, in metres."""


@dataclass(frozen=True, kw_only=True)
class Code:
    """A design code or design approach: its situations, and its rules for resistances."""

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
