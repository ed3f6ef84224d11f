"""Every example in the README, the manual, the docstrings and --help is run."""

import doctest
import inspect
import re
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest

import earthcharts
from earthcharts.cli import main
from earthcharts.reports.books.book import Book, BookFile
from earthcharts.walls.model import file as wall_file

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
by_page = pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


@pytest.fixture(autouse=True)
def examples(run):
    shutil.copytree(ROOT / "examples", "examples")


@pytest.mark.parametrize("page", [page for page in PAGES if page.name != "tutorial.md"], ids=lambda path: path.name)
def test_examples(page, run):
    """In a console block, what follows a command is its standard output; `...` stands for anything."""
    for block in blocks(page, "console"):
        for command, shown in re.findall(r"^\$ earthcharts (.*)\n((?:[^$].*\n|\n)*)", block, re.M):
            output = run("", *shlex.split(command)).stdout
            assert not shown or doctest.OutputChecker().check_output(shown, output, doctest.ELLIPSIS), output
    test = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, None, 0)
    assert not doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test).failed
    for content in map(tomllib.loads, blocks(page, "toml")):
        assert Book(content).figures() if "ranges" in content else earthcharts.analyse_wall(content)["status"] == "ok"


@by_page
def test_links(page):
    for target in re.findall(r'(?:\]\(|src=")([^)"#]+)', page.read_text("utf-8")):
        assert (page.parent / target).exists(), target


def test_the_manual_stays_short():
    assert sum(len(page.read_text("utf-8").split()) for page in PAGES) < 24_000


def test_docstrings():
    tests = [t for name in earthcharts.__all__ for t in doctest.DocTestFinder().find(getattr(earthcharts, name))]
    results = [doctest.DocTestRunner().run(test) for test in tests]
    assert sum(r.attempted for r in results) >= 8 and not any(r.failed for r in results)


@pytest.mark.parametrize("command", main.commands)
def test_help_examples_run_and_every_option_is_in_the_manual(command, run):
    lines = re.findall(r"^ +earthcharts (.*)", run(f"{command} --help").stdout, re.M)
    assert lines
    for line in lines:
        if line not in ("build", "verify"):  # both have tests of their own
            run(line)
    manual = (ROOT / "docs" / "commands.md").read_text("utf-8")
    assert all(name in manual for option in main.commands[command].params for name in option.opts if name[0] == "-")


def test_every_key_and_public_name_is_in_the_manual():
    manual = " ".join(page.read_text("utf-8") for page in PAGES)
    models = [BookFile, *(x for x in vars(wall_file).values() if isinstance(x, type) and hasattr(x, "model_fields"))]
    names = [*earthcharts.__all__, *(key for model in models for key in model.model_fields)]
    assert [name for name in names if not re.search(rf"[`\[.]{name}\b|^{name} =", manual, re.M)] == []


def test_the_signatures_in_the_manual_are_the_real_ones():
    shown = re.findall(r"^\| `(\w+)\((.*?)\)`", (ROOT / "docs" / "python.md").read_text("utf-8"), re.M)
    assert len(shown) >= 11
    for name, arguments in shown:
        real = inspect.signature(getattr(earthcharts, name)).parameters
        by_position, _, by_keyword = (re.findall(r"\w+", part) for part in arguments.partition("*"))
        assert by_position == [key for key, found in real.items() if found.kind != found.KEYWORD_ONLY], name
        assert set(by_keyword) <= set(real), name
        assert "..." in arguments or by_position + by_keyword == list(real), name


def test_help_on_coefficients_gives_the_equation_and_its_source():
    assert all(words in earthcharts.coefficients.__doc__ for words in ("K_A = cos²(φ − θ − α)", "K_P =", "Das"))
