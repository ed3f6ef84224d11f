"""Define `earthcharts lookup`, which gives the coefficients and forces of one case."""

from collections.abc import Mapping

import click

from earthcharts.cli import options
from earthcharts.cli.comparing import show_comparison
from earthcharts.cli.printing import show_cautions, show_coefficients, show_forces
from earthcharts.cli.shell import echo_stderr
from earthcharts.core.errors import InputError, NoSolutionError, warn
from earthcharts.core.units import UNITS, Units
from earthcharts.sweep.lookup import look_up_all, look_up_exact, look_up_stored, wall_size
from earthcharts.sweep.record import comparison_record, forces_record, lookup_record
from earthcharts.theory.answer import Answer
from earthcharts.theory.thrust import wall_friction_of


def _draw(path: str, answer: Answer, compare: bool, size: Mapping[str, float], units: Units) -> None:
    """Write the drawing of the wall that the printed values describe."""
    from earthcharts.charts.failure.drawing import write_failure

    method, case, values = answer.method, answer.case, answer.values
    if values.ok and not (method.takes_delta or compare):  # Rankine's state sets its own wall friction
        case = case._replace(delta=float(wall_friction_of(method.state, case.alpha, values.K_H, values.K_V)))
    write_failure(path, method.state, case, size, units)
    echo_stderr(f"Wrote {path}")


@click.command()
@options.combine(*map(options.angle, options.ANGLE_HELP), options.theory(), options.special())
@click.option("--height", metavar="NUMBER", help="Vertical height of the wall. With --unit-weight, gives forces.")
@click.option("--unit-weight", metavar="NUMBER", help="Unit weight of the soil.")
@options.units("SI (m, kN/m³; the default) or US (ft, pcf).")
@click.option(
    "--from", "source", metavar="FILE", help="Read a stored sweep (parquet, CSV or xlsx) instead of computing."
)
@click.option(
    "--compare", is_flag=True, help="List every method that applies, and the two that bracket the true value."
)
@click.option(
    "--draw", "drawing", metavar="FILE", help="Draw the slip lines, the mechanism and Coulomb's plane: PDF, SVG or PNG."
)
@options.reading
@options.as_json
def lookup(
    *,
    state: str | None,
    method: str | None,
    height: str | None,
    unit_weight: str | None,
    units: str | None,
    source: str | None,
    mapping: tuple[str, ...],
    encoding: str | None,
    sheet: str | None,
    compare: bool,
    drawing: str | None,
    as_json: bool,
    **typed: str | None,
) -> None:
    """Give the coefficients and forces for one case.

    The values are computed exactly. With --from they are read from a file that sweep or build wrote: the stored value
    on a node, or interpolated between nodes. The file sets the state and method.

    \b
    Examples:
      earthcharts lookup --phi 35 --alpha 15 --omega 15 --height 30 --unit-weight 110 --units US
      earthcharts lookup --phi 30 --delta 2/3phi --kh 0.2 --json
      earthcharts lookup --phi 40 --delta 40 --state passive --method slip-line
      earthcharts lookup --phi 35 --omega 2H:1V --delta 1/2 --state passive --compare --draw failure.pdf
    """
    system = UNITS[units or "SI"]
    size = wall_size(height, unit_weight, system)
    if source is None and (mapping or encoding or sheet):
        raise InputError("--map, --encoding and --sheet describe a file: give it with --from")
    if source is not None and compare:
        raise InputError("--compare computes every method, and a file holds only one: leave out --from")
    if source is not None and drawing is not None:
        raise InputError("--draw computes the failure, and a stored file holds only coefficients: leave out --from")
    if units and not size:
        warn("--units has no effect without --height and --unit-weight")

    comparison = None
    if compare:
        found, comparison = look_up_all(typed, state, method)
    elif source is None:
        found = look_up_exact(typed, state, method)
    else:
        from earthcharts.spreadsheets.options import ReadOptions, parse_mapping
        from earthcharts.sweep.opening import open_stored

        stored = open_stored(source, ReadOptions(parse_mapping(mapping), encoding, sheet), state, method)
        for line in stored.account:
            echo_stderr(line)
        found = look_up_stored(stored, typed, state, method)

    answer = found.answer
    if drawing is not None:
        _draw(drawing, answer, compare, size, system)
    forces = answer.forces(**size) if size else None
    if as_json:
        import json

        record = lookup_record(found)
        if forces:
            record |= {**size, "units": system.name, **forces_record(answer.method, forces)}
        if comparison:
            record |= comparison_record(comparison, size)
        click.echo(json.dumps(record, indent=2))
    elif comparison:
        show_comparison(comparison, size, system)
    elif answer.values.ok:
        show_coefficients(found, source)
        if size:
            show_forces(answer, units=system, **size)
    if not answer.values.ok:
        raise NoSolutionError(f"{answer.reason} ({answer.values.status})")
    if not comparison:
        show_cautions(answer, forces, system)
