"""This module explains why a wall has no thrust, and what change may give it one."""

from earthcharts.core.case import Case
from earthcharts.core.errors import InputError
from earthcharts.theory.reasons import reason
from earthcharts.theory.status import REASONS
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.thrust.result import Cause, NoThrustError

_CAUSES = {
    Cause.CANNOT_BE_PUSHED_UP: "The thrust is unbounded: no plane wedge can be pushed up, however hard.",
    Cause.LOAD_ON_THE_EDGE: "The thrust is unbounded: no friction holds the line load at the face.",
    Cause.SLIDES_AWAY: "The ground slides away from the wall by itself, and gives no resistance.",
}


def _cause(failure: NoThrustError, fill: Backfill) -> str:
    """Return the sentence that says why the theory has no thrust."""
    if failure.cause in _CAUSES:
        return _CAUSES[failure.cause]
    if failure.status != "slope_exceeds_friction":
        words = REASONS[failure.status]
    elif failure.limiting_kh is not None:
        words = "The earthquake is stronger than the soil can carry."
    else:
        words = reason(fill.state, Case(min(soil.phi for soil in fill.retained), omega=fill.omega), failure.status)
    return f"The thrust is unbounded. {words}" if failure.unbounded else words


def _setting(failure: NoThrustError, entered: Backfill) -> str:
    """Return a sentence on how the case without a solution differs from the file, or "" if it does not."""
    fill, changes = failure.fill or entered, []
    if failure.situation:
        changes.append(f"in {failure.situation}")
    phi, entered_phi = (min(soil.phi for soil in each.soils) for each in (fill, entered))
    if phi != entered_phi:
        changes.append(f"with the design φ of {phi:.1f}°")
    if fill.kv and fill.kv != entered.kv:
        changes.append(f"with kv = {fill.kv:g}")
    return f"There is no thrust {', '.join(changes)}. " if changes else ""


def failure_reason(failure: NoThrustError, fill: Backfill) -> str:
    """Explain why a wall has no thrust: in which case, for what reason, and what would have a solution."""
    words = _setting(failure, fill) + _cause(failure, failure.fill or fill)
    if failure.limiting_kh is not None:
        words += f" There is a solution only up to kh = {failure.limiting_kh:g}."
    if failure.status == "slope_exceeds_friction" and fill.omega and not fill.state.is_at_rest:
        words += ' Real slopes end: for the thrust, give this one as ground.points, with method = "wedge".'
    return words


def other_kv_reason(outcome: NoThrustError | InputError, fill: Backfill) -> str:
    """Explain why there is no thrust with the sign of k_v reversed."""
    return failure_reason(outcome, fill) if isinstance(outcome, NoThrustError) else f"It is refused: {outcome}."


def error_reason(error: NoThrustError | InputError, fill: Backfill) -> str:
    """Explain, in full sentences, why a changed wall could not be analysed."""
    return failure_reason(error, fill) if isinstance(error, NoThrustError) else f"{str(error).rstrip('.')}."
