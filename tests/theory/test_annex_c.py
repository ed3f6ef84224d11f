import json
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


RISING = "--phi 25 --omega 20 --state passive --method annex-c"


def test_the_safe_cohesion_term_stays_below_a_mechanism():
    """Rigid blocks give at most 93.1 kN/m for c = 10, γ = 20 and H = 1. K_c_safe is Prandtl's weightless solution."""
    found = coefficients(phi=25, omega=20, state="passive", method="annex-c")
    prandtl = (np.tan(np.radians(57.5)) ** 2 * np.exp(2 * np.radians(20) * np.tan(np.radians(25))) - 1) / np.tan(
        np.radians(25)
    )
    assert found.extras["K_c_safe"] == pytest.approx(prandtl)
    assert 10 * (found.K + found.extras["K_c_safe"]) < 93.1 < 10 * (found.K + found.extras["K_c"])


@pytest.mark.parametrize("state, unsafe", [("passive", 15), ("active", -15)])
def test_cohesion_is_cautioned_only_where_it_is_overstated(state, unsafe):
    found = coefficients(phi=30, omega=[unsafe, 0, -unsafe, 35], delta=5, state=state, method="annex-c")
    assert found.caution.tolist() == ["cohesion_overstated", None, None, None]
    assert found.extras["K_c_safe"][1:3] == pytest.approx(found.extras["K_c"][1:3])


def test_every_output_of_K_c_gives_the_safe_value(run):
    assert "The safe value is K_c = 5.17" in run(f"lookup {RISING}").stderr
    record = json.loads(run(f"lookup {RISING} --json").stdout)
    assert (record["caution"], round(record["K_c_safe"], 2)) == ("cohesion_overstated", 5.17)
    Path("c.csv").write_text("phi,omega,alpha,delta,height,unit_weight,cohesion\n25,20,0,0,1,20,0\n25,20,0,0,1,20,10\n")
    said = run("batch c.csv --state passive --method annex-c -o out.csv").stderr
    assert "cohesion_overstated" in said and "multiply the cohesion by 0.80" in said and "wedge" not in said
    assert pd.read_csv("out.csv").K_c_safe.round(2).tolist() == [5.17, 5.17]
    run(f"sweep {RISING} -o s.csv")
    assert pd.read_csv("s.csv").caution.tolist() == ["cohesion_overstated"]
    assert "K_c = 5.17" in run("lookup --phi 25 --omega 20 --from s.csv").stderr
