"""This module writes the working and the cautions of a stability check with global factors."""

import math
from string import ascii_lowercase
from typing import Any

from earthcharts.core.units import Units, num
from earthcharts.reports.wall.working.bearing_reductions import show_slope_reduction
from earthcharts.reports.wall.working.free_body import (
    caution_equilibrium,
    describe_earthquake,
    show_base_pressure,
    show_base_shear,
    show_body,
    show_key,
    show_passive,
    show_weight_table,
)
from earthcharts.reports.wall.working.lines import Working
from earthcharts.reports.wall.working.names import ABSENT_NAMES, action_name, force_name, named_forces
from earthcharts.reports.wall.working.thrust import show_other_thrust
from earthcharts.walls.checks.free_body import FreeBody
from earthcharts.walls.checks.stability import LoadCase, StabilityResult, UltimateBearing
from earthcharts.walls.model.forces import DOWNWARD, ON_THE_KEY, Force, ForceKind

Named = list[tuple[str, Force]]
_MAX_LISTED_CASES = 16
"""Of more than this, only those that govern are listed."""


def _factor(value: float) -> str:
    return "no limit, as nothing drives it" if math.isinf(value) else f"{value:.2f}"


def _cell(value: float) -> str:
    return f"{value:.2f}" if math.isfinite(value) else "—"


def resisting_forces(case: LoadCase) -> Named:
    """List the downward forces of a load case, whose moments resist overturning, with their names."""
    return [(name, force) for name, force in named_forces(case.actions) if force.kind in DOWNWARD]


def _driving_forces(case: LoadCase) -> Named:
    """List the forces of a load case whose moments drive overturning, with their names."""
    forces = named_forces([case.thrust.action, *case.always, *case.present])
    driving = [(name, force) for name, force in forces if force.kind not in DOWNWARD | ON_THE_KEY]
    if reaction := case.net_forces.reaction:
        driving += [(name, force) for name, force in forces if force.kind in ON_THE_KEY]
        driving.append((force_name(reaction), reaction))
    return driving


def _force_table(title: str, forces: Named, total: float | None, *, u: Units, working: Working) -> None:
    """Write a table of forces with their arms and moments about the toe, and a row for their sum."""
    header = [
        title,
        f"Area ({u.length}²)",
        f"γ ({u.unit_weight})",
        f"Force ({u.force})",
        f"Arm ({u.length})",
        f"Moment ({u.moment})",
    ]
    rows: list[list[Any]] = [[name, f.area, f.unit_weight, f.force, f.arm, f.moment] for name, f in forces]
    working.table(header, [*rows, ["Sum", None, None, total, None, sum(f.moment for _, f in forces)]])


def _governing(result: StabilityResult) -> list[LoadCase]:
    return [result.overturning, result.sliding, result.bearing, result.eccentricity]


def _number(case: LoadCase, result: StabilityResult) -> int:
    return next(number for number, each in enumerate(result.cases, 1) if each is case)


def _case_name(case: LoadCase, letters: dict[str, str], result: StabilityResult) -> str:
    """Name a load case by its number, the letters of its optional actions, and its earthquake."""
    marks = [letters[action_name(action)] for action in case.present]
    if case.key_bears:
        marks.append("key")
    name = f"{_number(case, result)}: with {', '.join(marks) or 'none'}"
    if case.thrust.absent:
        name += f"; no {' or '.join(ABSENT_NAMES[origin] for origin in case.thrust.absent)} behind"
    if result.body.fill.seismic:
        name += f"; {describe_earthquake(case.thrust.earthquake) if case.thrust.earthquake.acts else 'static'}"
    return name


