"""Find the input and the unit that one heading names."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from earthcharts.spreadsheets import vocabulary
from earthcharts.spreadsheets.fields import ANGLES, FROM_HORIZONTAL, KINDS, SHARE, Kind, fold
from earthcharts.spreadsheets.units import NO_UNIT, OF_PHI, PERCENT, Unit, find_unit, fits

_UNSPACED = "\u0e00-\u0e7f\u1100-\u11ff\u3040-\u9fff"
"""Thai, Korean, Japanese and Chinese, in which a symbol follows a word without a space."""
_WORD = re.compile(rf"[{_UNSPACED}]+|[^\W_{_UNSPACED}]+")
_FORMULA = re.compile(r"[·*×+=^√²]|/ ?\d|\d ?/|\b(?:sin|cos|tan|tg)\b|horiz")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_LAST_WORD = re.compile(r"\s*([°%])$|[ _,/]+(?:in )?((?:[^\s_,/]+/)?[^\s_,/]+|1 in \w?)$")
_UNIT_WITHIN = re.compile(r"%|\b(?:percent|pct|rad|radians?|h:v|v:h)\b")
_ASIDES = frozenset({"input", "optional", "assumed"})
_OFTEN_MISSPELT = ("alpha", "omega", "delta", "height", "seismic_kh", "seismic_kv", "surcharge", "cohesion")
_LIKENESS = 0.8


class Certainty(Enum):
    """How firmly a heading points to an input."""

    SURE = auto()
    UNCLEAR = auto()
    """It is about the input, but cannot be read without asking."""
    POSSIBLE = auto()
    NONE = auto()


class Heading(NamedTuple):
    """Holds a heading's words and its unit."""

    words: tuple[str, ...]
    unit: Unit = NO_UNIT

    @property
    def letters(self) -> str:
        """The words run together, without the fillers."""
        return "".join(word for word in self.words if word not in vocabulary.FILLERS) or "".join(self.words)


class Meaning(NamedTuple):
    """Holds the input that a heading points to, and how firmly."""

    certainty: Certainty = Certainty.NONE
    target: str = ""
    """One of `fields.TARGETS`; empty if no input is known for it."""
    reason: str = ""
    """Why it is unclear, where there is more to say than that."""
    by_symbol: bool = False
    """Whether a symbol gives the target, among words that are not known. A plainer heading for it comes first."""

    @property
    def sure(self) -> bool:
        return self.certainty is Certainty.SURE


@lru_cache(maxsize=4096)
def parse_heading(heading: str) -> Heading:
    """Split a heading into its words and its unit: "Phi' (deg)" gives phi, in degrees."""
    text, unit = re.sub(r"(?<![a-z])(kn|lb)_(?=m\d|ft\d)", r"\1/", fold(heading)), NO_UNIT
    for bracket in _BRACKETS.finditer(text):
        found = find_unit("inches" if bracket[1] in ('"', "''") else bracket[1])
        is_symbol = found == OF_PHI and bracket[1][0] not in "x×*/"
        if (found and not is_symbol) or bracket[1] in _ASIDES:
            text = text.replace(bracket[0], " ").strip()
            unit = unit if found in (None, NO_UNIT) else found or unit
    last = _LAST_WORD.search(text)
    if unit == NO_UNIT and last and (found := find_unit(last[1] or last[2])) and found not in (NO_UNIT, OF_PHI):
        text, unit = text[: last.start()], found
    if unit == NO_UNIT and (within := _UNIT_WITHIN.search(text)):
        text, unit = text.replace(within[0], " "), find_unit(within[0]) or NO_UNIT
    return Heading(tuple(_WORD.findall(text)), unit)


def _named(letters: str, table: dict[str, str]) -> str:
    return next((name for name, pattern in table.items() if re.fullmatch(pattern, letters)), "")


def _by_words(words: tuple[str, ...]) -> str:
    if re.fullmatch(vocabulary.SOIL_SLOPE, " ".join(words)):
        return "omega"
    return _named(Heading(words).letters, vocabulary.NAMES) or _named("".join(words), vocabulary.NAMES)


