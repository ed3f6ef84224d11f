"""The library is a guest in its caller's process."""

import sys
import warnings
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import matplotlib
import openpyxl
import pytest

from earthcharts import InputWarning, analyse_wall, build_book, coefficients, draw_chart, sweep_table

WALL = {"title": "קיר 7", "wall": {"height": 6}, "layers": [{"unit_weight": 18, "phi": 30}]}


@pytest.mark.parametrize(
    "call",
    [
        lambda: coefficients(phi=0.5),
        lambda: sweep_table(phi=0.5),
        lambda: draw_chart("chart.svg", phi=0.5),
        lambda: build_book({"title": "擁", "ranges": {"phi": 30}}),
    ],
)
def test_a_warning_points_at_the_callers_line(call, run):
    with pytest.warns(InputWarning) as given:
        call()
    assert {(warning.filename, warning.lineno) for warning in given} == {(__file__, call.__code__.co_firstlineno)}


def test_drawing_on_threads_gives_the_same_files_and_leaves_the_settings(tmp_path):
    def draw(path):
        if path.stem.endswith("wall"):
            analyse_wall(WALL, sheet=path)
        else:
            draw_chart(path, phi=30, omega=5)
        return path.read_bytes()

    names = ["chart.svg", "chart.pdf", "wall.pdf", "chart.png"]
    interval = sys.getswitchinterval()
    with matplotlib.rc_context({"figure.facecolor": "red", "pdf.fonttype": 3}):
        alone = [draw(tmp_path / name) for name in names]
        before = dict(matplotlib.rcParams.copy()), list(warnings.filters)
        sys.setswitchinterval(1e-4)
        try:
            with ThreadPoolExecutor(4) as pool:
                together = list(pool.map(draw, [tmp_path / f"{i}-{name}" for i in range(2) for name in names]))
        finally:
            sys.setswitchinterval(interval)
        assert (dict(matplotlib.rcParams.copy()), warnings.filters) == before
    assert [name for name, a, b in zip(names * 2, together, alone * 2, strict=True) if a != b] == []


def test_only_the_command_line_silences_openpyxl(run):
    from earthcharts.files.sheets.xlsx import worksheets

    book = openpyxl.Workbook()
    book.active.append(["phi"])
    book.active.append([30])
    book.save("styled.xlsx")
    with zipfile.ZipFile("styled.xlsx") as styled, zipfile.ZipFile("bare.xlsx", "w") as bare:
        for name in styled.namelist():
            bare.writestr(name, "<styleSheet/>" if name == "xl/styles.xml" else styled.read(name))
    with pytest.warns(UserWarning, match="stylesheet"):
        worksheets(Path("bare.xlsx").read_bytes(), "bare.xlsx")
    assert "stylesheet" not in run("batch bare.xlsx").stderr


def test_each_document_gets_one_warning_for_a_missing_script(tmp_path):
    for title in ("護岸", "堤防"):
        with pytest.warns(InputWarning, match="Chinese") as given:
            analyse_wall(WALL | {"title": title}, sheet=tmp_path / "sheet.pdf")
        assert len(given) == 1
