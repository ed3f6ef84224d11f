"""Assemble the sheet that goes back: the user's columns, then the results, then how they were found."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from earthcharts.batch.cases import default_values
from earthcharts.batch.run import Outcome
from earthcharts.core.angles import Array
from earthcharts.core.errors import warn
from earthcharts.files.sheets.cells import FormattedCell, MergedCell, is_number, normalise, plain_number
from earthcharts.files.sheets.writer import Column, Numerals
from earthcharts.spreadsheets.fields import DIMENSIONS, KINDS, Kind
from earthcharts.spreadsheets.result_columns import FORCES, INPUT_SUFFIX, KV_REVERSED, WALL_COLUMNS, further_names
from earthcharts.spreadsheets.row_roles import Role
from earthcharts.spreadsheets.table import Block, CaseTable, unpack
from earthcharts.spreadsheets.units import standard_unit
from earthcharts.spreadsheets.values import STATES, Source, plain_numbers, without_thousands
from earthcharts.theory.registry import find_method, method_names


def _result_names(outcome: Outcome) -> list[str]:
    cases, present = outcome.cases, outcome.results.columns
    methods = [method for method, _ in cases.groups] or [find_method(STATES[int(cases.values["state"][0])], None)]
    coefficients = [*sorted({method.symbol for method in methods}), "K_H", "K_V"]
    names = [*coefficients, "status", "caution"]
    if all(name in cases.table.values for name in DIMENSIONS):
        names += [force for K in coefficients for force in FORCES if force[1:] == K[1:]]
    return names + [name for name in ("error", *further_names(), *WALL_COLUMNS, *KV_REVERSED) if name in present]


def _settings_to_add(outcome: Outcome) -> list[str]:
    """Return the inputs that no column shows under their own name: those from options or from above the header."""
    cases, usual = outcome.cases, default_values()
    layouts = [layout for layout in cases.table.layouts if layout.gives("phi")]
    names = []
    for name, value in usual.items():
        headings = {layout.columns[name].heading.casefold() if name in layout.columns else "" for layout in layouts}
        if headings != {name} and np.any(cases.values[name][cases.usable] != value):
            names.append(name)
    stated = {name for layout in layouts for name in layout.constants if name not in layout.columns}
    return names + [name for name in KINDS if name in stated and name not in usual]


def _heading_of(name: str, system: str | None) -> str:
    """Return the heading of an added column. An input from above the header takes its unit with it."""
    unit = standard_unit(KINDS[name], system) if system and name in KINDS else ""
    return f"{name} ({unit})" if unit else name


def _are_numerals(cells: list[str]) -> bool:
    """Return True if each cell, already read without fault, is only digits with perhaps a point and a minus sign."""
    text = "\0".join(["", *cells, ""]).encode()
    return not (text.translate(None, b"0123456789.-\0") or b"\0\0" in text or b"-\0" in text)


def _as_written(cell: str, source: Source, mark: str | None) -> Any:
    """Return an input that is a plain number as one. A slope or a share stays as it shows."""
    number = plain_number(without_thousands(cell, source.unit, mark)) if KINDS[source.name] is not Kind.WORD else None
    if number is None or (source.unit.template and not is_number(normalise(cell))):  # such as 10° in a column of %
        return cell
    return cell if isinstance(cell, FormattedCell) and cell.value == number else number


def check_fits_xlsx(table: CaseTable) -> None:
    """Raise `InputError` if Excel cannot hold this many rows, or a cell of the user's that goes to the output."""
    from earthcharts.files.sheets.xlsx_writer import check_row_count, check_text

    check_row_count(1 + table.size)
    for column, heading in enumerate(table.layout.headings, 1):
        check_text(heading, column, 1)
    for block in table.blocks:
        inputs = {source.position for source in block.layout.columns.values()}
        for position, packed in enumerate(block.packed):
            if position not in table.layout.results.values():
                for row, cell in enumerate(unpack(packed), block.rows.start + 2):
                    # An input is written as a number, without the white space around it.
                    check_text(cell.strip() if position in inputs else cell, position + 1, row)


