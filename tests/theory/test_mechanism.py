"""data/mechanisms.csv holds converged bounds from a separate program, with nets of up to 128 rows."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from earthcharts import coefficients
from earthcharts.core.case import Case, State
from earthcharts.theory.mechanism import search
from earthcharts.theory.mechanism.admissibility import is_admissible
from earthcharts.theory.mechanism.blocks import Blocks, work_coefficient
from earthcharts.theory.mechanism.fan import triangle_fan
from earthcharts.theory.mechanism.net import net_blocks
from earthcharts.theory.mechanism.net_nodes import net_nodes, slip_curves
from earthcharts.theory.mechanism.problem import Problem, unit
from earthcharts.theory.methods import slip_line

REFERENCE = pd.read_csv(Path(__file__).parents[1] / "data" / "mechanisms.csv")
INPUTS = ("phi", "alpha", "omega", "delta", "kh")
ROUGH = Problem.from_case(1, Case(phi=40, delta=40))
K_ROUGH = coefficients(phi=40, delta=40, state="passive", method="slip-line").K


def solved(rows, state, method):
    return coefficients(**{name: rows[name] for name in INPUTS}, state=state, method=method)


def rough_net(rows):
    return net_blocks(ROUGH, net_nodes(ROUGH, slip_curves(ROUGH, K_ROUGH), rows, 8))


@pytest.mark.parametrize("state", ["active", "passive"])
def test_it_matches_the_reference_and_never_crosses_the_stress_field(state):
    rows = REFERENCE[REFERENCE.state == state]
    found, field = solved(rows, state, "mechanism"), solved(rows, state, "slip-line")
    np.testing.assert_allclose(found.K, rows.K, rtol=2e-3)
    np.testing.assert_allclose(found.K_V / found.K, field.K_V / field.K, atol=1e-12)
    assert (State(state).sign * (found.K / field.K - 1) > -slip_line.ACCURACY).all()
    assert found.caution.isna().all() and (found.extras["discontinuity"] == (rows.nu < 0)).all()


@pytest.mark.parametrize("state", ["active", "passive"])
def test_a_slip_line_value_that_is_unsafe_by_half_a_percent_is_exposed(state, monkeypatch):
    """The net then takes its shape from the wrong value too."""
    sign, right = State(state).sign, getattr(slip_line, state)
    rows = REFERENCE[(REFERENCE.state == state) & (REFERENCE.nu > 0)].iloc[::4]
    unsafe = solved(rows, state, "slip-line").K * (1 + sign * 0.005)
    monkeypatch.setattr(slip_line, state, lambda case: right(case)._replace(K=right(case).K * (1 + sign * 0.005)))
    assert (sign * (unsafe / solved(rows, state, "mechanism").K - 1) > 0.002).all()


def test_rankines_wedge_by_hand():
    """For φ = 30°, the passive wedge has a base at 30° and moves at 60°, and K_P = tan²60° (Das eq. 7.62)."""
    problem = Problem.from_case(1, Case(phi=30))
    wedge = Blocks(np.array([[0, -1j, 3**0.5, 0]]), np.array([1 + 3**0.5 * 1j]))
    assert is_admissible(problem, wedge) and work_coefficient(problem, wedge) == pytest.approx(3)


def test_the_check_refuses_each_kind_of_fault():
    net = rough_net(8)
    assert is_admissible(ROUGH, net)
    for block in range(len(net.velocities)):
        turned = net.velocities.copy()
        turned[block] *= unit(1e-4)
        assert not is_admissible(ROUGH, net._replace(velocities=turned))
    faults = {
        "slower than the wall": net._replace(velocities=0.999 * net.velocities),
        "closes its edges": net._replace(velocities=-net.velocities),
        "short of the foot": net._replace(corners=0.999 * net.corners),
        "past the foot": net._replace(corners=1.001 * net.corners),
        "inside out": net._replace(corners=net.corners[:, ::-1]),
        "has a hole": Blocks(np.delete(net.corners, 20, axis=0), np.delete(net.velocities, 20)),
        "not a number": net._replace(velocities=net.velocities * np.nan),
    }
    assert [name for name, blocks in faults.items() if is_admissible(ROUGH, blocks)] == []
    for other in ({"phi": 0.69}, {"omega": -0.01}, {"omega": 0.01}, {"delta": 0.69}, {"sign": -1}):
        assert not is_admissible(ROUGH._replace(**other), net)


def test_a_net_that_fails_the_check_is_not_used(monkeypatch):
    """Slowing every block by a tenth would lower K_P by a tenth."""
    slowed = rough_net(16)._replace(velocities=0.9 * rough_net(16).velocities)
    monkeypatch.setattr(search, "net_blocks", lambda *_: slowed)
    found = coefficients(phi=40, delta=40, state="passive", method="mechanism")
    assert found.K > K_ROUGH and found.caution == "coarse_mechanism"


def test_the_gap_falls_as_the_square_of_the_rows():
    coarse, fine = (work_coefficient(ROUGH, rough_net(rows)) / K_ROUGH - 1 for rows in (8, 16))
    assert 0 < fine < coarse / 3.5


def test_a_fan_of_triangles_lies_between_the_field_and_the_plane():
    for row in REFERENCE[REFERENCE.nu > 20].iloc[::6].itertuples():
        angles = {name: getattr(row, name) for name in INPUTS}
        problem = Problem.from_case(State(row.state).sign, Case(**angles))
        fan = triangle_fan(problem)
        K, plane = work_coefficient(problem, fan), coefficients(**angles, state=row.state).K
        assert is_admissible(problem, fan) and problem.sign * (K / row.K - 1) > -1e-3
        assert np.isnan(plane) or problem.sign * (plane - K) > 0


def test_a_small_fan_corrects_a_tip_that_cannot_move_with_the_wall():
    problem = Problem.from_case(1, Case(phi=45, omega=45))
    K = coefficients(phi=45, omega=45, state="passive", method="slip-line").K
    net = net_blocks(problem, net_nodes(problem, slip_curves(problem, K), 32, 0))
    assert len(net.velocities) > 33 * 34 / 2
    assert is_admissible(problem, net) and K < work_coefficient(problem, net) < 1.01 * K


@pytest.mark.parametrize("state", ["active", "passive"])
def test_with_a_discontinuity_it_is_mononobe_okabe(state):
    angles = {"phi": 35, "alpha": 25, "omega": [-10, 0], "delta": 5, "kh": 0.2, "kv": 0.1, "state": state}
    np.testing.assert_allclose(coefficients(**angles, method="mechanism").K, coefficients(**angles).K, rtol=1e-6)


def test_without_a_net_it_gives_the_next_best_bound_and_says_so(run):
    said = run("lookup --phi 43.4 --alpha -29.1 --omega 35 --delta 1.4 --kh 0.03 --state passive --method mechanism")
    assert "unsafe bound" in said.stdout and "K_P = 114." in said.stdout
    assert "Caution (coarse_mechanism)" in said.stderr and "Slip-line gives K_P = 91.07" in said.stderr


def test_cells_without_a_value_say_why():
    found = coefficients(
        phi=[30, np.nan, 40], alpha=[0, 0, 50], omega=[31, 0, 25], delta=[0, 0, 35], method="mechanism"
    )
    assert list(found.status) == ["slope_exceeds_friction", "missing_input", "no_field"] and np.isnan(found.K).all()


def test_a_field_that_fails_leaves_coulombs_bound(run):
    """At this φ the shooting method gives no usable value."""
    angles = {"phi": 89.9, "alpha": -45, "delta": -89.9, "kh": 1, "state": "passive"}
    assert coefficients(**angles, method="mechanism").K == pytest.approx(coefficients(**angles).K, rel=1e-5)
    line = "lookup --phi 89.9 --alpha -45 --delta -89.9 --kh 1 --state passive --compare"
    assert "NaN" not in run(f"{line} --json").stdout
