"""This module turns a sheet with one wall in each column into the usual one, with a wall in each row."""

from itertools import chain, islice, pairwise, zip_longest
from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.files.sheets.cells import MergedCell, Row, cell_at, filled, starts_with_number
from earthcharts.files.sheets.workbook import Worksheet
from earthcharts.spreadsheets.header import header_score
from earthcharts.spreadsheets.meaning import meaning, plain_meaning
from earthcharts.spreadsheets.options import ReadOptions, by_letter
from earthcharts.spreadsheets.units import NO_UNIT, find_unit

MAX_ROWS = 1000
_LABELS_WITHIN = 6
"""The columns in which the headings are sought."""


class Transposed(NamedTuple):
    """A worksheet after turning, and where its rows were."""

    worksheet: Worksheet
    origins: list[str]
    """For each row, such as "column C"."""


def _names_phi(cell: str, options: ReadOptions) -> bool:
    if key := options.key_for(cell):
        return options.mapping[key] == "phi"
    return not starts_with_number(cell) and meaning(cell).target == "phi"


def _heads_a_table(row: Row, below: Row, options: ReadOptions, least: int) -> bool:
    """Return True if a row without numbers has at least `least` headings with a number under them."""
    over_numbers = [cell for cell, under in zip(row, below, strict=False) if starts_with_number(under)]
    headings = sum(header_score([cell], options) > 0 for cell in over_numbers)
    return headings >= least and not any(map(starts_with_number, row))


def label_column(top: list[Row], options: ReadOptions) -> int | None:
    """Return the column down which the headings run, or None if the sheet is not laid out that way.

    With one value of φ, and a header under it, the list is a block of labelled values for that table.
    """
    for position in range(_LABELS_WITHIN):
        of_phi = [row[position + 1 :] for row in top if _names_phi(cell_at(row, position), options)]
        walls = max((sum(map(starts_with_number, row)) for row in of_phi), default=0)
        labels = [cell_at(row, position) for row in top]
        has_table = any(_heads_a_table(row, below, options, min(walls, 2)) for row, below in pairwise(top))
        if walls and not has_table and sum(header_score([label], options) > 0 for label in labels) > 1:
            return position
    return None


def _is_lone_text(row: Row) -> bool:
    cells = filled(row)
    return len(cells) == 1 and not plain_meaning(cells[0])


def _table_span(rows: list[Row], position: int, options: ReadOptions) -> range:
    """Return the rows from the walls' names to the last that has several cells. Those outside are titles and notes."""
    widths = [len(filled(row)) for row in rows]
    inputs = [i for i, row in enumerate(rows) if widths[i] > 1 and header_score([cell_at(row, position)], options)]
    last_column = max(
        i for row in map(rows.__getitem__, inputs) for i, cell in enumerate(row) if starts_with_number(cell)
    )
    reaching = [i for i, row in enumerate(rows) if cell_at(row, last_column).strip() and not _is_lone_text(row)]
    start = reaching[0]
    if (
        start
        and _is_lone_text(rows[start - 1])
        and start in inputs
        and any(map(_is_lone_text, rows[start : reaching[-1]]))
    ):
        start -= 1  # the caption of the first section
    return range(start, max(reaching[-1], inputs[-1]) + 1)


def _with_sections(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """Put each section's caption before its rows, as a group. Return those rows, and the notes found among them."""
    grouped, notes, caption = [], [], ""
    for row in filter(filled, rows):
        if not _is_lone_text(row):
            grouped.append([caption, *(str(cell) if isinstance(cell, MergedCell) else cell for cell in row)])
        elif "=" in filled(row)[0]:
            notes.append(row)
        else:
            caption = filled(row)[0]
    return grouped, notes


def _holds_units(column: Row) -> bool:
    cells = filled(column)
    return (
        2 * sum(find_unit(cell) not in (None, NO_UNIT) and not starts_with_number(cell) for cell in cells)
        >= len(cells)
        > 0
    )


def transpose(worksheet: Worksheet, top: list[Row], position: int, name: str, options: ReadOptions) -> Transposed:
    """Return a sheet turned about its column of headings at `position`. `top` holds the rows already taken from it."""
    rows = list(islice(chain(top, worksheet.rows), MAX_ROWS))
    if any(map(filled, worksheet.rows)):
        raise InputError(f"'{name}' has a wall in each column, and is past the limit of {MAX_ROWS:,} rows for that")
    span = _table_span(rows, position, options)
    grouped, notes = _with_sections(rows[span.start : span.stop])
    columns = {i - 1: list(column) for i, column in enumerate(zip_longest(*grouped, fillvalue=""))}
    of_inputs = [i for i, label in enumerate(columns[position]) if header_score([label], options)]
    walls = [
        i for i, column in columns.items() if i > position and any(starts_with_number(column[k]) for k in of_inputs)
    ]
    units = [i for i, column in columns.items() if i > position and _holds_units(column) and i not in walls]
    header = [i for i in columns if i < walls[0] and (i <= position or header_score(columns[i], options) > 2)]
    header = [i for i in dict.fromkeys(header + units) if filled(columns[i])]
    turned = [(f"row {i + 1}", row) for i, row in enumerate(rows[: span.start])] + [
        ("a note", row) for row in [*notes, []]
    ]
    turned += [(by_letter(i), columns[i]) for i in (*header, *walls)]
    # A column of remarks becomes one note, since as a row it would pass for a wall with bad inputs.
    remarks = [i for i in columns if i not in (*header, *walls) and filled(columns[i])]
    turned += [(by_letter(i), ["; ".join(filled(columns[i]))]) for i in remarks]
    turned += [(f"row {i + 1}", row) for i, row in enumerate(rows[span.stop :], span.stop)]
    return Transposed(worksheet._replace(rows=iter([row for _, row in turned])), [origin for origin, _ in turned])
