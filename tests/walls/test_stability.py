import math

import pytest
from pytest import approx
from sample_walls import example

from earthcharts import InputError, analyse_wall
from earthcharts.theory.foundations.bearing import bearing_capacity

FACTORS = ("fs_overturning", "fs_sliding", "fs_bearing")
LEVEL = {"omega": 0}


def check(name="cantilever", narrowest=False, **changes):
    return analyse_wall(example(name, **changes), narrowest_base=narrowest)


def failed(result):
    return [item["name"] for item in result["checks"] if not item["passes"]]


def test_example_8_1():
    result = check()
    assert [round(result[key], 2) for key in FACTORS] == [2.98, 2.73, 3.02] and result["passes"]
    assert [item["force"] for item in result["weights"][:5]] == approx([70.74, 14.15, 66.02, 10.71, 280.8], rel=2e-3)
    thrust = 0.5 * 18 * 7.158**2 * 0.3495
    overturning, vertical = thrust * math.cos(math.radians(10)) * 7.158 / 3, thrust * math.sin(math.radians(10)) * 4
    assert result["fs_overturning_net"] == approx(1016.86 / (overturning - vertical), rel=1e-3)
    assert result["passive_resistance"] == approx(215, rel=1e-3)


def test_examples_8_2_and_8_3():
    result = check("gravity")
    assert [round(result[key], 2) for key in (*FACTORS[:2], "fs_sliding_without_passive")] == [2.67, 2.84, 1.37]
    assert (1.75 - result["eccentricity"], result["toe_pressure"]) == approx(
        ((731.54 - 274.45) / 360.77, 188.43), rel=2e-3
    )
    assert result["heel_pressure"] == approx(17.73, abs=0.3)
    limits = {"d15_min": 0.16, "d15_max_retention": 1.25, "d15_max_grading": 0.8, "d15_max": 0.8, "d50_max": 3.25}
    assert result["filter"] == approx(limits)


def test_example_8_4():
    static, rigid, sliding = check("earthquake")["richards_elms"].values()
    assert (static["weight"], static["C_IE"], rigid["C_IE"], sliding["C_IE"]) == approx(
        (59.9, 0.85, 1.45, 0.957), rel=2e-3
    )
    assert (round(sliding["kh"], 3), round(rigid["K_AE"], 3), round(sliding["K_AE"], 3)) == (0.081, 0.471, 0.283)
    assert (rigid["weight"], sliding["weight"]) == approx((208.8 * 0.471 / 0.48, 83.3 * 0.283 / 0.29), rel=2e-3)


def test_no_weight_is_enough_past_the_friction_of_the_base():
    result = check("earthquake", foundation={"phi": 15})
    assert (
        result["richards_elms"]["no_displacement"]["weight"] is None and "no weight is enough" in result["cautions"][0]
    )


def test_a_section_is_weighed_against_richards_and_elms():
    result = check("gravity", foundation={"cohesion": 0}, richards_elms={"displacement": 10, "aa": 0.4, "av": 0.4})
    assert result["wall_weight"] == approx(267.63, rel=1e-3) and "earthquake weight" in failed(result)


def test_bearing_factors():
    assert bearing_capacity(phi=20, cohesion=0, overburden=0, unit_weight=0, width=1, depth=0, inclination=0)[
        :3
    ] == approx((14.83, 6.4, 5.39), abs=0.006)
    assert sum(
        bearing_capacity(phi=0, cohesion=10, overburden=0, unit_weight=18, width=2, depth=0, inclination=0).terms
    ) == approx(51.4, abs=0.02)
    assert (
        bearing_capacity(phi=20, cohesion=0, overburden=0, unit_weight=18, width=2, depth=0, inclination=30).terms[2]
        == 0
    )  # the squared factor must not rise again past ψ = φ


def test_past_the_middle_third_there_is_no_tension():
    result = check(section={"base_width": 3})
    contact = 3 * (1.5 - result["eccentricity"])
    assert not result["middle_third"] and "eccentricity" in failed(result) and result["heel_pressure"] == 0
    assert result["toe_pressure"] * contact / 2 == approx(result["vertical"])


def test_a_resultant_outside_the_base_is_a_plain_failure():
    result = check(section={"base_width": 1.6})
    assert (result["toe_pressure"], result["fs_bearing"], result["passes"]) == (None, 0, False)
    assert result["fs_overturning"] < 1 and any("outside the base" in text for text in result["cautions"])


def test_surcharge_over_the_heel_loads_the_base_but_does_not_resist():
    bare, loaded = check(ground=LEVEL), check(ground={**LEVEL, "surcharge": 20})
    counted = check(ground={**LEVEL, "surcharge": 20}, stability={"surcharge_resists": True})
    assert loaded["resisting_moment"] == approx(bare["resisting_moment"])
    assert counted["resisting_moment"] == approx(bare["resisting_moment"] + 20 * 2.6 * 2.7)
    assert [case["vertical"] - bare["vertical"] for case in loaded["base_cases"]] == approx([0, 52])
    assert loaded["fs_bearing"] <= counted["fs_bearing"]


