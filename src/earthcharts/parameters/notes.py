"""Write the customary notes under a table of parameters, from its inputs."""

from earthcharts.core.units import degrees
from earthcharts.parameters.pressures import Parameters
from earthcharts.theory.methods.jaky import SLOPE_SOURCE, WOOD_SOURCE

_SURCHARGE = (
    "Surcharge is not included. A uniform surcharge q adds a horizontal pressure of K_H q over the full height."
)
_MOVEMENT = (
    "Active values need the top of the wall to move by 0.002 H to 0.004 H, and passive values need much more. "
    "For a wall that cannot move, use the values at rest. Heavy compaction adds to the pressure."
)


def _ground(parameters: Parameters) -> str:
    slopes = [condition for condition in parameters.conditions if condition.steepness and not condition.kh]
    if not slopes:
        return "The ground is level on both sides of the wall."
    angles = [f"{x.slope.text} is {degrees(round(x.steepness, 2))}" for x in slopes if x.slope.is_gradient]
    return (
        "A slope rises behind the wall (active and at rest) and falls in front of it (passive), without end. "
        f"At rest, it multiplies the level value by 1 + sin ω ({SLOPE_SOURCE})."
    ) + (f" {', '.join(angles)}." if angles else "")


def _wall_friction(parameters: Parameters) -> str:
    """Return the note on the wall friction that each column assumes, which under a slope is not always δ."""
    rough = [bool(soil.delta) for soil in parameters.soils]
    sentences = []
    if any(rough):
        sentences.append("The wall friction δ is used in the active and passive states, but not at rest.")
    if not all(rough):
        opening = "Where no δ is shown, it is 0" if any(rough) else "The wall friction δ is 0"
        if any(condition.steepness for condition in parameters.conditions):
            opening += ", but the static values under a slope rely on wall friction all the same, as marked"
        sentences.append(f"{opening}.")
        if any(condition.kh for condition in parameters.conditions):
            sentences.append("With δ = 0, the columns with k_h are for a smooth wall.")
    return " ".join([*sentences, "Cohesion is neglected."])


def _earthquake(parameters: Parameters) -> list[str]:
    if not any(condition.kh for condition in parameters.conditions):
        return []
    return [
        "The columns with k_h are for an earthquake, with k_v = 0, and include the static pressure. They are by "
        f"Mononobe-Okabe (active), by Jaky plus 2 k_h (at rest; {WOOD_SOURCE}) and by slip lines (passive). "
        "The increase over the static active or at-rest thrust acts at 0.6 H above the foot. The static part, and "
        "the whole passive thrust, act at H/3."
    ]


def _water(parameters: Parameters) -> str:
    if not any(condition.submerged for condition in parameters.conditions):
        return "The soil is drained: no water pressure is included."
    units = parameters.units
    note = (
        "Except in the submerged columns, the soil is drained and no water pressure is included. Submerged, the soil "
        f"exerts K_H (γ_sat − γ_w), and still water adds γ_w = {units.water:g} {units.unit_weight}."
    )
    if any(soil.saturated_unit_weight is None for soil in parameters.soils):
        note += " Where no saturated unit weight is given, γ is taken as saturated."
    return note


def _safety(parameters: Parameters) -> str:
    if parameters.passive_factor == 1:
        return "No factor of safety is included: the passive values are ultimate."
    return (
        f"The passive fluid pressures of the soil are divided by a factor of safety of {parameters.passive_factor:g}. "
        "The coefficients, and all other values, include none."
    )


def general_notes(parameters: Parameters, step: float | None) -> list[str]:
    """Return the notes that apply to the whole table. `step` is that to which fluid pressures are rounded, if any."""
    notes = [
        _ground(parameters),
        _wall_friction(parameters),
        *_earthquake(parameters),
        _water(parameters),
        _SURCHARGE,
        _MOVEMENT,
        _safety(parameters),
    ]
    if step:
        notes.append(
            f"Fluid pressures are rounded to a multiple of {step:g}: up if active or at rest, down if passive."
        )
    return notes
