"""The lines of the sheet, and the cautions, for a stability check that has been made."""

import math
from string import ascii_lowercase
from typing import Any

from earthcharts.core.units import Units
from earthcharts.reports.sheet.doubts import caution_soil
from earthcharts.reports.sheet.names import ABSENT, force_name
from earthcharts.reports.sheet.working import Working, num
from earthcharts.walls.checks.base import Base
from earthcharts.walls.checks.stability import FoundedWall, LoadCase, StabilityResult
from earthcharts.walls.model.forces import Force
from earthcharts.walls.thrust.rankine_friction import MATERIAL


def _factor(value: float) -> str:
    return "no limit, as nothing drives it" if math.isinf(value) else f"{value:.2f}"


def _cell(value: float) -> str:
    return f"{value:.2f}" if math.isfinite(value) else "—"


def _force_table(title: str, forces: list[Force], total: float | None, *, u: Units, working: Working) -> None:
    header = [
        title,
        f"Area ({u.length}²)",
        f"γ ({u.unit_weight})",
        f"Force ({u.force})",
        f"Arm ({u.length})",
        f"Moment ({u.moment})",
    ]
    rows: list[list[Any]] = [
        [force_name(f), f.area, f.unit_weight, f.force, f.arm, f.moment] for f in forces if f.force
    ]
    working.table(header, [*rows, ["Sum", None, None, total, None, sum(f.moment for f in forces)]])


def _show_short_heel(result: StabilityResult, working: Working) -> None:
    heel, length = result.short_heel, result.wall.ground.front.units.length
    no_heel = math.isclose(result.wall.section.base_width, result.wall.section.crest)
    if heel is None or (no_heel and not heel.shortfall):
        return
    text = (
        f"Rankine's outer slip plane (η = {heel.eta:.1f}°, Das eq. 8.1) meets the wall {num(heel.depth, 3)} {length} "
        "below its top, so his state on the plane through the heel is an approximation."
    )
    if heel.shortfall > MATERIAL:
        working.caution(
            f"{text} With a wall friction of ⅔ φ above that point, the horizontal thrust is about "
            f"{heel.shortfall:.0%} larger."
        )
    else:
        working.note(text)


def _show_uplift(wall: FoundedWall, working: Working) -> None:
    ground, uplift, units = wall.ground, wall.body.uplift, wall.ground.front.units
    if not uplift.force:
        return
    heel, toe = (num(ground.front.water_weight * max(level, 0)) for level in (ground.behind, ground.before))
    B, key = wall.section.base_width, wall.section.crest
    if wall.section.key_depth:
        text = (
            "the key may hold the full head behind it, so U = ½ (u_toe + u_heel) x_key + u_heel (B − x_key) = "
            f"½ ({toe} + {heel}) × {num(key)} + {heel} × {num(B - key)}"
        )
    else:
        text = f"U = ½ (u_toe + u_heel) B = ½ ({toe} + {heel}) × {num(B)}"
    working.step(
        "Uplift",
        f"{text} = {num(uplift.force)} {units.force}, with the water in front {num(max(ground.before, 0))} "
        f"{units.length} above the underside",
    )


def _show_key(result: StabilityResult, working: Working) -> None:
    key, units = result.sliding.loading.thrust.key, result.wall.ground.front.units
    if key is None:
        return
    for name, how, push in (
        (
            "Earth behind the key",
            f"the foundation soil, with K = {num(key.K)} under σ′_v = {num(key.overburden)} {units.pressure}",
            key.earth,
        ),
        ("Net water on the key", "hydrostatic on each side, from that side's level", key.water),
        ("Passive on the key", "the part of P_P below the base", key.passive),
    ):
        if push.force:
            working.step(
                name, f"{how}: {num(push.force)} {units.force}, {num(push.depth)} {units.length} below the base"
            )


def _show_cases(result: StabilityResult, working: Working) -> None:
    wall, u = result.wall, result.wall.ground.front.units
    letters = dict(zip(wall.body.optional, ascii_lowercase, strict=False))
    working.note("Each combination of what may or may not be there is tried, and the worst governs each check.")
    if letters:
        working.table(
            ["May be there", f"Force ({u.force})", f"Arm ({u.length})", f"Moment ({u.moment})"],
            [[f"{letter}: {force_name(load)}", load.force, load.arm, load.moment] for load, letter in letters.items()],
        )
    if wall.section.key_depth:
        working.note("With k, the key takes as much of ΣH as it can, and its forces have moments about the toe.")
    rows: list[list[str | float]] = []
    for number, case in enumerate(result.cases, 1):
        marks = [letters[load] for load in case.loading.present]
        if case.loading.key_bears:
            marks.append("k")
        name = f"{number}: with {', '.join(marks) or 'none'}"
        if case.loading.thrust.absent:
            name += f"; no {' or '.join(ABSENT[origin] for origin in case.loading.thrust.absent)} behind"
        factors = case.overturning.factor, case.sliding.factor(wall.wanted.passive_resists), case.base.fs_bearing
        rows.append([name, case.base.vertical, _cell(case.base.eccentricity), *map(_cell, factors)])
    working.table(["Case", f"ΣV ({u.force})", f"e ({u.length})", "Overturning", "Sliding", "Bearing"], rows)


