from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from earthcharts import coefficients, sweep_table
from earthcharts.core.case import Case
from earthcharts.theory.methods import slip_line


def field(**angles):
    return coefficients(**angles, state="passive", method="slip-line")


def test_published_values_for_a_rough_wall():
    assert (round(field(phi=30, delta=30).K, 2), round(field(phi=40, delta=40).K, 1)) == (6.55, 18.1)


def test_convergence():
    """Smooth and discontinuous fields alike: halving the step cuts the error at least fourfold."""
    angles = np.array([(30, 0, 0, 30), (40, -10, 15, 25), (35, 25, 0, 0), (30, 0, -15, -15)], float).T
    problem, guess = slip_line.set_up(1, Case(*angles))
    assert problem.smooth.tolist() == [True, True, False, False]
    coarse, fine, finest = (slip_line.shoot(problem, guess, steps, 0.05)[0] for steps in (8, 16, 512))
    assert (np.abs(fine - finest) < np.abs(coarse - finest) / 4).all()
    phi, alpha, omega, delta = angles
    K = finest / (np.cos(np.radians(delta)) * np.cos(np.radians(alpha)) ** 2)
    np.testing.assert_allclose(field(phi=phi, alpha=alpha, omega=omega, delta=delta).K, K, rtol=slip_line.ACCURACY)


@pytest.mark.parametrize("nudge", [0, 1e-4, -1e-4], ids=["exact", "by the fan", "by the discontinuity"])
def test_equals_rankine_where_rankine_is_exact(nudge):
    phi, alpha, omega, kh = np.meshgrid([25, 40], [-15, 0, 20], [-10, 0, 15], [0, 0.15])
    rankine = coefficients(phi=phi, alpha=alpha, omega=omega, kh=kh, state="passive", method="rankine")
    delta = alpha - np.degrees(np.arctan2(rankine.K_V, rankine.K_H))
    found = field(phi=phi, alpha=alpha, omega=omega, kh=kh, delta=delta + nudge)
    np.testing.assert_allclose(found.K, rankine.K, rtol=slip_line.ACCURACY)


def test_never_exceeds_coulomb_and_is_found_for_ordinary_walls():
    random = np.random.default_rng(7)
    phi = random.uniform(10, 45, 300)
    angles = {"phi": phi, "alpha": random.uniform(-25, 25, 300), "omega": phi * random.uniform(-0.5, 0.9, 300)}
    angles["delta"] = phi * random.uniform(-0.5, 1, 300)
    assert field(**angles).ok.all()
    # The field itself, before the result is held to Coulomb's bound.
    problem, guess = slip_line.set_up(1, Case(**angles))
    normal, _ = slip_line.shoot(problem, guess, 96, 0.05)
    K = normal / (np.cos(np.radians(angles["delta"])) * np.cos(np.radians(angles["alpha"])) ** 2)
    plane = coefficients(**angles, state="passive")
    assert (K[plane.ok] <= plane.K[plane.ok] * (1 + slip_line.ACCURACY)).all()
    np.testing.assert_allclose(field(**angles).K, K, rtol=5 * slip_line.ACCURACY)


def test_an_earthquake_lowers_the_resistance_and_stays_under_mononobe_okabe():
    kh = [0, 0.1, 0.2, 0.3]
    curved = field(phi=40, delta=20, kh=kh).K
    assert (np.diff(curved) < 0).all()
    assert (curved < coefficients(phi=40, delta=20, kh=kh, state="passive").K).all()


def test_a_cell_that_does_not_converge_gets_a_status(monkeypatch):
    monkeypatch.setattr(slip_line, "STEPS", (2, 3))
    result = field(phi=40, delta=40)
    assert result.status == "not_converged" and np.isnan(result.K)


@pytest.mark.parametrize(
    "angles, status",
    [
        ({"phi": 30, "alpha": 70, "delta": 30}, "no_field"),
        ({"phi": 30, "alpha": 55, "delta": -29}, "no_field"),
        ({"phi": 30, "omega": -31}, "slope_exceeds_friction"),
        ({"phi": 0, "alpha": -20}, "ok"),
        ({"phi": 30, "delta": 31}, "wall_friction_exceeds_soil"),
        ({"phi": 40, "omega": 30, "delta": 30}, "ok"),  # past Coulomb's pole
    ],
)
def test_statuses(angles, status):
    assert field(**angles).status == status


@pytest.mark.parametrize("state", ["active", "passive"])
def test_against_a_net_of_characteristics(state):
    """data/slip-line.csv is from a separate solver, and good to about 1e-4."""
    rows = pd.read_csv(Path(__file__).parents[1] / "data" / "slip-line.csv").query("state == @state")
    angles = {name: rows[name] for name in ("phi", "alpha", "omega", "delta")}
    found = coefficients(**angles, kh=rows.seismic_kh, state=state, method="slip-line")
    np.testing.assert_allclose(found.K, rows.K_slip_line, rtol=2e-4)
    assert (found.extras["discontinuity"] == (rows.nu < 0)).all()


def test_bensons_grid_has_an_active_field_between_the_bounds_wherever_no_second_plane_forms():
    ranges = {"phi": "15:40:5", "alpha": "0:2omega:5", "omega": "0:25:5", "delta": "0:phi:5"}
    plane, curved, closed = (sweep_table(**ranges, method=name) for name in ("coulomb", "slip-line", "annex-c"))
    second_plane = plane.caution == "second_slip_plane"
    assert (curved.status[second_plane] == "no_field").all()
    assert (curved.status[~second_plane] == plane.status[~second_plane]).all()
    solved = curved.status == "ok"
    assert (curved.K_A[solved] <= closed.K_A[solved] * (1 + slip_line.ACCURACY)).all()


def test_a_wall_that_is_itself_a_slip_line():
    """At δ = −φ the value is the limit of its neighbours, which close in on it slowly from below."""
    phi, alpha, omega = (x.ravel() for x in np.meshgrid([15, 30], [-20, 0, 10], [-10, 0, 10]))
    limit, near = (field(phi=phi, alpha=alpha, omega=omega, delta=-share * phi) for share in (1, 0.9999))
    assert limit.ok.all()
    np.testing.assert_allclose(limit.K, near.K, rtol=0.03)


def test_a_fan_of_a_right_angle_is_not_taken_for_rankines_state():
    """Rankine's shear on the wall recurs there. The closed form is a lower bound."""
    angles = {"phi": 30, "alpha": -30, "omega": 30, "state": "passive"}
    assert coefficients(**angles, method="slip-line").K > coefficients(**angles, method="annex-c").K > 7


def test_a_shot_that_collapses_to_zero_is_no_solution():
    # Near φ = 90° the shots are so large that rounding loses Rankine's stress, and the secant lands on n = 0.
    result = coefficients(phi=89.9, alpha=12, omega=-56, delta=-35, state="passive", method="slip-line")
    assert result.status == "not_converged" and np.isnan(result.K)
