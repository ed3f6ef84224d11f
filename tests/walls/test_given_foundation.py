"""A soils report's numbers for the ground under a wall, and checks that lack their data. Values are worked by hand."""

import math

import pytest
from pytest import approx
from sample_walls import stored

from earthcharts import InputError, analyse_wall
from earthcharts.reports.wall.run import run_wall
from earthcharts.reports.wall.summary import terminal_text

WEIGHT, THRUST, TIPPING = 79.2 + 129.6, 75, 125
"""Of friction-coefficient.toml."""
RIGHTING = 43.2 * 1.2 + 36 * 1.5 + 129.6 * 2.2


def checks(result):
    return {check["name"]: check for check in result["checks"]}


def founded(**foundation):
    return analyse_wall(stored("friction-coefficient") | {"foundation": foundation})


def given(result):
    return [entry["step"] for entry in result["working"] if entry.get("source") == "given"]


def test_a_friction_coefficient_is_the_grip_of_the_base():
    result = analyse_wall(stored("friction-coefficient", foundation={"cohesion": 50}))
    assert result["fs_sliding"] == approx(0.5 * WEIGHT / THRUST) and given(result) == ["Base friction"]


def test_a_check_without_its_data_neither_passes_nor_fails(tmp_path):
    content = stored("only-a-friction-coefficient")
    result = analyse_wall(content, sheet=tmp_path / "s.pdf")
    assert result["fs_sliding"] == approx(1.43, abs=0.005)
    assert "bearing" in result["not_checked"] and "bearing" not in checks(result) and result["fs_bearing"] is None
    text = terminal_text(run_wall(content, sheet=None, narrowest_base=False, paper="a4"))
    assert "NOT CHECKED: needs foundation.allowable_bearing" in text


@pytest.mark.parametrize(
    "foundation, made",
    [
        ({}, []),
        ({"phi": 30}, ["sliding"]),
        ({"phi": 30, "unit_weight": 18}, ["sliding"]),
        ({"allowable_bearing": 200}, ["bearing"]),
        ({"phi": 30, "unit_weight": 18, "depth": 0}, ["sliding", "bearing"]),
    ],
)
def test_each_check_is_made_as_soon_as_it_has_its_data(foundation, made):
    result = founded(**foundation)
    assert list(checks(result)) == ["overturning", *made, "eccentricity"]
    assert not set(made) & set(result["not_checked"]) and {"sliding", "bearing"} <= {*made, *result["not_checked"]}


def test_an_allowable_pressure_takes_no_further_factor_and_a_resistance_does():
    e = 1.5 - (RIGHTING - TIPPING) / WEIGHT
    most = WEIGHT / 3 * (1 + 2 * e)
    for allowable, passes in ((most + 0.1, True), (most - 0.1, False)):
        bearing = checks(founded(allowable_bearing=allowable))["bearing"]
        assert (bearing["value"], bearing["passes"]) == (approx(most), passes)
    bearing = checks(founded(bearing_resistance=2.5 * most, phi=40, unit_weight=20, depth=0))["bearing"]
    assert (bearing["value"], bearing["limit"], bearing["passes"]) == (approx(2.5), 3, False)


def test_the_allowable_pressure_is_held_against_the_worst_case():
    result = analyse_wall(stored("allowable-bearing"))
    bare, covered = (case["toe_pressure"] for case in result["base_cases"])
    assert bare == approx(120, rel=0.02) and checks(result)["bearing"]["value"] == covered > bare
    assert result["passive_resistance"] == 0


def test_a_wall_that_overturns_fails_a_given_bearing():
    for key in ("allowable_bearing", "bearing_resistance"):
        content = stored("friction-coefficient", section={"base_width": 1.4}, foundation={key: 1e6})
        assert not checks(analyse_wall(content))["bearing"]["passes"]


def test_a_passive_fluid_pressure_and_the_depth_that_is_ignored():
    assert founded(depth=1.3, passive_fluid_pressure=40)["passive_resistance"] == approx(20 * 1.3**2)
    assert founded(depth=1.3, passive_fluid_pressure=40, passive_ignored_depth=0.3)["passive_resistance"] == approx(20)
    assert founded(depth=1.3, phi=30, unit_weight=18, passive_ignored_depth=0.3)["passive_resistance"] == approx(27)
    assert founded(depth=1.3, phi=30, unit_weight=18, passive_ignored_depth=2)["passive_resistance"] == 0


