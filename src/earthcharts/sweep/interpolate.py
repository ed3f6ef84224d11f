"""Look up a case in a stored sweep: take the value on a node, or interpolate linearly between the nodes around it."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import Array
from earthcharts.core.case import INPUTS, Case
from earthcharts.core.errors import InputError, warn
from earthcharts.core.terms import Term
from earthcharts.sweep.grid import AXES, COLUMN
from earthcharts.sweep.record import LookupResult
from earthcharts.sweep.stored import StoredSweep, checked_row, differs_from_exact
from earthcharts.theory.answer import Values, answer, solve

_TOLERANCE = 1e-6
"""A spreadsheet may have rounded an angle such as 18.666667."""
_DUPLICATES_COMPARED = 100
"""Of the rows in a group that have the same inputs."""
Coordinates = dict[str, float]


class _Node(NamedTuple):
    weight: float
    coordinates: Coordinates


def _groups_containing(stored: StoredSweep, coordinates: Coordinates) -> list[int]:
    return [
        group
        for group, bounds in enumerate(stored.bounds)
        if all(bounds[name][0] - _TOLERANCE <= x <= bounds[name][1] + _TOLERANCE for name, x in coordinates.items())
    ]


def _matching_rows(stored: StoredSweep, group: int, coordinates: Coordinates) -> Array:
    columns = stored.read(group)
    match = np.ones(columns["phi"].shape, bool)
    for name, x in coordinates.items():
        match &= (columns[name] >= x - _TOLERANCE) & (columns[name] <= x + _TOLERANCE)
    return match


def _neighbour(stored: StoredSweep, coordinates: Coordinates, name: str, x: float, side: int) -> float | None:
    """Return the nearest stored value of a column at or above x (side +1), or at or below it (side −1).

    Only the rows at `coordinates` are searched.
    """
    gaps = []
    for group in _groups_containing(stored, coordinates):
        near, far = sorted(side * (edge - x) for edge in stored.bounds[group][name])
        if far >= -_TOLERANCE:
            gaps.append((max(near, 0.0), group))
    best = None
    for least, group in sorted(gaps):
        if best is not None and abs(best - x) <= least + _TOLERANCE:
            break
        column = stored.read(group)[name][_matching_rows(stored, group, coordinates)]
        column = column[side * (column - x) >= -_TOLERANCE]
        if column.size and (best is None or np.abs(column - x).min() < abs(best - x)):
            best = float(column[np.abs(column - x).argmin()])
    return best


def _with_endless_slope(stored: StoredSweep, coordinates: Coordinates, name: str) -> Coordinates:
    """Add an infinite slope height to the coordinates. It must be stored, as it lies between no two nodes."""
    endless = {**coordinates, name: math.inf}
    if not any(_matching_rows(stored, group, endless).any() for group in _groups_containing(stored, endless)):
        raise InputError(f"'{stored.name}' holds several values of {name}: give one")
    return endless


def _surrounding_nodes(stored: StoredSweep, wanted: dict[str, Term], node: _Node) -> Iterator[_Node]:
    """Bracket one column at a time, so that a range that depends on an earlier angle is never overrun."""
    if len(node.coordinates) == len(wanted):
        yield node
        return
    name = list(wanted)[len(node.coordinates)]
    x = float(wanted[name].at(node.coordinates.get("phi", 0.0)))
    if math.isinf(x):
        yield from _surrounding_nodes(
            stored, wanted, _Node(node.weight, _with_endless_slope(stored, node.coordinates, name))
        )
        return
    below, above = (_neighbour(stored, node.coordinates, name, x, side) for side in (-1, 1))
    if above == math.inf:
        above = None
    if below is None and above is None:
        raise InputError(
            f"'{stored.name}' holds no {name}{_describe(node.coordinates)}: leave out --from to compute the case"
        )
    if below is None or above is None:
        extent = f"stop at {below:g}" if below is not None else f"start at {above:g}"
        raise InputError(
            f"{name} = {x:g} is outside '{stored.name}', whose values {extent}{_describe(node.coordinates)}. "
            "A look-up never extrapolates: leave out --from to compute the case exactly"
        )
    on = [edge for edge in (below, above) if abs(edge - x) <= _TOLERANCE]
    share = 0.0 if on else (x - below) / (above - below)
    for weight, edge in [(1.0, on[0])] if on else [(1 - share, below), (share, above)]:
        yield from _surrounding_nodes(stored, wanted, _Node(node.weight * weight, {**node.coordinates, name: edge}))


def _describe(coordinates: Coordinates) -> str:
    return " at " + ", ".join(f"{name} {x:g}" for name, x in coordinates.items()) if coordinates else ""


def _values_at(stored: StoredSweep, coordinates: Coordinates) -> Values:
    rows = [
        checked_row(stored, group, int(index))
        for group in _groups_containing(stored, coordinates)
        for index in np.flatnonzero(_matching_rows(stored, group, coordinates))[:_DUPLICATES_COMPARED]
    ]
    coefficients = np.array([(row.K, row.K_H, row.K_V) for row in rows])
    if not np.allclose(coefficients, coefficients[0], atol=_TOLERANCE, equal_nan=True):
        raise InputError(f"'{stored.name}' holds rows that disagree{_describe(coordinates)}")
    return rows[0]


def single_value(stored: StoredSweep, name: str) -> float | None:
    """Return the file's value of an input if it has just one, and otherwise None."""
    found = {edge for bounds in stored.bounds for edge in bounds.get(COLUMN[name], ())}
    return float(found.pop()) if len(found) == 1 and math.inf not in found else None


def interpolate(stored: StoredSweep, case: Case, shares: Mapping[str, Term]) -> LookupResult:
    """Return the stored coefficients of a case, interpolated linearly if it lies between nodes.

    `shares` are ω and δ as they were typed: a share of φ stays that share at each node. Raises InputError for a case
    outside the file, or next to a cell with no solution.
    """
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
        nodes = list(_surrounding_nodes(stored, wanted, _Node(1.0, {})))
    except InputError:
        if exact.ok:
            raise
        nodes = []
    rows = [_values_at(stored, node.coordinates) for node in nodes]
    if len(rows) == 1:
        if differs_from_exact(rows[0], exact):
            computed = f"{method.symbol} = {exact.K:.4f}" if exact.ok else "no solution"
            warn(
                f"'{stored.name}' holds {method.symbol} = {rows[0].K:.4f} here, but {method.name} gives {computed}. "
                "The file may have been edited, or made with a method or an earthquake that it does not name"
            )
        # A file keeps the cautions of the release that wrote it, so they are found afresh.
        on_node = rows[0]._replace(caution=exact.caution if rows[0].ok else None)
        return LookupResult(answer(method, case, on_node), "stored")
    if not exact.ok:
        return LookupResult(answer(method, case, exact), "exact")
    for node, row in zip(nodes, rows, strict=True):
        if not row.ok:
            raise InputError(
                f"cannot interpolate: the neighbouring cell{_describe(node.coordinates)} has no solution "
                f"({row.status}). Leave out --from to compute the case exactly"
            )
    weights = np.array([node.weight for node in nodes])
    K, K_H, K_V = (weights @ np.array([(row.K, row.K_H, row.K_V) for row in rows])).tolist()
    between = exact._replace(K=K, K_H=K_H, K_V=K_V)
    return LookupResult(answer(method, case, between), "interpolated", exact)
