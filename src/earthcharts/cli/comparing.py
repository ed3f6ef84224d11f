"""Print the table of `earthcharts lookup --compare`."""

from collections.abc import Mapping

import click

from earthcharts.core.units import Units, degrees, figures, fixed
from earthcharts.sweep.record import describe_case
from earthcharts.theory.answer import Answer
from earthcharts.theory.comparison import Comparison, answers_of
from earthcharts.theory.thrust import wall_friction_of


def _remark(answer: Answer) -> str:
    method, values = answer.method, answer.values
    if not values.ok:
        return f"no solution: {values.status}"
    remarks = [note.name.replace("_", " ") for note in answer.notes]
    if values.caution:
        remarks.append(f"caution: {values.caution}")
    if not method.takes_delta:
        own = round(float(wall_friction_of(method.state, answer.case.alpha, values.K_H, values.K_V)), 1)
        if own:
            remarks.append(f"for its own δ = {degrees(own)}")
    if answer.kv_reversed:
        remarks.append(f"worse with kv = {answer.kv_reversed.kv:g}")
    return "; ".join(remarks)


def show_comparison(comparison: Comparison, size: Mapping[str, float], units: Units) -> None:
    """Print a row for each method, then the conclusion. `size` holds the height and unit weight, or nothing."""
    answers = answers_of(comparison)
    first = answers[0]
    method = first.method
    header = ["method", method.symbol, "K_H", "K_V"]
    if size:
        header.append(f"{method.force_symbol} ({units.force})")
    rows = [header]
    for answer in answers:
        values = answer.values
        numbers = [fixed(K, 4) if values.ok else "—" for K in (values.K, values.K_H, values.K_V)]
        if size:
            numbers.append(figures(answer.forces(**size).whole))
        rows.append([answer.method.name, *numbers])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    click.echo(f"{method.state.capitalize()} earth pressure: {describe_case(method, first.case)}")
    for row, remark in zip(rows, ["", *map(_remark, answers)], strict=True):
        numbers = [cell.rjust(width) for cell, width in zip(row[1:], widths[1:], strict=True)]
        click.echo("  ".join(["", row[0].ljust(widths[0]), *numbers, remark]).rstrip())
    click.echo(comparison.conclusion)
