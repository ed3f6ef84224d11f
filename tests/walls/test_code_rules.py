"""The rules of docs/codes.md that ordinary walls do not reach, by hand on the wall of friction-coefficient.toml."""

import math

import pytest
from hand_codes import annex_d, design_angle
from hand_statics import cos, plane_wedge, rankine, tan
from pytest import approx
from sample_walls import stored

from earthcharts import InputError, analyse_wall
from earthcharts.walls.checks.result import Check
from earthcharts.walls.codes.limits import LimitState

B, CONCRETE, SOIL, THRUST, WATER = 3, 36 + 43.2, 129.6, 75, 9.81
WEIGHT, RIGHTING, TIPPING = CONCRETE + SOIL, 36 * 1.5 + 43.2 * 1.2 + SOIL * 2.2, THRUST * 5 / 3
SAND = {"unit_weight": 18, "phi": 30, "depth": 0}


def combinations(code, situation, factors=None, ground_below=None, **changes):
    content = stored("friction-coefficient", design={"code": code, "factors": factors or {}}, **changes)
    result = analyse_wall(content | ({"foundation": ground_below} if ground_below else {}))
    return [each for each in result["combinations"] if each["situation"] == situation]


def check(combination, name):
    return next(each for each in combination["checks"] if each["name"] == name)


def factors_on(action, found):
    return {each["factors"].get(action, 0) for each in found}


def unfactored(found):
    return [each for each in found if set(each["factors"].values()) == {1}]


@pytest.mark.parametrize("typed, ratio", [({}, 1), ({"adhesion_ratio": 0.5}, 0.5)])
def test_undrained_sliding_takes_a_typed_share_of_c_u_and_the_factor_on_sliding(typed, ratio):
    (found,) = unfactored(combinations("ec7-da2", "DA2", ground_below=SAND | {"phi": 0, "cohesion": 20} | typed))
    effective_width = 2 * (RIGHTING - TIPPING) / WEIGHT
    assert check(found, "sliding")["resistance"] == approx(ratio * 20 * effective_width / 1.1)


def test_a_wall_that_floats_has_no_resistance_even_with_soil_in_front():
    lift = {"vertical": -400, "x": 1.5, "action": "permanent"}
    for found in combinations("ec7-da2", "DA2", forces=[lift], foundation={"depth": 4}):
        for name in ("sliding", "bearing", "eccentricity"):
            assert not check(found, name)["passes"]
        assert check(found, "sliding")["resistance"] == check(found, "bearing")["resistance"] == 0


def test_a_load_that_leans_toward_the_heel_lowers_the_bearing_resistance_too():
    prop = {"horizontal": -120, "y": 0.5, "action": "permanent"}
    (found,) = unfactored(combinations("ec7-da2", "DA2", forces=[prop]))
    width = 2 * (B - (RIGHTING - TIPPING + 60) / WEIGHT)
    assert check(found, "bearing")["resistance"] == approx(annex_d(30, 0, 0, 18, width, WEIGHT, 120 - THRUST) / 1.4)


def test_in_service_the_pressure_under_the_heel_counts():
    prop = {"horizontal": -30, "y": 4, "action": "permanent"}
    (found,) = combinations("aashto", "Service I", forces=[prop], foundation={"allowable_bearing": 200})
    toward_heel = (RIGHTING - TIPPING + 120) / WEIGHT - B / 2
    assert toward_heel > 0 and check(found, "bearing")["demand"] == approx(WEIGHT / B * (1 + 6 * toward_heel / B))


@pytest.mark.parametrize("live, limit", [(0.25, 0.35), (1, 0.4), (1.5, 0.4)])
def test_the_limit_on_e_rises_with_the_live_load_but_not_past_its_end(live, limit):
    factors, changes = {"extreme-1-thrust": {"variable": live}}, {"seismic": {"kh": 0.1}, "ground": {"surcharge": 5}}
    found = combinations("aashto", "Extreme Event I, full thrust", factors, **changes)
    limits = [check(each, "eccentricity")["resistance"] for each in found]
    assert (min(limits), max(limits)) == approx((B / 3, limit * B))


def test_a_key_is_concrete_and_may_or_may_not_hold_the_water_back():
    wet = {"section": {"key_depth": 1}, "ground": {"water_depth": 3}, "foundation": {"saturated_unit_weight": 20}}
    # The uplift is whole as far as the key, 1.4 m from the toe, or a triangle. The difference is never factored up.
    held, leaking, key = 2 * WATER * (B - 1.4 / 2), 2 * WATER * B / 2, 0.4 * (24 - WATER)
    found = [each for each in combinations("ec7-da2", "DA2", **wet) if each["factors"]["Water"] == 1.35]
    assert min(each["vertical"] for each in found) == approx(WEIGHT + key - 1.35 * held)
    assert max(each["vertical"] for each in found) == approx(1.35 * (WEIGHT + key - held) + held - leaking)


