"""Our PDFs, read by two other programs. The expected picture is matplotlib's, of the same page."""

import io
import shutil
import subprocess

import numpy as np
import pytest
from fontTools.ttLib import TTFont
from matplotlib.image import imread
from pypdf import PdfReader

from earthcharts.pages.flow import Flow
from earthcharts.pages.page import Page, box
from earthcharts.pages.pdf import as_pdf
from earthcharts.pages.render import as_png
from earthcharts.pages.style import BLUE, RED, SHADE, Font

SIZE, DPI, BLOCK = (101.6, 50.8), 300, 12
HEBREW, ARABIC = "\u05e7\u05d9\u05e8", "\u0633\u0644\u0627\u0645"
needs_poppler = pytest.mark.skipif(not shutil.which("pdftoppm"), reason="poppler is not installed")


def lines(page):
    page.stroke([[(5, 5), (50, 45), (60, 10)], [(70, 5), (80, 20), (np.nan, np.nan), (90, 5), (95, 40)]], BLUE, 3)
    page.stroke([[(5, 30), (95, 35)]], weight=3, dashes=(4, 2))


def areas(page):
    page.fill([box(5, 5, 40, 40)], SHADE, RED, 3)
    page.fill([box(30, 20, 60, 45), box(70, 5, 80, 15)], BLUE)
    page.fill([box(50, 10, 95, 30)], None, RED, 2)


def dots(page):
    for i, (marker, fill) in enumerate([("o", None), ("o", "none"), ("v", "white"), ("s", BLUE), ("x", None)]):
        page.dots([(10 + 18 * i, 12), (12 + 18 * i, 35)], 25, RED, fill, marker)


def letters(page):
    for i, face in enumerate(("sans", "sans-bold", "serif", "serif-bold")):
        page.text(14, 10 + 11 * i, "K_H Åé (φ) ½ −0.35", Font(20, face, BLUE))
    page.text(9, 45, "Upright K_V", Font(18), upright=True)


def right_to_left(page):
    page.text(14, 20, f"{HEBREW} 12 (x) {ARABIC}", Font(24, literal=True))
    page.text(9, 45, ARABIC, Font(24), upright=True)


def equation(page):
    flow = Flow(SIZE)
    flow.y = 5
    flow.formula(r"K=\sqrt{\dfrac{\cos\varphi}{2}}", 30)
    page.formulas += flow.page.formulas


def blurred(png):
    pixels = imread(io.BytesIO(png))[:600, :1200, :3]
    return pixels.reshape(600 // BLOCK, BLOCK, 1200 // BLOCK, BLOCK, 3).mean(axis=(1, 3))


@needs_poppler
@pytest.mark.parametrize("draw", [lines, areas, dots, letters, right_to_left, equation])
def test_a_pdf_looks_as_matplotlib_draws_the_page(draw):
    page = Page(SIZE)
    draw(page)
    shown = subprocess.run(["pdftoppm", "-png", "-r", str(DPI)], input=as_pdf([page]), capture_output=True, check=True)
    expected = blurred(as_png(page, DPI))
    assert shown.stderr == b"" and expected.min() < 0.5
    assert np.abs(blurred(shown.stdout) - expected).max() < 0.25, "no square millimetre differs by a quarter"


def page_of(text):
    page = Page(SIZE)
    page.text(5, 20, text, Font(9, literal=True))
    return page


def test_pages_share_a_font_with_only_their_letters():
    greek = "".join(map(chr, range(0x3B1, 0x3CA)))
    texts = ["coefficient (a\\b) é", greek + "".join(map(chr, range(0x410, 0x460)))]  # over 100: two blocks of the map
    pages = PdfReader(io.BytesIO(as_pdf(map(page_of, texts))), strict=True).pages
    assert [page.extract_text() for page in pages] == texts
    (reference,) = {page["/Resources"]["/Font"].raw_get("/sans").idnum for page in pages}
    descriptor = pages[0].pdf.get_object(reference)["/DescendantFonts"][0]["/FontDescriptor"]
    assert TTFont(io.BytesIO(descriptor["/FontFile2"].get_data()))["maxp"].numGlyphs == len(set("".join(texts))) + 1


@needs_poppler
@pytest.mark.parametrize("words", [[HEBREW, "12"], [ARABIC, "\u0628\u0628\u0628"], ["Wall", HEBREW, "é"]])
def test_right_to_left_words_can_be_found(words):
    pdf = as_pdf([page_of(f"\u2068{' '.join(words)}\u2069")])
    found = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    assert all(word in found for word in words)
