"""Read the cells of one input as numbers."""

import datetime
import math
import re
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import State
from earthcharts.core.errors import InputError
from earthcharts.core.limits import check
from earthcharts.core.terms import PARENT, parse_term
from earthcharts.files.sheets.cells import (
    FormattedCell,
    UncachedFormula,
    formatted_cell,
    is_number,
    normalise,
    plain_number,
    refuse_thousands,
)
from earthcharts.spreadsheets import vocabulary
from earthcharts.spreadsheets.fields import FROM_HORIZONTAL, INDIRECT, KINDS, SHARE, Kind, fold
from earthcharts.spreadsheets.units import ADVICE, NO_UNIT, OF_PHI, PERCENT, Unit, find_unit, fits
from earthcharts.theory.registry import find_method, method_names

STATES = tuple(State)
NO_WATER = math.inf
"""The depth of a water table that the sheet says is not there."""
_DIMENSIONED = (Kind.LENGTH, Kind.WEIGHT, Kind.PRESSURE)
_NUMBER_AND_UNIT = re.compile(r"([+-]?[\d.,]*\d)\s*(\D.*)")
_PAIR = re.compile(r"([+-]?[\d.,]*\d)\s*:\s*([\d.,]*\d)")
_FEET_AND_INCHES = re.compile(r"""(\d+(?:\.\d+)?)\s*(?:'|ft)(?:[\s-]*(\d+(?:\.\d+)?)\s*(?:"|''|”|in))?""")
_INCHES_IN_A_FOOT = 12
_INITIALS = {"a": State.ACTIVE, "p": State.PASSIVE}
_THOUSANDS = {".": r"[,\s]", ",": r"[.\s]", None: r"\s"}
"""The thousands separators that go with each decimal mark."""


class Source(NamedTuple):
    """Describes a column, or a labelled cell, that gives an input."""

    heading: str
    target: str
    unit: Unit = NO_UNIT
    position: int = -1
    """Of a column, from 0."""
    units_position: int = -1
    """Of a column that gives the unit of each cell, if there is one."""
    key: str = ""
    """Names it, and nothing else, to `--map`."""
    group: str = ""
    """The group of columns or the caption that it stands under. Empty if `--map` has confirmed its meaning."""
    by_symbol: bool = False
    """Whether it was known only by its symbol, among words that are not understood."""

    @property
    def name(self) -> str:
        return INDIRECT.get(self.target, self.target)

    @property
    def is_direct(self) -> bool:
        """Whether its plain numbers are the input's own, with no conversion."""
        return self.target == self.name and not self.unit.template and self.unit.factor == 1


class Value(NamedTuple):
    """Holds one cell's value, or NaN. A state or method is its place in `STATES` or `method_names()`."""

    fixed: float = math.nan
    share: float = 0.0
    """Of the parent angle."""
    unit: Unit = NO_UNIT
    """The unit in which it was typed. `fixed` has been converted from that."""


class ColumnValues(NamedTuple):
    """Holds a column's values as arrays with one entry a row, and the problem of each bad cell."""

    fixed: Array
    share: Array | None
    problems: dict[int, str]
    units: set[Unit]


def state_named(text: str) -> State | None:
    """Return the state that a text such as "Passive" or "active earth pressure" names, or None."""
    words = re.findall(r"[^\W_]+", fold(text))
    letters = "".join(word for word in words if word not in vocabulary.TITLE_FILLERS)
    return next((state for state, pattern in vocabulary.STATES.items() if re.fullmatch(pattern, letters)), None)


def method_named(text: str) -> str | None:
    """Return the method that a text such as "Rankine's theory" names, or None."""
    letters = re.sub(r"(?:'s)?\s*(?:method|theory)$|[\W_]", "", fold(text))
    return next((name for name in method_names() if re.sub(r"[\W_]", "", name) == letters), None)


def _word(name: str, word: str) -> Value:
    if re.fullmatch(vocabulary.NOTHING, word):
        return Value()
    if name == "state":
        return Value(STATES.index(State(state_named(word) or _INITIALS.get(word, word))))
    return Value(method_names().index(method_named(word) or find_method(None, word).name))


