import numpy as np
import pytest

from earthcharts.theory.peak import peak


def test_the_place_found_is_that_of_the_value_found():
    """Parabolas with known tops, searched coarsely so that a neighbouring sample would show."""
    tops = np.array([0.13, 0.5, 0.77])
    place, value = peak(lambda x: -((x - tops[:, None]) ** 2), np.zeros(3), np.ones(3), rounds=2, samples=9)
    assert value == pytest.approx(-((place - tops) ** 2))
    assert place == pytest.approx(tops, abs=1 / 64)
