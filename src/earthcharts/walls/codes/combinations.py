"""This module generates the load combinations of one design situation.

Each permanent action is tried with both its factors, and each other action is tried present and absent.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from earthcharts.walls.checks.actions import Action, Factored, Origin, net_forces
from earthcharts.walls.checks.base import base_pressure
from earthcharts.walls.checks.free_body import FreeBody
from earthcharts.walls.checks.result import Check
from earthcharts.walls.codes.factors import BearingEquation, Event, Factors, PermanentFactors
from earthcharts.walls.codes.limits import LimitState, limit_states
from earthcharts.walls.codes.setting import BaseLoading, DesignSetting
from earthcharts.walls.codes.thrusts import (
    RetainedSoil,
    added_thrusts,
    ground_loads,
    soil_only_thrust,
    soil_thrust,
    water_forces,
)
from earthcharts.walls.model.file import Duration
from earthcharts.walls.thrust.face import FaceThrust

_SAME_SOURCE = {Origin.SURCHARGE_WEIGHT: Origin.SURCHARGE_THRUST, Origin.LOAD_WEIGHT: Origin.LOAD_THRUST}


class Combination(NamedTuple):
    """One load combination under a design code, with its factored actions and its checks."""

    setting: DesignSetting
    number: int
    """Its number within its situation, from 1."""
    acting: tuple[Factored, ...]
    """The actions that are present, with their factors."""
    key_bears: bool
    soil_only: FaceThrust
    """The thrust with no surcharge or load on the ground."""
    face: FaceThrust
    """The thrust with the factored surcharge and loads."""
    loading: BaseLoading
    limits: dict[Check, LimitState]


def _permanent(factors: Factors, origin: Origin) -> PermanentFactors:
    """Return the code's pair of factors for a permanent action from this source."""
    if origin is Origin.WALL:
        return factors.concrete
    if origin in (Origin.FILL, Origin.LEDGE_SOIL, Origin.TOE_SOIL):
        return factors.soil_weight
    if origin in (Origin.WATER, Origin.UPLIFT_RELIEF):
        return factors.water
    if origin is Origin.THRUST:
        return factors.earth_pressure
    return factors.permanent_force if origin in (Origin.APPLIED, Origin.RAIN) else factors.permanent_surcharge


def _choices(factors: Factors, origin: Origin, duration: Duration, unreliable: bool = False) -> list[float]:
    """List the load factors to try on one action. A factor of 0 means that the action is absent."""
    if duration is Duration.ACCIDENTAL:
        tried = [factors.accidental, 0.0]
    elif duration is Duration.VARIABLE:
        tried = [factors.variable_force if origin is Origin.APPLIED else factors.variable_surcharge, 0.0]
    elif origin is Origin.UPLIFT_RELIEF:  # never more than the uplift that it relieves
        tried = [factors.water.favourable, 0.0]
    else:
        tried = [*_permanent(factors, origin), 0.0] if unreliable else [*_permanent(factors, origin)]
    return list(dict.fromkeys(tried))


def _body_choices(factors: Factors, actions: list[Action]) -> list[list[Factored]]:
    """List, for each action on the free body, the factored versions of it that are tried."""
    return [
        [Factored(action, factor) for factor in _choices(factors, action.origin, action.duration, action.unreliable)]
        for action in actions
    ]


def _ground_choices(factors: Factors, body: FreeBody) -> list[list[float]]:
    """List, for the surcharge and each group of loads on the ground, the factors that are tried."""
    return [_choices(factors, each.origin, each.duration) for each in ground_loads(body)]


def count_combinations(factors: Factors, body: FreeBody) -> int:
    """Estimate the number of combinations of one situation in one earthquake, without solving anything."""
    count = len(set(factors.earth_pressure)) * (2 if body.section.key_depth else 1)
    count *= math.prod(len(choices) for choices in _body_choices(factors, body.actions))
    return count * math.prod(len(choices) for choices in _ground_choices(factors, body))


def _actions(setting: DesignSetting, retained: RetainedSoil) -> list[Action]:
    """List the free body's actions with their inertia, and the soil's thrust. All water forms one action."""
    actions = [
        action.with_inertia(setting.earthquake, setting.factors.inertia_share) for action in retained.body.actions
    ]
    water = next((action for action in actions if action.origin is Origin.WATER), Action(Origin.WATER, ()))
    whole = replace(water, forces=(*water_forces(retained), *water.forces))
    actions = [action for action in actions if action is not water]
    actions.append(soil_thrust(retained, setting.factors))
    return [*actions, whole] if any(force.force for force in whole.forces) else actions


def _has_one_accident(acting: tuple[Factored, ...]) -> bool:
    """Return True if exactly one accidental action is present. A load's weight and thrust count as one."""
    accidents = [action for action, _ in acting if action.duration is Duration.ACCIDENTAL]
    return len({(_SAME_SOURCE.get(action.origin, action.origin), action.number) for action in accidents}) == 1


def _base_loading(setting: DesignSetting, acting: tuple[Factored, ...], key_bears: bool, width: float) -> BaseLoading:
    """Add up the actions of one combination, and find the pressure under a base of this `width`."""
    passive, share = setting.key_passive, setting.passive_factor
    factored = net_forces(acting, key_passive=passive, key_bears=key_bears, passive_share=share)
    unfactored = None
    if setting.situation.resists_unfactored or setting.code.bearing_equation is BearingEquation.AASHTO:
        without_factors = [Factored(action) for action, _ in acting]
        unfactored = net_forces(without_factors, key_passive=passive, key_bears=key_bears, passive_share=share)
    for_resistance = unfactored if unfactored and setting.situation.resists_unfactored else factored
    base = base_pressure(width, vertical=for_resistance.vertical, moment=for_resistance.M_R - for_resistance.M_O)
    live = max((factor for action, factor in acting if action.duration is Duration.VARIABLE), default=0.0)
    return BaseLoading(factored, for_resistance, base, live, unfactored)


def generate_combinations(setting: DesignSetting, retained: RetainedSoil, first_number: int) -> Iterator[Combination]:
    """Yield every load combination of one design setting with its checks, numbered from `first_number`."""
    section, number, soil_only = retained.body.section, first_number, soil_only_thrust(retained)
    choices = _body_choices(setting.factors, _actions(setting, retained))
    for on_top in product(*_ground_choices(setting.factors, retained.body)):
        added, face = added_thrusts(retained, list(zip(ground_loads(retained.body), on_top, strict=True)))
        for key_bears, chosen in product((False, True) if section.key_depth else (False,), product(*choices)):
            acting = (*(each for each in chosen if each.factor), *added)
            if setting.situation.event is Event.ACCIDENT and not _has_one_accident(acting):
                continue
            loading = _base_loading(setting, acting, key_bears, section.base_width)
            yield Combination(
                setting=setting,
                number=number,
                acting=acting,
                key_bears=key_bears,
                soil_only=soil_only,
                face=face,
                loading=loading,
                limits=limit_states(setting, loading),
            )
            number += 1
