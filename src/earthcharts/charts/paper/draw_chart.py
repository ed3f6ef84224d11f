"""This module provides `draw_chart`, which writes one chart of any kind to a PDF, SVG or PNG file."""

from typing import Any, NamedTuple

from earthcharts.charts.argument_types import CoefficientName, InputName, KindName, MarkLike, PaperName, RangeLike
from earthcharts.charts.model.chart import Chart, ChartOptions
from earthcharts.charts.model.inputs import RangeLimit
from earthcharts.charts.model.plot import DesignPoint
from earthcharts.charts.paper.page import Caption, chart_page
from earthcharts.charts.request import ChartRequest, explain_no_solution, solve_point, warn_of_unusual_angles
from earthcharts.core.case import MethodName, StateName
from earthcharts.core.errors import InputError, NoSolutionError
from earthcharts.core.progress import progress_task
from earthcharts.files.disk import PathLike, atomic_write, check_output
from earthcharts.pages.page import Page, TitleBlock
from earthcharts.pages.style import paper_size
from earthcharts.sweep.record import as_record
from earthcharts.theory.answer import Answer
from earthcharts.theory.registry import find_method

_SINGLE_VALUE = RangeLimit(1, "values for one chart", "Give it one value, or plot it: name it as x, or as curves")
FORMATS = (".pdf", ".svg", ".png")


class SingleChart(NamedTuple):
    """A solved chart that is not part of a book, with its solved design point if it has one."""

    chart: Chart
    marked: Answer | None

    @property
    def mark(self) -> DesignPoint | None:
        return self.chart.mark(self.marked) if self.marked else None

    @property
    def title(self) -> str:
        inputs = self.chart.inputs
        return f"{inputs.method.describe(inputs.seismic)}, {inputs.heading or self.chart.summary}"

    def page(self, paper: str = "a4") -> Page:
        """Lay the chart out on a page of the named paper size."""
        page = chart_page(self.chart, paper_size(paper), Caption("Design chart"), mark=self.mark)
        return page.with_footer(TitleBlock())


def single_chart(request: ChartRequest, mark: MarkLike | None = None) -> SingleChart:
    """Solve the one chart that a request describes, and its design point `mark` if one is given.

    Raises `InputError` if the request describes several charts, and `NoSolutionError` if no point has a solution.
    """
    point = None if mark is None else request.point(mark)
    input_sets = list(request.input_sets(_SINGLE_VALUE, point))
    if not input_sets:
        raise InputError("one of the ranges holds no value: its stop comes before its start")
    warn_of_unusual_angles(input_sets)
    marked = solve_point(input_sets[0], point) if point else None
    chart = request.kind(input_sets[0])
    if not chart.has_solution:
        raise NoSolutionError(f"no point of this chart has a solution {explain_no_solution(chart)}")
    return SingleChart(chart, marked)


@progress_task("Drawing the chart")
def write_chart(
    path: PathLike, request: ChartRequest, mark: MarkLike | None = None, paper: str = "a4"
) -> Answer | None:
    """Write the requested chart to a PDF, SVG or PNG file, and return the solved design point if there is one."""
    from earthcharts.pages import pdf_document, render

    suffix = check_output(path, FORMATS)
    paper_size(paper)  # refused before the work
    single = single_chart(request, mark)
    page = single.page(paper)
    with atomic_write(path) as file:
        if suffix == ".pdf":
            file.write(pdf_document.build_pdf([page], TitleBlock(single.title)))
        else:
            file.write(render.as_svg(page, single.title) if suffix == ".svg" else render.as_png(page))
    return single.marked


def draw_chart(
    path: PathLike,
    *,
    phi: RangeLike | None = None,
    omega: RangeLike | None = None,
    alpha: RangeLike | None = None,
    delta: RangeLike | None = None,
    state: StateName = "active",
    method: MethodName = "coulomb",
    kh: RangeLike | None = None,
    kv: RangeLike | None = None,
    ocr: RangeLike | None = None,
    cohesion_ratio: RangeLike | None = None,
    slope_height: RangeLike | None = None,
    mark: MarkLike | None = None,
    kind: KindName | None = None,
    x: InputName | None = None,
    curves: InputName | None = None,
    y: CoefficientName | InputName | None = None,
    paper: PaperName = "a4",
) -> dict[str, Any] | None:
    """Draw one chart to a ``.pdf``, ``.svg`` or ``.png`` file.

    `x` and `curves` name two inputs, such as ``"phi"`` and ``"omega"``, for a chart of `y` (``"K"``, ``"K_H"`` or
    ``"K_V"``) against the first. Without them, `kind` is ``"carpet"`` (K_V against K_H) or ``"friction"`` (K against
    δ), both over α and δ. The default is the carpet, or in the passive state the friction chart. With
    ``kind="map"``, `x` and `y` name two inputs over which Coulomb's error is contoured.

    The two inputs that vary take ranges, as for `sweep_table`, and have a default range. The others take one value,
    and have the defaults of `coefficients`.

    `mark` is a design point: (α, δ), or with `x` the values of x and of the curve, or a mapping by name. It is traced
    to both axes, and its values are returned with the keys of ``lookup --json``.
    """
    typed = {"phi": phi, "omega": omega, "alpha": alpha, "delta": delta, "kh": kh, "kv": kv}
    typed |= {"ocr": ocr, "cohesion_ratio": cohesion_ratio, "slope_height": slope_height}
    marked = write_chart(
        path, ChartRequest(find_method(state, method), ChartOptions(kind, x, curves, y), typed), mark, paper
    )
    return as_record(marked) if marked else None
