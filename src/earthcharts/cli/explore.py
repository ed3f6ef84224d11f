"""Define the command `earthcharts explore`."""

import click

from earthcharts.cli.shell import echo_stderr


@click.command()
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    default="explorer.html",
    help="An .html file, or - for standard output. Default explorer.html.",
)
def explore(output: str) -> None:
    """Write the charts as a live page, in one file.

    It opens in a browser, from disk or from an e-mail, and needs no Python, server or network. Sliders move the wall,
    the chart and the forces together.

    \b
    Examples:
      earthcharts explore
      earthcharts explore -o earth-pressure.html
    """
    from earthcharts.files.disk import STDIO
    from earthcharts.reports.explorer.page import explorer_html, write_explorer

    if output == STDIO:
        click.echo(explorer_html(), nl=False)
        return
    write_explorer(output)
    echo_stderr(f"Wrote {output}. Open it in a browser.")
