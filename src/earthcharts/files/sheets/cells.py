"""Represent a spreadsheet's cells, and parse numbers as people write them. Every cell is the text that it shows."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from earthcharts.core.errors import InputError

_NUMBER = re.compile(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_DEGREE = re.compile(r"\s*(?:°|deg\.?|degrees?)$")

_NUMERAL = re.compile(r"[+-]?\s*[.,]?\d")

Row = list[str]


class FormattedCell(str):
    """A workbook's number, date or truth value, as the text that its format gives without rounding."""

    __slots__ = ("number_format", "value")
    value: Any
    number_format: str


class UncachedFormula(str):
    """A formula that was saved without its value. The text is the formula."""

    __slots__ = ()


class MergedCell(str):
    """The text of a merged cell, in the columns after its first."""

    __slots__ = ()


def formatted_cell(text: str, value: Any, number_format: str = "General") -> FormattedCell:
    """Return a cell that reads as `text`, and keeps the workbook's value and number format."""
    cell = FormattedCell(text)
    cell.value, cell.number_format = value, number_format
    return cell


def number_text(value: float) -> str:
    """Return the shortest text that parses back to the same number, without a trailing ".0"."""
    return repr(value).removesuffix(".0")


def cell_at(row: Row, position: int) -> str:
    """Return the cell in a column, counted from 0, or "" if the row is shorter."""
    return row[position] if position < len(row) else ""


def filled(row: Row) -> Row:
    """Return the cells of a row that are not blank, counting a merged cell once."""
    return [cell for cell in row if cell.strip() and not isinstance(cell, MergedCell)]


@lru_cache(maxsize=1 << 14)
def normalise(text: str) -> str:
    """Return the text in lower case, with plain digits and minus signs, and no padding or leading apostrophe."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°"))
        text = re.sub("[\u200b\ufeff]", "", text).replace("−", "-").replace("–", "-")
    return text.strip().lower().removeprefix("'")


def is_number(text: str) -> bool:
    """Return True if the whole text is one number, with a decimal point or a decimal comma."""
    return bool(_NUMBER.fullmatch(text.strip().lower()))


def starts_with_number(text: str) -> bool:
    """Return True if the text starts as a number does, like 30°, 2H:1V and ⅔φ."""
    return bool(_NUMERAL.match(normalise(text)))


def decimal_mark(texts: Iterable[str], delimiter: str) -> str | None:
    """Return the decimal mark of a file's unambiguous numbers, or else the one that its delimiter implies.

    Returns None if the numbers use both marks, or nothing tells.
    """
    marks = set()
    for text in texts:
        text = _DEGREE.sub("", normalise(text))
        if _NUMBER.fullmatch(text) and not _GROUPED.fullmatch(text):
            marks |= set(text) & {".", ","}
    if marks:
        return marks.pop() if len(marks) == 1 else None
    return {",": ".", ";": ","}.get(delimiter)


def plain_number(text: str) -> float | None:
    """Parse a number with either decimal mark and an optional degree sign. Return None for anything else."""
    word = _DEGREE.sub("", normalise(text))
    return float(word.replace(",", ".")) if _NUMBER.fullmatch(word) else None


def refuse_thousands(word: str, mark: str | None) -> None:
    """Raise InputError for a number such as 1,250, unless its mark is known to be the file's decimal mark."""
    if _GROUPED.fullmatch(word) and (mark is None or mark not in word):
        digits = re.sub("[.,]", "", word)
        raise InputError(f"'{word}' could be {float(digits) / 1000:g} or {digits}: write it without three decimals")
