"""A sheet of cases in, the same sheet with results out."""

from collections import Counter, defaultdict
from typing import Any, NamedTuple

import numpy as np

from earthcharts.core.case import Case
from earthcharts.core.errors import InputError, warn
from earthcharts.core.limits import check, warn_of_radians
from earthcharts.core.terms import parse_term
from earthcharts.core.units import UNITS, weight_doubt
from earthcharts.files.sheets.headers import ANGLES, INPUTS
from earthcharts.files.sheets.reader import Row, Sheet
from earthcharts.sweep.grid import Progress, no_progress
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.method import Method
from earthcharts.theory.registry import check_takes, find_method
from earthcharts.theory.status import CAUTIONS, STATUSES
from earthcharts.theory.thrust import force

_NUMBERS = INPUTS[:8]
_DIMENSIONS = ("height", "unit_weight")


class Defaults(NamedTuple):
    """What a row takes where the sheet has no column, or an empty cell, for it."""

    state: str = "active"
    method: str = "coulomb"
    kh: float = 0.0
    kv: float = 0.0
    units: str | None = None


class Outcome(NamedTuple):
    rows: list[list[Any]]
    """The header, then every row."""
    problems: list[str]
    statuses: Counter[str]
    cautions: Counter[str]


def _is_share(sheet: Sheet, row: Row, name: str) -> bool:
    return name == "delta" and any(word in sheet.text(row, name) for word in ("phi", "φ"))


def _number(sheet: Sheet, row: Row, name: str, known: dict[str, float]) -> float:
    share = _is_share(sheet, row, name)
    value = 0.0 if share else sheet.number(row, name)
    try:
        if share:
            return float(parse_term(name, sheet.text(row, name).replace(",", ".")).at(known["phi"]))
        return check(name.removeprefix("seismic_"), value)
    except InputError as error:
        raise InputError(f"column '{sheet.columns[name].heading}': {error}") from None


def _read(sheet: Sheet, row: Row, defaults: Defaults) -> tuple[Method, dict[str, float]]:
    if len(row.cells) > len(sheet.headings) and sheet.delimiter == ",":
        raise InputError(f"column {len(row.cells)}: it lies past the last heading; is a comma unquoted?")
    try:
        method = find_method(sheet.text(row, "state") or defaults.state, sheet.text(row, "method") or defaults.method)
    except InputError as error:
        named = " or ".join(f"'{sheet.columns[name].heading}'" for name in ("state", "method") if name in sheet.columns)
        raise InputError(f"column {named}: {error}") from None
    optional = {"seismic_kh", "seismic_kv"} | (set() if method.takes_delta else {"delta"})
    if not any(sheet.text(row, name) for name in _DIMENSIONS) or not all(name in sheet.columns for name in _DIMENSIONS):
        optional |= set(_DIMENSIONS)
    known: dict[str, float] = {}
    for name in _NUMBERS:
        if name in sheet.columns and (name not in optional or sheet.text(row, name)):
            known[name] = _number(sheet, row, name, known)
    try:
        check_takes(method, {"delta": known.get("delta", 0.0)})
    except InputError as error:
        raise InputError(f"column '{sheet.columns['delta'].heading}': {error}") from None
    return method, known


def _check_units(sheet: Sheet, defaults: Defaults, weights: set[float]) -> None:
    given = [name for name in _DIMENSIONS if name in sheet.columns]
    systems = {sheet.columns[name].system for name in given} | {defaults.units}
    if {"SI", "US"} <= systems:
        named = " and ".join(f"'{sheet.columns[name].heading}'" for name in given)
        raise InputError(
            f"the units of {named}{' and --units' if defaults.units else ''} mix SI and US: use one system"
        )
    if len(given) == 1:
        warn(f"there are no forces, because they need both a height and a unit_weight column; only {given[0]} is here")
    for system in filter(None, systems):
        for doubt in sorted(filter(None, (weight_doubt(weight, UNITS[system]) for weight in weights)))[:1]:
            warn(f"the unit weight {doubt}")


