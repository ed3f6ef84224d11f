"""What the searches start from. A slip here costs accuracy or time in rare cases, which no whole result shows."""

import math

import numpy as np
from hand_statics import rankine
from pytest import approx

from earthcharts.core.case import Case
from earthcharts.theory.methods import slip_line
from earthcharts.theory.wedge.cracks import cracked
from earthcharts.theory.wedge.equilibrium import Band, SurfaceForce, Wedge
from earthcharts.theory.wedge.resultant import _kinks
from earthcharts.theory.wedge.search import SearchSettings
from earthcharts.theory.wedge.steps import Cracks


def has_stop(wedge, degrees):
    return np.isclose(np.degrees(wedge.stops()), degrees, atol=1e-4).any()


def test_the_planes_through_both_edges_of_a_strip_are_tried():
    wedge = Wedge(phi=30, height=4, loads=(SurfaceForce(offset=3, width=1, force=10),))
    assert has_stop(wedge, math.degrees(math.atan(4 / 3))) and has_stop(wedge, 45)


def test_the_plane_that_is_parallel_to_a_cliffs_cracks_is_tried():
    points, bands = ((0, 0), (3, 0), (3.2, -2)), (Band(math.inf, 18, 18, 10),)
    stops = np.degrees(cracked(Wedge(phi=25, alpha=25, height=6, points=points, bands=bands)).stops())
    assert np.abs(stops - (90 + math.degrees(math.atan(0.1)))).min() < 0.1


def test_the_pressure_is_integrated_apart_at_each_layer_and_at_the_depth_of_the_crack():
    # z_c = 2c tan(45° + φ/2) / γ (Das eq. 7.9). A passive wedge has no crack, and the foot is the end anyway.
    bands = (Band(3, 18, 18, 9), Band(5, 18, 18), Band(math.inf, 20, 20))
    assert _kinks(Wedge(phi=30, height=5, bands=bands)) == approx([math.sqrt(3), 3])
    assert _kinks(Wedge(phi=30, height=5, bands=bands, passive=True)) == [3]


def test_the_first_shot_at_a_slip_line_field_is_exact_in_rankines_state():
    omega = np.array([0.0, 10, 20])
    _, guess = slip_line.set_up(-1, Case(np.full(3, 30.0), np.zeros(3), omega, omega))
    assert guess == approx(rankine(30, omega))


def test_the_first_peak_of_a_parabola_or_its_last_value_if_it_has_none():
    u = np.linspace(3, 1, 5)[:, None].repeat(2, axis=1)
    gap, slope = np.array([-1, 1]) * (u - [1.8, 4]) ** 2, np.array([-2, 2]) * (u - [1.8, 4])
    with np.errstate(all="ignore"):
        highest, found = slip_line._first_peak(u, gap, slope)
    assert highest == approx([0, 9]) and found.tolist() == [True, False]


def test_the_last_rounds_close_in_as_fast_as_the_first():
    scan, cusp = np.linspace(1, 1.5, 51)[None], 1.2345678
    angle, _ = SearchSettings(planes=51, stops=1, peaks=1, rounds=4, samples=9, last_rounds=4).maximise(
        lambda rho: -np.abs(rho - cusp), scan
    )
    assert angle == approx([cusp], abs=0.01 / 4**7)


def test_steps_are_tabulated_for_the_planes_that_are_asked_for_and_short_of_the_cracks():
    wedge = Wedge(phi=20, height=6, bands=(Band(2, 18, 18), Band(math.inf, 18, 18, 20)))
    assert Cracks(wedge, 0.0, (0.5, 1.2))._angles[[0, -1]] == approx([0.5, 1.2])
    assert 1.5 < Cracks(wedge, 0.0, (0.5, 2.0))._angles[-1] < math.pi / 2
