"""The committed charts, tables and pictures. When these fail: `python3 scripts/dev.py publish`."""

import re

import numpy as np
import publish
import pytest

NUMBER = re.compile(r"(?<![\w#])-?\d+\.?\d*(?:e-?\d+)?")


def is_stale(committed, fresh, suffix):
    """The last digits may differ from machine to machine."""
    if NUMBER.sub("", committed) != NUMBER.sub("", fresh):
        return True
    old, new = (np.array(NUMBER.findall(text), float) for text in (committed, fresh))
    return not np.allclose(old, new, rtol=1e-7, atol=0.011 if suffix == ".svg" else 1e-9)


@pytest.fixture(scope="module")
def fresh():
    return {path: data.decode() for path, data in publish.published().items()}


def test_nothing_is_stale_missing_or_left_over(fresh):
    committed = {path for folder in ("charts", "tables", "docs/images") for path in (publish.ROOT / folder).iterdir()}
    assert committed == {*fresh, publish.ROOT / "docs" / "images" / "explorer.png"}  # `dev.py picture` renews that
    assert [path.name for path, text in fresh.items() if is_stale(path.read_text("utf-8"), text, path.suffix)] == []


def test_a_changed_number_would_be_noticed(fresh):
    table = fresh[publish.ROOT / "tables" / "table-7.3.csv"]
    assert is_stale(table.replace("0.33333", "0.33334", 1), table, ".csv")
    chart = fresh[publish.ROOT / "charts" / "fig-05_phi30_omega00.svg"]
    moved = re.sub(r'(id="nodes">.*? x=")([\d.]+)', lambda m: f"{m[1]}{float(m[2]) + 0.1}", chart, count=1, flags=re.S)
    assert is_stale(moved, chart, ".svg")
