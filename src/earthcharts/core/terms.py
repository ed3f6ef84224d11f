"""Parse one value as an engineer types it: in a flag, a cell, a book file or a wall file."""

import math
import re
import unicodedata
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from earthcharts.core.case import INPUTS
from earthcharts.core.errors import InputError
from earthcharts.core.limits import check

PARENT = {"omega": "phi", "alpha": "omega", "delta": "phi"}
"""The angle of which each of these may be a share. A parent comes before its children."""
DECIMALS = 12
"""Shares are rounded to this many, so that 3 × 0.1 is 0.3."""
GRADIENTS = ("omega", "alpha")
"""The angles that may be typed as a gradient: ω from the horizontal, and α from the vertical."""

_NUMBER = r"(?:\d+\.?\d*|\.\d+)"
_SIGN = r"(?P<sign>[+-]?)\s*"
_FRACTION = re.compile(rf"{_SIGN}(?P<top>{_NUMBER})\s*/\s*(?P<bottom>{_NUMBER})")
_LETTERED = rf"(?P<first>{_NUMBER})\s*(?P<letter>[hv])\s*(?::|to|/)\s*(?P<second>{_NUMBER})\s*(?!(?P=letter))[hv]"
LETTERED_GRADIENT = re.compile(_LETTERED, re.IGNORECASE)
"""Such as 2H:1V."""
_ONE_IN = re.compile(rf"{_SIGN}(?P<first>{_NUMBER})\s*in\s*(?P<second>{_NUMBER})")
_PERCENT = re.compile(rf"{_SIGN}(?P<first>{_NUMBER})\s*%")
_BARE_RATIO = re.compile(rf"{_SIGN}(?P<first>{_NUMBER})\s*(?::|/|to)\s*(?P<second>{_NUMBER})")
_DEGREE_MARK = re.compile(r"\s*(?:°|deg\.?|degrees?)$")
_EXAMPLES = {
    "delta": " or a share such as 2/3phi",
    "alpha": " or a share such as 2omega, or a batter such as 1H:10V",
    "omega": " or a share such as 0.5phi, or a slope such as 2H:1V",
}


class Term(NamedTuple):
    """A term is `fixed` degrees plus a `share` of the angle that `PARENT` names, as in δ = ⅔φ."""

    fixed: Any
    share: Any = 0.0

    def at(self, parent: Any) -> Any:
        return np.round(self.fixed + self.share * parent, DECIMALS) + 0.0 if np.any(self.share) else self.fixed


def _plain(text: object) -> str:
    """Return the text in lower case, with ⅔ as 2/3, a plain minus sign, and no primes."""
    word = re.sub("['′’´`]", "", str(text).replace("º", "°").replace("˚", "°"))
    word = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", "?", word)  # 1½ must not run together as 11/2
    word = unicodedata.normalize("NFKC", word).strip().lower()
    return word.translate(str.maketrans({"−": "-", "–": "-", "⁄": "/", "ϕ": "φ", "ø": "φ", "×": "*", "·": "*"}))


def _signed(match: re.Match[str], value: float) -> float:
    return (-value if match["sign"] == "-" else value) + 0.0


def _angle(name: str, *, horizontal: float, vertical: float) -> float:
    if not (horizontal or vertical):
        raise ValueError("a gradient of 0 to 0")
    return math.degrees(math.atan2(vertical, horizontal) if name == "omega" else math.atan2(horizontal, vertical))


def refuse_bare_ratio(name: str, text: object) -> None:
    """Raise an InputError for a gradient such as 2:1, since Britain writes the rise first and America the run."""
    if name in GRADIENTS and (bare := _BARE_RATIO.fullmatch(_plain(text))):
        sign, first, second = bare["sign"], bare["first"], bare["second"]
        if float(first) and float(second):
            run_first = _signed(bare, _angle(name, horizontal=float(first), vertical=float(second)))
            rise_first = _signed(bare, _angle(name, horizontal=float(second), vertical=float(first)))
            raise InputError(
                f"{name} '{str(text).strip()}' is ambiguous: write {sign}{first}H:{second}V for {run_first:.1f}°, "
                f"or {sign}{first}V:{second}H for {rise_first:.1f}°"
            )


