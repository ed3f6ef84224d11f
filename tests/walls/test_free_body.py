"""Forces that a textbook's example does not have, each worked by hand."""

import math

import pytest
from pytest import approx
from sample_walls import example, stored, summary

from earthcharts import analyse_wall
from earthcharts.theory.foundations.bearing import bearing_capacity


def notes(result):
    return " ".join(entry.get("note", "") for entry in result["working"])


def test_soil_over_the_toe_can_fail_bearing():
    # By hand: 2 × 1.5 × 19 = 57 kN/m at 1 m from the toe.
    result = analyse_wall(stored("soil-over-toe"))
    bare, covered = result["base_cases"]
    assert (covered["with"], covered["vertical"] - bare["vertical"]) == (["Soil over the toe"], approx(57))
    assert (result["toe_pressure"], result["fs_bearing"]) == approx((99.8, 2.68), rel=2e-3) and not result["passes"]
    without = analyse_wall(stored("soil-over-toe", stability={"toe_soil": False}))
    assert without["fs_bearing"] == approx(3.66, abs=0.005)
    assert [result[key] for key in ("fs_sliding", "fs_overturning")] == [
        without[key] for key in ("fs_sliding", "fs_overturning")
    ]


def test_no_force_acts_beyond_the_base_of_a_gravity_wall():
    # By hand, on the real faces: Coulomb at α = 33° down to the base, and at α = 0 on its end.
    result = analyse_wall(stored("gravity-without-heel", stability={"toe_soil": False}))
    water = [part for part in result["components"] if part["name"] == "Water"]
    assert sum(part["vertical"] for part in water) == approx(0.5 * 9.81 * 2**2 * 0.65)
    assert result["thrust_water"] == approx(math.hypot(0.5 * 9.81 * 3**2, 12.753))
    assert (result["toe_pressure"], result["fs_overturning"]) == approx((149, 2.04), rel=3e-3)
    # The forces have a moment of 136.0 about the bend, 1 m up, and the resultant's is (113.0 + 0.65 × 88.3) × rise.
    assert result["height_of_action"] == approx(1 + 136.0 / 170.4, rel=2e-3)


def test_nothing_jumps_as_the_continued_face_leaves_the_base():
    inside, outside = (
        analyse_wall(stored("gravity-without-heel", section={"base_width": 4.25 + more})) for more in (1e-4, -1e-4)
    )
    keys = ("thrust", "height_of_action", "fs_overturning", "fs_sliding", "fs_bearing")
    assert [inside[key] for key in keys] == approx([outside[key] for key in keys], rel=1e-3)


def test_richards_and_elms_take_the_real_faces_too():
    content = stored("gravity-without-heel", richards_elms={"displacement": 50, "aa": 0.2, "av": 0.2, "factor": 1})
    del content["ground"]
    result = analyse_wall(content)
    # At rest on its base, W tan φ = P_H − P_V tan φ.
    expected = result["thrust_h"] / math.tan(math.radians(34)) - result["thrust_v"]
    assert result["richards_elms"]["static"]["weight"] == approx(expected) and expected > 0


def test_a_key_is_pushed_by_earth_and_water():
    result = analyse_wall(
        example(
            "cantilever",
            ground={"omega": 0, "water_depth": 3.7},
            layers=[{"unit_weight": 18, "saturated_unit_weight": 20, "phi": 30}],
            section={"key_depth": 1.7},
            foundation={"phi": 30, "cohesion": 0, "saturated_unit_weight": 20, "water_level": 0},
        )
    )
    earth = ((18 * 3.7 + 10.19 * 3) * 1.7 + 10.19 * 1.7**2 / 2) / 3
    water, below = 9.81 * 3 * 1.7, 3 * (19 * 1.5 * 1.7 + 10.19 * 1.7**2 / 2)
    assert result["key"] == approx({"earth": earth, "water": water, "passive": below})
    uplift = 9.81 * 3 * (2.6 + 1.4 / 2)
    grip = (6.4 * 23.58 + 2.6 * (3.7 * 18 + 2.3 * 20) - uplift) * math.tan(math.radians(20))
    passive = below + 3 * 19 * 1.5**2 / 2
    assert result["fs_sliding"] == approx((grip + passive) / (result["thrust_h"] + earth + water))


