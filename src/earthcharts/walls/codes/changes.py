"""This module applies a wall file's changes to a code's factors, for a national annex or an agency."""

from dataclasses import replace
from typing import Any

from earthcharts.core.case import State
from earthcharts.core.errors import InputError
from earthcharts.walls.codes.factors import (
    PERMANENT_NAMES,
    RESISTANCE_NAMES,
    VARIABLE_NAMES,
    Code,
    Event,
    Factors,
    PermanentFactors,
    Situation,
)
from earthcharts.walls.model.file import Design, FactorChanges

_GROUP_KEYS = {"permanent": PERMANENT_NAMES, "variable": VARIABLE_NAMES}
ONLY_IN = {
    "thrust_share": Event.EARTHQUAKE,
    "inertia_share": Event.EARTHQUAKE,
    "passive_share": Event.EARTHQUAKE,
    "thrust_height": Event.EARTHQUAKE,
    "accidental": Event.ACCIDENT,
}
"""The factors that have an effect in only one kind of situation."""


def entered_factors(changes: FactorChanges) -> dict[str, Any]:
    """Return the factors that the file changes, by name, with `permanent` and `variable` expanded.

    A factor that is entered by its own name overrides those two.
    """
    entered = changes.model_dump(exclude_none=True)
    spread = {name: entered[word] for word, names in _GROUP_KEYS.items() if word in entered for name in names}
    return spread | {name: value for name, value in entered.items() if name not in _GROUP_KEYS}


def _permanent(key: str, entered: list[float], usual: PermanentFactors) -> PermanentFactors:
    """Read the one or two factors entered for a permanent action.

    A single number is the unfavourable factor. The favourable one then stays, unless it would be the larger.
    """
    if len(entered) == 1:
        return PermanentFactors(entered[0], min(entered[0], usual.favourable))
    if entered[0] < entered[1]:
        raise InputError(f"{key}: give the unfavourable factor first, and then the favourable one, which is smaller")
    return PermanentFactors(*entered)


def _changed(code: Code, situation: Situation, factors: Factors, changes: FactorChanges) -> Factors:
    """Return a situation's factors with the file's changes. Raises `InputError` for an unsafe or idle change."""
    for name, value in entered_factors(changes).items():
        key = f"design.factors.{situation.key}.{name}"
        if name in PERMANENT_NAMES:
            value = _permanent(key, value, getattr(factors, name))
        elif name in RESISTANCE_NAMES and (value < 1 if code.divides_resistance else value > 1):
            effect = "divides the resistance by it" if code.divides_resistance else "multiplies the resistance by it"
            raise InputError(f"{key} = {value:g} would raise the resistance: {code.title} {effect}")
        elif ONLY_IN.get(name, situation.event) is not situation.event:
            raise InputError(f"{key} has no effect in {situation.name}")
        factors = factors._replace(**{name: value})
    return factors


def design_situations(code: Code, design: Design, state: State) -> list[Situation]:
    """List a code's design situations, with its at-rest factors where they apply and the file's changes."""
    keys = [situation.key for situation in code.situations]
    for key in design.factors:
        if key not in keys:
            raise InputError(f"design.factors: {code.name} has no '{key:.40}'. Choose from: {', '.join(keys)}.")
    situations = []
    for situation in code.situations:
        factors = situation.factors
        if state.is_at_rest and situation.at_rest:
            factors = factors._replace(earth_pressure=situation.at_rest)
        changes = design.factors.get(situation.key, FactorChanges())
        situations.append(replace(situation, factors=_changed(code, situation, factors, changes)))
    return situations
