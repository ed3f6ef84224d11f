"""This module writes the working for a wall's free body and its ground, with global factors or under a code."""

import math

from earthcharts.core.units import Units, num
from earthcharts.reports.wall.working.coefficient import show_pore_water_factor
from earthcharts.reports.wall.working.input_warnings import caution_soil
from earthcharts.reports.wall.working.lines import Working
from earthcharts.reports.wall.working.names import named_forces
from earthcharts.reports.wall.working.wedge_forces import show_forces
from earthcharts.walls.checks.actions import Earthquake, KeyForce, NetForces, Origin
from earthcharts.walls.checks.base import BasePressure
from earthcharts.walls.checks.free_body import FreeBody
from earthcharts.walls.checks.ground import FoundationGround
from earthcharts.walls.checks.heel import ShortHeel
from earthcharts.walls.checks.passive import PassiveResistance
from earthcharts.walls.checks.shear_key import KeyPressures
from earthcharts.walls.model.forces import DOWNWARD, Force, ForceKind, combine_forces
from earthcharts.walls.model.plane import PlaneKind
from earthcharts.walls.model.section import key_weight, soil_on_ledge, soil_on_toe, water_displaced_by_ledge
from earthcharts.walls.thrust.diagram import DiagramThrust
from earthcharts.walls.thrust.rankine_friction import SIGNIFICANT_CHANGE
from earthcharts.walls.thrust.trial_wedge import WedgeThrust
from earthcharts.walls.thrust.water import water_force


def describe_earthquake(earthquake: Earthquake) -> str:
    """Describe an earthquake in a phrase, such as "k_h = 0.2, k_v = 0.1"."""
    if earthquake.given_increment and not (earthquake.kh or earthquake.kv):
        return "the given seismic increment"
    return f"k_h = {num(earthquake.kh)}, k_v = {num(earthquake.kv)}" if earthquake.kv else f"k_h = {num(earthquake.kh)}"


def show_short_heel(heel: ShortHeel | None, body: FreeBody, working: Working) -> None:
    """Write a note, or a caution if it matters, for a heel that is too short for Rankine's state."""
    if heel is None or (not heel.shortfall and math.isclose(body.section.base_width, body.section.crest)):
        return
    text = (
        f"Rankine's outer slip plane (η = {heel.eta:.1f}°, Das eq. 8.1) meets the wall {num(heel.depth, 3)} "
        f"{body.fill.units.length} below its top, so his state on the plane through the heel is an approximation."
    )
    if heel.shortfall > SIGNIFICANT_CHANGE:
        working.caution(
            "short_heel",
            f"{text} With a wall friction of ⅔ φ above that point, the horizontal thrust is about "
            f"{heel.shortfall:.0%} larger.",
        )
    else:
        working.note(text)


def _show_uplift(body: FreeBody, working: Working) -> None:
    """Write the working of the water's uplift on the base, if there is any."""
    ground, uplift, units = body.ground, body.uplift, body.fill.units
    if not uplift.force:
        return
    heel, toe = (
        num(ground.front.water_weight * max(level, 0)) for level in (ground.water_behind, ground.water_in_front)
    )
    B, key = body.section.base_width, body.section.key_end
    if body.section.key_depth:
        text = (
            "the key may hold the full head behind it, so U = ½ (u_toe + u_heel) x_key + u_heel (B − x_key) = "
            f"½ ({toe} + {heel}) × {num(key)} + {heel} × {num(B - key)}"
        )
    else:
        text = f"U = ½ (u_toe + u_heel) B = ½ ({toe} + {heel}) × {num(B)}"
    working.step(
        "Uplift",
        f"{text} = {num(uplift.force)} {units.force}, with the water in front {num(max(ground.water_in_front, 0))} "
        f"{units.length} above the underside",
    )


def _show_weight(name: str, pieces: list[Force], units: Units, working: Working) -> None:
    """Write the sum of area × γ for pieces of one weight, unless it is zero."""
    total = combine_forces(ForceKind.FILL, pieces)
    if not total.force:
        return
    terms = " + ".join(f"{num(piece.area or 0.0)} × {num(piece.unit_weight or 0.0)}" for piece in pieces)
    working.step(name, f"area × γ = {terms} = {num(total.force)} {units.force}, at x = {num(total.arm)} {units.length}")


