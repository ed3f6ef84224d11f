"""A chart for any φ and ω, written to a file."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from earthcharts.charts.chart import chart_page, heading
from earthcharts.charts.net import Net, curve_values, sweep_net
from earthcharts.charts.plot import KINDS, Mark
from earthcharts.core.case import Case
from earthcharts.core.errors import InputError, NoSolutionError, suggestion
from earthcharts.core.limits import warn_of_radians
from earthcharts.core.ranges import parse_range
from earthcharts.core.terms import parse_term
from earthcharts.files.disk import PathLike, atomic, suffix_of
from earthcharts.pages.page import Page, TitleBlock
from earthcharts.pages.style import paper_size
from earthcharts.sweep.record import as_record
from earthcharts.theory.answer import Answer, answer
from earthcharts.theory.method import Method
from earthcharts.theory.registry import check_takes, find_method
from earthcharts.theory.status import REASONS, STATUSES

FORMATS = (".pdf", ".svg", ".png")


def check_kind(kind: str, method: Method) -> None:
    if kind not in KINDS:
        raise InputError(f"unknown chart kind '{kind}'. {suggestion(kind, KINDS)}")
    if kind == "friction" and not method.takes_delta:
        raise InputError(f"a friction chart plots against delta, which the {method.name} method does not take")


def mark_at(method: Method, case: Case) -> tuple[Mark, Answer]:
    check_takes(method, case._asdict())
    found = answer(method, case)
    values = found.values
    if not values.ok:
        raise NoSolutionError(f"the marked point has no solution ({values.status}). {REASONS[values.status]}")
    return Mark(case.alpha, case.delta, values.K, values.K_H, values.K_V), found


def _in_fives(low: float, high: float) -> np.ndarray:
    return 5.0 * np.arange(math.floor(low / 5), math.ceil(high / 5) + 1)


def default_curves(method: Method, case: Case) -> tuple[np.ndarray, np.ndarray]:
    """Benson's ranges, α to 2ω and δ to φ, widened to whole steps and to take in the case's own α and δ."""
    alpha = _in_fives(min(0, case.alpha), min(max(2 * abs(case.omega), case.alpha), 85))
    if not method.takes_delta:
        return _in_fives(alpha[0], max(alpha[-1], 30)), np.zeros(1)
    delta = np.unique(np.clip(_in_fives(min(0, case.delta), case.phi), -case.phi, case.phi))
    return alpha, delta


def has_solution(net: Net) -> bool:
    return bool((net.nodes.status == 0).any())


def single_chart(
    method: Method, case: Case, alpha: Any, delta: Any, marked: bool, kind: str, paper: str
) -> tuple[Page, str, Answer | None]:
    """The page, its title, and the record of the marked point, which is `case` itself."""
    check_kind(kind, method)
    size = paper_size(paper)
    warn_of_radians(case.phi)
    mark, record = mark_at(method, case) if marked else (None, None)
    alphas, deltas = default_curves(method, case)
    if alpha is not None:
        alphas = curve_values(parse_range("alpha", alpha), case.omega)
    if delta is not None:
        deltas = curve_values(parse_range("delta", delta), case.phi)
    net = sweep_net(method, case.phi, case.omega, case.kh, case.kv, alphas, deltas)
    if not has_solution(net):
        cause = STATUSES[net.nodes.status.max()]
        raise NoSolutionError(f"no point of this chart has a solution ({cause}). {REASONS[cause]}")
    title = f"{method.describe(bool(case.kh or case.kv))}, {heading(net)}"
    return chart_page(net, size, kind, "Design chart", mark).with_footer(TitleBlock()), title, record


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
    phi, omega, kh, kv = (parse_term(*pair).fixed for pair in (("phi", phi), ("omega", omega), ("kh", kh), ("kv", kv)))
    if mark is not None and len(mark) != 2:
        raise InputError("a mark is two values, alpha and delta, such as 15,0")
    a, d = mark or (0, 0)
    case = Case(phi, float(parse_term("alpha", a).at(omega)), omega, float(parse_term("delta", d).at(phi)), kh, kv)
    page, title, record = single_chart(find_method(state, method), case, alpha, delta, mark is not None, kind, paper)
    with atomic(path) as file:
        if suffix == ".pdf":
            file.write(binding.document([page], TitleBlock(title)))
        else:
            file.write(render.as_svg(page, title) if suffix == ".svg" else render.as_png(page))
    return record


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
