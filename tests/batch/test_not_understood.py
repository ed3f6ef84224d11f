"""What the reader does not understand is reported, in any words.

Unless a comment says otherwise the wall is Rankine's, with K = 1/3, and its thrust by hand is 18 × 5² / 6 = 75.
"""

import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from earthcharts.cli import main

SHEETS = Path(__file__).parents[1] / "data" / "sheets"
HEADER, CASE = "Wall,φ,alpha,omega,delta,H,γ", "A,30,0,0,0,5,18"
WALL, WEIGHTLESS = f"{HEADER}\n{CASE}", "Wall,φ,alpha,omega,delta,H\nA,30,0,0,0,5"
SMOOTH, ROUGH = 46.70, 44.65
"""P_H for φ 32, H 4 and γ 19, by Coulomb's equation: with level ground and no friction, and with ω 10 and δ 20."""
AT_REST = 71.45
"""The same smooth wall by Jaky's equation: (1 − sin 32°) × 19 × 4² / 2."""


def thrusts(rows):
    return [float(row["P_H"]) for row in rows if row["status"] == "ok"]


@pytest.mark.parametrize(
    "name, thrust, phrase",
    [
        ("foundation-block.csv", SMOOTH, "under 'Foundation soil'"),
        ("other-soil-group.csv", None, "under 'Baugrund'"),
        ("concrete-weight.csv", None, "under 'Stem'"),
        ("parapet.csv", None, "under 'Parapet'"),
        ("water-level.csv", SMOOTH, "might be water_depth"),
        ("water-french.csv", SMOOTH, "might be water_depth"),
        ("at-rest-title.csv", AT_REST, "state = at-rest"),
        ("passive-title.csv", SMOOTH, "not understood"),
        ("layers.csv", 12, "`earthcharts wall`"),
        ("list-beside.csv", None, "column D is blank"),
        ("two-fills.csv", None, "under 'Reinforced fill' and D ('φ') under 'Retained fill'"),
        ("suggestion-fails.csv", SMOOTH, "phi = 32"),
        ("repeated-label.csv", SMOOTH, "unit_weight = 19"),
        ("millimetres.csv", ROUGH, "mm to m"),
        ("transposed.csv", ROUGH, "Each column was read as one wall"),
        ("word-and-symbol.csv", ROUGH, "only the symbol is understood"),
        ("gbk.csv", ROUGH, "read as gbk"),
        ("load-factors.csv", ROUGH, "not used: Wall, γG, γQ, γφ"),
    ],
)
def test_samples(batch, name, thrust, phrase):
    rows, said = batch((SHEETS / name).read_bytes(), status=0 if thrust else 2)
    assert phrase in said and thrusts(rows)[:1] == pytest.approx([thrust] if thrust else [], abs=0.01)


def test_a_steep_alpha_gets_a_warning(batch):
    assert "--map 'α=90-alpha'" in batch((SHEETS / "alpha-85.csv").read_bytes())[1]


@pytest.mark.parametrize("path", sorted(SHEETS.iterdir()), ids=lambda path: path.name)
def test_a_suggested_command_always_runs(tmp_path, monkeypatch, path):
    monkeypatch.chdir(tmp_path)
    Path("in").write_bytes(path.read_bytes())
    first = CliRunner().invoke(main, ["batch", "in"], catch_exceptions=False)
    assert first.exit_code in (0, 2)
    for line in re.findall(r"^  earthcharts (.*)", first.stderr, re.M):
        assert CliRunner().invoke(main, shlex.split(line), catch_exceptions=False).exit_code == 0


def test_no_command_is_suggested_that_would_fail(batch):
    _, said = batch("phi,Slope,H (m),γ (pcf)\n30,10,5,120", status=2)
    assert "mix SI and US" in said and "earthcharts batch" not in said


@pytest.mark.parametrize(
    "sheet",
    [
        f"Retaining walls at Mill Lane\nProject:,1234\nUnit weight,18\n\n{WEIGHTLESS}",
        f"Design parameters\nConcrete grade,C30\nUnit weight,18\nAllowable bearing,150,kPa\n\n{WEIGHTLESS}",
        f"Parameter,Value,Unit\nUnit weight,18,kN/m3\n\n{WEIGHTLESS}",
        f"Concrete\nUnit weight,24\n\nGranular backfill\nUnit weight,18\n\n{WEIGHTLESS}",
        f"Project,Mill Lane\n{WALL}",
        f"Sheet pile wall\n{WALL}",
        f"Case 1\nCohesion,0\n\n{WALL}",
        f"{HEADER},Chainage (m),Panel length (m),Base width (m),FoS,Cost,Ka,γG\n{CASE},120,6,3,1.5,900,0.33,1.35",
        f"{HEADER},Lutning (°),Tyngd (kN/m3),Pa (kN/m)\n{CASE},10,20,75",
        f"{HEADER},From ch.,To ch.\n{CASE},0,20\nB,30,0,0,0,5,18,20,60",
        "Nro,φ,alpha,omega,delta,H,γ\n12,30,0,0,0,5,18",
        ",Soil,,Wall,,,\nName,φ,γ,H,δ,α,ω\nA,30,18,5,0,0,0",
    ],
)
def test_a_plain_sheet_stays_quiet(batch, sheet):
    assert thrusts(batch(sheet, "--strict")[0])[0] == pytest.approx(75)