def test_the_reaction_on_a_key_tips_the_wall():
    plain, keyed = (analyse_wall(example("cantilever", section={"key_depth": depth})) for depth in (0, 0.5))
    # Over the key's 0.5 m, p runs from 172.4 to 191.7 kPa in front. Behind, K = 0.5231 for the slope of 10°, so under
    # 128.85 kPa of fill and with c = 40 it runs from 9.54 to 14.51.
    moment = 0.5**2 * ((172.4 - 9.54) + 2 * (191.7 - 14.51)) / 6
    assert keyed["overturning_moment"] - plain["overturning_moment"] == approx(moment, rel=2e-3)
    assert keyed["fs_overturning"] < plain["fs_overturning"] and keyed["fs_bearing"] < plain["fs_bearing"]


def test_a_check_can_be_worst_with_no_surcharge_at_all():
    # With this toe the resultant is on the heel side, and the surcharge's thrust pushes it back toward the middle.
    section = {"toe": 5, "base_width": 5.4}
    bare, loaded = (
        analyse_wall(stored("soil-over-toe", section=section, wall={"height": 3}, ground={"surcharge": q}))
        for q in (0, 20)
    )
    assert loaded["checks"][3]["value"] == approx(bare["checks"][3]["value"])
    assert any(case["without"] == ["surcharge"] and case["eccentricity"] < 0 for case in loaded["base_cases"])


def test_a_line_load_over_the_heel_pushes_from_its_end_and_may_load_the_base():
    def loaded(offset):
        return analyse_wall(stored("soil-over-toe", loads=[{"kind": "line", "offset": offset, "magnitude": 50}]))

    over, at_end = loaded(1.0), loaded(1.6)
    assert (over["thrust"], over["fs_sliding"]) == approx((at_end["thrust"], at_end["fs_sliding"]))
    without, with_it = (
        case for case in over["base_cases"] if "Soil over the toe" not in case["with"] and not case["without"]
    )
    moments = [case["vertical"] * (2 - case["eccentricity"]) for case in (without, with_it)]
    assert (with_it["vertical"] - without["vertical"], moments[1] - moments[0]) == approx((50, 50 * 3.4))
    assert "moved whole" in notes(over) and "moved whole" not in notes(at_end)


def test_the_depth_factor_of_a_deep_narrow_base_is_bounded():
    # Hansen: 1 + 2 tan 30° (1 − sin 30°)² atan 3
    assert bearing_capacity(
        phi=30, cohesion=0, overburden=10, unit_weight=18, width=1, depth=3, inclination=0
    ).F_qd == approx(1.3606, abs=1e-4)


def test_a_wall_that_floats_fails_everything():
    content = stored("gravity-without-heel", ground={"water_depth": 0}, section={"unit_weight": 1}, wall={"delta": 0})
    content["section"] |= {"back_run": 0, "base_width": 1}
    result = analyse_wall(content)
    assert not any(check["passes"] for check in result["checks"]) and "floats" in " ".join(result["cautions"])


def test_the_outer_slip_plane_is_a_note_on_an_ordinary_wall():
    result = analyse_wall(example("cantilever"))
    assert "outer slip plane" in notes(result) and "outer slip plane" not in " ".join(result["cautions"])
    block = analyse_wall(stored("soil-over-toe", section={"base_width": 2.4}))
    assert "outer slip plane" not in notes(block) + " ".join(block["cautions"])


def test_the_outer_slip_plane_is_a_caution_where_the_stem_needs_too_much_friction():
    # On a face at 20°, Rankine's thrust needs δ = 27.5°. With δ = 20°, Coulomb's K_H is 0.367 against 1/3.
    run = 5.5 * math.tan(math.radians(20))
    section = {"kind": "gravity", "back_run": run, "base_width": 2.4 + run}
    result = analyse_wall(
        stored("soil-over-toe", method="rankine", section=section, layers=[{"unit_weight": 18, "phi": 30}])
    )
    assert "about 10% larger" in " ".join(result["cautions"])


def test_the_narrowest_base_may_reach_under_a_load():
    found = analyse_wall(stored("narrowest-base-with-load"), narrowest_base=True)["narrowest_base"]
    # With the same 30 kPa everywhere, 5.63 m passes.
    assert 3.3 < found["base_width"] <= 5.63 and found["not_analysed"] == []
    for less, passes in ((0, True), (0.01, False)):
        section = {"base_width": found["base_width"] - less}
        assert analyse_wall(stored("narrowest-base-with-load", section=section))["passes"] == passes


