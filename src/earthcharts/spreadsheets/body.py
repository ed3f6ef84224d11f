"""Read the rows under a header, through any notes, totals and further tables."""

from collections import deque
from collections.abc import Iterator
from itertools import islice, zip_longest

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.errors import InputError
from earthcharts.files.sheets.cells import Row, starts_with_number
from earthcharts.spreadsheets import labelled_values
from earthcharts.spreadsheets.fields import KEEP
from earthcharts.spreadsheets.findings import Findings, Question, map_option
from earthcharts.spreadsheets.groups import Captions
from earthcharts.spreadsheets.header import MOST_ROWS, header_at, heads_of
from earthcharts.spreadsheets.input_arrays import Inputs, read_inputs
from earthcharts.spreadsheets.layout import ColumnMatcher, Layout
from earthcharts.spreadsheets.options import ReadOptions
from earthcharts.spreadsheets.row_roles import Role, oddly_named, other_units, role_of
from earthcharts.spreadsheets.table import Block, CaseTable, pack

MAX_ROWS = 1_048_576
MAX_CELLS = 30_000_000
SAMPLE_ROWS = 200
"""Under a header, by which a column's contents are judged."""
_FEWEST_AT_A_TIME, _MOST_AT_A_TIME = 16, 1024
"""Rows. Larger blocks are slower, since their rows outlive the young generations of the garbage collector."""
_MOST_CELLS_AT_A_TIME = 200_000

Numbered = tuple[int, Row]


class Rows:
    """Supplies the rows that hold something, with their numbers, and lets them be put back."""

    def __init__(self, rows: Iterator[Row], first: int) -> None:
        self.first = first
        self._rest = (item for item in enumerate(rows, first) if "".join(item[1]).strip())
        self._waiting: deque[Numbered] = deque()

    def take(self, count: int) -> list[Numbered]:
        taken = [self._waiting.popleft() for _ in range(min(count, len(self._waiting)))]
        return taken + list(islice(self._rest, count - len(taken)))

    def put_back(self, rows: list[Numbered]) -> None:
        self._waiting.extendleft(reversed(rows))

    def peek(self, count: int) -> list[Row]:
        rows = self.take(count)
        self.put_back(rows)
        return [row for _, row in rows]

    def sample(self, after: int = 0) -> list[Row]:
        """Return those of the next rows that have a number in them, and so may be cases."""
        return [row for row in self.peek(SAMPLE_ROWS)[after:] if any(map(starts_with_number, row))]


def _columns(rows: list[Row], least: int) -> list[list[str]]:
    """Return the rows as at least `least` columns, and beyond those only as far as a cell holds something."""
    columns = [list(column) for column in zip_longest(*rows, fillvalue="")]
    while len(columns) > least and not "".join(columns[-1]).strip():
        columns.pop()
    return columns + [[""] * len(rows) for _ in range(least - len(columns))]