def _solve(method: Method, cases: list[dict[str, float]], defaults: Defaults) -> list[dict[str, Any]]:
    if len(cases) > method.cost.max_cells:
        raise InputError(f"{len(cases):,} rows use the {method.name} method; the limit is {method.cost.max_cells:,}")
    fallback = dict(zip(_NUMBERS, (0.0, 0.0, 0.0, 0.0, defaults.kh, defaults.kv, np.nan, np.nan), strict=True))
    *inputs, height, weight = (np.array([case.get(name, x) for case in cases]) for name, x in fallback.items())
    cells = evaluate(method, Case(*inputs))
    numbers = dict(zip((method.symbol, "K_H", "K_V"), cells, strict=False))
    numbers |= {f"P{name[1:]}": force(K, height, weight, inputs[-1]) for name, K in numbers.items()}
    columns = {name: np.where(np.isnan(x), np.array(None), x + 0.0).tolist() for name, x in numbers.items()}
    columns |= {"status": [STATUSES[i] for i in cells.status], "caution": [CAUTIONS[i] for i in cells.caution]}
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _layout(sheet: Sheet, names: list[str]) -> tuple[list[str], dict[str, int]]:
    """The header, and where each result goes. Results of an earlier run are renewed in place."""
    header = sheet.headings + [""] * (max(len(row.cells) for row in sheet.rows) - len(sheet.headings))
    places = {name: column.position for name, column in sheet.columns.items() if name not in INPUTS}
    for name in names:
        if name not in places:
            for i, heading in enumerate(header):
                if heading.strip().casefold() == name.casefold():
                    header[i] = f"{heading} (input)"
                    warn(f"your column '{heading}' is kept as '{header[i]}'; '{name}' holds the computed result")
            places[name] = len(header)
            header.append(name)
    return header, places


def run_batch(sheet: Sheet, defaults: Defaults, progress: Progress = no_progress) -> Outcome:
    results: list[dict[str, Any]] = [{} for _ in sheet.rows]
    groups: dict[Method, dict[int, dict[str, float]]] = defaultdict(dict)
    problems = []
    for i, row in enumerate(sheet.rows):
        progress(i, len(sheet.rows))
        try:
            method, known = _read(sheet, row, defaults)
        except InputError as error:
            results[i] = {"status": "bad_input", "error": str(error)}
            problems.append(f"row {row.number}, {error}")
            continue
        groups[method][i] = known
    cases = {i: known for group in groups.values() for i, known in group.items()}
    _check_units(sheet, defaults, {known["unit_weight"] for known in cases.values() if "unit_weight" in known})
    warn_of_radians(min((known["phi"] for known in cases.values() if known["phi"]), default=0.0))
    for method, group in groups.items():
        for i, result in zip(group, _solve(method, list(group.values()), defaults), strict=True):
            results[i] = result

    symbols = sorted({method.symbol for method in groups}) or ["K_A" if defaults.state == "active" else "K_P"]
    names = [*symbols, "K_H", "K_V", "status", "caution"]
    if all(name in sheet.columns for name in _DIMENSIONS):
        names += [f"P{name[1:]}" for name in names[:-2]]
    header, places = _layout(sheet, names + ["error"] * bool(problems))
    rows: list[list[Any]] = [header]
    for i, row in enumerate(sheet.rows):
        cells = row.cells + [""] * (len(header) - len(row.cells))
        for name, value in cases.get(i, {}).items():
            column = sheet.columns[name]
            if not _is_share(sheet, row, name):
                cells[column.position] = round(90 - value, 12) if column.complement else value
        for name, position in places.items():
            cells[position] = results[i].get(name)
        rows.append(cells)
    absent = [name for name in ANGLES if name not in sheet.columns]
    if absent:
        warn(f"there is no column for {' or '.join(absent)}, so 0 was used")
    statuses, cautions = (Counter(filter(None, (r.get(key) for r in results))) for key in ("status", "caution"))
    return Outcome(rows, problems, statuses, cautions)
