"""Renew the generated files that are committed: charts/, tables/ and the pictures in docs/."""

import io
import re
from functools import cache
from itertools import groupby
from pathlib import Path

import matplotlib.figure
from tutorial_figures import tutorial_figures, wall_picture
from wall_figures import wall_figures

from earthcharts.charts.failure.drawing import failure_page
from earthcharts.charts.model.chart import ChartOptions
from earthcharts.charts.notebook.plot_chart import plot_chart
from earthcharts.charts.paper.draw_chart import single_chart
from earthcharts.charts.paper.sketch import draw_sketch
from earthcharts.charts.request import ChartRequest
from earthcharts.core.case import State
from earthcharts.core.ranges import parse_case
from earthcharts.files.disk import make_folder, write_all
from earthcharts.pages.page import Page
from earthcharts.pages.render import as_svg, plain_matplotlib
from earthcharts.reports.books.book import Book
from earthcharts.reports.books.build import data_files, whole_pdfs
from earthcharts.reports.books.built_in import BUILT_IN
from earthcharts.reports.books.cross_references import figure_numbers
from earthcharts.reports.books.figure_pages import figure_page
from earthcharts.reports.books.front_matter import front_pages
from earthcharts.reports.books.section import Figure
from earthcharts.reports.explorer.page import explorer_html
from earthcharts.theory.registry import find_method

ROOT = Path(__file__).resolve().parent.parent


@cache
def handbook() -> Book:
    """Return the built-in handbook. It is cached, so that the tests solve it only once."""
    return Book(BUILT_IN["handbook"])


def thumbnail(name: str, title: str) -> str:
    """Return the HTML for a small linked picture of an SVG file in the gallery."""
    return f'<a href="{name}.svg"><img src="{name}.svg" width="260" alt="{title}"></a>'


def handbook_samples() -> dict[str, tuple[Page, str]]:
    """Return the handbook's guide page and each figure with a worked example, with its title, by file name.

    All its pages as SVG would double the size of charts/.
    """
    book = handbook()
    figures = book.figures()
    samples = {"handbook-first-page": (front_pages(book, figures)[1], "Which chart to use")}
    for number, figure in enumerate((figure for figure in figures if figure.example), 1):
        samples[f"handbook-part-{number}"] = figure_page(book, figure), figure.title
    return {name: (page.with_footer(book.title_block), title) for name, (page, title) in samples.items()}


def handbook_gallery(samples: dict[str, tuple[Page, str]]) -> list[str]:
    """Return the lines of charts/README.md that present the handbook."""
    lines = [
        "\n# The handbook\n",
        "[handbook.pdf](handbook.pdf) has [the charts that current manuals print](../docs/books.md#the-handbook).",
        "`earthcharts build --book handbook` builds it. Here are its guide, and the worked example of each part.\n",
        *(thumbnail(name, title) for name, (_, title) in samples.items()),
        "\n| part | charts |\n|---|---|",
    ]
    for part, members in groupby(handbook().figures(), lambda figure: figure.section.part):
        lines.append(f"| {part} | {figure_numbers(figure.number for figure in members)} |")
    return lines


def gallery(figures: list[Figure], samples: dict[str, tuple[Page, str]]) -> bytes:
    """Return the contents of charts/README.md, with a thumbnail of each chart."""
    lines = [
        "# Benson's 33 design charts\n",
        "Coulomb's active earth pressure, one chart for each soil friction angle φ and ground slope ω. The charts are",
        "rebuilt from the paper's equation and ranges, not traced from its figures. See",
        "[reading a chart](../docs/charts.md).",
        "\nTo print them, download [benson-chart-book.pdf](benson-chart-book.pdf). The",
        "[reference tables](../tables/reference-tables.pdf) are also a PDF.",
        "\nFor any other angles, save [explorer.html](explorer.html) and open it in a browser.",
        "For passive pressure, earthquakes and more, see [the handbook](#the-handbook).",
    ]
    for omega, members in groupby(figures, lambda figure: figure.fixed_value("omega")):
        lines.append(f"\n## ω = {omega:g}°\n")
        lines += [thumbnail(x.file_name, x.title) for x in members]
    return "\n".join([*lines, *handbook_gallery(samples), ""]).encode()


