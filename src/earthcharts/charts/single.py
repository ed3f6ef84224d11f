"""A chart for any φ and ω, written to a file."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from earthcharts.charts.chart import chart_page
from earthcharts.charts.kind import Chart, Form
from earthcharts.charts.order import Order, solve_point
from earthcharts.charts.subject import Allowance
from earthcharts.core.errors import NoSolutionError
from earthcharts.core.limits import warn_of_radians
from earthcharts.files.disk import PathLike, atomic, suffix_of
from earthcharts.pages.page import Page, TitleBlock
from earthcharts.pages.style import paper_size
from earthcharts.sweep.record import as_record
from earthcharts.theory.answer import Answer
from earthcharts.theory.registry import find_method
from earthcharts.theory.status import REASONS, STATUSES

FORMATS = (".pdf", ".svg", ".png")


class Single(NamedTuple):
    chart: Chart
    marked: Answer | None

    @property
    def title(self) -> str:
        subject = self.chart.subject
        return f"{subject.method.describe(subject.seismic)}, {subject.heading}"

    def page(self, paper: str = "a4") -> Page:
        mark = self.chart.mark(self.marked) if self.marked else None
        return chart_page(self.chart, paper_size(paper), "Design chart", mark=mark).with_footer(TitleBlock())


def single_chart(order: Order, mark: Sequence[Any] | None = None) -> Single:
    point = None if mark is None else order.point(mark)
    (subject,) = order.subjects(Allowance(1, "charts"), point)
    warn_of_radians(subject.fixed["phi"].term.fixed)
    marked = solve_point(subject, point) if point else None
    chart = order.kind(subject)
    if not chart.has_solution:
        cause = STATUSES[chart.solved.cells.status.max()]
        raise NoSolutionError(f"no point of this chart has a solution ({cause}). {REASONS[cause]}")
    return Single(chart, marked)


def write_chart(
    path: PathLike,
    *,
    phi: float,
    omega: float = 0,
    alpha: Any = None,
    delta: Any = None,
    state: str = "active",
    method: str = "coulomb",
    kh: float = 0,
    kv: float = 0,
    mark: Sequence[Any] | None = None,
    kind: str = "carpet",
    paper: str = "a4",
) -> Answer | None:
    """`draw_chart`, with the marked point as a typed result."""
    from earthcharts.pages import binding, render

    suffix = suffix_of(path, FORMATS)
    typed = {"phi": phi, "omega": omega, "alpha": alpha, "delta": delta, "kh": kh, "kv": kv}
    single = single_chart(Order(find_method(state, method), Form(kind), typed), mark)
    page, title = single.page(paper), single.title
    with atomic(path) as file:
        if suffix == ".pdf":
            file.write(binding.document([page], TitleBlock(title)))
        else:
            file.write(render.as_svg(page, title) if suffix == ".svg" else render.as_png(page))
    return single.marked


def draw_chart(
    path: PathLike,
    *,
    phi: float,
    omega: float = 0,
    alpha: Any = None,
    delta: Any = None,
    state: str = "active",
    method: str = "coulomb",
    kh: float = 0,
    kv: float = 0,
    mark: Sequence[Any] | None = None,
    kind: str = "carpet",
    paper: str = "a4",
) -> dict[str, Any] | None:
    """Draw one chart to a ``.pdf``, ``.svg`` or ``.png`` file.

    `alpha` and `delta` are ranges, as for `sweep_table`; by default α runs from 0 to 2ω and δ from 0 to φ in 5° steps.
    `mark` is a design point (α, δ), traced to both axes. Its values are returned, with the keys of ``lookup --json``.
    `kind` is ``"carpet"`` (K_V against K_H) or ``"friction"`` (K against δ).
    """
    marked = write_chart(
        path,
        phi=phi,
        omega=omega,
        alpha=alpha,
        delta=delta,
        state=state,
        method=method,
        kh=kh,
        kv=kv,
        mark=mark,
        kind=kind,
        paper=paper,
    )
    return as_record(marked) if marked else None
