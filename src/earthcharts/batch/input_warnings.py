"""Find a sheet's system of units, and warn of numbers in it that are probably not meant."""

import numpy as np

from earthcharts.batch.cases import Cases
from earthcharts.core.case import State
from earthcharts.core.errors import InputError, warn
from earthcharts.core.input_warnings import delta_warnings, density_warning, radians_warning
from earthcharts.core.terms import Term
from earthcharts.core.units import UNITS, unit_weight_warning
from earthcharts.spreadsheets.fields import ANGLES, DIMENSIONS, FROM_HORIZONTAL, SOIL_PROPERTIES
from earthcharts.spreadsheets.findings import map_text
from earthcharts.spreadsheets.questions import STEEP
from earthcharts.spreadsheets.table import CaseTable

_LOWEST_WALL, _TALLEST_WALL = 0.1, 200
"""In m or ft."""


def unit_system(table: CaseTable, option: str | None) -> str | None:
    """Return SI or US if a unit in the sheet or `--units` tells, and raise InputError if they are mixed."""
    if option and not table.values.keys() & set(DIMENSIONS):
        warn("--units has no effect: the sheet gives no height or unit weight")
    told = {"--units": option}
    told |= {f"'{source.heading}' ({source.unit.name})": source.unit.system for source in table.sources}
    told |= {
        f"cells in {unit.name}": unit.system
        for unit in sorted(table.cell_units, key=str)
        if unit.system not in told.values()
    }
    systems = set(filter(None, told.values()))
    if len(systems) > 1:
        named = " and ".join(source for source, system in told.items() if system)
        raise InputError(f"the units of {named} mix SI and US: use one system")
    return next(iter(systems), None)


def _weight_messages(cases: Cases, system: str | None) -> list[str | None]:
    messages = []
    for name in ("unit_weight", "saturated_unit_weight"):
        weights = cases.values[name][cases.usable & ~np.isnan(cases.values[name])]
        if not weights.size:
            continue
        least, most = float(weights.min()), float(weights.max())
        if system:
            messages.append(unit_weight_warning(least, UNITS[system]) or unit_weight_warning(most, UNITS[system]))
        messages.append(density_warning(least, UNITS[system or "SI"]))
    return [f"the unit weight {message}" for message in messages if message]


def _angle_messages(cases: Cases) -> list[str | None]:
    phi, omega = cases.values["phi"][cases.usable], np.abs(cases.values["omega"][cases.usable])
    messages = [radians_warning(float(phi[phi > 0].min(initial=90)))]
    messages += delta_warnings(State.ACTIVE, Term(cases.table.least_delta))
    if 0 < omega.max(initial=0) < 1:
        messages.append(f"omega = {omega.max():g} is read as {omega.max():g}°. For a gradient, write 18% or 2H:1V")
    steepest = cases.values["alpha"][cases.usable].max(initial=0)
    for source in cases.table.sources if steepest >= STEEP else ():
        if source.name == "alpha":
            messages.append(
                f"alpha = {steepest:g}° is measured from the vertical, so the back of the wall is nearly flat. If "
                f"'{source.heading}' is from the horizontal, add {map_text(source.key, FROM_HORIZONTAL)}"
                if source.is_direct
                else f"'{source.heading}' gives alpha = {steepest:g}°, so the back of the wall is nearly flat"
            )
    for method, rows in cases.groups:
        deltas = cases.values["delta"][rows & cases.usable]
        if deltas.min(initial=0) <= -1:
            messages += delta_warnings(method.state, Term(deltas.min()))
    return messages


def _missing_columns(cases: Cases) -> list[str]:
    """Return the warnings of missing columns. A list of soils gets none, since it describes no wall."""
    table, messages = cases.table, list[str]()
    names = {source.name for source in table.sources}
    if "unit_weight" in names and names <= set(SOIL_PROPERTIES):
        return []
    given = [name for name in DIMENSIONS if name in table.values]
    if len(given) == 1:
        messages.append(
            f"there are no forces, because they need both a height and a unit_weight column; only {given[0]} is here"
        )
    layouts = [layout for layout in table.layouts if layout.gives("phi")]
    taken = {name for method, _ in cases.groups for name in method.basic_inputs}
    absent = [name for name in ANGLES if name in taken and not all(layout.gives(name) for layout in layouts)]
    if absent:
        messages.append(f"there is no column for {' or '.join(absent)}, so 0 was used")
    return messages


def _state_of_earlier_results(cases: Cases) -> str | None:
    """Return a warning if the state is only assumed, and the sheet's earlier results are for another one."""
    if "state" in cases.table.values or "state" in cases.flagged:
        return None
    for state in State:
        if not state.is_active and state.symbol in cases.table.layout.results:
            return (
                f"the sheet has a column {state.symbol} but names no state, so its results are replaced by active "
                f"ones. For the {state} state, give --state {state}"
            )
    return None


def warn_of_inputs(cases: Cases, system: str | None) -> None:
    """Warn of angles, weights and heights that look mistaken, and of missing columns."""
    messages = [*_angle_messages(cases), *_weight_messages(cases, system)]
    tallest = np.nanmax(cases.values["height"][cases.usable], initial=0)
    if tallest > _TALLEST_WALL:
        messages.append(f"a height of {tallest:g} is read as {UNITS[system or 'SI'].length}. Is it in mm or cm?")
    elif 0 < tallest < _LOWEST_WALL:
        messages.append(f"the tallest wall is only {tallest:g} {UNITS[system or 'SI'].length} high. Is its unit right?")
    messages += [*_missing_columns(cases), _state_of_earlier_results(cases)]
    for message in filter(None, messages):
        warn(message)