def curves_picture() -> bytes:
    """Return an SVG of the chart of curves that docs/charts.md shows."""
    typed = {"omega": "0,4H:1V,3H:1V,2H:1V,1.5H:1V", "delta": "2/3phi"}
    single = single_chart(
        ChartRequest(find_method(None, None), ChartOptions(x="phi", curves="omega"), typed), mark="34,2H:1V"
    )
    return as_svg(single.page(), single.title)


def failure_picture() -> bytes:
    """Draw the case that docs/theory.md compares."""
    return as_svg(*failure_page(State.PASSIVE, parse_case({"phi": 35, "omega": "2H:1V", "delta": 11})))


def notebook_picture() -> bytes:
    """Return an SVG of the notebook example in docs/python.md."""
    buffer = io.BytesIO()
    with plain_matplotlib():
        figure = matplotlib.figure.Figure(figsize=(6.5, 5), layout="constrained")
        ax = figure.add_subplot()
        plot_chart(x="phi", curves="omega", omega="0,3H:1V,2H:1V", delta="2/3phi", ax=ax)
        ax.plot([30, 34, 38], [0.33, 0.29, 0.21], "rs")
        figure.savefig(buffer, format="svg", metadata={"Date": None, "Creator": None})
    # matplotlib names clipping paths and markers by a hash of numbers whose last digits differ between machines.
    names: dict[str, str] = {}
    text = re.sub(
        r"\b[pm][0-9a-f]{10}\b", lambda x: names.setdefault(x[0], f"n{len(names)}"), buffer.getvalue().decode()
    )
    return text.encode()


def published() -> dict[Path, bytes]:
    """Return the contents of every generated file that is committed, by its path."""
    book = Book()
    figures = book.figures()
    files = {
        f"charts/{x.file_name}.svg": as_svg(figure_page(book, x).with_footer(book.title_block), x.title)
        for x in figures
    }
    pdfs = whole_pdfs(book)
    files["charts/benson-chart-book.pdf"] = pdfs["chart-book.pdf"]
    files["tables/reference-tables.pdf"] = pdfs["reference-tables.pdf"]
    files["charts/handbook.pdf"] = whole_pdfs(handbook())["chart-book.pdf"]
    samples = handbook_samples()
    files |= {f"charts/{name}.svg": as_svg(page, title) for name, (page, title) in samples.items()}
    files["charts/README.md"] = gallery(figures, samples)
    files["charts/explorer.html"] = explorer_html()
    files |= {f"tables/{Path(name).name}": data for name, data in data_files(book).items() if name.endswith(".csv")}

    sketch = Page((130, 102))
    draw_sketch(sketch, 5, 4, 94, state=State.ACTIVE, full=True, third=True)
    single = single_chart(ChartRequest(book.grid.method, ChartOptions(), {"phi": 35, "omega": 15}), mark=(15, 0))
    example, title = single.page(), single.title
    files |= {"docs/images/notation.svg": as_svg(sketch, "Notation"), "docs/images/example.svg": as_svg(example, title)}
    files |= {"docs/images/curves.svg": curves_picture(), "docs/images/notebook.svg": notebook_picture()}
    files["docs/images/road-load.svg"] = wall_picture("road-load")
    files |= {f"docs/images/{name}": svg for name, svg in (tutorial_figures() | wall_figures()).items()}
    files["docs/images/failure.svg"] = failure_picture()
    return {ROOT / name: data for name, data in files.items()}


if __name__ == "__main__":
    contents = published()
    for path in contents:
        make_folder(path.parent)
    write_all(contents)
    print(f"Wrote {len(contents)} files")
