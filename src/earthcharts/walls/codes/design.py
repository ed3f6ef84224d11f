"""This module checks a wall to a design code in every combination, and finds the worst for each check."""

from typing import NamedTuple

from earthcharts.core.progress import Task, progress_task
from earthcharts.theory.method import WallMethod
from earthcharts.walls.checks.actions import Earthquake, check_combination_count
from earthcharts.walls.checks.free_body import FreeBody, free_body, load_groups
from earthcharts.walls.checks.ground import foundation_ground
from earthcharts.walls.checks.passive import PassiveResistance, passive_resistance
from earthcharts.walls.checks.result import NEVER_CHECKED, Check, CheckResult
from earthcharts.walls.checks.shear_key import passive_on_key
from earthcharts.walls.codes.bearing import uses_soil
from earthcharts.walls.codes.changes import design_situations
from earthcharts.walls.codes.combinations import Combination, count_combinations, generate_combinations
from earthcharts.walls.codes.factors import Code, Event, Situation
from earthcharts.walls.codes.registry import find_code
from earthcharts.walls.codes.setting import DesignSetting
from earthcharts.walls.codes.strength import design_fill, design_foundation
from earthcharts.walls.codes.thrusts import RetainedSoil
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Duration, WallFile
from earthcharts.walls.model.plane import Plane
from earthcharts.walls.thrust.face import FaceThrust
from earthcharts.walls.thrust.result import NoThrustError

_MAX_SEPARATE_COMBINATIONS = 10_000
"""Each load comes and goes by itself if that makes no more combinations than this; else those of one kind together."""
CHECKS = (Check.OVERTURNING, Check.SLIDING, Check.BEARING, Check.ECCENTRICITY)
_METRES = {"SI": 1.0, "US": 0.3048}


class DesignResult(NamedTuple):
    """The result of the check to a design code: all combinations, and the one that governs each check."""

    body: FreeBody
    code: Code
    situations: list[Situation]
    """Those that apply to this wall, with the file's changes."""
    combinations: list[Combination]
    governing: dict[Check, Combination]
    """The worst combination for each check that was made."""
    not_checked: tuple[Check, ...]
    without_bearing: list[Situation]
    """The situations whose bearing check lacks its data."""

    @property
    def checks(self) -> list[CheckResult]:
        return [combination.limits[check].result for check, combination in self.governing.items()]


def worst_combination(combinations: list[Combination], check: Check) -> Combination | None:
    """Return the combination with the highest utilisation in a check, or None if none makes that check.

    If nothing drives a failure in any of them, it is the one that comes nearest to driving it.
    """
    made = [combination for combination in combinations if check in combination.limits]
    found = max(made, key=lambda combination: combination.limits[check].utilisation, default=None)
    if found and not found.limits[check].utilisation:
        return max(made, key=lambda combination: combination.limits[check].demand)
    return found


def _applies(situation: Situation, file: WallFile, fill: Backfill) -> bool:
    """Return True if the wall has the earthquake or accident that a situation is for, or if it needs neither."""
    if situation.event is Event.EARTHQUAKE:
        return fill.seismic
    if situation.event is Event.ACCIDENT:
        actions = [*(load.action for load in file.loads), *(force.action for force in file.forces)]
        if fill.surcharge:
            actions.append(file.ground.surcharge_action)
        return Duration.ACCIDENTAL in actions
    return True


def overdig(body: FreeBody, code: Code) -> float:
    """Return the depth of unplanned excavation in front of the wall: the file's value, or else the code's."""
    assert body.file.design
    if body.file.design.overdig is not None:
        return body.file.design.overdig
    if code.overdig is None:
        return 0.0
    retained = body.fill.height - body.ground.front.height
    return min(code.overdig.share * retained, code.overdig.most / _METRES[body.fill.units.name])


def with_overdig(body: FreeBody, code: Code) -> FreeBody:
    """Lower the ground in front by the deeper of the code's digging and the depth that the file ignores."""
    file, foundation = body.file, body.ground.foundation
    ignored = max(foundation.passive_ignored_depth or 0.0, overdig(body, code))
    lowered = foundation.model_copy(update={"passive_ignored_depth": ignored})
    overdig_depth = overdig(body, code) if file.design and file.design.overdig_in_bearing else 0.0
    return body._replace(ground=body.ground._replace(foundation=lowered, overdig_depth=overdig_depth))


