"""This module writes the working of each combination that governs a check: its forces, their sums, and the check."""

import math

from earthcharts.core.units import num
from earthcharts.reports.wall.working.combination_names import description, short_name
from earthcharts.reports.wall.working.free_body import caution_equilibrium, show_key, show_weight_table
from earthcharts.reports.wall.working.limit import show_limit
from earthcharts.reports.wall.working.lines import Working
from earthcharts.reports.wall.working.names import force_name, named_forces
from earthcharts.reports.wall.working.thrust import caution_other_thrust, show_other_thrust
from earthcharts.walls.checks.free_body import FreeBody
from earthcharts.walls.checks.shear_key import key_forces
from earthcharts.walls.codes.combinations import Combination
from earthcharts.walls.codes.design import DesignResult
from earthcharts.walls.codes.thrusts import static_thrust
from earthcharts.walls.model.forces import DOWNWARD, ON_THE_KEY, Force, ForceKind
from earthcharts.walls.thrust.face import FaceThrust

Row = list[str | float | None]


def _show_strength(combination: Combination, body: FreeBody, working: Working) -> None:
    """Write the design strengths of the layers and the foundation, if the situation reduces them."""
    setting, fill = combination.setting, combination.face.fill
    if not setting.factors.reduces_strength:
        return
    for entered, soil in zip(body.plane.fill.retained, fill.retained, strict=True):
        parts = []
        if entered.phi_known and entered.phi:
            parts.append(f"φ_d = atan(tan {num(entered.phi)}° / {num(setting.factors.tan_phi)}) = {num(soil.phi)}°")
        if entered.cohesion:
            parts.append(
                f"c_d = {num(entered.cohesion)} / {num(entered.cohesion / soil.cohesion)} = {num(soil.cohesion)}"
            )
        if entered.given and soil.given:
            theory = (
                "the theory's" if entered.phi_known and entered.phi else f"that of a soil with φ = {num(entered.phi)}°"
            )
            parts.append(f"the given pressure grows as {theory}, by {num(soil.given.K / entered.given.K)}")
        if entered.minimum_K_H:
            parts.append(
                f"the least pressure grows as a given one does, by {num(soil.minimum_K_H / entered.minimum_K_H)}"
            )
        working.step(f"Layer {soil.number}", ";  ".join(parts))
    entered_base, design = body.ground.foundation, setting.ground.foundation
    symbols = {
        "phi": "φ_d",
        "critical_state_phi": "design φ_cv",
        "cohesion": "c_d",
        "friction_coefficient": "μ_d",
        "passive_fluid_pressure": "passive fluid pressure",
    }
    parts = []
    for key, symbol in symbols.items():
        if value := getattr(entered_base, key):
            unit = "°" if key.endswith("phi") else ""
            parts.append(f"{symbol} = {num(getattr(design, key))}{unit}, from {num(value)}{unit}")
    if parts:
        working.step("Foundation", ";  ".join(parts))


def _in_situation(combination: Combination) -> str:
    strength = ", at design strength" if combination.setting.factors.reduces_strength else ""
    return f"In {combination.setting.situation.name}{strength}"


def _show_face(title: str, face: FaceThrust, situation: str, shown: list[FaceThrust], working: Working) -> None:
    """Write the working of one thrust, or only its result if it is among those already `shown`."""
    total, units = face.total, face.fill.units
    if any(face.fill == each.fill for each in shown):
        text = f"P_H = {num(total.horizontal)} and P_V = {num(total.vertical)} {units.force}, as above"
        working.step(title, text)
        return
    shown.append(face)
    working.note(f"{title}:", keep_with_next=True)
    show_other_thrust(face, situation, working)


def _show_thrust(combination: Combination, shown: list[FaceThrust], working: Working) -> None:
    """Write the working of a combination's thrust: of the soil alone, and then with the factored loads."""
    factors, acts = combination.setting.factors, combination.setting.earthquake.acts
    situation = _in_situation(combination)
    _show_face("The soil alone", combination.soil_only, situation, shown, working)
    if acts and factors.thrust_share < 1:
        working.note(
            f"Of the soil's thrust, {num(factors.thrust_share)} P_AE counts, or the static thrust if that is larger."
        )
        _show_face("The static thrust", static_thrust(combination.soil_only), situation, shown, working)
    if acts and factors.thrust_height is not None:
        working.note(f"P_AE is put at {num(factors.thrust_height)} of the plane's height.")
    if combination.face.fill != combination.soil_only.fill:
        _show_face("With the factored loads", combination.face, situation, shown, working)
        working.note(
            "What a surcharge or a load adds to the thrust is listed below, divided by its factor.", keep_with_next=True
        )


