"""The pages before the charts: title, index, notation, assumptions and the worked example."""

from itertools import groupby

from earthcharts.charts import notes
from earthcharts.charts.chart import Caption, chart_page
from earthcharts.charts.order import solve_point
from earthcharts.charts.sketch import draw_sketch
from earthcharts.core.terms import Term
from earthcharts.core.units import UNITS, degrees, figures, fixed
from earthcharts.core.version import __version__
from earthcharts.pages.flow import Flow
from earthcharts.pages.page import Page
from earthcharts.pages.style import BLUE, GREY, MARGIN, RULE, Font
from earthcharts.reports.books.assumptions import assumptions_pages
from earthcharts.reports.books.spec import Book, Figure

_ACROSS = 7
_TEXT = Font(9.5)


def _span(values: list[float]) -> str:
    low, high = min(values), max(values)
    return degrees(low) if low == high else f"{degrees(low)} to {degrees(high)}"


def _title_pages(book: Book, charts: list[Figure]) -> list[Page]:
    flow, file = Flow(book.size, _TEXT), book.file
    flow.y = 45 if len(file.title) < 70 else MARGIN
    flow.page.bookmarks.append(("Title",))
    flow.paragraph(file.title, Font(22, "sans-bold", literal=True), after=2)
    flow.paragraph(
        book.method.describe(book.grid.seismic) + " of dry, cohesionless soil", Font(13, colour=GREY), after=4
    )
    flow.page.rule(flow.left, flow.right, flow.y, 1.2, BLUE)
    flow.y += 12
    draw_sketch(flow.page, book.size[0] / 2 - 36, flow.reserve(66), 55, book.method.state)
    own = Font(9.5, literal=True)
    named = [
        (name.title(), (getattr(file, name), own)) for name in ("project", "author", "revision") if getattr(file, name)
    ]
    ranges = [
        ("Soil friction φ", _span([chart.value("phi") for chart in charts])),
        ("Ground slope ω", _span([chart.value("omega") for chart in charts])),
        ("Back face α", _span([x for chart in charts for x in chart.chart.solved.case.alpha])),
        ("Wall friction δ", _span([x for chart in charts for x in chart.chart.solved.case.delta])),
    ]
    made = [("Charts", str(len(charts))), ("Computed by", f"earthcharts {__version__}")]
    flow.table([], [*named, *ranges[: 4 if book.method.takes_delta else 3], *made], "ll", _TEXT)
    flow.y += 3
    flow.paragraph(file.note, own)
    return flow.pages


def _index_pages(book: Book, charts: list[Figure], sections: dict[str, int], first_chart: int) -> list[Page]:
    flow, small = Flow(book.size, _TEXT), Font(7.5, colour=GREY)
    flow.page.bookmarks.append(("Index",))
    flow.heading("Index", 15)
    for title, target in sections.items():
        top = flow.reserve(6)
        flow.page.text(flow.left, top + 4, title, _TEXT)
        flow.page.text(flow.right, top + 4, f"page {target + 1}", _TEXT, 1)
        flow.page.link((flow.left, top, flow.right, top + 6), target)
    flow.y += 3
    gaps = False
    for name, members in groupby(charts, lambda chart: chart.series):
        series = {(chart.value("phi"), chart.value("omega")): chart for chart in members}
        flow.heading(f"Charts of {name}", keep=34)
        for start in range(0, len(book.values["phi"]), _ACROSS):
            phis = book.values["phi"][start : start + _ACROSS]
            pitch = (flow.right - flow.left - 22) / max(len(phis), 5)
            centres = [flow.left + 22 + pitch * (i + 0.5) for i in range(len(phis))]
            for row, omega in enumerate(book.values["omega"]):
                if flow.need(21 if row == 0 else 12) or row == 0:
                    top = flow.reserve(8)
                    for x, phi in zip(centres, phis, strict=True):
                        flow.page.text(x, top + 5.5, f"φ = {degrees(phi)}", Font(9, "sans-bold"), 0.5)
                    flow.page.rule(flow.left, flow.right, flow.y, 0.7)
                top, page = flow.reserve(11), flow.page
                page.text(flow.left, top + 6.6, f"ω = {degrees(omega)}", Font(9, "sans-bold"))
                for x, phi in zip(centres, phis, strict=True):
                    if (phi, omega) not in series:
                        page.text(x, top + 6.6, "—", _TEXT, 0.5)
                        gaps = True
                        continue
                    number = series[phi, omega].number
                    page.text(x, top + 4.9, f"Figure {number}", Font(9), 0.5)
                    page.text(x, top + 8.7, f"page {first_chart + number - 1}", small, 0.5)
                    page.link((x - pitch / 2, top, x + pitch / 2, top + 11), first_chart + number - 2)
                page.rule(flow.left, flow.right, flow.y, 0.3, RULE)
            flow.y += 4
    if gaps:
        flow.paragraph(
            "— No chart: the theory has no solution there, as when the slope is too steep to stand.", Font(8.5)
        )
    return flow.pages


