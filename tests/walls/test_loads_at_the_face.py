"""Line loads so near the face that the critical wedge is a sliver."""

import math

from hand_statics import cos, sin, tan
from pytest import approx
from sample_walls import wall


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
