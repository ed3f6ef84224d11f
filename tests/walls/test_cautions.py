"""Doubts about a wall reach its cautions, and only when they matter."""

import warnings

import pytest
from pytest import approx
from sample_walls import wall

SAND = (18, 30)


def friction_cautions(result):
    return [text for text in result["cautions"] if "relies on a wall friction" in text]


def test_rankine_passive_under_falling_ground_names_the_friction_it_needs():
    # Das Table 7.8 has K_P = 2.132 at 20°, so K_H is 2.003. Coulomb's smooth wall, by eq. 7.71, has 1.548.
    (text,) = friction_cautions(wall("rankine", 3, SAND, state="passive", omega=-20))
    assert "of 20°" in text and "K_H = 1.548 against 2.003" in text


@pytest.mark.parametrize(
    "keys, cautioned",
    [
        ({"state": "passive", "omega": 20}, False),  # the friction acts against the resistance
        ({"state": "passive", "omega": -1}, False),
        ({"state": "passive", "alpha": -20}, False),
        ({"state": "passive", "alpha": 20}, True),  # K_H = 3 and K_V = tan 20° lean 13° off the normal
        ({"omega": 15}, False),  # any concrete wall has that much
        ({"omega": -20}, False),
        ({"alpha": 25}, True),  # it needs nearly the whole of φ
    ],
)
def test_rankines_wall_friction_is_a_caution_only_where_it_matters(keys, cautioned):
    assert bool(friction_cautions(wall("rankine", 3, SAND, **keys))) == cautioned


def test_an_ordinary_slope_gets_a_note():
    notes = [entry.get("note", "") for entry in wall("rankine", 3, SAND, omega=15)["working"]]
    assert any("wall friction of 15°" in note for note in notes)


@pytest.mark.parametrize(
    "method, keys", [("rankine", {"water_depth": 1}), ("jaky", {"state": "at-rest"}), ("braced-cut", {"n_a": 0.4})]
)
def test_doubts_are_cautions_and_leave_the_warning_filters_alone(method, keys, monkeypatch):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with monkeypatch.context() as patch:
            patch.delattr(warnings, "catch_warnings")  # it is not safe on threads
            cautions = " ".join(wall(method, 3, (18, 0.52), **keys)["cautions"])
    assert "layers[1].phi = 0.52 looks like radians" in cautions
    assert ("no saturated_unit_weight" in cautions) == ("water_depth" in keys)


def test_a_passive_surcharge_gives_the_resistance_without_it():
    (text,) = wall("rankine", 3, SAND, state="passive", surcharge=10)["cautions"]
    assert "count only 243 kN/m" in text  # ½ × 18 × 3² × 3


def test_points_may_be_none():
    assert wall("rankine", 6, SAND, points=None)["thrust"] == approx(108)  # ½ × 18 × 6² / 3
