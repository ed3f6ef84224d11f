"""The numbers in the table of a site report."""

from math import cos, radians, sin, sqrt, tan

import pandas as pd
import pytest
from pytest import approx

from earthcharts import InputError, InputWarning, soil_parameters


def printed(result):
    """The figures in each row of a text table, by state."""
    rows = [line.replace("At rest", "At-rest").split() for line in result.stdout.splitlines()]
    methods = ("Rankine", "Jaky", "Coulomb", "Slip-line")
    return {row[0]: row[2:] for row in rows if row[1:2] and row[1] in methods}


def test_everett(run):
    """The report (2019) prints 0.31, 0.47 and 3.25, and 40, 60 and 400 pcf. φ = 32° and γ = 125 are fitted."""
    assert soil_parameters(phi=32, unit_weight=125, units="US").K_H.round(2).tolist() == [0.31, 0.47, 3.25]
    rows = printed(run("parameters --phi 32 --unit-weight 125 --units US --round 10"))
    assert [row[1] for row in rows.values()] == ["40", "60", "400"]


def test_santa_ana():
    """The report (2025) gives 0.30, 0.45 and 3.40, to 0.05, and K_AE = 0.43 at kh = 0.22."""
    soil = {"phi": 33, "unit_weight": 120, "units": "US"}
    assert ((soil_parameters(**soil).K_H / 0.05).round() * 0.05).tolist() == approx([0.30, 0.45, 3.40])
    shaken = soil_parameters(**soil, delta="1/2", kh=0.22).query("seismic_kh > 0 and state == 'active'")
    assert round(shaken.K.item(), 2) == 0.43
    assert shaken.K_H.item() == approx(shaken.K.item() * cos(radians(16.5)))


def test_santa_ana_record_under_a_slope():
    """The record gives 35 and 55 pcf level, and 50 and 80 at 2H:1V, to the nearest 5.

    Its active 50 fits Rankine's whole thrust (52 pcf). The horizontal part, which we print, is 46.5.
    """
    table = soil_parameters(phi=33, unit_weight=120, units="US", omega=[0, "2H:1V"])
    pressures = [*(120 * table.K[:2]), *table.fluid_pressure[2:4]]
    assert [5 * round(pressure / 5) for pressure in pressures] == [35, 50, 55, 80]
    assert table.fluid_pressure[1] == approx(pressures[1] * 2 / sqrt(5))


@pytest.mark.parametrize("omega", [20, -20])
def test_a_slope_rises_behind_and_falls_in_front(omega):
    table = soil_parameters(phi=35, unit_weight=20, omega=omega)
    c, root = cos(radians(20)), sqrt(cos(radians(20)) ** 2 - cos(radians(35)) ** 2)
    rankine = (c - root) / (c + root)  # Das eqs. 7.19 and 7.67, resolved horizontally below
    at_rest = (1 - sin(radians(35))) * (1 + sin(radians(20)))
    assert table.omega.tolist() == [20, 20, -20]
    assert table.K_H.tolist() == approx([c * c * rankine, at_rest, c * c / rankine])
    level, sloping = soil_parameters(phi=35, unit_weight=20, delta=20, omega=[0, omega]).K_H[-2:]
    assert sloping < 0.5 * level


def test_wall_friction_gives_coulomb_if_active_and_slip_lines_if_passive():
    table = soil_parameters(phi=30, unit_weight=18, delta=30)
    assert table.method.tolist() == ["coulomb", "jaky", "slip-line"]
    # Coulomb's 0.2972, and Sokolovski's 6.55, where Coulomb's passive value would be 10.1.
    assert table.K.tolist() == approx([0.2972, 0.5, 6.55], rel=1e-3)
    assert table.K_H[2] == approx(6.55 * cos(radians(30)), rel=1e-3)


def test_an_earthquake_on_a_smooth_wall_does_not_rely_on_wall_friction():
    shaken = soil_parameters(phi=30, unit_weight=18, kh=0.2).query("seismic_kh > 0")
    # Das's Table 7.6, and Wood's 2 kh. Rankine's field would give 0.415 if active.
    assert shaken.K_H[:2].tolist() == approx([0.473, 0.9], abs=5e-4)
    assert 2.55 < shaken.K_H.iloc[2] <= 2.63  # Mononobe-Okabe's passive value is an upper bound
    assert shaken.wall_friction_needed.isna().all()


def test_submerged_soil_and_the_passive_factor():
    table = soil_parameters(phi=30, unit_weight=18, saturated_unit_weight=20, submerged=True, passive_factor=1.5)
    dry, wet = table[~table.submerged], table[table.submerged]
    assert dry.fluid_pressure.tolist() == approx([6, 9, 36])
    assert wet.effective_fluid_pressure.tolist() == approx([10.19 / 3, 10.19 / 2, 10.19 * 2])
    assert (wet.fluid_pressure - wet.effective_fluid_pressure).tolist() == approx([9.81] * 3)
    assert dry.K_H.tolist() == approx([1 / 3, 0.5, 3])
    with pytest.warns(InputWarning, match="taken as saturated"):
        us = soil_parameters(phi=30, unit_weight=122.4, units="US", submerged=True)
    assert us.fluid_pressure[1] == approx(20 + 62.4)


def test_rounding_is_toward_the_safe_side_and_leaves_round_values(run):
    def rounded(phi):
        rows = printed(run(f"parameters --phi {phi} --unit-weight 120 --units US --round 5"))
        return [row[1] for row in rows.values()]

    assert rounded(30) == ["40", "60", "360"]
    assert rounded(31.5) == ["40", "60", "380"]  # 37.6, 57.3 and 382.6
    assert rounded(29.8) == ["45", "65", "355"]  # 40.3, 60.4 and 357.1


def test_an_empty_cell_gives_its_reason(run):
    rows = printed(result := run("parameters --phi 30 --unit-weight 18 --omega 10,35 --kh 0.1"))
    assert rows["At-rest"][2:6] == ["—a", "—a", "—b", "—b"]
    assert "—a No value. The ground slope" in result.stdout and "—b No value. Wood's" in result.stdout
    table = soil_parameters(phi=30, unit_weight=18, omega=[10, 35], kh=0.1)
    assert (table.K_H.isna() == table.reason.notna()).all() and (table.K_H.isna() == (table.status != "ok")).all()


def test_a_dataframe_of_soils():
    soils = pd.DataFrame({"phi": [30, 40], "unit_weight": [18.125, 20], "ocr": [None, 4]}, index=["Sand", "Till"])
    table = soil_parameters(soils)
    assert table.soil.tolist() == ["Sand"] * 3 + ["Till"] * 3
    at_rest = (1 - sin(radians(40))) * 4 ** sin(radians(40))  # Mayne and Kulhawy
    assert table.fluid_pressure[[0, 3, 4]].tolist() == approx([18.125 / 3, 20 * tan(radians(25)) ** 2, 20 * at_rest])
    with pytest.raises(InputError, match="a path or a DataFrame"):
        soil_parameters([30])
