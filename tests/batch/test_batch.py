import csv
import io
from pathlib import Path

import openpyxl
import pytest

from earthcharts.files.sheets import reader, xlsx_writer
from earthcharts.spreadsheets import body

PLAIN = "wall,phi,alpha,omega,delta,height,unit_weight\nMüller,35,15,15,0,30,110\nB,30,-10,0,20,4.5,112.5\n"
SEMICOLONS = PLAIN.replace(",", ";").replace(".", ",")
GREEK = PLAIN.replace("phi,alpha,omega,delta", "φ,α,ω,δ").replace("ü", "u")
SAVED = {
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "UTF-16 with tabs": PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": PLAIN.encode("utf-16-be"),
    "German Excel": SEMICOLONS.encode("cp1252"),
    "sep line": f"sep=;\n{SEMICOLONS}".encode(),
    "quoted decimal commas": PLAIN.replace("4.5", '"4,5"').encode(),
    "Greek code page": GREEK.encode("cp1253"),
    "Japanese code page": GREEK.encode("cp932"),
    "old Mac": PLAIN.replace("\n", "\r").replace("35,", "35°,").encode("mac_roman"),
    "title and empty rows": ("Walls, phase 2;;\n\n" + SEMICOLONS.replace("\nB", "\n;;;\n\nB")).encode(),
    "headings": PLAIN.replace(
        "phi,alpha,omega,delta,height,unit_weight", "Phi' (deg),ALPHA [°], ω ,δ′,H (ft),γ (pcf)"
    ).encode(),
    "typed values": PLAIN.replace("35,15", "35°, 15 deg").replace("-10,0,20", "−10,0,2/3phi").encode(),
}


@pytest.mark.parametrize("data", [PLAIN, *SAVED.values()], ids=["plain", *SAVED])
def test_the_same_answer_however_it_was_saved(batch, data):
    rows, _ = batch(data)
    assert [round(float(row["K_A"]), 4) for row in rows] == [0.4656, 0.2317]
    assert [float(row["P_A"]) for row in rows] == pytest.approx([23047, 0.5 * 112.5 * 4.5**2 * 0.2317], rel=3e-4)
    assert rows[1]["wall"] == "B"


def test_own_columns_and_text_are_kept(batch):
    rows, _ = batch(SAVED["German Excel"])
    assert list(rows[0]) == [
        *PLAIN.split()[0].split(","),
        "K_A",
        "K_H",
        "K_V",
        "status",
        "caution",
        "P_A",
        "P_H",
        "P_V",
    ]
    assert rows[0]["wall"] == "Müller"
    (row,), message = batch("id,phi,status\n007,30,approved\n")
    assert (row["id"], row["status (input)"], row["status"]) == ("007", "approved", "ok")
    assert "no column for alpha or omega or delta" in message


def test_one_column_with_decimal_commas(batch):
    assert batch("phi\n30,5\n")[0][0]["phi"] == "30.5"


@pytest.mark.parametrize(
    "data, message",
    [
        ("phi,beta\n30,10", "'beta' is ambiguous"),
        ("phi,alpha,omega,β (deg)\n30,0,0,80", "is ambiguous"),
        ("phi,kh\n30,0.1", "seismic_kh"),
        ("phi,omgea\n30,10", "may or may not be omega"),
        ("phi,Wall roughness\n30,10", "may or may not be delta"),
        ("phi,φ\n30,31", "both give phi"),
        ("phi (rad)\n0.5", "degrees"),
        ("phi,H (yd),gamma\n30,5,18", "'yd'"),
        ("phi,H (ft),gamma (kN/m³)\n30,10,18", "mix SI and US"),
        ('note,phi\n"open,30\nb,31', "never closed"),
        ("a,b\n1,2", "no column headed phi"),
        ("phi\n", "no rows"),
        (b"PK\x03\x04broken", "damaged"),
        (bytes(range(256)), "text"),
    ],
)
def test_ambiguity_and_damage_get_a_message(batch, data, message):
    rows, errors = batch(data, status=2)
    assert message in errors and not rows


def test_mapping_das_notation(batch):
    (row,), _ = batch("phi,alpha,beta,delta\n30,5,85,20", "--map", "alpha=omega", "--map", "beta=90-alpha")
    assert (round(float(row["K_A"]), 4), row["beta"]) == (0.3578, "85")


def test_bad_rows_are_reported_and_the_rest_computed(batch):
    rows, errors = batch(
        "Title\nphi\tomega\tH\tgamma\n30\t0\t\t\nx\t0\t\t\n\n95\t0\t\t\n30\t\t\t\n20\t25\t\t\n30\t0\t1,250\t18\n",
        status=2,
    )
    assert [row["status"] for row in rows] == ["ok", *["bad_input"] * 3, "slope_exceeds_friction", "bad_input"]
    for place in (
        "row 4, column 'phi'",
        "row 6, column 'phi'",
        "row 7, column 'omega'",
        "row 9, column 'H': '1,250' could be",
    ):
        assert place in errors
    assert rows[1]["K_A"] == "" and rows[1]["phi"] == "x"


