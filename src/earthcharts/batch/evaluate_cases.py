"""Offer the `batch` command to Python, with a DataFrame for its result."""

import math
import numbers
import os
import re
import shlex
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any, Literal

import numpy as np
import pandas as pd

from earthcharts.batch.cases import Defaults
from earthcharts.batch.output import Output
from earthcharts.batch.run import Outcome, run_batch
from earthcharts.batch.summary import provenance, row_errors, run_summary
from earthcharts.core.case import INPUTS, MethodName, State, StateName, given_only
from earthcharts.core.errors import InputError, InputWarning, suggestion, warn
from earthcharts.core.limits import check
from earthcharts.core.units import UNITS
from earthcharts.files.sheets.cells import FormattedCell, Row, formatted_cell, is_number, number_text
from earthcharts.files.sheets.reader import display_name, read_data
from earthcharts.files.sheets.workbook import Worksheet
from earthcharts.spreadsheets.findings import one_line
from earthcharts.spreadsheets.options import ReadOptions, by_letter, checked_mapping
from earthcharts.spreadsheets.reading import read_table, read_worksheets
from earthcharts.spreadsheets.row_roles import Role
from earthcharts.spreadsheets.table import CaseTable
from earthcharts.theory.registry import find_method, methods

_MAP_OPTION = r"""--map (?:'[^']*'|"[^"]*")+"""
_OPTION = re.compile(r"--(state|method|kh|kv|ocr|cohesion-ratio|slope-height|units|encoding|sheet)\b")


def _as_cell(value: Any) -> str:
    """Return a DataFrame's value as a workbook's cell, so that a number needs no guess at its decimal mark."""
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return ""
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        return formatted_cell(number_text(float(value)), float(value))
    return str(value).replace("\0", " ")


def _rows_of(frame: pd.DataFrame) -> Iterator[Row]:
    """Yield a row for each level of the headings, then the cases. A named index is read as further columns."""
    named = [level for level, name in enumerate(frame.index.names) if name is not None and name not in frame.columns]
    for level in range(frame.columns.nlevels):
        is_last = level == frame.columns.nlevels - 1
        index_headings = [str(frame.index.names[i]) if is_last else "" for i in named]
        yield [*map(str, frame.columns.get_level_values(level)), *index_headings]
    columns = [frame.iloc[:, i] for i in range(frame.shape[1])] + [frame.index.get_level_values(i) for i in named]
    for values in zip(*columns, strict=True):
        yield [_as_cell(value) for value in values]


def _read_frame(frame: pd.DataFrame, options: ReadOptions) -> CaseTable:
    if options.encoding or options.sheet:
        raise InputError("encoding and sheet apply to a file, not to a DataFrame")
    table = read_worksheets([Worksheet(_rows_of(frame))], "the DataFrame", options)
    if table.origins:
        raise InputError("the DataFrame has a case in each column: transpose it, so that each case is a row")
    return table


def _result_column(name: str, output: Output) -> "pd.Series[Any]":
    """Return an added column as floats, nullable booleans or text."""
    column = output.computed(name, slice(0, output.table.size))
    if isinstance(column, np.ndarray):
        return pd.Series(column)
    if name not in output.results.columns and name not in ("state", "method", "status", "caution"):
        return pd.Series(np.full(len(column), np.nan))
    if name in {note.name for method in methods() for note in method.notes}:
        return pd.Series([{"true": True, "false": False}.get(text) for text in column], dtype="boolean")
    return pd.Series([str(text) or None for text in column], dtype="string")


def _own_column(cells: list[Any], decimal_mark: str) -> "pd.Series[Any]":
    """Return one of the file's columns: as floats if it holds only numbers, and else as the text that it shows."""
    values = []
    for cell in cells:
        value = cell.value if isinstance(cell, FormattedCell) else cell
        text = str(cell).strip()
        is_plain = is_number(text) and set(text) & set(".,") <= {decimal_mark} and not text[:2].startswith("00")
        if isinstance(value, float | int) and not isinstance(value, bool) and is_number(text):
            values.append(float(value))
        elif is_plain or not text:
            values.append(float(text.replace(",", ".")) if text else math.nan)
        else:
            return pd.Series([str(cell) or None for cell in cells], dtype="string")
    return pd.Series(values, dtype=float)


def _from_file(output: Output) -> pd.DataFrame:
    """Return the file's cases with their results, without its rows of units, notes and totals."""
    table = output.table
    is_case = table.roles == Role.CASE
    results = {position: name for name, position in output.places.items()}
    blocks = list(output.blocks())[1:]
    columns = []
    for position, heading in enumerate(output.header):
        if position in results:
            column = _result_column(results[position], output)[is_case].reset_index(drop=True)
        else:
            cells = [cell for block in blocks for cell in block[position]]
            column = _own_column([cells[i] for i in np.flatnonzero(is_case)], table.usual_mark)
        columns.append(column.rename(one_line(heading) or by_letter(position)))
    return pd.concat(columns, axis=1)


