"""Embed in a PDF the letters of a font that are used, with a map that lets them be searched (ISO 32000-1, 9.7)."""

import hashlib
import io
import threading
from collections.abc import Sequence
from functools import cache
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

from earthcharts.pages.pdf_objects import PdfObjects
from earthcharts.pages.style import font_file

_MISSING = ".notdef"
_PDF_EM = 1000
_SYMBOLIC = 4
"""The flag of a font that has letters beyond the standard Latin ones."""
_PAIRS_IN_A_BLOCK = 100
"""The most that the standard allows in a map to Unicode."""
_COPYRIGHT, _FAMILY, _POSTSCRIPT_NAME = 0, 1, 6
"""Entries in a font's table of names."""
_FONT_LOCK = threading.Lock()
"""fontTools reads a font's tables as they are needed, so threads take turns."""


@cache
def _source(face: str) -> TTFont:
    return TTFont(io.BytesIO(font_file(face).read_bytes()), lazy=True)


@cache
def _shape(face: str, name: str) -> Any:
    """Return a glyph that needs no other: its accents are merged into it, and it has no hints."""
    outline, pen = DecomposingRecordingPen(_source(face).getGlyphSet()), TTGlyphPen(None)
    _source(face).getGlyphSet()[name].draw(outline)
    outline.replay(pen)
    return pen.glyph()


def _subset(face: str, names: Sequence[str]) -> bytes:
    """Return a TrueType file that holds these glyphs, in this order."""
    source = _source(face)
    numbered = {f"g{i}" if i else _MISSING: name for i, name in enumerate(names)}
    builder = FontBuilder(source["head"].unitsPerEm)
    builder.updateHead(created=source["head"].created, modified=source["head"].modified)
    builder.setupGlyphOrder(list(numbered))
    builder.setupCharacterMap({})
    builder.setupGlyf({new: _shape(face, old) for new, old in numbered.items()})
    builder.setupHorizontalMetrics({new: source["hmtx"][old] for new, old in numbered.items()})
    builder.setupHorizontalHeader(ascent=source["hhea"].ascent, descent=source["hhea"].descent)
    kept = (_COPYRIGHT, _FAMILY, _POSTSCRIPT_NAME)
    builder.setupNameTable({entry: source["name"].getDebugName(entry) for entry in kept}, mac=False)
    builder.setupPost(keepGlyphNames=False)
    buffer = io.BytesIO()
    builder.save(buffer)
    return buffer.getvalue()


def _to_unicode(letters: Sequence[str]) -> bytes:
    pairs = [f"<{code:04x}> <{letter.encode('utf-16-be').hex()}>" for code, letter in enumerate(letters, 1)]
    lines = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        "1 begincodespacerange\n<0000> <ffff>\nendcodespacerange",
    ]
    for start in range(0, len(pairs), _PAIRS_IN_A_BLOCK):
        block = pairs[start : start + _PAIRS_IN_A_BLOCK]
        lines += [f"{len(block)} beginbfchar", *block, "endbfchar"]
    lines.append("endcmap CMapName currentdict /CMap defineresource pop end end")
    return "\n".join(lines).encode("ascii")


class EmbeddedFont:
    """Encodes text for a PDF, and then writes the subset of the font that the text used.

    Letters are numbered from 1 as they are first used. That number is their code, and their glyph.
    """

    def __init__(self, face: str, reference: str) -> None:
        self.face, self.reference = face, reference
        self._codes: dict[str, str] = {}

    def encode(self, text: str) -> str:
        for letter in text:
            if letter not in self._codes:
                self._codes[letter] = f"{len(self._codes) + 1:04x}"
        return f"<{''.join([self._codes[letter] for letter in text])}>"

    def write(self, objects: PdfObjects) -> None:
        with _FONT_LOCK:
            self._write(objects, _source(self.face), list(self._codes))

    def _write(self, objects: PdfObjects, source: TTFont, letters: list[str]) -> None:
        by_code_point, head, scale = source.getBestCmap(), source["head"], _PDF_EM / source["head"].unitsPerEm
        names = [_MISSING, *(by_code_point.get(ord(letter), _MISSING) for letter in letters)]
        program = _subset(self.face, names)
        # Six capitals tell one subset of a font from another.
        tag = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(program).digest()[:6])
        name = f"/{tag}+{source['name'].getDebugName(_POSTSCRIPT_NAME)}"
        bounds = " ".join(f"{edge * scale:.0f}" for edge in (head.xMin, head.yMin, head.xMax, head.yMax))
        ascent, descent = (f"{height * scale:.0f}" for height in (source["hhea"].ascent, source["hhea"].descent))
        descriptor = objects.add(
            f"<< /Type /FontDescriptor /FontName {name} /Flags {_SYMBOLIC} /FontBBox [{bounds}] /ItalicAngle 0 "
            f"/Ascent {ascent} /Descent {descent} /CapHeight {ascent} /StemV 0 "
            f"/FontFile2 {objects.stream(program, f'/Length1 {len(program)}')} >>"
        )
        widths = " ".join(f"{source['hmtx'][glyph][0] * scale:.5g}" for glyph in names)
        glyphs = objects.add(
            f"<< /Type /Font /Subtype /CIDFontType2 /BaseFont {name} /FontDescriptor {descriptor} /W [0 [{widths}]] "
            "/CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> /CIDToGIDMap /Identity >>"
        )
        objects.add(
            f"<< /Type /Font /Subtype /Type0 /BaseFont {name} /Encoding /Identity-H /DescendantFonts [{glyphs}] "
            f"/ToUnicode {objects.stream(_to_unicode(letters))} >>",
            self.reference,
        )
