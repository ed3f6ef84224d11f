"""Define the command `earthcharts parameters`."""

import click

from earthcharts.cli import options
from earthcharts.cli.shell import echo_stderr
from earthcharts.cli.table_output import choose_format, output_options, write_table
from earthcharts.core.case import given_only
from earthcharts.core.errors import warn


@click.command()
@click.argument("soils", metavar="[SOILS.csv|.xlsx]", required=False)
@click.option("--phi", metavar="DEG", help="Friction angle of one soil, in place of a spreadsheet.")
@click.option("--unit-weight", metavar="NUMBER", help="Unit weight of the soil.")
@click.option("--saturated-unit-weight", metavar="NUMBER", help="For --submerged. Default: the unit weight.")
@click.option("--delta", metavar="DEG", help=f"{options.ANGLE_HELP['delta']}. Default 0.")
@click.option("--ocr", metavar="NUMBER", help="Overconsolidation ratio, for the values at rest. Default 1.")
@click.option(
    "--omega",
    metavar="RANGE",
    default="0",
    help="Up to 8 slopes, such as 0,3H:1V,2H:1V. Each rises behind the wall and falls in front. Default 0.",
)
@click.option("--kh", metavar="NUMBER", default="0", help="Add columns for an earthquake with this coefficient.")
@click.option("--submerged", is_flag=True, help="Add columns for level ground under water.")
@click.option("--passive-factor", metavar="NUMBER", default="1", help="Divide passive fluid pressures by this.")
@click.option("--round", "step", metavar="STEP", help="Round fluid pressures to a multiple of this, on the safe side.")
@options.units("SI (kN/m³; the default) or US (pcf), if a sheet's headings do not say.")
@click.option("--title", metavar="TEXT", help="Default: Lateral earth pressure parameters.")
@output_options
@options.reading
def parameters(
    soils: str | None,
    *,
    omega: str,
    kh: str,
    submerged: bool,
    passive_factor: str,
    step: str | None,
    units: str | None,
    title: str | None,
    form: str | None,
    paper: str | None,
    output: str | None,
    mapping: tuple[str, ...],
    encoding: str | None,
    sheet: str | None,
    **typed: str | None,
) -> None:
    """Print a site report's table of earth pressures.

    It has the active, at-rest and passive coefficients and fluid pressures on a vertical wall, for one soil or for up
    to 100. A spreadsheet has a row for each soil, with its name, phi and unit_weight. It may have
    saturated_unit_weight, delta and ocr, for which the options stand in.

    \b
    Examples:
      earthcharts parameters --phi 32 --unit-weight 125 --units US --round 5
      earthcharts example soils
      earthcharts parameters soils.csv --omega 0,2H:1V --kh 0.2 --submerged -o parameters.docx
    """
    from earthcharts.core.terms import parse_ratio
    from earthcharts.files.disk import refuse_overwrite
    from earthcharts.parameters.pressures import compute_parameters, parse_conditions
    from earthcharts.parameters.soils import load_soils
    from earthcharts.parameters.table import parameter_table
    from earthcharts.spreadsheets.options import ReadOptions, parse_mapping

    if soils and output:
        refuse_overwrite(soils, output)
    form, conditions = choose_format(form, output, paper), parse_conditions(omega, kh, submerged)
    for flag, value in (("--round", step), ("--title", title)):
        if value and form == "csv":
            warn(f"{flag} is not used, since a CSV file has no title, and keeps every digit")
    found = load_soils(soils, ReadOptions(parse_mapping(mapping), encoding, sheet), given_only(**typed), units)
    rounding = None if step is None else parse_ratio("--round", step)
    computed = compute_parameters(found, conditions, passive_factor)
    write_table(parameter_table(computed, rounding, title or ""), form, output, paper)
    for line in found.summary:
        echo_stderr(line)
