"""A wall file to its results."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from earthcharts.core.errors import InputError
from earthcharts.files.disk import PathLike, atomic, refuse_overwrite, suffix_of
from earthcharts.files.toml import load
from earthcharts.walls.backfill import Backfill, backfill_of
from earthcharts.walls.culmann import wedge_thrust
from earthcharts.walls.diagram import diagram_thrust, water_part
from earthcharts.walls.drainage import filter_limits
from earthcharts.walls.earthquake import required_weights, show_weights
from earthcharts.walls.file import WallFile
from earthcharts.walls.free_body import Plane, face_resultant
from earthcharts.walls.movement import braced_thrust, dubrova_thrust
from earthcharts.walls.narrowest import narrowest_base, show_narrowest
from earthcharts.walls.rankine_friction import show_wall_friction, wall_friction_needed
from earthcharts.walls.reversed_kv import reversed_kv, show_reversed_kv
from earthcharts.walls.scope import choose_method
from earthcharts.walls.section import check_section, thrust_plane
from earthcharts.walls.stability import check_stability, verdict
from earthcharts.walls.stability_working import show_stability
from earthcharts.walls.working import Thrust, Unsolved, Working, n, resultant

_OWN_SOLVERS = {"wedge": wedge_thrust, "braced-cut": braced_thrust, "dubrova": dubrova_thrust}


@dataclass
class Analysis:
    file: WallFile
    fill: Backfill
    working: Working = field(default_factory=Working)
    values: dict[str, Any] = field(default_factory=dict)
    thrust: Thrust | None = None
    plane: Plane | None = None


def _check_tables(file: WallFile) -> None:
    if file.section is None and file.stability is not None:
        raise InputError("[stability] needs a [section] to check")
    if file.section is None and file.foundation is not None:
        used = {"phi", "cohesion", "friction_ratio"} if file.richards_elms else set()
        unused = file.foundation.model_fields_set - used
        if unused:
            raise InputError(f"foundation.{min(unused)} is used only by the stability check, which needs a [section]")


def _solve(fill: Backfill, method: str, working: Working) -> Thrust:
    if method in _OWN_SOLVERS:
        return _OWN_SOLVERS[method](fill, working)
    return diagram_thrust(fill, method, working)


def _find_thrust(result: Analysis, behind: Backfill, method: str, foot: float) -> None:
    working, units = result.working, behind.units
    working.heading("Earth pressure")
    if result.file.section and method == "coulomb":
        rest = "and on the vertical end of the base" if behind.upright else "continued to the underside of the base"
        working.note(f"The thrust acts on the back face, α = {n(behind.alpha)}°, {rest}.")
    elif result.file.section:
        height = (
            f"H′ = {n(result.fill.height)} + {n(foot - result.file.section.crest)} tan "
            f"{n(behind.omega)}° = {n(behind.height)}"
        )
        working.step("Plane at the heel", f"{height} {units.length}; depths are from its top", "Das section 8.3")
        if any(load.offset < foot - result.file.section.crest - 1e-9 for load in result.fill.loads):
            working.note("A load that stands over the heel is moved whole to this plane, where it pushes hardest.")
    found = _solve(behind, method, working)
    total = face_resultant(found.parts, behind)
    water = water_part(behind, Working())
    working.table(
        [
            "Force on the face",
            *(f"{name} ({units.force})" for name in ("Whole", "Horizontal", "Vertical")),
            f"Height ({units.length})",
        ],
        [[part.name, part.force, *part[1:]] for part in (*found.parts, total)],
    )
    result.thrust, result.plane = found, Plane(behind, foot, method, total, tuple(found.parts))
    result.values |= {
        "thrust": total.force,
        "thrust_h": total.horizontal,
        "thrust_v": total.vertical,
        "height_of_action": total.height,
        "thrust_water": resultant(water, behind.alpha).force,
        **found.details,
        "components": [{"force": part.force, **part._asdict()} for part in found.parts],
        "pressures": found.pressures,
    }
    if method == "rankine" and not result.file.section:
        show_wall_friction(wall_friction_needed(behind), behind.state, working)
    if behind.kv:
        worse = reversed_kv(behind, total, lambda fill: _solve(fill, method, Working()))
        show_reversed_kv(worse, behind, total, working)
        if worse:
            result.values["kv_reversed"] = worse._asdict()


def _analyse(file: WallFile) -> Analysis:
    _check_tables(file)
    result = Analysis(file, backfill_of(file))
    working, values = result.working, result.values
    behind, foot, asked = result.fill, 0.0, file.method
    if file.section:
        asked = check_section(file, result.fill)
        behind, foot = thrust_plane(file.section, result.fill, asked)
    method = choose_method(behind, asked, stability=file.section is not None)
    if file.method not in (None, method):
        working.caution(f'At rest there is no {file.method} state, so K_0 is by method = "{method}".')
    values |= {"title": file.title, "units": file.units, "state": file.state, "method": method, "status": "ok"}
    try:
        _find_thrust(result, behind, method, foot)
    except Unsolved as failure:
        values |= {"status": failure.status, "reason": failure.reason, "unbounded": failure.unbounded}
        values |= dict.fromkeys(("thrust", "thrust_h", "thrust_v", "height_of_action"))
    if result.plane and file.section:
        stability = check_stability(file, result.fill, result.plane)
        show_stability(stability, working)
        values |= stability.as_values()
    if result.plane and file.richards_elms:
        weights = required_weights(file, behind, method)
        show_weights(weights, file.richards_elms, behind, working)
        values["richards_elms"] = weights.as_values()
        if file.section:
            needed = weights.tolerable_displacement.weight
            values["checks"].append(verdict("earthquake weight", values["wall_weight"], needed)._asdict())
    if "checks" in values:
        values["passes"] = all(check["passes"] for check in values["checks"])
    if file.filter:
        values["filter"] = filter_limits(file.filter, working)
    for doubt in result.fill.doubts:
        working.caution(doubt)
    values |= {"caution": working.caution_code, "cautions": working.cautions}
    return result


def analyse(file: WallFile, narrowest: bool = False) -> Analysis:
    if narrowest and not file.section:
        raise InputError("the narrowest base can be found only for a wall file with a [section]")
    result = _analyse(file)
    if narrowest:
        found = narrowest_base(file, lambda trial: _analyse(trial).values)
        show_narrowest(found, result.fill.units.length, result.working)
        result.values["narrowest_base"] = found.as_values()
    return result


def _plain(value: Any) -> Any:
    """As JSON can hold it: a number that is NaN or infinite becomes None."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return float(value) + 0.0 if math.isfinite(value) else None
    return value


