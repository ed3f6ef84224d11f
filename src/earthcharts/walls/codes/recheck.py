"""This module repeats one check under a design code, after a change that affects only that check's resistance.

The actions of every combination stay as they are, so testing such an assumption takes a fraction of a full analysis.
Its plain twin is `check_design` on the changed file.
"""

from earthcharts.theory.method import WallMethod
from earthcharts.walls.checks.free_body import free_body
from earthcharts.walls.checks.result import Check
from earthcharts.walls.codes.design import DesignResult, design_settings, with_overdig
from earthcharts.walls.codes.limits import bearing, sliding
from earthcharts.walls.model.file import Foundation, Stability, WallFile

_RESISTANCE_KEYS = {
    ("stability", "passive_resists"): Check.SLIDING,
    ("foundation", "critical_state_phi"): Check.SLIDING,
    ("foundation", "limit_friction_to_soil"): Check.SLIDING,
    ("foundation", "limit_bearing_to_soil"): Check.BEARING,
    ("design", "overdig_in_bearing"): Check.BEARING,
}
"""The keys of a wall file that change one resistance and no action, each with the check that it changes."""
_DEFAULT_TABLES = {"stability": Stability(), "foundation": Foundation()}


def _only_check_changed(before: WallFile, after: WallFile) -> Check | None:
    """Return the check whose resistance is all that differs between two files, or None if anything else does."""
    for (table, key), check in _RESISTANCE_KEYS.items():
        old, new = (getattr(file, table) or _DEFAULT_TABLES.get(table) for file in (before, after))
        if old and new and getattr(old, key) != getattr(new, key):
            same_table = dict(new) | {key: getattr(old, key)} == dict(old)
            same_keys = new.model_fields_set <= old.model_fields_set | {key}
            same_rest = all(value == getattr(before, name) for name, value in after if name != table)
            return check if same_table and same_keys and same_rest else None
    return None


def recheck(design: DesignResult, file: WallFile, method: WallMethod) -> DesignResult | None:
    """Return the result for a changed `file`, or None if the change needs a full analysis.

    The result lists only the combinations that govern.
    """
    check, old = _only_check_changed(design.body.file, file), design.body
    if check not in design.governing or design.without_bearing:
        return None
    # The rain is left out, since the new body serves only for its ground and its [stability] table.
    body = with_overdig(free_body(file, old.fill, old.plane, old.groups, None), design.code)
    settings = {
        (situation.key, setting.earthquake): setting
        for situation in design.situations
        for setting, _ in design_settings(body, design.code, situation, method)
    }
    make_check, checked = sliding if check is Check.SLIDING else bearing, []
    for combination in design.combinations:
        if check in combination.limits:
            setting = settings[combination.setting.situation.key, combination.setting.earthquake]
            limit = make_check(setting, combination.loading)
            assert limit, "none of the keys takes data away from a check"
            checked.append((limit, setting, combination))
    limit, setting, combination = max(checked, key=lambda each: each[0].utilisation)
    if not limit.utilisation:
        return None  # nothing drives the failure, and `worst_combination` has a rule for that
    worst = combination._replace(setting=setting, limits=combination.limits | {check: limit})
    governing = design.governing | {check: worst}
    body = body._replace(actions=old.actions)
    return design._replace(body=body, combinations=list(governing.values()), governing=governing)
