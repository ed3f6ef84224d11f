"""The earth pressure coefficient of each layer, with its working."""

import math
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import inertia_angle, tan
from earthcharts.core.units import degrees
from earthcharts.pages import equations
from earthcharts.sweep.case import Case, angles_in_words, describe, exact_values
from earthcharts.theory.jaky import USACE_SMF, developed_friction
from earthcharts.theory.jaky import _jaky as jaky_formula
from earthcharts.theory.methods import find_method
from earthcharts.theory.status import WARNINGS
from earthcharts.walls.backfill import Backfill, Soil
from earthcharts.walls.working import Unsolved, Working, n


class LayerK(NamedTuple):
    K: float
    """Including the factor 1 − kv. NaN for a cohesive soil under a slope, where it varies with depth."""
    lean: float
    """Of the thrust, in degrees below the horizontal."""
    phi: float
    cohesion: float


def _jaky(soil: Soil, working: Working) -> LayerK:
    K, phi = float(jaky_formula(np.array(soil.phi), np.array(soil.ocr))[0]), degrees(soil.phi)
    if soil.ocr == 1:
        text, source = f"1 − sin φ = 1 − sin {phi}", "Jaky; Das eq. 7.3"
    else:
        text = f"(1 − sin φ) OCR^(sin φ) = (1 − sin {phi}) × {n(soil.ocr)}^(sin {phi})"
        source = "Mayne and Kulhawy; Das eq. 7.4"
    working.step(f"Layer {soil.number}", f"K_0 = {text} = {n(K)}", source)
    if tan(45 + soil.phi / 2) ** 2 < K - 1e-9:
        working.caution(
            f"In layer {soil.number}, K_0 exceeds the passive coefficient, so the correlation is out of range."
        )
    return LayerK(K, 0.0, soil.phi, 0.0)


def _limit_state(fill: Backfill, soil: Soil, state: str, name: str, tex: str, working: Working) -> LayerK:
    method = find_method(state, name)
    case = Case(soil.phi, fill.alpha, fill.omega, fill.wall_friction(soil), fill.kh, fill.kv)
    label = f"Layer {soil.number}"
    if soil.cohesion and fill.omega:
        working.step(
            label, f"φ = {degrees(soil.phi)}, c = {n(soil.cohesion)}, ω = {degrees(fill.omega)}: K′ varies with depth"
        )
        return LayerK(math.nan, fill.omega, soil.phi, soil.cohesion)
    record = describe(method, case, exact_values(method, case))
    if record["status"] != "ok":
        raise Unsolved(record["status"])
    K, lean = record[method.symbol], math.degrees(math.atan2(record["K_V"], record["K_H"]))
    given = angles_in_words(method, case)
    scaled = f"; times 1 − k_v, {n(K * (1 - fill.kv))}" * bool(fill.kv)
    working.step(label, f"{given}: {method.symbol} = {n(K)}{scaled}, at {degrees(round(lean, 2))} below the horizontal")
    if name != "slip-line" and r"\prime" not in tex:
        theta = float(inertia_angle(fill.kh, fill.kv))
        filled = equations.with_numbers(
            tex, varphi=case.phi, alpha=case.alpha, omega=case.omega, delta=case.delta, theta=theta
        )
        working.formula(filled if r"\psi" in filled else f"{filled}={K:.4f}")
    if record["caution"]:
        working.caution_code = record["caution"]
        text, other = f"{label}: {WARNINGS[record['caution']]}", record.get("second_opinion")
        if other and other["status"] == "ok":
            who = other.get("title") or f'method = "{other["method"]}"'
            text += f" {who} gives K_H = {n(other['K_H'])} against {n(record['K_H'])}."
        working.caution(text)
    return LayerK(K * (1 - fill.kv), lean, soil.phi, soil.cohesion)


def layer_coefficients(fill: Backfill, method: str, working: Working) -> dict[int, LayerK]:
    """By the layer's number."""
    soils, state = fill.retained, fill.state
    if method == "jaky":
        return {soil.number: _jaky(soil, working) for soil in soils}
    if method == "usace":
        state, method = "active", "coulomb"
        soils = [s._replace(phi=float(developed_friction(s.phi)), cohesion=s.cohesion * USACE_SMF) for s in soils]
        for soil in soils:
            text = f"φ_d = atan(⅔ tan φ) = {n(soil.phi)}°, c_d = ⅔ c = {n(soil.cohesion)}"
            working.step(f"Layer {soil.number}, mobilised", text, "EM 1110-2-2502 eq. 3-10")
    tex, source = equations.of_method(state, method, fill.seismic)
    if fill.omega and any(soil.cohesion for soil in soils):
        tex, source = equations.rankine_cohesive(state), "Mazindrani and Ganjali, Das eqs. 7.23 and 7.69"
    elif method == "rankine" and not fill.alpha:
        tex, source = equations.rankine_vertical(state), f"Rankine, Das eq. {'7.19' if state == 'active' else '7.67'}"
    working.note(f"{source}:")
    working.formula(tex)
    if fill.seismic:
        theta = n(float(inertia_angle(fill.kh, fill.kv)))
        working.step("Inertia angle", f"θ = atan[{n(fill.kh)} / (1 − {n(fill.kv)})] = {theta}°", "Das eq. 7.44")
    return {soil.number: _limit_state(fill, soil, state, method, tex, working) for soil in soils}