def test_a_passive_fluid_pressure_is_buoyant_under_water():
    foundation = {"depth": 1, "passive_fluid_pressure": 40, "unit_weight": 20, "friction_coefficient": 0.5}
    content = stored("friction-coefficient", ground={"water_depth": 3}) | {"foundation": foundation}
    result = analyse_wall(content)
    assert result["passive_resistance"] == approx(2 * 10.19 / 2)
    line = next(entry["equation"] for entry in result["working"] if entry.get("step") == "Passive resistance")
    assert "2 × [½ (0 + 10.19) × 1] = 10.19" in line


def test_a_key_in_unknown_soil_is_pushed_by_the_fill():
    foundation = {"depth": 0, "passive_fluid_pressure": 50, "friction_coefficient": 0.5}
    result = analyse_wall(stored("friction-coefficient", section={"key_depth": 1}) | {"foundation": foundation})
    assert result["fs_sliding"] == approx((0.5 * WEIGHT + 25) / (THRUST + (90 + 9) / 3))


def test_the_narrowest_base_meets_an_allowable_pressure(tmp_path):
    content = stored("allowable-bearing", foundation={"allowable_bearing": 125, "friction_coefficient": 0.8})
    found = analyse_wall(content, narrowest_base=True, sheet=tmp_path / "s.pdf")["narrowest_base"]
    assert found["governed_by"] == ["bearing"]
    content["section"]["base_width"] = found["base_width"]
    assert 124 < analyse_wall(content)["toe_pressure"] <= 125


def test_richards_and_elms_take_a_friction_coefficient():
    content = {"wall": {"height": 5}, "layers": [{"unit_weight": 18, "phi": 30}]}
    content |= {"foundation": {"friction_coefficient": 0.5}, "richards_elms": {"displacement": 9, "aa": 0.1, "av": 0.1}}
    assert math.isclose(analyse_wall(content)["richards_elms"]["static"]["weight"], 1.5 * THRUST / 0.5)


@pytest.mark.parametrize(
    "foundation, message",
    [
        ({"friction_coefficient": 0.5, "friction_ratio": 1}, "keep one"),
        ({"allowable_bearing": 100, "bearing_resistance": 300}, "keep one"),
        ({"cohesion": 20}, "foundation.phi' is missing"),
        ({"passive_fluid_pressure": 40}, "foundation.depth' is missing"),
    ],
)
def test_what_would_be_passed_over_is_refused(foundation, message):
    with pytest.raises(InputError, match=message):
        founded(**foundation)


def test_a_reports_pressure_acts_on_the_vertical_through_the_heel():
    section = {"kind": "gravity", "base_width": 2, "stem_top": 0.5, "back_run": 1.5, "unit_weight": 23}
    content = {"wall": {"height": 4}, "layers": [{"unit_weight": 18, "K": 1 / 3}], "section": section}
    result = analyse_wall(content | {"foundation": {"friction_coefficient": 0.4}})
    assert result["fs_sliding"] == approx(0.4 * (23 * 5 + 18 * 3) / 48)


def test_a_given_pressure_under_broken_ground():
    changes = {"layers": [{"unit_weight": 18, "fluid_pressure": 8}], "ground": {"points": [[0, 0], [3.2, 1]]}}
    result = analyse_wall(stored("friction-coefficient", **changes))
    # From the top of the plane, 5.5 high, the ground rises by 0.5 within 5.5, and the thrust is parallel to that.
    thrust = 4 * 5.5**2
    assert result["fs_sliding"] == approx(0.5 * (WEIGHT + 18 * 0.4 + thrust * 0.5 / 5.5) / thrust)
    assert "for this slope" in " ".join(result["cautions"])


@pytest.mark.parametrize(
    "foundation, words",
    [
        ({"allowable_bearing": 3000}, "outside the usual"),
        ({"passive_fluid_pressure": 250, "depth": 1}, "outside the usual"),
        ({"friction_coefficient": 1.4}, "outside the usual"),
        ({"friction_coefficient": 0.7, "phi": 20}, "more than the typed soil gives"),
    ],
)
def test_a_doubtful_number_gets_a_caution(foundation, words):
    assert words in " ".join(founded(**foundation)["cautions"])
    assert (
        founded(allowable_bearing=150, friction_coefficient=0.577, phi=30, limit_bearing_to_soil=False)["cautions"]
        == []
    )
