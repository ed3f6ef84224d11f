"""Each tuned formula against its plain twin."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from earthcharts.core import angles
from earthcharts.core.case import Case
from earthcharts.theory import status
from earthcharts.theory.evaluate import evaluate
from earthcharts.theory.methods import coulomb, rankine


def scattered():
    random = np.random.default_rng(5)
    phi = random.uniform(1, 60, 40_000)
    alpha, omega, delta = (random.uniform(-1, 1, phi.size) * reach for reach in (95, 1.1 * phi, 1.1 * phi))
    return Case(phi, alpha, omega, delta, random.choice([0, 0.1, 0.4], phi.size), random.choice([0, 0.2], phi.size))


def grid(least_angle, kh):
    """Whole fives, which land on the limits."""
    axes = (
        np.arange(0, 61, 5.0),
        np.arange(least_angle, 91, 5.0),
        np.arange(least_angle, 61, 5.0),
        np.arange(-60, 61, 5.0),
    )
    return Case(*np.ix_(*axes), np.array(kh), np.array(0.0))


@pytest.mark.parametrize("case", [scattered(), grid(-90, 0.0), grid(-90, 0.2), grid(0, 0.0), grid(0, 0.2)])
def test_coulomb_active(case):
    tuned = evaluate(coulomb.ACTIVE, case)
    with np.errstate(all="ignore"):
        plain = coulomb.active(case)
    assert_array_equal(tuned.status, plain.status)
    assert_array_equal(tuned.caution, plain.caution)
    assert_allclose(tuned.K, plain.K, rtol=1e-9)
    assert_allclose(tuned.K_V, plain.K * plain.vertical, rtol=1e-9, atol=1e-12)


def test_coulomb_passive_is_the_printed_equation():
    """Das eq. 7.71, with Kapila's θ, away from its 0/0."""
    case = scattered()
    found = evaluate(coulomb.PASSIVE, case)
    keep = (found.status == status.OK) & (np.abs(case.phi + case.alpha - case.theta - 90) > 1)
    phi, alpha, omega, delta, theta = (np.radians(angle[keep]) for angle in case.angles)
    ratio = np.sin(phi + delta) * np.sin(phi + omega - theta) / (np.cos(delta - alpha + theta) * np.cos(omega - alpha))
    divisor = np.cos(theta) * np.cos(alpha) ** 2 * np.cos(delta - alpha + theta) * (1 - np.sqrt(ratio)) ** 2
    assert_allclose(found.K[keep], np.cos(phi + alpha - theta) ** 2 / divisor, rtol=1e-7)


@pytest.mark.parametrize("method, sign", [(rankine.ACTIVE, -1), (rankine.PASSIVE, 1)])
def test_rankine_is_the_printed_equation(method, sign):
    """Das eq. 7.17, and its passive counterpart."""
    case = scattered()._replace(kh=np.zeros(40_000), delta=np.zeros(40_000))
    found = evaluate(method, case)
    keep = found.status == status.OK
    phi, alpha, omega = (np.radians(angle[keep]) for angle in case.angles[:3])
    psi = np.arcsin(np.sin(omega) / np.sin(phi)) + sign * (omega - 2 * alpha)
    top = np.cos(omega - alpha) * np.sqrt(1 + np.sin(phi) ** 2 + sign * 2 * np.sin(phi) * np.cos(psi))
    divisor = np.cos(alpha) ** 2 * (np.cos(omega) - sign * np.sqrt(np.sin(phi) ** 2 - np.sin(omega) ** 2))
    assert_allclose(found.K[keep], top / divisor, rtol=1e-9)


def test_sine_and_cosine_by_the_half_angle():
    degrees = np.arange(-360, 360.1, 0.25)
    expected = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    assert_allclose((angles.cos(degrees), angles.sin(degrees)), expected, atol=1e-15)
    assert_allclose(angles.cos_sin(degrees), expected, atol=1e-15)
