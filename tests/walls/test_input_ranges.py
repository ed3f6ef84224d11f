"""The ends of the ranges in a wall file: the last value that is taken, and the first that is refused."""

import pytest
from pydantic import ValidationError
from pytest import approx
from sample_walls import stored

from earthcharts import InputError, analyse_wall
from earthcharts.walls.model import file

LAYER, LOAD = {"unit_weight": 18, "phi": 30}, {"kind": "line", "offset": 1, "magnitude": 1}


@pytest.mark.parametrize(
    "table, others, key, least, most",
    [
        (file.Layer, LAYER, "phi", 0, 70),
        (file.Layer, LAYER, "thickness", 1e-4, 1e6),
        (file.Layer, LAYER, "cohesion", 0, 1e9),
        (file.Layer, LAYER, "ocr", 1, 100),
        (file.Layer, LAYER, "K", 0.01, 1000),
        (file.SurfaceLoad, LOAD, "offset", 0, 1e6),
        (file.WallForce, {}, "x", -1e6, 1e6),
        (file.WallForce, {}, "horizontal", -1e9, 1e9),
        (file.Ground, {}, "omega", -89.99999, 89.99999),
        (file.Foundation, {}, "friction_ratio", 0, 1),
        (file.Foundation, {}, "friction_coefficient", 0, 2),
        (file.Foundation, {}, "allowable_bearing", 1e-5, 1e9),
        (file.Stability, {}, "sliding", 1, 100),
        (file.Stability, {}, "eccentricity", 1e-5, 0.5),
    ],
)
def test_the_ends_of_a_range(table, others, key, least, most):
    for value in (least, most):
        assert getattr(table.model_validate(others | {key: value}), key) == value
    for value in (least - 5e-5, most + 5e-5):
        with pytest.raises(ValidationError, match=key):
            table.model_validate(others | {key: value})


def test_a_fluid_pressure_needs_a_unit_weight_only_if_soil_stands_on_the_wall():
    content = stored("friction-coefficient", layers=[{"fluid_pressure": 6}])
    with pytest.raises(InputError, match="unit_weight' is missing"):
        analyse_wall(content)
    content["section"]["base_width"] = 1.4
    assert analyse_wall(content)["fs_sliding"] == approx(0.5 * 24 * (1.4 * 0.5 + 0.4 * 4.5) / 75)
