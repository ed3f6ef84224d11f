"""This module holds what a code's checks start from: the situation with its ground, and the loads on the base."""

from typing import NamedTuple

from earthcharts.walls.checks.actions import Earthquake, KeyForce, NetForces
from earthcharts.walls.checks.base import BasePressure
from earthcharts.walls.checks.ground import FoundationGround
from earthcharts.walls.checks.passive import PassiveResistance
from earthcharts.walls.codes.factors import Code, Factors, Situation


class DesignSetting(NamedTuple):
    """A design situation in one earthquake (or none), with the foundation soil at its design strength."""

    code: Code
    situation: Situation
    earthquake: Earthquake
    ground: FoundationGround
    passive: PassiveResistance
    """The passive resistance in front. It is zero if the file says that it does not resist."""
    key_passive: KeyForce

    @property
    def factors(self) -> Factors:
        return self.situation.factors

    def factored(self, resistance: float, factor: float) -> float:
        """Apply a resistance factor, by division or by multiplication as the code requires."""
        return resistance / factor if self.code.divides_resistance else resistance * factor

    @property
    def passive_factor(self) -> float:
        """The share of the passive force that is relied on."""
        return self.factored(self.factors.passive_share, self.factors.passive)


class BaseLoading(NamedTuple):
    """The net forces and the base pressure of one combination."""

    factored: NetForces
    for_resistance: NetForces
    """The forces from which the resistances are found: `factored`, or the same without the load factors."""
    base: BasePressure
    """The base pressure under `for_resistance`."""
    live_load: float
    """The largest factor on a variable action that is there."""
    unfactored: NetForces | None = None
    """The same actions without their factors, if the code's bearing equation needs them."""
