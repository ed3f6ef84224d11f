"""Define the `earthcharts batch` command."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any

import click

from earthcharts.cli import options
from earthcharts.cli.shell import echo_stderr
from earthcharts.core.errors import InputError, InputWarning, warn

if TYPE_CHECKING:
    from earthcharts.batch.run import Outcome
    from earthcharts.spreadsheets.options import ReadOptions
    from earthcharts.spreadsheets.table import CaseTable


@contextmanager
def _recorded_warnings() -> Iterator[list[str]]:
    """Collect the text of each InputWarning, while it is still shown as usual."""
    texts: list[str] = []
    show = warnings.showwarning

    def record(message: Warning | str, *details: Any, **more: Any) -> None:
        if isinstance(message, InputWarning) and str(message) not in texts:
            texts.append(str(message))
        show(message, *details, **more)

    with warnings.catch_warnings():
        warnings.showwarning = record
        yield texts


def _read_cases(data: bytes, name: str, output: str | None, reading: "ReadOptions") -> "CaseTable":
    """Read the sheet of cases, and refuse it before any is solved if it does not fit an xlsx `output`."""
    from earthcharts.spreadsheets.reading import read_table

    table = read_table(data, name, reading)
    if output and output.lower().endswith(".xlsx"):
        from earthcharts.batch.output import check_fits_xlsx

        check_fits_xlsx(table)
    return table


def _write(outcome: "Outcome", output: str | None, keep_separators: bool, notes: list[str]) -> None:
    from earthcharts.batch.output import Output
    from earthcharts.files.sheets.writer import Dialect, csv_pieces, write_sheet

    table, is_csv = outcome.cases.table, not (output or "").lower().endswith(".xlsx")
    own = Dialect(table.delimiter or ",", table.usual_mark)
    if keep_separators and not (is_csv and table.delimiter):
        warn("--keep-separators has no effect unless both the input and the output are CSV")
    dialect = own if keep_separators and table.delimiter else Dialect()
    blocks = Output(outcome, as_text=is_csv).blocks
    if output:
        write_sheet(output, blocks, dialect, notes)
    else:
        for piece in csv_pieces(blocks, dialect):
            click.echo(piece, nl=False)
    if is_csv and table.delimiter and dialect != own:
        echo_stderr(
            "The output has commas and decimal points, unlike the input. --keep-separators writes it like the input."
        )


@click.command()
@click.argument("cases", metavar="CASES.csv|.xlsx")
@click.option("-o", "--output", metavar="FILE", help="A .csv or .xlsx file. Default, or -: CSV on standard output.")
@click.option("--keep-separators", is_flag=True, help="Write CSV with the input's own separator and decimal mark.")
@click.option("--strict", is_flag=True, help="Write nothing, and exit with 2, if there is a warning or a bad row.")
@options.combine(options.theory(), options.special())
@options.units("SI (m, kN/m³, kPa) or US (ft, pcf, psf), if the headings do not say. Forces are in the input's units.")
@options.reading
def batch(
    *,
    cases: str,
    output: str | None,
    keep_separators: bool,
    strict: bool,
    state: str | None,
    method: str | None,
    units: str | None,
    mapping: tuple[str, ...],
    encoding: str | None,
    sheet: str | None,
    **numbers: str | None,
) -> None:
    """Add coefficients and forces to a spreadsheet.

    The file is CSV, xlsx, xls or ods; - is standard input. It needs a phi column. It may have alpha, omega, delta,
    height, unit_weight, surcharge, cohesion, water_depth and saturated_unit_weight; and state, method, seismic_kh,
    seismic_kv, ocr, cohesion_ratio and slope_height, for which the options stand in. Other columns are kept. A bad row
    is reported and the rest are computed; the exit status is then 2. The limit is 1,048,576 rows or 200 MB.

    \b
    Examples:
      earthcharts example cases
      earthcharts batch cases.csv
      earthcharts batch cases.csv --kh 0.1 -o results.xlsx
    """
    from earthcharts.batch.cases import Defaults
    from earthcharts.batch.run import run_batch
    from earthcharts.batch.summary import provenance, run_summary
    from earthcharts.core.case import INPUTS
    from earthcharts.files.disk import check_output, refuse_overwrite
    from earthcharts.files.sheets.reader import STDIO, display_name, read_data
    from earthcharts.files.sheets.writer import FORMATS
    from earthcharts.spreadsheets.options import ReadOptions, parse_mapping

    typed = {INPUTS[name].column: options.number(name, text) for name, text in numbers.items() if text is not None}
    defaults = Defaults(state, method, **typed)
    output = None if output == STDIO else output
    if output is not None:
        refuse_overwrite(cases, output)
        check_output(output, FORMATS)
    reading = ReadOptions(parse_mapping(mapping), encoding, sheet)
    with _recorded_warnings() as warned:
        outcome = run_batch(
            partial(_read_cases, read_data(cases), display_name(cases), output), reading, defaults, units
        )
    summary = run_summary(outcome)
    is_refused = strict and bool(warned or outcome.cases.problems)
    if not is_refused:
        notes = [provenance(outcome), *(f"Warning: {text}" for text in warned), *summary]
        _write(outcome, output, keep_separators, notes)
    for line in summary:
        echo_stderr(line)
    if is_refused:
        raise InputError("nothing was written, because --strict allows no warning about the reading and no bad row")
    counts = ", ".join(f"{count:,} {status}" for status, count in outcome.results.counts("status").most_common())
    echo_stderr(f"Rows: {counts}" + (f". Wrote {output}" if output else ""))
    if outcome.cases.problems:
        raise click.exceptions.Exit(2)
