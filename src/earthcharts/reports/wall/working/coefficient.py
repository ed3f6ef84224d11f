"""This module writes the working and the cautions for the coefficient of each layer."""

import numpy as np

from earthcharts.core.angles import inertia_angle
from earthcharts.core.units import Units, degrees, num
from earthcharts.reports.wall.working.lines import Working
from earthcharts.sweep.record import describe_angles, describe_special_inputs
from earthcharts.theory.equation import Equation
from earthcharts.theory.methods import jaky, mazindrani
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.thrust.layer_coefficients import Basis, FaceCoefficients, LayerCoefficient
from earthcharts.walls.thrust.water import water_force


def _show_jaky(k: LayerCoefficient, working: Working) -> None:
    """Write the working of one layer's at-rest coefficient, with any slope or earthquake."""
    soil, phi = k.soil, degrees(k.soil.phi)
    if soil.ocr == 1:
        text, source = f"1 − sin φ = 1 − sin {phi}", "Jaky; Das eq. 7.3"
    else:
        text = f"(1 − sin φ) OCR^(sin φ) = (1 − sin {phi}) × {num(soil.ocr)}^(sin {phi})"
        source = "Mayne and Kulhawy; Das eq. 7.4"
    level = float(jaky.level_coefficient(np.asarray(soil.phi), np.asarray(soil.ocr)))
    working.step(f"Layer {soil.number}", f"K_0 = {text} = {num(level)}", source)
    if k.values and k.case.omega:
        omega = degrees(k.case.omega)
        text = (
            f"K_H = K_0 (1 + sin ω) = {num(level)} × (1 + sin {omega}) = {num(k.values.K_H)};  the thrust is parallel "
            f"to the ground, so K = K_H / cos ω = {num(k.K)}"
        )
        working.step("Rising ground", text, jaky.SLOPE_SOURCE)
    if k.case.kh:
        text = f"K = K_0 + 2 k_h = {num(level)} + 2 × {num(k.case.kh)} = {num(k.K)}"
        working.step("In the earthquake", text, jaky.WOOD_SOURCE)


def _show_given(k: LayerCoefficient, units: Units, working: Working) -> None:
    """Write the working of a layer whose coefficient or fluid pressure is given."""
    soil, inclination = k.soil, degrees(round(k.inclination, 2))
    assert soil.given and k.values
    K, fluid = soil.given.K, f"{num(soil.given.K * soil.unit_weight)} {units.pressure}/{units.length}"
    if not soil.given.horizontal:
        text = f"K = {num(K)}"
    elif soil.weight_known:
        text = f"fluid pressure {fluid}, so K_H = {num(K * soil.unit_weight)} / {num(soil.unit_weight)} = {num(K)}"
    else:
        text = f"fluid pressure {fluid}: the soil is taken as a fluid of this weight, with K_H = 1"
    if soil.given.horizontal and k.inclination:
        text += f";  K = K_H / cos {inclination} = {num(k.values.K / k.seismic_ratio)}"
    if k.seismic_ratio != 1 and k.method.state.is_at_rest:
        text += f";  with Wood's 2 k_h = 2 × {num(k.case.kh)} added, {num(k.K)}"
    elif k.seismic_ratio != 1:
        text += (
            f";  times the theory's K_AE / K_A = {num(k.seismic_ratio)} for φ = "
            f"{degrees(soil.phi)}, and 1 − k_v: {num(k.K)}"
        )
    working.step(f"Layer {soil.number}", f"{text}, at {inclination} below the horizontal", "given")


def _show_floor(k: LayerCoefficient, units: Units, working: Working) -> None:
    """Write the working of a layer's minimum pressure, and say whether it governs."""
    soil, floor = k.soil, k.floor
    least = num(soil.minimum_K_H * soil.unit_weight)
    text = f"a fluid pressure of {least} {units.pressure}/{units.length}, so K_H ≥ {least} / {num(soil.unit_weight)}"
    text += f" = {num(soil.minimum_K_H)}"
    if k.inclination:
        text += f" and K ≥ {num(floor.K / (k.seismic_ratio * (1 - k.case.kv)))}"
    if k.seismic_ratio != 1 and k.method.state.is_at_rest:
        text += f"; with Wood's 2 k_h added, {num(floor.K)}"
    elif k.seismic_ratio != 1:
        text += f"; times the theory's K_AE / K_A = {num(k.seismic_ratio)}, and 1 − k_v, {num(floor.K)}"
    if soil.cohesion:
        text += ", without cohesion. At each depth the larger pressure governs"
    else:
        text += ". This governs" if k.basis is Basis.FLOOR else ". The theory governs"
    working.step(f"Layer {soil.number}, at least", text, "given")


def _equation(face: FaceCoefficients) -> Equation:
    """Return the equation that is printed for the coefficients behind this face."""
    if face.varies_with_depth:
        return mazindrani.equation(face.method.state)
    if face.method.vertical_face_equation and not face.fill.alpha:
        return face.method.vertical_face_equation
    return face.method.equation_for(face.fill.seismic)


