"""`earthcharts build` and `earthcharts chart`."""

from pathlib import Path

import click

from earthcharts.cli import options
from earthcharts.cli.printing import show_cautions, show_coefficients
from earthcharts.cli.shell import progress, tell
from earthcharts.core.cores import usable_cores
from earthcharts.sweep.record import Found
from earthcharts.theory.registry import find_method


@click.command()
@click.argument("book", metavar="[BOOK.toml]", required=False)
@click.option("-o", "--output", metavar="DIR", default="output", help="Where to write. Default output.")
@options.paper("Default: as in the book file, or a4.")
def build(book: str | None, output: str, paper: str | None) -> None:
    """Build a chart book with its tables and data.

    Without a file, this is Benson's book of 33 charts and Tables 7.1 to 7.12. A book file sets other ranges, methods
    and titles, for up to 500 charts. Earlier files of the same names are replaced; nothing else in DIR is touched.

    \b
    Examples:
      earthcharts build
      earthcharts build examples/seismic-book.toml -o seismic --paper letter
    """
    from earthcharts.reports.books.build import build as build_into
    from earthcharts.reports.books.spec import Book

    chosen = Book(book, paper)
    tell(f"Building {chosen.block.title}")
    with progress("Pages") as report:
        written = build_into(chosen, Path(output), min(4, usable_cores()), report)
    for path in written:
        if path.parent == Path(output):
            click.echo(path)
    tell(f"Wrote {len(written)} files to {output}")


@click.command()
@options.together(options.angle("phi"), options.angle("omega"))
@click.option("--alpha", metavar="RANGE", help="The curves of constant alpha. Default 0 to 2omega in steps of 5.")
@click.option("--delta", metavar="RANGE", help="The curves of constant delta. Default 0 to phi in steps of 5.")
@click.option("--mark", metavar="ALPHA,DELTA", help="Trace this design point to both axes, and print its values.")
@click.option(
    "--kind",
    type=click.Choice(["carpet", "friction"]),
    default="carpet",
    help="carpet (the default) is K_V against K_H; friction is K_A or K_P against delta.",
)
@options.theory()
@options.paper("Default a4.")
@click.option("-o", "--output", metavar="FILE", required=True, help="A .pdf, .svg or .png file.")
def chart(
    phi: str, omega: str, alpha: str | None, delta: str | None, mark: str | None, kind: str, state: str | None,
    method: str | None, kh: str | None, kv: str | None, paper: str | None, output: str,
) -> None:  # fmt: skip
    """Draw one chart, for any phi and omega.

    A RANGE is start:stop:step with the stop included, a list, or one number, for up to 25 curves.

    \b
    Examples:
      earthcharts chart --phi 32 --omega 12 --mark 10,20 -o chart.pdf
      earthcharts chart --phi 35 --omega 15 --kind friction -o friction.svg
    """
    from earthcharts.charts.single import write_chart

    chosen = find_method(state or "active", method or "coulomb")
    marked = write_chart(
        output,
        phi=options.number("phi", phi),
        omega=options.number("omega", omega),
        alpha=alpha,
        delta=delta,
        state=chosen.state,
        method=chosen.name,
        kh=options.number("kh", kh),
        kv=options.number("kv", kv),
        mark=None if mark is None else mark.split(","),
        kind=kind,
        paper=paper or "a4",
    )
    if marked:
        show_coefficients(Found(marked, "exact"))
        show_cautions(marked)
    tell(f"Wrote {output}")
