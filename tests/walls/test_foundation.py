"""The bearing and passive resistance of the foundation: given values, earthquakes, falling ground and AASHTO."""

import math

import pytest
from hand_statics import cos, sin, tan
from pytest import approx
from sample_walls import stored

from earthcharts import InputError, analyse_wall, coefficients
from earthcharts.theory.foundations import aashto, reductions

INERTIA = "inertia of the ground under the base"


def check(result, name):
    return next(each for each in result["checks"] if each["name"] == name)


@pytest.mark.parametrize("code", ["ec7-da2", "ec7-da2*"])
def test_a_given_resistance_does_not_hide_the_inclination(code):
    result = analyse_wall(stored("given-bearing", design={"code": code}))
    from_soil = analyse_wall(stored("given-bearing", design={"code": code}, foundation={"bearing_resistance": None}))
    assert check(result, "bearing") == check(from_soil, "bearing")
    assert code == "ec7-da2*" or check(result, "bearing")["value"] == approx(109.0 / 88.5, abs=0.002)


def test_the_eurocode_counts_the_inertia_of_the_ground():
    # The file's mechanism of blocks gives 80.8 kPa, which no safe resistance may exceed. Ours is 117.8 × 0.515.
    result = analyse_wall(stored("earthquake-bearing"))
    ratio = (1 - 0.2 * 20 / 10.19 / (tan(30) / 1.25)) ** 0.35
    assert check(result, "bearing")["value"] == approx(0.79 / ratio, rel=0.01)
    assert check(result, "bearing")["resistance"] < 80.8 and INERTIA not in result["not_checked"]


@pytest.mark.parametrize(
    "changes",
    [
        {"design": None},
        {"design": {"code": "aashto"}},
        {"foundation": {"unit_weight": None, "saturated_unit_weight": None}},
    ],
)
def test_elsewhere_that_inertia_is_listed_as_not_checked(changes):
    assert INERTIA in analyse_wall(stored("earthquake-bearing", **changes))["not_checked"]
    assert INERTIA not in analyse_wall(stored("earthquake-bearing", **changes, seismic={"kh": 0}))["not_checked"]


def test_the_eurocode_counts_a_share_of_the_passive_force_in_an_earthquake():
    result = analyse_wall(stored("earthquake-passive"))
    assert check(result, "sliding")["value"] == approx(86.5 / (68.9 + 0.3 * 20.8), abs=0.002)
    assert "0.3†" in str(result["working"])
    whole = analyse_wall(stored("earthquake-passive", design={"factors": {"earthquake": {"passive_share": 1}}}))
    assert check(whole, "sliding")["value"] == approx(86.5 / (68.9 + 20.8), abs=0.002)


def test_rounding_does_not_drop_a_load():
    assert analyse_wall(stored("rounding-drops-a-load"))["fs_overturning"] == approx(2.12, abs=0.005)


@pytest.mark.parametrize("kind", ["cantilever", "gravity"])
@pytest.mark.parametrize("rise", [10, -10])
def test_a_given_pressure_has_one_direction_however_its_slope_is_typed(kind, rise):
    changes = {"layers": [{"unit_weight": 18, "fluid_pressure": 8}], "section": {"kind": kind}}
    by_points, by_angle = (
        analyse_wall(stored("friction-coefficient", ground=ground, **changes))
        for ground in ({"points": [[0, 0], [40, rise]]}, {"omega": math.degrees(math.atan(rise / 40))})
    )
    assert by_points["thrust_v"] == approx(by_points["thrust_h"] * rise / 40)
    assert by_points["eccentricity"] == approx(by_angle["eccentricity"])


@pytest.mark.parametrize("missing", [["depth"], ["unit_weight", "saturated_unit_weight"]])
@pytest.mark.parametrize("design", [None, {"code": "ec7-da2"}])
def test_a_given_resistance_is_tried_against_a_soil_that_is_typed_in_part(missing, design):
    changes = {"foundation": dict.fromkeys(missing), "design": design, "section": {"base_width": 3.1}}
    result = analyse_wall(stored("given-bearing", **changes))
    (condition,) = (each for each in result["conditions"] if each["code"] == "bearing_above_soil")
    assert f"the missing {missing[0]}" in condition["text"] and not check(condition, "bearing")["passes"]


def test_a_given_resistance_without_any_soil_gets_a_caution_under_the_eurocode():
    content = stored("given-bearing") | {"foundation": {"friction_coefficient": 0.6, "bearing_resistance": 700}}
    assert analyse_wall(content)["caution_codes"] == ["given_bearing_and_inclination"]


@pytest.mark.parametrize(
    "kh, design, factor", [(0.2, None, "0.89"), (0.1, {"code": "ec7-da1"}, "1.09"), (0.1, None, None)]
)
def test_a_slope_in_front_that_slides_in_the_earthquake_gets_a_caution(kh, design, factor):
    # tan 34° / tan(26° + θ), against 1, or against the Eurocode's 1.25 on tan φ.
    result = analyse_wall(
        stored("slope-in-front", foundation={"phi": 34, "omega": -26}, seismic={"kh": kh}, design=design)
    )
    words = " ".join(result["cautions"])
    assert f"{factor} in the earthquake" in words if factor else "steep_ground" not in result["caution_codes"]


