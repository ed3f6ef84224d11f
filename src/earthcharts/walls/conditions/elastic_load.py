"""This module tests the assumption that line and strip loads push by elastic theory.

A load that stands on the sliding wedge can push much harder than that.
"""

from collections.abc import Iterator
from dataclasses import replace

from earthcharts.core.errors import InputError
from earthcharts.core.units import num
from earthcharts.theory.scope import Feature
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.conditions.assumption import Alternative, Assumption, with_keys
from earthcharts.walls.model.file import Duration, Stability, WallForce
from earthcharts.walls.model.plane import LoadModel, PlaneKind, parallel_to_ground, thrust_plane
from earthcharts.walls.model.scope import features
from earthcharts.walls.model.tolerances import NO_FORCE, NO_LENGTH
from earthcharts.walls.thrust.result import NoThrustError
from earthcharts.walls.thrust.surface_loads import load_resultant
from earthcharts.walls.thrust.trial_wedge import wedge_thrust


def loads_are_assumed_elastic(result: Analysis) -> bool:
    """Return True if the loads push by elastic theory on a wall that yields, and the file does not say that they do."""
    if (result.file.stability or Stability()).load_method is not None:
        return False
    return result.fill.state.is_active and result.plane.loads is not LoadModel.ON_WEDGE


def wedge_takes_the_soil(result: Analysis) -> bool:
    """Return True if the retained soil has one φ and no given pressure, as the trial wedge needs."""
    return not {Feature.DIFFERENT_PHI, Feature.GIVEN_PRESSURE} & set(features(result.plane.fill))


def _excess_as_force(result: Analysis) -> WallForce | None:
    """Return the force by which the loads push harder on a trial wedge than by elastic theory, or None if they do not.

    The wedge is in a sand with the layers' weights and the lowest of their φ, behind the vertical through the heel.
    """
    section, fill = result.file.section, result.fill
    assert section
    phi = min(soil.phi for soil in fill.retained)
    sand = tuple(soil._replace(phi=phi, cohesion=0.0, given=None, minimum_K_H=0.0) for soil in fill.soils)
    behind = thrust_plane(section, replace(fill, soils=sand), PlaneKind.HEEL, LoadModel.ON_WEDGE).fill
    behind = replace(parallel_to_ground(behind.static), elastic_loads=(), compaction=0.0)
    (loaded,), (unloaded,) = wedge_thrust(behind).earth, wedge_thrust(replace(behind, loads=())).earth
    added = loaded.horizontal - unloaded.horizontal
    excess = added - sum(load_resultant(load, behind.height).horizontal for load in behind.loads)
    if excess < NO_FORCE:
        return None
    height = (loaded.horizontal * loaded.height - unloaded.horizontal * unloaded.height) / added
    always = all(load.action == Duration.PERMANENT for load in fill.loads)
    height = min(max(height, 0.0), behind.height)
    return WallForce(horizontal=excess, y=height, action="permanent" if always else "variable")


def _alternatives(result: Analysis) -> Iterator[Alternative]:
    """Put the loads on the trial wedge or, where that cannot take the soil, add the force by which it is worse."""
    file, section, units = result.file, result.file.section, result.fill.units
    assert section
    start = section.reach if result.plane.kind is PlaneKind.HEEL else 0.0
    behind = [load for load in result.fill.loads if load.offset + (load.width or 0.0) >= start - NO_LENGTH]
    if not (loads_are_assumed_elastic(result) and any(load.magnitude for load in behind)):
        return
    on_wedge = Alternative(
        file=with_keys(file, "stability", load_method="wedge"),
        key="stability.load_method",
        assumed="The result depends on the line and strip loads pushing by elastic theory.",
        change="With them standing on the trial wedge",
        advice='Under [stability], load_method = "wedge" designs for this, and "elastic" accepts elastic theory.',
    )
    if wedge_takes_the_soil(result):
        yield on_wedge
        return
    advice = 'Under [stability], load_method = "elastic" accepts elastic theory.'
    try:
        force = _excess_as_force(result)
    except (NoThrustError, InputError):
        yield on_wedge._replace(advice=advice)  # it is refused, and so reported as not checked
        return
    if force:
        yield on_wedge._replace(
            file=file.model_copy(update={"forces": [*file.forces, force]}),
            change=(
                f"On a trial wedge in sand with the lowest φ, they add a further {num(force.horizontal)} {units.force} "
                f"at {num(force.y or 0.0, 3)} {units.length} above the underside of the base. With that force"
            ),
            advice=f"{advice} To design for the wedge, also add this force under [[forces]].",
        )


ASSUMPTION = Assumption("elastic_load", _alternatives)
