"""What a workbook shows is what is read, and the user's own cells come back."""

import csv
import datetime
import io
import zipfile
from math import cos, radians, sin, sqrt
from pathlib import Path

import openpyxl
import pytest
import xlwt
from click.testing import CliRunner

from earthcharts.cli import main

SHEETS = Path(__file__).parents[1] / "data" / "sheets"


def rows_of(result):
    return list(csv.DictReader(io.StringIO(result.stdout)))


def passive_by_the_textbook(phi, omega, delta):
    p, w, d = map(radians, (phi, omega, delta))
    return cos(p) ** 2 / (cos(d) * (1 - sqrt(sin(p + d) * sin(p + w) / (cos(d) * cos(w)))) ** 2)


def check_shown(result):
    """Two passive walls with φ 32 and δ = φ/2, under 18% and 2H:1V."""
    expected = [passive_by_the_textbook(32, omega, 16) for omega in (10.20397, 26.56505)]
    assert [float(row["K_P"]) for row in rows_of(result)] == pytest.approx(expected, rel=1e-5)
    assert "old (hidden)" in result.stderr


def test_xls(run):
    book = xlwt.Workbook()
    sheet, old = book.add_sheet("Cases"), book.add_sheet("old")
    old.write(0, 0, "phi")
    old.visibility = 1
    for column, heading in enumerate(("phi", "omega", "delta", "state")):
        sheet.write(0, column, heading)
    for row, (slope, shown) in enumerate(((0.18, "0%"), (2, '0"H:1V"')), 1):
        sheet.write(row, 0, 32)
        sheet.write(row, 1, slope, xlwt.easyxf(num_format_str=shown))
        sheet.write(row, 2, 0.5, xlwt.easyxf(num_format_str="# ?/?"))
    sheet.write_merge(1, 2, 3, 3, "passive")
    book.save("in.xls")
    check_shown(run("batch in.xls"))


def test_ods(run):
    def cell(shown, value=None, kind="float", more=""):
        typed = f'"{kind}" office:value="{value}"' if value else '"string"'
        return f"<table:table-cell office:value-type={typed} {more}><text:p>{shown}</text:p></table:table-cell>"

    rows = [
        map(cell, ("phi", "omega", "delta", "state")),
        (
            cell("32,0", 32),
            cell("18%", 0.18, "percentage"),
            cell(" 1/2", 0.5),
            cell("passive", more='table:number-rows-spanned="2"'),
        ),
        (cell("32°", 32), cell("2H:1V", 2), cell("0,50φ", 0.5), "<table:covered-table-cell/>"),
    ]
    body = "".join(f"<table:table-row>{''.join(row)}</table:table-row>" for row in rows)
    style = '<style:style style:name="gone"><style:table-properties table:display="false"/></style:style>'
    with zipfile.ZipFile(SHEETS / "plain.ods") as plain, zipfile.ZipFile("in.ods", "w") as changed:
        for name in plain.namelist():
            data = plain.read(name)
            if name == "content.xml":
                text = data.decode().replace("</office:automatic-styles>", f"{style}</office:automatic-styles>")
                text = text.replace('"Cases" table:style-name="ta1"', '"old" table:style-name="gone"')
                data = text.replace("<table:named-", f'<table:table table:name="New">{body}</table:table><table:named-')
            changed.writestr(name, data)
    check_shown(run("batch in.ods"))


def save(rows, formats=(), title="Cases", merge=None):
    book = openpyxl.Workbook()
    book.active.title = title
    for row in rows:
        book.active.append(row)
    for place, number_format in dict(formats).items():
        book.active[place].number_format = number_format
    if merge:
        book.active.merge_cells(merge)
    book.save("in.xlsx")


@pytest.mark.parametrize(
    "value, number_format",
    [(5, '0.0" m"'), (5, "_(* #,##0.00_);_(* \\(#,##0.00\\)"), (5000, "0.0,"), (5, "[Blue]0;[Red]-0"), (5, "0\\m")],
)
def test_formats_that_show_five_metres(run, value, number_format):
    save([["phi", "H", "gamma"], [30, value, 18]], {"B2": number_format})
    assert float(rows_of(run("batch in.xlsx"))[0]["P_A"]) == pytest.approx(75)


