"""Define the command line. It parses, calls the library and prints; each command imports its heavy modules late."""

import click

from earthcharts.cli.batch import batch
from earthcharts.cli.drawing import build, chart
from earthcharts.cli.example import example
from earthcharts.cli.explore import explore
from earthcharts.cli.lookup import lookup
from earthcharts.cli.parameters import parameters
from earthcharts.cli.shell import CommandGroup
from earthcharts.cli.sweep import sweep
from earthcharts.cli.tables import table, verify
from earthcharts.cli.wall import wall
from earthcharts.core.version import __version__


@click.group(cls=CommandGroup, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, prog_name="earthcharts", message="%(prog)s %(version)s")
def main() -> None:
    """Earth pressure on retaining walls: design charts, tables, look-ups and calculation sheets.

    \b
    Angles are in degrees:
      phi    friction angle of the soil
      alpha  back face from the vertical, positive when soil rests on it
      omega  ground slope, positive rising away from the wall
      delta  wall friction

    \b
    Examples:
      earthcharts build
      earthcharts lookup --phi 35 --alpha 15 --omega 15
      earthcharts table 7.4
      earthcharts example

    `earthcharts example` writes a file to start from. The manual and a tutorial are in docs/, with the source code.

    Exit status: 0 on success; 1 when the case has no solution, or verify fails; 2 on bad input.
    """


for command in (build, chart, explore, lookup, sweep, table, parameters, batch, wall, example, verify):
    main.add_command(command)
