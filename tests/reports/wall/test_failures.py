"""What is said of a wall that has no thrust."""

import math
import re

import pytest
from pytest import approx
from sample_walls import wall

SAND = (18, 30)


def limit(result):
    return float(re.search(r"only up to kh = (\d+(?:\.\d+)?)", result["reason"])[1])


@pytest.mark.parametrize("method", ["coulomb", "wedge", "annex-c"])
@pytest.mark.parametrize("omega, kv", [(0, 0), (20, 0.1)])
def test_an_earthquake_gives_its_limit(method, omega, kv):
    # Mononobe-Okabe's root vanishes at kh = (1 − kv) tan(φ − ω).
    found = wall(method, 6, SAND, omega=omega, kh=0.7, kv=kv)
    assert limit(found) == math.floor(1000 * (1 - kv) * math.tan(math.radians(30 - omega))) / 1000
    assert ("slope" in found["reason"]) == bool(omega)


def test_the_limit_is_that_of_the_weakest_layer():
    assert limit(wall("coulomb", 6, (*SAND, {"thickness": 2}), (18, 20), kh=0.7)) == 0.363  # tan 20°


def test_water_lowers_the_limit():
    # Friction acts on the buoyant weight, and inertia on the whole.
    found = wall("wedge", 6, (20, 30), water_depth=0, water_unit_weight=10, kh=0.5)
    assert limit(found) == approx(math.tan(math.radians(30)) / 2, abs=1e-3)


def test_an_endless_slope_points_to_the_wedge():
    reason = wall("coulomb", 6, SAND, omega=35, kh=0.1)["reason"]
    assert 'ground.points, with method = "wedge"' in reason and "only up to" not in reason
    assert wall("wedge", 6, SAND, points=[[0, 0], [3, 2.1]], kh=0.1)["status"] == "ok"
