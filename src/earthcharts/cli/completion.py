"""Shell completion of file names. An option or argument names a file if its metavar says so."""

import re

import click
from click.shell_completion import CompletionItem

_FILE = re.compile(r"FILE|PATH|[A-Z]\.[a-z]")
_FOLDER = re.compile(r"DIR|FOLDER")


class _PathName(click.types.StringParamType):
    """Text like any other, since each command has its own words for a file that it cannot open."""

    def __init__(self, kind: str) -> None:
        self.kind = kind

    def shell_complete(self, ctx: click.Context, param: click.Parameter, incomplete: str) -> list[CompletionItem]:
        return [CompletionItem(incomplete, type=self.kind)]


def complete_paths(command: click.Command) -> None:
    for parameter in command.params:
        if parameter.type is click.STRING and _FILE.search(parameter.metavar or ""):
            parameter.type = _PathName("file")
        elif parameter.type is click.STRING and _FOLDER.search(parameter.metavar or ""):
            parameter.type = _PathName("dir")
