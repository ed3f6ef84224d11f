"""Define paper sizes, colours and fonts, and measure and wrap text. Only fonts that ship with matplotlib are used."""

import re
import threading
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from matplotlib.ft2font import FT2Font, LoadFlags

from earthcharts.core.errors import InputError, suggestion, warn
from earthcharts.pages.bidi import MARKS, is_bidirectional, isolate, keep_direction

PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
MARGIN = 18.0
POINT = 25.4 / 72
"""Millimetres."""
EM = 100
"""The size at which fonts are measured."""

INK, GREY, RULE = "#000000", "#555555", "#999999"
BLUE, RED, GREEN = "#0b5cad", "#b3261e", "#1b6e37"
SOIL, CONCRETE, SHADE = "#f3ead7", "#d0d0d0", "#f6e3bd"
DASHED, DOTTED, DASH_DOT = (4.5, 2.2), (1.0, 1.6), (6.0, 1.5, 1.0, 1.5)

_FILES = {
    "sans": "DejaVuSans.ttf",
    "sans-bold": "DejaVuSans-Bold.ttf",
    "serif": "STIXGeneral.ttf",
    "serif-bold": "STIXGeneralBol.ttf",
}
_SUBSCRIPT = re.compile(r"(?:(?<=(?<![A-Za-z_])[^\W\d_])|(?<=FS)|(?<=′))_([A-Za-z0-9γ]+)")
_SUBSCRIPT_SCALE, _SUBSCRIPT_DROP = 0.72, 0.2
_BOX = "□"
FEATURES: Any = ("-liga", "-kern")
"""A ligature would hide "coefficient" from a search, and kerning would undo the layout."""
_FONT_LOCK = threading.RLock()
"""A font has one current glyph, so threads take turns with it."""
_outlines: dict[tuple[str, str], tuple[np.ndarray, np.ndarray]] = {}
"""By face and glyph name, for each glyph met so far."""
_JOINED_FORMS = "".join(map(chr, (*range(0xFB00, 0xFC00), *range(0xFE70, 0xFEFF))))
"""Unicode's presentation forms of Hebrew and Arabic letters."""
_CJK_PUNCTUATION = "".join(map(chr, range(0x3000, 0x3040)))
_reported_scripts: set[str] = set()
"""Those whose absence from the font has had its one warning."""
_MIRRORED = "()[]{}<>«»"
_NO_WIDTH = 0.01 * EM


class Font(NamedTuple):
    """A style of text: its size in points, its face and its colour."""

    size: float = 9.0
    face: str = "sans"
    colour: str = INK
    literal: bool = False
    """For users' text. Otherwise K_H is set with a subscript."""

    @property
    def cap_height(self) -> float:
        return self.size * POINT * (0.73 if self.face.startswith("sans") else 0.66)

    @property
    def leading(self) -> float:
        return self.size * POINT * (1.42 if self.face.startswith("sans") else 1.25)


class TextRun(NamedTuple):
    """A stretch of a line in one size, `along` from its start and `drop` below its baseline."""

    text: str
    size: float
    along: float
    drop: float


class Glyph(NamedTuple):
    """A shape of the font, `x` along and `y` above the start of the baseline, at the size EM."""

    name: str
    x: float
    y: float


def paper_size(name: str) -> tuple[float, float]:
    """Return the width and height in millimetres of "a4" or "letter" paper."""
    if name.lower() not in PAPERS:
        raise InputError(f"unknown paper '{name}'. {suggestion(name, PAPERS)}")
    return PAPERS[name.lower()]


@cache
def font_file(face: str) -> Path:
    """Return the path of a face's TrueType file, among matplotlib's own fonts."""
    return Path(matplotlib.get_data_path(), "fonts", "ttf", _FILES[face])


@cache
def load_font(face: str) -> FT2Font:
    """Open a face with FreeType, at the size EM."""
    font = FT2Font(str(font_file(face)))
    font.set_size(EM, 72)
    return font


def glyph_outline(face: str, name: str) -> tuple[np.ndarray, np.ndarray]:
    """Return the vertices and path codes, at the size EM, of a glyph that `glyphs` has returned."""
    return _outlines[face, name]


@cache
def _advance(face: str, number: int) -> float:
    """Return the advance width of a glyph, in ems."""
    with _FONT_LOCK:
        glyph = load_font(face).load_glyph(number, LoadFlags.NO_HINTING)  # type: ignore[arg-type]
        return glyph.linearHoriAdvance / 65536 / EM


@cache
def _glyph_number(face: str, letter: str) -> int:
    """Return the index of a letter's glyph, or 0 if the font lacks it."""
    with _FONT_LOCK:
        return load_font(face).get_char_index(ord(letter))


def _script_of(letter: str) -> str:
    """Name the kind of character, such as "Thai letters", from the first word of its Unicode name."""
    word = re.split("[ -]", unicodedata.name(letter, ""))[0]
    if word in ("CJK", "HIRAGANA", "KATAKANA", "IDEOGRAPHIC", "FULLWIDTH", "HALFWIDTH") or letter in _CJK_PUNCTUATION:
        return "Chinese or Japanese characters"
    return f"{word.capitalize()} letters" if word and unicodedata.category(letter)[0] in "LMN" else "symbols"


def forget_reported_scripts() -> None:
    """Let the next document have its own warning about a script that the font lacks."""
    _reported_scripts.clear()


