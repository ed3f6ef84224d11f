"""Where Coulomb's plane can be trusted. data/slip-line.csv is from a separate solver, a net of characteristics."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from earthcharts import coefficients, sweep_table
from earthcharts.core.case import Case
from earthcharts.theory.methods import coulomb, stress_field

FIELDS = pd.read_csv(Path(__file__).parents[1] / "data" / "slip-line.csv")


def sample(seed, count, batter, least_delta):
    random = np.random.default_rng(seed)
    phi = random.uniform(10, 50, count)
    return {
        "phi": phi,
        "alpha": random.uniform(-batter, batter, count),
        "omega": phi * random.uniform(-1, 1, count),
        "delta": phi * random.uniform(least_delta, 1, count),
        "kh": random.choice([0, 0, 0.1, 0.3], count),
    }


def passive_excess(cases):
    plane, field = (coefficients(**cases, state="passive", method=method) for method in ("coulomb", "slip-line"))
    return plane.K / field.K, plane.caution == "plane_surface_passive"


def test_every_passive_cell_over_ten_percent_high_is_cautioned_and_none_within_three():
    excess, cautioned = passive_excess(sample(1, 1500, 40, -0.5))
    assert (excess > 1.10).sum() > 300 and (excess < 1.03).sum() > 300
    assert cautioned[excess > 1.10].all()
    assert not cautioned[excess < 1.03].any()


def test_no_passive_cell_is_missed_at_the_edges_either():
    excess, cautioned = passive_excess(sample(2, 500, 70, -0.99))
    assert cautioned[excess > 1.10].all() and (excess > 1.10).sum() > 50


def test_rising_ground_with_little_friction():
    result = coefficients(phi=35, omega=26.6, delta=11, state="passive")
    assert (round(result.K_P, 1), result.caution) == (30.0, "plane_surface_passive")


def test_every_active_fan_over_five_percent_low_is_cautioned_and_no_discontinuity():
    rows = FIELDS[FIELDS.state == "active"]
    result = coefficients(phi=rows.phi, alpha=rows.alpha, omega=rows.omega, delta=rows.delta, kh=rows.seismic_kh)
    cautioned, shortfall = result.caution == "plane_surface_active", 1 - result.K_A / rows.K_slip_line
    low = (rows.nu > 0) & (shortfall > 0.05)
    assert low.sum() > 10 and cautioned[low].all()
    assert not cautioned[(rows.nu < 0) | (shortfall < 0.02)].any()


def test_bensons_grid_has_no_curved_surface():
    table = sweep_table(phi="15:40:5", alpha="0:2omega:5", omega="0:25:5", delta="0:phi:5")
    assert set(table.caution.dropna()) == {"second_slip_plane"}


@pytest.mark.parametrize("state, sign", [("active", stress_field.ACTIVE_SIGN), ("passive", stress_field.PASSIVE_SIGN)])
def test_the_closed_form_and_its_fan_angle(state, sign):
    rows = FIELDS[FIELDS.state == state].rename(columns={"seismic_kh": "kh"})
    case = Case(**{name: rows[name].to_numpy() for name in ("phi", "alpha", "omega", "delta", "kh")})
    np.testing.assert_allclose(stress_field.coefficient(sign, case), rows.K_closed_form, atol=1e-5)
    np.testing.assert_allclose(stress_field.fan_angle(sign, case), rows.nu, atol=1e-3)


@pytest.mark.parametrize(
    "state, margin", [("active", coulomb.curved_active_margin), ("passive", coulomb.curved_passive_margin)]
)
@pytest.mark.parametrize("signs", ["either", "positive"])
def test_the_quick_tests_in_the_solvers_equal_the_plain_margins(state, margin, signs):
    cases = sample(3, 50_000, 60, -1)
    if signs == "positive":
        cases |= {"alpha": cases["alpha"] ** 2 / 120, "omega": cases["omega"] ** 2 / 100}
    result = coefficients(**cases, state=state)
    with np.errstate(all="ignore"):
        inside = margin(Case(**cases)) > 0
    assert ((result.caution == f"plane_surface_{state}") == (inside & result.ok)).all()


@pytest.mark.parametrize(
    "options, size",
    [
        ("--phi 40 --delta 40 --state passive", "K_P is 5.1 times that"),  # Coulomb's 92.6 and the slip lines' 18.13
        ("--phi 30 --delta 20 --state passive", "K_P is 16% above that"),  # 6.105 and 5.26
        ("--phi 30 --alpha -20 --delta 20", "K_A is 10% below that"),  # 0.1743 and 0.1945
    ],
)
def test_a_caution_on_the_plane_gives_the_size_of_its_error(options, size, run):
    assert size in run(f"lookup {options}").stderr
