"""Image comparisons. After an intended change, look at the pages, then `python3 scripts/dev.py baselines`."""

from copy import copy
from functools import cache
from pathlib import Path

import pytest
from matplotlib.figure import Figure
from matplotlib.testing.compare import compare_images

from earthcharts import plot_chart
from earthcharts.charts.model.chart import ChartOptions
from earthcharts.charts.paper.draw_chart import single_chart
from earthcharts.charts.request import ChartRequest
from earthcharts.pages.render import figure
from earthcharts.reports.books.book import Book
from earthcharts.reports.books.figure_pages import figure_page
from earthcharts.reports.books.front_matter import front_pages
from earthcharts.theory.registry import find_method

HERE = Path(__file__).parent
BOOK = Book()
FIGURES = {x.file_name: x for x in BOOK.figures()}
OTHER_KINDS = {
    "slopes": (
        "active",
        None,
        ChartOptions(x="phi", curves="omega"),
        {"omega": "0,3H:1V,2H:1V", "delta": "2/3phi"},
        "34,2H:1V",
    ),
    "slip-lines": ("passive", "slip-line", ChartOptions(x="phi", curves="omega", y="K_H"), {"delta": "1/3phi"}, None),
    "friction-to-a-pole": ("passive", None, ChartOptions(), {"phi": 40, "omega": 10, "alpha": "-10:20:10"}, None),
    "cohesion-to-zero": (
        "active",
        "wedge",
        ChartOptions(x="kh", curves="cohesion_ratio"),
        {"phi": 35, "cohesion_ratio": "0,0.3"},
        None,
    ),
    "map": ("passive", None, ChartOptions("map", x="omega", y="delta"), {"phi": 35, "omega": "-30:30:10"}, "10,10"),
    "at-rest": ("at-rest", None, ChartOptions(x="phi", curves="ocr"), {}, None),
}
TOLERANCE, DPI = 1.0, 60
compared = pytest.mark.mpl_image_compare(tolerance=TOLERANCE, style="default", savefig_kwargs={"dpi": DPI})


@compared
@pytest.mark.parametrize("name", FIGURES)
def test_chart(name):
    return figure(figure_page(BOOK, FIGURES[name]))


@compared
@pytest.mark.parametrize("name", OTHER_KINDS)
def test_other_kind(name):
    state, method, options, typed, mark = OTHER_KINDS[name]
    return figure(single_chart(ChartRequest(find_method(state, method), options, typed), mark).page())


@compared
def test_notebook():
    ax = Figure(figsize=(7, 7), layout="constrained").add_subplot()
    return plot_chart(x="phi", curves="omega", omega="-15,0,2H:1V", delta="2/3phi", mark="34,2H:1V", ax=ax).figure


@compared
@pytest.mark.parametrize("index", [2, 3])
def test_front_page_of_sections(index):
    book = sections_book()
    return figure(front_pages(book, book.figures())[index])


@cache
def sections_book():
    return Book(HERE.parent / "examples" / "sections-book.toml")


@compared
@pytest.mark.parametrize("index", range(1, 5))
def test_front_page(index):
    return figure(front_pages(BOOK, list(FIGURES.values()))[index])


@pytest.mark.parametrize("name", ["fig-02_phi15_omega00", "fig-24_phi35_omega15", "fig-34_phi40_omega25"])
@pytest.mark.parametrize("factor", [1.0, 1.01])
def test_one_curve_moved_by_one_percent_is_caught(name, factor, tmp_path):
    chart = copy(FIGURES[name].chart)
    grid = chart.grid
    K_H, K_V = grid.cells.K_H.copy(), grid.cells.K_V.copy()
    # Between its end nodes only, so that the scales and the labels stay as they are.
    for values in (K_H, K_V):
        values[0, 2:-2] *= factor
    chart.grid = grid._replace(cells=grid.cells._replace(K_H=K_H, K_V=K_V))
    moved = FIGURES[name]._replace(chart=chart)
    figure(figure_page(BOOK, moved)).savefig(tmp_path / "moved.png", dpi=DPI)
    difference = compare_images(
        str(HERE / "baseline" / f"test_chart_{name}.png"), str(tmp_path / "moved.png"), TOLERANCE
    )
    assert (difference is not None) == (factor != 1)