@pytest.mark.parametrize(
    "content, analysed, gap, reason",
    [
        # The ground meets the water table 1 / tan 20° = 2.747 m behind the crest, which is 2.4 m from the toe.
        (
            stored("soil-over-toe", ground={"omega": -20, "water_depth": 1}, stability={"sliding": 50}),
            {"from": 2.4, "to": 5.14},
            (5.15, 18),
            "ground.omega",
        ),
        # A sloped heel needs a heel as long as it is deep.
        (
            stored("soil-over-toe", section={"sloped_heel_depth": 1.5}, stability={"bearing": 1}),
            {"from": 3.9, "to": 6.17},
            (2.4, 3.89),
            "sloped_heel_depth",
        ),
    ],
)
def test_the_narrowest_base_says_what_it_did_not_analyse(content, analysed, gap, reason, tmp_path):
    result = analyse_wall(content, narrowest_base=True, sheet=tmp_path / "s.pdf")
    found, rows = result["narrowest_base"], summary(content, narrowest_base=True)
    (skipped,) = found["not_analysed"]
    assert (found["analysed"], (skipped["from"], skipped["to"])) == (analysed, gap) and reason in skipped["reason"]
    assert found["governed_by"] == [] and rows["Widths not analysed"].startswith(f"{gap[0]:.2f} to {gap[1]:.2f} m")
    assert reason in notes(result) and reason in " ".join(result["cautions"])
    assert rows["Narrowest base"] in ("none passes from 2.40 to 5.14 m", "3.90 m")
    assert all(analysed["from"] <= row["base_width"] <= analysed["to"] for row in found["curve"])


def battered(method, load, **more):
    """The back face runs out 2 m to the end of a 4 m base. The concrete weighs 24 × 2.5 × 1.5 = 90."""
    section = {"kind": "gravity", "base_width": 4, "toe": 1.5, "stem_top": 0.5, "back_run": 2, "unit_weight": 24}
    content = {"wall": {"height": 2.5}, "layers": [{"unit_weight": 18, "phi": 30}], "section": section}
    content |= {"foundation": {"friction_coefficient": 0.6, "allowable_bearing": 50}, "loads": [load] if load else []}
    return analyse_wall(content | more | ({"method": method} if method else {}))


@pytest.mark.parametrize("action", ["permanent", "variable"])
@pytest.mark.parametrize(
    "method, more",
    [("coulomb", {}), (None, {"seismic": {"kh": 0.01}}), (None, {"ground": {"points": [[0, 0], [9, 0], [10, 0.1]]}})],
)
def test_a_load_over_a_battered_back_weighs_on_the_wall(method, more, action):
    strip = {"kind": "strip", "offset": 1.2, "width": 1.8, "magnitude": 100, "action": action}
    bare, loaded = battered(method, None, **more), battered(method, strip, **more)
    heaviest = [max(case["vertical"] for case in result["base_cases"]) for result in (bare, loaded)]
    assert heaviest[1] - heaviest[0] == approx(100 * 0.8, rel=0.01)
    assert max(loaded["toe_pressure"], loaded["heel_pressure"]) >= heaviest[1] / 4


def test_a_load_behind_a_battered_back_pushes_from_the_foot_of_it():
    # From 0.5 to 1.5 m behind the foot: q H (θ_2 − θ_1) / 90°.
    strip = {"kind": "strip", "offset": 2.5, "width": 1, "magnitude": 100}
    push = 100 * 2.5 * math.degrees(math.atan(1.5 / 2.5) - math.atan(0.5 / 2.5)) / 90
    bare, loaded = battered("coulomb", None), battered("coulomb", strip)
    assert loaded["thrust_h"] - bare["thrust_h"] == approx(push)
    assert {case["vertical"] for case in loaded["base_cases"]} == {bare["vertical"]}
    assert "2 m behind the top of the wall" in notes(loaded)


def test_a_trial_wedge_carries_the_load_over_its_face_itself():
    loaded = battered("wedge", {"kind": "line", "offset": 1, "magnitude": 50, "action": "permanent"})
    assert [case["vertical"] for case in loaded["base_cases"]] == [approx(90 + loaded["thrust_v"])]


@pytest.mark.parametrize("offset, weights", [(1.5, [50]), (2.5, [0, 50])])
def test_a_permanent_load_is_relied_on_over_the_face_but_not_over_the_ledge(offset, weights):
    section = {"kind": "gravity", "base_width": 5, "toe": 1.5, "stem_top": 0.5, "back_run": 1.6, "unit_weight": 24}
    line = {"kind": "line", "offset": offset, "magnitude": 50, "action": "permanent"}
    bare, loaded = (battered("coulomb", each, section=section | {"base_thickness": 0.5}) for each in (None, line))
    no_soil = [case["vertical"] for case in loaded["base_cases"] if "Soil on the ledge" not in case["with"]]
    assert [each - bare["base_cases"][0]["vertical"] for each in no_soil] == approx(weights)