@pytest.mark.parametrize(
    "sheet, phrase",
    [
        (f"Backfill,,,Foundation,\nUnit weight,18,,Cohesion,15\n\n{WEIGHTLESS}", "under 'Foundation'"),
        (f"Foundation,Cohesion,15\n,Unit weight,21\n\n{WALL}", "under 'Foundation'"),
        (f"Foundation soil: c' = 15 kPa\n{WALL}", "under 'Foundation soil'"),
        (f"{WALL}\n\nFoundation soil\nCohesion,15", "under 'Foundation soil'"),
        (f"Foundation soil\n{WALL}", "may be about another part"),
        (f"Täyttö\nγ,18\n\n{WEIGHTLESS}", "'Täyttö' is not understood"),
        (f"Concrete cantilever wall\nUnit weight,18\n\n{WEIGHTLESS}", "is not understood"),
        (",Kitkakulma,Korkeus,Tilavuuspaino\nSeinä,φ,H,γ\nA,30,5,18", "only the symbol"),
        ("Стена;Угол трения φ, град;Высота стены H, м;Вес грунта γ, кН/м3\nA;30;5;18", "only the symbol"),
        (f"{HEADER},Pohjamaa c'\n{CASE},15", "might be cohesion"),
        (f"{HEADER},Pohjavesi (m)\n{CASE},2", "might be water_depth"),
        (f"{HEADER},Section load (kPa)\n{CASE},10", "might be surcharge"),
        ("Suure,Tunnus,Yksikkö,A\nKitka,φ,°,30\nPaino,γ,kN/m3,18\nKorkeus,H,m,5\nVesi,,m,2", "might be water_depth"),
        (f"{HEADER},Vesi\n{CASE},2 m", "might be water_depth"),
        (f"{HEADER},Kuorma\n{CASE},120", "surcharge or cohesion"),
        (f"{HEADER},Järistys\n{CASE},0.15", "seismic_kh"),
        (f"Pohjavesi,2,m\n\n{WALL}", "might be water_depth"),
        (f"Kuorma 10 kPa\n{WALL}", "might be surcharge"),
        (f"Passiivinen maanpaine\n{WALL}", "--state"),
        (f"수동 토압\n{WALL}", "--state"),
        (f"{HEADER},Van,Tot\n{CASE},0,5\nB,30,0,0,0,5,18,5,10", "layers of one wall"),
        (f"{WALL}\n,25,0,0,0,2,18", "layers of one wall"),
        ("Wall,φ,,H,γ\nA,30,,5,18", "column C is blank"),
    ],
)
def test_what_is_not_understood_gets_a_warning(batch, sheet, phrase):
    rows, said = batch(sheet)
    assert thrusts(rows)[0] == pytest.approx(75)
    assert any(line.startswith("Warning") and phrase in line for line in said.splitlines())


@pytest.mark.parametrize(
    "sheet",
    [
        f"Baugrund\nKohäsion,15,kPa\n\n{WALL}",
        f"Natural ground,,\nParameter,Value,Unit\nCohesion,15,kPa\n\n{WALL}",
        ",Täyttö,,,Pohjamaa\nWall,φ,H,γ,c'\nA,30,5,18,15",
        f"Muuri\nγ,24\n\nTäyttö\nγ,18\n\n{WEIGHTLESS}",
    ],
)
def test_soils_are_not_mixed_and_the_offered_option_settles_it(batch, sheet):
    rows, said = batch(sheet, status=2)
    assert not rows and "earthcharts batch" not in said
    options = shlex.split(re.findall(r"--map (?:'[^']*=keep'|\"[^\"]*=keep\")", said)[-1 if "Pohjamaa" in sheet else 0])
    assert thrusts(batch(sheet, *options)[0]) == pytest.approx([75])


@pytest.mark.parametrize(
    "sheet, expected",
    [
        ("Friction angle,30,deg\nUnit weight,18,kN/m3\nHeight,5000,mm", [75]),
        (";W1;W2\nReibungswinkel [°];30;30\nWichte;18;18\nHöhe [m];5;2,5\nZustand;aktiv;passiv", [75, 168.75]),
        ("Wall,1,2,3,4\nphi,30,30,30,30\nH,5,4,3,2\ngamma,18,18,18,18", [75, 48, 27, 12]),
        (
            "Wall schedule\nSurcharge = 12 kPa\n\nParameter,Symbol,Unit,W1,W2,Source\nBackfill\n"
            "Friction angle,φ,deg,30,30,Report\nUnit weight,γ,kN/m3,18,18\nFoundation soil\nCohesion,c',kPa,15,15\n"
            "Geometry\nHeight,H,m,5,4\nChecked on site",
            [75 + 12 * 5 / 3, 48 + 12 * 4 / 3],
        ),
    ],
)
def test_a_wall_in_each_column(batch, sheet, expected):
    assert thrusts(batch(sheet)[0]) == pytest.approx(expected)
    batch(sheet, "-o", "out.csv")
    assert thrusts(batch(Path("out.csv").read_bytes())[0]) == pytest.approx(expected)


def test_a_list_of_soils_above_a_table_is_no_list_of_walls(batch):
    assert not batch(",Fill,Clay\nFriction angle,30,25\nUnit weight,18,20\n\nWall,H\nA,5", status=2)[0]


def test_two_rows_for_one_input_are_named_so_that_one_can_be_left_out(batch):
    sheet = "Wall,A\nphi,30\ngamma,18\nH,5\ngamma,24"
    _, said = batch(sheet, status=2)
    assert "it was turned" in said and "--map 'column E=keep'" in said
    assert thrusts(batch(sheet, "--map", "column E=keep")[0]) == pytest.approx([75])


def test_a_bad_wall_is_named_by_its_column(batch):
    assert "column C, row 'H': 'x'" in batch("Wall,A,B\nphi,30,30\nH,5,x\ngamma,18,18", status=2)[1]


def test_a_guessed_encoding_is_named_as_the_cause(batch):
    assert "likely cause is the encoding" in batch("مدى,زاوية\n1,30".encode("cp1256"), status=2)[1]
