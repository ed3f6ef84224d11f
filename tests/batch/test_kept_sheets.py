"""The files in tests/data/sheets, each of a kind that engineers keep.

The coefficients are from Coulomb's, Rankine's and Mononobe and Okabe's equations as textbooks print them.
"""

import math
from pathlib import Path

import pytest

SHEETS = Path(__file__).parents[1] / "data" / "sheets"
NONE = math.nan
PLAIN = 0.3125  # φ 32, ω 10, δ 20


def coefficient(row):
    return float(row.get("K_A") or row["K_P"]) if row["status"] == "ok" else NONE


@pytest.mark.parametrize(
    "name, expected, status",
    [
        ("merged-state.xlsx", [3.890] * 3, 0),
        ("merged-header.xlsx", [0.5204], 0),
        ("formula-nocache.xlsx", [NONE], 2),
        ("formats.xlsx", [0.3123, 0.4542, NONE, 0.3135, NONE, NONE, 0.3122], 2),
        ("hidden-only.xlsx", [PLAIN], 0),
        ("cover-status.xlsx", [PLAIN], 0),
        ("omega-pct.csv", [0.3135], 0),
        ("name-unit-symbol.csv", [], 2),
        ("units-row-pct.csv", [], 2),
        ("units-row.csv", [NONE, PLAIN], 0),
        ("totals.csv", [PLAIN, 0.3400, NONE, NONE], 0),
        ("delta-over-phi.csv", [0.3122], 0),
        ("seismic-names.csv", [0.4408], 0),
        ("state-names.csv", [3.2546], 0),
        ("const-above.csv", [16.239], 0),
        ("own-kh.csv", [], 2),
        ("two-tables.csv", [0.3384, NONE, NONE, 0.3384], 0),
        ("words.csv", [PLAIN], 0),
        ("slopes.csv", [0.4542, NONE, 0.3135, *[0.3123] * 4, 0.3146, *[0.3123] * 3, 0.3877, 0.3073, 0.3073], 2),
        ("euro.csv", [0.3060, 0.2617], 0),
        ("plain.ods", [PLAIN], 0),
        ("plain.xls", [PLAIN], 0),
    ],
)
def test_coefficients(batch, name, expected, status):
    rows, _ = batch((SHEETS / name).read_bytes(), status=status)
    assert list(map(coefficient, rows)) == pytest.approx(expected, rel=5e-4, nan_ok=True)


@pytest.mark.parametrize(
    "name, status, phrases",
    [
        ("formula-nocache.xlsx", 2, ["row 2, column 'seismic_kh'", "no saved value"]),
        ("formats.xlsx", 2, ['in the format "1:"0', "format h:mm"]),
        ("hidden-only.xlsx", 0, ["Read sheet 'Cases'", "old (hidden)", "'Backfill slope' as omega (degrees)"]),
        ("omega-pct.csv", 0, ["'omega %' as omega (%)", "not used: Wall"]),
        ("name-unit-symbol.csv", 2, ["mix SI and US"]),
        ("units-row-pct.csv", 2, ["mix SI and US"]),
        ("const-above.csv", 0, ["seismic_kh = 0.2 (row 2)", "state = passive (row 3)", "omega = 15 (row 4)"]),
        ("short-symbols.csv", 0, ["'q' might be surcharge", "'c' might be cohesion", "'hw' might be water_depth"]),
        ("own-kh.csv", 2, ["earthcharts batch in.csv --map kh=seismic_kh --map kv=seismic_kv"]),
        ("slopes.csv", 2, ["1H:3V for 71.6°", "1V:3H for 18.4°"]),
        ("euro.csv", 0, ["--keep-separators"]),
    ],
)
def test_messages(batch, name, status, phrases):
    _, said = batch((SHEETS / name).read_bytes(), status=status)
    assert [phrase for phrase in phrases if phrase not in said] == []


def test_forces(batch):
    def thrust(name, *options):
        return float(batch((SHEETS / name).read_bytes(), *options)[0][0]["P_A"])

    assert thrust("seismic-names.csv") == pytest.approx(104.7, abs=0.05)
    assert thrust("merged-header.xlsx") == pytest.approx(0.5 * 19 * 5**2 * 0.5204, rel=2e-4)
    # By hand: K = 0.2596, and ½ K (20 − 9.81) 10² + K 10 × 10 + ½ 9.81 × 10².
    mapped = ("--map", "q=surcharge", "--map", "c=cohesion", "--map", "hw=water_depth")
    assert thrust("short-symbols.csv", *mapped) == pytest.approx(648.7, abs=0.1)
    # By hand: K = 0.3073, and σ = K σ′ − 2c√K is 0.602, 6.440 and 17.734 kPa at 0, 1 and 5 m; the water is 4 m deep.
    by_hand = (0.602 + 6.440) / 2 + 4 * (6.440 + 17.734) / 2 + 9.81 * 4**2 / 2
    assert thrust("surcharge.csv") == pytest.approx(by_hand, rel=1e-4)


def test_own_kh_and_status_come_back(batch):
    (row,), _ = batch((SHEETS / "own-kh.csv").read_bytes(), "--map", "kh=seismic_kh", "--map", "kv=seismic_kv")
    assert (row["kh"], row["Status (input)"], row["Caution (input)"]) == ("0.2", "Approved", "deep drain")
    assert float(row["P_A"]) == pytest.approx(104.7, abs=0.05)


def test_the_separators_of_the_input_on_request(run):
    result = run("batch --keep-separators", SHEETS / "euro.csv")
    assert result.stdout.splitlines()[1].startswith("Süd;32,5;0;10;20;5,125;19,5;12,5;0,3060")
    assert result.stdout.splitlines()[2].startswith("Nord;30;-10;10;2/3φ;5,5;19;1.250,5;0,2617")
    assert "--keep-separators" not in result.stderr
