import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from sample_walls import wall

from earthcharts.theory.wedge.equilibrium import Wedge
from earthcharts.theory.wedge.method import other_failure
from earthcharts.theory.wedge.resultant import solve
from earthcharts.walls.thrust.trial_wedge import _soil_resultant

KEYS = ("thrust", "thrust_h", "thrust_v", "height_of_action")


def values(result):
    return [result[key] for key in KEYS]


@pytest.mark.parametrize(
    "alpha, omega, delta, cohesion, adhesion, force",
    [
        (0, 0, 0, 0, 0, 1377.1),
        (0, 0, 0, 10, 0, 1605.6),
        (5, 5, 5, 0, 0, 1675.2),
        (5, 5, 15, 0, 0, 2233.2),
        (5, 10, 10, 20, 0, 2962.3),
        (5, 10, 10, 20, 5, 3030.9),
        (5, 10, 10, 20, 10, 3097.3),
        (5, 10, 10, 20, 15, 3162.9),
    ],
)
def test_lu_and_yuan(alpha, omega, delta, cohesion, adhesion, force):
    result = wall(
        "wedge",
        8,
        (18.6, 20, {"cohesion": cohesion}),
        alpha=alpha,
        omega=omega,
        delta=delta,
        adhesion=adhesion,
        surcharge=10,
        state="passive",
    )
    assert result["thrust"] == approx(force, rel=5e-4)
    assert alpha or result["slip_angle"] == approx(35, abs=1e-3)


def test_a_slope_steeper_than_phi_that_ends():
    result = wall("wedge", 5, (18, 30), delta=20, points=[[0, 0], [3, 3 * np.tan(np.radians(35)).item()]])
    assert (result["thrust"], result["slip_angle"]) == approx((111.65, 52.4), rel=2e-3)


def test_a_line_load():
    result = wall("wedge", 6, (18, 33), delta=20, loads=[{"kind": "line", "offset": 2, "magnitude": 60}])
    assert (result["thrust"], result["slip_angle"]) == approx((114.4, 64.3), rel=2e-3)


def test_a_berm():
    assert wall("wedge", 3, (19, 35), points=[[0, 0], [2, 0], [7, -2.5]], state="passive")["thrust"] == approx(
        200.6, rel=2e-3
    )


def test_the_extreme_at_a_jump():
    """A heavy load far back: the critical plane ends exactly under it."""
    result = wall("wedge", 6, (18, 30), loads=[{"kind": "line", "offset": 6, "magnitude": 400}])
    assert (result["thrust"], result["slip_angle"]) == approx(((324 + 400) * np.tan(np.radians(15)), 45), rel=1e-6)


@settings(max_examples=30)
@given(
    st.integers(28, 40), st.integers(-15, 20), st.integers(-10, 12), st.integers(0, 15), st.sampled_from([0, 20]),
    st.sampled_from([(0, 0), (0.15, 0), (0.2, 0.1), (0.02, 0.2)]), st.sampled_from(["active", "passive"]),
)  # fmt: skip
def test_equals_coulomb_and_mononobe_okabe(phi, alpha, omega, delta, surcharge, seismic, state):
    keys = {
        "alpha": alpha,
        "omega": omega,
        "delta": delta,
        "surcharge": surcharge,
        "kh": seismic[0],
        "kv": seismic[1],
        "state": state,
    }
    assert values(wall("wedge", 7, (19, phi), **keys)) == approx(
        values(wall("coulomb", 7, (19, phi), **keys)), rel=1e-6, abs=1e-6
    )


@pytest.mark.parametrize("state", ["active", "passive"])
@pytest.mark.parametrize(
    "keys", [{}, {"surcharge": 12}, {"water_depth": 4}, {"water_depth": 0}, {"tension_crack": False}]
)
@pytest.mark.parametrize("phi", [0, 26])
def test_equals_rankine_with_cohesion_water_and_layers(state, keys, phi):
    layers = (17, phi, {"cohesion": 14, "thickness": 3.5}), (19, phi, {"cohesion": 14, "saturated_unit_weight": 21})
    wedge, rankine = (wall(method, 7, *layers, state=state, **keys) for method in ("wedge", "rankine"))
    assert values(wedge) == approx(values(rankine), rel=1e-6, abs=1e-6)
    for key in ("crack_depth", "thrust_before_crack") if state == "active" else ():
        assert wedge[key] == approx(rankine[key], rel=1e-6)


def test_the_surface_cracks_along_the_face_past_a_layer_that_stands_alone():
    layers = (18, 30, {"thickness": 4}), (18, 30, {"cohesion": 60})
    wedge = wall("wedge", 6, *layers)
    assert values(wedge) == approx(values(wall("rankine", 6, *layers)), rel=1e-3)
    surface = next(entry["equation"] for entry in wedge["working"] if entry.get("step") == "Slip surface")
    assert " ".join(surface.split()).startswith("(0, 0) → (0, 2) → (2.309, 6) m")
    overhang = wall("wedge", 6, *layers, alpha=-10)
    assert overhang["thrust"] == approx(wall("coulomb", 4, (18, 30), alpha=-10)["thrust"], rel=1e-6)


def test_a_wide_strip_is_a_surcharge():
    strip = wall("wedge", 5, (18, 30), alpha=10, loads=[{"kind": "strip", "offset": 0, "width": 100, "magnitude": 15}])
    assert values(strip) == approx(values(wall("coulomb", 5, (18, 30), alpha=10, surcharge=15)), rel=1e-6)


