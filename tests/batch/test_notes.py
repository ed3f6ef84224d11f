"""Titles, notes and other sheets. The wall is Rankine's, with K = 1/3: ½ 18 × 5² / 3 = 75, and 5 q / 3 more."""

import shlex

import openpyxl
import pytest

from earthcharts import coefficients

WALL = "Wall,phi,alpha,omega,delta,H,gamma\nA,30,0,0,0,5,18"


@pytest.mark.parametrize(
    "note, thrust",
    [
        ("Surcharge 12 kPa on all walls", 95),
        ("Case 2 (surcharge = 12 kPa)", 95),
        ("No surcharge; groundwater is ignored", 75),
        ("Water table:,none", 75),
        ("Cohesionless fill", 75),
        ("Calc by,H,Checked,C", 75),
        ("Slopes are measured from the horizontal", 75),
    ],
)
def test_a_note_that_is_plain_needs_no_word(batch, note, thrust):
    (row,), said = batch(f"{note}\n\n{WALL}")
    assert float(row["P_A"]) == pytest.approx(thrust) and "Warning" not in said


@pytest.mark.parametrize(
    "note, remedy",
    [
        ("All walls carry a 12 kPa traffic surcharge", "=keep"),
        ("Water table at surface", "=keep"),
        ("Fully submerged backfill", "=keep"),
        ("Design for a 0.2g earthquake", "=keep"),
        ("Water table at 2 m below ground", "=keep"),
        ("Method:,Log-spiral", "--method slip-line"),
        ("Passive resistance ignored", "--state active"),
    ],
)
def test_a_note_that_gives_an_input_is_asked_about_and_the_command_works(batch, note, remedy):
    rows, said = batch(f"{note}\n{WALL}", status=2)
    options = shlex.split(said.splitlines()[-1])[3:]
    assert not rows and " ".join(options).endswith(remedy)
    assert float(batch(f"{note}\n{WALL}", *options)[0][0]["P_A"]) == pytest.approx(75, rel=1e-4)


@pytest.mark.parametrize("note, name", [("Walls with surcharge", "surcharge"), ("Kp values", "state")])
def test_a_note_that_only_speaks_of_an_input_gets_a_warning(batch, note, name):
    assert f"no {name} is given" in batch(f"{note}\n{WALL}")[1]


def test_a_label_gets_the_map_that_a_column_would(batch):
    _, said = batch("Wall angle,85\n\nWall,phi\nA,30", status=2)
    assert said.endswith("'Wall angle=90-alpha'\n")


@pytest.mark.parametrize("note", ["All angles in radians", "Slopes in percent", "All dimensions in mm"])
def test_no_command_passes_over_a_note_on_units(batch, note):
    rows, said = batch(f"{note}\n{WALL}", status=2)
    assert not rows and "earthcharts batch" not in said


def test_a_note_on_units_is_no_matter_where_the_heading_has_one(batch):
    (row,), _ = batch("Slopes in percent\nWall,phi,omega (%)\nA,30,0")
    assert float(row["K_A"]) == pytest.approx(1 / 3)


def book_of(title):
    book = openpyxl.Workbook()
    book.active.title = title
    for row in (["phi", "H", "gamma"], [30, 5, 18]):
        book.active.append(row)
    return book


@pytest.mark.parametrize("options", ["", "--sheet Cases"])
def test_an_input_on_another_sheet_gets_a_warning(run, options):
    book = book_of("Cases")
    book.create_sheet("Parameters").append(["Surcharge", 10, "kPa"])
    book.save("in.xlsx")
    assert "sheet 'Parameters' gives surcharge as 10" in run(f"batch in.xlsx {options}").stderr


@pytest.mark.parametrize("title, kh", [("kh=0.2", 0.2), ("Surcharge 2", 0)])
def test_a_sheets_name_gives_a_number_only_with_an_equals_sign(run, title, kh):
    book_of(title).save("in.xlsx")
    header, row = (line.split(",") for line in run("batch in.xlsx").stdout.splitlines())
    assert float(row[header.index("P_A")]) == pytest.approx(225 * coefficients(phi=30, kh=kh).K)