def _heading(title: str, case: LoadCase, result: StabilityResult, working: Working) -> None:
    working.heading(f"{title}, case {result.cases.index(case) + 1}" if len(result.cases) > 1 else title)


def _show_overturning(case: LoadCase, wall: FoundedWall, working: Working) -> None:
    m, units, uplift = case.overturning, wall.ground.front.units, wall.body.uplift.force
    _force_table("Resisting", m.resisting, case.base.vertical + uplift, u=units, working=working)
    _force_table("Overturning", m.driving, None, u=units, working=working)
    if uplift:
        working.step(
            "Net forces",
            f"ΣV = {num(case.base.vertical + uplift)} − U = {num(case.base.vertical)};  "
            f"ΣH = {num(case.loading.thrust.horizontal.force)} − {num(-wall.body.front_water.force)} = "
            f"{num(case.horizontal)}",
        )
    working.step(
        "Factor of safety", f"FS = ΣM_R / ΣM_O = {num(m.M_R)} / {num(m.M_O)} = {_factor(m.factor)}", "Das eq. 8.5"
    )
    working.step(
        "Other definition",
        f"FS = (ΣM_R − M_V) / (ΣM_O − M_V) = {num(m.M_R - m.M_V)} / {num(m.M_O - m.M_V)} = {_factor(m.net_factor)}",
        "Das eq. 8.6",
    )


def _show_eccentricity(name: str, case: LoadCase, wall: FoundedWall, working: Working) -> None:
    base, B = case.base, wall.section.base_width
    if base.vertical <= 0:
        working.caution("The uplift exceeds the weight: the wall floats.")
        return
    working.step(
        name,
        f"e = B/2 − (ΣM_R − ΣM_O) / ΣV = {num(B / 2)} − {num(case.overturning.M_R - case.overturning.M_O)} / "
        f"{num(base.vertical)} = {num(base.eccentricity)} {wall.ground.front.units.length};  B/6 = {num(B / 6)}",
        "Das eq. 8.18",
    )
    if base.offset >= B / 2:
        working.caution("The resultant falls outside the base: the wall overturns, and there is no base pressure.")
    elif base.offset > B / 6:
        working.caution(
            f"The resultant is outside the middle third. The {'heel' if base.eccentricity > 0 else 'toe'} lifts, and "
            "the base pressure is that without tension."
        )


def _show_bearing(base: Base, wall: FoundedWall, working: Working) -> None:
    b, ground, B = base.factors, wall.ground, wall.section.base_width
    if b is None:
        return
    units, V, effective = ground.front.units, num(base.vertical), B - 2 * base.offset
    if base.offset <= B / 6:
        text = f"q = (ΣV / B)(1 ± 6e/B) = ({V} / {num(B)})(1 ± 6 × {num(base.eccentricity)} / {num(B)})"
        source = "Das eqs. 8.20, 8.21"
    else:
        text = f"contact over 3 (B/2 − |e|) = {num(base.contact_length)}, so q = 2 × {V} / {num(base.contact_length)}"
        source = "no tension"
    ends = f"{num(base.toe_pressure)} {units.pressure} at the toe, {num(base.heel_pressure)} at the heel"
    working.step("Base pressure", f"{text}: {ends}", source)
    working.step(
        "Effective width",
        f"B′ = B − 2|e| = {num(B)} − 2 × {num(base.offset)} = {num(effective)} {units.length}",
        "Das eq. 8.22",
    )
    working.step(
        "Bearing factors",
        f"N_q = e^(π tan φ) tan²(45° + φ/2) = {num(b.N_q)};  N_c = (N_q − 1) cot φ = {num(b.N_c)};  "
        f"N_γ = 2 (N_q + 1) tan φ = {num(b.N_gamma)}",
    )
    ratio = "D/B′" if ground.front.height <= effective else "atan(D/B′)"
    working.step(
        "Depth factors",
        f"F_qd = 1 + 2 tan φ (1 − sin φ)² {ratio} = {num(b.F_qd)}, with {ratio} = {num(b.depth_ratio)};  "
        f"F_cd = F_qd − (1 − F_qd) / (N_c tan φ) = {num(b.F_cd)}",
        "Das eq. 8.22",
    )
    working.step(
        "Inclination factors",
        f"ψ = atan(ΣH / ΣV) = {num(base.inclination)}°;  F_ci = F_qi = (1 − ψ/90°)² = {num(b.F_ci)};  "
        + (
            f"F_γi = (1 − ψ/φ)² = {num(b.F_gamma_i)}" if base.inclination < ground.soil.phi else "F_γi = 0, since ψ ≥ φ"
        ),
        "Das eq. 8.22",
    )
    working.step(
        "Bearing capacity",
        f"q_u = c N_c F_cd F_ci + q N_q F_qd F_qi + ½ γ B′ N_γ F_γi = {' + '.join(map(num, b.terms))} = "
        f"{num(base.bearing_capacity)} {units.pressure}, with c = {num(ground.soil.cohesion)}, effective "
        f"q = {num(ground.overburden)} and effective γ = {num(ground.bearing_weight(B))}",
        "Das eq. 8.22",
    )
    most = max(base.toe_pressure, base.heel_pressure)
    working.step(
        "Bearing",
        f"FS = q_u / q_max = {num(base.bearing_capacity)} / {num(most)} = {base.fs_bearing:.2f}",
        "Das eq. 8.23",
    )


