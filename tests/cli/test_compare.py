"""The slip-line and closed-form values are those of data/slip-line.csv, from a separate solver."""

import json

import pytest


def compared(run, line):
    found = json.loads(run(f"lookup {line} --compare --json").stdout)
    return {row["method"]: row for row in found["comparison"]}, (found["lower_bound"], found["upper_bound"])


def test_a_mechanism_bounds_the_active_thrust_from_below(run):
    rows, bounds = compared(run, "--phi 20 --alpha -20 --omega -16 --delta -2/3")
    assert bounds == ("mechanism", "slip-line") and "rankine" not in rows
    assert [rows[name]["K_A"] for name in ("coulomb", "slip-line", "annex-c")] == pytest.approx(
        [0.48086, 0.49224, 0.51351], rel=1e-4
    )


def test_and_the_passive_resistance_from_above(run):
    line = "--phi 40 --delta 20 --kh 0.2 --state passive"
    assert compared(run, line)[1] == ("slip-line", "mechanism")
    assert "between 8.557" in run(f"lookup {line} --compare").stdout


def test_past_coulombs_pole_a_mechanism_still_bounds_it(run):
    assert "between 29.47" in run("lookup --phi 40 --omega 12 --delta 40 --kh 0.2 --state passive --compare").stdout


def test_the_bounds_meet_in_rankines_state(run):
    printed = run("lookup --phi 30 --compare --height 6 --unit-weight 18").stdout
    assert "the true K_A is 0.3333" in printed and printed.count("108.0") >= 4


def test_nothing_is_called_a_bound_beyond_a_second_slip_plane(run):
    assert compared(run, "--phi 40 --alpha 50 --omega 25 --delta 35")[1] == (None, None)
