"""Give a table of parameters as data, with one row for each soil, state and condition."""

import math
from typing import Any

from earthcharts.files.sheets.writer import Column, Dialect, Numerals, csv_pieces
from earthcharts.parameters.pressures import Parameters, Pressure


def _record(pressure: Pressure, units: str) -> dict[str, Any]:
    soil, solved = pressure.soil, pressure.solved
    return {
        "soil": soil.name,
        "state": solved.method.state.value,
        "omega": solved.case.omega,
        "seismic_kh": solved.case.kh,
        "submerged": pressure.condition.submerged,
        "method": solved.method.name,
        "K": solved.values.K,
        "K_H": solved.values.K_H,
        "fluid_pressure": pressure.fluid_pressure,
        "effective_fluid_pressure": pressure.effective_fluid_pressure,
        "safety_factor": pressure.safety_factor,
        "units": units,
        "phi": soil.phi,
        "delta": solved.case.delta,
        "ocr": solved.case.ocr,
        "unit_weight": soil.unit_weight,
        "saturated_unit_weight": soil.saturated_unit_weight or math.nan,
        "wall_friction_needed": solved.wall_friction_needed or math.nan,
        "status": solved.values.status,
        "caution": solved.values.caution,
        "reason": pressure.reason(),
        "notes": " ".join(note.name for note in solved.notes) or None,
        "smooth_wall_K_H": pressure.smooth_wall_K_H,
        "slip_line_K_H": pressure.slip_line_K_H,
    }


def records(parameters: Parameters) -> list[dict[str, Any]]:
    """Return the rows of the long form, unrounded. A missing number is NaN, and missing text is None."""
    return [_record(pressure, parameters.units.name) for pressure in parameters.pressures]


def _csv_column(values: list[Any]) -> Column:
    if isinstance(values[0], bool):
        return [str(value).lower() for value in values]
    if isinstance(values[0], float):  # repr keeps the point of 30.0, so that no reader takes the column for integers
        return Numerals("" if math.isnan(value) else repr(float(value)) for value in values)
    return [value or "" for value in values]


def as_csv(parameters: Parameters) -> str:
    """Return the long form as CSV, in which no soil's name can become a formula."""
    rows = records(parameters)
    header: list[Column] = [[name] for name in rows[0]]
    columns = [_csv_column([row[name] for row in rows]) for name in rows[0]]
    return b"".join(csv_pieces(lambda: [header, columns], Dialect())).decode()
