"""The engine of the design codes, against hand_codes.py on seeded walls, and by hand on the rest."""

import math
import random

import pytest
from hand_codes import CODES, worst
from pytest import approx
from sample_walls import example, stored

from earthcharts import InputError, analyse_wall
from earthcharts.walls.checks.result import Check
from earthcharts.walls.codes import registry
from earthcharts.walls.codes.factors import Code, PermanentFactors, Situation, uniform_factors

WEIGHT, THRUST = 79.2 + 129.6, 75
"""Of friction-coefficient.toml."""
K_DESIGN = math.tan(math.pi / 4 - math.atan(math.tan(math.radians(30)) / 1.25) / 2) ** 2


def random_wall(seed):
    rng = random.Random(seed)
    between, code = rng.uniform, list(CODES)[seed % len(CODES)]
    H, shaken = between(3, 8), rng.random() < 0.4
    t, depth = 0.1 * H, between(0.11, 0.3) * H
    section = {"kind": "cantilever", "unit_weight": 24, "base_thickness": t, "stem_top": 0.08 * H}
    section |= {"toe": between(0.1, 0.5) * H, "base_width": between(0.8, 1.2) * H}
    phi, cohesion = rng.choice([(between(30, 38), 0), (between(22, 28), 12), (0, between(90, 200))])
    foundation = {"unit_weight": between(18, 21), "phi": phi, "cohesion": cohesion, "depth": depth}
    if code == "aashto":
        foundation["bearing_resistance"] = between(300, 900)
    water_depth = 3 * H if shaken else H - between(-depth, depth)
    return {
        "wall": {"height": H},
        "ground": {"surcharge": between(2, 20), "water_depth": water_depth},
        "layers": [{"unit_weight": between(18, 21), "phi": between(30, 38)}],
        "forces": [{"horizontal": between(1, 10), "y": H + 1}],
        "section": section,
        "foundation": foundation,
        "design": {"code": code},
        **({"seismic": {"kh": between(0.1, 0.25), "kv": rng.choice([0, 0.07, -0.07])}} if shaken else {}),
    }


def used(result):
    return {check["name"]: math.inf if check["value"] is None else check["value"] for check in result["checks"]}


def coded(code, factors=None, **changes):
    return analyse_wall(stored("friction-coefficient", design={"code": code, "factors": factors or {}}, **changes))


@pytest.mark.parametrize("seed", range(60))
def test_each_utilisation_agrees_with_separate_statics(seed):
    result = analyse_wall(random_wall(seed))
    assert used(result) == approx(worst(random_wall(seed)), rel=1e-4)
    assert result["passes"] == (max(used(result).values()) <= 1)


def test_each_check_names_the_combination_that_governs_it():
    result = analyse_wall(example("eurocode", design={"code": "ec7-da1"}))
    by_name = {each["name"]: each for each in result["combinations"]}
    assert len(by_name) == len(result["combinations"]) == result["design"]["combinations_tried"]
    for check in result["checks"]:
        assert check["value"] == used(by_name[check["combination"]])[check["name"]]
        assert check["value"] == max(used(each).get(check["name"], 0) for each in by_name.values())


def test_a_given_friction_coefficient_is_a_strength():
    assert used(coded("ec7-da1"))["sliding"] == approx(225 * K_DESIGN / (0.4 * WEIGHT))
    assert used(coded("ec7-da2"))["sliding"] == approx(1.35 * THRUST / (0.5 * WEIGHT / 1.1))


@pytest.mark.parametrize("layer", [{"fluid_pressure": 6}, {"K": 1 / 3}, {"fluid_pressure": 6, "phi": 30}])
def test_a_given_pressure_grows_where_the_strength_is_factored(layer):
    assert used(coded("ec7-da1", layers=[{"unit_weight": 18, **layer}])) == approx(used(coded("ec7-da1")))


def test_a_given_passive_pressure_falls_where_the_strength_is_factored():
    computed, given = (
        coded("ec7-da3", foundation={"depth": 1.5, **more}) for more in ({}, {"passive_fluid_pressure": 54})
    )
    passive = 9 / K_DESIGN * (1.5 - 0.35) ** 2
    assert (
        used(given)["sliding"] == approx(used(computed)["sliding"]) == approx(225 * K_DESIGN / (0.4 * WEIGHT + passive))
    )


