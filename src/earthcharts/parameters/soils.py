"""Read the soils for a table of parameters, from options or from a spreadsheet."""

import math
import os
import re
import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np

from earthcharts.batch.input_warnings import unit_system
from earthcharts.core.case import State
from earthcharts.core.errors import InputError, InputWarning, warn
from earthcharts.core.input_warnings import delta_warnings, density_warning
from earthcharts.core.limits import check, radians_warning
from earthcharts.core.terms import parse_ratio, parse_term
from earthcharts.core.units import UNITS, Units, unit_weight_warning
from earthcharts.files.disk import PathLike
from earthcharts.files.sheets.cells import starts_with_number
from earthcharts.files.sheets.reader import display_name, read_data
from earthcharts.parameters.questions import SET_BY_OPTION, reworded
from earthcharts.spreadsheets.findings import AmbiguousSheetError
from earthcharts.spreadsheets.options import ReadOptions
from earthcharts.spreadsheets.reading import read_table
from earthcharts.spreadsheets.row_roles import Role
from earthcharts.spreadsheets.summary import reading_summary
from earthcharts.spreadsheets.table import Block, CaseTable, unpack
from earthcharts.tables.layout import clean_text

if TYPE_CHECKING:
    import pandas

SoilSource: TypeAlias = "PathLike | pandas.DataFrame"
MAX_SOILS, MAX_NAME = 100, 200
PROPERTIES = ("phi", "unit_weight", "saturated_unit_weight", "delta", "ocr")
"""What a soil may be given, by the names of the options and of a sheet's columns."""
_NAME_HEADING = re.compile(
    r"(?:soil|material|stratum|layer|description|name)(?: (?:name|type|unit|description))?", re.I
)


class Soil(NamedTuple):
    """One soil. Angles are in degrees, and unit weights in kN/m³ or pcf."""

    name: str
    phi: float
    unit_weight: float
    saturated_unit_weight: float | None = None
    delta: float = 0.0
    ocr: float = 1.0


class SoilList(NamedTuple):
    """The soils of one table, their units, and some lines that tell how a spreadsheet was read."""

    soils: list[Soil]
    units: Units
    summary: tuple[str, ...] = ()


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _soil(name: str, typed: Mapping[str, Any], units: Units) -> Soil:
    """Parse a soil's properties, each a number or text, and warn of any that is probably not what was meant."""
    phi, delta = parse_ratio("phi", typed["phi"]), parse_term("delta", typed.get("delta", 0))
    weights = {
        key: check("unit_weight", parse_ratio(key, typed[key]))
        for key in ("unit_weight", "saturated_unit_weight")
        if key in typed
    }
    if weights.get("saturated_unit_weight", math.inf) < weights["unit_weight"]:
        raise InputError("the saturated unit weight is less than the unit weight: give the total, not the buoyant one")
    warnings = [radians_warning(phi), *delta_warnings(State.PASSIVE, delta)]
    for weight in weights.values():
        if warning := unit_weight_warning(weight, units) or density_warning(weight, units):
            warnings.append(f"the unit weight {warning}; see --units")
    for warning in filter(None, warnings):
        warn(warning)
    ocr = parse_ratio("ocr", typed.get("ocr", 1))
    return Soil(name=name, phi=phi, delta=float(delta.at(phi)), ocr=ocr, **weights)


def _typed_soil(typed: Mapping[str, Any], units: str | None) -> SoilList:
    """Return the one soil that the options describe. `typed` holds those of `PROPERTIES` that were given."""
    if missing := [_flag(name) for name in ("phi", "unit_weight") if name not in typed]:
        raise InputError(
            f"give a spreadsheet of soils, or {' and '.join(missing)} for one soil, as in: --phi 32 --unit-weight 19"
        )
    system = UNITS[units or "SI"]
    return SoilList([_soil("Soil", typed, system)], system)


def _name_column(block: Block, roles: np.ndarray) -> int | None:
    """Return the position of the soils' names: an unused column so headed, or else the first that holds words."""
    headings = block.layout.headings
    used = {at for source in block.layout.columns.values() for at in (source.position, source.units_position)}
    unused = [position for position in range(len(headings)) if position not in used]
    for position in unused:
        if _NAME_HEADING.fullmatch(clean_text(headings[position])) and _holds_words(block, position, roles):
            return position
    worded = [position for position in unused if _holds_words(block, position, roles)]
    numbered = [position for position in unused if _NAME_HEADING.fullmatch(clean_text(headings[position]))]
    return next(iter(worded + numbered), None)


def _holds_words(block: Block, position: int, roles: np.ndarray) -> bool:
    cells = [cell for cell, role in zip(unpack(block.packed[position]), roles, strict=True) if role == Role.CASE]
    return any(cell.strip() and (not starts_with_number(cell) or re.search(r"[^\W\d]{4}", cell)) for cell in cells)


