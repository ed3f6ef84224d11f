"""Units, blocks, elevations, loads and unknown words, each judged by a rule that needs no word for it.

The wall is Rankine's, with K_A = 1/3, K_P = 3 and K_0 = 1/2. By hand its thrust is 225 K, and 5 K q more.
"""

from pathlib import Path

import pytest

HEADER, CASE = "Wall,φ,α,ω,δ,H (m),γ (kN/m3)", "A,30,0,0,0,5,18"
WALL = f"{HEADER}\n{CASE}"


def thrusts(rows):
    return [float(row["P_H"]) for row in rows if row["status"] == "ok"]


def beside(headings, cells):
    return f"{HEADER},{headings}\n{CASE},{cells}"


@pytest.mark.parametrize(
    "sheet, expected",
    [
        (beside("q (kPa),c (kPa)", "12,0"), [95]),
        (f"q = 12 kPa\n{WALL}", [95]),
        (beside("Sovraccarico (daN/mq)", "1200"), [95]),
        ("φ,α,ω,δ,H (cm),γ (daN/m3),Surcharge\n30,0,0,0,500,1800,0", [75]),
        ("φ,α,ω,δ,H (mm),γ,Water depth\n30,0,0,0,5000,18,6 m", [75]),
        ("φ,Wandneigung α,ω,δ,H,γ (kN/mc)\n30,0,0,0,5,18", [75]),
        (f"Calcul de la butée\n{WALL}", [675]),
        (f"{HEADER}\n1. Passive\n{CASE}\n2. Active\n{CASE}", [675, 75]),
        (f"Empuje en reposo\n{WALL}", [112.5]),
        (f"sep=,\n{WALL}", [75]),
        (f"Basement walls (at rest)\n{WALL}", [112.5]),
        (f"Passive\n{HEADER}\nNorth\n{CASE}\nSouth\n{CASE}", [675, 675]),
        (f"Surcharge,12\n\n{HEADER}\nNorth\n{CASE}\nSouth\n{CASE}", [95, 95]),
        (f"{HEADER}\nPassive\n{CASE}\nNote: by others\n{CASE}\nActive\n{CASE}", [675, 675, 75]),
        (f"ACME Consulting Engineers Ltd\nRiverside Park\nProjekt: Umgehung Nord\n{WALL}", [75]),
        (f"{WALL}\nNotes:\n1. No surcharge or groundwater is considered.", [75]),
        (beside("Cover (mm),Utilisation,Top of wall EL (m),Thrust (kN/m),Designer", "50,0.8,104,75,Smith"), [75]),
    ],
)
def test_it_is_read_without_a_warning(batch, sheet, expected):
    assert thrusts(batch(sheet, "--strict")[0]) == pytest.approx(expected)


@pytest.mark.parametrize(
    "sheet, expected, phrase",
    [
        (f"Keerwand neutrale gronddruk\n{WALL}", [75], "may name one"),
        (f"Project 12 - vilojordtryck\n{WALL}", [75], "may name one"),
        (f"Stützwand Nord (Verdichtungserddruck)\n{WALL}", [75], "may name one"),
        (f"Odpór gruntu\n{WALL}", [75], "may name one"),
        (f"{WALL}\nVilojordtryck\n{CASE}", [75, 75], "row 3 says 'Vilojordtryck'"),
        (beside("Parcie", "spoczynkowe"), [75], "column 'Parcie' says"),
        (f"{beside('Pressure', 'actief')}\n{CASE},neutraal", [75, 75], "says 'neutraal'"),
        (beside("Remarks", "non-yielding"), [75], "no state is given"),
        (f"Kellerwand - Erdruhedruck\n{WALL}", [112.5], "other words are not understood"),
        (f"Surcharge,12\n{WALL}\n\nSand walls\n{WALL}", [95, 95], "row 5 starts 'Sand walls'"),
        (beside("Surcharge,Cohesion,GWS (m NAP)", "0,0,-1.2"), [75], "An elevation is not read"),
        (beside("Surcharge,Cohesion,Vesi", "0,0,102"), [75], "An elevation is not read"),
        (beside("Vesi (m)", "7"), [75], "An elevation is not read"),
        (beside("Surcharge (kPa),Cohesion,Liikenne (kPa)", "12,0,20"), [95], "add the surcharges up"),
        (beside("Surcharge (kPa),Traffic (kPa)", "12,20"), [95], "might be surcharge, but"),
        (beside("q (kPa),Surcharge", "20,12"), [95], "add the surcharges up"),
        (beside("Linienlast (kN/m)", "50"), [75], "`earthcharts wall`"),
        (beside("Barrier load (kN/m)", "50"), [75], "`earthcharts wall`"),
        (beside(",Cohesion (kPa)", ",15"), [75], "was not used"),
        (beside("φf,c (kPa)", "28,15"), [75], "might be cohesion"),
        (f",,,,,,,Foundation\n{beside('c (kPa)', '15')}", [75], "might be cohesion"),
        (beside("Нагрузка q (кПа)", "12"), [95], "only the symbol"),
        ("φ,α,ω,δ,H,γdry\n30,0,0,0,5,18", [75], "only the symbol"),
        (f"{beside('Yla,Ala', '12,7')}\nB,30,0,0,0,5,18,7,2", [75, 75], "layers of one wall"),
    ],
)
def test_it_gets_a_warning(batch, sheet, expected, phrase):
    rows, said = batch(sheet)
    assert thrusts(rows) == pytest.approx(expected)
    assert any(line.startswith("Warning") and phrase in line for line in said.splitlines())


