"""Find a table's header, and what its rows say together about each column."""

import re
from typing import NamedTuple

from earthcharts.files.sheets.cells import MergedCell, Row, cell_at, filled, starts_with_number
from earthcharts.spreadsheets import vocabulary
from earthcharts.spreadsheets.fields import KEEP, SOIL_PROPERTIES, fold
from earthcharts.spreadsheets.findings import one_line
from earthcharts.spreadsheets.groups import Subject, subject_of
from earthcharts.spreadsheets.meaning import (
    Certainty,
    Meaning,
    agreed,
    is_elsewhere,
    is_symbol,
    meaning,
    parse_heading,
    plain_meaning,
)
from earthcharts.spreadsheets.options import ReadOptions, by_letter
from earthcharts.spreadsheets.units import DEGREES, NO_UNIT, Unit, find_unit, fits
from earthcharts.spreadsheets.values import state_named

WITHIN = 50
"""Rows in which a header is sought."""
MOST_ROWS = 3
"""Of a header, on either side of its main row."""
_WIDEST = 500
_LONGEST_HEADING = 60
_FEWEST_NUMBERED = 4
_OF_A_SOIL = (*SOIL_PROPERTIES, "delta")


class ColumnHead(NamedTuple):
    """Holds all that a header says of one column."""

    position: int
    heading: str
    """In one line, which means the same when it is read again."""
    meaning: Meaning
    unit: Unit
    key: str | None = None
    """The key of `--map` that gave its meaning."""
    names: tuple[str, ...] = ()
    """The texts by which `--map` may name it, besides its letter."""
    group: str = ""
    """The heading of the group of columns that it belongs to."""


class Header(NamedTuple):
    """Holds the main row of a header, with the rows of groups above it and of units or symbols below it."""

    above: list[Row]
    main: Row
    below: list[Row]


def target_of(cell: str, options: ReadOptions) -> str | None:
    """Return the input that a cell plainly names as a heading, or None."""
    if starts_with_number(cell) and not options.mapping:
        return None
    if key := options.key_for(cell):
        return options.mapping[key]
    plain = plain_meaning(cell)
    return plain.target if plain and plain.sure else None


def count_headings(row: Row, options: ReadOptions) -> int:
    """Count the cells of a row that plainly name an input."""
    return sum(target_of(cell, options) is not None for cell in filled(row[:_WIDEST]))


def header_score(row: Row, options: ReadOptions) -> int:
    """Score a row as a header: 2 for each plain heading, and 1 for each that would be asked about.

    A cell that holds a delimiter gets no 1, since it is more likely two cells split in the wrong place.
    """
    cells = [cell for cell in filled(row[:_WIDEST]) if len(cell) <= _LONGEST_HEADING and not re.search(r"[;\t|]", cell)]
    unclear = [cell for cell in cells if not starts_with_number(cell) and meaning(cell).certainty is Certainty.UNCLEAR]
    return 2 * count_headings(row, options) + len(unclear)


def _is_value(cell: str) -> bool:
    return starts_with_number(cell) and find_unit(cell) is None


def _has_values(row: Row) -> bool:
    return any(map(_is_value, row))


def _heads_phi(rows: list[Row], index: int, options: ReadOptions) -> bool:
    """Return True if a row heads a column of φ. One such as "phi, 32" does so only with numbers under its phi."""
    row, following = rows[index], rows[index + 1] if index + 1 < len(rows) else []
    for position, cell in enumerate(row[:_WIDEST]):
        over = cell_at(rows[index - 1], position) if index else ""
        if cell.strip() and "phi" in (target_of(cell, options), target_of(f"{over} {cell}", options)):
            on_numbers = _is_value(cell_at(following, position))
            is_title = len(filled(row)) == 1 and any(count_headings(later, options) > 1 for later in rows[index + 1 :])
            if on_numbers or not (_has_values(row) or is_title):
                return True
    return False


