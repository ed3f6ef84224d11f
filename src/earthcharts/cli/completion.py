"""Complete files, inputs, chart kinds and table numbers in a shell. A parameter's metavar says which it takes."""

import re
from collections.abc import Callable, Iterable

import click
from click.shell_completion import CompletionItem, ZshComplete, add_completion_class

from earthcharts.core.case import INPUTS

_FILE = re.compile(r"FILE|PATH|[A-Z]\.[a-z]")
_FOLDER = re.compile(r"DIR|FOLDER")


_ZSH_SCRIPT = """\
#compdef %(prog_name)s

%(complete_func)s() {
    local -a response described
    local type value help
    response=("${(@f)$(env COMP_WORDS="${words[*]}" COMP_CWORD=$((CURRENT-1)) \\
        %(complete_var)s=zsh_complete %(prog_name)s)}")
    compset -P 1 '-*='
    for type value help in $response; do
        case $type in
            dir) _path_files -/ ;;
            file) _path_files -f ;;
            plain) [[ $help == _ ]] && described+=("${value//:/\\\\:}") || described+=("$value:$help") ;;
        esac
    done
    (( $#described )) && _describe -V unsorted described
    (( compstate[nmatches] ))
}

if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
    %(complete_func)s "$@"
else
    (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
    compdef %(complete_func)s %(prog_name)s
fi
"""


@add_completion_class
class _ZshComplete(ZshComplete):
    """Completes in zsh, with a script of our own.

    Click's own script needs compinit to have run, and replaces the whole of --method=sl with the value.
    """

    source_template = _ZSH_SCRIPT


class _PathType(click.types.StringParamType):
    """Completes as a path but accepts any text, since each command reports a file that it cannot open."""

    def __init__(self, kind: str) -> None:
        self.kind = kind

    def shell_complete(self, ctx: click.Context, param: click.Parameter, incomplete: str) -> list[CompletionItem]:
        return [CompletionItem(incomplete, type=self.kind)]


class _NameType(click.types.StringParamType):
    """Completes from a list of names but accepts any text, since the library reports a wrong one."""

    def __init__(self, words: Callable[[], Iterable[str]]) -> None:
        self.words = words

    def shell_complete(self, ctx: click.Context, param: click.Parameter, incomplete: str) -> list[CompletionItem]:
        return [CompletionItem(word) for word in self.words() if word.startswith(incomplete)]


def _chart_kinds() -> list[str]:
    from earthcharts.charts.kinds import KINDS

    return [kind.kind for kind in KINDS]


def _table_numbers() -> list[str]:
    from earthcharts.tables.catalogue import TABLES

    return list(TABLES)


def add_completion(command: click.Command) -> None:
    """Give each text parameter of a command the shell completion that its metavar implies."""
    for parameter in command.params:
        metavar = parameter.metavar or ""
        if parameter.type is not click.STRING:
            continue
        if _FILE.search(metavar):
            parameter.type = _PathType("file")
        elif _FOLDER.search(metavar):
            parameter.type = _PathType("dir")
        elif metavar.startswith("INPUT"):
            parameter.type = _NameType(INPUTS.keys)
        elif metavar == "KIND":
            parameter.type = _NameType(_chart_kinds)
        elif metavar == "[NUMBER]":
            parameter.type = _NameType(_table_numbers)
