"""The wall file, as the sheet repeats it."""

from typing import Any

from earthcharts.pages.flow import Flow
from earthcharts.walls.analysis import Analysis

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
    "unit_weight": "unit weight γ {unit_weight}",
    "saturated_unit_weight": "saturated γ_sat {unit_weight}",
    "phi": "friction φ °",
    "cohesion": "cohesion c {pressure}",
    "friction_ratio": "base friction k_1",
    "adhesion_ratio": "base adhesion k_2",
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
            "key_depth",
            "sloped_heel_depth",
            "water_level",
        )
    },
}


def _entry(key: str, value: Any, units: dict[str, Any]) -> str:
    """Such as "height H = 6 m", kept on one line."""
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
    return f"{name} = {value:.6g}{unit}".replace(" ", "\u00a0")


def show_inputs(flow: Flow, result: Analysis) -> None:
    file, u = result.file, result.fill.units
    units = {**u._asdict(), "small": "mm" if u.name == "SI" else "in"}
    tables = {
        name: getattr(file, name)
        for name in ("wall", "ground", "seismic", "section", "foundation", "stability", "richards_elms", "filter")
    }
    rows = []
    for name, table in tables.items():
        given = table.model_dump(exclude_none=True) if table else {}
        shown = {
            key: x
            for key, x in given.items()
            if key in table.model_fields_set or (x and name != "ground" and file.section)
        }
        if name == "ground":
            shown = ({} if "points" in shown else {"omega": 0.0}) | shown
            shown |= {"water_unit_weight": result.fill.water_weight} if "water_depth" in shown else {}
        if shown:
            rows.append([name.replace("_", " ").title(), ";  ".join(_entry(key, x, units) for key, x in shown.items())])
    flow.heading("Inputs")
    flow.table([], rows, "ll")
    flow.table(
        [
            "Layer",
            f"Thickness ({u.length})",
            f"γ ({u.unit_weight})",
            f"γ_sat ({u.unit_weight})",
            "φ (°)",
            f"c ({u.pressure})",
            "OCR",
        ],
        [
            [
                str(i),
                *(
                    "—" if x is None else f"{x:g}"
                    for x in (s.thickness, s.unit_weight, s.saturated_unit_weight, s.phi, s.cohesion, s.ocr)
                ),
            ]
            for i, s in enumerate(file.layers, 1)
        ],
        "lrrrrrr",
    )
    if file.loads:
        loads = [
            [
                str(i),
                x.kind,
                f"{x.offset:g}",
                f"{x.width:g}" if x.width else "—",
                f"{x.magnitude:g} {u.pressure if x.width else u.force}",
            ]
            for i, x in enumerate(file.loads, 1)
        ]
        flow.table(["Load", "Kind", f"Offset ({u.length})", f"Width ({u.length})", "Magnitude"], loads, "llrrr")
