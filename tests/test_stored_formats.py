"""Files of format version 1 must open in every later release. Never regenerate these."""

import json
from pathlib import Path

import pytest

from earthcharts import analyse_wall
from earthcharts.reports.books.spec import Book

FILES = Path(__file__).parent / "data" / "format-1"


@pytest.mark.parametrize("name", ["sweep.parquet", "sweep.csv"])
def test_sweeps(name, run):
    found = json.loads(run("lookup --phi 35 --alpha 15 --omega 15 --json --from", FILES / name).stdout)
    assert (found["source"], round(found["K_H"], 3)) == ("stored", 0.45)


def test_book_file():
    assert len(Book(FILES / "book.toml").figures()) == 33


def test_wall_file():
    assert round(analyse_wall(FILES / "wall.toml")["fs_sliding"], 2) == 2.84
