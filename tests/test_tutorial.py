"""The tutorial works step by step in an empty folder. `dev.py wheel` follows it with the installed package too."""

import shlex
from pathlib import Path

from tutorial import follow


def test_every_step_prints_what_the_page_shows(run):
    follow(lambda command: run("", *shlex.split(command)).stdout, Path.cwd())
    assert {path.name for path in Path.cwd().iterdir()} == {"chart.pdf", "parameters.docx", "wall.toml", "sheet.pdf"}
