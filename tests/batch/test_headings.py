"""Headings, layouts and languages. Each sheet must give the numbers of a plain one that says the same, or none."""

import math
import shlex
from pathlib import Path

import pytest

from earthcharts import coefficients

ONE_IN_TWO, EIGHTEEN_PERCENT = math.degrees(math.atan(1 / 2)), math.degrees(math.atan(0.18))
WALL = {"alpha": 5, "omega": 10, "delta": 20}
PASSIVE = {"state": "passive"}
READ = [
    ("phi,Backfill slope (H:V)\n32,2:1\n32,-4 : 2", [{"omega": ONE_IN_TWO}, {"omega": -ONE_IN_TWO}]),
    ("phi,Backfill slope (V:H)\n32,1:2", [{"omega": ONE_IN_TWO}]),
    ("phi,Wall friction (% of φ)\n32,50", [{"delta": 16}]),
    ("Ángulo de rozamiento,Inclinación del terreno\n32,10", [{"omega": 10}]),
    ("phi,gamma,γ'\n32,19,9", [{}]),
    ("Angle of internal friction φ' (°),Back batter α,Ground slope β,Angle of wall friction\n32,5,10,20", [WALL]),
    ("Reibungswinkel;alpha;Geländeneigung;Wandreibungswinkel\n32;5;10;20", [WALL]),
    ("Angle de frottement;α;Pente du terrain;Angle de frottement sol-mur\n32;5;10;20", [WALL]),
    ("Ángulo de fricción,alpha_deg,Inclinación del talud,δ [°]\n32,5,10,20", [WALL]),
    ("Soil friction angle,Wall angle from horizontal,Slope of backfill,Interface friction\n32,85,10,20", [WALL]),
    ("Friction,Wall,Backfill,Wall\nangle,batter,slope,friction\n(deg),(deg),(deg),(deg)\n32,5,10,20", [WALL]),
    ('"Friction\nangle","Backfill slope\n(H:V)"\n32,2', [{"omega": ONE_IN_TWO}]),
    ("phi,omega (1 in n)\n32,2\n32,-2", [{"omega": ONE_IN_TWO}, {"omega": -ONE_IN_TWO}]),
    ("phi,omega (%)\n32,18\n32,18%\n32,10°", [{"omega": EIGHTEEN_PERCENT}] * 2 + [{"omega": 10}]),
    ("Wall,Friction angle,Backfill slope (%)\n,φ,ω\nA,32,18", [{"omega": EIGHTEEN_PERCENT}]),
    ("Wall,Friction angle (deg),Slope (%)\n,φ,ω\nA,32,18", [{"omega": EIGHTEEN_PERCENT}]),
    ("Wall,Soil,Ground (%)\n,φ,ω\nA,32,18", [{"omega": EIGHTEEN_PERCENT}]),
    ("Wall,phi,omega\n-,[°],[%]\nA,32,18", [{"omega": EIGHTEEN_PERCENT}]),
    ("Wall,phi,omega\nunits,deg,percent slope\nA,32,18", [{"omega": EIGHTEEN_PERCENT}]),
    ("Wall,phi,omega\n,-,-\nA,32,10", [{"omega": 10}]),
    ("phi_deg,gamma_kN_m3,gamma_w\n32,18,10", [{}]),
    ("phi,alpha\n32,1H:10V", [{"alpha": math.degrees(math.atan(0.1))}]),
    ("phi,Wall friction ratio\n32,0.5\n32,1/2\n32,50%", [{"delta": 16}] * 3),
    ("phi,delta (×φ)\n32,0.5", [{"delta": 16}]),
    ("phi,omega\n32,0.5phi", [{"omega": 16}]),
    ("phi,Horizontal seismic coefficient kh,Vertical seismic coefficient\n32,0.2,0.1", [{"kh": 0.2, "kv": 0.1}]),
    ("phi,Seismic coefficient (g)\n32,0.2\n32,0.2g\n32,20%", [{"kh": 0.2}] * 3),
    ("Wall,Soil,Seismic\n,phi,kh\nA,32,0.2", [{"kh": 0.2}]),
    ("phi,Lastfall\n32,Aktiv\n32,Passiv", [{}, PASSIVE]),
    ("phi,Side,By\n32,At rest,Jaky", [{"state": "at-rest"}]),
    ("phi,Foundation friction angle,Concrete unit weight\n32,38,24", [{}]),
    ("phi,Slope protection,Kp\n32,grass,3", [{}]),
    ("Passive earth pressure (Rankine)\nphi,omega\n32,10", [{"omega": 10, "method": "rankine", **PASSIVE}]),
    ("Passive\nphi\n32", [PASSIVE]),
    ("Design kh = 0.2; kv = 0.1\nWall,phi\nA,32", [{"kh": 0.2, "kv": 0.1}]),
    ('"kh=0.2, kv=0.1"\nWall,phi\nA,32', [{"kh": 0.2, "kv": 0.1}]),
    ("kh=0,2 kv=0,1\nWall;phi\nA;32", [{"kh": 0.2, "kv": 0.1}]),
    ("kh:,0.2,,State:,Passive\nWall,phi\nA,32", [{"kh": 0.2, **PASSIVE}]),
    ("State,Passive\nWall,phi\nA,32", [PASSIVE]),
    ("Seismic coefficient,kh,=,0.2,g\n\nWall,phi\nA,32", [{"kh": 0.2}]),
    ("kh,kv,State\n0.2,0.1,passive\n\nWall,phi\nA,32", [{"kh": 0.2, "kv": 0.1, **PASSIVE}]),
    ("Backfill slope,18,%\nWall friction: 1/2\nWall,phi\nA,32", [{"omega": EIGHTEEN_PERCENT, "delta": 16}]),
    ("Backfill slope: 2H:1V\nWall,phi\nA,32", [{"omega": ONE_IN_TWO}]),
    ("Friction angle,32,deg\n\nWall,omega,delta\nA,10,0\nB,0,20", [{"omega": 10}, {"delta": 20}]),
    ("Status,Draft\nMethod,Cast in situ\nDate,2024-01-05\nWall,phi\nA,32", [{}]),
    ("Wall,phi,omega\nA,32,0\nPassive,,\nB,32,0\nActive,,\nC,32,0", [{}, PASSIVE, {}]),
    ("Wall,phi,omega\nA,32,0\nkh,0.2,\nB,32,0", [{}, {"kh": 0.2}]),
    ("Wall,phi\nA,32\nkh,0.2\nB,32", [{}, {"kh": 0.2}]),
    ("Wall,phi,omega\nA,32,0\nTotal,32,0\nAverage,32,\nNote:,see the drawing,", [{}]),
    ("Wall,phi,omega\nA,32,10\n\nWall,omega,phi\n,%,deg\nB,18,32", [{"omega": 10}, {"omega": EIGHTEEN_PERCENT}]),
]