def design_settings(
    body: FreeBody, code: Code, situation: Situation, method: WallMethod
) -> list[tuple[DesignSetting, RetainedSoil]]:
    """Return a situation's design ground and retained soil, once for each sign of k_v in an earthquake."""
    fill, key_depth = design_fill(body.plane, method, situation.factors), body.section.key_depth
    ground = foundation_ground(design_foundation(body.ground, situation.factors), body.fill, body.section)
    ground = ground._replace(overdig_depth=body.ground.overdig_depth)
    settings = []
    for earthquake in Earthquake.of(fill).both_signs if situation.event is Event.EARTHQUAKE else [Earthquake()]:
        setting = DesignSetting(
            code=code,
            situation=situation,
            earthquake=earthquake,
            ground=ground,
            passive=passive_resistance(ground, key_depth, earthquake)
            if body.criteria.passive_resists
            else PassiveResistance(),
            key_passive=passive_on_key(ground, key_depth, earthquake),
        )
        settings.append((setting, RetainedSoil(body, ground, earthquake.applied_to(fill), method)))
    return settings


def _count(body: FreeBody, situations: list[Situation]) -> int:
    """Estimate the number of combinations in all these situations together."""
    signs = len(Earthquake.of(body.fill).both_signs)
    return sum(
        count_combinations(each.factors, body) * (signs if each.event is Event.EARTHQUAKE else 1) for each in situations
    )


def _combinations(
    body: FreeBody, code: Code, situation: Situation, method: WallMethod, task: Task
) -> list[Combination]:
    """List the checked combinations of one situation. A `NoThrustError` is given the situation's name."""
    found: list[Combination] = []
    try:
        for setting, retained in design_settings(body, code, situation, method):
            for combination in generate_combinations(setting, retained, first_number=len(found) + 1):
                found.append(combination)
                task.advance()
    except NoThrustError as failure:
        failure.situation = situation.name
        raise
    return found


def _lacks_bearing(combination: Combination) -> bool:
    """Return True if a combination should have an ultimate bearing check, but lacks data or a factor for it."""
    situation, found = combination.setting.situation, combination.limits.get(Check.BEARING)
    return (
        situation.event is not Event.SERVICE and Check.BEARING in situation.checks and not (found and found.is_complete)
    )


def _without_unproven_passes(combination: Combination, lacking: list[Situation]) -> Combination:
    """Remove a combination's bearing check if it passes but proves nothing. A failure always counts.

    A pass proves nothing if its resistance lacks a factor, or if a persistent situation is among those `lacking` data.
    """
    found = combination.limits.get(Check.BEARING)
    if found is None or not found.result.passes or combination.setting.situation.event is Event.SERVICE:
        return combination
    if found.is_complete and not any(situation.event is Event.ALWAYS for situation in lacking):
        return combination
    return combination._replace(limits={key: limit for key, limit in combination.limits.items() if limit is not found})


def _counts_ground_inertia(setting: DesignSetting) -> bool:
    return (
        setting.code.counts_ground_inertia
        and uses_soil(setting)
        and bool(setting.earthquake.kh or setting.earthquake.kv)
    )


def check_design(
    file: WallFile, fill: Backfill, plane: Plane, thrust: FaceThrust, checks_only: bool = False
) -> DesignResult:
    """Check a wall to its design code, in every combination of every situation that applies.

    Raises `NoThrustError` if a situation has no thrust, as under a slope that is steeper than the design φ.
    With `checks_only`, a service situation that has no allowable pressure to check, and so is only drawn, is left out.
    """
    assert file.design
    code = find_code(file.design.code)
    situations = [each for each in design_situations(code, file.design, fill.state) if _applies(each, file, fill)]
    body = free_body(file, fill, plane, load_groups(file, one_by_one=True), thrust.rain)
    if _count(body, situations) > _MAX_SEPARATE_COMBINATIONS:
        body = free_body(file, fill, plane, load_groups(file, one_by_one=False), thrust.rain)
    body = with_overdig(body, code)
    check_combination_count(_count(body, situations))

    if checks_only and not body.ground.foundation.allowable_bearing:
        situations = [each for each in situations if each.event is not Event.SERVICE or each.key in file.design.factors]

    combinations, without_bearing = [], []
    with progress_task("Combinations") as task:
        for situation in situations:
            own = _combinations(body, code, situation, thrust.method, task)
            combinations += own
            if any(_lacks_bearing(combination) for combination in own):
                without_bearing.append(situation)
    if without_bearing:
        combinations = [_without_unproven_passes(combination, without_bearing) for combination in combinations]
    governing = {check: found for check in CHECKS if (found := worst_combination(combinations, check))}
    lacking = [check for check in (Check.SLIDING, Check.BEARING) if check not in governing]
    if Check.BEARING in governing and without_bearing:
        lacking.append(Check.FACTORED_BEARING)
    if not all(_counts_ground_inertia(each.setting) for each in combinations if each.setting.earthquake.acts):
        lacking.append(Check.GROUND_INERTIA)
    return DesignResult(
        body=body,
        code=code,
        situations=situations,
        combinations=combinations,
        governing=governing,
        not_checked=(*lacking, *NEVER_CHECKED),
        without_bearing=without_bearing,
    )
