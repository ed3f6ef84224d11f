"""Say what was read from a sheet, in a few lines for the user to check."""

import numpy as np

from earthcharts.spreadsheets.fields import FROM_HORIZONTAL, KINDS, SHARE, WATER_HEIGHT, Kind
from earthcharts.spreadsheets.layout import Layout
from earthcharts.spreadsheets.options import by_letter
from earthcharts.spreadsheets.row_roles import Role
from earthcharts.spreadsheets.table import CaseTable
from earthcharts.spreadsheets.units import DEGREES, NO_UNIT, standard_unit
from earthcharts.spreadsheets.values import Source

_MOST_LISTED = 12
_INDIRECTLY = {FROM_HORIZONTAL: "90° − alpha", SHARE: "delta / phi", WATER_HEIGHT: "the water's height above the foot"}


def _some(items: list[str]) -> str:
    more = f" and {len(items) - _MOST_LISTED:,} more" if len(items) > _MOST_LISTED else ""
    return ", ".join(items[:_MOST_LISTED]) + more


def _read_as(source: Source) -> str:
    unit = source.unit
    if unit == NO_UNIT and KINDS[source.name] is Kind.ANGLE and source.target != SHARE:
        unit = DEGREES
    name = _INDIRECTLY.get(source.target, source.name)
    text = name if source.heading == name else f"'{source.heading}' as {name}"
    if source.units_position >= 0:
        return f"{text} (in the units of {by_letter(source.units_position)})"
    return f"{text} ({unit.name})" if unit.name else text


def _columns(layout: Layout) -> str:
    return ", ".join(_read_as(source) for source in sorted(layout.columns.values(), key=lambda s: s.position))


def _conversions(table: CaseTable) -> list[str]:
    units = {source.unit for source in table.sources} | table.cell_units
    return sorted(
        f"{unit.name} to {standard_unit(unit.kinds[0], unit.system)} (× {unit.factor:.6g})"
        for unit in units
        if unit.system and unit.factor != 1
    )


def reading_summary(table: CaseTable) -> list[str]:
    """Return lines that tell which column was read as what, what was converted, and what was not used."""
    opening = f"Read sheet '{table.sheet}' of {table.name}" if table.sheet else f"Read {table.name}"
    lines = [f"{opening}: {_columns(table.layout)}"]
    seen = {_columns(table.layout)}
    for block in table.blocks:
        if block.layout.columns and _columns(block.layout) not in seen and len(seen) < _MOST_LISTED:
            seen.add(_columns(block.layout))
            lines.append(f"From row {table.numbers[block.rows.start]}: {_columns(block.layout)}")
    stated = [
        f"{name} = {found.text}{f' {found.source.unit.name}' if found.source.unit.name else ''} ({found.where})"
        for layout in table.layouts
        for name, found in layout.constants.items()
    ]
    if table.origins:
        lines.append("Each column was read as one wall, and is written as a row.")
    notes = np.flatnonzero(np.isin(table.roles, (Role.NOTE, Role.TOTAL))).tolist()
    listings = {
        "For the rows below it": stated,
        "Converted": _conversions(table),
        "Carried along, not used": [heading for layout in table.layouts for heading in layout.carried],
        "Rows kept as they are, being units, notes or totals": [table.row_name(i).removeprefix("row ") for i in notes],
        "Sheets not read": table.other_sheets,
    }
    return lines + [f"{title}: {_some(list(dict.fromkeys(items)))}" for title, items in listings.items() if items]
