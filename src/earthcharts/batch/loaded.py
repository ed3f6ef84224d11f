"""Analyse a row with a surcharge, cohesion or water as a wall of one layer, as `earthcharts wall` does."""

import math
import re
from collections.abc import Mapping
from typing import Any

from earthcharts.batch.cases import Cases
from earthcharts.batch.results import Results
from earthcharts.core.angles import slope_corners
from earthcharts.core.errors import InputError
from earthcharts.core.units import UNITS
from earthcharts.files.toml import load_toml
from earthcharts.reports.wall.report import build_report
from earthcharts.spreadsheets.result_columns import WALL_COLUMNS
from earthcharts.theory.method import Method
from earthcharts.walls.model.file import WallFile

_WALL_KEY = re.compile(r"\b(?:(?:wall|ground|layers\[1\])\.|seismic\.(?=k))(?=[a-z])")


def _finite(**values: float) -> dict[str, float]:
    return {name: value for name, value in values.items() if math.isfinite(value)}


def _ground(row: Mapping[str, float]) -> dict[str, Any]:
    """Return a row's ground as in a wall file, where a slope that ends is a broken surface."""
    ground: dict[str, Any] = _finite(surcharge=row["surcharge"], water_depth=row["water_depth"])
    if math.isinf(row["slope_height"]):
        ground["omega"] = row["omega"]
    elif len(corners := slope_corners(row["omega"], row["slope_height"] * row["height"])) > 1:
        ground["points"] = [list(corner) for corner in corners]
    return ground


def _layer(row: Mapping[str, float]) -> dict[str, float]:
    cohesion = row["cohesion"]
    if row["cohesion_ratio"]:
        if cohesion > 0:
            raise InputError("cohesion and cohesion_ratio both give the cohesion: keep one")
        cohesion = row["cohesion_ratio"] * row["unit_weight"] * row["height"]
    layer = _finite(cohesion=cohesion, saturated_unit_weight=row["saturated_unit_weight"])
    return {"phi": row["phi"], "unit_weight": row["unit_weight"], "ocr": row["ocr"], **layer}


def _wall(method: Method, row: Mapping[str, float], system: str | None) -> dict[str, Any]:
    """Return a row as a wall file. Water has a weight of its own, so here the units must be known."""
    if system is None and row["unit_weight"] > UNITS["SI"].usual_weights[1]:
        raise InputError(f"a unit weight of {row['unit_weight']:g} is not in kN/m³: for ft and pcf, give --units US")
    return {
        "units": system or "SI",
        "state": method.state,
        "method": method.name,
        "wall": {"height": row["height"], "alpha": row["alpha"], "delta": row["delta"]},
        "ground": _ground(row),
        "layers": [_layer(row)],
        "seismic": {"kh": row["seismic_kh"], "kv": row["seismic_kv"]},
    }


def _in_columns(text: str) -> str:
    """Return a message about a wall file's keys with the names of the columns in their place."""
    text = text.replace("the key 'units'", "--units")
    return re.sub(r'method = "([\w-]+)"', r"method \1", _WALL_KEY.sub("", text)).replace("layers[1]", "The soil")


def solve_as_wall(method: Method, cases: Cases, index: int, results: Results, *, system: str | None) -> None:
    """Put the wall's forces, status and cautions in place of the dry soil's. The coefficients stay the dry soil's."""
    row = {name: float(values[index]) for name, values in cases.values.items()}
    try:
        report = build_report(load_toml(_wall(method, row, system), WallFile))
    except InputError as refusal:
        raise InputError(_in_columns(str(refusal))) from None
    result = report.result
    if result.failure:
        results.clear(index)
    water, height, cautions = WALL_COLUMNS
    results.put_text("status", index, result.failure.status if result.failure else "ok")
    results.put_text("caution", index, result.caution or "")
    results.put_text(cautions, index, _in_columns(" ".join(report.working.caution_texts)))
    if result.thrust:
        total = result.thrust.total
        forces = {method.force_symbol: total.force, "P_H": total.horizontal, "P_V": total.vertical}
        for name, value in {**forces, water: result.thrust.water.force, height: total.height}.items():
            results.put_numbers(name, index, value)
