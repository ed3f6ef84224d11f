"""Tables of one's own. Expected values are from Das's printed tables, or from formulas written out here."""

import io
import re
import shutil
import subprocess
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from baselines import coulomb
from pypdf import PdfReader

from earthcharts import InputError
from earthcharts.files.toml import load_toml
from earthcharts.pages.style import MARGIN, PAPERS, SHADE, width
from earthcharts.tables import typeset
from earthcharts.tables.catalogue import TABLES
from earthcharts.tables.layout import lay_out
from earthcharts.tables.own import OwnTableEntry, own_table
from earthcharts.tables.text import as_text, long_form_bytes
from earthcharts.theory.registry import methods

GRID = "table --rows phi --columns delta --phi 28:42:2 --delta 0:25:5"
TITLE = r"$5 & $6 <b> \input{x} 100% K_H -- *a* [b](c) #1 ~^|"


def table(number="", **keys):
    return own_table(load_toml({"rows": "phi", "columns": "delta", **keys}, OwnTableEntry), number)


def frame(run, line):
    return pd.read_csv(io.StringIO(run(f"{line} --format csv").stdout))


def test_the_grid_of_table_7_3_gives_its_printed_row(run):
    assert "| 32 | 0.3073 | 0.2945 | 0.2852 | 0.2791 | 0.2755 | 0.2745 |" in run(f"{GRID} --format markdown").stdout


@pytest.mark.parametrize("index, value", list(enumerate(["K", "K_H", "k_v"])))
def test_each_figure_stands_under_its_own_headings(index, value):
    chosen = table(rows="omega,phi", phi=[40, 30], omega="0:20:10", delta="0:phi:10", alpha=10, value=value)
    layout, seen = lay_out(chosen), 0
    for row in layout.rows:
        omega, phi = map(float, row.stubs)
        for (delta,), cell in zip(layout.column_heads, row.cells, strict=True):
            if float(delta) > phi:
                assert cell.figure == ""
            else:
                assert cell.figure == f"{coulomb(phi, 10, omega, float(delta))[index]:.4f}"
                seen += 1
    assert seen == 27 == chosen.long_form().num_rows


def test_the_csv_says_how_it_was_made(run):
    cells = frame(run, "table --rows kh --columns phi --kh 0.1,0.5 --kv 0 --phi 30,45 --omega 10")
    assert list(cells) == [
        *("phi", "alpha", "omega", "delta", "seismic_kh", "seismic_kv", "value", "status", "caution"),
        *("coefficient", "state", "method"),
    ]
    assert cells.seismic_kh.tolist() == [0.1, 0.1, 0.5, 0.5]
    # Das, Table 7.6.
    assert cells.value.tolist() == pytest.approx([0.457, 0.238, np.nan, 0.624], abs=5e-4, nan_ok=True)
    assert cells.status[2] == "slope_exceeds_friction"
    assert set(zip(cells.coefficient, cells.state, cells.method, strict=True)) == {("K_A", "active", "coulomb")}


def test_a_special_input_heads_the_columns(run):
    cells = frame(run, "table --rows phi --columns ocr --phi 30 --ocr 1,4,100 --state at-rest")
    assert cells.value.tolist() == pytest.approx([0.5, 1, 5])  # (1 − sin φ) OCR^sin φ
    assert cells.ocr.tolist() == [1, 4, 100] and cells.exceeds_passive.tolist() == [False, False, True]
    text = run("table --rows phi --columns ocr --phi 30 --ocr 1,4,100 --state at-rest").stdout
    assert "1.0000 " in text and "5.0000#" in text and "# K_0 exceeds Rankine's" in text


@pytest.mark.parametrize(
    "name, typed, labels, values",
    [
        ("delta", "0,phi/2,2/3,⅓φ′,0.4*phi,5", "0°|φ/2|2/3 φ|1/3 φ|0.4φ|5°", [0, 15, 20, 10, 12, 5]),
        ("delta", "0:phi:1/3phi", "0°|1/3 φ|2/3 φ|φ", [0, 10, 20, 30]),
        ("delta", "-phi:0:15", "-φ|-φ + 15°|-φ + 30°", [-30, -15, 0]),
        ("delta", [20, "10°", 20.0], "20|10", [20, 10]),
        ("omega", "2H:1V,1 in 3,18%,-0.5phi", "2H:1V|1 in 3|18%|-0.5φ", [26.565051, 18.434949, 10.203974, -15]),
        ("omega", "-0.2phi:0.4phi:0.2phi", "-0.2φ|0°|0.2φ|0.4φ", [-6, 0, 6, 12]),
    ],
)
def test_headings_are_as_typed(name, typed, labels, values):
    chosen = table(columns=name, phi=30, **{name: typed})
    assert "|".join(chosen.columns.labels) == labels
    assert chosen.computed.inputs[name].tolist() == pytest.approx(values)