def _gradient(name: str, word: str) -> float | None:
    """Return a gradient in degrees, or None.

    "1 in 3" and "18%" are a slope's rise over its run, and a batter's run over its rise.
    """
    if lettered := re.fullmatch(_SIGN + _LETTERED, word):
        first, second = float(lettered["first"]), float(lettered["second"])
        horizontal, vertical = (first, second) if lettered["letter"] == "h" else (second, first)
        return _signed(lettered, _angle(name, horizontal=horizontal, vertical=vertical))
    if one_in := _ONE_IN.fullmatch(word):
        return _signed(one_in, math.degrees(math.atan(float(one_in["first"]) / float(one_in["second"]))))
    if percent := _PERCENT.fullmatch(word):
        return _signed(percent, math.degrees(math.atan(float(percent["first"]) / 100)))
    return None


def _fraction(word: str) -> float | None:
    found = _FRACTION.fullmatch(word)
    return _signed(found, float(found["top"]) / float(found["bottom"])) if found else None


def _share(parent: str, word: str) -> float | None:
    """Return the share of `parent` in 2/3phi, (2/3) φ, 0.5*phi, 2phi/3 or 2/3 of phi, or else None."""
    factor = rf"\(?\s*(?P<top>{_NUMBER})?\s*(?:/\s*(?P<bottom>{_NUMBER}))?\s*\)?\s*(?:\*|x|of)?\s*"
    found = re.fullmatch(rf"{_SIGN}{factor}(?:{parent}|{INPUTS[parent].symbol})\s*(?:/\s*(?P<after>{_NUMBER}))?", word)
    if not found:
        return None
    return _signed(found, float(found["top"] or 1) / (float(found["bottom"] or 1) * float(found["after"] or 1)))


def _read(name: str, word: str) -> Term:
    if name in PARENT and (share := _share(PARENT[name], word)) is not None:
        return Term(0.0, share)
    if name in GRADIENTS and (gradient := _gradient(name, word)) is not None:
        return Term(gradient)
    is_angle = name in INPUTS and INPUTS[name].is_angle
    if (fraction := _fraction(word)) is not None and (name == "delta" or not is_angle):
        if name == "delta" and abs(fraction) > 1:
            raise ValueError("more than the whole of φ")
        return Term(0.0, fraction) if name == "delta" else Term(fraction)
    return Term(float(_DEGREE_MARK.sub("", word).replace("_", "?")) + 0.0)


def parse_term(name: str, text: Any) -> Term:
    """Parse and check one value of the input `name`.

    Any input takes 20, "20" or "20°". δ may be a share of φ ("2/3", "⅔φ", "2/3 φ'", "phi/2"), ω a share of φ and α a
    share of ω. ω and α may be gradients ("2H:1V", "1V:2H", "1 in 3", "18%"). What is no angle may be a fraction.
    """
    if isinstance(text, Real) and not isinstance(text, bool):
        return Term(check(name, float(text)) + 0.0)
    if isinstance(text, list | tuple) or getattr(text, "ndim", None):
        raise InputError(f"{name} takes one number here, not a list or an array")
    refuse_bare_ratio(name, text)
    try:
        term = _read(name, _plain(str(text)[:200]))
    except (ValueError, ZeroDivisionError):
        example = _EXAMPLES.get(name, "")
        raise InputError(f"{name} must be a number with a decimal point{example}, not '{text!s:.40}'") from None
    check(name, term.fixed + term.share)
    return term


def parse_ratio(name: str, text: Any) -> float:
    """Parse a number, or a fraction such as "2/3", for a key that is not an angle."""
    return float(parse_term(name, text).fixed)
