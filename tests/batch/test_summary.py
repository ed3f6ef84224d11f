"""What a run says of itself, on standard error and in a workbook, and what `--strict` refuses."""

import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

WALL = "Wall,phi,alpha,omega,delta,H,gamma\nA,30,0,0,0,5,18"


@pytest.mark.parametrize(
    "sheet, options, assumed",
    [
        (WALL, [], "active, static, dry, no surcharge, no cohesion"),
        (WALL, ["--state", "passive", "--kh", "0.1"], "dry, no surcharge, no cohesion"),
        (f"Surcharge,10\nWater depth,2\n\n{WALL}", [], "active, static, no cohesion"),
        (
            "phi,alpha,H,gamma,cohesion\n30,0,5,18,2\n30,0,5,18,",
            [],
            "active, static, dry, no surcharge, no cohesion (1 of the rows), level ground, no wall friction",
        ),
    ],
)
def test_one_line_says_what_was_assumed(batch, sheet, options, assumed):
    assert f"Assumed for lack of input: {assumed}" in batch(sheet, *options)[1].splitlines()


def test_a_workbook_carries_the_summary_on_a_second_sheet(batch):
    batch("phi,alpha,omega,delta,H,gamma,=p (kPa)\n30,0,0,0,5,18,10", "-o", "out.xlsx")
    book = openpyxl.load_workbook("out.xlsx")
    assert book.sheetnames == ["earthcharts", "How it was read"] and book.active.title == "earthcharts"
    lines = [cell.value for (cell,) in book["How it was read"].rows]
    assert "active by coulomb" in lines[0]
    for start in (
        "Warning: column '=p (kPa)' is in kPa and might be surcharge",
        "Read in.csv",
        "Assumed for lack of input: active",
    ):
        assert any(line.startswith(start) for line in lines)


def test_the_second_sheet_does_not_disturb_a_second_run(batch):
    batch(f"kh = 0.2\nSurcharge,10\n\n{WALL}", "-o", "out.xlsx")
    assert "Warning" not in batch(Path("out.xlsx").read_bytes(), "--strict")[1]


@pytest.mark.parametrize(
    "sheet",
    [WALL.replace("gamma", "gamma,q") + ",10", WALL.replace("A,", "Süd,").encode("cp1252"), WALL + "\nB,x,0,0,0,5,18"],
    ids=["unused column", "guessed encoding", "bad row"],
)
@pytest.mark.parametrize("output", ["-", "out.xlsx", "out.csv"])
def test_strict_writes_nothing(batch, sheet, output):
    rows, said = batch(sheet, "--strict", "-o", output, status=2)
    assert not rows and "nothing was written" in said and [path.name for path in Path().iterdir()] == ["in.csv"]


def test_strict_passes_a_sheet_once_it_is_settled(batch):
    (row,), _ = batch(WALL.replace("gamma", "gamma,q") + ",12", "--strict", "--map", "q=surcharge")
    assert float(row["P_A"]) == pytest.approx(95)  # Rankine: 18 × 5² / 6 + 12 × 5 / 3


@pytest.mark.skipif(sys.platform == "win32", reason="closes a descriptor in a POSIX shell")
@pytest.mark.parametrize("command", ["batch -", "lookup --phi 30 --from -"])
def test_closed_standard_input_gets_a_message(command):
    line = ["sh", "-c", f'"$0" -m earthcharts {command} <&-', sys.executable]
    done = subprocess.run(line, capture_output=True, text=True)
    assert done.returncode == 2 and "standard input is closed" in done.stderr and "Traceback" not in done.stderr


def test_the_size_of_the_planes_error_is_that_of_lookup(batch, run):
    _, said = batch("phi,alpha,omega,delta\n30,0,0,0\n40,0,0,30", "--state", "passive")
    (line,) = (line for line in said.splitlines() if line.startswith("Caution for row"))
    size = line[line.index("The plane's K_P is") :]
    assert "row 3" in line and size in run("lookup --phi 40 --delta 30 --state passive").stderr
