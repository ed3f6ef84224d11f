"""Turn a sheet with one wall in each column into the usual one, with a wall in each row."""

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
_SCORE_OF_ONE_HEADING = 2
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

    A list with a header under it is a block of labelled values for that table. Above φ, a single heading is
    not enough, since a wall may be named H.
    """
    for position in range(_LABELS_WITHIN):
        labels = [cell_at(row, position) for row in top]
        of_phi = [
            i
            for i, label in enumerate(labels)
            if _names_phi(label, options) and any(map(starts_with_number, top[i][position + 1 :]))
        ]
        if of_phi and sum(header_score([label], options) > 0 for label in labels) > 1:
            tables = (_heads_a_table(*pair, options, 1 if i > of_phi[0] else 2) for i, pair in enumerate(pairwise(top)))
            return None if any(tables) else position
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
    units = [cell for cell in cells if find_unit(cell) not in (None, NO_UNIT) and not starts_with_number(cell)]
    return 2 * len(units) >= len(cells)


def _columns_as_rows(columns: dict[int, Row], position: int, options: ReadOptions) -> list[tuple[str, Row]]:
    """Return the columns of headings, symbols and units, then the walls, then the remarks, each with its name.

    A column of remarks becomes one note, since as a row it would pass for a wall with bad inputs.
    """
    of_inputs = [i for i, label in enumerate(columns[position]) if header_score([label], options)]
    header, walls, remarks = [], [], []
    for index, column in columns.items():
        if index > position and any(starts_with_number(column[i]) for i in of_inputs):
            walls.append((by_letter(index), column))
        elif index <= position or _holds_units(column) or header_score(column, options) > _SCORE_OF_ONE_HEADING:
            header.append((by_letter(index), column))
        else:
            remarks.append((by_letter(index), ["; ".join(filled(column))]))
    return header + walls + remarks


def transpose(worksheet: Worksheet, top: list[Row], position: int, name: str, options: ReadOptions) -> Transposed:
    """Return a sheet turned about its column of headings at `position`. `top` holds the rows already taken from it."""
    rows = list(islice(chain(top, worksheet.rows), MAX_ROWS))
    if any(map(filled, worksheet.rows)):
        raise InputError(f"'{name}' has a wall in each column, and is past the limit of {MAX_ROWS:,} rows for that")
    span = _table_span(rows, position, options)
    grouped, notes = _with_sections(rows[span.start : span.stop])
    # The captions, which now come first, get the index −1, so that the sheet's own columns keep theirs.
    columns = {
        i: list(cells) for i, cells in enumerate(zip_longest(*grouped, fillvalue=""), -1) if "".join(cells).strip()
    }
    numbered = [(f"row {number}", row) for number, row in enumerate(rows, 1)]
    above = numbered[: span.start] + [("a note", row) for row in [*notes, []]]
    origins, turned = zip(*above, *_columns_as_rows(columns, position, options), *numbered[span.stop :], strict=True)
    return Transposed(worksheet._replace(rows=iter(turned)), list(origins))