def _show_passive(wall: FoundedWall, working: Working) -> None:
    passive, soil, front = wall.passive, wall.ground.soil, wall.ground.front
    if not passive.depth:
        return
    K, D = num(passive.K), num(passive.depth)
    wet = front.water_depth < passive.depth
    weight = f"{K} × area of σ′_v" if wet else f"½ × {K} × {num(soil.unit_weight)} × {D}²"
    working.step(
        "Passive resistance",
        f"P_P = ½ K_P γ D² + 2c √K_P D = {weight} + 2 × {num(soil.cohesion)} × √{K} × {D} = {num(passive.force)} "
        f"{front.units.force}" + (", with D down to the bottom of the key" if wall.section.key_depth else ""),
        "Das section 8.6",
    )


def _show_sliding(case: LoadCase, wall: FoundedWall, working: Working) -> None:
    s, key, heel, unit = case.sliding, case.loading.thrust.key, wall.sloped_heel, wall.ground.front.units.force
    _show_passive(wall, working)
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
            f"ΣH = {num(s.driving - key.push)} above the base + {num(key.earth.force)} of earth + "
            f"{num(key.water.force)} of water = {num(s.driving)} {unit}",
        )
    working.step(
        "Grip of the base",
        f"R = ΣV tan(k_1 φ) + B k_2 c = {num(case.base.vertical)} tan {num(s.friction_angle)}° + "
        f"{num(case.base.contact_length)} × {num(s.adhesion)} = {num(s.grip)}, with B the length in contact",
        "Das eq. 8.11",
    )
    working.step(
        "With passive",
        f"FS = (R + P_P) / ΣH = ({num(s.grip)} + {num(s.passive)}) / {num(s.driving)} = {_factor(s.with_passive)}",
        "Das eq. 8.11",
    )
    working.step("Without", f"FS = R / ΣH = {num(s.grip)} / {num(s.driving)} = {_factor(s.without_passive)}")


def show_stability(result: StabilityResult, working: Working) -> None:
    wall = result.wall
    caution_soil("foundation", wall.foundation, wall.ground.submerged, working)
    _show_short_heel(result, working)

    working.heading("Loads on the wall")
    working.note(
        "Moments are about the toe. Passive pressure above the base resists only sliding."
        + ("" if wall.wanted.toe_soil else " Soil over the toe is left out, as the file asks.")
    )
    _show_uplift(wall, working)
    _show_key(result, working)
    if len(result.cases) > 1:
        _show_cases(result, working)

    _heading("Overturning", result.overturning, result, working)
    _show_overturning(result.overturning, wall, working)

    _heading("Base pressure and bearing", result.bearing, result, working)
    _show_eccentricity("Eccentricity", result.bearing, wall, working)
    _show_bearing(result.bearing.base, wall, working)
    if result.eccentricity is not result.bearing:
        number = result.cases.index(result.eccentricity) + 1
        _show_eccentricity(f"Largest |e|, case {number}", result.eccentricity, wall, working)

    _heading("Sliding", result.sliding, result, working)
    _show_sliding(result.sliding, wall, working)
    if result.least_without_passive < wall.wanted.sliding <= result.fs_sliding:
        working.caution(
            "Sliding passes only with the passive resistance. The soil in front must never be dug or washed away."
        )
