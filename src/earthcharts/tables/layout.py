"""A table as rows of text, ready for any typesetter."""

import math
from itertools import product
from typing import NamedTuple

from earthcharts.tables.printed import PrintedCell, compare, largest_gap
from earthcharts.tables.spec import TableSpec
from earthcharts.theory.status import REASONS, STATUSES

DASH, DAGGER = "—", "†"


class BodyRow(NamedTuple):
    stubs: list[str]
    """Those that a group shares stand in its first row only."""
    cells: list[str]
    marked: list[bool]


class Layout(NamedTuple):
    stub_heads: list[tuple[str, str]]
    spanner: str
    column_heads: list[list[str]]
    """For each column, the lines of its heading."""
    groups: list[list[BodyRow]]
    notes: list[str]


def number(value: float, decimals: int) -> str:
    return DASH if math.isnan(value) else f"{value:z.{decimals}f}"


def _notes(table: TableSpec, comparisons: list[PrintedCell]) -> list[str]:
    notes = [f"{DASH} No solution. {REASONS[STATUSES[code]]}" for code in sorted(set(table.computed.status) - {0})]
    notes += [
        f"At {c.place} the book prints {c.printed:.3f}. That is the equation's value ({c.computed:.3f}), "
        "but no soil can provide it."
        for c in comparisons
        if c.formula_only
    ]
    if any(c.differs for c in comparisons):
        notes.append(
            f"{DAGGER} Differs from the printed value in our copy of the book. Both values are on the closing page of "
            "the reference tables, and in the report of earthcharts verify."
        )
    if table.printed_by:
        gap = math.ceil(1000 * largest_gap(comparisons, relative=True)) / 10
        notes.append(
            f"The printed table comes from a different method, {table.printed_by}. "
            f"These values are all within {gap:g}% of it."
        )
    return [*notes, *table.notes]


def lay_out(table: TableSpec) -> Layout:
    comparisons, across = compare(table), len(table.columns.values)
    marked = {c.index_in_table for c in comparisons if c.differs}
    order = list(range(len(table.rows)))
    if table.innermost_first:
        order.insert(0, order.pop())
    groups: list[list[BodyRow]] = []
    for row, position in enumerate(product(*(range(len(axis.values)) for axis in table.rows))):
        nested, count = len(position) > 1, len(table.rows[-1].values)
        if position[-1] == 0 or (not nested and count > 12 and table.rows[0].values[position[0]] % 5 == 0):
            groups.append([])
        cells = range(row * across, (row + 1) * across)
        groups[-1].append(
            BodyRow(
                [
                    table.rows[i].labels[position[i]] if i == len(position) - 1 or position[-1] == 0 else ""
                    for i in order
                ],
                [number(table.computed.value[i], table.decimals) for i in cells],
                [i in marked for i in cells],
            )
        )
    if len(groups) > 1 and len(groups[-1]) == 1:
        groups[-2:] = [groups[-2] + groups[-1]]
    return Layout(
        stub_heads=[(table.rows[i].words, table.rows[i].symbol) for i in order],
        spanner=f"{table.columns.words} {table.columns.symbol}",
        column_heads=[label.split("\n") for label in table.columns.labels],
        groups=groups,
        notes=_notes(table, comparisons),
    )