def test_falling_ground_lowers_the_passive_force_to_that_of_slip_lines():
    result = analyse_wall(stored("slope-in-front"))
    K_P = coefficients(phi=32, omega=-math.degrees(math.atan(0.5)), state="passive", method="slip-line").K_H
    assert result["passive_resistance"] == approx(9 * K_P, rel=1e-4) and 0.85 * 1.235 < K_P < 1.235
    assert result["fs_sliding"] == approx((62.8 + 9 * K_P) / 44.25, abs=0.005)


def test_a_berm_restores_the_passive_force_of_a_plane_wedge():
    def passive(berm):
        return analyse_wall(stored("slope-in-front", foundation={"berm": berm}))["passive_resistance"]

    def on_plane(rho, berm):
        # The plane from the foot, 1 m down, comes out where the ground has fallen by half the distance past the berm.
        x = (1 + berm / 2) / (tan(rho) + 0.5)
        area = x - x**2 * tan(rho) / 2 - (x - berm) ** 2 / 4 if x > berm else 1 / tan(rho) / 2
        return 18 * area * sin(rho + 32) / cos(rho + 32)

    least = min(on_plane(rho / 20, 1.0) for rho in range(-500, 1000))
    assert passive(1.0) / least == approx(passive(0) / (9 * 1.235), rel=2e-3)
    assert passive(20) == approx(9 * tan(61) ** 2, rel=1e-4)


def test_a_slope_that_friction_does_not_hold_gives_no_passive_force():
    result = analyse_wall(stored("slope-in-front", foundation={"omega": -35, "cohesion": 5}))
    assert result["passive_resistance"] == 0 and "steep_ground" in result["caution_codes"]


@pytest.mark.parametrize("code", [None, "ec7-da2", "aashto"])
def test_falling_ground_lowers_the_bearing_resistance(code):
    def resistance(**foundation):
        result = analyse_wall(stored("slope-in-front", foundation=foundation, design=code and {"code": code}))
        return check(result, "bearing")["resistance"] if code else result["bearing_capacity"]

    assert resistance() == approx(resistance(omega=0) * (1 - 0.5) ** 2, rel=0.02)
    assert resistance(berm=13) == approx(resistance(omega=0))


def test_the_berm_rule_gives_the_factor_of_the_usace_manual():
    # For FHWA GEC 11 example E2: 3H:1V, a berm of 4 ft and B′ = 12.46 ft give 0.48.
    slope = reductions.slope_reduction(
        phi=30, fall=math.degrees(math.atan(1 / 3)), berm=4, width=12.46, unit_weight=125
    )
    assert (slope.on_weight, slope.on_cohesion) == approx((0.480, 0.450), abs=0.001)


def test_on_a_clay_slope_the_weight_drives_the_failure():
    slope = reductions.slope_reduction(phi=0, fall=30, berm=0, width=2, unit_weight=20)
    # Vesic: (π + 2 − 2β) c − γ B sin β.
    expected = (math.pi + 2 - math.pi / 3) * 50 - 20
    assert reductions.reduced_pressure(((math.pi + 2) * 50, 0, 0), [slope]) == approx(expected)


@pytest.mark.parametrize(
    "keys, words",
    [({"omega": "2H:1V"}, "negative slope"), ({"omega": None, "berm": 1}, "omega"), ({"omega": -35}, "cannot stand")],
)
def test_a_slope_in_front_that_is_not_understood_is_refused(keys, words):
    with pytest.raises(InputError, match=words):
        analyse_wall(stored("slope-in-front", foundation=keys))


def test_aashto_reproduces_the_weight_terms_of_fhwa():
    # FHWA GEC 11 example E2 prints 17.44 ksf dry. With water 12 ft down it prints 13.43, from C_wγ rounded to 0.77.
    soil = {"phi": 30, "cohesion": 0, "unit_weight": 0.125, "width": 12.46, "depth": 2}
    dry, wet = (aashto.nominal_bearing(**soil, water_depth=z, inclination=aashto.Inclination()) for z in (99, 12))
    assert dry.terms[2] == approx(17.44, abs=0.006)
    assert wet.terms[2] * round(wet.C_wgamma, 2) / wet.C_wgamma == approx(13.43, abs=0.006)


@pytest.mark.parametrize("inclined", [True, False])
def test_aashto_bearing_from_the_soil_agrees_with_hand_statics(inclined):
    foundation = {"depth": 1, "load_inclination": inclined}
    content = stored("friction-coefficient", foundation=foundation, stability={"toe_soil": False})
    result = analyse_wall(content | {"design": {"code": "aashto"}})
    used = []
    for concrete in (1.5, 1.25, 0.9):
        for soil in (1.35, 1):
            V = concrete * 79.2 + soil * 129.6
            width = 2 * (concrete * (36 * 1.5 + 43.2 * 1.2) + soil * 129.6 * 2.2 - 1.5 * 125) / V
            r = 1 - 75 / 208.8 if inclined else 1
            d_q = 1 + 2 * tan(30) * 0.25 * math.atan(1 / width)
            used.append(V / width / (0.55 * (18 * 18.401 * d_q * r**2 + 9 * width * 22.402 * r**3)))
    assert check(result, "bearing")["value"] == approx(max(used), rel=1e-3)
