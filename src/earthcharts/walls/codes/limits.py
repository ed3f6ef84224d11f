"""The checks of one combination under a code: each is a factored demand against a factored resistance."""

import math
from typing import NamedTuple

from earthcharts.theory.foundations import annex_d
from earthcharts.walls.checks.actions import Balance, Push, Quake
from earthcharts.walls.checks.base import Base
from earthcharts.walls.checks.ground import Passive, Subsoil
from earthcharts.walls.checks.result import Check, CheckResult
from earthcharts.walls.codes.factors import Code, Event, Factors, Situation
from earthcharts.walls.model.file import Foundation

_NO_FRICTION = 1e-6
"""Degrees. A soil with less is undrained."""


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


class Grip(NamedTuple):
    """The base's resistance to sliding: V tan δ_d if drained, without c′; B′ c_u if undrained, up to a share of V."""

    friction: float | None
    adhesion: float | None
    factored: float


class LimitState(NamedTuple):
    check: Check
    demand: float
    resistance: float
    how: Grip | annex_d.Drained | annex_d.Undrained | None = None
    whole: bool = True
    """If not, the resistance lacks a factor: a failure is real, but a pass says nothing."""

    @property
    def utilisation(self) -> float:
        if self.demand <= 0 <= self.resistance:
            return 0.0
        return self.demand / self.resistance if self.resistance > 0 else math.inf

    @property
    def result(self) -> CheckResult:
        return CheckResult(self.check, self.utilisation, 1.0, at_most=True)


class Loaded(NamedTuple):
    """The wall under one combination."""

    factored: Balance
    resisted: Balance
    """What the resistances are found from: `factored`, or the same without its factors."""
    base: Base
    """Under `resisted`."""
    live_load: float
    """The largest factor on a variable action that is there."""


def is_undrained(foundation: Foundation) -> bool:
    return foundation.phi is not None and foundation.phi < _NO_FRICTION


def overturning(loaded: Loaded) -> LimitState:
    """About the toe. Both parts of a thrust take one factor, so its vertical part counts against its own moment."""
    total = loaded.factored
    return LimitState(Check.OVERTURNING, total.M_O - total.M_V, total.M_R - total.M_V)


def _frictional_grip(setting: DesignSetting, V: float) -> Grip:
    """δ_d is `friction_ratio` times the smaller of φ_d and the design critical-state angle."""
    foundation = setting.ground.foundation
    friction = foundation.friction_coefficient
    if friction is None:
        phi = min(angle for angle in (foundation.phi, foundation.critical_state_phi) if angle is not None)
        friction = math.tan(math.radians(foundation.friction_ratio * phi))
    return Grip(friction, None, setting.factored(V * friction, setting.factors.sliding))


def _grip(setting: DesignSetting, base: Base) -> Grip:
    """Undrained soil is no stronger for a given friction coefficient, so there the smaller grip governs."""
    foundation, factors, V = setting.ground.foundation, setting.factors, max(base.vertical, 0.0)
    if not is_undrained(foundation):
        return _frictional_grip(setting, V)
    ratio = foundation.adhesion_ratio if "adhesion_ratio" in foundation.model_fields_set else 1.0
    adhesion = ratio * foundation.cohesion
    grip = setting.factored(base.effective_width * adhesion, factors.sliding)
    undrained = Grip(None, adhesion, min(grip, factors.undrained_grip * V))
    if foundation.friction_coefficient is None:
        return undrained
    return min(undrained, _frictional_grip(setting, V), key=lambda each: each.factored)


def sliding(setting: DesignSetting, loaded: Loaded) -> LimitState | None:
    if not setting.ground.has_friction:
        return None
    grip = _grip(setting, loaded.base)
    if loaded.factored.vertical <= 0:  # it floats
        return LimitState(Check.SLIDING, math.inf, 0.0, grip)
    passive = setting.factored(setting.passive.force, setting.factors.passive)
    return LimitState(Check.SLIDING, loaded.factored.driving, grip.factored + passive, grip)


def given_bearing_factor(factors: Factors) -> float | None:
    """A given resistance has no strength to factor, so where the code relies on that, it needs a factor of its own."""
    if factors.given_bearing is not None:
        return factors.given_bearing
    return None if factors.on_strength else factors.bearing


def _annex_d(ground: Subsoil, loaded: Loaded) -> annex_d.Drained | annex_d.Undrained:
    soil, base, H = ground.soil, loaded.base, abs(loaded.resisted.on_base)
    if is_undrained(ground.foundation):
        return annex_d.undrained(strength=soil.cohesion, overburden=ground.overburden, width=base.effective_width, H=H)
    return annex_d.drained(
        phi=soil.phi,
        cohesion=soil.cohesion,
        overburden=ground.overburden,
        unit_weight=ground.bearing_weight(base.width),
        width=base.effective_width,
        V=base.vertical,
        H=H,
    )


def bearing(setting: DesignSetting, loaded: Loaded) -> LimitState | None:
    """In service, the greatest pressure against the allowable one. Otherwise V / B′ against the factored R / B′."""
    ground, factors, base = setting.ground, setting.factors, loaded.base
    if setting.situation.event is Event.SERVICE:
        allowable = ground.foundation.allowable_bearing
        return LimitState(Check.BEARING, base.greatest_pressure, allowable) if allowable else None
    stands = base.effective_width > 0 and loaded.factored.vertical > 0
    pressure = loaded.factored.vertical / base.effective_width if stands else math.inf
    given, factor = ground.foundation.bearing_resistance, given_bearing_factor(factors)
    if given and factor is not None:
        return LimitState(Check.BEARING, pressure, setting.factored(given, factor))
    at_most = setting.factored(given, factors.bearing) if given else math.inf
    if not (setting.code.annex_d and ground.has_bearing_soil):
        return LimitState(Check.BEARING, pressure, at_most, whole=False) if given else None
    if not stands:
        return LimitState(Check.BEARING, pressure, 0.0)
    how = _annex_d(ground, loaded)
    computed = setting.factored(how.pressure, factors.bearing)
    if at_most < computed:
        return LimitState(Check.BEARING, pressure, at_most)
    return LimitState(Check.BEARING, pressure, computed, how)


def eccentricity(setting: DesignSetting, loaded: Loaded) -> LimitState:
    share, most = setting.factors.eccentricity, setting.factors.eccentricity_with_live_load
    if most is not None:
        share += (most - share) * min(loaded.live_load, 1.0)
    return LimitState(Check.ECCENTRICITY, loaded.base.offset, share * loaded.base.width)


def limits_of(setting: DesignSetting, loaded: Loaded) -> dict[Check, LimitState]:
    """Those that the situation asks for, and that have their data."""
    wanted, found = setting.situation.checks, []
    if Check.OVERTURNING in wanted:
        found.append(overturning(loaded))
    if Check.SLIDING in wanted and (limit := sliding(setting, loaded)):
        found.append(limit)
    if Check.BEARING in wanted and (limit := bearing(setting, loaded)):
        found.append(limit)
    if Check.ECCENTRICITY in wanted:
        found.append(eccentricity(setting, loaded))
    return {limit.check: limit for limit in found}
