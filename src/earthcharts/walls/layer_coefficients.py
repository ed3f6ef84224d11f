"""The earth pressure coefficient of each layer, with its working."""

import math
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import inertia_angle, tan
from earthcharts.core.case import Case
from earthcharts.core.units import degrees
from earthcharts.sweep.record import angles_in_words
from earthcharts.theory import jaky, mazindrani, usace
from earthcharts.theory.answer import answer
from earthcharts.theory.equation import Equation
from earthcharts.theory.method import Method
from earthcharts.theory.registry import find_method
from earthcharts.theory.status import WARNINGS
from earthcharts.theory.usace import developed_friction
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
    K, phi = float(jaky.coefficient(np.array(soil.phi), np.array(soil.ocr))[0]), degrees(soil.phi)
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


def _limit_state(fill: Backfill, soil: Soil, method: Method, equation: Equation, working: Working) -> LayerK:
    case = Case(soil.phi, fill.alpha, fill.omega, fill.wall_friction(soil), fill.kh, fill.kv)
    label = f"Layer {soil.number}"
    if soil.cohesion and fill.omega:
        working.step(
            label, f"φ = {degrees(soil.phi)}, c = {n(soil.cohesion)}, ω = {degrees(fill.omega)}: K′ varies with depth"
        )
        return LayerK(math.nan, fill.omega, soil.phi, soil.cohesion)
    found = answer(method, case)
    values = found.values
    if not values.ok:
        raise Unsolved(values.status)
    K, lean = values.K, math.degrees(math.atan2(values.K_V, values.K_H))
    given = angles_in_words(method, case)
    scaled = f"; times 1 − k_v, {n(K * (1 - fill.kv))}" * bool(fill.kv)
    working.step(label, f"{given}: {method.symbol} = {n(K)}{scaled}, at {degrees(round(lean, 2))} below the horizontal")
    if equation.closed:
        working.formula(equation.with_numbers(case, K))
    if values.caution:
        working.caution_code = values.caution
        text, other = f"{label}: {WARNINGS[values.caution]}", found.second_opinion
        if other and other.values.ok:
            text += f" {other.method.title} gives K_H = {n(other.values.K_H)} against {n(values.K_H)}."
        working.caution(text)
    return LayerK(K * (1 - fill.kv), lean, soil.phi, soil.cohesion)


def layer_coefficients(fill: Backfill, method: str, working: Working) -> dict[int, LayerK]:
    """By the layer's number."""
    soils, state = fill.retained, fill.state
    if method == "jaky":
        return {soil.number: _jaky(soil, working) for soil in soils}
    if method == "usace":
        state, method = "active", "coulomb"
        soils = [s._replace(phi=float(developed_friction(s.phi)), cohesion=s.cohesion * usace.MOBILISED) for s in soils]
        for soil in soils:
            text = f"φ_d = atan(⅔ tan φ) = {n(soil.phi)}°, c_d = ⅔ c = {n(soil.cohesion)}"
            working.step(f"Layer {soil.number}, mobilised", text, "EM 1110-2-2502 eq. 3-10")
    chosen = find_method(state, method)
    equation = chosen.equation_for(fill.seismic)
    if fill.omega and any(soil.cohesion for soil in soils):
        equation = mazindrani.equation(state)
    elif chosen.vertical_face_equation and not fill.alpha:
        equation = chosen.vertical_face_equation
    working.note(f"{equation.source}:")
    working.formula(equation.tex)
    if fill.seismic:
        theta = n(float(inertia_angle(fill.kh, fill.kv)))
        working.step("Inertia angle", f"θ = atan[{n(fill.kh)} / (1 − {n(fill.kv)})] = {theta}°", "Das eq. 7.44")
    return {soil.number: _limit_state(fill, soil, chosen, equation, working) for soil in soils}
