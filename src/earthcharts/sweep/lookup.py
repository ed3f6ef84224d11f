"""Look up one case as it was typed, by computing it or by reading a stored sweep."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, cast

from earthcharts.core.case import INPUTS, Case, MethodName, StateName, given_only
from earthcharts.core.errors import InputError, warn
from earthcharts.core.input_warnings import density_warning, warn_of_angles
from earthcharts.core.ranges import parse_case
from earthcharts.core.terms import parse_ratio, parse_term
from earthcharts.core.units import UNITS, Units, unit_weight_warning
from earthcharts.sweep.record import LookupResult, forces_record, lookup_record
from earthcharts.sweep.types import LookupRecord, UnitsName
from earthcharts.theory.answer import answer
from earthcharts.theory.comparison import Comparison, answers_of, compare_methods
from earthcharts.theory.method import Method
from earthcharts.theory.registry import check_takes, find_method

if TYPE_CHECKING:
    from earthcharts.files.disk import PathLike
    from earthcharts.sweep.stored import StoredSweep


def _parse_checked_case(method: Method, typed: Mapping[str, Any]) -> Case:
    case = parse_case(typed)
    warn_of_angles(method.state, case.phi, parse_term("delta", typed.get("delta") or 0))
    check_takes(method, case._asdict())
    return case


def wall_size(height: Any, unit_weight: Any, units: Units) -> dict[str, float]:
    """Parse a wall's height and unit weight into a dict, which is empty if neither was given."""
    if height is None and unit_weight is None:
        return {}
    if height is None or unit_weight is None:
        raise InputError("forces need both --height and --unit-weight: give the other one too")
    size = {"height": parse_ratio("height", height), "unit_weight": parse_ratio("unit_weight", unit_weight)}
    if doubt := unit_weight_warning(size["unit_weight"], units):
        warn(f"the unit weight {doubt}; see --units")
    if doubt := density_warning(size["unit_weight"], units):
        warn(f"the unit weight {doubt}")
    return size


def look_up_exact(typed: Mapping[str, Any], state: str | None = None, method: str | None = None) -> LookupResult:
    """Compute one case. `typed` holds the fields of `Case` as numbers or text, with None for those not given."""
    chosen = find_method(state, method)
    if method not in (None, chosen.name):
        warn(f"there is no {method} state at rest, so K_0 is by the {chosen.name} method")
    return LookupResult(answer(chosen, _parse_checked_case(chosen, typed)), "exact")


def look_up_all(
    typed: Mapping[str, Any], state: str | None = None, method: str | None = None
) -> tuple[LookupResult, Comparison]:
    """Compute one case by every method that applies, and return the main result with the comparison.

    The main result is that of the method named, or else of the first that has a solution.
    """
    asked = find_method(state, method)
    if method:
        check_takes(asked, parse_case(typed)._asdict())
    comparison = compare_methods(state=asked.state.value, **given_only(**typed))
    answers = answers_of(comparison)
    fitting = [found for found in answers if (found.method is asked if method else found.values.ok)]
    return LookupResult((fitting or answers)[0], "exact"), comparison


def look_up_stored(
    stored: "StoredSweep", typed: Mapping[str, Any], state: str | None = None, method: str | None = None
) -> LookupResult:
    """Read one case from a stored sweep.

    The file sets the state and the method. It also sets each input that was not typed, other than an angle, if it holds
    just one value of it.
    """
    from earthcharts.sweep.interpolate import interpolate, single_value

    held = stored.method
    if (state or held.state, method or held.name) != (held.state, held.name):
        raise InputError(
            f"'{stored.name}' holds {held.state} {held.name} values: leave out --state and --method, or --from"
        )
    left_open = [name for name, known in INPUTS.items() if not known.is_angle and typed.get(name) is None]
    case = _parse_checked_case(held, {**typed, **{name: single_value(stored, name) for name in left_open}})
    return interpolate(stored, case, {name: parse_term(name, typed.get(name) or 0) for name in ("omega", "delta")})


def lookup_stored(
    path: "PathLike",
    *,
    phi: float | str,
    alpha: float | str = 0,
    omega: float | str = 0,
    delta: float | str = 0,
    state: StateName | None = None,
    method: MethodName | None = None,
    kh: float | str | None = None,
    kv: float | str | None = None,
    ocr: float | str | None = None,
    cohesion_ratio: float | str | None = None,
    slope_height: float | str | None = None,
    height: float | str | None = None,
    unit_weight: float | str | None = None,
    units: UnitsName = "SI",
    mapping: Mapping[str, str] | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> LookupRecord:
    """Read one case from a file that `write_sweep`, ``sweep`` or ``batch`` wrote, as ``lookup --json`` gives it.

    On a node it gives the stored value. Between nodes it interpolates linearly, and puts the computed value beside it
    under ``exact``; outside them it raises `InputError`. Check ``status``: a case without a solution has None for its
    numbers. Each input is one number, or text as on the command line, such as ``"2/3phi"``.

    The file sets the state and method, and any input from `kh` to `slope_height` of which it holds just one value.
    `height` and `unit_weight` add the forces, in `units` (``"SI"`` or ``"US"``). `mapping`, `encoding` and `sheet`
    describe a spreadsheet, as ``--map``, ``--encoding`` and ``--sheet`` do.

    >>> import pathlib, tempfile, earthcharts
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "grid.csv")
    ...     rows = earthcharts.write_sweep(path, phi="30:40:5", alpha="0:20:5", omega="0:20:5")
    ...     found = earthcharts.lookup_stored(path, phi=35, alpha=15, omega=15)
    >>> found["source"], round(found["K_H"], 3)
    ('stored', 0.45)
    """
    from earthcharts.spreadsheets.options import ReadOptions, checked_mapping
    from earthcharts.sweep.opening import open_stored

    if not isinstance(path, str | os.PathLike):
        raise InputError(f"give the name of a stored file, not {path!r:.60}")
    if str(units).upper() not in UNITS:
        raise InputError(f"units must be SI or US, not '{units}'")
    system = UNITS[units.upper()]
    size = wall_size(height, unit_weight, system)
    stored = open_stored(path, ReadOptions(checked_mapping((mapping or {}).items()), encoding, sheet), state, method)
    typed = Case(
        phi=phi,
        alpha=alpha,
        omega=omega,
        delta=delta,
        kh=kh,
        kv=kv,
        ocr=ocr,
        cohesion_ratio=cohesion_ratio,
        slope_height=slope_height,
    )
    found = look_up_stored(stored, typed._asdict(), state, method)
    record = lookup_record(found)
    if size:
        record |= {**size, "units": system.name, **forces_record(found.answer.method, found.answer.forces(**size))}
    return cast(LookupRecord, record)
