"""A wall file to its results."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from earthcharts.core.errors import InputError
from earthcharts.files.disk import PathLike
from earthcharts.files.toml import load_toml
from earthcharts.theory.method import Method, WallMethod
from earthcharts.theory.methods import rankine
from earthcharts.theory.registry import is_trial_wedge
from earthcharts.walls.checks.drainage import FilterLimits, filter_limits
from earthcharts.walls.checks.earthquake import EarthquakeWeights, required_weights
from earthcharts.walls.checks.heel import ShortHeel, short_heel
from earthcharts.walls.checks.result import Check, CheckResult
from earthcharts.walls.checks.stability import StabilityResult, check_stability
from earthcharts.walls.codes.design import DesignResult, check_design
from earthcharts.walls.model.backfill import Backfill, backfill_of
from earthcharts.walls.model.file import Section, WallFile
from earthcharts.walls.model.plane import LoadsAct, Plane, PlaneKind, parallel_to_ground, plane_kind, thrust_plane
from earthcharts.walls.model.refusals import check_section, check_without_section
from earthcharts.walls.model.scope import choose_method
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
    short_heel: ShortHeel | None = None
    stability: StabilityResult | None = None
    design: DesignResult | None = None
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
    def checked(self) -> StabilityResult | DesignResult | None:
        """The stability check, with global factors or under a code."""
        return self.stability or self.design

    @property
    def checks(self) -> list[CheckResult]:
        if self.checked is None:
            return []
        checks = self.checked.checks
        if self.earthquake:
            needed = self.earthquake.tolerable_displacement.weight
            checks.append(CheckResult(Check.EARTHQUAKE_WEIGHT, self.checked.body.wall_weight, needed))
        return checks


def _takes_delta(method: WallMethod) -> bool:
    return isinstance(method, Method) and method.takes_delta


def _default_methods(section: Section, fill: Backfill) -> list[str]:
    """The first that can take the wall is used. Others stand in only for an earthquake or broken ground."""
    stand_ins = ["coulomb", "wedge"] if fill.seismic or fill.points else []
    if section.kind == "cantilever":
        return ["rankine", *stand_ins]
    return stand_ins or ["coulomb"]


def _on_plane(file: WallFile, fill: Backfill, name: str | None, kind: PlaneKind | None) -> Analysis:
    section = file.section
    assert section
    loads = LoadsAct.IN_DIAGRAM
    if is_trial_wedge(name):
        loads = LoadsAct.ON_WEDGE if file.method else LoadsAct.BESIDE_WEDGE
    plane = thrust_plane(section, fill, kind or plane_kind(section, fill, name), loads)
    method = choose_method(plane.fill, name, section)
    stands_in = file.method is None and _takes_delta(method) and plane.kind is PlaneKind.HEEL
    if stands_in and "delta" not in file.wall.model_fields_set:
        plane = plane._replace(fill=parallel_to_ground(plane.fill), parallel=True)
    return Analysis(file=file, fill=fill, plane=plane, method=method)


def _set_up(file: WallFile, kind: PlaneKind | None = None) -> Analysis:
    """The soil, the plane of the thrust and the method, with nothing solved yet."""
    if file.section is None:
        check_without_section(file)
    fill = backfill_of(file)
    if file.section is None:
        return Analysis(file=file, fill=fill, plane=Plane(fill), method=choose_method(fill, file.method, None))
    check_section(file, fill)
    if file.method or fill.state.is_at_rest:
        return _on_plane(file, fill, file.method, kind)
    refusals = []
    for name in _default_methods(file.section, fill):
        try:
            return _on_plane(file, fill, name, kind)
        except InputError as refusal:
            refusals.append(refusal)
    raise refusals[0]


def _with_thrust(result: Analysis, thrust: FaceThrust) -> Analysis:
    file, fill = result.file, result.fill
    result = replace(result, thrust=thrust, worse_kv=worse_kv(thrust))
    if file.section:
        result = replace(result, short_heel=short_heel(file.section, fill, thrust))
    if file.design:
        result = replace(result, design=check_design(file, fill, result.plane, result.method))
    elif file.section:
        result = replace(result, stability=check_stability(file, fill, result.plane, thrust))
    elif result.method in rankine.METHODS:
        result = replace(result, friction_needed=tuple(wall_friction_needed(thrust.fill)))
    if file.richards_elms:
        result = replace(result, earthquake=required_weights(file, thrust.fill, result.method))
    return result


def analyse(file: WallFile, kind: PlaneKind | None = None) -> Analysis:
    """The thrust, and every check that the file asks for. `kind` puts the thrust on another plane than usual."""
    result = _set_up(file, kind)
    try:
        result = _with_thrust(result, face_thrust(result.plane.fill, result.method))
    except Unsolved as failure:
        if failure.fill is None:
            failure.strongest_kh = strongest_kh(result.plane.fill, result.method)
        result = replace(result, failure=failure)
    return replace(result, filter=filter_limits(file.filter)) if file.filter else result


def wall_thrust(wall: PathLike | Mapping[str, Any]) -> FaceThrust:
    """The thrust alone, for many walls. It raises `InputError` for a bad wall, and `Unsolved` for one with no answer.

    >>> wall = {"method": "rankine", "wall": {"height": 6}, "layers": [{"unit_weight": 18, "phi": 30}]}
    >>> round(wall_thrust(wall).total.force, 1)
    108.0
    """
    result = _set_up(load_toml(wall, WallFile))
    return face_thrust(result.plane.fill, result.method)