def test_an_unquoted_decimal_comma_is_not_read_as_two_values(batch):
    assert "past the last heading" in batch("phi,delta\n30,5,10", status=2)[1]


def test_state_method_and_earthquake_by_row_or_option(batch):
    rows, _ = batch(
        "phi,alpha,delta,state,method,seismic_kh\n30,10,15,,,\n30,10,20,Passive,,0\n30,0,30,passive,slip-line,0",
        "--kh",
        "0.2",
    )
    assert [float(row["K_A"] or row["K_P"]) for row in rows] == pytest.approx([0.5416, 4.4503, 6.55], rel=5e-4)


def test_formulas_stay_text(batch, run):
    data = "=cmd,phi,n\n=1+1,30,-5\n@SUM(A1),30,-2+3\n"
    rows, _ = batch(data)
    assert [(row["'=cmd"], row["n"]) for row in rows] == [("'=1+1", "-5"), ("'@SUM(A1)", "'-2+3")]
    run("batch in.csv -o out.xlsx")
    cell = openpyxl.load_workbook("out.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_its_own_output_is_renewed_in_place(batch, run):
    batch(PLAIN, "-o", "out.csv")
    rows, _ = batch(Path("out.csv").read_bytes().replace(b",35,", b",10,"))
    assert len(rows[0]) == 15 and (rows[0]["K_A"], rows[0]["P_H"], rows[0]["status"]) == (
        "",
        "",
        "slope_exceeds_friction",
    )


def test_the_input_is_never_overwritten(batch):
    assert "never overwritten" in batch(PLAIN, "-o", "./in.csv", status=2)[1]
    assert Path("in.csv").read_text("utf-8") == PLAIN


def test_workbooks(run):
    book = openpyxl.Workbook()
    book.active.append(["A cover sheet"])
    sheet = book.create_sheet("Cases")
    for row in (["Walls"], [], [None, "Φ", "ω"], [None, 30, 0], [None, "36°", 0], [None, 0.3, 0]):
        sheet.append(row)
    sheet["B6"].number_format = "0%"
    book.save("in.xlsx")
    result = run("batch in.xlsx", status=2)
    assert [row["K_A"][:6] for row in csv.DictReader(io.StringIO(result.stdout))] == ["0.3333", "0.2596", ""]
    assert "row 6, column 'Φ': '30%'" in result.stderr
    book.create_sheet("More").append(["phi"])
    book.save("in.xlsx")
    assert "--sheet" in run("batch in.xlsx", status=2).stderr
    assert "0.3333" in run("batch in.xlsx --sheet Cases", status=2).stdout


@pytest.mark.parametrize("module, limit", [(body, "MAX_ROWS"), (body, "MAX_CELLS"), (reader, "MAX_BYTES")])
def test_limits(batch, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 1)
    assert "limit" in batch(PLAIN, status=2)[1]


def test_a_sheet_too_long_for_xlsx_is_refused_before_any_row_is_solved(run, monkeypatch):
    Path("in.csv").write_text("phi\n30\n35\n")
    monkeypatch.setattr(xlsx_writer, "MAX_ROWS", 3)
    run("batch in.csv -o fits.xlsx")
    monkeypatch.setattr(xlsx_writer, "MAX_ROWS", 2)
    run("batch in.csv -o fits.csv")
    monkeypatch.setattr("earthcharts.batch.run.solve_rows", lambda *args: pytest.fail("a row was solved"))
    assert "Write a .csv file instead" in run("batch in.csv -o long.xlsx", status=2).stderr
    assert not Path("long.xlsx").exists()


@pytest.mark.parametrize(
    "note, output, cause",
    [
        ("a\x01b", "out.xlsx", "cell B3 of the output holds the character U+0001"),
        ("a" * 40_000, "out.xlsx", "cell B3 of the output has 40,000 characters"),
        ("a\n3\x010,b", "out.xlsx", "cell A4 of the output holds the character U+0001"),
        ("a", "missing/out.csv", "its folder does not exist"),
        ("a", "out.csv/", "the name of a folder"),
    ],
    ids=["control character", "long cell", "bad input", "missing folder", "folder"],
)
def test_an_output_that_cannot_be_written_is_refused_before_any_row_is_solved(run, monkeypatch, note, output, cause):
    Path("in.csv").write_text(f"phi,note\n30,dense\n35,{note}\n")
    monkeypatch.setattr("earthcharts.batch.run.solve_rows", lambda *args: pytest.fail("a row was solved"))
    assert cause in run("batch in.csv -o", output, status=2).stderr
    assert [path.name for path in Path().iterdir()] == ["in.csv"]


def test_semicolons_with_decimal_points_are_kept_so(run):
    Path("in.csv").write_text("phi;length\n30;12.5\n")
    assert "30;12.5;0.3333" in run("batch in.csv --keep-separators").stdout
