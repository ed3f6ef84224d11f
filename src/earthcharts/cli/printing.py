"""Print one solved case: results on standard output, and cautions on standard error."""

import math

import click

from earthcharts.cli.shell import echo_stderr
from earthcharts.core.angles import cos
from earthcharts.core.units import Units, degrees, figures, fixed
from earthcharts.sweep.record import LookupResult, describe_case
from earthcharts.theory import remarks
from earthcharts.theory.answer import Answer, ThrustForces, Values
from earthcharts.theory.method import Method
from earthcharts.theory.safe_values import TWO_WALLS, gives_coulombs_thrust, linear_pressure_K_H
from earthcharts.theory.status import CAUTIONS, COHESION_OVERSTATED

_DECIMALS = 4
_SOURCES = {"stored": "Stored value, on a node of", "interpolated": "Interpolated between nodes of"}


def _named(method: Method, values: Values) -> dict[str, str]:
    numbers = {method.symbol: values.K, "K_H": values.K_H, "K_V": values.K_V}
    return {name: fixed(value, _DECIMALS) for name, value in numbers.items()}


def show_coefficients(found: LookupResult, stored: str | None = None) -> None:
    """Print the case and its coefficients. `stored` names the file that they were read from, if any."""
    method, case = found.answer.method, found.answer.case
    click.echo(f"{method.describe(case.seismic)}: {describe_case(method, case)}")
    if stored:
        click.echo(f"{_SOURCES[found.source]} {stored}")
    meanings = ("whole thrust", "horizontal", "vertical, positive downward")
    for (name, value), meaning in zip(_named(method, found.answer.values).items(), meanings, strict=True):
        exact = f" (exact {_named(method, found.exact)[name]})" if found.exact else ""
        click.echo(f"  {name} = {value:>8}{exact}  {meaning}")
    for extra in method.extras:
        name = extra.name.replace("gamma", "γ")
        click.echo(f"  {name} = {fixed(found.answer.extras[extra.name], _DECIMALS):>8}  {extra.meaning}")


def show_forces(answer: Answer, height: float, unit_weight: float, units: Units) -> None:
    """Print the thrust per unit length of wall, its components and where it acts."""
    forces = answer.forces(height, unit_weight)
    click.echo(f"H = {height:g} {units.length}, γ = {unit_weight:g} {units.unit_weight}")
    named = {answer.method.force_symbol: forces.whole, "P_H": forces.horizontal, "P_V": forces.vertical}
    for name, force in named.items():
        click.echo(f"  {name} = {figures(force):>8} {units.force}")
    if forces.whole:
        click.echo(f"  acting {figures(forces.height, 3)} {units.length} above the foot")


def show_cautions(answer: Answer, forces: ThrustForces | None = None, units: Units | None = None) -> None:
    """Print every caution and note on the answer to standard error."""
    if answer.values.caution:
        echo_stderr(f"Caution ({answer.values.caution}): {answer.warning}{_second_opinion(answer)}")
    if text := answer.cohesion_caution:
        echo_stderr(f"Caution ({CAUTIONS[COHESION_OVERSTATED]}): {text}")
    if answer.values.K == 0:
        echo_stderr(f"Caution: {remarks.UNSUPPORTED}")
    for note in answer.notes:
        echo_stderr(f"Note: {note.text}")
    if text := _linear_pressure_note(answer):
        echo_stderr(f"Note: {text}")
    if answer.wall_friction_needed is not None:
        needed = degrees(round(answer.wall_friction_needed, 1))
        remark = remarks.FRICTION_NEEDED_AT_REST if answer.method.state.is_at_rest else remarks.FRICTION_NEEDED
        echo_stderr(f"Note: {remark.format(delta=needed)}")
    if answer.kv_reversed:
        echo_stderr(f"Caution: {_reversed_kv(answer, forces, units)}")


def _linear_pressure_note(answer: Answer) -> str:
    """Return the note on an active plane wedge that lies far below the slip-line value, or nothing."""
    if not (answer.values.ok and gives_coulombs_thrust(answer.method, answer.case)):
        return ""
    K_H = linear_pressure_K_H(answer.case).item()
    if math.isnan(K_H):
        return ""
    K = K_H / float(cos(answer.case.alpha + answer.case.delta))
    return f"{TWO_WALLS}: K_A = {fixed(K, _DECIMALS)}, K_H = {fixed(K_H, _DECIMALS)}."


def _second_opinion(answer: Answer) -> str:
    """Return the sentences that follow a caution: a better method's values or, failing those, a safe bound."""
    if not answer.second_opinion and answer.values.caution in ("plane_surface_passive", "plane_surface_active"):
        return answer.slip_line_value()
    if not (answer.second_opinion and answer.second_opinion.values.ok):
        return ""
    other, values = answer.second_opinion
    listed = ", ".join(f"{name} = {value}" for name, value in _named(other, values).items())
    return f" {remarks.SECOND_OPINION.format(title=other.title, values=listed)}{answer.plane_error}"


def _reversed_kv(answer: Answer, forces: ThrustForces | None, units: Units | None) -> str:
    assert answer.kv_reversed
    kv, values, ratio = answer.kv_reversed
    if not values.ok:
        return remarks.REVERSED_KV_FAILS.format(kv=f"{kv:g}", status=values.status)
    change = f"{abs(ratio - 1):.1%} {'larger' if ratio > 1 else 'smaller'}"
    found = f"{answer.method.symbol} = {fixed(values.K, _DECIMALS)}"
    if forces and units:
        found += f", {answer.method.force_symbol} = {figures(ratio * forces.whole)} {units.force}"
    return remarks.REVERSED_KV.format(kv=f"{kv:g}", change=change, values=found)
