"""The cohesive wedge behind a face that is not vertical."""

import math
import random

import numpy as np
import pytest
from pytest import approx
from sample_walls import wall
from wedge_scan import scanned_thrust

from earthcharts import coefficients


@pytest.mark.parametrize("phi, ratio", [(0, 0.44), (0, 0.6), (0, 0.1), (3, 0.4), (30, 0.1)])
def test_it_is_continuous_in_alpha(phi, ratio):
    K = coefficients(phi=phi, alpha=[-0.01, 0, 0.01], cohesion_ratio=ratio, method="wedge").K
    bell = max(math.tan(math.radians(45 - phi / 2)) - 2 * ratio, 0) ** 2
    assert K == approx([bell] * 3, abs=3e-4)
    K = coefficients(phi=phi, alpha=np.arange(-10, 30, 2), cohesion_ratio=ratio, method="wedge").K
    assert np.diff(K).min() >= 0 and np.diff(K).max() < 0.06


@pytest.mark.parametrize("alpha", [-25, -10, 10, 25])
def test_clay_on_a_smooth_face_by_hand(alpha):
    """For φ = 0 the plane at 45° + α/2 gives the pressure [γz − 2c tan(45° − α/2)] / cos α, whose push is counted.

    Behind a batter the wall bears the soil between it and a vertical crack too, however strong that is.
    """
    crack, batter = 2 * 0.2 * math.tan(math.radians(45 - alpha / 2)), math.tan(math.radians(alpha))
    pushing = (1 - crack) ** 2 / math.cos(math.radians(alpha))
    weak, strong = coefficients(phi=0, alpha=alpha, cohesion_ratio=[0.2, 5], method="wedge").K
    if alpha < 0:
        assert (weak, strong) == approx((pushing, 0), abs=1e-9)
    else:
        assert pushing < weak < pushing + 2 * crack**2 * batter
        assert strong == approx(batter)


GROUNDS = {
    "level": [[0, 0]],
    "broken": [[0, 0], [1.5, 0.8], [3, 0.2], [6, 1.5]],
    "terraces": [[0, 0], [1, 0], [1.02, 1.5], [2.5, 1.5], [2.51, 2.5]],
    "falling": [[0, 0], [4, -1.5]],
}


@pytest.mark.parametrize("ground", GROUNDS)
@pytest.mark.parametrize("alpha", [-20, -6, 0, 8, 22])
def test_against_a_scan_of_polygons(ground, alpha):
    draw = random.Random(f"{ground}{alpha}")
    phi, cohesion = draw.choice([15, 25]), draw.uniform(4, 20)
    offset, force = draw.uniform(0.3, 3), draw.choice([1, 120])
    keys = {"alpha": alpha, "delta": draw.uniform(0, phi), "kh": draw.choice([0, 0.1]), "points": GROUNDS[ground]}
    load = {"kind": "line", "offset": offset, "magnitude": force}
    found = wall("wedge", 6, (18, phi, {"cohesion": cohesion}), loads=[load], **keys)["thrust"]
    scanned = scanned_thrust(height=6, weight=18, phi=phi, cohesion=cohesion, loads=[(offset, force)], **keys)
    assert scanned * (1 - 1e-6) <= found <= scanned * 1.002


def test_ground_that_falls_more_steeply_than_the_face_is_safe():
    """No crack can then be parallel to the face. The thrust lies between that of unbroken planes and that of sand."""
    keys = {"alpha": 25, "points": [[0, 0], [3, 0], [3.2, -2]]}
    clay, sand = (wall("wedge", 6, (18, 25, {"cohesion": cohesion}), **keys) for cohesion in (10, 0))
    assert clay["thrust_before_crack"] < clay["thrust"] < sand["thrust"]


@pytest.mark.parametrize("alpha", [-15, 12])
@pytest.mark.parametrize("cohesions", [(0, 40, 8), (8, 0, 40), (0, 8, 40)])
def test_layers_against_a_lattice_of_stepped_surfaces(alpha, cohesions):
    """Level by level, a surface either slides up one cell or cracks up it. `best` is by the number of cells slid."""
    H, cells, phi, delta, batter = 6, 240, math.radians(25), math.radians(10), math.radians(alpha)
    rise, turn = H / cells, math.pi / 4 + (phi + batter) / 2
    rho = np.append(np.radians(np.arange(26, 89 + alpha, 0.25)), turn)[:, None]
    shear = np.where((alpha > 0) & (rho <= turn), 0.0, math.tan(batter))
    width, push = rise * (1 / np.tan(rho) + shear), np.sin(rho - phi)
    resting = 18 * H**2 / 2 * (math.tan(batter) - shear)
    best = np.where(np.arange(cells + 1) == 0, resting * push, -np.inf)
    for depth in H - rise * (np.arange(cells) + 0.5):
        gain = 18 * depth * width * push - cohesions[int(depth // 2)] * rise / np.sin(rho) * math.cos(phi)
        best[:, 1:] = np.maximum(best[:, 1:], best[:, :-1] + gain)
    layers = [(18, 25, {"cohesion": cohesion, "thickness": 2}) for cohesion in cohesions]
    found = wall("wedge", H, *layers, alpha=alpha, delta=10)["thrust"]
    assert found == approx((best / np.cos(rho - phi - delta - batter)).max(), rel=1e-3)


def test_a_slope_that_ends_and_a_load_on_a_break_against_the_scan():
    slope = coefficients(phi=0, omega=math.degrees(math.atan(0.5)), cohesion_ratio=0.42, slope_height=3, method="wedge")
    scanned = scanned_thrust(height=1, weight=1, phi=0, cohesion=0.42, points=[[0, 0], [6, 3]])
    assert slope.K == approx(2 * scanned, rel=1e-3)
    points, load = [[0, 0], [3, -1]], {"kind": "line", "offset": 3, "magnitude": 150}
    scanned = scanned_thrust(height=6, weight=18, phi=25, cohesion=5, points=points, loads=[(3, 150)])
    assert wall("wedge", 6, (18, 25, {"cohesion": 5}), points=points, loads=[load])["thrust"] == approx(
        scanned, rel=1e-3
    )