def test_the_water_on_a_key_drives_sliding():
    wet = {"ground": {"water_depth": 3}, "foundation": {"saturated_unit_weight": 20}, "section": {"key_depth": 1}}
    above = THRUST + 2 * WATER * 2 / 3
    on_key = (90 - 2 * WATER + (20 - WATER) / 2) / 3 + 2 * WATER
    demands = [check(each, "sliding")["demand"] for each in combinations("ec7-da2", "DA2", **wet)]
    assert max(demands) == approx(1.35 * (above + on_key))


def test_a_key_is_tried_bearing_and_not():
    # Behind it 30 kPa rises to 36. In front the code digs 0.5 m away, and below that 0 rises to 27.
    pushed, reaction = 30 / 2 + 6 / 3, 27 / 4 * 5 / 6
    found = unfactored(combinations("ec7-da2", "DA2", section={"key_depth": 1}))
    moments = [each["overturning_moment"] for each in found]
    assert (min(moments), max(moments)) == approx((TIPPING - pushed + reaction, TIPPING))


def test_the_fill_on_a_gravity_walls_ledge_is_soil_and_may_be_absent():
    gravity = {"kind": "gravity", "back_run": 0.9}
    assert factors_on("Soil on the ledge", combinations("aashto", "Strength I", section=gravity)) == {1.35, 1, 0}


def test_a_line_load_pushes_at_its_factored_size():
    # Just behind the heel it is on every wedge, and P = (W + Q) tan(ρ − φ).
    load = {"kind": "line", "offset": 1.7, "magnitude": 40}
    slopes = (math.radians(step / 100) for step in range(3001, 8880))
    most = max((225 / math.tan(rho) + 1.3 * 40) * math.tan(rho - math.atan(3**-0.5 / 1.25)) for rho in slopes)
    found = combinations("ec7-da1", "DA1-2", method="wedge", loads=[load])
    assert max(each["horizontal"] for each in found) == approx(most, rel=1e-5)


STRIP = {"kind": "strip", "offset": 0, "width": 50, "magnitude": 12, "action": "accidental"}


@pytest.mark.parametrize("load", [{"ground": {"surcharge": 12, "surcharge_action": "accidental"}}, {"loads": [STRIP]}])
def test_an_accidental_load_may_press_on_the_heel_and_push_at_once(load):
    found = combinations("ec7-da2", "Accident", **load)
    acts = {(round(each["vertical"] - WEIGHT, 6), each["horizontal"] > THRUST + 1) for each in found}
    assert acts == {(19.2, False), (0, True), (19.2, True)}


def test_the_critical_state_angle_is_factored_too():
    ground = SAND | {"phi": 38, "critical_state_phi": 30, "friction_ratio": 1}
    (found,) = combinations("ec7-da1", "DA1-2", ground_below=ground)
    assert check(found, "sliding")["resistance"] == approx(WEIGHT * tan(30) / 1.25)


def test_the_cohesion_of_a_drained_fill_is_factored():
    (found,) = combinations("ec7-da1", "DA1-2", layers=[{"unit_weight": 18, "phi": 30, "cohesion": 10}])
    K = rankine(design_angle(30, 1.25), 0)
    crack = 2 * 10 / 1.25 / (18 * K**0.5)
    assert found["horizontal"] == approx(K * 18 * (5 - crack) ** 2 / 2)


def test_a_method_that_stands_in_for_rankine_keeps_its_thrust_parallel_to_the_ground():
    (found,) = combinations("ec7-da1", "DA1-2", ground={"omega": 12}, seismic={"kh": 0.05})
    assert found["horizontal"] == approx(rankine(design_angle(30, 1.25), 12) * 9 * (5 + 1.6 * tan(12)) ** 2)


def test_a_fluid_pressure_grows_as_the_horizontal_part_of_the_theory_does():
    layer = {"unit_weight": 18, "phi": 30, "fluid_pressure": 6}
    (found,) = combinations("ec7-da1", "DA1-2", method="coulomb", wall={"delta": 20}, layers=[layer])
    phi, delta = design_angle(30, 1.25), design_angle(20, 1.25)
    growth = plane_wedge(phi, 0, 0, delta) * cos(delta) / (plane_wedge(30, 0, 0, 20) * cos(20))
    assert found["horizontal"] == approx(THRUST * growth)


