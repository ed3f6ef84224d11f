"""What a code's combinations are called, on the sheet and in JSON alike."""

from earthcharts.core.units import num
from earthcharts.reports.wall.working.free_body import describe_earthquake
from earthcharts.reports.wall.working.names import action_name
from earthcharts.walls.codes.combinations import Combination


def short_name(combination: Combination) -> str:
    return f"{combination.setting.situation.name}, no. {combination.number}"


def description(combination: Combination) -> str:
    """Such as "wall × 1.35, thrust × 1". What is not named is absent."""
    parts = [f"{action_name(action).lower()} × {num(factor)}" for action, factor in combination.acting]
    if combination.key_bears:
        parts.append("the key bears")
    if combination.setting.earthquake.acts:
        parts.append(describe_earthquake(combination.setting.earthquake))
    return ", ".join(parts)


def full_name(combination: Combination) -> str:
    return f"{short_name(combination)}: {description(combination)}"
