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
        ("lookup --gamma 18", "Here that is --unit-weight,"),
        ("lookup --theta 5", "the back face is --alpha"),
        ("sweep --slope 5", "Here that is --omega,"),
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


@pytest.mark.parametrize(
    "words, start, offered",
    [
        (["chart", "--kind"], "c", ["carpet", "curves"]),
        (["chart", "--x"], "om", ["omega"]),
        (["table", "--rows"], "k", ["kh", "kv"]),
        (["table"], "7.1", ["7.1", "7.10", "7.11", "7.12"]),
    ],
)
def test_names_complete(words, start, offered):
    assert [item.value for item in ShellComplete(main, {}, "earthcharts", "").get_completions(words, start)] == offered


def test_a_range_in_the_wrong_place(run):
    assert "takes one value" in run("lookup --phi 30:40:5", status=2).stderr
    assert "cannot be mixed" in run("sweep --phi 32 --delta 0:30:5,32 -o s.csv", status=2).stderr


@pytest.mark.parametrize(
    "command, text, hint",
    [
        ("build", "units = 'SI'\n[wall]\nheight = 3", "`earthcharts wall` reads"),
        ("wall", "paper = 'a4'\n[ranges]\nphi = 30", "`earthcharts build` reads"),
        ("wall", "[wall]\ndelta = 2/3  # usual", 'in quotes: "2/3"'),
        ("wall", "[ground]\nomega = 2H:1V", 'in quotes: "2H:1V"'),
        ("wall", "method = wedge", 'in quotes: "wedge"'),
        ("build", "[ranges]\nphi = 30:40:5", 'in quotes: "30:40:5"'),
        ("wall", "[wall]\nheight = 6,7", "Write a decimal point"),
        ("wall", "[wall]\nheight = .5", "Write a 0 before"),
        ("wall", f"title = 'open {'x' * 100}\nunits = 'SI'", "x…"),
    ],
)
def test_slips_in_a_file(run, tmp_path, command, text, hint):
    (tmp_path / "in.toml").write_text(text)
    assert hint in run(f"{command} {tmp_path / 'in.toml'}", status=2).stderr


def test_the_help_of_kind_comes_from_the_registry(run, monkeypatch):
    from earthcharts.charts import kinds

    added = type("Added", (kinds.KINDS[0],), {"kind": "polar", "description": "round"})
    monkeypatch.setattr(kinds, "KINDS", [*kinds.KINDS, added])
    assert "polar is round" in " ".join(run("chart --help").stdout.split())


@pytest.mark.parametrize(
    "option, words",
    [("--ka", "is a result"), ("--psi", "Books disagree"), ("--density", "not a density"), ("--water", "down from")],
)
def test_a_hint_does_not_give_a_word_another_meaning(option, words, run):
    assert words in run(f"lookup --phi 30 {option} 1", status=2).stderr
