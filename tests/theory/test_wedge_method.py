import json

import numpy as np
import pytest
from rigid_blocks import least_resistance
from sample_walls import wall

from earthcharts import InputError, coefficients

TWO_TO_ONE = np.degrees(np.arctan(0.5))


def test_slopes_that_end_against_an_independent_scan():
    seismic = coefficients(phi=30, omega=TWO_TO_ONE, kh=0.2, slope_height=0.5, method="wedge")
    static = coefficients(phi=34, delta=20, omega=np.degrees(np.arctan(2 / 3)), slope_height=1, method="wedge")
    assert (round(seismic.K, 4), round(static.K, 4)) == (0.8247, 0.5138)
    assert (seismic.extras, static.extras) == ({"slope_needs_check": True}, {"slope_needs_check": False})


@pytest.mark.parametrize("state", ["active", "passive"])
def test_with_no_end_and_no_cohesion_it_is_coulomb(state):
    angles = {"phi": 32, "alpha": [[-20], [10], [55]], "omega": [-35, -10, 15], "delta": 30, "kh": 0.1, "kv": 0.1}
    plane, searched = (coefficients(**angles, state=state, method=name) for name in ("coulomb", "wedge"))
    np.testing.assert_allclose(searched.K_H, plane.K_H, rtol=1e-6)
    assert searched.caution.tolist() == plane.caution.tolist()


def test_cohesion_under_level_ground_is_bells():
    K, ratio = 1 / 3, np.array([0, 0.1, 0.5])
    active = np.maximum(np.sqrt(K) - 2 * ratio, 0) ** 2  # the area below the crack
    found = [
        coefficients(phi=30, cohesion_ratio=ratio, state=state, method="wedge").K for state in ("active", "passive")
    ]
    np.testing.assert_allclose(found, [active, 1 / K + 4 * ratio / np.sqrt(K)], atol=1e-6)


@pytest.mark.parametrize("state, alpha, rise", [("active", 5, 3), ("active", -15, 3), ("passive", 0, -2)])
def test_it_equals_the_wall(run, state, alpha, rise):
    keys = {"alpha": alpha, "delta": 10, "kh": 0.15, "kv": 0.05, "state": state}
    whole = wall("wedge", 6, (20, 30, {"cohesion": 6}), points=[[0, 0], [2 * abs(rise), rise]], **keys)
    line = " ".join(f"--{key} {value}" for key, value in keys.items())
    slope = f"--omega {np.sign(rise) * 2}H:1V --slope-height {abs(rise)}/6 --cohesion-ratio 0.05"
    found = json.loads(run(f"lookup --method wedge --phi 30 {line} {slope} --height 6 --unit-weight 20 --json").stdout)
    assert (found["P_H"], found["P_V"], found["height_of_action"]) == pytest.approx(
        (whole["thrust_h"], whole["thrust_v"], whole["height_of_action"]), rel=1e-6
    )


def test_an_endless_slope_with_no_solution_points_here(run):
    assert "--method wedge with --slope-height" in run("lookup --phi 30 --omega 2H:1V --kh 0.2", status=1).stderr
    with pytest.raises(InputError, match="cannot take slope_height into account: use wedge"):
        coefficients(phi=30, slope_height=1)


@pytest.mark.parametrize("phi, omega, kh", [(0, 26.565, 0), (30, 26.565, 0.2), (20, 35, 0.1)])
def test_an_endless_slope_must_stand_to_the_depth_of_the_foot(phi, omega, kh):
    # On a plane parallel to the slope at the depth H, c must be γ H cos ω sin(ω + θ − φ) / cos θ cos φ.
    theta, slope, friction = np.arctan(kh), np.radians(omega), np.radians(phi)
    needed = np.cos(slope) * np.sin(slope + theta - friction) / (np.cos(theta) * np.cos(friction))
    found = coefficients(phi=phi, omega=omega, kh=kh, cohesion_ratio=[0.99 * needed, 1.01 * needed], method="wedge")
    assert list(found.status) == ["slope_exceeds_friction", "ok"] and found.caution[1] == "deep_slip"


def test_an_endless_slope_that_only_cohesion_holds_is_never_given_without_a_word(run):
    line = "lookup --method wedge --phi 0 --omega 2H:1V --cohesion-ratio"
    assert "Caution (deep_slip)" in run(f"{line} 0.42").stderr
    refusal = " ".join(run(f"{line} 0.3", status=1).stderr.split())
    assert "unbounded" in refusal and "--slope-height" in refusal
    for found in (
        wall("wedge", 5, (18, 30, {"cohesion": 40}), omega=20, kh=0.2),
        wall("wedge", 5, (18, 30, {"cohesion": 40}), omega=-20, kh=0.2, state="passive"),
        wall("rankine", 5, (18, 20, {"cohesion": 40}), omega=25),
    ):
        assert "Only cohesion holds this endless slope" in " ".join(found["cautions"])


