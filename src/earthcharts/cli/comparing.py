"""`earthcharts lookup --compare`, for the terminal."""

from collections.abc import Mapping

import click

from earthcharts.core.units import Units, degrees, figures, fixed
from earthcharts.sweep.record import case_in_words
from earthcharts.theory.answer import Answer
from earthcharts.theory.comparison import Comparison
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


def _named(answer: Answer) -> str:
    return f"{fixed(answer.values.K, 4)} ({answer.method.name})"


def _verdict(comparison: Comparison) -> str:
    answers, lower, upper = comparison
    symbol = answers[0].method.symbol
    if answers[0].method.state == "at-rest":
        return "These are estimates from different ideas, and neither bounds the true value."
    if any(answer.values.caution == "second_slip_plane" for answer in answers):
        return "A second slip plane forms, and a wedge of soil stays on the wall: use rankine, with no --delta."
    if lower and upper and comparison.exact:
        return f"The bounds meet, so the true {symbol} is {fixed(lower.values.K, 4)}."
    if lower and upper:
        field = lower if answers[0].method.state == "passive" else upper
        gap = f"The true {symbol} lies between {_named(lower)} and {_named(upper)}. The safe one is {field.method.name}"
        if field.notes or not field.method.cost.iterates:
            return f"{gap}."
        return f"{gap}, which is also the closer: its field is a fan, with no discontinuity."
    if lower:
        return f"The true {symbol} is at least {_named(lower)}. No method here bounds it from above."
    if upper:
        return f"The true {symbol} is at most {_named(upper)}. No method here bounds it from below."
    return "No method here bounds the true value."


def show_comparison(comparison: Comparison, size: Mapping[str, float], units: Units) -> None:
    """`size` holds the height and unit weight, or nothing."""
    first = comparison.answers[0]
    method = first.method
    header = ["method", method.symbol, "K_H", "K_V"]
    if size:
        header.append(f"{method.force_symbol} ({units.force})")
    rows = [header]
    for answer in comparison.answers:
        values = answer.values
        numbers = [fixed(K, 4) if values.ok else "—" for K in (values.K, values.K_H, values.K_V)]
        if size:
            numbers.append(figures(answer.forces(**size).whole))
        rows.append([answer.method.name, *numbers])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    click.echo(f"{method.state.capitalize()} earth pressure: {case_in_words(method, first.case)}")
    for row, remark in zip(rows, ["", *map(_remark, comparison.answers)], strict=True):
        numbers = [cell.rjust(width) for cell, width in zip(row[1:], widths[1:], strict=True)]
        click.echo("  ".join(["", row[0].ljust(widths[0]), *numbers, remark]).rstrip())
    click.echo(_verdict(comparison))