def _show_cases(result: StabilityResult, working: Working) -> None:
    """Write the tables of the optional actions, and of the load cases with their factors of safety."""
    body, u = result.body, result.body.fill.units
    optional = [action for action in body.actions if action.may_be_absent]
    letters = {action_name(action): letter for action, letter in zip(optional, ascii_lowercase, strict=False)}
    text = "Each combination of what may or may not be there is tried, and the worst governs each check."
    if body.fill.seismic:
        text += " So are both signs of k_v, and no earthquake, all against the same required factors."
    working.note(text)
    rows: list[list[str | float]] = []
    for action in optional:
        for name, force in named_forces([action]):
            rows.append([f"{letters[action_name(action)]}: {name}", force.force, force.arm, force.moment])
    if rows:
        working.table(["May be there", f"Force ({u.force})", f"Arm ({u.length})", f"Moment ({u.moment})"], rows)
    if body.section.key_depth:
        working.note("With “key”, the key takes as much of ΣH as it can, and its forces have moments about the toe.")
    listed = result.cases
    if len(listed) > _MAX_LISTED_CASES:
        listed = [case for case in listed if any(case is each for each in _governing(result))]
        working.note(f"These govern, of {len(result.cases)} cases.", keep_with_next=True)
    rows, by_pressure = [], result.bearing.bearing is None
    for case in listed:
        bearing = case.base.max_pressure if by_pressure else case.fs_bearing
        factors = case.fs_overturning, case.fs_sliding(body.criteria.passive_resists), bearing
        name = _case_name(case, letters, result)
        rows.append([name, case.base.vertical, _cell(case.base.eccentricity), *map(_cell, factors)])
    last = f"q_max ({u.pressure})" if by_pressure else "Bearing"
    working.table(["Case", f"ΣV ({u.force})", f"e ({u.length})", "Overturning", "Sliding", last], rows)


def _show_forces(case: LoadCase, body: FreeBody, working: Working) -> None:
    """Write the resisting and the overturning forces of one load case, and its net forces."""
    units, uplift, total, driving = body.fill.units, body.uplift.force, case.net_forces, _driving_forces(case)
    _force_table("Resisting", resisting_forces(case), total.vertical + uplift, u=units, working=working)
    _force_table("Overturning", driving, None, u=units, working=working)
    across = [force.force for _, force in driving if force.kind not in ON_THE_KEY | {ForceKind.UPLIFT}]
    sums = [f"ΣV = {num(total.vertical + uplift)} − U = {num(total.vertical)}"] if uplift else []
    if len(across) > 1:
        sums.append(f"ΣH = {' + '.join(map(num, across)).replace('+ −', '− ')} = {num(total.horizontal)}")
    if sums:
        working.step("Net forces", ";  ".join(sums))


def _show_overturning(case: LoadCase, working: Working) -> None:
    M_R, M_O, M_V = case.net_forces.M_R, case.net_forces.M_O, case.net_forces.M_V
    text = f"FS = ΣM_R / ΣM_O = {num(M_R)} / {num(M_O)} = {_factor(case.fs_overturning)}"
    working.step("Factor of safety", text, "Das eq. 8.5")
    text = (
        f"FS = (ΣM_R − M_V) / (ΣM_O − M_V) = {num(M_R - M_V)} / {num(M_O - M_V)} = {_factor(case.fs_overturning_net)}"
    )
    working.step("Other definition", text, "Das eq. 8.6")


def _show_eccentricity(name: str, case: LoadCase, body: FreeBody, working: Working) -> None:
    """Write the eccentricity of a load case, with a caution if it is outside the middle third."""
    base, B = case.base, body.section.base_width
    caution_equilibrium(base, working)
    if base.vertical <= 0:
        return
    working.step(
        name,
        f"e = B/2 − (ΣM_R − ΣM_O) / ΣV = {num(B / 2)} − {num(case.net_forces.M_R - case.net_forces.M_O)} / "
        f"{num(base.vertical)} = {num(base.eccentricity)} {body.fill.units.length};  B/6 = {num(B / 6)}",
        "Das eq. 8.18",
    )
    if B / 6 < base.abs_eccentricity < B / 2:
        working.caution(
            "outside_middle_third",
            f"The resultant is outside the middle third. The {'heel' if base.eccentricity > 0 else 'toe'} lifts, and "
            "the base pressure is that without tension.",
        )


