"""Define the command `earthcharts example`."""

import shlex

import click
from click.shell_completion import CompletionItem

from earthcharts.cli.shell import echo_stderr
from earthcharts.core.errors import InputError


def _complete_name(context: click.Context, parameter: click.Parameter, incomplete: str) -> list[CompletionItem]:
    from earthcharts.reports.examples.catalogue import EXAMPLES

    return [CompletionItem(each.name, help=each.description) for each in EXAMPLES if each.name.startswith(incomplete)]


def _print_list() -> None:
    from earthcharts.reports.examples.catalogue import EXAMPLES, STARTERS, WORKED_EXAMPLES

    width = max(len(each.name) for each in EXAMPLES)
    for heading, examples in (("Starter files", STARTERS), ("Worked examples", WORKED_EXAMPLES)):
        click.echo(heading)
        for each in examples:
            click.echo(f"  {each.name:<{width}}  {each.description}")
    echo_stderr("To write one into this folder, run: earthcharts example NAME")


@click.command()
@click.argument("name", required=False, shell_complete=_complete_name)
@click.option("-o", "--output", metavar="FILE", help="The file to write, or - for standard output.")
def example(name: str | None, output: str | None) -> None:
    """List the starter files, or write one to edit.

    There are walls, books of charts, a list of soils and a workbook of cases. An existing file is never replaced.

    \b
    Examples:
      earthcharts example
      earthcharts example wall
      earthcharts example workbook -o my-cases.xlsx
    """
    from earthcharts.files.disk import STDIO
    from earthcharts.reports.examples.catalogue import WORKBOOK, example_content, find_example, write_example

    if name is None:
        if output:
            raise InputError("-o needs the name of an example. `earthcharts example` lists them")
        _print_list()
        return
    found = find_example(name)
    if output == STDIO:
        if found.file_name == WORKBOOK:
            raise InputError("a workbook cannot go to standard output: give -o a name that ends in .xlsx")
        click.echo(example_content(found).decode(), nl=False)
        return
    path = output or found.file_name
    write_example(found, path)
    echo_stderr(f"Wrote {path}. Next, run: earthcharts {found.command.format(shlex.quote(path))}")