def find_main_row(rows: list[Row], options: ReadOptions) -> tuple[int, bool] | None:
    """Return the index of the header's main row and whether it heads a column of φ, or None if there is no header.

    It is the first row that heads φ, or failing that the row most like a header.
    """
    for index in range(len(rows)):
        if _heads_phi(rows, index, options):
            return index, True
    scores = [0 if _has_values(row) else header_score(row, options) for row in rows]
    return (max(range(len(rows)), key=lambda i: (scores[i], i)), False) if any(scores) else None


def _numbers_the_columns(row: Row) -> bool:
    """Return True for a row such as (1), (2), (3) or 1, 2, 3, 4."""
    cells = [cell.strip() for cell in filled(row)]
    counted = [str(number) for number in range(1, len(cells) + 1)]
    is_bare = len(cells) >= _FEWEST_NUMBERED and cells == counted
    return is_bare or (len(cells) > 1 and cells == [f"({number})" for number in counted])


def _spread(main: Row, row: Row, over: Row) -> Row:
    """Return the main row with a heading repeated over each column into which `row` divides it.

    A column that has a name of its own in the row `over` the main row is left alone.
    """
    spread = main + [""] * (len(row) - len(main))
    for i in range(1, len(row)):
        is_divided = len(filled(row[i - 1 : i + 1])) == 2 and bool(find_unit(row[i - 1])) == bool(find_unit(row[i]))
        if is_divided and spread[i - 1].strip() and not (spread[i].strip() or filled([cell_at(over, i)])):
            spread[i] = MergedCell(spread[i - 1])
    return spread


def _divides_an_input(main: Row, row: Row, options: ReadOptions) -> bool:
    under_phi = [(cell, cell_at(row, i)) for i, cell in enumerate(main) if target_of(cell, options) == "phi"]
    if any(under.strip() and under != cell for cell, under in under_phi):
        return False
    return any(
        isinstance(cell, MergedCell) and filled([under]) and meaning(cell).target
        for cell, under in zip(_spread(main, row, []), row, strict=False)
    )


def _continues_below(main: Row, row: Row, options: ReadOptions) -> bool:
    """Return True for a row of units, symbols or column numbers, or for the lower half of merged headings."""
    if _numbers_the_columns(row):
        return target_of(cell_at(main, 0), options) is None
    if any(
        target_of(cell, options) == "phi" and find_unit(under) == DEGREES
        for cell, under in zip(main, row, strict=False)
    ):
        return True
    if _has_values(row):
        return False
    if _divides_an_input(main, row, options):
        return True
    under_inputs = [cell_at(row, i) for i, cell in enumerate(main) if target_of(cell, options) not in (None, KEEP)]
    cells = filled(under_inputs or row)
    if cells and all(find_unit(cell) == NO_UNIT for cell in cells):
        return True
    telling = [
        cell for cell in cells if find_unit(cell) not in (None, NO_UNIT) or meaning(cell).certainty != Certainty.NONE
    ]
    return bool(telling) and 2 * len(telling) >= len([cell for cell in cells if find_unit(cell) != NO_UNIT])


def _continues_above(main: Row, row: Row, options: ReadOptions) -> bool:
    """Return True if the row above is part of the header. Titles and label-value pairs are not."""
    cells = filled(row)
    if not cells or _has_values(row) or any(state_named(cell) or "=" in cell for cell in cells):
        return False
    if len(cells) == 1:
        is_group = not cell_at(row, 0).strip() or (
            cells[0].strip().endswith((")", "]")) and parse_heading(cells[0]).unit != NO_UNIT
        )
        return is_group or target_of(f"{cells[0]} {cell_at(main, 0)}", options) is not None
    return not any(target_of(cell, options) == "method" for cell in cells[:1])


def header_at(rows: list[Row], index: int, options: ReadOptions) -> Header:
    """Return the header whose main row is `rows[index]`."""
    main = rows[index]
    above: list[Row] = []
    below: list[Row] = []
    for row in reversed(rows[max(0, index - MOST_ROWS) : index]):
        if not _continues_above(main, row, options):
            break
        above.insert(0, row)
    for row in rows[index + 1 : index + 1 + MOST_ROWS]:
        if not _continues_below(main, row, options):
            break
        below.append(row)
    if below and not _numbers_the_columns(below[0]):
        main = _spread(main, below[0], above[-1] if above else [])
    return Header(above, main, below)


