"""Parts, bands, references to figures, and the names of the built-in books."""

import tomllib
from pathlib import Path

import pytest
from drawn import Drawn

from earthcharts import InputError
from earthcharts.reports.books.book import Book
from earthcharts.reports.books.built_in import BUILT_IN
from earthcharts.reports.books.cross_references import figure_numbers
from earthcharts.reports.books.curve_data import curve_table
from earthcharts.reports.books.figure_pages import figure_page
from earthcharts.reports.books.front_matter import front_pages

WIDE = {"state": "passive", "method": "annex-c", "x": "phi", "curves": "omega", "delta": "phi"}


def words(pages):
    return [line.text for page in pages for line in page.lines]


@pytest.mark.parametrize(
    "numbers, text",
    [
        ([4], "Figure 4"),
        ([5, 4], "Figures 4 and 5"),
        ([4, 5, 6], "Figures 4 to 6"),
        ([2, 4, 5, 6, 9], "Figures 2, 4 to 6 and 9"),
    ],
)
def test_figure_numbers(numbers, text):
    assert figure_numbers(numbers) == text


def test_a_reference_follows_its_section_and_other_braces_print_as_typed():
    named = {"name": "b", "part": "Mine", "x": "phi", "delta": [0, 10]}
    preface = [{"title": "T", "text": "See {figures b}, not {b}."}]
    for before, said in (([], "Figures 2 and 3"), ([{"x": "phi"}], "Figures 3 and 4")):
        book = Book({"preface": preface, "sections": [*before, named]})
        assert {f"See {said}, not {{b}}.", "Part 1. Mine"} <= set(words(front_pages(book, book.figures())))


@pytest.mark.parametrize("subscripts", [False, True])
def test_own_text_has_subscripts_only_if_the_book_asks(subscripts):
    book = Book({"subscripts": subscripts, "sections": [{"x": "phi", "note": "My K_H"}]})
    (line,) = (line for line in figure_page(book, book.figures()[0]).lines if line.text == "My K_H")
    assert line.font.literal != subscripts


def test_what_no_band_holds_is_named_and_stays_in_the_data():
    whole, cut = (Book({"sections": [WIDE | more]}) for more in ({}, {"bands": [[10, 50], [2, 8], [3, 5]]}))
    lower, upper = cut.figures()
    assert "K_P below 2 or from 8 to 10 or above 50" in Drawn(figure_page(cut, upper)).text
    assert "K_P from 10 is on Figure 3" in Drawn(figure_page(cut, lower)).text
    assert sorted(curve_table(cut.figures())["K"].to_pylist()) == sorted(curve_table(whole.figures())["K"].to_pylist())


def test_an_example_on_its_own_page_is_traced_on_the_band_that_holds_it():
    example = {"phi": 40, "height": 2, "unit_weight": 19}
    book = Book({"sections": [WIDE | {"bands": [[1, 10], [8, 300]], "example": example}]})
    assert [bool(figure.example) for figure in book.figures()] == [False, True]
    assert "trace" not in Drawn(figure_page(book, book.figures()[1])).artists


def test_maps_say_nothing_of_interpolating_a_coefficient():
    book = Book({"state": "passive", "sections": [{"kind": "map", "phi": "30,31", "delta": "0,5", "omega": [0, 25]}]})
    assert [figure.warning for figure in book.figures()] == ["", ""]


def test_a_section_that_extends_another_reads_as_one_series_with_it():
    first = {"name": "a", "x": "kh", "curves": "phi", "phi": [30, 35], "delta": "2/3phi", "omega": [0, 20]}
    book = Book({"sections": [first, {"x": "phi"}, {"extends": "a", "omega": 10}]})
    level, steep, _, between = book.figures()
    assert between.contents == level.contents.replace("ω = 0°", "ω = 10°")
    assert "toward Figure 5 " in level.warning and "toward Figure 5 " in steep.warning
    assert "toward Figures 2 and 3 " in between.warning
    assert "Figure 5, for ω = 10°" in words(front_pages(book, book.figures()))


