"""What a program can see of earthcharts. Run as a script on a release, this prints the record of that release."""

import inspect
import json
import tempfile
from pathlib import Path

from click.testing import CliRunner

import earthcharts
from earthcharts.cli import main

SAND = {"unit_weight": 18, "phi": 32}
SECTION = {
    "kind": "gravity",
    "base_width": 3.5,
    "base_thickness": 0.8,
    "stem_top": 0.6,
    "back_run": 1.5,
    "unit_weight": 24,
}
WALLS = {
    "diagram": {
        "wall": {"height": 6},
        "ground": {"water_depth": 3},
        "layers": [{**SAND, "cohesion": 5, "saturated_unit_weight": 20}],
        "loads": [{"kind": "line", "offset": 2, "magnitude": 20}],
    },
    "earthquake": {"wall": {"height": 6}, "layers": [SAND], "seismic": {"kh": 0.1}},
    "wedge": {"method": "wedge", "wall": {"height": 6, "adhesion": 2}, "layers": [{**SAND, "cohesion": 5}]},
    "unsolved": {"wall": {"height": 6}, "ground": {"omega": 40}, "layers": [SAND]},
    "stability": {
        "wall": {"height": 5, "delta": 20},
        "layers": [SAND],
        "section": SECTION,
        "foundation": {"unit_weight": 19, "phi": 36, "depth": 1},
        "richards_elms": {"displacement": 40, "aa": 0.2, "av": 0.2},
        "filter": {"d15": 0.04, "d50": 0.13, "d85": 0.25},
    },
    **{
        code: {
            "wall": {"height": 5},
            "ground": {"surcharge": 10},
            "layers": [SAND],
            "section": {**SECTION, "kind": "cantilever", "back_run": 0, "key_depth": 0.4},
            "foundation": {"unit_weight": 19, "phi": 36, "depth": 1, "bearing_resistance": 900},
            "forces": [{"horizontal": 5, "y": 5}],
            "seismic": {"kh": 0.1},
            "design": {"code": code},
        }
        for code in ("ec7-da1", "aashto")
    },
}
LOOKUPS = [
    "--phi 30 --height 5 --unit-weight 18",
    "--phi 40 --delta 40 --state passive --height 5 --unit-weight 18",
    "--phi 20 --omega 25 --height 5 --unit-weight 18",
    "--phi 31 --from {folder}/sweep.csv",
    "--phi 35 --delta 20 --state passive --compare",
    "--phi 30 --delta 15 --method annex-c",
    "--phi 30 --omega 20 --method wedge --slope-height 0.5 --cohesion-ratio 0.1 --kh 0.1 --kv 0.05",
    "--phi 30 --state at-rest --ocr 2 --height 5 --unit-weight 18",
]
TABLES = [
    "sweep --phi 30,35 -o {folder}/sweep.csv",
    "sweep --phi 30 --kh 0.1 --state passive --method slip-line -o {folder}/other.csv",
    "batch {folder}/cases.csv -o {folder}/batch.csv",
    "table 7.6 -o {folder}/table.csv",
    "sweep --phi 30 --method annex-c -o {folder}/annex.csv",
    "table --rows phi --columns delta --phi 30,35 --delta 0,10 -o {folder}/own.csv",
]


def keys_in(value, path=""):
    """Every key of a JSON value, as a path. The lines of the sheet are free to change."""
    if isinstance(value, list):
        return {key for item in value for key in keys_in(item, path)}
    if not isinstance(value, dict) or path == ".working":
        return set()
    return {found for key, item in value.items() for found in {f"{path}.{key}", *keys_in(item, f"{path}.{key}")}}


def _arguments(function):
    parameters = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, "required" if p.default is p.empty else repr(p.default)] for p in parameters]


def _run(line, folder):
    return CliRunner().invoke(main, [word.format(folder=folder) for word in line.split()], catch_exceptions=False)


def surface():
    public = {name: getattr(earthcharts, name) for name in earthcharts.__all__}
    classes = {name: found for name, found in public.items() if inspect.isclass(found)}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "cases.csv").write_text("phi,alpha,omega,delta,height,unit_weight\n30,0,0,0,5,18\n")
        columns = {}
        for line in TABLES:
            _run(line, folder)
            columns[line] = Path(line.split()[-1].format(folder=folder)).read_text().splitlines()[0].split(",")
        keys = {line: keys_in(json.loads(_run(f"lookup --json {line}", folder).stdout)) for line in LOOKUPS}
    for name, wall in WALLS.items():
        keys[name] = keys_in(earthcharts.analyse_wall(wall, narrowest_base="section" in wall))
    return {
        "functions": {name: _arguments(found) for name, found in public.items() if name not in classes},
        "classes": {
            name: sorted(
                {member for member in dir(found) if member[0] != "_" and not hasattr(Exception, member)}
                | {base.__name__ for base in found.__mro__ if base.__module__ == "builtins"}
            )
            for name, found in classes.items()
        },
        "flags": {
            name: {flag: option.required for option in command.params for flag in option.opts if flag[0] == "-"}
            for name, command in main.commands.items()
        },
        "columns": columns,
        "keys": {name: sorted(found) for name, found in keys.items()},
    }


if __name__ == "__main__":
    print(json.dumps(surface(), indent=1))
