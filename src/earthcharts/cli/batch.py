"""`earthcharts batch`."""

import click

from earthcharts.cli import options
from earthcharts.cli.shell import progress, tell
from earthcharts.theory.registry import find_method
from earthcharts.theory.status import WARNINGS

_LISTED = 20


@click.command()
@click.argument("cases", metavar="CASES.csv|.xlsx")
@click.option("-o", "--output", metavar="FILE", help="A .csv or .xlsx file. Default: CSV on standard output.")
@options.theory()
@options.units("Check the unit weights against SI (kN/m³) or US (pcf). Forces are in the units of the input.")
@options.reading
def batch(
    cases: str, output: str | None, state: str | None, method: str | None, kh: str | None, kv: str | None,
    units: str | None, mapping: tuple[str, ...], encoding: str | None, sheet: str | None,
) -> None:  # fmt: skip
    """Add coefficients and forces to a spreadsheet.

    The file needs a phi column. It may have alpha, omega, delta, height, unit_weight, seismic_kh, seismic_kv, state and
    method; the options stand in for the last four. Other columns are kept. A bad row is reported and the rest are
    computed; the exit status is then 2. The limit is 1 million rows or 100 MB.

    \b
    Examples:
      earthcharts batch examples/cases.csv
      earthcharts batch examples/cases.csv --kh 0.1 -o results.xlsx
    """
    from earthcharts.batch.run import Defaults, run_batch
    from earthcharts.files.disk import refuse_overwrite, suffix_of
    from earthcharts.files.sheets.headers import parse_mapping
    from earthcharts.files.sheets.reader import ReadOptions, read_sheet
    from earthcharts.files.sheets.writer import FORMATS, as_csv, write_rows

    defaults = Defaults(
        state or "active", method or "coulomb", options.number("kh", kh), options.number("kv", kv), units
    )
    if output is not None:
        refuse_overwrite(cases, output)
        suffix_of(output, FORMATS)
    table = read_sheet(cases, ReadOptions(parse_mapping(mapping), encoding, sheet))
    if not {"state", "method"} & set(table.columns):
        find_method(defaults.state, defaults.method)
    with progress("Rows") as report:
        outcome = run_batch(table, defaults, report)
    if output is None:
        click.echo(as_csv(outcome.rows).encode(), nl=False)
    else:
        write_rows(output, outcome.rows)

    for caution, count in outcome.cautions.items():
        tell(f"Caution ({caution}) in {count:,} of the rows: {WARNINGS[caution]}")
    for problem in outcome.problems[:_LISTED]:
        tell(f"Error: {cases}, {problem}")
    if len(outcome.problems) > _LISTED:
        tell(f"Error: {len(outcome.problems) - _LISTED:,} more bad rows; see the error column")
    counts = ", ".join(f"{count:,} {status}" for status, count in outcome.statuses.most_common())
    tell(f"Rows: {counts}" + (f". Wrote {output}" if output else ""))
    if outcome.problems:
        raise click.exceptions.Exit(2)