@settings(max_examples=25)
@given(
    st.lists(st.tuples(st.floats(0.3, 3), st.floats(-0.9, 0.9)), min_size=1, max_size=5),
    st.floats(0.5, 8),
    st.booleans(),
)
def test_the_global_extreme_against_summed_columns(steps, offset, passive):
    """An independent search: thin vertical columns, added up for each of many planes."""
    x, y = np.cumsum([(0, 0), *steps], axis=0).T
    result = wall(
        "wedge",
        5,
        (18, 32),
        delta=10,
        points=np.column_stack([x, y]).tolist(),
        state="passive" if passive else "active",
        loads=[{"kind": "line", "offset": offset, "magnitude": 80}],
    )
    columns = np.arange(0.001, 40, 0.002)
    ground = 5 + np.interp(columns, x, y)
    slopes = ground / columns
    first = slopes <= np.minimum.accumulate(slopes)
    rho, sign = np.arctan(slopes), -1 if passive else 1
    weight = 18 * (np.cumsum(ground) * 0.002 - ground * 0.001 - ground * columns / 2) + 80 * (columns >= offset)
    divisor = np.cos(rho - sign * np.radians(42))
    thrusts = (weight * np.sin(rho - sign * np.radians(32)) / divisor)[first & (divisor > 0)]
    assert result["thrust"] == approx(thrusts.min() if passive else thrusts.max(), rel=1e-3)


@pytest.mark.parametrize(
    "keys, status",
    [
        ({"omega": 31}, "slope_exceeds_friction"),
        ({"omega": 20, "kh": 0.2}, "slope_exceeds_friction"),
        ({"alpha": 65, "delta": 25}, "thrust_vertical"),
        ({"omega": 30, "delta": 30, "state": "passive"}, "no_wedge"),
    ],
)
def test_an_unbounded_thrust_is_reported(keys, status):
    result = wall("wedge", 5, (18, 30), **keys)
    assert (result["status"], result["unbounded"], result["thrust"]) == (status, True, None)
    assert "unbounded" in result["reason"]


@pytest.mark.parametrize(
    "keys", [{"omega": -31}, {"omega": 31, "state": "passive"}, {"delta": 31}, {"alpha": -65}, {"omega": 30}]
)
def test_the_statuses_are_coulombs(keys):
    wedge, coulomb = (wall(method, 5, (18, 30), **keys) for method in ("wedge", "coulomb"))
    assert wedge["status"] == coulomb["status"]
    assert wedge["thrust"] == (coulomb["thrust"] and approx(coulomb["thrust"], rel=1e-6))


def general(method, foot=1.0, kN=1.0, split=False):
    """One wall in any units: `foot` is the length of a metre, and `kN` the force of a kilonewton."""
    soil = 18 * kN / foot**3, 30, {"cohesion": 4 * kN / foot**2, "saturated_unit_weight": 20 * kN / foot**3}
    layers = [(*soil[:2], {**soil[2], "thickness": 2.2 * foot}), soil] if split else [soil]
    loads = [{"kind": "line", "offset": 3 * foot, "magnitude": 30 * kN / foot}]
    loads += [{"kind": "strip", "offset": foot, "width": foot, "magnitude": 20 * kN / foot**2}]
    extra = (
        {"points": [[0, 0], [2 * foot, foot]], "delta": 15, "kh": 0.1, "adhesion": 2 * kN / foot**2}
        if method == "wedge"
        else {}
    )
    return wall(method, 6 * foot, *layers, loads=loads, surcharge=5 * kN / foot**2, water_depth=4 * foot,
                water_unit_weight=9.81 * kN / foot**3, units="SI" if foot == 1 else "US", **extra)  # fmt: skip


@pytest.mark.parametrize("method", ["wedge", "rankine", "coulomb"])
def test_units_and_split_layers_change_nothing(method):
    foot, kN = 1 / 0.3048, 224.8089
    metric = np.array(values(general(method)))
    assert values(general(method, foot, kN)) == approx(metric * [kN / foot, kN / foot, kN / foot, foot], rel=1e-6)
    assert values(general(method, split=True)) == approx(metric, rel=1e-12)


def test_a_thrust_with_no_height_of_its_own_acts_at_a_third():
    solved = solve(Wedge(phi=30, height=6), can_pull=True)
    assert _soil_resultant(solved._replace(height=math.nan)).height == 2


def test_a_cracked_wedge_may_slide_on_a_plane_that_dips():
    # The plane falls 1 in 5 to the toe of the slope, under 306 m² of clay: P = W (tan ρ + kh) − c L / cos ρ.
    result = wall("wedge", 6, (18, 0, {"cohesion": 1}), points=[[0, 0], [14, 0], [60, -18]], kh=0.5)
    unbroken = 18 * 306 * (0.5 - 0.2) - 60 * (1 + 0.2**2)
    assert unbroken <= result["thrust"] < 1.001 * unbroken
    assert result["slip_angle"] == approx(-math.degrees(math.atan(0.2)))


@pytest.mark.parametrize("height", [0.1, 1, 10])
def test_the_caution_under_broken_ground_does_not_depend_on_the_walls_size(height):
    # Coulomb's passive value is sound at δ = 0 under level ground, but not under a rise of 1 in 2.
    rising = wall("wedge", height, (18, 30), points=[[0, 0], [40 * height, 20 * height]], state="passive")
    assert rising["caution"] == "plane_surface_passive"
    assert wall("wedge", height, (18, 30), state="passive")["caution"] is None


@pytest.mark.parametrize("alpha, omega, status", [(-60, 30, "no_wedge"), (-60, 29, None), (60, -30, "no_wedge")])
def test_the_face_and_the_ground_must_enclose_some_soil(alpha, omega, status):
    assert other_failure(Wedge(phi=35, alpha=alpha, omega=omega, height=6)) == status
