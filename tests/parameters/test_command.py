"""What `parameters` reads, refuses, says and writes."""

import csv
import io
import shutil
import subprocess
from pathlib import Path

import docx
import openpyxl
import pytest
from pypdf import PdfReader

ONE = "parameters --phi 32 --unit-weight 19"
EVERYTHING = "--omega 0,3H:1V,2H:1V --kh 0.2 --submerged --passive-factor 1.5"
NAME = "=Fill, K_A-type & 5% <fines> *"
ODDLY_NAMED = f'Soil,phi,unit_weight\n"{NAME}",30,18'


def soils(text):
    Path("soils.csv").write_text(text, encoding="utf-8")
    return "parameters soils.csv"


def rows_of(result):
    return list(csv.DictReader(io.StringIO(result.stdout)))


def test_a_sheet_gives_names_units_and_each_soils_own_wall_friction(run):
    line = soils("No.,Material,Friction angle,Unit weight (pcf),delta\n1,Sand,30,120,\n2,3/4 in. gravel,36,130,1/2\n")
    result = run(f"{line} --delta 0 --format csv")
    rows = rows_of(result)
    assert [(row["soil"], row["method"], row["delta"]) for row in rows[::3]] == [
        ("Sand", "rankine", "0.0"),
        ("3/4 in. gravel", "coulomb", "18.0"),
    ]
    assert (float(rows[0]["fluid_pressure"]), rows[0]["units"]) == (pytest.approx(40), "US")
    assert "are not used: 'No.'" in result.stderr


def test_every_column_is_used_or_reported(run):
    result = run(soils("Soil,phi,unit_weight,cohesion,omega,SPT\nClay,26,18,5,10,12\n"))
    assert all(words in result.stderr for words in ("gives cohesion", "use --omega", "'SPT'"))
    assert "Cohesion is neglected" in result.stdout and "Level ground" in result.stdout


@pytest.mark.parametrize(
    "sheet",
    [
        "Layer,phi,unit_weight\nFill,28,18\nSand,34,19",
        "Property,Unit,Fill,Sand\nFriction angle,deg,28,34\nUnit weight,kN/m3,18,19",
    ],
    ids=["layers", "a soil in each column"],
)
def test_ordinary_lists_get_no_warning(run, sheet):
    result = run(soils(sheet))
    assert "Sand: φ = 34°, γ = 19" in result.stdout and "Warning" not in result.stderr


@pytest.mark.parametrize(
    "sheet, flags, message",
    [
        ("Soil,phi\nSand,30", "", "row 2, unit_weight is missing"),
        ("Soil,phi,unit_weight\nSand,30,18\nClay,300,18", "", "row 3"),
        ("Soil,phi,unit_weight\nSand,30,18\nClay,,18", "", "row 3"),
        ("Soil,phi,unit_weight\nSand,30,18", "--phi 30", "not both"),
        ("Soil,phi,unit_weight\nSand,30,18", "-o soils.csv", "never overwritten"),
        ("Soil,phi,unit_weight (pcf)\nSand,30,120", "--units SI", "mix SI and US"),
        ("Soil,phi,unit_weight\n" + "Sand,30,18\n" * 101, "", "the limit is 100"),
    ],
    ids=range(7),
)
def test_bad_sheets(run, sheet, flags, message):
    assert message in run(f"{soils(sheet)} {flags}", status=2).stderr


@pytest.mark.parametrize(
    "line, message",
    [
        ("parameters --phi 32", "--unit-weight"),
        (f"{ONE} --passive-factor 0.5", "1 or more"),
        (f"{ONE} --round 0", "a step of"),
        (f"{ONE} --omega 0:30:1", "1 to 8 slopes"),
        (f"{ONE} --omega 0.5phi", "share of phi"),
        (f"{ONE} --saturated-unit-weight 9 --submerged", "not the buoyant"),
        ("parameters --phi 32 --unit-weight 8 --submerged", "would float"),
        (f"{ONE} --sheet A", "none was given"),
        (f"{ONE} --format docx", "needs a file"),
    ],
)
def test_bad_options(run, line, message):
    assert message in run(line, status=2).stderr


def test_the_notes_follow_the_inputs(run):
    plain, full = (" ".join(run(line).stdout.split()) for line in (ONE, f"{ONE} {EVERYTHING} --round 0.5"))
    for words in ("no water pressure", "Surcharge is not included", "0.002 H"):
        assert words in plain and words in full
    for words in ("factor of safety of 1.5", "falls in front", "upper estimate", "γ_w = 9.81", "multiple of 0.5"):
        assert words in full and words not in plain
    assert "No factor of safety" in plain and "No factor of safety" not in full


def test_every_format_has_the_name_as_typed_and_the_values(run):
    line = f"{soils(ODDLY_NAMED)} {EVERYTHING}"
    for suffix in ("txt", "md", "csv", "pdf", "svg", "docx", "xlsx"):
        run(f"{line} -o t.{suffix}")
    cells = [cell for row in openpyxl.load_workbook("t.xlsx").active.iter_rows() for cell in row if cell.value]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    texts = [
        Path("t.txt").read_text("utf-8"),
        Path("t.md").read_text("utf-8").replace("\\", ""),
        Path("t.svg").read_text("utf-8").replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&"),
        " ".join(page.extract_text() for page in PdfReader("t.pdf").pages),
        " ".join(cell.text for grid in docx.Document("t.docx").tables for row in grid.rows for cell in row.cells),
        " ".join(f"{cell.value:.2f}" if cell.data_type == "n" else cell.value for cell in cells),
    ]
    for text in texts:
        assert NAME in text and "36.00" in text and "12.54" in text  # 3 × 18 / 1.5, and 8.19 / 3 + 9.81
    assert next(csv.DictReader(Path("t.csv").read_text("utf-8-sig").splitlines()))["soil"] == f"'{NAME}"


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles_within_the_text_width(run):
    run(f"{soils(ODDLY_NAMED)} {EVERYTHING} -o t.tex")
    preamble = r"\documentclass{article}\usepackage{amsmath,booktabs,longtable}"
    Path("d.tex").write_text(preamble + r"\begin{document}\input{t}\end{document}")
    done = subprocess.run(["pdflatex", "-halt-on-error", "d.tex"], capture_output=True, input=b"")
    assert done.returncode == 0 and b"in alignment" not in done.stdout, done.stdout[-600:]
