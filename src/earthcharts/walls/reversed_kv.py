"""The ground shakes both up and down, so the thrust is also found with the other sign of kv."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.walls.backfill import Backfill
from earthcharts.walls.working import Part, Thrust, Unsolved, Working, n, resultant

_SAME = 1e-9
"""Thrusts that differ by less than this share are equal."""


class ReversedKv(NamedTuple):
    """The thrust with the other sign of kv. Unless the status is ok, there is a reason and no numbers."""

    kv: float
    status: str
    reason: str | None = None
    thrust: float | None = None
    thrust_h: float | None = None
    thrust_v: float | None = None
    height_of_action: float | None = None


def reversed_kv(fill: Backfill, typed: Part, solve: Callable[[Backfill], Thrust]) -> ReversedKv | None:
    """The result with −kv if it is worse than `typed`: a larger active thrust, a smaller passive one, or none."""
    kv = -fill.kv
    try:
        other = resultant(solve(replace(fill, kv=kv)).parts, fill.alpha)
    except Unsolved as failure:
        if failure.status == "no_wedge":  # the soil stands alone, or cannot be pushed up at all
            return None
        return ReversedKv(kv, failure.status, failure.reason)
    except InputError as refusal:
        return ReversedKv(kv, "refused", f"It is refused: {refusal}.")
    loss = typed.force - other.force if fill.state == "passive" else other.force - typed.force
    if loss <= _SAME * abs(typed.force):
        return None
    return ReversedKv(kv, "ok", None, other.force, other.horizontal, other.vertical, other.height)


def show_reversed_kv(worse: ReversedKv | None, fill: Backfill, typed: Part, working: Working) -> None:
    opening = f"With k_v = {n(-fill.kv)}"
    if worse is None:
        working.note(f"{opening}, the other sign, the thrust is no worse.")
        return
    if worse.thrust is None:
        text = f"{opening} there is no thrust. {worse.reason}"
    else:
        text = f"{opening} the thrust is {n(worse.thrust)} {fill.units.force}, against {n(typed.force)}."
    working.step("Other sign of k_v", text)
    working.caution(f"The ground shakes both up and down, and the other sign of k_v is worse. {text}")
