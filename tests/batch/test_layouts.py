"""What stands beside, over and between the columns. Expected values are those of a plain call that says the same."""

import io
import math
import shlex
from pathlib import Path

import openpyxl
import pytest

from earthcharts import coefficients

TWENTY_PERCENT, ONE_IN_THREE = math.degrees(math.atan(0.2)), math.degrees(math.atan(1 / 3))


def workbook(rows, *merged):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(data)
    return data.getvalue()


def solved(rows, name="K_A"):
    return [float(row[name]) for row in rows if row["status"] == "ok"]


def suggested(said):
    return shlex.split(said.splitlines()[-1])[3:]


@pytest.mark.parametrize(
    "sheet",
    [
        "phi,Backfill slope,,delta\n30,20,%,0\n30,3,H:1V,0\n30,10,deg,0\n30,5,,0",
        "phi;omega\n30;20;%\n30;3;H:V\n30;10;°\n30;5",
        "Slope units,phi,omega\n%,30,20\n1 in,30,3\ndeg,30,10\n-,30,5",
        workbook([["phi", "omega"], [30, 20, "%"], [30, 3, "H:V"], [30, 10, "°"], [30, 5]], "B1:C1"),
    ],
    ids=["unheaded", "past the header", "named", "merged"],
)
def test_a_column_of_units_gives_each_cell_its_unit(batch, sheet):
    expected = pytest.approx([coefficients(phi=30, omega=omega).K for omega in (TWENTY_PERCENT, ONE_IN_THREE, 10, 5)])
    rows, said = batch(sheet)
    assert solved(rows) == expected and "in the units of column" in said
    batch(sheet, "-o", "out.csv")
    assert solved(batch(Path("out.csv").read_bytes())[0]) == expected


@pytest.mark.parametrize(
    "sheet, phrase",
    [
        ("phi,H,Unit,gamma\n30,4,yd,18", "is in yd"),
        ("phi,omega,,\n30,1,in,3", "runs on into the next"),
        ("phi,omega,,\n30,3,H:,1", "runs on into the next"),
        ("Wall,phi,,,\nA,30,,kh,0.2", "column D gives 'kh' as 0.2 beside the table"),
        (workbook([["Wall", "phi"], ["A", 30, None, "Surcharge", 10]]), "column D gives 'Surcharge' as 10"),
        ("phi,H,gamma,,Surcharge,10\n30,4,18,,,", "'Surcharge' as 10 beside the table"),
        ("Wall,phi,H,gamma,Surcharge,\n,,,,Dead,Live\nA,30,4,18,5,10", "Add the surcharges up"),
        (workbook([["phi", "H", "gamma", "Surcharge"], [30, 4, 18, 5, 10]], "D1:E1"), "under the heading 'Surcharge'"),
        ("Wall,phi,omega\n,deg,deg\nA,30,10\n,deg,%\nB,30,20", "row 4 changes the unit of omega"),
        ("phi,Condition\n30,At-rest (restrained)", "may or may not be state"),
        ("phi,Passive?\n30,yes", "may or may not be state"),
        ("phi,Active,Passive\n30,x,\n30,,x", "may or may not be state"),
        ("phi,H (yd),gamma\n30,4,120", "use m or ft"),
        ("Wall,phi,omega\n,°,2H:1V\nA,30,2", "its header reads"),
        ("phi,Load case\n30,Static\n30,Seismic", "may or may not be seismic_kh"),
    ],
    ids=lambda value: ascii(value[:40]) if isinstance(value, str) else "xlsx",
)
def test_an_input_out_of_its_place_stops_the_run(batch, sheet, phrase):
    rows, said = batch(sheet, status=2)
    assert phrase in said and not solved(rows)


@pytest.mark.parametrize(
    "sheet",
    [
        "Wall,Foundation,,Backfill,,Geometry\n,φ,γ,φ,γ,H\nA,35,20,30,18,5",
        "Wall,Soil,Wall,Soil,Water\n,φ,Height,Unit weight,Unit weight\nA,30,5,18,9.81",
        "Wall,Foundation,,,\n,B,H,φ,γ\nA,3,5,30,18",
        "phi,H,gamma,Soil unit\n30,5,18,G",
        "phi,H,gamma,Units\n30,5,18,kN/m",
        "phi,H,gamma,ΔH\n30,5,18,2",
        "phi,H,gamma,Varied,Value\n30,5,18,phi,30",
        "Wall,phi,H,gamma\n1,2,3,4\nA,30,5,18",
        "Wall,phi,H,gamma\n(1),(2),(3),(4)\nA,30,5,18",
        "Wall,phi,H,gamma\n,deg,m,kN/m3\n,deg,m,kN/m3\n,deg,m,kN/m3\n,deg,m,kN/m3\nA,30,5,18",
    ],
)
def test_groups_and_rows_that_are_no_cases(batch, sheet):
    assert solved(batch(sheet)[0], "P_A") == pytest.approx([18 * 5**2 / 2 / 3])  # Rankine: K = 1/3


def test_the_unit_weight_of_the_foundation_is_not_the_fills(batch):
    (row,), _ = batch("Wall,Backfill,,Foundation,\n,φ,H,φ,γ\nA,30,5,35,20")
    assert "P_A" not in row


def test_columns_of_one_heading_are_told_apart_by_their_letters(batch):
    sheet = "phi,H,gamma,,phi,H,gamma\n30,5,18,,35,9,20"
    _, said = batch(sheet, status=2)
    assert "--map 'column A=keep' or --map 'column E=keep'" in said and "earthcharts batch" not in said
    rows, said = batch(sheet, *(f"--map=column {letter}=keep" for letter in "EFG"))
    assert solved(rows, "P_A") == pytest.approx([75])


def test_a_column_with_no_heading_is_listed_and_can_be_named(batch):
    sheet = "phi;delta\n30;0;10"
    assert "not used: column C" in batch(sheet)[1]
    assert solved(batch(sheet, "--map", "column C=omega")[0]) == pytest.approx([coefficients(phi=30, omega=10).K])


@pytest.mark.parametrize(
    "heading, cell, target",
    [
        ("Surcharge angle", 15, "omega"),
        ("Surcharge offset", 2, "keep"),
        ("Equivalent soil surcharge", 0.6, "keep"),
        ("Downslope angle", 10, "keep"),
        ("Seismic", "Yes", "keep"),
        ("Wall friction angle (2/3 φ)", 20, "delta"),
        ("Wall batter (from horizontal)", 85, "90-alpha"),
    ],
)
def test_no_map_is_suggested_that_would_misread_a_column(batch, heading, cell, target):
    _, said = batch(f"phi,H,gamma,{heading}\n30,5,18,{cell}", status=2)
    assert suggested(said) == ["--map", f"{heading}={target}"]


def test_each_input_that_remarks_speak_of_gets_a_warning(batch):
    _, said = batch("phi,Notes\n30,with kh = 0.2\n30,10 kPa surcharge")
    assert "no kh is given" in said and "no surcharge is given" in said and "--map" not in said
