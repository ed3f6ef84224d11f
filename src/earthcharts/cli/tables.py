"""`earthcharts table` and `earthcharts verify`."""

from pathlib import Path

import click

from earthcharts.cli.shell import progress, tell
from earthcharts.core.errors import InputError

_FORMATS = {".txt": "text", ".csv": "csv", ".md": "markdown", ".tex": "latex"}


@click.command()
@click.argument("number", required=False)
@click.option(
    "--format",
    "form",
    type=click.Choice(list(_FORMATS.values()), case_sensitive=False),
    help="Default: by the extension of FILE, or text. csv is long form, one row a cell.",
)
@click.option("-o", "--output", metavar="FILE", help="Write to a file instead of standard output.")
def table(number: str | None, form: str | None, output: str | None) -> None:
    """Print one of Tables 7.1 to 7.12.

    Every value is computed from theory. Without a NUMBER, the tables are listed. build writes them as PDF and SVG.

    \b
    Examples:
      earthcharts table 7.4
      earthcharts table 7.11 --format latex -o passive.tex
    """
    from earthcharts.files.disk import atomic
    from earthcharts.tables.catalogue import find_table, listing
    from earthcharts.tables.text import as_text

    if number is None:
        click.echo(listing())
        return
    suffix = Path(output or "").suffix.lower()
    if suffix in (".pdf", ".svg", ".png", ".parquet", ".xlsx"):
        raise InputError(f"table writes text, CSV, Markdown or LaTeX, not {suffix}: build writes PDF, SVG and parquet")
    text = as_text(find_table(number), form or _FORMATS.get(suffix, "text"))
    if output is None:
        click.echo(text, nl=False)
        return
    with atomic(output) as file:
        file.write(text.encode())
    tell(f"Wrote {output}")


@click.command()
def verify() -> None:
    """Check the tables and charts independently.

    Every legible cell of the printed tables is recomputed, and every cell of Benson's grid is found again by trial
    wedge. The exit status is 1 if any is outside its tolerance.

    \b
    Example:
      earthcharts verify
    """
    from earthcharts.reports.books.spec import Book
    from earthcharts.tables.verify import check_grid, check_tables

    with progress("Trial wedges") as report:
        reports = [check_tables(), check_grid(Book().grid, report)]
    failures = [failure for report in reports for failure in report.failures]
    click.echo("\n".join(line for report in reports for line in report.lines))
    click.echo("\n".join(["FAILED:", *failures]) if failures else "All checks pass.")
    if failures:
        raise click.exceptions.Exit(1)
