"""Certify the slip-line nodes of a book from the unsafe side, with a mechanism for each.

Only `earthcharts verify` does this work. A book states the limits below, which `verify` holds the handbook to.
"""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from earthcharts.core.case import Case, State
from earthcharts.core.progress import tracked
from earthcharts.reports.books.section import Figure
from earthcharts.tables.verify import Report
from earthcharts.theory.mechanism.search import bracket_width
from earthcharts.theory.methods import slip_line
from earthcharts.theory.methods.mechanism import governing_mechanism
from earthcharts.theory.methods.stress_field import has_discontinuity

WIDEST_BRACKET = 0.01
"""Every node whose field is a fan has a mechanism within this share of its value."""
USUAL_BRACKET, USUAL_SHARE = 0.002, 0.95
"""At least the second share of those nodes have one within the first."""


class Node(NamedTuple):
    """One value of the slip-line method."""

    figure: int
    state: State
    case: Case
    K: float


def slip_line_nodes(figures: Iterable[Figure]) -> list[Node]:
    """Return every node with a slip-line value, on the charts of that method and on the maps that compare with it."""
    nodes = []
    for figure in figures:
        method, data = figure.section.method, figure.chart.data
        K = data.cells.K if method in slip_line.METHODS else data.K_slip_line
        if K is not None:
            for i in np.flatnonzero(data.is_node & np.isfinite(K)):
                case = Case(*(float(values[i]) for values in data.case))
                nodes.append(Node(figure.number, method.state, case, float(K[i])))
    return nodes


def certify(nodes: Sequence[Node]) -> Report:
    """Bracket each node with a mechanism. No mechanism may show a node to be unsafe, and a fan's must be close."""
    fans, failures = [], []
    for node in tracked(nodes, "Mechanisms", len(nodes)):
        mechanism = governing_mechanism(node.state, node.case, node.K)
        K_mechanism = mechanism.K if mechanism else math.nan
        width = bracket_width(node.state.sign, K_mechanism, node.K)
        widest = math.inf
        if not has_discontinuity(node.state.sign, node.case):
            widest = WIDEST_BRACKET
            fans.append(width)
        if not -slip_line.ACCURACY <= width <= widest:
            angles = ", ".join(f"{value:g}" for value in node.case[:5])
            values = f"slip-line {node.K:.5f}, mechanism {K_mechanism:.5f}"
            failures.append(f"  Figure {node.figure}, φ, α, ω, δ, kh = {angles}: {values}")

    close = sum(width <= USUAL_BRACKET for width in fans) / max(len(fans), 1)
    summary = (
        f"The handbook by mechanisms: {len(fans):,} slip-line nodes with a fan are bracketed within "
        f"{max(fans, default=math.nan):.2%} (limit {WIDEST_BRACKET:.0%}), and {close:.1%} of them within "
        f"{USUAL_BRACKET:.1%}; {len(nodes) - len(fans):,} with a discontinuity are only safe bounds; "
        f"{len(failures)} fail."
    )
    if close < USUAL_SHARE:
        failures.append(f"  Fewer than {USUAL_SHARE:.0%} of the nodes with a fan are within {USUAL_BRACKET:.1%}")
    return Report([summary], failures)
