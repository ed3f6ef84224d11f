"""The chart standard, checked on the drawn figure."""

import re

import numpy as np
import pytest
from drawn import Drawn, ink_box
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from earthcharts import coefficients
from earthcharts.charts.model.chart import ChartOptions
from earthcharts.charts.paper.draw_chart import single_chart
from earthcharts.charts.request import ChartRequest
from earthcharts.core.errors import NoSolutionError
from earthcharts.reports.books.book import Book
from earthcharts.reports.books.figure_pages import figure_page
from earthcharts.theory.registry import find_method
from earthcharts.theory.wedge import equilibrium as wedge

FIGURES = Book().figures()


def chart(phi, omega=0, alpha=None, delta=None, state="active", method="coulomb", kh=0, kind="carpet", mark=None):
    typed = {"phi": phi, "omega": omega, "alpha": alpha, "delta": delta, "kh": kh}
    return Drawn(single_chart(ChartRequest(find_method(state, method), ChartOptions(kind), typed), mark).page())


def check_ruler(drawn, kind="carpet", ruler=0.015):
    x, y = drawn.read(drawn.nodes, 0), drawn.read(drawn.nodes, 1)
    K = np.hypot(x, y) if kind == "carpet" else y
    if floor := re.search(r"Below a coefficient of ([\d.]+)", drawn.text):
        K = np.maximum(K, float(floor[1]))
    for axis in (0, 1) if kind == "carpet" else (1,):
        assert (drawn.worth_of_half_a_millimetre(axis) <= ruler * K).all()


def check_fine_squares(drawn, axis):
    """Each worth printed beside an axis is that of the square beside it, and the worth changes only at heavy lines."""
    lines = np.sort(np.concatenate([drawn.grid("major", axis), drawn.grid("minor", axis)]))
    worths = np.abs(np.diff(drawn.read(np.column_stack([lines, lines]), axis)))
    changes = lines[1:-1][np.abs(np.log(worths[1:] / worths[:-1])) > 0.3]
    heavy = drawn.grid("changes", axis) if "grid-changes" in drawn.artists else []
    assert all(np.isclose(heavy, place).any() for place in changes)
    for text in drawn.named(f"fine-{'xy'[axis]}"):
        box = ink_box(text)
        square = np.clip(np.searchsorted(lines, (box[axis] + box[axis + 2]) / 2) - 1, 0, worths.size - 1)
        assert float(text.text.split()[-1]) == pytest.approx(worths[square], rel=0.1)
    assert bool(drawn.named(f"fine-{'xy'[axis]}")) >= bool(changes.size)


def test_the_figures_are_bensons():
    assert [f.number for f in FIGURES] == list(range(2, 35))
    assert [(f.fixed_value("omega"), f.fixed_value("phi")) for f in FIGURES] == [
        (w, p) for w in range(0, 26, 5) for p in range(max(15, w), 41, 5)
    ]


