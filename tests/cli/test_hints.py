import click
import pytest
from click.shell_completion import ShellComplete

from earthcharts.cli import main


@pytest.mark.parametrize("command", main.commands)
def test_another_books_symbols_on_every_command(run, command):
    assert "Books disagree on beta" in run(f"{command} --beta 10", status=2).stderr
    assert "weight" in run(f"{command} --gamma=18", status=2).stderr


@pytest.mark.parametrize(
    "line, hint",
    [
        ("lookup --gamma 18", "Here that is --unit-weight."),
        ("lookup --theta 5", "the back face is --alpha"),
        ("sweep --slope 5", "Here that is --omega."),
        ("lookup --surcharge 10", "a column for `batch`"),
        ("lookup --passive", "--state passive"),
        ("lookup --omgea 5", "--omega"),
    ],
)
def test_hints(run, line, hint):
    assert hint in run(line, status=2).stderr


def completion(*words):
    return [item.type for item in ShellComplete(main, {}, "earthcharts", "").get_completions(list(words), "")]


@pytest.mark.parametrize("name", main.commands)
def test_every_output_completes_as_a_path(name):
    for option in main.commands[name].params:
        if isinstance(option, click.Option) and option.name in ("output", "source"):
            assert completion(name, option.opts[0]) == ["dir" if name == "build" else "file"]


def test_every_input_completes_as_a_file():
    assert [completion(name) for name in ("batch", "wall", "build")] == [["file"]] * 3
    assert completion("lookup", "--phi") == []
