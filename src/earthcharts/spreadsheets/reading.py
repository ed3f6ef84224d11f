"""Read a file into a table of cases: choose the sheet, find the header, and read what stands above it."""

from collections.abc import Collection
from itertools import chain, count, islice
from typing import NamedTuple

from earthcharts.core.errors import InputError, suggestion, warn
from earthcharts.core.progress import progress_task
from earthcharts.files.encoding import is_unicode
from earthcharts.files.sheets.cells import FormattedCell, Row, cell_at, decimal_mark, filled
from earthcharts.files.sheets.reader import open_worksheets
from earthcharts.files.sheets.workbook import Worksheet
from earthcharts.spreadsheets.body import BodyReader, Rows
from earthcharts.spreadsheets.consistency import check_blocks, check_units
from earthcharts.spreadsheets.findings import AmbiguousSheetError, Findings, Question
from earthcharts.spreadsheets.groups import check_groups
from earthcharts.spreadsheets.header import MOST_ROWS, WITHIN, Header, find_main_row, header_at, header_score, heads_of
from earthcharts.spreadsheets.labelled_values import LabelReader
from earthcharts.spreadsheets.layout import ColumnMatcher, Layout
from earthcharts.spreadsheets.meaning import plain_meaning
from earthcharts.spreadsheets.notes import report_mentions
from earthcharts.spreadsheets.options import ReadOptions
from earthcharts.spreadsheets.row_roles import Role
from earthcharts.spreadsheets.table import CaseTable
from earthcharts.spreadsheets.transposed import label_column, transpose
from earthcharts.spreadsheets.values import state_named

_MARK_WITHIN = 2000
"""Rows from which a file's decimal mark is judged."""
_NO_PHI = Question(
    f"there is no column headed phi or φ in the first {WITHIN} rows. Add one, or name it with --map 'HEADING=phi'"
)


class _Candidate(NamedTuple):
    """A worksheet with its first rows, and what those tell of its header."""

    worksheet: Worksheet
    top: list[Row]
    main: int = -1
    """The index of its header's main row; −1 if it has no header."""
    heads_phi: bool = False
    labels: int | None = None
    """The column of its headings, if it has a wall in each column."""


def _candidate(worksheet: Worksheet, options: ReadOptions) -> _Candidate:
    top = list(islice(worksheet.rows, WITHIN + MOST_ROWS))
    main, heads_phi = find_main_row(top, options) or (-1, False)
    return _Candidate(worksheet, top, main, heads_phi, None if heads_phi else label_column(top, options))


def _score(sheet: _Candidate, options: ReadOptions) -> float:
    """Return how much a sheet with no plain column of φ looks like the cases. A list of parameters counts for less."""
    if sheet.labels is not None:
        return 2.5
    return header_score(sheet.top[sheet.main], options) if sheet.main >= 0 else 0


def _named_sheet(worksheets: list[Worksheet], shown: list[_Candidate], name: str, options: ReadOptions) -> _Candidate:
    titles = [worksheet.title for worksheet in worksheets]
    if worksheets[0].delimiter:
        raise InputError(f"'{name}' is not a workbook, so --sheet does not apply")
    if options.sheet not in titles:
        raise InputError(f"'{name}' has no sheet '{options.sheet}'. {suggestion(str(options.sheet), titles)}")
    asked = worksheets[titles.index(options.sheet)]
    return next((sheet for sheet in shown if sheet.worksheet is asked), None) or _candidate(asked, options)


def _sheet_with_cases(
    worksheets: list[Worksheet], shown: list[_Candidate], name: str, options: ReadOptions
) -> _Candidate:
    """Return the only visible sheet that has a column of φ, or else the one that is most like a table of cases."""
    found = [sheet for sheet in shown if sheet.heads_phi]
    if not found:
        hidden = [sheet.title for sheet in worksheets if sheet.hidden and _candidate(sheet, options).heads_phi]
        if hidden or not shown:
            raise InputError(
                f"'{name}' has a column of phi only on hidden sheets ({', '.join(hidden)}). Choose a sheet with "
                "--sheet, or name your column with --map 'HEADING=phi'"
            )
        best = max(shown, key=lambda sheet: _score(sheet, options))
        found = [best] if best.labels is None else [sheet for sheet in shown if sheet.labels is not None]
    if len(found) > 1:
        titles = ", ".join(sheet.worksheet.title for sheet in found)
        raise InputError(f"'{name}' has cases on several sheets ({titles}): choose one with --sheet")
    return found[0]


def _asks_for_phi(questions: list[Question]) -> bool:
    return any("=phi" in question.text + " ".join(question.remedy) for question in questions)


def _read_layout(sheet: _Candidate, header: Header, rows: Rows, options: ReadOptions, findings: Findings) -> Layout:
    """Return the first table's layout, with the inputs from the rows above it and from the sheet's name."""
    sample = rows.sample(after=len(header.below))
    matcher = ColumnMatcher(heads_of(header, options, sample, sheet.worksheet.delimiter), sample, options, findings)
    reader = LabelReader(options, findings, matcher.columns, {})
    reader.read_rows(sheet.top[: sheet.main - len(header.above)], count(1))
    caption = reader.captions.of_table
    reader.read_sheet_name(sheet.worksheet.title)
    for cell in (cell for row in header.above for cell in filled(row) if not plain_meaning(cell)):
        reader.read_title(cell, "the header")
        if not state_named(cell):
            reader.note_mentions(cell, (), "the header")
    for row in header.above:
        if len(filled(row)) <= 2 and not any(map(plain_meaning, filled(row))):  # a title, or a few groups
            reader.note_unknown(" ".join(filled(row)), "the header")
    reader.report_unused()
    return matcher.layout(reader.found, caption)