def plain_values(result: Analysis) -> dict[str, Any]:
    return _plain(
        {**result.values, "inputs": result.file.model_dump(exclude_none=True), "working": result.working.entries}
    )


def analyse_wall(
    wall: PathLike | Mapping[str, Any],
    *,
    sheet: PathLike | None = None,
    narrowest_base: bool = False,
    paper: str = "a4",
) -> dict[str, Any]:
    """The thrust on one wall and, if it has a section, its stability.

    `wall` is a wall file, or a mapping with the same keys. The result has the keys of ``earthcharts wall --json``;
    check its ``status`` and ``cautions``. `sheet` names a PDF file for the calculation sheet.

    >>> wall = {"method": "rankine", "wall": {"height": 6}, "layers": [{"unit_weight": 18, "phi": 30}]}
    >>> round(analyse_wall(wall)["thrust"], 1)
    108.0
    """
    if sheet is not None:
        suffix_of(sheet, [".pdf"])
        if not isinstance(wall, Mapping):
            refuse_overwrite(wall, sheet)
    result = analyse(load(wall, WallFile), narrowest_base)
    values = plain_values(result)
    if sheet is not None:
        from earthcharts.walls.sheet import sheet_pdf

        with atomic(sheet) as output:
            output.write(sheet_pdf(result, values, paper))
    return values
