"""Turn the values of an input into a table's headings. Shares and gradients stay as they were typed."""

import re
import unicodedata
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from earthcharts.core.case import INPUTS
from earthcharts.core.ranges import Range
from earthcharts.core.terms import DECIMALS, GRADIENTS, PARENT, Term, parse_term
from earthcharts.core.units import degrees
from earthcharts.tables.spec import Axis

_LARGEST_DENOMINATOR = 24
"""A share in a progression is headed as a fraction only if it is as simple as this."""
_GRADIENT_SIGN = re.compile(r"[hv%]|in", re.IGNORECASE)
_SHORT_WORDS = {
    "alpha": "Wall batter",
    "kh": "Seismic",
    "kv": "Seismic",
    "ocr": "Overconsolidation",
    "slope_height": "Slope height",
}
"""For the inputs whose usual words are too long to head a column."""


class AxisValue(NamedTuple):
    """One value along a table's rows or columns, and the text that heads it."""

    term: Term
    text: str
    is_gradient: bool = False

    @property
    def is_plain(self) -> bool:
        """A bare number, which needs its unit from elsewhere."""
        return not (self.term.share or self.is_gradient)


def _number_text(value: float) -> str:
    return f"{value:z.10g}"


def _typed_heading(name: str, typed: Any) -> AxisValue:
    term = parse_term(name, typed)
    text = " ".join(unicodedata.normalize("NFKC", re.sub("['′’´`]", "", str(typed))).split())
    text = text.translate(str.maketrans("⁄−–", "/--"))
    if term.share:
        parent = INPUTS[PARENT[name]]
        text, named = re.subn(rf"\s*[*x×·]?\s*(?:{parent.name}|[{parent.symbol}ø])", parent.symbol, text.lower())
        if not named:  # δ typed as a bare fraction
            text += parent.symbol
        return AxisValue(term, re.sub(rf"(/\s*[\d.]+|of){parent.symbol}", rf"\1 {parent.symbol}", text))
    if name in GRADIENTS and isinstance(typed, str) and term.fixed and _GRADIENT_SIGN.search(text):
        return AxisValue(term, text, is_gradient=True)
    if "/" in text:  # a ratio such as 1/3
        return AxisValue(term, text)
    return AxisValue(term, _number_text(term.fixed))


def _stepped_heading(name: str, term: Term, as_fraction: bool) -> AxisValue:
    """Return the heading for one value of a start:stop:step range, such as 15, 0.25φ, 1/3 φ or -φ + 10°."""
    share = round(term.share, DECIMALS)
    if not share:
        return AxisValue(Term(term.fixed), _number_text(term.fixed))
    fraction = Fraction(share).limit_denominator(_LARGEST_DENOMINATOR)
    if abs(share) == 1:
        factor = "" if share > 0 else "-"
    elif as_fraction and fraction.denominator > 1 and round(float(fraction), DECIMALS) == share:
        factor = f"{fraction} "
    else:
        factor = f"{share:.6g}"
    text = factor + INPUTS[PARENT[name]].symbol
    if term.fixed:
        text += f" {'+' if term.fixed > 0 else '-'} {_number_text(abs(term.fixed))}°"
    return AxisValue(term, text)


def headings(values: Range, typed: Any, count: int) -> list[AxisValue]:
    """Return the headings for the first `count` of the `values` that were parsed from `typed`, in its order."""
    if not values.listed:
        terms = zip(*(part.tolist() for part in values.terms(count)), strict=True)
        return [_stepped_heading(values.name, Term(*term), as_fraction="/" in typed) for term in terms]
    items = typed.split(",") if isinstance(typed, str) else np.array(typed, dtype=object).ravel().tolist()
    first_spelling: dict[Term, AxisValue] = {}
    for item in items:
        heading = _typed_heading(values.name, item)
        first_spelling.setdefault(heading.term, heading)
    return list(first_spelling.values())


def with_unit(name: str, heading: AxisValue) -> str:
    """Return a heading's text, with a degree sign if it is an angle given as a plain number."""
    return f"{heading.text}°" if heading.is_plain and INPUTS[name].is_angle else heading.text


def in_degrees(heading: AxisValue) -> str:
    """Return a heading's angle in degrees, to two decimals, such as "18.43°" for 3H:1V."""
    return degrees(round(heading.term.fixed, 2))


def make_axis(name: str, values: list[AxisValue]) -> Axis:
    """Return the axis of a table for one input.

    The unit stands once, beside the symbol, unless shares or gradients are among the values.
    """
    known = INPUTS[name]
    if known.is_angle and all(heading.is_plain for heading in values):
        symbol, labels = f"{known.symbol} (deg)", [heading.text for heading in values]
    else:
        symbol, labels = known.symbol, [with_unit(name, heading) for heading in values]
    return Axis(
        key=name,
        words=_SHORT_WORDS.get(name, known.words.capitalize()),
        symbol=symbol,
        values=[heading.term.fixed + heading.term.share for heading in values],
        labels=labels,
    )
