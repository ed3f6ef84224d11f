"""Pressure diagrams: a coefficient for each layer, applied to the effective vertical stress."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array, cos, tan
from earthcharts.theory import elastic, mazindrani
from earthcharts.theory.status import STATUSES
from earthcharts.theory.thrust import INCREMENT_HEIGHT
from earthcharts.walls.backfill import Backfill, Slice
from earthcharts.walls.file import Load
from earthcharts.walls.layer_coefficients import LayerK, layer_coefficients
from earthcharts.walls.scope import wall_method
from earthcharts.walls.working import Part, Thrust, Unsolved, Working, n, resultant

_CURVE_POINTS = 40
_NODES, _SHARES = np.polynomial.legendre.leggauss(48)


class Strip(NamedTuple):
    """Part of a slice over which the pressure keeps its sign."""

    top: float
    bottom: float
    part: Slice
    k: LayerK
    surcharge: float
    exact: Callable[[Array], Array]
    """The pressure per unit of depth, in the direction of the thrust. Only cohesion under a slope makes it curve."""

    def pressure(self, depth: Array) -> Array:
        """A straight line between the ends, as in Das Example 7.5. It errs on the safe side, and checks by hand."""
        ends = np.array([self.top, self.bottom])
        return np.interp(depth, ends, self.exact(ends))


def area(pressure: Callable[[Array], Array], top: float, bottom: float) -> tuple[float, float]:
    """The force of a smooth pressure between two depths, and the depth at which it acts."""
    depths = top + (bottom - top) * (_NODES + 1) / 2
    forces = pressure(depths) * _SHARES * (bottom - top) / 2
    total = float(forces.sum())
    return total, float(forces @ depths) / total if total else (top + bottom) / 2


def water_part(fill: Backfill, working: Working) -> list[Part]:
    if not fill.wet:
        return []
    head = fill.height - fill.water_depth
    force = 0.5 * fill.water_weight * head**2
    working.step(
        "Water",
        f"½ γ_w h_w² = ½ × {n(fill.water_weight)} × {n(head)}² = {n(force)} {fill.units.force} horizontally, at h_w / 3"
        + ("; it is normal to the face, so tan α times as much acts downward" if fill.alpha else "")
        + (", but not on the end of the base" if fill.upright else ""),
        "Das eq. 7.7",
    )
    if not fill.upright:
        return [Part("Water", force, float(force * tan(fill.alpha)), head / 3)]
    if head <= fill.upright:
        return [Part("Water", force, 0.0, head / 3)]
    above = head - fill.upright
    upper, level = 0.5 * fill.water_weight * above**2, fill.upright + above / 3
    lower = Part("Water", force - upper, 0.0, (force * head / 3 - upper * level) / (force - upper))
    return [Part("Water", upper, float(upper * tan(fill.alpha)), level), lower]


def _surcharge(fill: Backfill) -> float:
    """The surcharge is per unit of horizontal length. This is its worth as overburden on the face."""
    return float(fill.surcharge * cos(fill.alpha) * cos(fill.omega) / cos(fill.alpha - fill.omega))


def _strips(fill: Backfill, coefficients: dict[int, LayerK]) -> list[Strip]:
    strips, q, sign = [], _surcharge(fill), 1 if fill.state == "passive" else -1
    for part in fill.slices():
        k = coefficients[part.soil.number]

        def pressure(depth: Array, part: Slice = part, k: LayerK = k) -> Array:
            stress = part.stress_at(depth) + q
            if not (k.cohesion and fill.omega):
                return k.K * stress + sign * 2 * k.cohesion * math.sqrt(k.K)
            value, status = mazindrani.stress(
                phi=k.phi, omega=fill.omega, vertical=stress, cohesion=k.cohesion, state=fill.state
            )
            if status.any():
                raise Unsolved(STATUSES[status.max()])
            return value * cos(fill.omega)

        zero = part.end_of_tension(k.phi, k.cohesion, q)
        cuts = [part.top, *([zero] if sign < 0 and part.top + 1e-9 < zero < part.bottom - 1e-9 else []), part.bottom]
        strips += [Strip(float(top), float(bottom), part, k, q, pressure) for top, bottom in pairwise(cuts)]
    return strips


def _soil_parts(fill: Backfill, strips: list[Strip]) -> list[Part]:
    parts = []
    for strip in strips:
        force, depth = area(strip.pressure, strip.top, strip.bottom)
        name = f"Soil, {n(strip.top)} to {n(strip.bottom)} {fill.units.length}"
        parts.append(Part.inclined(name, force, strip.k.lean, fill.height - depth))
    return parts


def _with_upright_foot(fill: Backfill, strips: list[Strip], method: str, working: Working) -> list[Strip]:
    """The strips of the leaning face, with those of a vertical face in their place below the bend."""
    bend, vertical = fill.height - fill.upright, replace(fill, alpha=0.0)
    working.note(f"On the end of the base, below a depth of {n(bend)} {fill.units.length}, α = 0.")
    lower = _strips(vertical, layer_coefficients(vertical, method, working))
    return [
        *(strip._replace(bottom=min(strip.bottom, bend)) for strip in strips if strip.top < bend - 1e-9),
        *(strip._replace(top=max(strip.top, bend)) for strip in lower if strip.bottom > bend + 1e-9),
    ]


def rankine_soil(fill: Backfill) -> tuple[list[Part], dict[int, LayerK]]:
    """The effective forces of Rankine's diagram, strip by strip, and each layer's coefficient."""
    coefficients = layer_coefficients(fill, "rankine", Working())
    return _soil_parts(fill, _strips(fill, coefficients)), coefficients


def _show_pressures(fill: Backfill, strips: list[Strip], parts: list[Part], working: Working) -> None:
    units, sign = fill.units, "+" if fill.state == "passive" else "−"
    cohesive = any(strip.k.cohesion for strip in strips)
    if fill.surcharge and fill.alpha and fill.omega:
        working.step(
            "Surcharge as overburden",
            f"q cos α cos ω / cos(α − ω) = {n(_surcharge(fill))} {units.pressure}, for q = {n(fill.surcharge)} per "
            "horizontal length",
            "cf. Das eq. 7.28",
        )
    working.step("Vertical stress", "σ′_v = q + Σ γ Δz, with γ_sat − γ_w below the water table", "Das eq. 7.1")
    if cohesive and fill.omega:
        working.step("Pressure", "p = σ′_v K′ cos ω, with K′ from the equation above for r = c / σ′_v", "Das eq. 7.22")
        straight = sum(part.force for part in parts if part.force > 0)
        curved = sum(max(area(strip.exact, strip.top, strip.bottom)[0], 0) for strip in strips)
        text = (
            "p curves slightly, and is taken as straight between the depths below. That gives "
            f"{n(straight)} {units.force} of pressure; the curve itself gives {n(curved)}"
        )
        working.step("Diagram", text, "Das Example 7.5")
    else:
        working.step(
            "Pressure",
            f"p = K σ′_v{f' {sign} 2c √K' * cohesive}, per unit of depth and in the direction of the thrust",
            {"active": "Das eq. 7.8", "passive": "Das eq. 7.62", "at-rest": "Das eq. 7.2"}[fill.state],
        )
    rows: list[list[str | float]] = []
    for strip, part in zip(strips, parts, strict=True):
        ends = np.array([strip.top, strip.bottom])
        stresses, pressures = strip.part.stress_at(ends) + strip.surcharge, strip.pressure(ends)
        spans = [" to ".join(map(n, pair)) for pair in (ends, stresses, pressures)]
        rows.append([spans[0], str(strip.part.soil.number), *spans[1:], part.force, part.height])
    working.table(
        [f"Depth ({units.length})", "Layer", f"σ′_v ({units.pressure})", f"p ({units.pressure})",
         f"Area ({units.force})", f"Height ({units.length})"],
        rows,
    )  # fmt: skip


def load_pressure(load: Load, height: float, depth: Array) -> Array:
    if load.width is None:
        return elastic.line_pressure(load.magnitude, load.offset, height, depth)
    return elastic.strip_pressure(load.magnitude, load.offset, load.width, depth)


def _load_parts(fill: Backfill, working: Working) -> list[Part]:
    parts, H = [], fill.height
    for number, load in enumerate(fill.loads, 1):
        if load.width is None:
            (force, height), a = elastic.line_force(load.magnitude, load.offset, H), load.offset / H
            far = a > elastic.NEAREST
            law = "4q a² b / [π H (a² + b²)²]" if far else "0.203 q b / [H (0.16 + b²)²]"
            sum_ = (
                f"σ = {law}, with q = {n(load.magnitude)}, a = {n(load.offset)} / {n(H)} = {n(a)} and b "
                "= z / H; its area"
            )
            source = "Das eq. 7.30" if far else "Das eq. 7.31"
        else:
            force, height = elastic.strip_force(load.magnitude, load.offset, load.width, H)
            near, beyond = (n(math.degrees(math.atan2(x, H))) for x in (load.offset, load.offset + load.width))
            sum_ = f"q H (θ_2 − θ_1) / 90° = {n(load.magnitude)} × {n(H)} × ({beyond}° − {near}°) / 90°"
            source = "Das eqs. 7.34, 7.37"
        name = f"Load {number} ({load.kind})"
        working.step(name, f"{sum_} = {n(force)} {fill.units.force}, at {n(height)} {fill.units.length}", source)
        parts.append(Part(name, force, 0.0, height))
    if parts and fill.state == "passive":
        working.caution("The loads add to the resistance by elastic theory. Count them only if they are always there.")
    return parts


def _rows(fill: Backfill, strips: list[Strip], increment: float) -> list[dict[str, float]]:
    between = np.linspace(0, fill.height, _CURVE_POINTS + 1) if fill.loads else np.empty(0)
    rows: list[dict[str, float]] = []
    for strip in strips:
        z = np.array(
            [strip.top, *between[(between > strip.top + 1e-9) & (between < strip.bottom - 1e-9)], strip.bottom]
        )
        pressure = strip.pressure(z)
        columns = {
            "depth": z,
            "vertical_stress": strip.part.stress_at(z) + strip.surcharge,
            "effective": np.maximum(pressure, 0) if fill.cracks else pressure,
            "water": fill.water_weight * np.maximum(z - fill.water_depth, 0),
        }
        if fill.state != "passive" and any(other.k.cohesion for other in strips):
            columns["effective_before_crack"] = pressure
        if fill.loads:
            columns["loads"] = np.sum([load_pressure(load, fill.height, z) for load in fill.loads], axis=0)
        if increment:
            # The straight-line pressure whose centroid is at INCREMENT_HEIGHT.
            tilt = (12 * INCREMENT_HEIGHT - 6) * (0.5 - z / fill.height)
            columns["seismic"] = increment / fill.height * (1 + tilt)
        for values in np.round(list(columns.values()), 10).T.tolist():
            row = dict(zip(columns, (x + 0.0 for x in values), strict=True))
            rows += [row] * (row not in rows[-1:])
    return rows


def _crack(
    fill: Backfill, strips: list[Strip], soil: list[Part], others: list[Part], working: Working
) -> dict[str, float]:
    depth = 0.0
    for strip, part in zip(strips, soil, strict=True):
        if part.force >= 0:
            break
        depth = strip.bottom
    before, after = (resultant([*parts, *others], fill.alpha) for parts in (soil, [p for p in soil if p.force > 0]))
    units = fill.units
    working.step(
        "Tension crack", f"p = 0 where σ′_v = 2c tan(45° + φ/2), so z_c = {n(depth)} {units.length}", "Das eq. 7.9"
    )
    working.step("Before it opens", f"all areas count: P = {n(before.force)} {units.force}", "Das eq. 7.10")
    working.step("After it opens", f"the soil cannot pull: P = {n(after.force)} {units.force}", "Das eq. 7.11")
    return crack_details(fill, depth, before, after, working)


def crack_details(fill: Backfill, depth: float, before: Part, after: Part, working: Working) -> dict[str, float]:
    if depth:
        working.caution(
            "The tension crack is taken as dry above the water table. Rain that fills it would add to the thrust."
            if fill.cracks
            else "The result counts on tension in the soil. Once it cracks, the thrust is larger."
        )
    if fill.cracks and not after.force:
        working.caution("By theory this soil stands unsupported. Do not rely on that for a permanent wall.")
    return {
        "crack_depth": depth,
        "thrust_before_crack": before.force,
        "height_before_crack": before.height,
        "thrust_after_crack": after.force,
    }


def _seismic_increment(fill: Backfill, method: str, shaken: Part, working: Working) -> tuple[list[Strip], Part] | None:
    """The static diagram, which has kh = 0 and the same kv, and what kh adds to it, if it adds anything."""
    still, scratch = replace(fill, kh=0.0), Working()
    try:
        strips = _strips(still, layer_coefficients(still, method, scratch))
    except Unsolved:
        return None
    static = resultant(_soil_parts(fill, strips), fill.alpha)
    if shaken.force <= static.force:
        return None
    working.step(
        "With the earthquake", f"P_AE = area of K (1 − k_v) σ′_v = {n(shaken.force)} {fill.units.force}", "Das eq. 7.42"
    )
    working.note("To place this thrust, it is split into the static diagram, with k_h = 0, and an increment.")
    working.entries += scratch.entries
    added = shaken.horizontal - static.horizontal, shaken.vertical - static.vertical
    return strips, Part("Seismic increment", *added, INCREMENT_HEIGHT * fill.height)


def diagram_thrust(fill: Backfill, method: str, working: Working) -> Thrust:
    coefficients = layer_coefficients(fill, method, working)
    strips, others = _strips(fill, coefficients), []
    if fill.upright:
        strips = _with_upright_foot(fill, strips, method, working)
    soil = _soil_parts(fill, strips)
    split = (
        fill.kh and fill.state == "active" and _seismic_increment(fill, method, resultant(soil, fill.alpha), working)
    )
    if split:
        strips, soil = split[0], _soil_parts(fill, split[0])
    _show_pressures(fill, strips, soil, working)
    if split:
        others.append(split[1])
        text = (
            f"ΔP = P_AE − P_A = {n(split[1].force)} {fill.units.force}, at 0.6 H = {n(split[1].height)} "
            f"{fill.units.length}"
        )
        working.step("Seismic increment", text, "Das eqs. 7.48, 7.49")
    others += _load_parts(fill, working) + water_part(fill, working)

    listed = [{"layer": number, "K": k.K / (1 - fill.kv), "inclination": k.lean} for number, k in coefficients.items()]
    details: dict[str, object] = {"coefficients": listed}
    if fill.state != "passive" and any(strip.k.cohesion for strip in strips):
        details |= _crack(fill, strips, soil, others, working)
        soil = [part for part in soil if part.force > 0 or not fill.cracks]
    if fill.omega and (len(fill.retained) > 1 or fill.wet):
        working.caution(
            "Under sloping ground, a coefficient for each layer is exact only if the layers and the water table run "
            "parallel to the slope. For level ones it is the usual approximation."
        )
    if fill.surcharge and fill.state == "passive":
        without = resultant(diagram_thrust(replace(fill, surcharge=0.0), method, Working()).parts, fill.alpha)
        working.caution(
            f"The surcharge adds to the resistance. Unless it is always there, count only {n(without.force)} "
            f"{fill.units.force}."
        )
    if wall_method(fill.state, method).wall.one_soil_only and (len(fill.retained) > 1 or fill.wet):
        working.caution(
            f"The {method} coefficient is for one uniform soil. With layers or water it is an approximation."
        )
    return Thrust(soil + others, _rows(fill, strips, split[1].force if split else 0.0), details)
