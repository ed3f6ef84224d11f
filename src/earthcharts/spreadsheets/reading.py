"""From a file to a table of cases: the sheet, its header, and what stands above that."""

from collections.abc import Collection
from itertools import chain, islice
from typing import NamedTuple

from earthcharts.core.errors import InputError, suggestion, warn
from earthcharts.files.sheets.cells import FormattedCell, Row, cell_at, decimal_mark, filled
from earthcharts.files.sheets.reader import open_worksheets
from earthcharts.files.sheets.workbook import Worksheet
from earthcharts.spreadsheets import labelled_values
from earthcharts.spreadsheets.body import BodyReader, Rows
from earthcharts.spreadsheets.fields import KEEP, KINDS, LOADS
from earthcharts.spreadsheets.findings import AmbiguousSheetError, Findings, Question, map_option
from earthcharts.spreadsheets.header import (
    MOST_ROWS,
    WITHIN,
    count_headings,
    find_main_row,
    header_at,
    header_score,
    heads_of,
)
from earthcharts.spreadsheets.layout import ColumnMatcher
from earthcharts.spreadsheets.meaning import plain_meaning
from earthcharts.spreadsheets.options import ReadOptions
from earthcharts.spreadsheets.row_roles import Role
from earthcharts.spreadsheets.table import CaseTable
from earthcharts.spreadsheets.values import state_named

_MARK_WITHIN = 2000
"""Rows from which a file's decimal mark is judged."""


class _Candidate(NamedTuple):
    worksheet: Worksheet
    top: list[Row]
    main: int = -1
    """The index of its header's main row; −1 if it has no header."""
    heads_phi: bool = False


def _candidate(worksheet: Worksheet, options: ReadOptions) -> _Candidate:
    top = list(islice(worksheet.rows, WITHIN + MOST_ROWS))
    return _Candidate(worksheet, top, *(find_main_row(top, options) or ()))


def _choose(worksheets: list[Worksheet], shown: list[_Candidate], name: str, options: ReadOptions) -> _Candidate:
    """The sheet that was asked for, or the only one with cases that is not hidden."""
    if options.sheet is not None:
        titles = [worksheet.title for worksheet in worksheets]
        if any(worksheet.delimiter for worksheet in worksheets):
            raise InputError(f"'{name}' is not a workbook, so --sheet does not apply")
        if options.sheet not in titles:
            raise InputError(f"'{name}' has no sheet '{options.sheet}'. {suggestion(options.sheet, titles)}")
        asked = worksheets[titles.index(options.sheet)]
        return next((sheet for sheet in shown if sheet.worksheet is asked), None) or _candidate(asked, options)
    found = [sheet for sheet in shown if sheet.heads_phi]
    if len(found) > 1:
        titles = [sheet.worksheet.title for sheet in found]
        raise InputError(f"'{name}' has cases on several sheets ({', '.join(titles)}): choose one with --sheet")
    hidden = (
        []
        if found
        else [
            worksheet.title for worksheet in worksheets if worksheet.hidden and _candidate(worksheet, options).heads_phi
        ]
    )
    if hidden or not shown:
        raise InputError(
            f"'{name}' has a column of phi only on hidden sheets ({', '.join(hidden)}). Choose a sheet with --sheet, "
            "or name your column with --map 'HEADING=phi'"
        )
    return max(
        found or shown, key=lambda sheet: count_headings(sheet.top[sheet.main], options) if sheet.main >= 0 else 0
    )


def _no_phi(top: list[Row], options: ReadOptions) -> Question:
    if count_headings([next(iter(filled(row)), "") for row in top], options) > 1:
        return Question("the inputs run down a column: each case needs a row, and each input a column")
    return Question(
        f"there is no column headed phi or φ in the first {WITHIN} rows. Add one, or name it with --map 'HEADING=phi'"
    )


def _read_above(sheet: _Candidate, count: int, reader: labelled_values.LabelReader) -> None:
    """The sheet's name, and its first `count` rows."""
    rows = sheet.top[:count]
    for index, row in enumerate(rows):
        reader.read_row(row, rows[index + 1] if index + 1 < count else [], f"row {index + 1}")
    title, where = sheet.worksheet.title, "the sheet's name"
    if "=" in title:
        reader.read_row([title], [], where)
    else:  # "Surcharge 2" only numbers the sheet
        reader.read_title(title, where)
        reader.note_mentions(title, (), where)


