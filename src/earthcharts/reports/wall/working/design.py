"""The lines of the sheet for a design code: its factors, and the worst combination of each situation."""

import math

from earthcharts.core.units import num
from earthcharts.reports.wall.working.combination import show_combinations
from earthcharts.reports.wall.working.free_body import show_body
from earthcharts.reports.wall.working.lines import Working
from earthcharts.walls.checks.result import Check
from earthcharts.walls.codes.changes import ONLY_IN, typed_factors
from earthcharts.walls.codes.design import CHECKS, DesignResult, overdig, worst
from earthcharts.walls.codes.factors import RESISTANCE_NAMES, Event, Factors, Permanent, Situation
from earthcharts.walls.codes.used_factors import unused_factors
from earthcharts.walls.model.file import FactorChanges
from earthcharts.walls.thrust.face import FaceThrust

_ON_STRENGTH = ("tan_phi", "cohesion", "undrained_strength", "critical_state")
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
    if getattr(situation.factors, name) is None or ONLY_IN.get(name, situation.event) is not situation.event:
        return False
    return name not in _FOR_CHECK or (_FOR_CHECK[name] in situation.checks and situation.event is not Event.SERVICE)


def _factor_cell(name: str, situation: Situation, changes: FactorChanges) -> str:
    if not _has_effect(name, situation):
        return "—"
    value = getattr(situation.factors, name)
    text = " / ".join(map(num, dict.fromkeys(value))) if isinstance(value, Permanent) else num(value)
    if name in typed_factors(changes):
        return f"{text}*"
    return f"{text}†" if name in situation.unconfirmed else text


def _show_factors(found: DesignResult, working: Working) -> None:
    assert found.body.file.design
    typed, rows = found.body.file.design.factors, []
    unused = unused_factors(found)
    for name in Factors._fields:
        cells = [_factor_cell(name, each, typed.get(each.key, FactorChanges())) for each in found.situations]
        sign = ""
        if name in _ON_STRENGTH or name in RESISTANCE_NAMES:
            sign = " (÷)" if name in _ON_STRENGTH or found.code.divides_resistance else " (×)"
        if set(cells) != {"—"} and (name not in unused or any("*" in cell for cell in cells)):
            rows.append([name.replace("_", " ").capitalize() + sign, *cells])
    text = "A pair is unfavourable / favourable, and both are tried. A variable action is tried on and off."
    text += " Factors that this wall does not use are left out."
    if typed:
        text += " A star marks what the file has changed."
    if any("†" in cell for row in rows for cell in row):
        text += " † marks a factor that no second source confirms."
    working.note(text, leads_on=True)
    working.table(["Factor", *(situation.name for situation in found.situations)], rows)

    applied = {situation.key: situation for situation in found.situations}
    for key, changes in typed.items():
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


def _show_situations(found: DesignResult, working: Working) -> None:
    checks, rows = [check for check in CHECKS if check in found.governing], []
    for situation in found.situations:
        own = [each for each in found.combinations if each.setting.situation is situation]
        row = [situation.name, f"{len(own):,}"]
        for check in checks:
            if (each := worst(own, check)) is None:
                row.append("—")
                continue
            used = each.limits[check].utilisation
            row.append(f"{used:.3f} (no. {each.number})" if math.isfinite(used) else f"∞ (no. {each.number})")
        rows.append(row)
    working.note("The greatest utilisation in each situation, and the combination that has it:", leads_on=True)
    working.table(["Situation", "Tried", *(check.value.capitalize() for check in checks)], rows)


def _show_conventions(found: DesignResult, working: Working) -> None:
    body, typed = found.body, found.body.file.foundation
    text = (
        f"The factors are those of {found.code.edition}. Check them against the edition, and the national annex or "
        "agency, that govern."
    )
    working.note(text)
    if len(body.groups) < len(body.file.loads):
        working.note("The loads on the ground that have the same kind of action come and go together.")
    if typed is None:
        return
    dug, resists = overdig(body, found.code), body.wanted.passive_resists or body.section.key_depth
    depth = f"{num(dug)} {body.fill.units.length}"
    if dug > (typed.passive_ignored_depth or 0.0) and body.ground.has_passive and resists:
        text = f"For the passive resistance, the ground in front is lowered by {depth} for unplanned digging."
        working.note(text if body.ground.dug else f"{text} Bearing keeps the full depth.")
    if body.ground.dug:
        working.note(f"For bearing, the ground in front is lowered by {depth}, as the file asks.")
    if "adhesion_ratio" in typed.model_fields_set and not body.ground.is_undrained:
        working.caution(
            "unused_input", "foundation.adhesion_ratio has no effect: under a code, drained sliding has no adhesion."
        )


def show_design(found: DesignResult, typed_thrust: FaceThrust, working: Working) -> None:
    working.heading(found.code.title)
    _show_conventions(found, working)
    _show_factors(found, working)
    show_body(found.body, working)
    _show_situations(found, working)
    show_combinations(found, typed_thrust, working)
