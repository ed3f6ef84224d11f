"""Overturning, sliding and bearing (Das chapter 8)."""

import math
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from ..theory.angles import tan
from ..theory.rankine import active_face
from .backfill import Backfill
from .base import Base, Subsoil, check_base, passive_resistance, subsoil
from .file import Foundation, Section, Stability, WallFile
from .scope import require_only
from .section import concrete, soil_on_heel
from .working import Part, Working, n

NOT_CHECKED = ("deep-seated failure", "settlement", "structural strength")
_SLOPED_HEEL = {20: 0.28, 25: 0.14, 30: 0.06, 35: 0.03, 40: 0.018}
"""A against φ for a heel sloped at 45°: empirical data of Elman and Terry (1988), from Das Table 8.2."""


class Force(NamedTuple):
    name: str
    force: float
    arm: float
    area: float | None = None
    unit_weight: float | None = None

    @property
    def moment(self) -> float:
        return self.force * self.arm if self.force else 0.0


class Plane(NamedTuple):
    """Where the thrust acts."""

    fill: Backfill
    foot: float
    method: str
    thrust: Part

    @property
    def x(self) -> float:
        return self.foot - float(self.thrust.height * tan(self.fill.alpha))


def verdict(name: str, value: float, limit: float, at_most: bool = False) -> dict[str, Any]:
    passes = value <= limit + 1e-12 if at_most else value >= limit - 1e-12
    return {"name": name, "value": value, "limit": limit, "at_most": at_most, "passes": bool(passes)}


def _ratio(resisting: float, driving: float) -> float:
    if driving <= 0:
        return math.inf if resisting >= 0 else 0.0
    return max(resisting, 0.0) / driving


def _factor(value: float) -> str:
    return "no limit, as nothing drives it" if math.isinf(value) else f"{value:.2f}"


def _water(ground: Subsoil, width: float, working: Working) -> tuple[Force, Force]:
    """The uplift, and the push of the water in front, which is negative."""
    weight, units = ground.front.water_weight, ground.front.units
    heel, toe = (weight * max(level, 0) for level in (ground.behind, ground.before))
    arm = width * (toe + 2 * heel) / (3 * (toe + heel)) if heel else 0.0
    uplift = Force("Uplift", (toe + heel) / 2 * width, arm)
    if heel:
        text = f"U = ½ (u_toe + u_heel) B = ½ ({n(toe)} + {n(heel)}) × {n(width)} = {n(uplift.force)} {units.force}"
        working.step(
            "Uplift", f"{text}, with the water in front {n(max(ground.before, 0))} {units.length} above the underside"
        )
    return uplift, Force("Water in front", -(toe**2) / weight / 2, toe / weight / 3)


def _sloped_heel(section: Section, plane: Plane, working: Working) -> float:
    """The horizontal thrust that drives sliding."""
    depth, H, phi = section.sloped_heel_depth, plane.fill.height, plane.fill.retained[0].phi
    if not depth:
        return plane.thrust.horizontal
    require_only(plane.fill, "", "section.sloped_heel_depth")
    if plane.method != "rankine":
        raise InputError('section.sloped_heel_depth needs state = "active" and method = "rankine"')
    if not min(_SLOPED_HEEL) <= phi <= max(_SLOPED_HEEL):
        raise InputError(f"section.sloped_heel_depth: Elman and Terry's data cover phi from 20 to 40 only, not {phi:g}")
    if depth > min(section.heel, H / 2) + 1e-9:
        raise InputError(
            "section.sloped_heel_depth: at 45° it cannot exceed the length of the heel, or half of wall.height"
        )
    A, upper = float(np.interp(phi, list(_SLOPED_HEEL), list(_SLOPED_HEEL.values()))), (1 - depth / H) ** 2
    whole = plane.thrust.horizontal
    reduced = whole * (upper + A * (1 - upper))
    working.step(
        "Sloped heel",
        f"P = P_1 + A P_2 = {n(whole * upper)} + {n(A)} × {n(whole * (1 - upper))} = {n(reduced)} "
        f"{plane.fill.units.force}, "
        "for sliding only. A is empirical, for a heel at 45°",
        "Elman and Terry; Das eq. 8.14, Table 8.2",
    )
    return reduced


def _sliding(
    foundation: Foundation, base: Base, driving: float, passive: float, working: Working
) -> tuple[float, float]:
    angle, adhesion = foundation.friction_ratio * foundation.phi, foundation.adhesion_ratio * foundation.cohesion
    grip = max(base.vertical, 0) * float(tan(angle)) + base.contact_length * adhesion
    with_passive, without = _ratio(grip + passive, driving), _ratio(grip, driving)
    working.step(
        "Grip of the base",
        f"R = ΣV tan(k_1 φ) + B k_2 c = {n(base.vertical)} tan {n(angle)}° + {n(base.contact_length)} × "
        f"{n(adhesion)} = "
        f"{n(grip)}, with B the length in contact",
        "Das eq. 8.11",
    )
    working.step(
        "With passive",
        f"FS = (R + P_P) / ΣH = ({n(grip)} + {n(passive)}) / {n(driving)} = {_factor(with_passive)}",
        "Das eq. 8.11",
    )
    working.step("Without", f"FS = R / ΣH = {n(grip)} / {n(driving)} = {_factor(without)}")
    return with_passive, without


