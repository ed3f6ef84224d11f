"""Every combination of one situation: each permanent action with both its factors, and each other on and off."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from earthcharts.walls.checks.actions import Action, Factored, Origin, balance
from earthcharts.walls.checks.base import base_pressure
from earthcharts.walls.checks.free_body import FreeBody
from earthcharts.walls.checks.result import Check
from earthcharts.walls.codes.factors import BearingEquation, Event, Factors, Permanent
from earthcharts.walls.codes.limits import LimitState, limits_of
from earthcharts.walls.codes.setting import DesignSetting, Loaded
from earthcharts.walls.codes.thrusts import Behind, added_thrusts, bare_thrust, on_ground, soil_thrust, water_forces
from earthcharts.walls.model.file import Duration
from earthcharts.walls.thrust.face import FaceThrust

_SAME_SOURCE = {Origin.SURCHARGE_WEIGHT: Origin.SURCHARGE_THRUST, Origin.LOAD_WEIGHT: Origin.LOAD_THRUST}


class Combination(NamedTuple):
    setting: DesignSetting
    number: int
    """Within its situation, from 1."""
    acting: tuple[Factored, ...]
    """Without what is absent."""
    key_bears: bool
    bare: FaceThrust
    """With nothing on the ground."""
    face: FaceThrust
    """With what stands on the ground, at its factored size."""
    loaded: Loaded
    limits: dict[Check, LimitState]


def _permanent(factors: Factors, origin: Origin) -> Permanent:
    if origin is Origin.WALL:
        return factors.concrete
    if origin in (Origin.FILL, Origin.LEDGE_SOIL, Origin.TOE_SOIL):
        return factors.soil_weight
    if origin in (Origin.WATER, Origin.UPLIFT_RELIEF):
        return factors.water
    if origin is Origin.THRUST:
        return factors.earth_pressure
    return factors.permanent_force if origin in (Origin.APPLIED, Origin.RAIN) else factors.permanent_surcharge


def _choices(factors: Factors, origin: Origin, duration: Duration, doubtful: bool = False) -> list[float]:
    """The factors to try, of which 0 is absence."""
    if duration is Duration.ACCIDENTAL:
        tried = [factors.accidental, 0.0]
    elif duration is Duration.VARIABLE:
        tried = [factors.variable_force if origin is Origin.APPLIED else factors.variable_surcharge, 0.0]
    elif origin is Origin.UPLIFT_RELIEF:  # never more than the uplift that it relieves
        tried = [factors.water.favourable, 0.0]
    else:
        tried = [*_permanent(factors, origin), 0.0] if doubtful else [*_permanent(factors, origin)]
    return list(dict.fromkeys(tried))


def _body_choices(factors: Factors, actions: list[Action]) -> list[list[Factored]]:
    return [
        [Factored(action, factor) for factor in _choices(factors, action.origin, action.duration, action.doubtful)]
        for action in actions
    ]


def _ground_choices(factors: Factors, body: FreeBody) -> list[list[float]]:
    return [_choices(factors, each.origin, each.duration) for each in on_ground(body)]


def count_combinations(factors: Factors, body: FreeBody) -> int:
    """About this many in one shaking, found without solving anything."""
    count = len(set(factors.earth_pressure)) * (2 if body.section.key_depth else 1)
    count *= math.prod(len(choices) for choices in _body_choices(factors, body.actions))
    return count * math.prod(len(choices) for choices in _ground_choices(factors, body))


def _actions(setting: DesignSetting, behind: Behind) -> list[Action]:
    """All water is one action, wherever it presses."""
    actions = [action.shaken(setting.quake, setting.factors.inertia_share) for action in behind.body.actions]
    water = next((action for action in actions if action.origin is Origin.WATER), Action(Origin.WATER, ()))
    whole = replace(water, forces=(*water_forces(behind), *water.forces))
    actions = [action for action in actions if action is not water]
    actions.append(soil_thrust(behind, setting.factors))
    return [*actions, whole] if any(force.force for force in whole.forces) else actions


def _has_one_accident(acting: tuple[Factored, ...]) -> bool:
    """A load's weight over the heel and its thrust are one accident."""
    accidents = [action for action, _ in acting if action.duration is Duration.ACCIDENTAL]
    return len({(_SAME_SOURCE.get(action.origin, action.origin), action.number) for action in accidents}) == 1


def _loaded(setting: DesignSetting, acting: tuple[Factored, ...], key_bears: bool, width: float) -> Loaded:
    passive, share = setting.key_passive, setting.passive_factor
    factored = balance(acting, key_passive=passive, key_bears=key_bears, passive_share=share)
    unfactored = None
    if setting.situation.resists_unfactored or setting.code.bearing_equation is BearingEquation.AASHTO:
        without_factors = [Factored(action) for action, _ in acting]
        unfactored = balance(without_factors, key_passive=passive, key_bears=key_bears, passive_share=share)
    resisted = unfactored if unfactored and setting.situation.resists_unfactored else factored
    base = base_pressure(width, vertical=resisted.vertical, moment=resisted.M_R - resisted.M_O)
    live = max((factor for action, factor in acting if action.duration is Duration.VARIABLE), default=0.0)
    return Loaded(factored, resisted, base, live, unfactored)


def combinations_of(setting: DesignSetting, behind: Behind, first_number: int) -> Iterator[Combination]:
    section, number, bare = behind.body.section, first_number, bare_thrust(behind)
    choices = _body_choices(setting.factors, _actions(setting, behind))
    for on_top in product(*_ground_choices(setting.factors, behind.body)):
        added, face = added_thrusts(behind, list(zip(on_ground(behind.body), on_top, strict=True)))
        for key_bears, chosen in product((False, True) if section.key_depth else (False,), product(*choices)):
            acting = (*(each for each in chosen if each.factor), *added)
            if setting.situation.event is Event.ACCIDENT and not _has_one_accident(acting):
                continue
            loaded = _loaded(setting, acting, key_bears, section.base_width)
            yield Combination(
                setting=setting,
                number=number,
                acting=acting,
                key_bears=key_bears,
                bare=bare,
                face=face,
                loaded=loaded,
                limits=limits_of(setting, loaded),
            )
            number += 1
