"""Define the command `earthcharts sweep`."""

import click

from earthcharts.cli import options
from earthcharts.cli.progress import output_beside_progress
from earthcharts.cli.shell import echo_stderr
from earthcharts.theory.registry import find_method


@click.command()
@options.combine(
    *(options.angle(name, "RANGE") for name in options.ANGLE_HELP), options.theory("RANGE"), options.special("RANGE")
)
@click.option(
    "-o", "--output", metavar="FILE", required=True, help="A .parquet or .csv file, or - for CSV on standard output."
)
def sweep(state: str | None, method: str | None, output: str, **ranges: str | None) -> None:
    """Store every combination of the ranges.

    A RANGE is start:stop:step with the stop included, a list such as 0,10,25, or one number. In it, delta may be a
    share of phi and alpha a share of omega. Cells without a solution are kept, with a status that says why. The limit
    is 1,000 million cells for parquet, 20 million for CSV and 1 million for the slip-line method.

    \b
    Examples:
      earthcharts sweep --phi 15:40:5 --alpha 0:2omega:5 --omega 0:25:5 --delta 0:phi:5 -o benson.parquet
      earthcharts sweep --phi 28:42:1 --delta 0.5phi,2/3phi --kh 0:0.3:0.1 -o seismic.csv
    """
    from earthcharts.files.disk import STDIO
    from earthcharts.sweep.grid import Grid
    from earthcharts.sweep.store import stream_csv, write_grid

    chosen = find_method(state, method)
    grid = Grid(chosen, **{name: typed for name, typed in ranges.items() if typed is not None})
    if output == STDIO:
        stream_csv(grid, output_beside_progress())
    else:
        write_grid(grid, output)
    echo_stderr(f"Wrote {grid.size:,} cells to {'standard output' if output == STDIO else output}")