class Output:
    """Lays out the output sheet. Results of an earlier run are renewed in place."""

    def __init__(self, outcome: Outcome, as_text: bool) -> None:
        """`as_text` says that it goes to CSV, where a cell has no format to carry its meaning."""
        self.cases, self.results, self.as_text = outcome.cases, outcome.results, as_text
        self.table = table = outcome.cases.table
        width = max(len(block.packed) for block in table.blocks)
        self.header = table.layout.headings + [""] * (width - len(table.layout.headings))
        self.places = dict(table.layout.results)
        self._defaults = default_values()
        for name in (*_result_names(outcome), *_settings_to_add(outcome)):
            if name not in self.places:
                self._set_aside(name)
                self.places[name] = len(self.header)
                self.header.append(_heading_of(name, outcome.system))

    def _set_aside(self, name: str) -> None:
        for i, heading in enumerate(self.header):
            if heading.strip().casefold() == name.casefold():
                self.header[i] = heading + INPUT_SUFFIX
                warn(f"your column '{heading}' is kept as '{self.header[i]}'; '{name}' holds the computed result")

    def blocks(self) -> Iterator[list[Column]]:
        yield [[heading] for heading in self.header]
        for block in self.table.blocks:
            yield self._columns(block)

    def _columns(self, block: Block) -> list[Column]:
        count = block.rows.stop - block.rows.start
        cells = [unpack(packed) for packed in block.packed]
        columns: list[Column] = [*cells, *([""] * count for _ in range(len(self.header) - len(cells)))]
        for position, packed in enumerate(block.packed):
            if not isinstance(packed, str):
                columns[position] = ["" if isinstance(cell, MergedCell) else cell for cell in cells[position]]
        for source in block.layout.columns.values():
            columns[source.position] = self._input(source, cells[source.position], block.rows)
        roles = self.table.roles[block.rows]
        for name, position in self.places.items():
            computed = self.computed(name, block.rows)
            if (roles != Role.CASE).any():
                computed = _beside_other_rows(computed, columns[position], roles, self.header[position])
            columns[position] = computed
        return columns

    def _setting(self, name: str, rows: slice) -> Column:
        values = np.where(self.cases.usable[rows], self.cases.values[name][rows], np.nan)
        if KINDS[name] is not Kind.WORD:
            return np.where(np.isfinite(values), values, np.nan)
        words = np.array([*(STATES if name == "state" else method_names()), ""], object)
        return list(words[np.nan_to_num(values, nan=-1).astype(int)])

    def computed(self, name: str, rows: slice) -> Column:
        """Return one of the added columns, for a range of rows."""
        if name in KINDS:
            return self._setting(name, rows)
        if name not in self.results.columns:
            return [""] * (rows.stop - rows.start)
        column = self.results.columns[name][rows]
        return column.tolist() if column.dtype == object else column

    def _input(self, source: Source, cells: list[str], rows: slice) -> Column:
        """Return an input's column. An empty cell shows the value put in its place, and a bad row stays as it was."""
        usable = self.cases.usable[rows]
        if self.table.delimiter and usable.all():
            if _are_numerals(cells) and source.unit.factor == 1:
                return Numerals(cells)
            numbers = plain_numbers(cells, self.table.decimal_mark or ".")
            if numbers is not None:
                return numbers
        used = self._setting(source.name, rows)
        unusual = self.cases.values[source.name][rows] != self._defaults.get(source.name, 0.0)
        written: list[Any] = []
        for cell, is_usable, value, is_unusual in zip(
            cells, usable.tolist(), _listed(used), unusual.tolist(), strict=True
        ):
            if not is_usable:
                entry = "" if isinstance(cell, MergedCell) else cell
            elif cell.strip():
                entry = _as_written(cell, source, self.table.decimal_mark)
            else:
                entry = value if is_unusual and source.is_direct else ""
            written.append(_shown(entry) if self.as_text else entry)
        return written


def _shown(entry: Any) -> Any:
    """Return a formatted cell as the text that it shows, since without its format 2H:1V would come back as 2."""
    if isinstance(entry, FormattedCell) and plain_number(entry) != entry.value:
        return str(entry)
    return entry


def _listed(column: Column) -> list[Any]:
    if isinstance(column, list):
        return column
    return ["" if math.isnan(number) else number for number in column.tolist()]


def _beside_other_rows(computed: Column, before: Column, roles: Array, heading: str) -> Column:
    """Return a result column with its heading in further headers, notes as they were, and stale totals emptied."""
    cells, earlier = _listed(computed), _listed(before)
    for i in np.flatnonzero(roles != Role.CASE).tolist():
        cells[i] = {Role.HEADER: heading, Role.TOTAL: "", Role.NOTE: earlier[i]}[roles[i]]
    return cells
