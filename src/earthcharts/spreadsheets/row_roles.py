"""What a row is, when it is not a complete case."""

import re
from enum import IntEnum

from earthcharts.files.sheets.cells import MergedCell, Row, UncachedFormula, cell_at, filled, starts_with_number
from earthcharts.spreadsheets import vocabulary
from earthcharts.spreadsheets.fields import KINDS, fold
from earthcharts.spreadsheets.header import count_headings
from earthcharts.spreadsheets.layout import Layout
from earthcharts.spreadsheets.meaning import Certainty, meaning, parse_heading
from earthcharts.spreadsheets.options import ReadOptions
from earthcharts.spreadsheets.units import DEGREES, NO_UNIT, Unit, find_unit

_ODD_NAME = re.compile(rf"^[ \t]*(?:{vocabulary.SUMS}|k[hv]|{'|'.join(KINDS)})[ \t:]*$", re.M)
_SUMMARY = re.compile(rf"(?:{vocabulary.SUMS}|{vocabulary.STATISTICS})\b")
_PROSE = re.compile(r"[^#].*[\s:]|[^\W\d_]{4}", re.S)


class Role(IntEnum):
    CASE = 0
    NOTE = 1
    """A note, or a row of units. It is kept, and gets no status."""
    TOTAL = 2
    HEADER = 3
    """Of a further table."""


def oddly_named(names: list[str]) -> list[int]:
    """The rows that are called "Total", "kh" or the like, and may be no cases although they read as such."""
    if not _ODD_NAME.search("\n".join(names).lower()):
        return []
    return [i for i, name in enumerate(names) if _ODD_NAME.fullmatch(name.lower())]


def _is_labelled_value(cells: Row) -> bool:
    """Such as "kh, 0.2". A single letter is more likely a wall's name."""
    is_label = len(parse_heading(cells[0]).letters) > 1 or not cells[0].isascii()
    found = meaning(cells[0])
    is_input = found.sure or (found.certainty is Certainty.UNCLEAR and found.target.startswith("seismic"))
    return is_label and is_input and len(cells) > 1 and sum(map(starts_with_number, cells)) <= 1


def _units_in(row: Row, layout: Layout) -> dict[str, Unit]:
    """For a row of units, the one under each input. Nothing for any other row."""
    units = {name: find_unit(cell_at(row, source.position)) for name, source in layout.columns.items()}
    if None in units.values() or "o" in map(fold, row):  # among the cases, a letter o is a mistyped 0
        return {}
    return {name: unit for name, unit in units.items() if unit and unit != NO_UNIT}


def other_units(row: Row, layout: Layout) -> list[str]:
    """The inputs to which a row of units among the cases gives another unit than the header does."""
    return [
        name
        for name, unit in _units_in(row, layout).items()
        if unit != layout.columns[name].unit and (unit, layout.columns[name].unit) != (DEGREES, NO_UNIT)
    ]


def role_of(row: Row, layout: Layout, options: ReadOptions, after_gap: bool) -> Role:
    """For a row that lacks an input or has a bad one. If it is a case after all, that will be reported."""
    cells = filled(row)
    if not cells:
        return Role.NOTE
    name, phi = fold(cells[0]).rstrip(" :."), layout.columns.get("phi")
    lacks_phi = phi is None or cell_at(row, phi.position).strip() in ("", cells[0].strip())
    if _SUMMARY.fullmatch(name) or (_SUMMARY.match(name) and lacks_phi):
        return Role.TOTAL
    has_numbers = any(starts_with_number(cell) or isinstance(cell, UncachedFormula) for cell in cells)
    if not has_numbers and count_headings(row, options) >= min(2, len(layout.columns)):
        return Role.HEADER
    if _is_labelled_value(cells) or _units_in(row, layout):
        return Role.NOTE
    inputs = [cell_at(row, source.position) for source in layout.columns.values()]
    inputs = [cell for cell in inputs if cell.strip() and not isinstance(cell, MergedCell)]
    if not inputs and (layout.columns or not has_numbers):
        return Role.NOTE
    if len(cells) == 1 and not has_numbers and _PROSE.match(cells[0]):
        return Role.NOTE
    if not has_numbers and re.match(r"(?:notes?|remarks?|source|checked|prepared|approved)\b|.*:$", fold(cells[0])):
        return Role.NOTE
    if not has_numbers and len(cells) == len(set(cells)) > 1 and (after_gap or count_headings(row, options)):
        return Role.HEADER
    return Role.CASE
