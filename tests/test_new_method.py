"""A method is one declaration and one line of registration. This one takes the soil for a fluid of half its weight."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader

from earthcharts.core.angles import cos, sin
from earthcharts.core.case import State
from earthcharts.theory import registry, status
from earthcharts.theory.equation import Equation
from earthcharts.theory.method import SYMBOLS, WALL_FRICTION_LIMIT, Limit, Method
from earthcharts.theory.result import Solution
from earthcharts.theory.scope import LAYERED_AND_WET, Feature, Scope


def half_a_fluid(case):
    codes, lean = status.wall_friction(case.phi, case.delta), case.alpha + case.delta
    return Solution(status.masked(0.5 / cos(case.alpha) + case.delta / 1000, codes), cos(lean), sin(lean), codes)


@pytest.fixture(params=list(SYMBOLS))
def toy(request):
    equation = Equation(r"K=\dfrac{1}{2\cos\alpha}+\dfrac{\delta}{1000}", "A toy, from no book")
    method = Method(
        name="toy",
        state=State(request.param),
        title="Toy",
        seismic_title="Shaken toy",
        solve=half_a_fluid,
        equation=equation,
        seismic_equation=equation,
        mechanism="The soil is half a fluid.",
        limits=(WALL_FRICTION_LIMIT, Limit("It is only a toy.")),
        wall=Scope(title="the toy", takes=LAYERED_AND_WET | {Feature.BATTER, Feature.WALL_FRICTION}),
    )
    registry.REGISTERED.append(method)
    yield method
    registry.REGISTERED.remove(method)


def text_of(path):
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())
    assert not any(name in text for name in ("Caquot", "Coulomb", "Rankine", "Jaky"))
    return text


def test_lookup_sweep_table_and_batch(toy, run):
    chosen = f"--state {toy.state} --method toy"
    assert json.loads(run(f"lookup --phi 30 {chosen} --json").stdout)[toy.symbol] == 0.5
    assert "  toy " in run(f"lookup --phi 30 --state {toy.state} --compare").stdout
    run(f"sweep --phi 30,40 --delta 0,10 {chosen} -o toy.csv")
    found = json.loads(run("lookup --phi 35 --delta 5 --from toy.csv --json").stdout)
    assert (found["method"], found[toy.symbol]) == ("toy", pytest.approx(0.505))
    assert "0.5100" in run(f"table --rows phi --columns delta --phi 30,40 --delta 0,10 {chosen} --decimals 4").stdout
    Path("cases.csv").write_text("phi,alpha,omega,delta\n30,60,0,0\n")
    run(f"batch cases.csv {chosen} -o out.csv")
    np.testing.assert_allclose(pd.read_csv("out.csv")[toy.symbol], 1)


def test_wall(toy, run):
    Path("w.toml").write_text(
        f'state = "{toy.state}"\nmethod = "toy"\n[wall]\nheight = 4\n[[layers]]\nunit_weight = 20\nphi = 30'
    )
    assert json.loads(run("wall w.toml --json -o sheet.pdf").stdout)["thrust"] == pytest.approx(80)
    assert "A toy, from no book" in text_of("sheet.pdf")


def test_chart_and_build(toy, run):
    run(f"chart --phi 30 --alpha 0:20:10 --state {toy.state} --method toy -o chart.pdf")
    assert "Toy" in text_of("chart.pdf")
    Path("b.toml").write_text(
        f'state = "{toy.state}"\nmethod = "toy"\n[ranges]\nphi = 30\nalpha = "0:20:10"\ndelta = "0:20:10"'
    )
    run("build b.toml -o book")
    text = text_of("book/chart-book.pdf")
    assert all(words in text for words in ("A toy, from no book", "half a fluid", "only a toy"))


def test_the_explorer_names_it(toy, run):
    run("explore -o page.html")
    assert '"toy"' in Path("page.html").read_text("utf-8")
