"""The verdict of a wall and its conditions. The expected values stand at the top of each file in data/walls/."""

import json
import random
import re
from pathlib import Path

import pytest
from pytest import approx
from sample_walls import example, stored, summary

from earthcharts import InputError, analyse_wall
from earthcharts.walls.conditions.registry import ASSUMPTIONS

ROOT = Path(__file__).parents[2]
CLAY = {
    "wall": {"height": 4},
    "layers": [{"unit_weight": 20, "phi": 0, "cohesion": 30}],
    "section": {"kind": "gravity", "base_width": 2.7, "stem_top": 2.7, "unit_weight": 25},
    "foundation": {"friction_coefficient": 0.3, "allowable_bearing": 400},
}


def values(checks):
    return {check["name"]: check["value"] for check in checks}


def conditions(content):
    return {condition["code"]: condition for condition in analyse_wall(content)["conditions"]}


def with_key(content, key, value):
    table, name = key.split(".")
    if table.startswith("loads"):
        return content | {"loads": [content["loads"][0] | {name: value}]}
    return content | {table: content.get(table, {}) | {name: value}}


def load_at_the_end():
    load = {"kind": "line", "offset": 1.9, "magnitude": 50, "action": "permanent"}
    return stored("line-load", loads=[load], stability={"load_method": "elastic", "passive_resists": True})


def with_an_increment():
    foundation = {"friction_coefficient": 0.8, "allowable_bearing": 400, "phi": None, "unit_weight": None}
    return stored(
        "friction-coefficient", seismic={"fluid_pressure": 1.35}, foundation=foundation, stability={"eccentricity": 0.4}
    )


def with_a_given_passive_pressure():
    foundation = {"depth": 0.5, "passive_fluid_pressure": 90, "allowable_bearing": 400, "limit_bearing_to_soil": False}
    return stored("friction-coefficient", foundation=foundation, stability={"toe_soil": False, "passive_resists": True})


SETTLED = {
    # code: the wall, a check that then fails with its value, the value that designs for it, and one that states it
    # 0.3 × 270 / (10 + 44.15) = 1.496
    "rain_in_crack": (CLAY, "sliding", 1.496, True, False),
    "elastic_load": (stored("line-load"), "sliding", 1.146, "wedge", "elastic"),
    "thrust_plane": (stored("falling-ground"), "bearing", 2.01, "heel", "usual"),
    # Das Example 8.1 without P_P: (111.5 + 106.67) / 158.95 = 1.37
    "soil_in_front": (example("cantilever"), "sliding", 1.37, False, True),
    "overdig_in_bearing": (example("eurocode"), "bearing", 1.25, True, False),
    "water_in_front": (stored("water-in-front"), "sliding", 1.32, 0, 1),
    "friction_above_soil": (stored("friction-above-the-soil"), "sliding", 1.37, True, False),
    # 0.81 × tan 40° / tan 30°, but for the passive force
    "peak_friction": (stored("peak-friction-on-base"), "sliding", 1.14, 30, 40),
    # ψ = 17.2° and B′ = 2.69, so q_u = 2 × 14.83 × 1.07 × 0.654 + 9.5 × 6.4 × 1.06 × 0.654 + 2.7 = 65.6, against 108.2
    "bearing_above_soil": (stored("friction-above-the-soil"), "bearing", 0.606, True, False),
    # ΔK = 1.35 / 18 implies k_h = 0.1: 0.8 × 208.8 / (75 + 16.9 + 20.9) = 1.48
    "wall_inertia": (with_an_increment(), "sliding", 1.481, 0.1, 0),
    # (0.5 × 208.8 + ½ × 3 × 18 × 0.5²) / 75 = 1.482
    "passive_above_soil": (with_a_given_passive_pressure(), "sliding", 1.482, True, False),
    # Behind the heel the load pushes as before, but no longer weighs on the wall. test_free_body.py has the numbers.
    "load_at_heel_end": (load_at_the_end(), "sliding", None, True, False),
}


def test_every_assumption_is_tested_here():
    assert set(SETTLED) == {assumption.code for assumption in ASSUMPTIONS}


@pytest.mark.parametrize("code", SETTLED)
def test_a_condition_is_settled_by_its_key_either_way(code):
    content, check, value, designs, states = SETTLED[code]
    if code == "load_at_heel_end":
        content = with_key(content, "stability.sliding", 1.6)
    typed = analyse_wall(content)
    condition = conditions(content)[code]
    assert typed["verdict"] == "conditional" and typed["passes"] and list(typed)[:2] == ["verdict", "conditions"]
    assert (code, condition["text"]) in zip(typed["caution_codes"], typed["cautions"], strict=True)
    assert value is None or values(condition["checks"])[check] == approx(value, abs=0.006)

    designed = analyse_wall(with_key(content, condition["key"], designs))
    assert designed["verdict"] == "fails" and designed["checks"] == condition["checks"]
    stated = with_key(content, condition["key"], states)
    assert code not in conditions(stated) and values(analyse_wall(stated)["checks"]) == values(typed["checks"])


