"""This module tests the assumption that the peak φ acts on the base, where a code asks for the critical state."""

from collections.abc import Iterator

from earthcharts.core.units import num
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.conditions.assumption import Alternative, Assumption, with_keys
from earthcharts.walls.model.file import Foundation

_CRITICAL_STATE = 30.0


def _alternatives(result: Analysis) -> Iterator[Alternative]:
    """Try a critical-state angle at the low end of those of sands."""
    foundation = result.file.foundation or Foundation()
    if not (result.design and result.design.code.critical_state_on_base):
        return
    if foundation.critical_state_phi is not None or foundation.friction_coefficient is not None:
        return
    if foundation.phi is None or foundation.phi <= _CRITICAL_STATE:
        return
    yield Alternative(
        file=with_keys(result.file, "foundation", critical_state_phi=_CRITICAL_STATE),
        key="foundation.critical_state_phi",
        assumed=(
            f"The result depends on the peak angle of {num(foundation.phi)}° acting on the base, where the code asks "
            "for the critical-state angle."
        ),
        change=f"If that is {num(_CRITICAL_STATE)}°",
        advice="Under [foundation], give critical_state_phi.",
    )


ASSUMPTION = Assumption("peak_friction", _alternatives)
