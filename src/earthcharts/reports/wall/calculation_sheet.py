"""This module lays out the calculation sheet of one wall."""

from earthcharts.pages.flow import Cell, Flow
from earthcharts.pages.page import Page, TitleBlock, with_page_numbers
from earthcharts.pages.pdf_document import build_pdf
from earthcharts.pages.style import GREEN, GREY, MARGIN, RED, Font, paper_size, wrap
from earthcharts.reports.wall.drawings import graphs
from earthcharts.reports.wall.drawings.wall import draw_wall
from earthcharts.reports.wall.inputs import show_inputs
from earthcharts.reports.wall.report import WallReport
from earthcharts.reports.wall.summary import (
    check_rows,
    condition_lines,
    headline,
    missing_data_rows,
    not_checked,
    result_rows,
    verdict_sentence,
)
from earthcharts.reports.wall.working.failures import failure_reason
from earthcharts.reports.wall.working.lines import WorkEntry, WorkFormula, WorkHeading, WorkNote, WorkStep, WorkTable
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.thrust.trial_wedge import WedgeThrust
from earthcharts.walls.verdict import Verdict

_BODY, _SOURCE = Font(8.4), Font(7, colour=GREY)
_NAME_WIDTH, _SOURCE_WIDTH = 33.0, 27.0
_AMBER = "#9a5b00"
_VERDICT_COLOURS = {Verdict.PASSES: GREEN, Verdict.CONDITIONAL: _AMBER, Verdict.INCOMPLETE: _AMBER, Verdict.FAILS: RED}
_SIGNATURES = 14.0
_CARRIED = 2
"""The number of entries of the working that move to a new page with the signatures, so that those are not alone."""


def _step(flow: Flow, step: WorkStep) -> None:
    """Draw one step of the working in three columns: its name, its equation and its source."""
    room = flow.right - flow.left - _NAME_WIDTH - _SOURCE_WIDTH
    columns = (
        (flow.left, 0, _BODY, wrap(step.name, _BODY, _NAME_WIDTH - 2)),
        (
            flow.left + _NAME_WIDTH,
            0,
            _BODY,
            [line for part in step.equation.split(";  ") for line in wrap(part, _BODY, room)],
        ),
        (flow.right, 1, _SOURCE, wrap(step.source, _SOURCE, _SOURCE_WIDTH - 2)),
    )
    top = flow.reserve(max(len(column[3]) for column in columns) * _BODY.leading + 1.4)
    for x, align, font, lines in columns:
        for i, line in enumerate(lines):
            flow.page.text(x, top + (i + 0.75) * _BODY.leading, line, font, align)


def _height_needed(entries: list[WorkEntry], index: int) -> float:
    """Return the height in millimetres that an entry needs on the page, with any that must stay with it."""
    entry = entries[index]
    if isinstance(entry, WorkTable):
        return min(6 + 4.7 * len(entry.rows), 60) + 12
    if _keeps_with_next(entry) and index + 1 < len(entries):
        return 12 + _height_needed(entries, index + 1)
    return 16


def _keeps_with_next(entry: WorkEntry) -> bool:
    """Return True if an entry introduces the next one, and so must not end a page."""
    return isinstance(entry, WorkHeading) or (isinstance(entry, WorkNote) and entry.keep_with_next)


def _entry(flow: Flow, entries: list[WorkEntry], index: int) -> None:
    """Draw the entry of the working at `index`, on a new page if it does not fit."""
    entry = entries[index]
    if _keeps_with_next(entry):
        flow.ensure_room(_height_needed(entries, index))
    if isinstance(entry, WorkHeading):
        flow.heading(entry.text)
        flow.page.bookmarks.append((entry.text,))
    elif isinstance(entry, WorkNote):
        flow.paragraph(entry.text)
    elif isinstance(entry, WorkFormula):
        flow.formula(entry.tex, 10)
    elif isinstance(entry, WorkStep):
        _step(flow, entry)
    else:
        flow.ensure_room(_height_needed(entries, index) - 12)
        flow.y += 1
        flow.table(entry.header, entry.rows, "l".ljust(len(entry.header), "r"))


def _working(flow: Flow, entries: list[WorkEntry], carry_last: bool) -> None:
    """Draw the entries of the working. With `carry_last`, the last few go on a new page."""
    carried = max(len(entries) - _CARRIED, 0)
    while carried and _keeps_with_next(entries[carried - 1]):
        carried -= 1
    for index in range(len(entries)):
        if carry_last and index == carried and flow.y > MARGIN:
            flow.new_page()
        _entry(flow, entries, index)


