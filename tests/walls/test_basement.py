"""Walls at rest under a slope or in an earthquake, a soils report's seismic increment, and compaction."""

import math

import numpy as np
import pytest
from hand_statics import sin, tan
from pytest import approx
from sample_walls import stored, wall

from earthcharts import InputError, analyse_wall

SAND = (19, 32)
K_0 = 1 - sin(32)


def parts(result):
    return {part["name"]: (part["force"], part["height"]) for part in result["components"]}


def used(result):
    return {check["name"]: check["value"] for check in result["checks"]}


def test_at_rest_under_rising_ground():
    # EN 1997-1, 9.5.2: K_H = K_0 (1 + sin ω), and the thrust is parallel to the ground.
    result = analyse_wall(stored("at-rest-slope", method=None))
    assert (result["thrust_h"], result["thrust_v"]) == approx((103.4, 103.4 / 2), abs=0.05)
    assert "jaky" in analyse_wall(stored("at-rest-slope"))["reason"]


def test_wood_adds_to_the_thrust_at_rest():
    result = analyse_wall(stored("basement-earthquake"))
    assert result["thrust"] == approx(71.45 + 60.8, abs=0.01) and parts(result)["Seismic increment"] == approx(
        (60.8, 2.4)
    )
    assert "upper estimate" in str(result["working"])


def test_wood_shakes_the_pore_water_and_the_surcharge():
    result = wall(None, 4, (*SAND, {"saturated_unit_weight": 19}), state="at-rest", kh=0.1, water_depth=1, surcharge=10)
    assert parts(result)["Seismic increment"][0] == approx(0.1 * 19 * 4**2 + 2 * 0.1 * 10 * 4)


@pytest.mark.parametrize("key", ["fluid_pressure", "minimum_fluid_pressure"])
def test_woods_increment_does_not_depend_on_a_given_pressure(key):
    result = wall(None, 4, (*SAND, {key: 12}), state="at-rest", kh=0.2)
    assert result["thrust"] == approx(12 * 4**2 / 2 + 60.8)


@pytest.mark.parametrize("keys", [{"omega": 10}, {"kv": 0.1}, {"alpha": 5}])
def test_what_is_outside_woods_range_is_refused_without_a_change_of_state(keys):
    with pytest.raises(InputError) as refusal:
        wall(None, 4, SAND, state="at-rest", kh=0.2, **keys)
    assert "active" not in str(refusal.value)


def test_a_section_at_rest_in_an_earthquake_has_its_inertia_too():
    result = analyse_wall(stored("friction-coefficient", state="at-rest", seismic={"kh": 0.1}))
    assert result["fs_sliding"] == approx(0.5 * 208.8 / (112.5 + 0.1 * 18 * 25 + 0.1 * 208.8))


@pytest.mark.parametrize(
    "given, force, height, at_top",
    [
        ({"inverted_fluid_pressure": 20}, 640, 16 / 3, 160),
        ({"fluid_pressure": 20}, 640, 8 / 3, 0),
        ({"uniform_pressure_per_height": 15}, 960, 4, 120),
    ],
)
def test_a_given_increment_has_its_shape(given, force, height, at_top):
    result = analyse_wall(stored("seismic-increment") | {"seismic": given})
    assert list(parts(result).values()) == [approx((1120, 8 / 3)), approx((force, height))]
    assert result["pressures"][0]["seismic"] == approx(at_top) and result["cautions"] == []


@pytest.mark.parametrize("method", ["coulomb", "wedge", "slip-line"])
def test_a_given_total_coefficient_includes_the_static_thrust(method):
    content = {"method": method, "wall": {"height": 5, "delta": 20}, "layers": [{"unit_weight": 18, "phi": 33}]}
    result = analyse_wall(content | {"seismic": {"K": 0.43}})
    assert (result["thrust"], result["thrust_v"] / result["thrust_h"]) == approx((0.43 * 225, tan(20)))
    with pytest.raises(InputError, match="total K_AE"):
        analyse_wall(content | {"seismic": {"K": 0.15}})


def test_a_given_increment_replaces_that_of_kh_but_not_the_inertia():
    result = analyse_wall(stored("friction-coefficient", seismic={"fluid_pressure": 3, "kh": 0.1}))
    assert result["fs_sliding"] == approx(0.5 * 208.8 / (75 + 37.5 + 20.88))
    assert "unused_input" in analyse_wall(stored("seismic-increment", seismic={"kh": 0.1}))["caution_codes"]


@pytest.mark.parametrize("given", [{"fluid_pressure": 3}, {"K": 0.5}])
def test_under_a_code_a_given_increment_acts_only_in_the_earthquake(given):
    K_design = tan(45 - math.degrees(math.atan(tan(30) / 1.25)) / 2) ** 2
    result = analyse_wall(stored("friction-coefficient", seismic=given, design={"code": "ec7-da1"}))
    pushes = {each["situation"]: each["horizontal"] for each in result["combinations"]}
    assert (pushes["DA1-2"], pushes["Earthquake"]) == approx((225 * K_design, 225 * K_design + 37.5))


@pytest.mark.parametrize(
    "changes, words",
    [
        ({"seismic": {"fluid_pressure": 5}}, "keep one"),
        ({"state": "passive"}, "passive resistance"),
        ({"seismic": {"inverted_fluid_pressure": None, "K": 0.5}}, "unit_weight"),
    ],
)
def test_a_given_increment_that_contradicts_the_file_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        analyse_wall(stored("seismic-increment", **changes))


COMPACTED = {"wall": {"height": 4}, "layers": [{"unit_weight": 20, "phi": 30}], "compaction": {"line_load": 50}}


@pytest.mark.parametrize(
    "method, state, K", [("rankine", "active", 1 / 3), ("wedge", "active", 1 / 3), (None, "at-rest", 0.5)]
)
def test_compaction_follows_ingolds_envelope(method, state, K):
    # By thin slices. In the active state that is 95.8 kN/m, against 53.3.
    z = np.linspace(0, 4, 40001)
    pressure = np.maximum(np.minimum(20 * z / K, math.sqrt(2 * 50 * 20 / math.pi)), K * 20 * z)
    force = np.trapezoid(pressure, z)
    result = analyse_wall(COMPACTED | {"method": method, "state": state})
    assert (result["thrust"], result["height_of_action"]) == approx(
        (force, np.trapezoid(pressure * (4 - z), z) / force), rel=1e-4
    )
    assert state == "at-rest" or force == approx(95.8, abs=0.05)
    for row in result["pressures"]:
        assert row["effective"] + row["compaction"] == approx(np.interp(row["depth"], z, pressure), abs=0.01)


def test_compaction_is_earth_pressure_in_a_stability_check():
    added = parts(analyse_wall(stored("friction-coefficient", compaction={"line_load": 50})))["Compaction"][0]
    coded = analyse_wall(stored("friction-coefficient", compaction={"line_load": 50}, design={"code": "ec7-da2"}))
    assert added > 40 and used(coded)["sliding"] == approx(1.35 * (75 + added) / (0.5 * 208.8 / 1.1))


@pytest.mark.parametrize(
    "changes",
    [
        {"ground": {"omega": 10}},
        {"wall": {"height": 4, "alpha": 5}},
        {"state": "passive"},
        {"layers": [{"unit_weight": 20, "phi": 30, "cohesion": 5}]},
    ],
)
def test_compaction_outside_its_range_is_refused(changes):
    with pytest.raises(InputError, match="compaction"):
        analyse_wall(COMPACTED | changes)