def _show_forces(title: str, forces: list[Force], fill: Backfill, working: Working) -> None:
    u = fill.units
    header = [
        title,
        f"Area ({u.length}²)",
        f"γ ({u.unit_weight})",
        f"Force ({u.force})",
        f"Arm ({u.length})",
        f"Moment ({u.moment})",
    ]
    rows: list[list[Any]] = [[f.name, f.area, f.unit_weight, f.force, f.arm, f.moment] for f in forces if f.force]
    total = sum(f.force for f in forces) if title == "Resisting" else None
    working.table(header, [*rows, ["Sum", None, None, total, None, sum(f.moment for f in forces)]])


def _heel_caution(section: Section, plane: Plane, working: Working) -> None:
    fill = plane.fill
    if plane.method == "rankine":
        eta = float(active_face(fill.retained[-1].phi, 0.0, fill.omega)[1])
        top = fill.height - (section.base_width - section.crest) * tan(fill.omega)
        if top * tan(eta) > section.base_width - section.crest:
            working.caution(
                f"Rankine's outer slip plane (η = {eta:.1f}°, Das eq. 8.1) meets the stem, so his state on the plane "
                "through the heel is an approximation."
            )


def check_stability(file: WallFile, fill: Backfill, plane: Plane, working: Working) -> dict[str, Any]:
    section, foundation, wanted = file.section, file.foundation, file.stability or Stability()
    assert section and foundation
    B, thrust, ground = section.base_width, plane.thrust, subsoil(foundation, fill, section.base_width)
    for doubt in ground.front.doubts:
        working.caution(doubt)
    on_heel = plane.method != "coulomb"
    weights = concrete(section, fill.height) + (soil_on_heel(section, fill) if on_heel else [])
    down = Force("Thrust, vertical", thrust.vertical, plane.x)
    resisting = [*(Force(w.name, w.force, w.arm, w.area, w.unit_weight) for w in weights), down]
    surcharge = Force(
        "Surcharge over the heel", fill.surcharge * (B - section.crest) * on_heel, (B + section.crest) / 2
    )
    resisting += [surcharge] * wanted.surcharge_resists
    _heel_caution(section, plane, working)

    working.heading("Weights, and moments about the toe")
    left_out = [
        "soil over the toe",
        *["soil on the back face"] * (not on_heel),
        *["the key's weight"] * bool(section.key_depth),
    ]
    left_out += ["surcharge over the heel"] * bool(surcharge.force and not wanted.surcharge_resists)
    working.note(f"Not counted as resistance: {', '.join(left_out)}.")
    uplift, front_water = _water(ground, B, working)
    driving = [Force("Thrust, horizontal", thrust.horizontal, thrust.height), uplift, front_water]
    _show_forces("Resisting", resisting, fill, working)
    _show_forces("Overturning", driving, fill, working)
    M_R, M_O = (sum(f.moment for f in forces) for forces in (resisting, driving))
    V, H = sum(f.force for f in resisting) - uplift.force, thrust.horizontal + front_water.force
    if uplift.force:
        working.step(
            "Net forces",
            f"ΣV = {n(V + uplift.force)} − U = {n(V)};  ΣH = {n(thrust.horizontal)} − {n(-front_water.force)} = {n(H)}",
        )

    working.heading("Overturning")
    overturning, net = _ratio(M_R, M_O), _ratio(M_R - down.moment, M_O - down.moment)
    working.step("Factor of safety", f"FS = ΣM_R / ΣM_O = {n(M_R)} / {n(M_O)} = {_factor(overturning)}", "Das eq. 8.5")
    working.step(
        "Other definition",
        f"FS = (ΣM_R − M_V) / (ΣM_O − M_V) = {n(M_R - down.moment)} / {n(M_O - down.moment)} = {_factor(net)}",
        "Das eq. 8.6",
    )

    working.heading("Base pressure and bearing")
    cases = [check_base(ground, B, V, H, M_R - M_O, working)]
    if surcharge.force and not wanted.surcharge_resists:
        working.note(
            f"The surcharge over the heel, {n(surcharge.force)} {fill.units.force}, does load the base. With it:"
        )
        cases.append(check_base(ground, B, V + surcharge.force, H, M_R - M_O + surcharge.moment, working))
    base = min(cases, key=lambda case: case.fs_bearing)
    offset = max(abs(case.eccentricity) for case in cases)

    working.heading("Sliding")
    passive = passive_resistance(ground, section.key_depth, working)
    with_passive, without = _sliding(
        foundation, cases[0], _sloped_heel(section, plane, working) + front_water.force, passive, working
    )
    sliding = with_passive if wanted.passive_resists else without
    if without < wanted.sliding <= sliding:
        working.caution(
            "Sliding passes only with the passive resistance. The soil in front must never be dug or washed away."
        )

    return {
        "fs_overturning": overturning, "fs_overturning_net": net, "fs_sliding": sliding,
        "fs_sliding_with_passive": with_passive, "fs_sliding_without_passive": without, "passive_resistance": passive,
        "uplift": uplift.force, "horizontal": H, "resisting_moment": M_R, "overturning_moment": M_O,
        **base._asdict(), "middle_third": bool(offset <= B / 6), "base_cases": [case._asdict() for case in cases],
        "wall_weight": sum(w.force for w in concrete(section, fill.height)),
        "weights": [{**f._asdict(), "moment": f.moment} for f in resisting if f.force],
        "checks": [
            verdict("overturning", overturning, wanted.overturning), verdict("sliding", sliding, wanted.sliding),
            verdict("bearing", base.fs_bearing, wanted.bearing), verdict("eccentricity", offset, B / 6, at_most=True),
        ],
        "not_checked": list(NOT_CHECKED),
    }  # fmt: skip