def _show_capacity(case: LoadCase, bearing: UltimateBearing, body: FreeBody, working: Working) -> None:
    """Write the working of the ultimate bearing capacity, given or computed."""
    b, base, ground, units = bearing.terms, case.base, body.ground, body.fill.units
    if b is None:
        allowable = ground.foundation.allowable_bearing
        product = (
            f"allowable pressure × required factor = {num(allowable)} × {num(body.criteria.bearing)} = "
            if allowable
            else ""
        )
        working.step("Bearing capacity", f"q_u = {product}{num(bearing.capacity)} {units.pressure}", "given")
        return
    working.step(
        "Effective width",
        f"B′ = B − 2|e| = {num(base.width)} − 2 × {num(base.abs_eccentricity)} = "
        f"{num(base.effective_width)} {units.length}",
        "Das eq. 8.22",
    )
    working.step(
        "Bearing factors",
        f"N_q = e^(π tan φ) tan²(45° + φ/2) = {num(b.N_q)};  N_c = (N_q − 1) cot φ = {num(b.N_c)};  "
        f"N_γ = 2 (N_q + 1) tan φ = {num(b.N_gamma)}",
    )
    ratio = "D/B′" if ground.front.height <= base.effective_width else "atan(D/B′)"
    working.step(
        "Depth factors",
        f"F_qd = 1 + 2 tan φ (1 − sin φ)² {ratio} = {num(b.F_qd)}, with {ratio} = {num(b.depth_ratio)};  "
        f"F_cd = F_qd − (1 − F_qd) / (N_c tan φ) = {num(b.F_cd)}",
        "Das eq. 8.22",
    )
    show_base_shear(case.net_forces, working)
    steep = bearing.inclination >= ground.soil.phi
    working.step(
        "Inclination factors",
        f"ψ = atan(ΣH / ΣV) = atan({num(abs(case.net_forces.base_shear))} / {num(base.vertical)}) = "
        f"{num(bearing.inclination)}°;  F_ci = F_qi = (1 − ψ/90°)² = {num(b.F_ci)};  "
        + ("F_γi = 0, since ψ ≥ φ" if steep else f"F_γi = (1 − ψ/φ)² = {num(b.F_gamma_i)}"),
        "Das eq. 8.22",
    )
    working.step(
        "Bearing capacity",
        f"q_u = c N_c F_cd F_ci + q N_q F_qd F_qi + ½ γ B′ N_γ F_γi = {' + '.join(map(num, b.terms))} = "
        f"{num(sum(b.terms))} {units.pressure}, with c = {num(ground.soil.cohesion)}, effective "
        f"q = {num(ground.overburden)} and effective γ = {num(ground.bearing_weight(base.width))}",
        "Das eq. 8.22",
    )
    if bearing.slope:
        show_slope_reduction(bearing.slope, b.terms, ground, working)


def _show_bearing(case: LoadCase, body: FreeBody, working: Working) -> None:
    """Write the base pressure of a load case, and its check against the capacity or the allowable pressure."""
    if not case.base.contact_length:
        return
    units, most, allowable = body.fill.units, num(case.base.max_pressure), body.ground.foundation.allowable_bearing
    show_base_pressure(case.base, units, working)
    if case.bearing:
        if body.ground.foundation.limit_bearing_to_soil:
            working.note("The smaller of the given capacity and the soil's own governs.", keep_with_next=True)
        _show_capacity(case, case.bearing, body, working)
        text = f"FS = q_u / q_max = {num(case.bearing.capacity)} / {most} = {case.fs_bearing:.2f}"
        working.step("Bearing", text, "Das eq. 8.23")
    elif allowable:
        text = f"q_max = {most} against the allowable {num(allowable)} {units.pressure}, with no further factor"
        working.step("Bearing", text, "given")


