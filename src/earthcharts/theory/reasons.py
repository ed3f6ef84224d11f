"""Explain why one case has no solution, in words that fit it."""

import math

from earthcharts.core.angles import TOLERANCE, tan
from earthcharts.core.case import Case, State
from earthcharts.theory.status import REASONS

TOO_STRONG = "The earthquake is stronger than the soil's friction can carry."


def limiting_kh(state: str, case: Case) -> float:
    """Return the k_h at which an endless slope slides: (1 − k_v) tan(φ − ω), or (1 − k_v) tan(φ + ω) if passive."""
    margin = case.phi + case.omega if State(state).is_passive else case.phi - case.omega
    return float((1 - case.kv) * tan(margin))


def printed_limiting_kh(state: str, case: Case) -> float:
    """Return `limiting_kh` rounded down to three decimals, so that the printed value has a solution."""
    return math.floor(1000 * max(limiting_kh(state, case), 0) + TOLERANCE) / 1000


def reason(state: str, case: Case, status: str, *, with_limit: bool = True) -> str:
    """Say why a case of plain numbers has no solution. `with_limit` allows it to give the largest k_h that has one."""
    if status != "slope_exceeds_friction":
        return REASONS[status]
    if State(state).is_at_rest and not case.kh and abs(case.omega) <= case.phi + TOLERANCE:
        return (
            "The ground slope ω is steeper than the part of the friction angle that acts at rest. Behind a vertical "
            "wall, the jaky method takes ground that rises at up to φ."
        )
    downhill = -case.omega if State(state).is_passive else case.omega
    if case.cohesion_ratio and math.isinf(case.slope_height) and downhill > 0:
        outcome = "It gives no resistance" if State(state).is_passive else "The thrust is unbounded"
        return f"This cohesion does not hold an endless slope down to the depth of the foot. {outcome}."
    if case.cohesion_ratio or math.isfinite(case.slope_height):
        return "The ground slides by itself: it is too weak for this slope or earthquake."
    if not case.kh or abs(case.omega) > case.phi + TOLERANCE:
        return REASONS[status]
    if not with_limit:
        return TOO_STRONG
    limit = printed_limiting_kh(state, case)
    ground = "this slope" if case.omega else "level ground"
    return f"{TOO_STRONG.removesuffix('.')}: under {ground} there is a solution only up to kh = {limit:g}."
