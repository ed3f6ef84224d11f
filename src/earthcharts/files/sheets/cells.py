"""Numbers as people and spreadsheets write them."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from earthcharts.core.errors import InputError

_NUMBER = re.compile(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_DEGREE = re.compile(r"\s*(?:°|deg\.?|degrees?)$")


@lru_cache(maxsize=1 << 14)
def tidy(text: str) -> str:
    """Lower case, plain digits and minus sign, no padding and no spreadsheet's text marker."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°"))
        text = re.sub("[\u200b\ufeff]", "", text).replace("−", "-").replace("–", "-")
    return text.strip().lower().removeprefix("'")


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text.strip().lower()))


def decimal_mark(texts: Iterable[str], delimiter: str) -> str | None:
    """The mark that the file's unambiguous numbers use, or that its delimiter implies. None if there is no telling."""
    marks = set()
    for text in texts:
        text = _DEGREE.sub("", tidy(text))
        if _NUMBER.fullmatch(text) and not _GROUPED.fullmatch(text):
            marks |= set(text) & {".", ","}
    if marks:
        return marks.pop() if len(marks) == 1 else None
    return {",": ".", ";": ","}.get(delimiter)


@lru_cache(maxsize=1 << 14)
def parse_number(text: str, angle: bool, mark: str | None = None, may_be_thousands: bool = False) -> float:
    """Read one cell. Either decimal mark will do, unless it could be separating thousands, as in 1,250."""
    word = _DEGREE.sub("", tidy(text)) if angle else tidy(text)
    if not word:
        raise InputError("it is empty")
    if not _NUMBER.fullmatch(word):
        raise InputError(f"'{text:.40}' is not a number")
    if may_be_thousands and _GROUPED.fullmatch(word) and (mark is None or mark not in word):
        digits = re.sub("[.,]", "", word)
        raise InputError(f"'{text}' could be {float(digits) / 1000:g} or {digits}: write it without three decimals")
    return float(word.replace(",", "."))
