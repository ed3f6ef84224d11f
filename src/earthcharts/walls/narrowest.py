"""The narrowest base that passes every check."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

from ..errors import InputError
from .file import WallFile
from .working import Working, n

_STEP = {"SI": 0.01, "US": 0.05}
_SCAN = 120
_WIDEST = 3
"""Times the wall's height."""
FACTORS = ("fs_overturning", "fs_sliding", "fs_bearing")


def narrowest_base(file: WallFile, analyse: Callable[[WallFile], dict[str, Any]], working: Working) -> dict[str, Any]:
    """A cantilever's heel is lengthened, or a gravity wall's back face flattened. Nothing else changes.

    The factors need not rise with the width, so the whole range is scanned before the first pass is refined.
    """
    section, step = file.section, _STEP[file.units]
    assert section
    gravity = section.kind == "gravity"
    fixed = section.base_width - (section.back_run if gravity else section.heel)

    @cache
    def trial(steps: int) -> dict[str, Any]:
        width = round(steps * step, 9)
        changes = {"base_width": width} | ({"back_run": max(width - fixed, 0.0)} if gravity else {})
        try:
            return analyse(file.model_copy(update={"section": section.model_copy(update=changes)}))
        except InputError:  # such as a load that the longer heel now reaches
            return {}

    first, last = math.ceil(fixed / step - 1e-9), math.ceil(max(_WIDEST * file.wall.height, section.base_width) / step)
    scan = sorted(
        {*range(first, last, max((last - first) // _SCAN, 1)), last, max(round(section.base_width / step), first)}
    )
    best = next((steps for steps in scan if trial(steps).get("passes")), None)
    failing = max((steps for steps in scan if best and steps < best), default=None)
    while best and failing and best - failing > 1:
        middle = (best + failing) // 2
        best, failing = (middle, failing) if trial(middle).get("passes") else (best, middle)

    varied, length = "back_run" if gravity else "heel", "m" if file.units == "SI" else "ft"
    working.heading("Narrowest base")
    found: dict[str, Any] = {"base_width": None, "varied": varied, "governed_by": []}
    if best is None:
        working.note(f"No base up to {n(last * step)} {length} passes every check by a change of the {varied} alone.")
    else:
        governing = (
            [check["name"] for check in trial(failing).get("checks", ()) if not check["passes"]] if failing else []
        )
        found |= {
            "base_width": round(best * step, 9),
            varied: round(max(best * step - fixed, 0), 9),
            "governed_by": governing,
        }
        found |= {name: trial(best)[name] for name in FACTORS}
        factors = ", ".join(f"{name[3:]} {found[name]:.2f}" for name in FACTORS)
        working.note(
            f"B = {n(found['base_width'])} {length}, with {varied} = {n(found[varied])} {length} and all "
            "else unchanged, "
            f"passes every check: {factors}."
            + f" A base {step:g} {length} narrower fails in {' and '.join(governing)}."
            * bool(governing)
        )
        for caution in trial(best)["cautions"]:
            if caution not in working.cautions:
                working.caution(f"At the narrowest base: {caution}")
    shown = max(1.6 * (best or last) * step, 1.2 * section.base_width)
    found["curve"] = [
        {"base_width": round(steps * step, 9), **{name: trial(steps)[name] for name in (*FACTORS, "passes")}}
        for steps in sorted({*scan, best or last})
        if steps * step <= shown and "passes" in trial(steps)
    ]
    return found
