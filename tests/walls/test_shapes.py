"""Sections, ground and forces beyond the textbook's. Values are worked by hand."""

import math

import pytest
from pytest import approx
from sample_walls import example, stored

from earthcharts import InputError, analyse_wall

FACTORS = ("fs_overturning", "fs_sliding", "fs_bearing")
WEIGHT, THRUST, TIPPING = 79.2 + 129.6, 75, 125
"""Of friction-coefficient.toml."""
RIGHTING = 43.2 * 1.2 + 36 * 1.5 + 129.6 * 2.2


def tan(degrees):
    return math.tan(math.radians(degrees))


def cantilever(**changes):
    return analyse_wall(stored("friction-coefficient", **changes))


def factors(result):
    return [result[key] for key in FACTORS]


def notes(result):
    return " ".join(entry.get("note", "") for entry in result["working"])


def test_a_stem_above_the_fill_weighs_and_takes_no_thrust():
    result = cantilever(section={"stem_above": 0.5})
    assert (result["thrust"], result["vertical"]) == approx((THRUST, WEIGHT + 4.8))
    assert result["fs_overturning"] == approx((RIGHTING + 4.8 * 1.2) / TIPPING)


def test_a_variable_force_never_helps_and_a_permanent_one_always_acts():
    barrier = {"horizontal": 10, "y": 6}
    weight = {"vertical": 25, "x": 1.2}
    result = cantilever(forces=[barrier, weight])
    assert factors(result)[:2] == approx([RIGHTING / (TIPPING + 60), 0.5 * WEIGHT / 85])
    result = cantilever(forces=[barrier, {**weight, "action": "permanent"}])
    assert factors(result)[:2] == approx([(RIGHTING + 30) / (TIPPING + 60), 0.5 * (WEIGHT + 25) / 85])
    tie = {"horizontal": -20, "y": 4}
    assert factors(cantilever(forces=[tie]))[:2] == factors(cantilever())[:2]
    assert cantilever(forces=[{**tie, "action": "permanent"}])["fs_sliding"] == approx(0.5 * WEIGHT / 55)


def test_a_load_over_the_heel_pushes_by_elastic_theory_beside_a_wedge(tmp_path):
    strip = {"kind": "strip", "offset": 0.6, "width": 100, "magnitude": 12, "action": "permanent"}
    result = analyse_wall(stored("friction-coefficient", method="wedge", loads=[strip]), sheet=tmp_path / "s.pdf")
    elastic = (
        2 * 12 * 5 * math.atan(1 / 5) / math.pi
    )  # of the metre over the heel; the rest is a surcharge on the wedge
    assert result["fs_sliding"] == approx(0.5 * (WEIGHT + 12) / (95 + elastic), rel=1e-5)
    line = [{"kind": "line", "offset": 1.59, "magnitude": 30}]
    assert factors(cantilever(method="wedge", loads=line)) == approx(factors(cantilever(loads=line)), rel=1e-5)


@pytest.mark.parametrize(
    "change",
    [{"seismic": {"kh": 1e-6}}, {"ground": {"omega": 1e-5}}, {"ground": {"points": [[0, 0], [30, 0], [40, 3]]}}],
)
@pytest.mark.parametrize("offset", [0.5, 5.5])
def test_a_method_that_stands_in_keeps_the_thrust_of_the_loads(change, offset):
    loads = [{"kind": "strip", "offset": offset, "width": 2, "magnitude": 20}]
    assert factors(cantilever(loads=loads, **change)) == approx(factors(cantilever(loads=loads)), rel=1e-4)


@pytest.mark.parametrize("rise", [3, -3])
def test_ground_beyond_the_wedge_changes_nothing(rise):
    assert factors(cantilever(ground={"points": [[0, 0], [8, 0], [14, rise]]})) == approx(
        factors(cantilever()), rel=1e-5
    )


@pytest.mark.parametrize("key", ["action", "surcharge_action"])
def test_a_permanent_surcharge_resists(key):
    result = cantilever(ground={"surcharge": 12, key: "permanent"})
    assert result["fs_sliding"] == approx(0.5 * (WEIGHT + 12 * 1.6) / 95)


