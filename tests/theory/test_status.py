"""The limits of the passive state in an earthquake, where the inertia acts away from the wall."""

import numpy as np
import pytest

from earthcharts import coefficients
from earthcharts.core.case import Case
from earthcharts.theory import status

KH = float(np.tan(np.radians(15)))


@pytest.mark.parametrize("method", ["coulomb", "rankine", "annex-c", "slip-line"])
def test_a_passive_earthquake_counts_against_falling_ground_only(method):
    """By the statics of an endless slope: it slides when its fall and θ = 15° together exceed φ = 30°."""
    found = coefficients(phi=30, omega=[-16, -14, 14, 16], kh=KH, state="passive", method=method)
    assert found.status.tolist() == ["slope_exceeds_friction", "ok", "ok", "ok"]


def test_a_passive_earthquake_lets_the_thrust_lean_further():
    """The thrust leans at α − δ, and is parallel to the tilted gravity at 90° + θ = 105°."""
    case = Case(*np.broadcast_arrays(30.0, np.array([60.0, 74.0, 76.0]), 0.0, -30.0, KH, 0.0))
    assert status.passive_field(case).tolist() == [status.OK, status.OK, status.NO_WEDGE]
