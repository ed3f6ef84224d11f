"""Word the question about a column that may be an input, and choose the answer to suggest."""

import re
from collections.abc import Collection

from earthcharts.core.errors import InputError
from earthcharts.files.sheets.cells import UncachedFormula, is_number, plain_number, starts_with_number
from earthcharts.spreadsheets import vocabulary
from earthcharts.spreadsheets.column_samples import ColumnSample
from earthcharts.spreadsheets.fields import FROM_HORIZONTAL, INDIRECT, KEEP, KINDS, SHARE, WATER_HEIGHT, Kind, fold
from earthcharts.spreadsheets.findings import Question, map_option, map_text
from earthcharts.spreadsheets.meaning import Meaning, is_something_else, parse_heading
from earthcharts.spreadsheets.units import ADVICE, NO_UNIT, fits
from earthcharts.spreadsheets.values import Source, read_cell

STEEP = 60
"""Degrees. A wall's angle above this is more likely measured from the horizontal."""
_ADD_UP = "Add the surcharges up in one column"
AS_DEPTH = "An elevation is not read: give the water's depth below the top of the wall in a column water_depth"
_GRADIENT_UP_TO = {"omega": 4, "alpha": 1}
"""A column of no larger numbers may hold ratios, such as 2 for 2H:1V."""


def _has_numbers(column: ColumnSample) -> bool:
    return any(starts_with_number(cell) or isinstance(cell, UncachedFormula) for cell in column.cells)


def _reads_as(column: ColumnSample, name: str) -> bool:
    """Return True if the cells would give the input, once `--map` said so."""
    readable = []
    for cell in set(column.cells):
        try:
            read_cell(Source(column.heading, name), cell, ".")
        except InputError:
            readable.append(isinstance(cell, UncachedFormula) or is_number(cell))
        else:
            readable.append(KINDS[name] is Kind.WORD or starts_with_number(cell))
    return not readable or any(readable)


def may_be_elevation(column: ColumnSample) -> bool:
    """Return True if a column's heading names a datum, or its numbers do not lie within the height of the walls."""
    levels = [number * column.head.unit.factor for number in map(plain_number, column.cells) if number is not None]
    is_outside = any(not 0 <= level <= column.wall_height for level in levels)
    return is_outside or bool(re.search(vocabulary.ELEVATION, fold(column.heading)))


def _might_be_misread(column: ColumnSample, name: str) -> bool:
    """Return True if a column's numbers may be in another unit than the input's, or of another quantity."""
    unit = column.head.unit
    if re.search(vocabulary.NOT_AS_IT_STANDS, parse_heading(column.heading).letters) and not unit.template:
        return True
    if is_something_else(column.heading, name) or not fits(unit, name) or name == "slope_height":
        return True
    if name == "water_depth" and may_be_elevation(column) and "depth" not in fold(column.heading):
        return True
    has_unknown_unit = name != "phi" and re.search(r"[(\[].{2,}[)\]]", column.heading)
    is_gradient = 0 < max(column.numbers, default=0) <= _GRADIENT_UP_TO.get(name, 0)
    return unit == NO_UNIT and bool(has_unknown_unit or is_gradient)


def _indirect_target(column: ColumnSample, name: str) -> str:
    """Return the target for a wall's angle or friction whose heading or size tells how it is measured, or ""."""
    heading, unit = parse_heading(column.heading), column.head.unit
    if name == "alpha" and re.search("(?:from|to|with)(?:the)?horiz", "".join(heading.words)):
        return FROM_HORIZONTAL if fits(unit, FROM_HORIZONTAL) else ""
    if name != "delta" or unit != NO_UNIT or not column.numbers:
        return ""
    if 0 < max(column.numbers) <= 1:
        return KEEP if re.search("tan|coef|mu|μ", heading.letters) else SHARE
    return name if re.search(r"\d/\d ?(?:φ|phi)", fold(column.heading)) else ""


def suggested_target(column: ColumnSample, name: str) -> str:
    """Return the `--map` target to suggest for a column. It is `keep` wherever another could misread the column."""
    if not _reads_as(column, name):
        return KEEP
    if target := _indirect_target(column, name):
        return target
    if _might_be_misread(column, name):
        return KEEP
    if name == "alpha" and min(column.numbers, default=0) >= STEEP and not column.head.unit.template:
        return FROM_HORIZONTAL
    is_from_foot = name == "water_depth" and re.search("height|head|^hw", parse_heading(column.heading).letters)
    return WATER_HEIGHT if is_from_foot else name


