"""Walls in a line."""

import tomllib
from pathlib import Path

from earthcharts import analyse_wall
from earthcharts.reports.wall.run import run_wall
from earthcharts.reports.wall.summary import result_rows

EXAMPLES = Path(__file__).parents[1] / "examples"
_HOMES = {
    "wall": "alpha delta adhesion movement n_a",
    "ground": "omega points surcharge water_depth water_unit_weight tension_crack",
    "seismic": "kh kv",
}


def describe(method, height, *layers, **keys):
    """Each layer is (unit_weight, phi), or those and a dict of other keys."""
    content = {name: {key: keys.pop(key) for key in known.split() if key in keys} for name, known in _HOMES.items()}
    content["wall"]["height"] = height
    content["layers"] = [{"unit_weight": weight, "phi": phi, **dict(*more)} for weight, phi, *more in layers]
    return {**content, **keys, **({"method": method} if method else {})}


def wall(*args, **keys):
    return analyse_wall(describe(*args, **keys))


def summary(content, narrowest_base=False):
    """The rows that the terminal shows for a wall."""
    return dict(result_rows(run_wall(content, sheet=None, narrowest_base=narrowest_base, paper="a4")))


def example(name, **changes):
    return _changed(EXAMPLES / f"{name}.toml", changes)


def stored(name, **changes):
    return _changed(Path(__file__).parent / "data" / "walls" / f"{name}.toml", changes)


def _changed(path, changes):
    """A wall file, with keys changed table by table."""
    content = tomllib.loads(path.read_text("utf-8"))
    for key, value in changes.items():
        content[key] = {**content.get(key, {}), **value} if isinstance(value, dict) else value
    return content


def at_depth(result, depth, key="effective"):
    return [row[key] for row in result["pressures"] if abs(row["depth"] - depth) < 1e-9]