def agreed(by_words: str, by_symbol: str) -> Meaning:
    """Return the meaning of words and a symbol that stand together. It is unclear if they name different inputs."""
    if by_words == by_symbol or (by_words, by_symbol) in ((SHARE, "delta"), (FROM_HORIZONTAL, "alpha")):
        return Meaning(Certainty.SURE, by_words)
    if (by_words, by_symbol) in (("phi", "delta"), ("delta", SHARE), ("unit_weight", "saturated_unit_weight")):
        return Meaning(Certainty.SURE, by_symbol)
    return Meaning(Certainty.UNCLEAR, by_words, f"it names both {by_words} and {by_symbol}")


def _end_symbols(words: tuple[str, ...]) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Yield each way to take a symbol of one or two words from an end of a heading, with the words that remain."""
    for count in (1, 2):
        yield "".join(words[-count:]), words[:-count]
        yield "".join(words[:count]), words[count:]


def _words_and_symbol(words: tuple[str, ...]) -> Meaning | None:
    """Return the meaning of known words that have a symbol before or after them."""
    for symbol, rest in _end_symbols(words):
        by_words, by_symbol = _by_words(rest), _named(symbol, vocabulary.SYMBOLS)
        if by_words and by_symbol:
            return agreed(by_words, by_symbol)
        if by_words and re.fullmatch(vocabulary.BORROWED, symbol):
            return Meaning(Certainty.SURE, "seismic_kv" if symbol == "kv" else by_words)
        if by_symbol == _hinted(Heading(rest).letters) == "omega":
            return Meaning(Certainty.SURE, "omega")
    return None


def _plain_meaning(heading: Heading) -> Meaning | None:
    """Return the meaning of an input's own name, its symbol, its words, or its words with a symbol."""
    words = heading.words
    if "_".join(words) == "slope_height" and heading.unit != NO_UNIT:
        return Meaning(Certainty.UNCLEAR, "slope_height", "slope_height is a share of the wall's height")
    if heading.unit == PERCENT and re.fullmatch("wallfriction(?:as)?(?:phi|φ)", heading.letters):
        return Meaning(Certainty.SURE, SHARE)
    own_name = next((name for name in KINDS if name.replace("_", "") == "".join(words)), "")
    if name := own_name or _named(heading.letters.removeprefix("angle"), vocabulary.SYMBOLS) or _by_words(words):
        return Meaning(Certainty.SURE, name)
    return _words_and_symbol(words)


def _symbol_target(symbol: str, letters: str, text: str) -> str:
    """Return the input that a symbol names, unless the `letters` of the words beside it point to another."""
    hint = _hinted(letters)
    if re.fullmatch("beta|β", symbol):  # a word such as "inclination" may be about the wall as well
        return hint if hint == "omega" and not re.search("inclin|neigung|nachyl|helling", letters) else ""
    if symbol in vocabulary.USUALLY:
        usual = vocabulary.USUALLY[symbol]
        return usual if hint == usual or (hint, symbol) == ("seismic_kh", "kv") else ""
    name = (
        "cohesion" if symbol == "c" and re.search(r"(?<![a-z])c ?'", fold(text)) else _named(symbol, vocabulary.SYMBOLS)
    )
    return name if hint in ("", name) or (hint, name) == ("phi", "delta") else ""


def _symbol_among_words(text: str) -> Meaning | None:
    """Return the meaning of a known symbol beside words that are not known, as in "Kitkakulma φ (°)"."""
    heading = parse_heading(re.sub("(γ|gamma)(?=dry|wet|moist)", r"\1 ", text))
    if is_elsewhere(text) or _FORMULA.search(fold(text)) or re.search(vocabulary.HARMLESS, fold(text)):
        return None
    for symbol, rest in _end_symbols(heading.words):
        letters = "".join(rest)
        is_word = re.search(rf"[^\W\d]{{3}}|[{_UNSPACED}]", letters) and not re.search(
            vocabulary.NOT_AS_IT_STANDS, letters
        )
        name = _symbol_target(symbol, letters, text) if is_word else ""
        in_brackets = _BRACKETS.findall(fold(text))
        may_have_unknown_unit = name not in ANGLES and heading.unit == NO_UNIT and set(in_brackets) - {symbol}
        if name and fits(heading.unit, name) and not (is_something_else(text, name) or may_have_unknown_unit):
            return Meaning(Certainty.UNCLEAR, name, by_symbol=True)
    return None


