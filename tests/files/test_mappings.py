from types import MappingProxyType

import numpy as np
import pytest

from earthcharts import InputError, analyse_wall
from earthcharts.reports.books.book import Book

LAYER = {"unit_weight": 18, "phi": 30}
WALL = {"method": "wedge", "wall": {"height": 6}, "layers": [LAYER]}
POINTS = [[0, 0], [4, 1], [20, 1]]


@pytest.mark.parametrize("points", [tuple(map(tuple, POINTS)), np.array(POINTS), list(np.array(POINTS, np.float32))])
def test_a_wall_takes_tuples_and_numpy(points):
    given = {
        "method": np.str_("wedge"),
        "wall": MappingProxyType({"height": np.int64(6)}),
        "layers": (LAYER,),
        "ground": {"points": points, "tension_crack": np.True_},
    }
    assert analyse_wall(given) == analyse_wall({**WALL, "ground": {"points": POINTS, "tension_crack": True}})


def test_a_book_takes_tuples_and_numpy():
    book = Book({"charts": ("friction",), "tables": np.array(["7.4", "7.6"]), "ranges": {"phi": np.arange(30, 41, 5)}})
    assert (book.kinds, len(book.tables), book.values["phi"]) == (["friction"], 2, [30, 35, 40])


def test_none_is_a_key_left_out():
    nones = {"title": None, "loads": None, "section": None, "ground": {"points": None, "surcharge": None}}
    assert analyse_wall(WALL | nones) == analyse_wall(WALL)
    assert Book({"author": None, "ranges": {"phi": 30, "omega": None}}).file == Book({"ranges": {"phi": 30}}).file


@pytest.mark.parametrize(
    "wall, message",
    [
        (WALL | {"wall": {"height": None}}, "'wall.height' is missing"),
        (WALL | {"ground": {"pionts": None}}, "Did you mean 'points'"),
        (WALL | {"ground": {"points": [(0, 0), None]}}, r"ground.points\[2\]"),
        (WALL | {"wall": {"height": np.True_}}, "wall.height"),
        (WALL | {3: 4}, "a key should be text"),
        (None, "a mapping"),
    ],
)
def test_bad_mappings(wall, message):
    with pytest.raises(InputError, match=message):
        analyse_wall(wall)
