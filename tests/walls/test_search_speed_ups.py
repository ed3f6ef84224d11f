"""The faster ways to the narrowest base and to the conditions, each against its plain twin. The walls are seeded."""

import random
from itertools import count

import numpy as np
import pytest
from pytest import approx

from earthcharts.files.toml import load_toml
from earthcharts.theory.wedge.equilibrium import Band, SurfaceForce, Wedge
from earthcharts.theory.wedge.search import QUICK
from earthcharts.walls import narrowest
from earthcharts.walls.analysis import analyse
from earthcharts.walls.codes.recheck import recheck
from earthcharts.walls.conditions.assumption import with_keys
from earthcharts.walls.model.file import WallFile
from earthcharts.walls.verdict import assess

CODES = ["ec7-da1", "ec7-da2*", "ec7-da3", "aashto"]


def seeded_wall(seed, code=None, **tables):
    draw = random.Random(seed).uniform
    wall = {
        "wall": {"height": draw(1.8, 2.6)},
        "ground": {"omega": draw(0, 12), "surcharge": draw(0, 8)},
        "layers": [{"unit_weight": 18, "phi": draw(28, 36)}],
        "section": {"kind": "cantilever", "base_width": 1.5, "base_thickness": 0.3, "stem_top": 0.25, "toe": 0.3},
        "foundation": {"phi": draw(31, 36), "unit_weight": 19, "depth": draw(0.4, 0.9)},
        **({"design": {"code": code}} if code else {}),
    }
    wall["section"]["unit_weight"] = 25
    for name, keys in tables.items():
        wall[name] = wall.get(name, {}) | keys if isinstance(keys, dict) else keys
    return load_toml(wall, WallFile)


def at_width(file, width):
    return analyse(with_keys(file, "section", base_width=width))


@pytest.mark.parametrize("seed, code", [(0, None), (1, None), (2, None), (3, "aashto"), (4, "ec7-da2")])
def test_the_search_finds_the_widths_that_trying_every_one_finds(seed, code):
    file, passing = seeded_wall(seed, code), []
    for steps in count(55):  # from no heel at all
        result = at_width(file, steps / 100)
        if all(outcome.passes for outcome in result.checks):
            passing.append(steps / 100)
            if assess(result).verdict == "passes":
                break
    search = narrowest.narrowest_base(file)
    assert (search.best.width, search.unconditional.width) == (passing[0], passing[-1])


@pytest.mark.parametrize("code", CODES)
def test_no_check_is_worse_without_the_variable_loads(code):
    # So a width that fails unloaded fails, and the search may skip it.
    loads = [{"kind": "line", "offset": 0.4, "magnitude": 30}, {"kind": "line", "offset": 1.5, "magnitude": 10}]
    file = seeded_wall(5, code, loads=loads)
    unloaded, loaded = analyse(narrowest._without_variable_loads(file)).checks, analyse(file).checks
    gains = [full.utilisation - part.utilisation for part, full in zip(unloaded, loaded, strict=True)]
    assert min(gains) > -1e-9 and max(gains) > 0.01


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    "table, keys, foundation",
    [
        ("stability", {"passive_resists": False}, {}),
        ("foundation", {"critical_state_phi": 28}, {}),
        ("foundation", {"limit_friction_to_soil": True}, {"friction_coefficient": 0.8}),
        ("foundation", {"limit_bearing_to_soil": True}, {"bearing_resistance": 2000, "limit_bearing_to_soil": False}),
        ("design", {"overdig_in_bearing": True}, {}),
    ],
)
def test_repeating_one_check_equals_the_whole_analysis(code, table, keys, foundation):
    more = {"section": {"key_depth": 0.2, "base_width": 2.2}, "seismic": {"kh": 0.08, "kv": 0.04}}
    entered = analyse(seeded_wall(6, code, foundation=foundation, **more))
    changed = with_keys(entered.file, table, **keys)
    quick, whole = recheck(entered.design, changed, entered.method), analyse(changed).design
    assert quick.checks == whole.checks
    assert [each.number for each in quick.governing.values()] == [each.number for each in whole.governing.values()]


def test_a_change_to_an_action_is_analysed_in_full():
    entered = analyse(seeded_wall(7, "ec7-da1"))
    weaker = with_keys(entered.file, "foundation", critical_state_phi=28)
    for changed in (with_keys(weaker, "foundation", depth=0.2), with_keys(weaker, "ground", surcharge=20)):
        assert recheck(entered.design, changed, entered.method) is None


@pytest.mark.parametrize("seed", range(12))
def test_the_upper_parts_of_an_unbroken_wedge_equal_their_plain_twin(seed):
    draw = np.random.default_rng(seed)
    wedge = Wedge(
        phi=draw.uniform(20, 40),
        alpha=draw.uniform(-15, 20),
        delta=draw.uniform(0, 20),
        omega=draw.uniform(-10, 35),
        points=tuple(map(tuple, np.cumsum([(0, 0), *draw.uniform((0.5, -0.3), (2, 0.6), (4, 2))], axis=0))),
        height=6,
        bands=(Band(2, 18, 18, draw.uniform(0, 8)), Band(np.inf, 20, 10, draw.uniform(0, 8))),
        adhesion=draw.uniform(0, 3),
        surcharge=10,
        loads=(SurfaceForce(1, 0, 30), SurfaceForce(2, 1.5, 40)),
        kh=draw.uniform(0, 0.15),
        passive=seed % 3 == 0,
    )
    depths = np.array([0.05, 1, 2, 3.5, 6])
    plain = [wedge.cut(depth).extreme(QUICK).thrust for depth in depths]
    assert wedge.upper_thrusts(depths) == approx(plain, rel=1e-7, nan_ok=True)


def test_skipping_the_widths_that_fail_unloaded_keeps_the_answer(monkeypatch):
    clay = [{"unit_weight": 18, "phi": 24, "cohesion": 1}]
    file = seeded_wall(8, "ec7-da2", method="wedge", layers=clay, ground={"omega": 0}, foundation={"phi": 27})
    quick = narrowest.narrowest_base(file)
    monkeypatch.setattr(narrowest, "_without_variable_loads", lambda file: None)
    whole = narrowest.narrowest_base(file)
    assert quick.trials[0].width > whole.trials[0].width
    assert (quick.best.width, quick.unconditional.width) == (whole.best.width, whole.unconditional.width)
