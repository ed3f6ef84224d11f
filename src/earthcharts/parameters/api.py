"""Give the `parameters` command to Python, with a DataFrame for its result."""

import os
from collections.abc import Mapping

import pandas as pd

from earthcharts.core.case import given_only
from earthcharts.core.errors import InputError
from earthcharts.core.units import UNITS
from earthcharts.files.disk import PathLike
from earthcharts.parameters.long_form import records
from earthcharts.parameters.pressures import compute_parameters, parse_conditions
from earthcharts.parameters.soils import load_soils
from earthcharts.spreadsheets.options import ReadOptions, checked_mapping
from earthcharts.sweep.types import RangeLike, UnitsName


def soil_parameters(
    soils: "PathLike | pd.DataFrame | None" = None,
    *,
    phi: float | str | None = None,
    unit_weight: float | str | None = None,
    saturated_unit_weight: float | str | None = None,
    delta: float | str | None = None,
    ocr: float | str | None = None,
    omega: RangeLike = 0,
    kh: float | str = 0,
    submerged: bool = False,
    passive_factor: float | str = 1,
    units: UnitsName | None = None,
    mapping: Mapping[str, str] | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> pd.DataFrame:
    """Compute the active, at-rest and passive coefficients and fluid pressures of soils, as a site report lists them.

    Give one soil by `phi` and `unit_weight` (kN/m³, or pcf if `units` is ``"US"``), or several as a spreadsheet or
    DataFrame. The keywords are the options of ``earthcharts parameters``. Each slope in `omega` is taken as rising
    behind the wall and falling in front, so the passive rows have a negative ``omega``.

    The result has one row for each soil, state and condition, unrounded, with the columns of ``--format csv``.
    ``fluid_pressure`` is ``K_H`` γ, over `passive_factor` if passive. Where a row has no value, ``reason`` says why.

    >>> soil_parameters(phi=30, unit_weight=18).fluid_pressure.round(1).tolist()
    [6.0, 9.0, 54.0]
    """
    if units is not None and str(units).upper() not in UNITS:
        raise InputError(f"units must be SI or US, not '{units}'")
    if not (soils is None or isinstance(soils, str | os.PathLike | pd.DataFrame)):
        raise InputError(f"soils must be a path or a DataFrame, not {soils!r:.60}")
    conditions = parse_conditions(omega, kh, submerged)
    typed = given_only(
        phi=phi, unit_weight=unit_weight, saturated_unit_weight=saturated_unit_weight, delta=delta, ocr=ocr
    )
    options = ReadOptions(checked_mapping((mapping or {}).items()), encoding, sheet)
    found = load_soils(soils, options, typed, units.upper() if units else None)
    table = pd.DataFrame(records(compute_parameters(found, conditions, passive_factor)))
    return table.astype(dict.fromkeys(("caution", "reason", "notes"), "string"))
