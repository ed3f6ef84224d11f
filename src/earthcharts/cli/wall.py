"""This module defines the command `earthcharts wall`."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

import click

from earthcharts.cli import options
from earthcharts.cli.shell import echo_stderr
from earthcharts.core.errors import NoSolutionError, warn

_OBJECTS_BETWEEN_COLLECTIONS = 2_000_000


@contextmanager
def _rare_garbage_collection() -> Iterator[None]:
    """Make Python look for reference cycles less often.

    A wall's combinations are many small objects without cycles, and searching them can take a third of the time.
    """
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@click.command()
@click.argument("path", metavar="WALL.toml")
@click.option("-o", "--output", metavar="SHEET.pdf", help="Write the calculation sheet.")
@click.option("--narrowest-base", is_flag=True, help="Also find the narrowest base that passes without a condition.")
@click.option("--strict", is_flag=True, help='Exit with status 1 unless the verdict is "passes".')
@options.paper("Paper of the sheet. Default a4.")
@options.as_json
def wall(path: str, output: str | None, narrowest_base: bool, strict: bool, paper: str | None, as_json: bool) -> None:
    """Compute the thrust on one wall, and check its stability.

    The file describes the wall, the ground, the layers, water and loads; with a [section], the wall is also checked for
    overturning, sliding and bearing, and with [design], to Eurocode 7 or AASHTO LRFD. Its verdict is passes,
    conditional, incomplete or fails. Without --strict, the exit status is 1 only if there is no thrust.

    
    The least that a file needs:
      [wall]
      height = 6
      [[layers]]
      unit_weight = 18
      phi = 30

    
    Examples:
      earthcharts example wall
      earthcharts wall wall.toml -o sheet.pdf
      earthcharts wall wall.toml --narrowest-base --json
    """
    import json

    from earthcharts.reports.wall.json.results import json_values
    from earthcharts.reports.wall.run import run_wall
    from earthcharts.reports.wall.summary import terminal_text
    from earthcharts.reports.wall.working.failures import failure_reason
    from earthcharts.walls.verdict import Verdict

    if paper and not output:
        warn("--paper has no effect without -o, as no sheet is written")
    with _rare_garbage_collection():
        report = run_wall(path, sheet=output, narrowest_base=narrowest_base, paper=paper or "a4")
    failure = report.result.failure
    if as_json:
        click.echo(json.dumps(json_values(report), indent=2))
    elif text := terminal_text(report):
        click.echo(text)
    for caution in report.working.caution_texts if as_json else report.other_cautions:
        echo_stderr(f"Caution: {caution}")
    if output:
        echo_stderr(f"Wrote {output}")
    if failure:
        raise NoSolutionError(f"{failure_reason(failure, report.result.fill)} ({failure.status})")
    if strict and report.assessment is None:
        echo_stderr("The wall has no [section], so it has no verdict, and --strict cannot pass it.")
    if strict and not (report.assessment and report.assessment.verdict is Verdict.PASSES):
        raise click.exceptions.Exit(1)