def _notation_pages(book: Book, charts: list[Figure]) -> list[Page]:
    flow, active = Flow(book.size, _TEXT), book.method.state == "active"
    flow.page.bookmarks.append(("Figure 1: Notation and signs",))
    flow.heading("Figure 1. Notation and signs", 15)
    flow.y += 3
    draw_sketch(
        flow.page,
        book.size[0] / 2 - 68,
        flow.reserve(108),
        104,
        book.method.state,
        full=True,
        third=not (active and book.grid.seismic),
    )
    flow.paragraph("All angles and forces are positive as drawn.", Font(8.5, colour=GREY), after=3)
    friction = (
        "Wall friction, between the thrust and the normal to the face. The soil moves "
        f"{'down' if active else 'up'} the wall."
    )
    rows = [
        ("φ", "Friction angle of the soil.", "φ′", "φ"),
        ("α", "Back face from the vertical, positive when soil rests on it.", "90° − β, or θ", "90° − θ"),
        ("ω", "Ground slope, positive rising away from the wall.", "α", "β"),
        (
            "δ",
            friction if book.method.takes_delta else "Not an input: Rankine's state sets the angle of the thrust.",
            "δ′",
            "δ",
        ),
        ("H", "Vertical height of the back face.", "H", "h"),
        ("γ", "Unit weight of the soil.", "γ", "γ′"),
    ]
    flow.table(["Here", "Meaning", "Das", "USACE"], rows, "llll")
    flow.heading("Using a chart", 10.5)
    formulas = notes.formulas(charts[0].chart.subject)
    flow.bullets([
        "Turn to the chart for your φ and ω. Between charts, read the neighbours and interpolate.",
        *dict.fromkeys(figure.chart.how_to_read for figure in charts),
        f"The forces per unit length of wall are {formulas[0]}. The components are {formulas[1]}.",
    ])  # fmt: skip
    return flow.pages


def _example_page(book: Book, charts: list[Figure]) -> Page:
    example, figure = book.file.example, book.example(charts)
    assert example
    answer = solve_point(figure.chart.subject, {"alpha": Term(example.alpha), "delta": Term(example.delta)})
    mark, case = figure.chart.mark(answer), answer.case
    found, units = answer.forces(example.height, example.unit_weight), UNITS[example.units]
    flow, font = Flow(book.size), Font(8.4)
    flow.y = 26
    flow.paragraph(
        f"Given H = {example.height:g} {units.length} and γ = {example.unit_weight:g} {units.unit_weight}. Trace the "
        f"design point to both axes. The thrust acts {figures(found.height, 3)} {units.length} "
        "above the foot.",
        font,
        after=0.4,
    )
    lighter, factor = (" (1 − k_v)", f" × {1 - case.kv:g}") if case.kv else ("", "")
    values = answer.values
    parts = (
        ("K_H", values.K_H, found.horizontal),
        ("K_V", values.K_V, found.vertical),
        (book.method.symbol, values.K, found.whole),
    )
    for name, K, force in parts:
        numbers = f"½ × {example.unit_weight:g} × {example.height:g}²{factor} × {fixed(K, 4)}"
        result = f"{figures(force)} {units.force}"
        flow.paragraph(f"P{name[1:]} = ½ γ H²{lighter} {name} = {numbers} = {result}", font, 6, after=0)
    flow.y += 0.4
    flow.paragraph(example.note, font._replace(literal=True), after=0)
    page = chart_page(
        figure.chart, book.size, Caption(f"Worked example, on Figure {figure.number}", above=flow.y - 25), mark=mark
    )
    page.lines += flow.page.lines
    page.bookmarks.append(("Worked example",))
    return page


def front_pages(book: Book, charts: list[Figure]) -> list[Page]:
    title = _title_pages(book, charts)
    sections = {
        "Figure 1. Notation and signs": _notation_pages(book, charts),
        "Assumptions and limits": assumptions_pages(book.method, book.grid.seismic, book.size),
    }
    if book.file.example:
        sections["Worked example"] = [_example_page(book, charts)]
    # The index's own length moves every page number, so it is set once to measure it.
    at = len(title) + len(_index_pages(book, charts, dict.fromkeys(sections, 0), 0))
    starts = {}
    for name, pages in sections.items():
        starts[name], at = at, at + len(pages)
    return [*title, *_index_pages(book, charts, starts, at), *(page for pages in sections.values() for page in pages)]
