"""The slip-line values that are printed beside a plane wedge's, and advice that must lead to a value."""

import re

import numpy as np
import pytest
from pytest import approx

from earthcharts import analyse_wall, coefficients
from earthcharts.core.case import Case, State
from earthcharts.theory import safe_values
from earthcharts.theory.safe_values import bounding_case, bounding_slope, linear_pressure_K_H

FALLING = "--phi 40 --omega -39 --delta 26.67 --method wedge --state passive"


def test_the_closed_form_screens_out_no_case_that_needs_the_note():
    random = np.random.default_rng(3)
    phi = random.uniform(15, 50, 300)
    shares = {name: phi * random.uniform(-0.5, 1, 300) for name in ("omega", "delta")}
    given = {"phi": phi, "alpha": random.uniform(-20, 40, 300), "kh": random.uniform(0, 0.2, 300), **shares}
    # Every field is solved here, without the screen.
    plane, field = coefficients(**given), coefficients(**given, method="slip-line")
    needed = field.extras["discontinuity"] & (field.K_H > 1.1 * plane.K_H)
    assert needed.sum() > 20
    assert linear_pressure_K_H(Case(**given)) == approx(np.where(needed, field.K_H, np.nan), rel=1e-4, nan_ok=True)


@pytest.mark.parametrize("method", ["coulomb", "wedge"])
def test_lookup_notes_the_other_wall(run, method):
    line = "lookup --phi 30 --omega 3H:1V --kh 0.2 --delta 5"
    field = dict(re.findall(r"(K_[AH]) = +(\S+)", run(f"{line} --method slip-line").stdout))
    said = run(f"{line} --method {method}").stderr
    assert "rigid wall that translates" in said and f"K_A = {field['K_A']}, K_H = {field['K_H']}" in said
    assert "Caution" not in said


@pytest.mark.parametrize("options", ["", "--delta 20 --omega 15", "--delta 20 --kh 0.2", "--alpha 15 --omega 15"])
def test_an_ordinary_lookup_solves_no_field(run, monkeypatch, options):
    monkeypatch.setattr(safe_values, "slip_line", None)
    assert not run(f"lookup --phi 35 {options}").stderr


def test_the_bounding_slope_is_nowhere_more_favourable():
    berm = [(0, 0), (2, 0), (4, -1), (10, -1)]
    assert bounding_slope(State.PASSIVE, Case(35), berm) == approx(-14.036, abs=1e-3)  # atan(1/4)
    assert bounding_slope(State.ACTIVE, Case(35), berm) == 0
    assert bounding_slope(State.PASSIVE, Case(25), berm) is None  # the bank of 26.6° does not stand
    assert bounding_slope(State.PASSIVE, Case(35, kh=0.2), berm) is None  # nor does it with θ = 11.3°
    assert bounding_case(State.PASSIVE, Case(35, omega=20, slope_height=0.5, cohesion_ratio=0.1)) == Case(35)


def passive_wall(ground, **layer):
    wall = {"state": "passive", "method": "wedge", "wall": {"height": 1, "delta": 26.67}, "ground": ground}
    return " ".join(analyse_wall({**wall, "layers": [{"unit_weight": 20, "phi": 40, **layer}]})["cautions"])


def test_a_wedge_under_a_slope_that_ends_gets_a_safe_bound(run):
    K = coefficients(phi=40, omega=-39, delta=26.67, state="passive", method="slip-line").K
    said = run(f"lookup {FALLING} --slope-height 0.7").stderr
    assert f"As a safe bound, slip lines give K_P = {K:.4f} under an endless slope of −39°" in said
    on_the_wall = passive_wall({"points": [[0, 0], [0.8644, -0.7]]})
    assert float(re.search(r"safe bound, slip lines give a thrust of (\S+)", on_the_wall)[1]) == approx(10 * K, 1e-3)
    assert "Coulomb" not in said + on_the_wall


def test_a_wall_that_slip_lines_cannot_bound_is_told_what_can():
    ground = {"points": [[0, 0], [2, -0.5]], "surcharge": 5}
    assert 'use method = "annex-c" with ground.omega = -14.04 in place of ground.points' in passive_wall(ground)
    assert "No method here gives a safer value" in passive_wall({"points": [[0, 0], [0.5, -0.7]]}, cohesion=5)


@pytest.mark.parametrize("method", ["coulomb", "wedge"])
def test_a_wall_gives_the_size_of_the_planes_error(method):
    wall = {"state": "passive", "method": method, "wall": {"height": 2, "delta": 40}}
    said = " ".join(analyse_wall({**wall, "layers": [{"unit_weight": 20, "phi": 40}]})["cautions"])
    assert "K_P is 5.1 times that" in said and "anything from" not in said  # Coulomb's 92.6 over Sokolovski's 18.2


def test_the_size_of_an_error_names_its_source_and_replaces_the_range(run):
    near_the_pole = run("lookup --phi 40 --delta 40 --omega 9.9 --state passive").stderr
    assert "The plane's K_P is over 100 times that." in near_the_pole and "anything from" not in near_the_pole
    blocks = "--phi 43.4 --alpha -29.1 --omega 35 --delta 1.4 --kh 0.03 --state passive --method mechanism"
    assert "The mechanism's K_P is" in run(f"lookup {blocks}").stderr


def test_a_plane_that_cannot_be_pushed_up_points_to_slip_lines(run):
    K = coefficients(phi=40, omega=30, delta=40, state="passive", method="slip-line").K
    said = run("lookup --phi 40 --delta 40 --omega 30 --state passive", status=1).stderr
    assert f"slip-line method gives K_P = {K:.4f}" in said and "stands without" not in said


def test_overconsolidated_soil_under_falling_ground_is_told_to_take_it_as_level(run):
    line = "lookup --phi 33 --omega -10 --state at-rest --ocr 2"
    assert "take the ground as level" in run(line, status=1).stderr
    assert "take the falling ground as level" in run(f"{line} --method usace", status=2).stderr