def test_assumptions_that_cover_for_each_other_get_a_caution():
    # In rain, (81 + 2.4) / 54.15 = 1.54 with the soil in front, and 1.496 without.
    foundation = CLAY["foundation"] | {"depth": 0.4, "passive_fluid_pressure": 30}
    result = analyse_wall(CLAY | {"foundation": foundation})
    assert (result["verdict"], result["caution_codes"]) == ("passes", ["assumptions_together"])
    assert "rain_in_crack, soil_in_front" in result["cautions"][0] and "fails in sliding" in result["cautions"][0]
    assert analyse_wall(CLAY | {"foundation": foundation | {"friction_coefficient": 0.31}})["cautions"] == []


def test_the_first_verdict_that_applies_is_given():
    lacking = CLAY | {"foundation": {"friction_coefficient": 0.3}}
    assert (analyse_wall(lacking)["verdict"], list(conditions(lacking))) == ("incomplete", ["rain_in_crack"])
    assert analyse_wall(with_key(lacking, "ground.rain_in_crack", True))["verdict"] == "fails"
    assert analyse_wall(with_key(CLAY, "ground.rain_in_crack", False))["verdict"] == "passes"
    assert analyse_wall(example("cantilever", ground={"omega": 35}))["verdict"] == "incomplete"
    assert "verdict" not in analyse_wall(example("road-load"))


def test_a_changed_wall_that_cannot_be_computed_is_a_condition():
    # The ground falls below the base before the heel ends, so there is no plane through the heel.
    section = {"kind": "gravity", "base_width": 6, "base_thickness": 0.5, "stem_top": 1.5, "toe": 1, "unit_weight": 24}
    content = {"wall": {"height": 2}, "ground": {"omega": -25}, "layers": [{"unit_weight": 18, "phi": 35}]}
    content |= {"section": section, "foundation": {"friction_coefficient": 0.6, "allowable_bearing": 300}}
    result = analyse_wall(content)
    (condition,) = result["conditions"]
    assert result["verdict"] == "conditional" and condition["checks"] == []
    assert "could not be checked" in condition["text"] and "before the heel ends" in condition["text"]


def test_a_load_on_layers_is_tried_on_a_wedge_of_their_lowest_phi():
    # As in line-load.toml, the wedge gives about 70.2 − 53.6 more than elastic theory.
    sand = {"unit_weight": 19, "phi": 32}
    condition = conditions(stored("line-load", layers=[sand | {"phi": 33, "thickness": 0.2}, sand]))["elastic_load"]
    assert float(re.search(r"further ([\d.]+)", condition["text"])[1]) == approx(16.6, abs=0.15)
    assert values(condition["checks"])["sliding"] == approx(1.146, abs=0.006)


def test_rain_fills_a_crack_that_is_deeper_than_rankines():
    # Adhesion deepens Annex C's crack beyond 2c tan(45° + φ/2) / γ = 1.43 m.
    content = {"method": "annex-c", "wall": {"height": 5, "delta": 15}, "ground": {"rain_in_crack": True}}
    result = analyse_wall(content | {"layers": [{"unit_weight": 20, "phi": 20, "cohesion": 10}]})
    assert result["crack_depth"] > 1.7
    assert result["components"][-1]["force"] == approx(9.81 / 2 * result["crack_depth"] ** 2)


def test_typed_rain_is_part_of_the_thrust():
    content = {"wall": CLAY["wall"], "layers": CLAY["layers"], "ground": {"rain_in_crack": True}}
    result = analyse_wall(content)
    assert (result["thrust"], result["height_of_action"]) == approx((54.145, (10 / 3 + 44.145 * 2) / 54.145))
    with pytest.raises(InputError, match="passive"):
        analyse_wall(content | {"state": "passive"})


def test_the_narrowest_base_leads_with_the_width_that_has_no_condition():
    section = {"kind": "cantilever", "base_width": 3, "base_thickness": 0.5, "stem_top": 0.5, "unit_weight": 20}
    content = CLAY | {"section": section}
    found = analyse_wall(content, narrowest_base=True)["narrowest_base"]
    # Concrete and soil weigh the same, so 0.3 × 80 B ≥ 1.5 × 54.145 in rain, and 1.5 × 10 when dry.
    assert (found["unconditional_width"], found["base_width"]) == (3.39, 0.63)
    rows = summary(content, narrowest_base=True)
    assert rows["Narrowest base"].startswith("3.39 m") and rows["Narrowest with conditions"].startswith("0.63 m")


