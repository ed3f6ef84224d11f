"""Write the notes that belong to single cells of a table of parameters: cautions, remarks and reasons for a dash."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from earthcharts.core.units import degrees
from earthcharts.parameters.other_walls import SMOOTH_WALL_LIMIT
from earthcharts.parameters.pressures import Pressure
from earthcharts.tables.headings import with_unit
from earthcharts.tables.spec import Footnote
from earthcharts.theory.reasons import TOO_STRONG, printed_limiting_kh
from earthcharts.theory.safe_values import TWO_WALLS

_RELIES_ON_FRICTION = (
    "The thrust is parallel to the ground, so this value relies on a wall friction equal to the slope's angle."
)
_WITH_LESS_FRICTION = "With less, the active pressure is higher and the passive resistance is lower."
_SMOOTH_WALL = (
    f"{_RELIES_ON_FRICTION} On a smooth wall it is over {SMOOTH_WALL_LIMIT:.0%} worse, and slip lines give the "
    "following values."
)


def _ground(pressure: Pressure) -> str:
    condition = pressure.condition
    return with_unit("omega", condition.slope) if condition.steepness else "level"


def _cell_name(pressure: Pressure) -> str:
    """Name a cell among those of its soil, as in "active, 2H:1V, k_h = 0.2"."""
    shaken = f", k_h = {pressure.condition.kh:g}" if pressure.condition.kh else ""
    return f"{pressure.solved.method.state}, {_ground(pressure)}{shaken}"


def _by_soil(entries: Sequence[tuple[Pressure, str]], symbol: str) -> list[str]:
    """Return a sentence for each soil, which lists its entries. A soil is named by the angles on which they depend."""
    lists: dict[str, dict[str, None]] = defaultdict(dict)
    for pressure, entry in entries:
        soil = pressure.soil
        friction = f" and δ = {degrees(round(soil.delta, 2))}" if soil.delta else ""
        lists[f"φ = {degrees(round(soil.phi, 2))}{friction}"][entry] = None
    return [f"For {angles}, {symbol} = {'; '.join(listed)}." for angles, listed in lists.items()]


def _with_values(text: str, pressures: list[Pressure], values: list[float], is_caution: bool) -> Footnote:
    """Return a footnote that marks the cells whose `values` are not NaN, and lists those values of K_H."""
    marked = ~np.isnan(values)
    entries = [(pressures[i], f"{values[i]:.3f} ({_cell_name(pressures[i])})") for i in np.flatnonzero(marked)]
    return Footnote(text, marked, is_caution, _by_soil(entries, "K_H"))


def cell_footnotes(pressures: list[Pressure]) -> list[Footnote]:
    """Return the cautions and notes, each with a mask of the pressures that it applies to."""
    masks: dict[tuple[str, bool], np.ndarray] = defaultdict(lambda: np.zeros(len(pressures), bool))
    for i, pressure in enumerate(pressures):
        solved = pressure.solved
        if solved.values.caution:
            masks[solved.method.caution(solved.values.caution).legend, True][i] = True
        if solved.wall_friction_needed and math.isnan(pressure.smooth_wall_K_H):
            masks[f"{_RELIES_ON_FRICTION} {_WITH_LESS_FRICTION}", False][i] = True
        for note in solved.notes:
            masks[note.text, False][i] = True
    footnotes = [
        *(Footnote(text, mask, is_caution) for (text, is_caution), mask in masks.items()),
        _with_values(_SMOOTH_WALL, pressures, [x.smooth_wall_K_H for x in pressures], is_caution=True),
        _with_values(f"{TWO_WALLS}.", pressures, [x.slip_line_K_H for x in pressures], is_caution=False),
    ]
    return [footnote for footnote in footnotes if footnote.cells.any()]


def reason_footnotes(pressures: list[Pressure]) -> list[Footnote]:
    """Return each reason for a missing value, with its mask. That for an earthquake lists the largest k_h allowed."""
    reasons = np.array([pressure.reason(with_limit=False) for pressure in pressures], dtype=object)
    footnotes = []
    for reason in filter(None, dict.fromkeys(reasons)):
        footnote = Footnote(reason, reasons == reason, is_caution=False)
        if reason == TOO_STRONG:
            limits = [
                (x, f"{printed_limiting_kh(x.solved.method.state, x.solved.case):g} ({_ground(x)})")
                for x, has_this_reason in zip(pressures, footnote.cells, strict=True)
                if has_this_reason
            ]
            footnote = footnote._replace(details=_by_soil(limits, "there is a solution only up to k_h"))
        footnotes.append(footnote)
    return footnotes