def test_one_width_alone_that_was_not_analysed_is_reported():
    content = stored("soil-over-toe", section={"sloped_heel_depth": 0.01}, stability={"bearing": 1})
    (skipped,) = analyse_wall(content, narrowest_base=True)["narrowest_base"]["not_analysed"]
    assert (skipped["from"], skipped["to"]) == (2.4, 2.4)


def test_a_mound_over_the_batter_is_no_part_of_the_soil_on_the_ledge():
    section = {"kind": "gravity", "base_width": 5, "toe": 1.5, "stem_top": 0.5, "back_run": 1.6, "unit_weight": 24}
    ground = {"points": [[0, 0], [0.5, 0.2], [1, 0]]}
    result = battered("wedge", None, section=section | {"base_thickness": 0.5}, ground=ground)
    bare, covered = result["base_cases"]
    assert covered["vertical"] - bare["vertical"] == approx(1 * 2 * 18)


@pytest.mark.parametrize("offset, cautioned", [(1.59, True), (1.11, True), (1.09, False), (1.61, False)])
def test_a_pass_that_needs_a_load_just_inside_the_end_of_the_heel_is_a_caution(offset, cautioned):
    # The heel ends 1.6 m behind the wall. Sliding has 0.5 × 208.8 against 75, and the load adds 0.5 × 200 against 110.
    line = {"kind": "line", "offset": offset, "magnitude": 200, "action": "permanent"}
    result = analyse_wall(stored("friction-coefficient", loads=[line], stability={"sliding": 1}))
    assert (result["fs_sliding"] > 1) == (offset < 1.6)
    assert any("load 1 standing just inside" in text and "sliding" in text for text in result["cautions"]) == cautioned


def test_only_the_load_just_inside_the_heel_is_moved():
    near = {"kind": "line", "offset": 1.59, "magnitude": 200, "action": "permanent"}
    loads = [near, near | {"offset": 30, "magnitude": 1}]
    result = analyse_wall(stored("friction-coefficient", loads=loads, stability={"sliding": 1}))
    (caution,) = [text for text in result["cautions"] if "just inside" in text]
    assert "on load 1 standing" in caution and "sliding" in caution
    # A load of 51 slides nothing from behind the heel, 104.4 / (75 + 28), but would if it stood in both places.
    loads[0] = near | {"magnitude": 51}
    result = analyse_wall(stored("friction-coefficient", loads=loads, stability={"sliding": 1}))
    assert not [text for text in result["cautions"] if "just inside" in text and "sliding" in text]


def test_the_soil_on_the_ledge_is_shaken_with_the_wall():
    section = {"kind": "gravity", "base_width": 4, "base_thickness": 0.5, "stem_top": 3, "unit_weight": 24}
    content = {"wall": {"height": 4}, "layers": [{"unit_weight": 18, "phi": 30}], "section": section}
    result = analyse_wall(content | {"seismic": {"kh": 0.1, "kv": 0.05}, "design": {"code": "ec7-da1"}})
    shaken = [each for each in result["combinations"] if each["kv"] == 0.05]
    with_it, without = sorted(shaken, key=lambda each: "Soil on the ledge" not in each["factors"])
    ledge = 18 * 1 * 3.5
    assert with_it["horizontal"] - without["horizontal"] == approx(0.1 * ledge)
    assert with_it["vertical"] - without["vertical"] == approx(0.95 * ledge)


@pytest.mark.parametrize("heel, depth", [(1.0, "3.27"), (2.0, "1.54"), (3.0, None)])
def test_the_outer_slip_plane_meets_the_stem_only_behind_a_short_heel(heel, depth):
    # It rises at 30° from the vertical, so it meets the stem 5 − heel / tan 30° below the top.
    section = {"kind": "cantilever", "base_width": 1 + heel, "base_thickness": 0.5, "stem_top": 1, "unit_weight": 24}
    result = analyse_wall({"wall": {"height": 5}, "layers": [{"unit_weight": 18, "phi": 30}], "section": section})
    words = notes(result) + " ".join(result["cautions"])
    assert f"meets the wall {depth} m below" in words if depth else "outer slip plane" not in words