def test_a_sheets_name_and_a_merged_title_and_note(run):
    save([["Wall", "phi", "omega"], ["A", 30, 0], ["Checked on site"]], title="Passive", merge="A3:C3")
    first, note = rows_of(run("batch in.xlsx"))
    assert (float(first["K_P"]), note["phi"], note["status"]) == (pytest.approx(3), "", "")
    save([["Walls of phase 2"], ["Wall", "phi", "omega"], ["A", 30, 0]], merge="A1:C1")
    assert list(rows_of(run("batch in.xlsx"))[0])[:3] == ["Wall", "phi", "omega"]


def test_a_formula_that_was_saved_as_zero_without_being_computed(run):
    save([["phi", "seismic_kh"], [30, "=0.5*0.4"]])
    with zipfile.ZipFile("in.xlsx") as book, zipfile.ZipFile("zero.xlsx", "w") as zero:
        for name in book.namelist():
            zero.writestr(name, book.read(name).replace(b"<v></v>", b"<v>0</v>").replace(b"<v/>", b"<v>0</v>"))
    assert "no saved value" in run("batch zero.xlsx", status=2).stderr


def test_own_cells_keep_their_value_and_format(run):
    day = datetime.datetime(2026, 3, 4)
    own = [0.123456789, day, True, "007"]
    save([["phi", "omega", "Done", "Due", "Built", "No."], [30, 3, *own]], {"B2": '0"H:1V"', "C2": "0.0%"})
    run("batch in.xlsx -o out.xlsx")
    cells = openpyxl.load_workbook("out.xlsx").active[2]
    assert [cell.value for cell in cells[:6]] == [30, 3, *own]
    assert (cells[1].number_format, cells[2].number_format) == ('0"H:1V"', "0.0%")
    (row,) = rows_of(run("batch in.xlsx"))
    assert (row["omega"], row["Done"]) == ("3H:1V", "0.123456789")


@pytest.mark.parametrize(
    "sheet, phrase",
    [
        ("phi,note\n30," + "x" * 32_768, "cell B2 of the output has 32,768 characters"),
        ("phi,note\n30,a\x07b", "U+0007"),
        ("phi" + ",n" * 16_380 + "\n30", "16,384"),
    ],
    ids=["length", "character", "columns"],
)
def test_excels_limits(batch, sheet, phrase):
    assert phrase in batch(sheet, "-o", "out.xlsx", status=2)[1]
    assert not Path("out.xlsx").exists()


def test_a_lone_carriage_return_is_quoted(batch):
    batch('phi,note\n30,"a\rb"\n', "-o", "out.csv")
    assert b'30,"a\rb",' in Path("out.csv").read_bytes()


@pytest.mark.parametrize("name", ["words.csv", "cover-status.xlsx"])
def test_standard_input_and_output(run, name):
    result = CliRunner().invoke(main, ["batch", "-", "-o", "-"], input=(SHEETS / name).read_bytes())
    assert rows_of(result)[0]["K_A"].startswith("0.3125") and "standard input" in result.stderr
    assert not list(Path().iterdir())


def test_an_xls_formula_with_no_saved_value_is_no_empty_cell(run):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Cases")
    for column, (heading, value) in enumerate({"phi": 30, "seismic_kh": xlwt.Formula("0.4/2")}.items()):
        sheet.write(0, column, heading)
        sheet.write(1, column, value)
    book.save("in.xls")
    (row,) = rows_of(run("batch in.xls", status=2))
    assert row["K_A"] == "" and "no saved value" in row["error"]


def test_a_date_and_a_slope_come_back_in_csv_as_they_show(run):
    book = openpyxl.Workbook()
    book.active.append(["phi", "omega", "Built", "Seen"])
    book.active.append([30, 3, datetime.date(2024, 1, 2), datetime.datetime(2024, 1, 2, 8, 30)])
    book.active["B2"].number_format = '"1 in "0'
    book.save("in.xlsx")
    (row,) = rows_of(run("batch in.xlsx"))
    assert (row["omega"], row["Built"], row["Seen"]) == ("1 in 3", "2024-01-02", "2024-01-02 08:30:00")