def test_a_ratio_typed_as_a_fraction_is_headed_so():
    assert table(columns="kh", phi=40, kh="1/3,0.1").columns.labels == ["1/3", "0.1"]


@pytest.mark.parametrize(
    "state, value, note, share",
    [
        ("active", "K_H", "K_H = K_A cos(α + δ).", np.cos(np.radians(10 + 25))),
        ("active", "K_V", "K_V = K_A sin(α + δ).", np.sin(np.radians(10 + 25))),
        ("passive", "K_V", "K_V = K_P sin(α − δ).", np.sin(np.radians(10 - 25))),
    ],
)
def test_a_table_of_a_component_says_how_it_follows_from_the_equation(state, value, note, share):
    whole, part = (table(phi=35, alpha=10, delta=25, state=state, value=symbol) for symbol in ("K", value))
    assert note in lay_out(part).notes and note not in lay_out(whole).notes
    assert part.computed.value == pytest.approx(whole.computed.value * share)


@pytest.mark.parametrize(
    "options, words",
    [
        ("--state at-rest --method usace", "the part of the friction angle that acts at rest"),
        ("--method wedge --cohesion-ratio 0.001 --kh 0.4", "This cohesion does not hold an endless slope"),
    ],
)
def test_a_dash_has_the_reason_that_lookup_gives(options, words, run):
    """A slope of 25° stands at φ = 30°, so the general reason would be untrue."""
    line = f"table --rows phi --columns omega --phi 30 {options}"
    text = " ".join(run(f"{line} --omega 0,25").stdout.split())
    assert words in text and "cannot stand" not in text
    assert words in run(f"{line} --omega 25", status=1).stderr


@pytest.mark.parametrize(
    "keys, is_said",
    [
        ({"kh": 0.1}, True),
        ({"method": "wedge", "cohesion_ratio": 0.05}, True),
        ({"kh": 0.1, "state": "passive"}, False),
    ],
)
def test_a_thrust_that_leaves_the_third_point_is_noted(keys, is_said):
    assert ("need not act at H/3" in as_text(table(phi=30, delta=0, **keys), "text")) == is_said


@pytest.mark.parametrize("method, is_sketched", [("usace", True), ("jaky", False)])
def test_a_table_at_rest_has_a_sketch_if_its_method_takes_angles(method, is_sketched, run):
    run(f"table --rows phi --columns omega --phi 30 --omega 0 --state at-rest --method {method} -o t.pdf")
    text = PdfReader("t.pdf").pages[0].extract_text()
    assert ("The sketch shows" in text) == is_sketched and "δ" not in text


def test_a_share_of_a_share_and_a_range_that_follows_the_columns():
    cells = table(rows="alpha", columns="omega", phi=40, omega="0,0.25phi", alpha="0:2omega:10").computed.inputs
    assert list(zip(cells["alpha"], cells["omega"], strict=True)) == [(0, 0), (0, 10), (10, 10), (20, 10)]


def test_what_is_held_fixed_is_stated():
    chosen = table(phi=35, delta=10, omega="3H:1V", alpha=-5, kh=0.1, kv=0.05, value="K_H", title="Mine")
    text = " ".join(as_text(chosen, "text").split())
    assert "Mononobe-Okabe active earth pressure: K_H with α = −5°, ω = 3H:1V, k_h = 0.1, k_v = 0.05." in text
    assert "½γH² (1 − k_v) K_H" in text and "3H:1V is 18.43°" in text and "check both signs" in text
    assert "wall friction of up to 20°" in as_text(table(columns="omega", phi=30, omega=20, method="rankine"), "text")


