"""`earthcharts example` writes files that work as they are, and never replaces one."""

import re
import shlex
import tomllib
from pathlib import Path

import openpyxl
import pytest
from pytest import approx

from earthcharts import analyse_wall
from earthcharts.reports.books.book import Book
from earthcharts.reports.examples.catalogue import EXAMPLES, STARTERS, WORKBOOK

FOLDER = Path(__file__).parents[2] / "examples"


def test_every_file_in_the_repository_is_listed(run):
    assert {each.file_name for each in EXAMPLES} == {path.name for path in FOLDER.iterdir()} | {WORKBOOK}
    assert re.findall(r"^  (\S+)", run("example").stdout, re.M) == [each.name for each in EXAMPLES]


@pytest.mark.parametrize("name", [each.name for each in STARTERS])
def test_the_suggested_command_runs_without_a_warning(name, run):
    command = run("example", name).stderr.partition("run: earthcharts ")[2]
    assert not re.search("Warning|Caution", run("", *shlex.split(command)).stderr)


@pytest.mark.parametrize("name", ["wall", "soils-report", "book"])
def test_each_commented_key_works_once_its_mark_is_removed(name):
    text = (FOLDER / f"{name}.toml").read_text("utf-8")
    content = tomllib.loads(re.sub(r"^# (?=\[|\w+ = )", "", text, flags=re.M))
    assert content != tomllib.loads(text)
    assert Book(content).figures() if name == "book" else analyse_wall(content)["status"] == "ok"


def test_the_workbook_has_drop_down_lists_and_gives_the_right_forces(run):
    run("example workbook")
    lists = [each.formula1 for each in openpyxl.load_workbook(WORKBOOK).active.data_validations.dataValidation]
    assert lists[0] == '"active,passive,at-rest"' and "slip-line" in lists[1]
    run(f"batch {WORKBOOK} --strict -o results.xlsx")
    results = openpyxl.load_workbook("results.xlsx").worksheets[0]
    header, *rows = results.values
    assert results.column_dimensions["A"].width > max(len(row[0]) for row in rows)
    basement = next(dict(zip(header, row, strict=True)) for row in rows if row[0] == "Basement")
    horizontal = next(value for heading, value in basement.items() if heading.startswith("P_H"))
    assert horizontal == approx(0.47008 * (19 * 3**2 / 2 + 10 * 3), rel=1e-4)  # Jaky


def test_an_edited_copy_is_never_replaced(run):
    Path("wall.toml").write_text("mine")
    assert "exists already" in run("example wall", status=2).stderr and Path("wall.toml").read_text() == "mine"
    assert run("example wall -o -").stdout == (FOLDER / "wall.toml").read_text("utf-8")


@pytest.mark.parametrize(
    "line, words",
    [("example wal", "mean 'wall'"), ("example wall -o a.pdf", ".toml"), ("example -o a", "name")],
)
def test_a_bad_request_is_refused(line, words, run):
    assert words in run(line, status=2).stderr