def _checks(flow: Flow, result: Analysis) -> None:
    """Draw the table of checks, and the list of what was not checked."""
    rows: list[list[Cell]] = []
    for row in check_rows(result):
        mark = row.mark, Font(8.4, "sans-bold", GREEN if row.passes else RED)
        rows.append([row.name, row.value, row.required, mark, row.combination])
    lacking = missing_data_rows(result)
    rows += [[name, "—", "—", ("NOT CHECKED", Font(8.4, "sans-bold")), ""] for name, _ in lacking]
    if result.design:
        flow.paragraph(f"{result.design.code.title}. The thrust above has no factors.")
        flow.table(["Check", "Utilisation", "Required", "Result", "Governed by"], rows, "lrrll", _BODY)
    else:
        flow.table(["Check", "Found", "Required", "Result"], [row[:-1] for row in rows], "lrrl", _BODY)
    flow.paragraph(" ".join([not_checked(result), *(f"{name} {needs}." for name, needs in lacking)]))


def _verdict(flow: Flow, report: WallReport) -> None:
    """Draw the verdict and its conditions, if the wall has a section."""
    if report.assessment is None:
        return
    verdict = report.assessment.verdict
    flow.y += 2
    flow.paragraph(f"Verdict: {verdict}", Font(12, "sans-bold", _VERDICT_COLOURS[verdict]), after=0.8)
    flow.paragraph(verdict_sentence(report), Font(9))
    if report.conditions:
        flow.heading("Conditions", 9.5, keep=10)
        for condition in report.conditions:
            flow.bullets([" ".join(condition_lines(condition, report.result))], _BODY._replace(literal=True))


def _results(flow: Flow, report: WallReport) -> None:
    """Draw the results, the checks and the cautions."""
    result = report.result
    flow.heading("Results")
    if result.failure:
        flow.paragraph(f"No solution. {failure_reason(result.failure, result.fill)}", Font(9, "sans-bold", RED))
    if rows := result_rows(report):
        flow.table([], [(name, text.replace("-", "−")) for name, text in rows], "ll", _BODY)
    if result.checked:
        _checks(flow, result)
    if report.other_cautions:
        flow.heading("Cautions", 9.5, keep=10)
        flow.bullets(report.other_cautions)


def _contents(report: WallReport, paper: str, carry_last: bool) -> Flow:
    """Lay out the whole sheet except the signatures. With `carry_last`, its end is moved to a new page."""
    result, _, narrowest, working = report
    file, units, flow = result.file, result.fill.units, Flow(paper_size(paper), _BODY)
    flow.paragraph(file.title, Font(15, "sans-bold", literal=True), after=0.5)
    flow.paragraph(f"{headline(result)}. Forces are per unit length of wall.", Font(9.5, colour=GREY), after=0.5)
    if credits := TitleBlock("", file.project, file.author, file.revision).line():
        flow.paragraph(credits, _BODY._replace(literal=True), after=0.5)
    flow.page.rule(flow.left, flow.right, flow.y + 1, 0.8)
    flow.y += 2
    flow.page.bookmarks.append(("Results and inputs",))
    _verdict(flow, report)
    _results(flow, report)
    show_inputs(flow, result)
    draw_wall(flow, result)
    if result.thrust and (pressures := result.thrust.solution.pressures()):
        graphs.pressure_graph(flow, pressures, units)
    if result.thrust and isinstance(result.thrust.solution, WedgeThrust):
        graphs.thrust_graph(flow, result.thrust.solution, units)
    widths = narrowest if result.checked and narrowest and narrowest.curve else None
    if len(working.entries) > 1:  # more than a heading
        _working(flow, working.entries, carry_last and widths is None)
    if widths and carry_last:
        flow.new_page()
    if widths and result.design:
        graphs.utilisation_graph(flow, widths, units)
    elif widths:
        graphs.width_graph(flow, widths, result.checks, units)
    return flow


def sheet_pages(report: WallReport, paper: str) -> list[Page]:
    """Lay out the pages of a wall's calculation sheet, ending with the lines for signatures."""
    flow = _contents(report, paper, carry_last=False)
    if flow.room < _SIGNATURES:
        flow = _contents(report, paper, carry_last=True)
    top = flow.reserve(_SIGNATURES)
    for i, role in enumerate(("Calculated by", "Checked by", "Date")):
        x = flow.left + i * (flow.right - flow.left + 6) / 3
        flow.page.rule(x, x + (flow.right - flow.left - 12) / 3, top + 10, 0.4)
        flow.page.text(x, top + 13.3, role, _SOURCE)
    return flow.pages


def sheet_pdf(report: WallReport, paper: str) -> bytes:
    """Return a wall's calculation sheet as the bytes of a PDF file."""
    file = report.result.file
    block = TitleBlock(file.title, file.project, file.author, file.revision)
    return build_pdf(with_page_numbers(sheet_pages(report, paper), block), block)