def _hinted(letters: str) -> str:
    return next((name for name, pattern in vocabulary.HINTS.items() if re.search(pattern, letters)), "")


@lru_cache(maxsize=4096)
def plain_meaning(text: str) -> Meaning | None:
    """Return the meaning of a heading whose words are all in the vocabulary, or else None."""
    if re.match(r"c ?'(?!\w)", fold(text)) and parse_heading(text).letters == "c":
        return Meaning(Certainty.SURE, "cohesion")
    found = _plain_meaning(parse_heading(text)) if parse_heading(text).words else None
    if found and found.target == "unit_weight" and is_something_else(text, "unit_weight"):
        return Meaning(Certainty.UNCLEAR, "unit_weight")  # γ′ is the buoyant weight
    if parse_heading(text).words == ("depth", "of", "water"):
        return Meaning(Certainty.UNCLEAR, "water_depth", "it may be measured down from the top, or up from the foot")
    return found


def is_elsewhere(text: str) -> bool:
    """Return True if a heading is about another part of the structure, such as the foundation."""
    return bool(
        re.search(vocabulary.ELSEWHERE, re.sub(vocabulary.ONLY_A_PLACE, "", " ".join(parse_heading(text).words)))
    )


def is_something_else(text: str, name: str) -> bool:
    """Return True if a heading that points to an input holds another quantity, as "Surcharge angle" does."""
    return name in vocabulary.SOMETHING_ELSE and bool(re.search(vocabulary.SOMETHING_ELSE[name], fold(text)))


def _guess(text: str) -> Meaning:
    """Return the input that a heading's words or spelling point to, without settling it."""
    letters = parse_heading(text).letters
    misspelt = get_close_matches(letters, _OFTEN_MISSPELT, 1, _LIKENESS) if letters != "weight" else []
    if name := _hinted(letters) or next(iter(misspelt), ""):
        return Meaning(Certainty.POSSIBLE if is_elsewhere(text) else Certainty.UNCLEAR, name)
    if name := _named(letters, vocabulary.MAYBE):
        return Meaning(Certainty.POSSIBLE, name)
    return Meaning()


@lru_cache(maxsize=4096)
def meaning(text: str) -> Meaning:
    """Return the input that a heading names or points to, and how certain that is."""
    if plain := plain_meaning(text):
        return plain
    if re.match(r"\s*Δ ?[A-Za-z]", text):  # a change in something, such as ΔH
        return Meaning()
    letters = parse_heading(text).letters
    for pattern, reason in vocabulary.AMBIGUOUS.items():
        if re.fullmatch(rf"(?:angle)?(?:{pattern})", letters):
            return Meaning(Certainty.UNCLEAR, "", reason)
    if re.search(vocabulary.WALL_ONLY, letters):
        return Meaning(Certainty.UNCLEAR, "", "only a wall file can take it, for `earthcharts wall`")
    if re.search(vocabulary.WATER_WEIGHT, letters):
        return Meaning(Certainty.POSSIBLE)
    return _symbol_among_words(text) or _guess(text)


def is_pressure_symbol(text: str, unit: Unit) -> bool:
    """Return True for q or c in the unit of a pressure, which settles that they are the surcharge and the cohesion."""
    return parse_heading(text).words in (("q",), ("c",)) and unit.kinds == (Kind.PRESSURE,)


def is_symbol(text: str) -> bool:
    """Return True if a heading is only a symbol, such as φ′ or γ, with or without a unit."""
    letters = parse_heading(text).letters
    return letters == "c" or bool(_named(letters, vocabulary.SYMBOLS))
