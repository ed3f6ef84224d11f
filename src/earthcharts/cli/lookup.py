"""`earthcharts lookup`."""

import click

from earthcharts.cli import options
from earthcharts.cli.printing import show_cautions, show_coefficients, show_forces
from earthcharts.core.doubts import tonnes_doubt
from earthcharts.core.errors import InputError, NoSolutionError, warn
from earthcharts.core.units import UNITS, weight_doubt
from earthcharts.sweep.lookup import look_up_exact, look_up_stored
from earthcharts.sweep.record import forces_record, found_record


@click.command()
@options.together(*map(options.angle, options.MEANING), options.theory(), options.special())
@click.option("--height", metavar="NUMBER", help="Vertical height of the wall. With --unit-weight, gives forces.")
@click.option("--unit-weight", metavar="NUMBER", help="Unit weight of the soil.")
@options.units("SI (m, kN/m³; the default) or US (ft, pcf).")
@click.option(
    "--from", "source", metavar="FILE", help="Read a stored sweep (parquet, CSV or xlsx) instead of computing."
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
    as_json: bool,
    **typed: str | None,
) -> None:
    """Coefficients and forces for one case.

    The values are computed exactly. With --from they are read from a file that sweep or build wrote: the stored value
    on a node, or interpolated between nodes. The file sets the state and method.

    \b
    Examples:
      earthcharts lookup --phi 35 --alpha 15 --omega 15 --height 30 --unit-weight 110 --units US
      earthcharts lookup --phi 30 --delta 2/3phi --kh 0.2 --json
      earthcharts lookup --phi 40 --delta 40 --state passive --method slip-line
    """
    if (height is None) != (unit_weight is None):
        raise InputError("forces need both --height and --unit-weight: give the other one too")
    if source is None:
        if mapping or encoding or sheet:
            raise InputError("--map, --encoding and --sheet describe a file: give it with --from")
        found = look_up_exact(typed, state, method)
    else:
        from earthcharts.files.sheets.headers import parse_mapping
        from earthcharts.files.sheets.reader import ReadOptions
        from earthcharts.sweep.stored import open_stored

        stored = open_stored(source, ReadOptions(parse_mapping(mapping), encoding, sheet))
        found = look_up_stored(stored, typed, state, method)

    answer, record, system, forces = found.answer, found_record(found), UNITS[units or "SI"], None
    if height is not None:
        size = {"height": options.number("height", height), "unit_weight": options.number("unit_weight", unit_weight)}
        if doubt := weight_doubt(size["unit_weight"], system):
            warn(f"the unit weight {doubt}; see --units")
        if doubt := tonnes_doubt(size["unit_weight"], system):
            warn(f"the unit weight {doubt}")
        forces = answer.forces(**size)
        record |= {**size, "units": system.name, **forces_record(answer.method, forces)}

    if as_json:
        import json

        click.echo(json.dumps(record, indent=2))
    elif answer.values.ok:
        show_coefficients(found, source)
        if forces:
            show_forces(answer, units=system, **size)
    if not answer.values.ok:
        raise NoSolutionError(f"{answer.reason} ({answer.values.status})")
    show_cautions(answer, forces, system)
