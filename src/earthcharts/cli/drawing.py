"""Define the commands `earthcharts build` and `earthcharts chart`."""

from pathlib import Path

import click

from earthcharts.cli import options
from earthcharts.cli.printing import show_cautions, show_coefficients
from earthcharts.cli.shell import echo_stderr
from earthcharts.core.case import INPUTS
from earthcharts.core.cpus import usable_cores
from earthcharts.core.errors import InputError
from earthcharts.reports.books.built_in import BUILT_IN
from earthcharts.sweep.record import LookupResult
from earthcharts.theory.registry import find_method


class _KindOption(click.Option):
    """Describes the kinds of chart from their registry, which is imported only when the help is shown."""

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        from earthcharts.charts.kinds import KINDS

        described = "; ".join(f"{kind.kind} is {kind.description}" for kind in KINDS)
        self.help = f"{described}. Default carpet, or friction if passive."
        return super().get_help_record(ctx)


@click.command()
@click.argument("file", metavar="[BOOK.toml]", required=False)
@click.option(
    "--book", type=click.Choice(list(BUILT_IN), case_sensitive=False), help="A built-in book. Default benson."
)
@click.option("-o", "--output", metavar="DIR", default="output", help="Where to write. Default output.")
@options.paper("Default: as in the book file, or a4.")
def build(file: str | None, book: str | None, output: str, paper: str | None) -> None:
    """Build a chart book with its tables and data.

    Without a file, this is Benson's book of 33 charts and Tables 7.1 to 7.12. With --book handbook it is the charts
    that current manuals print: active, passive, at rest and in an earthquake. A book file sets other ranges, methods
    and titles, for up to 500 charts. Earlier files of the same names are replaced; nothing else in DIR is touched.

    \b
    Examples:
      earthcharts build
      earthcharts example book
      earthcharts build book.toml -o book --paper letter
    """
    from earthcharts.files.disk import STDIO
    from earthcharts.reports.books.book import Book
    from earthcharts.reports.books.build import build as build_into

    if output == STDIO:
        raise InputError("a book is many files, and cannot be written to standard output: name a folder")
    if file is not None and book is not None:
        raise InputError("give a book file or --book, not both")
    chosen = Book(BUILT_IN[book] if book else file, paper)
    echo_stderr(f"Building {chosen.title_block.title}")
    written = build_into(chosen, Path(output), min(4, usable_cores()))
    for path in written:
        if path.parent == Path(output):
            click.echo(path)
    echo_stderr(f"Wrote {len(written)} files to {output}")


@click.command()
@options.combine(
    *(click.option(f"--{name}", metavar="RANGE", help=f"{meaning}.") for name, meaning in options.ANGLE_HELP.items())
)
@click.option("--x", metavar="INPUT", help=f"Plot against this input: {', '.join(INPUTS)}.")
@click.option("--curves", metavar="INPUT", help="With --x: draw a curve for each value of this input.")
@click.option(
    "--y", metavar="K|K_H|K_V", help="The coefficient to plot. Default K, the whole. On a map, the input up the side."
)
@click.option(
    "--mark",
    metavar="ALPHA,DELTA",
    help="Trace this design point to both axes, and print its values. With --x, it is X,CURVE, or as phi=32,omega=10.",
)
@click.option("--kind", cls=_KindOption, metavar="KIND", help="The kind of chart.")
@options.theory("RANGE")
@options.special("RANGE")
@options.paper("Default a4.")
@click.option("-o", "--output", metavar="FILE", required=True, help="A .pdf, .svg or .png file.")
def chart(
    *, x: str | None, curves: str | None, y: str | None, mark: str | None, kind: str | None, state: str | None,
    method: str | None, paper: str | None, output: str, **typed: str | None,
) -> None:  # fmt: skip
    """Draw one chart, of any coefficient against any input.

    Two inputs vary on a chart: those of --x and --curves, or else alpha (by default 0 to 2omega) and delta (0 to phi).
    Each takes a RANGE: start:stop:step with the stop included, or a list, for up to 25 curves. The other inputs take
    one value, and angles but phi default to 0.

    \b
    Examples:
      earthcharts chart --phi 32 --omega 12 --mark 10,20 -o chart.pdf
      earthcharts chart --phi 35 --omega 15 --kind friction -o friction.svg
      earthcharts chart --x phi --curves omega --omega 0,3H:1V,2H:1V --delta 2/3phi -o slopes.pdf
    """
    from earthcharts.charts.model.chart import ChartOptions
    from earthcharts.charts.paper.draw_chart import write_chart
    from earthcharts.charts.request import ChartRequest

    request = ChartRequest(find_method(state, method), ChartOptions(kind, x, curves, y), typed)
    marked = write_chart(output, request, mark, paper or "a4")
    if marked:
        show_coefficients(LookupResult(marked, "exact"))
        show_cautions(marked)
    echo_stderr(f"Wrote {output}")
