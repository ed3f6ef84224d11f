"""This module checks one combination under a code. Each check compares a factored demand with a resistance."""

import math
from typing import NamedTuple

from earthcharts.walls.checks.base import BasePressure
from earthcharts.walls.checks.result import Check, CheckResult
from earthcharts.walls.codes.bearing import SoilBearing, soil_bearing, uses_soil
from earthcharts.walls.codes.factors import Event, Factors
from earthcharts.walls.codes.setting import BaseLoading, DesignSetting


class BaseResistance(NamedTuple):
    """The base's sliding resistance: V tan δ_d if drained, without c′; B′ c_u if undrained, up to a fraction of V."""

    friction: float | None
    adhesion: float | None
    factored: float
    in_the_soil: bool = False
    """Whether the soil's own φ_d and c_d govern, because they give less than a given friction coefficient."""


class LimitState(NamedTuple):
    """The factored demand and resistance of one check in one combination."""

    check: Check
    demand: float
    resistance: float
    details: BaseResistance | SoilBearing | None = None
    """The calculation of the resistance, for the sheet."""
    is_complete: bool = True
    """False if the resistance lacks a factor. A failure is then real, but a pass proves nothing."""

    @property
    def utilisation(self) -> float:
        if self.demand <= 0 <= self.resistance:
            return 0.0
        return self.demand / self.resistance if self.resistance > 0 else math.inf

    @property
    def result(self) -> CheckResult:
        return CheckResult(self.check, self.utilisation, 1.0, at_most=True)


def overturning(loading: BaseLoading) -> LimitState:
    """Check overturning about the toe.

    Both components of a thrust take one factor, so the vertical one is set against the overturning moment.
    """
    total = loading.factored
    return LimitState(Check.OVERTURNING, total.M_O - total.M_V, total.M_R - total.M_V)


def _frictional_resistance(setting: DesignSetting, V: float) -> BaseResistance:
    """Compute the factored base friction V tan δ_d, or μ V with a given coefficient.

    δ_d is `friction_ratio` times the smaller of φ_d and the design critical-state angle.
    """
    foundation = setting.ground.foundation
    friction = foundation.friction_coefficient
    if friction is None:
        phi = min(angle for angle in (foundation.phi, foundation.critical_state_phi) if angle is not None)
        friction = math.tan(math.radians(foundation.friction_ratio * phi))
    return BaseResistance(friction, None, setting.factored(V * friction, setting.factors.sliding))


def _shear_in_soil(setting: DesignSetting, base: BasePressure) -> BaseResistance:
    """Compute V tan φ_d + B′ c_d, the resistance on a plane in the soil just under the base."""
    soil = setting.ground.soil
    friction = math.tan(math.radians(soil.phi))
    resistance = max(base.vertical, 0.0) * friction + base.effective_width * soil.cohesion
    return BaseResistance(
        friction, soil.cohesion, setting.factored(resistance, setting.factors.sliding), in_the_soil=True
    )


def _base_resistance(setting: DesignSetting, base: BasePressure) -> BaseResistance:
    """Compute the factored sliding resistance of the base, drained or undrained.

    A given friction coefficient makes undrained soil no stronger, so the smaller resistance governs there.
    """
    foundation, factors, V = setting.ground.foundation, setting.factors, max(base.vertical, 0.0)
    if not setting.ground.is_undrained:
        found = [_frictional_resistance(setting, V)]
        if foundation.limit_friction_to_soil:
            found.append(_shear_in_soil(setting, base))
        return min(found, key=lambda each: each.factored)
    ratio = foundation.adhesion_ratio if "adhesion_ratio" in foundation.model_fields_set else 1.0
    adhesion = ratio * foundation.cohesion
    resistance = setting.factored(base.effective_width * adhesion, factors.sliding)
    undrained = BaseResistance(None, adhesion, min(resistance, factors.undrained_grip * V))
    if foundation.friction_coefficient is None:
        return undrained
    return min(undrained, _frictional_resistance(setting, V), key=lambda each: each.factored)


def sliding(setting: DesignSetting, loading: BaseLoading) -> LimitState | None:
    """Check the driving force against the base and passive resistances. Returns None without data for friction."""
    if not setting.ground.has_friction:
        return None
    resistance = _base_resistance(setting, loading.base)
    if loading.factored.vertical <= 0:  # it floats
        return LimitState(Check.SLIDING, math.inf, 0.0, resistance)
    passive = setting.passive_factor * setting.passive.force
    return LimitState(Check.SLIDING, loading.factored.driving, resistance.factored + passive, resistance)


def given_bearing_factor(factors: Factors) -> float | None:
    """Return the factor on a given bearing resistance, or None if the situation has none for it.

    A given resistance has no strength to factor, so where the code relies on that, it needs a factor of its own.
    """
    if factors.given_bearing is not None:
        return factors.given_bearing
    return None if factors.reduces_strength else factors.bearing


def bearing(setting: DesignSetting, loading: BaseLoading) -> LimitState | None:
    """Check V / B′ against the factored R / B′ or, in service, the greatest pressure against the allowable one.

    Where both a given resistance and the soil's count, the smaller governs. Returns None if the file has no data.
    """
    ground, factors, base = setting.ground, setting.factors, loading.base
    if setting.situation.event is Event.SERVICE:
        allowable = ground.foundation.allowable_bearing
        return LimitState(Check.BEARING, base.max_pressure, allowable) if allowable else None
    stands = base.effective_width > 0 and loading.factored.vertical > 0
    pressure = loading.factored.vertical / base.effective_width if stands else math.inf
    given, factor = ground.foundation.bearing_resistance, given_bearing_factor(factors)
    as_given = setting.factored(given, factor or factors.bearing) if given else math.inf
    if not uses_soil(setting):
        return LimitState(Check.BEARING, pressure, as_given, is_complete=factor is not None) if given else None
    if not stands:
        return LimitState(Check.BEARING, pressure, 0.0)
    details = soil_bearing(setting, loading)
    computed = setting.factored(details.pressure, factors.bearing)
    if as_given < computed:
        return LimitState(Check.BEARING, pressure, as_given)
    return LimitState(Check.BEARING, pressure, computed, details)


def eccentricity(setting: DesignSetting, loading: BaseLoading) -> LimitState:
    """Check the resultant's eccentricity against the code's fraction of the base width."""
    share, most = setting.factors.eccentricity, setting.factors.eccentricity_with_live_load
    if most is not None:
        share += (most - share) * min(loading.live_load, 1.0)
    return LimitState(Check.ECCENTRICITY, loading.base.abs_eccentricity, share * loading.base.width)


def limit_states(setting: DesignSetting, loading: BaseLoading) -> dict[Check, LimitState]:
    """Make each check that the situation asks for and that has its data."""
    checks, found = setting.situation.checks, []
    if Check.OVERTURNING in checks:
        found.append(overturning(loading))
    if Check.SLIDING in checks and (limit := sliding(setting, loading)):
        found.append(limit)
    if Check.BEARING in checks and (limit := bearing(setting, loading)):
        found.append(limit)
    if Check.ECCENTRICITY in checks:
        found.append(eccentricity(setting, loading))
    return {limit.check: limit for limit in found}
