"""Where each command writes."""

from pathlib import Path

import pytest

WALL = Path(__file__).parents[2] / "examples" / "cantilever.toml"


@pytest.mark.parametrize(
    "line, start",
    [
        ("table 7.3", b"Table 7.3"),
        ("table 7.3 --format pdf", b"%PDF"),
        ("sweep --phi 30", b"phi,alpha,omega,delta,K_A,K_H,K_V,status,caution\n30.0,0.0,0.0,0.0,0.333"),
        ("explore", b"<!doctype html>"),
    ],
)
def test_a_dash_is_standard_output(run, line, start):
    assert run(f"{line} -o -").stdout_bytes.lower().startswith(start.lower())
    assert not list(Path().iterdir())


@pytest.mark.parametrize("words", [["build"], ["chart", "--phi", "30"], ["wall", WALL]])
def test_what_needs_a_file_refuses_a_dash(run, words):
    assert "cannot be written to standard output" in run("", *words, "-o", "-", status=2).stderr
    assert not list(Path().iterdir())


def test_a_format_that_the_name_contradicts(run):
    assert "its name suggests markdown" in run("table 7.3 --format csv -o x.md").stderr
    assert Path("x.md").read_text().startswith("phi,")
    assert "Warning" not in run("table 7.3 --format csv -o x.csv").stderr


def test_a_missing_script_gets_one_warning(run):
    told = run("table --rows phi --columns delta --phi 30 --delta 0 -o t.svg --title", "กำแพงกันดิน").stderr
    assert told.count("Warning") == 1 and "Thai" in told