def thrusts(rows):
    return [float(row.get("K_A") or row.get("K_P") or row["K_0"]) for row in rows if row["status"] == "ok"]


@pytest.mark.parametrize("sheet, cases", READ, ids=[ascii(sheet[:50]) for sheet, _ in READ])
def test_it_is_read_as_meant_and_so_is_the_output(batch, sheet, cases):
    expected = pytest.approx([coefficients(phi=32, **case).K for case in cases])
    assert thrusts(batch(sheet)[0]) == expected
    batch(sheet, "-o", "out.csv")
    batch(Path("out.csv").read_bytes(), "-o", "again.csv")
    assert Path("again.csv").read_bytes() == Path("out.csv").read_bytes()


@pytest.mark.parametrize(
    "sheet, phrase",
    [
        ("phi,Backfill slope α\n32,10", "names both omega and alpha"),
        ("Friction angle,Backfill slope\nφ,α\n32,10", "names both omega and alpha"),
        ("phi,H,γ'\n32,5,9", "may or may not be unit_weight"),
        ("phi,H,Effective unit weight\n32,5,9", "may or may not be unit_weight"),
        ("phi,H,gamma,Depth of water\n32,5,19,2", "water_height"),
        ("phi,H,gamma,Submerged?\n32,5,19,yes", "may or may not be water_depth"),
        ("phi,H,gamma,heq (ft)\n32,15,120,2", "may or may not be surcharge"),
        ("phi,H,gamma,Surcharge on heel\n32,5,19,10", "may or may not be surcharge"),
        ("phi\n3O", "letter O"),
        ("phi\nTBC\nO", "'O' is not a number"),
        ("phi,H (m),gamma\n32,12'-6\",19", "the column is in m"),
        ("<html><table><tr><td>phi</td></tr></table></html>", "web page"),
        ("phi,PGA\n32,0.3", "may or may not be seismic_kh"),
        ("phi,Erdbeben\n32,ja", "may or may not be seismic_kh"),
        ("phi,H,gamma,Water level\n32,5,19,2", "water_height"),
        ("Soil,Wall,Soil,Water\nphi,height,gamma,height\n32,5,19,2", "water_depth"),
        ("phi,H,gamma,Line load (kN/m)\n32,5,19,30", "wall file"),
        ("phi,H,gamma,surcharge,Dead surcharge\n32,5,19,10,10", "Dead surcharge"),
        ("phi,H,gamma,Surcharge (tsf)\n32,15,120,0.25", "kPa or psf"),
        ("phi,H,Density (kN/m²)\n32,5,19", "kN/m³ or pcf"),
        ("phi,omega (1:n)\n32,2", "1:n"),
        ("phi,omega (deg)\n,%\n32,18", "degrees and %"),
        ("phi,omega\ndeg,promille\n32,18", "its header reads 'omega promille'"),
        ("phi,alpha\ndeg,from horizontal\n32,85", "alpha=90-alpha"),
        ("Slopes are in percent\nWall,phi,omega\nA,32,18", "put the unit in its column's heading"),
        ("Wall,phi\nMax height wall,TBC", "'TBC' is not a number"),
        ("phi,Lutning\n32,2H:1V", "may or may not be omega"),
        ("phi,Case\n32,passive\n32,other", "may or may not be state"),
        ("Passive resistance ignored\nphi\n32", "may or may not set the state"),
        ("PGA,0.3\nphi\n32", "may or may not be seismic_kh"),
        ("kh,0.1\nkh,0.2\nphi\n32", "as 0.1, and row 2 as 0.2"),
        ("omega,2:1\nphi\n32", "2H:1V"),
        ("Wall,phi\nA,32\nNote: kh = 0.2 throughout", "row 3"),
        ("kh,0.1,0.2\n\nWall,phi\nA,32", "each case needs a row"),
        ("phi,H (m),gamma\n32,16 ft,19", "the column is in m"),
        ("phi,H,gamma\n32,16 ft,19 kN/m3", "mix SI and US"),
    ],
)
def test_what_cannot_be_read_safely_gets_no_number(batch, sheet, phrase):
    rows, said = batch(sheet, status=2)
    assert phrase in said and not thrusts(rows)


