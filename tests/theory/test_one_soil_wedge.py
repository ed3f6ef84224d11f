"""The wedge that solves many cells together, against the general solver and against a brute-force scan."""

import numpy as np
import pytest
from wedge_scan import scanned_thrust

from earthcharts.core.case import Case
from earthcharts.theory import status
from earthcharts.theory.wedge.method import solve_one_by_one
from earthcharts.theory.wedge.one_soil_cells import solve_together


def random_cases(count):
    random = np.random.default_rng(24)

    def sometimes(low, high, otherwise=0.0):
        return np.where(random.random(count) < 0.6, random.uniform(low, high, count), otherwise)

    phi = random.uniform(5, 50, count)
    return Case(
        phi=phi,
        alpha=sometimes(-45, 65),
        omega=random.uniform(-55, 55, count),
        delta=phi * random.uniform(-0.5, 1.05, count),
        kh=sometimes(0, 0.5),
        kv=sometimes(-0.3, 0.3),
        cohesion_ratio=sometimes(0, 0.5) ** 2,
        slope_height=sometimes(0, 1.6, np.inf) ** 2,
    )


def assert_same(case, passive):
    fast, plain = solve_together(case, passive), solve_one_by_one(case, passive)
    np.testing.assert_array_equal(fast.status, plain.status)
    np.testing.assert_array_equal(fast.caution, plain.caution)
    np.testing.assert_allclose(fast.K, plain.K, rtol=1e-6, atol=1e-12)
    return fast


@pytest.mark.parametrize("passive", [False, True])
def test_random_cases_equal_the_general_solver(passive):
    found = assert_same(random_cases(150), passive)
    assert {status.OK, status.NO_WEDGE, status.SLOPE, status.WALL_FRICTION} <= set(found.status)
    assert len(set(found.caution)) == (3 if passive else 4)  # none, and each caution of the state


LIMITS = {
    "slope at phi": Case(30, omega=[-30, 30], delta=[[-30], [30]]),
    "no friction": Case(0, omega=[-20, 0, 20], cohesion_ratio=0.1, slope_height=0.5),
    "slope of no height": Case(30, alpha=10, omega=[-40, 40], delta=20, cohesion_ratio=0.05, slope_height=0),
    "slope down to the foot and below": Case(30, omega=-25, delta=10, cohesion_ratio=0.02, slope_height=[1, 2]),
    "slope that ends over the face": Case(30, alpha=40, omega=[-30, 30], cohesion_ratio=0.05, slope_height=0.2),
    "slope as steep as the face": Case(15, alpha=35, omega=-54.999, cohesion_ratio=0.3, slope_height=3),
    "high slope that an earthquake slides": Case(20, omega=10, kh=0.5, cohesion_ratio=0.1, slope_height=[10, 700, 1e6]),
    "soil that stands alone": Case(30, alpha=[-70, 0], cohesion_ratio=[[0], [0.5]]),
    "no soil": Case(30, alpha=[90, 0, 50], omega=[10, 90, -40], slope_height=1),
    "missing input": Case([np.nan, 30], slope_height=[1, np.nan]),
    "one case": Case(30, delta=20),
    "no cases": Case([]),
}


@pytest.mark.parametrize("passive", [False, True])
@pytest.mark.parametrize("name", LIMITS)
def test_cases_at_a_limit_equal_the_general_solver(name, passive):
    assert_same(Case(*(np.asarray(value, float) for value in LIMITS[name])), passive)


@pytest.mark.parametrize("alpha, rise", [(-10, 0.3), (15, 0.1), (15, -0.2)])
def test_cracked_wedges_equal_a_scan_of_polygons(alpha, rise):
    soil = {"phi": 25, "alpha": alpha, "delta": 12, "kh": 0.15}
    thrust = scanned_thrust(height=1, weight=1, cohesion=0.04, points=((0, 0), (2 * abs(rise), rise)), **soil)
    case = Case(**soil, omega=np.degrees(np.arctan(np.sign(rise) / 2)), cohesion_ratio=0.04, slope_height=abs(rise))
    assert 2 * thrust - 1e-9 <= solve_together(case, passive=False).K <= 2 * thrust * 1.0001


def test_level_ground_that_slides_has_no_value_however_high_the_slope_before_it():
    # On the plane at ρ → 0, the soil above the foot is driven by (kh − tan φ) γ h per unit length, far more than c.
    case = Case(10, omega=20, kh=0.2, cohesion_ratio=0.1, slope_height=np.array([10, 1e3, 1e6]))
    assert solve_together(case, passive=False).status.tolist() == [status.SLOPE] * 3


def test_a_batch_takes_fewer_wedges_as_walls_than_as_coefficients(run, tmp_path):
    sheet = tmp_path / "cases.csv"
    sheet.write_text("phi,H,gamma,surcharge\n" + "30,5,18,10\n" * 20_001)
    refusal = run(f"batch {sheet} --method wedge -o {tmp_path / 'out.csv'}", status=2).stderr
    assert "20,001 rows by the wedge method have a surcharge, cohesion or water; the limit is 20,000" in refusal
