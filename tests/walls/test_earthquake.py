"""Both signs of kv, the point of action, and Richards and Elms."""

import math

import numpy as np
import pytest
from pytest import approx
from sample_walls import describe, example, summary, wall

from earthcharts import analyse_wall

SAND = (18, 30)


def plane_wedges(*, weight, height, phi, delta, kh, kv, passive=False):
    """The thrust on a vertical wall under level ground, from the force polygon of each plane."""
    sense, phi, delta = (-1 if passive else 1), math.radians(phi), math.radians(delta)
    rho = np.radians(np.arange(1, 50 if passive else 89, 0.01))
    wedge, lean = weight * height**2 / 2 / np.tan(rho), rho - sense * phi
    thrusts = wedge * ((1 - kv) * np.sin(lean) + sense * kh * np.cos(lean)) / np.cos(lean - sense * delta)
    return thrusts.min() if passive else thrusts.max()


@pytest.mark.parametrize("method", ["coulomb", "wedge"])
@pytest.mark.parametrize("state, kv", [("active", 0.1), ("passive", -0.1)])
def test_the_other_sign_of_kv_is_given_when_it_is_worse(method, state, kv):
    typed, other = (
        plane_wedges(weight=18, height=6, phi=30, delta=0, kh=0.2, kv=x, passive=state == "passive") for x in (kv, -kv)
    )
    result = wall(method, 6, SAND, state=state, kh=0.2, kv=kv)
    assert (result["thrust"], result["kv_reversed"]["thrust"]) == approx((typed, other), rel=1e-5)
    assert any("other sign of k_v is worse" in text for text in result["cautions"])
    assert f"Thrust with kv = {-kv}" in summary(result["inputs"])
    worst = wall(method, 6, SAND, state=state, kh=0.2, kv=-kv)
    assert "kv_reversed" not in worst and not any("other sign" in text for text in worst["cautions"])


def test_the_slip_line_field_gets_the_other_sign_too():
    result = wall("slip-line", 6, SAND, state="passive", kv=-0.1)
    assert result["kv_reversed"]["thrust"] == approx(0.5 * 18 * 36 * 3 * 0.9, rel=1e-3)  # Rankine, lightened


def test_a_slope_that_fails_only_with_the_other_sign():
    # θ is 9.5° with kv = −0.2 and 14.0° with +0.2, and the slope has 12° to spare.
    result = wall("coulomb", 6, SAND, omega=18, kh=0.2, kv=-0.2)
    assert (result["status"], result["kv_reversed"]["status"]) == ("ok", "slope_exceeds_friction")
    assert summary(result["inputs"])["Thrust with kv = 0.2"].startswith("no solution")


@pytest.mark.parametrize("kv", [-0.2, 0.2])
@pytest.mark.parametrize("kh", [1e-6, 0.05, 0.2])
@pytest.mark.parametrize("method", ["coulomb", "wedge"])
def test_only_what_kh_adds_acts_at_six_tenths(method, kh, kv):
    static, whole = (plane_wedges(weight=18, height=6, phi=30, delta=0, kh=x, kv=kv) for x in (0, kh))
    expected = (static * 2 + (whole - static) * 3.6) / whole  # Das eq. 7.49
    assert wall(method, 6, SAND, kh=kh, kv=kv)["height_of_action"] == approx(expected, rel=1e-5)


@pytest.mark.parametrize("kv", [0.0, 0.15, -0.15])
@pytest.mark.parametrize("ratio", [None, 2 / 3])
def test_richards_and_elms_weight_is_just_about_to_slide(kv, ratio):
    foundation = {"friction_ratio": ratio} if ratio else {}
    found = analyse_wall(example("earthquake", seismic={"kv": kv}, foundation=foundation))["richards_elms"]
    cases = [*found.values(), found["no_displacement"].get("kv_reversed")]
    for case in filter(None, cases):
        # The wall's own free body: thrust and inertia against the friction of the base.
        thrust = plane_wedges(weight=16, height=5, phi=36, delta=24, kh=case["kh"], kv=case["kv"])
        weight, delta = case["weight"] / 1.5, math.radians(24)
        normal = weight * (1 - case["kv"]) + thrust * math.sin(delta)
        shear = weight * case["kh"] + thrust * math.cos(delta)
        assert math.degrees(math.atan2(shear, normal)) == approx(36 * (ratio or 1), abs=1e-4)
    assert (cases[-1] is not None) == (kv < 0)  # a wall that is lightened slides sooner


def test_the_summary_gives_the_weight_for_the_other_sign(tmp_path):
    result = analyse_wall(example("earthquake", seismic={"kv": -0.15}), sheet=tmp_path / "s.pdf")
    assert "The same with kv = 0.15" in summary(example("earthquake", seismic={"kv": -0.15}))
    assert any("needs more weight" in text for text in result["cautions"])


def test_without_kv_there_is_no_other_sign():
    assert "kv_reversed" not in analyse_wall(describe("coulomb", 6, SAND, kh=0.2))
