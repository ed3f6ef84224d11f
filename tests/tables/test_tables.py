import io
import shutil
import subprocess
from itertools import pairwise
from pathlib import Path

import pandas as pd
import pytest

from earthcharts import InputError, reference_table
from earthcharts.pages.style import PAPERS, width
from earthcharts.reports.books.built_in import BUILT_IN
from earthcharts.tables import printed, typeset, ufc, verify
from earthcharts.tables.catalogue import TABLES

PRINTED = pd.read_csv(Path(printed.__file__).with_name("printed-tables.csv"), dtype={"table": str})
SIZES = dict(zip(TABLES, (338, 64, 48, 450, 450, 225, 80, 42, 64, 30, 182, 100), strict=True))


@pytest.mark.parametrize("number", TABLES)
def test_the_csv_matches_print(number, run):
    ours = pd.read_csv(io.StringIO(run(f"table {number} --format csv").stdout))
    assert len(ours) == len(reference_table(number)) == SIZES[number]
    book = PRINTED[PRINTED.table == number]
    if number == "7.1":
        assert ours.query("phi == 30 and omega == 10").value.item() == pytest.approx(0.3495, abs=5e-5)
        return
    inputs = [name for name in PRINTED.columns[1:8] if book[name].notna().any()]
    assert list(ours) == [*inputs, "value", "status"]
    both = book.merge(ours.astype(dict.fromkeys(inputs, float)), on=inputs)
    assert len(both) == len(book)
    for cell in both.itertuples():
        if cell.verdict == "differs":
            assert cell.value == pytest.approx(cell.recomputed, abs=5e-5)
        elif (number, cell.phi, getattr(cell, "delta", None)) == ("7.10", 15, 20):
            assert cell.status == "wall_friction_exceeds_soil" and pd.isna(cell.value)
        else:
            assert cell.value == pytest.approx(cell.printed, abs=cell.tolerance, nan_ok=True)


@pytest.fixture
def small_handbook(monkeypatch):
    """One chart stands in for the handbook, of which tests/reports/books/test_certificate.py takes a sample."""
    chart = {
        "x": "phi",
        "curves": "delta",
        "phi": "30,35",
        "delta": "2/3phi",
        "state": "passive",
        "method": "slip-line",
    }
    monkeypatch.setitem(BUILT_IN, "handbook", {"title": "Sample", "sections": [chart]})


def test_verify_passes(run, small_handbook):
    report = run("verify").stdout
    assert ["All", "1,549", "1,524", "25", "0"] in [line.split() for line in report.splitlines()]
    assert "1,268 cells agree" in report and "136 have no solution" in report
    assert all(words in report for words in ("26 readings agree", "60 readings agree", "2 slip-line nodes with a fan"))


@pytest.mark.parametrize("verdict, column", [("agrees", "printed"), ("differs", "recomputed")])
def test_verify_fails_on_a_wrong_cell(verdict, column, run, monkeypatch, small_handbook):
    rows = [dict(row) for row in printed.printed_rows()]
    row = next(row for row in rows if (row["table"], row["verdict"]) == ("7.3", verdict))
    row[column] = str(float(row[column]) + 0.0003)
    monkeypatch.setattr(printed, "printed_rows", lambda: rows)
    monkeypatch.setattr(verify, "check_grid", lambda *_: verify.Report([], []))
    assert "FAILED:\n  7.3" in run("verify", status=1).stdout


def test_verify_fails_on_a_wrong_reading_and_on_an_open_bracket(run, monkeypatch, small_handbook):
    rows = ufc.ufc_readings()
    rows[0]["K_P_as_plotted"] = str(0.94 * float(rows[0]["K_P_as_plotted"]))
    monkeypatch.setattr(ufc, "ufc_readings", lambda: rows)
    monkeypatch.setattr("earthcharts.theory.mechanism.search.net_blocks", lambda *_: None)
    monkeypatch.setattr(verify, "check_grid", lambda *_: verify.Report([], []))
    assert "FAILED:\n  UFC Figure 4-13, φ = 10" in (report := run("verify", status=1).stdout)
    assert "  Figure 2, φ, α, ω, δ, kh = 35, 0, 0, 23.3333, 0: slip-line" in report


