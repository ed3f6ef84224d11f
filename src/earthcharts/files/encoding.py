"""Decode bytes to text, in whatever encoding they were saved."""

import codecs
from collections.abc import Callable

from earthcharts.core.errors import InputError, warn

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PAGES = ("cp1252", "cp1253", "cp1250", "cp1251", "cp1254", "cp1257", "cp1255", "cp1256", "cp932", "gbk", "cp949",
          "cp950", "mac_roman", "cp850", "cp437")  # fmt: skip
_SAMPLE = 1 << 16


def _marked(data: bytes) -> str | None:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    even, odd = data[:_SAMPLE:2].count(0), data[1:_SAMPLE:2].count(0)
    if max(even, odd) > min(len(data), _SAMPLE) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def is_unicode(data: bytes) -> bool:
    """Return True if the bytes are UTF-8 or are marked as another form of Unicode, so that no guess is needed."""
    return bool(_marked(data)) or data.decode("utf-8", "ignore").encode() == data


def _code_page(data: bytes, score_text: Callable[[str], int]) -> str | None:
    """Return the code page whose text the caller scores highest, and among equals the likeliest."""
    from charset_normalizer import from_bytes

    scores = {}
    for page in _PAGES:
        try:
            scores[page] = score_text(data.decode(page)[:_SAMPLE])
        except UnicodeDecodeError:
            continue
    best = [page for page, score in scores.items() if score == max(scores.values())]
    if "cp1252" in best:
        # In Western text accented letters are scattered. Runs of them mean another alphabet.
        high = bytes(byte > 0x7F for byte in data[:_SAMPLE])
        if b"\1\1\1" not in high:
            return "cp1252"
    guess = from_bytes(data[:_SAMPLE], cp_isolation=best).best() if len(best) > 1 else None
    return guess.encoding if guess else next(iter(best), None)


def decode(
    data: bytes, name: str, advice: str, encoding: str | None = None, score_text: Callable[[str], int] = lambda text: 0
) -> str:
    """Return the text of a file, or raise InputError if it is not text.

    A byte-order mark decides the encoding; then the caller's `encoding`; then UTF-8; then a guessed code page, with a
    warning that ends in `advice`. `score_text` tells how much sense a decoding makes.
    """
    encoding = _marked(data) or encoding
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"unknown encoding '{encoding}': use a name such as cp1252 or utf-8") from None
    except UnicodeError:
        repaired = data.decode("utf-8", "replace")
        if not encoding and len(data) - len(repaired) > 2 * repaired.count("\ufffd"):
            warn(f"'{name}' is UTF-8 with some stray bytes, which now read as \ufffd")
            return decode(repaired.encode(), name, advice)
        page = None if encoding or b"\0" in data else _code_page(data, score_text)
        if page is None:
            raise InputError(f"'{name}' is not {encoding or 'readable'} text: save it as UTF-8") from None
        warn(f"'{name}' is not UTF-8 and was read as {page}. If its accented letters look wrong, {advice}")
        text = data.decode(page)
    if "\0" in text:
        raise InputError(f"'{name}' is not a text file")
    return text.lstrip("\ufeff").removesuffix("\x1a")