def test_coulomb_acts_on_the_plane_through_a_cantilevers_heel():
    # K = 0.2361 for φ 36, δ 18, by Coulomb's formula. The surcharge over the heel does not resist.
    result = analyse_wall(stored("coulomb-cantilever"))
    thrust, weight = 0.2361 * (17 * 5.4**2 / 2 + 54), 23.5 * (1.2 + 1.5) + 17 * 1.75 * 5
    horizontal = thrust * math.cos(math.radians(18))
    assert result["fs_sliding"] == approx((weight + horizontal * tan(18)) * tan(27) / horizontal, rel=5e-4)
    assert "parallel to the ground" in notes(result) + " ".join(result["cautions"])


@pytest.mark.parametrize("method", ["coulomb", "wedge"])
def test_a_thrust_parallel_to_the_ground_is_rankines(method):
    same = analyse_wall(example("cantilever", method=method, wall={"delta": 10}))
    assert factors(same) == approx(factors(analyse_wall(example("cantilever"))), rel=1e-5)


def test_a_long_broken_slope_is_an_endless_one(tmp_path):
    content = example("cantilever") | {"ground": {"points": [[0, 0], [1, tan(10)], [90, 90 * tan(10)]]}}
    del content["method"]
    result = analyse_wall(content, sheet=tmp_path / "s.pdf")
    assert result["method"] == "wedge"
    assert factors(result) == approx(factors(analyse_wall(example("cantilever"))), rel=1e-4)


def test_ground_that_breaks_over_the_heel_is_weighed_as_it_lies():
    # It rises 0.5 m in the first metre, and is level from there: Rankine on a plane 5.5 m high.
    result = cantilever(ground={"points": [[0, 0], [1, 0.5]]})
    weight, moment = 18 * (0.25 + 0.3), 18 * (0.25 * (1.4 + 2 / 3) + 0.3 * 2.7)
    assert factors(result)[:2] == approx([(RIGHTING + moment) / 5.5**3, 0.5 * (WEIGHT + weight) / (3 * 5.5**2)])


def test_a_gravity_wall_under_a_bench():
    result = analyse_wall(stored("bench-and-slope"))
    weight = 150 * (4 + 5 + 7.5)
    assert result["thrust"] == approx(779.8, abs=0.1)
    assert result["fs_sliding_without_passive"] == approx(weight * tan(28 * 2 / 3) / 779.8, rel=2e-4)


def test_a_wedge_behind_a_bent_back_does_not_weigh_the_concrete_twice():
    # The thrust is normal to the line from the crest to the heel, behind which stand 1.3 m² of concrete.
    content = stored("gravity-without-heel", method="wedge", wall={"delta": 0}, stability={"toe_soil": False})
    del content["ground"]
    result = analyse_wall(content)
    assert result["thrust_v"] == approx(result["thrust_h"] * 2.6 / 5)
    assert result["vertical"] == approx(24 * (3.6 + 2.4 + 5.2) + result["thrust_v"] - 19 * 1.3)


def test_a_wall_that_leans_into_the_fill(tmp_path):
    result = analyse_wall(stored("leaning-gabion", ground={"surcharge": 0}), sheet=tmp_path / "s.pdf")
    assert result["thrust"] == approx(38.69, rel=1e-3)
    # The base, and a trapezoid with the corners (0, 1), (3, 1), (3.53, 4), (2.53, 4), whose centroid is at x = 2.1375.
    weight, lean = 16.8 * 9, math.radians(20 - 10.02)
    righting = 16.8 * (3 * 1.5 + 6 * 2.1375) + 38.69 * math.sin(lean) * (3 + 0.53 / 9)
    assert result["wall_weight"] == approx(weight)
    assert result["fs_overturning"] == approx(righting / (38.69 * math.cos(lean) * 4 / 3), rel=2e-3)


def test_nothing_jumps_as_a_leaning_back_passes_over_the_heel():
    over, inside = (
        analyse_wall(stored("leaning-gabion", section={"base_width": 3.53 + more})) for more in (-1e-4, 1e-4)
    )
    assert factors(over) == approx(factors(inside), rel=1e-3)