def _show_small_forces(body: FreeBody, working: Working) -> None:
    """Write the working of the forces that the tables give only as a sum, such as the soil over the toe."""
    section, fill, ground, plane, units = body.section, body.fill, body.ground, body.plane, body.fill.units
    if ground.water_in_front > 0:
        head, force = num(ground.water_in_front), num(water_force(fill.water_weight, ground.water_in_front))
        text = f"½ γ_w h² = ½ × {num(fill.water_weight)} × {head}² = {force} {units.force}, at h / 3"
        working.step("Water in front", text)
    if body.criteria.toe_soil:
        _show_weight("Soil over the toe", soil_on_toe(section, fill.height, ground.front), units, working)
    if plane.kind is PlaneKind.BACK:
        _show_weight("Soil on the ledge", soil_on_ledge(section, fill, plane.foot), units, working)
        displaced = water_displaced_by_ledge(section, fill, plane.fill, plane.foot)
        _show_weight("Water displaced", displaced, units, working)
        if displaced:
            working.note("That is the base's concrete behind the continued face, which the thrust takes for water.")
    _show_weight("Key's weight", key_weight(section, ground.water_behind, fill.water_weight), units, working)


def show_body(body: FreeBody, working: Working) -> None:
    """Write the notes and forces of the free body that are the same in every combination."""
    foundation, ground = body.ground.foundation, body.ground
    notes = ["Moments are about the toe. Passive pressure above the base resists only sliding."]
    if not body.criteria.toe_soil:
        notes.append("Soil over the toe is left out, as the file asks.")
    if foundation.unit_weight is not None:
        caution_soil("foundation", foundation, ground.submerged, working)
    elif foundation.depth and body.fill.soils[0].weight_known:
        notes.append(f"The soil in front is taken to weigh as much as the fill, {num(ground.soil.unit_weight)}.")
    if not ground.has_passive and (foundation.depth or body.section.key_depth):
        notes.append("No passive resistance is counted: it needs passive_fluid_pressure, or phi and unit_weight.")
    if body.fill.kh or body.fill.kv:
        notes.append(
            "In the earthquake, the wall and what stands permanently on it have an inertia k_h W at their centre of "
            "gravity, and k_v W upward. Excess pore pressure and liquefaction are not counted."
        )
    working.note(" ".join(notes))
    _show_uplift(body, working)
    _show_small_forces(body, working)


def show_weight_table(body: FreeBody, working: Working) -> None:
    """Write the table of weights. In an earthquake it lists all with inertia, and the heights of their centroids."""
    u, is_seismic = body.fill.units, body.fill.seismic
    weighed = [
        each for each in body.actions if each.origin in (Origin.WALL, Origin.FILL) or (is_seismic and each.has_inertia)
    ]
    rows: list[list[str | float | None]] = []
    for name, force in named_forces(weighed):
        if force.kind in DOWNWARD:
            level = [force.level] if is_seismic else []
            rows.append([name, force.area, force.unit_weight, force.force, force.arm, *level])
    header = ["Weight", f"Area ({u.length}²)", f"γ ({u.unit_weight})", f"Force ({u.force})", f"x ({u.length})"]
    working.table([*header, f"y ({u.length})"] if is_seismic else header, rows)


def show_key(key: KeyPressures, passive: KeyForce, ground: FoundationGround, working: Working) -> None:
    """Write the earth, water and passive forces on a shear key."""
    units, soil = ground.front.units, "the foundation soil" if ground.soil.phi_known else "taken as the fill"
    K = num(key.K)
    if key.K != key.static_K:
        K = f"(1 − k_v) × {num(key.static_K)} + {num(key.per_kh)} k_h = {K}, for the k_h and k_v of the thrust,"
    earth = f"{soil}, with K = {K} under σ′_v = {num(key.overburden)} {units.pressure}"
    for name, explanation, key_force in (
        ("Earth behind the key", earth, key.earth),
        ("Net water on the key", "hydrostatic on each side, from that side's level", key.water),
        ("Passive on the key", "the part of P_P below the base", passive),
    ):
        if key_force.force:
            text = (
                f"{explanation}: {num(key_force.force)} {units.force}, "
                f"{num(key_force.depth)} {units.length} below the base"
            )
            working.step(name, text)


def _show_passive_depth(
    passive: PassiveResistance, ground: FoundationGround, key_depth: float, working: Working
) -> None:
    ignored, text = ground.foundation.passive_ignored_depth, num(ground.front.height)
    if key_depth:
        text += f" + {num(key_depth)} of key"
    if ignored:
        text += f" − {num(ignored)} that is ignored, with its weight"
    if key_depth or ignored:
        working.step("Passive depth", f"D = {text} = {num(passive.depth)} {ground.front.units.length}")