def test_another_kind_of_table_is_not_read_under_the_first_header(batch):
    rows, said = batch("Wall,phi\nA,32\n\nItem,Cost\nConcrete,30", status=2)
    assert len(thrusts(rows)) == 1 and "row 5" in said


@pytest.mark.parametrize(
    "sheet, phrase",
    [
        ("phi,Kaltevuus (°)\n32,10", "'Kaltevuus (°)' is in degrees and might be"),
        ("phi,Kuorma (kPa)\n32,10", "might be surcharge or cohesion"),
        ("phi,Remarks\n32,on the passive side", "no state is given"),
        ("phi,Notes\n32,surcharge 10 kPa", "'Notes' says 'surcharge 10 kPa', but no surcharge is given"),
        ("Seismic check\nphi\n32", "no kh is given"),
        ("phi,delta\n32,0.67\n32,20", "write 0.67phi"),
        ("phi,omega\n32,0.33", "For a gradient"),
        ("phi,H,gamma\n32,5,1.9", "t/m³"),
        ("phi,H,gamma\n32,4500,19", "Is it in mm"),
        ("phi,Traffic\n32,20", "might be surcharge"),
        ("phi,delta,state\n32,-20,passive", "NAVFAC"),
        ("phi,state\n32,passive\n32,", "give no state"),
    ],
)
def test_what_only_might_be_meant_gets_a_warning(batch, sheet, phrase):
    assert phrase in batch(sheet)[1]


