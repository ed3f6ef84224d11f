"""This module chooses the method for a wall, and the plane on which its thrust acts. It solves nothing."""

from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.theory.method import Method, WallMethod
from earthcharts.theory.registry import is_trial_wedge
from earthcharts.walls.model.backfill import Backfill, build_backfill
from earthcharts.walls.model.file import Section, Stability, WallFile
from earthcharts.walls.model.plane import LoadModel, Plane, PlaneKind, parallel_to_ground, plane_kind, thrust_plane
from earthcharts.walls.model.refusals import check_rain, check_section, check_without_section
from earthcharts.walls.model.scope import choose_method


class WallModel(NamedTuple):
    """The soil behind the wall's own back face, the plane of the thrust, and the method."""

    fill: Backfill
    plane: Plane
    method: WallMethod


def takes_delta(method: WallMethod) -> bool:
    """Return True if the wall friction sets the direction of this method's thrust."""
    return isinstance(method, Method) and method.takes_delta


def _default_methods(section: Section, fill: Backfill) -> list[str]:
    """List the methods to try in turn. Others stand in for the usual one only for an earthquake or broken ground."""
    stand_ins = ["coulomb", "wedge"] if fill.pseudo_static or fill.points else []
    if section.kind == "cantilever":
        return ["rankine", *stand_ins]
    return stand_ins or ["coulomb"]


def _with_parallel_thrust(plane: Plane) -> Plane:
    """Return the plane with a wall friction that makes the thrust parallel to the ground."""
    return plane._replace(fill=parallel_to_ground(plane.fill), parallel=True)


def _by_method(file: WallFile, fill: Backfill, name: str | None) -> WallModel:
    """Set up a wall with a section for the method called `name`. Raises `InputError` if that cannot take the wall."""
    section = file.section
    assert section
    loads = LoadModel.ELASTIC
    if is_trial_wedge(name):
        loads = LoadModel.ON_WEDGE if file.method else LoadModel.ELASTIC_WITH_WEDGE
    kind = plane_kind(section, fill, name)
    through_heel = (file.stability or Stability()).thrust_plane == "heel"
    if through_heel:
        kind = PlaneKind.CHORD if kind is PlaneKind.OVERHANG else PlaneKind.HEEL
    plane = thrust_plane(section, fill, kind, loads)
    method = choose_method(plane.fill, name, section)
    no_friction_entered = file.method is None and "delta" not in file.wall.model_fields_set
    if kind is PlaneKind.HEEL and takes_delta(method) and (through_heel or no_friction_entered):
        plane = _with_parallel_thrust(plane)
    return WallModel(fill, plane, method)


def _default_model(file: WallFile, fill: Backfill) -> WallModel:
    """Set up a wall with a section for the file's method, or for the first default method that can take it."""
    assert file.section
    if file.method or fill.state.is_at_rest:
        return _by_method(file, fill, file.method)
    refusals = []
    for name in _default_methods(file.section, fill):
        try:
            return _by_method(file, fill, name)
        except InputError as refusal:
            refusals.append(refusal)
    raise refusals[0]


def _with_loads_on_wedge(section: Section, usual: WallModel) -> WallModel:
    """Solve the same plane by the trial wedge, with the loads standing on it and the thrust in the same direction."""
    fill, kind = usual.fill, usual.plane.kind
    if fill.state.is_at_rest:
        raise InputError("stability.load_method: no wedge slides behind a wall at rest, so its loads are elastic")
    if kind is PlaneKind.BACK:
        kind = plane_kind(section, fill, "wedge")
    plane = thrust_plane(section, fill, kind, LoadModel.ON_WEDGE)
    try:
        method = choose_method(plane.fill, "wedge", section)
    except InputError as refusal:
        raise InputError(f"stability.load_method: {str(refusal).partition('. ')[0]}") from None
    if kind is PlaneKind.HEEL and (usual.plane.parallel or not takes_delta(usual.method)):
        plane = _with_parallel_thrust(plane)
    return WallModel(fill, plane, method)


def set_up(file: WallFile) -> WallModel:
    """Check a wall file, and return its soil, the plane of its thrust and its method."""
    check_rain(file)
    if file.section is None:
        check_without_section(file)
        fill = build_backfill(file)
        return WallModel(fill, Plane(fill), choose_method(fill, file.method, None))
    fill = build_backfill(file)
    check_section(file, fill)
    usual, load_method = _default_model(file, fill), (file.stability or Stability()).load_method
    if load_method == "elastic" and usual.plane.loads is LoadModel.ON_WEDGE:
        raise InputError('stability.load_method = "elastic" contradicts method = "wedge", which carries the loads')
    if load_method == "wedge" and fill.loads:
        return _with_loads_on_wedge(file.section, usual)
    return usual
