"""The committed charts, tables and pictures. When these fail: `python3 scripts/dev.py publish`."""

import io
import re

import numpy as np
import publish
import pytest
from pypdf import PdfReader

NUMBER = re.compile(r"(?<![\w#])-?\d+\.?\d*(?:e-?\d+)?")


def is_stale(committed, fresh, suffix):
    """The last digits may differ from machine to machine."""
    if NUMBER.sub("", committed) != NUMBER.sub("", fresh):
        return True
    old, new = (np.array(NUMBER.findall(text), float) for text in (committed, fresh))
    return not np.allclose(old, new, rtol=1e-7, atol=0.011 if suffix in (".svg", ".pdf") else 1e-9)


def as_text(data, suffix):
    """A PDF is compared by the drawing commands of its pages, which do not depend on the version of zlib."""
    if suffix != ".pdf":
        return data.decode()
    return "\n".join(page.get_contents().get_data().decode("latin-1") for page in PdfReader(io.BytesIO(data)).pages)


def differs(path, data):
    committed = path.read_bytes()
    return committed != data and is_stale(as_text(committed, path.suffix), as_text(data, path.suffix), path.suffix)


@pytest.fixture(scope="module")
def fresh():
    return publish.published()


def test_nothing_is_stale_missing_or_left_over(fresh):
    committed = {path for folder in ("charts", "tables", "docs/images") for path in (publish.ROOT / folder).iterdir()}
    assert committed == {*fresh, publish.ROOT / "docs" / "images" / "explorer.png"}  # `dev.py picture` renews that
    assert [path.name for path, data in fresh.items() if differs(path, data)] == []


def test_a_changed_number_would_be_noticed(fresh):
    table = fresh[publish.ROOT / "tables" / "table-7.3.csv"].decode()
    assert is_stale(table.replace("0.33333", "0.33334", 1), table, ".csv")
    chart = fresh[publish.ROOT / "charts" / "fig-05_phi30_omega00.svg"].decode()
    moved = re.sub(r'(id="nodes">.*? x=")([\d.]+)', lambda m: f"{m[1]}{float(m[2]) + 0.1}", chart, count=1, flags=re.S)
    assert is_stale(moved, chart, ".svg")
    tables = as_text(fresh[publish.ROOT / "tables" / "reference-tables.pdf"], ".pdf")
    assert is_stale(re.sub(r"\d+\.\d+", lambda m: str(float(m[0]) + 0.1), tables, count=1), tables, ".pdf")


def test_the_pdfs_are_whole_and_small_enough_to_commit(fresh):
    """Every renewal adds them to the repository's history."""
    pdfs = {path.name: data for path, data in fresh.items() if path.suffix == ".pdf"}
    assert pdfs.keys() == {"benson-chart-book.pdf", "handbook.pdf", "reference-tables.pdf"}
    assert sum(map(len, pdfs.values())) < 2_000_000
    for data in pdfs.values():
        pages = PdfReader(io.BytesIO(data)).pages
        assert f"page {len(pages)} of {len(pages)}" in pages[-1].extract_text()
