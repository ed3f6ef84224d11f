"""`earthcharts lookup`."""

import click

from earthcharts.cli import options
from earthcharts.cli.shell import tell
from earthcharts.core.errors import InputError, NoSolutionError, warn
from earthcharts.core.ranges import parse_term
from earthcharts.core.units import UNITS, degrees, figures, fixed, weight_doubt
from earthcharts.sweep.case import Case, Record, angles_in_words, describe, exact_values, forces
from earthcharts.theory.inputs import warn_of_radians
from earthcharts.theory.methods import Method, check_delta, find_method
from earthcharts.theory.status import WARNINGS

_PARTS = {"A": "whole thrust", "P": "whole thrust", "H": "horizontal", "V": "vertical, positive downward"}
_SOURCES = {"stored": "Stored value, on a node of", "interpolated": "Interpolated between nodes of"}


def show(method: Method, record: Record, stored: str | None = None) -> None:
    """Print a solved record, and its caution on standard error."""
    seismic = bool(record["seismic_kh"] or record["seismic_kv"])
    case = angles_in_words(method, [record[name] for name in options.MEANING])
    case += f", kh = {record['seismic_kh']:g}, kv = {record['seismic_kv']:g}" * seismic
    click.echo(f"{method.describe(seismic)}: {case}")
    if stored:
        click.echo(f"{_SOURCES[record['source']]} {stored}")
    for name in (method.symbol, "K_H", "K_V"):
        exact = f" (exact {fixed(record['exact'][name], 4)})" if "exact" in record else ""
        click.echo(f"  {name} = {fixed(record[name], 4):>8}{exact}  {_PARTS[name[-1]]}")
    if "units" in record:
        units = UNITS[record["units"]]
        click.echo(f"H = {record['height']:g} {units.length}, γ = {record['unit_weight']:g} {units.unit_weight}")
        for letter in (method.symbol[-1], "H", "V"):
            click.echo(f"  P_{letter} = {figures(record['P_' + letter]):>8} {units.force}")
        click.echo(f"  acting {figures(record['height_of_action'], 3)} {units.length} above the foot")


def show_caution(method: Method, record: Record) -> None:
    if record["caution"]:
        other = record.get("second_opinion", {})
        beside = ""
        if other.get("status") == "ok":
            values = ", ".join(f"{name} = {fixed(other[name], 4)}" for name in (method.symbol, "K_H", "K_V"))
            beside = f" {find_method(method.state, other['method']).title} gives {values}."
        tell(f"Caution ({record['caution']}): {WARNINGS[record['caution']]}{beside}")
    if "wall_friction_needed" in record:
        needed = degrees(round(record["wall_friction_needed"], 1))
        tell(f"Note: this value relies on a wall friction of {needed}. For a smoother wall, use coulomb with its δ.")
    if "kv_reversed" in record:
        tell(f"Caution: {_reversed_kv(method, record)}")


def _reversed_kv(method: Method, record: Record) -> str:
    other = record["kv_reversed"]
    opening = f"the ground shakes both ways, and with kv = {other['seismic_kv']:g}"
    if other["status"] != "ok":
        return f"{opening} there is no solution ({other['status']})."
    ratio, force = other["thrust_ratio"], "P" + method.symbol[1:]
    change = f"{abs(ratio - 1):.1%} {'larger' if ratio > 1 else 'smaller'}"
    found = f"{method.symbol} = {fixed(other[method.symbol], 4)}"
    if "units" in record:
        found += f", {force} = {figures(ratio * record[force])} {UNITS[record['units']].force}"
    return f"{opening} the thrust is {change}: {found}."


@click.command()
@options.together(*map(options.angle, options.MEANING), options.theory())
@click.option("--height", metavar="NUMBER", help="Vertical height of the wall. With --unit-weight, gives forces.")
@click.option("--unit-weight", metavar="NUMBER", help="Unit weight of the soil.")
@options.units("SI (m, kN/m³; the default) or US (ft, pcf).")
@click.option(
    "--from", "source", metavar="FILE", help="Read a stored sweep (parquet, CSV or xlsx) instead of computing."
)
@options.reading
@options.as_json
def lookup(
    phi: str, alpha: str, omega: str, delta: str, state: str | None, method: str | None, kh: str | None, kv: str | None,
    height: str | None, unit_weight: str | None, units: str | None, source: str | None, mapping: tuple[str, ...],
    encoding: str | None, sheet: str | None, as_json: bool,
) -> None:  # fmt: skip
    """Coefficients and forces for one case.

    The values are computed exactly. With --from they are read from a file that sweep or build wrote: the stored value
    on a node, or interpolated between nodes. The file sets the state and method.

    \b
    Examples:
      earthcharts lookup --phi 35 --alpha 15 --omega 15 --height 30 --unit-weight 110 --units US
      earthcharts lookup --phi 30 --delta 2/3phi --kh 0.2 --json
      earthcharts lookup --phi 40 --delta 40 --state passive --method slip-line
    """
    friction, slope = options.number("phi", phi), options.number("omega", omega)
    wall_friction, batter = parse_term("delta", delta), float(parse_term("alpha", alpha).at(slope))
    case = Case(
        friction, batter, slope, float(wall_friction.at(friction)), options.number("kh", kh), options.number("kv", kv)
    )
    if (height is None) != (unit_weight is None):
        raise InputError("forces need both --height and --unit-weight: give the other one too")
    size = {
        name: options.number(name, x) for name, x in (("height", height), ("unit_weight", unit_weight)) if x is not None
    }
    warn_of_radians(case.phi)

    if source is None:
        if mapping or encoding or sheet:
            raise InputError("--map, --encoding and --sheet describe a file: give it with --from")
        chosen = find_method(state or "active", method or "coulomb")
        check_delta(chosen, case.delta)
        record = {**describe(chosen, case, exact_values(chosen, case)), "source": "exact"}
    else:
        from earthcharts.files.sheets.headers import parse_mapping
        from earthcharts.files.sheets.reader import ReadOptions
        from earthcharts.sweep.interpolate import look_up, only_value
        from earthcharts.sweep.stored import open_stored

        stored = open_stored(source, ReadOptions(parse_mapping(mapping), encoding, sheet))
        chosen = stored.method
        if (state or chosen.state, method or chosen.name) != (chosen.state, chosen.name):
            raise InputError(
                f"'{source}' holds {chosen.state} {chosen.name} values: leave out --state and --method, or --from"
            )
        check_delta(chosen, case.delta)
        case = case._replace(**{name: only_value(stored, name) for name, x in (("kh", kh), ("kv", kv)) if x is None})
        record = look_up(stored, case, wall_friction)
    if size:
        system = UNITS[units or "SI"]
        if doubt := weight_doubt(size["unit_weight"], system):
            warn(f"the unit weight {doubt}; see --units")
        record |= {**size, "units": system.name, **forces(chosen, case, record, **size)}

    if as_json:
        import json

        click.echo(json.dumps(record, indent=2))
    elif record["status"] == "ok":
        show(chosen, record, source)
    if record["status"] != "ok":
        raise NoSolutionError(f"{record['reason']} ({record['status']})")
    show_caution(chosen, record)