def test_verify_fails_when_the_wedge_disagrees(run, monkeypatch, small_handbook):
    monkeypatch.setattr(verify.wedge, "coefficient", lambda *angles: 0.5)
    assert "trial wedge 0.5" in run("verify", status=1).stdout


@pytest.mark.parametrize("paper", PAPERS)
def test_typeset_pages(paper):
    marks = 0
    for table in TABLES.values():
        pages = typeset.table_pages(table, PAPERS[paper])
        for page in pages:
            texts = [line.text for line in page.lines]
            assert texts[0].startswith(f"Table {table.number}") and table.rows[0].symbol in texts
            assert all(
                line.y < page.height - 15 and line.x + width(line.text, line.font) < page.width - 15
                for line in page.lines
            )
            marks += sum(text in ("†", "*†") for text in texts)
        assert pages[0].formulas and {"α", "ω", "H"} <= {line.text for line in pages[0].lines}, "the sketch"
        cells = [
            x for page in pages for x in page.lines if x.text[-table.decimals - 1 :][:1] == "." and x.text[-1].isdigit()
        ]
        points = {
            round(x.x + width(x.text.partition(".")[0], x.font), 6) for x in cells if x.text not in table.columns.labels
        }
        assert len(points) == len(table.columns.values), "one position of the decimal point for each column"
    assert marks == 25
    closing = [line.text for line in typeset.closing_pages(list(TABLES.values()), PAPERS[paper])[0].lines]
    assert sum(text in TABLES for text in closing) == 25
    assert closing[closing.index("6.854") + 1] == "6.5547"


@pytest.mark.parametrize("paper", PAPERS)
def test_the_columns_of_table_7_1_stand_apart_on_one_page(paper):
    (page,) = typeset.table_pages(TABLES["7.1"], PAPERS[paper])
    cells = [line for line in page.lines if line.text.startswith("0.")]
    gaps = [b.x - a.x - width(a.text, a.font) for a, b in pairwise(cells) if a.y == b.y]
    assert len(gaps) == 26 * 12 and min(gaps) > 2 * width("0", cells[0].font)


def test_table_7_10_names_its_cautioned_cells(run):
    text = " ".join(run("table 7.10").stdout.split())
    assert "at δ = 15° for φ from 15° to 40°, and at δ = 20° for φ from 20° to 40°" in text and "φ/3" not in text


def test_text_forms(run):
    assert "α = 25°" in run("table 7.4").stdout and "β = 65°" in run("table 7.4").stdout
    assert "| 30 | 0.3333 | 0.3189 | 0.3085 | 0.3014 | 0.2973 | 0.2959† |" in run("table 7.3 --format markdown").stdout
    assert "within 2.1% of it" in " ".join(run("table 7.11").stdout.split())
    run("table 7.6 -o t.tex")
    assert r"0.5 &  &  & --- & --- & 0.855" in Path("t.tex").read_text()


def all_latex(run):
    return "\n".join(run(f"table {number} --format latex").stdout for number in TABLES)


def test_latex_is_ascii_with_balanced_braces(run):
    body = all_latex(run)
    assert body.isascii() and body.count("{") == body.count("}")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles(run):
    preamble = r"\documentclass{article}\usepackage{amsmath,booktabs,longtable}\begin{document}"
    Path("t.tex").write_text(f"{preamble}\n{all_latex(run)}\\end{{document}}")
    assert subprocess.run(["pdflatex", "-halt-on-error", "t.tex"], capture_output=True, input=b"").returncode == 0


def test_an_unknown_number_lists_the_tables(run):
    message = run("table 7.13", status=2).stderr
    assert all(f"  {number} " in message for number in TABLES)
    with pytest.raises(InputError, match="ambiguous"):
        reference_table(7.10)