def _show_layer(k: LayerCoefficient, equation: Equation, working: Working) -> None:
    """Write one layer's inputs and coefficient, its equation with numbers, and its cohesion term."""
    label, soil = f"Layer {k.soil.number}", k.soil
    if k.values is None:
        given = f"φ = {degrees(soil.phi)}, c = {num(soil.cohesion)}, ω = {degrees(k.case.omega)}"
        working.step(label, f"{given}: K′ varies with depth")
        return
    given = ", ".join([describe_angles(k.method, k.case), *describe_special_inputs(k.case)])
    text = f"{given}: {k.method.symbol} = {num(k.values.K)}"
    if k.case.kv:
        text += f"; times 1 − k_v, {num(k.K)}"
    working.step(label, f"{text}, at {degrees(round(k.inclination, 2))} below the horizontal")
    if equation.closed:
        working.formula(equation.with_numbers(k.case, k.values.K))
    if k.K_c is not None and (term := k.method.cohesion_term):
        text = (
            f"K_c = {term.equation} = {num(k.K_c)}, so K_c c / (cos α cos δ) = {num(k.K_c)} × {num(soil.cohesion)} / "
            f"(cos {degrees(k.case.alpha)} cos {degrees(k.case.delta)}) = {num(k.from_cohesion)};  it assumes an "
            f"adhesion a = {term.adhesion_equation} = {num(k.adhesion)}"
        )
        working.step(f"{label}, cohesion", text, term.source)
    for note in k.notes:
        working.note(f"{label}: {note.text}")


def show_coefficients(face: FaceCoefficients, working: Working) -> None:
    """Write the working of every layer's coefficient behind one face: by theory, given, or a minimum."""
    if not all(soil.given for soil in face.soils):
        _show_theory(face, working)
    for k in face.layers.values():
        if k.basis is Basis.GIVEN:
            _show_given(k, face.fill.units, working)
        elif k.soil.minimum_K_H:
            _show_floor(k, face.fill.units, working)


def _by_theory(face: FaceCoefficients) -> list[LayerCoefficient]:
    """List the theory's coefficients of the layers that are not given, even where a minimum replaced them."""
    layers = [k for k in face.layers.values() if k.basis is not Basis.GIVEN]
    return [k._replace(values=k.theory) if k.basis is Basis.FLOOR else k for k in layers]


def show_pore_water_factor(fill: Backfill, working: Working) -> None:
    """Write the step that raises k_h and k_v for the inertia of the pore water."""
    ratio, water = fill.pore_water_factor, water_force(fill.water_weight, fill.height - fill.water_depth)
    text = (
        "pore water is shaken too, so k_h and k_v are multiplied by the area of σ_v over that of σ′_v, "
        f"r = 1 + ½ γ_w h_w² / ∫ σ′_v dz = 1 + {num(water)} / {num(water / (ratio - 1))} = {num(ratio)}"
    )
    working.step("Under water", text, "after EN 1998-5 Annex E")


def _show_inertia_angle(fill: Backfill, working: Working) -> None:
    ratio = fill.pore_water_factor
    kh, kv = num(fill.kh * ratio), num(fill.kv * ratio)
    if ratio > 1:
        show_pore_water_factor(fill, working)
    theta = num(float(inertia_angle(fill.kh * ratio, fill.kv * ratio)))
    working.step("Inertia angle", f"θ = atan[{kh} / (1 − {kv})] = {theta}°".replace("− −", "+ "), "Das eq. 7.44")


def _show_theory(face: FaceCoefficients, working: Working) -> None:
    """Write the method's equation, and the working of each layer that uses it."""
    if face.method is jaky.AT_REST:  # short enough to stand in each layer's line
        if face.fill.pore_water_factor > 1:
            show_pore_water_factor(face.fill, working)
        for k in _by_theory(face):
            _show_jaky(k, working)
        return
    fill, equation = face.fill, _equation(face)
    if mobilisation := face.requested.mobilisation:
        share = mobilisation.share_in_print
        for soil in face.soils:
            text = f"φ_d = atan({share} tan φ) = {num(soil.phi)}°, c_d = {share} c = {num(soil.cohesion)}"
            working.step(f"Layer {soil.number}, mobilised", text, mobilisation.source)
    working.note(f"{equation.source}:", keep_with_next=True)
    working.formula(equation.tex)
    if fill.seismic:
        _show_inertia_angle(fill, working)
    for k in _by_theory(face):
        _show_layer(k, equation, working)


def caution_coefficients(face: FaceCoefficients, working: Working) -> None:
    """Add a caution for each layer whose coefficient may be unsafe or out of its method's range."""
    for number, k in face.layers.items():
        if k.basis is Basis.THEORY and k.method is jaky.AT_REST and jaky.exceeds_passive(k.case):
            working.caution(
                "at_rest_above_passive",
                f"In layer {number}, K_0 exceeds the passive coefficient, so the correlation is out of range.",
            )
        if k.values and k.values.caution:
            solved = k.answer()
            text, other = f"Layer {number}: {solved.warning}", solved.second_opinion
            if other and other.values.ok:
                text += f" {other.method.title} gives K_H = {num(other.values.K_H)} against {num(k.values.K_H)}."
            working.caution(k.values.caution, text + solved.plane_error)


def show_faces(faces: tuple[FaceCoefficients, ...], working: Working) -> None:
    """Write the coefficients and cautions of the face, and then of its vertical foot if it has one."""
    for face in faces:
        if face is not faces[0]:
            bend = f"{num(face.fill.height - face.fill.vertical_foot)} {face.fill.units.length}"
            text = f"On the end of the base, below a depth of {bend}, α = 0."
            if rise := face.fill.surcharge - faces[0].fill.surcharge:
                text += f" The ground stands higher there, which adds {num(rise)} {face.fill.units.pressure} to σ′_v."
            working.note(text)
        show_coefficients(face, working)
        caution_coefficients(face, working)
