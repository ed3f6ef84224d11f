import errno
import multiprocessing
import os
import signal
import subprocess
import sys
import warnings
from pathlib import Path
from xml.etree import ElementTree

import pandas as pd
import pytest
from drawn import Drawn
from pypdf import PdfReader
from pypdf.generic import IndirectObject

from earthcharts import InputError, InputWarning, build_book
from earthcharts.cli import drawing
from earthcharts.core.progress import Task
from earthcharts.files import disk
from earthcharts.reports.books.book import Book
from earthcharts.reports.books.figure_pages import figure_page

EXAMPLES = Path(__file__).parents[3] / "examples"
SMALL = {"ranges": {"phi": 30, "omega": 10, "alpha": "0:10:5", "delta": "0:phi:10"}}
COMMAND = [sys.executable, "-m", "earthcharts", "build"]


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    (folder / "matplotlibrc").write_text(
        "savefig.bbox: tight\nfigure.facecolor: red\ntext.usetex: True\npdf.fonttype: 3\n"
    )
    subprocess.run(COMMAND, cwd=folder, check=True)
    return folder / "output"


def test_the_default_build_writes_every_file(built):
    names = set(contents(built))
    tables = {f"tables/table-7.{n}.{kind}" for n in range(1, 13) for kind in ("csv", "parquet", "svg", "pdf")}
    assert names >= tables | {"chart-book.pdf", "reference-tables.pdf", "coefficients.csv", "coefficients.parquet"}
    assert names >= {"charts/fig-02_phi15_omega00.svg", "charts/fig-34_phi40_omega25.pdf"} and len(names) == 5 + 66 + 48
    assert "explorer.html" in names
    assert len(pd.read_parquet(built / "coefficients.parquet")) == 1404


def test_the_book(built):
    book = PdfReader(built / "chart-book.pdf")
    texts = [" ".join(page.extract_text().split()) for page in book.pages]
    assert len(texts) == 38 and all(f"page {i} of 38" in text for i, text in enumerate(texts, 1))
    assert "not traced" in texts[0] and "Figure 34 page 38" in texts[1] and "Figure 1." in texts[2]
    assert "Assumptions" in texts[3] and "22,262 lb/ft" in texts[4] and "coefficient" in texts[3]
    bookmarks = [item for entry in book.outline if isinstance(entry, list) for item in entry]
    assert len(bookmarks) == len(book.pages[1]["/Annots"]) - 3 == 33
    for item in bookmarks:
        assert all(part in texts[book.get_destination_page_number(item)] for part in item.title.split(": "))
    for page in book.pages:
        assert (round(page.mediabox.width), round(page.mediabox.height)) == (595, 842)
        for font in page["/Resources"]["/Font"].values():
            assert "/FontFile2" in font["/DescendantFonts"][0]["/FontDescriptor"]


def test_links_are_indirect_objects_that_lead_to_pages(built):
    book = PdfReader(built / "chart-book.pdf")
    links = book.pages[1]["/Annots"]
    assert all(isinstance(link, IndirectObject) for link in links)  # ISO 32000-1, table 30
    assert {link["/Dest"][0].idnum for link in links} == {page.indirect_reference.idnum for page in book.pages[2:]}


def test_each_single_pdf_holds_its_own_pages(built):
    for path in (built / "charts").glob("*.pdf"):
        (page,) = PdfReader(path).pages
        assert f"Figure {int(path.name[4:6])}" in page.extract_text()
    pages = PdfReader(built / "tables" / "table-7.4.pdf").pages
    assert [("Table 7.4" in page.extract_text(), "continued" in page.extract_text()) for page in pages] == [
        (True, False),
        (True, True),
    ]


def test_svgs_need_no_fonts(built):
    for path in built.rglob("*.svg"):
        elements = list(ElementTree.parse(path).iter())
        ids = {element.get("id") for element in elements}
        assert not any(element.tag.endswith("}text") for element in elements)
        assert all(e.get("{http://www.w3.org/1999/xlink}href")[1:] in ids for e in elements if e.tag.endswith("}use"))


def test_two_builds_give_the_same_bytes_whatever_the_cores_or_matplotlibrc(built, tmp_path):
    build_book(folder=tmp_path, jobs=1)
    first, second = contents(built), contents(tmp_path)
    assert [name for name in first if first[name] != second[name]] == []


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_build_leaves_the_earlier_files(number, run, tmp_path, monkeypatch):
    (tmp_path / "chart-book.pdf").write_text("earlier")
    monkeypatch.setattr(Task, "advance", lambda task, count=1: task.label == "Pages" and signal.raise_signal(number))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
    try:
        assert "Interrupted" in run("build -o .", EXAMPLES / "seismic-book.toml", status=130).stderr
    finally:
        signal.signal(signal.SIGINT, previous)
    assert contents(tmp_path) == {"chart-book.pdf": b"earlier"}
    assert not multiprocessing.active_children()


def test_a_full_disk_leaves_the_whole_earlier_build(tmp_path, monkeypatch):
    (tmp_path / "notes.txt").write_text("mine")
    build_book(SMALL, folder=tmp_path)
    before = contents(tmp_path)

    def open_until_full(path, mode, **options):
        if "coefficients.parquet" in str(path):
            raise OSError(errno.ENOSPC, "")
        return open(path, mode, **options)

    monkeypatch.setattr(disk, "open", open_until_full, raising=False)
    with pytest.raises(InputError, match="No space"):
        build_book({**SMALL, "title": "Changed"}, folder=tmp_path)
    assert contents(tmp_path) == before and before["notes.txt"] == b"mine"


