"""Wedges whose critical surface is fixed by a load or a step in the ground."""

import math

import pytest
from hand_statics import cos, sin, tan
from pytest import approx
from sample_walls import wall
from wedge_scan import scanned_thrust


def line(offset, magnitude):
    return [{"kind": "line", "offset": offset, "magnitude": magnitude}]


def test_a_plane_that_leans_more_than_the_cracks_is_still_tried():
    """The cliff keeps the cracks steep. By hand, the triangle between the face and the plane through the load."""
    H, alpha, phi, cohesion, offset, load = 6, 25, 10, 2, 0.5, 400
    rho = math.degrees(math.atan2(H, offset - H * tan(alpha)))
    driving = (18 * H * offset / 2 + load) * sin(rho - phi) - cohesion * H / sin(rho) * cos(phi)
    ground = [[0, 0], [3, 0], [3.2, -2]]
    found = wall("wedge", H, (18, phi, {"cohesion": cohesion}), alpha=alpha, points=ground, loads=line(offset, load))
    assert found["thrust"] == approx(driving / cos(rho - phi - alpha))


def test_nothing_holds_a_load_on_the_edge_without_friction():
    # P = Q tan ρ − c H / (sin ρ cos ρ), which has no bound as ρ nears 90° if Q > c H.
    found = wall("wedge", 5, (18, 0, {"cohesion": 8}), loads=line(0, 50))
    assert found["status"] == "no_wedge"
    assert "no friction holds the line load" in found["reason"]


def test_the_passive_wedge_stops_at_the_near_edge_of_a_heavy_strip():
    strip = {"kind": "strip", "offset": 6.1, "width": 30, "magnitude": 2000}
    found = wall("wedge", 5, (18, 30), state="passive", loads=[strip])
    assert found["thrust"] == approx(18 * 5 * 6.1 / 2 * tan(math.degrees(math.atan2(5, 6.1)) + 30))


@pytest.mark.parametrize("step", [1, 2, 2.5])
def test_a_terrace_that_overhangs_the_cracks_joins_the_wedge_whole(step):
    """Against the scan of polygons. The wall leans into the fill, and so do its cracks."""
    keys = {"alpha": -20, "points": [[0, 0], [step, 0], [step + 0.01, 4], [step + 0.5, 4]]}
    scanned = scanned_thrust(height=6, weight=18, phi=20, cohesion=25, steps=200, **keys)
    assert scanned * (1 - 1e-6) <= wall("wedge", 6, (18, 20, {"cohesion": 25}), **keys)["thrust"] <= scanned * 1.005


def test_each_listed_trial_wedge_is_a_real_one_with_its_own_thrust():
    """P = W tan(ρ − φ) on a smooth wall. A plane as flat as the ground cuts off no wedge."""
    for trial in wall("wedge", 5, (18, 30), omega=28)["trial_wedges"]:
        rho = trial["angle"]
        assert 28.01 < rho < 89.99
        assert trial["thrust"] == approx(18 * 25 / 2 / (tan(rho) - tan(28)) * tan(rho - 30))