@cache
def _printable_letter(face: str, letter: str) -> str:
    if letter in "\u2028\u2029":  # a word processor's breaks, at which the shaper would start a new paragraph
        return " "
    if letter in MARKS or _glyph_number(face, letter):
        return letter
    script = _script_of(letter)
    if script not in _reported_scripts:
        _reported_scripts.add(script)
        missing = f"'{letter}' (U+{ord(letter):04X})"
        warn(f"the built-in font has no {missing}: it and any other missing {script} print as boxes")
    return _BOX


@cache
def _letter_advance(face: str, letter: str) -> float:
    return _advance(face, _glyph_number(face, letter))


@cache
def _letter_glyph(face: str, letter: str) -> str:
    name = f"{ord(letter):x}"
    with _FONT_LOCK:
        font = load_font(face)
        font.load_glyph(_glyph_number(face, letter), LoadFlags.NO_HINTING)  # type: ignore[arg-type]
        _outlines[face, name] = font.get_path()
    return name


def _shaped(face: str, text: str) -> list[Glyph]:
    from matplotlib.textpath import text_to_path

    with _FONT_LOCK:
        placed, shapes, _ = text_to_path.get_glyphs_with_font(load_font(face), text, features=FEATURES)
    _outlines.update({(face, name): shape for name, shape in shapes.items()})
    return [Glyph(name, x, y) for name, x, y, _ in placed]


def glyphs(face: str, text: str) -> list[Glyph]:
    """Return the positioned glyphs of a text, from left to right. matplotlib orders and joins Hebrew and Arabic."""
    if is_bidirectional(text):
        return _shaped(face, text)
    placed, along = [], 0.0
    for letter in text:
        placed.append(Glyph(_letter_glyph(face, letter), along, 0.0))
        along += _letter_advance(face, letter) * EM
    return placed


@cache
def _glyph_alone(face: str, letter: str) -> str | None:
    """Return the name that the shaper gives a letter's own glyph, if it has just one."""
    shaped = _shaped(face, letter) if _glyph_number(face, letter) else []
    return shaped[0].name if len(shaped) == 1 else None


def visual_order(face: str, text: str) -> str:
    """Return the letters from left to right as they are displayed, which is how a PDF holds them.

    The shaper gives only glyphs, so each is traced back to its letter.
    """
    spelling = {_glyph_alone(face, form): unicodedata.normalize("NFKC", form)[::-1] for form in _JOINED_FORMS}
    # The shaper may merge a letter with its accent, or part them.
    letters = _MIRRORED + unicodedata.normalize("NFD", text) + unicodedata.normalize("NFC", text) + text
    spelling |= {_glyph_alone(face, letter): letter for letter in letters if letter not in MARKS}
    shaped = _shaped(face, text)
    ends = [*(glyph.x for glyph in shaped[1:]), advance_width(face, text) * EM]
    seen = [(spelling.get(glyph.name, ""), end - glyph.x) for glyph, end in zip(shaped, ends, strict=True)]
    # A mark of direction comes back as a space of no width.
    return "".join(letter for letter, room in seen if letter != " " or room > _NO_WIDTH)


def advance_width(face: str, text: str) -> float:
    """Return the width of a text, in ems."""
    if not is_bidirectional(text):
        return sum(_letter_advance(face, letter) for letter in text)
    # The shaper gives places but no advances, so the length is where a further letter would stand.
    return glyphs(face, isolate(text) + "|")[-1].x / EM


def split_subscripts(text: str) -> list[str]:
    """Split text into parts that are by turns normal and subscript: "K_H is" gives "K", "H" and " is"."""
    return _SUBSCRIPT.split(text)


@lru_cache(maxsize=8192)
def layout_line(text: str, font: Font) -> tuple[tuple[TextRun, ...], float]:
    """Split a line into runs of normal and subscript text, and return them with its width in millimetres."""
    pieces, along = [], 0.0
    for i, part in enumerate([text] if font.literal else split_subscripts(text)):
        is_subscript = i % 2 == 1
        size = font.size * _SUBSCRIPT_SCALE if is_subscript else font.size
        drop = font.size * POINT * _SUBSCRIPT_DROP if is_subscript else 0.0
        printed = "".join([_printable_letter(font.face, letter) for letter in part])
        if part.strip():
            pieces.append(TextRun(printed, size, along, drop))
        along += size * POINT * advance_width(font.face, printed)
    return tuple(pieces), along


def has_glyphs(face: str, text: str) -> bool:
    """Return True if the face can print every letter of the text."""
    return all(letter in MARKS or _glyph_number(face, letter) for letter in text)


def width(text: str, font: Font) -> float:
    """Return the width of one line of text, in millimetres."""
    return layout_line(text, font)[1]


def wrap(text: str, font: Font, room: float) -> list[str]:
    """Break text into lines of at most `room` millimetres: at spaces, or inside a word that is longer than a line."""
    lines = [""]
    for word in re.split(r"[ \x00-\x1f]+", text.strip()):
        if lines[-1] and width(f"{lines[-1]} {word}", font) <= room:
            lines[-1] += f" {word}"
            continue
        if lines[-1]:
            lines.append("")
        for letter in word if width(word, font) > room else [word]:
            if lines[-1] and width(lines[-1] + letter, font) > room:
                lines.append("")
            lines[-1] += letter
    return keep_direction(lines, text)


def shorten(text: str, font: Font, room: float) -> str:
    """Cut text to one line of at most `room` millimetres, ending in an ellipsis if anything was cut."""
    line = " ".join(text.split())
    if width(line, font) <= room:
        return line
    while line and width(line + "…", font) > room:
        line = line[:-1]
    return keep_direction([line + "…"], text)[0]