@pytest.mark.parametrize("locked", ["chart-book.pdf", "explorer.html"])  # the first and last to be placed
def test_a_file_open_in_a_viewer_leaves_the_whole_earlier_build(locked, tmp_path, monkeypatch):
    build_book(SMALL, folder=tmp_path)
    before = contents(tmp_path)

    def as_on_windows(move):
        def attempt(source, target):
            if locked in (Path(source).name, Path(target).name):
                raise PermissionError(errno.EACCES, "Access is denied")
            move(source, target)

        return attempt

    monkeypatch.setattr(os, "replace", as_on_windows(os.replace))
    monkeypatch.setattr(os, "rename", as_on_windows(os.rename))
    with pytest.raises(InputError, match=f"{locked}.*Close it"):
        build_book({"title": "Changed", "ranges": {**SMALL["ranges"], "phi": [30, 35]}}, folder=tmp_path)
    assert contents(tmp_path) == before


def test_files_of_an_earlier_larger_book_are_named_and_kept(tmp_path):
    larger = {"ranges": {**SMALL["ranges"], "omega": -5}, "tables": ["7.10"], "seismic": {"kh": 0.1, "kv": -0.05}}
    with warnings.catch_warnings():
        warnings.simplefilter("error", InputWarning)
        build_book({**larger, "charts": ["friction"]}, folder=tmp_path)
        (tmp_path / "charts" / "fig-02_mine.pdf").write_text("mine")
        build_book({**larger, "charts": ["friction"]}, folder=tmp_path)
    before = set(contents(tmp_path))
    # Two files of the chart, the book of tables, and four files of the table.
    with pytest.warns(InputWarning, match=r"earlier book.*friction\.svg, reference-tables\.pdf and 4 more"):
        build_book(SMALL, folder=tmp_path)
    assert set(contents(tmp_path)) > before


def test_a_book_with_no_solution_leaves_no_folder_of_its_own(tmp_path):
    (tmp_path / "mine").mkdir()
    for folder in ("mine", "mine/new/book"):
        with pytest.raises(InputError, match="no chart"):
            build_book({"ranges": {"phi": 20, "omega": 30}}, folder=tmp_path / folder)
        assert list(tmp_path.rglob("*")) == [tmp_path / "mine"]


def test_a_killed_worker_is_an_error_that_changes_nothing(run, tmp_path, monkeypatch):
    def kill_a_worker():
        for worker in multiprocessing.active_children()[:1]:
            worker.kill()

    monkeypatch.setattr(drawing, "usable_cores", lambda: 2)
    monkeypatch.setattr("earthcharts.reports.books.build.data_files", lambda book: kill_a_worker() or {})
    assert "was killed" in run("build", EXAMPLES / "seismic-book.toml", status=2).stderr
    assert not list(tmp_path.iterdir()) and not multiprocessing.active_children()


def test_a_title_prints_as_typed(tmp_path):
    title = r"$5 & $6 <b> \alpha 100% K_H --"
    build_book({**SMALL, "title": title, "author": "Å_b", "revision": 3}, folder=tmp_path, paper="letter")
    book = PdfReader(tmp_path / "chart-book.pdf")
    assert title in book.pages[0].extract_text() and book.metadata.title == title
    assert f"{title} · Å_b · revision 3" in book.pages[-1].extract_text()
    assert (round(book.pages[0].mediabox.width), round(book.pages[0].mediabox.height)) == (612, 792)
    svg = ElementTree.parse(next((tmp_path / "charts").glob("*.svg")))
    assert any(element.get("aria-label", "").startswith(title) for element in svg.iter())


def test_a_letter_outside_the_font_gets_a_warning(tmp_path):
    with pytest.warns(InputWarning, match="no '壁'"):
        build_book({**SMALL, "title": "壁"}, folder=tmp_path)


@pytest.mark.parametrize("name, count", [("extended", 66), ("seismic", 18), ("passive", 24)])
def test_example_books_meet_the_standard(name, count):
    book = Book(EXAMPLES / f"{name}-book.toml")
    figures = book.figures()
    assert len({figure.file_name for figure in figures}) == count
    for figure in figures:
        drawn, nodes = Drawn(figure_page(book, figure)), figure.chart.data.cells
        drawn.check_labels()
        K = nodes.K[(nodes.status == 0) & figure.chart.data.is_node]
        assert len(drawn.nodes) == len(K)
        for axis in (0, 1) if figure.chart.kind == "carpet" else (1,):
            assert (drawn.worth_of_half_a_millimetre(axis) <= 0.015 * K).all()


@pytest.mark.parametrize(
    "text, message",
    [
        ('titel = "x"\n[ranges]\nphi = 30', "unknown key 'titel'. Did you mean 'title'?"),
        ("[ranges]\nphi = 30\nomgea = 5", "'ranges.omgea'. Did you mean 'omega'?"),
        ("kh = 0.1\n[ranges]\nphi = 30", "It belongs under [seismic]"),
        ("tables = [7.10]\n[ranges]\nphi = 30", "as text"),
        ('charts = ["carpit"]\n[ranges]\nphi = 30', "Did you mean 'carpet'?"),
        ('[ranges]\nphi = "20:45:0.1"\nomega = "0:20:1"', "5,271 charts; the limit is 500"),
        ('[ranges]\nphi = 30\nalpha = "0:30:1"', "31 curves"),
        ('title = "C:\\walls"', "single quotes"),
    ],
)
def test_bad_book_files(text, message, run):
    Path("book.toml").write_text(text)
    assert message in run("build book.toml", status=2).stderr
    assert not Path("output").exists()