class BodyReader:
    """Fills a table from the rows under its first header."""

    def __init__(self, table: CaseTable, rows: Rows, options: ReadOptions, findings: Findings) -> None:
        self.table, self.rows, self.options, self.findings = table, rows, options, findings
        self.layout = table.layout
        self._parts: list[tuple[Array, Array, dict[str, Array]]] = []
        self._size = self._widest = 0
        self._last_number = self._last_note = rows.first - 1
        self._captions = Captions()
        self._unapplied: list[labelled_values.LabelledValue] = []
        """Those that no case has yet followed."""

    def read(self, header_rows: int) -> None:
        """Read every row into the table. The first `header_rows` are the rest of the header."""
        self._keep(self.rows.take(header_rows), Role.NOTE)
        count = _FEWEST_AT_A_TIME
        while taken := self.rows.take(count):
            most = min(_MOST_AT_A_TIME, _MOST_CELLS_AT_A_TIME // max(1, self._widest))
            count = min(4 * count, max(most, 1)) if self._read_block(taken) else _FEWEST_AT_A_TIME
        for stated in self._unapplied:
            source = stated.source
            text = f"{stated.where} gives {source.name} as {stated.text} under the last case: move it to the top"
            self.findings.questions.append(Question(text, map_option(source.heading, KEEP)))
        self._join()

    def _read_block(self, taken: list[Numbered]) -> bool:
        """Read as far as the first row that changes the layout, and return True if there was none."""
        rows = [row for _, row in taken]
        self._check_size(len(taken), max(map(len, rows)))
        columns = _columns(rows, len(self.layout.headings))
        inputs = read_inputs(columns, self.layout, self.table.decimal_mark)
        self._find_strays(columns, inputs)
        roles = np.zeros(len(taken), np.int8)
        for i in sorted({*self._incomplete(inputs), *inputs.problems, *oddly_named(columns[0])}):
            number, row = taken[i]
            after_gap = number > 1 + (taken[i - 1][0] if i else self._last_number)
            roles[i] = role_of(row, self.layout, self.options, after_gap)
            if changed := other_units(row, self.layout):
                self.findings.questions.append(
                    Question(f"row {number} changes the unit of {' and '.join(changed)}: repeat the header above it")
                )
            stated = self._labelled_values_in(taken[i]) if roles[i] == Role.NOTE else {}
            if stated or roles[i] == Role.HEADER:
                self._add(taken[: i + 1], roles[: i + 1], [column[: i + 1] for column in columns], inputs)
                self.rows.put_back(taken[i + 1 :])
                self._unapplied += stated.values()
                self.layout = self.layout._replace(constants={**self.layout.constants, **stated})
                if roles[i] == Role.HEADER:
                    self._start_table(row)
                return False
        self._add(taken, roles, columns, inputs)
        return True

    def _incomplete(self, inputs: Inputs) -> list[int]:
        """Return the rows that lack an angle, or that fill only one of several columns."""
        lacking = np.isnan(inputs.values["phi"] + inputs.values["alpha"] + inputs.values["omega"])
        if len(self.layout.columns) > 1:
            lacking |= np.sum([~np.isnan(inputs.values[name]) for name in self.layout.columns], axis=0) <= 1
        return np.flatnonzero(lacking).tolist()

    def _find_strays(self, columns: list[list[str]], inputs: Inputs) -> None:
        """Mark the rows with a cell too many as bad, since an unquoted comma may have moved the other cells."""
        if self.table.delimiter == ",":
            for position in range(len(self.layout.headings), len(columns)):
                for i in (i for i, cell in enumerate(columns[position]) if cell.strip()):
                    inputs.problems[i] = f"column {position + 1}: it lies past the last heading; is a comma unquoted?"

    def _labelled_values_in(self, numbered: Numbered) -> dict[str, labelled_values.LabelledValue]:
        """Return the inputs that a note changes for the rows below it."""
        number, row = numbered
        reader = labelled_values.LabelReader(
            self.options, self.findings, self.layout.columns, self.layout.constants, self._captions
        )
        if number > self._last_note + 1:
            self._captions.add_gap()
        self._last_note = number
        reader.read_rows([row], [number])
        reader.report_unused()
        before = self.layout.constants
        return {
            name: new
            for name, new in reader.found.items()
            if name not in before or before[name].value[:2] != new.value[:2]
        }

    def _start_table(self, main: Row) -> None:
        """Read a further header. One without φ may head any table at all, so the rows under it will be bad."""
        header = header_at([main, *self.rows.peek(MOST_ROWS)], 0, self.options)
        rest = self.rows.take(len(header.below))
        findings = Findings(keys_used=self.findings.keys_used, mentions=self.findings.mentions)
        sample = self.rows.sample()
        heads = heads_of(header, self.options, sample, self.table.delimiter)
        layout = ColumnMatcher(heads, sample, self.options, findings).layout(
            self.layout.constants, self._captions.of_table
        )
        self._captions = Captions()
        if layout.gives("phi") and layout.columns:
            self.findings.questions += findings.questions
            self.findings.warnings += findings.warnings
        else:
            layout = Layout(layout.headings, {}, layout.results)
        self.layout = layout
        self._keep(rest, Role.NOTE)

    def _keep(self, taken: list[Numbered], role: Role) -> None:
        if taken:
            nothing = Inputs({}, {}, set(), np.empty(0))
            columns = _columns([row for _, row in taken], len(self.layout.headings))
            self._add(taken, np.full(len(taken), role, np.int8), columns, nothing)

    def _check_size(self, count: int, width: int) -> None:
        self._widest = max(self._widest, width)
        if self._size + count > MAX_ROWS or (self._size + count) * self._widest > MAX_CELLS:
            raise InputError(
                f"'{self.table.name}' is past the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells: split it"
            )

    def _add(self, taken: list[Numbered], roles: Array, columns: list[list[str]], inputs: Inputs) -> None:
        """Append rows to the table as one block. `inputs` may run on past the rows that are taken."""
        table, start, count = self.table, self._size, len(taken)
        is_case = roles == Role.CASE
        table.blocks.append(Block(slice(start, start + count), self.layout, [pack(column) for column in columns]))
        table.problems |= {start + i: text for i, text in inputs.problems.items() if i < count and is_case[i]}
        if is_case.any():
            self._unapplied = []
            table.typed_units |= inputs.units
            deltas = np.abs(inputs.fixed_deltas[:count][is_case])
            table.least_delta = float(deltas[deltas > 0].min(initial=table.least_delta))
        values = {name: np.where(is_case, column[:count], np.nan) for name, column in inputs.values.items()}
        self._parts.append((np.array([number for number, _ in taken], np.int32), roles, values))
        self._size, self._last_number = start + count, taken[-1][0]

    def _join(self) -> None:
        if not self._parts:
            return
        numbers, roles, values = zip(*self._parts, strict=True)
        self.table.numbers, self.table.roles = np.concatenate(numbers), np.concatenate(roles)
        for name in dict.fromkeys(name for part in values for name in part):
            pieces = [part.pop(name, np.full(rows.size, np.nan)) for part, rows in zip(values, roles, strict=True)]
            self.table.values[name] = np.concatenate(pieces)
