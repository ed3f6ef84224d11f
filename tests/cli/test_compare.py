"""The slip-line and closed-form values are those of data/slip-line.csv, from a separate solver."""

import json
import pickle

import pytest

from earthcharts import InputError, compare_methods
from earthcharts.theory.methods import slip_line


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


def test_the_narrow_bracket_with_its_width_and_its_assumption(run):
    """The separate program of data/mechanisms.csv gives 12.688 to 12.693."""
    line = "lookup --phi 35 --omega 2H:1V --delta 11 --state passive --compare"
    printed, found = run(line).stdout, compare_methods(phi=35, omega="2H:1V", delta=11, state="passive")
    assert (found.lower_bound.K, found.upper_bound.K) == pytest.approx((12.688, 12.693), abs=5e-4)
    assert found.width == pytest.approx(found.upper_bound.K / found.lower_bound.K - 1) and not found.discontinuity
    assert printed.endswith(found.conclusion + "\n") and "0.044% apart. The safe one is slip-line" in printed
    assert "dilation angle equal to φ" in printed and "stays open" not in printed
    assert json.loads(run(f"{line} --json").stdout)["bracket_width"] == found.width


def test_with_a_discontinuity_each_bound_describes_its_own_wall():
    found = compare_methods(phi=30, alpha=40, omega=10)
    assert (found.lower_bound.method, found.upper_bound.method, found.discontinuity) == ("coulomb", "slip-line", True)
    assert found.lower_bound.K == pytest.approx(0.9490814)  # data/mechanisms.csv
    assert found.width == pytest.approx(1 - found.lower_bound.K / found.upper_bound.K)
    assert "slip-line describes a wall on which the pressure grows in proportion to depth" in found.conclusion
    assert "coulomb a rigid wall that translates" in found.conclusion


def test_bounds_that_cross_are_not_said_to_meet(monkeypatch):
    right = slip_line._solve
    monkeypatch.setattr(slip_line, "_solve", lambda *given: right(*given)._replace(K=right(*given).K * 1.005))
    found = compare_methods(phi=35, delta=20, state="passive")
    assert found.width < 0 and found.conclusion.startswith("The bounds cross")


def test_cases_without_a_bracket():
    assert compare_methods(phi=30, state="at-rest").width is None
    assert compare_methods(phi=30, cohesion_ratio=0.05).conclusion.startswith("The true K_A is at least")
    steep = compare_methods(phi=30, omega=35)
    assert steep.lower_bound is None and steep.results["mechanism"].status == "slope_exceeds_friction"


@pytest.mark.parametrize(
    "given, said",
    [
        ({"ocr": 2}, "cannot take ocr"),
        ({"state": "pasive"}, "passive"),
        ({"phi": [30, 35]}, "phi"),
        ({"phi": None}, "phi"),
    ],
)
def test_bad_input_is_refused(given, said):
    with pytest.raises(InputError, match=said):
        compare_methods(**{"phi": 30, **given})


def test_a_comparison_can_be_pickled():
    found = compare_methods(phi=30, delta=20, state="passive")
    assert pickle.loads(pickle.dumps(found)) == found
