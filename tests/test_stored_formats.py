"""Files of format version 1 must open in every later release. Never regenerate these."""

import json
from pathlib import Path

import pytest

from earthcharts import analyse_wall
from earthcharts.reports.books.book import Book

FILES = Path(__file__).parent / "data" / "format-1"


@pytest.mark.parametrize("name", ["sweep.parquet", "sweep.csv"])
def test_sweeps(name, run):
    found = json.loads(run("lookup --phi 35 --alpha 15 --omega 15 --json --from", FILES / name).stdout)
    assert (found["source"], round(found["K_H"], 3)) == ("stored", 0.45)


def test_book_file():
    assert len(Book(FILES / "book.toml").figures()) == 33


def test_wall_file():
    assert round(analyse_wall(FILES / "wall.toml")["fs_sliding"], 2) == 2.84


@pytest.mark.parametrize(
    ("name", "flags", "key", "stored"),
    [
        ("annex-c.parquet", "--omega 10 --delta 15 --kh 0.1", "K_q", 7.298324896299623),
        ("wedge.csv", "--omega 20 --slope-height 1 --cohesion-ratio 0.1", "K_A", 0.12795911202273558),
        ("at-rest.csv", "--ocr 2", "K_0", 0.6346070718370681),
    ],
)
def test_sweeps_of_the_second_release(name, flags, key, stored, run):
    found = json.loads(run(f"lookup --phi 35 {flags} --json --from", FILES / "5ab4ff1" / name).stdout)
    assert (found["source"], found[key]) == ("stored", stored)


def test_book_file_with_sections():
    assert len(Book(FILES / "5ab4ff1" / "sections-book.toml").figures()) == 6


@pytest.mark.parametrize(
    ("name", "thrust"), [("eurocode", 214.9), ("aashto-earthquake", 19649), ("road-load", 152.0), ("basement", 234.4)]
)
def test_wall_files_of_the_second_release(name, thrust):
    # The expected values are those that the release printed.
    assert analyse_wall(FILES / "5ab4ff1" / f"{name}.toml")["thrust"] == pytest.approx(thrust, rel=3e-4)
