"""A wall checked to a design code: every combination of every situation, and the worst for each check."""

from dataclasses import replace
from typing import NamedTuple

from earthcharts.theory.method import WallMethod
from earthcharts.walls.checks.actions import Quake, check_count
from earthcharts.walls.checks.free_body import FreeBody, free_body, load_groups
from earthcharts.walls.checks.ground import Passive, passive_resistance, subsoil
from earthcharts.walls.checks.key import passive_on_key
from earthcharts.walls.checks.verdict import NEVER_CHECKED, Check, Verdict
from earthcharts.walls.codes.changes import situations_of
from earthcharts.walls.codes.combinations import Combination, combinations_of, count_combinations
from earthcharts.walls.codes.factors import Code, Event, Situation
from earthcharts.walls.codes.limits import DesignSetting
from earthcharts.walls.codes.registry import find_code
from earthcharts.walls.codes.strength import design_fill, design_foundation
from earthcharts.walls.codes.thrusts import Behind
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Duration, WallFile
from earthcharts.walls.model.plane import Plane
from earthcharts.walls.thrust.result import Unsolved

LOADS_ONE_BY_ONE = 3
"""Of more line and strip loads than this, those with the same kind of action come and go together."""
CHECKS = (Check.OVERTURNING, Check.SLIDING, Check.BEARING, Check.ECCENTRICITY)
_METRES = {"SI": 1.0, "US": 0.3048}


class DesignResult(NamedTuple):
    body: FreeBody
    code: Code
    situations: list[Situation]
    """Those that apply to this wall, with the file's changes."""
    combinations: list[Combination]
    governing: dict[Check, Combination]
    """Of each check that was made."""
    not_checked: tuple[Check, ...]

    @property
    def verdicts(self) -> list[Verdict]:
        return [combination.limits[check].verdict for check, combination in self.governing.items()]


def worst(combinations: list[Combination], check: Check) -> Combination | None:
    made = [combination for combination in combinations if check in combination.limits]
    return max(made, key=lambda combination: combination.limits[check].utilisation, default=None)


def _applies(situation: Situation, file: WallFile, fill: Backfill) -> bool:
    if situation.event is Event.EARTHQUAKE:
        return fill.seismic
    if situation.event is Event.ACCIDENT:
        actions = [*(load.action for load in file.loads), *(force.action for force in file.forces)]
        if fill.surcharge:
            actions.append(file.ground.surcharge_action)
        return Duration.ACCIDENTAL in actions
    return True


def _with_overdig(body: FreeBody, code: Code) -> FreeBody:
    """The code's depth is the default of `passive_ignored_depth`."""
    foundation = body.ground.foundation
    if code.overdig is None or foundation.passive_ignored_depth is not None:
        return body
    retained = body.fill.height - body.ground.front.height
    depth = min(code.overdig.share * retained, code.overdig.most / _METRES[body.fill.units.name])
    lowered = foundation.model_copy(update={"passive_ignored_depth": depth})
    return body._replace(ground=body.ground._replace(foundation=lowered))


def _settings(
    body: FreeBody, code: Code, situation: Situation, method: WallMethod
) -> list[tuple[DesignSetting, Behind]]:
    """One for each shaking."""
    fill, key_depth = design_fill(body.plane, method, situation.factors), body.section.key_depth
    ground = subsoil(design_foundation(body.ground, situation.factors), body.fill, body.section)
    settings = []
    for quake in Quake(fill.kh, fill.kv).both_signs if situation.event is Event.EARTHQUAKE else [Quake()]:
        setting = DesignSetting(
            code=code,
            situation=situation,
            quake=quake,
            ground=ground,
            passive=passive_resistance(ground, key_depth, quake) if body.wanted.passive_resists else Passive(),
            key_passive=passive_on_key(ground, key_depth, quake),
        )
        settings.append((setting, Behind(body, ground, replace(fill, kh=quake.kh, kv=quake.kv), method)))
    return settings


def _combinations(body: FreeBody, code: Code, situations: list[Situation], method: WallMethod) -> list[Combination]:
    found: list[Combination] = []
    for situation in situations:
        before = len(found)
        try:
            for setting, behind in _settings(body, code, situation, method):
                check_count(len(found) + count_combinations(setting, behind))
                found += combinations_of(setting, behind, first_number=len(found) - before + 1)
        except Unsolved as failure:
            failure.situation = situation.name
            raise
    return found


def _without(combination: Combination, check: Check) -> Combination:
    return combination._replace(limits={key: limit for key, limit in combination.limits.items() if key is not check})


def check_design(file: WallFile, fill: Backfill, plane: Plane, method: WallMethod) -> DesignResult:
    """Raises `Unsolved` if a situation has no thrust, as under a slope that is steeper than the design φ."""
    assert file.design
    code = find_code(file.design.code)
    situations = [each for each in situations_of(code, file.design, fill.state) if _applies(each, file, fill)]
    groups = load_groups(file, one_by_one=len(file.loads) <= LOADS_ONE_BY_ONE)
    body = _with_overdig(free_body(file, fill, plane, groups), code)
    combinations = _combinations(body, code, situations, method)

    def is_ultimate(combination: Combination) -> bool:
        situation = combination.setting.situation
        return situation.event is not Event.SERVICE and Check.BEARING in situation.checks

    # The situation that lacks its bearing check might govern, so the others must not pass the wall without it.
    factored_bearing = all(Check.BEARING in each.limits for each in combinations if is_ultimate(each))
    if not factored_bearing:
        combinations = [_without(each, Check.BEARING) if is_ultimate(each) else each for each in combinations]
    governing = {check: found for check in CHECKS if (found := worst(combinations, check))}
    lacking = [check for check in (Check.SLIDING, Check.BEARING) if check not in governing]
    if Check.BEARING in governing and not factored_bearing:
        lacking.append(Check.FACTORED_BEARING)
    return DesignResult(
        body=body,
        code=code,
        situations=situations,
        combinations=combinations,
        governing=governing,
        not_checked=(*lacking, *NEVER_CHECKED),
    )