def test_the_narrowest_leaning_wall_keeps_its_lean():
    content = stored("leaning-gabion", section={"front_run": 0.53, "stem_top": 3}, stability={"bearing": 1})
    found = analyse_wall(content, narrowest_base=True)["narrowest_base"]
    assert found["varied"] == "stem_top" and found["stem_top"] == approx(found["base_width"])
    for less, passes in ((0, True), (0.01, False)):
        content["section"] |= dict.fromkeys(("base_width", "stem_top"), found["base_width"] - less)
        assert analyse_wall(content)["passes"] == passes


def test_a_heel_behind_coulombs_face_gets_a_second_opinion():
    section = {"kind": "gravity", "base_width": 4.5, "base_thickness": 0.5, "stem_top": 3.5, "unit_weight": 24}
    content = {"wall": {"height": 4, "delta": 20}, "ground": {"omega": 26.5}, "section": section}
    content |= {"layers": [{"unit_weight": 18, "phi": 30}], "foundation": {"phi": 0, "cohesion": 80}}
    content["stability"] = {"sliding": 3}
    on_back, on_heel = analyse_wall(content), analyse_wall(content | {"method": "rankine", "wall": {"height": 4}})
    # On the plane through the heel, H′ = 4.499 and K_H = 0.4792, against an adhesion of 4.5 × 53.33.
    assert on_heel["fs_sliding"] == approx(240 / (9 * 4.499**2 * 0.4792), rel=2e-3) and on_back["fs_sliding"] > 3
    assert "sliding is 2.75 in place of 3.39" in notes(on_back) and on_back["caution_codes"] == ["thrust_plane"]
    assert "With the thrust on" not in " ".join(analyse_wall(example("gravity"))["cautions"])


def test_rising_ground_stands_higher_over_the_end_of_the_base():
    # Below the bend the face is vertical, under 4 + 2.6 tan 20° of soil. K = 0.4142 for φ 30, ω 20, δ 20.
    content = stored("gravity-without-heel", layers=[{"unit_weight": 19, "phi": 30}]) | {"ground": {"omega": 20}}
    lower = analyse_wall(content)["components"][-1]
    assert lower["force"] == approx(0.4142 * 19 * (4.5 + 2.6 * tan(20)), rel=1e-3)


@pytest.mark.parametrize(
    "changes, message",
    [
        ({"forces": [{"horizontal": 5}]}, r"forces\[1\].y' is missing"),
        ({"forces": [{"vertical": 5}]}, r"forces\[1\].x' is missing"),
        ({"forces": [{"vertical": 5, "x": 9}]}, "behind the wall"),
        ({"forces": [{"x": 1}]}, "needs a horizontal or a vertical part"),
        ({"forces": [{"horizontal": 1, "y": 1}] * 20}, "combinations, and the limit is 100,000"),
        ({"section": {"back_run": -0.4}}, "meets the front face"),
        ({"section": None, "foundation": None, "forces": [{"horizontal": 1, "y": 1}]}, r"needs a \[section\]"),
        ({"ground": {"points": [[0, 0], [1, -4.6], [1.5, 0]]}}, "ground.points: the ground falls below"),
        ({"layers": [{"fluid_pressure": 6}]}, "the soil that stands on the wall is weighed"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(InputError, match=message):
        cantilever(**changes)


@pytest.mark.parametrize("delta, noted", [(0.5, False), (5, True)])
def test_friction_on_the_plane_through_the_heel_is_noted_once_it_gains_5_per_cent(delta, noted):
    result = analyse_wall(stored("friction-coefficient", method="coulomb", wall={"delta": delta}))
    assert ("With the thrust on the vertical" in str(result["working"] + result["cautions"])) == noted


def test_the_thinnest_leaning_wall_that_is_tried_has_a_thickness():
    content = stored("leaning-gabion", section={"front_run": 0.53, "stem_top": 3}, stability={"bearing": 1})
    found = analyse_wall(content, narrowest_base=True)["narrowest_base"]
    assert found["analysed"]["from"] == 0.01 and not found["not_analysed"]
