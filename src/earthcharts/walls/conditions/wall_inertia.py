"""This module tests the assumption that a wall with a soils report's seismic increment has no inertia of its own."""

from collections.abc import Iterator

from earthcharts.core.units import num
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.checks.shear_key import increment_per_kh
from earthcharts.walls.conditions.assumption import Alternative, Assumption, with_keys

_DECIMALS = 3


def _alternatives(result: Analysis) -> Iterator[Alternative]:
    """Shake the wall with the k_h that would give the same increment, by Seed and Whitman's rule or by Wood's."""
    thrust = result.thrust
    if thrust is None or not thrust.fill.given_increment or "kh" in result.file.seismic.model_fields_set:
        return
    fill, increment = thrust.fill, thrust.solution.increment
    assert increment
    weighed = fill.soils[0].weight_known
    area = fill.stress_area if weighed else fill.estimated_unit_weight * fill.height**2 / 2
    kh = round(increment.force / area / increment_per_kh(fill.state), _DECIMALS)
    yield Alternative(
        file=with_keys(result.file, "seismic", kh=kh),
        key="seismic.kh",
        assumed="The result depends on the earthquake shaking only the retained soil, and not the wall.",
        change=f"With the inertia from kh\u00a0=\u00a0{num(kh)}, which the given increment implies",
        advice="Under [seismic], give kh for the inertia of the wall, or kh = 0 to state that none is to be counted.",
    )


ASSUMPTION = Assumption("wall_inertia", _alternatives)
