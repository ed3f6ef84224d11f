"""The one reader of CSV and xlsx files, for `batch` and `lookup --from`."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, islice
from typing import Any, NamedTuple

from earthcharts.core.errors import InputError, suggestion
from earthcharts.files.disk import PathLike, read_bytes
from earthcharts.files.encoding import decode
from earthcharts.files.sheets import headers
from earthcharts.files.sheets.cells import decimal_mark, parse_number, tidy

MAX_BYTES = 100_000_000
MAX_ROWS = 1_000_000
MAX_CELLS = 20_000_000
_HEADER_WITHIN = 50
_DELIMITERS = ",;\t|"


class ReadOptions(NamedTuple):
    mapping: Mapping[str, str] = {}
    encoding: str | None = None
    sheet: str | None = None


class Row(NamedTuple):
    number: int
    """As a spreadsheet shows it."""
    cells: list[Any]


class Sheet:
    """The rows under a header, with the known columns found."""

    def __init__(
        self, headings: list[str], columns: dict[str, headers.Column], rows: list[Row], delimiter: str
    ) -> None:
        self.headings, self.columns, self.rows, self.delimiter = headings, columns, rows, delimiter

    @cached_property
    def _mark(self) -> str | None:
        cells = (row.cells[column.position] for row in self.rows for column in self.columns.values())
        return decimal_mark({cell for cell in cells if isinstance(cell, str)}, self.delimiter)

    def text(self, row: Row, name: str) -> str:
        """A cell in lower case; empty if there is no such column."""
        return tidy(str(row.cells[self.columns[name].position])) if name in self.columns else ""

    def number(self, row: Row, name: str) -> float:
        column = self.columns[name]
        cell = row.cells[column.position]
        try:
            if type(cell) in (int, float):
                value = float(cell)
            elif name in ("height", "unit_weight"):
                value = parse_number(str(cell), False, self._mark, may_be_thousands=True)
            else:
                value = parse_number(str(cell), name in headers.ANGLES)
        except InputError as error:
            raise InputError(f"column '{column.heading}': {error}") from None
        return 90 - value if column.complement else value


def _headings(cells: Sequence[Any]) -> list[str]:
    return ["" if cell is None else str(cell) for cell in cells]


def _find_header(rows: Sequence[Sequence[Any]], mapping: Mapping[str, str]) -> tuple[int, int]:
    """How many headings the best row has, and the index of the first such row."""
    scores = [headers.recognised(_headings(row[:500]), mapping) for row in rows] or [0]
    return max(scores), scores.index(max(scores))


def _split(text: str, delimiter: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)


def _dialect(text: str, mapping: Mapping[str, str]) -> tuple[int, str]:
    """The delimiter under which a header shows most clearly, and how clearly."""
    best = (0, 0, ",")
    for delimiter in _DELIMITERS:
        top = list(islice(_split(text[: 1 << 16], delimiter), _HEADER_WITHIN))
        score, index = _find_header(top, mapping)
        if score and (score, len(top[index])) > best[:2]:
            best = (score, len(top[index]), delimiter)
    # In a file of one column, a comma can only be a decimal mark.
    return best[0], ";" if best[1] == 1 else best[2]


def _csv_rows(data: bytes, name: str, options: ReadOptions) -> tuple[Iterator[list[Any]], str]:
    def merit(text: str) -> int:
        return 2 * _dialect(text, options.mapping)[0] + bool(re.search(r"\d ?°", text))

    text = decode(data, name, "name its code page with --encoding", options.encoding, merit)
    delimiter = _dialect(text, options.mapping)[1]

    def rows() -> Iterator[list[Any]]:
        # A last line of our own shows whether a quotation mark was left open and swallowed the rest of the file.
        previous, count = None, 0
        try:
            for count, row in enumerate(_split(text + "\n\ufffe", delimiter)):  # noqa: B007
                if previous is not None:
                    yield previous
                previous = row
        except csv.Error:
            previous = None
        if previous != ["\ufffe"]:
            raise InputError(
                f"'{name}' has a quotation mark that is never closed, or a huge cell, near row {count + 1}"
            )

    return rows(), delimiter


def _xlsx_rows(data: bytes, name: str, options: ReadOptions) -> Iterator[list[Any]]:
    from earthcharts.files.sheets.xlsx import worksheets

    sheets = worksheets(data, name)
    if options.sheet is not None:
        if options.sheet not in sheets:
            raise InputError(f"'{name}' has no sheet '{options.sheet}'. {suggestion(options.sheet, sheets)}")
        return sheets[options.sheet]
    tops = {title: list(islice(rows, _HEADER_WITHIN)) for title, rows in sheets.items()}
    found = [title for title, top in tops.items() if _find_header(top, options.mapping)[0]]
    if len(found) > 1:
        raise InputError(f"'{name}' has cases on several sheets ({', '.join(found)}): choose one with --sheet")
    return chain(tops[found[0]], sheets[found[0]]) if found else iter(())


def _body(rows: Iterable[list[Any]], first: int, width: int, name: str) -> list[Row]:
    body, widest = [], width
    for number, cells in enumerate(rows, first):
        cells = ["" if cell is None else cell for cell in cells]
        while cells and not str(cells[-1]).strip():
            cells.pop()
        if cells:
            body.append(Row(number, cells + [""] * (width - len(cells))))
            widest = max(widest, len(cells))
        if len(body) > MAX_ROWS or len(body) * widest > MAX_CELLS:
            raise InputError(f"'{name}' is past the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells: split it")
    return body


def read_sheet(path: PathLike, options: ReadOptions, results: bool = False) -> Sheet:
    name = str(path)
    data = read_bytes(path, MAX_BYTES, ". Split it, or store a large sweep as parquet")
    if data.startswith((b"\xd0\xcf\x11\xe0", b"PAR1")):
        raise InputError(f"'{name}' is parquet, an old .xls or an encrypted workbook: save it as xlsx or CSV")
    if data.startswith(b"PK\x03\x04"):
        rows, delimiter = _xlsx_rows(data, name, options), ""
    elif options.sheet is not None:
        raise InputError(f"'{name}' is not a workbook, so --sheet does not apply")
    else:
        rows, delimiter = _csv_rows(data, name, options)
    top = list(islice(rows, _HEADER_WITHIN))
    score, index = _find_header(top, options.mapping)
    headings = _headings(top[index]) if score else []
    columns = headers.interpret(headings, options.mapping, results) if score else {}
    if "phi" not in columns:
        raise InputError(
            f"'{name}' has no column headed phi or φ in its first {_HEADER_WITHIN} rows. "
            "Add one, or name yours with --map 'HEADING=phi'"
        )
    body = _body(chain(top[index + 1 :], rows), index + 2, len(headings), name)
    if not body:
        raise InputError(f"'{name}' has a header but no rows")
    return Sheet(headings, columns, body, delimiter)
