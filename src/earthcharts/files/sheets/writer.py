"""Rows to CSV or xlsx, with text that stays text."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from earthcharts.files.disk import PathLike, atomic, suffix_of
from earthcharts.files.sheets.cells import is_number

FORMATS = (".csv", ".xlsx")


def _inert(cell: Any) -> Any:
    """A leading apostrophe stops a spreadsheet from reading text as a formula."""
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")) and not is_number(cell):
        return "'" + cell
    return cell


def as_csv(rows: Sequence[Sequence[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_inert, row) for row in rows)
    return text.getvalue()


def write_rows(path: PathLike, rows: Sequence[Sequence[Any]]) -> None:
    suffix = suffix_of(path, FORMATS)
    with atomic(path) as file:
        if suffix == ".xlsx":
            from earthcharts.files.sheets.xlsx import write_workbook

            write_workbook(file, rows)
        else:
            # Without a byte-order mark, Excel reads UTF-8 as the local code page.
            text = as_csv(rows)
            file.write(text.encode("ascii" if text.isascii() else "utf-8-sig"))
