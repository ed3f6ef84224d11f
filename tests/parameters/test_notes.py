"""The marks and notes of a site report's table, which must be true for every column."""

import re
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pytest import approx

from earthcharts import coefficients, soil_parameters


def words(result):
    return " ".join(result.stdout.split())


def test_coulombs_value_far_below_the_slip_line_value_is_marked(run):
    K_H = coefficients(phi=30, omega=18.43495, kh=0.2, method="slip-line").K_H
    said = words(run("parameters --phi 30 --unit-weight 20 --omega 0,3H:1V --kh 0.2"))
    mark = re.search(r"0\.848(\S+)", said)[1]
    assert f"{mark} The stress field has a discontinuity, so this value describes a rigid wall" in said
    assert f"K_H = {K_H:.3f} (active, 3H:1V, k_h = 0.2)." in said and "0.473 " in said
    table = soil_parameters(phi=30, unit_weight=20, omega="0,3H:1V", kh=0.2)
    assert table.slip_line_K_H.dropna().tolist() == approx([K_H], rel=1e-4) and table.caution.isna().all()


def test_rankines_value_is_cautioned_where_a_smooth_wall_is_materially_worse(run):
    smooth = coefficients(phi=35, omega=-26.56505, state="passive", method="slip-line").K_H
    said = words(run("parameters --phi 35 --unit-weight 20 --delta 0 --omega 1,2H:1V"))
    assert "1.874*" in said and "* Caution." in said and f"{smooth:.3f} (passive, 2H:1V)" in said
    assert re.search(r"Passive Rankine [\d.]+#", said) and "1°)" not in said
    assert "δ is 0, but the static values under a slope rely on wall friction" in said


@pytest.mark.parametrize("phi", [5, 20, 35, 50])
def test_a_smooth_wall_has_its_value_up_to_the_steepest_slope(phi):
    slopes = np.array([0.9, 1]) * phi
    table = soil_parameters(phi=phi, unit_weight=20, omega=slopes.tolist())
    for state, sign in (("active", -1), ("passive", 1)):
        rows = table[table.state == state]
        plane = coefficients(phi=phi, omega=-sign * slopes, state=state).K_H  # a bound on the unsafe side
        surely_worse = sign * (1 - plane / rows.K_H) > 0.05
        assert (sign * (plane - rows.smooth_wall_K_H) >= 0)[surely_worse].all()
        assert surely_worse.any() or phi == 5


def test_each_soil_has_its_own_line_of_values(run):
    Path("soils.csv").write_text("Soil,phi,unit_weight,delta\nA,30,18,0\nB,35,20,0\nC,35,20,20\n")
    said = words(run("parameters soils.csv --omega 2H:1V"))
    assert "* For φ = 30°, K_H =" in said and "* For φ = 35°, K_H =" in said
    assert "Where no δ is shown, it is 0" in said


def test_the_heading_and_notes_are_true_in_an_earthquake(run):
    static, shaken = (words(run(f"parameters --phi 32 --unit-weight 19 --kh {kh}")) for kh in (0, 0.2))
    for text in ("In the static columns, the horizontal pressure", "times H²/2", "k_h are for a smooth wall"):
        assert text in shaken and text not in static
    assert "smooth wall" not in words(run("parameters --phi 32 --unit-weight 19 --kh 0.2 --delta 20"))


@pytest.mark.parametrize(
    "heading, value, option", [("beta", 10, "--omega"), ("beta", 2, "--omega"), ("kh", 0.2, "--kh")]
)
def test_a_column_that_the_table_cannot_use_points_to_its_option(run, heading, value, option):
    Path("soils.csv").write_text(f"Soil,phi,unit_weight,{heading}\nFill,30,18,{value}\n")
    said = run("parameters soils.csv", status=2).stderr
    assert f"use {option}" in said and set(re.findall(rf"{heading}=([\w-]+)", said)) == {"keep"}
    run(said.splitlines()[-1].strip().removeprefix("earthcharts "))


def test_too_strong_an_earthquake_gives_the_largest_kh(run):
    said = words(run("parameters --phi 32 --unit-weight 19 --kh 0.7 --omega 0,10"))
    assert "up to k_h = 0.624 (level); 0.404 (10°)" in said  # tan 32° and tan 22°
    assert "cannot stand" not in said


def test_no_mark_looks_like_excels_overflow(run):
    run("parameters --phi 30 --unit-weight 20 --omega 0,3H:1V --kh 0.2 --ocr 50 -o t.xlsx")
    formats = {cell.number_format for row in openpyxl.load_workbook("t.xlsx").active.iter_rows() for cell in row}
    assert any("¶¶" in text for text in formats) and not any("##" in text for text in formats)


def test_a_soils_name_is_not_taken_for_a_missing_state(run):
    Path("soils.csv").write_text(",phi,unit_weight\nTill,30,18\nSand,34,19\n")
    assert "--state" not in run("parameters soils.csv").stderr