def _qualifies(part: str, name: str) -> bool:
    """Return True if more words under a heading, such as "from horizontal", may change what it means."""
    letters = parse_heading(part).letters
    return bool(letters) and not re.fullmatch(vocabulary.BORROWED, letters) and meaning(part).target != name


def _qualified_meaning(name: str, parts: list[str], own: list[str]) -> Meaning:
    """Return the meaning of a header in which one part names an input, unless the other parts change its sense."""
    if any(not plain_meaning(part) and _qualifies(part, name) for part in own):
        return Meaning(Certainty.UNCLEAR, name, f"its header reads '{' '.join(parts)}'")
    # "Water" over "height" is no wall's height, nor is "Friction angle" over "wall" the soil's.
    words = [part for part in parts if not re.fullmatch(vocabulary.BORROWED, parse_heading(part).letters)]
    has_symbol = name not in ("height", "cohesion") and any(map(is_symbol, own))
    if meaning(" ".join(words)).target not in ("", name) and not has_symbol:
        return Meaning(Certainty.UNCLEAR, meaning(" ".join(parts)).target)
    return Meaning(Certainty.SURE, name)


def _joint_meaning(parts: list[str], groups: list[str]) -> Meaning:
    """Return what the cells of one column's header mean together. `groups` are those above the main row."""
    if whole := plain_meaning(" ".join(parts)):
        return whole
    own = parts[len(groups) :] or groups[-1:]
    sure = [found.target for part in parts if (found := plain_meaning(part)) and found.sure]
    is_another_part = any(map(is_elsewhere, groups)) or Subject.OTHER_PART in map(subject_of, own)
    if sure and is_another_part:
        return Meaning(Certainty.POSSIBLE, sure[-1])
    if re.search(vocabulary.WATER_WEIGHT, parse_heading(" ".join(parts)).letters):
        return Meaning(Certainty.POSSIBLE)
    if sure:
        return agreed(sure[0], sure[-1]) if len(set(sure)) > 1 else _qualified_meaning(sure[0], parts, own)
    alone = meaning(own[0]) if len(own) == 1 else Meaning()
    if alone.by_symbol and is_another_part:
        return Meaning(Certainty.POSSIBLE, alone.target)
    return meaning(" ".join(parts)) if alone.certainty is Certainty.NONE else alone


def _unit_of(cell: str) -> Unit:
    is_heading = plain_meaning(cell) is not None or parse_heading(cell).letters == "g"
    return parse_heading(cell).unit if is_heading else find_unit(cell) or parse_heading(cell).unit


def _group_over(row: Row, position: int, main: Row) -> str:
    """Return the cell above a column. CSV keeps a merged "Foundation" only in its first column, so it is carried on."""
    if cell_at(row, position).strip() or meaning(cell_at(main, position)).target not in _OF_A_SOIL:
        return cell_at(row, position)
    for i in reversed(range(position)):
        between = meaning(cell_at(main, i))
        if between.sure and between.target not in _OF_A_SOIL:
            break
        if cell_at(row, i).strip():
            return row[i] if re.search(vocabulary.OTHER_MATERIAL, fold(row[i])) else ""
    return ""


def _group_of(header: Header, position: int) -> str:
    """Return the group over a column: the nearest cell above it, or to the left of that, that says whose it is."""
    for row in reversed(header.above):
        start = next((i for i in reversed(range(position + 1)) if cell_at(row, i).strip()), position)
        cell, first = cell_at(row, start), filled(row)[0]
        heads_own_column = start < position and cell_at(header.main, start) in ("", cell)
        is_title_row = len(filled(row)) == 2 and (
            first.strip().endswith(":") or re.search(vocabulary.TITLE_WORDS, fold(first))
        )
        is_name = meaning(cell).target == meaning(cell_at(header.main, position)).target != ""
        if (
            not (heads_own_column or is_title_row or is_name or find_unit(cell))
            and subject_of(cell) is not Subject.GENERAL
        ):
            return one_line(cell)
    return ""


