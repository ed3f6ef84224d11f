"""Parts, bands, references to figures, and the names of the built-in books."""

from pathlib import Path

import pytest
from drawn import Drawn

from earthcharts import InputError
from earthcharts.reports.books.book import Book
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
