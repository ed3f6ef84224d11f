"""The annotations of draw_chart, plot_chart and build_book, as a user's type checker sees them."""

import re
from pathlib import Path
from typing import get_args

import pytest

import earthcharts
from earthcharts.charts.argument_types import InputName, KindName, PaperName
from earthcharts.charts.kinds import KINDS
from earthcharts.core.case import INPUTS
from earthcharts.pages.style import PAPERS

PROGRAM = """\
import numpy as np
import pandas as pd
from earthcharts import build_book, draw_chart, plot_chart

draw_chart("a.pdf", phi=35, omega=15, mark=(15, 0), paper="letter")
draw_chart("a.pdf", x="phi", curves="omega", phi=np.arange(20, 45), omega=[0, "2H:1V"], mark=(34, "2H:1V"))
draw_chart("a.pdf", kind="map", state="passive", x="phi", y="delta", mark={"phi": 35, "delta": "1/2phi"})
plot_chart(x="phi", phi=pd.Series([30, 35]), omega=np.int64(5), alpha=range(1))
plot_chart(x="phi", phi="20:45:5", y="K_H", method="slip-line").set_title("Mine")
build_book({"ranges": {"phi": 30}}, folder="out")[0].read_bytes()
draw_chart("a.pdf", phi=35, state="pasive")  # wrong
draw_chart("a.pdf", phi={"low": 20})  # wrong
plot_chart(x="friction")  # wrong
plot_chart(phi=35, kind="contour")  # wrong
build_book(paper="a3")  # wrong
"""


def test_the_literal_types_list_what_the_program_accepts():
    assert set(get_args(KindName)) == {kind.kind for kind in KINDS}
    assert set(get_args(InputName)) == set(INPUTS)
    assert set(get_args(PaperName)) == set(PAPERS)


def test_mypy_rejects_exactly_the_wrong_calls(monkeypatch, tmp_path):
    mypy = pytest.importorskip("mypy.api")
    source = Path(earthcharts.__file__).parents[1]
    monkeypatch.setenv("MYPYPATH", str(source))
    monkeypatch.chdir(Path(__file__).parents[2])  # shares the cache of the lint task, which saves half a minute
    (tmp_path / "program.py").write_text(PROGRAM)
    report = mypy.run([str(tmp_path / "program.py")])[0]
    wrong = {number for number, line in enumerate(PROGRAM.splitlines(), 1) if line.endswith("# wrong")}
    assert {int(number) for number in re.findall(r"program\.py:(\d+): error", report)} == wrong, report
