"""What a wall must reach when its file names no limit, and what a wall that nothing drives gets."""

import pytest
from pytest import approx
from sample_walls import stored

from earthcharts import analyse_wall


def checks(**changes):
    return {check["name"]: check for check in analyse_wall(stored("friction-coefficient", **changes))["checks"]}


def test_the_limits_are_those_of_das_chapter_8():
    limits = {name: check["limit"] for name, check in checks().items()}
    assert limits == approx({"overturning": 2, "sliding": 1.5, "bearing": 3, "eccentricity": 3 / 6})


@pytest.mark.parametrize("prop, factor", [(74.5, 104.4 / 0.5), (75.5, None)])
def test_the_factor_on_sliding_is_endless_only_once_nothing_drives(prop, factor):
    # The thrust is 75 kN/m, and the base grips with half of 208.8.
    sliding = checks(forces=[{"horizontal": -prop, "y": 1, "action": "permanent"}])["sliding"]
    assert sliding["value"] == approx(factor) and sliding["passes"]


def test_a_wall_that_only_just_floats_has_no_base_pressure_and_fails():
    # The wall weighs 208.8 kN/m. The lift is placed so that M / V would fall in the middle of the base.
    lift = {"vertical": -209.3, "x": (390.96 - 125 + 0.75) / 209.3, "action": "permanent"}
    result = analyse_wall(stored("friction-coefficient", forces=[lift], foundation={"allowable_bearing": 200}))
    assert result["toe_pressure"] is None and result["contact_length"] == 0
    assert not any(check["passes"] for check in result["checks"] if check["name"] != "overturning")


def test_the_soil_in_front_does_not_hold_a_wall_that_only_just_floats():
    lift = {"vertical": -209.3, "x": 1.5, "action": "permanent"}
    deep = {"phi": 35, "unit_weight": 19, "depth": 3}
    assert checks(forces=[lift], foundation=deep, stability={"toe_soil": False})["sliding"]["value"] == 0
