"""Annex C and the slip-line field in a wall."""

import math

import pytest
from pytest import approx
from sample_walls import describe, example, wall

from earthcharts import InputError, analyse_wall, coefficients

SAND = (18, 30)


def standard(sign, phi, delta, beta, theta):
    """K_γ, K_q and K_c by EN 1997-1 eqs. C.3 to C.9, as printed. For active pressure φ and δ are negative."""
    phi, delta, beta, theta = map(math.radians, (sign * phi, sign * delta, beta, theta))
    m_t = (math.acos(-math.sin(beta) / math.sin(phi)) - phi - beta) / 2
    m_w = (math.acos(math.sin(delta) / math.sin(phi)) - phi - delta) / 2
    nu = m_t + beta - m_w - theta
    K_n = (1 + math.sin(phi) * math.sin(2 * m_w + phi)) / (1 - math.sin(phi) * math.sin(2 * m_t + phi))
    K_n *= math.exp(2 * nu * math.tan(phi))
    return K_n * math.cos(beta) * math.cos(beta - theta), K_n * math.cos(beta) ** 2, (K_n - 1) / math.tan(phi)


@pytest.mark.parametrize("state, sign", [("active", -1), ("passive", 1)])
@pytest.mark.parametrize("delta, omega, alpha", [(0, 0, 0), (20, 0, 0), (15, 10, 0), (20, 12, -8), (10, -5, 6)])
def test_against_the_standards_normal_stress(state, sign, delta, omega, alpha):
    # σ_n = K_γ γ d + K_q q ± K_c c and τ = σ_n tan δ + a, integrated by hand over the length that touches the wall.
    K_gamma, K_q, K_c = standard(sign, 30, delta, omega, alpha)
    length, at_top = 6 / math.cos(math.radians(alpha)), K_q * 10 + sign * K_c * 12
    crack = max(-at_top / (K_gamma * 18), 0)
    normal = (max(at_top, 0) + at_top + K_gamma * 18 * length) / 2 * (length - crack)
    adhesion = 12 * math.tan(math.radians(delta)) / math.tan(math.radians(30))
    found = wall(
        "annex-c", 6, (*SAND, {"cohesion": 12}), state=state, delta=delta, omega=omega, alpha=alpha, surcharge=10
    )
    assert found["thrust"] * math.cos(math.radians(delta)) == approx(normal)
    assert found["adhesion_force"] == approx(adhesion * (length - crack))
    assert found.get("crack_depth", 0) == approx(crack * 6 / length)
    assert ("c tan δ / tan φ" in " ".join(found["cautions"])) == bool(delta)


@pytest.mark.parametrize("state", ["active", "passive"])
@pytest.mark.parametrize("phi", [0, 25])
def test_on_a_smooth_wall_it_is_rankine(state, phi):
    layers = (18, phi, {"cohesion": 15, "thickness": 3}), (19, 32, {"cohesion": 2})
    field, rankine = (wall(method, 6, *layers, state=state, water_depth=4) for method in ("annex-c", "rankine"))
    for key in ("thrust", "height_of_action"):
        assert field[key] == approx(rankine[key], rel=1e-5)


def test_a_negative_cohesion_coefficient_is_refused():
    with pytest.raises(InputError, match="as if cohesion weakened"):
        wall("annex-c", 6, (*SAND, {"cohesion": 5}), state="passive", omega=-29)


def test_the_active_slip_line_field():
    K = coefficients(phi=30, delta=20, method="slip-line").K
    assert wall("slip-line", 6, SAND, delta=20)["thrust"] == approx(18 * 6**2 / 2 * K)


@pytest.mark.parametrize("method", ["annex-c", "slip-line"])
def test_a_discontinuous_field_is_noted(method):
    assert "only a safe bound" in str(wall(method, 6, SAND, omega=20)["working"])
    assert "only a safe bound" not in str(wall(method, 6, SAND, delta=20)["working"])


CLAY = (18, 30, {"cohesion": 5})


@pytest.mark.parametrize(
    "content, advice",
    [
        (describe("slip-line", 6, SAND, surcharge=10), 'Use method = "annex-c"'),
        (describe("rankine", 6, SAND, state="passive", delta=20), 'Use method = "slip-line"'),
        (describe("coulomb", 6, CLAY, state="passive", delta=20), 'Use method = "annex-c"'),
        (describe("coulomb", 6, CLAY, delta=20), 'Use method = "wedge"'),
        (describe("coulomb", 6, (18, 35, {"thickness": 2}), CLAY, delta=20), 'Use method = "annex-c"'),
        (describe("annex-c", 6, CLAY, kh=0.1), 'Use method = "wedge"'),
        (example("cantilever", wall={"delta": 10}), 'Use method = "coulomb"'),
    ],
)
def test_the_advice_names_the_most_fitting_method(content, advice):
    with pytest.raises(InputError, match=advice):
        analyse_wall(content)


def test_a_wedges_second_opinion_can_take_the_wall():
    assert 'Compare method = "annex-c".' in " ".join(wall("wedge", 3, CLAY, state="passive", delta=25)["cautions"])
