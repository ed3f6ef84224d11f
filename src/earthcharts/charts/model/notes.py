"""This module writes the notes that any chart may carry: its thrust formulas, assumptions, cautions and limits."""

from collections.abc import Collection, Mapping
from itertools import cycle

import numpy as np

from earthcharts.charts.model.inputs import ChartInputs
from earthcharts.charts.model.plot import SHADES, LegendEntry, ShadeStyle
from earthcharts.core.angles import Array, atan2
from earthcharts.core.case import Case
from earthcharts.core.units import degrees
from earthcharts.theory import status
from earthcharts.theory.method import Method
from earthcharts.theory.thrust import LEAST_FRICTION, wall_friction_of

NO_SOLUTION_REASONS = {
    status.SLOPE: "the slope cannot stand",
    status.THRUST_VERTICAL: "α + δ reaches 90° and the thrust would be vertical",
    status.WALL_FRICTION: "δ exceeds φ",
    status.NO_WEDGE: "no wedge gives a limiting thrust",
    status.OUT_OF_RANGE: "the ground falls, or slopes in an earthquake",
    status.NO_FIELD: "no stress field exists",
    status.NOT_CONVERGED: "the slip-line field did not converge",
}
_SEISMIC_REASONS = {
    status.SLOPE: "the ground cannot stand in the earthquake",
    status.THRUST_VERTICAL: "α + δ with the inertia angle reaches 90° and the thrust would be vertical",
}
SLOPE_AT_LIMIT = "the slope is at its limit and has no margin of safety of its own."
STANDS_ALONE = (
    "Where the coefficient is 0, the soil needs no support in theory. Do not rely on that for a permanent wall."
)
_ANGLE_TOLERANCE = 0.05
"""Two directions that differ by less than this many degrees are described as the same."""


def no_solution_reason(inputs: ChartInputs, code: int) -> str:
    """Return the reason for a status code, as a clause that can follow "where"."""
    if code == status.SLOPE and inputs.method.state.is_at_rest and inputs.method.mobilisation:
        return "the slope is steeper than the friction that acts at rest"
    if inputs.seismic and code in _SEISMIC_REASONS:
        return _SEISMIC_REASONS[code]
    return NO_SOLUTION_REASONS.get(code, "the method gives no value")


def formulas(inputs: ChartInputs) -> list[str]:
    """Return the two lines of formulas under a chart: the forces, and the components of the coefficient."""
    method, K = inputs.method, inputs.method.symbol
    scale = "½ γ H² (1 − k_v)" if inputs.uses("kv") else "½ γ H²"
    inclination = "α − δ" if method.state.is_passive else "α + δ"
    parts = (
        f"K_H = {K} cos({inclination}),   K_V = {K} sin({inclination})" if method.takes_delta else f"{K}² = K_H² + K_V²"
    )
    return [f"{method.force_symbol} = {scale} {K},   P_H = {scale} K_H,   P_V = {scale} K_V", parts]


def caution_shades(method: Method, names: Collection[str | None]) -> dict[str, ShadeStyle]:
    """Assign a shading style to each of the named cautions of a method.

    They are assigned from the last caution, since Coulomb's last is the most common and so looks the same on every
    chart.
    """
    shown = [caution.name for caution in reversed(method.cautions) if caution.name in names]
    return dict(zip(shown, cycle(SHADES)))


def cautions(method: Method, shades: Mapping[str, ShadeStyle]) -> list[LegendEntry]:
    """Return a legend entry for each shaded caution."""
    return [LegendEntry(shade, method.caution(name).legend) for name, shade in shades.items()]


def point_of_action(method: Method, seismic: bool) -> str | None:
    """Return a sentence on where the thrust acts, or None if it acts at H/3."""
    if method.height_of_action:
        return "The thrust need not act at H/3: earthcharts lookup gives its height."
    if seismic and not method.state.is_passive:
        return "The static thrust acts at H/3, and the seismic increment at 0.6 H."
    return None


def assumption_notes(inputs: ChartInputs) -> list[str]:
    """Return the assumptions that neither the heading nor the sketch shows, so that the page can be used alone."""
    method, sentences = inputs.method, []
    if inputs.uses("cohesion_ratio"):
        cracks = "The soil cracks, and takes no tension. " if method.state.is_active else ""
        sentences.append(f"{cracks}The wall has no adhesion.")
    if "slope_height" in method.takes and inputs.uses("omega") and not inputs.uses("slope_height"):
        sentences.append("The slope is infinitely long.")
    if action := point_of_action(method, inputs.seismic):
        sentences.append(action)
    lines = [" ".join(sentences)] if sentences else []
    if "kh" in inputs.varied and "kv" in method.takes and not inputs.uses("kv"):
        # A vertical acceleration only changes the soil's weight, against which kh and the cohesion are measured.
        entry = "k_h and c/γH" if inputs.uses("cohesion_ratio") else "k_h"
        lines.append(f"For another k_v, first divide {entry} by 1 − k_v, and then multiply the forces by 1 − k_v.")
    return lines


def _describe_inclination(case: Case, K_H: Array, K_V: Array) -> str:
    """Describe the direction of the thrust at these points, as a phrase that follows "The thrust"."""
    inclination = atan2(K_V, K_H)
    if np.allclose(inclination, 0, atol=_ANGLE_TOLERANCE):
        return "is horizontal"
    if np.allclose(inclination, case.alpha, atol=_ANGLE_TOLERANCE):
        return "is normal to the face, at α to the horizontal"
    if np.allclose(inclination, case.omega, atol=_ANGLE_TOLERANCE):
        return "is parallel to the ground, at ω to the horizontal"
    return "is inclined at atan(K_V / K_H), which the method determines"


def direction_of_thrust(method: Method, case: Case, K_H: Array, K_V: Array) -> list[str]:
    """Return notes on the direction of the thrust and the wall friction that it needs, if δ is not an input."""
    if method.takes_delta:
        return []
    sentences = [f"The thrust {_describe_inclination(case, K_H, K_V)}; δ is not an input."]
    needed = wall_friction_of(method.state, case.alpha, K_H, K_V).max()
    if needed > LEAST_FRICTION:
        sentences.append(f"These values rely on a wall friction of up to {degrees(round(needed, 1))}.")
    return sentences
