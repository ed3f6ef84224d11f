"""Define the commands `earthcharts table` and `earthcharts verify`."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import click

from earthcharts.cli import options
from earthcharts.cli.table_output import choose_format, output_options, write_table
from earthcharts.core.case import given_only
from earthcharts.core.errors import InputError, warn

if TYPE_CHECKING:
    from earthcharts.tables.spec import TableSpec

_REQUIRED = ("rows", "columns", "phi")


def _flags(names: Iterable[str]) -> str:
    return ", ".join("--" + name.replace("_", "-") for name in names)


def _select_table(number: str | None, own: dict[str, Any]) -> "TableSpec":
    if number is not None:
        from earthcharts.tables.catalogue import find_table

        found = find_table(number)
        if own:
            raise InputError(
                f"Table {found.number} keeps the textbook's grid, method and title, and cannot take {_flags(own)}. "
                "For a table of your own, leave out the number and give --rows and --columns"
            )
        return found
    from earthcharts.files.toml import load_toml
    from earthcharts.tables.own import OwnTableEntry, own_table

    missing = [name for name in _REQUIRED if name not in own]
    if missing:
        raise InputError(
            f"give a table's NUMBER, or {_flags(missing)} for one of your own, "
            "as in: table --rows phi --columns delta --phi 28:42:2 --delta 0:25:5"
        )
    return own_table(load_toml(own, OwnTableEntry))


@click.command()
@click.argument("number", metavar="[NUMBER]", required=False)
@click.option("--rows", metavar="INPUT[,INPUT]", help="Up to three inputs down the side, outermost first.")
@click.option("--columns", metavar="INPUT", help="The input across the top.")
@click.option(
    "--value", metavar="[K|K_H|K_V]", help="The coefficient in the cells. Default K, that of the whole thrust."
)
@click.option("--phi", metavar="RANGE", help=f"{options.ANGLE_HELP['phi']}.")
@options.combine(
    *(
        click.option(f"--{name}", metavar="RANGE", help=f"{options.ANGLE_HELP[name]}. Default 0.")
        for name in ("alpha", "omega", "delta")
    ),
    options.theory("RANGE"),
    options.special("RANGE"),
)
@click.option("--title", metavar="TEXT", help="Default: the method and the coefficient.")
@click.option("--decimals", type=int, metavar="N", help="From 1 to 8. Default 4, or 3 in the passive state.")
@output_options
def table(number: str | None, *, form: str | None, paper: str | None, output: str | None, **typed: Any) -> None:
    """Print one of Tables 7.1 to 7.12, or your own.

    Give a NUMBER, or --rows, --columns and the ranges. With neither, the numbered tables are listed. Every value is
    computed from theory. An INPUT is phi, alpha, omega, delta, kh, kv, ocr, cohesion-ratio or slope-height; one that
    heads neither rows nor columns takes one value. The limits are 1,000 rows, 100 columns and 20,000 cells, or 2,000
    cells by the slip-line and mechanism methods.

    \b
    Examples:
      earthcharts table 7.4
      earthcharts table 7.11 --format latex -o passive.tex
      earthcharts table --rows phi --columns delta --phi 28:42:2 --delta 0:25:5 --value K_H
      earthcharts table --rows omega,phi --columns delta --omega 0,3H:1V --phi 30:40:2 --delta 0,2/3phi -o mine.pdf
    """
    own = given_only(**typed)
    if number is None and not (own or form or paper or output):
        from earthcharts.tables.catalogue import list_tables

        click.echo(list_tables())
        return
    form, chosen = choose_format(form, output, paper), _select_table(number, own)
    unused = [name for name in ("title", "decimals") if name in own]
    if unused and form == "csv":
        warn(f"{_flags(unused)}: not used, since a CSV file has no title, and keeps every digit")
    write_table(chosen, form, output, paper)


@click.command()
def verify() -> None:
    """Check the tables and charts independently.

    Every legible cell of the printed tables is recomputed, and every cell of Benson's grid is found again by trial
    wedge. The slip-line method is compared with the UFC's passive charts, and each slip-line node of the handbook is
    bracketed by a mechanism. The exit status is 1 if any is outside its tolerance.

    \b
    Example:
      earthcharts verify
    """
    from earthcharts.reports.books.book import Book
    from earthcharts.reports.books.built_in import BUILT_IN
    from earthcharts.reports.books.certificate import certify, slip_line_nodes
    from earthcharts.tables.ufc import check_ufc_readings
    from earthcharts.tables.verify import check_grid, check_tables

    reports = [check_tables(), check_grid(Book().grid), check_ufc_readings()]
    reports.append(certify(slip_line_nodes(Book(BUILT_IN["handbook"]).figures())))
    failures = [failure for report in reports for failure in report.failures]
    click.echo("\n".join(line for report in reports for line in report.lines))
    click.echo("\n".join(["FAILED:", *failures]) if failures else "All checks pass.")
    if failures:
        raise click.exceptions.Exit(1)
