"""This module writes the working under a design code: its factors, and the worst combination of each situation."""

import math

from earthcharts.core.units import num
from earthcharts.reports.wall.working.combination import show_combinations
from earthcharts.reports.wall.working.free_body import show_body
from earthcharts.reports.wall.working.lines import Working
from earthcharts.walls.checks.result import Check
from earthcharts.walls.codes.changes import ONLY_IN, entered_factors
from earthcharts.walls.codes.design import CHECKS, DesignResult, overdig, worst_combination
from earthcharts.walls.codes.factors import RESISTANCE_NAMES, Event, Factors, PermanentFactors, Situation
from earthcharts.walls.codes.used_factors import unused_factors
from earthcharts.walls.model.file import FactorChanges
from earthcharts.walls.thrust.face import FaceThrust

_STRENGTH_FACTORS = ("tan_phi", "cohesion", "undrained_strength", "critical_state")
_FOR_CHECK = {
    "bearing": Check.BEARING,
    "given_bearing": Check.BEARING,
    "sliding": Check.SLIDING,
    "passive": Check.SLIDING,
    "passive_share": Check.SLIDING,
    "undrained_grip": Check.SLIDING,
    "eccentricity": Check.ECCENTRICITY,
    "eccentricity_with_live_load": Check.ECCENTRICITY,
}


def _has_effect(name: str, situation: Situation) -> bool:
    """Return True if the factor with this name is used in this situation."""
    if getattr(situation.factors, name) is None or ONLY_IN.get(name, situation.event) is not situation.event:
        return False
    return name not in _FOR_CHECK or (_FOR_CHECK[name] in situation.checks and situation.event is not Event.SERVICE)


def _factor_cell(name: str, situation: Situation, changes: FactorChanges) -> str:
    """Format one factor for the table, with * if the file changed it and † if no second source confirms it."""
    if not _has_effect(name, situation):
        return "—"
    value = getattr(situation.factors, name)
    text = " / ".join(map(num, dict.fromkeys(value))) if isinstance(value, PermanentFactors) else num(value)
    if name in entered_factors(changes):
        return f"{text}*"
    return f"{text}†" if name in situation.unconfirmed else text


def _show_factors(design: DesignResult, working: Working) -> None:
    """Write the table of partial factors, and add a caution for each changed factor that has no effect."""
    assert design.body.file.design
    entered, rows = design.body.file.design.factors, []
    unused = unused_factors(design)
    for name in Factors._fields:
        cells = [_factor_cell(name, each, entered.get(each.key, FactorChanges())) for each in design.situations]
        sign = ""
        if name in _STRENGTH_FACTORS or name in RESISTANCE_NAMES:
            sign = " (÷)" if name in _STRENGTH_FACTORS or design.code.divides_resistance else " (×)"
        if set(cells) != {"—"} and (name not in unused or any("*" in cell for cell in cells)):
            rows.append([name.replace("_", " ").capitalize() + sign, *cells])
    text = "A pair is unfavourable / favourable, and both are tried. A variable action is tried on and off."
    text += " Factors that this wall does not use are left out."
    if entered:
        text += " A star marks what the file has changed."
    if any("†" in cell for row in rows for cell in row):
        text += " † marks a factor that no second source confirms."
    working.note(text, keep_with_next=True)
    working.table(["Factor", *(situation.name for situation in design.situations)], rows)

    applied = {situation.key: situation for situation in design.situations}
    for key, changes in entered.items():
        if key not in applied:
            working.caution(
                "unused_input", f"design.factors.{key} has no effect: the wall has no such earthquake or accident."
            )
            continue
        for name in changes.model_fields_set & set(_FOR_CHECK):
            if not _has_effect(name, applied[key]):
                working.caution(
                    "unused_input", f"design.factors.{key}.{name} has no effect: {applied[key].name} has no such check."
                )


def _show_situations(design: DesignResult, working: Working) -> None:
    """Write the table of the highest utilisation of each check in each situation."""
    checks, rows = [check for check in CHECKS if check in design.governing], []
    for situation in design.situations:
        own = [each for each in design.combinations if each.setting.situation is situation]
        row = [situation.name, f"{len(own):,}"]
        for check in checks:
            if (each := worst_combination(own, check)) is None:
                row.append("—")
                continue
            used = each.limits[check].utilisation
            row.append(f"{used:.3f} (no. {each.number})" if math.isfinite(used) else f"∞ (no. {each.number})")
        rows.append(row)
    working.note("The greatest utilisation in each situation, and the combination that has it:", keep_with_next=True)
    working.table(["Situation", "Tried", *(check.value.capitalize() for check in checks)], rows)


def _show_conventions(design: DesignResult, working: Working) -> None:
    """Write the notes on the code's edition, the grouping of loads, and unplanned excavation."""
    body, entered = design.body, design.body.file.foundation
    text = (
        f"The factors are those of {design.code.edition}. Check them against the edition, and the national annex or "
        "agency, that govern."
    )
    working.note(text)
    if len(body.groups) < len(body.file.loads):
        working.note("The loads on the ground that have the same kind of action come and go together.")
    if entered is None:
        return
    overdig_depth, resists = overdig(body, design.code), body.criteria.passive_resists or body.section.key_depth
    depth = f"{num(overdig_depth)} {body.fill.units.length}"
    if overdig_depth > (entered.passive_ignored_depth or 0.0) and body.ground.has_passive and resists:
        text = f"For the passive resistance, the ground in front is lowered by {depth} for unplanned digging."
        working.note(text if body.ground.overdig_depth else f"{text} Bearing keeps the full depth.")
    if body.ground.overdig_depth:
        working.note(f"For bearing, the ground in front is lowered by {depth}, as the file asks.")
    if "adhesion_ratio" in entered.model_fields_set and not body.ground.is_undrained:
        working.caution(
            "unused_input", "foundation.adhesion_ratio has no effect: under a code, drained sliding has no adhesion."
        )


def show_design(design: DesignResult, entered_thrust: FaceThrust, working: Working) -> None:
    """Write the whole working of the check to a design code."""
    working.heading(design.code.title)
    _show_conventions(design, working)
    _show_factors(design, working)
    show_body(design.body, working)
    _show_situations(design, working)
    show_combinations(design, entered_thrust, working)