def _nothing(source: Source, word: str) -> Value | None:
    """Return the value of a dash, or of a word such as "level" or "dry". Return None for anything else."""
    is_dash = re.fullmatch(vocabulary.NOTHING, word)
    if source.name == "water_depth" and (is_dash or re.fullmatch(vocabulary.NO_WATER, word)):
        return Value(NO_WATER)
    if source.name in vocabulary.ZERO and (is_dash or re.fullmatch(vocabulary.ZERO[source.name], word)):
        return Value(0.0)
    if is_dash and source.name in ("seismic_kh", "seismic_kv", "surcharge", "cohesion", "cohesion_ratio"):
        return Value(0.0)
    return Value() if is_dash else None


def _check(name: str, value: float) -> float:
    if KINDS[name] in _DIMENSIONED and value < 0:
        raise InputError(f"{name} cannot be negative, as {value:.12g} is")
    return check(name.removeprefix("seismic_"), value)


def _term(name: str, word: str) -> Value:
    term = parse_term(name.removeprefix("seismic_"), word.replace(",", "."))
    return Value(float(term.fixed), float(term.share))


def _with_unit(source: Source, number: float, unit: Unit) -> Value:
    if source.target == SHARE or (unit == PERCENT and KINDS[source.name] is Kind.RATIO):
        part = number / 100 if unit == PERCENT else number
        return Value(0.0, part) if source.target == SHARE else Value(_check(source.name, part))
    if unit.template:
        sign = "-" if number < 0 else ""
        return _term(source.name, sign + unit.template.format(np.format_float_positional(abs(number))))
    value = 90 - number if source.target == FROM_HORIZONTAL else number * unit.factor
    return Value(_check(source.name, value), unit=unit)


def _without_own_unit(source: Source, word: str) -> tuple[str, Unit]:
    """Split a cell into its number and its unit, which is the column's unless the cell has its own."""
    kind, unit = KINDS[source.name], source.unit
    shown = word
    if kind is Kind.LENGTH and (length := _FEET_AND_INCHES.fullmatch(fold(word))):
        feet, inches = length.groups()
        word = f"{float(feet) + float(inches) / _INCHES_IN_A_FOOT:.12f} ft" if inches else f"{feet} ft"
    parts = _NUMBER_AND_UNIT.fullmatch(word)
    own = find_unit(parts[2]) if parts else None
    if not parts or not own or own in (NO_UNIT, OF_PHI):
        return word, unit
    if not fits(own, source.target) or unit.system not in (None, own.system):
        advice = f"the column is in {unit.name}" if unit.system else ADVICE[kind]
        raise InputError(f"'{shown:.40}' is in {own.name}, but {advice}")
    return parts[1], own


def without_thousands(text: str, unit: Unit, mark: str | None) -> str:
    """Remove a thousands separator in a column of mm or kg/m³, where a number such as 4,500 can have no other sense."""
    is_grouped = unit.factor < 0.01 and re.fullmatch(rf"[1-9]\d?{_THOUSANDS[mark]}\d{{3}}", text.strip())
    return re.sub(r"\D", "", text) if is_grouped else text


def _dimension(source: Source, text: str, mark: str | None) -> Value:
    """Read a length, unit weight or pressure."""
    word, unit = _without_own_unit(source, normalise(text))
    word = without_thousands(word, source.unit, mark)
    if (number := plain_number(word)) is None:
        raise InputError(f"'{text:.40}' is not a number")
    refuse_thousands(word, mark)
    return _with_unit(source, number, unit)


def _angle_or_ratio(source: Source, text: str) -> Value:
    """Read a number, a slope such as 2H:1V, or a share such as 2/3phi."""
    if source.unit.pair and (pair := _PAIR.fullmatch(normalise(text))):
        return _term(source.name, source.unit.pair.format(*pair.groups()))
    word, unit = _without_own_unit(source, normalise(text))
    if (number := plain_number(word)) is not None:
        return _with_unit(source, number, unit)
    if source.target == FROM_HORIZONTAL or not re.search(r"\d|phi|φ|omega|ω", word):
        raise InputError(f"'{text:.40}' is not a number")
    return _term(source.name, word)


