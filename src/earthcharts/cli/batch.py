"""`earthcharts batch`."""

from typing import TYPE_CHECKING

import click

from earthcharts.cli import options
from earthcharts.cli.shell import echo_stderr, progress
from earthcharts.theory.registry import find_method
from earthcharts.theory.status import WARNINGS

if TYPE_CHECKING:
    from earthcharts.batch.run import Outcome

_LISTED = 20


def _write(outcome: "Outcome", output: str | None, keep_separators: bool) -> None:
    from earthcharts.batch.output import Output
    from earthcharts.core.errors import warn
    from earthcharts.files.sheets.writer import Dialect, csv_pieces, write_sheet

    table, is_csv = outcome.cases.table, not (output or "").lower().endswith(".xlsx")
    own = Dialect(table.delimiter or ",", table.usual_mark)
    if keep_separators and not (is_csv and table.delimiter):
        warn("--keep-separators has no effect unless both the input and the output are CSV")
    dialect = own if keep_separators and table.delimiter else Dialect()
    blocks = Output(outcome, as_text=is_csv).blocks
    if output:
        write_sheet(output, blocks, dialect)
    else:
        for piece in csv_pieces(blocks, dialect):
            click.echo(piece, nl=False)
    if is_csv and table.delimiter and dialect != own:
        echo_stderr(
            "The output has commas and decimal points, unlike the input. --keep-separators writes it like the input."
        )


def _tell_cautions(outcome: "Outcome") -> None:
    results = outcome.results
    for caution, count in results.counts("caution").items():
        echo_stderr(
            f"Caution ({caution}) in {count:,} of the rows: {WARNINGS.get(caution, 'see the wall_cautions column.')}"
        )
    if count := results.counts("wall_cautions").total():
        commonest = results.counts("wall_cautions").most_common(1)[0][0]
        echo_stderr(
            f"Caution in {count:,} of the rows with a surcharge, cohesion or water (see wall_cautions): {commonest}"
        )
    if count := results.counts("kv_reversed_status").total():
        echo_stderr(
            f"Caution: the ground shakes both ways, and in {count:,} of the rows the other sign of kv is worse. "
            "kv_reversed_ratio is its thrust over the one shown."
        )
    for note in dict.fromkeys(note for method, _ in outcome.cases.groups for note in method.notes):
        if count := results.counts(note.name)["true"]:
            echo_stderr(f"Note ({note.name}) in {count:,} of the rows: {note.text}")


def _tell_problems(outcome: "Outcome") -> None:
    table, problems = outcome.cases.table, outcome.cases.problems
    for row in sorted(problems)[:_LISTED]:
        echo_stderr(f"Error: {table.name}, row {table.numbers[row]}, {problems[row]}")
    if len(problems) > _LISTED:
        echo_stderr(f"Error: {len(problems) - _LISTED:,} more bad rows; see the error column")


@click.command()
@click.argument("cases", metavar="CASES.csv|.xlsx")
@click.option("-o", "--output", metavar="FILE", help="A .csv or .xlsx file. Default, or -: CSV on standard output.")
@click.option("--keep-separators", is_flag=True, help="Write CSV with the input's own separator and decimal mark.")
@options.combine(options.theory(), options.special())
@options.units("SI (m, kN/m³, kPa) or US (ft, pcf, psf), if the headings do not say. Forces are in the input's units.")
@options.reading
def batch(
    *,
    cases: str,
    output: str | None,
    keep_separators: bool,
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
      earthcharts batch examples/cases.csv
      earthcharts batch examples/cases.csv --kh 0.1 -o results.xlsx
    """
    from earthcharts.batch.cases import Defaults
    from earthcharts.batch.run import run_batch
    from earthcharts.core.case import INPUTS
    from earthcharts.files.disk import refuse_overwrite, suffix_of
    from earthcharts.files.sheets.reader import STDIO, display_name, read_data
    from earthcharts.files.sheets.writer import FORMATS
    from earthcharts.spreadsheets.options import ReadOptions, parse_mapping
    from earthcharts.spreadsheets.reading import read_table
    from earthcharts.spreadsheets.summary import reading_summary

    typed = {INPUTS[name].column: options.number(name, text) for name, text in numbers.items() if text is not None}
    defaults = Defaults(state, method, **typed)
    output = None if output == STDIO else output
    if output is not None:
        refuse_overwrite(cases, output)
        suffix_of(output, FORMATS)
    reading = ReadOptions(parse_mapping(mapping), encoding, sheet, flagged=frozenset(defaults.as_values()))
    table = read_table(read_data(cases), display_name(cases), reading)
    if not {"state", "method"} & set(table.values):
        find_method(state, method)
    with progress("Rows") as report:
        outcome = run_batch(table, defaults, units, report)
    _write(outcome, output, keep_separators)

    for line in reading_summary(table):
        echo_stderr(line)
    _tell_cautions(outcome)
    _tell_problems(outcome)
    counts = ", ".join(f"{count:,} {status}" for status, count in outcome.results.counts("status").most_common())
    echo_stderr(f"Rows: {counts}" + (f". Wrote {output}" if output else ""))
    if outcome.cases.problems:
        raise click.exceptions.Exit(2)
