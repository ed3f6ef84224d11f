"""The map of Coulomb's error, and labels that stand in ranks."""

import numpy as np
import pytest
from baselines import coulomb
from drawn import Drawn, ink_box
from matplotlib.figure import Figure

from earthcharts import coefficients, plot_chart
from earthcharts.charts.model.chart import ChartOptions
from earthcharts.charts.paper.draw_chart import single_chart
from earthcharts.charts.request import ChartRequest
from earthcharts.theory.registry import find_method


def drawn_chart(state, method, form, mark=None, **typed):
    return Drawn(single_chart(ChartRequest(find_method(state, method), form, typed), mark).page())


def test_each_contour_lies_where_the_two_methods_differ_by_its_label():
    drawn = drawn_chart("active", None, ChartOptions("map", "alpha", y="delta"), "-20,20", phi=30, alpha="-30:30:10")
    drawn.check_labels()
    names = [name for name in drawn.artists if name and "gap=" in name]
    assert any(name.startswith("noted") for name in names) and len(names) > 6
    for name in names:
        alpha, delta = drawn.values(name).T
        field = coefficients(phi=30, alpha=alpha, delta=delta.clip(0, 30), method="slip-line").K_A
        level = float(name.partition("=")[2].partition("%")[0])
        assert 100 * (1 - coulomb(30, alpha, 0, delta)[0] / field) == pytest.approx(level, abs=0.15)
    # Coulomb's equation gives 0.1743 there, and a separate net of characteristics 0.1945.
    assert "K_A = 0.174, 10.4% below the slip-line 0.19" in drawn.text
    assert drawn.artists["zone"].get_path().contains_point(drawn.vertices("trace")[1])


def test_a_map_without_contours_says_so_and_marks_what_has_no_solution():
    drawn = drawn_chart("active", None, ChartOptions("map", "phi", y="kh"), phi="20,21", kh="0,0.001,0.9", delta=0)
    assert "no value to compare, where the ground cannot stand" in drawn.text
    assert len(drawn.artists["unsolved"].get_xydata()) == 2
    assert "no contour" in drawn_chart("active", None, ChartOptions("map"), phi="30,31", delta="0,1").text


def test_a_map_goes_onto_an_axes():
    ax = plot_chart(kind="map", state="passive", phi="20:40:10", ax=Figure(figsize=(7, 7)).add_subplot())
    assert ax.get_ylabel().startswith("δ/φ") and "10%" in [text.get_text() for text in ax.texts]


@pytest.mark.parametrize(
    "options, message",
    [
        ("--method rankine", "compares the coulomb method"),
        ("--state at-rest", "compares the coulomb method"),
        ("--curves omega", "name its two inputs as x and y"),
        ("--y phi", "x and y are both phi"),
        ("--y K_H", "y names the input up the side"),
        ("--y ocr", "cannot take ocr"),
        ("--phi 30", "needs a range of phi"),
        ("--delta 5,phi", "all in degrees or all as shares"),
        ("--phi 20,25 --omega 30", "no point of this chart has a solution"),
    ],
)
def test_bad_maps(options, message, run):
    status = 1 if "no point" in message else 2
    assert message in run(f"chart --kind map {options} -o map.svg", status=status).stderr


def test_labels_of_curves_that_end_close_together_keep_their_order():
    typed = {"phi": "10:45:5", "omega": "-phi:phi:0.2phi", "delta": "phi"}
    drawn = drawn_chart("active", "annex-c", ChartOptions(x="phi", curves="omega"), **typed)
    drawn.check_labels()
    left = sorted((x for x in drawn.labels if ink_box(x)[2] < drawn.nodes[:, 0].min()), key=lambda x: x.y)
    shares = ["φ", "0.8φ", "0.6φ", "0.4φ", "0.2φ", "0°", "−0.2φ", "−0.4φ", "−0.6φ", "−0.8φ", "−φ"]
    assert [label.text for label in left] == [f"ω = {share}" for share in shares]


def test_a_curve_is_labelled_where_it_meets_the_limit_too():
    drawn = drawn_chart("active", None, ChartOptions(x="kh", curves="phi"), phi="20,25,40")
    assert sorted(label.text for label in drawn.labels) == sorted(2 * ["φ = 20°", "φ = 25°", "φ = 40°"])


def test_no_limit_is_drawn_where_cohesion_carries_the_curves_on():
    typed = {"phi": 30, "kh": "0.5,0.6", "cohesion_ratio": "0,0.1"}
    drawn = drawn_chart("passive", "wedge", ChartOptions(x="kh", curves="cohesion_ratio"), **typed)
    assert "limit" not in drawn.artists
    assert drawn.read(drawn.artists["ends"].get_xydata(), 0) == pytest.approx(np.tan(np.radians(30)), abs=1e-4)