@pytest.mark.parametrize(
    "sheet, case",
    [
        ("phi,Slope,Wall angle,kh\n32,10,85,0.1", {"omega": 10, "alpha": 5, "kh": 0.1}),
        ("Friction,Slope (%),Wall roughness\n32,18,0.5", {"omega": EIGHTEEN_PERCENT, "delta": 16}),
        ("phi,beta,alpha,kh\n32,85,10,0.1", {"omega": 10, "alpha": 5, "kh": 0.1}),  # Das's notation
        ("φ,α (deg),β (deg)\n32,10,90", {"omega": 10}),
        ("phi,alpha,beta\n32,5,10", {"omega": 10, "alpha": 5}),
        ("phi,beta,theta\n32,10,5", {"omega": 10, "alpha": 5}),
        ("Passive side of the quay\nphi,Slope\n32,10", {"omega": 10, **PASSIVE}),
        ("phi,tan delta,Slope (rad),PGA,Gradient,Slope H\n32,0.4,0.2,0.3,3,5", {}),  # no map could read these rightly
    ],
)
def test_one_command_line_settles_every_doubt(batch, sheet, case):
    _, said = batch(sheet, status=2)
    assert said.count("Error") == 1
    program, command, name, *options = shlex.split(said.splitlines()[-1])
    assert (program, command, name) == ("earthcharts", "batch", "in.csv")
    assert thrusts(batch(sheet, *options)[0]) == pytest.approx([coefficients(phi=32, **case).K])


@pytest.mark.parametrize(
    "columns, cells, thrust",
    [
        # Rankine, with K = 1/3. The water stands 2 m above the foot, and takes K times its own thrust off the soil's.
        ("H,gamma,Water depth above base", "5,18,2", 75 + 9.81 * 2**2 / 2 * (1 - 1 / 3)),
        ("H,gamma,Water table below top of wall", "5,18,3", 75 + 9.81 * 2**2 / 2 * (1 - 1 / 3)),
        ("H,gamma,LL surcharge", "5,18,12", 75 + 12 * 5 / 3),
        ("H,gamma", "12'-6\",120", 120 * 12.5**2 / 6),
        ("H,gamma", "12',120", 120 * 12**2 / 6),
    ],
)
def test_forces_under_other_headings(batch, columns, cells, thrust):
    (row,), _ = batch(f"phi,{columns}\n30,{cells}")
    assert float(row["P_A"]) == pytest.approx(thrust)


def test_units_have_no_effect_without_dimensions(batch):
    assert "--units has no effect" in batch("phi\n30", "--units", "US")[1]


def test_half_of_the_map_for_das_notation_is_offered_the_other_half(batch):
    _, said = batch("phi,beta,alpha\n32,85,10", "--map", "beta=90-alpha", status=2)
    assert said.rstrip().endswith("--map alpha=omega") and said.splitlines()[-1].count("beta") == 1
    (row,), _ = batch("phi,beta,alpha\n32,85,10", "--map", "beta=keep")
    assert float(row["K_A"]) == pytest.approx(coefficients(phi=32, alpha=10).K)
