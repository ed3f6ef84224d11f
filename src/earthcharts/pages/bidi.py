"""Keep the direction of Hebrew and Arabic when text is joined, wrapped or cut.

matplotlib orders and joins the letters of a line by Unicode's bidirectional algorithm (UAX #9), but sees each line
alone. The invisible marks added here tell it what the line was part of. Other text is left as it is.
"""

from collections.abc import Sequence
from unicodedata import bidirectional

_LEFT_MARK, _RIGHT_MARK = "\u200e", "\u200f"
_LEFT_ISOLATE, _RIGHT_ISOLATE, _ANY_ISOLATE, _END_ISOLATE = "\u2066", "\u2067", "\u2068", "\u2069"
_ISOLATES = (_LEFT_ISOLATE, _RIGHT_ISOLATE, _ANY_ISOLATE)
MARKS = frozenset((_LEFT_MARK, _RIGHT_MARK, *_ISOLATES, _END_ISOLATE, *"\u061c\u202a\u202b\u202c\u202d\u202e"))
_RIGHT_TO_LEFT = ("R", "AL")


def is_bidirectional(text: str) -> bool:
    """Return True if the letters may be displayed in another order than they were typed."""
    return not text.isascii() and any(
        letter in MARKS or bidirectional(letter) in (*_RIGHT_TO_LEFT, "AN") for letter in text
    )


def _is_right_to_left(text: str) -> bool:
    """Return True if the first letter with a direction, outside any isolate, is right-to-left (rules P2, P3)."""
    depth = 0
    for letter in text:
        if letter in _ISOLATES:
            depth += 1
        elif letter == _END_ISOLATE:
            depth = max(depth - 1, 0)
        elif depth == 0 and bidirectional(letter) in ("L", *_RIGHT_TO_LEFT):
            return bidirectional(letter) != "L"
    return False


def isolate(text: str) -> str:
    """Wrap text in Unicode isolates if need be, so that its direction does not affect the text beside it."""
    if not is_bidirectional(text):
        return text
    start = _RIGHT_ISOLATE if _is_right_to_left(text) else _LEFT_ISOLATE
    return start + keep_direction([text], text)[0] + _END_ISOLATE


def keep_direction(lines: Sequence[str], paragraph: str) -> list[str]:
    """Give each line cut from a paragraph the paragraph's direction, and the isolates that were open in it."""
    if not is_bidirectional(paragraph):
        return list(lines)
    from_right = _is_right_to_left(paragraph)
    result: list[str] = []
    opened: list[str] = []
    for line in lines:
        whole = "".join(opened) + line
        for letter in line:
            if letter in _ISOLATES:
                opened.append(letter)
            elif letter == _END_ISOLATE and opened:
                opened.pop()
        if _is_right_to_left(whole) != from_right:
            whole = (_RIGHT_MARK if from_right else _LEFT_MARK) + whole
        result.append(whole + _END_ISOLATE * len(opened))
    return result


def strip_marks(text: str) -> str:
    """Remove the invisible characters that control the direction of text."""
    return "".join(letter for letter in text if letter not in MARKS)
