"""Draw a failure with its values, as part of a page or as a file of its own."""

from collections.abc import Mapping

from earthcharts.charts.failure.model import Failure, solve_failure
from earthcharts.charts.failure.panels import LEFT_MARGIN, Panel, extent_of
from earthcharts.charts.model.chart import design_point_cautions
from earthcharts.core.case import Case, State
from earthcharts.core.progress import progress_task
from earthcharts.core.units import UNITS, Units, figures, fixed
from earthcharts.files.disk import PathLike, atomic_write, check_output
from earthcharts.pages import pdf_document, render
from earthcharts.pages.flow import Flow
from earthcharts.pages.page import Page, TitleBlock
from earthcharts.pages.style import BLUE, GREEN, PAPERS, Font
from earthcharts.sweep.record import describe_case
from earthcharts.theory.registry import find_method

FORMATS = (".pdf", ".svg", ".png")
_SIDES = {"slip-line": "safe", "mechanism": "unsafe", "coulomb": "unsafe"}
"""The methods that are drawn, and the side of the true value on which each lies."""
_SLIVER = 1e-3
"""A wedge with less ground than this, as a share of the face, cannot be seen."""
_TITLE_HEIGHT, _GAP = 7.0, 5.0
"""Millimetres above each view, and between the two."""
_TEXT = Font(8.5)
_BELOW_THE_TEXT = 16.0
"""Millimetres for the footer of a drawing that stands alone."""


def draw_failure(
    flow: Flow,
    state: State,
    case: Case,
    *,
    height: float = 150.0,
    size: Mapping[str, float] | None = None,
    units: Units = UNITS["SI"],
) -> None:
    """Add to `flow` the slip lines and the mechanism of one case, to scale, with the values and their meaning.

    The two views take at most `height` millimetres, and the text about 60 more. `size` holds the wall's height and
    unit weight, in `units`, and adds the forces. A method that has no solution gives its reason instead.
    """
    failure = solve_failure(state, case)
    if failure.has_soil:
        _draw_views(flow, failure, height, f"H = {size['height']:g} {units.length}" if size else "H")

    header = ["method", "side", state.symbol, *([f"{state.force_symbol} ({units.force})"] if size else []), "shown as"]
    rows = []
    for name, shown_as in _legend(failure).items():
        found, side = failure.answers[name], _SIDES[name]
        numbers = [fixed(found.values.K, 4), *([figures(found.forces(**size).whole)] if size else [])]
        if found.values.ok:
            rows.append([name, side, *numbers, shown_as])
        else:
            rows.append([name, side, *("—" for _ in numbers), f"no solution: {found.values.status}"])
    flow.table(header, rows, "llrrl" if size else "llrl", _TEXT)
    for paragraph in _explanation(failure):
        flow.paragraph(paragraph, _TEXT)


def _draw_views(flow: Flow, failure: Failure, height: float, height_label: str) -> None:
    """Draw the views side by side or one above the other, whichever gives the larger scale."""
    titles = ["Stress field: the safe bound", "Mechanism: the unsafe bound"] if failure.mechanism else [""]
    extent, count = extent_of(failure), len(titles)
    wide, tall = extent.right - extent.left, extent.top - extent.bottom

    def scale_for(columns: int, rows: int) -> float:
        across = (flow.right - flow.left + _GAP) / columns - _GAP - LEFT_MARGIN
        return min(across / wide, (height / rows - _TITLE_HEIGHT - _GAP) / tall)

    columns, rows = max((count, 1), (1, count), key=lambda layout: scale_for(*layout))
    scale = scale_for(columns, rows) if failure.mechanism else scale_for(2, 1)
    row_height = _TITLE_HEIGHT + tall * scale + _GAP
    top = flow.reserve(rows * row_height)
    for number, (title, colour) in enumerate(zip(titles, (BLUE, GREEN), strict=False)):
        row, column = divmod(number, columns)
        x, y = flow.left + column * (flow.right - flow.left + _GAP) / columns, top + row * row_height
        if title:
            flow.page.text(x, y + 4, title, Font(9, "sans-bold", colour))
        panel = Panel(flow.page, failure, extent, x, y + _TITLE_HEIGHT, scale)
        panel.draw_soil()
        if number == 0 and failure.slip_lines:
            panel.draw_slip_lines(failure.slip_lines)
        if number == 1 and failure.mechanism:
            panel.draw_blocks(failure.mechanism.blocks)
        if failure.plane_end is not None:
            panel.draw_plane(failure.plane_end)
        panel.draw_wall(height_label)
        if failure.mechanism:
            panel.draw_thrust(failure.answers["mechanism"].forces(height=1, unit_weight=1).height)


