"""The system of units of a sheet, and warnings of numbers in it that are probably not meant."""

import numpy as np

from earthcharts.batch.cases import Cases
from earthcharts.core.errors import InputError, warn
from earthcharts.core.input_warnings import delta_warnings, density_warning, radians_warning
from earthcharts.core.terms import Term
from earthcharts.core.units import UNITS, unit_weight_warning
from earthcharts.spreadsheets.fields import ANGLES, DIMENSIONS
from earthcharts.spreadsheets.table import CaseTable

_TALLEST_WALL = 200
"""In m or ft."""


def unit_system(table: CaseTable, option: str | None) -> str | None:
    """SI or US, if a unit in the sheet or `--units` tells."""
    if option and not table.values.keys() & set(DIMENSIONS):
        warn("--units has no effect: the sheet gives no height or unit weight")
    told = {"--units": option}
    for layout in table.layouts:
        sources = [*layout.columns.values(), *(stated.source for stated in layout.constants.values())]
        told |= {f"'{source.heading}' ({source.unit.name})": source.unit.system for source in sources}
    told |= {f"cells in {system} units": system for system in sorted(table.systems - set(told.values()))}
    systems = set(filter(None, told.values()))
    if len(systems) > 1:
        named = " and ".join(source for source, system in told.items() if system)
        raise InputError(f"the units of {named} mix SI and US: use one system")
    return next(iter(systems), None)


def _weight_doubts(cases: Cases, system: str | None) -> list[str | None]:
    doubts = []
    for name in ("unit_weight", "saturated_unit_weight"):
        weights = cases.values[name][cases.usable & ~np.isnan(cases.values[name])]
        if not weights.size:
            continue
        least, most = float(weights.min()), float(weights.max())
        if system:
            doubts.append(unit_weight_warning(least, UNITS[system]) or unit_weight_warning(most, UNITS[system]))
        doubts.append(density_warning(least, UNITS[system or "SI"]))
    return [f"the unit weight {doubt}" for doubt in doubts if doubt]


def _angle_doubts(cases: Cases) -> list[str | None]:
    phi, omega = cases.values["phi"][cases.usable], np.abs(cases.values["omega"][cases.usable])
    doubts = [radians_warning(float(phi[phi > 0].min(initial=90)))]
    doubts += delta_warnings("active", Term(cases.table.least_delta))
    if 0 < omega.max(initial=0) < 1:
        doubts.append(f"omega = {omega.max():g} is read as {omega.max():g}°. For a gradient, write 18% or 2H:1V")
    for method, rows in cases.groups:
        deltas = cases.values["delta"][rows & cases.usable]
        if deltas.min(initial=0) <= -1:
            doubts += delta_warnings(method.state, Term(deltas.min()))
    return doubts


def warn_of_inputs(cases: Cases, system: str | None) -> None:
    table = cases.table
    doubts = [*_angle_doubts(cases), *_weight_doubts(cases, system)]
    tallest = np.nanmax(cases.values["height"][cases.usable], initial=0)
    if tallest > _TALLEST_WALL:
        doubts.append(f"a height of {tallest:g} is read as {UNITS[system or 'SI'].length}. Is it in mm or cm?")
    given = [name for name in DIMENSIONS if name in table.values]
    if len(given) == 1:
        doubts.append(
            f"there are no forces, because they need both a height and a unit_weight column; only {given[0]} is here"
        )
    layouts = [layout for layout in table.layouts if layout.gives("phi")]
    taken = {name for method, _ in cases.groups for name in method.basic_inputs}
    absent = [name for name in ANGLES if name in taken and not all(layout.gives(name) for layout in layouts)]
    if absent:
        doubts.append(f"there is no column for {' or '.join(absent)}, so 0 was used")
    for doubt in filter(None, doubts):
        warn(doubt)