def show_passive(passive: PassiveResistance, ground: FoundationGround, key_depth: float, working: Working) -> None:
    """Write the working of the passive resistance in front of the wall, or the reason why there is none."""
    if not passive.depth:
        return
    if passive.solution is None:
        cause = (
            "friction alone does not hold the slope in front"
            if ground.foundation.omega
            else "the soil in front has no equilibrium in this earthquake"
        )
        working.step("Passive resistance", f"none: {cause}")
        return
    _show_passive_depth(passive, ground, key_depth, working)
    if isinstance(passive.solution, WedgeThrust):
        wedge = passive.solution
        show_forces("Passive wedge", wedge.shown, wedge.critical, units=ground.front.units, working=working)
        if passive.curved_ratio < 1:
            text = (
                "a plane overstates the resistance under falling ground, so it is multiplied by the ratio of the "
                f"slip-line K_P to Coulomb's, {num(passive.curved_ratio)};  P_P = {num(passive.force)} "
                f"{ground.front.units.force}"
            )
            working.step("Curved surface", text)
    else:
        _show_passive_diagram(passive, passive.solution, working)


def _show_passive_diagram(passive: PassiveResistance, diagram: DiagramThrust, working: Working) -> None:
    """Write the passive coefficient, and the area of the passive pressure diagram."""
    front, (k,) = diagram.fill, diagram.faces[0].layers.values()
    if front.pore_water_factor > 1:
        show_pore_water_factor(front, working)
    units, K, D, soil = front.units, num(k.K), num(passive.depth), k.soil
    if soil.given:
        fluid = f"{num(soil.given.K * soil.unit_weight)} {units.pressure}/{units.length}"
        text = f"K_P = fluid pressure / γ = {fluid} / {num(soil.unit_weight)} = {num(soil.given.K)}"
        if front.seismic:
            text += f";  in the earthquake, times Mononobe and Okabe's (1 − k_v) K_PE / K_P for that K_P: {K}"
        working.step("Passive coefficient", text, "given")
    elif front.seismic:
        accelerations = describe_earthquake(Earthquake(k.case.kh, k.case.kv))
        text = f"(1 − k_v) K_PE = {K} for φ = {num(soil.phi)}° on a smooth face, at {accelerations}"
        working.step("Passive coefficient", text, "Mononobe and Okabe")
    else:
        working.step("Passive coefficient", f"K_P = tan²(45° + {num(soil.phi)}°/2) = {K}", "Rankine")
    if front.wet:
        terms = []
        for segment, _ in diagram.areas:
            upper, lower = map(num, segment.vertical_stress(segment.ends))
            terms.append(f"½ ({upper} + {lower}) × {num(segment.bottom - segment.top)}")
        law, weight = "K_P × area of σ′_v", f"{K} × [{' + '.join(terms)}]"
        buoyant = (
            f", with γ′ = {num(soil.saturated)} − {num(front.water_weight)} below a depth of {num(front.water_depth)}"
        )
    else:
        law, weight, buoyant = "½ K_P γ D²", f"½ × {K} × {num(soil.unit_weight)} × {D}²", ""
    if soil.cohesion:
        law, weight = f"{law} + 2c √K_P D", f"{weight} + 2 × {num(soil.cohesion)} × √{K} × {D}"
    text = f"P_P = {law} = {weight} = {num(passive.force)} {units.force}{buoyant}"
    working.step("Passive resistance", text, "Das section 8.6")


def show_base_pressure(base: BasePressure, units: Units, working: Working) -> None:
    """Write the working of the pressures at the toe and the heel, if the base has equilibrium."""
    if not base.contact_length:
        return
    V, B = num(base.vertical), num(base.width)
    if base.abs_eccentricity <= base.width / 6:
        text = f"q = (ΣV / B)(1 ± 6e/B) = ({V} / {B})(1 ± 6 × {num(base.eccentricity)} / {B})"
        source = "Das eqs. 8.20, 8.21"
    else:
        text = f"contact over 3 (B/2 − |e|) = {num(base.contact_length)}, so q = 2 × {V} / {num(base.contact_length)}"
        source = "no tension"
    ends = f"{num(base.toe_pressure)} {units.pressure} at the toe, {num(base.heel_pressure)} at the heel"
    working.step("Base pressure", f"{text}: {ends}", source)


def show_base_shear(total: NetForces, working: Working) -> None:
    """Write the shear on the base, if a shear key adds to it."""
    if total.base_shear > total.horizontal:
        unheld = (
            f"{num(total.base_shear - total.horizontal)} of the push on the key that the soil in "
            "front of it cannot hold"
        )
        working.step(
            "Shear on the base", f"ΣH = {num(total.horizontal)} above the base + {unheld} = {num(total.base_shear)}"
        )


def caution_equilibrium(base: BasePressure, working: Working) -> None:
    """Add a caution if the wall floats, or if its resultant falls outside the base."""
    if base.vertical <= 0:
        working.caution("wall_floats", "The uplift exceeds the weight: the wall floats.")
    elif not base.contact_length:
        working.caution(
            "wall_overturns", "The resultant falls outside the base: the wall overturns, and there is no base pressure."
        )
