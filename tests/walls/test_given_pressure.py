"""A soils report's fluid pressure or K in place of the theory. Every expected value is worked by hand."""

import math

import pytest
from pytest import approx
from sample_walls import stored

from earthcharts import InputError, analyse_wall


def wall(*layers, height=6, **more):
    content = {**more, "wall": {"height": height, **more.get("wall", {})}, "layers": list(layers)}
    return analyse_wall(content)


def sources(result):
    return [entry["source"] for entry in result["working"] if "source" in entry]


def test_a_fluid_pressure_needs_nothing_else(tmp_path):
    result = analyse_wall(stored("fluid-pressure"), sheet=tmp_path / "s.pdf")
    assert (result["thrust"], result["thrust_v"], result["height_of_action"]) == approx((1120, 0, 8 / 3))
    assert "given" in sources(result) and result["cautions"] == []


def test_a_fluid_pressure_is_horizontal_and_a_given_k_is_along_the_thrust():
    rough = {"wall": {"delta": 20, "alpha": 10}}
    fluid, K = wall({"fluid_pressure": 6}, **rough), wall({"K": 1 / 3, "unit_weight": 18}, **rough)
    assert (fluid["thrust_h"], fluid["thrust_v"]) == approx((108, 108 * math.tan(math.radians(30))))
    assert (K["thrust"], K["thrust_v"]) == approx((108, 54))


@pytest.mark.parametrize("state", ["active", "at-rest", "passive"])
def test_surcharge_and_water_act_through_the_same_coefficient(state):
    layer = {"fluid_pressure": 9, "unit_weight": 18, "saturated_unit_weight": 20}
    result = wall(layer, ground={"surcharge": 10, "water_depth": 2}, state=state)
    effective = 10 * 6 + 18 * 2**2 / 2 + 36 * 4 + 10.19 * 4**2 / 2
    assert result["thrust"] == approx(0.5 * effective + 9.81 * 4**2 / 2)


def test_given_and_computed_layers_mix():
    result = wall({"K": 0.5, "unit_weight": 20, "thickness": 2}, {"phi": 30, "unit_weight": 18})
    assert result["thrust"] == approx(0.5 * 20 * 2**2 / 2 + (40 * 4 + 18 * 4**2 / 2) / 3)


@pytest.mark.parametrize("least, thrust", [(5, 108), (7, 126)])
def test_the_larger_of_the_floor_and_the_theory_governs(least, thrust):
    assert wall({"phi": 30, "unit_weight": 18, "minimum_fluid_pressure": least})["thrust"] == approx(thrust)


def test_in_clay_the_floor_governs_down_to_where_the_lines_cross():
    # p = max(20 z − 60, 5 z), and the two cross at 4 m.
    result = wall({"phi": 0, "cohesion": 30, "unit_weight": 20, "minimum_fluid_pressure": 5})
    assert result["thrust"] == approx(5 * 4**2 / 2 + (20 + 60) / 2 * 2)
    assert result["crack_depth"] == 0


def test_an_earthquake_raises_a_given_pressure_as_it_does_the_theory():
    # By Mononobe and Okabe's formula, K_AE = 0.473 at φ 30, δ 0, kh 0.2, against K_A = 1/3.
    result = wall({"K": 0.4, "phi": 30, "unit_weight": 18}, seismic={"kh": 0.2})
    assert result["thrust"] == approx(0.4 * 324 * 0.473 * 3, rel=1e-3)


def test_an_earthquake_raises_a_floor_too():
    floor = {"minimum_fluid_pressure": 7.2, "phi": 30, "unit_weight": 18}
    assert wall(floor, seismic={"kh": 0.2})["thrust"] == approx(0.4 * 324 * 0.473 * 3, rel=1e-3)


def test_a_doubtful_given_pressure_gets_a_caution():
    assert "outside the usual" in wall({"fluid_pressure": 35})["cautions"][0]
    assert "its φ gives 0.361" in wall({"K": 0.15, "phi": 28, "unit_weight": 18})["cautions"][0]
    assert "leaning face" in wall({"K": 0.3, "unit_weight": 18}, wall={"alpha": 20})["cautions"][0]
    assert "for this slope" in wall({"fluid_pressure": 6}, ground={"omega": 20})["cautions"][0]


@pytest.mark.parametrize(
    "layer, more, message",
    [
        ({"unit_weight": 18}, {}, "phi' is missing"),
        ({"K": 0.3}, {}, "unit_weight' is missing"),
        ({"K": 0.3, "fluid_pressure": 6, "unit_weight": 18}, {}, "keep one"),
        ({"K": 0.3, "cohesion": 5, "unit_weight": 18}, {}, "cohesion has no effect"),
        ({"fluid_pressure": 6}, {"ground": {"surcharge": 5}}, "unit_weight' is missing: a surcharge"),
        ({"fluid_pressure": 6}, {"ground": {"water_depth": 1}}, "unit_weight' is missing: water"),
        ({"K": 0.3, "unit_weight": 18}, {"seismic": {"kh": 0.1}}, "phi' is missing: an earthquake"),
        ({"K": 0.3, "unit_weight": 18}, {"wall": {"delta": "2/3"}}, "phi' is missing: wall.delta"),
        ({"K": 0.3, "unit_weight": 18}, {"method": "wedge"}, r"wedge method cannot take layers\[1\].K"),
        ({"K": 0.3, "unit_weight": 18}, {"method": "rankine", "wall": {"alpha": 9}}, "direction"),
        ({"phi": 30, "unit_weight": 18, "minimum_fluid_pressure": 5}, {"state": "passive"}, "passive"),
    ],
)
def test_what_a_given_pressure_does_not_cover_is_refused(layer, more, message):
    with pytest.raises(InputError, match=message):
        wall(layer, **more)
