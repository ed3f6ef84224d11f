"""Every state and method in a sheet, and rows that are walls. They must agree with `lookup` and with `wall`."""

import json
import math

import pytest

from earthcharts import InputError, analyse_wall


def test_states_methods_and_special_inputs_by_row(batch, run):
    rows, said = batch(
        "phi,omega,delta,state,method,ocr,cohesion_ratio,slope_height\n"
        "30,0,,at rest,,4,,\n30,0,20,passive,Annex C,,,\n30,20,10,,wedge,,0.05,0.5\n30,0,0,,,2,,\n",
        status=2,
    )
    assert float(rows[0]["K_0"]) == pytest.approx(0.5 * 4**0.5)  # (1 − sin φ) OCR^sin φ
    assert rows[0]["method"] == "jaky"
    annex = json.loads(run("lookup --phi 30 --delta 20 --state passive --method annex-c --json").stdout)
    assert [float(rows[1][name]) for name in ("K_P", "K_q", "K_c")] == [annex[name] for name in ("K_P", "K_q", "K_c")]
    wedge = run("lookup --phi 30 --omega 20 --delta 10 --method wedge --cohesion-ratio 0.05 --slope-height 0.5 --json")
    assert float(rows[2]["K_A"]) == pytest.approx(json.loads(wedge.stdout)["K_A"])
    assert "row 5, column 'ocr': the coulomb method cannot take ocr" in said


def test_options_are_recorded_after_the_results(batch):
    (row,), _ = batch("phi\n30", "--state", "passive", "--method", "slip-line", "--kh", "0.2", "--kv", "0.1")
    assert list(row)[:6] == ["phi", "K_P", "K_H", "K_V", "status", "caution"]
    assert list(row.items())[-4:] == [
        ("state", "passive"),
        ("method", "slip-line"),
        ("seismic_kh", "0.2"),
        ("seismic_kv", "0.1"),
    ]
    rows, _ = batch("phi,seismic_kh\n30,\n30,0", "--kh", "0.2")
    assert [row["seismic_kh"] for row in rows] == ["0.2", "0"]


def test_a_special_option_is_for_the_rows_that_take_it(batch):
    rows, _ = batch("phi,state\n30,at-rest\n30,active", "--ocr", "4")
    assert (float(rows[0]["K_0"]), float(rows[1]["K_A"])) == pytest.approx((1, 1 / 3))
    assert "cannot take ocr" in batch("phi\n30", "--ocr", "4", status=2)[1]


def test_an_option_without_effect_gets_a_warning(batch):
    assert "--kh has no effect" in batch("phi,seismic_kh\n30,0.1", "--kh", "0.2")[1]
    assert "--keep-separators has no effect" in batch("phi\n30", "--keep-separators", "-o", "out.xlsx")[1]


def test_a_note_is_a_column(batch):
    rows, said = batch("phi,alpha,method\n30,0,slip-line\n30,20,slip-line\n30,-20,slip-line")
    assert {row["discontinuity"] for row in rows} == {"true", "false"}
    assert "Note (discontinuity)" in said


@pytest.mark.parametrize("state", ["active", "passive"])
@pytest.mark.parametrize("kh, kv", [(0.1, 0.1), (0.1, -0.1), (0.55, -0.2)])
def test_the_other_sign_of_kv_as_lookup_gives_it(batch, run, state, kh, kv):
    (row,), said = batch(f"phi,state,seismic_kh,seismic_kv\n30,{state},{kh},{kv}")
    worse = json.loads(run(f"lookup --phi 30 --state {state} --kh {kh} --kv {kv} --json").stdout).get("kv_reversed")
    assert row.get("kv_reversed_status") == (worse and worse["status"])
    assert ("shakes both ways" in said) == bool(worse)
    if worse and worse["thrust_ratio"]:
        assert float(row["kv_reversed_ratio"]) == pytest.approx(worse["thrust_ratio"])


@pytest.mark.parametrize("state, method", [("active", "coulomb"), ("passive", "rankine"), ("at-rest", "jaky")])
@pytest.mark.parametrize("method_of_row", [None, "wedge"])
@pytest.mark.parametrize("omega, kh, cohesion", [(0, 0, 5), (10, 0, 0), (10, 0.1, 5), (35, 0, 0)])
def test_a_loaded_row_is_the_wall_that_wall_analyses(batch, state, method, method_of_row, omega, kh, cohesion):
    method = method_of_row or method
    wall = {
        "state": state,
        "method": method,
        "wall": {"height": 5},
        "ground": {"omega": omega, "surcharge": 12, "water_depth": 2},
        "layers": [{"phi": 32, "unit_weight": 18, "saturated_unit_weight": 20, "cohesion": cohesion}],
        "seismic": {"kh": kh},
    }
    sheet = "phi,omega,H,γ,γsat,Surcharge,c',Depth to water,seismic_kh,state,method\n"
    sheet += f"32,{omega},5,18,20,12,{cohesion},2,{kh},{state},{method}"
    try:
        expected = analyse_wall(wall)
    except InputError:
        assert batch(sheet, status=2)[0][0]["status"] == "bad_input"
        return
    (row,), _ = batch(sheet)
    assert (row["status"], bool(row["wall_cautions"])) == (expected["status"], bool(expected["cautions"]))
    for column, key in (("P_H", "thrust_h"), ("P_V", "thrust_v"), ("height_of_action", "height_of_action")):
        assert (float(row[column]) if row.get(column) else None) == expected[key]


def test_water_in_feet_and_from_the_foot(batch):
    # By hand, with K = 1/3: ½ K 120 × 4² + K 120 × 4 × 6 + ½ K (120 − 62.4) 6² + ½ 62.4 × 6².
    sheet = "phi,H,gamma,hw\n30,10,120,6\n30,10,120,0\n30,10,120,dry"
    rows, said = batch(sheet, "--map", "hw=water_height", "--units", "US")
    assert [float(row["P_A"]) for row in rows] == pytest.approx([320 + 960 + 345.6 + 1123.2, 2000, 2000])
    assert "saturated_unit_weight" in said
    assert "--units US" in batch(sheet, "--map", "hw=water_height", status=2)[1]


def test_a_slope_that_ends_under_a_trifling_surcharge(batch):
    sheet = "phi,omega,H,gamma,surcharge,slope_height,cohesion_ratio\n30,25,5,18,0,0.3,0.02\n30,25,5,18,1e-6,0.3,0.02"
    (dry, loaded), _ = batch(sheet, "--method", "wedge")
    assert math.isclose(float(dry["P_A"]), float(loaded["P_A"]), rel_tol=1e-3)


def test_a_load_without_a_height_is_not_passed_over(batch):
    assert "needs it" in batch("phi,surcharge\n30,10", status=2)[1]
    assert "negative" in batch("phi,H,gamma,surcharge\n30,5,18,-10", status=2)[1]
