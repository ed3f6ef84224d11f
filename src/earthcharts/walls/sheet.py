"""The calculation sheet."""

from typing import Any

from earthcharts.pages.binding import document
from earthcharts.pages.flow import Cell, Flow
from earthcharts.pages.page import Page, TitleBlock, numbered
from earthcharts.pages.style import GREEN, GREY, RED, Font, paper_size, wrap
from earthcharts.theory.wedge import Wedge
from earthcharts.walls import graphs
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.drawing import draw_wall
from earthcharts.walls.summary import check_rows, headline, result_rows

_BODY, _SOURCE = Font(8.4), Font(7, colour=GREY)
_NAME_WIDTH, _SOURCE_WIDTH = 33.0, 27.0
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


def _inputs(flow: Flow, result: Analysis) -> None:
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


def _step(flow: Flow, step: dict[str, str]) -> None:
    room = flow.right - flow.left - _NAME_WIDTH - _SOURCE_WIDTH
    columns = (
        (flow.left, 0, _BODY, wrap(step["step"], _BODY, _NAME_WIDTH - 2)),
        (
            flow.left + _NAME_WIDTH,
            0,
            _BODY,
            [line for part in step["equation"].split(";  ") for line in wrap(part, _BODY, room)],
        ),
        (flow.right, 1, _SOURCE, wrap(step["source"], _SOURCE, _SOURCE_WIDTH - 2)),
    )
    top = flow.reserve(max(len(column[3]) for column in columns) * _BODY.leading + 1.4)
    for x, align, font, lines in columns:
        for i, line in enumerate(lines):
            flow.page.text(x, top + (i + 0.75) * _BODY.leading, line, font, align)


def _working(flow: Flow, entries: list[dict[str, Any]]) -> None:
    for entry in entries:
        if "heading" in entry:
            flow.heading(entry["heading"], keep=30)
            flow.page.bookmarks.append((entry["heading"],))
        elif "note" in entry:
            flow.need(28 * entry["note"].endswith(":"))
            flow.paragraph(entry["note"])
        elif "latex" in entry:
            flow.formula(entry["latex"], 10)
        elif "step" in entry:
            _step(flow, entry)
        else:
            flow.need(min(6 + 4.7 * len(entry["rows"]), 60))
            flow.y += 1
            flow.table(entry["header"], entry["rows"], "l" + "r" * (len(entry["header"]) - 1))


def _results(flow: Flow, values: dict[str, Any]) -> None:
    flow.heading("Results")
    if values["status"] != "ok":
        flow.paragraph(f"No solution. {values['reason']}", Font(9, "sans-bold", RED))
    if rows := result_rows(values):
        flow.table([], [(name, text.replace("-", "−")) for name, text in rows], "ll", _BODY)
    checks: list[list[Cell]] = [
        [*row[:3], (row[3], Font(8.4, "sans-bold", GREEN if row[3] == "OK" else RED))] for row in check_rows(values)
    ]
    if checks:
        flow.table(["Check", "Found", "Required", "Verdict"], checks, "lrrl", _BODY)
        flow.paragraph(f"Not checked: {', '.join(values['not_checked'])}.")
    if values["cautions"]:
        flow.heading("Cautions", 9.5, keep=10)
        flow.bullets(values["cautions"])


def sheet_pages(result: Analysis, values: dict[str, Any], paper: str) -> list[Page]:
    file, units, flow = result.file, result.fill.units, Flow(paper_size(paper), _BODY)
    flow.paragraph(file.title, Font(15, "sans-bold", literal=True), after=0.5)
    flow.paragraph(f"{headline(values)}. Forces are per unit length of wall.", Font(9.5, colour=GREY), after=0.5)
    if credits := TitleBlock("", file.project, file.author, file.revision).line():
        flow.paragraph(credits, _BODY._replace(literal=True), after=0.5)
    flow.page.rule(flow.left, flow.right, flow.y + 1, 0.8)
    flow.y += 2
    flow.page.bookmarks.append(("Results and inputs",))
    _results(flow, values)
    _inputs(flow, result)
    draw_wall(flow, result)
    if result.thrust and result.thrust.pressures:
        graphs.pressure_graph(flow, result.thrust.pressures, units)
    if result.thrust and isinstance(result.thrust.drawing, Wedge):
        graphs.thrust_graph(flow, result.thrust.drawing, values["slip_angle"], units)
    _working(flow, result.working.entries if len(result.working.entries) > 1 else [])
    if "checks" in values and values.get("narrowest_base", {}).get("curve"):
        graphs.width_graph(flow, values["narrowest_base"], values["checks"], units)
    top = flow.reserve(14)
    for i, role in enumerate(("Calculated by", "Checked by", "Date")):
        x = flow.left + i * (flow.right - flow.left + 6) / 3
        flow.page.rule(x, x + (flow.right - flow.left - 12) / 3, top + 10, 0.4)
        flow.page.text(x, top + 13.3, role, _SOURCE)
    return flow.pages


def sheet_pdf(result: Analysis, values: dict[str, Any], paper: str) -> bytes:
    block = TitleBlock(result.file.title, result.file.project, result.file.author, result.file.revision)
    return document(numbered(sheet_pages(result, values, paper), block), block)
