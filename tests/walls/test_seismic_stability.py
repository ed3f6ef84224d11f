"""Stability in an earthquake with global factors, against statics by hand."""

import math

import pytest
from hand_statics import mononobe_okabe
from pytest import approx
from sample_walls import example, stored

from earthcharts import analyse_wall

PIECES = [(43.2, 1.2, 2.75), (36, 1.5, 0.25), (129.6, 2.2, 2.75)]
"""The weight, x and y of the stem, base and soil of friction-coefficient.toml."""


def shaken(kh, kv=0.0, **changes):
    return analyse_wall(stored("friction-coefficient", seismic={"kh": kh, "kv": kv}, **changes))


def by_hand(kh, kv):
    weight, thrust, static = sum(w for w, _, _ in PIECES), 225 * (1 - kv) * mononobe_okabe(30, kh, kv), 75 * (1 - kv)
    tipping = static * 5 / 3 + (thrust - static) * 3 + kh * sum(w * y for w, _, y in PIECES)
    righting = (1 - kv) * sum(w * x for w, x, _ in PIECES)
    return righting / tipping, 0.5 * (1 - kv) * weight / (thrust + kh * weight)


@pytest.mark.parametrize("kv", [0, 0.08, -0.08])
def test_the_wall_and_the_soil_on_its_heel_are_shaken_both_ways(kv, tmp_path):
    result = analyse_wall(stored("friction-coefficient", seismic={"kh": 0.15, "kv": kv}), sheet=tmp_path / "s.pdf")
    worst = [min(pair) for pair in zip(by_hand(0.15, kv), by_hand(0.15, -kv), strict=True)]
    assert [result["fs_overturning"], result["fs_sliding"]] == approx(worst, rel=1e-6)


def test_the_downward_sign_of_kv_governs_the_base_pressure():
    results = [shaken(0.01, kv, foundation={"allowable_bearing": 500}) for kv in (0.2, -0.2)]
    assert [result["vertical"] for result in results] == approx([1.2 * 208.8] * 2)


def test_a_vanishing_earthquake_leaves_rankines_result():
    content = example("cantilever", seismic={"kh": 1e-7})
    del content["method"]
    result = analyse_wall(content)
    assert [round(result[f"fs_{name}"], 2) for name in ("overturning", "sliding", "bearing")] == [2.98, 2.73, 3.02]


def test_a_gravity_block():
    result = analyse_wall(stored("earthquake-stability"))
    weight, thrust = 18 * 25.64 * 125, 0.4782 * (125 * 25.64**2 / 2 + 250 * 25.64)
    grip = (weight + thrust / 2) * math.tan(math.radians(30))
    assert result["fs_sliding"] == approx(grip / (thrust * math.cos(math.radians(30)) + 0.206 * weight), rel=2e-4)


def test_the_passive_resistance_falls():
    # Mononobe and Okabe on a smooth face: K_PE = 2.629 at φ 30, kh 0.2, by their formula.
    assert shaken(0.2, foundation={"depth": 1})["passive_resistance"] == approx(9 * 2.629, rel=1e-3)
    given = {"depth": 1, "passive_fluid_pressure": 54}
    assert shaken(0.2, foundation=given)["passive_resistance"] == approx(9 * 2.629, rel=1e-3)
    # For φ = 0, the least of ½ γ D² (1 − kh cot ρ) + c D (tan ρ + cot ρ) is 9 + 2 √(50 × 48.2).
    clay = shaken(0.2, foundation={"depth": 1, "phi": 0, "cohesion": 50})
    assert clay["passive_resistance"] == approx(9 + 2 * math.sqrt(50 * 48.2))
    assert shaken(0.2, foundation={"depth": 1, "phi": 10})["passive_resistance"] == 0


@pytest.mark.parametrize("water_depth", [0, 2])
@pytest.mark.parametrize("kv", [0, 0.05])
def test_under_water_the_diagram_gives_the_wedges_thrust(water_depth, kv):
    layers = [{"unit_weight": 18, "saturated_unit_weight": 20, "phi": 30}]
    ground = {"water_depth": water_depth, "surcharge": 10}
    diagram, wedge = (shaken(0.1, kv, method=name, layers=layers, ground=ground) for name in ("coulomb", "wedge"))
    assert diagram["thrust"] == approx(wedge["thrust"], rel=1e-6)


def test_under_water_the_inertia_angle_grows_as_in_en_1998():
    layers = [{"unit_weight": 20, "phi": 30}]
    impervious = shaken(0.1, layers=layers, ground={"water_depth": 0})
    assert impervious["thrust"] == approx(12.5 * (10.19 * mononobe_okabe(30, 0.1 * 20 / 10.19, 0) + 9.81), rel=1e-6)
    content = stored("friction-coefficient", layers=layers, ground={"water_depth": 0})
    pervious, dynamic = analyse_wall(content | {"seismic": {"kh": 0.1, "pervious": True}}), 7 / 12 * 0.981 * 25
    assert pervious["horizontal"] - impervious["horizontal"] == approx(dynamic)
    assert pervious["overturning_moment"] - impervious["overturning_moment"] == approx(2 * dynamic)


def test_a_permanent_weight_on_the_wall_is_shaken_too():
    plain, loaded = shaken(0.1), shaken(0.1, forces=[{"vertical": 20, "x": 1.2, "y": 5.5, "action": "permanent"}])
    assert loaded["overturning_moment"] - plain["overturning_moment"] == approx(2 * 5.5)


def test_a_key_is_pushed_harder():
    static, result = (shaken(kh, section={"key_depth": 1})["key"]["earth"] for kh in (0, 0.2))
    assert (static, result) == approx((99 / 3, 99 * (1 / 3 + 0.15)))


def test_no_check_passes_if_the_other_sign_of_kv_has_no_thrust():
    result = shaken(0.55, -0.2)
    assert result["status"] == "slope_exceeds_friction" and "kv = 0.2" in result["reason"] and "passes" not in result


def test_a_wall_that_fails_the_static_limits_in_an_earthquake_is_told_so():
    limits = {"overturning": 1.1, "sliding": 1.1, "bearing": 1.1, "eccentricity": "1/3"}
    assert "static limits" in " ".join(shaken(0.15)["cautions"])
    result = shaken(0.15, stability=limits)
    assert "static limits" not in " ".join(result["cautions"]) and result["checks"][-1]["limit"] == approx(1)
