import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from earthcharts import coefficients, sweep_table
from earthcharts.theory.wedge.equilibrium import coefficient


def test_every_cell_of_bensons_grid():
    table = sweep_table(phi="15:40:5", alpha="0:2omega:5", omega="0:25:5", delta="0:phi:5")
    found = [coefficient(row.phi, row.alpha, row.omega, row.delta) for row in table.itertuples()]
    assert found == pytest.approx(table.K_A.tolist(), abs=1e-6, nan_ok=True)
    assert sum(map(math.isfinite, found)) == 1268


@st.composite
def cases(draw):
    """Steps of 5° land on the limits; steps of 0.1° land beside them."""
    step = draw(st.sampled_from([5, 0.1]))
    phi = draw(st.integers(round(2 / step) + 1, round(90 / step)) | st.just(0))
    near = st.integers(-phi - 2, phi + 2) | st.sampled_from([phi, -phi, 0])
    alpha = draw(st.integers(round(-95 / step), round(95 / step)))
    angles = dict(
        zip(("phi", "alpha", "omega", "delta"), (x * step for x in (phi, alpha, draw(near), draw(near))), strict=True)
    )
    return angles | {"kh": draw(st.sampled_from([0, 0, 0.1, 0.35])), "kv": draw(st.sampled_from([0, 0.1, -0.1]))}


@settings(max_examples=800)
@given(cases(), st.sampled_from(["active", "passive"]))
def test_the_whole_domain_including_where_there_is_no_solution(case, state):
    closed = coefficients(**case, state=state).K
    assert coefficient(**case, passive=state == "passive") == pytest.approx(closed, rel=1e-6, abs=1e-6, nan_ok=True)
