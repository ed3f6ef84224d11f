"""Define the package's errors and warnings."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType


class InputError(ValueError):
    """The input cannot be used. The message names the value and how to correct it."""


class NoSolutionError(InputError):
    """The input is well formed, but the theory has no answer for it."""


class InputWarning(UserWarning):
    """The input was used, but may not be what was meant."""


def warn(message: str) -> None:
    """Give an InputWarning that points at the line which called into the package."""
    frame: FrameType | None = sys._getframe()
    level = outermost = 1
    # The whole stack is searched, since another library's frames may lie between two of ours.
    while frame:
        if frame.f_globals.get("__name__", "").partition(".")[0] == "earthcharts":
            outermost = level
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=outermost + 1)


def check_one_name(key: str, value: object) -> None:
    """Raise an InputError if a list or an array stands where one name belongs."""
    if not isinstance(value, str) and hasattr(value, "__len__"):
        raise InputError(f"{key} takes one name, not a list or an array: make one call for each {key}")


def suggestion(word: str, choices: Iterable[str]) -> str:
    """Return a sentence that offers the nearest choice, or all of them when none is near."""
    from difflib import get_close_matches

    known = list(choices)
    near = get_close_matches(word.lower(), known, n=1)
    return f"Did you mean '{near[0]}'?" if near else f"Choose from: {', '.join(known)}."