def _names(sheet: CaseTable) -> list[str]:
    """Return the name in each row, and warn of every other column that the reader did not recognise."""
    names: list[str] = []
    unknown: list[str] = []
    for block in sheet.blocks:
        position, layout = _name_column(block, sheet.roles[block.rows]), block.layout
        if position is None:
            names += [""] * (block.rows.stop - block.rows.start)
        else:
            names += map(clean_text, unpack(block.packed[position]))
        if (sheet.roles[block.rows] == Role.CASE).any():
            unknown += layout._replace(results={"name": -1 if position is None else position}).carried
    if unknown:
        listed = ", ".join(f"'{heading:.40}'" for heading in dict.fromkeys(unknown))
        warn(f"these columns of '{sheet.name}' are not used: {listed}. If one is an input, name it with --map")
    return names


def _warn_of_unused_inputs(sheet: CaseTable, typed: Mapping[str, Any], rows: np.ndarray) -> None:
    for name in sheet.values:
        if name not in PROPERTIES and any(layout.gives(name) for layout in sheet.layouts):
            advice = f": use {SET_BY_OPTION[name]}, for every soil" if name in SET_BY_OPTION else ""
            warn(f"'{sheet.name}' gives {name}, which this table does not use{advice}")
    for name in typed:
        if all(name in _given_in_row(sheet, row) for row in rows.tolist()):
            warn(f"{_flag(name)} has no effect: the sheet gives {name} for every soil")


def _given_in_row(sheet: CaseTable, row: int) -> dict[str, float]:
    layout = next(block.layout for block in sheet.blocks if row < block.rows.stop)
    values = {name: float(sheet.column(name)[row]) for name in PROPERTIES if layout.gives(name)}
    return {name: value for name, value in values.items() if not math.isnan(value)}


def _read_sheet(source: SoilSource, options: ReadOptions) -> CaseTable:
    if isinstance(source, str | os.PathLike):
        data, name = read_data(source), display_name(source)
    else:
        has_names = source.index.name is not None or source.index.inferred_type == "string"
        data, name = source.to_csv(index=has_names).encode(errors="replace"), "the DataFrame"
    with warnings.catch_warnings():  # layers are a mistake in a list of walls, but usual in a list of soils
        warnings.filterwarnings("ignore", "some rows look like layers", InputWarning)
        try:
            return read_table(data, name, options)
        except AmbiguousSheetError as error:
            raise AmbiguousSheetError(error.name, [reworded(x, PROPERTIES) for x in error.questions]) from None


def _read_soils(source: "SoilSource", options: ReadOptions, typed: Mapping[str, Any], units: str | None) -> SoilList:
    """Read a spreadsheet with one soil in each row. `typed` supplies the properties that a row leaves empty.

    A bad row is an error, since a report's table must not silently lack a soil.
    """
    if "phi" in typed:
        raise InputError("give a spreadsheet of soils or --phi, not both")
    # The table has every state, so the reader must not ask for one.
    sheet = _read_sheet(source, options._replace(flagged=frozenset({*typed, "state"})))
    rows = np.flatnonzero(sheet.roles == Role.CASE)
    if rows.size > MAX_SOILS:
        raise InputError(f"'{sheet.name}' has {rows.size:,} soils; the limit is {MAX_SOILS}. For more cases, use batch")
    system, names = UNITS[unit_system(sheet, units) or "SI"], _names(sheet)
    _warn_of_unused_inputs(sheet, typed, rows)
    soils = []
    for count, row in enumerate(rows.tolist(), 1):
        given = {**typed, **_given_in_row(sheet, row)}
        try:
            if row in sheet.problems:
                raise InputError(sheet.problems[row])
            if missing := [name for name in ("phi", "unit_weight") if name not in given]:
                raise InputError(f"{missing[0]} is missing, and every soil needs it")
            if len(names[row]) > MAX_NAME:
                raise InputError(f"the name has {len(names[row]):,} characters; the limit is {MAX_NAME}")
            soils.append(_soil(names[row] or f"Soil {count}", given, system))
        except InputError as error:
            raise InputError(sheet.describe_problem(row, str(error))) from None
    return SoilList(soils, system, tuple(line for line in reading_summary(sheet) if not line.startswith("Carried")))


def load_soils(
    source: "SoilSource | None", options: ReadOptions, typed: Mapping[str, Any], units: str | None
) -> SoilList:
    """Return the soils of a spreadsheet or DataFrame or, without one, the one soil that `typed` describes."""
    if source is not None:
        return _read_soils(source, options, typed, units)
    if options.mapping or options.encoding or options.sheet:
        raise InputError("--map, --encoding and --sheet describe a spreadsheet of soils, and none was given")
    return _typed_soil(typed, units)