def _legend(failure: Failure) -> dict[str, str]:
    """Return how each of the three methods is drawn, by its name."""
    lines, blocks, plane = "slip lines", "one rigid wedge; arrows show its motion", "dashed plane"
    if failure.slip_lines and failure.slip_lines.discontinuity is not None:
        lines += ", and a discontinuity in black"
    if failure.mechanism and (count := len(failure.mechanism.blocks.velocities)) > 1:
        blocks = f"{count:,} rigid blocks; arrows show their motion"
    if failure.plane_end is not None:
        distance = failure.plane_end.real / -failure.problem.foot.imag
        if abs(failure.plane_end) < _SLIVER:
            plane = "a sliver along the wall, which is itself a slip line"
        elif distance > 1 / _SLIVER:
            plane += ", parallel to the ground"
        elif failure.plane_end.real > failure.reach:
            plane += f", which meets the ground {figures(distance, 3)} H away"
    return {"slip-line": lines, "mechanism": blocks, "coulomb": plane}


def _explanation(failure: Failure) -> list[str]:
    """Return the conclusion of the comparison, the reasons for missing values, and the cautions."""
    unsolved: dict[str, list[str]] = {}
    for name in _SIDES:
        if not failure.answers[name].values.ok:
            unsolved.setdefault(failure.answers[name].reason, []).append(name)
    if not any(failure.answers[name].values.ok for name in _SIDES):
        return list(unsolved)
    return [
        *failure.comparison.conclusion.splitlines(),
        *(f"There is no {' or '.join(names)} value. {reason}" for reason, names in unsolved.items()),
        *design_point_cautions(failure.answers["mechanism"]._replace(kv_reversed=None)),
        *design_point_cautions(failure.answers["slip-line"]),
    ]


def failure_page(
    state: State, case: Case, size: Mapping[str, float] | None = None, units: Units = UNITS["SI"]
) -> tuple[Page, str]:
    """Return the drawing as a page of its own, as wide as A4 and as long as it needs, and its title."""
    words = describe_case(find_method(state, None), case)
    title = f"How the soil fails, in the {state} state"
    flow = Flow((PAPERS["a4"][0], 1000))
    flow.heading(title, 13)
    flow.paragraph(f"{words}, γ = {size['unit_weight']:g} {units.unit_weight}" if size else words, Font(10), after=3)
    draw_failure(flow, state, case, size=size, units=units)
    flow.page.height = flow.y + _BELOW_THE_TEXT
    return flow.page.with_footer(TitleBlock()), f"{title}: {words}"


@progress_task("Drawing the failure")
def write_failure(
    path: PathLike, state: State, case: Case, size: Mapping[str, float] | None = None, units: Units = UNITS["SI"]
) -> None:
    """Write the drawing to a PDF, SVG or PNG file."""
    suffix = check_output(path, FORMATS)
    page, title = failure_page(state, case, size, units)
    with atomic_write(path) as file:
        if suffix == ".pdf":
            file.write(pdf_document.build_pdf([page], TitleBlock(title)))
        else:
            file.write(render.as_svg(page, title) if suffix == ".svg" else render.as_png(page))
