"""Name the columns of results that `sweep` and `batch` write, so that they are known when they come back."""

import re

from earthcharts.theory.method import SYMBOLS
from earthcharts.theory.registry import methods

COEFFICIENTS = (*SYMBOLS.values(), "K_H", "K_V")
FORCES = tuple(name.replace("K", "P") for name in COEFFICIENTS)
WALL_COLUMNS = ("P_water", "height_of_action", "wall_cautions")
KV_REVERSED = ("kv_reversed_status", "kv_reversed_ratio")
INPUT_SUFFIX = " (input)"
"""Added to the heading of a user's column that has the name of a result."""
_ALWAYS = {"K_H", "K_V", "status", "caution"}


def further_names() -> list[str]:
    """Return the names of every method's extra coefficients and notes."""
    extras = [name for method in methods() for name in method.extra_names]
    notes = [note.name for method in methods() for note in method.notes]
    return list(dict.fromkeys(extras + notes))


def result_names() -> list[str]:
    """Return the name of every column of results."""
    return [*COEFFICIENTS, "status", "caution", *FORCES, "error", *further_names(), *WALL_COLUMNS, *KV_REVERSED]


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text).casefold()


def result_positions(headings: list[str], expected: bool) -> dict[str, int]:
    """Return the column of each result. Unless results are `expected`, only our exact headings count."""
    exact = {text.strip(): position for position, text in enumerate(headings)}
    if expected:
        loose = {_letters(text): position for position, text in enumerate(headings)}
        known = [name for name in result_names() if _letters(name) in loose]
        return {name: exact.get(name, loose[_letters(name)]) for name in known}
    if not (exact.keys() >= _ALWAYS and exact.keys() & set(SYMBOLS.values())):
        return {}
    start = min(exact[name] for name in (*_ALWAYS, *COEFFICIENTS) if name in exact)
    return {name: exact[name] for name in result_names() if exact.get(name, -1) >= start}


def is_named_like_result(heading: str, has_results: bool) -> bool:
    """Return True if a user's column is headed like a result, and so is no input. A lone K_H or K_V may be one."""
    if has_results and heading.endswith(INPUT_SUFFIX):
        return heading.removesuffix(INPUT_SUFFIX).casefold() in map(str.casefold, result_names())
    return heading in {*COEFFICIENTS, *FORCES} - {"K_H", "K_V"}
