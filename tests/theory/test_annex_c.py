from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from earthcharts import coefficients, sweep_table

STANDARD = pd.read_csv(Path(__file__).parents[1] / "data" / "annex-c.csv")
"""Computed apart from this package, from the standard's own equations in m_t and m_w."""


@pytest.mark.parametrize("state", ["active", "passive"])
def test_against_the_standards_own_equations(state):
    rows = STANDARD[STANDARD.state == state]
    found = coefficients(
        phi=rows.phi, alpha=rows.alpha, omega=rows.omega, delta=rows.delta, state=state, method="annex-c"
    )
    np.testing.assert_allclose(found.K, rows.K, atol=6e-6)
    for name in ("K_n", "K_gamma", "K_q", "K_c"):
        np.testing.assert_allclose(found.extras[name], rows[name], atol=6e-6)


def test_bond_and_harris_example_11_4(run):
    printed = run(f"lookup --method annex-c --phi 36 --delta 30 --alpha {np.degrees(0.125)} --omega 14.03624").stdout
    found = {line.split()[0]: round(float(line.split()[2]), 3) for line in printed.splitlines()[1:]}
    assert (found["K_γ"], found["K_q"], found["K_c"]) == (0.304, 0.297, 0.942)


def test_the_earthquake_acts_against_the_wall_in_both_states():
    """From the equation of Mylonakis and others, worked separately. In the helpful direction K_P would be 4.895."""
    found = [coefficients(phi=30, delta=15, kh=0.2, state=state, method="annex-c").K for state in ("active", "passive")]
    assert found == pytest.approx([0.4578, 3.861], rel=2e-4)


@pytest.mark.parametrize("state", ["active", "passive"])
def test_an_undrained_clay_has_prandtls_cohesion_coefficient(state):
    found = coefficients(phi=0, alpha=[0, -20], state=state, method="annex-c")
    assert found.extras["K_c"] == pytest.approx([2, 2 * (1 + np.radians(20))], rel=1e-5)


def test_a_formula_that_passes_coulomb_has_no_field():
    assert coefficients(phi=35, alpha=30, omega=35, delta=-35, state="passive", method="annex-c").status == "no_field"


def test_a_sweep_stores_the_further_columns_after_the_usual_ones():
    table = sweep_table(phi=30, alpha=[0, 20], omega=[0, 35], method="annex-c")
    assert list(table)[-6:] == ["method", "K_gamma", "K_q", "K_c", "K_n", "discontinuity"]
    assert table.discontinuity.tolist() == [False, False, True, False]
    assert table.K_c.isna().tolist() == [False, True, False, True]