@pytest.mark.parametrize("ignored, overdig, depth", [(0.1, None, 0.6), (0.5, None, 0.5), (0.1, 0, 0.9)])
def test_the_deeper_of_the_codes_digging_and_the_ignored_soil_counts(ignored, overdig, depth):
    foundation, design = {"depth": 1, "passive_ignored_depth": ignored}, {"code": "ec7-da2", "overdig": overdig}
    result = analyse_wall(stored("friction-coefficient", foundation=foundation, design=design))
    assert used(result)["sliding"] == approx(1.35 * THRUST / (0.5 * WEIGHT / 1.1 + 27 * depth**2 / 1.4))


def test_bearing_that_needs_the_ground_in_front_is_a_condition():
    # The overburden's term falls from 143.3 to 53.7 of the 351.1 kPa.
    (condition,) = analyse_wall(example("eurocode"))["conditions"]
    assert condition["code"] == "overdig_in_bearing" and used(condition)["bearing"] == approx(1.25, abs=0.005)
    assert analyse_wall(example("eurocode", design={"overdig": 0}))["cautions"] == []


@pytest.mark.parametrize("soil", [{}, {"phi": 40, "unit_weight": 20, "depth": 1}])
@pytest.mark.parametrize("code, seismic", [("ec7-da1", {}), ("ec7-da3", {}), ("ec7-da2", {"kh": 0.02})])
def test_a_given_resistance_that_is_too_small_fails_under_any_approach(code, seismic, soil):
    foundation = {"friction_coefficient": 0.8, "bearing_resistance": 60, **soil}
    result = analyse_wall(
        stored("friction-coefficient", design={"code": code}, seismic=seismic) | {"foundation": foundation}
    )
    assert used(result)["bearing"] > WEIGHT / 3 / 60 and not result["passes"]


def test_a_friction_coefficient_does_not_strengthen_undrained_clay():
    clay = {"phi": 0, "cohesion": 25}
    with_it = coded("aashto", foundation=clay)
    without = analyse_wall(with_it["inputs"] | {"foundation": {**clay, "unit_weight": 18, "depth": 0}})
    assert used(with_it)["sliding"] == approx(used(without)["sliding"]) and used(with_it)["sliding"] > 1.5 * THRUST / 75


def test_a_wall_with_a_key_water_loads_and_a_barrier_is_within_the_limit():
    loads = [{"kind": "line", "offset": offset, "magnitude": 10} for offset in (0.5, 1)]
    changes = {"section": {"key_depth": 0.5}, "ground": {"surcharge": 10, "water_depth": 3}, "foundation": {"depth": 1}}
    result = coded("ec7-da1", loads=loads, forces=[{"horizontal": 1, "y": 6}], **changes)
    assert result["design"]["combinations_tried"] > 2000 > len(result["combinations"])
    assert {check["combination"] for check in result["checks"]} <= {each["name"] for each in result["combinations"]}


def test_the_codes_depth_is_half_a_metre_in_feet_too():
    result = analyse_wall(
        example("aashto", design={"code": "ec7-da2", "factors": {}}, foundation={"phi": 30}, wall={"height": 25})
    )
    assert any("lowered by 1.64 ft" in entry.get("note", "") for entry in result["working"])


def test_a_given_bearing_resistance_is_not_passed_where_the_strength_would_be_factored():
    content = stored("friction-coefficient") | {"foundation": {"friction_coefficient": 0.7, "bearing_resistance": 900}}
    first, second = (analyse_wall(content | {"design": {"code": code}}) for code in ("ec7-da1", "ec7-da2"))
    assert "bearing" in first["not_checked"] and "bearing" not in used(first)
    heavy = max(
        each["vertical"] / each["effective_width"] for each in second["combinations"] if each["situation"] == "DA2"
    )
    assert used(second)["bearing"] == approx(heavy / (900 / 1.4))
    third = analyse_wall(content | {"design": {"code": "ec7-da1", "factors": {"da1-2": {"given_bearing": 2}}}})
    assert "bearing" not in third["not_checked"] and used(third)["bearing"] > used(second)["bearing"]