def test_water_by_hand():
    layers = [{"unit_weight": 18, "saturated_unit_weight": 20, "phi": 30}]
    result = check(
        ground={**LEVEL, "water_depth": 3.7}, layers=layers, foundation={"saturated_unit_weight": 21, "water_level": 1}
    )
    uplift, soil = 9.81 * (3 + 1) / 2 * 4, 2.6 * (3.7 * 18 + 2.3 * 20)
    push = (0.5 * 18 * 3.7**2 + 18 * 3.7 * 3 + 0.5 * 10.19 * 9) / 3 + 0.5 * 9.81 * (9 - 1)
    K = math.tan(math.radians(55)) ** 2
    passive = K * (0.5 * 19 * 0.25 + 19 * 0.5 + 0.5 * 11.19) + 2 * 40 * math.sqrt(K) * 1.5
    found = [result[key] for key in ("uplift", "vertical", "horizontal", "passive_resistance")]
    assert found == approx([uplift, 6.4 * 23.58 + soil - uplift, push, passive])
    thrust_moment = result["thrust_h"] * result["height_of_action"]
    assert result["overturning_moment"] == approx(thrust_moment + 9.81 * (4 * 2 + 4 * 8 / 3) - 9.81 / 6)


def test_water_under_the_base_lightens_the_soil_in_bearing():
    sand = {"phi": 35, "cohesion": 0, "saturated_unit_weight": 19}
    near, far, dry = (
        check(ground=ground, foundation=sand)["fs_bearing"] for ground in ({"water_depth": 7}, {"water_depth": 11}, {})
    )
    assert near < far == dry


def test_a_key_deepens_the_passive_zone():
    assert check(section={"key_depth": 0.5})["passive_resistance"] == approx(
        0.5 * 2.04 * 19 * 4 + 2 * 40 * 2.04**0.5 * 2, rel=1e-3
    )


def test_a_sloped_heel_lowers_the_force_that_drives_sliding():
    plain, sloped = check(ground=LEVEL), check(ground=LEVEL, section={"sloped_heel_depth": 0.7})
    assert plain["fs_sliding"] / sloped["fs_sliding"] == approx((6**2 + 0.06 * (6.7**2 - 6**2)) / 6.7**2)
    assert plain["fs_overturning"] == sloped["fs_overturning"]


@pytest.mark.parametrize("phi, A", [(20, 0.28), (25, 0.14), (30, 0.06), (32.5, 0.045), (35, 0.03), (40, 0.018)])
def test_elman_and_terrys_factor_is_that_of_das_table_8_2(phi, A):
    fill = {"ground": LEVEL, "layers": [{"unit_weight": 18, "phi": phi}]}
    plain, sloped = check(**fill), check(**fill, section={"sloped_heel_depth": 0.7})
    assert plain["fs_sliding"] / sloped["fs_sliding"] == approx((6**2 + A * (6.7**2 - 6**2)) / 6.7**2)


def test_required_factors_can_be_set():
    assert failed(check(stability={"overturning": 3, "passive_resists": False})) == ["overturning", "sliding"]


def test_us_units_give_the_same_factors():
    content, foot, kN = example("cantilever", units="US"), 1 / 0.3048, 224.8089
    scales = {"unit_weight": kN / foot**3, "cohesion": kN / foot**2, "phi": 1, "kind": 1}
    for table in (content["wall"], content["section"], content["foundation"], *content["layers"]):
        table.update({key: value * scales.get(key, foot) for key, value in table.items()})
    assert [analyse_wall(content)[key] for key in FACTORS] == approx([check()[key] for key in FACTORS])


@pytest.mark.parametrize("name", ["cantilever", "gravity"])
def test_the_narrowest_base_passes_and_one_step_less_does_not(name):
    found = check(name, narrowest=True)["narrowest_base"]
    for less, passes in ((0, True), (0.01, False)):
        section = {"base_width": found["base_width"] - less} | (
            {"back_run": found["back_run"] - less} if name == "gravity" else {}
        )
        assert check(name, section=section)["passes"] == passes
    assert not any(row["passes"] for row in found["curve"] if row["base_width"] < found["base_width"])


def test_no_base_may_pass():
    assert check(narrowest=True, foundation={"phi": 0, "cohesion": 5})["narrowest_base"]["base_width"] is None


@pytest.mark.parametrize(
    "changes, message",
    [
        ({"seismic": {"kh": 0.1}}, 'Use method = "coulomb"'),
        ({"method": "dubrova"}, "cannot take method"),
        ({"wall": {"adhesion": 5}}, "wall.adhesion"),
        ({"wall": {"alpha": 5}}, "section.back_run"),
        ({"state": "passive"}, "passive"),
        ({"section": {"base_width": 1}}, "section.base_width"),
        ({"section": {"unit_weight": 150}}, "section.unit_weight"),
        ({"section": {"sloped_heel_depth": 0.5}}, "ground.omega"),
        (
            {"ground": LEVEL, "layers": [{"unit_weight": 18, "phi": 42}], "section": {"sloped_heel_depth": 0.5}},
            "20 to 40",
        ),
        ({"ground": {"water_depth": 1}, "foundation": {"water_level": 3}}, "open water"),
        ({"richards_elms": {"displacement": 38, "aa": 0.2, "av": 0.2}}, "coulomb"),
    ],
)
def test_what_the_check_cannot_take_is_refused_by_name(changes, message):
    with pytest.raises(InputError, match=message):
        check(**changes)
