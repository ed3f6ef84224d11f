"""A hint for an unknown key never changes what the key means."""

import pytest

from earthcharts import InputError, analyse_wall
from earthcharts.files.spelling import is_misspelling

WALL = {"wall": {"height": 6}, "layers": [{"unit_weight": 18, "phi": 30}]}


def hint(**changes):
    with pytest.raises(InputError, match="unknown key") as error:
        analyse_wall(WALL | changes)
    return str(error.value)


@pytest.mark.parametrize(
    "table, key",
    [
        ("foundation", "surcharge"),
        ("foundation", "water_depth"),
        ("foundation", "ultimate_bearing"),
        ("foundation", "phi2"),
        ("foundation", "state"),
        ("ground", "phi"),
        ("section", "omega"),
    ],
)
def test_a_key_is_not_sent_to_another_table_or_another_quantity(table, key):
    message = hint(**{table: {key: 1}})
    assert "belongs" not in message and "Did you mean" not in message
    assert "The keys here are: " in message


def test_a_key_that_keeps_its_meaning_is_sent_to_its_place():
    assert "It belongs under [seismic]." in hint(kh=0.1)
    assert "It belongs under [[layers]] or under [foundation]." in hint(phi=30)
    assert "at the top of the file" in hint(ground={"units": "US"})
    assert "at the top of the file" in hint(wall={"height": 6, "state": "at-rest"})


@pytest.mark.parametrize(
    "pair",
    ["slidng sliding", "cohesoin cohesion", "titel title", "pih phi", "Unit-Weight unit_weight", "layer layers"],
)
def test_misspellings(pair):
    assert is_misspelling(*pair.split())


@pytest.mark.parametrize(
    "pair", ["weight height", "psi phi", "d10 d15", "unsaturated_unit_weight saturated_unit_weight", "ka kh"]
)
def test_other_words(pair):
    assert not is_misspelling(*pair.split())