def test_an_allowable_pressure_is_a_check_in_service():
    content = stored("allowable-bearing")
    plain, result = analyse_wall(content), analyse_wall(content | {"design": {"code": "aashto"}})
    assert used(result)["bearing"] == approx(plain["toe_pressure"] / 160)
    assert "factored bearing resistance" in result["not_checked"]


def test_aashto_does_not_invent_a_bearing_resistance():
    content = stored("friction-coefficient", design={"code": "aashto"}) | {"foundation": {"phi": 30}}
    assert "bearing" in analyse_wall(content)["not_checked"]


def test_at_rest_has_its_own_factor_in_aashto():
    assert used(coded("aashto", state="at-rest"))["sliding"] == approx(1.35 * 112.5 / (0.5 * (0.9 * 79.2 + 129.6)))


def test_a_permanent_surcharge_is_tried_high_behind_and_low_on_the_heel():
    result = coded("aashto", ground={"surcharge": 12, "surcharge_action": "permanent"})
    assert used(result)["sliding"] == approx(1.5 * (THRUST + 20) / (0.5 * (0.9 * 79.2 + 129.6 + 0.75 * 19.2)))


@pytest.mark.parametrize("method", ["rankine", "wedge"])
def test_a_surcharge_is_factored_before_it_closes_a_crack(method):
    # For φ = 0, p = 20 z + q − 40: a triangle 3 m deep without the surcharge, and 4.5 m deep with 1.5 × 20 kPa.
    clay = [{"unit_weight": 20, "phi": 0, "cohesion": 20}]
    result = coded("ec7-da2", method=method, layers=clay, ground={"surcharge": 20})
    most = max(each["horizontal"] for each in result["combinations"] if each["situation"] == "DA2")
    assert most == approx(1.35 * 90 + (202.5 - 90), rel=1e-4)


def test_an_undrained_fill_takes_the_factor_on_c_u():
    result = coded("ec7-da3", layers=[{"unit_weight": 20, "phi": 0, "cohesion": 28}])
    assert used(result)["sliding"] == approx(90 / (0.4 * (79.2 + 144)))


def test_a_wall_friction_in_degrees_is_reduced_too():
    result = coded("ec7-da3", method="coulomb", wall={"delta": 20})
    case = next(each for each in result["combinations"] if each["situation"] == "DA3" and each["factors"]["Wall"] == 1)
    assert (case["vertical"] - WEIGHT) / case["horizontal"] == approx(math.tan(math.radians(20)) / 1.25)


def test_each_load_comes_and_goes_by_itself():
    loads = [{"kind": "line", "offset": offset, "magnitude": 20} for offset in (0.5, 3)]
    result = coded("aashto", method="wedge", loads=loads)
    names = ("Load 1 over the heel", "Load 2's thrust")
    seen = {tuple(each["factors"].get(name, 0) for name in names) for each in result["combinations"]}
    assert {(1.75, 0), (0, 1.75), (1.75, 1.75), (0, 0)} <= seen


def test_accidents_come_one_at_a_time_and_only_in_their_own_situation():
    forces = [{"horizontal": size, "y": 5, "action": "accidental"} for size in (30, 40)]
    result = coded("ec7-da2", forces=forces)
    pushes = {round(each["horizontal"], 6) for each in result["combinations"] if each["situation"] == "Accident"}
    assert pushes == {THRUST + 30, THRUST + 40}
    assert used(result)["sliding"] == approx(115 / (0.5 * WEIGHT))


def test_a_key_is_factored_with_the_thrust_and_the_passive_resistance():
    result = coded("aashto", section={"key_depth": 1}, ground={"surcharge": 12})
    driving = 1.5 * (THRUST + 33) + 1.75 * (20 + 4)
    assert used(result)["sliding"] == approx(driving / (0.5 * (0.9 * (79.2 + 9.6) + 129.6) + 0.5 * 27))


def test_water_behind_is_factored_with_its_uplift():
    result = coded("ec7-da2", ground={"water_depth": 3}, foundation={"phi": 30, "saturated_unit_weight": 20})
    water, uplift = 9.81 * 2, 9.81 * 3
    assert used(result)["sliding"] == approx(1.35 * (THRUST + water * 2 / 3) / (0.5 * (WEIGHT - 1.35 * uplift) / 1.1))


