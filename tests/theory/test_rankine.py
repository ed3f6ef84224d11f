import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from earthcharts import InputError, at_rest, braced_cut, coefficients, rankine_cohesive
from earthcharts.theory.wedge.equilibrium import coefficient


@given(
    st.integers(20, 45), st.integers(-15, 10), st.integers(-10, 10), st.sampled_from([0, 0.1]), st.sampled_from([1, -1])
)
def test_rankine_is_the_critical_wedge_when_the_wall_has_his_obliquity(phi, alpha, omega, kh, sense):
    state = "active" if sense > 0 else "passive"
    result = coefficients(phi=phi, alpha=alpha, omega=omega, kh=kh, state=state, method="rankine")
    delta = sense * (np.degrees(np.arctan2(result.K_V, result.K_H)) - alpha)
    assert coefficient(phi, alpha, omega, delta, kh, passive=sense < 0) == pytest.approx(result.K, rel=1e-6)


def test_das_example_7_4():
    result = coefficients(phi=35, alpha=10, omega=15, method="rankine")
    assert round(result.K_A, 3) == 0.414
    assert np.degrees(np.arctan2(result.K_V, result.K_H)) - 10 == pytest.approx(30.5, abs=0.05)


@pytest.mark.parametrize("state, sign", [("active", -1), ("passive", 1)])
def test_cohesive_soil_reduces_to_bell_and_to_rankine(state, sign):
    K = np.tan(np.radians(45 + sign * 12.5)) ** 2
    assert rankine_cohesive(phi=25, c_ratio=0.2, state=state).K == pytest.approx(K + sign * 0.4 * np.sqrt(K))
    granular = coefficients(phi=25, omega=20, state=state, method="rankine").K
    assert rankine_cohesive(phi=25, omega=20, c_ratio=0, state=state).K * np.cos(np.radians(20)) == pytest.approx(
        granular
    )


def test_cohesion_holds_a_steep_slope_only_to_some_depth():
    assert rankine_cohesive(phi=20, omega=25, c_ratio=[0.5, 0.01]).status.tolist() == ["ok", "slope_exceeds_friction"]


def test_at_rest():
    assert at_rest(phi=30, ocr=[1, 4]).K == pytest.approx([0.5, 1.0])
    developed = np.arctan(2 / 3 * np.tan(np.radians(30)))
    assert at_rest(phi=30, method="usace").K == pytest.approx(np.tan(np.pi / 4 - developed / 2) ** 2)
    assert at_rest(phi=30, omega=25, method="usace").status == "slope_exceeds_friction"
    for wrong in ({"alpha": 5}, {"smf": 0.5}, {"method": "coulomb"}, {"ocr": 2, "method": "usace"}, {"ocr": 0.5}):
        with pytest.raises(InputError):
            at_rest(phi=30, **wrong)


def test_braced_cut_takes_series_and_has_statuses():
    result = braced_cut(phi=pd.Series([25, 25, None]), delta=[0, 30, 0], n_a=0.3)
    assert result.K[0] == pytest.approx(0.371, abs=0.0015)
    assert result.status.tolist() == ["ok", "wall_friction_exceeds_soil", "missing_input"]
