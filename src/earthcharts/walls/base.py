"""The ground under and in front of the wall: passive resistance, base pressure and bearing capacity."""

import math
from dataclasses import replace
from typing import NamedTuple

from ..errors import InputError
from ..theory.bearing import capacity
from .backfill import Backfill, Soil, soil_doubts, soil_weights
from .diagram import diagram_thrust
from .file import Foundation
from .working import Working, n


class Subsoil(NamedTuple):
    front: Backfill
    """The soil in front of the wall, as deep as the base."""
    behind: float
    """With `before`, the water levels above the underside of the base."""
    before: float

    @property
    def soil(self) -> Soil:
        return self.front.soils[0]


class Base(NamedTuple):
    """The base under one set of loads. The pressures are NaN if the resultant misses it."""

    vertical: float
    eccentricity: float
    toe_pressure: float
    heel_pressure: float
    contact_length: float
    bearing_capacity: float
    fs_bearing: float


def subsoil(foundation: Foundation, fill: Backfill, width: float) -> Subsoil:
    assert foundation.depth is not None
    behind = fill.height - fill.water_depth
    before = min(behind, foundation.depth) if foundation.water_level is None else foundation.water_level
    if before > foundation.depth:
        raise InputError(
            "the stability check cannot take open water into account: foundation.water_level exceeds foundation.depth"
        )
    if before > max(behind, 0) + 1e-9:
        raise InputError("foundation.water_level is above the water behind the wall: set ground.water_depth as well")
    submerged = max(behind, before) > -width
    weights = soil_weights("foundation", foundation, submerged, fill.water_weight, fill.units)
    soil = Soil(1, math.inf, *weights, foundation.phi, foundation.cohesion, 1.0)
    front = Backfill("passive", fill.units, foundation.depth, (soil,), fill.water_weight, foundation.depth - before)
    front = replace(front, doubts=tuple(soil_doubts("foundation", foundation, submerged)))
    return Subsoil(front, behind, before)


def passive_resistance(ground: Subsoil, key_depth: float, working: Working) -> float:
    front, soil = replace(ground.front, height=ground.front.height + key_depth), ground.soil
    if front.height < 1e-6:
        return 0.0
    found = diagram_thrust(front, "rankine", Working())
    force = sum(part.horizontal for part in found.parts if part.name != "Water")
    K, D = n(found.details["coefficients"][0]["K"]), n(front.height)
    weight = f"{K} × area of σ′_v" if front.wet else f"½ × {K} × {n(soil.unit_weight)} × {D}²"
    working.step(
        "Passive resistance",
        f"P_P = ½ K_P γ D² + 2c √K_P D = {weight} + 2 × {n(soil.cohesion)} × √{K} × {D} = {n(force)} "
        f"{front.units.force}" + ", with D down to the bottom of the key" * bool(key_depth),
        "Das section 8.6",
    )
    return force


def _bearing(ground: Subsoil, width: float, e: float, inclination: float, working: Working) -> float:
    soil, front, effective = ground.soil, ground.front, width - 2 * abs(e)
    buoyant = soil.saturated - front.water_weight
    dry_share = min(max(-max(ground.behind, ground.before) / width, 0), 1)
    weight = buoyant + dry_share * (soil.unit_weight - buoyant)
    overburden = sum(part.buoyant * (part.bottom - part.top) for part in front.slices())
    b = capacity(soil.phi, soil.cohesion, overburden, weight, effective, front.height, inclination)
    working.step(
        "Effective width",
        f"B′ = B − 2|e| = {n(width)} − 2 × {n(abs(e))} = {n(effective)} {front.units.length}",
        "Das eq. 8.22",
    )
    working.step(
        "Bearing factors",
        f"N_q = e^(π tan φ) tan²(45° + φ/2) = {n(b.N_q)};  N_c = (N_q − 1) cot φ = {n(b.N_c)};  "
        f"N_γ = 2 (N_q + 1) tan φ = {n(b.N_gamma)}",
    )
    ratio = "D/B′" if front.height <= effective else "atan(D/B′)"
    working.step(
        "Depth factors",
        f"F_qd = 1 + 2 tan φ (1 − sin φ)² {ratio} = {n(b.F_qd)}, with {ratio} = {n(b.depth_ratio)};  "
        f"F_cd = F_qd − (1 − F_qd) / (N_c tan φ) = {n(b.F_cd)}",
        "Das eq. 8.22",
    )
    working.step(
        "Inclination factors",
        f"ψ = atan(ΣH / ΣV) = {n(inclination)}°;  F_ci = F_qi = (1 − ψ/90°)² = {n(b.F_ci)};  "
        + (f"F_γi = (1 − ψ/φ)² = {n(b.F_gamma_i)}" if inclination < soil.phi else "F_γi = 0, since ψ ≥ φ"),
        "Das eq. 8.22",
    )
    working.step(
        "Bearing capacity",
        f"q_u = c N_c F_cd F_ci + q N_q F_qd F_qi + ½ γ B′ N_γ F_γi = {' + '.join(map(n, b.terms))} = "
        f"{n(sum(b.terms))} "
        f"{front.units.pressure}, with c = {n(soil.cohesion)}, effective q = {n(overburden)} and effective "
        f"γ = {n(weight)}",
        "Das eq. 8.22",
    )
    return sum(b.terms)


def check_base(
    ground: Subsoil, width: float, vertical: float, horizontal: float, moment: float, working: Working
) -> Base:
    """`moment` is the net resisting moment about the toe."""
    units, nan = ground.front.units, math.nan
    if vertical <= 0:
        working.caution("The uplift exceeds the weight: the wall floats.")
        return Base(vertical, nan, nan, nan, 0.0, nan, 0.0)
    e = width / 2 - moment / vertical
    working.step(
        "Eccentricity",
        f"e = B/2 − (ΣM_R − ΣM_O) / ΣV = {n(width / 2)} − {n(moment)} / {n(vertical)} = {n(e)} "
        f"{units.length};  B/6 = {n(width / 6)}",
        "Das eq. 8.18",
    )
    if abs(e) >= width / 2:
        working.caution("The resultant falls outside the base: the wall overturns, and there is no base pressure.")
        return Base(vertical, e, nan, nan, 0.0, nan, 0.0)
    if abs(e) <= width / 6:
        contact, toe, heel = width, vertical / width * (1 + 6 * e / width), vertical / width * (1 - 6 * e / width)
        text = f"q = (ΣV / B)(1 ± 6e/B) = ({n(vertical)} / {n(width)})(1 ± 6 × {n(e)} / {n(width)})"
        source = "Das eqs. 8.20, 8.21"
    else:
        contact = 3 * (width / 2 - abs(e))
        toe, heel = (2 * vertical / contact, 0.0)[:: 1 if e > 0 else -1]
        text, source = (
            f"contact over 3 (B/2 − |e|) = {n(contact)}, so q = 2 × {n(vertical)} / {n(contact)}",
            "no tension",
        )
        working.caution(
            f"The resultant is outside the middle third. The {'heel' if e > 0 else 'toe'} lifts, and the base pressure "
            "is that without tension."
        )
    working.step("Base pressure", f"{text}: {n(toe)} {units.pressure} at the toe, {n(heel)} at the heel", source)
    ultimate = _bearing(ground, width, e, math.degrees(math.atan2(abs(horizontal), vertical)), working)
    factor = ultimate / max(toe, heel)
    working.step("Bearing", f"FS = q_u / q_max = {n(ultimate)} / {n(max(toe, heel))} = {factor:.2f}", "Das eq. 8.23")
    return Base(vertical, e, toe, heel, contact, ultimate, factor)
