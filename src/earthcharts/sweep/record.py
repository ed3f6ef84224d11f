"""Describe one solved case, in words or as the record that `lookup --json` prints."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from earthcharts.core.case import INPUTS, SPECIAL, Case
from earthcharts.core.units import degrees
from earthcharts.theory.answer import Answer, ThrustForces, Values
from earthcharts.theory.comparison import Comparison, answers_of
from earthcharts.theory.method import SAFE_COHESION, Method

Record = dict[str, Any]


class LookupResult(NamedTuple):
    """A solved case, and where its values came from."""

    answer: Answer
    source: str
    """How the values were found: exact, stored or interpolated."""
    exact: Values | None = None
    """Beside interpolated values."""


def describe_angles(method: Method, case: Case) -> str:
    """Return those of φ, α, ω and δ that the method takes, as "φ = 30°, α = 0°"."""
    names = method.basic_inputs | {name for name in method.corrects_for if getattr(case, name)}
    shown = [known for known in INPUTS.values() if known.is_angle and known.name in names]
    return ", ".join(f"{known.symbol} = {degrees(getattr(case, known.name))}" for known in shown)


def describe_special_inputs(case: Case) -> list[str]:
    """Return a phrase such as "OCR = 2" for each method-specific input that is not at its default."""
    values = {name: getattr(case, name) for name in SPECIAL}
    return [f"{INPUTS[name].symbol} = {value:.4g}" for name, value in values.items() if value != INPUTS[name].default]


def describe_case(method: Method, case: Case) -> str:
    """Return every input that is used, as "φ = 30°, α = 0°, ..."."""
    parts = [describe_angles(method, case), *describe_special_inputs(case)]
    if case.seismic:
        parts.append(f"kh = {case.kh:g}, kv = {case.kv:g}")
    return ", ".join(parts)


def _number(value: float) -> float | None:
    """Return the value, or None if it is NaN or infinite, which JSON cannot hold."""
    return float(value) + 0.0 if math.isfinite(value) else None


def values_record(method: Method, values: Values) -> Record:
    """Return the coefficients, status and caution of one case under their JSON keys."""
    return {
        method.symbol: _number(values.K),
        "K_H": _number(values.K_H),
        "K_V": _number(values.K_V),
        "status": values.status,
        "caution": values.caution,
    }


def forces_record(method: Method, forces: ThrustForces) -> Record:
    """Return the thrust, its components and its height of action under their JSON keys."""
    return {
        method.force_symbol: _number(forces.whole),
        "P_H": _number(forces.horizontal),
        "P_V": _number(forces.vertical),
        "height_of_action": _number(forces.height),
    }


def as_record(answer: Answer) -> Record:
    """Return the inputs, results, notes and cautions of one case under their JSON keys."""
    method = answer.method
    record: Record = {
        known.column: _number(getattr(answer.case, name))
        for name, known in INPUTS.items()
        if name not in SPECIAL or name in method.takes
    }
    record |= {"state": method.state, "method": method.name, **values_record(method, answer.values)}
    record |= {extra.name: answer.extras.get(extra.name) for extra in method.extras}
    if method.cohesion_term:
        record |= {SAFE_COHESION: answer.safe_K_c, "caution": answer.caution}
    record |= {note.name: note in answer.notes for note in method.notes}
    if not answer.values.ok:
        record["reason"] = answer.reason
    if answer.second_opinion:
        other, values = answer.second_opinion
        record["second_opinion"] = {"method": other.name, "title": other.title, **values_record(other, values)}
    if answer.wall_friction_needed is not None:
        record["wall_friction_needed"] = answer.wall_friction_needed
    if answer.kv_reversed:
        kv, values, ratio = answer.kv_reversed
        record["kv_reversed"] = {"seismic_kv": kv, **values_record(method, values), "thrust_ratio": _number(ratio)}
    return record


def lookup_record(found: LookupResult) -> Record:
    """Return the JSON record of a look-up: that of its case, with the source and any exact values."""
    record = {**as_record(found.answer), "source": found.source}
    if found.exact:
        record["exact"] = values_record(found.answer.method, found.exact)
    return record


def comparison_record(comparison: Comparison, size: Mapping[str, float]) -> Record:
    """Return the JSON keys that --compare adds. `size` holds the height and unit weight, or is empty."""
    answers = answers_of(comparison)
    rows = [as_record(answer) for answer in answers]
    if size:
        for row, answer in zip(rows, answers, strict=True):
            row |= forces_record(answer.method, answer.forces(**size))
    return {
        "comparison": rows,
        "lower_bound": comparison.lower_bound and comparison.lower_bound.method,
        "upper_bound": comparison.upper_bound and comparison.upper_bound.method,
        "bracket_width": comparison.width,
        "conclusion": comparison.conclusion,
    }
