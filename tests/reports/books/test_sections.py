"""Books of several sections, and what a book says of interpolating."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from baselines import coulomb
from drawn import Drawn
from pypdf import PdfReader

from earthcharts import InputError, InputWarning, build_book
from earthcharts.reports.books.book import Book
from earthcharts.reports.books.build import whole_pdfs
from earthcharts.reports.books.figure_pages import figure_page
from earthcharts.theory.registry import find_method

EXAMPLE = Path(__file__).parents[3] / "examples" / "sections-book.toml"


def texts_of(reader):
    return [" ".join(page.extract_text().split()) for page in reader.pages]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sections")
    build_book(EXAMPLE, folder=folder)
    return folder


def test_the_index_leads_to_every_figure_and_example(built):
    texts = texts_of(PdfReader(built / "chart-book.pdf"))
    index = next(text for text in texts if text.startswith("Index"))
    figures = re.findall(r"(Figure [2-9]) .*?page (\d+)", index)
    assert len(figures) == 6
    for name, page in figures:
        assert name in texts[int(page) - 1] and "Worked" not in texts[int(page) - 1]
    first, second = (texts[int(page) - 1] for page in re.findall(r"Worked example page (\d+)", index))
    thrust = 0.5 * 19 * 36 * coulomb(34, 0, np.degrees(np.arctan(0.5)), 34 * 2 / 3)[0]
    assert "on Figure 3" in first and f"{thrust:.1f} kN/m" in first and "on Figure 7" in second
    assert "Propped by the deck" in texts[1] and "precast units" in texts[int(figures[0][1]) - 1]


def test_every_curve_is_in_the_data(built):
    rows = pd.read_parquet(built / "curves.parquet")
    assert pd.read_csv(built / "curves.csv").K.to_numpy() == pytest.approx(rows.K.to_numpy(), nan_ok=True)
    assert set(zip(rows.section, rows.state, rows.method, strict=True)) == {
        (1, "active", "coulomb"),
        (2, "passive", "slip-line"),
        (3, "at-rest", "jaky"),
        (4, "active", "coulomb"),
        (5, "active", "wedge"),
    }
    plain = rows[(rows.section == 1) & (rows.point == "node")]
    assert len(plain) == 2 * 5 * 5
    assert plain.K.to_numpy() == pytest.approx(coulomb(plain.phi, 0, plain.omega, plain.delta)[0], nan_ok=True)
    ends = rows[(rows.section == 4) & (rows.point == "limit")]
    assert ends.seismic_kh.to_numpy() == pytest.approx(np.tan(np.radians([25, 30])), abs=1e-6)
    assert not (built / "coefficients.csv").exists()


def test_a_table_of_ones_own_is_in_the_book(built):
    assert "Level ground" in texts_of(PdfReader(built / "reference-tables.pdf"))[1]
    table = pd.read_csv(built / "tables" / "table-1.csv")
    assert table.value.to_numpy() == pytest.approx(coulomb(table.phi, 0, 0, table.delta)[0])


def test_a_section_can_ask_for_the_finer_ruler():
    section = {"x": "phi", "curves": "omega", "state": "passive", "method": "annex-c", "delta": "phi"}
    book = Book({"sections": [section, {**section, "ruler": 1}]})
    worst = []
    for figure in book.figures():
        drawn = Drawn(figure_page(book, figure))
        worst.append((drawn.worth_of_half_a_millimetre(1) / drawn.read(drawn.nodes, 1)).max())
    assert worst[1] <= 0.01 < worst[0] <= 0.015


def test_ranges_and_sections_in_one_book(tmp_path):
    content = {"state": "passive", "ranges": {"phi": 30}, "sections": [{"x": "phi", "title": "K_H & $x$"}]}
    names = {path.name for path in build_book(content, folder=tmp_path)}
    assert names >= {"coefficients.csv", "curves.csv", "fig-02_phi30_omega00.svg", "fig-03_section1.svg"}
    assert set(pd.read_csv(tmp_path / "curves.csv").state) == {"passive"}
    assert "1. K_H & $x$" in texts_of(PdfReader(tmp_path / "chart-book.pdf"))[-1]
    with pytest.warns(InputWarning, match="earlier book.*curves.csv"):
        build_book({"ranges": {"phi": 30}}, folder=tmp_path)


def test_the_stated_error_of_interpolation_is_that_of_a_plain_scan():
    book, share = Book(), np.linspace(0, 1, 101)[:, None, None]
    near_the_limit, elsewhere = [], []
    for omega in range(0, 26, 5):
        for phi in range(max(15, omega), 41, 5):
            alpha, delta = np.meshgrid(range(0, 2 * omega + 1, 5), range(0, phi + 1, 5))
            for to_phi, to_omega in ((phi + 5, omega), (phi, omega + 5)):
                if to_omega <= min(to_phi, 25) and to_phi <= 40:
                    K = coulomb(phi + share * (to_phi - phi), alpha, omega + share * (to_omega - omega), delta)[0]
                    error = np.abs((K[0] + share * (K[-1] - K[0])) / K - 1)[:, alpha + delta < 90].max()
                    (near_the_limit if phi == omega or to_phi == to_omega else elsewhere).append(100 * error)
    said = book.interpolation(book.sections[0]).in_words()
    large, small = map(float, re.findall(r"([\d.]+)%", said))
    assert "too high next to a chart with φ = ω" in said
    assert 0 <= large - max(near_the_limit) < 1 and 0 <= small - max(elsewhere) < 0.1


@pytest.mark.parametrize(
    "text, message",
    [
        ('title = "x"', "needs [ranges], or at least one [[sections]]"),
        (
            '[[sections]]\nx = "phi"\n[[sections]]\nx = "phi"\ncurves = "omgea"',
            "sections[2]: curves: there is no input",
        ),
        ('[[sections]]\nx = "phi"\ncurvs = "omega"', "Did you mean 'curves'?"),
        ('[[sections]]\nx = "phi"\nruler = 0.01', "ruler should be greater than or equal to 1"),
        ('[[sections]]\nx = "phi"\n[seismic]\nkh = 0.1', "'seismic' belongs to the charts of [ranges]"),
        ('[[sections]]\nx = "phi"\nomega = "0:20:0.1"\nalpha = "0:9:1"', "2,010 charts; the limit is 500"),
        ('[[sections]]\nx = "phi"\nphi = "1:80:1"\nmethod = "mechanism"\nomega = "0:30:0.1"', "its limit is 20,000"),
        (
            '[[sections]]\nx = "phi"\n[sections.example]\nheight = 3\nunit_weight = 18',
            "example: the key 'phi' is missing",
        ),
        (
            '[[sections]]\nmethod = "wedge"\nphi = 32\nomega = 10\nx = "slope_height"\ncurves = "cohesion_ratio"\n'
            "[sections.example]\nheight = 3\nunit_weight = 18",
            "example: the key 'slope_height' is missing",
        ),
        (
            '[[sections]]\nx = "phi"\n[sections.example]\nphi = 30\nkh = 0.1\nheight = 3\nunit_weight = 18',
            "no chart for kh = 0.1",
        ),
        ('[ranges]\nphi = 30\n[[own_tables]]\nrows = "phi"\ncolumns = "delta"\nphi = 30', "own_tables[1]: delta"),
        ('[ranges]\nphi = 30\n[[preface]]\ntitle = "a"\ntable = [["a", "b"], ["c"]]', "as many cells"),
    ],
)
def test_bad_sections(text, message, run):
    Path("book.toml").write_text(text)
    assert message in run("build book.toml", status=2).stderr
    assert not Path("output").exists()


def test_a_book_may_hold_only_tables(run):
    table = '[[own_tables]]\nrows = "phi"\ncolumns = "delta"\nphi = "28:42:2"\ndelta = [0, 10]'
    Path("book.toml").write_text(table)
    run("build book.toml")
    cells = pd.read_csv("output/tables/table-1.csv").query("phi == 30 and delta == 0")
    assert cells.value.item() == pytest.approx(1 / 3)  # Rankine
    assert Path("output/reference-tables.pdf").exists() and not Path("output/chart-book.pdf").exists()
    Path("book.toml").write_text(f'note = "For a title page."\n{table}')
    assert "'note' belongs to the book of charts" in run("build book.toml", status=2).stderr


def test_tables_count_toward_a_methods_limit_before_anything_is_solved(monkeypatch):
    monkeypatch.setattr("earthcharts.tables.own.evaluate", lambda *_: pytest.fail("a table was solved"))
    table = {"method": "mechanism", "rows": "phi", "columns": "delta", "phi": "20:44.75:0.25", "delta": "0:19:1"}
    limit = find_method("active", "mechanism").cost.max_cells
    fitting = min(limit // 2000, 40)
    assert len(Book({"own_tables": [table] * fitting}).tables) == fitting
    charts = {"method": "mechanism", "x": "phi", "phi": "20:39.9:0.1", "curves": "delta", "delta": "0:9:1"}
    sections = [charts] * (limit // 2000)  # 2,000 nodes each, which alone are just within the limit
    assert Book({"sections": sections}).sections
    with pytest.raises(InputError, match=f"{2000 * len(sections) + 80_000:,} chart nodes and table cells by the"):
        Book({"sections": sections, "own_tables": [table] * 40})
    if limit < 80_000:
        with pytest.raises(InputError, match="80,000 chart nodes and table cells by the mechanism method"):
            Book({"own_tables": [table] * 40})
    with pytest.raises(InputError, match="41 tables; the limit is 40"):
        Book({"own_tables": [table | {"method": "coulomb"}] * 41})


def test_the_pdfs_for_publishing_are_those_that_a_build_writes(built):
    names = ("chart-book.pdf", "reference-tables.pdf")
    assert whole_pdfs(Book(EXAMPLE)) == {name: (built / name).read_bytes() for name in names}
