"""Expected orders are worked out from Unicode's UAX #9, and joined forms taken from its presentation forms."""

import io
import re
import warnings

import numpy as np
import pytest
from matplotlib.image import imread
from pypdf import PdfReader

from earthcharts import InputWarning
from earthcharts.pages import render
from earthcharts.pages.page import Page, TitleBlock
from earthcharts.pages.style import Font, shorten, width, wrap

FONT = Font(12, literal=True)
A, B, C = "\u05d0", "\u05d1", "\u05d2"  # the first Hebrew letters
BEH, LAM, ALEF = "\u0628", "\u0644", "\u0627"


def page_of(text):
    page = Page((80, 12))
    page.text(2, 8, text, FONT)
    return page


def shapes(text):
    """The outlines in an SVG, from left to right."""
    svg = render.as_svg(page_of(text), "").decode()
    outlines = dict(re.findall(r'<path id="(.+?)" d="(.+?)"', svg))
    uses = re.findall(r'href="#(sans.+?)" x="(.+?)"', svg)
    return [outlines[name] for name, x in sorted(uses, key=lambda use: float(use[1]))]


def one_by_one(letters):
    return [shape for letter in letters for shape in shapes(letter)]


@pytest.mark.parametrize(
    "typed, seen",
    [
        (f"{A}{B}{C}", f"{C}{B}{A}"),
        (f"{A}{B} 12.5 (xy) {C}", f"{C}(xy)12.5{B}{A}"),
        (f"x {A}{B} y", f"x{B}{A}y"),
        (BEH * 3, "\ufe90\ufe92\ufe91"),  # final, medial, initial
        (f"{LAM}{ALEF} 12", "12\ufefb"),
        (TitleBlock(A + B, f"7 {C}", "8 x").line(), f"{B}{A}·{C}7·8x"),
    ],
)
def test_svg_letters_stand_in_reading_order(typed, seen):
    assert shapes(typed) == one_by_one(seen)


def test_a_wrapped_line_keeps_the_direction_of_its_paragraph():
    room = width(A * 8, FONT) + 0.1
    assert shapes(wrap(f"{A * 8} xy {B}!", FONT, room)[1]) == one_by_one(f"!{B}xy")
    assert shapes(wrap(f"xxxxxxxx {B} y!", FONT, room)[1]) == one_by_one(f"{B}y!")


def test_a_shortened_field_loses_its_end_and_leaves_the_next_alone():
    line = shorten(TitleBlock(A + B + C * 30).line(), FONT, width(f"{A}{B}…", FONT) + 0.1)
    assert shapes(f"{line} · 7") == one_by_one(f"…{B}{A}·7")


def test_a_pasted_paragraph_break_is_a_space():
    assert width(f"{A}\u2029{B} x", FONT) == width(f"{A} {B} x", FONT)


def test_a_png_has_the_joined_letters_in_the_measured_width():
    text = TitleBlock(BEH * 8).line()
    inked = np.flatnonzero((imread(io.BytesIO(render.as_png(page_of(text), dpi=254)))[..., 0] < 0.5).any(axis=0))
    assert inked[-1] / 10 == pytest.approx(2 + width(text, FONT), abs=0.5)
    assert width(text, FONT) < 0.6 * 8 * width(BEH, FONT)


def test_a_pdf_can_be_searched_for_hebrew():
    pdf = render.as_pdf([page_of(TitleBlock(A + B + C).line())])
    assert PdfReader(io.BytesIO(pdf)).pages[0].extract_text() == A + B + C


def test_a_missing_letter_is_reported_once_and_by_us():
    with warnings.catch_warnings(record=True) as given:
        warnings.simplefilter("always")
        page = page_of(f"{A} 土")
        render.as_pdf([page])
        render.as_png(page)
    assert [warning.category for warning in given] == [InputWarning]
