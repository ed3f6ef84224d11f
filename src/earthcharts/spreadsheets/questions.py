"""What to ask about a column that may be an input, and the answer to suggest."""

import re
from collections.abc import Collection

from earthcharts.core.errors import InputError
from earthcharts.files.sheets.cells import UncachedFormula, is_number, starts_with_number
from earthcharts.spreadsheets import vocabulary
from earthcharts.spreadsheets.column_samples import ColumnSample
from earthcharts.spreadsheets.fields import FROM_HORIZONTAL, INDIRECT, KEEP, KINDS, SHARE, WATER_HEIGHT, Kind, fold
from earthcharts.spreadsheets.findings import Question, map_option
from earthcharts.spreadsheets.meaning import Meaning, is_something_else, parse_heading
from earthcharts.spreadsheets.units import ADVICE, NO_UNIT, fits
from earthcharts.spreadsheets.values import Source, read_cell

STEEP = 60
"""Degrees. A wall's angle above this is more likely measured from the horizontal."""
_GRADIENT_UP_TO = {"omega": 4, "alpha": 1}
"""A column of no larger numbers may hold ratios, such as 2 for 2H:1V."""


def _has_numbers(column: ColumnSample) -> bool:
    return any(starts_with_number(cell) or isinstance(cell, UncachedFormula) for cell in column.cells)


def _reads_as(column: ColumnSample, name: str) -> bool:
    """Whether the cells would give the input, if `--map` said so."""
    readable = []
    for cell in set(column.cells):
        try:
            read_cell(Source(column.heading, name), cell, ".")
        except InputError:
            readable.append(isinstance(cell, UncachedFormula) or is_number(cell))
        else:
            readable.append(KINDS[name] is Kind.WORD or starts_with_number(cell))
    return not readable or any(readable)


def suggested_target(column: ColumnSample, name: str) -> str:
    """The target to suggest. It is `keep` wherever another could misread the column's unit."""
    heading, numbers, unit = parse_heading(column.heading), column.numbers, column.head.unit
    if not _reads_as(column, name):
        return KEEP
    if (
        name == "alpha"
        and re.search("(?:from|to|with)(?:the)?horiz", "".join(heading.words))
        and fits(unit, FROM_HORIZONTAL)
    ):
        return FROM_HORIZONTAL
    if name == "delta" and numbers and 0 < max(numbers) <= 1 and unit == NO_UNIT:
        return KEEP if re.search("tan|coef|mu|μ", heading.letters) else SHARE
    if name == "delta" and numbers and unit == NO_UNIT and re.search(r"\d/\d ?(?:φ|phi)", fold(column.heading)):
        return name
    has_unknown_unit = unit == NO_UNIT and re.search(r"[(\[].{2,}[)\]]", column.heading) and name != "phi"
    is_gradient = unit == NO_UNIT and 0 < max(numbers, default=0) <= _GRADIENT_UP_TO.get(name, 0)
    if re.search(vocabulary.NOT_AS_IT_STANDS, heading.letters) and not unit.template:
        return KEEP
    if is_something_else(column.heading, name):
        return KEEP
    if has_unknown_unit or is_gradient or not fits(unit, name) or name == "slope_height":
        return KEEP
    if name == "alpha" and numbers and min(numbers) >= STEEP and not unit.template:
        return FROM_HORIZONTAL
    return WATER_HEIGHT if name == "water_depth" and re.search("height|head|^hw", heading.letters) else name


def is_das_beta(wall: ColumnSample) -> bool:
    """Das measures the back face β from the horizontal, and calls the ground slope α."""
    return parse_heading(wall.heading).letters in ("beta", "β") and suggested_target(wall, "alpha") == FROM_HORIZONTAL


def is_bare_alpha(column: ColumnSample) -> bool:
    return parse_heading(column.heading).letters in ("alpha", "α") and not column.head.key


def ask_if_das_notation(wall: ColumnSample, slope: ColumnSample) -> Question:
    wall_option = () if wall.head.key else map_option(wall.key, FROM_HORIZONTAL)
    return Question(
        f"columns {wall.title} and {slope.title} look like Das's notation: the wall from the horizontal, and the "
        f"ground slope. Say so with --map '{wall.key}={FROM_HORIZONTAL}' --map '{slope.key}=omega', or leave one "
        f"out with --map '{wall.key}={KEEP}'",
        (*map_option(slope.key, "omega"), *wall_option),
    )


def ask_which_angle(column: ColumnSample, reason: str, given: Collection[str]) -> Question:
    key, numbers = column.key, column.numbers
    is_wall = (
        "omega" in given
        or parse_heading(column.heading).letters in ("theta", "θ")
        or (numbers and min(numbers) >= STEEP)
    )
    name = "alpha" if is_wall else "omega"
    return Question(
        f"column {column.title} is ambiguous: {reason}. Say which with --map '{key}=omega' (the slope), "
        f"'{key}=alpha' (the wall from the vertical), '{key}={FROM_HORIZONTAL}' (the wall from the horizontal) or "
        f"'{key}={KEEP}' (not an input)",
        map_option(key, KEEP if name in given else suggested_target(column, name)),
    )


def ask(column: ColumnSample, found: Meaning, taken: bool) -> Question:
    """`taken` says that another column has been suggested for the same input."""
    key, name = column.key, INDIRECT.get(found.target, found.target)
    target = KEEP if taken or not name else suggested_target(column, name)
    about = found.reason or f"it may or may not be {name}"
    if target != KEEP and name != "water_depth":
        advice = f"Say which with --map '{key}={target}' or --map '{key}={KEEP}'"
    elif name == "surcharge" and taken:
        advice = f"Add the surcharges up in one column, or leave this one out with --map '{key}={KEEP}'"
    elif name == "water_depth" and _has_numbers(column):
        advice = (
            f"Map it to water_depth if it is measured down from the top of the wall, to {WATER_HEIGHT} if up from the "
            f"foot, or to {KEEP} to leave the water out"
        )
    elif name:
        advice = (
            f"Give {name} itself in a column of that name ({ADVICE[KINDS[name]]}), or leave this one out of the "
            f"calculation with --map '{key}={KEEP}'"
        )
    else:
        advice = f"Leave it out of the calculation with --map '{key}={KEEP}'"
    return Question(f"column {column.title} is ambiguous: {about}. {advice}", map_option(key, target))


def has_quantities(column: ColumnSample, name: str) -> bool:
    """A column of remarks, such as "Slope protection", gives no input. An empty one may, farther down."""
    if KINDS.get(name) is Kind.WORD or not column.cells:
        return True
    applies = "|".join([vocabulary.YES, vocabulary.LOAD_CASES.get(name, vocabulary.YES)])
    return _has_numbers(column) or any(re.fullmatch(applies, fold(cell)) for cell in column.cells)
