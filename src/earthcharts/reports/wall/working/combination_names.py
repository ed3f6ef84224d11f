"""This module names a code's combinations, on the sheet and in JSON alike."""

from earthcharts.core.units import num
from earthcharts.reports.wall.working.free_body import describe_earthquake
from earthcharts.reports.wall.working.names import action_name
from earthcharts.walls.codes.combinations import Combination


def short_name(combination: Combination) -> str:
    """Return a combination's situation and number, such as "DA1-2, no. 3"."""
    return f"{combination.setting.situation.name}, no. {combination.number}"


def description(combination: Combination) -> str:
    """List a combination's actions with their factors, such as "wall × 1.35, thrust × 1". Others are absent."""
    parts = [f"{action_name(action).lower()} × {num(factor)}" for action, factor in combination.acting]
    if combination.key_bears:
        parts.append("the key bears")
    if combination.setting.earthquake.acts:
        parts.append(describe_earthquake(combination.setting.earthquake))
    return ", ".join(parts)


def full_name(combination: Combination) -> str:
    """Return a combination's short name, followed by its actions and their factors."""
    return f"{short_name(combination)}: {description(combination)}"
