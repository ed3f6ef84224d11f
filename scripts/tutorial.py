"""Follow docs/tutorial.md as a reader would. It needs only the standard library, so that dev.py can use it."""

import doctest
import re
from collections.abc import Callable
from pathlib import Path

TUTORIAL = Path(__file__).resolve().parent.parent / "docs" / "tutorial.md"


def _edit_wall(change: str, folder: Path) -> None:
    old, new = (line[1:] for line in change.splitlines())
    wall = folder / "wall.toml"
    text = wall.read_text("utf-8")
    assert old in text, f"wall.toml has no line '{old}'"
    wall.write_text(text.replace(old, new), "utf-8")


def follow(run: Callable[[str], str], folder: Path) -> None:
    """Run each command and make each edit, and raise AssertionError where the output is not what the page shows.

    `run` takes the arguments of `earthcharts` as one line, runs it in `folder`, and returns its standard output.
    """
    for language, block in re.findall(r"^```(console|diff)\n(.*?)^```", TUTORIAL.read_text("utf-8"), re.S | re.M):
        if language == "diff":
            _edit_wall(block, folder)
            continue
        for command, shown in re.findall(r"^\$ earthcharts (.*)\n((?:[^$].*\n|\n)*)", block, re.M):
            output = run(command)
            assert doctest.OutputChecker().check_output(shown, output, doctest.ELLIPSIS), f"{command}\n{output}"
