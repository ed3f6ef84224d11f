"""Das's Examples 7.1 to 7.12. He rounds K to two or three figures, which sets the tolerances."""

import numpy as np
import pytest
from pytest import approx
from sample_walls import EXAMPLES, at_depth, wall

from earthcharts import analyse_wall, rankine_cohesive
from earthcharts.theory import elastic


def found(result):
    return result["thrust"], result["height_of_action"]


def test_7_1_at_rest_with_water():
    result = wall(None, 5, (16.5, 30, {"saturated_unit_weight": 19.3}), state="at-rest", water_depth=2.5)
    assert found(result) == approx((122.85, 1.53), rel=2e-3)
    assert at_depth(result, 5) + at_depth(result, 5, "water") == approx([32.49, 24.53], abs=0.01)


def test_7_2_before_and_after_the_crack():
    result = wall("rankine", 6, (17.4, 26, {"cohesion": 14.36}))
    assert (*found(result), result["crack_depth"]) == approx((38.25, 1.12, 2.64), rel=3e-3)
    # A small difference of two large numbers: his K_a of 0.39, for 0.3905, moves it by 0.15.
    assert result["thrust_before_crack"] == approx(14.46, abs=0.2)
    assert result["height_before_crack"] == approx(-5.45, abs=0.1)
    assert (
        wall("rankine", 6, (17.4, 26, {"cohesion": 14.36}), tension_crack=False)["thrust"]
        == result["thrust_before_crack"]
    )


def test_7_3_layers_and_water():
    result = analyse_wall(EXAMPLES / "layers-and-water.toml")
    assert found(result) == approx((8234, 5.93), rel=2e-3)
    assert at_depth(result, 10) == approx([340, 265.2], rel=2e-3)


def test_7_4_inclined_back():
    result = wall("rankine", 10, (110, 35), alpha=10, omega=15, units="US")
    assert found(result) == approx((0.5 * 110 * 100 * 0.414, 10 / 3), rel=2e-3)
    assert result["coefficients"][0]["inclination"] - 10 == approx(30.5, abs=0.05)


def test_7_5_cohesive_slope():
    result = wall("rankine", 7.5, (18, 20, {"cohesion": 13.5}), omega=10)
    (base,) = at_depth(result, 7.5)
    assert (result["crack_depth"], base) == approx((2.14, 50.1), rel=2e-3)
    assert found(result) == approx((134.3, 1.79), rel=3e-3)
    assert result["coefficients"][0]["K"] is None  # it varies with depth


@pytest.mark.parametrize("state, sign", [("active", 1), ("passive", -1)])
def test_the_straight_line_of_7_5_errs_on_the_safe_side(state, sign):
    result = wall("rankine", 7.5, (18, 20, {"cohesion": 13.5}), omega=18, state=state)
    z = np.linspace(1e-6, 7.5, 2001)
    curve = 18 * z * np.cos(np.radians(18)) * rankine_cohesive(phi=20, omega=18, c_ratio=0.75 / z, state=state).K
    assert 0 < sign * (result["thrust"] / np.trapezoid(np.maximum(curve, 0), z) - 1) < 0.05


def test_7_6_coulomb():
    assert wall("coulomb", 4.6, (16.5, 30), delta="2/3phi")["thrust"] == approx(51.85, rel=2e-3)


def test_7_7_surcharge_per_horizontal_length():
    result = wall("coulomb", 20, (115, 30), alpha=5, omega=5, delta=20, surcharge=2000, units="US")
    assert result["thrust"] == approx(22431, rel=1e-4)
    assert result["height_of_action"] == approx(8.78, abs=0.01)


def test_7_8_and_7_9_strip_load():
    load = analyse_wall(EXAMPLES / "basement.toml")["components"][-1]
    assert (load["force"], load["height"]) == approx((45.63, 3.96), rel=2e-3)


def test_7_10_earthquake():
    result = wall("coulomb", 10, (105, 35), delta=17.5, kh=0.3, units="US")
    assert found(result) == approx((2489, 4.62), rel=2e-3)


@pytest.mark.parametrize(
    "movement, pressures",
    [
        ("rotation-top", [269.9, 311.2, 233.6, 102.2]),
        ("rotation-bottom", [114.2, 228.4, 342.6, 456.8]),
        ("translation", [192.05, 269.8, 288.1, 279.5]),
    ],
)
def test_7_11_dubrova(movement, pressures):
    result = wall("dubrova", 16, (110, 36), movement=movement, units="US")
    assert [at_depth(result, z)[0] for z in (4, 8, 12, 16)] == approx(pressures, rel=2e-3)


def test_7_12_passive():
    layers = (15.72, 30, {"thickness": 2}), (18.86, 26, {"cohesion": 10})
    result = wall("rankine", 3, *layers, water_depth=2, state="passive")
    assert result["thrust"] == approx(223.3, rel=1e-3)
    assert at_depth(result, 2) + at_depth(result, 3) == approx([94.32, 112.49, 135.65], rel=1e-3)


def test_braced_cut_against_table_7_7():
    assert found(wall("braced-cut", 10, (18, 25), delta="0.5phi", n_a=0.4)) == approx((900 * 0.376, 4), rel=3e-3)


@pytest.mark.parametrize("movement", ["rotation-top", "translation"])
def test_dubrovas_pressure_on_a_rough_wall_sums_to_coulombs_thrust(movement):
    result = wall("dubrova", 5, (18, 32), delta=20, movement=movement)
    depth, pressure = ([row[key] for row in result["pressures"]] for key in ("depth", "effective"))
    assert result["thrust"] == approx(wall("coulomb", 5, (18, 32), delta=20)["thrust"])
    assert np.trapezoid(pressure, depth) == approx(result["thrust"], rel=2e-3)


@pytest.mark.parametrize("offset", [0, 1, 4])
def test_the_elastic_forces_are_the_integrals_of_the_pressures(offset):
    z = np.linspace(0, 6, 20001)
    for pressure, closed in (
        (elastic.line_pressure(50, offset, 6, z), elastic.line_force(50, offset, 6)),
        (elastic.strip_pressure(40, offset, 2, z), elastic.strip_force(40, offset, 2, 6)),
    ):
        force = np.trapezoid(pressure, z)
        assert closed == approx((force, np.trapezoid(pressure * (6 - z), z) / force), rel=1e-5)


def test_line_load_pressures_by_hand():
    assert elastic.line_pressure(60, 3, 6, np.array(3.0)) == approx(4 * 60 / (np.pi * 6) * 0.125 / 0.25)
    assert elastic.line_pressure(60, 1, 6, np.array(3.0)) == approx(10 * 0.203 * 0.5 / 0.41**2)
