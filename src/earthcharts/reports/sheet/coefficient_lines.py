"""The lines and cautions for the coefficient of each layer."""

from earthcharts.core.angles import inertia_angle
from earthcharts.core.units import degrees
from earthcharts.reports.sheet.working import Working, num
from earthcharts.sweep.record import angles_in_words, specials_in_words
from earthcharts.theory import jaky, mazindrani
from earthcharts.theory.equation import Equation
from earthcharts.theory.status import WARNINGS
from earthcharts.walls.thrust.layer_coefficients import FaceCoefficients, LayerK


def _show_jaky(k: LayerK, working: Working) -> None:
    soil, phi = k.soil, degrees(k.soil.phi)
    if soil.ocr == 1:
        text, source = f"1 − sin φ = 1 − sin {phi}", "Jaky; Das eq. 7.3"
    else:
        text = f"(1 − sin φ) OCR^(sin φ) = (1 − sin {phi}) × {num(soil.ocr)}^(sin {phi})"
        source = "Mayne and Kulhawy; Das eq. 7.4"
    working.step(f"Layer {soil.number}", f"K_0 = {text} = {num(k.K)}", source)


def _equation(face: FaceCoefficients) -> Equation:
    if face.varies_with_depth:
        return mazindrani.equation(face.method.state)
    if face.method.vertical_face_equation and not face.fill.alpha:
        return face.method.vertical_face_equation
    return face.method.equation_for(face.fill.seismic)


def _show_layer(k: LayerK, equation: Equation, working: Working) -> None:
    label, soil = f"Layer {k.soil.number}", k.soil
    if k.values is None:
        given = f"φ = {degrees(soil.phi)}, c = {num(soil.cohesion)}, ω = {degrees(k.case.omega)}"
        working.step(label, f"{given}: K′ varies with depth")
        return
    given = ", ".join([angles_in_words(k.method, k.case), *specials_in_words(k.case)])
    text = f"{given}: {k.method.symbol} = {num(k.values.K)}"
    if k.case.kv:
        text += f"; times 1 − k_v, {num(k.K)}"
    working.step(label, f"{text}, at {degrees(round(k.lean, 2))} below the horizontal")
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
    if face.method is jaky.AT_REST:  # short enough to stand in each layer's line
        for k in face.layers.values():
            _show_jaky(k, working)
        return
    fill, equation = face.fill, _equation(face)
    if mobilisation := face.asked.mobilisation:
        share = mobilisation.share_in_print
        for soil in face.soils:
            text = f"φ_d = atan({share} tan φ) = {num(soil.phi)}°, c_d = {share} c = {num(soil.cohesion)}"
            working.step(f"Layer {soil.number}, mobilised", text, mobilisation.source)
    working.note(f"{equation.source}:", leads_on=True)
    working.formula(equation.tex)
    if fill.seismic:
        theta = num(float(inertia_angle(fill.kh, fill.kv)))
        working.step("Inertia angle", f"θ = atan[{num(fill.kh)} / (1 − {num(fill.kv)})] = {theta}°", "Das eq. 7.44")
    for k in face.layers.values():
        _show_layer(k, equation, working)


def caution_coefficients(face: FaceCoefficients, working: Working) -> None:
    for number, k in face.layers.items():
        if k.method is jaky.AT_REST and jaky.exceeds_passive(k.case):
            working.caution(
                f"In layer {number}, K_0 exceeds the passive coefficient, so the correlation is out of range."
            )
        if k.values and k.values.caution:
            text, other = f"Layer {number}: {WARNINGS[k.values.caution]}", k.answer().second_opinion
            if other and other.values.ok:
                text += f" {other.method.title} gives K_H = {num(other.values.K_H)} against {num(k.values.K_H)}."
            working.caution(text)


def show_faces(faces: tuple[FaceCoefficients, ...], working: Working) -> None:
    """The face, and then its upright foot if it has one."""
    for face in faces:
        if face is not faces[0]:
            bend = f"{num(face.fill.height - face.fill.upright)} {face.fill.units.length}"
            working.note(f"On the end of the base, below a depth of {bend}, α = 0.")
        show_coefficients(face, working)
        caution_coefficients(face, working)
