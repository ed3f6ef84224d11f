"""Lay out a table of parameters: three rows for each soil, and two columns for each condition."""

import math
from decimal import Decimal

import numpy as np

from earthcharts.core.case import State
from earthcharts.core.errors import InputError
from earthcharts.core.units import Units, degrees
from earthcharts.pages.bidi import isolate
from earthcharts.parameters.footnotes import cell_footnotes, reason_footnotes
from earthcharts.parameters.long_form import as_csv
from earthcharts.parameters.notes import general_notes
from earthcharts.parameters.pressures import STATES, Condition, Parameters, Pressure, choose_method
from earthcharts.parameters.soils import Soil
from earthcharts.tables.headings import with_unit
from earthcharts.tables.layout import (
    BodyRow,
    PreparedTable,
    TableCell,
    TableLayout,
    add_marks,
    add_reasons,
    clean_text,
    format_value,
)
from earthcharts.tables.spec import Footnote

MAX_TITLE = 200
_K_DECIMALS = 3
_PRESSURE_DECIMALS = {"SI": 2, "US": 1}
_FINEST_STEP = 0.001
_NOISE = 1e-9
"""A share of one step. Without it, 40.000000001 would be rounded up to 45."""
_COLUMNS_EACH = 2


def round_safely(value: float, step: float, state: State) -> float:
    """Round a pressure to a multiple of `step`: down if it resists the wall, and up if it loads it."""
    if math.isnan(value):
        return value
    steps = math.floor(value / step + _NOISE) if state.is_passive else math.ceil(value / step - _NOISE)
    return float(steps * Decimal(repr(step)))


def _spanner(condition: Condition) -> str:
    slope = with_unit("omega", condition.slope)
    if condition.submerged:
        return "Level, submerged"
    if condition.kh:
        return f"{slope if condition.steepness else 'Level'}, k_h = {condition.kh:g}"
    return f"Slope {slope}" if condition.steepness else "Level ground"


def _column_heads(condition: Condition, unit: str) -> list[list[str]]:
    if condition.submerged:
        return [["Soil only", f"({unit})"], ["With water", f"({unit})"]]
    return [["", "K_H"], ["Fluid", f"({unit})"]]


def _soil_title(soil: Soil, units: Units, submerged: bool) -> str:
    parts = [f"φ = {degrees(round(soil.phi, 2))}", f"γ = {soil.unit_weight:.4g} {units.unit_weight}"]
    if submerged and soil.saturated_unit_weight:
        parts.append(f"saturated γ = {soil.saturated_unit_weight:.4g} {units.unit_weight}")
    if soil.delta:
        parts.append(f"δ = {degrees(round(soil.delta, 2))}")
    if soil.ocr != 1:
        parts.append(f"OCR = {soil.ocr:g}")
    return f"{isolate(soil.name)}: {', '.join(parts)}"


def _cell_pair(pressure: Pressure, units: Units, step: float | None) -> list[TableCell]:
    """Return the coefficient and the fluid pressure or, if submerged, the fluid pressure without and with water."""

    def fluid(value: float) -> TableCell:
        decimals = _PRESSURE_DECIMALS[units.name]
        if step:
            value = round_safely(value, step, pressure.solved.method.state)
            decimals = len(f"{step:f}".rstrip("0").partition(".")[2])
        return TableCell(format_value(value, decimals), value=value)

    if pressure.condition.submerged:
        return [fluid(pressure.effective_fluid_pressure), fluid(pressure.fluid_pressure)]
    K_H = pressure.solved.values.K_H
    return [TableCell(format_value(K_H, _K_DECIMALS), value=K_H), fluid(pressure.fluid_pressure)]


def _for_both_columns(footnotes: list[Footnote]) -> list[Footnote]:
    return [footnote._replace(cells=np.repeat(footnote.cells, _COLUMNS_EACH)) for footnote in footnotes]


def _layout(parameters: Parameters, step: float | None) -> TableLayout:
    units, conditions, pressures = parameters.units, parameters.conditions, parameters.pressures
    cells = [cell for pressure in pressures for cell in _cell_pair(pressure, units, step)]
    notes = add_marks(cells, _for_both_columns(cell_footnotes(pressures)))
    notes += add_reasons(cells, _for_both_columns(reason_footnotes(pressures)), "No value.")
    across = _COLUMNS_EACH * len(conditions)
    cell_rows = (cells[start : start + across] for start in range(0, len(cells), across))
    groups = []
    for soil in parameters.soils:
        rows = [
            BodyRow([state.replace("-", " ").capitalize(), choose_method(state, soil.delta, 0).title], next(cell_rows))
            for state in STATES
        ]
        title = _soil_title(soil, units, any(condition.submerged for condition in conditions))
        groups.append([rows[0]._replace(title=title), *rows[1:]])
    is_seismic = any(condition.kh for condition in conditions)
    unit = "pcf" if units.name == "US" else f"{units.pressure}/{units.length}"
    return TableLayout(
        stub_heads=[("", "State"), ("Static", "method") if is_seismic else ("", "Method")],
        innermost=None,
        spanners=[_spanner(condition) for condition in conditions for _ in range(_COLUMNS_EACH)],
        column_heads=[head for condition in conditions for head in _column_heads(condition, unit)],
        groups=groups,
        notes=[*notes, *general_notes(parameters, step)],
    )


def parameter_table(parameters: Parameters, step: float | None = None, title: str = "") -> PreparedTable:
    """Return the table for any format. Fluid pressures are rounded safely to a multiple of `step`, if it is given."""
    if step is not None and not step >= _FINEST_STEP:
        raise InputError(f"--round takes a step of {_FINEST_STEP:g} or more, such as 5, not {step:g}")
    if len(title) > MAX_TITLE:
        raise InputError(f"the title has {len(title):,} characters; the limit is {MAX_TITLE}")
    method = "Horizontal coefficients K_H, and equivalent fluid pressures K_H γ, on a vertical wall of height H. "
    if any(condition.kh for condition in parameters.conditions):
        method += (
            "In the static columns, the horizontal pressure at a depth z is the fluid pressure times z. The columns "
            "with k_h give only the horizontal thrust, which is the fluid pressure times H²/2: see the notes for "
            "where it acts."
        )
    else:
        method += "The horizontal pressure at a depth z is the fluid pressure times z."
    if parameters.passive_factor != 1:
        method += f" Passive fluid pressures include a factor of safety of {parameters.passive_factor:g}."
    return PreparedTable(
        title=clean_text(title) or "Lateral earth pressure parameters",
        title_is_typed=bool(clean_text(title)),
        method=method,
        layout=_layout(parameters, step),
        csv=as_csv(parameters),
    )