def _row(name: str, force: Force, factor: float, inertia_share: float) -> Row:
    """Return one force's row in the table of a load combination: its size, factor, components, arm and moments.

    A code may count only part of the inertia. That part is already in the force, and is shown in the factor instead.
    """
    if force.kind is ForceKind.INERTIA_HORIZONTAL and inertia_share:
        force, factor = force._replace(force=force.force / inertia_share), factor * inertia_share
    factored, arm = factor * force.force, force.arm if force.force else None
    if force.kind in DOWNWARD:
        return [name, force.force, num(factor), factored, None, arm, factor * force.moment, None]
    if force.kind is ForceKind.UPLIFT:
        return [name, force.force, num(factor), -factored, None, arm, None, factor * force.moment]
    return [name, force.force, num(factor), None, factored, arm, None, factor * force.moment]


def _show_forces(combination: Combination, body: FreeBody, working: Working) -> None:
    """Write the table of a combination's factored forces and their moments about the toe."""
    total, u, rows = combination.loading.factored, body.fill.units, []
    for action, factor in combination.acting:
        for name, force in named_forces([action]):
            row = _row(name, force, factor, combination.setting.factors.inertia_share)
            if force.kind in ON_THE_KEY and not combination.key_bears:  # it drives sliding, but has no moment
                row[-3:] = None, None, None
            rows.append(row)
    if total.reaction:
        rows.append(
            [
                force_name(total.reaction),
                total.reaction.force,
                None,
                None,
                None,
                total.reaction.arm,
                None,
                total.reaction.moment,
            ]
        )
    rows.append(["Sum", None, None, total.vertical, total.driving, None, total.M_R, total.M_O])
    working.table([f"Forces in {u.force}", "Force", "Factor", "V", "H", f"Arm ({u.length})", "M_R", "M_O"], rows)


def _show_resultant(combination: Combination, body: FreeBody, working: Working) -> None:
    """Write a combination's eccentricity and effective width."""
    total, base, length = combination.loading.for_resistance, combination.loading.base, body.fill.units.length
    if combination.setting.situation.resists_unfactored:
        text = f"V = {num(total.vertical)}, H = {num(total.driving)}, M_R = {num(total.M_R)}, M_O = {num(total.M_O)}"
        working.step("Without the factors", f"{text}. The eccentricity and the resistances are found from these")
    if math.isfinite(base.abs_eccentricity):
        working.step(
            "Resultant",
            f"e = B/2 − (M_R − M_O) / V = {num(base.width / 2)} − {num(total.M_R - total.M_O)} / "
            f"{num(total.vertical)} = {num(base.eccentricity)} {length};  "
            f"B′ = B − 2|e| = {num(base.effective_width)} {length}",
        )
    caution_equilibrium(base, working)


def _caution_every_situation(design: DesignResult, working: Working) -> None:
    """Give the cautions of the soil's thrust in each situation and earthquake, whether or not it governs a check."""
    thrusts = {(_in_situation(each), each.setting.earthquake): each.soil_only for each in design.combinations}
    for (situation, _), thrust in thrusts.items():
        caution_other_thrust(thrust, situation, working)


def show_combinations(design: DesignResult, entered_thrust: FaceThrust, working: Working) -> None:
    """Write the full working of each combination that governs a check under a design code."""
    body, shown_thrusts, shown_strengths = design.body, [entered_thrust], set()
    show_weight_table(body, working)
    governing = {id(combination): combination for combination in design.governing.values()}
    for combination in governing.values():
        checks = [check for check, each in design.governing.items() if each is combination]
        setting = combination.setting
        working.heading(f"{short_name(combination)}: {', '.join(check.value for check in checks)}")
        working.note(f"With {description(combination)}. Anything else is absent.")
        if setting.situation.key not in shown_strengths:
            shown_strengths.add(setting.situation.key)
            _show_strength(combination, body, working)
        _show_thrust(combination, shown_thrusts, working)
        if depth := body.section.key_depth:
            show_key(
                key_forces(setting.ground, combination.face.fill, depth), setting.key_passive, setting.ground, working
            )
        _show_forces(combination, body, working)
        _show_resultant(combination, body, working)
        for check in checks:
            show_limit(combination, combination.limits[check], body, working)
    _caution_every_situation(design, working)