def _show_sliding(result: StabilityResult, working: Working) -> None:
    """Write the sliding check in its governing load case, with and without the passive resistance."""
    case, body, heel = result.sliding, result.body, result.sloped_heel
    s, key, unit, foundation = case.sliding, case.thrust.key, body.fill.units.force, body.ground.foundation
    assert s
    show_passive(case.thrust.passive, body.ground, body.section.key_depth, working)
    if heel:
        working.step(
            "Sloped heel",
            f"P = P_1 + A P_2 = {num(heel.upper)} + {num(heel.A)} × {num(heel.lower)} = "
            f"{num(heel.upper + heel.A * heel.lower)} {unit}, for sliding only. A is empirical, for a heel at 45°",
            "Elman and Terry; Das eq. 8.14, Table 8.2",
        )
    if key:
        working.step(
            "With the key",
            f"ΣH = {num(s.driving - key.earth.force - key.water.force)} above the base + {num(key.earth.force)} of "
            f"earth + {num(key.water.force)} of water = {num(s.driving)} {unit}",
        )
    V = num(case.base.vertical)
    if s.in_the_soil:
        working.note("The soil shears before the given friction is reached, so k_1 = k_2 = 1.", keep_with_next=True)
    if foundation.friction_coefficient is None or s.in_the_soil:
        law, numbers = "ΣV tan(k_1 φ)", f"{V} tan {num(math.degrees(math.atan(s.friction)))}°"
    else:
        working.step("Base friction", f"μ = {num(s.friction)}", "given")
        law, numbers = "μ ΣV", f"{num(s.friction)} × {V}"
    text = f"R = {law} = {numbers} = {num(s.base_resistance)}"
    if s.adhesion:
        numbers += f" + {num(case.base.contact_length)} × {num(s.adhesion)}"
        text = f"R = {law} + B k_2 c = {numbers} = {num(s.base_resistance)}, with B the length in contact"
    working.step("Base resistance", text, "Das eq. 8.11")
    if s.floats:
        working.step("Factor of safety", "FS = 0, as the wall floats")
        return
    alone = f"FS = R / ΣH = {num(s.base_resistance)} / {num(s.driving)} = {_factor(s.factor(with_passive=False))}"
    if not s.passive:
        working.step("Factor of safety", alone, "Das eq. 8.11")
        return
    numbers = (
        f"({num(s.base_resistance)} + {num(s.passive)}) / {num(s.driving)} = {_factor(s.factor(with_passive=True))}"
    )
    working.step("With passive", f"FS = (R + P_P) / ΣH = {numbers}", "Das eq. 8.11")
    working.step("Without", alone)
    if result.min_fs_without_passive < body.criteria.sliding <= result.fs_sliding and not working.has_caution(
        "soil_in_front"
    ):
        working.caution(
            "soil_in_front",
            "Sliding passes only with the passive resistance. The soil in front must never be dug or washed away.",
        )


def _show_other_thrusts(result: StabilityResult, working: Working) -> None:
    """Write the working of each thrust that governs a check and is not the file's own."""
    shown = [result.cases[0].thrust]
    for case in _governing(result):
        thrust = case.thrust
        if any(thrust is each for each in shown):
            continue
        shown.append(thrust)
        changes = [f"no {ABSENT_NAMES[origin]}" for origin in thrust.absent]
        if thrust.earthquake != shown[0].earthquake:
            changes.append(describe_earthquake(thrust.earthquake) if thrust.earthquake.acts else "no earthquake")
        working.heading(f"Earth pressure with {' and '.join(changes)}")
        show_other_thrust(thrust.face, f"With {' and '.join(changes)}", working)


def _caution_static_limits(result: StabilityResult, working: Working) -> None:
    """Add a caution if a wall in an earthquake fails a check against a default, static limit."""
    entered = result.body.criteria.model_fields_set
    failed = [outcome.check.value for outcome in result.checks if not outcome.passes]
    if any(check not in entered for check in failed):
        working.caution(
            "static_limits_in_earthquake",
            "The earthquake is checked against the static limits. If your authority accepts lower ones, set them in "
            "[stability], or check to its code with [design].",
        )


def show_stability(result: StabilityResult, working: Working) -> None:
    """Write the whole working of the stability check with global factors."""
    body = result.body
    _show_other_thrusts(result, working)
    working.heading("Loads on the wall")
    show_body(body, working)
    if body.fill.seismic:
        show_weight_table(body, working)
        _caution_static_limits(result, working)
    if key := result.sliding.thrust.key:
        show_key(key, result.sliding.thrust.key_passive, body.ground, working)
    if len(result.cases) > 1:
        _show_cases(result, working)
    tabled: list[LoadCase] = []

    def begin(title: str, case: LoadCase) -> None:
        """Write a check's heading, and the forces of its case unless an earlier table has the same thrust."""
        working.heading(f"{title}, case {_number(case, result)}" if len(result.cases) > 1 else title)
        if not any(case.thrust is each.thrust and case.key_bears <= each.key_bears for each in tabled):
            tabled.append(case)
            _show_forces(case, body, working)

    begin("Overturning", result.overturning)
    _show_overturning(result.overturning, working)

    begin("Base pressure and bearing", result.bearing)
    _show_eccentricity("Eccentricity", result.bearing, body, working)
    _show_bearing(result.bearing, body, working)
    if result.eccentricity is not result.bearing:
        name = f"Largest |e|, case {_number(result.eccentricity, result)}"
        _show_eccentricity(name, result.eccentricity, body, working)

    if result.sliding.sliding:
        begin("Sliding", result.sliding)
        _show_sliding(result, working)
