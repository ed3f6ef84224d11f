"""Look-up in a stored sweep: the value on a node, or linear interpolation between the nodes around a case."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import INPUTS, Case
from earthcharts.core.errors import InputError, warn
from earthcharts.core.terms import Term
from earthcharts.sweep.grid import AXES, COLUMN
from earthcharts.sweep.record import Found
from earthcharts.sweep.stored import Stored, differs, row_of
from earthcharts.theory.answer import Values, answer, solve

_SAME = 1e-6
"""A spreadsheet may have rounded an angle such as 18.666667."""
_TWINS_COMPARED = 100
"""Of the rows in a group that have the same inputs."""
Place = dict[str, float]


class _Node(NamedTuple):
    weight: float
    place: Place


def _groups(stored: Stored, place: Place) -> list[int]:
    return [
        group
        for group, bounds in enumerate(stored.bounds)
        if all(bounds[name][0] - _SAME <= x <= bounds[name][1] + _SAME for name, x in place.items())
    ]


def _rows(stored: Stored, group: int, place: Place) -> Array:
    columns = stored.read(group)
    match = np.ones(columns["phi"].shape, bool)
    for name, x in place.items():
        match &= (columns[name] >= x - _SAME) & (columns[name] <= x + _SAME)
    return match


def _neighbour(stored: Stored, place: Place, name: str, x: float, side: int) -> float | None:
    """The nearest stored value of a column at or above x (side +1) or at or below it (−1), among rows at `place`."""
    gaps = []
    for group in _groups(stored, place):
        near, far = sorted(side * (edge - x) for edge in stored.bounds[group][name])
        if far >= -_SAME:
            gaps.append((max(near, 0.0), group))
    best = None
    for least, group in sorted(gaps):
        if best is not None and abs(best - x) <= least + _SAME:
            break
        column = stored.read(group)[name][_rows(stored, group, place)]
        column = column[side * (column - x) >= -_SAME]
        if column.size and (best is None or np.abs(column - x).min() < abs(best - x)):
            best = float(column[np.abs(column - x).argmin()])
    return best


def _without_end(stored: Stored, place: Place, name: str) -> Place:
    """The place of a slope that has no end, which lies between no two nodes."""
    endless = {**place, name: math.inf}
    if not any(_rows(stored, group, endless).any() for group in _groups(stored, endless)):
        raise InputError(f"'{stored.name}' holds several values of {name}: give one")
    return endless


def _nodes(stored: Stored, wanted: dict[str, Term], node: _Node) -> Iterator[_Node]:
    """Bracket one column at a time, so that a range that depends on an earlier angle is never overrun."""
    if len(node.place) == len(wanted):
        yield node
        return
    name = list(wanted)[len(node.place)]
    x = float(wanted[name].at(node.place.get("phi", 0.0)))
    if math.isinf(x):
        yield from _nodes(stored, wanted, _Node(node.weight, _without_end(stored, node.place, name)))
        return
    below, above = (_neighbour(stored, node.place, name, x, side) for side in (-1, 1))
    if above == math.inf:
        above = None
    if below is None and above is None:
        raise InputError(f"'{stored.name}' holds no {name}{_at(node.place)}: leave out --from to compute the case")
    if below is None or above is None:
        extent = f"stop at {below:g}" if below is not None else f"start at {above:g}"
        raise InputError(
            f"{name} = {x:g} is outside '{stored.name}', whose values {extent}{_at(node.place)}. "
            "A look-up never extrapolates: leave out --from to compute the case exactly"
        )
    on = [edge for edge in (below, above) if abs(edge - x) <= _SAME]
    share = 0.0 if on else (x - below) / (above - below)
    for weight, edge in [(1.0, on[0])] if on else [(1 - share, below), (share, above)]:
        yield from _nodes(stored, wanted, _Node(node.weight * weight, {**node.place, name: edge}))


def _at(place: Place) -> str:
    return " at " + ", ".join(f"{name} {x:g}" for name, x in place.items()) if place else ""


def _row(stored: Stored, place: Place) -> Values:
    rows = [
        row_of(stored, group, int(index))
        for group in _groups(stored, place)
        for index in np.flatnonzero(_rows(stored, group, place))[:_TWINS_COMPARED]
    ]
    coefficients = np.array([(row.K, row.K_H, row.K_V) for row in rows])
    if not np.allclose(coefficients, coefficients[0], atol=_SAME, equal_nan=True):
        raise InputError(f"'{stored.name}' holds rows that disagree{_at(place)}")
    return rows[0]


def only_value(stored: Stored, name: str) -> float | None:
    """The file's value of an input, if it has just one."""
    found = {edge for bounds in stored.bounds for edge in bounds.get(COLUMN[name], ())}
    return float(found.pop()) if len(found) == 1 and math.inf not in found else None


def interpolate(stored: Stored, case: Case, shares: Mapping[str, Term]) -> Found:
    """`shares` are ω and δ as they were asked for: a share of φ stays that share at each node."""
    wanted = {}
    for name in AXES:
        value = getattr(case, name)
        if COLUMN[name] in stored.bounds[0]:
            wanted[COLUMN[name]] = shares.get(name, Term(value))
        elif value != INPUTS[name].default:
            held = "static values only" if name in ("kh", "kv") else f"no {name}"
            raise InputError(f"'{stored.name}' holds {held}: leave out --from, or {INPUTS[name].flag}")
    method, exact = stored.method, solve(stored.method, case)
    try:
        nodes = list(_nodes(stored, wanted, _Node(1.0, {})))
    except InputError:
        if exact.ok:
            raise
        nodes = []
    rows = [_row(stored, node.place) for node in nodes]
    if len(rows) == 1:
        if differs(rows[0], exact):
            computed = f"{method.symbol} = {exact.K:.4f}" if exact.ok else "no solution"
            warn(
                f"'{stored.name}' holds {method.symbol} = {rows[0].K:.4f} here, but {method.name} gives {computed}. "
                "The file may have been edited, or made with a method or an earthquake that it does not name"
            )
        # A file keeps the cautions of the release that wrote it, so they are found afresh.
        on_node = rows[0]._replace(caution=exact.caution if rows[0].ok else None)
        return Found(answer(method, case, on_node), "stored")
    if not exact.ok:
        return Found(answer(method, case, exact), "exact")
    for node, row in zip(nodes, rows, strict=True):
        if not row.ok:
            raise InputError(
                f"cannot interpolate: the neighbouring cell{_at(node.place)} has no solution ({row.status}). "
                "Leave out --from to compute the case exactly"
            )
    weights = np.array([node.weight for node in nodes])
    K, K_H, K_V = (weights @ np.array([(row.K, row.K_H, row.K_V) for row in rows])).tolist()
    between = exact._replace(K=K, K_H=K_H, K_V=K_V)
    return Found(answer(method, case, between), "interpolated", exact)
