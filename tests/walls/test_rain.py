"""A wall in clay that passes only while its tension crack is dry says so."""

import pytest

from earthcharts import analyse_wall


def rain_cautions(width, **changes):
    """z_c = 2c / γ = 3 m, so the soil pushes with ½ × 20 × 1² = 10 and the rain with ½ × 9.81 × 3² = 44.15, at 2 m."""
    content = {"wall": {"height": 4}, "layers": [{"unit_weight": 20, "phi": 0, "cohesion": 30}]}
    content["section"] = {"kind": "gravity", "base_width": width, "stem_top": width, "unit_weight": 25}
    result = analyse_wall(content | {"foundation": {"friction_coefficient": 0.3}} | changes)
    return result["passes"], [text for text in result["cautions"] if "rain" in text]


@pytest.mark.parametrize("method", ["rankine", "coulomb", "wedge"])
def test_rain_that_would_slide_the_wall_is_a_caution(method):
    # Sliding needs 0.3 × 100 B ≥ 1.5 × 54.15, so B ≥ 2.707.
    passes, (caution,) = rain_cautions(2.7, method=method)
    assert passes and "44.1" in caution and "at 2 m" in caution and caution.endswith("fails in sliding.")
    assert rain_cautions(2.71, method=method) == (True, [])


def test_only_the_checks_that_pass_when_dry_are_named():
    # Dry, e = 3.333 / 45 = 0.074 against 0.075, and sliding has 13.5 / 10.
    _, (caution,) = rain_cautions(0.45)
    assert caution.endswith("fails in overturning, eccentricity.")


def test_ground_water_in_the_crack_is_not_counted_twice():
    # A head of 1 m is there already: 44.145 − 4.905 = 39.24, at 1 + (44.145 − 1.635) / 39.24 = 2.083.
    clay = {"unit_weight": 20, "saturated_unit_weight": 20, "phi": 0, "cohesion": 25.095}
    _, (caution,) = rain_cautions(2.7, layers=[clay], ground={"water_depth": 2})
    assert "39.24 kN/m at 2.08 m" in caution


def test_under_a_code_the_rain_is_a_permanent_force():
    # 0.3 × 100 B / 1.1 ≥ 1.35 × 54.15, so B ≥ 2.680.
    assert rain_cautions(2.67, design={"code": "ec7-da2"})[1] and not rain_cautions(2.69, design={"code": "ec7-da2"})[1]


@pytest.mark.parametrize("ground", [{"tension_crack": False}, {"water_depth": 0}])
def test_no_rain_can_enter_a_crack_that_is_shut_or_full(ground):
    assert rain_cautions(2.7, ground=ground)[1] == []


CLAY = {"unit_weight": 20, "phi": 0, "cohesion": 30}


@pytest.mark.parametrize("method", ["rankine", "wedge"])
def test_the_crack_opens_while_a_variable_load_is_away(method):
    strip = {"kind": "strip", "offset": 0, "width": 20, "magnitude": 5}
    for changes in ({"ground": {"surcharge": 10}}, {"loads": [strip]}):
        assert "44.1" in rain_cautions(2.7, method=method, **changes)[1][0]


def test_a_permanent_surcharge_shortens_the_crack():
    # z_c = (60 − 10) / 20 = 2.5, and ½ × 9.81 × 2.5² = 30.66.
    (caution,) = rain_cautions(2, ground={"surcharge": 10, "surcharge_action": "permanent"})[1]
    assert "30.66 kN/m at 2.33 m" in caution


@pytest.mark.parametrize("method", ["rankine", "wedge"])
def test_rain_reaches_a_crack_under_another_layer(method):
    (caution,) = rain_cautions(2, method=method, layers=[{"unit_weight": 20, "phi": 0, "thickness": 0.5}, CLAY])[1]
    assert "0.5 to 3 m, it adds 30.66 kN/m at 1.83 m" in caution


def test_rain_takes_the_place_of_a_least_pressure():
    floored = [CLAY | {"minimum_fluid_pressure": 3}]
    assert "in place of the least pressure" in rain_cautions(2.7, layers=floored)[1][0]
    assert rain_cautions(2.71, layers=floored) == (True, [])


def test_friction_deepens_the_crack():
    # z_c = 2 × 20 × tan 55° / 20 = 2.856 without the surcharge, and ½ × 9.81 × 2.856² = 40.02.
    (caution,) = rain_cautions(2, layers=[CLAY | {"phi": 20, "cohesion": 20}], ground={"surcharge": 10})[1]
    assert "0 to 2.86 m, it adds 40.02 kN/m" in caution


def test_a_seam_of_sand_parts_two_cracks_and_a_change_of_clay_does_not():
    # 4.905 × (0.5² + 2²) = 20.85, at (1.226 × 3.667 + 19.62 × 1.667) / 20.85 = 1.78.
    top, sand = CLAY | {"thickness": 0.5}, {"unit_weight": 20, "phi": 30, "thickness": 0.5}
    (caution,) = rain_cautions(1.2, layers=[top, sand, top | {"cohesion": 40}, CLAY])[1]
    assert "0 to 0.5 and 1 to 3 m, it adds 20.85 kN/m at 1.78 m" in caution


def test_a_crack_wholly_under_the_water_table_gains_nothing():
    # Of the cracks from 0 to 2 m and from 3 m down, the second is full already: ½ × 9.81 × 2² = 19.62.
    layers = [CLAY | {"thickness": 2}, {"unit_weight": 20, "phi": 30, "thickness": 1}, CLAY | {"cohesion": 60}]
    (caution,) = rain_cautions(2, layers=layers, ground={"water_depth": 2.5})[1]
    assert "it adds 19.62 kN/m at 2.67 m" in caution