def _empty_table(name: str, worksheet: Worksheet, layout: Layout, rows: Rows) -> CaseTable:
    """Return a table without rows, but with the decimal marks that the coming rows use."""
    cells = {cell_at(row, source.position) for row in rows.peek(_MARK_WITHIN) for source in layout.columns.values()}
    mark = decimal_mark((cell for cell in cells if not isinstance(cell, FormattedCell)), worksheet.delimiter)
    usual_mark = decimal_mark(chain.from_iterable(rows.sample()), worksheet.delimiter) or mark or "."
    return CaseTable(name, layout, worksheet.delimiter, mark, usual_mark, worksheet.title)


def _warn_of_other_sheet(other: _Candidate, given: Collection[str], findings: Findings) -> None:
    """Warn if a sheet of parameters holds an input that the cases lack."""
    reader = LabelReader(ReadOptions(), Findings(), {}, {})
    reader.read_rows([] if other.heads_phi else other.top, count(1))
    for name, stated in reader.found.items():
        if name not in given and (stated.value.fixed or stated.value.share):
            findings.warnings.append(
                f"sheet '{other.worksheet.title}' gives {name} as {stated.text} in {stated.where}, but it was not "
                "used: copy it above the header of the cases"
            )


def _report(table: CaseTable, others: list[_Candidate], options: ReadOptions, findings: Findings) -> None:
    """Give every warning about the reading, and raise AmbiguousSheetError if there is a question."""
    if unused := sorted(set(options.mapping) - findings.keys_used):
        headings = ", ".join(filter(None, table.layout.headings))
        raise InputError(f"--map names '{unused[0]}', but the columns are: {headings}")
    for layout in table.layouts:
        check_groups(layout.sources, findings)
    if table.blocks:
        check_units(table, findings)
        check_blocks(table, findings)
        given = {source.name for source in table.sources} | options.flagged | options.settled
        report_mentions(given | {"state"} if options.stored else given, findings)
        for other in others if not options.stored else ():
            _warn_of_other_sheet(other, given, findings)
    if table.origins and findings.questions:
        findings.warnings.append(
            "the sheet has a wall in each column, so it was turned: 'column A', 'column B' and so on below mean the "
            "first, second and further rows of its table, not counting captions"
        )
    for warning in dict.fromkeys(findings.warnings):
        warn(warning)
    if findings.questions:
        raise AmbiguousSheetError(table.name, findings.questions)


def read_worksheets(worksheets: list[Worksheet], name: str, options: ReadOptions) -> CaseTable:
    """Read the cases from the worksheet that holds them.

    Raises AmbiguousSheetError with every question at once, and warns of what only might be an input.
    """
    shown = [_candidate(worksheet, options) for worksheet in worksheets if not worksheet.hidden]
    chosen = (_sheet_with_cases if options.sheet is None else _named_sheet)(worksheets, shown, name, options)
    sheet, origins = chosen, list[str]()
    if chosen.labels is not None:
        turned, origins = transpose(chosen.worksheet, chosen.top, chosen.labels, name, options)
        sheet = _candidate(turned, options)
    if sheet.main < 0:
        raise AmbiguousSheetError(name, [_NO_PHI])
    header, findings = header_at(sheet.top, sheet.main, options), Findings()
    rows = Rows(chain(sheet.top[sheet.main + 1 :], sheet.worksheet.rows), first=sheet.main + 2)
    table = _empty_table(name, sheet.worksheet, _read_layout(sheet, header, rows, options, findings), rows)
    table.origins = origins
    table.other_sheets = [
        other.title + " (hidden)" * other.hidden for other in worksheets if other is not chosen.worksheet
    ]
    if table.layout.gives("phi"):
        BodyReader(table, rows, options, findings).read(len(header.below))
    elif not _asks_for_phi(findings.questions):
        findings.questions.insert(0, _NO_PHI)
    _report(table, [other for other in shown if other is not chosen], options, findings)
    if not (table.roles == Role.CASE).any():
        raise InputError(f"'{name}' has a header but no rows")
    return table


@progress_task("Reading the sheet")
def read_table(data: bytes, name: str, options: ReadOptions) -> CaseTable:
    """Read the cases from the bytes of a CSV file or a workbook, as `read_worksheets` does."""
    worksheets = open_worksheets(data, name, options.encoding, lambda row: header_score(row, options))
    try:
        return read_worksheets(worksheets, name, options)
    except AmbiguousSheetError as error:
        if _asks_for_phi(error.questions) and worksheets[0].delimiter and not (options.encoding or is_unicode(data)):
            raise error.without_remedy(
                "the likely cause is the encoding, which had to be guessed. Save the file as UTF-8, or name its code "
                "page with --encoding, such as cp1251, gbk or cp932"
            ) from None
        raise
