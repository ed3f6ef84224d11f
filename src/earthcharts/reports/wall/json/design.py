"""This module gives the results under a design code as JSON. Scripts depend on the keys."""

from typing import Any

from earthcharts.reports.wall.working.combination_names import full_name
from earthcharts.reports.wall.working.names import action_name
from earthcharts.walls.checks.result import Check
from earthcharts.walls.codes.combinations import Combination
from earthcharts.walls.codes.design import CHECKS, DesignResult, worst_combination
from earthcharts.walls.codes.factors import PermanentFactors, Situation
from earthcharts.walls.codes.limits import LimitState

Json = dict[str, Any]
MAX_LISTED = 2000
"""Of more combinations than this, only the worst of each situation for each check are listed."""


def _limit(limit: LimitState) -> Json:
    return {
        "name": limit.check.value,
        "value": limit.utilisation,
        "limit": 1.0,
        "at_most": True,
        "passes": limit.result.passes,
        "utilisation": limit.utilisation,
        "demand": limit.demand,
        "resistance": limit.resistance,
    }


def governed_check(design: DesignResult, check: Check) -> Json:
    """Return the JSON of one check in its governing combination, with that combination's name."""
    combination = design.governing[check]
    return {**_limit(combination.limits[check]), "combination": full_name(combination)}


def _combination(combination: Combination) -> Json:
    total, base = combination.loading.factored, combination.loading.base
    return {
        "name": full_name(combination),
        "situation": combination.setting.situation.name,
        "factors": {action_name(action): factor for action, factor in combination.acting},
        **combination.setting.earthquake._asdict(),
        "vertical": total.vertical,
        "horizontal": total.driving,
        "resisting_moment": total.M_R,
        "overturning_moment": total.M_O,
        "eccentricity": base.eccentricity,
        "effective_width": base.effective_width,
        "checks": [_limit(limit) for limit in combination.limits.values()],
    }


def _listed(design: DesignResult) -> list[Combination]:
    """Return the combinations to list: all or, if there are too many, the worst of each situation for each check."""
    if len(design.combinations) <= MAX_LISTED:
        return design.combinations
    listed = []
    for situation in design.situations:
        own = [each for each in design.combinations if each.setting.situation is situation]
        governing = {each.number: each for check in CHECKS if (each := worst_combination(own, check))}
        listed += [governing[number] for number in sorted(governing)]
    return listed


def _factors(situation: Situation) -> Json:
    factors = situation.factors._asdict()
    return {name: list(value) if isinstance(value, PermanentFactors) else value for name, value in factors.items()}


def design_values(design: DesignResult) -> Json:
    """Return the JSON keys "design" and "combinations" of a wall that was checked to a code."""
    return {
        "design": {
            "code": design.code.name,
            "edition": design.code.edition,
            "factors": {situation.key: _factors(situation) for situation in design.situations},
            "combinations_tried": len(design.combinations),
        },
        "combinations": [_combination(combination) for combination in _listed(design)],
    }