def _warn_of_other_sheet(other: _Candidate, given: Collection[str], findings: Findings) -> None:
    """A sheet of parameters may hold an input that the cases lack."""
    if other.heads_phi:
        return
    reader = labelled_values.LabelReader(ReadOptions(), Findings(), {}, {})
    for index, row in enumerate(other.top):
        reader.read_row(row, other.top[index + 1] if index + 1 < len(other.top) else [], f"row {index + 1}")
    for name, stated in reader.found.items():
        if name not in given and (stated.value.fixed or stated.value.share):
            findings.warnings.append(
                f"sheet '{other.worksheet.title}' gives {name} as {stated.text} in {stated.where}, but it was not "
                "used: copy it above the header of the cases"
            )


def _weigh_mentions(given: Collection[str], findings: Findings) -> None:
    warned = set()
    for mention in findings.mentions:
        said = f"{mention.where} says '{mention.text:.60}', but no {mention.name.removeprefix('seismic_')} is given"
        if mention.name in given:
            continue
        if mention.has_value:
            advice = f"Give it a column, or write '{mention.name} = …' above the header"
            findings.questions.append(
                Question(f"{said} in a form that is read. {advice}", map_option(mention.text, KEEP))
            )
        elif mention.name not in warned:
            findings.warnings.append(said)
            warned.add(mention.name)


def _settle(table: CaseTable, others: list[_Candidate], options: ReadOptions, findings: Findings) -> None:
    unused = sorted(set(options.mapping) - findings.keys_used)
    if unused:
        headings = ", ".join(filter(None, table.layout.headings))
        raise InputError(f"--map names '{unused[0]}', but the columns are: {headings}")
    if table.blocks:
        given = {name for layout in table.layouts for name in KINDS if layout.gives(name)} | options.flagged
        _weigh_mentions(given.union(LOADS) if options.stored else given, findings)
        for other in others if not options.stored else ():
            _warn_of_other_sheet(other, given, findings)
    for warning in dict.fromkeys(findings.warnings):
        warn(warning)
    if findings.questions:
        raise AmbiguousSheetError(table.name, findings.questions)


def read_table(data: bytes, name: str, options: ReadOptions) -> CaseTable:
    """Raises `AmbiguousSheetError` with all that is in question, and warns of what only might be an input."""
    return read_worksheets(
        open_worksheets(data, name, options.encoding, lambda row: header_score(row, options)), name, options
    )


def read_worksheets(worksheets: list[Worksheet], name: str, options: ReadOptions) -> CaseTable:
    shown = [_candidate(worksheet, options) for worksheet in worksheets if not worksheet.hidden]
    sheet = _choose(worksheets, shown, name, options)
    if sheet.main < 0:
        raise AmbiguousSheetError(name, [_no_phi(sheet.top, options)])
    header, findings = header_at(sheet.top, sheet.main, options), Findings()
    rows = Rows(chain(sheet.top[sheet.main + 1 :], sheet.worksheet.rows), first=sheet.main + 2)
    sample = rows.sample(after=len(header.below))
    matcher = ColumnMatcher(heads_of(header, options, sample, sheet.worksheet.delimiter), sample, options, findings)
    above = labelled_values.LabelReader(options, findings, matcher.columns, {})
    _read_above(sheet, sheet.main - len(header.above), above)
    for cell in (cell for row in header.above for cell in filled(row) if not plain_meaning(cell)):
        above.read_title(cell, "the header")
        if not state_named(cell):
            above.note_mentions(cell, (), "the header")
    layout = matcher.layout(above.found)

    cells = {cell_at(row, source.position) for row in rows.peek(_MARK_WITHIN) for source in layout.columns.values()}
    mark = decimal_mark((cell for cell in cells if not isinstance(cell, FormattedCell)), sheet.worksheet.delimiter)
    table = CaseTable(
        name=name, layout=layout, delimiter=sheet.worksheet.delimiter, decimal_mark=mark, sheet=sheet.worksheet.title
    )
    everything = (cell for row in rows.sample() for cell in row)
    table.usual_mark = decimal_mark(everything, table.delimiter) or mark or "."
    table.other_sheets = [
        f"{worksheet.title} (hidden)" if worksheet.hidden else worksheet.title
        for worksheet in worksheets
        if worksheet is not sheet.worksheet
    ]
    if layout.gives("phi"):
        BodyReader(table, rows, options, findings).read(len(header.below))
    elif not any(question.remedy[1].endswith("=phi") for question in findings.questions if question.remedy):
        findings.questions.insert(0, _no_phi(sheet.top, options))
    _settle(table, [other for other in shown if other is not sheet], options, findings)
    if not (table.roles == Role.CASE).any():
        raise InputError(f"'{name}' has a header but no rows")
    return table
