"""A wall file to its results."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from earthcharts.core.errors import InputError
from earthcharts.files.disk import PathLike
from earthcharts.files.toml import load
from earthcharts.theory import rankine
from earthcharts.theory.method import WallMethod
from earthcharts.walls.checks.drainage import FilterLimits, filter_limits
from earthcharts.walls.checks.earthquake import EarthquakeWeights, required_weights
from earthcharts.walls.checks.stability import StabilityResult, check_stability
from earthcharts.walls.checks.verdict import Check, Verdict
from earthcharts.walls.model.backfill import Backfill, backfill_of
from earthcharts.walls.model.file import WallFile
from earthcharts.walls.model.scope import choose_method
from earthcharts.walls.model.section import Plane, check_section, thrust_plane
from earthcharts.walls.thrust.face import FaceThrust, face_thrust
from earthcharts.walls.thrust.rankine_friction import FrictionNeeded, wall_friction_needed
from earthcharts.walls.thrust.result import Unsolved
from earthcharts.walls.thrust.reversed_kv import WorseKv, worse_kv
from earthcharts.walls.thrust.strongest_earthquake import strongest_kh


@dataclass(frozen=True, kw_only=True, eq=False)
class Analysis:
    """It has a `thrust` or a `failure`. What the file does not ask for, or what needs a missing thrust, is None."""

    file: WallFile
    fill: Backfill
    """Behind the wall's own back face."""
    plane: Plane
    method: WallMethod
    thrust: FaceThrust | None = None
    failure: Unsolved | None = None
    friction_needed: tuple[FrictionNeeded, ...] = ()
    worse_kv: WorseKv | None = None
    stability: StabilityResult | None = None
    earthquake: EarthquakeWeights | None = None
    filter: FilterLimits | None = None

    @property
    def caution(self) -> str | None:
        """One of `status.CAUTIONS`, also from the layers that were solved above one that failed."""
        if self.thrust:
            return self.thrust.found.caution
        faces = self.failure.coefficients if self.failure else ()
        return next((face.caution for face in reversed(faces) if face.caution), None)

    @property
    def verdicts(self) -> list[Verdict]:
        if self.stability is None:
            return []
        verdicts = self.stability.verdicts
        if self.earthquake:
            needed = self.earthquake.tolerable_displacement.weight
            verdicts.append(Verdict(Check.EARTHQUAKE_WEIGHT, self.stability.wall_weight, needed))
        return verdicts


def _check_tables(file: WallFile) -> None:
    if file.section is None and file.stability is not None:
        raise InputError("[stability] needs a [section] to check")
    if file.section is None and file.foundation is not None:
        used = {"phi", "cohesion", "friction_ratio"} if file.richards_elms else set()
        unused = file.foundation.model_fields_set - used
        if unused:
            raise InputError(f"foundation.{min(unused)} is used only by the stability check, which needs a [section]")


def _set_up(file: WallFile) -> Analysis:
    """The soil, the plane of the thrust and the method, with nothing solved yet."""
    _check_tables(file)
    fill = backfill_of(file)
    plane, asked = Plane(fill), file.method
    if file.section:
        asked = check_section(file, fill)
        plane = thrust_plane(file.section, fill, asked)
    return Analysis(file=file, fill=fill, plane=plane, method=choose_method(plane.fill, asked, file.section))


def _with_thrust(result: Analysis, thrust: FaceThrust) -> Analysis:
    file = result.file
    relies_on_friction = result.method in rankine.METHODS and not file.section
    return replace(
        result,
        thrust=thrust,
        friction_needed=tuple(wall_friction_needed(thrust.fill)) if relies_on_friction else (),
        worse_kv=worse_kv(thrust),
        stability=check_stability(file, result.fill, result.plane, thrust) if file.section else None,
        earthquake=required_weights(file, thrust.fill, result.method) if file.richards_elms else None,
    )


def analyse(file: WallFile) -> Analysis:
    """The thrust, and every check that the file asks for."""
    result = _set_up(file)
    try:
        thrust = face_thrust(result.plane.fill, result.method)
    except Unsolved as failure:
        failure.strongest_kh = strongest_kh(result.plane.fill, result.method)
        result = replace(result, failure=failure)
    else:
        result = _with_thrust(result, thrust)
    return replace(result, filter=filter_limits(file.filter)) if file.filter else result


def wall_thrust(wall: PathLike | Mapping[str, Any]) -> FaceThrust:
    """The thrust alone, for many walls. It raises `InputError` for a bad wall, and `Unsolved` for one with no answer.

    >>> wall = {"method": "rankine", "wall": {"height": 6}, "layers": [{"unit_weight": 18, "phi": 30}]}
    >>> round(wall_thrust(wall).total.force, 1)
    108.0
    """
    result = _set_up(load(wall, WallFile))
    return face_thrust(result.plane.fill, result.method)
