"""Warn of what was not used, but could be an input that the sheet lacks.

The test is the unit or the size of the numbers, not the heading, so it holds in any language.
"""

import math
import re
from collections.abc import Collection, Mapping
from itertools import pairwise

from earthcharts.files.sheets.cells import Row, cell_at, plain_number
from earthcharts.spreadsheets import vocabulary
from earthcharts.spreadsheets.column_samples import ColumnSample
from earthcharts.spreadsheets.fields import DIMENSIONS, INDIRECT, KEEP, KINDS, LOADS, WATER_HEIGHT, fold
from earthcharts.spreadsheets.findings import map_text
from earthcharts.spreadsheets.meaning import Meaning, is_elsewhere
from earthcharts.spreadsheets.questions import AS_DEPTH, has_quantities, may_be_elevation, suggested_target
from earthcharts.spreadsheets.units import NO_UNIT, OF_FORCES, PERCENT, Unit, find_unit, fits
from earthcharts.spreadsheets.values import Source

_PLAUSIBLE = {
    "water_depth": (-100, 5000),
    "surcharge": (0, 1500),
    "cohesion": (0, 1500),
    "height": (0.3, 100),
    "unit_weight": (10, 160),
    "saturated_unit_weight": (15, 160),
    "alpha": (-45, 90),
    "omega": (-45, 45),
    "delta": (0, 45),
    "seismic_kh": (0, 0.6),
}
"""The least and the greatest value that each input is likely to have, in SI or US units. Water may be an elevation."""
_QUANTITY = re.compile(r"\s*([-+−]?[\d.,]*\d)\s*(\D.*)?")
_DEPTH_RANGE = re.compile(r"\s*([\d.,]+)\s*(?:[-–]|to)\s*([\d.,]+)\s*(?:m|ft)?\s*")


def _quantities(column: ColumnSample) -> tuple[list[float], Unit]:
    """Return a column's numbers, and the unit that its heading or else its cells give."""
    numbers, unit = [], column.head.unit
    for parts in filter(None, map(_QUANTITY.fullmatch, column.cells)):
        number, own = plain_number(parts[1]), find_unit(parts[2] or "")
        if number is not None and own:
            numbers.append(number)
            unit = own if unit == NO_UNIT else unit
    return numbers, unit


def _is_harmless(heading: str) -> bool:
    if re.search(r"\bloads?\b(?!.(?:factor|case|comb))", fold(heading)) and "bearing" not in fold(heading):
        return False
    return is_elsewhere(heading) or bool(re.search(vocabulary.HARMLESS, fold(heading).replace("_", " ")))


def _numbers_the_rows(column: ColumnSample, numbers: list[float]) -> bool:
    """Return True for whole numbers in the first column, and for 1, 2, 3 in any."""
    if column.head.position == 0:
        return all(number.is_integer() for number in numbers)
    return len(numbers) > 2 and numbers == list(range(1, len(numbers) + 1))


def _missing_inputs_that_fit(column: ColumnSample, given: Collection[str]) -> list[str]:
    """Return the inputs that the sheet lacks, and that a column could give to judge by its unit or its numbers."""
    numbers, unit = _quantities(column)
    missing = [
        name for name in _PLAUSIBLE if name not in given and (name != "saturated_unit_weight" or "water_depth" in given)
    ]
    if _is_harmless(column.heading) or (column.cells and not numbers):
        return []
    if numbers and re.search(vocabulary.ELEVATION, fold(column.heading)):
        return [name for name in missing if name == "water_depth"]
    if unit != NO_UNIT:
        missing = list(dict.fromkeys(["surcharge", *missing]))  # loads add, so one that is given rules out no other
        return [name for name in missing if fits(unit, name) and (unit, name) != (PERCENT, "seismic_kh")]
    if not numbers or _numbers_the_rows(column, numbers):
        return []
    if not any(name in given for name in DIMENSIONS):  # the sheet asks for coefficients only
        missing = [name for name in missing if name not in (*DIMENSIONS, *LOADS)]
    return [name for name in missing if _PLAUSIBLE[name][0] <= min(numbers) and max(numbers) <= _PLAUSIBLE[name][1]]


