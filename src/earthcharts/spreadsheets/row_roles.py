"""Tell a case from a note, a total or a further header."""

import re
from enum import IntEnum

from earthcharts.files.sheets.cells import Row, UncachedFormula, cell_at, filled, starts_with_number
from earthcharts.spreadsheets import vocabulary
from earthcharts.spreadsheets.fields import KINDS, fold
from earthcharts.spreadsheets.header import count_headings
from earthcharts.spreadsheets.layout import Layout
from earthcharts.spreadsheets.meaning import Certainty, meaning, parse_heading
from earthcharts.spreadsheets.options import ReadOptions
from earthcharts.spreadsheets.units import DEGREES, NO_UNIT, Unit, find_unit

_ODD_NAME = re.compile(rf"^[ \t]*(?:{vocabulary.SUMS}|k[hv]|{'|'.join(KINDS)})[ \t:]*$", re.M)
_SUMMARY = re.compile(rf"(?:{vocabulary.SUMS}|{vocabulary.STATISTICS})\b")
_REMARK = re.compile(rf"{vocabulary.REMARK}|.*:$")
_PROSE = re.compile(r"[^#].*[\s:]|[^\W\d_]{4}", re.S)


class Role(IntEnum):
    """What a row under the header is."""

    CASE = 0
    NOTE = 1
    """A note, or a row of units. It is kept, and gets no status."""
    TOTAL = 2
    HEADER = 3
    """Of a further table."""


def oddly_named(names: list[str]) -> list[int]:
    """Return the rows that are called "Total", "kh" or the like, which may be no cases although they read as such."""
    if not _ODD_NAME.search("\n".join(names).lower()):
        return []
    return [i for i, name in enumerate(names) if _ODD_NAME.fullmatch(name.lower())]


def _is_labelled_value(cells: Row) -> bool:
    """Return True for a row such as "kh, 0.2". A single letter is more likely a wall's name."""
    is_label = len(parse_heading(cells[0]).letters) > 1 or not cells[0].isascii()
    found = meaning(cells[0])
    is_input = found.sure or (found.certainty is Certainty.UNCLEAR and found.target.startswith("seismic"))
    return is_label and is_input and len(cells) > 1 and sum(map(starts_with_number, cells)) <= 1


def _units_in(row: Row, layout: Layout) -> dict[str, Unit]:
    """Return the unit under each input for a row of units, and nothing for any other row."""
    units = {name: find_unit(cell_at(row, source.position)) for name, source in layout.columns.items()}
    if None in units.values() or "o" in map(fold, row):  # among the cases, a letter o is a mistyped 0
        return {}
    return {name: unit for name, unit in units.items() if unit and unit != NO_UNIT}


def other_units(row: Row, layout: Layout) -> list[str]:
    """Return the inputs to which a row of units among the cases gives another unit than the header does."""
    return [
        name
        for name, unit in _units_in(row, layout).items()
        if unit != layout.columns[name].unit and (unit, layout.columns[name].unit) != (DEGREES, NO_UNIT)
    ]


def _is_total(row: Row, layout: Layout) -> bool:
    first, phi = filled(row)[0], layout.columns.get("phi")
    name = fold(first).rstrip(" :.")
    lacks_phi = phi is None or cell_at(row, phi.position).strip() in ("", first.strip())
    return bool(_SUMMARY.fullmatch(name) or (_SUMMARY.match(name) and lacks_phi))


def _is_note(row: Row, layout: Layout, has_numbers: bool) -> bool:
    """Return True for a labelled value, a row of units, a row with no input, or a remark."""
    cells = filled(row)
    if _is_labelled_value(cells) or _units_in(row, layout):
        return True
    has_input = bool(filled([cell_at(row, source.position) for source in layout.columns.values()]))
    if has_numbers:
        return bool(layout.columns) and not has_input
    return not has_input or bool((len(cells) == 1 and _PROSE.match(cells[0])) or _REMARK.match(fold(cells[0])))


def role_of(row: Row, layout: Layout, options: ReadOptions, after_gap: bool) -> Role:
    """Return the role of a row that lacks an input or has a bad one. If it is a case after all, that is reported."""
    cells = filled(row)
    if not cells:
        return Role.NOTE
    if _is_total(row, layout):
        return Role.TOTAL
    has_numbers = any(starts_with_number(cell) or isinstance(cell, UncachedFormula) for cell in cells)
    headings = -1 if has_numbers else count_headings(row, options)
    if headings >= min(2, len(layout.columns)):
        return Role.HEADER
    if _is_note(row, layout, has_numbers):
        return Role.NOTE
    is_header = not has_numbers and len(cells) == len(set(cells)) > 1 and (after_gap or headings)
    return Role.HEADER if is_header else Role.CASE
