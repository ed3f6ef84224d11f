"""At rest under rising ground and in an earthquake."""

import io
import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from earthcharts import at_rest, coefficients

BASEMENT = "lookup --state at-rest --phi 32 --height 4 --unit-weight 19"


def test_rising_ground(run):
    """By hand from EN 1997-1 9.5.2: K_H = (1 − sin 32°)(1 + 1/√5), with the thrust parallel to the ground."""
    found = json.loads(run(f"{BASEMENT} --omega 2H:1V --json").stdout)
    assert (found["K_H"], found["K_V"]) == approx((0.6803, 0.6803 / 2), abs=1e-4)
    assert (found["P_H"], found["height_of_action"]) == approx((103.4, 4 / 3), rel=1e-3)
    assert not found["upper_estimate"]


def test_the_steepest_slope_gives_rankines_thrust():
    """At ω = φ the whole slope is at failure, so there is only one state."""
    phi = np.array([15, 30, 45])
    resting, rankine = (
        coefficients(phi=phi, omega=phi, state="at-rest"),
        coefficients(phi=phi, omega=phi, method="rankine"),
    )
    assert resting.K_H == approx(rankine.K_H)
    assert resting.K_V == approx(rankine.K_V)


def test_woods_increment(run):
    """By hand from UFC 3-220-20 eq. 4-18: 71.45 kN/m at H/3, and 0.2 × 19 × 4² = 60.8 kN/m at 0.6 H."""
    found = json.loads(run(f"{BASEMENT} --kh 0.2 --json").stdout)
    assert (found["P_H"], found["P_V"]) == approx((132.25, 0), abs=0.01)
    assert found["height_of_action"] == approx((71.45 * 4 / 3 + 60.8 * 2.4) / 132.25, rel=1e-4)
    assert "upper estimate" in run(f"{BASEMENT} --kh 0.2").stderr


def test_a_wall_that_cannot_yield_carries_more_than_one_that_can():
    phi, kh = np.ix_(np.arange(10, 50, 2), np.arange(0, 1.2, 0.02))
    rigid, yielding = coefficients(phi=phi, kh=kh, state="at-rest"), coefficients(phi=phi, kh=kh)
    assert (rigid.ok == yielding.ok).all()
    assert (rigid.K > yielding.K)[rigid.ok].all()


@pytest.mark.parametrize(
    "inputs, status",
    [
        ({"omega": -5}, "out_of_range"),
        ({"omega": 25, "kh": 0.2}, "out_of_range"),
        ({"omega": 31}, "slope_exceeds_friction"),
        ({"kh": 0.58}, "slope_exceeds_friction"),
    ],
)
def test_outside_the_range_there_is_no_number(inputs, status):
    found = coefficients(phi=30, state="at-rest", **inputs)
    assert found.status == status
    assert np.isnan([found.K, found.K_H, found.K_V]).all()


@pytest.mark.parametrize(
    "options, words",
    [
        ("--kh 0.2 --kv 0.1", "no method for the at-rest state can"),
        ("--delta 10", "no method for the at-rest state can"),
        ("--kh 0.2 --alpha 5", "together with kh"),
        ("--kh 0.2 --method usace", "use jaky"),
    ],
)
def test_a_refusal_never_leads_to_another_state(options, words, run):
    said = run(f"{BASEMENT} {options}", status=2).stderr
    assert words in said
    assert "active" not in said


def test_a_comparison_under_a_slope_still_leads_with_usace(run):
    assert json.loads(run(f"{BASEMENT} --omega 10 --compare --json").stdout)["method"] == "usace"
    assert json.loads(run(f"{BASEMENT} --omega 2H:1V --compare --json").stdout)["method"] == "jaky"


def test_batch_and_table(run):
    Path("walls.csv").write_text("phi,omega,seismic_kh,height,unit_weight\n32,2H:1V,0,4,19\n32,0,0.2,4,19\n")
    result = run("batch walls.csv --state at-rest")
    assert pd.read_csv(io.StringIO(result.stdout)).P_H.tolist() == approx([103.4, 132.25], abs=0.01)
    assert "upper estimate" in result.stderr
    text = " ".join(run("table --rows phi --columns kh --phi 20,30 --kh 0.2,0.4 --state at-rest").stdout.split())
    assert all(words in text for words in ("1.3000", "upper estimate", "The earthquake is stronger"))


def test_the_python_function_gives_the_same():
    found = at_rest(phi=32, omega=[0, np.degrees(np.arctan(0.5)), 0], kh=[0, 0, 0.2])
    assert found.K_H == approx([0.4701, 0.6803, 0.8701], abs=1e-4)
    assert found.K_0 == approx(np.hypot(found.K_H, found.K_V))
    assert at_rest(phi=30, method="usace", smf=[1, np.nan]).K_0 == approx([1 / 3, np.nan], nan_ok=True)  # Rankine's