@pytest.mark.parametrize(
    "line", ["table 7.10", "table --rows phi --columns delta --phi 30 --delta 0,20 --state passive"]
)
def test_a_caution_is_marked_and_explained_in_every_format(line, run):
    run(f"{line} -o t.pdf"), run(f"{line} -o t.svg")
    pdf = " ".join(PdfReader("t.pdf").pages[0].extract_text().split())
    assert re.search(r"6\.105 ?\*", pdf) and not re.search(r"3\.000 ?\*", pdf) and "* Caution. The real slip" in pdf
    assert SHADE in Path("t.svg").read_text() and "* Caution." in Path("t.svg").read_text()
    for form, mark in (("text", "*"), ("markdown", r"\*"), ("latex", r"\rlap{*}")):
        text = run(f"{line} --format {form}").stdout
        assert f"6.105{mark}" in text and "3.000 " in text and "* Caution. The real slip" in text


def test_the_csv_names_the_caution(run):
    cells = frame(run, "table --rows phi --columns delta --phi 30 --delta 0,20 --state passive")
    assert cells.caution.fillna("").tolist() == ["", "plane_surface_passive"]


@pytest.mark.parametrize("paper", PAPERS)
def test_a_wide_and_long_table_keeps_every_cell_on_the_page_and_apart(paper):
    chosen = table(rows="omega,phi", phi="20:45:0.5", omega="-10,10", delta="0:phi:2", state="passive", title="W " * 99)
    pages, figures = typeset.table_pages(chosen, PAPERS[paper]), []
    for page in pages:
        texts = [line.text for line in page.lines]
        assert "φ (deg)" in texts and ("10" in texts or "−10" in texts) and any("Caution." in x for x in texts)
        assert all(x.y < page.height - 15 and x.x + width(x.text, x.font) < page.width - MARGIN + 2 for x in page.lines)
        cells = [x for x in page.lines if re.fullmatch(r"\d+\.\d{3}", x.text)]
        assert all(b.x - a.x - width(a.text, a.font) > 3.3 for a, b in pairwise(cells) if a.y == b.y)
        figures += [cell.text for cell in cells]
    assert sorted(figures) == sorted(f"{x:.3f}" for x in chosen.computed.value if not np.isnan(x))
    text = as_text(chosen, "text").split("\n")[1:]
    assert max(map(len, text)) <= 132 and sorted(re.findall(r"\d+\.\d{3}", " ".join(text))) == sorted(figures)


def test_a_title_stays_text(run):
    assert run(GRID, "--title", f"{TITLE}\x1b\n").stdout.startswith(f"{TITLE}\n")
    for name in ("t.pdf", "t.svg", "t.md", "t.tex"):
        run(f"{GRID} -o {name} --title", TITLE)
    assert TITLE in PdfReader("t.pdf").pages[0].extract_text()
    assert TITLE in [element.get("aria-label") for element in ElementTree.parse("t.svg").iter()]
    heading = Path("t.md").read_text().split("\n")[0][2:-2]
    assert re.sub(r"\\(.)", r"\1", heading) == TITLE and not set(re.sub(r"\\.", "", heading)) & set("*_[<$#|\\")
    assert r"\$5 \& \$6 $<$b$>$ \textbackslash{}input\{x\} 100\% K\_H -{}-{}" in Path("t.tex").read_text()
    assert "xelatex" in run(f"{GRID} --format latex --title стена").stderr


def every_method_in_latex():
    tables = [table(phi="30,40", delta="0:phi:2.5", omega="18%", alpha="0.5omega", state="passive", title=TITLE)]
    for method in methods():
        kh = "0,0.1" if "kh" in method.takes else 0
        for shaking in (0, kh):
            tables.append(table(columns="kh", phi="30,35", kh=shaking, state=method.state, method=method.name))
    return "\n".join(as_text(one, "latex") for one in [*tables, TABLES["7.2"], TABLES["7.9"]])


def test_every_method_gives_plain_ascii_latex():
    assert {letter for letter in every_method_in_latex() if not letter.isascii()} == set()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles(tmp_path):
    preamble = r"\documentclass{article}\usepackage{amsmath,booktabs,longtable}\begin{document}"
    (tmp_path / "t.tex").write_text(f"{preamble}\n{every_method_in_latex()}\\end{{document}}")
    done = subprocess.run(["pdflatex", "-halt-on-error", "t.tex"], capture_output=True, input=b"", cwd=tmp_path)
    assert done.returncode == 0, done.stdout[-600:]
    assert b"too wide) detected" not in done.stdout  # as TeX reports a displayed equation


