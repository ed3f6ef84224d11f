"""This module finds the bearing resistance under a design code from the properties of the soil."""

from typing import NamedTuple

from earthcharts.theory.foundations import aashto, annex_d
from earthcharts.theory.foundations.reductions import Reduction, inertia_reduction, reduced_pressure
from earthcharts.walls.checks.ground import FoundationGround
from earthcharts.walls.codes.factors import BearingEquation
from earthcharts.walls.codes.setting import BaseLoading, DesignSetting


class SoilBearing(NamedTuple):
    """The code's bearing equation for level ground at rest, and the reductions for a slope and for an earthquake."""

    equation: annex_d.DrainedBearing | annex_d.UndrainedBearing | aashto.NominalBearing
    slope: Reduction | None
    inertia: Reduction | None

    @property
    def pressure(self) -> float:
        """R / B′, without the code's factor on the resistance."""
        return reduced_pressure(self.equation.terms, [self.slope, self.inertia])


def uses_soil(setting: DesignSetting) -> bool:
    """Return True if the bearing resistance is computed from the soil, alone or as a limit on a given one."""
    foundation = setting.ground.foundation
    if setting.code.bearing_equation is None or not setting.ground.has_bearing_soil:
        return False
    if not foundation.bearing_resistance:
        return True
    if setting.factors.reduces_strength and setting.factors.given_bearing is None:
        return True  # only the soil has a strength to factor
    if foundation.limit_bearing_to_soil is None:
        return setting.code.limits_given_bearing
    return foundation.limit_bearing_to_soil


def _annex_d(ground: FoundationGround, loading: BaseLoading) -> annex_d.DrainedBearing | annex_d.UndrainedBearing:
    """Compute the drained or undrained bearing resistance by EN 1997-1 Annex D for one combination."""
    soil, base, H = ground.soil, loading.base, abs(loading.for_resistance.base_shear)
    if ground.is_undrained:
        return annex_d.undrained_bearing(
            strength=soil.cohesion, overburden=ground.overburden, width=base.effective_width, H=H
        )
    return annex_d.drained_bearing(
        phi=soil.phi,
        cohesion=soil.cohesion,
        overburden=ground.overburden,
        unit_weight=ground.bearing_weight(base.width),
        width=base.effective_width,
        V=base.vertical,
        H=H,
    )


def _aashto(ground: FoundationGround, loading: BaseLoading) -> aashto.NominalBearing:
    """Apply AASHTO's equation, with the inclination of the unfactored load and the higher of the two water levels."""
    soil, width, depth = ground.soil, loading.base.effective_width, ground.beside_base.height
    inclination = aashto.Inclination()
    if ground.foundation.load_inclination is not False:
        load = loading.unfactored if loading.unfactored and loading.unfactored.vertical > 0 else loading.factored
        inclination = aashto.inclination_factors(
            phi=soil.phi, cohesion=soil.cohesion, width=width, V=load.vertical, H=abs(load.base_shear)
        )
    return aashto.nominal_bearing(
        phi=soil.phi,
        cohesion=soil.cohesion,
        unit_weight=soil.unit_weight,
        width=width,
        depth=depth,
        water_depth=depth - max(ground.water_behind, ground.water_in_front),
        inclination=inclination,
    )


def _inertia(setting: DesignSetting, loading: BaseLoading) -> Reduction | None:
    """Return the reduction of the bearing resistance for the ground's inertia, or None if it does not apply."""
    if not (setting.code.counts_ground_inertia and (setting.earthquake.kh or setting.earthquake.kv)):
        return None
    ground, base = setting.ground, loading.base
    return inertia_reduction(
        phi=ground.soil.phi,
        cohesion=ground.soil.cohesion,
        width=base.effective_width,
        total_weight=ground.total_bearing_weight(base.width),
        effective_weight=ground.bearing_weight(base.width),
        kh=setting.earthquake.kh,
        kv=setting.earthquake.kv,
    )


def soil_bearing(setting: DesignSetting, loading: BaseLoading) -> SoilBearing:
    """Compute the bearing resistance of the soil under a base whose resultant lies inside it."""
    solver = _annex_d if setting.code.bearing_equation is BearingEquation.ANNEX_D else _aashto
    return SoilBearing(
        equation=solver(setting.ground, loading),
        slope=setting.ground.slope_reduction(loading.base),
        inertia=_inertia(setting, loading),
    )
