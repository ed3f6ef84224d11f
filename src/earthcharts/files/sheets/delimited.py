"""Read CSV, in any encoding and with any delimiter."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import chain, islice

from earthcharts.core.errors import InputError
from earthcharts.files.encoding import decode
from earthcharts.files.sheets.cells import Row
from earthcharts.files.sheets.workbook import Worksheet

DELIMITERS = ",;\t|"
_SAMPLE_BYTES, _SAMPLE_ROWS = 1 << 16, 50
_SENTINEL = "\ufffe"

HeaderScore = Callable[[Row], int]
"""How much a row looks like a header to the caller; 0 for not at all."""


def _single_column_delimiter(text: str) -> str:
    """Choose the delimiter of a file whose header has only one column.

    Under a lone heading, a comma between digits can only be a decimal mark. Rows above it may have a delimiter.
    """
    if re.search(r"^[^\w\n]*\d*,\d", text.replace("\r", "\n"), re.M):
        return ";"
    return next((delimiter for delimiter in DELIMITERS[1:] if delimiter in text), ",")


def _sniff_delimiter(text: str, header_score: HeaderScore) -> tuple[int, str]:
    """Return the score of the best header that any delimiter gives, and that delimiter."""
    best = (0, 0, ",")
    for delimiter in [found for found in DELIMITERS if found in text[:_SAMPLE_BYTES]] or [","]:
        lines = io.StringIO(text[:_SAMPLE_BYTES], newline="")
        for row in islice(csv.reader(lines, delimiter=delimiter, skipinitialspace=True), _SAMPLE_ROWS):
            score = header_score(row)
            if score and (score, len(row)) > best[:2]:
                best = (score, len(row), delimiter)
    score, width, delimiter = best
    return score, _single_column_delimiter(text[:_SAMPLE_BYTES]) if width == 1 else delimiter


def _rows(data: bytes, name: str, delimiter: str) -> Iterator[Row]:
    """Yield the rows of UTF-8 CSV data.

    A sentinel line is appended, which shows whether an unclosed quotation mark swallowed the rest of the file.
    """
    lines = chain(io.TextIOWrapper(io.BytesIO(data), "utf-8", newline=""), [_SENTINEL])
    previous, count = None, 0
    try:
        for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True):
            if previous is not None:
                yield previous
            previous, count = row, count + 1
    except csv.Error:
        previous, count = None, count + 1
    if previous != [_SENTINEL]:
        raise InputError(f"'{name}' has a quotation mark that is never closed, or a huge cell, near row {count}")


def read_delimited(data: bytes, name: str, encoding: str | None, header_score: HeaderScore) -> Worksheet:
    """Decode CSV data and return it as one worksheet.

    The delimiter, and the encoding unless it is given, are those under which a row has the best `header_score`.
    """

    def plausibility(text: str) -> int:
        return 2 * _sniff_delimiter(text, header_score)[0] + bool(re.search(r"\d ?°", text))

    if encoding or not data.isascii() or b"\0" in data or data.endswith(b"\x1a"):
        data = decode(data, name, "name its code page with --encoding", encoding, plausibility).encode()
    delimiter = _sniff_delimiter(data[:_SAMPLE_BYTES].decode(errors="ignore"), header_score)[1]
    return Worksheet(_rows(data, name, delimiter), delimiter=delimiter)
