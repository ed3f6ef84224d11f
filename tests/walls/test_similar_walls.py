"""By dimensional analysis, a model of a wall with its stresses scaled as its lengths has the same factors of safety.

A size that is compared with a bare number, in place of zero or a share of the wall, breaks that.
"""

import math
import random

import pytest
from pytest import approx

from earthcharts import analyse_wall

MODEL = 1 / 128


def random_wall(seed, scale):
    rng = random.Random(seed)

    def size(low, high, chance=1.0):
        return scale * rng.uniform(low, high) * (rng.random() < chance)

    method = ("wedge", "rankine", "coulomb")[seed % 3]
    shaken = method == "coulomb" and rng.random() < 0.5
    layers = [{"unit_weight": 19, "phi": 30, "thickness": size(1, 3)}, {"unit_weight": 20, "phi": 30}]
    ground, loads = {"surcharge": size(5, 20, 0.5)}, []
    if method == "wedge":
        ground["points"] = [[0, 0], [size(0.5, 2), size(0, 0.5)], [size(3, 6), size(0, 1)]]
    if method != "coulomb":
        for layer in layers:
            layer["cohesion"] = size(5, 40, 0.7)
        loads = [{"kind": "strip", "offset": size(0, 4), "width": size(1, 3), "magnitude": size(5, 30)}]
    if not shaken:
        ground["water_depth"] = size(2, 8)
    section = {"kind": "gravity" if method == "coulomb" else "cantilever", "unit_weight": 24, "toe": size(0.5, 1)}
    section |= {"base_width": size(3, 5), "base_thickness": size(0.4, 0.8), "stem_top": size(0.3, 0.6)}
    section |= {"back_run": size(0.2, 1), "key_depth": size(0.3, 1, 0.5)}
    return {
        "method": method,
        "wall": {"height": size(5, 6)},
        "ground": ground,
        "layers": layers[-1:] if shaken else layers,
        "loads": loads,
        "forces": [{"horizontal": scale * size(-300, 20), "y": size(0, 2)}],
        "seismic": {"kh": 0.15, "kv": 0.05} if shaken else {},
        "section": section,
        "foundation": {
            "unit_weight": 19,
            "phi": 28,
            "cohesion": 0 if shaken else size(5, 20, 0.5),
            "depth": size(0.5, 1.5),
        },
        **({"design": {"code": "ec7-da2", "overdig": size(0, 0.3)}} if seed % 2 and method != "wedge" else {}),
    }


def shares_of_limits(result):
    return [math.inf if check["value"] is None else check["value"] / check["limit"] for check in result["checks"]]


@pytest.mark.parametrize("seed", range(12))
def test_a_model_is_as_safe_as_its_wall(seed):
    wall, model = (analyse_wall(random_wall(seed, scale)) for scale in (1, MODEL))
    assert model["thrust"] == approx(wall["thrust"] * MODEL**2, rel=1e-5)
    assert model["caution"] == wall["caution"]
    assert shares_of_limits(model) == approx(shares_of_limits(wall), rel=1e-5)


@pytest.mark.parametrize("cohesion", [5, 25])
def test_a_model_of_a_shaken_clay_is_pushed_or_pulled_at_the_same_height(cohesion):
    def analysed(scale):
        layer = {"unit_weight": 19, "phi": 20, "cohesion": cohesion * scale}
        return analyse_wall(
            {"method": "wedge", "wall": {"height": 5 * scale}, "layers": [layer], "seismic": {"kh": 0.1}}
        )

    wall, model = analysed(1), analysed(MODEL)
    assert (wall["thrust_before_crack"] < 0) == (cohesion == 25)
    assert model["height_before_crack"] == approx(wall["height_before_crack"] * MODEL)
