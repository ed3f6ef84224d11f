"""Tell a mistyped key from a different key that only looks similar."""

import re

_SHORTEST_WORD = 4
"""In a shorter word, one other letter makes another symbol: psi is not phi, and kv is not kh."""


def _is_one_slip(typed: str, known: str) -> bool:
    """Return True if the words are equal, or differ by one letter or one swap after their first letter."""
    same = 0
    while same < min(len(typed), len(known)) and typed[same] == known[same]:
        same += 1
    typed_rest, known_rest = typed[same:], known[same:]
    if typed_rest == known_rest:
        return True
    if same == 0 or re.findall(r"\d", typed) != re.findall(r"\d", known):  # weight is not height, nor phi2 phi
        return False
    if typed_rest == known_rest[1::-1] + known_rest[2:]:
        return True
    is_one_letter = typed_rest[1:] in (known_rest, known_rest[1:]) or typed_rest == known_rest[1:]
    return is_one_letter and len(known) >= _SHORTEST_WORD


def is_misspelling(typed: str, known: str) -> bool:
    """Return True if `typed` is `known` but for its case, its separators, or one slip in each word."""
    typed_words, known_words = (re.split(r"[\s_-]+", key.lower()) for key in (typed, known))
    if "".join(typed_words) == "".join(known_words):
        return True
    return len(typed_words) == len(known_words) and all(map(_is_one_slip, typed_words, known_words))