def test_a_narrowest_base_that_lacks_a_check_says_so_and_is_not_unconditional():
    section = {"kind": "cantilever", "base_width": 2, "base_thickness": 0.3, "stem_top": 0.3, "unit_weight": 24}
    content = {"wall": {"height": 3}, "layers": [{"unit_weight": 18, "phi": 30}], "section": section}
    result = analyse_wall(content, narrowest_base=True)
    assert result["narrowest_base"]["base_width"] and result["narrowest_base"]["unconditional_width"] is None
    assert "narrowest_incomplete" in result["caution_codes"]
    assert summary(content, narrowest_base=True)["Narrowest base"].endswith("; not checked for sliding or bearing")


def test_a_narrowest_base_at_the_start_of_the_range_says_why_it_is_no_narrower():
    content = CLAY | {"section": CLAY["section"] | {"base_width": 4, "stem_top": 4}}
    assert summary(content, narrowest_base=True)["Narrowest base"] == "4.00 m, where back_run cannot be less"


@pytest.mark.parametrize("seed", range(25))
def test_a_wall_in_dry_sand_with_some_margin_simply_passes(seed):
    rng = random.Random(seed)
    H, phi = rng.uniform(2, 8), rng.uniform(32, 38)
    section = {"kind": "cantilever", "base_width": rng.uniform(0.95, 1.2) * H, "base_thickness": 0.1 * H}
    section |= {"toe": 0.15 * H, "stem_top": 0.08 * H, "unit_weight": 24}
    content = {"wall": {"height": H}, "ground": {"surcharge": rng.uniform(0, 2) * H}, "section": section}
    content |= {"layers": [{"unit_weight": 19, "phi": phi}]}
    content |= {"foundation": {"unit_weight": 19, "phi": phi, "depth": 0.2 * H, "friction_ratio": 1}}
    if code := [None, "ec7-da1", "ec7-da2", "ec7-da3", "aashto"][seed % 5]:
        content["design"] = {"code": code}
    result = analyse_wall(content)
    assert (result["verdict"], result["cautions"]) == ("passes", [])


@pytest.mark.parametrize("name, status", [("falling-ground", 1), ("given-bearing", 1), ("slope-at-design-strength", 0)])
def test_strict_sets_the_exit_status(name, status, run):
    path = ROOT / "tests" / "data" / "walls" / f"{name}.toml"
    verdict = json.loads(run("wall --json", path).stdout)["verdict"]
    assert run("wall --strict", path, status=status).stdout.startswith(f"Verdict: {verdict}.")


def test_strict_does_not_pass_a_wall_without_a_verdict(run):
    assert "no [section]" in run("wall --strict", ROOT / "examples" / "road-load.toml", status=1).stderr


def test_a_caution_at_design_strength_is_kept():
    result = analyse_wall(stored("slope-at-design-strength"))
    assert "at design strength" in result["cautions"][result["caution_codes"].index("deep_slip")]


def test_an_overstated_cohesion_is_the_walls_caution():
    content = {"state": "passive", "method": "annex-c", "wall": {"height": 1}, "ground": {"omega": 20}}
    result = analyse_wall(content | {"layers": [{"unit_weight": 20, "phi": 25, "cohesion": 10}]})
    assert result["caution"] == "cohesion_overstated" and "cohesion_overstated" in result["caution_codes"]


def test_the_manual_lists_every_code():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "src" / "earthcharts" / "reports").rglob("*.py"))
    codes = set(re.findall(r'working\.caution\(\s*"(\w+)",', source)) | {each.code for each in ASSUMPTIONS}
    manual = "".join(path.read_text("utf-8") for path in (ROOT / "docs").glob("*.md"))
    assert len(codes) > 30 and [code for code in codes if f"`{code}`" not in manual] == []


def test_the_sheet_plots_a_check_that_is_made_at_some_widths_only(tmp_path):
    section = {"kind": "cantilever", "base_width": 3, "base_thickness": 0.4, "stem_top": 0.3, "unit_weight": 24}
    content = {"wall": {"height": 4}, "layers": [{"unit_weight": 18, "phi": 30}], "section": section | {"toe": 0.5}}
    content |= {"foundation": {"friction_coefficient": 0.5, "bearing_resistance": 600}, "design": {"code": "ec7-da1"}}
    curve = analyse_wall(content, narrowest_base=True, sheet=tmp_path / "sheet.pdf")["narrowest_base"]["curve"]
    assert "bearing" in json.dumps(curve[0]) and "bearing" not in json.dumps(curve[-1])
    assert (tmp_path / "sheet.pdf").read_bytes().startswith(b"%PDF")