def _might_be(place: str, column: ColumnSample, names: list[str], given: Collection[str]) -> str:
    """Return the warning for a column that might be one of `names`, with the options that settle it."""
    unit = column.head.unit.name
    text = f"{place} {f'is in {unit} and ' * bool(unit)}might be {' or '.join(names) or 'an input'}, but was not used"
    target = suggested_target(column, names[0]) if len(names) == 1 and has_quantities(column, names[0]) else KEEP
    if "surcharge" in names and "surcharge" in given:
        text += ". If it is a further load, add the surcharges up in one column"
    elif target == "cohesion":
        text += f". If it is the backfill's drained cohesion, add {map_text(column.key, target)}"
    elif target != KEEP:
        targets = ("water_depth", WATER_HEIGHT) if names == ["water_depth"] else (target,)
        text += ". If it is, add " + " or ".join(map_text(column.key, target) for target in targets)
    elif names == ["water_depth"] and may_be_elevation(column):
        text += f". {AS_DEPTH}"
    return f"{text}. If it is no input, add {map_text(column.key, KEEP)}"


def unused_warnings(place: str, column: ColumnSample, found: Meaning, given: Collection[str]) -> list[str]:
    """Return the warnings for a column or labelled value that was not used. `place` names it in the message.

    A heading that points to an input already given, such as a second height, is tested for others of its kind.
    """
    name = INDIRECT.get(found.target, found.target)
    numbers, unit = _quantities(column)
    if OF_FORCES.fullmatch(unit.name) and any(numbers) and not _is_harmless(column.heading):
        said = f"{place} is in the unit of a line or point load, and was not used: only `earthcharts wall` takes those"
        return [f"{said}. If it is no load, add {map_text(column.key, KEEP)}"]
    if found != Meaning() and name not in given:
        return [_might_be(place, column, [name] if name else [], given)]
    names = [other for other in _missing_inputs_that_fit(column, given) if not name or KINDS[other] is KINDS[name]]
    if name == "surcharge":
        names = [name] if any(numbers) and not _is_harmless(column.heading) else []
    return [_might_be(place, column, names, given)] if names else []


def _are_stacked(spans: list[tuple[float | None, float | None]], heights: list[float | None], from_top: bool) -> bool:
    """Return True if some row ends where the next starts, and spans its own height or, if `from_top`, starts at 0."""
    for ((top, bottom), (next_top, next_bottom)), height in zip(pairwise(spans), heights, strict=False):
        if top is None or bottom is None or next_bottom is None or bottom != next_top:
            continue
        is_first = from_top and top == 0 < bottom <= (height or bottom)
        if (bottom - top) * (next_bottom - bottom) > 0 and (is_first or math.isclose(abs(bottom - top), height or 0)):
            return True
    return False


def _continues_a_wall(sample: list[Row], columns: Mapping[str, Source]) -> bool:
    """Return True if some row has the name of the row above it, or none, but another φ and another height."""
    positions = [columns[name].position for name in ("phi", "height") if name in columns]
    if len(positions) < 2 or any(source.position == 0 for source in columns.values()):
        return False
    return any(
        above[0].strip()
        and below[0].strip() in ("", above[0].strip())
        and all(cell_at(above, i) != cell_at(below, i) for i in positions)
        for above, below in pairwise(sample)
    )


def _shows_layers(column: ColumnSample, sample: list[Row], heights: list[float | None]) -> bool:
    """Return True if a column counts the layers of a wall, or starts each row at the depth where the last ended."""
    at, names = column.head.position, [row[0].strip() for row in sample]
    if any(re.search(vocabulary.LAYER, fold(text)) for text in (column.heading, *column.cells[:2])):
        return at == 0 or any(below in ("", above) for above, below in pairwise(names))
    pairs = [(plain_number(cell_at(row, at)), plain_number(cell_at(row, at + 1))) for row in sample]
    ranges = [(plain_number(m[1]), plain_number(m[2])) for m in map(_DEPTH_RANGE.fullmatch, column.cells) if m]
    return any(_are_stacked(spans, heights, not _is_harmless(column.heading)) for spans in (pairs, ranges))


def layers_warning(unused: list[ColumnSample], sample: list[Row], columns: Mapping[str, Source]) -> str | None:
    """Return a warning if the rows look like the layers of one wall. `columns` holds those that give inputs."""
    height = columns.get("height")
    heights = [plain_number(cell_at(row, height.position)) if height else None for row in sample]
    by_column = len(sample) > 1 and any(_shows_layers(column, sample, heights) for column in unused)
    if not (by_column or _continues_a_wall(sample, columns)):
        return None
    return (
        "some rows look like layers of one wall. Each was computed as a wall of its own, without the weight of those "
        "above it. For layered soil, use `earthcharts wall`"
    )