def test_a_floor_on_the_pressure_grows_with_the_design_strength():
    (found,) = combinations("ec7-da1", "DA1-2", layers=[{"unit_weight": 18, "phi": 38, "minimum_fluid_pressure": 6}])
    assert found["horizontal"] == approx(THRUST * rankine(design_angle(38, 1.25), 0) / rankine(38, 0))


@pytest.mark.parametrize("phi", [0, 0.5, 20])
def test_a_floor_on_a_clay_grows_as_the_sand_that_has_that_pressure(phi):
    clay = {"unit_weight": 18, "phi": phi, "cohesion": 200, "minimum_fluid_pressure": 6}
    (found,) = combinations("ec7-da1", "DA1-2", layers=[clay])
    assert found["horizontal"] == approx(THRUST * rankine(design_angle(30, 1.25), 0) / rankine(30, 0))


def test_a_given_pressure_has_no_verdict_under_a_slope_that_is_steeper_than_the_design_strength():
    changes = {"layers": [{"unit_weight": 18, "phi": 30, "K": 0.5}], "ground": {"omega": 27}}
    result = analyse_wall(stored("friction-coefficient", design={"code": "ec7-da1"}, **changes))
    assert result["status"] == "slope_exceeds_friction" and "passes" not in result


@pytest.mark.parametrize(
    "name, least, most",
    [("variable", 0, 10), ("permanent", 0, 10), ("tan_phi", 1, 10), ("sliding", 1, 10), ("undrained_grip", 0.01, 10)],
)
def test_the_range_of_a_typed_factor(name, least, most):
    for factor in (least, most):
        assert combinations("ec7-da2", "DA2", {"da2": {name: factor}})
    for factor in (least - 0.005, most + 0.1):
        with pytest.raises(InputError, match=name):
            combinations("ec7-da2", "DA2", {"da2": {name: factor}})


def test_a_friction_coefficient_on_undrained_ground_counts_if_it_gives_less():
    clay = {"phi": 0, "cohesion": 200, "friction_coefficient": 0.2}
    (found,) = unfactored(combinations("ec7-da2", "DA2", foundation=clay))
    assert check(found, "sliding")["resistance"] == approx(0.2 * WEIGHT / 1.1)


def test_where_nothing_overturns_the_nearest_combination_governs():
    # The thrust's vertical part outweighs its own moment, and least so when it has the smaller factor.
    content = stored("friction-coefficient", design={"code": "ec7-da2"}, method="coulomb", wall={"delta": 30})
    content["section"]["base_width"] = 4
    found = check(analyse_wall(content), "overturning")
    assert found["utilisation"] == 0 and "thrust × 0.9" in found["combination"]


def test_the_static_thrust_that_takes_the_place_of_half_of_P_AE_is_worked_out():
    content = stored("friction-coefficient", design={"code": "aashto"}, seismic={"kh": 0.3, "kv": 0.1})
    content["section"]["base_width"] = 8  # so that the full inertia governs
    assert {"note": "The static thrust:"} in analyse_wall(content)["working"]


def test_a_passive_resistance_that_is_left_out_has_no_working():
    content = stored("friction-coefficient", design={"code": "ec7-da2"}, stability={"passive_resists": False})
    result = analyse_wall(content | {"foundation": SAND | {"depth": 1}})
    assert not [entry for entry in result["working"] if entry.get("step", "").startswith("Passive")]


def test_the_passive_force_that_relieves_the_base_of_the_push_on_a_key_has_its_factor():
    # Behind the 1 m key, (90 + 9) / 3 = 33 pushes. In front, with 0.5 m dug away, ½ × 3 × 18 × 0.5² = 6.75 resists.
    found = unfactored(combinations("ec7-da2", "DA2", ground_below=SAND, section={"key_depth": 1}))
    free = next(each for each in found if "key bears" not in each["name"])
    V, H = free["vertical"], THRUST + 33 - 6.75 / 1.4
    expected = annex_d(30, 0, 0, 18, free["effective_width"], V, H) / 1.4
    assert check(free, "bearing")["resistance"] == approx(expected)


@pytest.mark.parametrize("demand, resistance, used", [(-1, -2, math.inf), (-1, 0, 0), (0, 2, 0), (1, 0, math.inf)])
def test_a_negative_resistance_fails_even_with_no_demand(demand, resistance, used):
    assert LimitState(Check.OVERTURNING, demand, resistance).utilisation == used


@pytest.mark.parametrize("factors", [[], [1.35, 1, 0.9]])
def test_a_permanent_action_has_one_factor_or_two(factors):
    with pytest.raises(InputError, match="concrete"):
        combinations("ec7-da2", "DA2", {"da2": {"concrete": factors}})
