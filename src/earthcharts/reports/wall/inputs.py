"""This module repeats the wall file's inputs on the calculation sheet."""

from typing import Any

from earthcharts.core.units import Units
from earthcharts.files.toml import Table
from earthcharts.pages.flow import Flow
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.model.file import Foundation, WallFile

_MEANINGS = {
    "height": "height H {length}",
    "alpha": "back face α from the vertical °",
    "delta": "wall friction δ °",
    "adhesion": "adhesion {pressure}",
    "n_a": "height of the thrust / H",
    "omega": "slope ω °",
    "points": "points (x, y) {length}",
    "surcharge": "surcharge q {pressure}",
    "water_depth": "water depth {length}",
    "water_unit_weight": "water γ_w {unit_weight}",
    "kh": "k_h",
    "kv": "k_v",
    "uniform_pressure_per_height": "given uniform pressure / H {fluid}",
    "inverted_fluid_pressure": "given inverted fluid pressure {fluid}",
    "line_load": "roller's line load P {force}",
    "unit_weight": "unit weight γ {unit_weight}",
    "saturated_unit_weight": "saturated γ_sat {unit_weight}",
    "phi": "friction φ °",
    "cohesion": "cohesion c {pressure}",
    "friction_ratio": "base friction k_1",
    "adhesion_ratio": "base adhesion k_2",
    "friction_coefficient": "given friction coefficient μ",
    "allowable_bearing": "given allowable bearing {pressure}",
    "bearing_resistance": "given bearing resistance {pressure}",
    "passive_fluid_pressure": "given passive fluid pressure {fluid}",
    "fluid_pressure": "given fluid pressure {fluid}",
    "minimum_fluid_pressure": "given least fluid pressure {fluid}",
    "K": "given K",
    "critical_state_phi": "critical-state φ_cv °",
    "berm": "berm {length}",
    "eccentricity": "greatest e / B",
    "aa": "A_a",
    "av": "A_v",
    "displacement": "displacement Δ {small}",
    "d15": "D_15 mm",
    "d50": "D_50 mm",
    "d85": "D_85 mm",
    "depth": "depth D {length}",
    "base_width": "base width B {length}",
    **{
        key: key.replace("_", " ") + " {length}"
        for key in (
            "base_thickness",
            "stem_top",
            "toe",
            "front_run",
            "back_run",
            "stem_above",
            "key_depth",
            "passive_ignored_depth",
            "sloped_heel_depth",
            "water_level",
            "overdig",
        )
    },
}


def _entry(key: str, value: Any, units: dict[str, Any]) -> str:
    """Format one input, such as "height H = 6 m", with spaces at which no line breaks."""
    name, unit = _MEANINGS.get(key, key.replace("_", " ")), ""
    if name.endswith(("}", " °", " mm")):
        name, _, unit = name.rpartition(" ")
        unit = unit if unit == "°" else " " + unit.format(**units)
    if isinstance(value, list):
        return f"{name} in{unit}: " + ", ".join(f"({x:g},\u00a0{y:g})" for x, y in value)
    if isinstance(value, bool):
        value = "yes" if value else "no"
    if isinstance(value, str):
        return f"{name}: {value}".replace(" ", "\u00a0")
    return f"{name} = {value:.6g}{unit}".replace(" ", "\u00a0").replace("\u00a0-", "\u00a0−")


def _shown(name: str, table: Table, result: Analysis) -> dict[str, Any]:
    """Return the values of a table to print: those entered and, for a stability check, the defaults that it uses."""
    values = table.model_dump(exclude_none=True, exclude={"factors"})
    shown = {key: value for key, value in values.items() if key in table.model_fields_set}
    if name == "ground":
        shown = ({} if "points" in shown else {"omega": 0.0}) | shown
        if result.file.design and result.fill.surcharge:
            shown["surcharge_action"] = values["surcharge_action"]
        if "water_depth" in shown:
            shown["water_unit_weight"] = result.fill.water_weight
    elif result.file.section:
        unused = _unused_defaults(result.file)
        shown = {key: value for key, value in values.items() if key in shown or (value and key not in unused)}
    return shown