def is_das_beta(wall: ColumnSample) -> bool:
    """Return True if a column looks like Das's β, the back face measured from the horizontal."""
    return parse_heading(wall.heading).letters in ("beta", "β") and suggested_target(wall, "alpha") == FROM_HORIZONTAL


def is_bare_alpha(column: ColumnSample) -> bool:
    """Return True if a column is headed only α, which Das uses for the ground slope."""
    return parse_heading(column.heading).letters in ("alpha", "α") and not column.head.key


def ask_if_das_notation(wall: ColumnSample, slope: ColumnSample) -> Question:
    """Return the question whether two columns are in Das's notation."""
    wall_option = () if wall.head.key else map_option(wall.key, FROM_HORIZONTAL)
    return Question(
        f"columns {wall.title} and {slope.title} look like Das's notation: the wall from the horizontal, and the "
        f"ground slope. Say so with {map_text(wall.key, FROM_HORIZONTAL)} {map_text(slope.key, 'omega')}, or leave one "
        f"out with {map_text(wall.key, KEEP)}",
        (*map_option(slope.key, "omega"), *wall_option),
    )


def _ask_which_angle(column: ColumnSample, reason: str, given: Collection[str]) -> Question:
    key, numbers = column.key, column.numbers
    is_wall = (
        "omega" in given
        or parse_heading(column.heading).letters in ("theta", "θ")
        or (numbers and min(numbers) >= STEEP)
    )
    name = "alpha" if is_wall else "omega"
    return Question(
        f"column {column.title} is ambiguous: {reason}. Say which with {map_text(key, 'omega')} (the slope), "
        f"'{key}=alpha' (the wall from the vertical), '{key}={FROM_HORIZONTAL}' (the wall from the horizontal) or "
        f"'{key}={KEEP}' (not an input)",
        map_option(key, KEEP if name in given else suggested_target(column, name)),
    )


def ask(column: ColumnSample, found: Meaning, given: Collection[str]) -> Question:
    """Return the question about an ambiguous column. `given` holds the inputs that other columns account for."""
    key, name = column.key, INDIRECT.get(found.target, found.target)
    if not name and found.reason in vocabulary.AMBIGUOUS.values():
        return _ask_which_angle(column, found.reason, given)
    taken = name in given
    target = KEEP if taken or not name else suggested_target(column, name)
    about = found.reason or f"it may or may not be {name}"
    if target == "cohesion":  # never suggested, since another soil's can remove most of the thrust
        advice = f"If it is the backfill's, add {map_text(key, target)}; if another soil's, {map_text(key, KEEP)}"
        return Question(f"column {column.title} is ambiguous: {about}. {advice}")
    if target != KEEP and name != "water_depth":
        advice = f"Say which with {map_text(key, target)} or {map_text(key, KEEP)}"
    elif name == "surcharge" and taken:
        advice = f"{_ADD_UP}, or leave this one out with {map_text(key, KEEP)}"
    elif name == "water_depth" and target == KEEP and may_be_elevation(column):
        advice = f"{AS_DEPTH}, or leave the water out with {map_text(key, KEEP)}"
    elif name == "water_depth" and _has_numbers(column):
        advice = (
            f"Map it to water_depth if it is measured down from the top of the wall, to {WATER_HEIGHT} if up from the "
            f"foot, or to {KEEP} to leave the water out"
        )
    elif name:
        advice = (
            f"Give {name} itself in a column of that name ({ADVICE[KINDS[name]]}), or leave this one out of the "
            f"calculation with {map_text(key, KEEP)}"
        )
    else:
        advice = f"Leave it out of the calculation with {map_text(key, KEEP)}"
    return Question(f"column {column.title} is ambiguous: {about}. {advice}", map_option(key, target))


def without_rival_remedies(questions: list[Question]) -> list[Question]:
    """Return the questions, but with no remedy where two would map their columns to the same input."""
    targets = ["".join(question.remedy).rpartition("=")[2] for question in questions]
    names = [INDIRECT.get(target, target) for target in targets]
    return [
        Question(question.text + f". {_ADD_UP}" * (name == "surcharge"))
        if name != KEEP and names.count(name) > 1
        else question
        for question, name in zip(questions, names, strict=True)
    ]


def has_quantities(column: ColumnSample, name: str) -> bool:
    """Return True if a column could give an input. One of remarks cannot; an empty one may, farther down."""
    if KINDS.get(name) is Kind.WORD or not column.cells:
        return True
    applies = "|".join([vocabulary.YES, vocabulary.LOAD_CASES.get(name, vocabulary.YES)])
    return _has_numbers(column) or any(re.fullmatch(applies, fold(cell)) for cell in column.cells)