def test_a_book_takes_tables_of_both_kinds():
    mine, size = table("7.3", phi=30, delta="0,25", title="Long " * 40), PAPERS["letter"]
    assert "†" not in as_text(mine, "text"), "a number does not make it the textbook's table"
    assert typeset.closing_pages([mine], size) == [] and len(typeset.closing_pages([mine, TABLES["7.3"]], size)) == 1
    assert pd.read_parquet(io.BytesIO(long_form_bytes(mine, ".parquet"))).value[0] == pytest.approx(1 / 3)
    page = typeset.contents_page([mine] * 40, range(40), size)
    assert len(page.links) == 40 and page.links[-1].box[3] < size[1] - 19
    assert not any("Das" in line.text for line in page.lines)
    with pytest.raises(InputError, match="limit is 40"):
        typeset.contents_page([mine] * 41, range(41), size)


@pytest.mark.parametrize(
    "line, message",
    [
        (f"{GRID} --omega 0,10", "omega has several values, but is in neither"),
        (f"{GRID} --kh 0:0.2:0.1", "kh has several values"),
        ("table --rows phi --columns omega --phi 4,30 --omega 0 --delta 0:phi:5", "delta has several values"),
        ("table --rows phi --columns delta --phi 30", "delta heads rows or columns, but has no values"),
        ("table --rows phi --phi 30", "--columns"),
        ("table -o t.pdf", "NUMBER"),
        (f"{GRID} --rows phi,delta", "named twice"),
        (f"{GRID} --rows pih", "Did you mean 'phi'?"),
        (f"{GRID} --columns delta,omega", "columns takes one input"),
        (f"{GRID} --value K_P", "K, K_H or K_V in the active state"),
        (f"{GRID} --method rankine", "cannot take a wall friction"),
        (f"{GRID} --ocr 2", "no method for the active state"),
        (f"{GRID} --title {'x' * 201}", "at most 200 characters"),
        (f"{GRID} --title a\udcffb", "title should be"),
        (f"{GRID} --decimals 0", "from 1 to 8"),
        (f"{GRID} --delta phi:0:5", "holds no value"),
        (f"{GRID} --delta 0:25:0.000001", "columns; the limit is 100"),
        (f"{GRID} --phi 20:45:0.01", "rows; the limit is 1,000"),
        (f"{GRID} --phi 20:45:0.05 --delta 0:20:0.25", "the limit is 20,000"),
        (f"{GRID} --phi 20:45:0.05 --method slip-line", "the limit is 2,000"),
        (f"{GRID} --phi 20:45:0.05 --delta 0:20:0.25 --method wedge", "wedge method; the limit is 20,000"),
        (f"{GRID} --format pdf", "needs a file"),
        (f"{GRID} --format csv -o t.pdf", "does not suit"),
        ("table 7.3 --kh 0.1 --value K_H -o t.txt", "cannot take --kh, --value"),
        ("table 7.3 -o t.png", "not .png"),
    ],
)
def test_refusals(line, message, run):
    assert message in run(line, status=2).stderr
    assert not list(Path().iterdir())


def test_a_table_with_no_value_is_no_solution(run):
    assert "steeper than" in run(f"{GRID} --omega 45 -o t.pdf", status=1).stderr
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    "line, message",
    [
        ("table 7.3 --paper letter", "--paper is not used"),
        (f"{GRID} --format csv --title x", "--title: not used"),
        (f"{GRID} --delta 0.67", "write 0.67phi"),
    ],
)
def test_warnings(line, message, run):
    assert message in run(line).stderr


def test_the_paper_is_the_one_asked_for(run):
    run("table 7.4 --paper letter -o t.pdf")
    assert {(round(x.mediabox.width), round(x.mediabox.height)) for x in PdfReader("t.pdf").pages} == {(612, 792)}


def test_each_dash_has_the_letter_of_its_reason_if_there_are_several(run):
    text = run("table --rows phi --columns omega --phi 30 --omega -10,0,35 --state at-rest").stdout
    assert re.search(r"—a +0\.5000 +—b", text)
    assert "—a No solution. At rest" in text and "—b No solution. The ground slope" in text
    assert "— No solution." in run("table --rows phi --columns omega --phi 30 --omega 0,35 --state at-rest").stdout