@pytest.mark.parametrize("paper", ["a4", "letter"])
@pytest.mark.parametrize("figure", FIGURES, ids=lambda figure: figure.file_name)
def test_bensons_chart(figure, paper):
    drawn, phi, omega = (
        Drawn(figure_page(Book(paper=paper), figure)),
        int(figure.fixed_value("phi")),
        int(figure.fixed_value("omega")),
    )
    pairs = [(a, d) for a in range(0, 2 * omega + 1, 5) for d in range(0, phi + 1, 5) if a + d < 90]
    alpha, delta = np.array(pairs).T
    true = coefficients(phi=phi, omega=omega, alpha=alpha, delta=delta)
    assert len(drawn.nodes) == len(pairs)
    for axis, expected in enumerate((true.K_H, true.K_V)):
        assert (np.abs(drawn.read(drawn.nodes, axis) - expected) < 0.001 * true.K_A).all()
        lines = np.sort(np.concatenate([drawn.grid("major", axis), drawn.grid("minor", axis)]))
        assert np.diff(lines).min() > 1.2 and np.diff(lines).max() < 6.5
    check_ruler(drawn, ruler=0.01)
    drawn.check_labels()

    for name, symbol, values in (("alpha", "α", alpha), ("delta", "δ", delta)):
        labels, leaders = drawn.named(f"label-{name}"), drawn.vertices(f"leaders-{name}").reshape(-1, 2, 2)
        assert {label.text for label in labels} == {f"{symbol} = {x}°" for x in values}
        if omega >= 10:
            assert len(labels) >= 2 * len(set(values)) - 2, "nearly every curve is labelled at both ends"
        for label, (anchor, tip) in zip(labels, leaders, strict=True):
            value, box = int(label.text[4:-1]), ink_box(label)
            own = drawn.nodes[values == value]
            assert np.abs(own - anchor).sum(axis=1).min() < 1e-6, "a label leads to its own curve"
            assert np.hypot(*(tip - np.clip(tip, box[:2], box[2:]))) < 1.5 and np.hypot(*(tip - anchor)) < 8
            assert not ((drawn.nodes > box[:2] - 0.4) & (drawn.nodes < box[2:] + 0.4)).all(axis=1).any()
            if len(own) > 1:
                curve = drawn.vertices(f"{name}={value}")
                assert np.abs(curve[:, None] - own).sum(axis=-1).min(axis=0).max() < 1e-6, "it passes through its nodes"

    assert f"Figure {figure.number}" in drawn.text and f"φ = {phi}°, ω = {omega}°" in drawn.text
    assert "P_A = ½ γ H² K_A" in drawn.text
    assert ("slope is at its limit" in drawn.text) == (phi == omega)
    assert ("Left out: α = 50°, δ = 40°" in drawn.text) == ((phi, omega) == (40, 25))
    assert ("Second slip plane" in drawn.text) == ("zone" in drawn.artists)
    assert "zone" in drawn.artists or not any(true.caution)
    assert ("ω = 0 " in drawn.text) == (omega == 0), "the sketch shows level ground"
    assert ("Interpolating toward" in drawn.text) == (omega >= 10 and phi - omega <= 5)
    for axis in (0, 1):
        check_fine_squares(drawn, axis)
    if omega:
        assert drawn.artists["alpha=0"].get_linestyle() != drawn.artists["delta=0"].get_linestyle()


def test_the_shading_covers_the_cautioned_nodes_and_no_others():
    drawn = chart(35, 25)
    alpha, delta = (x.ravel() for x in np.meshgrid(range(0, 51, 5), range(0, 36, 5), indexing="ij"))
    inner = (alpha % 50 > 0) & (delta % 35 > 0)
    cautioned = coefficients(phi=35, omega=25, alpha=alpha, delta=delta).caution.astype(bool)
    assert (drawn.artists["zone"].get_path().contains_points(drawn.nodes) == cautioned)[inner].all()


@pytest.mark.parametrize("state, omega", [("active", -10), ("passive", 10)])
def test_the_zone_of_a_curved_surface_is_shaded_and_named(state, omega):
    alphas, deltas = range(-25, 1, 5), range(0, 31, 5)
    drawn = chart(30, omega, "-25:0:5", "0:30:5", state, kind="friction")
    alpha, delta = (x.ravel() for x in np.meshgrid(alphas, deltas, indexing="ij"))
    cells = coefficients(phi=30, omega=omega, alpha=alpha, delta=delta, state=state)
    assert f"plane_surface_{state}" in cells.caution and None in cells.caution[cells.ok]
    assert "The real slip surface" in drawn.text and "zone-curves" in drawn.artists
    assert "The real slip surface" not in chart(30, 0, 0, "0:5:5", state).text