@lru_cache(maxsize=1 << 14)
def _read_text(source: Source, text: str, mark: str | None) -> Value:
    word, kind = normalise(text), KINDS[source.name]
    if not word:
        return Value()
    if kind is Kind.WORD:
        return _word(source.name, word)
    if nothing := _nothing(source, word):
        return nothing
    if re.fullmatch(r"[1-9]o", word):
        raise InputError(f"'{text}' ends in the letter O: write {word[0]}0 or {word[0]}°")
    return _dimension(source, text, mark) if kind in _DIMENSIONED else _angle_or_ratio(source, text)


def read_cell(source: Source, cell: str, mark: str | None) -> Value:
    """Read one cell, or raise InputError. `mark` is the file's decimal mark, if that is known."""
    if isinstance(cell, UncachedFormula):
        raise InputError(f"its formula {cell:.40} has no saved value: open the file in a spreadsheet, and save it")
    if not isinstance(cell, FormattedCell):
        return _read_text(source, str(cell), mark)
    if isinstance(cell.value, datetime.date | datetime.time | datetime.timedelta):
        raise InputError(
            f"it is a date or time (format {cell.number_format}), as a spreadsheet makes of 2/3 or 1:3: "
            "type it as 2/3phi or 3H:1V"
        )
    try:
        return _read_text(source, str(cell), ".")
    except InputError as error:
        if cell.number_format == "General":
            raise
        raise InputError(f"{error} (the cell holds {cell.value}, in the format {cell.number_format})") from None


def plain_numbers(cells: list[str], mark: str | None) -> Array | None:
    """Return a whole column as an array if every cell is a plain number with the file's decimal mark, or else None."""
    text = "\0".join(cells)
    if "_" in text or (mark != "." and "." in text):
        return None
    try:
        words = text.replace(",", ".").split("\0") if mark == "," else cells
        numbers = np.fromiter(map(float, words), float, len(cells))
    except ValueError:
        return None
    return numbers if np.isfinite(numbers).all() else None


def _all_legal(name: str, numbers: Array) -> bool:
    try:
        _check(name, float(numbers.min()))
        _check(name, float(numbers.max()))
    except InputError:
        return False
    return True


def with_units(cells: list[str], units: list[str]) -> list[str]:
    """Return each plain number with the unit that stands beside it, as if they shared a cell."""
    joined = []
    for cell, unit in zip(cells, units, strict=True):
        if not is_number(normalise(cell)) or find_unit(unit) == NO_UNIT:
            joined.append(cell)
        elif isinstance(cell, FormattedCell):
            joined.append(formatted_cell(f"{cell} {unit}", cell.value, cell.number_format))
        else:
            joined.append(f"{cell} {unit}")
    return joined


def units_of(values: list[Value]) -> set[Unit]:
    """Return the units in which some values were typed. A 0 or an empty cell without one does not count."""
    return {value.unit for value in set(values) if value.unit != NO_UNIT or 0 < value.fixed < math.inf}


def read_column(source: Source, cells: list[str], mark: str | None) -> ColumnValues:
    """Read a column of cells. A bad cell becomes NaN, and its problem is recorded."""
    if source.target == source.name and not source.unit.template and KINDS[source.name] is not Kind.WORD:
        numbers = plain_numbers(cells, mark if KINDS[source.name] in _DIMENSIONED else mark or ".")
        if numbers is not None and _all_legal(source.name, numbers * source.unit.factor):
            return ColumnValues(numbers * source.unit.factor, None, {}, {source.unit} if numbers.any() else set())
    found, problems = [], {}
    for i, cell in enumerate(cells):
        try:
            found.append(read_cell(source, cell, mark))
        except InputError as error:
            found.append(Value())
            problems[i] = f"column '{source.heading}': {error}"
    fixed, share, _ = zip(*found, strict=True)
    shares = np.array(share) if source.name in PARENT and any(share) else None
    return ColumnValues(np.array(fixed, float), shares, problems, units_of(found))
