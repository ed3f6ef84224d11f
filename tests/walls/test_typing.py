"""Wall files as engineers type them, and what is said of a doubtful one."""

import math

import pytest
from click.testing import CliRunner
from pytest import approx
from sample_walls import EXAMPLES, example, wall

from earthcharts import InputError, analyse_wall
from earthcharts.cli import main

SAND = (18, 30)


@pytest.mark.parametrize(
    "key, typed, tangent",
    [("omega", "2H:1V", 1 / 2), ("omega", "1 in 3", 1 / 3), ("omega", "-18%", -0.18), ("alpha", "1H:10V", 1 / 10)],
)
def test_a_gradient_is_its_angle(key, typed, tangent):
    angle = math.degrees(math.atan(tangent))
    assert wall(None, 6, SAND, **{key: typed})["thrust"] == approx(wall(None, 6, SAND, **{key: angle})["thrust"])


@pytest.mark.parametrize("typed", ["2/3", "⅔φ", "2/3 φ'"])
def test_wall_friction_as_a_share(typed):
    assert wall(None, 6, SAND, delta=typed)["thrust"] == approx(wall(None, 6, SAND, delta=20)["thrust"])


def test_ratios_as_fractions():
    typed, plain = (
        analyse_wall(
            example("cantilever", foundation={"friction_ratio": k, "adhesion_ratio": k}, stability={"sliding": f})
        )
        for k, f in (("1/2", "3/2"), (0.5, 1.5))
    )
    assert typed == plain
    assert wall("braced-cut", 6, SAND, n_a="1/2") == wall("braced-cut", 6, SAND, n_a=0.5)
    assert wall(None, 6, SAND, kh="1/5", kv="-1/10") == wall(None, 6, SAND, kh=0.2, kv=-0.1)


@pytest.mark.parametrize(
    "keys, message",
    [
        ({"omega": "2:1"}, "ground.omega.*2H:1V.*2V:1H"),
        ({"omega": "0.5phi"}, "ground.omega.*not the share"),
        ({"alpha": "steep"}, "wall.alpha.*1H:10V"),
        ({"omega": "0H:1V"}, "ground.omega.*less than 90"),
        ({"kh": "1/0"}, "seismic.kh"),
    ],
)
def test_what_cannot_be_read_is_refused(keys, message):
    with pytest.raises(InputError, match=message):
        wall(None, 6, SAND, **keys)


@pytest.mark.parametrize(
    "layer, keys, words",
    [
        (SAND, {"delta": 0.67}, "write 0.67phi"),
        (SAND, {"delta": -15, "state": "passive"}, "NAVFAC"),
        ((1.9, 34), {}, "layers[1].unit_weight: 1.9 looks like a density in t/m³"),
    ],
)
def test_doubts_are_cautions(layer, keys, words):
    assert words in " ".join(wall(None, 6, layer, **keys)["cautions"])


def test_a_plain_wall_raises_no_doubt():
    assert wall(None, 6, SAND, delta="2/3")["cautions"] == []


def test_paper_without_a_sheet_gets_a_warning():
    result = CliRunner().invoke(main, ["wall", str(EXAMPLES / "basement.toml"), "--paper", "letter"])
    assert result.exit_code == 0 and "--paper has no effect" in result.stderr
