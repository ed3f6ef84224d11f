"""Apply a workbook's number format to a value: 2 under the format 0"H:1V" is a slope, not two degrees."""

import operator
import re
from datetime import datetime, time
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from earthcharts.files.sheets.cells import formatted_cell, number_text

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|[0#?][0#?.,]*(?:e[+-]0+)?|\.[0#?]+|.', re.I | re.S)
_DIGITS = re.compile(r"general|\.?[0#?]", re.I)
_FRACTION = re.compile(r"[0#?]\s*/\s*(?:(?P<fixed>[1-9]\d*)|(?P<places>[0#?]+))")
_QUOTED = re.compile(r'"[^"]*"|\\.')
_CONDITION = re.compile(r"\[?\s*(<=|>=|<>|!=|<|>|=)\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*\]?", re.I)
_COMPARISONS = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "=": operator.eq, "<>": operator.ne, "!=": operator.ne,
}  # fmt: skip
_PADDING = " ()+-@"
"""Beside a number, these only pad it or show its sign."""


class _NumberFormat(NamedTuple):
    before: str = ""
    after: str = ""
    scale: float = 1.0
    denominator: int = 0
    """The largest that a fraction may have, or 0 if the format shows none."""


class _Section(NamedTuple):
    condition: str
    """Such as "[<1]". Empty if the section takes every value that is left."""
    tokens: tuple[str, ...]


def meets_condition(value: float, condition: str) -> bool:
    """Return True if the value meets a format's condition, such as "[<1]" or ">=0"."""
    found = _CONDITION.fullmatch(condition)
    return bool(found and _COMPARISONS[found[1]](value, float(found[2])))


@lru_cache(maxsize=1024)
def _sections(number_format: str) -> list[_Section]:
    """Split a format into its sections for numbers. Unless they state conditions, they are for +, − and 0."""
    sections = [_Section("", ())]
    for token in _TOKEN.findall(number_format):
        if token == ";":
            sections.append(_Section("", ()))
        elif token[0] == "[" and _CONDITION.fullmatch(token):
            sections[-1] = sections[-1]._replace(condition=token)
        elif token[0] not in "_*[":  # padding, colours and locales
            sections[-1] = sections[-1]._replace(tokens=(*sections[-1].tokens, token))
    sections = [section for section in sections[:3] if "@" not in section.tokens]
    implied = {2: ("[>=0]", ""), 3: ("[>0]", "[<0]", "")}.get(len(sections), ("",))
    return [_Section(condition or usual, tokens) for (condition, tokens), usual in zip(sections, implied, strict=False)]


def _tokens_for(value: float, number_format: str) -> tuple[str, ...]:
    """Return the tokens of the section that shows this value, or none if no section does."""
    for condition, tokens in _sections(number_format):
        if not condition or meets_condition(value, condition):
            return tokens
    return ()


def _literal(tokens: tuple[str, ...], *, is_before: bool) -> str:
    """Return the text that a format puts before or after the number, with any space between them."""
    text = "".join(token[1:-1] if token[0] == '"' else token.removeprefix("\\") for token in tokens)
    words = text.strip(_PADDING)
    if is_before:
        return words + " " if words and text.endswith(" ") else words
    return " " + words if words and text.startswith(" ") else words


@lru_cache(maxsize=1024)
def _parse_section(tokens: tuple[str, ...]) -> _NumberFormat:
    places = [i for i, token in enumerate(tokens) if _DIGITS.match(token)]
    if not places:
        return _NumberFormat()
    before, after = _literal(tokens[: places[0]], is_before=True), _literal(tokens[places[-1] + 1 :], is_before=False)
    if fraction := _FRACTION.search(_QUOTED.sub("", "".join(tokens))):
        if fraction["fixed"]:
            return _NumberFormat(
                before, after.removeprefix("/" + fraction["fixed"]), denominator=int(fraction["fixed"])
            )
        return _NumberFormat(before, after, denominator=10 ** len(fraction["places"]) - 1)
    digits = tokens[places[-1]]
    thousands = len(digits) - len(digits.rstrip(","))
    return _NumberFormat(before, after, 100.0 ** tokens.count("%") / 1000.0**thousands)


def _display_text(value: float, number_format: str) -> str:
    if number_format == "General":
        return number_text(value)
    parsed = _parse_section(_tokens_for(value, number_format))
    if parsed.denominator and 0 < abs(value) <= 1:
        fraction = Fraction(abs(value)).limit_denominator(parsed.denominator)
        digits = f"{fraction.numerator}/{fraction.denominator}"
    else:
        digits = number_text(abs(value)) if parsed.scale == 1 else f"{abs(value) * parsed.scale:.15g}"
    return f"{'-' if value < 0 else ''}{parsed.before}{digits}{parsed.after}"


def as_cell(value: Any, number_format: str = "General") -> str:
    """Convert a workbook's value to a cell: the text that its format shows, but with every digit."""
    if value is None:
        return ""
    if isinstance(value, str):
        return value
    if isinstance(value, datetime) and value.time() == time.min and "h" not in number_format.lower():
        return formatted_cell(str(value.date()), value, number_format)
    is_number = type(value) in (int, float)
    return formatted_cell(_display_text(value, number_format) if is_number else str(value), value, number_format)
