"""This module holds what a code's checks start from: the situation with its ground, and the loads on the base."""

from typing import NamedTuple

from earthcharts.walls.checks.actions import Balance, Push, Quake
from earthcharts.walls.checks.base import Base
from earthcharts.walls.checks.ground import Subsoil
from earthcharts.walls.checks.passive import Passive
from earthcharts.walls.codes.factors import Code, Factors, Situation


class DesignSetting(NamedTuple):
    """A situation in one shaking, with the ground at its design strength."""

    code: Code
    situation: Situation
    quake: Quake
    ground: Subsoil
    passive: Passive
    """Nothing, if it is not to resist."""
    key_passive: Push

    @property
    def factors(self) -> Factors:
        return self.situation.factors

    def factored(self, resistance: float, factor: float) -> float:
        return resistance / factor if self.code.divides_resistance else resistance * factor

    @property
    def passive_factor(self) -> float:
        """The share of the passive force that is relied on."""
        return self.factored(self.factors.passive_share, self.factors.passive)


class Loaded(NamedTuple):
    """The wall under one combination."""

    factored: Balance
    resisted: Balance
    """What the resistances are found from: `factored`, or the same without its factors."""
    base: Base
    """Under `resisted`."""
    live_load: float
    """The largest factor on a variable action that is there."""
    unfactored: Balance | None = None
    """The same actions without their factors, if the code's bearing equation needs them."""