def _has_row_of_names(header: Header) -> bool:
    """Return True if each input's symbol has words of its own above it, which are then names and not groups."""
    positions = [i for i, cell in enumerate(header.main) if is_symbol(cell)]
    return len(positions) > 1 and any(
        len(set(filled([cell_at(row, i) for i in positions]))) == len(positions) for row in header.above
    )


def _column_unit(lower: list[str], upper: list[str], target: str) -> Unit:
    """Return a column's unit. A group's, as in "Geometry (m)", holds only where it fits the column."""
    units = [unit for unit in dict.fromkeys(map(_unit_of, lower)) if unit != NO_UNIT]
    if not units and target not in ("", KEEP):
        units = [unit for unit in map(_unit_of, upper) if unit != NO_UNIT and (fits(unit, target) or not unit.kinds)][
            -1:
        ]
    return Unit(" and ".join(unit.name for unit in units)) if len(units) > 1 else next(iter(units), NO_UNIT)


def _one_heading(main: str, upper: list[str], lower: list[str], unit: Unit, suffices: bool) -> str:
    """Return a heading for the output, which has one row. `suffices` says that `main` alone gives the meaning."""
    if upper and not (main.strip() and suffices):
        return " ".join([*upper, main]).strip()
    if upper and unit not in (NO_UNIT, DEGREES, *map(_unit_of, lower)):
        return f"{main} ({unit.name})"
    return str(main)


def _under_merged_heading(head: ColumnHead, main: str, options: ReadOptions) -> ColumnHead:
    """Return the head of a column that has only the rest of its neighbour's merged heading over it."""
    if key := options.key_for(by_letter(head.position)):
        return ColumnHead(head.position, "", head.meaning, head.unit, key)
    if head.meaning.target in ("", KEEP):
        return ColumnHead(head.position, "", Meaning(), NO_UNIT)
    reason = f"it lies under the heading '{one_line(main)}' too"
    return ColumnHead(head.position, "", Meaning(Certainty.UNCLEAR, head.meaning.target, reason), NO_UNIT)


def _header_cells(header: Header, position: int) -> tuple[list[str], list[str]]:
    """Return a column's distinct cells above the main row, and those from the main row down."""
    main = cell_at(header.main, position)
    above = [_group_over(row, position, header.main) for row in header.above]
    below = [cell_at(row, position) for row in header.below if not _numbers_the_columns(row)]
    upper = [cell for cell in dict.fromkeys(above) if cell.strip() and cell != main]
    return upper, [cell for cell in dict.fromkeys([main, *below]) if cell.strip()]


def _head(header: Header, position: int, options: ReadOptions) -> ColumnHead:
    main = cell_at(header.main, position)
    upper, lower = _header_cells(header, position)
    worded = [cell for cell in (*upper, *lower) if cell == main or plain_meaning(cell) or find_unit(cell) is None]
    names = (" ".join(worded), " ".join([*upper, main]), *lower, *upper)
    key = next(filter(None, map(options.key_for, (by_letter(position), *names))), None)
    if key:
        found, group = Meaning(Certainty.SURE, options.mapping[key]), ""
    else:
        found = _joint_meaning(worded, [cell for cell in worded if cell in upper])
        group = _group_of(header, position) if found.target else ""
    unit = _column_unit(lower, upper, found.target)
    heading = _one_heading(main, upper, lower, unit, suffices=bool(key) or meaning(main) == found)
    if subject_of(group) is Subject.UNKNOWN and is_symbol(main) and _has_row_of_names(header):
        found, group = found._replace(by_symbol=True), ""
    head = ColumnHead(position, heading, found, unit, key, names, group)
    return _under_merged_heading(head, main, options) if isinstance(main, MergedCell) and len(lower) < 2 else head


def heads_of(header: Header, options: ReadOptions, sample: list[Row], delimiter: str) -> list[ColumnHead]:
    """Return what the header says of each column.

    Cells of `sample` past the last heading get columns too, unless an unquoted comma may have put them there.
    """
    width = max(map(len, (header.main, *header.below, *(row for row in header.above if len(filled(row)) > 1))))
    for row in sample if delimiter != "," else ():
        width = max([width, *(i + 1 for i in range(width, len(row)) if row[i].strip())])
    return [_head(header, position, options) for position in range(width)]