def test_only_the_handbooks_own_charts_are_said_to_be_certified():
    content = tomllib.loads(BUILT_IN["handbook"].read_text(encoding="utf-8"))
    assert Book(content | {"title": "My copy"}).has_handbook_charts
    content["sections"][0]["phi"] = "10:50:5"
    assert not Book(content).has_handbook_charts
    book = Book({"method": "slip-line", "sections": [{"x": "phi", "phi": [30, 35]}]})
    text = " ".join(words(front_pages(book, book.figures())))
    assert "dilation angle equal to φ" in text and "verify" not in text


def test_a_book_at_rest_gives_both_of_jakys_corrections():
    sections = [{"x": "phi", "omega": 10}, {"x": "kh", "phi": 35}]
    book = Book({"state": "at-rest", "sections": sections})
    text = " ".join(words(front_pages(book, book.figures())))
    assert "EN 1997-1, 9.5.2" in text and "Wood's increment is for a rigid vertical wall" in text


DRAWING = '[[preface]]\ntitle = "T"\nfailure = '
PASSIVE = '[[sections]]\nstate = "passive"\nmethod = "annex-c"\nx = "phi"\ncurves = "omega"\ndelta = "phi"\n'


@pytest.mark.parametrize(
    "text, message",
    [
        (
            PASSIVE + 'name = "toe"\nnote = "{figures too}"',
            "sections[1]: no section is named 'too'. Did you mean 'toe'",
        ),
        (PASSIVE + '[[preface]]\ntitle = "T"\ntable = [["{figure a}"]]', "preface[1]: no section is named 'a'"),
        (2 * (PASSIVE + 'name = "a"\n'), "sections[2]: an earlier section is also named 'a'"),
        (PASSIVE + 'name = "a, b"', "a name has only letters, digits, - and _"),
        (PASSIVE + "bands = [[9, 3]]", "each is [least, greatest]"),
        (PASSIVE + "bands = [1, 10]", "bands[1] should be a list"),
        (PASSIVE + "bands = [[1000, 2000]]", "no band holds any"),
        (PASSIVE + 'ruler = 1\nphi = "10:50:5"\nbands = [[1, 300]]', "sections[1]: the band from 1 to 300 is too wide"),
        (PASSIVE + "bands = [[1, 5]]\nexample = {phi = 40, height = 2, unit_weight = 19}", "in none of the bands"),
        (PASSIVE + 'name = "toe"\n[[sections]]\nextends = "too"', "no earlier section is named 'too'. Did you mean"),
        (PASSIVE + 'name = "a"\nextends = "a"', "sections[1]: extends: no earlier section is named 'a'"),
        (PASSIVE + 'name = "a"\n[[sections]]\nextends = "a"\nstate = "active"', "'state' comes from the section"),
        (PASSIVE + DRAWING + '{state = "at-rest", phi = 30}', "'active' or 'passive'"),
        (PASSIVE + DRAWING + '{state = "active", phi = 300}', "preface[1].failure: phi"),
        (PASSIVE + DRAWING + '{state = "active", phi = 30, omega = 40}', "failure: there is nothing to draw"),
        ("[[sections]]\nphi = 30\nbands = [[1, 5]]", "only a chart of curves"),
    ],
)
def test_bad_keys(text, message, run):
    Path("book.toml").write_text(text)
    assert message in run("build book.toml", status=2).stderr
    assert not Path("output").exists()


def test_a_built_in_book_is_chosen_by_name(run, monkeypatch):
    titles = []
    monkeypatch.setattr("earthcharts.reports.books.build.build", lambda book, *_: titles.append(book.file.title) or [])
    Path("handbook").mkdir()
    for line in ("build", "build --book benson", "build --book handbook", "build handbook"):
        run(line)
    Path("benson").write_text('title = "Mine"\n[ranges]\nphi = 30')
    for line in ("build benson", "build --book benson"):
        run(line)
    assert [title.split()[0] for title in titles] == ["Design", "Design", "Handbook", "Handbook", "Mine", "Design"]
    assert "not both" in run("build benson --book handbook", status=2).stderr
    assert "'benson', 'handbook'" in run("build --book navfac", status=2).stderr
    with pytest.raises(InputError, match="navfac"):
        Book("navfac")
