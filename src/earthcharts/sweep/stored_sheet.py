"""Read results from a user's sheet: a spreadsheet's copy of a sweep, or the output of `batch`."""

import math
from bisect import bisect_right

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import INPUTS, Case, State
from earthcharts.core.errors import InputError
from earthcharts.files.sheets.cells import normalise, plain_number
from earthcharts.spreadsheets.options import ReadOptions
from earthcharts.spreadsheets.reading import read_table
from earthcharts.spreadsheets.row_roles import Role
from earthcharts.spreadsheets.summary import reading_summary
from earthcharts.spreadsheets.table import CaseTable, unpack
from earthcharts.spreadsheets.values import STATES
from earthcharts.sweep.stored import ANGLES, StoredSweep, differs_from_exact, input_bounds
from earthcharts.theory.answer import Values, solve
from earthcharts.theory.method import SYMBOLS, Method
from earthcharts.theory.registry import default_method, find_method, method_names
from earthcharts.theory.status import STATUSES

_ROWS_CHECKED = 10


def _texts(table: CaseTable, name: str) -> Array:
    """Return a column of results as normalised text."""
    texts: list[str] = []
    for block in table.blocks:
        position = block.layout.results.get(name)
        count = block.rows.stop - block.rows.start
        texts += [""] * count if position is None else map(normalise, unpack(block.packed[position]))
    return np.array(texts, object)


def _values(table: CaseTable, row: int, method: Method) -> Values:
    block = table.blocks[bisect_right(table.blocks, row, key=lambda block: block.rows.start) - 1]
    wanted = (method.symbol, "K_H", "K_V", "status", "caution")
    places = {name: place for name, place in block.layout.results.items() if name in wanted}
    cells = {name: normalise(unpack(block.packed[place])[row - block.rows.start]) for name, place in places.items()}
    numbers = []
    for name in wanted[:3]:
        number = plain_number(cells[name]) if cells.get(name) else math.nan
        if number is None:
            raise InputError(f"{table.name}, row {table.numbers[row]}, {name}: '{cells[name]:.40}' is not a number")
        numbers.append(number)
    K, K_H, K_V = numbers
    return Values(K=K, K_H=K_H, K_V=K_V, status=cells["status"], caution=cells.get("caution"))


def _solved_rows(table: CaseTable) -> Array:
    """Return a mask of the rows with a case, less those that `batch` refused or could solve only as a wall."""
    status = _texts(table, "status")
    rows = (table.roles == Role.CASE) & (status != "bad_input")
    if "wall_cautions" in table.layout.results:
        rows &= np.where(status == "ok", _texts(table, "K_H") != "", np.isin(status, STATUSES))
    for row, problem in table.problems.items():
        if rows[row]:
            raise InputError(f"{table.name}, row {table.numbers[row]}, {problem}")
    return np.asarray(rows)


def _by_method(table: CaseTable, rows: Array) -> dict[Method, Array]:
    held = [state for state, symbol in SYMBOLS.items() if symbol in table.layout.results]
    states = np.array(table.column("state"))
    for state in held:
        shown = len(held) == 1 or _texts(table, SYMBOLS[state]) != ""
        states[np.isnan(states) & shown] = STATES.index(state)
    states = np.nan_to_num(states, nan=STATES.index(held[0]))
    codes = np.nan_to_num(table.column("method"), nan=method_names().index(default_method(State.ACTIVE)))
    found: dict[Method, Array] = {}
    for state in np.unique(states[rows]):
        if STATES[int(state)] not in held:
            raise InputError(f"'{table.name}' mixes methods or states: it has no {SYMBOLS[STATES[int(state)]]} column")
        for code in np.unique(codes[rows & (states == state)]):
            method = find_method(STATES[int(state)], method_names()[int(code)])
            found[method] = found.get(method, False) | (rows & (states == state) & (codes == code))
    return found


def _choose(table: CaseTable, state: str | None, name: str | None) -> tuple[Method, Array]:
    """Return the method that the options choose among those in the sheet, and the indices of its rows."""
    found = _by_method(table, _solved_rows(table))
    if not found:
        raise InputError(f"'{table.name}' holds no results")
    asked = [method for method in found if state in (None, method.state) and name in (None, method.name)]
    if len(found) > 1 and len(asked) != 1:
        held = ", ".join(f"{method.state} {method.name}" for method in found)
        raise InputError(f"'{table.name}' mixes methods or states ({held}): choose one with --state and --method")
    method = (asked or list(found))[0]
    return method, np.flatnonzero(found[method])


def _inputs(table: CaseTable, rows: Array, method: Method) -> dict[str, Array]:
    """Return the input columns of these rows. An empty cell takes its default, unless it is an angle that is needed."""
    columns = {}
    for name, known in INPUTS.items():
        if known.column in table.values:
            values = table.values[known.column][rows]
            empty = np.isnan(values)
            if empty.any() and known.is_angle and name in method.basic_inputs:
                row = int(rows[empty][0])
                raise InputError(f"{table.name}, row {table.numbers[row]}, {table.place_of(name, row)}: it is empty")
            columns[known.column] = np.where(empty, known.default, values) if empty.any() else values
    return columns


def _check_absent_angles(stored: StoredSweep, absent: list[str], count: int) -> None:
    """Raise InputError unless the stored values are those for 0 in each angle that has no column.

    `batch` takes such an angle as 0, but it may have been told of one under another heading.
    """
    columns = stored.read(0)
    for index in np.unique(np.linspace(0, count - 1, _ROWS_CHECKED).astype(int)).tolist():
        case = Case(**{name: columns[known.column][index] for name, known in INPUTS.items() if known.column in columns})
        if differs_from_exact(stored.row(0, index), solve(stored.method, case)):
            raise InputError(
                f"'{stored.name}' lacks {', '.join(absent)}, and its values are not those for 0: "
                "name the column with --map"
            )


def open_sheet(data: bytes, name: str, options: ReadOptions, state: str | None, method: str | None) -> StoredSweep:
    """Open a spreadsheet of results for look-ups. `state` and `method` choose if it holds several."""
    # The results tell the state and method, so a title that merely mentions one is no cause to ask.
    table = read_table(data, name, options._replace(stored=True, flagged=frozenset({"state", "method"})))
    results = table.layout.results
    lacking = [column for column in ("K_H", "K_V", "status") if column not in results]
    if not results.keys() & set(SYMBOLS.values()):
        lacking.append(f"one of {', '.join(SYMBOLS.values())}")
    if lacking:
        raise InputError(
            f"'{name}' is not a file written by `sweep`, `build` or `batch`: it lacks {', '.join(lacking)}"
        )
    chosen, rows = _choose(table, state, method)
    columns = _inputs(table, rows, chosen)
    stored = StoredSweep(
        name=name,
        method=chosen,
        bounds=[input_bounds(columns)],
        read=lambda group: columns,
        row=lambda group, index: _values(table, int(rows[index]), chosen),
        account=tuple(reading_summary(table)),
    )
    if absent := [angle for angle in ANGLES if angle in chosen.takes and not table.layout.gives(angle)]:
        _check_absent_angles(stored, absent, rows.size)
    return stored