def _unused_defaults(file: WallFile) -> set[str]:
    """Return the keys whose default values are not printed, as they have no effect on this wall."""
    # The default of passive_resists is an assumption, which the verdict tests. It must not read as if it were typed.
    foundation, unused = file.foundation or Foundation(), {"passive_resists"}
    if foundation.friction_coefficient is not None or foundation.phi is None:
        unused |= {"friction_ratio", "adhesion_ratio"}
    if foundation.allowable_bearing:
        unused.add("bearing")
    if file.design:
        unused |= {"overturning", "sliding", "bearing", "eccentricity", "adhesion_ratio"}
    return unused


def _cell(value: float | None) -> str:
    return "—" if value is None else f"{value:g}"


def _show_layers(flow: Flow, file: WallFile, u: Units) -> None:
    header = [
        f"Thickness ({u.length})",
        f"γ ({u.unit_weight})",
        f"γ_sat ({u.unit_weight})",
        "φ (°)",
        f"c ({u.pressure})",
    ]
    rows = []
    for number, layer in enumerate(file.layers, 1):
        values = layer.thickness, layer.unit_weight, layer.saturated_unit_weight, layer.phi, layer.cohesion, layer.ocr
        rows.append([str(number), *map(_cell, values)])
    flow.table(["Layer", *header, "OCR"], rows, "lrrrrrr")


def _show_loads(flow: Flow, file: WallFile, u: Units) -> None:
    rows = []
    for number, load in enumerate(file.loads, 1):
        magnitude = f"{load.magnitude:g} {u.pressure if load.width else u.force}"
        kind = f"{load.kind}, {load.action}" if file.section else load.kind
        if load.behind_heel is not None:
            kind += ", taken behind the heel" if load.behind_heel else ", stays in place"
        rows.append([str(number), kind, _cell(load.offset), _cell(load.width), magnitude])
    flow.table(["Load", "Kind", f"Offset ({u.length})", f"Width ({u.length})", "Magnitude"], rows, "llrrr")


def _show_forces(flow: Flow, file: WallFile, u: Units) -> None:
    header = [f"Toward the toe ({u.force})", f"Downward ({u.force})", f"x ({u.length})", f"y ({u.length})"]
    rows = []
    for number, force in enumerate(file.forces, 1):
        rows.append([str(number), force.action, *map(_cell, (force.horizontal, force.vertical, force.x, force.y))])
    flow.table(["Force", "Action", *header], rows, "llrrrr")


def show_inputs(flow: Flow, result: Analysis) -> None:
    """Write the sheet's section of inputs: the file's tables, layers, loads and forces."""
    file, u = result.file, result.fill.units
    units = {**u._asdict(), "small": "mm" if u.name == "SI" else "in", "fluid": f"{u.pressure}/{u.length}"}
    shown = {}
    for name in (
        "wall",
        "ground",
        "seismic",
        "compaction",
        "section",
        "foundation",
        "stability",
        "design",
        "richards_elms",
        "filter",
    ):
        if table := getattr(file, name):
            shown[name.replace("_", " ").title()] = _shown(name, table, result)
    for number, layer in enumerate(file.layers, 1):
        given = {"K", "fluid_pressure", "minimum_fluid_pressure"}
        shown[f"Layer {number}"] = layer.model_dump(include=given, exclude_none=True)
    rows = []
    for name, values in shown.items():
        if values:
            rows.append([name, ";  ".join(_entry(key, value, units) for key, value in values.items())])
    flow.heading("Inputs")
    flow.table([], rows, "ll")
    _show_layers(flow, file, u)
    if file.loads:
        _show_loads(flow, file, u)
    if file.forces:
        _show_forces(flow, file, u)