@pytest.mark.parametrize("seed", range(12))
def test_a_higher_slope_never_gives_less_and_the_endless_one_is_their_limit(seed):
    draw = np.random.default_rng(seed)
    phi, kh, stands = draw.uniform(20, 35), draw.choice([0, 0.2]), seed % 2
    omega = phi - np.degrees(np.arctan(kh)) + draw.uniform(3, 8) * (-1 if stands else 1)
    case = {"phi": phi, "omega": omega, "kh": kh, "alpha": draw.choice([-10, 0, 10]), "delta": draw.uniform(0, 15)}
    case |= {"cohesion_ratio": draw.uniform(0.02, 0.3), "method": "wedge"}
    K, endless = coefficients(**case, slope_height=[0, 0.3, 1, 3, 30, 1e4, 1e5]).K, coefficients(**case)
    assert (np.diff(K) >= -1e-9).all()
    if stands:
        assert endless.K == pytest.approx(K[-1], rel=1e-6) and endless.caution != "deep_slip"
    else:
        assert endless.status == "slope_exceeds_friction" or endless.caution == "deep_slip"
        assert K[-1] > 50 * K[-2] > 0  # it grows as h²


def test_level_ground_that_only_cohesion_holds_keeps_its_value():
    """For φ = 0, by hand: the crack is at z = c / [γ cos ρ (sin ρ + kh cos ρ)], and K = (tan ρ + kh) (1 − z)² cot ρ."""
    rho = np.radians(np.arange(1, 89, 0.01))
    crack = np.minimum(0.3 / (np.cos(rho) * (np.sin(rho) + 0.2 * np.cos(rho))), 1)
    found = coefficients(phi=0, kh=0.2, cohesion_ratio=0.3, method="wedge")
    assert found.K == pytest.approx(((1 + 0.2 / np.tan(rho)) * (1 - crack) ** 2).max(), rel=1e-6)
    assert found.extras == {"slope_needs_check": True}
    assert "friction alone" in " ".join(wall("wedge", 5, (18, 0, {"cohesion": 27}), kh=0.2)["cautions"])


def test_a_passive_wedge_under_a_falling_slope_that_ends_is_cautioned():
    """The mean slope to where the plane comes out is gentle here, and Coulomb has no caution for it."""
    found = coefficients(phi=40, omega=-39, delta=26.67, slope_height=0.7, state="passive", method="wedge")
    assert (found.K, least_resistance(40, -39, 26.67, 0.7)) == pytest.approx((3.48, 2.92), abs=0.01)
    assert found.caution == "plane_surface_passive"
    toe = [[0, 0], [0.7 * 3 / np.tan(np.radians(39)), -0.7 * 3]]
    assert wall("wedge", 3, (18, 40), state="passive", delta=26.67, points=toe)["caution"] == "plane_surface_passive"


def test_no_passive_wedge_without_a_caution_is_far_above_four_blocks():
    phi, fall, friction, height = np.random.default_rng(7).uniform([30, 0.6, 0.4, 0.3], [45, 1.1, 0.9, 1.2], (60, 4)).T
    cases = {"phi": phi, "omega": -fall * phi, "delta": friction * phi, "slope_height": height}
    found = coefficients(**cases, state="passive", method="wedge")
    quiet = np.equal(found.caution, None)
    assert quiet.sum() >= 5
    for K, *case in np.column_stack([found.K, *cases.values()])[quiet]:
        assert K < 1.1 * least_resistance(*case)


@pytest.mark.parametrize(
    "state, omega, slope_height, cohesion_ratio",
    [("active", -10, 0, 0.1), ("active", -10, 0.9, 0.01), ("active", -10, 1.2, 0), ("passive", 10, 0.2, 0.1)],
)
def test_level_ground_beyond_a_slope_needs_a_check_once_kh_exceeds_tan_phi(state, omega, slope_height, cohesion_ratio):
    ground = {"omega": omega, "slope_height": slope_height, "cohesion_ratio": cohesion_ratio}
    found = coefficients(phi=20, kh=[0.36, 0.37, 0.45], method="wedge", state=state, **ground)  # tan 20° = 0.364
    assert found.extras["slope_needs_check"].tolist() == [False, True, True]


@pytest.mark.parametrize("omega", ["5e-324", "1e-310", "-1e-310", "1e-8"])
def test_a_vanishing_slope_is_level_ground(run, omega):
    shown = run(f"lookup --method wedge --phi 30 --omega {omega} --slope-height 1 --height 6 --unit-weight 19").stdout
    assert "K_A =   0.3333" in shown and "acting 2.00 m above the foot" in shown