def test_a_slope_that_is_steeper_than_the_design_strength_has_no_verdict():
    result = coded("ec7-da1", ground={"omega": "2H:1V"})
    assert result["status"] == "slope_exceeds_friction" and "passes" not in result
    assert result["reason"].startswith("There is no thrust in DA1-2, with the design φ of 24.8°.")


def test_any_factor_can_be_changed_and_the_sheet_says_which():
    result = coded("ec7-da2", {"da2": {"permanent": 1.2, "concrete": [1.1, 0.8], "sliding": 1.3}})
    assert used(result)["sliding"] == approx(1.2 * THRUST / (0.5 * (0.8 * 79.2 + 129.6) / 1.3))
    table = next(entry for entry in result["working"] if entry.get("header", [""])[0] == "Factor")
    cells = {row[0]: row[1] for row in table["rows"]}
    assert (cells["Concrete"], cells["Earth pressure"], cells["Bearing (÷)"]) == ("1.1 / 0.8*", "1.2 / 1*", "1.4")


def test_a_change_that_has_no_effect_gets_a_caution():
    assert "extreme-2 has no effect" in coded("aashto", {"extreme-2": {"bearing": 1}})["cautions"][0]
    assert "EQU has no such check" in coded("ec7-da2", {"equ": {"sliding": 2}})["cautions"][0]


@pytest.mark.parametrize("code", ["ec7-da1", "aashto"])
def test_the_narrowest_base_under_a_code(code, tmp_path):
    content = example("eurocode", design={"code": code})
    found = analyse_wall(content, narrowest_base=True, sheet=tmp_path / "s.pdf")["narrowest_base"]
    assert 0.98 < max(found["utilisation"].values()) <= 1
    for less, passes in ((0, True), (0.01, False)):
        content["section"]["base_width"] = found["base_width"] - less
        assert analyse_wall(content)["passes"] == passes


def test_a_new_code_is_a_table_and_a_line(monkeypatch, tmp_path):
    only = Situation(
        key="u",
        name="U",
        factors=uniform_factors(PermanentFactors(2, 0.5), 3)._replace(sliding=0.8),
        checks=(Check.SLIDING,),
    )
    toy = Code(name="toy", title="Toy", edition="A guess", situations=(only,), divides_resistance=False)
    monkeypatch.setattr(registry, "CODES", [*registry.CODES, toy])
    content = stored("friction-coefficient", design={"code": "toy"})
    result = analyse_wall(content, narrowest_base=True, sheet=tmp_path / "s.pdf")
    assert used(result) == approx({"sliding": 2 * THRUST / (0.8 * 0.5 * 0.5 * WEIGHT)})
    assert "bearing" in result["not_checked"] and "A guess" in str(result["working"])


@pytest.mark.parametrize(
    "code, factors, changes, message",
    [
        ("ec7", {}, {}, "Choose from: ec7-da1"),
        ("ec7-da1", {"da2": {}}, {}, "Choose from: da1-1"),
        ("ec7-da2", {"da2": {"slidng": 1}}, {}, "Did you mean 'sliding'"),
        ("ec7-da2", {"da2": {"sliding": 0.8}}, {}, "divides the resistance"),
        ("aashto", {"strength-1": {"bearing": 1.4}}, {}, "multiplies the resistance"),
        ("aashto", {"strength-1": {"concrete": [0.9, 1.25]}}, {}, "unfavourable factor first"),
        ("aashto", {"strength-1": {"thrust_share": 0.5}}, {}, "no effect in Strength I"),
        ("aashto", {"bearing": 0.5}, {}, "design.factors.bearing"),
        ("aashto", {}, {"stability": {"sliding": 2}}, "global limit"),
        ("aashto", {}, {"stability": {"surcharge_resists": True}}, "surcharge_action"),
        ("aashto", {}, {"forces": [{"horizontal": 1, "y": 1}] * 20}, "the limit is 100,000"),
        ("ec7-da1", {}, {"layers": [{"K": 0.4, "unit_weight": 18}], "ground": {"omega": 9}}, "phi' is missing"),
    ],
)
def test_refusals(code, factors, changes, message):
    with pytest.raises(InputError, match=message):
        coded(code, factors, **changes)