def _from_frame(frame: pd.DataFrame, output: Output) -> pd.DataFrame:
    """Return a copy of the caller's frame, with its own index and types, and with the results."""
    result = frame.copy()
    if frame.columns.nlevels == 1:
        headings = zip(frame.columns, output.header, strict=False)
        result.columns = pd.Index([old if str(old) == new else new for old, new in headings], name=frame.columns.name)
    positions = output.table.numbers - frame.columns.nlevels - 1
    for name, place in output.places.items():
        column = _result_column(name, output).set_axis(positions).reindex(range(len(frame)))
        heading, lower_levels = output.header[place], [""] * (frame.columns.nlevels - 1)
        result[(heading, *lower_levels) if lower_levels else heading] = column.array
    return result


def _checked_defaults(state: str | None, method: str | None, **values: float | None) -> Defaults:
    checked: dict[str, Any] = {}
    for name, value in given_only(**values).items():
        if not isinstance(value, numbers.Real):
            raise InputError(f"{name} must be one number. To vary it, give the cases a column {INPUTS[name].column}")
        checked[INPUTS[name].column] = check(name, float(value))
    return Defaults(
        None if state is None else State(state), None if method is None else find_method(None, method).name, **checked
    )


def _as_mapping(options: re.Match[str]) -> str:
    pairs = (word.rpartition("=") for word in shlex.split(options[0])[1::2])
    return f"mapping={ {heading: name for heading, _, name in pairs} }"


def _with_keywords(message: str) -> str:
    """Return a message with the options of the command line spelt as the keywords of `evaluate_cases`."""
    message = re.sub(f"{_MAP_OPTION}(?: {_MAP_OPTION})*", _as_mapping, message).replace("--map", "mapping")
    return _OPTION.sub(lambda option: option[1].replace("-", "_") + "=", message)


@contextmanager
def _messages_for_python() -> Iterator[None]:
    """Reword the warnings and the error that the block gives, which are written for the command line."""
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", InputWarning)
            yield
    except InputError as error:
        raise InputError(_with_keywords(str(error))) from None
    finally:
        for warning in caught:
            if warning.category is InputWarning:
                warn(_with_keywords(str(warning.message)))
            else:
                warnings.warn_explicit(warning.message, warning.category, warning.filename, warning.lineno)


def _report(outcome: Outcome) -> list[str]:
    """Warn of the bad rows, and return the lines that tell how the cases were read."""
    for line in row_errors(outcome.cases):
        warn(line)
    return [provenance(outcome), *run_summary(outcome)]


def evaluate_cases(
    cases: "str | os.PathLike[str] | pd.DataFrame",
    *,
    state: StateName | None = None,
    method: MethodName | None = None,
    kh: float | None = None,
    kv: float | None = None,
    ocr: float | None = None,
    cohesion_ratio: float | None = None,
    slope_height: float | None = None,
    units: Literal["SI", "US"] | None = None,
    mapping: Mapping[str, str] | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> pd.DataFrame:
    """Compute the coefficients and forces for a list of cases, as ``earthcharts batch`` does.

    `cases` is a DataFrame, or the path of a CSV, xlsx, xls or ods file. The keywords are the options of ``batch``;
    `mapping` takes the place of ``--map``, as in ``{"beta": "omega"}``.

    The result has the given columns and then those that ``batch`` adds, as floats, booleans and text. A DataFrame keeps
    its index and is not changed. ``attrs["reading"]`` lists what was read and what was assumed.

    Every warning about the reading is an `InputWarning`. So is a bad row, which gets the status ``bad_input``.
    A sheet that cannot be read without a question raises `InputError`.
    """
    if units is not None and units not in tuple(UNITS):
        raise InputError(f"unknown units '{units}'. {suggestion(str(units), UNITS)}")
    if not isinstance(cases, str | os.PathLike | pd.DataFrame):
        kind = f"{type(cases).__module__.partition('.')[0]}.{type(cases).__name__}".removeprefix("builtins.")
        advice = ". Convert it with .to_pandas()" if hasattr(cases, "to_pandas") else ""
        raise InputError(f"cases must be a path or a pandas DataFrame, not {kind}{advice}")
    defaults = _checked_defaults(
        state, method, kh=kh, kv=kv, ocr=ocr, cohesion_ratio=cohesion_ratio, slope_height=slope_height
    )
    options = ReadOptions(checked_mapping((mapping or {}).items()), encoding, sheet)
    with _messages_for_python():
        if isinstance(cases, pd.DataFrame):
            outcome = run_batch(partial(_read_frame, cases), options, defaults, units)
            result = _from_frame(cases, Output(outcome, as_text=False))
        else:
            outcome = run_batch(partial(read_table, read_data(cases), display_name(cases)), options, defaults, units)
            result = _from_file(Output(outcome, as_text=False))
    result.attrs["reading"] = _report(outcome)
    return result