@pytest.mark.parametrize("state", ["active", "passive"])
def test_the_printed_components_are_those_of_the_curves(state):
    """The formula under the chart, worked as a reader would, must give the K_H and K_V that are drawn."""
    drawn = chart(30, 0, 10, 20, state)
    ((across, up),) = re.findall(r"K_H = K_. cos\(α (.) δ\), +K_V = K_. sin\(α (.) δ\)", drawn.text)
    K = wedge.coefficient(30, 10, 0, 20, passive=state == "passive")
    lean = {"+": np.radians(10 + 20), "−": np.radians(10 - 20)}
    read = [drawn.read(drawn.nodes, axis)[0] for axis in (0, 1)]
    assert read == pytest.approx([K * np.cos(lean[across]), K * np.sin(lean[up])], rel=1e-3)


def test_a_mark_is_traced_to_both_axes():
    drawn = chart(32, 12, mark=(40, 7))
    left, point, bottom = drawn.vertices("trace")
    assert (left[0], bottom[1]) == (drawn.frame[0], drawn.frame[3])
    K = wedge.coefficient(32, 40, 12, 7)
    read = [drawn.read(point[None], axis)[0] for axis in (0, 1)]
    assert read == pytest.approx([K * np.cos(np.radians(47)), K * np.sin(np.radians(47))], rel=1e-3)
    drawn.check_labels()


def test_the_friction_chart_shows_that_friction_can_raise_the_thrust():
    drawn = chart(35, 15, kind="friction")
    K = drawn.read(drawn.vertices("alpha=15"), 1)
    assert (K[0], K[-1]) == pytest.approx((0.466, 0.505), abs=0.001)
    assert "raises the thrust" in drawn.text


@pytest.mark.parametrize(
    "case, says",
    [
        ({"phi": 40, "omega": 10, "alpha": "-10:20:5", "state": "passive", "method": "slip-line"}, "fold back"),
        ({"phi": 40, "omega": 10, "alpha": "-10:20:5", "state": "passive"}, "nodes, with K_P above"),
        ({"phi": 30, "omega": 10, "method": "rankine"}, "δ is not an input"),
        ({"phi": 30, "omega": -10, "alpha": "0:20:10", "state": "passive", "method": "annex-c"}, "discontinuity"),
        ({"phi": 30, "omega": 10, "state": "at-rest", "method": "usace"}, "P_0 = ½ γ H² K_0"),
        ({"phi": 30, "omega": 30, "alpha": 10}, "at its limit"),
        ({"phi": 30, "alpha": 0, "delta": 0}, "α = 0°"),
        ({"phi": 0, "alpha": "-20:30:10"}, "α = −20°"),
        ({"phi": 40, "omega": 10, "alpha": "0:48:2", "delta": "-40:40:4", "kh": 0.3}, "k_h = 0.3"),
    ],
)
def test_nets_that_fold_shrink_or_run_away(case, says):
    drawn = chart(**case)
    check_ruler(drawn)
    drawn.check_labels()
    assert says in drawn.text


@settings(max_examples=40)
@given(
    st.integers(10, 50), st.floats(-1, 1), st.integers(-50, 40), st.sampled_from([0.5, 3, 5, 10]), st.integers(0, 11),
    st.sampled_from(["0:phi:5", "-phi:phi:10", "2/3phi", "0:phi:0.25phi"]), st.sampled_from(["active", "passive"]),
    st.sampled_from([0, 0.15]), st.sampled_from(["carpet", "friction"]),
)  # fmt: skip
def test_ranges_not_seen_before(phi, slope, start, step, count, delta, state, kh, kind):
    omega, alpha = round(slope * phi), f"{start}:{start + step * count}:{step}"
    try:
        drawn = chart(phi, omega, alpha, delta, state, kh=kh, kind=kind)
    except NoSolutionError:
        reject()
    check_ruler(drawn, kind)
    drawn.check_labels()
    assert (drawn.nodes > drawn.frame[:2]).all() and (drawn.nodes < drawn.frame[2:]).all()
    curves = [name for name in drawn.artists if name and "=" in name]
    assert len(drawn.labels) >= len(curves)


def test_a_zone_too_thin_to_be_seen_is_shaded_along_its_curve():
    assert "zone-curves" in chart(32, 12, "0:25:5", "0,5,10,15,20,25,30,32").artists
    assert "zone-curves" not in chart(35, 25).artists