@pytest.mark.parametrize(
    "sheet, phrase",
    [
        ("φ,H (mm),γ,Water depth\n30,5000,18,2000", "'Water depth' has numbers without a unit"),
        ("φ,H,γ\n30,5000 mm,18\n30,150,18", "'H' has numbers without a unit"),
        ("Surcharge,0.25\n\nφ,H (ft),γ (kcf)\n30,12,0.12", "'Surcharge' has numbers without a unit"),
        (f"Clay backfill\nCohesion,10\n{WALL}\n\nGranular backfill\n{WALL}", "row 6 starts 'Granular backfill'"),
        (f"Passive\n{WALL}\n\nMain walls\n{WALL}", "state = passive from row 1"),
        (f"{WALL}\n\nBasement walls (at rest)\n{WALL}\n\nGarden walls\n{WALL}", "starts 'Garden walls'"),
        (f"{WALL}\nPassive resistance of shear keys\n{CASE}", "may or may not set the state"),
        (beside("Native soil cohesion (kPa)", "15"), "if another soil's"),
        (f"Native soil cohesion,15\n\n{WALL}", "may or may not be cohesion"),
        ("φ1,φ2,H,γ\n30,26,5,18", "column 'φ2' is ambiguous"),
    ],
)
def test_it_is_asked_about_and_no_reading_is_chosen(batch, sheet, phrase):
    rows, said = batch(sheet, status=2)
    assert not rows and phrase in said and "earthcharts batch" not in said


def test_a_value_runs_on_under_a_caption_that_is_kept(batch):
    rows, _ = batch(f"Passive\n{WALL}\n\nMain walls\n{WALL}", "--strict", "--map", "Main walls=keep")
    assert thrusts(rows) == pytest.approx([675, 675])


def test_unknown_words_may_deny_the_passive_state(batch):
    assert "may or may not set the state" in batch(f"Niet meegenomen (passief)\n{WALL}", status=2)[1]


def test_an_unknown_unit_is_refused(batch):
    assert "use kN/m³ or pcf" in batch("φ,H,γ (dyn/cm3)\n30,5,1800", status=2)[1]


def test_an_unknown_word_in_brackets_may_be_a_unit(batch):
    (row,), said = batch("φ,α,ω,δ,H (Zoll),γ\n30,0,0,0,60,18")
    assert "P_H" not in row and "might be" in said


def test_the_examples_are_quiet(run):
    run("example workbook -o cases.xlsx")
    examples = Path(__file__).parents[2] / "examples"
    for path in ("cases.xlsx", examples / "cases.csv", examples / "soils.csv"):
        assert "Warning" not in run("batch --strict", str(path)).stderr


def test_earlier_results_of_another_state_are_not_replaced_in_silence(run):
    run("sweep --phi 30 --state passive -o passive.csv")
    assert "give --state passive" in run("batch passive.csv --strict", status=2).stderr
    assert "Warning" not in run("batch passive.csv --state passive --strict").stderr


@pytest.mark.parametrize(
    "heading, cell, status",
    [
        ("Drainage", "none - water at surface", 2),
        ("Remarks", "plus 12 kPa from the road", 2),
        ("Ko required?", "yes", 2),
        ("Remarks", "allowable bearing 150 kPa", 0),
        ("Remarks", "surcharge - none", 0),
    ],
)
def test_words_in_a_row_that_bear_on_the_force_get_a_warning(heading, cell, status, run):
    Path("a.csv").write_text(f"wall,phi,alpha,omega,delta,height,unit_weight,{heading}\nA,30,0,0,0,4,18,{cell}\n")
    run("batch a.csv --strict", status=status)


@pytest.mark.parametrize("heading", ["Exposed height (m)", "Clear height H (m)", "Height above ground (m)"])
def test_a_part_of_the_height_is_not_suggested_as_the_height(heading, batch):
    said = batch(f"Wall,φ,α,ω,δ,{heading},Embedment (m),γ\nA,30,0,0,0,4,1,18", status=2)[1]
    assert "Give height itself" in said and "=height" not in said


def test_an_equivalent_height_of_soil_is_asked_about_as_a_surcharge(batch):
    assert "Give surcharge itself" in batch(beside("Equivalent height of soil (m)", "0.6"), status=2)[1]
