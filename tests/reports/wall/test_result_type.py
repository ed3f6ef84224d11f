"""The declared type of the result of `analyse_wall`, against real results."""

import tomllib
from pathlib import Path
from types import UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

import pytest
from mypy import api

from earthcharts import analyse_wall
from earthcharts.reports.wall.json.schema import WallResult

ROOT = Path(__file__).parents[3]

# mypy reports an ignore that is not needed, so each line that has one must be an error.
PROGRAM = """
from typing import assert_type
from earthcharts import analyse_wall

result = analyse_wall("wall.toml", narrowest_base=True)
assert_type(result["thrust"], float | None)
assert_type(result["checks"][0]["passes"], bool)
assert_type(result["narrowest_base"]["unconditional_width"], float | None)
result["trust"]  # type: ignore[typeddict-item]
result["fs_sliding"] > 1.5  # type: ignore[operator]
analyse_wall(6.0)  # type: ignore[arg-type]
"""


def example(name, **tables):
    wall = tomllib.loads((ROOT / "examples" / f"{name}.toml").read_text(encoding="utf-8"))
    return wall | {table: wall.get(table, {}) | keys for table, keys in tables.items()}


def check(value, declared, path, seen):
    """Assert that a value has its declared type. `seen` collects the keys of each TypedDict that was met."""
    origin, args = get_origin(declared), get_args(declared)
    if is_typeddict(declared):
        hints = get_type_hints(declared)
        assert declared.__required_keys__ <= set(value) <= set(hints), path
        seen.setdefault(declared, set()).update(value)
        for key, item in value.items():
            check(item, hints[key], f"{path}.{key}", seen)
    elif origin in (Union, UnionType):
        kinds = [kind for kind in args if isinstance(value, dict if is_typeddict(kind) else get_origin(kind) or kind)]
        check(value, kinds[0] if kinds else args[0], path, seen)
    elif origin is Literal:
        assert value in args, path
    elif origin in (list, dict):
        assert isinstance(value, origin), path
        for item in value if origin is list else value.values():
            check(item, args[-1], f"{path}[]", seen)
    elif declared is not Any:
        assert type(value) in ((int, float) if declared is float else (declared,)), path


def test_real_results_have_the_declared_keys_and_types():
    sand, clay = {"unit_weight": 18, "phi": 30}, {"unit_weight": 18, "phi": 20, "cohesion": 8}
    walls = [example(name) for name in ("aashto", "basement", "earthquake", "gravity", "layers-and-water", "road-load")]
    walls += [
        example("cantilever", section={"key_depth": 0.5}, filter={"d15": 0.04, "d50": 0.13, "d85": 0.25}),
        example("earthquake", seismic={"kh": 0.2, "kv": 0.1}),
        {"wall": {"height": 5}, "ground": {"omega": 35}, "layers": [sand]},
        {"method": "wedge", "wall": {"height": 5, "adhesion": 4}, "layers": [clay]},
        ROOT / "tests/data/walls/water-in-front.toml",
    ]
    results = [analyse_wall(wall) for wall in walls]
    results += [analyse_wall(example(name), narrowest_base=True) for name in ("cantilever", "eurocode")]
    seen = {}
    for result in results:
        check(result, WallResult, "result", seen)
    assert seen[WallResult] == set(get_type_hints(WallResult))


@pytest.mark.parametrize("change", [{"thrust": "large"}, {"new_key": 1.0}, {"verdict": "safe"}, {"checks": [{}]}])
def test_a_result_that_differs_from_the_declaration_is_noticed(change):
    with pytest.raises(AssertionError):
        check(analyse_wall(example("gravity")) | change, WallResult, "result", {})


def test_mypy_accepts_right_uses_and_rejects_wrong_ones(monkeypatch, tmp_path):
    monkeypatch.setenv("MYPYPATH", str(ROOT / "src"))
    monkeypatch.chdir(ROOT)  # for the project's settings, and the cache of the lint task
    (tmp_path / "program.py").write_text(PROGRAM)
    report, _, status = api.run([str(tmp_path / "program.py")])
    assert status == 0, report
